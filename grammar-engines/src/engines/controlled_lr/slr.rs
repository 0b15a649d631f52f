//! The SLR table of one component.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::analyses::{FirstFollow, Lookaheads};
use crate::kinds::RulesByLeft;
use crate::model::Conflicts;
use crate::support::{Meter, Metered};
use crate::{Action, Choice, Grammar, Phrase, RuleId, Symbol, Table, Term};

/// The next terminal, or `None` at the end of the word.
pub(super) type Next = Option<Symbol>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    /// With the state to go to, and a rule that reads on.
    Shift(usize, RuleId),
    Reduce(RuleId),
    Finish,
}

#[derive(Default)]
pub(super) struct SlrState {
    /// More than one move is a conflict.
    pub(super) moves: BTreeMap<Next, Vec<Move>>,
    pub(super) gotos: BTreeMap<Symbol, usize>,
}

/// A rule, and how much of its right side has been read.
type Dotted = (RuleId, usize);

/// The states; 0 is the first. A call has no end mark of its own, so the parser finishes on any
/// terminal that can follow a call, which `after_calls` lists.
pub(super) fn build(
    grammar: &Grammar,
    (rules, sets): (&RulesByLeft, &FirstFollow),
    start: Symbol,
    after_calls: &Lookaheads,
    meter: &Meter,
) -> Metered<Vec<SlrState>> {
    // The kernel of a state, and whether the call can finish in it.
    let mut kernels: Vec<(Vec<Dotted>, bool)> = vec![(Vec::new(), false)];
    let mut numbers = FxHashMap::default();
    let mut states: Vec<SlrState> = Vec::new();
    while let Some((kernel, finishes)) = kernels.get(states.len()).cloned() {
        let mut advancing: BTreeMap<Symbol, Vec<Dotted>> = BTreeMap::new();
        let mut state = SlrState::default();
        let mut add = |next: Next, action| state.moves.entry(next).or_default().push(action);
        let mut open = kernel;
        if states.is_empty() {
            advancing.insert(start, Vec::new());
            open.extend(rules.of(start).iter().map(|&rule| (rule, 0)));
        }
        while let Some((rule, dot)) = open.pop() {
            meter.tick(64)?;
            match grammar.rule(rule).right().get(dot) {
                Some(&symbol) => {
                    if !advancing.contains_key(&symbol) {
                        open.extend(rules.of(symbol).iter().map(|&rule| (rule, 0)));
                    }
                    advancing.entry(symbol).or_default().push((rule, dot + 1));
                }
                None => {
                    let follow = sets.follow(grammar.rule(rule).left()[0]);
                    meter.tick(64 * follow.len())?;
                    follow.iter().for_each(|next| add(next.first().copied(), Move::Reduce(rule)));
                }
            }
        }
        after_calls
            .iter()
            .filter(|_| finishes)
            .for_each(|next| add(next.first().copied(), Move::Finish));
        let mut gotos = BTreeMap::new();
        for (symbol, kernel) in advancing {
            let kernel: Vec<Dotted> =
                kernel.into_iter().collect::<BTreeSet<_>>().into_iter().collect();
            let reader = kernel.first().map(|&(rule, _)| rule);
            let target = *numbers
                .entry((kernel, states.is_empty() && symbol == start))
                .or_insert_with_key(|kernel| {
                    kernels.push(kernel.clone());
                    kernels.len() - 1
                });
            match reader.filter(|_| grammar.is_terminal(symbol)) {
                Some(rule) => add(Some(symbol), Move::Shift(target, rule)),
                None => drop(gotos.insert(symbol, target)),
            }
        }
        states.push(SlrState { gotos, ..state });
    }
    Ok(states)
}

pub(super) fn collect_conflicts(states: &[SlrState], group: usize, conflicts: &mut Conflicts) {
    let choice = |action: Move| match action {
        Move::Shift(_, rule) => Choice { action: Action::Shift, group, rules: vec![rule] },
        Move::Reduce(rule) => Choice { action: Action::Reduce, group, rules: vec![rule] },
        Move::Finish => Choice { action: Action::Finish, group, rules: Vec::new() },
    };
    for (next, moves) in states.iter().flat_map(|state| &state.moves) {
        for pair in moves.windows(2) {
            let mut choices = [choice(pair[0]), choice(pair[1])];
            choices.sort();
            conflicts.add(choices, next.as_slice(), 1);
        }
    }
}

pub(super) fn display(states: &[SlrState], group: usize) -> Table {
    let phrase = |action: &Move| -> Phrase {
        match *action {
            Move::Shift(state, _) => vec![Term::Fixed("shift to"), Term::Number(state)],
            Move::Reduce(rule) => vec![Term::Fixed("reduce"), Term::Rule(rule)],
            Move::Finish => vec![Term::Fixed("finish")],
        }
    };
    let rows = states.iter().enumerate().flat_map(|(number, state)| {
        let mut by_action: Vec<(Phrase, Phrase)> = Vec::new();
        for (next, moves) in &state.moves {
            let (next, action) =
                (Term::lookahead(next.as_slice(), 1), Term::joined(moves.iter().map(phrase), "or"));
            match by_action.iter_mut().find(|(_, known)| *known == action) {
                Some((lookaheads, _)) => lookaheads.extend(next),
                None => by_action.push((next, action)),
            }
        }
        let gotos = state.gotos.iter().map(|(&symbol, &to)| {
            (vec![Term::Symbol(symbol)], vec![Term::Fixed("go to"), Term::Number(to)])
        });
        by_action
            .into_iter()
            .chain(gotos)
            .map(move |(on, action)| vec![vec![Term::Number(number)], on, action])
    });
    Table::new(
        vec![Term::Fixed("SLR table of"), Term::Group(group)],
        &["state", "on", "action"],
        rows,
    )
}
