//! What engines work out about a grammar once, and keep for later words.

use std::sync::OnceLock;

use crate::budget::{Meter, Metered};
use crate::chart::BareRules;
use crate::engines::Task;
use crate::engines::cd_ll::LookupTable;
use crate::engines::controlled_lr::ParseTables;
use crate::engines::counting::Equations;
use crate::mirror::Mirror;
use crate::search::Neighbours;
use crate::{CdSystem, Grammar};

/// The work that a parser's table may take: it is built as the user types.
const TABLE_WORK: usize = 20_000_000;

#[derive(Default)]
pub(crate) struct Tables {
    bare_rules: OnceLock<BareRules>,
    neighbours: OnceLock<Neighbours>,
    mirror: OnceLock<Box<Mirror>>,
    equations: OnceLock<Option<Equations>>,
    lookup: OnceLock<Option<LookupTable>>,
    parse: OnceLock<Option<ParseTables>>,
}

impl Tables {
    pub(crate) fn mirror(&self, grammar: &Grammar) -> &Mirror {
        self.mirror.get_or_init(|| Box::new(Mirror::of(grammar)))
    }

    /// `None` if there are too many.
    pub(crate) fn equations(&self, grammar: &Grammar) -> Option<&Equations> {
        self.equations.get_or_init(|| Equations::new(grammar)).as_ref()
    }

    /// `None` if the system asks for no table, or if it would be too large.
    pub(crate) fn lookup(&self, grammar: &Grammar, system: &CdSystem) -> Option<&LookupTable> {
        self.lookup
            .get_or_init(|| {
                LookupTable::new(grammar, system, &Meter::for_table(TABLE_WORK)).ok()?
            })
            .as_ref()
    }

    /// `None` if they would be too large.
    pub(crate) fn parse(&self, grammar: &Grammar) -> Option<&ParseTables> {
        self.parse
            .get_or_init(|| ParseTables::new(grammar, &Meter::for_table(TABLE_WORK)).ok())
            .as_ref()
    }
}

impl<'a> Task<'a> {
    pub(crate) fn bare_rules(self) -> &'a BareRules {
        self.tables.bare_rules.get_or_init(|| BareRules::new(self.grammar))
    }

    /// A table that the budget cut short is not kept.
    pub(crate) fn neighbours(self) -> Metered<&'a Neighbours> {
        let cell = &self.tables.neighbours;
        match cell.get() {
            Some(table) => Ok(table),
            None => {
                Neighbours::new(self.grammar, self.meter).map(|table| cell.get_or_init(|| table))
            }
        }
    }
}
