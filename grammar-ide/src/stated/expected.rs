//! The language that a grammar should have: that of a file's statement, or else of its rules.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use grammar_engines::explore::{Lister, Stop, Word};
use grammar_engines::{Budget, Decider, Doubt, Strategy, Symbol, Verdict};
use rustc_hash::FxHashMap;

use super::Statement;
use super::clock::{Clock, Halt};
use crate::analysis::Analysis;
use crate::explore::Unexplorable;
use crate::model::Model;
use crate::sorting::Arrange;
use crate::testing::{Expectation, Split, Terminals};

const MOMENT: Duration = Duration::from_millis(100);

/// Words are in the symbols of the file that states the language.
pub(super) struct Expected<'a> {
    pub(super) file: &'a Analysis,
    pub(super) source: Source<'a>,
    listed: Mutex<Listed>,
}

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Statement(&'a Statement),
    Rules(&'a Decider),
}

#[derive(Default)]
struct Listed {
    /// The words of each length, sorted.
    lengths: FxHashMap<usize, Arc<Vec<Word>>>,
    bytes: usize,
    longest: Option<usize>,
}

/// A word, and whether it belongs to the language.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Example {
    pub(super) word: Word,
    pub(super) is_member: bool,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Exhausted(part) => Halt::Exhausted(part),
            Stop::Undecided => Halt::Undecided,
        }
    }
}

impl Analysis {
    /// The file's statement, or why it has none that can be used.
    pub(super) fn statement(&self) -> Result<&Statement, Unexplorable> {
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
    pub(super) fn test_words(&self) -> Vec<(Word, Option<bool>)> {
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

impl<'a> Expected<'a> {
    pub(super) fn new(file: &'a Analysis, source: Source<'a>, budget: &Budget) -> Self {
        let longest = match source {
            Source::Statement(statement) => statement.meaning.longest(&Clock::new(budget)),
            Source::Rules(_) => None,
        };
        Expected { file, source, listed: Mutex::new(Listed { longest, ..Listed::default() }) }
    }

    fn listed(&self) -> std::sync::MutexGuard<'_, Listed> {
        self.listed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// No word is longer, if that is known.
    pub(super) fn longest(&self) -> Option<usize> {
        self.listed().longest
    }

    pub(super) fn has(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Halt> {
        let known = self.listed().lengths.get(&self.file.model.word_length(word)).cloned();
        match self.source {
            _ if let Some(words) = known => {
                Ok(words.binary_search_by(|it| it[..].cmp(word)).is_ok())
            }
            Source::Statement(statement) => statement.meaning.has(word, &Clock::new(budget)),
            Source::Rules(decider) => {
                is_derived(decider, word, Strategy::default().on_one_thread(), budget)
            }
        }
    }

    /// Sorted. The lock is not held meanwhile, so that nobody's time goes on waiting.
    pub(super) fn words(&self, length: usize, budget: &Budget) -> Result<Arc<Vec<Word>>, Halt> {
        let known = self.listed().lengths.get(&length).cloned();
        match self.source {
            _ if let Some(words) = known => Ok(words),
            _ if self.longest().is_some_and(|longest| longest < length) => Ok(Arc::default()),
            Source::Statement(statement) => {
                Ok(self.keep(length, statement.meaning.words(length, &Clock::new(budget))?, budget))
            }
            Source::Rules(decider) => {
                let mut lister = Lister::new(decider, budget).on_one_thread();
                let mut wanted = Arc::default();
                for own in 0..=length {
                    wanted = self.keep(own, lister.next_length()?, budget);
                    if lister.is_finished() {
                        self.listed().longest = Some(own);
                        return Ok(if own == length { wanted } else { Arc::default() });
                    }
                }
                Ok(wanted)
            }
        }
    }

    /// Lists the lengths up to `longest`, until they have `enough` words. Returns how many it has.
    pub(super) fn prepare(&self, longest: usize, enough: usize, budget: &Budget) -> usize {
        let (clock, mut words) = (Clock::new(budget), 0);
        let mut lister = match self.source {
            Source::Rules(decider) => Some(Lister::new(decider, budget)),
            Source::Statement(_) => None,
        };
        for length in 0..=longest {
            let listed = match &mut lister {
                Some(lister) if lister.is_finished() => {
                    self.listed().longest = Some(length.saturating_sub(1));
                    return longest.saturating_add(1);
                }
                Some(lister) => {
                    lister.next_length().map(|it| self.keep(length, it, budget)).map_err(Halt::from)
                }
                None => clock.check().and_then(|()| self.words(length, &clock.rest())),
            };
            words += listed.map_or(usize::MAX - words, |listed| listed.len());
            if words > enough {
                return length;
            }
        }
        longest.saturating_add(1)
    }

    fn keep(&self, length: usize, mut words: Vec<Word>, budget: &Budget) -> Arc<Vec<Word>> {
        words.sort_unstable();
        let (words, mut listed) = (Arc::new(words), self.listed());
        let bytes = words.len() * (64 + length * size_of::<Symbol>());
        if listed.bytes + bytes < budget.memory / 4
            && listed.lengths.insert(length, Arc::clone(&words)).is_none()
        {
            listed.bytes += bytes;
        }
        words
    }
}

pub(super) fn is_derived(
    decider: &Decider,
    word: &[Symbol],
    strategy: Strategy,
    budget: &Budget,
) -> Result<bool, Halt> {
    match decider.decide_with(word, strategy, budget).outcome.verdict {
        Verdict::Accepted(_) => Ok(true),
        Verdict::Rejected(_) => Ok(false),
        Verdict::Unknown(Doubt::Exhausted(part)) => Err(Halt::Exhausted(part)),
        Verdict::Unknown(_) => Err(Halt::Undecided),
    }
}

/// Takes words from one file's symbols to another's. Terminals of the same name are the same.
pub(super) struct Dictionary(Vec<Option<Symbol>>);

impl Dictionary {
    pub(super) fn new(from: &Model, to: &Model) -> Self {
        let in_words = |model: &Model, symbol| {
            model.grammar.is_terminal(symbol) || Some(symbol) == model.separator()
        };
        let known = to.grammar.symbols().filter(|&symbol| in_words(to, symbol));
        let known: FxHashMap<_, _> = known.map(|symbol| (to.spelling(symbol), symbol)).collect();
        let entry =
            |symbol| known.get(&from.spelling(symbol)).copied().filter(|_| in_words(from, symbol));
        Dictionary(from.grammar.symbols().map(entry).collect())
    }

    /// The word, or its first symbol that the other file lacks.
    pub(super) fn translate(&self, word: &[Symbol]) -> Result<Word, Symbol> {
        word.iter().map(|&symbol| self.0[symbol.index()].ok_or(symbol)).collect()
    }
}
