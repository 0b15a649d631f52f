//! Puts single words of one side to the other, where the lists do not reach.

use std::time::Duration;

use grammar_engines::explore::{Stop, Word};
use grammar_engines::{Budget, Symbol};

use super::limits::LONGEST;
use super::lists::Strays;
use super::{Comparer, OUT_OF_TIME, Problem, is_derived};
use crate::statement::Clock;

/// Of a length that cannot be settled by the engines alone, only so many words are put to them.
const SAMPLES: usize = 6;
/// Against a peer there is no later turn, so a word gets a quarter of this one, but at least this.
const LEAST_TIME_FOR_A_WORD: Duration = Duration::from_millis(250);

fn samples(words: &[Word]) -> impl Iterator<Item = &Word> {
    words.iter().step_by(words.len().div_ceil(SAMPLES).max(1))
}

impl Comparer<'_> {
    /// Whether the grammar derives a word that is in its own symbols.
    fn derives(&self, own: &[Symbol], time: Duration) -> Result<bool, Stop> {
        is_derived(self.decider, own, self.limits.strategy, &self.clock.share(time))
    }

    /// For a word in the reference's symbols.
    fn is_worth_trying(&self, word: &[Symbol]) -> bool {
        let length = self.reference.file.model.word_length(word);
        length >= self.settled && self.witness.as_ref().is_none_or(|found| length < found.length)
    }

    /// Puts a word in the reference's symbols to both sides, each of which gets `time`.
    pub(super) fn try_word(&mut self, word: &[Symbol], time: Duration) -> Result<(), Stop> {
        if !self.is_worth_trying(word) {
            return Ok(());
        }
        let is_member = self.reference.has(word, &self.clock.share(time))?;
        self.try_example(word, is_member, time)
    }

    /// The same for a word in the grammar's symbols.
    pub(crate) fn try_own_word(&mut self, own: &[Symbol], time: Duration) -> Result<(), Stop> {
        match self.to_reference.translate(own) {
            Ok(word) => self.try_word(&word, time),
            Err(_) if self.derives(own, time)? => self.record_difference(own, Problem::Extra),
            Err(_) => Ok(()),
        }
    }

    /// Puts a word of any length to the grammar, given whether the reference has it.
    pub(crate) fn try_example(
        &mut self,
        word: &[Symbol],
        is_member: bool,
        time: Duration,
    ) -> Result<(), Stop> {
        if self.no_extra_words && !is_member {
            return Ok(());
        }
        match self.to_own.translate(word) {
            Ok(own) if self.derives(&own, time)? == is_member => Ok(()),
            _ if is_member => self.record_difference(word, Problem::Missing),
            Ok(own) => self.record_difference(&own, Problem::Extra),
            Err(_) => Ok(()),
        }
    }

    /// The engines may never end on a word, and others are waiting.
    fn time_for_a_word(&self, turn: &Clock) -> Budget {
        match self.reference.is_peer {
            true => self.clock.share((turn.rest().time / 4).max(LEAST_TIME_FOR_A_WORD)),
            false => turn.rest(),
        }
    }

    /// The words of each side get `time`.
    pub(super) fn try_strays(&mut self, strays: &Strays, time: Duration) {
        let turn = Clock::new(&self.clock.share(time));
        for word in &strays.of_reference {
            if self.reference.file.model.word_length(word) > self.longest() || turn.check().is_err()
            {
                break;
            }
            // One that stays open proves nothing either way.
            let _ = self.try_example(word, true, self.time_for_a_word(&turn).time);
        }
        self.try_own_members(&strays.own, &Clock::new(&self.clock.share(time)));
    }

    /// Puts words that the grammar is known to derive, shortest first, to the reference.
    fn try_own_members<'w>(&mut self, words: impl IntoIterator<Item = &'w Word>, turn: &Clock) {
        for own in words {
            if self.file.model.word_length(own) > self.longest() || turn.check().is_err() {
                return;
            }
            let translated = self.to_reference.translate(own);
            let is_wanted =
                translated.map(|word| self.reference.has(&word, &self.time_for_a_word(turn)));
            if matches!(is_wanted, Err(_) | Ok(Ok(false)))
                && self.record_difference(own, Problem::Extra).is_ok()
            {
                return;
            }
        }
    }

    /// Puts words of the unsettled lengths to the other side. Says whether more time could help.
    pub(super) fn sample(&mut self, time: Duration) -> bool {
        let turn = Clock::new(&self.clock.share(time));
        let has_hope = self.sample_reference(&turn, time / 2);
        if self.is_reference_stuck && !self.reference.is_stated() && !self.no_extra_words {
            self.sample_own(&turn);
        }
        has_hope
    }

    fn sample_own(&mut self, turn: &Clock) {
        let (mut lister, mut length) = (self.own_lister(turn.rest().time), 0);
        while length <= self.longest()
            && !self.time_left().is_zero()
            && !lister.is_finished()
            && let Ok(words) = lister.next_length()
        {
            if length > self.settled {
                self.try_own_members(samples(&words), turn);
            }
            length += 1;
        }
    }

    fn sample_reference(&mut self, turn: &Clock, for_each: Duration) -> bool {
        // A reference that is likely to stall again leaves time for the grammar's words.
        let is_slow = self.is_reference_stuck && !self.reference.is_stated();
        let for_lists = turn.share(if is_slow { for_each } else { Duration::MAX });
        let mut lengths = self.reference.lengths(&for_lists);
        let mut length =
            if self.no_extra_words { self.settled } else { self.sampled.max(self.settled) };
        let (mut has_hope, mut is_gapless) = (false, true);
        while length <= self.longest().min(self.reference.longest().unwrap_or(LONGEST)) {
            if turn.check().is_err() || self.time_left().is_zero() {
                return true;
            }
            let words = match lengths.words(length) {
                Ok(words) => words,
                Err(stop) => return has_hope || stop == OUT_OF_TIME,
            };
            // With no extra word, a length is settled once the grammar derives all its words.
            let can_settle = self.no_extra_words && length == self.settled;
            let tried = match can_settle {
                true => self.try_members(words.iter(), turn, for_each),
                false => self.try_members(samples(&words), turn, for_each),
            };
            match tried {
                Ok(()) if self.witness.as_ref().is_some_and(|it| it.length <= length) => break,
                Ok(()) => self.settled += usize::from(can_settle),
                Err(stop) => (has_hope, is_gapless) = (has_hope || stop == OUT_OF_TIME, false),
            }
            length += 1;
            if is_gapless {
                self.sampled = length;
            }
        }
        has_hope
    }

    /// Puts words of the reference to the grammar.
    fn try_members<'w>(
        &mut self,
        words: impl Iterator<Item = &'w Word>,
        turn: &Clock,
        for_each: Duration,
    ) -> Result<(), Stop> {
        let mut result = Ok(());
        for word in words {
            turn.check()?;
            if self.is_worth_trying(word) {
                result = result.and(self.try_example(word, true, turn.share(for_each).time));
            }
        }
        result
    }
}
