//! One page of a chart as a pyramid, in which each cell is over the middle of its stretch.

use std::ops::Range;

use grammar_engines::{Item, Page, PageTitle, RuleId, Symbol};
use rustc_hash::FxHashMap;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::model::Model;
use crate::phrase::{count, grouped};
use crate::sorting::Arrange;
use crate::views::picture::{Ink, short_name};

/// Of a longer form only the two ends are shown, and the symbols around the focus.
const MOST_SYMBOLS: usize = 36;
const END_SYMBOLS: usize = 8;
pub(in crate::views) const FOCUS_SYMBOLS: usize = 12;
const MOST_ITEMS: usize = 6;
/// A cell's items go on in a new line after this many columns.
const LINE_COLUMNS: usize = 7;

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

#[derive(Debug, Serialize)]
pub(in crate::views) struct Cell {
    pub(in crate::views) start: usize,
    pub(in crate::views) end: usize,
    pub(in crate::views) items: Vec<Entry>,
    omitted: usize,
    /// Stands for the omitted items.
    #[serde(skip)]
    pub(in crate::views) more: Option<Entry>,
}

#[derive(Clone, Debug, Serialize)]
pub(in crate::views) struct Entry {
    #[serde(rename = "symbol")]
    pub(in crate::views) text: String,
    pub(super) used: bool,
    /// The step in which it is rewritten together with other items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) step: Option<usize>,
    /// It seems to accept the word, and does not.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) unconfirmed: bool,
    #[serde(flatten)]
    pub(in crate::views) origin: Option<Origin>,
    #[serde(skip)]
    pub(super) ink: Ink,
    /// Names it within its page.
    #[serde(skip)]
    pub(in crate::views) key: Option<String>,
}

/// Why an item is in its cell.
#[derive(Clone, Debug, Serialize)]
pub(in crate::views) struct Origin {
    pub(in crate::views) why: String,
    #[serde(skip)]
    pub(in crate::views) rule: Option<RuleId>,
    /// The keys of the items and cells that it came from.
    #[serde(skip)]
    pub(in crate::views) sources: Vec<String>,
    /// The keys of the items that are rewritten in the same step.
    #[serde(skip)]
    pub(in crate::views) partners: Vec<String>,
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

/// A cell as it is written: its indices, and its lines of items.
pub(super) struct Written {
    pub(super) indices: Option<String>,
    pub(super) length: usize,
    pub(super) lines: Vec<Vec<Entry>>,
}

/// As textbooks name a cell: its first and last position, counted from 1.
pub(in crate::views) fn indices(start: usize, end: usize) -> String {
    format!("{},{end}", start + 1)
}

pub(in crate::views) fn item_key(Item { symbol, start, end }: Item) -> String {
    format!("{}:{}", indices(start, end), symbol.index())
}

impl Entry {
    fn of(model: &Model, item: Item, marks: &Marks) -> Self {
        Entry {
            used: marks.used.contains_key(&item),
            step: marks.used.get(&item).copied().flatten(),
            unconfirmed: marks.unconfirmed.contains(&item),
            ink: Ink::of(model, item.symbol),
            key: Some(item_key(item)),
            ..Entry::label(&short_name(model, item.symbol))
        }
    }

    fn label(text: &str) -> Self {
        let (used, step, unconfirmed, origin, key) = Default::default();
        Entry { text: text.to_owned(), used, step, unconfirmed, origin, ink: Ink::Label, key }
    }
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
        let cell = |ends: &[Option<usize>]| {
            Some(Cell::new(model, page, marks, origin, (*ends.first()?)?..(*ends.last()?)? + 1))
        };
        let rows: Vec<Vec<Option<Cell>>> =
            (1..=positions.len()).map(|span| positions.windows(span).map(cell).collect()).collect();
        let is_filled =
            |row: &Vec<Option<Cell>>| row.iter().flatten().any(|cell| !cell.items.is_empty());
        // A word's one chart keeps its empty top, since that is what rejects the word.
        let drawn_rows = match page.title {
            PageTitle::Word | PageTitle::Component(_) => rows.len(),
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

    fn notes(&self, length: usize) -> Vec<String> {
        let hidden = length - self.positions.iter().flatten().count();
        let cut = (hidden > 0).then(|| {
            format!("Cut: {} in the middle, of {}.", count(hidden, "symbol"), grouped(length))
        });
        let crowded = (self.cells().any(|cell| cell.omitted > 0))
            .then(|| "Cut: +n stands for n more items of a cell.".to_owned());
        let which = if hidden > 0 { "cells over these symbols" } else { "cells" };
        let empty = (self.drawn_rows < self.rows.len()).then(|| match self.drawn_rows {
            0 => format!("All {which} are empty, and are not drawn."),
            _ => format!("The higher {which} are empty, and are not drawn."),
        });
        [cut, crowded, empty].into_iter().flatten().collect()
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

impl Cell {
    fn new(
        model: &Model,
        page: &Page,
        marks: &Marks,
        origin: &dyn Fn(Item) -> Option<Origin>,
        Range { start, end }: Range<usize>,
    ) -> Self {
        let item = |symbol: Symbol| Item { symbol, start, end };
        let mut symbols = page.cell(start, end);
        // That a symbol derives itself is news only where the steps are counted.
        if end == start + 1 && !matches!(page.title, PageTitle::Generation { .. }) {
            symbols.retain(|&symbol| symbol != page.base[start]);
        }
        symbols.arrange_by_key(|&symbol| {
            !marks.used.contains_key(&item(symbol)) && !marks.unconfirmed.contains(&item(symbol))
        });
        let shown = if symbols.len() > MOST_ITEMS { MOST_ITEMS - 1 } else { symbols.len() };
        let (shown, rest) = symbols.split_at(shown);
        let entry = |&symbol: &Symbol| Entry {
            origin: origin(item(symbol)),
            ..Entry::of(model, item(symbol), marks)
        };
        let more = (!rest.is_empty()).then(|| {
            let why = format!("The cell also holds `{}`.", model.names.spell_some(rest, 60));
            Entry {
                origin: Some(Origin { why, rule: None, sources: Vec::new(), partners: Vec::new() }),
                key: Some(format!("{}:more", indices(start, end))),
                ..Entry::label(&format!("+{}", rest.len()))
            }
        });
        Cell { start, end, items: shown.iter().map(entry).collect(), omitted: rest.len(), more }
    }

    fn written(&self) -> Written {
        let (mut lines, mut columns): (Vec<Vec<Entry>>, usize) = (Vec::new(), 0);
        for entry in self.items.iter().chain(&self.more).cloned() {
            columns += 1 + entry.text.width();
            match lines.last_mut() {
                Some(line) if columns <= LINE_COLUMNS => line.push(entry),
                _ => {
                    columns = entry.text.width();
                    lines.push(vec![entry]);
                }
            }
        }
        let indices = Some(indices(self.start, self.end));
        Written { indices, length: self.end - self.start, lines }
    }
}
