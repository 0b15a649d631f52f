//! A queue that takes each symbol only once.

use rustc_hash::FxHashSet;

use crate::Symbol;

pub(super) struct Worklist {
    symbols: Vec<Symbol>,
    seen: FxHashSet<Symbol>,
    done: usize,
}

impl Worklist {
    pub(super) fn of(first: Symbol) -> Self {
        Worklist { symbols: vec![first], seen: FxHashSet::from_iter([first]), done: 0 }
    }

    /// Returns whether the symbol is new.
    pub(super) fn offer(&mut self, symbol: Symbol) -> bool {
        let is_new = self.seen.insert(symbol);
        self.symbols.extend(is_new.then_some(symbol));
        is_new
    }

    pub(super) fn offer_all(&mut self, symbols: &[Symbol]) {
        for &symbol in symbols {
            self.offer(symbol);
        }
    }

    pub(super) fn next(&mut self) -> Option<Symbol> {
        let symbol = *self.symbols.get(self.done)?;
        self.done += 1;
        Some(symbol)
    }
}
