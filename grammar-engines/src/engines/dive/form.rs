//! The form under reduction, with the log by which it can go back.

use smallvec::SmallVec;

use crate::analyses::{FRAME, WindowSet};
use crate::{Grammar, RuleId, Symbol};

pub(super) struct Reduced<'a> {
    grammar: &'a Grammar,
    windows: &'a WindowSet,
    framed: Vec<Symbol>,
    pub(super) hash: u64,
    /// The rewrites that lead from this form to the word, the last one first.
    pub(super) undone: Vec<(u32, RuleId)>,
    /// How many were ever undone.
    pub(super) steps: usize,
}

/// The sum of a number for each symbol at its place, so that a swap changes only two terms.
fn hash_of(symbols: &[Symbol], first: usize) -> u64 {
    let term = |(symbol, place): (&Symbol, usize)| {
        let mixed =
            ((place as u64) << 32 | u64::from(symbol.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let wide = u128::from(mixed ^ mixed >> 29) * 0xbf58_476d_1ce4_e5b9;
        wide as u64 ^ (wide >> 64) as u64
    };
    symbols.iter().zip(first..).map(term).fold(0, u64::wrapping_add)
}

impl<'a> Reduced<'a> {
    pub(super) fn new(grammar: &'a Grammar, windows: &'a WindowSet, word: &[Symbol]) -> Self {
        let frame = [windows.edge(); FRAME];
        let framed = [&frame, word, &frame].concat();
        let hash = hash_of(&framed, 0);
        Reduced { grammar, windows, framed, hash, undone: Vec::new(), steps: 0 }
    }

    #[inline]
    pub(super) fn symbols(&self) -> &[Symbol] {
        &self.framed[FRAME..self.framed.len() - FRAME]
    }

    /// Whether the windows allow the rule's left side after the first `at` symbols.
    pub(super) fn may_start(&self, at: usize, rule: RuleId) -> bool {
        let mut piece = SmallVec::<[Symbol; 12]>::from(&self.framed[at..at + FRAME]);
        piece.extend_from_slice(self.grammar.rule(rule).left());
        self.windows.allow(&piece)
    }

    /// Whether the windows allow the rule's left side in place of its right side.
    #[inline]
    pub(super) fn may_undo(&self, at: usize, rule: RuleId) -> bool {
        let rule = self.grammar.rule(rule);
        let after = &self.framed[at + FRAME + rule.right().len()..][..FRAME];
        let whole = self.framed[at..at + FRAME].iter().chain(rule.left()).chain(after);
        self.windows.allow(&whole.copied().collect::<SmallVec<[Symbol; 12]>>())
    }

    #[inline]
    pub(super) fn undo(&mut self, at: usize, rule: RuleId) {
        self.replace(at, self.grammar.rule(rule).right().len(), self.grammar.rule(rule).left());
        self.undone.push((at as u32, rule));
        self.steps += 1;
    }

    /// Makes the newest rewrite of the log again, if the log is longer than `depth`.
    #[inline]
    pub(super) fn redo_beyond(&mut self, depth: usize) -> Option<RuleId> {
        let is_beyond = self.undone.len() > depth;
        let (at, id) = self.undone.pop_if(|_| is_beyond)?;
        let rule = self.grammar.rule(id);
        self.replace(at as usize, rule.left().len(), rule.right());
        Some(id)
    }

    #[inline]
    fn replace(&mut self, at: usize, count: usize, new: &[Symbol]) {
        let old = at + FRAME..at + FRAME + count;
        if count == new.len() {
            self.hash = self.hash.wrapping_sub(hash_of(&self.framed[old.clone()], old.start));
            self.hash = self.hash.wrapping_add(hash_of(new, old.start));
            self.framed[old].copy_from_slice(new);
        } else {
            self.framed.splice(old, new.iter().copied());
            self.hash = hash_of(&self.framed, 0);
        }
    }
}
