//! The derivations of the kinds whose moves can be listed.
//!
//! A state is a form, followed by the two numbers of its control and by its focus: the one
//! component of a multigenerative system that the word is taken from, if there is such a one.

use super::Word;
use super::frontier::{StateGraph, VisitState};
use crate::analyses::floors;
use crate::analyses::shortest::least_lengths;
use crate::kinds::{Control, Kind, Moves, write_successor};
use crate::support::{Meter, Metered};
use crate::{Grammar, MultiMode, MultiSystem, Symbol};

const NO_FOCUS: Symbol = Symbol(u32::MAX);

pub(super) struct MoveGraph<'a> {
    grammar: &'a Grammar,
    moves: Option<Box<dyn Moves + 'a>>,
    multi: Option<&'a MultiSystem>,
    /// What each symbol adds at least to the length of a word; `None` if it ends in none.
    weights: Vec<Option<usize>>,
}

impl<'a> MoveGraph<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut weights = match grammar.facts().rewrites_single_symbols {
            true => least_lengths(grammar),
            false => lasting_weights(grammar),
        };
        let multi = match grammar.kind() {
            Kind::Multigenerative(system) => Some(system),
            _ => None,
        };
        if let Some(system) = multi {
            weights[system.separator.index()] = Some(0);
        }
        MoveGraph { grammar, moves: grammar.moves(), multi, weights }
    }

    fn foci(&self) -> Vec<Symbol> {
        match self.multi {
            Some(system) if system.mode == MultiMode::First => vec![Symbol(0)],
            Some(system) if system.mode == MultiMode::Union => {
                (0..).map(Symbol).take(system.starts.len()).collect()
            }
            _ => vec![NO_FOCUS],
        }
    }

    /// Tells for each symbol of a form in turn whether it is part of what becomes the word.
    fn in_focus(&self, focus: Symbol) -> impl FnMut(Symbol) -> bool {
        let separator = self.multi.map(|system| system.separator);
        let mut component = 0;
        move |symbol| {
            component += u32::from(Some(symbol) == separator);
            focus == NO_FOCUS || focus.0 == component
        }
    }
}

fn unpack(state: &[Symbol]) -> (&[Symbol], Control, Symbol) {
    let (form, rest) = state.split_at(state.len() - 3);
    (form, Control { actor: rest[0].0, done: rest[1].0 }, rest[2])
}

fn pack(form: &mut Vec<Symbol>, control: Control, focus: Symbol) {
    form.extend([Symbol(control.actor), Symbol(control.done), focus]);
}

impl StateGraph for MoveGraph<'_> {
    fn each_start(&self, _: &Meter, visit: VisitState) -> Metered<()> {
        self.foci().into_iter().try_for_each(|focus| {
            let mut state = self.grammar.start_form();
            pack(&mut state, Control::BETWEEN_STEPS, focus);
            visit(&state)
        })
    }

    fn each_successor(&self, state: &[Symbol], meter: &Meter, visit: VisitState) -> Metered<()> {
        let (form, control, focus) = unpack(state);
        meter.tick(form.len() * self.grammar.rules.len() / 8)?;
        let mut successor = Vec::new();
        self.moves.iter().try_for_each(|moves| {
            moves.each_move(control, form, &mut |rewrites, next| {
                successor.clear();
                write_successor(self.grammar, form, rewrites, &mut successor);
                if focus != NO_FOCUS {
                    // The other components' terminals matter neither to a move nor to the word.
                    let mut in_focus = self.in_focus(focus);
                    successor.retain(|&s| in_focus(s) || !self.grammar.is_terminal(s));
                }
                pack(&mut successor, next, focus);
                visit(&successor)
            })
        })
    }

    fn bound(&self, state: &[Symbol]) -> Option<usize> {
        let (form, control, focus) = unpack(state);
        let unfinished = form.iter().position(|&symbol| self.grammar.is_nonterminal(symbol));
        if let (Some(moves), Some(position)) = (&self.moves, unfinished)
            && !moves.may_return_to(control, form, position)
        {
            return None;
        }
        let mut in_focus = self.in_focus(focus);
        form.iter().try_fold(0usize, |sum, &symbol| {
            let weight = self.weights[symbol.index()]?;
            Some(if in_focus(symbol) { sum.saturating_add(weight) } else { sum })
        })
    }

    fn word(&self, state: &[Symbol]) -> Option<Word> {
        let (form, control, _) = unpack(state);
        let is_tuple = self.multi.is_some_and(|system| system.mode == MultiMode::Tuple);
        let is_finished = self.moves.as_ref().is_some_and(|moves| moves.ends_step(control))
            && !form.iter().any(|&symbol| self.grammar.is_nonterminal(symbol));
        let kept = form.iter().copied().filter(|&s| is_tuple || self.grammar.is_terminal(s));
        is_finished.then(|| kept.collect())
    }

    fn may_be_endless(&self) -> bool {
        let mut written = self.grammar.productions().flat_map(|part| &part.right);
        self.foci() != [NO_FOCUS] || written.any(|symbol| self.weights[symbol.index()] == Some(0))
    }
}

/// What each symbol adds at least to a word, or `None` if it is neither a terminal nor ever read.
fn lasting_weights(grammar: &Grammar) -> Vec<Option<usize>> {
    let floors = floors(grammar, &Vec::from_iter(grammar.productions()));
    let mut is_read = vec![false; grammar.roles.len()];
    grammar.productions().flat_map(|rule| &rule.left).for_each(|s| is_read[s.index()] = true);
    let weight = |symbol: Symbol| {
        let can_end = grammar.is_terminal(symbol) || is_read[symbol.index()];
        can_end.then_some(floors[symbol.index()] as usize)
    };
    grammar.symbols().map(weight).collect()
}
