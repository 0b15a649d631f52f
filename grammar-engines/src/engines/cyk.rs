//! `cyk`: one chart, for any context-free grammar.

use super::Task;
use crate::budget::Metered;
use crate::chart::{Filler, TreeReader, longest_viable_prefix};
use crate::derivation::Writer;
use crate::{Chart, Item, Occurrence, Page, PageTitle, Proof, Verdict};

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    let rules = task.bare_rules();
    let spans = Filler::new(rules).fill(word, meter)?;
    *chart = Chart::of(vec![Page::new(PageTitle::Word, word, spans)]);
    let Page { spans, used, .. } = &mut chart.pages[0];

    let root = Item { symbol: grammar.start_form()[0], start: 0, end: word.len() };
    if spans.derives(root.symbol, root.start, root.end) {
        let mut writer = Writer::new(grammar, meter);
        let reader = TreeReader { rules, spans, form: word, meter };
        reader.derive([(Occurrence(0), root)].into_iter(), &mut writer, used)?;
        return Ok(Verdict::Accepted(writer.finish()));
    }
    if !rules.is_productive(root.symbol) {
        return Ok(Verdict::Rejected(Proof::EmptyLanguage));
    }
    // The chart is already a proof, so running out of budget costs only the better reason.
    Ok(Verdict::Rejected(match longest_viable_prefix(rules, spans, root.symbol, meter) {
        Ok(length) => Proof::LongestPrefix { length },
        Err(_) => Proof::BareRules,
    }))
}
