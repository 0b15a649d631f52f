//! Closes a set of windows under some rewrites.

use super::{AFTER, BEFORE, WindowSet};
use crate::Symbol;
use crate::support::{Meter, Metered, set_bits};

/// An old side, and the new side that takes its place.
pub(super) type Sides<'a> = [&'a [Symbol]; 2];

struct Closure<'a> {
    set: &'a mut WindowSet,
    within: Option<&'a WindowSet>,
    meter: &'a Meter,
    /// How many times a rewrite has been applied. It serves as a clock.
    now: usize,
    /// For each symbol, when a window that holds it was last added.
    changed: Vec<usize>,
    last_change: usize,
}

impl WindowSet {
    /// Adds all windows that the rewrites can bring in, by way of forms that `within` allows.
    /// A rewrite waits until `is_enabled` says yes to its index.
    pub(super) fn close(
        &mut self,
        rewrites: &[Sides],
        is_enabled: impl Fn(&WindowSet, usize) -> Metered<bool>,
        within: Option<&WindowSet>,
        meter: &Meter,
    ) -> Metered<()> {
        let (changed, mut applied) = (vec![0; self.base], vec![0; rewrites.len()]);
        let mut closure = Closure { set: self, within, meter, now: 0, changed, last_change: 0 };
        loop {
            let pass_start = closure.now;
            for (index, &[old, new]) in rewrites.iter().enumerate() {
                meter.tick(old.len() + new.len())?;
                // A rewrite brings in nothing more unless an end of its old side is in a new window.
                let ends = old.first().into_iter().chain(old.last());
                let news = ends.map(|end| closure.changed[end.index()]).max();
                if news.unwrap_or(closure.last_change) >= applied[index]
                    && closure.may_replace([old, new])
                    && is_enabled(closure.set, index)?
                {
                    closure.now += 1;
                    applied[index] = closure.now;
                    closure.apply([old, new])?;
                }
            }
            if closure.last_change <= pass_start {
                return Ok(());
            }
        }
    }
}

impl Closure<'_> {
    fn may_replace(&self, [old, new]: Sides) -> bool {
        self.set.allow(old) && self.within.is_none_or(|within| within.allow(new))
    }

    /// Lengthens both sides by each neighbour that they can have, until [`Self::replace`] can
    /// take them: for triples by one on each side, and for pairs by one if a side is empty.
    fn apply(&mut self, sides: Sides) -> Metered<()> {
        let (has_triples, edge) = (self.set.width == 3, [self.set.edge()]);
        if !has_triples && !sides.iter().any(|side| side.is_empty()) {
            return self.replace(sides);
        }
        self.meter.tick(32 + 2 * self.set.base)?;
        let [mut old, mut new] = sides.map(|side| [&edge, side, &edge].concat());
        let (old_end, new_end) = (old.len() - 1, new.len() - 1);
        let mut lasts = Vec::new();
        for last in self.set.symbols().filter(|_| has_triples) {
            (old[old_end], new[new_end]) = (last, last);
            lasts.extend(self.may_replace([&old[1..], &new[1..]]).then_some(last));
        }
        for first in self.set.symbols() {
            (old[0], new[0]) = (first, first);
            if !self.may_replace([&old[..old_end], &new[..new_end]]) {
                continue;
            }
            if !has_triples {
                self.replace([&old[..old_end], &new[..new_end]])?;
            }
            for &last in &lasts {
                (old[old_end], new[new_end]) = (last, last);
                self.replace([&old, &new])?;
            }
        }
        Ok(())
    }

    /// Adds the windows of the new side, and lets it have each neighbour of the old side. Both are
    /// at most one symbol shorter than a window, so the neighbours are a row of each table.
    fn replace(&mut self, sides @ [_, new]: Sides) -> Metered<()> {
        let WindowSet { width, stride, .. } = *self.set;
        self.meter.tick(4 + new.len() + 2 * stride)?;
        if !self.may_replace(sides) {
            return Ok(());
        }
        let ends = sides.map(|side| [&side[..width - 1], &side[side.len() + 1 - width..]]);
        let [from, to] = ends.map(|ends| ends.map(|end| self.set.row_start(end)));
        let neighbours = |Closure { set, within, .. }: &Self, table: usize, word: usize| {
            set.tables[table][from[table] + word]
                & within.map_or(u64::MAX, |within| within.tables[table][to[table] + word])
        };
        let is_bare = |table| (0..stride).all(|word| neighbours(self, table, word) == 0);
        if is_bare(BEFORE) || is_bare(AFTER) {
            return Ok(());
        }
        new.windows(width).for_each(|window| self.insert(window));
        for (table, outer, inner) in [(BEFORE, 0, 1), (AFTER, width - 1, 0)] {
            for word in 0..stride {
                let known = self.set.tables[table][to[table] + word];
                for bit in set_bits(neighbours(self, table, word) & !known) {
                    self.meter.tick(2)?;
                    let mut window = [Symbol(0); 3];
                    window[inner..][..width - 1].copy_from_slice(ends[1][table]);
                    window[outer] = Symbol((64 * word + bit) as u32);
                    self.insert(&window[..width]);
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, window: &[Symbol]) {
        if self.set.insert(window) {
            window.iter().for_each(|symbol| self.changed[symbol.index()] = self.now);
            self.last_change = self.now;
        }
    }
}
