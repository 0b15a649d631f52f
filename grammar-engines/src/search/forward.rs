//! The general search: forward from the start form, by the moves of any kind.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::FormStore;
use crate::budget::{Meter, Metered};
use crate::derivation::Writer;
use crate::steps::{Control, Moves, Placed, write_successor};
use crate::{Derivation, Grammar, Proof, Symbol, Verdict};

/// Steers a search towards one word.
pub(crate) trait Guide {
    /// `None` only if the form cannot lead to the word.
    fn rank(&mut self, form: &[Symbol], meter: &Meter) -> Metered<Option<Rank>>;

    /// Whether a form that has a rank is the end of a derivation of the word.
    fn is_goal(&self, form: &[Symbol]) -> bool;

    /// Drops from a form what neither the moves nor the goal depend on, so that more forms
    /// coincide. The moves from the result must come in the same order.
    fn simplify(&self, _form: &mut Vec<Symbol>) {}
}

/// Forms with the least slack go first, and among those the most advanced. Each slack must have
/// finitely many forms: the search then works under a growing bound, and finds every member.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub(crate) slack: Reverse<u32>,
    pub(crate) progress: u32,
}

/// A state is stored as its form followed by the two numbers of its control.
fn pack(form: &mut Vec<Symbol>, control: Control) {
    form.extend([Symbol(control.actor), Symbol(control.done)]);
}

fn unpack(state: &[Symbol]) -> (&[Symbol], Control) {
    let (form, control) = state.split_at(state.len() - 2);
    (form, Control { actor: control[0].0, done: control[1].0 })
}

/// Where a state came from: its parent, and which of the parent's moves led to it.
#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    ordinal: u32,
}

pub(crate) fn search_forward(
    grammar: &Grammar,
    moves: &dyn Moves,
    guide: &mut dyn Guide,
    meter: &Meter,
) -> Metered<Verdict> {
    let mut store = FormStore::new();
    let mut origins = vec![Origin { parent: 0, ordinal: 0 }];
    let mut queue = BinaryHeap::new();
    let mut successor = grammar.start_form();
    if let Some(rank) = guide.rank(&successor, meter)? {
        pack(&mut successor, Control::BETWEEN_STEPS);
        queue.push((rank, store.add(&successor, meter)? as u32));
    }
    let mut state = Vec::new();
    while let Some((_, id)) = queue.pop() {
        state.clear();
        state.extend_from_slice(store.get(id as usize));
        let (form, control) = unpack(&state);
        if control == Control::BETWEEN_STEPS && guide.is_goal(form) {
            return retrace(grammar, moves, &origins, id, meter).map(Verdict::Accepted);
        }
        meter.tick(form.len() * grammar.rules.len() / 8)?;
        let mut ordinals = 0..;
        moves.each_move(control, form, &mut |rewrites, next| {
            let ordinal = ordinals.next().unwrap_or(u32::MAX);
            meter.tick(16 + form.len())?;
            successor.clear();
            write_successor(grammar, form, rewrites, &mut successor);
            guide.simplify(&mut successor);
            pack(&mut successor, next);
            if store.find(&successor).is_none()
                && let Some(rank) = guide.rank(unpack(&successor).0, meter)?
            {
                queue.push((rank, store.add(&successor, meter)? as u32));
                origins.push(Origin { parent: id, ordinal });
            }
            Ok(())
        })?;
    }
    Ok(Verdict::Rejected(Proof::Searched { forms: store.len() }))
}

/// Makes the moves that led to a state once more, this time writing them down.
fn retrace(
    grammar: &Grammar,
    moves: &dyn Moves,
    origins: &[Origin],
    goal: u32,
    meter: &Meter,
) -> Metered<Derivation> {
    let ids = std::iter::successors(Some(goal), |&id| Some(origins[id as usize].parent));
    let path: Vec<u32> =
        ids.take_while(|&id| id != 0).map(|id| origins[id as usize].ordinal).collect();
    let mut writer = Writer::new(grammar, meter);
    let mut tape = writer.start_tape();
    let (mut form, mut control) = (grammar.start_form(), Control::BETWEEN_STEPS);
    for &wanted in path.iter().rev() {
        let mut ordinals = 0..;
        let mut chosen: Vec<Placed> = Vec::new();
        moves.each_move(control, &form, &mut |rewrites, next| {
            if ordinals.next() == Some(wanted) {
                (chosen, control) = (rewrites.to_vec(), next);
            }
            meter.tick(rewrites.len())
        })?;
        let length_before = tape.len();
        for placed in &chosen {
            let position = placed.position + tape.len() - length_before;
            writer.rewrite_on(&mut tape, placed.rule, placed.part, position)?;
        }
        if control == Control::BETWEEN_STEPS {
            writer.end_step();
        }
        let mut successor = Vec::with_capacity(tape.len());
        write_successor(grammar, &form, &chosen, &mut successor);
        meter.tick(successor.len())?;
        form = successor;
    }
    Ok(writer.finish())
}
