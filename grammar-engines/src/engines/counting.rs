//! `counting`: rejects a word whose letter counts no number of uses of each rule can give.

use crate::model::Finding;
use crate::search::Task;
use crate::support::Metered;

pub(super) fn run(task: Task) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    meter.tick(word.len())?;
    meter.reserve(8 * grammar.roles.len())?;
    Ok(task.refutation().map_or(Finding::Nothing, Finding::Certified))
}
