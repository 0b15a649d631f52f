//! A cell of a chart, and its items.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use grammar_engines::{Item, Page, PageTitle, RuleId, Symbol};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthStr;

use super::Marks;
use crate::model::Model;
use crate::views::picture::{Ink, short_name};

/// So many items of a cell are drawn.
const MOST_ITEMS: usize = 16;
/// A cell's items go on in a new line after this many columns.
const LINE_COLUMNS: usize = 7;

#[derive(Debug)]
pub(in crate::views) struct Cell {
    pub(in crate::views) start: usize,
    pub(in crate::views) end: usize,
    /// Those that are drawn.
    pub(in crate::views) items: Vec<Entry>,
    /// Is drawn for the other items.
    pub(in crate::views) more: Option<Entry>,
    others: Option<Others>,
}

/// Items that only JSON lists. A page can have millions, so they get their names late.
#[derive(Debug)]
struct Others {
    /// Each with whether it is used.
    symbols: Vec<(Symbol, bool)>,
    names: Arc<[String]>,
}

/// What the cells of a page are made from.
pub(super) struct Stock<'a> {
    pub(super) model: &'a Model,
    pub(super) page: &'a Page,
    pub(super) marks: &'a Marks,
    pub(super) origin: &'a dyn Fn(Item) -> Option<Origin>,
    /// By symbol, once a cell needs them.
    pub(super) names: OnceCell<Arc<[String]>>,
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

/// A cell as it is written: its indices, and its lines of items.
pub(super) struct Written {
    pub(super) indices: Option<String>,
    pub(super) length: usize,
    pub(super) lines: Vec<Vec<Entry>>,
}

/// As textbooks name a cell: its first and last position, counted from 1. The empty word
/// has a cell of its own.
pub(in crate::views) fn indices(start: usize, end: usize) -> String {
    if start == end { "ε".to_owned() } else { format!("{},{end}", start + 1) }
}

pub(in crate::views) fn item_key(Item { symbol, start, end }: Item) -> String {
    format!("{}:{}", indices(start, end), symbol.index())
}

impl Entry {
    pub(super) fn of(model: &Model, item: Item, marks: &Marks) -> Self {
        Entry {
            used: marks.used.contains_key(&item),
            step: marks.used.get(&item).copied().flatten(),
            unconfirmed: marks.unconfirmed.contains(&item),
            ink: Ink::of(model, item.symbol),
            key: Some(item_key(item)),
            ..Entry::label(&short_name(model, item.symbol))
        }
    }

    pub(super) fn label(text: &str) -> Self {
        let (used, step, unconfirmed, origin, key) = Default::default();
        Entry { text: text.to_owned(), used, step, unconfirmed, origin, ink: Ink::Label, key }
    }
}

impl Cell {
    pub(super) fn new(stock: &Stock, Range { start, end }: Range<usize>) -> Self {
        let Stock { model, page, marks, origin, names } = stock;
        let item = |symbol: Symbol| Item { symbol, start, end };
        let is_used = |symbol: Symbol| marks.used.contains_key(&item(symbol));
        let mut symbols = page.cell(start, end);
        // That a symbol derives itself is news only where the steps are counted.
        if end == start + 1 && !matches!(page.title, PageTitle::Generation { .. }) {
            symbols.retain(|&symbol| symbol != page.base[start]);
        }
        symbols.sort_by_cached_key(|&symbol| {
            !is_used(symbol) && !marks.unconfirmed.contains(&item(symbol))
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
        let all_names = || model.grammar.symbols().map(|own| short_name(model, own)).collect();
        let others = (!rest.is_empty()).then(|| Others {
            symbols: rest.iter().map(|&symbol| (symbol, is_used(symbol))).collect(),
            names: Arc::clone(names.get_or_init(all_names)),
        });
        Cell { start, end, items: shown.iter().map(entry).collect(), more, others }
    }

    pub(super) fn written(&self) -> Written {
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

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let others = self.others.iter().flat_map(|Others { symbols, names }| {
            symbols
                .iter()
                .map(|&(symbol, used)| Entry { used, ..Entry::label(&names[symbol.index()]) })
        });
        let mut fields = serializer.serialize_struct("Cell", 4)?;
        fields.serialize_field("start", &self.start)?;
        fields.serialize_field("end", &self.end)?;
        fields.serialize_field(
            "items",
            &self.items.iter().cloned().chain(others).collect::<Vec<_>>(),
        )?;
        // Programs read this field, though nothing is left out.
        fields.serialize_field("omitted", &0)?;
        fields.end()
    }
}
