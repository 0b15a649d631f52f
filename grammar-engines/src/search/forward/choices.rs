//! The few rewrites of a form among which one starts a shortest derivation of each of its words.
//!
//! Take a stretch with a nonterminal, whose ends no rewrite can reach across before one falls
//! within it. Some rewrite must fall within it, and the first that does can be made before all
//! others. So only those are tried, and a stretch that has none is a dead end.

use std::ops::Range;

use crate::analyses::{Pruning, Scans};
use crate::{Grammar, RuleId, Symbol};

#[derive(Default)]
pub(super) struct Choices {
    /// The rewrites to try, each with where it starts.
    pub(super) rewrites: Vec<(usize, RuleId)>,
    /// They lie within this.
    pub(super) stretch: Range<usize>,
    /// Whether the form has no other rewrite than the one to try.
    pub(super) is_sole: bool,
    /// Final rewrites in the stretch, from the right, that are certain once any final one is made.
    finishing: Vec<(usize, RuleId)>,
    reversed: Vec<Symbol>,
    /// For each place, the next closed one: in the form, and in its reverse.
    closed: [Vec<usize>; 2],
    /// For each place, how many rewrites start before it: those that are not final, and the rest.
    counts: Vec<[usize; 2]>,
    scans: Scans,
}

impl Choices {
    pub(super) fn find(&mut self, grammar: &Grammar, pruning: &Pruning, form: &[Symbol]) {
        self.rewrites.clear();
        self.finishing.clear();
        self.rewrites.extend(pruning.lefts.all_in(form));
        self.is_sole = self.rewrites.len() == 1;
        let covered = |&(at, rule): &(usize, RuleId)| at..at + grammar.rule(rule).left().len();
        let is_eager = |(_, rule): &&(usize, RuleId)| pruning.effects[rule.index()].is_eager;
        if let Some(&eager) = self.rewrites.iter().find(is_eager) {
            self.stretch = covered(&eager);
            self.rewrites.clear();
            return self.rewrites.push(eager);
        }
        // If all cover one symbol, no stretch has only some of them.
        self.stretch = 0..form.len();
        let last = self.rewrites.last().map_or(0, |&(at, _)| at);
        if self.rewrites.iter().all(|rewrite| covered(rewrite).contains(&last)) {
            return;
        }
        self.survey(pruning, form);
        // The leftmost stretch is preferred, since it settles how the word begins.
        let mut best: Option<(usize, usize)> = None;
        for seed in (0..form.len()).filter(|&seed| grammar.is_nonterminal(form[seed])) {
            let stretch = self.stretch_around(pruning, form, seed);
            let count = self.counts[stretch.end][0] - self.counts[stretch.start][0]
                + (self.counts[seed + 1][1] - self.counts[seed][1]);
            let is_better = |(least, _): (usize, usize)| {
                count < least && (count < 2 || seed < self.stretch.end)
            };
            if best.is_none_or(is_better) {
                (best, self.stretch) = (Some((count, seed)), stretch);
            }
        }
        if let Some((_, seed)) = best {
            self.keep_stretch(grammar, pruning, form, seed);
        }
    }

    /// Final rewrites can wait for all others. So if the first in the stretch is final, all are,
    /// and only that of the seed is a choice.
    fn keep_stretch(&mut self, grammar: &Grammar, pruning: &Pruning, form: &[Symbol], seed: usize) {
        let is_final = |rule: RuleId| pruning.effects[rule.index()].is_final;
        let finals = |at: usize| self.counts[at + 1][1] - self.counts[at][1];
        let can_finish =
            self.stretch.clone().all(|at| finals(at) > 0 || grammar.is_terminal(form[at]));
        self.rewrites.retain(|&(at, rule)| {
            if !self.stretch.contains(&at) || !is_final(rule) {
                return self.stretch.contains(&at);
            }
            if at != seed && finals(at) == 1 && !pruning.is_weightless(form[at]) {
                self.finishing.push((at, rule));
            }
            at == seed && can_finish
        });
        self.finishing.reverse();
        // The seed's place must not depend on how long a run is.
        if pruning.is_weightless(form[seed]) {
            self.finishing.clear();
        }
    }

    /// A chosen rewrite and those that it makes certain, from the right.
    pub(super) fn opening(
        &self,
        pruning: &Pruning,
        chosen: (usize, RuleId),
    ) -> impl Iterator<Item = (usize, RuleId)> {
        let is_final = pruning.effects[chosen.1.index()].is_final;
        let others = if is_final { &self.finishing[..] } else { &[] };
        let (right, left) = others.split_at(others.partition_point(|&(at, _)| at > chosen.0));
        right.iter().copied().chain([chosen]).chain(left.iter().copied())
    }

    fn survey(&mut self, pruning: &Pruning, form: &[Symbol]) {
        self.reversed.clear();
        self.reversed.extend(form.iter().rev());
        pruning.rightward.next_closed(form, &mut self.scans, &mut self.closed[0]);
        pruning.leftward.next_closed(&self.reversed, &mut self.scans, &mut self.closed[1]);
        self.counts.clear();
        let mut count = [0, 0];
        for &(at, rule) in &self.rewrites {
            self.counts.resize(at + 1, count);
            count[usize::from(pruning.effects[rule.index()].is_final)] += 1;
        }
        self.counts.resize(form.len() + 1, count);
    }

    fn stretch_around(&self, pruning: &Pruning, form: &[Symbol], seed: usize) -> Range<usize> {
        let (mut start, mut end, length) = (seed, seed + 1, form.len());
        // A left side can cover all of a short stretch, and then what is beyond it may change.
        while end - start + 1 < pruning.longest_left {
            if pruning.rightward.is_open(form, start, end) {
                end += 1;
            } else if pruning.leftward.is_open(&self.reversed, length - end, length - start) {
                start -= 1;
            } else {
                return start..end;
            }
        }
        length - self.closed[1][length - start]..self.closed[0][end]
    }
}
