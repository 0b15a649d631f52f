//! Reads a leftmost derivation out of a filled chart.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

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
        // What is left of a chain. Until it is used up, only its heir has a stretch that is not empty.
        let mut chain = Vec::new();
        while let Some((occurrence, item)) = stack.pop() {
            self.meter.reserve(size_of::<Item>())?;
            used.push(item);
            if item.start < item.end && chain.is_empty() {
                self.fill_chain(item, &mut chain)?;
            }
            let expansion = if item.start < item.end { chain.pop() } else { self.erasure(item) };
            let Some((rule, boundaries)) = expansion else {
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
    pub(crate) fn expansion(&self, item: Item) -> Metered<Option<Expansion<'a>>> {
        if item.start == item.end {
            return Ok(self.erasure(item));
        }
        let mut chain = Vec::new();
        self.fill_chain(item, &mut chain)?;
        Ok(chain.pop())
    }

    fn erasure(&self, item: Item) -> Option<Expansion<'a>> {
        let rule = self.rules.erasing_rule(item.symbol)?;
        Some((rule, vec![item.start; rule.right.len() + 1]))
    }

    /// Rules that hand the whole stretch to one symbol can go round in circles. This finds the
    /// shortest chain of them to a leaf or to a rule that divides the stretch, the last rule first.
    fn fill_chain(&self, item: Item, chain: &mut Vec<Expansion<'a>>) -> Metered<()> {
        let Item { symbol: root, start, end } = item;
        // For each symbol, the rule that handed it the stretch, and its place in that rule.
        let mut links: FxHashMap<Symbol, (&'a BareRule, usize)> = FxHashMap::default();
        let (mut queue, mut symbol) = (VecDeque::new(), root);
        while !self.is_leaf(Item { symbol, ..item }) {
            if let Some(division) = self.division(Item { symbol, ..item })? {
                chain.push(division);
                break;
            }
            for rule in self.rules.of(symbol) {
                self.meter.tick(rule.right.len())?;
                for heir in self.heirs(rule) {
                    let next = rule.right[heir];
                    if next != root && self.spans.derives(next, start, end) {
                        links.entry(next).or_insert_with(|| {
                            queue.push_back(next);
                            (rule, heir)
                        });
                    }
                }
            }
            // The queue does not run dry for an item of the chart; the checker would refuse that.
            let Some(next) = queue.pop_front() else { return Ok(()) };
            symbol = next;
        }
        while let Some(&(rule, heir)) = links.get(&symbol) {
            let boundaries = (0..=rule.right.len()).map(|i| if i <= heir { start } else { end });
            chain.push((rule, boundaries.collect()));
            symbol = rule.left;
        }
        Ok(())
    }

    /// A rule that divides the item's stretch among several symbols.
    fn division(&self, Item { symbol, start, end }: Item) -> Metered<Option<Expansion<'a>>> {
        for rule in self.rules.of(symbol).filter(|rule| rule.right.len() > 1) {
            let divides = |from, to| (from, to) != (start, end);
            if !self.spans.ends(rule.right[0], start).is_empty()
                && let Some(split) =
                    self.spans.split(&rule.right, (start, end), divides, self.meter)?
            {
                return Ok(Some((rule, split)));
            }
        }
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
