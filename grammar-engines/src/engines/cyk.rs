//! `cyk`: one chart, for any context-free grammar.

use crate::chart::{Filler, TreeReader, longest_viable_prefix};
use crate::model::{Certificate, Finding, Writer};
use crate::search::Task;
use crate::support::Metered;
use crate::{Chart, Item, Occurrence, Page, PageTitle, Proof};

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let rules = task.bare_rules();
    let spans = Filler::new(rules).fill(word, meter).await?;
    *chart = Chart::of(vec![Page::new(PageTitle::Word, word, spans)]);
    let Page { spans, used, .. } = &mut chart.pages[0];

    let root = Item { symbol: grammar.start_form()[0], start: 0, end: word.len() };
    if spans.derives(root.symbol, root.start, root.end) {
        let mut writer = Writer::new(grammar, meter);
        let reader = TreeReader { rules, spans, form: word, meter };
        reader.derive([(Occurrence(0), root)].into_iter(), &mut writer, used)?;
        return Ok(Finding::Derived(writer.finish()));
    }
    if !rules.is_productive(root.symbol) {
        let is_endless = grammar.symbols().map(|symbol| !rules.is_productive(symbol)).collect();
        return Ok(Finding::Certified(Certificate::Endless { is_endless }));
    }
    // The chart is already a proof, so running out of budget costs only the better reason.
    Ok(Finding::Excluded(match longest_viable_prefix(rules, spans, root.symbol, meter) {
        Ok(length) => Proof::LongestPrefix { length },
        Err(_) => Proof::BareRules,
    }))
}
