//! Warns where the reader of pasted text would find other rules than the file has.

use std::borrow::Cow;

use grammar_engines::{Rule, Symbol};
use grammar_syntax::{Content, Span, Syntax};
use rustc_hash::FxHashSet;

use super::doubt;
use crate::model::lower::directives::{Name, lookup};
use crate::model::{Kind, Mention, Model, Notation, Usage};
use crate::notation::pasted::{self, Guess, Reading, is_plain_word, may_be_empty};
use crate::text::characters::{is_word_character, unquoted};
use crate::text::phrase::cited;
use crate::text::{Code, Diagnostic, Edit, LineIndex};

/// The file as it is read, and as the reader of pasted text would read it.
struct TwoReadings<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    model: &'a Model,
    pasted: Reading,
    declared: FxHashSet<Symbol>,
}

/// Returns whether it has warned.
pub(super) fn check(
    syntax: &Syntax,
    model: &Model,
    lines: &LineIndex,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    if model.kind == Kind::Controlled || !may_be_pasted(syntax, model) {
        return false;
    }
    let Ok(pasted) = pasted::read(&without_groups(syntax, model), &[]) else { return false };
    let declarations = model.mentions.iter().filter(|mention| mention.usage == Usage::Declaration);
    let declared = declarations.map(|mention| mention.symbol).collect();
    let readings = TwoReadings { text: syntax.text(), lines, model, pasted, declared };
    // A rule that is in doubt already gets no second warning.
    let is_doubt = |code: Code| code.doubts_reading() || code.stops_tests();
    let doubted: Vec<(Code, Span)> = diagnostics
        .iter()
        .filter(|found| is_doubt(found.code))
        .map(|found| (found.code, found.span))
        .collect();
    let mut places = FxHashSet::default();
    let warnings =
        readings.pasted.guesses.iter().filter_map(|guess| readings.warning(guess, &doubted));
    diagnostics.extend(warnings.filter(|warning| places.insert(warning.span.start)));
    !places.is_empty()
}

/// Most large grammars are spaced words and nothing else, and an edit should not pay for those.
fn may_be_pasted(syntax: &Syntax, model: &Model) -> bool {
    // A name that has rules of its own is neither a bar nor the empty word.
    let lefts = model.grammar.productions().map(|part| &part.left[..]);
    let defined: FxHashSet<&[Symbol]> = lefts.filter(|left| left.len() == 1).collect();
    let is_odd = |symbol: Symbol| {
        let name = model.names.name(symbol);
        !name.chars().all(is_word_character) && !name.starts_with('<')
            || name.starts_with(char::is_lowercase) && name.contains(char::is_uppercase)
            || name.contains(|c: char| c.is_numeric() && !c.is_ascii())
            || name == "<"
            || (may_be_empty(name) || ["or", "OR", "l"].contains(&name))
                && !defined.contains(&[symbol][..])
    };
    let odd: Vec<bool> = model.grammar.symbols().map(is_odd).collect();
    let text = syntax.text();
    let is_bare = |mention: &Mention| unquoted(mention.span.of(text)).is_none();
    let is_phrase = |left: &[Symbol]| {
        left.len() > 1 && left.iter().all(|&symbol| is_plain_word(model.names.name(symbol)))
    };
    !model.sources.is_empty()
        && (model.notation == Notation::Letters
            || odd.contains(&true)
                && model
                    .mentions
                    .iter()
                    .any(|mention| odd[mention.symbol.index()] && is_bare(mention))
            || text.contains("||")
            || model.grammar.productions().any(|part| is_phrase(&part.left))
            || model.sources.iter().any(|source| {
                source.span.of(text).contains("  ") || source.span.of(text).contains('\t')
            }))
}

/// The reader knows no tables or components, but their rules are like any others.
fn without_groups<'a>(syntax: &'a Syntax, model: &Model) -> Cow<'a, str> {
    let is_unknown = |name: Span| match lookup(name.of(syntax.text())).map(|spec| spec.name) {
        Some(Name::Kind) => model.kind.has_components(),
        Some(
            Name::Table
            | Name::Component
            | Name::Sync
            | Name::Mode
            | Name::Leftmost
            | Name::Lookahead,
        ) => true,
        _ => false,
    };
    let unknown = syntax
        .lines()
        .iter()
        .filter(|line| matches!(&line.content, Content::Directive(used) if is_unknown(used.name)));
    let edits: Vec<Edit> = unknown.map(|line| Edit::insert(line.span.start, "// ")).collect();
    if edits.is_empty() {
        syntax.text().into()
    } else {
        Edit::apply_all(syntax.text(), &edits).into()
    }
}

impl TwoReadings<'_> {
    fn warning(&self, guess: &Guess, doubted: &[(Code, Span)]) -> Option<Diagnostic> {
        let (line, model) = (self.lines.span_of(guess.line - 1)?, self.model);
        let first = model.sources.partition_point(|source| source.lines.end < line.start);
        let rule = model.sources.get(first).filter(|source| source.lines.start <= line.end)?.lines;
        // What stands before the first left side explains why that is no start symbol.
        let spoils_start = first == 0 && doubted.iter().any(|(code, _)| *code == Code::NoStart);
        let is_in_doubt = |&(code, span): &(Code, Span)| {
            (span.touches(rule.start) || rule.touches(span.start))
                && code != Code::NoStart
                && (code.doubts_reading() || !spoils_start)
        };
        if doubted.iter().any(is_in_doubt) {
            return None;
        }
        let count = model.sources[first..].iter().take_while(|source| source.lines == rule).count();
        let ours =
            written(&model.grammar.rules[first..first + count], |symbol| model.names.name(symbol));
        let number = self.lines.line_of(rule.start) + 1;
        let [from, to] = [number, number + 1]
            .map(|number| self.pasted.lines.partition_point(|&own| own < number));
        let sketch = &self.pasted.sketch;
        let theirs =
            written(&sketch.grammar.rules[from..to], |symbol| &sketch.names[symbol.index()]);
        if ours == theirs || spoils_start && guess.meaning == "several symbols" {
            return None;
        }
        let (span, mentions) = self.place(&guess.piece, Span::new(line.start, rule.end))?;
        let title = format!(
            "{} is read as {}, not as {}",
            cited(&guess.piece, 40),
            self.described(span, &mentions),
            guess.meaning
        );
        let other = match theirs.is_empty() {
            true => "If it was pasted from another notation, it is no rule.".to_owned(),
            false => {
                format!("If it was pasted from another notation, it means {}.", cited(&theirs, 100))
            }
        };
        let warning = doubt(span, title)
            .help(format!("As it stands, the rule is {}.", cited(&ours, 100)))
            .help(other);
        let others = rule.of(self.text).match_indices(&guess.piece);
        let others =
            others.map(|(at, piece)| Span::new(rule.start + at, rule.start + at + piece.len()));
        let all = mentions.into_iter().chain(others.flat_map(|span| self.bare_mentions(span)));
        Some(self.with_keeping_fix(warning, &all.collect::<Vec<_>>()))
    }

    /// Where a guess's piece is read as symbols, and those symbols.
    fn place(&self, piece: &str, lines: Span) -> Option<(Span, Vec<Mention>)> {
        let found = lines.of(self.text).match_indices(piece).filter(|_| !piece.is_empty());
        let mut spans = found
            .map(|(at, _)| Span::new(lines.start + at, lines.start + at + piece.len()))
            .peekable();
        if spans.peek().is_none() {
            // The reader saw it with its markup or its odd spaces gone.
            let mut marks = self.bare_mentions(lines);
            marks.retain(|mention| !mention.span.of(self.text).chars().all(is_word_character));
            return Some((marks.first()?.span.cover(marks.last()?.span), marks));
        }
        spans
            .map(|span| (span, self.bare_mentions(span)))
            .find(|(_, mentions)| !mentions.is_empty() || piece == "||")
    }

    /// Those that overlap a span, and are neither quoted nor declared.
    fn bare_mentions(&self, span: Span) -> Vec<Mention> {
        let mentions = &self.model.mentions;
        let within =
            mentions[mentions.partition_point(|mention| mention.span.end <= span.start)..].iter();
        let is_bare = |mention: &&Mention| {
            !self.declared.contains(&mention.symbol)
                && unquoted(mention.span.of(self.text)).is_none()
        };
        within
            .take_while(|mention| mention.span.start < span.end)
            .filter(is_bare)
            .copied()
            .collect()
    }

    fn described(&self, span: Span, mentions: &[Mention]) -> String {
        let (grammar, names) = (&self.model.grammar, &self.model.names);
        match mentions {
            [] => "two bars with the empty word between them".to_owned(),
            [only] if only.span != span => {
                format!("part of the symbol {}", cited(&names.spell(only.symbol), 40))
            }
            [only] if grammar.is_terminal(only.symbol) => "a terminal".to_owned(),
            [_] => "one nonterminal".to_owned(),
            _ => {
                let symbols: Vec<Symbol> = mentions.iter().map(|mention| mention.symbol).collect();
                format!("the symbols {}", cited(&names.spell_some(&symbols, 8), 80))
            }
        }
    }

    /// The other reading is the action for pasted text, which is worked out on request.
    fn with_keeping_fix(&self, warning: Diagnostic, mentions: &[Mention]) -> Diagnostic {
        let model = self.model;
        if mentions.is_empty() {
            let edit = Edit::replace(warning.span, "| ε |");
            return warning
                .help("If the empty word is meant, write `| ε |`.")
                .fix("Write `| ε |`", [edit]);
        }
        let mut seen = FxHashSet::default();
        let symbols: Vec<Symbol> = mentions
            .iter()
            .map(|mention| mention.symbol)
            .filter(|&symbol| seen.insert(symbol))
            .collect();
        let directive = |(name, terminal): (&str, bool)| {
            let own =
                symbols.iter().filter(|&&symbol| model.grammar.is_terminal(symbol) == terminal);
            let names: Vec<&str> = own.map(|&symbol| model.names.name(symbol)).collect();
            (!names.is_empty()).then(|| format!("{name} {}", names.join(" ")))
        };
        let directives: Vec<String> = [("%terminals", true), ("%nonterminals", false)]
            .into_iter()
            .filter_map(directive)
            .collect();
        let shown = directives.iter().map(|text| cited(text, 60)).collect::<Vec<_>>().join(" and ");
        let edit = model.directive_edit(&directives.join(model.header.line_end));
        warning
            .help(format!("If the rule is right as it is, declare {shown}."))
            .fix(format!("Keep this reading: declare {shown}"), [edit])
    }
}

/// Rules as one line, without repeating a left side.
fn written<'a>(rules: &[Rule], name: impl Fn(Symbol) -> &'a str) -> String {
    let side = |symbols: &[Symbol]| match symbols {
        [] => "ε".to_owned(),
        _ => symbols.iter().map(|&symbol| name(symbol)).collect::<Vec<_>>().join(" "),
    };
    let (mut text, mut last) = (String::new(), None);
    for part in rules.iter().flat_map(|rule| &rule.parts) {
        text += &match last.replace(&part.left) {
            Some(left) if *left == part.left => " | ".to_owned(),
            Some(_) => format!("; {} -> ", side(&part.left)),
            None => format!("{} -> ", side(&part.left)),
        };
        text += &side(&part.right);
    }
    text
}
