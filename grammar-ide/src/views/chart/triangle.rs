//! One page of a chart as a pyramid, in which each cell is over the middle of its stretch.

use grammar_engines::{Item, Page, PageTitle, Symbol};
use rustc_hash::FxHashSet;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::model::Model;
use crate::phrase::{count, grouped};
use crate::views::picture::{Ink, short_name};

/// Of a longer form only the two ends are shown.
const MOST_SYMBOLS: usize = 24;
const END_SYMBOLS: usize = 8;
const MOST_ITEMS: usize = 6;
/// A cell's items go on in a new line after this many columns.
const LINE_COLUMNS: usize = 7;

#[derive(Debug, Serialize)]
pub(super) struct Triangle {
    /// `None` stands for the middle of a long form.
    pub(super) base: Vec<Option<Entry>>,
    /// From the base up. A cell is `None` if it would start or end in the middle of a long form.
    pub(super) rows: Vec<Vec<Option<Cell>>>,
}

#[derive(Debug, Serialize)]
pub(super) struct Cell {
    start: usize,
    end: usize,
    items: Vec<Entry>,
    omitted: usize,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Entry {
    #[serde(rename = "symbol")]
    pub(super) text: String,
    pub(super) used: bool,
    #[serde(skip)]
    pub(super) ink: Ink,
}

impl Entry {
    fn of(model: &Model, symbol: Symbol, used: bool) -> Self {
        Entry { text: short_name(model, symbol), used, ink: Ink::of(model, symbol) }
    }

    fn label(text: &str) -> Self {
        Entry { text: text.to_owned(), used: false, ink: Ink::Label }
    }
}

/// The lines of text in one cell.
pub(super) type Lines = Vec<Vec<Entry>>;

impl Triangle {
    /// The triangle, and what is cut from it.
    pub(super) fn new(model: &Model, page: &Page) -> (Self, Vec<String>) {
        let length = page.base.len();
        let mut notes = Vec::new();
        let positions: Vec<Option<usize>> = if length <= MOST_SYMBOLS {
            (0..length).map(Some).collect()
        } else {
            notes.push(format!(
                "Cut: {} in the middle, of {}.",
                count(length - 2 * END_SYMBOLS, "symbol"),
                grouped(length)
            ));
            let tail = (length - END_SYMBOLS..length).map(Some);
            (0..END_SYMBOLS).map(Some).chain([None]).chain(tail).collect()
        };
        let is_shown = |item: &Item| positions.contains(&Some(item.start));
        let used: FxHashSet<Item> = page.used.iter().copied().filter(is_shown).collect();
        let cell = |ends: &[Option<usize>]| {
            Some(Cell::new(model, page, &used, (*ends.first()?)?, (*ends.last()?)? + 1))
        };
        let rows: Vec<Vec<Option<Cell>>> =
            (1..=positions.len()).map(|span| positions.windows(span).map(cell).collect()).collect();
        if rows.iter().flatten().flatten().any(|cell| cell.omitted > 0) {
            notes.push("Cut: +n stands for n more items of a cell.".to_owned());
        }
        if matches!(page.title, PageTitle::Version { .. })
            && (1..=MOST_SYMBOLS).contains(&length)
            && rows.iter().flatten().flatten().all(|cell| cell.items.is_empty())
        {
            notes.push("Empty: no rule with one symbol on its left fits here.".to_owned());
        }
        let symbol = |position: usize| Entry::of(model, page.base[position], false);
        let base = positions.iter().map(|position| position.map(symbol)).collect();
        (Triangle { base, rows }, notes)
    }

    pub(super) fn pieces(&self) -> usize {
        let items: usize = self.rows.iter().flatten().flatten().map(|cell| cell.items.len()).sum();
        self.rows.iter().map(Vec::len).sum::<usize>() + items
    }

    /// What is written in each cell, from the top row down.
    pub(super) fn written_rows(&self) -> Vec<Vec<Lines>> {
        let lines = |cell: &Option<Cell>| {
            cell.as_ref().map_or_else(|| vec![vec![Entry::label("⋯")]], Cell::lines)
        };
        self.rows.iter().rev().map(|row| row.iter().map(lines).collect()).collect()
    }

    /// What is written under the triangle.
    pub(super) fn written_base(&self) -> Vec<Entry> {
        let entries = self.base.iter().cloned();
        let entries = entries.map(|entry| entry.unwrap_or_else(|| Entry::label("⋯")));
        entries.chain(self.base.is_empty().then(|| Entry::label("ε"))).collect()
    }
}

impl Cell {
    fn new(model: &Model, page: &Page, used: &FxHashSet<Item>, start: usize, end: usize) -> Self {
        let is_used = |symbol| used.contains(&Item { symbol, start, end });
        let mut symbols = page.cell(start, end);
        // That a symbol derives itself is news only where the steps are counted.
        if end == start + 1 && !matches!(page.title, PageTitle::Generation { .. }) {
            symbols.retain(|&symbol| symbol != page.base[start]);
        }
        symbols.sort_by_key(|&symbol| !is_used(symbol));
        let shown = if symbols.len() > MOST_ITEMS { MOST_ITEMS - 1 } else { symbols.len() };
        let entry = |&symbol: &Symbol| Entry::of(model, symbol, is_used(symbol));
        let items = symbols[..shown].iter().map(entry).collect();
        Cell { start, end, items, omitted: symbols.len() - shown }
    }

    fn lines(&self) -> Lines {
        let more = (self.omitted > 0).then(|| Entry::label(&format!("+{}", self.omitted)));
        let (mut lines, mut columns): (Lines, usize) = (Vec::new(), 0);
        for entry in self.items.iter().cloned().chain(more) {
            columns += 1 + entry.text.width();
            match lines.last_mut() {
                Some(line) if columns <= LINE_COLUMNS => line.push(entry),
                _ => {
                    columns = entry.text.width();
                    lines.push(vec![entry]);
                }
            }
        }
        lines
    }
}
