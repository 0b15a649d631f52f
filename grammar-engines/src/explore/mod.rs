//! Looks at a language as a whole, one length after another: its words, and whether one of them
//! has two trees. The length of a tuple is that of its parts together.

mod ambiguity;
mod binary;
mod chomsky_lister;
mod closest;
mod frontier;
mod l_system_graph;
mod move_graph;
mod sieve;
mod word_table;

pub use ambiguity::{Ambiguity, AmbiguitySearch, Branch, Tree};
#[doc(hidden)]
pub use closest::{Closest, closest};

// Released paths of items whose homes are elsewhere.
#[doc(hidden)]
pub use crate::by_hand::{Move, Reachability as Reach, Walk};
#[doc(hidden)]
pub use crate::inclusion::{Claim, Condition, Pattern, Sum, prove_within};
#[doc(hidden)]
pub use crate::{Flaws, Obstacle};

use std::time::Duration;

use crate::analyses::Signals;
use crate::kinds::Kind;
use crate::model::LateLetters;
use crate::support::{Instant, Meter, without_threads};
use crate::{Budget, Decider, Exhausted, Symbol};
use frontier::Frontier;
use sieve::Sieve;
use word_table::WordTable;

/// A word of a multigenerative system in tuple mode has the separator between its parts.
pub type Word = Vec<Symbol>;

/// Why the words of some length could not all be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// This part of the budget ran out.
    Exhausted(Exhausted),
    /// No engine has a verdict on some string of that length.
    Undecided,
}

impl From<Exhausted> for Stop {
    fn from(part: Exhausted) -> Self {
        Stop::Exhausted(part)
    }
}

/// The time that each of two racing methods gets first. It doubles with each round.
const FIRST_TURN: Duration = Duration::from_millis(4);

/// Lists a language by length, from the empty word up, within one budget for all lengths.
pub struct Lister<'a> {
    decider: &'a Decider,
    /// Set if that is not the decider that was given.
    late_letters: Option<&'a LateLetters>,
    /// What each verdict may take, apart from its time.
    verdict_budget: Budget,
    deadline: Option<Instant>,
    meter: Meter,
    length: usize,
    method: Method<'a>,
    stopped: Option<Stop>,
    one_thread: bool,
}

enum Method<'a> {
    /// The rules are context-free, and nothing restricts their use.
    Table(WordTable),
    /// The words of the bare rules, each put to the engines.
    Candidates(WordTable),
    /// Deriving all short forms races against deciding all short strings. The first is fast for
    /// a sparse language; the second for a small alphabet, and it can end where erasing rules
    /// make the forms endless.
    Race(Box<Frontier<'a>>),
    /// The words of the grammar that the signals carry out, each put to the engines.
    Carried(&'a Signals, Box<Lister<'a>>),
}

impl<'a> Lister<'a> {
    /// The budget's time runs from now.
    pub fn new(decider: &'a Decider, budget: &Budget) -> Self {
        let (late_letters, decider) =
            decider.with_late_letters().map_or((None, decider), |(it, own)| (Some(it), own));
        let grammar = decider.grammar();
        let method = if grammar.is_unregulated() {
            Method::Table(WordTable::new(grammar))
        } else if let Some((signals, carried)) = decider.carried() {
            let budget = Budget { memory: budget.memory - budget.memory / 4, ..budget.clone() };
            Method::Carried(signals, Box::new(Lister::new(carried, &budget)))
        } else if matches!(grammar.kind(), Kind::Parallel(_)) || grammar.moves().is_some() {
            Method::Race(Box::new(Frontier::new(decider)))
        } else {
            Method::Candidates(WordTable::new(grammar))
        };
        let for_verdicts = if matches!(method, Method::Table(_)) { 0 } else { budget.memory / 4 };
        Lister {
            decider,
            late_letters,
            verdict_budget: Budget { memory: for_verdicts, ..budget.clone() },
            deadline: Instant::now().checked_add(budget.time),
            meter: Meter::new(&Budget { memory: budget.memory - for_verdicts, ..budget.clone() }),
            length: 0,
            method,
            stopped: None,
            one_thread: false,
        }
    }

    /// Lists on the calling thread alone, as [`crate::Strategy::on_one_thread`] decides.
    #[must_use]
    pub fn on_one_thread(self) -> Self {
        Lister { one_thread: true, ..self }
    }

    /// All the words of the next length, in no particular order. A stop is final.
    pub fn next_length(&mut self) -> Result<Vec<Word>, Stop> {
        let words = match self.stopped {
            Some(stop) => Err(stop),
            None if self.one_thread => without_threads(|| self.list()),
            None => self.list(),
        };
        match words {
            Ok(_) => self.length += 1,
            Err(stop) => self.stopped = Some(stop),
        }
        words.map(|words| self.spelt(words))
    }

    fn spelt(&self, words: Vec<Word>) -> Vec<Word> {
        match self.late_letters {
            Some(late_letters) => late_letters.spell(words),
            None => words,
        }
    }

    /// Whether it is certain that no longer word exists.
    pub fn is_finished(&self) -> bool {
        self.stopped.is_none()
            && match &self.method {
                Method::Table(table) | Method::Candidates(table) => table.is_finished(),
                Method::Race(frontier) => frontier.is_finished(),
                Method::Carried(_, carried) => carried.is_finished(),
            }
    }

    /// The words that were met on the way, though their length has not been listed.
    #[doc(hidden)]
    pub fn take_strays(&mut self) -> Vec<Word> {
        let Method::Race(frontier) = &mut self.method else { return Vec::new() };
        let strays = frontier.found.take_all();
        self.spelt(strays)
    }

    fn list(&mut self) -> Result<Vec<Word>, Stop> {
        let Lister { decider, verdict_budget, deadline, meter, length, method, .. } = self;
        meter.tick(64)?;
        let time_left =
            || deadline.map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()));
        let members = |candidates: Vec<Word>| {
            let mut words = Vec::new();
            for word in candidates {
                let budget = Budget { time: time_left(), ..verdict_budget.clone() };
                if sieve::is_member(decider, &word, &budget)? {
                    words.push(word);
                }
            }
            Ok(words)
        };
        match method {
            Method::Table(table) => Ok(table.next_length(meter)?),
            Method::Candidates(table) => members(table.next_length(meter)?),
            Method::Carried(signals, carried) => {
                members(carried.next_length()?.iter().map(|word| signals.outward(word)).collect())
            }
            Method::Race(frontier) => {
                let mut sieve = None;
                let mut turn = FIRST_TURN;
                loop {
                    let searched = frontier.complete(*length, turn, meter);
                    let time = match searched {
                        Ok(true) => break,
                        Ok(false) => sieve
                            .as_ref()
                            .map_or(turn, |s: &Sieve| s.share_of(turn))
                            .min(time_left()),
                        Err(Exhausted::Memory) => time_left(),
                        Err(part) => return Err(part.into()),
                    };
                    let sieve = sieve.get_or_insert_with(|| Sieve::new(decider, *length));
                    let budget = Budget { time, ..verdict_budget.clone() };
                    match (sieve.sift(&mut frontier.found, &budget), searched) {
                        (Ok(()), _) => break,
                        (Err(Stop::Exhausted(Exhausted::Cancelled)), _) => {
                            return Err(Exhausted::Cancelled.into());
                        }
                        (Err(_), Err(part)) => return Err(part.into()),
                        (Err(_), Ok(_)) => turn = turn.saturating_mul(2),
                    }
                }
                Ok(frontier.found.take(*length))
            }
        }
    }
}
