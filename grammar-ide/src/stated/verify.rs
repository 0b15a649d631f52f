//! What a file's statement and tests ask of its grammar.

use std::time::Duration;

use grammar_engines::Budget;
use grammar_engines::explore::Word;

use super::{Clock, Reach, Statement, Verification};
use crate::analysis::Analysis;
use crate::comparer;
use crate::explore::Unexplorable;
use crate::sorting::Arrange;
use crate::testing::{Expectation, Split, Terminals};

const MOMENT: Duration = Duration::from_millis(100);

impl Analysis {
    /// Compares the grammar with the file's `%language`.
    pub fn verify(&self, reach: &Reach, budget: &Budget) -> Result<Verification, Unexplorable> {
        comparer::verify(self, reach, budget)
    }

    /// The file's statement, or why it has none that can be used.
    pub(crate) fn statement(&self) -> Result<&Statement, Unexplorable> {
        let error = self.stated.as_ref().and_then(|it| it.error.as_ref());
        self.stated.as_ref().and_then(|it| it.statement.as_ref()).ok_or_else(|| {
            Unexplorable(match error {
                Some(error) => {
                    let line = self.lines().line_of(error.span.start) + 1;
                    format!("the statement on line {line} cannot be read: {}", error.title)
                }
                None => {
                    format!("the file states no language; add a line such as `{}`", super::EXAMPLE)
                }
            })
        })
    }

    /// What the `%language` says of a test string, if that is found in a moment.
    pub fn stated_expectation(&self, word: &str) -> Option<Expectation> {
        let statement = self.statement().ok()?;
        let Split::Word(word) = Terminals::new(&self.model).split(word) else { return None };
        let clock = Clock::new(&Budget { time: MOMENT, ..Budget::default() });
        let is_member = statement.meaning.has(&word.expand(), &clock).ok()?;
        Some(if is_member { Expectation::Accept } else { Expectation::Reject })
    }

    /// The words of the tests, with the verdicts that they ask for.
    pub(crate) fn test_words(&self) -> Vec<(Word, Option<bool>)> {
        let terminals = Terminals::new(&self.model);
        let mut words: Vec<_> = (self.tests().iter())
            .filter_map(|test| match terminals.split(&test.word) {
                Split::Word(word) => {
                    Some((word.expand(), test.expected.map(|it| it == Expectation::Accept)))
                }
                _ => None,
            })
            .collect();
        words.arrange_by_key(|(word, _)| word.len());
        words
    }
}
