//! Which symbols can stand side by side in a sentential form of a Chomsky or scattered grammar.
//!
//! The answer errs on the side of "can", so a form with any other pair is never derived.

use crate::budget::{Meter, Metered};
use crate::chart::Positions;
use crate::{Grammar, Production, Symbol};

/// The number after the last symbol stands for the edge of the form.
pub(crate) struct Neighbours {
    after: Vec<Positions>,
    before: Vec<Positions>,
}

impl Neighbours {
    pub(crate) fn new(grammar: &Grammar, meter: &Meter) -> Metered<Self> {
        let edge = grammar.roles.len();
        meter.reserve((edge + 1).saturating_mul(edge / 4 + 96))?;
        let none = vec![Positions::default(); edge + 1];
        let mut pairs = Neighbours { after: none.clone(), before: none };
        let start = grammar.start_form()[0].index();
        pairs.add(edge, start);
        pairs.add(start, edge);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for Production { left, right } in grammar.productions() {
                meter.tick(left.len() + right.len() + edge / 16)?;
                if !pairs.allow_within(left) {
                    continue;
                }
                let earlier = pairs.before[left[0].index()].clone();
                let later = pairs.after[left[left.len() - 1].index()].clone();
                if earlier.is_empty() || later.is_empty() {
                    continue;
                }
                let Neighbours { after, before } = &mut pairs;
                if let Some((first, last)) = right.first().zip(right.last()) {
                    changed |= join(before, after, first.index(), &earlier, meter)?;
                    changed |= join(after, before, last.index(), &later, meter)?;
                } else {
                    for first in earlier.row().iter() {
                        changed |= join(after, before, first, &later, meter)?;
                    }
                }
                for pair in right.windows(2) {
                    changed |= pairs.add(pair[0].index(), pair[1].index());
                }
            }
        }
        Ok(pairs)
    }

    fn add(&mut self, first: usize, second: usize) -> bool {
        let new = !self.after[first].row().contains(second);
        if new {
            self.after[first].insert(second);
            self.before[second].insert(first);
        }
        new
    }

    /// `None` is the edge of the form.
    #[inline]
    pub(crate) fn allow(&self, first: Option<Symbol>, second: Option<Symbol>) -> bool {
        let index = |symbol: Option<Symbol>| symbol.map_or(self.after.len() - 1, Symbol::index);
        self.after[index(first)].row().contains(index(second))
    }

    pub(crate) fn allow_within(&self, symbols: &[Symbol]) -> bool {
        symbols.windows(2).all(|pair| self.allow(Some(pair[0]), Some(pair[1])))
    }

    /// The first position, from 0 to the form's length, at which impossible neighbours meet.
    pub(crate) fn first_clash(&self, form: &[Symbol]) -> Option<usize> {
        (0..=form.len()).find(|&position| {
            let first = position.checked_sub(1).map(|before| form[before]);
            !self.allow(first, form.get(position).copied())
        })
    }
}

/// Puts `others` on one side of `symbol`, and so `symbol` on their opposite side. Says whether
/// any of them is new there.
fn join(
    side: &mut [Positions],
    opposite: &mut [Positions],
    symbol: usize,
    others: &Positions,
    meter: &Meter,
) -> Metered<bool> {
    let mut fresh = Positions::default();
    side[symbol].unite_noting(others.row(), &mut fresh);
    meter.tick(side.len() / 64)?;
    for other in fresh.row().iter() {
        meter.tick(2)?;
        opposite[other].insert(symbol);
    }
    Ok(!fresh.is_empty())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::{Budget, Class, Role, Rule, System};

    /// The same closure, pair by pair.
    fn plain_pairs(grammar: &Grammar) -> HashSet<(Option<Symbol>, Option<Symbol>)> {
        let start = Some(grammar.start_form()[0]);
        let mut pairs = HashSet::from([(None, start), (start, None)]);
        loop {
            let known = pairs.clone();
            for Production { left, right } in grammar.productions() {
                if !left.windows(2).all(|pair| known.contains(&(Some(pair[0]), Some(pair[1])))) {
                    continue;
                }
                let later: Vec<_> = known.iter().filter(|p| p.0 == left.last().copied()).collect();
                for &(before, _) in known.iter().filter(|pair| pair.1 == Some(left[0])) {
                    for &&(_, after) in &later {
                        let inner = right.iter().copied().map(Some);
                        let form: Vec<_> =
                            [before].into_iter().chain(inner).chain([after]).collect();
                        pairs.extend(form.windows(2).map(|pair| (pair[0], pair[1])));
                    }
                }
            }
            if pairs.len() == known.len() {
                return pairs;
            }
        }
    }

    #[test]
    fn alphabets_wider_than_a_machine_word_give_the_plain_closure() {
        const WIDTH: u32 = 200;
        let mut rich = 0;
        for seed in 0..200 {
            let mut random = fastrand::Rng::with_seed(seed);
            let used: Vec<Symbol> = (0..8).map(|_| Symbol(random.u32(..WIDTH))).collect();
            let mut side = |lengths: std::ops::Range<usize>| {
                (0..random.usize(lengths)).map(|_| used[random.usize(..used.len())]).collect()
            };
            let grammar = Grammar {
                roles: vec![Role::Nonterminal; WIDTH as usize],
                rules: (0..14).map(|_| Rule::new(side(1..3), side(0..4))).collect(),
                system: System::Sequential { start: used[0], class: Class::Unrestricted },
            };
            let table = Neighbours::new(&grammar, &Meter::new(&Budget::default())).unwrap();
            let symbols = || (0..WIDTH).map(Symbol).map(Some).chain([None]);
            let all = symbols().flat_map(|first| symbols().map(move |second| (first, second)));
            let found: HashSet<_> = all.filter(|&(a, b)| table.allow(a, b)).collect();
            assert_eq!(found, plain_pairs(&grammar), "seed {seed}");
            rich += usize::from(found.len() > 20);
        }
        assert!(rich > 40, "only {rich} grammars have many pairs");
    }
}
