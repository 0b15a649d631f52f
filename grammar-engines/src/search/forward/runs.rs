//! For rejecting words of erasing grammars, such as those of the squares and the primes.
//!
//! Capped runs. A run of `cap` equal symbols that weigh nothing stands for that many *or more*, so
//! that finitely many forms can stand for all that an erasing grammar derives.

use std::ops::{Range, RangeInclusive};

use crate::Symbol;
use crate::analyses::Pruning;
use crate::support::Tape;

#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub(super) pruning: &'a Pruning,
    /// Longer than any left side and any window. `None` if runs are never capped.
    pub(super) cap: Option<usize>,
}

impl Runs<'_> {
    /// Shortens each run to the cap, and says whether any was longer.
    pub(super) fn shorten(self, form: &mut Vec<Symbol>) -> bool {
        let Some(cap) = self.cap else { return false };
        let (before, mut last, mut run) = (form.len(), None, 0);
        form.retain(|&symbol| {
            run = if last.replace(symbol) == Some(symbol) { run + 1 } else { 1 };
            run <= cap || !self.pruning.is_weightless(symbol)
        });
        form.len() < before
    }

    /// The capped run that a position lies in.
    pub(super) fn around(self, form: &[Symbol], position: usize) -> Option<Range<usize>> {
        let symbol = form[position];
        let cap = self.cap.filter(|_| self.pruning.is_weightless(symbol))?;
        let before = form[..position].iter().rev().take_while(|&&own| own == symbol).count();
        let after = form[position..].iter().take_while(|&&own| own == symbol).count();
        (before + after >= cap).then(|| position - before..position + after)
    }

    /// Whether a position of a framed form lies in a run that is `excess` over the cap, or more.
    #[inline]
    pub(super) fn reaches(self, tape: &Tape<Symbol>, position: usize, excess: usize) -> bool {
        let symbol = tape.at(position);
        let Some(cap) = self.cap.filter(|_| self.pruning.is_weightless(symbol)) else {
            return false;
        };
        let is_same = |&other: &usize| tape.at(other) == symbol;
        let halfway = [position.saturating_sub(cap / 2), (position + cap / 2).min(tape.len() - 1)];
        if !halfway.iter().any(is_same) {
            return false;
        }
        let before = (0..position).rev().take_while(is_same).count();
        before + (position..).take_while(is_same).count() >= cap + excess
    }

    /// How many more of its first symbol can stand before a left side, and of its last symbol after
    /// it, in the forms that `form` stands for. More than that would be capped again.
    ///
    /// The rewrite is one of those in `stretch`. Where a run goes on beyond that, the symbols that
    /// were left out are taken to be there, so that the stretch is the same in all those forms.
    pub(super) fn hidden(
        self,
        form: &[Symbol],
        left: Range<usize>,
        stretch: &Range<usize>,
    ) -> [RangeInclusive<usize>; 2] {
        let before = self.around(form, left.start).filter(|run| {
            run.start < stretch.start || run.end <= stretch.end && run.end <= left.end
        });
        let after = self.around(form, left.end - 1).filter(|run| run.start >= stretch.start);
        [
            0..=before.map_or(0, |run| run.end - left.start),
            0..=after.map_or(0, |run| left.end - run.start),
        ]
    }
}
