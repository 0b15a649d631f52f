//! The chart-guided search, for kinds whose rules are context-free underneath.
//!
//! The chart of the bare rules says what each symbol could derive if nothing tied the rules
//! together. The search follows the kind's real moves, and drops each form that this chart
//! cannot line up with the word, or whose symbol counts the [`Tallies`] rule out.

use std::cmp::Reverse;

use super::{Guide, Rank, State, Tallies, Task, best_first};
use crate::chart::{Filler, Spans, Walker};
use crate::kinds::{Control, Moves};
use crate::model::Finding;
use crate::support::{Meter, Metered, Progress};
use crate::{Chart, Derivation, Form, Grammar, Item, Page, PageTitle, Proof, Symbol};

/// In terminals. A form with few nonterminals has few moves, and few ways to go wrong.
const NONTERMINAL_COST: i32 = 8;

pub(crate) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Some(moves) = task.grammar.moves() else { return Ok(Finding::Nothing) };
    fill(task, chart).await?;
    search(task, moves.as_ref(), &mut chart.pages[0]).await
}

/// Gives the chart its one page, of the bare rules over the word.
pub(crate) async fn fill(task: Task<'_>, chart: &mut Chart) -> Metered<()> {
    let spans = Filler::new(task.bare_rules()).fill(task.word, task.meter).await?;
    chart.pages = vec![Page::new(PageTitle::Word, task.word, spans)];
    chart.filled = 1;
    task.meter.report(Progress::Symbols(task.word.len()));
    Ok(())
}

/// Whether the bare rules derive the word.
pub(crate) fn lines_up(task: Task<'_>, page: &Page) -> Metered<bool> {
    let (mut walker, start) = (Walker::default(), task.grammar.start_form());
    Ok(walker.ends(&page.spans, start, 0, task.meter)?.contains(task.word.len()))
}

/// Searches under the guidance of a page over the word, and marks the derivation's items on it.
pub(crate) async fn search(task: Task<'_>, moves: &dyn Moves, page: &mut Page) -> Metered<Finding> {
    if !lines_up(task, page)? {
        return Ok(Finding::Excluded(Proof::BareRules));
    }
    let longest_form = task.longest_form().unwrap_or(usize::MAX);
    let tallies =
        Tallies::new(task.grammar, task.grammar.rules.iter(), task.word, longest_form, task.meter)?;
    let walker = Walker::default();
    let mut guide = ChartGuide { task, spans: &page.spans, longest_form, tallies, walker };
    let finding = best_first(task.grammar, moves, &mut guide, task.meter).await?;
    if let Finding::Derived(derivation) = &finding {
        page.used = items_of(task.grammar, derivation);
    }
    Ok(finding)
}

struct ChartGuide<'a> {
    task: Task<'a>,
    spans: &'a Spans,
    longest_form: usize,
    tallies: Option<Tallies>,
    walker: Walker,
}

impl ChartGuide<'_> {
    fn counts_fit(&mut self, State { form, control, .. }: State, meter: &Meter) -> Metered<bool> {
        let tallies = self.tallies.as_mut().filter(|_| control == Control::BETWEEN_STEPS);
        let Some(tallies) = tallies else { return Ok(true) };
        let answer = tallies.allow(form, meter)?;
        if answer.is_none() {
            self.tallies = None;
        }
        Ok(answer.unwrap_or(true))
    }
}

impl Guide for ChartGuide<'_> {
    fn rank(&mut self, state @ State { form, .. }: State, meter: &Meter) -> Metered<Option<Rank>> {
        let lines_up = form.len() <= self.longest_form
            && self.counts_fit(state, meter)?
            && self
                .walker
                .ends(self.spans, form.iter().copied(), 0, meter)?
                .contains(self.task.word.len());
        Ok(lines_up.then(|| rank_of(self.task.grammar, self.spans, form.iter().copied())))
    }

    fn is_goal(&self, state: State) -> bool {
        state.form == self.task.word
    }
}

/// The rank of a form that lines up with the word.
pub(crate) fn rank_of(
    grammar: &Grammar,
    spans: &Spans,
    form: impl Iterator<Item = Symbol>,
) -> Rank {
    let (mut slack, mut progress) = (0, u32::MAX / 2);
    for symbol in form {
        // The word's length bounds the symbols that cannot vanish, so only the others are slack.
        slack += u32::from(spans.derives(symbol, 0, 0));
        let gain = if grammar.is_terminal(symbol) { 1 } else { -NONTERMINAL_COST };
        progress = progress.saturating_add_signed(gain);
    }
    Rank { slack: Reverse(slack), progress }
}

/// The stretch of the word that each symbol of a derivation tree ends as, where it is not empty.
pub(crate) fn items_of(grammar: &Grammar, derivation: &Derivation) -> Vec<Item> {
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
