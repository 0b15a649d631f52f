//! Lists the words of a Chomsky grammar by the forward search, lightest forms first. A length is
//! settled once no form is left that could lead to it, and each word of it that was met is exact.

use std::cmp::Reverse;
use std::time::Duration;

use super::frontier::{CLOCK_INTERVAL, Found, WORD_BYTES};
use crate::analyses::{Lengths, Pruning};
use crate::search::forward::{Limits, Round, Target, first_cap, longest_form};
use crate::support::{Instant, Meter, Metered};
use crate::{Grammar, Symbol};

pub(super) struct ChomskyLister<'a> {
    grammar: &'a Grammar,
    pruning: &'a Pruning,
    cap: usize,
    /// `None` before the first turn under this cap.
    round: Option<Round<'a, Rank>>,
    /// The least length, of those still to be listed, of which this round may have a false word.
    first_doubt: Option<usize>,
}

/// The floor of the form's words, whether it is exact, and its own length.
type Rank = (Reverse<u32>, bool, Reverse<u32>);

struct UpTo(Limits);

impl Target for UpTo {
    type Rank = Rank;

    fn limits(&self) -> Limits {
        self.0
    }

    fn rank(&mut self, form: &[Symbol], lengths: Lengths, is_exact: bool) -> Option<Rank> {
        Some((Reverse(lengths.floor as u32), is_exact, Reverse(form.len() as u32)))
    }
}

impl<'a> ChomskyLister<'a> {
    pub(super) fn new(grammar: &'a Grammar, pruning: &'a Pruning) -> Self {
        ChomskyLister { grammar, pruning, cap: first_cap(pruning), round: None, first_doubt: None }
    }

    /// Whether some length may have endlessly many forms.
    pub(super) fn may_be_endless(&self) -> bool {
        let mut written = self.pruning.usable.iter().flat_map(|&id| self.grammar.rule(id).right());
        written.any(|&symbol| self.pruning.is_weightless(symbol))
    }

    /// Whether every word has been met.
    pub(super) fn is_finished(&self) -> bool {
        self.first_doubt.is_none() && self.round.as_ref().is_some_and(|r| r.next().is_none())
    }

    /// Searches for about as long as `turn`. Returns whether all words of `length` are found.
    /// After an error, it cannot go on.
    pub(super) fn complete(
        &mut self,
        length: usize,
        found: &mut Found,
        turn: Duration,
        meter: &Meter,
    ) -> Metered<bool> {
        let (started, grammar) = (Instant::now(), self.grammar);
        let needs_cap = self.may_be_endless();
        for picks in 1usize.. {
            if picks % CLOCK_INTERVAL == 0 && started.elapsed() > turn {
                return Ok(false);
            }
            if self.first_doubt.is_some_and(|doubt| doubt <= length) {
                (self.cap, self.round, self.first_doubt) = (self.cap.saturating_mul(2), None, None);
            }
            let longest_form = longest_form(self.cap, length);
            let target = &mut UpTo(Limits { shortest_word: 0, longest_word: length, longest_form });
            let round = match &mut self.round {
                Some(round) => round,
                none => {
                    let cap = needs_cap.then_some(self.cap);
                    none.insert(Round::new(grammar, self.pruning, cap, target, meter)?)
                }
            };
            let Some(next) = round.next().filter(|next| next.rank.0.0 as usize <= length) else {
                break;
            };
            let (form, mut doubt) = (next.form, None);
            if form.len() > longest_form {
                doubt = Some(length);
            } else if form.iter().all(|&symbol| grammar.is_terminal(symbol)) {
                if next.is_exact && found.insert(form.len(), form.to_vec()) {
                    meter.reserve(WORD_BYTES + size_of_val(form))?;
                }
                let is_false = form.len() >= length && !found.contains(form.len(), form);
                doubt = (is_false || round.has_capped_run(form)).then_some(form.len());
            }
            self.first_doubt = self.first_doubt.into_iter().chain(doubt).min();
            round.expand(target, meter)?;
        }
        Ok(true)
    }
}
