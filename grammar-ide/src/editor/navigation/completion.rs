//! What can be typed at the cursor. The line is taken as text, since it is rarely whole yet.

use grammar_engines::{NormalForm, Role, Symbol};
use grammar_syntax::{Content, Span};

use super::super::statement::statement_completions;
use super::occurrences::{Subject, label_places};
use crate::document::Document;
use crate::model::kind::DIALECTS;
use crate::model::lower::directives::{DIRECTIVES, Name, lookup};
use crate::model::{Kind, Notation};
use crate::text::characters::{is_blank, is_word_character};

/// A name that is typed further than this is not recognised across its spaces and hyphens.
const LONGEST_PREFIX: usize = 64;

/// What may be typed at the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What has been typed of the item, up to the cursor. The editor filters by it.
    pub span: Span,
    /// The choices.
    pub items: Vec<Completion>,
}

/// One choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What to insert.
    pub text: String,
    /// What sort of thing it is.
    pub kind: CompletionKind,
    /// A few words about it, or an example.
    pub detail: String,
}

/// What sort of thing a completion is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    /// A nonterminal.
    Nonterminal,
    /// A terminal.
    Terminal,
    /// A rule's label.
    Label,
    /// A directive, the start of a test, or the empty word.
    Keyword,
    /// What a directive or a call is given.
    Argument,
}

pub(crate) fn completions(file: &Document, offset: usize) -> Completions {
    let line = file.line_at(offset);
    let before = Span::new(line.start, offset).of(file.text()).trim_start_matches(is_blank);
    let parsed = file.syntax.lines().iter().find(|parsed| line.touches(parsed.span.start));
    let typed =
        |length: usize, items| Completions { span: Span::new(offset - length, offset), items };
    match parsed.map(|parsed| (&parsed.content, parsed.comment)) {
        Some((_, Some(comment))) if comment.start < offset => typed(0, Vec::new()),
        Some((Content::Test(test), _)) if test.keyword.end <= offset => {
            in_test(file, Span::new(test.keyword.end, offset))
        }
        Some((Content::Test(_), _)) => typed(0, Vec::new()),
        Some((Content::Comment, _)) => {
            let word = before.trim_start_matches(|c| matches!(c, '/' | '#') || is_blank(c));
            let mut items = keywords(CompletionKind::Keyword, &TESTS);
            items.retain(|item| !before.is_empty() && item.text.starts_with(&word.to_lowercase()));
            typed(word.len(), items)
        }
        _ if before.starts_with('%') => match before.split_once(is_blank) {
            None => typed(before.len(), directive_items(file)),
            Some((name, rest)) => {
                argument_items(file, name, Span::new(offset - rest.len(), offset))
            }
        },
        _ => in_rule(file, Span::new(offset - before.len(), offset)),
    }
}

/// Those that fit the kind; all, while no `%kind` or `%form` has settled it.
fn directive_items(file: &Document) -> Vec<Completion> {
    let is_open = file.model.kind_line.is_none() && file.model.form.is_none();
    let fitting = DIRECTIVES.iter().filter(|spec| is_open || (spec.fits)(file.model.kind));
    fitting.map(|spec| item(CompletionKind::Keyword, spec.spelling, spec.example)).collect()
}

fn argument_items(file: &Document, directive: &str, typed: Span) -> Completions {
    let (model, written) = (&file.model, typed.of(file.text()));
    let choices: Vec<(&str, &str)> = match lookup(directive).map(|spec| spec.name) {
        Some(Name::Kind) => DIALECTS.iter().map(|own| (own.name, own.described)).collect(),
        Some(Name::Form) => (NormalForm::ALL.into_iter())
            .filter(|&form| model.kind_line.is_none() || model.kind.has_form(form))
            .map(|form| (form.name(), Kind::of_form(form).name()))
            .collect(),
        Some(Name::Symbols) => NOTATIONS.into(),
        Some(Name::Unmatched) => UNMATCHED.into(),
        Some(Name::Mode) if model.kind == Kind::Cd => CD_MODES.into(),
        Some(Name::Mode) => MULTI_MODES.into(),
        Some(Name::Language) => {
            let word = written.len() - written.trim_end_matches(char::is_alphabetic).len();
            let span = Span::new(typed.end - word, typed.end);
            return Completions { span, items: statement_completions(file, written) };
        }
        Some(Name::Sync) => return in_sync(file, typed),
        Some(name @ (Name::Start | Name::Nonterminals | Name::Terminals)) => {
            let is_axiom = name == Name::Start && model.kind.is_l_system();
            let role = if name == Name::Terminals { Role::Terminal } else { Role::Nonterminal };
            let mut symbols = model.symbols_at(typed.end);
            symbols.retain(|symbol| is_axiom || model.grammar.roles[symbol.index()] == role);
            return among(file, typed, symbol_items(file, symbols, typed.end));
        }
        _ => Vec::new(),
    };
    let span = Span::new(typed.end - written.trim_start_matches(is_blank).len(), typed.end);
    Completions { span, items: keywords(CompletionKind::Argument, &choices) }
}

/// The n-th part names a nonterminal or a label of the n-th component.
fn in_sync(file: &Document, typed: Span) -> Completions {
    let written = typed.of(file.text());
    let component = written.matches(',').count();
    let mut symbols = file.model.symbols_of(component);
    symbols.retain(|&symbol| file.model.grammar.is_nonterminal(symbol));
    let mut items = symbol_items(file, symbols, typed.end);
    for (label, found) in label_places(file) {
        if let Subject::Label { group, name } = label
            && group == component
            && found.is_definition
        {
            items.push(item(CompletionKind::Label, &name, "rule label"));
        }
    }
    let part = written.rsplit(['(', ',']).next().unwrap_or_default();
    let span = Span::new(typed.end - part.trim_start_matches(is_blank).len(), typed.end);
    Completions { span, items }
}

fn in_test(file: &Document, typed: Span) -> Completions {
    let model = &file.model;
    let terminals = model.grammar.symbols().filter(|&s| model.grammar.is_terminal(s));
    let items =
        terminals.map(|s| item(CompletionKind::Terminal, &model.names.spell(s), "terminal"));
    among(file, typed, items.chain([empty_word()]).collect())
}

fn in_rule(file: &Document, typed: Span) -> Completions {
    let (model, written) = (&file.model, typed.of(file.text()));
    let is_control = model.kind == Kind::Controlled && model.group_at(typed.end) == Some(0);
    if let Some((_, mode)) = written.rsplit_once('{').filter(|_| is_control)
        && !mode.contains(['}', ' '])
    {
        let span = Span::new(typed.end - mode.len(), typed.end);
        return Completions { span, items: keywords(CompletionKind::Argument, &CALL_MODES) };
    }
    let mut items = symbol_items(file, model.symbols_at(typed.end), typed.end);
    items.push(empty_word());
    among(file, typed, items)
}

/// Leaves out the name that is being typed, if that is all there is of it.
fn symbol_items(file: &Document, symbols: Vec<Symbol>, cursor: usize) -> Vec<Completion> {
    let (model, spellings) = (&file.model, file.spellings());
    let mut is_known = vec![false; spellings.len()];
    for mention in model.mentions.iter().filter(|mention| !mention.span.touches(cursor)) {
        is_known[mention.symbol.index()] = true;
    }
    let describe = |symbol: Symbol| {
        let (kind, detail) = match model.grammar.roles[symbol.index()] {
            Role::Nonterminal => (CompletionKind::Nonterminal, "nonterminal"),
            Role::Terminal => (CompletionKind::Terminal, "terminal"),
            Role::Marker => (CompletionKind::Argument, "boundary marker"),
        };
        item(kind, spellings[symbol.index()], detail)
    };
    symbols.into_iter().filter(|symbol| is_known[symbol.index()]).map(describe).collect()
}

/// The items replace the last word or letter, or more if one of them starts with more.
fn among(file: &Document, typed: Span, items: Vec<Completion>) -> Completions {
    let written = typed.of(file.text());
    let is_letters = file.model.notation == Notation::Letters;
    let word = match written.trim_end_matches(is_word_character).len() {
        start if is_letters => {
            written[start..].char_indices().last().map_or(start, |(at, _)| start + at)
        }
        start => start,
    };
    let begins_item = |&start: &usize| {
        let is_inside_word = written[..start].ends_with(is_word_character)
            && written[start..].starts_with(is_word_character);
        let rest = &written[start..];
        (is_letters || !is_inside_word)
            && items.iter().any(|item| item.text.len() > rest.len() && item.text.starts_with(rest))
    };
    let earlier = word.saturating_sub(LONGEST_PREFIX)..word;
    let start = earlier.filter(|&at| written.is_char_boundary(at)).find(begins_item);
    Completions { span: Span::new(typed.start + start.unwrap_or(word), typed.end), items }
}

fn item(kind: CompletionKind, text: &str, detail: &str) -> Completion {
    Completion { text: text.to_owned(), kind, detail: detail.to_owned() }
}

fn keywords(kind: CompletionKind, choices: &[(&str, &str)]) -> Vec<Completion> {
    choices.iter().map(|(text, detail)| item(kind, text, detail)).collect()
}

fn empty_word() -> Completion {
    item(CompletionKind::Keyword, "ε", "the empty word")
}

const TESTS: [(&str, &str); 3] = [
    ("accept:", "a test that the word is in the language"),
    ("reject:", "a test that the word is not in the language"),
    ("test:", "shows the verdict, and expects none"),
];
const NOTATIONS: [(&str, &str); 2] =
    [("letters", "`aSb` is three symbols"), ("words", "`aSb` is one symbol")];
const UNMATCHED: [(&str, &str); 2] = [
    ("keep", "a symbol that no rule matches is copied"),
    ("block", "a symbol that no rule matches ends the derivation"),
];
const CD_MODES: [(&str, &str); 5] = [
    ("t", "a component rewrites for as long as it can"),
    ("*", "any number of rewrites in a turn"),
    ("=2", "exactly so many rewrites in a turn"),
    ("<=2", "at most so many rewrites in a turn"),
    (">=2", "at least so many rewrites in a turn"),
];
const MULTI_MODES: [(&str, &str); 4] = [
    ("tuple", "the components' words side by side"),
    ("concatenation", "the components' words joined"),
    ("union", "the word of any component"),
    ("first", "the word of the first component"),
];
const CALL_MODES: [(&str, &str); 4] = [
    ("t", "any number of rewrites"),
    ("=@1", "as many rewrites as the first call"),
    ("<=@1", "at most as many rewrites as the first call"),
    (">=@1", "at least as many rewrites as the first call"),
];
