//! A chart for each generation of an L-system.
//!
//! Chart 0 is the word itself. Chart `t + 1` holds a symbol over a stretch, empty or not, if one
//! of its rules lines up with that stretch in chart `t`. Each chart follows from the one before
//! and a table, and there are finitely many, so the search ends when they repeat.

mod pages;
mod retrace;

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Task;
use crate::chart::{Spans, Walker};
use crate::kinds::RulesByLeft;
use crate::model::Finding;
use crate::support::{Metered, Positions};
use crate::{Chart, LSystem, Link, Page, PageTitle, Proof, RuleId, Symbol, Unmatched};

struct Generation {
    spans: Spans,
    number: usize,
    /// The chart that this one follows from, and by which table.
    source: Option<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TableUse {
    /// A chart has a successor for each table. This is exact, but the charts can multiply.
    Apart,
    /// A chart has one successor, by all tables. It holds too much, but misses nothing.
    Merged,
}

/// Contexts are ignored here. Where rules have them, the charts hold too much, but miss nothing.
pub(crate) struct Generations<'a> {
    task: Task<'a>,
    system: &'a LSystem,
    table_use: TableUse,
    rules: RulesByLeft,
    charts: Vec<Generation>,
    by_hash: FxHashMap<u64, Vec<usize>>,
    /// How many of the charts have had their successors filled.
    expanded: usize,
}

impl Generation {
    fn into_page(self, word: &[Symbol], table_use: TableUse) -> Page {
        let table = self.source.map(|(_, table)| table).filter(|_| table_use == TableUse::Apart);
        Page::new(PageTitle::Generation { number: self.number, table }, word, self.spans)
    }
}

/// A way for a symbol to go on: its rule, or none where it is copied, and what it becomes.
type Choice<'a> = (Option<RuleId>, &'a [Symbol]);

impl<'a> Generations<'a> {
    fn choices<'b>(&'b self, symbol: &'b Symbol, table: usize) -> impl Iterator<Item = Choice<'b>> {
        let grammar = self.task.grammar;
        let rules = self.rules.in_group(grammar, *symbol, table);
        let may_be_unmatched = rules.clone().all(|id| grammar.rule(id).has_context());
        let copied = self.system.unmatched == Unmatched::Keep && may_be_unmatched;
        let rewritten = rules.map(|id| (Some(id), grammar.rule(id).right()));
        rewritten.chain(copied.then_some((None, std::slice::from_ref(symbol))))
    }

    pub(crate) fn new(task: Task<'a>, system: &'a LSystem, table_use: TableUse) -> Metered<Self> {
        let Task { grammar, word, meter, .. } = task;
        let mut spans = Spans::new(grammar.roles.len(), word.len(), meter)?;
        let mut end = Positions::default();
        for (start, &symbol) in word.iter().enumerate() {
            meter.tick(4)?;
            end.clear();
            end.insert(start + 1);
            spans.set(symbol, start, end.row(), meter)?;
        }
        let (charts, by_hash) = Default::default();
        let mut generations = Generations {
            task,
            system,
            table_use,
            rules: RulesByLeft::new(grammar),
            charts,
            by_hash,
            expanded: 0,
        };
        generations.keep_if_new(Generation { spans, number: 0, source: None })?;
        Ok(generations)
    }

    /// Decides the word by the charts alone, which is exact if no rule has a context.
    pub(crate) async fn decide(
        task: Task<'a>,
        system: &'a LSystem,
        chart: &mut Chart,
    ) -> Metered<Finding> {
        let mut generations = Generations::new(task, system, TableUse::Apart)?;
        let found = generations.next_with_axiom().await;
        if let Ok(Some(accepted)) = found {
            chart.filled = generations.charts.len();
            return generations.retrace(accepted, chart).map(Finding::Derived);
        }
        *chart = generations.into_chart();
        found.map(|_| Finding::Excluded(Proof::ChartsRepeat { charts: chart.filled }))
    }

    fn branches(&self) -> bool {
        self.table_use == TableUse::Apart && self.system.tables > 1
    }

    /// Goes on to the next chart, in order of generation, in which the axiom derives the word.
    pub(crate) async fn next_with_axiom(&mut self) -> Metered<Option<usize>> {
        let Task { word, meter, .. } = self.task;
        let mut walker = Walker::default();
        while let Some(Generation { spans, number, .. }) = self.charts.get(self.expanded) {
            let (current, number) = (self.expanded, number + 1);
            let has_axiom = walker
                .ends(spans, self.system.axiom.iter().copied(), 0, meter)?
                .contains(word.len());
            let at_once = if self.branches() { 1 } else { self.system.tables.max(1) };
            for table in (0..self.system.tables).step_by(at_once) {
                let tables = table..table + at_once;
                let spans = self.next_chart(&self.charts[current].spans, tables, &mut walker)?;
                self.keep_if_new(Generation { spans, number, source: Some((current, table)) })?;
                meter.pause().await;
            }
            self.expanded += 1;
            if has_axiom {
                return Ok(Some(current));
            }
        }
        Ok(None)
    }

    /// The items of all generations so far.
    pub(crate) fn union(&self) -> Metered<Spans> {
        let Task { grammar, word, meter, .. } = self.task;
        Spans::union(
            self.charts.iter().map(|generation| &generation.spans),
            grammar.roles.len(),
            word.len(),
            meter,
        )
    }

    pub(crate) fn into_chart(self) -> Chart {
        let filled = self.charts.len();
        let sources = self.charts.iter().filter_map(|generation| generation.source);
        let links = sources.take(Chart::MOST_LINKS).map(|(parent, table)| {
            let table = (self.table_use == TableUse::Apart).then_some(table);
            Link { parent, table, ..Link::default() }
        });
        let links = links.collect();
        let first = self.charts.into_iter().take(Chart::MOST_PAGES);
        let mut pages: Vec<Page> =
            first.map(|generation| generation.into_page(self.task.word, self.table_use)).collect();
        pages[0].links = links;
        Chart { filled, ..Chart::of(pages) }
    }

    fn next_chart(
        &self,
        spans: &Spans,
        tables: Range<usize>,
        walker: &mut Walker,
    ) -> Metered<Spans> {
        let Task { grammar, word, meter, .. } = self.task;
        let mut next = Spans::new(grammar.roles.len(), word.len(), meter)?;
        let mut ends = Positions::default();
        for symbol in grammar.symbols() {
            let choices = tables.clone().flat_map(|table| self.choices(&symbol, table));
            let rights: Vec<&[Symbol]> = choices.map(|(_, right)| right).collect();
            meter.tick(word.len() * rights.len())?;
            for start in 0..=word.len() {
                ends.clear();
                for right in &rights {
                    if right.first().is_none_or(|&first| !spans.ends(first, start).is_empty()) {
                        ends.unite(walker.ends(spans, right.iter().copied(), start, meter)?);
                    }
                }
                next.set(symbol, start, ends.row(), meter)?;
            }
        }
        Ok(next)
    }

    fn keep_if_new(&mut self, generation: Generation) -> Metered<()> {
        let (meter, branches) = (self.task.meter, self.branches());
        let spans = &generation.spans;
        let same_hash = self.by_hash.entry(FxBuildHasher.hash_one(spans)).or_default();
        let mut known = same_hash.iter().any(|&index| self.charts[index].spans == *spans);
        // Tables make the charts branch. One that holds no more than another leads to nothing new.
        if branches && !known {
            meter.tick(self.charts.len() * 16 + spans.bytes())?;
            known = self.charts.iter().any(|earlier| spans.is_subset(&earlier.spans));
        }
        if known {
            meter.release(spans.bytes());
        } else {
            meter.reserve(2 * size_of::<Generation>() + 128)?;
            same_hash.push(self.charts.len());
            self.charts.push(generation);
        }
        Ok(())
    }
}
