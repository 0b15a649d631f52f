//! Finite sets of forms, as the nodes of one acyclic automaton in which equal sets are one node.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use crate::support::{Index, Memo, Meter, Metered, dispose};
use crate::{Exhausted, Symbol};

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
    nodes: Index,
    unions: Memo<(Set, Set), Set>,
    /// The edges of the nodes under construction, innermost last.
    pub(super) scratch: Vec<Edge>,
    /// The unions that wait for the union of what follows one symbol, innermost last.
    waiting: Vec<Merge>,
}

/// A union under way.
struct Merge {
    key: (Set, Set),
    /// The edges of both sets that are still to be merged.
    ours: Range<usize>,
    theirs: Range<usize>,
    /// Where the merged edges begin in the scratch.
    first: usize,
}

impl<'a> Sets<'a> {
    pub(super) fn new(meter: &'a Meter) -> Self {
        let arena = vec![Edge::header(0, false), Edge::header(0, true)];
        Sets {
            meter,
            arena,
            nodes: Index::new(),
            unions: Memo::new(),
            scratch: Vec::new(),
            waiting: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn has_end(&self, set: Set) -> bool {
        self.arena[set.0 as usize].rest == Set::END
    }

    #[inline]
    fn edge_range(&self, set: Set) -> Range<usize> {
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
        let hash = FxBuildHasher.hash_one((edges, has_end));
        let same = |node| self.has_end(Set(node)) == has_end && self.edges(Set(node)) == edges;
        let set = match self.nodes.find(hash, same) {
            Some(node) => Set(node),
            None => {
                self.meter.reserve(28 + size_of_val(edges))?;
                let set = Set(u32::try_from(self.arena.len()).map_err(|_| Exhausted::Memory)?);
                self.arena.push(Edge::header(edges.len(), has_end));
                self.arena.extend_from_slice(edges);
                self.nodes.add(hash, set.0);
                set
            }
        };
        self.scratch.truncate(first);
        Ok(set)
    }

    #[inline]
    pub(super) fn union(&mut self, one: Set, other: Set) -> Metered<Set> {
        self.known_union(one, other).map_or_else(|| self.merge(one, other), Ok)
    }

    #[inline]
    fn known_union(&self, one: Set, other: Set) -> Option<Set> {
        match (one.min(other), one.max(other)) {
            (low, high) if low == Set::NONE || low == high => Some(high),
            key => self.unions.get(&key),
        }
    }

    #[inline]
    fn begin_merge(&self, one: Set, other: Set) -> Metered<Merge> {
        let (ours, theirs) = (self.edge_range(one), self.edge_range(other));
        self.meter.tick(24 + ours.len() + theirs.len())?;
        Ok(Merge { key: (one.min(other), one.max(other)), ours, theirs, first: self.scratch.len() })
    }

    fn merge(&mut self, one: Set, other: Set) -> Metered<Set> {
        let mut merge = self.begin_merge(one, other)?;
        loop {
            while !merge.ours.is_empty() && !merge.theirs.is_empty() {
                let (our, their) = (self.arena[merge.ours.start], self.arena[merge.theirs.start]);
                merge.ours.start += usize::from(our.symbol <= their.symbol);
                merge.theirs.start += usize::from(their.symbol <= our.symbol);
                if our.symbol != their.symbol {
                    self.scratch.push(if our.symbol < their.symbol { our } else { their });
                } else if let Some(rest) = self.known_union(our.rest, their.rest) {
                    self.scratch.push(Edge { rest, ..our });
                } else {
                    // The edge gets its rest when the inner union is done.
                    self.scratch.push(our);
                    let inner = self.begin_merge(our.rest, their.rest)?;
                    self.waiting.push(std::mem::replace(&mut merge, inner));
                }
            }
            let Merge { key, ours, theirs, first } = merge;
            self.scratch
                .extend_from_slice(&self.arena[if ours.is_empty() { theirs } else { ours }]);
            let union = self.seal(first, self.has_end(key.0) || self.has_end(key.1))?;
            self.unions.add(key, union, self.meter)?;
            let Some(outer) = self.waiting.pop() else { return Ok(union) };
            self.scratch[first - 1].rest = union;
            merge = outer;
        }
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
    }
}
