//! Every place that names a symbol or a rule label.

use grammar_engines::Symbol;
use grammar_syntax::{Content, Span};

use super::guesses::guessed_mentions;
use crate::document::Document;
use crate::document::runs::Terminals;
use crate::model::{Mention, Usage};
use crate::statement::Stated;
use crate::statement::tree::Variable;
use crate::text::characters::{normalised, normalised_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Symbol(Symbol),
    Label {
        group: usize,
        name: String,
    },
    /// Of the `%language`.
    Variable(Variable),
}

/// A place that names a symbol or a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// Where the name is.
    pub span: Span,
    /// Whether a rule rewrites the symbol here, or has the label. A symbol that is never
    /// rewritten, and any terminal outside an L-system, is defined by its declaration.
    pub is_definition: bool,
}

pub(crate) fn references(file: &Document, offset: usize) -> Vec<Occurrence> {
    let Some((subject, _)) = subject_at(file, offset) else { return Vec::new() };
    let mut found = occurrences_of(file, &subject);
    if let Subject::Symbol(symbol) = subject {
        let in_tests = word_places(file).filter(|&(_, other)| other == symbol);
        found.extend(in_tests.map(|(span, _)| Occurrence { span, is_definition: false }));
    }
    found.sort_by_key(|occurrence| occurrence.span);
    found.dedup();
    found
}

pub(crate) fn definitions(file: &Document, offset: usize) -> Vec<Span> {
    let defining = references(file, offset).into_iter().filter(|found| found.is_definition);
    defining.map(|found| found.span).collect()
}

/// Between two names the cursor is on the second.
pub(super) fn subject_at(file: &Document, offset: usize) -> Option<(Subject, Span)> {
    let mentions = all_mentions(file).into_iter().map(|m| (m.span, m.symbol));
    let symbols = mentions.chain(word_places(file)).map(|(at, s)| (Subject::Symbol(s), at));
    let near = symbols.chain(other_places(file).map(|(s, found)| (s, found.span)));
    near.filter(|(_, span)| span.touches(offset)).max_by_key(|(_, span)| span.start)
}

/// Outside the tests.
pub(super) fn occurrences_of(file: &Document, subject: &Subject) -> Vec<Occurrence> {
    let &Subject::Symbol(symbol) = subject else {
        let places = other_places(file);
        return places.filter(|(label, _)| label == subject).map(|(_, found)| found).collect();
    };
    let mut mentions = all_mentions(file);
    mentions.retain(|mention| mention.symbol == symbol);
    let has = |usage| mentions.iter().any(|mention| mention.usage == usage);
    let is_word = file.model.grammar.is_terminal(symbol) && !file.model.kind.is_l_system();
    let is_declared = has(Usage::Declaration) && (is_word || !has(Usage::Left));
    let defining = if is_declared { Usage::Declaration } else { Usage::Left };
    let place = |m: &Mention| Occurrence { span: m.span, is_definition: m.usage == defining };
    mentions.iter().map(place).collect()
}

fn all_mentions(file: &Document) -> Vec<Mention> {
    let mut mentions = [file.model.mentions.clone(), guessed_mentions(file)].concat();
    mentions.sort_by_key(|mention| mention.span);
    mentions.dedup_by_key(|mention| mention.span);
    mentions
}

/// The terminals of the tests and of the statement.
fn word_places(file: &Document) -> impl Iterator<Item = (Span, Symbol)> {
    test_places(file).into_iter().chain(file.stated.iter().flat_map(Stated::terminals))
}

/// The labels, and the variables of the statement.
fn other_places(file: &Document) -> impl Iterator<Item = (Subject, Occurrence)> {
    let variables = file.stated.iter().flat_map(Stated::variables);
    let place = |(span, it)| (Subject::Variable(it), Occurrence { span, is_definition: false });
    label_places(file).into_iter().chain(variables.map(place))
}

/// The terminals of the tests. If normalising moves them, each gets the whole test string.
fn test_places(file: &Document) -> Vec<(Span, Symbol)> {
    let terminals = Terminals::new(&file.model);
    let mut places = Vec::new();
    for test in file.tests() {
        let (word, start) = (normalised(&test.word), test.word_span.start);
        places.extend(terminals.places(&word).into_iter().map(|(span, symbol)| {
            let moved = Span::new(start + span.start, start + span.end);
            (if word == test.word { moved } else { test.word_span }, symbol)
        }));
    }
    places
}

/// The labels of rules, without their punctuation, and the parts of a `%sync` that are no symbol.
pub(super) fn label_places(file: &Document) -> Vec<(Subject, Occurrence)> {
    let text = file.text();
    let place = |group, span: Span, is_definition| {
        let name = normalised_name(span.of(text)).into_owned();
        (Subject::Label { group, name }, Occurrence { span, is_definition })
    };
    let mut places = Vec::new();
    for line in file.syntax.lines() {
        let label = match &line.content {
            Content::Rule(rule) => rule.label,
            Content::Matrix(matrix) => matrix.label,
            Content::Directive(used) if used.name.of(text).eq_ignore_ascii_case("%sync") => {
                let is_symbol =
                    |part: Span| file.model.mention_at(part.start).is_some_and(|m| m.span == part);
                let parts = used.arguments.parts.iter().flatten().enumerate();
                let labels = parts.filter(|(_, part)| !part.is_empty() && !is_symbol(**part));
                places.extend(labels.map(|(group, &part)| place(group, part, false)));
                None
            }
            _ => None,
        };
        if let Some(label) = label {
            let is_mark = |c: char| "().:".contains(c) || c.is_whitespace();
            let start = label.end - label.of(text).trim_start_matches(is_mark).len();
            let name = Span::new(start, start + label.of(text).trim_matches(is_mark).len());
            places.push(place(file.model.group_at(start).unwrap_or(0), name, true));
        }
    }
    places
}
