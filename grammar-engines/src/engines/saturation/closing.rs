//! The closure of one symbol followed by a closed set. Only reductions that take in that first
//! symbol are new, since what follows it is closed.

use super::sets::{Edge, Set};
use super::{Call, Saturation, Step};
use crate::support::Metered;
use crate::{RuleId, Symbol};

#[derive(Clone, Copy)]
pub(super) struct Reversed<'a> {
    pub(super) id: RuleId,
    pub(super) left: &'a [Symbol],
    /// The right side without its first symbol.
    pub(super) rest: &'a [Symbol],
}

/// How an edge grew: by a rule, whose right side led to `base`, to hold `added` as well.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    pub(super) symbol: Symbol,
    pub(super) rule: RuleId,
    pub(super) base: Set,
    pub(super) added: Set,
}

pub(super) struct Closing<'a> {
    pub(super) key: (Symbol, Set),
    /// Where this call's part of the sets' scratch begins, and its part of the changed symbols.
    first_edge: usize,
    first_change: usize,
    /// What follows the changed symbol at hand, and those of its rules that are yet to be tried.
    following: Set,
    rules: &'a [Reversed<'a>],
    undoing: Option<Undoing<'a>>,
}

/// A rule whose right side has been read, and whose left side is being put back from its end.
#[derive(Clone, Copy)]
struct Undoing<'a> {
    rule: &'a Reversed<'a>,
    base: Set,
    /// How many symbols of the left side are missing.
    missing: u32,
}

impl<'a> Closing<'a> {
    #[inline]
    pub(super) fn new(saturation: &mut Saturation, symbol: Symbol, set: Set) -> Metered<Self> {
        let closing = Closing {
            key: (symbol, set),
            first_edge: saturation.sets.scratch.len(),
            first_change: saturation.changed.len(),
            following: Set::NONE,
            rules: &[],
            undoing: None,
        };
        let rest = saturation.that_may_follow(symbol, set)?;
        closing.grow(saturation, Edge { symbol, rest })?;
        Ok(closing)
    }

    /// Goes on, with the answer to the call that it last needed.
    #[inline]
    pub(super) fn resume(
        &mut self,
        saturation: &mut Saturation<'a>,
        answer: Set,
        observe: &mut impl FnMut(Growth),
    ) -> Metered<Step> {
        if let Some(undoing) = self.undoing
            && let Some(call) = self.undo(saturation, undoing, answer, observe)?
        {
            return Ok(Step::Needs(call));
        }
        loop {
            while let Some(rule) = self.rules.split_off_first() {
                let base = saturation.sets.after_all(self.following, rule.rest);
                if base == Set::NONE {
                    continue;
                }
                let undoing = Undoing { rule, base, missing: rule.left.len() as u32 };
                let later_parts = Call::BeforeParts(rule.id, 1, base);
                let Some(set) = saturation.known(later_parts) else {
                    self.undoing = Some(undoing);
                    return Ok(Step::Needs(later_parts));
                };
                if let Some(call) = self.undo(saturation, undoing, set, observe)? {
                    return Ok(Step::Needs(call));
                }
            }
            let is_own = saturation.changed.len() > self.first_change;
            let Some(head) = saturation.changed.pop_if(|_| is_own) else { break };
            let edges = &saturation.sets.scratch[self.first_edge..];
            let edge = edges.iter().find(|edge| edge.symbol == head);
            self.following = edge.map_or(Set::NONE, |edge| edge.rest);
            self.rules = &saturation.by_first[head.index()];
            saturation.task.meter.tick(24 + 2 * self.rules.len())?;
        }
        saturation.sets.scratch[self.first_edge..].sort_unstable_by_key(|edge| edge.symbol);
        saturation.sets.seal(self.first_edge, false).map(Step::Done)
    }

    /// Puts the missing symbols before `set`, unless that needs a call first.
    #[inline(always)]
    fn undo(
        &mut self,
        saturation: &mut Saturation,
        Undoing { rule, base, mut missing }: Undoing<'a>,
        mut set: Set,
        observe: &mut impl FnMut(Growth),
    ) -> Metered<Option<Call>> {
        while missing > 1 {
            missing -= 1;
            let call = Call::Prepend(rule.left[missing as usize], set);
            let Some(longer) = saturation.known(call) else {
                self.undoing = Some(Undoing { rule, base, missing });
                return Ok(Some(call));
            };
            set = longer;
        }
        let symbol = rule.left[0];
        let added = saturation.that_may_follow(symbol, set)?;
        if self.grow(saturation, Edge { symbol, rest: added })? {
            observe(Growth { symbol, rule: rule.id, base, added });
        }
        Ok(None)
    }

    /// Unites an edge into the node under construction, and says whether that changed it.
    #[inline]
    fn grow(&self, saturation: &mut Saturation, edge: Edge) -> Metered<bool> {
        if edge.rest == Set::NONE {
            return Ok(false);
        }
        let Saturation { sets, changed, .. } = saturation;
        match sets.scratch[self.first_edge..].iter().position(|own| own.symbol == edge.symbol) {
            None => sets.scratch.push(edge),
            Some(offset) => {
                let old = sets.scratch[self.first_edge + offset].rest;
                let new = sets.union(old, edge.rest)?;
                if new == old {
                    return Ok(false);
                }
                sets.scratch[self.first_edge + offset].rest = new;
            }
        }
        if !changed[self.first_change..].contains(&edge.symbol) {
            changed.push(edge.symbol);
        }
        Ok(true)
    }
}
