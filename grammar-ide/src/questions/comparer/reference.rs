//! The language that a grammar is compared with: that of a file's statement, or of its rules.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_engines::explore::{Lister, Stop, Word};
use grammar_engines::{Budget, Decider, Doubt, Strategy, Symbol, Verdict};
use rustc_hash::FxHashMap;

use crate::document::{Document, Unexplorable};
use crate::statement::{Clock, Statement};

/// Its words are in the symbols of its own file.
pub(crate) struct Reference<'a> {
    pub(crate) file: &'a Document,
    pub(super) source: Source<'a>,
    /// It is one of two equal grammars, and is compared once. So its words are not kept, it gets
    /// half the memory and any number of threads, and no counterexample is explained.
    pub(super) is_peer: bool,
    kept: Mutex<Kept>,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Statement(&'a Statement),
    Rules(&'a Decider),
}

#[derive(Default)]
struct Kept {
    /// The words of each length, sorted.
    lengths: FxHashMap<usize, Arc<Vec<Word>>>,
    bytes: usize,
    longest: Option<usize>,
}

/// Gives a reference's words, for rising lengths, within one budget.
pub(crate) struct Lengths<'a> {
    reference: &'a Reference<'a>,
    clock: Clock,
    /// Of a reference with rules, once a length is not among those that are kept.
    lister: Option<Lister<'a>>,
    /// The length that it lists next.
    next: usize,
    on_one_thread: bool,
}

impl<'a> Reference<'a> {
    pub(crate) fn new(file: &'a Document, source: Source<'a>, budget: &Budget) -> Self {
        let longest = match source {
            Source::Statement(statement) => statement.meaning.longest(&Clock::new(budget)),
            Source::Rules(_) => None,
        };
        Reference { file, source, is_peer: false, kept: Kept { longest, ..Kept::default() }.into() }
    }

    pub(super) fn peer(file: &'a Document) -> Result<Self, Unexplorable> {
        let source = Source::Rules(file.sound_decider()?);
        Ok(Reference { file, source, is_peer: true, kept: Mutex::default() })
    }

    pub(crate) fn is_stated(&self) -> bool {
        matches!(self.source, Source::Statement(_))
    }

    /// The lock is never held during a search, so that nobody's time goes on waiting.
    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// No word is longer, if that is known.
    pub(super) fn longest(&self) -> Option<usize> {
        self.kept().longest
    }

    /// Whether what has been listed so far shows that there is no word.
    pub(crate) fn is_known_to_be_empty(&self) -> bool {
        let kept = self.kept();
        let has_none = |length| kept.lengths.get(&length).is_some_and(|words| words.is_empty());
        !self.is_stated() && self.file.derives_nothing
            || kept.longest.is_some_and(|longest| (0..=longest).all(has_none))
    }

    pub(crate) fn has(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        let known = self.kept().lengths.get(&self.file.model.word_length(word)).cloned();
        let threads = Strategy::default();
        match self.source {
            _ if let Some(words) = known => {
                Ok(words.binary_search_by(|it| it[..].cmp(word)).is_ok())
            }
            Source::Statement(statement) => statement.meaning.has(word, &Clock::new(budget)),
            Source::Rules(decider) if self.is_peer => is_derived(decider, word, threads, budget),
            Source::Rules(decider) => is_derived(decider, word, threads.on_one_thread(), budget),
        }
    }

    pub(crate) fn lengths(&'a self, budget: &Budget) -> Lengths<'a> {
        let memory = if self.is_peer { budget.memory / 2 } else { budget.memory };
        let clock = Clock::new(&Budget { memory, ..budget.clone() });
        Lengths { reference: self, clock, lister: None, next: 0, on_one_thread: !self.is_peer }
    }

    /// Lists the lengths up to `longest`, until they have `enough` words. Returns how many it has.
    pub(crate) fn prepare(&self, longest: usize, enough: usize, budget: &Budget) -> usize {
        let (mut lengths, mut words) =
            (Lengths { on_one_thread: false, ..self.lengths(budget) }, 0);
        for length in 0..=longest {
            if self.longest().is_some_and(|last| last < length) {
                break;
            }
            let listed = lengths.clock.check().and_then(|()| lengths.words(length));
            words += listed.map_or(usize::MAX - words, |listed| listed.len());
            if words > enough {
                return length;
            }
        }
        longest.saturating_add(1)
    }

    fn keep(&self, length: usize, mut words: Vec<Word>, memory: usize) -> Arc<Vec<Word>> {
        if self.is_peer {
            return Arc::new(words);
        }
        words.sort_unstable();
        let (words, mut kept) = (Arc::new(words), self.kept());
        let bytes = words.len() * (64 + length * size_of::<Symbol>());
        if kept.bytes + bytes < memory / 4
            && kept.lengths.insert(length, Arc::clone(&words)).is_none()
        {
            kept.bytes += bytes;
        }
        words
    }
}

impl Lengths<'_> {
    /// `length` is greater than at the last call.
    pub(crate) fn words(&mut self, length: usize) -> Result<Arc<Vec<Word>>, Stop> {
        let (reference, budget) = (self.reference, self.clock.rest());
        let known = reference.kept().lengths.get(&length).cloned();
        let decider = match reference.source {
            _ if let Some(words) = known => return Ok(words),
            _ if reference.longest().is_some_and(|it| it < length) => return Ok(Arc::default()),
            Source::Statement(statement) => {
                let words = statement.meaning.words(length, &self.clock)?;
                return Ok(reference.keep(length, words, budget.memory));
            }
            Source::Rules(decider) => decider,
        };
        let lister = self.lister.get_or_insert_with(|| match Lister::new(decider, &budget) {
            lister if self.on_one_thread => lister.on_one_thread(),
            lister => lister,
        });
        loop {
            let listed = self.next;
            let words = reference.keep(listed, lister.next_length()?, budget.memory);
            self.next += 1;
            if lister.is_finished() {
                reference.kept().longest = Some(listed);
            }
            if listed == length {
                return Ok(words);
            } else if lister.is_finished() {
                return Ok(Arc::default());
            }
        }
    }

    /// The words that were met on the way, though their length has not been listed.
    pub(super) fn take_strays(&mut self) -> Vec<Word> {
        self.lister.as_mut().map_or(Vec::new(), Lister::take_strays)
    }
}

pub(crate) fn is_derived(
    decider: &Decider,
    word: &[Symbol],
    strategy: Strategy,
    budget: &Budget,
) -> Result<bool, Stop> {
    match decider.decide_with(word, strategy, budget).outcome.verdict {
        Verdict::Accepted(_) => Ok(true),
        Verdict::Rejected(_) => Ok(false),
        Verdict::Unknown(Doubt::Exhausted(part)) => Err(Stop::Exhausted(part)),
        Verdict::Unknown(_) => Err(Stop::Undecided),
    }
}
