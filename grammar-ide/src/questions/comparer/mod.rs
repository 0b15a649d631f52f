//! Looks for a word on which a grammar differs from a reference: a `%language`, or another grammar.
//! `compare`, `verify`, `grade`, the repairs and the editors all ask this one comparer.
//!
//! Listing both sides settles one length after another (`lists.rs`), but may stall under erasing
//! rules. So between turns of listing, single words of each side are put to the other
//! (`samples.rs`). Whatever either finds passes through `witness.rs`.

mod limits;
mod lists;
mod locating;
mod pair;
mod reference;
mod samples;
#[cfg(test)]
mod tests;
mod verification;
mod witness;

pub use limits::Limits;
pub(crate) use locating::locate;
pub use pair::{Comparison, Difference};
pub(crate) use pair::{compare_with_tests, shortest_difference};
pub(crate) use reference::{Reference, Source, is_derived};
pub use verification::{Counterexample, Problem, Verification};

use std::time::Duration;

use grammar_engines::explore::{Stop, Word};
use grammar_engines::{Budget, Decider, Exhausted};

use crate::document::{Document, Unexplorable};
use crate::model::{Dictionary, Kind};
use crate::questions::explore::Coverage;
use crate::statement::{Clock, no_extra_words};
use witness::Witness;

const OUT_OF_TIME: Stop = Stop::Exhausted(Exhausted::Time);
const FIRST_TURN: Duration = Duration::from_millis(8);
/// Most proofs take less than this.
const FIRST_PROOF_TURN: Duration = Duration::from_millis(30);
/// Each turn lists from the start again, so all earlier ones together are a fifth of it.
const TURN_GROWTH: u32 = 6;
/// Where there is only one turn, the single words get one part in so many of its time,
const PARTS_OF_ONE_TURN: u32 = 16;
/// but at least this.
const LEAST_TIME_FOR_WORDS: Duration = Duration::from_millis(60);
/// Most lists of erasing grammars that end at all end within this.
const FIRST_LOOK: Duration = Duration::from_millis(300);

/// "Own" words and symbols are those of the grammar, as against those of the reference.
pub(crate) struct Comparer<'a> {
    file: &'a Document,
    decider: &'a Decider,
    reference: &'a Reference<'a>,
    limits: &'a Limits,
    budget: &'a Budget,
    clock: Clock,
    to_reference: Dictionary,
    to_own: Dictionary,
    /// All shorter lengths have no difference.
    settled: usize,
    /// The next length of which words of the reference are put to the grammar.
    sampled: usize,
    /// Why the listing last stopped.
    stop: Stop,
    /// Whether that was the reference's doing, and not the grammar's.
    is_reference_stuck: bool,
    /// Whether the grammar has no word of an unsettled length.
    has_no_more_words: bool,
    no_extra_words: bool,
    /// Whether more time could still bring the proof of that.
    may_be_provable: bool,
    /// The shortest word so far that only one side has.
    witness: Option<Witness>,
    /// Two findings that cannot both be true, as a clause. It ends the search.
    contradiction: Option<String>,
}

/// Compares the grammar with the file's own `%language`.
pub(crate) fn verify(
    file: &Document,
    limits: &Limits,
    budget: &Budget,
) -> Result<Verification, Unexplorable> {
    file.sound_decider()?;
    let reference = Reference::new(file, Source::Statement(file.statement()?), budget);
    let tested: Vec<Word> = file.test_words().into_iter().map(|(word, _)| word).collect();
    let mut found = Comparer::new(file, &reference, limits, budget)?.run(&tested);
    locate(&mut found, file, &reference, budget);
    Ok(found)
}

impl<'a> Comparer<'a> {
    pub(crate) fn new(
        file: &'a Document,
        reference: &'a Reference<'a>,
        limits: &'a Limits,
        budget: &'a Budget,
    ) -> Result<Self, Unexplorable> {
        Ok(Comparer {
            file,
            decider: file.sound_decider()?,
            reference,
            limits,
            budget,
            clock: Clock::new(budget),
            to_reference: Dictionary::new(&file.model, &reference.file.model),
            to_own: Dictionary::new(&reference.file.model, &file.model),
            settled: 0,
            sampled: 0,
            stop: OUT_OF_TIME,
            is_reference_stuck: false,
            has_no_more_words: false,
            no_extra_words: false,
            may_be_provable: true,
            witness: None,
            contradiction: None,
        })
    }

    /// Searches in growing turns, so that a counterexample comes soon. `tested` are words of any
    /// length that are worth a try, shortest first, in the reference's symbols.
    pub(crate) fn run(&mut self, tested: &[Word]) -> Verification {
        let mut tested: Vec<&Word> = tested.iter().filter(|_| !self.limits.is_strict).collect();
        let mut planned = FIRST_TURN;
        while !self.time_left().is_zero() {
            let is_last =
                planned > FIRST_TURN && planned.saturating_mul(TURN_GROWTH) > self.time_left();
            let turn = if is_last { self.time_left() } else { planned };
            // With the proof, the engines alone can settle a length.
            let for_lists =
                if is_last && !self.no_extra_words { turn - turn / 8 } else { turn / 2 };
            let strays = self.list(for_lists, &mut |_| ());
            self.try_strays(&strays, (for_lists / 4).max(FIRST_TURN));
            self.prove_no_extra_words(planned.max(FIRST_PROOF_TURN).min(self.time_left() / 2));
            tested.retain(|word| self.try_word(word, turn / 8).is_err());
            let has_hope = self.sample(if is_last { self.time_left() } else { turn / 2 });
            if !has_hope && self.stop != OUT_OF_TIME {
                break;
            }
            planned = planned.saturating_mul(TURN_GROWTH);
        }
        self.prove_no_extra_words(Duration::MAX);
        self.result()
    }

    /// Lists for nearly all the time, and never from the start again, so that a word is a shortest
    /// one wherever the lists can show that. `progress` hears of each length begun.
    fn run_in_one_turn(&mut self, progress: &mut dyn FnMut(usize)) {
        let time = self.time_left();
        self.list_and_sample(time - time / PARTS_OF_ONE_TURN, progress);
    }

    /// The same, after a short look if the lists may never end. A word that this finds ends the
    /// search soon, whether or not it is known to be a shortest one.
    fn run_promptly(&mut self, progress: &mut dyn FnMut(usize)) {
        let may_stall = |file: &Document| file.model.kind == Kind::Unrestricted;
        if may_stall(self.file) || may_stall(self.reference.file) {
            self.list_and_sample(FIRST_LOOK.min(self.time_left() / 4), progress);
            if self.stop != OUT_OF_TIME || self.time_left().is_zero() {
                return;
            }
        }
        self.run_in_one_turn(progress);
    }

    fn list_and_sample(&mut self, for_lists: Duration, progress: &mut dyn FnMut(usize)) {
        let strays = self.list(for_lists, progress);
        let time = (self.clock.elapsed() / PARTS_OF_ONE_TURN).max(LEAST_TIME_FOR_WORDS);
        let turn = Clock::new(&self.clock.share(time));
        self.try_strays(&strays, turn.rest().time / 2);
        self.sample(turn.rest().time);
    }

    fn prove_no_extra_words(&mut self, time: Duration) {
        if let Source::Statement(statement) = self.reference.source
            && self.may_be_provable
            && !self.no_extra_words
            && !self.has_answer()
        {
            let budget = self.clock.share(time);
            let proof = no_extra_words(self.decider, &statement.tree, &self.to_own, &budget);
            self.no_extra_words = proof == Ok(true);
            self.may_be_provable = proof == Err(Exhausted::Time);
        }
    }

    pub(crate) fn result(&self) -> Verification {
        if let Some(contradiction) = &self.contradiction {
            return Verification::disputed(contradiction);
        }
        Verification {
            counterexample: self.witness.as_ref().map(|witness| self.explained(witness)),
            coverage: self.coverage(),
            settled: self.settled,
            no_extra_words: self.no_extra_words && self.witness.is_none(),
            is_disputed: false,
        }
    }

    fn coverage(&self) -> Coverage {
        let (length, is_stated) = (self.settled, self.reference.is_stated());
        match self.stop {
            _ if self.is_complete() => Coverage::Everything,
            _ if length > self.limits.required => Coverage::UpTo(length - 1),
            _ if self.budget.cancel.is_cancelled() => {
                Coverage::stopped(length, Exhausted::Cancelled.into(), self.budget)
            }
            Stop::Undecided if self.is_reference_stuck && is_stated => {
                let reason =
                    format!("Kuroda cannot tell which words of length {length} fit the statement");
                Coverage::Stopped { length, reason }
            }
            stop => Coverage::stopped(length, stop, self.budget),
        }
    }

    /// Whether a word differs, or no verdict can be trusted.
    pub(crate) fn has_answer(&self) -> bool {
        self.witness.is_some() || self.contradiction.is_some()
    }

    fn is_complete(&self) -> bool {
        self.no_extra_words
            && self.witness.is_none()
            && self.reference.longest().is_some_and(|longest| longest < self.settled)
    }

    /// The longest words that are still of interest.
    fn longest(&self) -> usize {
        let shorter = self.witness.as_ref().map(|found| found.length.saturating_sub(1));
        shorter.unwrap_or(usize::MAX).min(self.limits.longest())
    }

    fn time_left(&self) -> Duration {
        let end = match &self.witness {
            Some(found) if found.length <= self.settled => Duration::ZERO,
            Some(found) => found.search_ends,
            None => Duration::MAX,
        };
        if self.contradiction.is_some() || self.is_complete() || self.clock.check().is_err() {
            return Duration::ZERO;
        }
        let end = end.min(self.limits.time_for(self.settled)).min(self.budget.time);
        end.saturating_sub(self.clock.elapsed())
    }
}
