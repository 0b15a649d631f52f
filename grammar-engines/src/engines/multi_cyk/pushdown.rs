//! Whether a free component can finish in the same step as the one that gives the word.
//!
//! A free component's nonterminals can pile up without end, so a search over tuples need not
//! stop. But they form a stack, and the other component's forms act as the states of a pushdown
//! automaton, whose emptiness is decidable. With two components that settles the question; with
//! more it is a necessary condition.

use crate::chart::{Spans, Walker};
use crate::kinds::{Multigenerative, RulesByLeft};
use crate::model::FormStore;
use crate::search::Task;
use crate::support::{Lists, Memo, Meter, Metered};
use crate::{MultiSystem, RuleId, Symbol};

/// Erasing rules can make the states endless too, and then the search has to do without this.
const MOST_WORK_WITH_ERASING: usize = 300_000;

/// A state, and the free nonterminal on top of the stack.
type Goal = (usize, Symbol);

/// A goal under way: the free rule chosen for it has been worked off up to `dot`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    goal: Goal,
    rule: RuleId,
    dot: usize,
    state: usize,
}

/// Hands out each progress once.
struct Agenda {
    open: Vec<Progress>,
    seen: Memo<Progress, ()>,
}

impl Agenda {
    fn add(&mut self, items: impl IntoIterator<Item = Progress>, meter: &Meter) -> Metered<()> {
        for progress in items {
            meter.tick(32)?;
            if self.seen.get(&progress).is_none() {
                meter.reserve(size_of::<Progress>())?;
                self.seen.add(progress, (), meter)?;
                self.open.push(progress);
            }
        }
        Ok(())
    }
}

pub(super) fn may_finish_together(
    task: Task,
    system: &MultiSystem,
    spans: &Spans,
    aim: usize,
    free: usize,
) -> bool {
    let erases = task.grammar.rules.iter().any(|rule| rule.group == aim && rule.contracts());
    let meter =
        &if erases { task.meter.attempt(MOST_WORK_WITH_ERASING) } else { task.meter.fork() };
    let (relation, rules) =
        (Multigenerative::new(task.grammar, system), RulesByLeft::new(task.grammar));
    let task = Task { meter, ..task };
    Automaton { task, system, spans, relation, rules, aim, free, states: FormStore::new() }
        .accepts()
        .unwrap_or(true)
}

struct Automaton<'a> {
    task: Task<'a>,
    system: &'a MultiSystem,
    spans: &'a Spans,
    relation: Multigenerative<'a>,
    rules: RulesByLeft,
    aim: usize,
    free: usize,
    states: FormStore,
}

impl Automaton<'_> {
    fn accepts(&mut self) -> Metered<bool> {
        let Task { grammar, word, meter, .. } = self.task;
        let root = (
            self.states.add(&[self.system.starts[self.aim]], meter)?,
            self.system.starts[self.free],
        );
        // For each goal, who waits for it, and the states in which its nonterminal is gone.
        let mut waiting: Lists<Goal, Progress> = Lists::new();
        let mut results: Lists<Goal, usize> = Lists::new();
        let mut reached = Memo::new();
        let mut agenda = Agenda { open: Vec::new(), seen: Memo::new() };
        agenda.add(self.first_moves(root)?, meter)?;
        while let Some(progress @ Progress { goal, rule, dot, state }) = agenda.open.pop() {
            let resumed =
                |waiting: Progress, state| Progress { dot: waiting.dot + 1, state, ..waiting };
            match grammar.rule(rule).right().get(dot) {
                Some(&symbol) if grammar.is_terminal(symbol) => {
                    agenda.add([resumed(progress, state)], meter)?
                }
                Some(&symbol) => {
                    let inner = (state, symbol);
                    if waiting.of(&inner).next().is_none() {
                        agenda.add(self.first_moves(inner)?, meter)?;
                    }
                    waiting.push(inner, progress, meter)?;
                    agenda.add(results.of(&inner).map(|end| resumed(progress, end)), meter)?;
                }
                None if goal == root && self.states.get(state) == word => return Ok(true),
                None if reached.get(&(goal, state)).is_some() => {}
                None => {
                    reached.add((goal, state), (), meter)?;
                    results.push(goal, state, meter)?;
                    agenda.add(waiting.of(&goal).map(|outer| resumed(outer, state)), meter)?;
                }
            }
        }
        Ok(false)
    }

    fn first_moves(&mut self, goal @ (state, top): Goal) -> Metered<Vec<Progress>> {
        let Task { grammar, word, meter, .. } = self.task;
        let form = self.states.get(state).to_vec();
        let Some(leftmost) = form.iter().position(|&symbol| grammar.is_nonterminal(symbol)) else {
            return Ok(Vec::new());
        };
        let mut moves = Vec::new();
        for &own in self.rules.of(form[leftmost]) {
            let next =
                [&form[..leftmost], grammar.rule(own).right(), &form[leftmost + 1..]].concat();
            if !Walker::default()
                .ends(self.spans, next.iter().copied(), 0, meter)?
                .contains(word.len())
            {
                continue;
            }
            let state =
                self.states.find(&next).map_or_else(|| self.states.add(&next, meter), Ok)?;
            meter.tick(self.system.syncs.len() * self.rules.of(top).len())?;
            let together = |&&rule: &&RuleId| {
                let mut syncs = self.system.syncs.iter();
                syncs.any(|sync| {
                    self.relation.allows(sync, self.aim, own)
                        && self.relation.allows(sync, self.free, rule)
                })
            };
            moves.extend(self.rules.of(top).iter().filter(together).map(|&rule| Progress {
                goal,
                rule,
                dot: 0,
                state,
            }));
        }
        Ok(moves)
    }
}
