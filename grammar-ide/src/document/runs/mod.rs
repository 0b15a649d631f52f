//! Test comments, and running words against a file's grammar.

mod extension;
mod invariants;
mod offer;
mod reasons;
mod run;
mod test_string;
mod windows;

pub(crate) use extension::{Extension, Halt};
pub(crate) use offer::Allowance;
pub use offer::Offer;
pub(crate) use reasons::{foreign, ran_out, rejection, unknown};
pub use run::{Closest, Run, VerdictKind};
pub(crate) use run::{Language, duration_text};
pub(crate) use test_string::{Split, Terminals};

use grammar_syntax::{Content, Span, Syntax};
use serde::Serialize;

use super::Document;
use crate::document::checks::{check_foreign_test, lookalike_of_terminal};
use crate::model::Model;
use crate::text::characters::is_blank;
use crate::text::phrase::shown_word;
use crate::text::{Code, Diagnostic, Edit};

/// The verdict that a test asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Expectation {
    /// `// accept:`
    Accept,
    /// `// reject:`
    Reject,
}

/// A test comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// The whole comment.
    pub span: Span,
    /// `accept`, `reject` or `test`.
    pub keyword: Span,
    /// Where the test string is.
    pub word_span: Span,
    /// The test string as it is written.
    pub word: String,
    /// `None` for `// test:`.
    pub expected: Option<Expectation>,
}

impl Test {
    /// The test string for a message, in about `most` characters.
    #[doc(hidden)]
    pub fn shown_word(&self, most: usize) -> String {
        shown_word(&self.word, most)
    }

    /// Whether a verdict is the opposite of the expected one. Unknown is not.
    pub fn is_failed_by(&self, run: &Run) -> bool {
        matches!(
            (self.expected, run.verdict()),
            (Some(Expectation::Accept), VerdictKind::Rejected)
                | (Some(Expectation::Reject), VerdictKind::Accepted)
        )
    }

    /// The `test-failed` diagnostic, if the run fails this test.
    #[doc(hidden)]
    pub fn failure(&self, run: &Run) -> Option<Diagnostic> {
        let (expected, flipped) = match self.expected.filter(|_| self.is_failed_by(run))? {
            Expectation::Accept => ("accepted", "reject"),
            Expectation::Reject => ("rejected", "accept"),
        };
        let title = format!(
            "`{}` should be {expected}, but is {}",
            self.shown_word(60),
            run.verdict().name()
        );
        let span = if self.word_span.is_empty() { self.span } else { self.word_span };
        let flip = Edit::replace(self.keyword, flipped);
        Some(
            Diagnostic::new(Code::TestFailed, span, title)
                .help(run.reason_sentence())
                .fix(format!("Expect `{flipped}`"), [flip]),
        )
    }
}

impl Document {
    pub(crate) fn slip_in(&self, test: &Test) -> Option<&Diagnostic> {
        let all = self.diagnostics();
        let own = &all[all.partition_point(|found| found.span < test.word_span)..];
        own.iter()
            .take_while(|found| found.span == test.word_span)
            .find(|it| it.code.doubts_reading())
    }

    pub(crate) fn lookalike_in(&self, word: &str) -> Option<String> {
        let terminals = &self.language.as_ref()?.terminals;
        let Split::Foreign { piece, .. } = terminals.split(word) else { return None };
        lookalike_of_terminal(&piece, terminals)
    }
}

pub(crate) fn collect_tests(
    syntax: &Syntax,
    model: &Model,
    language: Option<&Language>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Test> {
    let text = syntax.text();
    let slash_is_terminal =
        || model.grammar.symbols().any(|symbol| matches!(model.names.name(symbol), "/" | "//"));
    let mut has_slash = None;
    let mut tests = Vec::new();
    for line in syntax.lines() {
        let Content::Test(test) = &line.content else { continue };
        let keyword =
            test.keyword.of(text).trim_start_matches(|c| matches!(c, '/' | '#') || is_blank(c));
        let keyword = Span::new(test.keyword.end - keyword.len(), test.keyword.end - 1);
        let mut word = test.word.of(text);
        let remark = word
            .match_indices("//")
            .find(|&(at, _)| text[..test.word.start + at].ends_with(is_blank));
        if let Some((at, _)) = remark
            && !*has_slash.get_or_insert_with(slash_is_terminal)
        {
            word = word[..at].trim_end_matches(is_blank);
        }
        let word_span = Span::new(test.word.start, test.word.start + word.len());
        match language.map(|language| (&language.terminals, language.terminals.split(word))) {
            Some((_, Split::Invalid(problem))) => {
                let span = if word.is_empty() { line.span } else { word_span };
                diagnostics.push(Diagnostic::new(Code::InvalidTest, span, problem));
            }
            Some((terminals, Split::Foreign { piece, .. })) => {
                check_foreign_test(&piece, word, word_span, terminals, diagnostics);
            }
            _ => {}
        }
        let expected = match keyword.of(text).to_lowercase().as_str() {
            "accept" => Some(Expectation::Accept),
            "reject" => Some(Expectation::Reject),
            _ => None,
        };
        tests.push(Test { span: line.span, keyword, word_span, word: word.to_owned(), expected });
    }
    if let Some(language) = language {
        language.forget_runs_except(&tests);
    }
    tests
}
