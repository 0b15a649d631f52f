//! `cd-ll`: the table-driven parser with production queues, for leftmost CD systems in mode `=m`.
//!
//! The table lists every turn that a derivation could take, so as long as it leaves one choice,
//! that choice is forced and a dead end is a proof. Otherwise the general search takes over.

mod parser;
mod table;
mod turns;

pub(crate) use table::LookupTable;

use super::{Task, guided};
use crate::budget::Metered;
use crate::{CdMode, CdSystem, Chart, Comparison, Doubt, System, Verdict};

/// The rewrites of a turn and the length of the lookahead, if the system asks for a table.
pub(crate) fn shape(system: &CdSystem) -> Option<(usize, usize)> {
    match (system.mode, system.lookahead) {
        (CdMode::Counted(Comparison::Exactly, rewrites @ 1..), Some(length @ 1..))
            if system.leftmost =>
        {
            Some((rewrites, length))
        }
        _ => None,
    }
}

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    let System::Cooperating(system) = &task.grammar.system else {
        return Ok(Verdict::Unknown(Doubt::NoEngine));
    };
    if let Some(table) = task.tables.lookup(task.grammar, system) {
        chart.tables = vec![table.display()];
        if let Some(verdict) =
            parser::parse(Task { meter: &task.meter.attempt(usize::MAX), ..task }, table)?
        {
            return Ok(verdict);
        }
    }
    guided::run(task, chart)
}
