//! The tables of the table-driven engines, each built once and kept for later words.

use std::sync::OnceLock;

use super::cd_ll::{self, LookupTable};
use super::controlled_lr::ParseTables;
use crate::kinds::Kind;
use crate::support::Meter;
use crate::{Conflict, Grammar, TableTooLarge};

/// The work that a parser's table may take: it is built as the user types.
const TABLE_WORK: usize = 20_000_000;

#[derive(Default)]
pub(crate) struct ParserTables {
    lookup: OnceLock<Option<LookupTable>>,
    parse: OnceLock<Option<ParseTables>>,
}

impl ParserTables {
    /// `None` if the grammar asks for no table, or if it would be too large.
    pub(super) fn lookup(&self, grammar: &Grammar) -> Option<&LookupTable> {
        let Kind::Cooperating(system) = grammar.kind() else { return None };
        let build = || LookupTable::new(grammar, system, &Meter::for_table(TABLE_WORK)).ok()?;
        self.lookup.get_or_init(build).as_ref()
    }

    /// `None` if they would be too large.
    pub(super) fn parse(&self, grammar: &Grammar) -> Option<&ParseTables> {
        let build = || ParseTables::new(grammar, &Meter::for_table(TABLE_WORK)).ok();
        self.parse.get_or_init(build).as_ref()
    }

    pub(crate) fn conflicts(&self, grammar: &Grammar) -> Result<&[Conflict], TableTooLarge> {
        let conflicts = match grammar.kind() {
            Kind::Cooperating(system) if cd_ll::shape(system).is_some() => {
                self.lookup(grammar).map(|table| &table.conflicts[..])
            }
            Kind::Controlled(_) => self.parse(grammar).map(|tables| &tables.conflicts[..]),
            _ => Some(&[][..]),
        };
        conflicts.ok_or(TableTooLarge)
    }
}
