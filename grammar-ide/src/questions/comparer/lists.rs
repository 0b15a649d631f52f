//! Settles one length after another, by the complete lists of both sides' words.

use std::time::Duration;

use grammar_engines::explore::{Lister, Stop, Word};
use grammar_engines::{Budget, Symbol};
use rustc_hash::FxHashMap;

use super::limits::LONGEST;
use super::reference::Lengths;
use super::{Comparer, Problem};
use crate::model::Model;
use crate::statement::Clock;

/// The words that each side met before its listing stopped, though their length is not settled.
#[derive(Default)]
pub(super) struct Strays {
    pub(super) own: Vec<Word>,
    pub(super) of_reference: Vec<Word>,
}

impl<'a> Comparer<'a> {
    pub(super) fn own_lister(&self, time: Duration) -> Lister<'a> {
        let budget = Budget { memory: self.budget.memory / 2, ..self.clock.share(time) };
        let lister = Lister::new(self.decider, &budget);
        if self.limits.strategy.one_thread { lister.on_one_thread() } else { lister }
    }

    /// Starts from the empty word, since a listing cannot go on once its time is over.
    pub(super) fn list(&mut self, time: Duration, progress: &mut dyn FnMut(usize)) -> Strays {
        let (turn, mut lister) = (Clock::new(&self.clock.share(time)), self.own_lister(time));
        let (mut lengths, mut own) = (self.reference.lengths(&turn.rest()), Vec::new());
        for length in 0..=self.longest() {
            progress(length);
            let words = match self.has_no_more_words || lister.is_finished() {
                true => turn.check().map(|()| Vec::new()),
                false => lister.next_length(),
            };
            self.is_reference_stuck = false;
            let compared = words.and_then(|words| match length < self.settled {
                true => Ok(()),
                false => self.settle(&words, &mut lengths).inspect_err(|_| own = words),
            });
            if let Err(stop) = compared {
                self.stop = stop;
                break;
            }
            if lister.is_finished() && self.settled > length {
                (self.has_no_more_words, self.no_extra_words) = (true, true);
            }
            if self.time_left().is_zero() {
                return Strays::default();
            }
        }
        own.extend(lister.take_strays());
        let mut strays = Strays { own, of_reference: lengths.take_strays() };
        for words in [&mut strays.own, &mut strays.of_reference] {
            words.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        }
        strays
    }

    /// Settles the next length, given the grammar's words of it, or finds a counterexample there.
    fn settle(&mut self, own: &[Word], lengths: &mut Lengths) -> Result<(), Stop> {
        let wanted = lengths.words(self.settled).inspect_err(|_| self.is_reference_stuck = true)?;
        let mut is_met: FxHashMap<&[Symbol], bool> =
            wanted.iter().map(|word| (&word[..], false)).collect();
        let extra = own.iter().map(Vec::as_slice).filter(|word| {
            let translated = self.to_reference.translate(word).ok();
            translated.and_then(|it| is_met.get_mut(&it[..]).map(|met| *met = true)).is_none()
        });
        let extra = first_by_names(extra, &self.file.model);
        let missing = is_met.into_iter().filter_map(|(word, is_met)| (!is_met).then_some(word));
        let missing = first_by_names(missing, &self.reference.file.model);
        let is_missing_first = |extra, missing| {
            by_names(missing, &self.reference.file.model) < by_names(extra, &self.file.model)
        };
        match (extra, missing) {
            (None, None) => {
                self.settled += 1;
                Ok(())
            }
            (Some(word), None) => self.record_difference(word, Problem::Extra),
            (None, Some(word)) => self.record_difference(word, Problem::Missing),
            (Some(extra), Some(missing))
                if self.reference.is_peer && is_missing_first(extra, missing) =>
            {
                self.record_difference(missing, Problem::Missing)
            }
            // An extra word says more, since it comes with a derivation.
            (Some(extra), Some(missing)) => self
                .record_difference(extra, Problem::Extra)
                .or_else(|_| self.record_difference(missing, Problem::Missing)),
        }
    }

    /// If the grammar is seen to be finite within `time`, compares all its words, however long.
    pub(crate) fn compare_if_finite(&mut self, time: Duration) {
        let (mut lister, mut own) = (self.own_lister(time), Vec::new());
        while !self.has_no_more_words && !lister.is_finished() {
            let Ok(words) = lister.next_length() else { return };
            own.push(words);
        }
        let mut lengths = self.reference.lengths(&self.clock.rest());
        while !self.has_answer() && !self.is_complete() && self.settled <= LONGEST {
            self.no_extra_words |= self.settled >= own.len();
            let words = own.get(self.settled).map_or(&[][..], Vec::as_slice);
            if self.clock.check().and_then(|()| self.settle(words, &mut lengths)).is_err() {
                return;
            }
        }
    }
}

/// The place of a word among those of its length, in any file.
fn by_names<'a>(word: &[Symbol], model: &'a Model) -> (usize, Vec<Option<&'a str>>) {
    (word.len(), word.iter().map(|&symbol| model.spelling(symbol)).collect())
}

fn first_by_names<'a>(
    words: impl Iterator<Item = &'a [Symbol]>,
    model: &Model,
) -> Option<&'a [Symbol]> {
    words.min_by_key(|word| by_names(word, model))
}
