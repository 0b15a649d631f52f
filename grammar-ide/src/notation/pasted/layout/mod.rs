//! Tells rules from headings and prose, and puts each rule in one piece.

mod headings;
mod joining;
mod leads;
mod separating;
mod sets;
mod sorting;
mod survey;
mod tails;

pub(crate) use headings::{Key, heading};

use super::facts::Facts;
use super::notes::Notes;
use super::page::Line;

pub(super) enum Item {
    Blank,
    Comment(String),
    Rule(Statement),
}

/// A rule with its alternatives, or a matrix, still as text.
#[derive(Clone, Default)]
pub(super) struct Statement {
    pub(super) line: usize,
    pub(super) label: Option<String>,
    /// Several only in a matrix.
    pub(super) productions: Vec<Production>,
    pub(super) is_matrix: bool,
    pub(super) arrow: String,
    /// Whether a `;` or `.` ended it, as in EBNF and Prolog.
    pub(super) was_terminated: bool,
    pub(super) comments: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Production {
    pub(super) left: String,
    pub(super) right: String,
}

pub(super) fn statements(items: &mut [Item]) -> impl Iterator<Item = &mut Statement> {
    items.iter_mut().filter_map(|item| match item {
        Item::Rule(statement) => Some(statement),
        _ => None,
    })
}

pub(super) fn items(lines: Vec<Line>, facts: &mut Facts, notes: &mut Notes) -> Vec<Item> {
    let lines = joining::join(lines, facts, notes);
    let lines = sets::take(lines, facts, notes);
    let (items, lexis) = sorting::sort(lines, facts, notes);
    let mut items = separating::separate(items, &lexis, facts, notes);
    tails::trim(&mut items, &lexis, facts, notes);
    items
}
