//! Finds the words of one length by putting every string of that length to the engines.

use std::time::Duration;

use super::frontier::Found;
use super::{Stop, Word};
use crate::support::Instant;
use crate::{Budget, Decider, Doubt, Exhausted, Symbol, Verdict};

/// With more strings than this, the time is better spent on deriving forms.
const MOST_STRINGS: usize = 1 << 22;
/// An end that is this many turns away is far off, and the turns are then this many times shorter.
const FAR_OFF_TURNS: u32 = 8;

pub(super) fn is_member(decider: &Decider, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
    match decider.decide(word, None, budget).verdict {
        Verdict::Accepted(_) => Ok(true),
        Verdict::Rejected(_) => Ok(false),
        Verdict::Unknown(Doubt::Exhausted(part)) => Err(part.into()),
        Verdict::Unknown(_) => Err(Stop::Undecided),
    }
}

pub(super) struct Sieve<'a> {
    decider: &'a Decider,
    length: usize,
    /// The terminals, and the separator if words are tuples.
    alphabet: Vec<Symbol>,
    separators: usize,
    /// The strings are numbered; `None` if they are too many.
    count: Option<usize>,
    next: usize,
    /// More time would bring no verdict on the next string.
    is_stuck: bool,
    spent: Duration,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(decider: &'a Decider, length: usize) -> Self {
        let grammar = decider.grammar();
        let written = grammar.productions().flat_map(|part| &part.right).copied();
        let mut alphabet: Vec<Symbol> =
            written.chain(grammar.start_form()).filter(|&s| grammar.is_terminal(s)).collect();
        alphabet.sort();
        alphabet.dedup();
        let mut separators = 0;
        if let Some(system) = grammar.tuples() {
            alphabet.push(system.separator);
            separators = system.starts.len() - 1;
        }
        let places = u32::try_from(length + separators).ok();
        let count = places.and_then(|places| alphabet.len().checked_pow(places));
        let count = count.filter(|&count| count <= MOST_STRINGS);
        Sieve {
            decider,
            length,
            alphabet,
            separators,
            count,
            next: 0,
            is_stuck: false,
            spent: Duration::ZERO,
        }
    }

    /// What it should get beside a turn of the other method: less, while its end is far off.
    pub(super) fn share_of(&self, turn: Duration) -> Duration {
        let left = self.count.map_or(0, |count| count - self.next) as f64;
        let needed = self.spent.as_secs_f64() * left / (self.next + 1) as f64;
        if needed > turn.as_secs_f64() * f64::from(FAR_OFF_TURNS) {
            turn / FAR_OFF_TURNS
        } else {
            turn
        }
    }

    /// Goes on where it last stopped, and succeeds once `found` has all the words of the length.
    pub(super) fn sift(&mut self, found: &mut Found, budget: &Budget) -> Result<(), Stop> {
        let started = Instant::now();
        let result = self.sift_since(started, found, budget);
        self.spent += started.elapsed();
        result
    }

    fn sift_since(
        &mut self,
        started: Instant,
        found: &mut Found,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let count = self.count.ok_or(Stop::Undecided)?;
        while self.next < count {
            let time = budget.time.checked_sub(started.elapsed()).ok_or(Exhausted::Time)?;
            if let Some(word) = self.candidate().filter(|word| !found.contains(self.length, word)) {
                if self.is_stuck {
                    return Err(Stop::Undecided);
                }
                match is_member(self.decider, &word, &Budget { time, ..budget.clone() }) {
                    Ok(true) => drop(found.insert(self.length, word)),
                    Ok(false) => {}
                    Err(stop) => {
                        self.is_stuck = stop != Stop::Exhausted(Exhausted::Time);
                        return Err(stop);
                    }
                }
            }
            (self.next, self.is_stuck) = (self.next + 1, false);
        }
        Ok(())
    }

    /// The next string, unless it has the wrong number of separators.
    fn candidate(&self) -> Option<Word> {
        let base = self.alphabet.len();
        let rests = std::iter::successors(Some(self.next), |rest| rest.checked_div(base));
        let word: Word =
            rests.take(self.length + self.separators).map(|n| self.alphabet[n % base]).collect();
        let terminals = word.iter().filter(|&&s| self.decider.grammar().is_terminal(s));
        (terminals.count() == self.length).then_some(word)
    }
}
