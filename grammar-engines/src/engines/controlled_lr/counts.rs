//! The chart of possible counts: an Earley chart whose items know how many rewrites they took.
//!
//! Unit and ε cycles give a stretch endlessly many counts, so there are two passes. The first
//! drops counts from a limit on, and can accept. The second keeps only their remainders modulo a
//! period, lets comparisons among them succeed, and can reject. The counts of a stretch are
//! periodic in the end, so as the limit and the period grow, one of the two must succeed.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::chart::Spans;
use crate::kinds::RulesByLeft;
use crate::model::{Finding, Writer};
use crate::search::Task;
use crate::support::{Memo, Metered};
use crate::{Comparison, Count, Derivation, Occurrence, Proof, RuleId, Symbol};

pub(super) fn decide(task: Task, spans: &Spans) -> Metered<Finding> {
    let rules = RulesByLeft::new(task.grammar);
    let (mut limit, mut period) = (2 * task.word.len() + 4, 2usize);
    for round in 3.. {
        for period in [None, Some(period)] {
            let task = Task { meter: &task.meter.fork(), ..task };
            let mut pass = Pass::new(task, spans, &rules, limit, period);
            match pass.fill()? {
                Some(root) if period.is_none() => {
                    return pass.derivation(root).map(Finding::Derived);
                }
                None if period.is_some() || !pass.dropped_a_count => {
                    return Ok(Finding::Excluded(Proof::CallCounts));
                }
                _ => {}
            }
        }
        limit = limit.saturating_mul(2);
        period = (1..=round)
            .map(|factor| period.saturating_mul(factor))
            .find(|multiple| multiple % round == 0)
            .unwrap_or(period);
    }
    Err(crate::Exhausted::Time)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Dotted {
    rule: RuleId,
    dot: u32,
    start: u32,
    end: u32,
    /// In a component's rule the rewrites so far; in a control rule those of each call.
    counts: SmallVec<[u32; 4]>,
}

struct Entry {
    item: Dotted,
    /// The entry before the last symbol, and that symbol's own entry if it is no terminal.
    source: Option<(usize, Option<usize>)>,
}

/// What is known of a nonterminal at a position.
#[derive(Default)]
struct Demand {
    waiting: Vec<usize>,
    finished: Vec<usize>,
}

struct Pass<'a> {
    task: Task<'a>,
    spans: &'a Spans,
    rules: &'a RulesByLeft,
    limit: usize,
    period: Option<usize>,
    /// By component: whether any condition looks at its counts.
    is_counted: Vec<bool>,
    entries: Vec<Entry>,
    known: Memo<Dotted, ()>,
    results: Memo<(Symbol, u32, u32, u32), ()>,
    demands: FxHashMap<(Symbol, u32), Demand>,
    dropped_a_count: bool,
}

impl<'a> Pass<'a> {
    fn new(
        task: Task<'a>,
        spans: &'a Spans,
        rules: &'a RulesByLeft,
        limit: usize,
        period: Option<usize>,
    ) -> Self {
        let grammar = task.grammar;
        let mut is_counted =
            vec![false; grammar.rules.iter().map(|rule| rule.group + 1).max().unwrap_or(0)];
        for rule in &grammar.rules {
            for (index, call) in rule.calls.iter().enumerate() {
                if call.bound.is_some() || is_referred_to(rule, index, 0) {
                    let own_rules = rules.of(rule.right()[call.position]).iter();
                    own_rules.for_each(|&own| is_counted[grammar.rule(own).group] = true);
                }
            }
        }
        let (entries, known, results, demands) =
            (Vec::new(), Memo::new(), Memo::new(), FxHashMap::default());
        Pass {
            task,
            spans,
            rules,
            limit,
            period,
            is_counted,
            entries,
            known,
            results,
            demands,
            dropped_a_count: false,
        }
    }

    /// The entry in which the start symbol derives the word, if there is one.
    fn fill(&mut self) -> Metered<Option<usize>> {
        let Task { grammar, word, meter, .. } = self.task;
        let start_symbol = grammar.start_form()[0];
        self.predict(start_symbol, 0)?;
        let mut current = 0;
        while let Some(Entry { item, .. }) = self.entries.get(current) {
            let (rule, start, end) = (grammar.rule(item.rule), item.start, item.end);
            match rule.right().get(item.dot as usize) {
                Some(&symbol) if grammar.is_terminal(symbol) => {
                    if word.get(end as usize) == Some(&symbol) {
                        self.add(
                            Dotted { dot: item.dot + 1, end: end + 1, ..item.clone() },
                            Some((current, None)),
                        )?;
                    }
                }
                Some(&symbol) => {
                    self.predict(symbol, end)?;
                    let demand = self.demands.entry((symbol, end)).or_default();
                    demand.waiting.push(current);
                    demand
                        .finished
                        .clone()
                        .into_iter()
                        .try_for_each(|child| self.advance(current, child))?;
                }
                None if (rule.left()[0], start, end as usize) == (start_symbol, 0, word.len()) => {
                    return Ok(Some(current));
                }
                None => {
                    let result = (rule.left()[0], start, end, self.total(item));
                    if self.results.get(&result).is_none() {
                        self.results.add(result, (), meter)?;
                        let demand = self.demands.entry((result.0, start)).or_default();
                        demand.finished.push(current);
                        demand
                            .waiting
                            .clone()
                            .into_iter()
                            .try_for_each(|parent| self.advance(parent, current))?;
                    }
                }
            }
            current += 1;
        }
        Ok(None)
    }

    fn predict(&mut self, symbol: Symbol, at: u32) -> Metered<()> {
        if self.spans.ends(symbol, at as usize).is_empty()
            || self.demands.contains_key(&(symbol, at))
        {
            return Ok(());
        }
        self.demands.insert((symbol, at), Demand::default());
        for &rule in self.rules.of(symbol) {
            let group = self.task.grammar.rule(rule).group;
            let counts =
                (group > 0).then_some(u32::from(self.is_counted[group])).into_iter().collect();
            self.add(Dotted { rule, dot: 0, start: at, end: at, counts }, None)?;
        }
        Ok(())
    }

    fn add(&mut self, item: Dotted, source: Option<(usize, Option<usize>)>) -> Metered<()> {
        let meter = self.task.meter;
        meter.tick(16)?;
        if self.known.get(&item).is_none() {
            meter.reserve(2 * size_of::<Entry>() + 8 * item.counts.len())?;
            self.known.add(item.clone(), (), meter)?;
            self.entries.push(Entry { item, source });
        }
        Ok(())
    }

    /// The rewrites of a finished item; a control rule's are never counted.
    fn total(&self, item: &Dotted) -> u32 {
        if self.task.grammar.rule(item.rule).group == 0 { 0 } else { item.counts[0] }
    }

    /// The count as this pass keeps it, if it does.
    fn kept(&self, count: usize) -> Option<usize> {
        match count.checked_sub(self.limit) {
            None => Some(count),
            Some(excess) => self.period.map(|period| self.limit + excess % period),
        }
    }

    fn may_hold(&self, comparison: Comparison, count: usize, bound: usize) -> bool {
        let bound = self.kept(bound).unwrap_or(bound);
        comparison.holds(count, bound)
            || comparison != Comparison::Exactly && count.min(bound) >= self.limit
    }

    fn advance(&mut self, parent: usize, child: usize) -> Metered<()> {
        self.task.meter.tick(8)?;
        let (before, finished) = (&self.entries[parent].item, &self.entries[child].item);
        let (rule, count) = (self.task.grammar.rule(before.rule), self.total(finished));
        let mut item = Dotted { dot: before.dot + 1, end: finished.end, ..before.clone() };
        let index = item.counts.len();
        if rule.group > 0 {
            let Some(sum) = self.kept(item.counts[0] as usize + count as usize) else {
                self.dropped_a_count = true;
                return Ok(());
            };
            item.counts[0] = sum as u32;
        } else if let Some(call) =
            rule.calls.get(index).filter(|call| call.position == before.dot as usize)
        {
            let meets = |(comparison, bound)| match bound {
                Count::Number(number) => self.may_hold(comparison, count as usize, number),
                Count::OfCall(earlier) => {
                    self.may_hold(comparison, count as usize, item.counts[earlier] as usize)
                }
            };
            if !call.bound.is_none_or(meets) {
                return Ok(());
            }
            item.counts.push(count);
            // Forgetting the counts that no later call needs lets items coincide.
            for earlier in (0..=index).filter(|&earlier| !is_referred_to(rule, earlier, index + 1))
            {
                item.counts[earlier] = 0;
            }
        }
        self.add(item, Some((parent, Some(child))))
    }

    fn derivation(&self, root: usize) -> Metered<Derivation> {
        let Task { grammar, meter, .. } = self.task;
        let mut writer = Writer::new(grammar, meter);
        // Each entry, its occurrence, and whether it is a control rule's child and so starts a step.
        let mut open = vec![(root, Occurrence(0), true)];
        while let Some((mut entry, occurrence, starts_step)) = open.pop() {
            if starts_step {
                writer.end_step();
            }
            let rule = self.entries[entry].item.rule;
            let first = writer.rewrite(rule, 0, occurrence)?;
            while let Some((before, child)) = self.entries[entry].source {
                let offset = self.entries[before].item.dot as usize;
                open.extend(
                    child.map(|child| (child, first.plus(offset), grammar.rule(rule).group == 0)),
                );
                entry = before;
            }
        }
        Ok(writer.finish())
    }
}

/// Whether any call of a rule, from the one at `from` on, is compared with the one at `index`.
fn is_referred_to(rule: &crate::Rule, index: usize, from: usize) -> bool {
    rule.calls[from..]
        .iter()
        .any(|call| call.bound.is_some_and(|(_, bound)| bound == Count::OfCall(index)))
}
