//! One page of a chart as a pyramid, in which each cell is over the middle of its stretch.

use std::ops::Range;

use grammar_engines::{Item, Page, PageTitle, Symbol};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::cell::{Cell, Entry, Origin, Stock, Written};
use crate::model::Model;
use crate::text::phrase::{count, grouped};

/// Of a longer form only the two ends are shown, and the symbols around the focus.
const MOST_SYMBOLS: usize = 36;
const END_SYMBOLS: usize = 8;
pub(in crate::views) const FOCUS_SYMBOLS: usize = 12;
/// So many symbols at least are shown on either side of the one at which a parser is stuck.
const NEIGHBOURS: usize = 6;

#[derive(Debug, Serialize)]
pub(in crate::views) struct Triangle {
    /// `None` stands for a part of a long form that is cut.
    pub(in crate::views) base: Vec<Option<Entry>>,
    /// From the base up. A cell is `None` if it would start or end in a part that is cut.
    pub(in crate::views) rows: Vec<Vec<Option<Cell>>>,
    /// The stretch of the base that a reduction has just put in.
    #[serde(skip_serializing_if = "Option::is_none")]
    reduced: Option<Range<usize>>,
    /// The position of each column.
    #[serde(skip)]
    pub(in crate::views) positions: Vec<Option<usize>>,
    /// The rows above these are empty, and are not drawn.
    #[serde(skip)]
    drawn_rows: usize,
}

/// What a page shows besides its items.
#[derive(Default)]
pub(in crate::views) struct Marks {
    /// The derivation's items, each with its step if that rewrites several at once.
    pub(in crate::views) used: FxHashMap<Item, Option<usize>>,
    pub(in crate::views) unconfirmed: Vec<Item>,
    pub(in crate::views) reduced: Option<Range<usize>>,
    /// A position that is not cut from a long form.
    pub(in crate::views) focus: Option<usize>,
}

fn shown_positions(length: usize, focus: Option<usize>) -> Vec<Option<usize>> {
    if length <= MOST_SYMBOLS {
        return (0..length).map(Some).collect();
    }
    let first = focus.map_or(0, |focus| focus.saturating_sub(FOCUS_SYMBOLS / 2).min(length));
    let around = first..length.min(first + focus.map_or(0, |_| FOCUS_SYMBOLS));
    let mut shown: Vec<usize> =
        (0..END_SYMBOLS).chain(around).chain(length - END_SYMBOLS..length).collect();
    shown.sort_unstable();
    shown.dedup();
    let runs = shown.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| run.iter().copied().map(Some).collect::<Vec<_>>())
        .collect::<Vec<_>>()
        .join(&None)
}

impl Triangle {
    /// The triangle, and what is cut from it.
    pub(in crate::views) fn new(
        model: &Model,
        page: &Page,
        marks: &Marks,
        origin: &dyn Fn(Item) -> Option<Origin>,
    ) -> (Self, Vec<String>) {
        let positions = shown_positions(page.base.len(), marks.focus);
        let stock = Stock { model, page, marks, origin, names: Default::default() };
        let cell = |ends: &[Option<usize>]| {
            Some(Cell::new(&stock, (*ends.first()?)?..(*ends.last()?)? + 1))
        };
        let rows: Vec<Vec<Option<Cell>>> = match positions.len() {
            0 => vec![vec![Some(Cell::new(&stock, 0..0))]],
            all => (1..=all).map(|span| positions.windows(span).map(cell).collect()).collect(),
        };
        let is_filled =
            |row: &Vec<Option<Cell>>| row.iter().flatten().any(|cell| !cell.items.is_empty());
        // A word's one chart keeps its empty top, since that is what rejects the word.
        let drawn_rows = match page.title {
            PageTitle::Word | PageTitle::Component(_) => rows.len(),
            _ if page.base.is_empty() => rows.len(),
            _ => rows.iter().rposition(is_filled).map_or(0, |highest| highest + 1),
        };
        let symbol = |start: usize| {
            let entry =
                Entry::of(model, Item { symbol: page.base[start], start, end: start + 1 }, marks);
            // Only in a version does a reduction take symbols straight from the base.
            let used = entry.used && matches!(page.title, PageTitle::Version { .. });
            let is_in_cell = matches!(page.title, PageTitle::Generation { .. });
            let key = entry.key.clone().filter(|_| !is_in_cell);
            Entry { used, step: None, unconfirmed: false, key, ..entry }
        };
        let base = positions.iter().map(|position| position.map(symbol)).collect();
        let triangle =
            Triangle { base, rows, reduced: marks.reduced.clone(), positions, drawn_rows };
        let notes = triangle.notes(page.base.len());
        (triangle, notes)
    }

    /// No cells, but the word with a frame around one position, which may be its end.
    pub(in crate::views) fn of_place(model: &Model, word: &[Symbol], place: usize) -> Self {
        let first = if place > 2 * NEIGHBOURS { place - NEIGHBOURS } else { 0 };
        let shown = first..word.len().min(place + NEIGHBOURS) + 1;
        let (before, after) = (shown.start > 0, shown.end <= word.len());
        let gap = |is_cut: bool| is_cut.then_some(None);
        let positions: Vec<_> =
            gap(before).into_iter().chain(shown.map(Some)).chain(gap(after)).collect();
        let entry = |start: usize| match word.get(start) {
            Some(&symbol) => {
                Entry::of(model, Item { symbol, start, end: start + 1 }, &Marks::default())
            }
            None => Entry::label("⊣"),
        };
        let base = positions.iter().map(|position| position.map(entry)).collect();
        let reduced = Some(place..place + 1);
        Triangle { base, rows: Vec::new(), reduced, positions, drawn_rows: 0 }
    }

    fn notes(&self, length: usize) -> Vec<String> {
        let hidden = length - self.positions.iter().flatten().count();
        let cut = (hidden > 0).then(|| {
            format!("Cut: {} in the middle, of {}.", count(hidden, "symbol"), grouped(length))
        });
        let lone = (length == 0)
            .then(|| "The empty word has one cell, for the symbols that derive it.".to_owned());
        let which = if hidden > 0 { "cells over these symbols" } else { "cells" };
        let empty = (self.drawn_rows < self.rows.len()).then(|| match self.drawn_rows {
            0 => format!("All {which} are empty, and are not drawn."),
            _ => format!("The higher {which} are empty, and are not drawn."),
        });
        [cut, lone, empty].into_iter().flatten().collect()
    }

    pub(in crate::views) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows[..self.drawn_rows].iter().flatten().flatten()
    }

    pub(super) fn pieces(&self) -> usize {
        2 * self.base.len() + self.cells().map(|cell| 2 + cell.items.len()).sum::<usize>()
    }

    /// What is written in each cell, from the top row down.
    pub(super) fn written_rows(&self) -> Vec<Vec<Written>> {
        let gap = || Written { indices: None, length: 0, lines: vec![vec![Entry::label("⋯")]] };
        let written = |cell: &Option<Cell>| cell.as_ref().map_or_else(gap, Cell::written);
        let rows = self.rows[..self.drawn_rows].iter().rev();
        rows.map(|row| row.iter().map(written).collect()).collect()
    }

    /// What is written under the triangle.
    pub(super) fn written_base(&self) -> Vec<Entry> {
        let entries = self.base.iter().cloned();
        let entries = entries.map(|entry| entry.unwrap_or_else(|| Entry::label("⋯")));
        entries.chain(self.base.is_empty().then(|| Entry::label("ε"))).collect()
    }

    /// The columns of the stretch that has just been reduced.
    pub(super) fn reduced_columns(&self) -> Option<Range<usize>> {
        let reduced = self.reduced.as_ref()?;
        let is_in = |position: &Option<usize>| position.is_some_and(|at| reduced.contains(&at));
        Some(self.positions.iter().position(is_in)?..self.positions.iter().rposition(is_in)? + 1)
    }
}
