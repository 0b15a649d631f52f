//! A claim as a deterministic automaton with counters that only go up.

use std::collections::{BTreeMap, BTreeSet};

use super::Condition::{self, All, Any, Not};
use super::elimination::eliminate;
use super::{Claim, Pattern, Sum};
use crate::Symbol;
use crate::model::{Attempted, GaveUp};
use crate::support::Meter;

const MOST_STATES: usize = 600;

/// Matches of one prefix whose tallies drift further apart than this are taken to do so for ever.
const LARGEST_LEAD: usize = 32;

/// It starts in state 0. A word is in the claim if each letter has a move, and the counters then
/// satisfy the last state's condition.
pub(crate) struct Automaton {
    pub(crate) moves: Vec<BTreeMap<Symbol, Move>>,
    /// Each is plain.
    pub(crate) conditions: Vec<Condition>,
    counters: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Move {
    pub(crate) to: usize,
    /// A counter goes up by one for each time that it stands here.
    pub(crate) ticks: Vec<usize>,
}

/// What a state does with each letter, in terms of what the states stand for.
type Successors<State> = Vec<(Symbol, State, Vec<usize>)>;

impl Automaton {
    pub(crate) fn new(claim: &Claim, meter: &Meter) -> Attempted<Self> {
        let product = |one, other, join| {
            Self::product(&Self::new(one, meter)?, &Self::new(other, meter)?, join, meter)
        };
        match claim {
            Claim::Matching(pattern, condition) => Self::matching(pattern, condition, meter),
            Claim::Union(one, other) => product(one, other, |a, b| Any(vec![a, b])),
            Claim::Intersection(one, other) => product(one, other, |a, b| All(vec![a, b])),
            Claim::Difference(one, other) => {
                product(one, other, |a, b| All(vec![a, Not(Box::new(b))]))
            }
        }
    }

    fn explore<State: Clone + Ord>(
        start: State,
        counters: usize,
        describe: impl Fn(&State) -> Attempted<(Option<Condition>, Successors<State>)>,
    ) -> Attempted<Self> {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let mut states = vec![start];
        let mut automaton = Automaton { moves: Vec::new(), conditions: Vec::new(), counters };
        while let Some(state) = states.get(automaton.moves.len()) {
            let (condition, successors) = describe(state)?;
            let condition = condition.and_then(|condition| condition.plain());
            let condition = condition.filter(|_| states.len() <= MOST_STATES);
            automaton.conditions.push(condition.ok_or(GaveUp::TooHard)?);
            let moves = successors.into_iter().map(|(letter, next, ticks)| {
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() - 1
                });
                (letter, Move { to, ticks })
            });
            automaton.moves.push(moves.collect());
        }
        Ok(automaton)
    }

    /// A state is the set of all matches of the prefix. What they agree on has been counted, and
    /// each keeps the lead of its own tallies over that.
    fn matching(pattern: &Pattern, condition: &Condition, meter: &Meter) -> Attempted<Self> {
        let mut graph = Graph { nodes: vec![Node::End], counted: Vec::new() };
        let first = graph.add(pattern, END);
        let tallied: BTreeSet<usize> = graph.nodes.iter().filter_map(Node::tally).collect();
        let condition = eliminate(condition, |variable| tallied.contains(&variable), meter)?;
        let atoms = condition.atoms();
        let matters = |&variable: &usize| atoms.iter().any(|(_, sum)| sum.factor(variable) != 0);
        graph.counted = tallied.into_iter().filter(matters).collect();
        let counters = graph.counted.len();
        let start = graph.closure(vec![(first, vec![0; counters])], meter)?;
        Self::explore(start, counters, |matches| {
            let mut endings = Vec::new();
            let mut by_letter: BTreeMap<Symbol, Vec<Match>> = BTreeMap::new();
            for (node, leads) in matches {
                if let Node::Letter(letter, next) = graph.nodes[*node] {
                    by_letter.entry(letter).or_default().push((next, leads.clone()));
                } else {
                    meter.tick(100 * atoms.len())?;
                    endings.push(condition.substituted(|variable| {
                        let counter = graph.counted.partition_point(|&own| own < variable);
                        Sum::total(leads[counter] as i64, [counter])
                    }));
                }
            }
            let mut successors = Vec::new();
            for (letter, moved) in by_letter {
                let (mut next, mut ticks) = (graph.closure(moved, meter)?, Vec::new());
                for counter in 0..counters {
                    let least = next.iter().map(|(_, leads)| leads[counter]).min().unwrap_or(0);
                    next.iter_mut().for_each(|(_, leads)| leads[counter] -= least);
                    ticks.extend(std::iter::repeat_n(counter, least));
                }
                successors.push((letter, next, ticks));
            }
            Ok((endings.into_iter().collect::<Option<_>>().map(Any), successors))
        })
    }

    /// `join` must not hold where neither side does.
    fn product(
        one: &Self,
        other: &Self,
        join: fn(Condition, Condition) -> Condition,
        meter: &Meter,
    ) -> Attempted<Self> {
        let shift = one.counters;
        let may_hold = |a: bool, b: bool| {
            let truth = |holds| if holds { Condition::TRUE } else { Condition::FALSE };
            let holds = |a, b| join(truth(a), truth(b)).plain() == Some(Condition::TRUE);
            holds(a, b) || holds(a, false) || holds(false, b)
        };
        Self::explore((Some(0), Some(0)), shift + other.counters, |&(own, others)| {
            let (first, second) = (one.condition_at(own), other.condition_at(others));
            let moves = [own.map(|at| &one.moves[at]), others.map(|at| &other.moves[at])];
            let letters: BTreeSet<_> = moves.into_iter().flatten().flat_map(|m| m.keys()).collect();
            meter.tick(100 * (letters.len() + first.atoms().len() + second.atoms().len()))?;
            let successor = |&letter: &Symbol| {
                let (a, b) = (one.step(own, letter), other.step(others, letter));
                let shifted = b.iter().flat_map(|b| &b.ticks).map(|counter| counter + shift);
                let ticks = a.iter().flat_map(|a| &a.ticks).copied().chain(shifted).collect();
                let next = (a.map(|a| a.to), b.map(|b| b.to));
                may_hold(a.is_some(), b.is_some()).then_some((letter, next, ticks))
            };
            let second = second.substituted(|counter| Sum::variable(counter + shift));
            let condition = second.map(|second| join(first.clone(), second));
            Ok((condition, letters.into_iter().filter_map(successor).collect()))
        })
    }

    /// `None` is the state after a letter that had no move.
    pub(crate) fn step(&self, state: Option<usize>, letter: Symbol) -> Option<&Move> {
        self.moves.get(state?)?.get(&letter)
    }

    pub(crate) fn condition_at(&self, state: Option<usize>) -> &Condition {
        static FALSE: Condition = Condition::FALSE;
        state.and_then(|state| self.conditions.get(state)).unwrap_or(&FALSE)
    }
}

/// A pattern as a nondeterministic automaton.
struct Graph {
    nodes: Vec<Node>,
    /// The variable of each counter, in order.
    counted: Vec<usize>,
}

const END: usize = 0;

enum Node {
    End,
    Letter(Symbol, usize),
    Tally(usize, usize),
    Fork(Vec<usize>),
}

impl Node {
    fn tally(&self) -> Option<usize> {
        if let Node::Tally(variable, _) = *self { Some(variable) } else { None }
    }
}

/// A node, and the lead for each counter.
type Match = (usize, Vec<usize>);

impl Graph {
    /// Gives the node that matches the pattern, and goes on at `next`.
    fn add(&mut self, pattern: &Pattern, next: usize) -> usize {
        let node = match pattern {
            Pattern::Letter(letter) => Node::Letter(*letter, next),
            Pattern::Tally(variable) => Node::Tally(*variable, next),
            Pattern::Choice(parts) => {
                Node::Fork(parts.iter().map(|part| self.add(part, next)).collect())
            }
            Pattern::Sequence(parts) => {
                return parts.iter().rev().fold(next, |next, part| self.add(part, next));
            }
            Pattern::Star(body) => {
                let fork = self.nodes.len();
                self.nodes.push(Node::End);
                self.nodes[fork] = Node::Fork(vec![self.add(body, fork), next]);
                return fork;
            }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Takes the matches on to their next letter, or to the end.
    fn closure(&self, mut open: Vec<Match>, meter: &Meter) -> Attempted<Vec<Match>> {
        let mut seen = BTreeSet::new();
        while let Some((node, mut leads)) = open.pop() {
            meter.tick(100 + leads.len())?;
            if !seen.insert((node, leads.clone())) {
                continue;
            }
            match self.nodes[node] {
                Node::End | Node::Letter(..) => {}
                Node::Fork(ref ways) => open.extend(ways.iter().map(|&way| (way, leads.clone()))),
                Node::Tally(variable, next) => {
                    if let Ok(counter) = self.counted.binary_search(&variable) {
                        leads[counter] += 1;
                        if leads[counter] > LARGEST_LEAD {
                            return Err(GaveUp::TooHard);
                        }
                    }
                    open.push((next, leads));
                }
            }
        }
        let waits = |(node, _): &Match| matches!(self.nodes[*node], Node::End | Node::Letter(..));
        Ok(seen.into_iter().filter(waits).collect())
    }
}
