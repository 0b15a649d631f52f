//! Tables for display, such as an LL table. Whoever shows one gives its ids their names.

use crate::{RuleId, Symbol};

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub title: Phrase,
    pub header: Vec<Phrase>,
    /// Each as long as the header.
    pub rows: Vec<Vec<Phrase>>,
    /// How many further rows there are.
    pub omitted: usize,
}

/// Terms to be shown with spaces between them.
pub type Phrase = Vec<Term>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Symbol(Symbol),
    Rule(RuleId),
    /// A component, by its name.
    Group(usize),
    Number(usize),
    Fixed(&'static str),
}
