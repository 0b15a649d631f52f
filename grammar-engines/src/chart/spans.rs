//! The chart's storage: for each symbol and start, the set of ends.

use std::ops::Range;

use crate::Symbol;
use crate::support::{Meter, Metered, Positions, Row};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Spans {
    symbols: usize,
    /// For each start and symbol, an offset into `rows`; 0 for the empty set.
    index: Vec<u32>,
    /// Each row as a header, with its first word's index and its length, and then its words.
    rows: Vec<u64>,
}

impl Spans {
    pub(crate) fn new(symbols: usize, length: usize, meter: &Meter) -> Metered<Self> {
        let entries = symbols.saturating_mul(length + 1);
        meter.reserve(entries.saturating_mul(4).saturating_add(8))?;
        meter.tick(entries / 16)?;
        Ok(Spans { symbols, index: vec![0; entries], rows: vec![0] })
    }

    /// What the meter was charged for this chart.
    pub(crate) fn bytes(&self) -> usize {
        4 * self.index.len() + 8 * self.rows.len()
    }

    pub(crate) fn set(
        &mut self,
        symbol: Symbol,
        start: usize,
        ends: Row,
        meter: &Meter,
    ) -> Metered<()> {
        if ends.is_empty() {
            return Ok(());
        }
        meter.reserve(8 * (1 + ends.words.len()))?;
        let offset = u32::try_from(self.rows.len()).map_err(|_| crate::Exhausted::Memory)?;
        self.index[start * self.symbols + symbol.index()] = offset;
        self.rows.push((ends.first as u64) << 32 | ends.words.len() as u64);
        self.rows.extend_from_slice(ends.words);
        Ok(())
    }

    #[inline]
    pub(crate) fn ends(&self, symbol: Symbol, start: usize) -> Row<'_> {
        self.row_at(self.index[start * self.symbols + symbol.index()])
    }

    #[inline]
    fn row_at(&self, offset: u32) -> Row<'_> {
        let header = self.rows[offset as usize];
        let words = &self.rows[offset as usize + 1..][..header as u32 as usize];
        Row { first: (header >> 32) as usize, words }
    }

    pub(crate) fn derives(&self, symbol: Symbol, start: usize, end: usize) -> bool {
        self.ends(symbol, start).contains(end)
    }

    /// As [`Spans::derives`], for a symbol and a start that may be out of range.
    pub(super) fn holds(&self, symbol: Symbol, start: usize, end: usize) -> bool {
        let starts = self.index.len().checked_div(self.symbols).unwrap_or(0);
        symbol.index() < self.symbols && start < starts && self.derives(symbol, start, end)
    }

    pub(super) fn cell(&self, start: usize, end: usize) -> Vec<Symbol> {
        let in_range = (start + 1) * self.symbols <= self.index.len();
        let symbols = (0..).map(Symbol).take(if in_range { self.symbols } else { 0 });
        symbols.filter(|&symbol| self.derives(symbol, start, end)).collect()
    }

    /// Both charts must be over the same form.
    pub(crate) fn is_subset(&self, other: &Spans) -> bool {
        let mut pairs = self.index.iter().zip(&other.index);
        pairs.all(|(&mine, &theirs)| self.row_at(mine).is_subset(other.row_at(theirs)))
    }

    /// The items of any of these charts, which must all be over one form of this length.
    pub(crate) fn union<'a>(
        charts: impl Iterator<Item = &'a Spans> + Clone,
        symbols: usize,
        length: usize,
        meter: &Meter,
    ) -> Metered<Spans> {
        let mut union = Spans::new(symbols, length, meter)?;
        let mut ends = Positions::default();
        for start in 0..=length {
            for symbol in (0..).map(Symbol).take(symbols) {
                ends.clear();
                for chart in charts.clone() {
                    meter.tick(1)?;
                    ends.unite(chart.ends(symbol, start));
                }
                union.set(symbol, start, ends.row(), meter)?;
            }
        }
        Ok(union)
    }

    /// The chart of a stretch of the form, for some of the symbols. No item may cross its end.
    pub(crate) fn excerpt(
        &self,
        stretch: Range<usize>,
        wanted: impl Fn(Symbol) -> bool,
        meter: &Meter,
    ) -> Metered<Spans> {
        let mut excerpt = Spans::new(self.symbols, stretch.len(), meter)?;
        let mut shifted = Positions::default();
        for start in stretch.start..=stretch.end {
            meter.tick(self.symbols)?;
            for symbol in (0..).map(Symbol).take(self.symbols).filter(|&symbol| wanted(symbol)) {
                shifted.clear();
                shifted.unite_shifted_down(self.ends(symbol, start), stretch.start);
                excerpt.set(symbol, start - stretch.start, shifted.row(), meter)?;
            }
        }
        Ok(excerpt)
    }

    /// Adds to `to` every end that `symbol` reaches from a position of `from`.
    #[inline]
    pub(crate) fn advance(
        &self,
        from: Row,
        symbol: Symbol,
        to: &mut Positions,
        meter: &Meter,
    ) -> Metered<()> {
        let mut work = 0;
        from.iter().for_each(|start| {
            let ends = self.ends(symbol, start);
            work += 1 + ends.words.len() / 4;
            to.unite(ends);
        });
        meter.tick(work)
    }

    /// The boundaries at which `symbols` derive `start..end`, one more than there are symbols,
    /// using only pieces that `allowed` admits.
    pub(crate) fn split(
        &self,
        symbols: &[Symbol],
        (start, end): (usize, usize),
        allowed: impl Fn(usize, usize) -> bool,
        meter: &Meter,
    ) -> Metered<Option<Vec<usize>>> {
        // A depth-first search that never tries a symbol twice at one position.
        let mut boundaries = vec![start];
        let mut tried = rustc_hash::FxHashSet::default();
        let mut lowest = start;
        while let Some(&from) = boundaries.last() {
            let index = boundaries.len() - 1;
            let Some(&symbol) = symbols.get(index) else {
                return Ok((from == end).then_some(boundaries));
            };
            let ends = self.ends(symbol, from);
            meter.tick(8 + ends.words.len())?;
            let next = match symbols.get(index + 1) {
                None => Some(end).filter(|&to| ends.contains(to) && allowed(from, to)),
                Some(&following) => ends.iter().take_while(|&to| to <= end).find(|&to| {
                    let goes_on = || match index + 2 == symbols.len() {
                        true => self.derives(following, to, end),
                        false => !self.ends(following, to).is_empty(),
                    };
                    to >= lowest && allowed(from, to) && goes_on() && tried.insert((index, to))
                }),
            };
            match next {
                Some(to) => {
                    boundaries.push(to);
                    lowest = to;
                }
                None => lowest = boundaries.pop().map_or(0, |failed| failed + 1),
            }
        }
        Ok(None)
    }
}

/// Lines up strings of symbols with a chart, reusing its sets.
#[derive(Default)]
pub(crate) struct Walker {
    reached: Positions,
    next: Positions,
}

impl Walker {
    /// The ends of the stretches from `start` that `symbols` derive.
    pub(crate) fn ends(
        &mut self,
        spans: &Spans,
        symbols: impl IntoIterator<Item = Symbol>,
        start: usize,
        meter: &Meter,
    ) -> Metered<Row<'_>> {
        self.reached.clear();
        self.reached.insert(start);
        for symbol in symbols {
            self.next.clear();
            spans.advance(self.reached.row(), symbol, &mut self.next, meter)?;
            std::mem::swap(&mut self.reached, &mut self.next);
            if self.reached.is_empty() {
                break;
            }
        }
        Ok(self.reached.row())
    }
}
