//! The few rewrites of a form among which one starts a shortest derivation of each of its words.
//!
//! Take a stretch with a nonterminal, whose ends no rewrite can reach across before one falls
//! within it. Some rewrite must fall within it, and the first that does can be made before all
//! others. So only those are tried, and a stretch that has none is a dead end.

use std::ops::Range;

use crate::analyses::{Outlook, Scans};
use crate::{Grammar, RuleId, Symbol};

#[derive(Default)]
pub(super) struct Choices {
    /// The rewrites to try, each with where it starts.
    pub(super) rewrites: Vec<(usize, RuleId)>,
    /// They lie within this.
    pub(super) stretch: Range<usize>,
    reversed: Vec<Symbol>,
    /// For each place, the next closed one: in the form, and in its reverse.
    closed: [Vec<usize>; 2],
    /// For each place, how many rewrites start before it: those that are not final, and the rest.
    counts: Vec<[usize; 2]>,
    scans: Scans,
}

impl Choices {
    pub(super) fn find(&mut self, grammar: &Grammar, outlook: &Outlook, form: &[Symbol]) {
        self.rewrites.clear();
        if let Some((at, rule)) = outlook.eager.all_in(form).next() {
            self.stretch = at..at + grammar.rule(rule).left().len();
            return self.rewrites.push((at, rule));
        }
        self.rewrites.extend(outlook.lefts.all_in(form));
        self.stretch = 0..form.len();
        if self.rewrites.len() < 2 {
            return;
        }
        self.survey(outlook, form);
        // The leftmost stretch is preferred, since it settles how the word begins.
        let mut best: Option<(usize, usize)> = None;
        for seed in (0..form.len()).filter(|&seed| grammar.is_nonterminal(form[seed])) {
            let stretch = self.stretch_around(outlook, form, seed);
            let count = self.counts[stretch.end][0] - self.counts[stretch.start][0]
                + (self.counts[seed + 1][1] - self.counts[seed][1]);
            let is_better = |(least, _): (usize, usize)| {
                count < least && (count < 2 || seed < self.stretch.end)
            };
            if best.is_none_or(is_better) {
                (best, self.stretch) = (Some((count, seed)), stretch);
            }
        }
        // If the first rewrite in the stretch is final, all can be, and that of the seed goes first.
        if let Some((_, seed)) = best {
            self.rewrites.retain(|&(at, rule)| match outlook.effects[rule.index()].is_final {
                true => at == seed,
                false => self.stretch.contains(&at),
            });
        }
    }

    fn survey(&mut self, outlook: &Outlook, form: &[Symbol]) {
        self.reversed.clear();
        self.reversed.extend(form.iter().rev());
        outlook.rightward.next_closed(form, &mut self.scans, &mut self.closed[0]);
        outlook.leftward.next_closed(&self.reversed, &mut self.scans, &mut self.closed[1]);
        self.counts.clear();
        let mut count = [0, 0];
        for &(at, rule) in &self.rewrites {
            self.counts.resize(at + 1, count);
            count[usize::from(outlook.effects[rule.index()].is_final)] += 1;
        }
        self.counts.resize(form.len() + 1, count);
    }

    fn stretch_around(&self, outlook: &Outlook, form: &[Symbol], seed: usize) -> Range<usize> {
        let (mut start, mut end, length) = (seed, seed + 1, form.len());
        // A left side can cover all of a short stretch, and then what is beyond it may change.
        while end - start + 1 < outlook.longest_left {
            if outlook.rightward.is_open(form, start, end) {
                end += 1;
            } else if outlook.leftward.is_open(&self.reversed, length - end, length - start) {
                start -= 1;
            } else {
                return start..end;
            }
        }
        length - self.closed[1][length - start]..self.closed[0][end]
    }
}
