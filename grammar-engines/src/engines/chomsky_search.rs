//! `search` on Chomsky grammars: rounds of the forward search, under a cap on runs that doubles.
//!
//! The exact forms go first, and accept. If the others run dry too, the word is no member. If one
//! of them is the word, the cap was too low to tell.

use std::cmp::Reverse;

use crate::analyses::{Crossings, Lengths, Pruning};
use crate::model::Finding;
use crate::search::Task;
use crate::search::forward::{Limits, Round, Target, first_cap, longest_form};
use crate::support::{Meter, Metered, Progress};
use crate::{Grammar, Proof, Symbol};

/// A cap below the word's length may be in a member's way, so such a round has only a trial. Its
/// exact forms get this much work, and this much more for each symbol of the word.
const EXACT_TRIAL: (u64, u64) = (2_000_000, 200_000);
/// The others get this much, and this many times what the exact ones took.
const CAPPED_TRIAL: (u64, u64) = (30_000, 4);

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, analyses, word, meter } = task;
    let (pruning, known_longest) = (analyses.pruning(grammar), task.longest_form());
    let mut target = WantedWord::new(task, pruning)?;
    // A capped run of terminals must not pass for one of the word.
    let caps_terminals = word.iter().any(|&symbol| pruning.is_weightless(symbol));
    let mut cap = first_cap(pruning).max(if caps_terminals { word.len() + 1 } else { 0 });
    loop {
        target.limits.longest_form = known_longest.unwrap_or_else(|| longest_form(cap, word.len()));
        target.is_length_proved = known_longest.is_some();
        let own_cap = known_longest.is_none().then_some(cap);
        let mut round = Round::new(grammar, pruning, own_cap, &mut target, meter)?;
        let (started, mut exact_work) = (meter.work(), 0);
        loop {
            let Some(next) = round.next() else {
                let forms = round.forms();
                return Ok(match round.has_capped() {
                    true => Finding::ExcludedUnderCap { forms, cap },
                    false => Finding::Excluded(Proof::Searched { forms }),
                });
            };
            if next.form == word && next.is_exact {
                meter.announce_answer().await;
                return round.retrace(target.limits, meter).map(Finding::Derived);
            }
            let work = meter.work() - started;
            let trial = if next.is_exact {
                exact_work = work;
                EXACT_TRIAL.0 + EXACT_TRIAL.1 * word.len() as u64
            } else {
                CAPPED_TRIAL.0 + CAPPED_TRIAL.1 * exact_work
            };
            let has_had_its_trial = round.has_capped() && cap <= word.len() && work > trial;
            if next.form == word
                || next.form.len() > target.limits.longest_form
                || has_had_its_trial
            {
                break;
            }
            round.expand(&mut target, meter)?;
            meter.pause().await;
        }
        cap = cap.saturating_mul(2);
    }
}

struct WantedWord<'a> {
    grammar: &'a Grammar,
    pruning: &'a Pruning,
    word: &'a [Symbol],
    meter: &'a Meter,
    limits: Limits,
    /// Whether no longer form than the limit leads to the word.
    is_length_proved: bool,
    /// How often the word has each symbol.
    wanted: Vec<u32>,
    counts: Vec<u32>,
    reversed: Vec<Symbol>,
}

impl<'a> WantedWord<'a> {
    fn new(Task { grammar, word, meter, .. }: Task<'a>, pruning: &'a Pruning) -> Metered<Self> {
        meter.tick(word.len() + grammar.roles.len())?;
        let mut wanted = vec![0; grammar.roles.len()];
        word.iter().for_each(|symbol| wanted[symbol.index()] += 1);
        Ok(WantedWord {
            grammar,
            pruning,
            word,
            meter,
            limits: Limits { shortest_word: word.len(), longest_word: word.len(), longest_form: 0 },
            is_length_proved: false,
            counts: vec![0; wanted.len()],
            wanted,
            reversed: Vec::new(),
        })
    }

    fn counts_fit(&mut self, form: &[Symbol]) -> bool {
        let WantedWord { pruning, counts, wanted, .. } = self;
        if pruning.forerunners.is_empty() {
            return true;
        }
        counts.fill(0);
        form.iter().for_each(|symbol| counts[symbol.index()] += 1);
        pruning.forerunners.iter().all(|(letter, symbols)| {
            symbols.iter().map(|symbol| counts[symbol.index()]).sum::<u32>()
                <= wanted[letter.index()]
        })
    }

    /// Whether the terminals that a form starts with differ from the word, and never change.
    /// `stretch` is the same terminals, in the order in which the rules read them.
    fn is_stuck(&self, form: &[Symbol], stretch: &[Symbol], crossings: &Crossings) -> bool {
        self.grammar.is_terminal(form[stretch.len() - 1])
            && !crossings.can_change(form, stretch.len())
            && !(self.pruning.rewrites_words && self.pruning.lefts.all_in(stretch).next().is_some())
    }
}

impl Target for WantedWord<'_> {
    /// Exact forms, then those that are least too long, then those that agree the furthest.
    type Rank = (bool, Reverse<u32>, u32);

    fn limits(&self) -> Limits {
        self.limits
    }

    fn may_want(&self, lengths: Lengths) -> bool {
        self.limits.allow(lengths, 0)
    }

    fn rank(&mut self, form: &[Symbol], lengths: Lengths, is_exact: bool) -> Option<Self::Rank> {
        let (pruning, word) = (self.pruning, self.word);
        if !self.limits.allow(lengths, if self.is_length_proved { form.len() } else { 0 }) {
            return None;
        }
        let agreeing = form.iter().zip(word).take_while(|(own, wanted)| own == wanted).count();
        if agreeing < form.len() && self.is_stuck(form, &form[..=agreeing], &pruning.rightward) {
            return None;
        }
        let from_end = form.iter().rev().zip(word.iter().rev());
        let ending = from_end.take_while(|(own, wanted)| own == wanted).count();
        if let Some(first) = form.len().checked_sub(ending + 1)
            && self.grammar.is_terminal(form[first])
        {
            self.reversed.clear();
            self.reversed.extend(form.iter().rev());
            if self.is_stuck(&self.reversed, &form[first..], &pruning.leftward) {
                return None;
            }
        }
        if !self.counts_fit(form) {
            return None;
        }
        self.meter.report(Progress::Symbols(agreeing));
        let slack = form.len().saturating_sub(word.len());
        Some((is_exact, Reverse(slack as u32), agreeing as u32))
    }
}
