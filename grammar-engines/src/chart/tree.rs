//! Reads a leftmost derivation out of a filled chart.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Item, Spans};
use crate::analyses::{BareRule, BareRules};
use crate::model::Writer;
use crate::support::{Meter, Metered};
use crate::{Occurrence, Symbol};

pub(crate) struct TreeReader<'a> {
    pub(crate) rules: &'a BareRules,
    pub(crate) spans: &'a Spans,
    pub(crate) form: &'a [Symbol],
    pub(crate) meter: &'a Meter,
}

/// A rule, and the boundaries of its right side's symbols.
pub(crate) type Expansion<'a> = (&'a BareRule, Vec<usize>);

impl<'a> TreeReader<'a> {
    /// Derives each root's stretch, one step a rewrite. Returns the occurrences that the
    /// stretches end as, and adds every item on the way to `used`.
    pub(crate) fn derive(
        &self,
        roots: impl DoubleEndedIterator<Item = (Occurrence, Item)>,
        writer: &mut Writer,
        used: &mut Vec<Item>,
    ) -> Metered<Vec<Occurrence>> {
        let mut leaves = Vec::new();
        let mut stack: Vec<(Occurrence, Item)> = roots.rev().collect();
        while let Some((occurrence, item)) = stack.pop() {
            self.meter.reserve(size_of::<Item>())?;
            used.push(item);
            let Some((rule, boundaries)) = self.expansion(item)? else {
                leaves.push(occurrence);
                continue;
            };
            let first = writer.rewrite(rule.rule, rule.part, occurrence)?;
            writer.end_step();
            let children = Item::along(&rule.right, &boundaries).enumerate().rev();
            stack.extend(children.map(|(offset, child)| (first.plus(offset), child)));
        }
        Ok(leaves)
    }

    fn is_leaf(&self, item: Item) -> bool {
        self.form[item.start..item.end] == [item.symbol]
    }

    /// The first rewrite of the item's symbol; `None` at a leaf.
    ///
    /// Rules that hand the whole stretch to one symbol can go round in circles, so this follows
    /// the shortest chain of them to a leaf or to a rule that divides the stretch.
    pub(crate) fn expansion(&self, item: Item) -> Metered<Option<Expansion<'a>>> {
        let Item { symbol: root, start, end } = item;
        if start == end {
            let rule = self.rules.erasing_rule(root);
            return Ok(rule.map(|rule| (rule, vec![start; rule.right.len() + 1])));
        }
        let handing_over = |(rule, heir): (&'a BareRule, usize)| {
            (rule, (0..=rule.right.len()).map(|i| if i <= heir { start } else { end }).collect())
        };
        let mut seen = FxHashSet::default();
        let mut queue = VecDeque::from([(root, None)]);
        while let Some((symbol, first_link)) = queue.pop_front() {
            if self.is_leaf(Item { symbol, ..item }) {
                return Ok(first_link.map(handing_over));
            }
            for rule in self.rules.of(symbol).filter(|rule| rule.right.len() > 1) {
                if self.spans.ends(rule.right[0], start).is_empty() {
                    continue;
                }
                let divides = |from, to| (from, to) != (start, end);
                if let Some(split) =
                    self.spans.split(&rule.right, (start, end), divides, self.meter)?
                {
                    return Ok(Some(first_link.map_or((rule, split), handing_over)));
                }
            }
            for rule in self.rules.of(symbol) {
                self.meter.tick(rule.right.len())?;
                for heir in self.heirs(rule) {
                    let next = rule.right[heir];
                    if self.spans.derives(next, start, end) && seen.insert(next) {
                        queue.push_back((next, first_link.or(Some((rule, heir)))));
                    }
                }
            }
        }
        // Not reached for an item of the chart; the checker would refuse the result.
        Ok(None)
    }

    /// The places in a right side whose other symbols can all be erased.
    fn heirs(&self, rule: &BareRule) -> std::ops::Range<usize> {
        let mut solid = (0..rule.right.len()).filter(|&i| !self.rules.is_nullable(rule.right[i]));
        match (solid.next(), solid.next()) {
            (None, _) => 0..rule.right.len(),
            (Some(only), None) => only..only + 1,
            _ => 0..0,
        }
    }
}

impl Item {
    /// The items of `symbols`, each between two neighbouring boundaries.
    pub(crate) fn along<'a>(
        symbols: &'a [Symbol],
        boundaries: &'a [usize],
    ) -> impl DoubleEndedIterator<Item = Item> + ExactSizeIterator + 'a {
        let pieces = symbols.iter().zip(boundaries.windows(2));
        pieces.map(|(&symbol, piece)| Item { symbol, start: piece[0], end: piece[1] })
    }
}
