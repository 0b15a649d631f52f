//! The forward search for Chomsky grammars, for one word or for all words of some lengths.
//!
//! Of the many orders in which the same rewrites can be made, it follows few. Eager rules are
//! applied at once, in a [`chain`] whose forms are not stored. Elsewhere only the [`choices`] of one
//! stretch are tried. With capped [`runs`], it can also run dry where the forms are endless. A form
//! is *exact* if the way to it is a real derivation, in which no run gained or lost a symbol.

mod chain;
mod choices;
mod runs;
mod strides;

use std::collections::BinaryHeap;

pub(crate) use chain::Limits;

use crate::analyses::{Lengths, Pruning};
use crate::model::{FormStore, Writer};
use crate::support::{Meter, Metered, Tape};
use crate::{Derivation, Grammar, RuleId, Symbol};
use chain::Chain;
use choices::Choices;
use runs::Runs;
use strides::Strides;

/// What a search is after.
pub(crate) trait Target {
    /// The greatest goes first, and among equals the newest.
    type Rank: Ord + Copy;

    fn limits(&self) -> Limits;

    /// False only if no form with these lengths leads to a word that is wanted.
    fn may_want(&self, _: Lengths) -> bool {
        true
    }

    /// `None` only if the form leads to no word that is wanted.
    fn rank(&mut self, form: &[Symbol], lengths: Lengths, is_exact: bool) -> Option<Self::Rank>;
}

/// One search, under one cap.
pub(crate) struct Round<'a, Rank> {
    grammar: &'a Grammar,
    runs: Runs<'a>,
    forms: FormStore,
    /// For each form.
    origins: Vec<Origin>,
    queue: BinaryHeap<(Rank, u32)>,
    chain: Chain<'a>,
    choices: Choices,
    strides: Strides,
    scratch: [Vec<Symbol>; 3],
    /// Whether some form was reached that is not exact.
    has_capped: bool,
    /// Its own, so that the memory goes back when the round is given up.
    memory: Meter,
}

/// The chain that led to a form.
#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    at: u32,
    rule: RuleId,
    is_exact: bool,
    is_expanded: bool,
}

/// The form that is next to be expanded.
pub(crate) struct Next<'a, Rank> {
    pub(crate) form: &'a [Symbol],
    pub(crate) rank: Rank,
    pub(crate) is_exact: bool,
}

/// The least cap that a grammar allows.
pub(crate) fn first_cap(pruning: &Pruning) -> usize {
    pruning.longest_left.max(2) + 1
}

/// Forms can be endless in other ways than by runs. A round is given up at one longer than this.
pub(crate) fn longest_form(cap: usize, word_length: usize) -> usize {
    cap.saturating_mul(8 + 2 * word_length.min(8)).saturating_add(2 * word_length)
}

impl<'a, Rank: Ord + Copy> Round<'a, Rank> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        pruning: &'a Pruning,
        cap: Option<usize>,
        target: &mut impl Target<Rank = Rank>,
        meter: &Meter,
    ) -> Metered<Self> {
        let runs = Runs { pruning, cap };
        let mut round = Round {
            grammar,
            runs,
            forms: FormStore::new(),
            origins: Vec::new(),
            queue: BinaryHeap::new(),
            chain: Chain::new(grammar, runs),
            choices: Choices::default(),
            strides: Strides::default(),
            scratch: Default::default(),
            has_capped: false,
            memory: meter.fork(),
        };
        let start = grammar.start_form();
        let origin =
            Origin { parent: 0, at: 0, rule: RuleId(0), is_exact: true, is_expanded: false };
        round.reach(&start, pruning.lengths(&start), origin, target)?;
        Ok(round)
    }

    /// How many forms were looked at. The start form was, even if it was not kept.
    pub(crate) fn forms(&self) -> usize {
        self.forms.len().max(1)
    }

    pub(crate) fn has_capped(&self) -> bool {
        self.has_capped
    }

    /// Whether a form stands for longer ones too.
    pub(crate) fn has_capped_run(&self, form: &[Symbol]) -> bool {
        let is_capped = |run: &[Symbol]| self.runs.around(run, 0).is_some();
        form.chunk_by(|one, other| one == other).any(is_capped)
    }

    /// `None` if the search has run dry.
    pub(crate) fn next(&self) -> Option<Next<'_, Rank>> {
        let &(rank, id) = self.queue.peek()?;
        let is_exact = self.origins[id as usize].is_exact;
        Some(Next { form: self.forms.get(id as usize), rank, is_exact })
    }

    /// Replaces the next form by its successors. After an error, the round cannot go on.
    pub(crate) fn expand(
        &mut self,
        target: &mut impl Target<Rank = Rank>,
        meter: &Meter,
    ) -> Metered<()> {
        let Some((_, parent)) = self.queue.pop() else { return Ok(()) };
        let (grammar, runs, limits) = (self.grammar, self.runs, target.limits());
        let [mut form, mut longer, mut last] = std::mem::take(&mut self.scratch);
        self.origins[parent as usize].is_expanded = true;
        let is_exact = self.origins[parent as usize].is_exact;
        self.forms.get(parent as usize).clone_into(&mut form);
        let lengths = runs.pruning.lengths(&form);
        self.choices.find(grammar, runs.pruning, &form);
        meter.tick(32 + 4 * self.choices.rewrites.len() + 2 * form.len())?;
        // The last to be reached goes first among equals, and that should be the leftmost.
        while let Some((at, rule)) = self.choices.rewrites.pop() {
            if !target.may_want(lengths + runs.pruning.effects[rule.index()].gain) {
                continue;
            }
            let end = at + grammar.rule(rule).left().len();
            let [befores, afters] = runs.hidden(&form, at..end, &self.choices.stretch);
            for (before, after) in befores.flat_map(|b| afters.clone().map(move |a| (b, a))) {
                let first = if before + after == 0 {
                    (&form[..], lengths)
                } else {
                    form.clone_into(&mut longer);
                    longer.splice(end..end, std::iter::repeat_n(form[end - 1], after));
                    longer.splice(at..at, std::iter::repeat_n(form[at], before));
                    (&longer[..], runs.pruning.lengths(&longer))
                };
                self.strides.begin_chain();
                let note = |at, rule| self.strides.note(at, rule);
                let reached =
                    self.chain.follow(first, (&self.choices, (at + before, rule)), limits, note);
                meter.tick(24 + 6 * self.strides.steps() + form.len())?;
                let Some(lengths) = reached else { continue };
                self.chain.form().clone_into(&mut last);
                let is_exact = !runs.shorten(&mut last) && is_exact && before + after == 0;
                let origin = Origin { parent, at: at as u32, rule, is_exact, is_expanded: false };
                self.reach(&last, lengths, origin, target)?;
            }
        }
        self.scratch = [form, longer, last];
        // A form that became exact is in the queue twice.
        while self.queue.peek().is_some_and(|&(_, id)| self.origins[id as usize].is_expanded) {
            self.queue.pop();
        }
        Ok(())
    }

    fn reach(
        &mut self,
        form: &[Symbol],
        lengths: Lengths,
        origin: Origin,
        target: &mut impl Target<Rank = Rank>,
    ) -> Metered<()> {
        self.has_capped |= !origin.is_exact;
        let known = self.forms.find(form);
        let is_better = |old: Origin| origin.is_exact && !old.is_exact && !old.is_expanded;
        if known.is_none_or(|id| is_better(self.origins[id]))
            && let Some(rank) = target.rank(form, lengths, origin.is_exact)
        {
            let id = known.map_or_else(|| self.forms.add(form, &self.memory), Ok)?;
            // An exact way that is found later replaces one that is not.
            if known.is_none() && origin.is_exact {
                self.memory.reserve(self.strides.keep(id as u32))?;
            }
            self.origins.resize(self.forms.len(), origin);
            self.origins[id] = origin;
            self.queue.push((rank, id as u32));
        }
        Ok(())
    }

    /// The derivation of the next form, which is exact. The limits must not have changed.
    pub(crate) fn retrace(mut self, limits: Limits, meter: &Meter) -> Metered<Derivation> {
        let goal = self.queue.peek().map(|&(_, id)| id);
        let path = std::iter::successors(goal, |&id| Some(self.origins[id as usize].parent));
        let path: Vec<u32> = path.take_while(|&id| id != 0).collect();
        let mut writer = Writer::new(self.grammar, meter);
        let (mut tape, mut rewrites) = (Tape::new(writer.start_tape()), Vec::new());
        for &id in path.iter().rev() {
            if let Some(mut kept) = self.strides.to(id) {
                kept.try_for_each(|(at, rule)| writer.step_on(&mut tape, rule, at))?;
                continue;
            }
            let Origin { parent, at, rule, .. } = self.origins[id as usize];
            let form = self.forms.get(parent as usize);
            self.choices.find(self.grammar, self.runs.pruning, form);
            let form = (form, self.runs.pruning.lengths(form));
            self.chain.follow(form, (&self.choices, (at as usize, rule)), limits, |at, rule| {
                rewrites.push((at, rule))
            });
            for (at, rule) in rewrites.drain(..) {
                writer.step_on(&mut tape, rule, at)?;
            }
        }
        Ok(writer.finish())
    }
}
