//! The derivations of an L-system. A step is made symbol by symbol, so that one which is already
//! too long waits in the queue before its choices multiply.
//!
//! With erasing rules, forms far longer than a word can lead to it. Without contexts that is
//! avoided: each new symbol is guessed to be *lasting*, with a descendant in the word, or *doomed*.
//! The form holds the lasting ones, which are never more than the word is long. Of the doomed ones
//! only the set matters: all must vanish under the same tables, and what one occurrence can do,
//! all can. So each length has finitely many states, and the list is exact.
//!
//! A CD system in mode `t` that is not leftmost works the same way. Its turn rewrites all that it
//! can, so the component is a table that stays in use for as long as it has a rule for some symbol.

use super::Word;
use super::frontier::{StateGraph, VisitState};
use crate::analyses::shortest::least_lengths;
use crate::kinds::{Kind, Parallel, RulesByLeft};
use crate::support::{Meter, Metered};
use crate::{CdMode, Grammar, Rule, RuleId, Symbol, Unmatched};

const SECTION_END: Symbol = Symbol(u32::MAX);

pub(super) struct LSystemGraph<'a> {
    grammar: &'a Grammar,
    matcher: Matcher<'a>,
    tables: usize,
    unmatched: Unmatched,
    least_lengths: Vec<Option<usize>>,
    /// Whether the doomed symbols are taken out of the form.
    dooms: bool,
    /// The length of the longest left context.
    reach: usize,
}

enum Matcher<'a> {
    Tables(Parallel<'a>),
    Components(RulesByLeft),
}

/// Between two steps, `table` is `None` and only `new` and `new_doomed` hold anything.
#[derive(Clone, Default)]
struct State {
    table: Option<usize>,
    new: Vec<Symbol>,
    new_doomed: Vec<Symbol>,
    /// What is left to rewrite, after the `done` symbols that a context can still see.
    old: Vec<Symbol>,
    done: usize,
    old_doomed: Vec<Symbol>,
}

impl State {
    fn packed(&self) -> Vec<Symbol> {
        let numbers =
            [self.table.map_or(0, |table| table + 1), self.done].map(|n| Symbol(n as u32));
        [&numbers[..], &self.new, &self.new_doomed, &self.old, &self.old_doomed].join(&SECTION_END)
    }

    fn unpacked(packed: &[Symbol]) -> State {
        let mut sections = packed[3..].split(|&symbol| symbol == SECTION_END);
        let [new, new_doomed, old, old_doomed] =
            std::array::from_fn(|_| sections.next().unwrap_or_default().to_vec());
        let (table, done) = (packed[0].index().checked_sub(1), packed[1].index());
        State { table, new, new_doomed, old, done, old_doomed }
    }

    fn doom(&mut self, symbol: Symbol) {
        if let Err(at) = self.new_doomed.binary_search(&symbol) {
            self.new_doomed.insert(at, symbol);
        }
    }
}

impl<'a> LSystemGraph<'a> {
    /// `None` for a grammar that does not rewrite in parallel.
    pub(super) fn new(grammar: &'a Grammar) -> Option<Self> {
        let (matcher, tables, unmatched) = match grammar.kind() {
            Kind::Parallel(system) => {
                (Matcher::Tables(Parallel::new(grammar, system)), system.tables, system.unmatched)
            }
            Kind::Cooperating(system) if system.mode == CdMode::Terminating && !system.leftmost => {
                (Matcher::Components(RulesByLeft::new(grammar)), system.components, Unmatched::Keep)
            }
            _ => return None,
        };
        Some(LSystemGraph {
            grammar,
            matcher,
            tables,
            unmatched,
            least_lengths: least_lengths(grammar),
            dooms: !grammar.rules.iter().any(Rule::has_context),
            reach: grammar.rules.iter().map(|rule| rule.before.len()).max().unwrap_or(0),
        })
    }

    fn may_vanish(&self, symbol: Symbol) -> bool {
        self.least_lengths[symbol.index()] == Some(0)
    }

    fn rights(&self, table: usize, form: &[Symbol], position: usize) -> Vec<Vec<Symbol>> {
        let right = |id: RuleId| self.grammar.rule(id).right().to_vec();
        let mut rights: Vec<_> = match &self.matcher {
            Matcher::Tables(parallel) => {
                parallel.matching(table, form, position).map(right).collect()
            }
            Matcher::Components(rules) => {
                rules.in_group(self.grammar, form[position], table).map(right).collect()
            }
        };
        if rights.is_empty() && self.unmatched == Unmatched::Keep {
            rights.push(vec![form[position]]);
        }
        rights
    }

    /// The ways to divide a string into its lasting symbols and its doomed ones.
    fn fates(&self, string: &[Symbol], meter: &Meter) -> Metered<Vec<State>> {
        let mut fates = vec![State::default()];
        let mut reserved = 0;
        for &symbol in string {
            meter.tick(fates.len())?;
            let mut doomed = Vec::new();
            if self.dooms && self.may_vanish(symbol) {
                let bytes = fates.len() * (size_of::<State>() + size_of_val(string));
                meter.reserve(bytes)?;
                meter.tick(bytes)?;
                reserved += bytes;
                doomed.clone_from(&fates);
                doomed.iter_mut().for_each(|fate| fate.doom(symbol));
            }
            fates.iter_mut().for_each(|fate| fate.new.push(symbol));
            if !doomed.is_empty() {
                fates.extend(doomed);
                fates.sort_by(|a, b| (&a.new, &a.new_doomed).cmp(&(&b.new, &b.new_doomed)));
                fates.dedup_by(|a, b| (&a.new, &a.new_doomed) == (&b.new, &b.new_doomed));
            }
        }
        meter.release(reserved);
        Ok(fates)
    }

    /// Takes the next old symbol off the state, and returns what it may add; `None` if the step is
    /// over.
    fn choices(
        &self,
        state: &mut State,
        table: usize,
        meter: &Meter,
    ) -> Metered<Option<Vec<State>>> {
        if let Some(symbol) = state.old_doomed.pop() {
            let mut rights = self.rights(table, &[symbol], 0);
            rights.retain(|right| right.iter().all(|&symbol| self.may_vanish(symbol)));
            let doomed = |new_doomed| State { new_doomed, ..State::default() };
            return Ok(Some(rights.into_iter().map(doomed).collect()));
        }
        if state.done == state.old.len() {
            return Ok(None);
        }
        let mut choices = Vec::new();
        for right in self.rights(table, &state.old, state.done) {
            choices.extend(self.fates(&right, meter)?);
        }
        choices.retain(|choice| !self.dooms || !choice.new.is_empty());
        state.done += 1;
        Ok(Some(choices))
    }

    fn after_step(&self, State { new, new_doomed, .. }: State, table: usize) -> State {
        let keeps_turn = |&symbol: &Symbol| match &self.matcher {
            Matcher::Tables(_) => false,
            Matcher::Components(rules) => {
                rules.in_group(self.grammar, symbol, table).next().is_some()
            }
        };
        match new.iter().chain(&new_doomed).any(keeps_turn) {
            true => {
                State { table: Some(table), old: new, old_doomed: new_doomed, ..State::default() }
            }
            false => State { new, new_doomed, ..State::default() },
        }
    }

    /// Goes on with a step until it ends, or there is a choice.
    fn advance(
        &self,
        mut state: State,
        table: usize,
        meter: &Meter,
        visit: VisitState,
    ) -> Metered<()> {
        let append = |state: &mut State, choice: &State| {
            state.new.extend(&choice.new);
            choice.new_doomed.iter().for_each(|&symbol| state.doom(symbol));
        };
        let mut reserved = 0;
        let choices = loop {
            meter.tick(32)?;
            match self.choices(&mut state, table, meter)? {
                Some(choices) if choices.len() == 1 => {
                    meter.reserve(size_of_val(&*choices[0].new))?;
                    reserved += size_of_val(&*choices[0].new);
                    append(&mut state, &choices[0]);
                }
                other => break other,
            }
        };
        meter.release(reserved);
        let Some(choices) = choices else { return visit(&self.after_step(state, table).packed()) };
        let out_of_sight = state.done.saturating_sub(self.reach);
        state.old.drain(..out_of_sight);
        state.done -= out_of_sight;
        choices.iter().try_for_each(|choice| {
            let mut next = state.clone();
            append(&mut next, choice);
            visit(&next.packed())
        })
    }
}

impl StateGraph for LSystemGraph<'_> {
    fn each_start(&self, meter: &Meter, visit: VisitState) -> Metered<()> {
        self.fates(&self.grammar.start_form(), meter)?
            .iter()
            .try_for_each(|fate| visit(&fate.packed()))
    }

    fn each_successor(&self, state: &[Symbol], meter: &Meter, visit: VisitState) -> Metered<()> {
        let state = State::unpacked(state);
        if let Some(table) = state.table {
            return self.advance(state, table, meter, visit);
        }
        let step = State { old: state.new, old_doomed: state.new_doomed, ..State::default() };
        (0..self.tables).try_for_each(|table| {
            self.advance(State { table: Some(table), ..step.clone() }, table, meter, visit)
        })
    }

    fn bound(&self, state: &[Symbol]) -> Option<usize> {
        let State { new, old, done, .. } = State::unpacked(state);
        new.iter().chain(&old[done..]).try_fold(0usize, |sum, symbol| {
            let least = self.least_lengths[symbol.index()]?.max(usize::from(self.dooms));
            Some(sum.saturating_add(least))
        })
    }

    fn word(&self, state: &[Symbol]) -> Option<Word> {
        let State { table, new, new_doomed, .. } = State::unpacked(state);
        let is_terminal = new.iter().all(|&symbol| self.grammar.is_terminal(symbol));
        (table.is_none() && new_doomed.is_empty() && is_terminal).then_some(new)
    }

    fn may_be_endless(&self) -> bool {
        !self.dooms && self.least_lengths.contains(&Some(0))
    }
}
