//! Which stretches of two or three symbols can occur in a form that lies on a derivation of a word.
//!
//! They are closed forward from the start symbol, then backward from the words within those, and
//! once more forward. The answer errs on the side of "can". A form is framed by [`FRAME`] edges
//! on each side.

use crate::support::{Meter, Metered};
use crate::{Grammar, Symbol};

/// The edges on each side of a framed form.
pub(crate) const FRAME: usize = 2;

/// For each width, the most symbols and the most work that it is tried with.
const ATTEMPTS: [(usize, usize, usize); 2] = [(3, 255, 1_500_000), (2, 2047, 6_000_000)];

#[derive(Clone)]
pub(crate) struct LiveWindows {
    /// The number of symbols, with the edge.
    base: usize,
    /// 0 if nothing is known.
    width: usize,
    pairs: Vec<u64>,
    triples: Vec<u64>,
}

/// The neighbours on one side, the nearest first. With windows of two, only that one counts.
type Context = [Symbol; 2];

impl LiveWindows {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let base = grammar.roles.len() + 1;
        let fitting = ATTEMPTS.into_iter().filter(|&(_, most, _)| base <= most + 1);
        let mut found = fitting
            .filter_map(|(width, _, work)| Self::of(grammar, width, &Meter::for_table(work)).ok());
        found.next().unwrap_or_else(|| Self::empty(base, 0))
    }

    fn empty(base: usize, width: usize) -> Self {
        let bits = |own: u32| match width >= own as usize {
            true => vec![0; base.pow(own).div_ceil(64)],
            false => Vec::new(),
        };
        LiveWindows { base, width, pairs: bits(2), triples: bits(3) }
    }

    fn of(grammar: &Grammar, width: usize, meter: &Meter) -> Metered<Self> {
        let none = Self::empty(grammar.roles.len() + 1, width);
        let (edge, frame) = (none.edge(), [none.edge(); FRAME]);
        let start = [&frame[..], &grammar.start_form(), &frame].concat();
        let forward: Vec<_> = grammar.rules.iter().map(|r| (r.left(), r.right())).collect();
        let backward: Vec<_> = forward.iter().rev().map(|&(left, right)| (right, left)).collect();
        let mut reached = none.clone();
        reached.add(&start, None);
        reached.close(&forward, None, meter)?;

        let mut ending = none.clone();
        let letters: Vec<_> = grammar.symbols().filter(|&s| grammar.is_terminal(s)).collect();
        let letters = || letters.iter().copied().chain([edge]);
        for pair in letters().flat_map(|first| letters().map(move |second| [first, second])) {
            meter.tick(1)?;
            if width == 2 {
                ending.add(&pair, Some(&reached));
            } else if reached.allow(&pair) {
                meter.tick(letters().size_hint().0)?;
                letters().for_each(|z| _ = ending.add(&[pair[0], pair[1], z], Some(&reached)));
            }
        }
        ending.close(&backward, Some(&reached), meter)?;

        let mut live = none;
        live.add(&start, Some(&ending));
        Ok(if live.close(&forward, Some(&ending), meter).is_ok() { live } else { ending })
    }

    /// What stands beyond the ends of a form. It is numbered after the grammar's symbols.
    #[inline]
    pub(crate) fn edge(&self) -> Symbol {
        Symbol(self.base as u32 - 1)
    }

    /// All symbols, and the edge.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.base as u32).map(Symbol)
    }

    /// False only if this is no part of any framed form that leads from the start to a word.
    #[inline]
    pub(crate) fn allow(&self, piece: &[Symbol]) -> bool {
        let has = |bits: &[u64], index: usize| bits[index / 64] >> (index % 64) & 1 == 1;
        match self.width.min(piece.len()) {
            3 => piece.windows(3).all(|window| has(&self.triples, self.index(window))),
            2 => piece.windows(2).all(|window| has(&self.pairs, self.index(window))),
            _ => true,
        }
    }

    #[inline]
    fn index(&self, window: &[Symbol]) -> usize {
        window.iter().fold(0, |index, symbol| index * self.base + symbol.index())
    }

    /// Adds the windows of a piece, if `within` allows it, and says whether any is new.
    fn add(&mut self, piece: &[Symbol], within: Option<&Self>) -> bool {
        if self.allow(piece) || within.is_some_and(|within| !within.allow(piece)) {
            return false;
        }
        for window in (2..=self.width).flat_map(|width| piece.windows(width)) {
            let index = self.index(window);
            let bits = if window.len() == 2 { &mut self.pairs } else { &mut self.triples };
            bits[index / 64] |= 1 << (index % 64);
        }
        true
    }

    fn close(
        &mut self,
        rules: &[(&[Symbol], &[Symbol])],
        within: Option<&Self>,
        meter: &Meter,
    ) -> Metered<()> {
        // A rule brings in nothing new unless an end of its old side is in a new window.
        let (mut applied, mut changed) = (vec![0; rules.len()], vec![0; self.base]);
        let (mut now, mut last_change) = (0, 0);
        loop {
            let pass_start = now;
            for (&(old, new), applied) in rules.iter().zip(&mut applied) {
                meter.tick(old.len() + new.len())?;
                let ends = old.first().into_iter().chain(old.last());
                if ends.map(|end| changed[end.index()]).max().unwrap_or(last_change) < *applied
                    || !self.allow(old)
                    || within.is_some_and(|within| !within.allow(new))
                {
                    continue;
                }
                now += 1;
                *applied = now;
                self.apply(old, new, within, meter, |piece| {
                    piece.iter().for_each(|symbol| changed[symbol.index()] = now);
                    last_change = now;
                })?;
            }
            if last_change <= pass_start {
                return Ok(());
            }
        }
    }

    /// Adds what putting `new` in place of `old` can bring in, and tells `note` of what is new.
    fn apply(
        &mut self,
        old: &[Symbol],
        new: &[Symbol],
        within: Option<&Self>,
        meter: &Meter,
        mut note: impl FnMut(&[Symbol]),
    ) -> Metered<()> {
        let reach = self.width - 1;
        let before = self.contexts::<true>(&old[..reach.min(old.len())], meter)?;
        let after = self.contexts::<false>(&old[old.len().saturating_sub(reach)..], meter)?;
        // Where a window spans the new or the old side, both of its neighbours count together.
        let near = usize::from(new.len().min(old.len()) < reach);
        let nearest = |contexts: &[Context]| {
            let mut nearest = contexts.to_vec();
            nearest.dedup_by(|one, other| near == 0 || one[0] == other[0]);
            nearest
        };
        let (just_before, just_after) = (nearest(&before), nearest(&after));
        for (lefts, from, rights, to) in
            [(&before, reach, &just_after, near), (&just_before, near, &after, reach)]
        {
            meter.tick(lefts.len() * rights.len() * (4 + new.len()))?;
            let room = |side: &[Symbol]| {
                [&[self.edge(); 2][..from], side, &[self.edge(); 2][..to]].concat()
            };
            let (mut old_piece, mut new_piece) = (room(old), room(new));
            for (left, right) in lefts.iter().flat_map(|l| rights.iter().map(move |r| (l, r))) {
                for piece in [&mut old_piece, &mut new_piece] {
                    let end = piece.len() - to;
                    (0..from).for_each(|offset| piece[from - 1 - offset] = left[offset]);
                    (0..to).for_each(|offset| piece[end + offset] = right[offset]);
                }
                if (old.len() >= reach || self.allow(&old_piece)) && self.add(&new_piece, within) {
                    note(&new_piece);
                }
            }
        }
        Ok(())
    }

    /// What can stand before or after `side`, in the order of the nearest symbol.
    fn contexts<const BEFORE: bool>(
        &self,
        side: &[Symbol],
        meter: &Meter,
    ) -> Metered<Vec<Context>> {
        // Whether `new` can stand beside `near`, which has `far` on its other side.
        let fits = |new, near: Option<Symbol>, far: Option<Symbol>| match (near, far) {
            (None, _) => true,
            (Some(near), None) => self.allow(&if BEFORE { [new, near] } else { [near, new] }),
            (Some(near), Some(far)) => {
                self.allow(&if BEFORE { [new, near, far] } else { [far, near, new] })
            }
        };
        let inward = |steps: usize| match BEFORE {
            true => side.get(steps).copied(),
            false => side.iter().rev().nth(steps).copied(),
        };
        let (end, inner) = (inward(0), inward(1));
        let mut contexts = Vec::new();
        meter.tick(32 + self.base / 2)?;
        for first in self.symbols().filter(|&first| fits(first, end, inner)) {
            if self.width == 2 {
                contexts.push([first; 2]);
            } else {
                meter.tick(self.base / 2)?;
                let seconds = self.symbols().filter(|&second| fits(second, Some(first), end));
                contexts.extend(seconds.map(|second| [first, second]));
            }
        }
        Ok(contexts)
    }
}
