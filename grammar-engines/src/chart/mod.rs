//! CYK charts: which symbol derives which stretch of a form.

mod fill;
mod prefix;
mod spans;
mod table;
mod tree;

pub(crate) use fill::Filler;
pub(crate) use prefix::longest_viable_prefix;
pub(crate) use spans::{Spans, Walker};
pub use table::{Phrase, Table, Term};
pub(crate) use tree::TreeReader;

use crate::{RuleId, Symbol};

/// What an engine worked with, kept for display.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    /// The pages that lead to the start symbol if the word was accepted, else the first ones.
    pub pages: Vec<Page>,
    /// How many pages the engine filled, kept or not.
    pub filled: usize,
    /// What a table-driven engine has in place of pages, or beside them.
    pub tables: Vec<Table>,
}

impl Chart {
    /// More pages than this would only cost memory.
    pub(crate) const MOST_PAGES: usize = 48;

    /// A link costs next to nothing, but nobody reads further than this.
    pub(crate) const MOST_LINKS: usize = 9_999;

    /// How each version or generation after the first came about, in the order of filling, and
    /// whether its page was kept or not. They end at the ten thousandth page, and an L-system's
    /// chart has none if its word was accepted by the charts alone.
    pub fn links(&self) -> &[Link] {
        self.pages.iter().map(|page| &page.links[..]).find(|links| !links.is_empty()).unwrap_or(&[])
    }

    pub(crate) fn of(pages: Vec<Page>) -> Self {
        Chart { filled: pages.len(), pages, tables: Vec::new() }
    }

    /// Whether to keep page `index` of a path of `total`: its two ends say most.
    pub(crate) fn keeps(index: usize, total: usize) -> bool {
        index < Self::MOST_PAGES / 2 || index + Self::MOST_PAGES / 2 >= total
    }
}

/// One triangle of cells.
#[derive(Clone, Debug)]
pub struct Page {
    /// What the page is the chart of.
    pub title: PageTitle,
    /// The form under the triangle.
    pub base: Vec<Symbol>,
    /// The items that the derivation uses.
    pub used: Vec<Item>,
    pub(crate) spans: Spans,
    /// Those of the whole chart, on one of its pages, since a [`Chart`] can gain no field.
    pub(crate) links: Vec<Link>,
}

/// How a version or a generation follows from an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The earlier one, counted from 0 in the order of filling.
    pub parent: usize,
    /// For a version, the rule whose left side replaces the parent's stretch `start..end`.
    pub reduced: Option<RuleId>,
    /// The first position of that stretch.
    pub start: usize,
    /// The position after its last.
    pub end: usize,
    /// For a generation, its table; `None` where the tables are merged.
    pub table: Option<usize>,
}

impl Page {
    pub(crate) fn new(title: PageTitle, base: &[Symbol], spans: Spans) -> Self {
        Page { title, base: base.to_vec(), used: Vec::new(), spans, links: Vec::new() }
    }

    /// Whether the item's symbol derives its stretch.
    pub fn holds(&self, item: Item) -> bool {
        self.spans.holds(item.symbol, item.start, item.end)
    }

    /// The symbols that derive `base[start..end]`.
    pub fn cell(&self, start: usize, end: usize) -> Vec<Symbol> {
        self.spans.cell(start, end)
    }
}

/// What a [`Page`] is the chart of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageTitle {
    /// The word, under the bare rules.
    Word,
    /// The bare rules of one component, over the word or its part of a tuple.
    Component(usize),
    /// A version of the word, and the rule whose reduction forked it.
    Version {
        /// Counted from 1, which is the word itself.
        number: usize,
        /// `None` for the word itself.
        reduced: Option<RuleId>,
    },
    /// The symbols that derive each stretch in this many steps, the first of them from `table`.
    Generation {
        /// The number of steps.
        number: usize,
        /// `None` for the word itself, and where the tables are merged.
        table: Option<usize>,
    },
}

/// A symbol that derives the stretch `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    /// The symbol.
    pub symbol: Symbol,
    /// The first position of the stretch, counted from 0.
    pub start: usize,
    /// The position after its last.
    pub end: usize,
}
