//! `saturation`: all forms that derive the word, at once, for noncontracting grammars,
//! scattered ones too.
//!
//! Call a set of forms *closed* if it holds every form that derives one of its own. The closure of
//! the word is built from its last symbol to its first, by [`Saturation::prepend`]. The word is a
//! member if the start symbol is in it. Forms with impossible neighbours are dropped on the way.

mod scattered;
mod sets;
mod witness;

use super::Task;
use crate::budget::Metered;
use crate::derivation::Writer;
use crate::search::{Memo, Neighbours};
use crate::{Chart, Occurrence, Proof, RuleId, Symbol, System, Verdict};
use sets::{Edge, Set, Sets};

/// Each nested call works on shorter forms, so the recursion is no deeper than the word is long.
/// Only what is touched of this stack takes memory: about an eighth in a release build.
const STACK_BYTES_A_SYMBOL: usize = 4096;

pub(super) fn stack_bytes(length: usize) -> usize {
    length.saturating_mul(STACK_BYTES_A_SYMBOL)
}

struct Saturation<'a> {
    task: Task<'a>,
    neighbours: &'a Neighbours,
    /// The rules by the first symbol of their right side.
    by_first: &'a [Vec<Reversed<'a>>],
    sets: Sets<'a>,
    prepended: Memo<(Symbol, Set), Set>,
    reduced: Memo<(RuleId, u32, Set), Set>,
    /// The symbols whose edges have changed, for each call under way, innermost last.
    changed: Vec<Symbol>,
}

#[derive(Clone, Copy)]
struct Reversed<'a> {
    id: RuleId,
    left: &'a [Symbol],
    /// The right side without its first symbol.
    rest: &'a [Symbol],
}

/// How an edge grew: by a rule, whose right side led to `base`, to hold `added` as well.
#[derive(Clone, Copy)]
struct Growth {
    symbol: Symbol,
    rule: RuleId,
    base: Set,
    added: Set,
}

pub(super) fn run(task: Task, _: &mut Chart) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    meter.reserve(stack_bytes(word.len()) / 8)?;
    let mut by_first = vec![Vec::new(); grammar.roles.len()];
    for (id, rule) in grammar.numbered_rules() {
        match rule.right().split_first() {
            // Its first part needs the start symbol, which stands alone.
            _ if rule.contracts() && rule.parts.len() > 1 => {}
            Some((first, rest)) => {
                by_first[first.index()].push(Reversed { id, left: rule.left(), rest })
            }
            None if word.is_empty() => {
                let mut writer = Writer::new(grammar, meter);
                writer.rewrite(id, 0, Occurrence(0))?;
                return Ok(Verdict::Accepted(writer.finish()));
            }
            None => {}
        }
    }
    let (neighbours, sets) = (task.neighbours()?, Sets::new(meter));
    let mut saturation = Saturation {
        task,
        neighbours,
        by_first: &by_first,
        sets,
        prepended: Memo::new(),
        reduced: Memo::new(),
        changed: Vec::new(),
    };
    // The closures of the word's suffixes, from the empty one up.
    let mut closures = vec![Set::END];
    for &symbol in word.iter().rev() {
        closures.push(saturation.prepend(symbol, closures[closures.len() - 1])?);
    }
    let after_start = saturation.sets.after(closures[word.len()], grammar.start_form()[0]);
    match saturation.sets.has_end(after_start) {
        true if matches!(grammar.system, System::Scattered { .. }) => {
            saturation.derive_within(closures[word.len()])
        }
        true => witness::derive(saturation, &closures).map(Verdict::Accepted),
        false => Ok(Verdict::Rejected(Proof::Saturated)),
    }
}

impl Saturation<'_> {
    /// The closure of `symbol` followed by a closed set.
    #[inline]
    fn prepend(&mut self, symbol: Symbol, set: Set) -> Metered<Set> {
        if set == Set::NONE {
            return Ok(set);
        }
        if let Some(known) = self.prepended.get(&(symbol, set)) {
            return Ok(known);
        }
        let closure = self.close(symbol, set, &mut |_| {})?;
        self.prepended.add((symbol, set), closure, self.task.meter)?;
        Ok(closure)
    }

    fn that_may_follow(&mut self, symbol: Symbol, set: Set) -> Metered<Set> {
        let neighbours = self.neighbours;
        self.sets.filtered(set, |next| neighbours.allow(Some(symbol), next))
    }

    /// Only reductions that take in the first symbol are new, since what follows it is closed.
    fn close(
        &mut self,
        symbol: Symbol,
        set: Set,
        observe: &mut impl FnMut(Growth),
    ) -> Metered<Set> {
        let (first_edge, first_change) = (self.sets.scratch.len(), self.changed.len());
        let rest = self.that_may_follow(symbol, set)?;
        self.grow(first_edge, first_change, Edge { symbol, rest })?;
        while self.changed.len() > first_change
            && let Some(head) = self.changed.pop()
        {
            let edge = self.sets.scratch[first_edge..].iter().find(|edge| edge.symbol == head);
            let following = edge.map_or(Set::NONE, |edge| edge.rest);
            let rules = &self.by_first[head.index()];
            self.task.meter.tick(24 + 2 * rules.len())?;
            for rule in rules {
                let base = self.sets.after_all(following, rule.rest);
                if base == Set::NONE {
                    continue;
                }
                let base = self.before_parts(rule.id, 1, base)?;
                let rest = rule.left[1..]
                    .iter()
                    .rev()
                    .try_fold(base, |set, &symbol| self.prepend(symbol, set))?;
                let added = self.that_may_follow(rule.left[0], rest)?;
                if self.grow(
                    first_edge,
                    first_change,
                    Edge { symbol: rule.left[0], rest: added },
                )? {
                    observe(Growth { symbol: rule.left[0], rule: rule.id, base, added });
                }
            }
        }
        self.sets.scratch[first_edge..].sort_unstable_by_key(|edge| edge.symbol);
        self.sets.seal(first_edge, false)
    }

    /// Unites an edge into the node under construction, and says whether that changed it.
    #[inline]
    fn grow(&mut self, first_edge: usize, first_change: usize, edge: Edge) -> Metered<bool> {
        if edge.rest == Set::NONE {
            return Ok(false);
        }
        match self.sets.scratch[first_edge..].iter().position(|own| own.symbol == edge.symbol) {
            None => self.sets.scratch.push(edge),
            Some(offset) => {
                let old = self.sets.scratch[first_edge + offset].rest;
                let new = self.sets.union(old, edge.rest)?;
                if new == old {
                    return Ok(false);
                }
                self.sets.scratch[first_edge + offset].rest = new;
            }
        }
        if !self.changed[first_change..].contains(&edge.symbol) {
            self.changed.push(edge.symbol);
        }
        Ok(true)
    }
}
