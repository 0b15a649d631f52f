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
                meter.tick(left.len() + right.len())?;
                if !pairs.allow_within(left) {
                    continue;
                }
                let earlier: Vec<usize> = pairs.before[left[0].index()].row().iter().collect();
                let later: Vec<usize> =
                    pairs.after[left[left.len() - 1].index()].row().iter().collect();
                if earlier.is_empty() || later.is_empty() {
                    continue;
                }
                let mut firsts = earlier;
                let inner = right.iter().map(|symbol| vec![symbol.index()]);
                for seconds in inner.chain([later]) {
                    for &first in &firsts {
                        meter.tick(seconds.len())?;
                        for &second in &seconds {
                            changed |= pairs.add(first, second);
                        }
                    }
                    firsts = seconds;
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
