//! What engines work out about a grammar once, and keep for later words.

use std::sync::OnceLock;

use crate::budget::Metered;
use crate::chart::BareRules;
use crate::engines::Task;
use crate::search::Neighbours;

#[derive(Default)]
pub(crate) struct Tables {
    bare_rules: OnceLock<BareRules>,
    neighbours: OnceLock<Neighbours>,
}

/// A table that a budget cut short is not kept.
fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Metered<T>) -> Metered<&T> {
    match cell.get() {
        Some(table) => Ok(table),
        None => build().map(|table| cell.get_or_init(|| table)),
    }
}

impl<'a> Task<'a> {
    pub(crate) fn bare_rules(self) -> &'a BareRules {
        self.tables.bare_rules.get_or_init(|| BareRules::new(self.grammar))
    }

    pub(crate) fn neighbours(self) -> Metered<&'a Neighbours> {
        cached(&self.tables.neighbours, || Neighbours::new(self.grammar, self.meter))
    }
}
