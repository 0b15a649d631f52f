//! Advice for a file whose first lines mislead, or that has none yet.

use grammar_syntax::{Content, Span, Syntax};

use crate::model::lower::{letter_length, statement_in};
use crate::model::{Kind, Model, Notation};
use crate::text::{Code, Diagnostic, Edit};

const STARTER: [&str; 5] = [
    "// As many a as b. Capitals are nonterminals, and ε is the empty word.",
    "S -> a S b | ε",
    "",
    "// accept: aabb",
    "// reject: aab",
];

pub(super) fn advise(syntax: &Syntax, model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let lines = || syntax.lines().iter();
    let is_only_stated = || {
        lines().any(|line| statement_in(syntax, line).is_some())
            && lines().all(|line| {
                matches!(line.content, Content::Comment | Content::Test(_) | Content::Directive(_))
            })
    };
    if syntax.excess().is_none() && lines().all(|line| line.content == Content::Comment) {
        diagnostics.retain(|found| found.code != Code::NoStart);
        diagnostics.push(empty_file(syntax.text(), model));
    } else if is_only_stated() && diagnostics.iter().any(|found| found.code == Code::NoStart) {
        // An exercise as it is handed out, or a reference for grading.
        diagnostics.retain(|found| found.code != Code::NoStart);
        diagnostics.push(Diagnostic::new(Code::NoStart, Span::default(), "there is no rule yet"));
    } else if model.kind.is_chomsky()
        && model.start_span == model.sources.first().map(|source| source.left)
    {
        context_rule_first(syntax, model, diagnostics);
    }
}

fn empty_file(text: &str, model: &Model) -> Diagnostic {
    let line_end = model.header.line_end;
    let gap = if text.is_empty() || text.ends_with(['\n', '\r']) { "" } else { line_end };
    let starter = format!("{gap}{}{line_end}", STARTER.join(line_end));
    Diagnostic::new(Code::NoStart, Span::default(), "there is no rule yet")
        .help("Write one, such as `S -> a S b | ε`, and a test, such as `// accept: aabb`. Or paste a grammar in any notation.")
        .fix("Start with an example", [Edit::insert(text.len(), starter)])
}

/// `CB -> BC` as the first line is taken for a start symbol that is a word, and the file for one in words.
fn context_rule_first(syntax: &Syntax, model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let text = syntax.text();
    let is_error = |code| diagnostics.iter().any(|found| found.code == code);
    if !is_error(Code::NoStart) && !is_error(Code::AmbiguousSymbols) {
        return;
    }
    let is_capital =
        |name: &&str| name.starts_with(char::is_uppercase) && letter_length(name) == name.len();
    let capitals = model.sources.iter().map(|source| source.left.of(text)).filter(is_capital);
    let Some(start) = capitals.min_by_key(|&name| name != "S") else { return };
    let (first, directive) = (model.sources[0].left, format!("%start {start}"));
    let name = first.of(text);
    let is_compact = || {
        model.sources.iter().all(|source| {
            !source.left.of(text).contains(' ') && !source.span.of(text).contains(' ')
        })
    };
    let is_glued = letter_length(name) < name.len()
        && (name.chars().skip(1).any(char::is_uppercase) || name.len() == 2);
    let has_notation =
        syntax.lines().iter().any(|line| line.span.of(text).to_lowercase().starts_with("%symbols"));
    if !is_error(Code::NoStart)
        && model.notation == Notation::Words
        && is_glued
        && !has_notation
        && is_compact()
    {
        diagnostics.retain(|found| {
            !matches!(
                found.code,
                Code::AmbiguousSymbols | Code::DoubtfulReading | Code::UndefinedNonterminal
            )
        });
        let title = format!(
            "the first left side, `{name}`, would be the start symbol, but looks like several symbols"
        );
        diagnostics.push(
            Diagnostic::new(Code::NoStart, first, title)
                .help(format!("Put the start symbol's rule first, or name it, as in `{directive}`. For one symbol `{name}`, put spaces between the symbols of each side.")),
        );
    }
    for error in diagnostics.iter_mut().filter(|found| found.code == Code::NoStart) {
        *error =
            error.clone().fix(format!("Declare `{directive}`"), [model.directive_edit(&directive)]);
    }
}

/// Rules that never end are most likely an L-system's, if each rewrites one character.
pub(crate) fn hint_at_l_system(model: &Model, diagnostics: &mut [Diagnostic]) {
    let grammar = &model.grammar;
    // A turtle's commands are marks, and its step without a line is `f`.
    let fits = |symbol| {
        let name = model.names.name(symbol);
        name.chars().count() <= 2
            && (grammar.is_nonterminal(symbol)
                || name == "f"
                || !name.contains(char::is_alphabetic))
    };
    if model.kind != Kind::ContextFree || model.kind_line.is_some() || model.form.is_some() {
        return;
    }
    for warning in diagnostics
        .iter_mut()
        .filter(|found| found.code == Code::EmptyLanguage && grammar.symbols().all(fits))
    {
        *warning = (warning.clone())
            .help(
                "If this is an L-system, in which every form is a word, declare `%kind l-system`.",
            )
            .fix("Declare `%kind l-system`", [model.directive_edit("%kind l-system")]);
    }
}
