//! Tables for display, such as an LL table. Whoever shows one gives its ids their names.

use crate::{RuleId, Symbol};

/// A parser's table, or the like, for display.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// What it is the table of.
    pub title: Phrase,
    /// The headings of the columns.
    pub header: Vec<Phrase>,
    /// Each as long as the header.
    pub rows: Vec<Vec<Phrase>>,
    /// How many further rows there are.
    pub omitted: usize,
}

/// Terms to be shown with spaces between them.
pub type Phrase = Vec<Term>;

/// One piece of a [`Phrase`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// A symbol, by its name.
    Symbol(Symbol),
    /// A rule, written out.
    Rule(RuleId),
    /// A component, by its name.
    Group(usize),
    /// A number.
    Number(usize),
    /// Text that is the same for every grammar.
    Fixed(&'static str),
}

impl Table {
    const MOST_ROWS: usize = 200;

    pub(crate) fn new(
        title: Phrase,
        header: &[&'static str],
        mut rows: impl Iterator<Item = Vec<Phrase>>,
    ) -> Self {
        let header = header.iter().map(|&heading| vec![Term::Fixed(heading)]).collect();
        Table {
            title,
            header,
            rows: rows.by_ref().take(Self::MOST_ROWS).collect(),
            omitted: rows.count(),
        }
    }
}

impl Term {
    pub(crate) fn symbols(symbols: &[Symbol]) -> Phrase {
        symbols.iter().copied().map(Term::Symbol).collect()
    }

    /// A lookahead of `length` symbols, which holds fewer only at the end of the word.
    pub(crate) fn lookahead(symbols: &[Symbol], length: usize) -> Phrase {
        let end = (symbols.len() < length).then_some(Term::Fixed("⊣"));
        Term::symbols(symbols).into_iter().chain(end).collect()
    }

    pub(crate) fn joined(
        phrases: impl IntoIterator<Item = Phrase>,
        separator: &'static str,
    ) -> Phrase {
        phrases.into_iter().collect::<Vec<_>>().join(&Term::Fixed(separator))
    }
}
