//! `cd-ll`: the table-driven parser with production queues, for leftmost CD systems in mode `=m`.
//!
//! The table lists every turn that a derivation could take, so as long as it leaves one choice,
//! that choice is forced and a dead end is a proof. Otherwise the general search takes over.

mod parser;
mod table;
mod turns;

pub(super) use table::LookupTable;

use crate::model::Finding;
use crate::search::{Task, guided};
use crate::support::Metered;
use crate::{CdMode, CdSystem, Chart, Comparison};

/// The rewrites of a turn and the length of the lookahead, if the system asks for a table.
pub(super) fn shape(system: &CdSystem) -> Option<(usize, usize)> {
    match (system.mode, system.lookahead) {
        (CdMode::Counted(Comparison::Exactly, rewrites @ 1..), Some(length @ 1..))
            if system.leftmost =>
        {
            Some((rewrites, length))
        }
        _ => None,
    }
}

pub(super) async fn run(
    task: Task<'_>,
    table: Option<&LookupTable>,
    chart: &mut Chart,
) -> Metered<Finding> {
    if let Some(table) = table {
        chart.tables = vec![table.display()];
        if let Some(finding) = parser::parse(Task { meter: &task.meter.fork(), ..task }, table)? {
            return Ok(finding);
        }
    }
    guided::run(task, chart).await
}
