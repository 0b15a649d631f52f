//! Derives forms in the order of the shortest word that they could lead to. Once every state that
//! is left has a bound above n, all the words of length n have been met.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::Word;
use super::chomsky_lister::ChomskyLister;
use super::l_system_graph::LSystemGraph;
use super::move_graph::MoveGraph;
use crate::kinds::Kind;
use crate::model::FormStore;
use crate::support::{Instant, Meter, Metered};
use crate::{Decider, Exhausted, Grammar, Symbol};

/// The derivations of a grammar, as a graph of states that are packed into strings.
pub(super) trait StateGraph {
    fn each_start(&self, meter: &Meter, visit: VisitState) -> Metered<()>;

    fn each_successor(&self, state: &[Symbol], meter: &Meter, visit: VisitState) -> Metered<()>;

    /// No word that the state leads to is shorter; `None` if it leads to none.
    fn bound(&self, state: &[Symbol]) -> Option<usize>;

    fn word(&self, state: &[Symbol]) -> Option<Word>;

    /// Whether some bound may have endlessly many states.
    fn may_be_endless(&self) -> bool;
}

pub(super) type VisitState<'a> = &'a mut dyn FnMut(&[Symbol]) -> Metered<()>;

/// Where a bound may have endlessly many states, one in so many is picked by its size alone, so
/// that the longer words are met too.
const DETOUR_INTERVAL: usize = 4;
/// How many times shorter the plain search's turn is than that of a [`ChomskyLister`].
const PLAIN_TURN_DIVISOR: u32 = 4;
pub(super) const CLOCK_INTERVAL: usize = 64;
pub(super) const WORD_BYTES: usize = 80;

/// The words met so far, for the lengths that have not been handed out.
#[derive(Default)]
pub(super) struct Found {
    by_length: BTreeMap<usize, FxHashSet<Word>>,
    handed_out: usize,
}

impl Found {
    pub(super) fn contains(&self, length: usize, word: &[Symbol]) -> bool {
        self.by_length.get(&length).is_some_and(|words| words.contains(word))
    }

    /// Returns whether the word is new.
    pub(super) fn insert(&mut self, length: usize, word: Word) -> bool {
        length >= self.handed_out && self.by_length.entry(length).or_default().insert(word)
    }

    pub(super) fn take(&mut self, length: usize) -> Vec<Word> {
        self.handed_out = length + 1;
        self.by_length.remove(&length).into_iter().flatten().collect()
    }

    pub(super) fn take_all(&mut self) -> Vec<Word> {
        std::mem::take(&mut self.by_length).into_values().flatten().collect()
    }
}

pub(super) struct Frontier<'a> {
    grammar: &'a Grammar,
    /// A Chomsky grammar's own search, until it runs out of memory.
    chomsky: Option<ChomskyLister<'a>>,
    /// Made on first use, so that it is within the budget.
    graph: Option<Box<dyn StateGraph + 'a>>,
    states: States,
    pub(super) found: Found,
    /// An expansion that was cut short has lost states, so the search cannot go on.
    stopped: Option<Exhausted>,
}

struct States {
    store: FormStore,
    expanded: Vec<bool>,
    /// Bound, size and number.
    by_bound: BinaryHeap<Reverse<(usize, u32, u32)>>,
    by_size: BinaryHeap<Reverse<(u32, u32)>>,
}

impl<'a> Frontier<'a> {
    pub(super) fn new(decider: &'a Decider) -> Self {
        let grammar = decider.grammar();
        let chomsky = matches!(grammar.kind(), Kind::Sequential(_))
            .then(|| ChomskyLister::new(grammar, decider.analyses.pruning(grammar)));
        let (expanded, by_bound, by_size) = Default::default();
        let states = States { store: FormStore::new(), expanded, by_bound, by_size };
        Frontier { grammar, chomsky, graph: None, states, found: Found::default(), stopped: None }
    }

    pub(super) fn is_finished(&self) -> bool {
        let is_dry =
            self.stopped.is_none() && self.graph.is_some() && self.states.by_bound.is_empty();
        (is_dry || self.chomsky.as_ref().is_some_and(ChomskyLister::is_finished))
            && self.found.by_length.is_empty()
    }

    /// Searches for about as long as `turn`. Returns whether all words of `length` are found.
    pub(super) fn complete(
        &mut self,
        length: usize,
        mut turn: Duration,
        meter: &Meter,
    ) -> Metered<bool> {
        if let Some(mut chomsky) = self.chomsky.take() {
            match chomsky.complete(length, &mut self.found, turn, meter) {
                // Where a length may stay open, the plain search goes on to meet longer words.
                Ok(false) if chomsky.may_be_endless() && self.stopped.is_none() => {
                    (self.chomsky, turn) = (Some(chomsky), turn / PLAIN_TURN_DIVISOR);
                }
                Ok(is_complete) => {
                    self.chomsky = Some(chomsky);
                    return Ok(is_complete);
                }
                Err(Exhausted::Memory) if chomsky.may_be_endless() => {}
                Err(part) => self.stopped = Some(part),
            }
        }
        let result = self.stopped.map_or_else(|| self.search(length, turn, meter), Err);
        self.stopped = result.err();
        match result {
            Err(Exhausted::Memory) if self.chomsky.is_some() => Ok(false),
            other => other,
        }
    }

    fn search(&mut self, length: usize, turn: Duration, meter: &Meter) -> Metered<bool> {
        let started = Instant::now();
        let Frontier { grammar, graph, states, found, .. } = self;
        let is_new = graph.is_none();
        let graph = match graph {
            Some(graph) => &**graph,
            None => &**graph.insert(match LSystemGraph::new(grammar) {
                Some(graph) => Box::new(graph),
                None => Box::new(MoveGraph::new(grammar)),
            }),
        };
        let takes_detours = graph.may_be_endless();
        let mut reach = |states: &mut States, state: &[Symbol]| {
            meter.tick(16 + state.len())?;
            let Some(bound) = graph.bound(state) else { return Ok(()) };
            if states.add(state, bound, takes_detours, meter)?
                && let Some(word) = graph.word(state)
            {
                meter.reserve(WORD_BYTES + size_of_val(&*word))?;
                found.insert(word.iter().filter(|&&s| grammar.is_terminal(s)).count(), word);
            }
            Ok(())
        };
        if is_new {
            graph.each_start(meter, &mut |state| reach(states, state))?;
        }
        let mut state = Vec::new();
        for picks in 1usize.. {
            if picks % CLOCK_INTERVAL == 0 && started.elapsed() > turn {
                return Ok(false);
            }
            let Some(id) = states.pick(length, picks % DETOUR_INTERVAL == 0) else { break };
            if !std::mem::replace(&mut states.expanded[id], true) {
                state.clear();
                state.extend_from_slice(states.store.get(id));
                graph.each_successor(&state, meter, &mut |next| reach(states, next))?;
            }
        }
        Ok(true)
    }
}

impl States {
    /// Returns whether the state is new.
    fn add(
        &mut self,
        state: &[Symbol],
        bound: usize,
        by_size: bool,
        meter: &Meter,
    ) -> Metered<bool> {
        if self.store.find(state).is_some() {
            return Ok(false);
        }
        let (size, id) = (state.len() as u32, self.store.add(state, meter)? as u32);
        self.expanded.push(false);
        self.by_bound.push(Reverse((bound, size, id)));
        self.by_size.extend(by_size.then_some(Reverse((size, id))));
        Ok(true)
    }

    /// The next state to expand, as long as some state could lead to a word of this length.
    fn pick(&mut self, length: usize, detour: bool) -> Option<usize> {
        let &Reverse((_, _, id)) = self.by_bound.peek().filter(|next| next.0.0 <= length)?;
        if detour && let Some(Reverse((_, smallest))) = self.by_size.pop() {
            return Some(smallest as usize);
        }
        self.by_bound.pop();
        Some(id as usize)
    }
}
