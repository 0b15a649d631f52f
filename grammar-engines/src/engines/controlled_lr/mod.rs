//! `controlled-lr`: an LL(1) parser for the control grammar, which calls SLR parsers that count
//! their reductions. Where it meets a conflict, the chart of possible counts takes over.

mod counts;
mod parser;
mod slr;
mod tables;

pub(crate) use tables::ParseTables;

use super::{Task, guided};
use crate::budget::Metered;
use crate::chart::Filler;
use crate::{Chart, Page, PageTitle, Proof, Verdict};

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    if let Some(tables) = task.tables.parse(grammar) {
        chart.tables = tables.display();
        if let Some(verdict) =
            parser::parse(Task { meter: &meter.attempt(usize::MAX), ..task }, tables)?
        {
            return Ok(verdict);
        }
    }
    let spans = Filler::new(task.bare_rules()).fill(word, meter)?;
    let is_possible = spans.derives(grammar.start_form()[0], 0, word.len());
    (chart.pages, chart.filled) = (vec![Page::new(PageTitle::Word, word, spans)], 1);
    if !is_possible {
        return Ok(Verdict::Rejected(Proof::BareRules));
    }
    let verdict = counts::decide(task, &chart.pages[0].spans)?;
    if let Verdict::Accepted(derivation) = &verdict {
        chart.pages[0].used = guided::items_of(grammar, derivation);
    }
    Ok(verdict)
}
