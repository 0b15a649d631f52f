//! `parallel-cyk`: a chart for each generation of an L-system without context, until one repeats.

use crate::Chart;
use crate::kinds::Kind;
use crate::model::Finding;
use crate::search::{Generations, Task};
use crate::support::Metered;

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Kind::Parallel(system) = task.grammar.kind() else { return Ok(Finding::Nothing) };
    Generations::decide(task, system, chart).await
}
