//! For derivations of millions of steps, as of aⁿbⁿcⁿ, which take up to a sixth longer without it.
//!
//! A long chain is mostly one rule that moves along the form. Kept as such strides, its rewrites
//! take little memory, and need not be found a second time for the derivation.

use crate::RuleId;

/// A chain is kept if its strides have this many rewrites on average.
const LEAST_STEPS: usize = 8;

/// One rule, applied at evenly spaced places.
#[derive(Clone, Copy)]
struct Stride {
    rule: RuleId,
    first: u32,
    last: u32,
    spacing: u32,
    steps: u32,
}

#[derive(Default)]
pub(super) struct Strides {
    /// Those of the kept chains, and then those of the newest one.
    strides: Vec<Stride>,
    /// For each kept chain, rising, the form that it leads to and the end of its strides.
    chains: Vec<(u32, usize)>,
    steps: usize,
}

impl Strides {
    fn kept(&self) -> usize {
        self.chains.last().map_or(0, |&(_, end)| end)
    }

    pub(super) fn begin_chain(&mut self) {
        self.strides.truncate(self.kept());
        self.steps = 0;
    }

    /// The rewrites of the newest chain.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    #[inline]
    pub(super) fn note(&mut self, at: usize, rule: RuleId) {
        let at = at as u32;
        match self.strides.last_mut().filter(|own| self.steps > 0 && own.rule == rule) {
            Some(own) if own.steps == 1 || own.last.wrapping_add(own.spacing) == at => {
                (own.spacing, own.last, own.steps) = (at.wrapping_sub(own.last), at, own.steps + 1);
            }
            _ => self.strides.push(Stride { rule, first: at, last: at, spacing: 0, steps: 1 }),
        }
        self.steps += 1;
    }

    /// Keeps the newest chain, which led to a new form, if that pays. Gives the bytes that it takes.
    pub(super) fn keep(&mut self, form: u32) -> usize {
        let strides = self.strides.len() - self.kept();
        if strides == 0 || strides * LEAST_STEPS > self.steps {
            return 0;
        }
        self.chains.push((form, self.strides.len()));
        2 * (16 + strides * size_of::<Stride>())
    }

    /// The rewrites that first led to a form, if they were kept.
    pub(super) fn to(&self, form: u32) -> Option<impl Iterator<Item = (usize, RuleId)>> {
        let index = self.chains.binary_search_by_key(&form, |&(own, _)| own).ok()?;
        let start = index.checked_sub(1).map_or(0, |before| self.chains[before].1);
        Some(self.strides[start..self.chains[index].1].iter().flat_map(|own| {
            let at = |step: u32| own.first.wrapping_add(own.spacing.wrapping_mul(step));
            (0..own.steps).map(move |step| (at(step) as usize, own.rule))
        }))
    }
}
