//! Which windows of two or three symbols a sentential form can have.
//!
//! A set of windows is *closed* under `old -> new` if that rewrite, made in a form that has only
//! these windows, gives another such form. So a form with a window outside the closure of the
//! start form is never derived. [`neighbours`] and [`live`] are the two uses of that.
//!
//! The checkers test a set with code of their own, and share none of this.

mod closure;
pub(super) mod live;
pub(super) mod neighbours;

use crate::Symbol;

/// How many edges stand on each side of a *framed* form.
pub(crate) const FRAME: usize = 2;

/// The two tables of a [`WindowSet`].
const BEFORE: usize = 0;
const AFTER: usize = 1;

#[derive(Clone)]
pub(crate) struct WindowSet {
    /// The number of symbols, with the edge.
    base: usize,
    /// 2 or 3, or else 0 for the set that allows everything.
    width: usize,
    /// The machine words of a row.
    stride: usize,
    /// Each has a row for every `width - 1` symbols, with a bit for each symbol that can stand
    /// before them, or after them.
    tables: [Vec<u64>; 2],
}

impl WindowSet {
    fn new(symbols: usize, width: usize) -> Self {
        let (base, stride) = (symbols + 1, symbols / 64 + 1);
        let rows = width.checked_sub(1).map_or(0, |length| base.pow(length as u32));
        WindowSet { base, width, stride, tables: [(); 2].map(|()| vec![0; rows * stride]) }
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

    /// False only if no form that is made of these windows holds the piece.
    #[inline]
    pub(crate) fn allow(&self, piece: &[Symbol]) -> bool {
        let after = &self.tables[AFTER];
        let has = |first: &[Symbol], last: Symbol| {
            after[self.row_start(first) + last.index() / 64] >> (last.index() % 64) & 1 == 1
        };
        match (self.width, piece.len()) {
            (3, 2) => self.followers(piece).iter().any(|&word| word != 0),
            (3, _) => piece.windows(3).all(|window| has(&window[..2], window[2])),
            (2, _) => piece.windows(2).all(|window| has(&window[..1], window[1])),
            _ => true,
        }
    }

    #[inline]
    fn row_start(&self, symbols: &[Symbol]) -> usize {
        self.stride * symbols.iter().fold(0, |row, symbol| row * self.base + symbol.index())
    }

    fn followers(&self, symbols: &[Symbol]) -> &[u64] {
        &self.tables[AFTER][self.row_start(symbols)..][..self.stride]
    }

    /// Says whether the window is new.
    fn insert(&mut self, window: &[Symbol]) -> bool {
        let (is_new, last) = (!self.allow(window), self.width - 1);
        if is_new {
            for (table, row, symbol) in
                [(BEFORE, &window[1..], window[0]), (AFTER, &window[..last], window[last])]
            {
                let word = self.row_start(row) + symbol.index() / 64;
                self.tables[table][word] |= 1 << (symbol.index() % 64);
            }
        }
        is_new
    }

    /// Adds the windows of a piece, if `within` allows the whole piece.
    fn add(&mut self, piece: &[Symbol], within: Option<&Self>) {
        if within.is_none_or(|within| within.allow(piece)) {
            piece.windows(self.width).for_each(|window| _ = self.insert(window));
        }
    }
}
