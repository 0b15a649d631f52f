//! Every place that names a symbol or a rule label.

use grammar_engines::Symbol;
use grammar_syntax::{Content, Span};

use crate::analysis::Analysis;
use crate::characters::{normalised, normalised_name};
use crate::model::{Mention, Usage};
use crate::sorting::Arrange;
use crate::stated::Stated;
use crate::stated::tree::Variable;
use crate::testing::Terminals;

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

impl Analysis {
    /// The places that name what the cursor is on, tests included, in the order of the text.
    pub fn references(&self, offset: usize) -> Vec<Occurrence> {
        let Some((subject, _)) = self.subject_at(offset) else { return Vec::new() };
        let mut found = self.occurrences(&subject);
        if let Subject::Symbol(symbol) = subject {
            let in_tests = self.word_places().filter(|&(_, other)| other == symbol);
            found.extend(in_tests.map(|(span, _)| Occurrence { span, is_definition: false }));
        }
        found.arrange_by_key(|occurrence| occurrence.span);
        found.dedup();
        found
    }

    /// The places that define what the cursor is on.
    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        let defining = self.references(offset).into_iter().filter(|found| found.is_definition);
        defining.map(|found| found.span).collect()
    }

    /// Between two names the cursor is on the second.
    pub(super) fn subject_at(&self, offset: usize) -> Option<(Subject, Span)> {
        let mentions = self.all_mentions().into_iter().map(|m| (m.span, m.symbol));
        let symbols = mentions.chain(self.word_places()).map(|(at, s)| (Subject::Symbol(s), at));
        let near = symbols.chain(self.other_places().map(|(s, found)| (s, found.span)));
        near.filter(|(_, span)| span.touches(offset)).max_by_key(|(_, span)| span.start)
    }

    /// Outside the tests.
    pub(super) fn occurrences(&self, subject: &Subject) -> Vec<Occurrence> {
        let &Subject::Symbol(symbol) = subject else {
            let places = self.other_places();
            return places.filter(|(label, _)| label == subject).map(|(_, found)| found).collect();
        };
        let mut mentions = self.all_mentions();
        mentions.retain(|mention| mention.symbol == symbol);
        let has = |usage| mentions.iter().any(|mention| mention.usage == usage);
        let is_word = self.model.grammar.is_terminal(symbol) && !self.model.kind.is_l_system();
        let is_declared = has(Usage::Declaration) && (is_word || !has(Usage::Left));
        let defining = if is_declared { Usage::Declaration } else { Usage::Left };
        let place = |m: &Mention| Occurrence { span: m.span, is_definition: m.usage == defining };
        mentions.iter().map(place).collect()
    }

    fn all_mentions(&self) -> Vec<Mention> {
        let mut mentions = [self.model.mentions.clone(), self.guessed_mentions()].concat();
        mentions.arrange_by_key(|mention| mention.span);
        mentions.dedup_by_key(|mention| mention.span);
        mentions
    }

    /// The terminals of the tests and of the statement.
    fn word_places(&self) -> impl Iterator<Item = (Span, Symbol)> {
        self.test_places().into_iter().chain(self.stated.iter().flat_map(Stated::terminals))
    }

    /// The labels, and the variables of the statement.
    fn other_places(&self) -> impl Iterator<Item = (Subject, Occurrence)> {
        let variables = self.stated.iter().flat_map(Stated::variables);
        let place = |(span, it)| (Subject::Variable(it), Occurrence { span, is_definition: false });
        self.label_places().into_iter().chain(variables.map(place))
    }

    /// The terminals of the tests. If normalising moves them, each gets the whole test string.
    fn test_places(&self) -> Vec<(Span, Symbol)> {
        let terminals = Terminals::new(&self.model);
        let mut places = Vec::new();
        for test in self.tests() {
            let (word, start) = (normalised(&test.word), test.word_span.start);
            places.extend(terminals.places(&word).into_iter().map(|(span, symbol)| {
                let moved = Span::new(start + span.start, start + span.end);
                (if word == test.word { moved } else { test.word_span }, symbol)
            }));
        }
        places
    }

    /// The labels of rules, without their punctuation, and the parts of a `%sync` that are no symbol.
    pub(super) fn label_places(&self) -> Vec<(Subject, Occurrence)> {
        let text = self.text();
        let place = |group, span: Span, is_definition| {
            let name = normalised_name(span.of(text)).into_owned();
            (Subject::Label { group, name }, Occurrence { span, is_definition })
        };
        let mut places = Vec::new();
        for line in self.syntax.lines() {
            let label = match &line.content {
                Content::Rule(rule) => rule.label,
                Content::Matrix(matrix) => matrix.label,
                Content::Directive(used) if used.name.of(text).eq_ignore_ascii_case("%sync") => {
                    let is_symbol = |part: Span| {
                        self.model.mention_at(part.start).is_some_and(|m| m.span == part)
                    };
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
                places.push(place(self.model.group_at(start).unwrap_or(0), name, true));
            }
        }
        places
    }
}
