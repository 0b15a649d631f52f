//! `controlled-lr`: an LL(1) parser for the control grammar, which calls SLR parsers that count
//! their reductions. Where it meets a conflict, the chart of possible counts takes over.

mod counts;
mod parser;
mod slr;
mod tables;

pub(super) use tables::ParseTables;

use crate::chart::Filler;
use crate::model::Finding;
use crate::search::{Task, guided};
use crate::support::Metered;
use crate::{Chart, Page, PageTitle, Proof};

pub(super) async fn run(
    task: Task<'_>,
    tables: Option<&ParseTables>,
    chart: &mut Chart,
) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    if let Some(tables) = tables {
        chart.tables = tables.display();
        if let Some(finding) = parser::parse(Task { meter: &meter.fork(), ..task }, tables)? {
            return Ok(finding);
        }
    }
    let spans = Filler::new(task.bare_rules()).fill(word, meter).await?;
    let is_possible = spans.derives(grammar.start_form()[0], 0, word.len());
    (chart.pages, chart.filled) = (vec![Page::new(PageTitle::Word, word, spans)], 1);
    if !is_possible {
        return Ok(Finding::Excluded(Proof::BareRules));
    }
    let finding = counts::decide(task, &chart.pages[0].spans)?;
    if let Finding::Derived(derivation) = &finding {
        chart.pages[0].used = guided::items_of(grammar, derivation);
    }
    Ok(finding)
}
