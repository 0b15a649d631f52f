//! `parallel-cyk`: a chart for each generation of an L-system without context.
//!
//! Chart 0 is the word itself. Chart `t + 1` holds a symbol over a stretch, empty or not, if one
//! of its rules lines up with that stretch in chart `t`. Each chart follows from the one before
//! and a table, and there are finitely many, so the search ends when they repeat.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Task;
use crate::budget::Metered;
use crate::chart::{Positions, Spans, Walker};
use crate::derivation::Writer;
use crate::steps::RulesByLeft;
use crate::{
    Chart, Derivation, Doubt, Item, LSystem, Occurrence, Page, PageTitle, Proof, RuleId, Symbol,
    System, Unmatched, Verdict,
};

struct Generation {
    spans: Spans,
    number: usize,
    /// The chart that this one follows from, and by which table.
    source: Option<(usize, usize)>,
}

struct Generations<'a> {
    task: Task<'a>,
    system: &'a LSystem,
    rules: RulesByLeft,
    charts: Vec<Generation>,
    by_hash: FxHashMap<u64, Vec<usize>>,
}

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    let System::Parallel(system) = &task.grammar.system else {
        return Ok(Verdict::Unknown(Doubt::NoEngine));
    };
    let rules = RulesByLeft::new(task.grammar);
    let mut generations =
        Generations { task, system, rules, charts: Vec::new(), by_hash: FxHashMap::default() };
    let found = generations.search();
    chart.filled = generations.charts.len();
    if let Ok(Some(accepted)) = found {
        return generations.retrace(accepted, chart).map(Verdict::Accepted);
    }
    let first = generations.charts.into_iter().take(Chart::MOST_PAGES);
    chart.pages = first.map(|generation| generation.into_page(task.word)).collect();
    found.map(|_| Verdict::Rejected(Proof::ChartsRepeat { charts: chart.filled }))
}

impl Generation {
    fn into_page(self, word: &[Symbol]) -> Page {
        let table = self.source.map(|(_, table)| table);
        Page::new(PageTitle::Generation { number: self.number, table }, word, self.spans)
    }
}

/// A way for a symbol to go on: its rule, or none where it is copied, and what it becomes.
type Choice<'a> = (Option<RuleId>, &'a [Symbol]);

impl Generations<'_> {
    fn choices<'b>(&'b self, symbol: &'b Symbol, table: usize) -> impl Iterator<Item = Choice<'b>> {
        let grammar = self.task.grammar;
        let rules = self.rules.in_group(grammar, *symbol, table);
        let copied = self.system.unmatched == Unmatched::Keep && rules.clone().next().is_none();
        let rewritten = rules.map(|id| (Some(id), grammar.rule(id).right()));
        rewritten.chain(copied.then_some((None, std::slice::from_ref(symbol))))
    }

    /// The first chart, in order of generation, in which the axiom derives the word.
    fn search(&mut self) -> Metered<Option<usize>> {
        let Task { grammar, word, meter, .. } = self.task;
        let mut spans = Spans::new(grammar.roles.len(), word.len(), meter)?;
        let mut end = Positions::default();
        for (start, &symbol) in word.iter().enumerate() {
            end.clear();
            end.insert(start + 1);
            spans.set(symbol, start, end.row(), meter)?;
        }
        self.keep_if_new(Generation { spans, number: 0, source: None })?;
        let mut walker = Walker::default();
        let mut current = 0;
        while let Some(Generation { spans, number, .. }) = self.charts.get(current) {
            let (axiom, number) = (self.system.axiom.iter().copied(), number + 1);
            if walker.ends(spans, axiom, 0, meter)?.contains(word.len()) {
                return Ok(Some(current));
            }
            for table in 0..self.system.tables {
                let spans = self.next_chart(&self.charts[current].spans, table, &mut walker)?;
                self.keep_if_new(Generation { spans, number, source: Some((current, table)) })?;
            }
            current += 1;
        }
        Ok(None)
    }

    fn next_chart(&self, spans: &Spans, table: usize, walker: &mut Walker) -> Metered<Spans> {
        let Task { grammar, word, meter, .. } = self.task;
        let mut next = Spans::new(grammar.roles.len(), word.len(), meter)?;
        let mut ends = Positions::default();
        for symbol in grammar.symbols() {
            let rights: Vec<&[Symbol]> =
                self.choices(&symbol, table).map(|(_, right)| right).collect();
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
        let meter = self.task.meter;
        let spans = &generation.spans;
        let same_hash = self.by_hash.entry(FxBuildHasher.hash_one(spans)).or_default();
        let mut known = same_hash.iter().any(|&index| self.charts[index].spans == *spans);
        // Tables make the charts branch. One that holds no more than another leads to nothing new.
        if self.system.tables > 1 && !known {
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

    fn retrace(mut self, accepted: usize, chart: &mut Chart) -> Metered<Derivation> {
        let Task { grammar, word, meter, .. } = self.task;
        let source = |&index: &usize| self.charts[index].source.map(|(source, _)| source);
        let path: Vec<usize> = std::iter::successors(Some(accepted), source).collect();
        let vanishing = self.vanishing_costs(&path)?;
        let mut writer = Writer::new(grammar, meter);
        let axiom = &self.system.axiom;
        let boundaries =
            self.charts[accepted].spans.split(axiom, (0, word.len()), |_, _| true, meter)?;
        let boundaries = boundaries.unwrap_or_default();
        let mut form: Vec<(Occurrence, Item)> =
            writer.start_tape().into_iter().zip(Item::along(axiom, &boundaries)).collect();
        for (depth, &index) in path.iter().enumerate() {
            let mut next = Vec::new();
            if let Some((source, table)) = self.charts[index].source {
                let below = (&self.charts[source].spans, &vanishing[depth + 1][..]);
                for &(occurrence, item) in &form {
                    self.expand((occurrence, item), table, below, &mut writer, &mut next)?;
                }
                writer.end_step();
            }
            if Chart::keeps(depth, path.len()) {
                let spans = std::mem::take(&mut self.charts[index].spans);
                let page = Generation { spans, ..self.charts[index] }.into_page(word);
                chart
                    .pages
                    .push(Page { used: form.iter().map(|&(_, item)| item).collect(), ..page });
            }
            form = next;
        }
        chart.pages.reverse();
        Ok(writer.finish())
    }

    /// For each chart of a path and each symbol, the size of its smallest tree that derives ε.
    /// Choosing by it keeps a derivation from doubling at each step when it need not.
    fn vanishing_costs(&self, path: &[usize]) -> Metered<Vec<Vec<u64>>> {
        let Task { grammar, meter, .. } = self.task;
        meter.reserve(path.len() * (8 * grammar.roles.len() + 24))?;
        let mut costs = vec![vec![u64::MAX; grammar.roles.len()]; path.len()];
        for depth in (0..path.len() - 1).rev() {
            meter.tick(grammar.roles.len() + grammar.rules.len())?;
            let Some((_, table)) = self.charts[path[depth]].source else { continue };
            for symbol in grammar.symbols() {
                let sizes = self
                    .choices(&symbol, table)
                    .map(|(_, right)| tree_size(right, &costs[depth + 1]));
                costs[depth][symbol.index()] = sizes.min().unwrap_or(u64::MAX);
            }
        }
        Ok(costs)
    }

    /// Rewrites one symbol of a generation, and appends what it becomes to `next`.
    fn expand(
        &self,
        (occurrence, item): (Occurrence, Item),
        table: usize,
        (spans, vanishing): (&Spans, &[u64]),
        writer: &mut Writer,
        next: &mut Vec<(Occurrence, Item)>,
    ) -> Metered<()> {
        let meter = self.task.meter;
        let mut best: Option<(u64, Choice, Vec<usize>)> = None;
        for choice @ (_, right) in self.choices(&item.symbol, table) {
            let Some(boundaries) =
                spans.split(right, (item.start, item.end), |_, _| true, meter)?
            else {
                continue;
            };
            let erased = Item::along(right, &boundaries).filter(|child| child.start == child.end);
            let waste =
                erased.fold(0u64, |sum, child| sum.saturating_add(vanishing[child.symbol.index()]));
            if best.as_ref().is_none_or(|(least, ..)| waste < *least) {
                best = Some((waste, choice, boundaries));
            }
            if waste == 0 {
                break;
            }
        }
        if let Some((_, (rule, right), boundaries)) = best {
            let first = rule.map_or(Ok(occurrence), |rule| writer.rewrite(rule, 0, occurrence))?;
            let children = Item::along(right, &boundaries).enumerate();
            next.extend(children.map(|(offset, child)| (first.plus(offset), child)));
        }
        Ok(())
    }
}

fn tree_size(right: &[Symbol], below: &[u64]) -> u64 {
    right.iter().fold(1, |size, symbol| size.saturating_add(below[symbol.index()]))
}
