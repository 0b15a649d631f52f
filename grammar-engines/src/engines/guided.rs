//! The chart-guided search, for kinds whose rules are context-free underneath.
//!
//! The chart of the bare rules says what each symbol could derive if nothing tied the rules
//! together. The search follows the kind's real moves, and drops each form that this chart
//! cannot line up with the word.

use std::cmp::Reverse;

use super::Task;
use crate::budget::{Meter, Metered};
use crate::chart::{BareRules, Filler, Spans, Walker};
use crate::search::{Guide, Rank, search_forward};
use crate::steps::moves;
use crate::{
    Chart, Derivation, Doubt, Form, Grammar, Item, Page, PageTitle, Proof, Symbol, Verdict,
};

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    let Some(moves) = moves(grammar) else { return Ok(Verdict::Unknown(Doubt::NoEngine)) };
    let rules = task.bare_rules();
    let spans = Filler::new(rules).fill(word, meter)?;
    *chart = Chart::of(vec![Page::new(PageTitle::Word, word, spans)]);
    let Page { spans, used, .. } = &mut chart.pages[0];

    let mut guide = ChartGuide { grammar, rules, spans, word, walker: Walker::default() };
    if guide.rank(&grammar.start_form(), meter)?.is_none() {
        return Ok(Verdict::Rejected(Proof::BareRules));
    }
    let verdict = search_forward(grammar, moves.as_ref(), &mut guide, meter)?;
    if let Verdict::Accepted(derivation) = &verdict {
        *used = items_of(grammar, derivation);
    }
    Ok(verdict)
}

struct ChartGuide<'a> {
    grammar: &'a Grammar,
    rules: &'a BareRules,
    spans: &'a Spans,
    word: &'a [Symbol],
    walker: Walker,
}

impl Guide for ChartGuide<'_> {
    fn rank(&mut self, form: &[Symbol], meter: &Meter) -> Metered<Option<Rank>> {
        if !self.walker.ends(self.spans, form.iter().copied(), 0, meter)?.contains(self.word.len())
        {
            return Ok(None);
        }
        // The word's length bounds the symbols that cannot vanish, so only the others are slack.
        let slack = form.iter().filter(|&&symbol| self.rules.is_nullable(symbol)).count();
        let terminals = form.iter().filter(|&&symbol| self.grammar.is_terminal(symbol)).count();
        Ok(Some(Rank { slack: Reverse(slack as u32), progress: (form.len() + terminals) as u32 }))
    }

    fn is_goal(&self, form: &[Symbol]) -> bool {
        form == self.word
    }
}

/// The stretch of the word that each symbol of a derivation tree ends as, where it is not empty.
pub(super) fn items_of(grammar: &Grammar, derivation: &Derivation) -> Vec<Item> {
    let mut form = Form::start(grammar);
    let mut children = Vec::new();
    for &rewrite in derivation.rewrites() {
        let first = form.next_occurrence().index();
        if form.apply(rewrite).is_err() {
            return Vec::new();
        }
        children.push((rewrite.at, first..form.next_occurrence().index()));
    }
    let mut items: Vec<Option<Item>> = vec![None; form.next_occurrence().index()];
    for (start, leaf) in form.occurrences().enumerate() {
        items[leaf.index()] = Some(Item { symbol: form.symbol(leaf), start, end: start + 1 });
    }
    for (parent, born) in children.into_iter().rev() {
        let mut below = items[born].iter().flatten();
        if let Some(&first) = below.next() {
            let end = below.next_back().map_or(first.end, |last| last.end);
            items[parent.index()] = Some(Item { symbol: form.symbol(parent), end, ..first });
        }
    }
    items.into_iter().flatten().collect()
}
