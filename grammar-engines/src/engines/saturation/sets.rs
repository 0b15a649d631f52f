//! Finite sets of forms, as the nodes of one acyclic automaton in which equal sets are one node.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::budget::{Meter, Metered};
use crate::search::{Memo, dispose};
use crate::{Exhausted, Symbol};

/// Growing one table of millions would stall the engine past a cancellation.
const SHARDS: usize = 32;

/// Where a node starts in [`Sets::arena`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Set(u32);

/// The forms that start with a symbol, by what follows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub(super) symbol: Symbol,
    pub(super) rest: Set,
}

impl Set {
    pub(super) const NONE: Set = Set(0);
    /// The set of just the empty form.
    pub(super) const END: Set = Set(1);
}

impl Edge {
    /// A node's first entry holds, in place of an edge, its number of edges and whether it has
    /// the empty form.
    fn header(edges: usize, has_end: bool) -> Edge {
        Edge { symbol: Symbol(edges as u32), rest: Set(u32::from(has_end)) }
    }
}

pub(super) struct Sets<'a> {
    meter: &'a Meter,
    /// Each node as its header and then its edges, in order of symbol.
    arena: Vec<Edge>,
    /// Each node with its hash.
    nodes: [HashTable<(u32, Set)>; SHARDS],
    unions: Memo<(Set, Set), Set>,
    /// The edges of the nodes under construction, innermost last.
    pub(super) scratch: Vec<Edge>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(meter: &'a Meter) -> Self {
        let arena = vec![Edge::header(0, false), Edge::header(0, true)];
        Sets { meter, arena, nodes: Default::default(), unions: Memo::new(), scratch: Vec::new() }
    }

    #[inline]
    pub(super) fn has_end(&self, set: Set) -> bool {
        self.arena[set.0 as usize].rest == Set::END
    }

    #[inline]
    fn edge_range(&self, set: Set) -> std::ops::Range<usize> {
        let first = set.0 as usize + 1;
        first..first + self.arena[set.0 as usize].symbol.index()
    }

    #[inline]
    pub(super) fn edges(&self, set: Set) -> &[Edge] {
        &self.arena[self.edge_range(set)]
    }

    /// What follows `symbol` in the forms that start with it.
    #[inline]
    pub(super) fn after(&self, set: Set, symbol: Symbol) -> Set {
        self.edges(set)
            .iter()
            .find(|edge| edge.symbol == symbol)
            .map_or(Set::NONE, |edge| edge.rest)
    }

    #[inline]
    pub(super) fn after_all(&self, set: Set, symbols: &[Symbol]) -> Set {
        symbols.iter().fold(set, |set, &symbol| self.after(set, symbol))
    }

    /// Makes a node of the edges in `scratch` from `first` on, which are sorted, and removes them.
    pub(super) fn seal(&mut self, first: usize, has_end: bool) -> Metered<Set> {
        let edges = &self.scratch[first..];
        if edges.is_empty() {
            return Ok(if has_end { Set::END } else { Set::NONE });
        }
        let full_hash = FxBuildHasher.hash_one((edges, has_end));
        let (shard, hash) = ((full_hash >> 32) as usize % SHARDS, full_hash as u32);
        let spread =
            |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(20);
        let same = |&(known, set): &(u32, Set)| {
            known == hash && self.has_end(set) == has_end && self.edges(set) == edges
        };
        let set = match self.nodes[shard].find(spread(hash), same) {
            Some(&(_, set)) => set,
            None => {
                self.meter.reserve(28 + size_of_val(edges))?;
                let set = Set(u32::try_from(self.arena.len()).map_err(|_| Exhausted::Memory)?);
                self.arena.push(Edge::header(edges.len(), has_end));
                self.arena.extend_from_slice(edges);
                self.nodes[shard]
                    .insert_unique(spread(hash), (hash, set), |&(hash, _)| spread(hash));
                set
            }
        };
        self.scratch.truncate(first);
        Ok(set)
    }

    #[inline]
    pub(super) fn union(&mut self, one: Set, other: Set) -> Metered<Set> {
        match (one.min(other), one.max(other)) {
            (low, high) if low == Set::NONE || low == high => Ok(high),
            key => self.unions.get(&key).map_or_else(|| self.merge(key), Ok),
        }
    }

    fn merge(&mut self, key @ (one, other): (Set, Set)) -> Metered<Set> {
        let (mut ours, mut theirs) = (self.edge_range(one), self.edge_range(other));
        self.meter.tick(24 + ours.len() + theirs.len())?;
        let first = self.scratch.len();
        while !ours.is_empty() && !theirs.is_empty() {
            let (our, their) = (self.arena[ours.start], self.arena[theirs.start]);
            ours.start += usize::from(our.symbol <= their.symbol);
            theirs.start += usize::from(their.symbol <= our.symbol);
            let edge = match our.symbol.cmp(&their.symbol) {
                std::cmp::Ordering::Less => our,
                std::cmp::Ordering::Greater => their,
                std::cmp::Ordering::Equal => {
                    Edge { rest: self.union(our.rest, their.rest)?, ..our }
                }
            };
            self.scratch.push(edge);
        }
        self.scratch.extend_from_slice(&self.arena[if ours.is_empty() { theirs } else { ours }]);
        let union = self.seal(first, self.has_end(one) || self.has_end(other))?;
        self.unions.add(key, union, self.meter)?;
        Ok(union)
    }

    /// The forms whose first symbol passes a test; `None` stands for that of the empty form.
    #[inline]
    pub(super) fn filtered(
        &mut self,
        set: Set,
        allowed: impl Fn(Option<Symbol>) -> bool,
    ) -> Metered<Set> {
        let has_end = self.has_end(set) && allowed(None);
        if has_end == self.has_end(set)
            && self.edges(set).iter().all(|edge| allowed(Some(edge.symbol)))
        {
            return Ok(set);
        }
        let (first, range) = (self.scratch.len(), self.edge_range(set));
        self.scratch.extend(self.arena[range].iter().filter(|edge| allowed(Some(edge.symbol))));
        self.seal(first, has_end)
    }
}

impl Drop for Sets<'_> {
    fn drop(&mut self) {
        let bytes = size_of_val(&self.arena[..]);
        dispose(&mut self.arena, bytes);
        dispose(&mut self.nodes, bytes);
    }
}
