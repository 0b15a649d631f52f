//! Which symbols can stand side by side in a sentential form.
//!
//! The answer errs on the side of "can", so a form with any other pair is never derived. Each part
//! of a rule is taken as a step of its own, and a rule whose contexts can occur as if it applied
//! everywhere. That only adds forms.

use crate::model::Neighbours;
use crate::support::{Meter, Metered, Positions};
use crate::{Grammar, Production, Rule, Symbol};

/// The closure under construction, with each pair seen from both sides.
struct Pairs {
    known: Neighbours,
    before: Vec<Positions>,
}

pub(super) fn possible(grammar: &Grammar, meter: &Meter) -> Metered<Neighbours> {
    let edge = grammar.roles.len();
    meter.reserve((edge + 1).saturating_mul(edge / 4 + 96))?;
    let none = vec![Positions::default(); edge + 1];
    let mut pairs = Pairs { known: Neighbours { after: none.clone() }, before: none };
    let start = grammar.start_form();
    let framed = || [edge].into_iter().chain(start.iter().map(|s| s.index())).chain([edge]);
    for (first, second) in framed().zip(framed().skip(1)) {
        pairs.add(first, second);
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for rule in &grammar.rules {
            if rule.has_context() {
                meter.tick(rule.before.len() + rule.after.len())?;
                if gap(grammar, &pairs.known, rule).is_some() {
                    continue;
                }
            }
            for part in &rule.parts {
                changed |= pairs.apply(part, meter)?;
            }
        }
    }
    Ok(pairs.known)
}

/// Two neighbours that a rule needs, in its first left side and its contexts, and no form has.
pub(super) fn gap(grammar: &Grammar, known: &Neighbours, rule: &Rule) -> Option<(Symbol, Symbol)> {
    let [before, after]: [&[Symbol]; 2] = match grammar.facts().contexts_are_neighbours {
        true => [&rule.before, &rule.after],
        false => [&[], &[]],
    };
    // A context sees the boundary marker at the edge of the form, and on beyond it.
    let seen = |symbol: Symbol| grammar.is_letter(symbol).then_some(symbol);
    let pattern = before.iter().chain(rule.left()).chain(after).copied();
    pattern.clone().zip(pattern.skip(1)).find(|&(first, second)| {
        seen(first).or(seen(second)).is_some() && !known.allow(seen(first), seen(second))
    })
}

impl Pairs {
    /// Adds the pairs that a rewrite can bring in, and says whether any is new.
    fn apply(&mut self, Production { left, right }: &Production, meter: &Meter) -> Metered<bool> {
        meter.tick(left.len() + right.len())?;
        let earlier = &self.before[left[0].index()];
        let later = &self.known.after[left[left.len() - 1].index()];
        if earlier.is_empty() || later.is_empty() || !self.known.allow_within(left) {
            return Ok(false);
        }
        meter.tick(self.before.len() / 16)?;
        let (earlier, later) = (earlier.clone(), later.clone());
        let (after, before) = (&mut self.known.after, &mut self.before);
        let mut changed = false;
        if let Some((first, last)) = right.first().zip(right.last()) {
            changed |= join(before, after, first.index(), &earlier, meter)?;
            changed |= join(after, before, last.index(), &later, meter)?;
        } else {
            for first in earlier.row().iter() {
                changed |= join(after, before, first, &later, meter)?;
            }
        }
        for pair in right.windows(2) {
            changed |= self.add(pair[0].index(), pair[1].index());
        }
        Ok(changed)
    }

    fn add(&mut self, first: usize, second: usize) -> bool {
        let new = !self.known.after[first].row().contains(second);
        if new {
            self.known.after[first].insert(second);
            self.before[second].insert(first);
        }
        new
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
    use crate::{Budget, Class, Role, System};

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
            let table = possible(&grammar, &Meter::new(&Budget::default())).unwrap();
            let symbols = || (0..WIDTH).map(Symbol).map(Some).chain([None]);
            let all = symbols().flat_map(|first| symbols().map(move |second| (first, second)));
            let found: HashSet<_> = all.filter(|&(a, b)| table.allow(a, b)).collect();
            assert_eq!(found, plain_pairs(&grammar), "seed {seed}");
            rich += usize::from(found.len() > 20);
        }
        assert!(rich > 40, "only {rich} grammars have many pairs");
    }
}
