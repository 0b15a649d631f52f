//! What a file says about words: its grammar and its statement, if they are sound, and its tests.

use std::time::Duration;

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Decider, Symbol};

use super::Document;
use super::runs::{Expectation, Split, Terminals};
use crate::model::{Dictionary, spellings};
use crate::statement::{Clock, EXAMPLE, Statement, no_extra_words};

const MOMENT: Duration = Duration::from_millis(100);

/// Why a question cannot be put to a file, as a clause that starts in lower case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unexplorable(pub String);

impl Document {
    /// The grammar, unless an error leaves its meaning in doubt.
    pub(crate) fn sound_decider(&self) -> Result<&Decider, Unexplorable> {
        let decider = self.language.as_ref().map(|language| &language.decider);
        decider.ok_or_else(|| {
            let error = self.diagnostics().iter().find(|diagnostic| diagnostic.code.stops_tests());
            Unexplorable(error.map_or("the grammar is malformed".to_owned(), |error| {
                let line = self.lines().line_of(error.span.start) + 1;
                format!("there is an error on line {line}: {}", error.title)
            }))
        })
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
                    format!("the file states no language; add a line such as `{}`", EXAMPLE)
                }
            })
        })
    }

    pub(crate) fn statement_reading(&self) -> Option<String> {
        self.stated.as_ref()?.reading_sentence(self.text(), &self.model)
    }

    pub(crate) fn stated_expectation(&self, word: &str) -> Option<Expectation> {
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
        words.sort_by_key(|(word, _)| word.len());
        words
    }

    pub(crate) fn terminals_of(&self, test_string: &str) -> Option<Vec<Symbol>> {
        let split = match &self.language {
            Some(language) => language.terminals.split(test_string),
            None => Terminals::new(&self.model).split(test_string),
        };
        match split {
            Split::Word(word) => Some(word.expand()),
            _ => None,
        }
    }

    /// The plainest spelling that reads back as the word. A terminal may be called `(` or `^`.
    pub(crate) fn test_string(&self, word: &[Symbol]) -> String {
        let reads_back = |text: &String| self.terminals_of(text).is_some_and(|read| read == word);
        spellings(&self.model, word).find(reads_back).unwrap_or_else(|| self.model.word_text(word))
    }

    pub(crate) fn proves_no_extra_words(&self, budget: &Budget) -> bool {
        let (Ok(decider), Ok(statement)) = (self.sound_decider(), self.statement()) else {
            return false;
        };
        let letters = Dictionary::new(&self.model, &self.model);
        no_extra_words(decider, &statement.tree, &letters, budget) == Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_words_get_powers_and_all_read_back() {
        let analysis = Document::new("S -> a S | b S | '(' S | ')' S | ε".to_owned());
        for (typed, listed) in [
            ("abba", "a b b a"),
            ("()()()", "( ) ( ) ( )"),
            ("a^4 b^4", "a a a a b b b b"),
            ("a^5 b^5", "a^5 b^5"),
            ("(ab)^6", "(a b)^6"),
            ("aabaaabbabb", "a a b a a a b b a b b"),
            ("(((((())))))", "( ( ( ( ( ( ) ) ) ) ) )"),
            ("(())^20", "('(' ')')^20"),
        ] {
            let word = analysis.terminals_of(typed).unwrap();
            assert_eq!(analysis.test_string(&word), listed);
            assert_eq!(analysis.terminals_of(listed), Some(word));
        }
    }
}
