//! The general search: best first from the start form, by the moves of any kind.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::kinds::{Control, Moves, Placed, write_successor};
use crate::model::{Finding, FormStore, Writer};
use crate::support::{Meter, Metered};
use crate::{Derivation, Grammar, Proof, Symbol};

/// Steers a search towards one word.
pub(crate) trait Guide {
    /// How many ways there are to reach the word. The search follows them all, side by side.
    fn aims(&self) -> u32 {
        1
    }

    /// `None` only if the state cannot lead to the word.
    fn rank(&mut self, state: State, meter: &Meter) -> Metered<Option<Rank>>;

    /// Whether a state between two steps, which has a rank, ends a derivation of the word.
    fn is_goal(&self, state: State) -> bool;

    /// Drops from a form what neither the moves nor the goal depend on, so that more forms
    /// coincide. The moves from the result must come in the same order.
    fn simplify(&self, _form: &mut Vec<Symbol>, _aim: u32) {}
}

#[derive(Clone, Copy)]
pub(crate) struct State<'a> {
    pub(crate) form: &'a [Symbol],
    pub(crate) control: Control,
    pub(crate) aim: u32,
}

/// Forms with the least slack go first, and among those the most advanced. Each slack must have
/// finitely many forms: the search then works under a growing bound, and finds every member.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub(crate) slack: Reverse<u32>,
    pub(crate) progress: u32,
}

/// A state is stored as its form followed by its three numbers.
fn pack(form: &mut Vec<Symbol>, control: Control, aim: u32) {
    form.extend([control.actor, control.done, aim].map(Symbol));
}

fn unpack(packed: &[Symbol]) -> State<'_> {
    let (form, numbers) = packed.split_at(packed.len() - 3);
    State { form, control: Control { actor: numbers[0].0, done: numbers[1].0 }, aim: numbers[2].0 }
}

/// Where a state came from: its parent, and which of the parent's moves led to it.
#[derive(Clone, Copy)]
struct Origin {
    parent: u32,
    ordinal: u32,
}

pub(crate) async fn best_first(
    grammar: &Grammar,
    moves: &dyn Moves,
    guide: &mut dyn Guide,
    meter: &Meter,
) -> Metered<Finding> {
    let mut store = FormStore::new();
    let mut origins = Vec::new();
    let mut queue = BinaryHeap::new();
    for aim in 0..guide.aims() {
        let mut start = grammar.start_form();
        pack(&mut start, Control::BETWEEN_STEPS, aim);
        if let Some(rank) = guide.rank(unpack(&start), meter)? {
            queue.push((rank, store.add(&start, meter)? as u32));
            origins.push(None);
        }
    }
    let (mut packed, mut successor) = (Vec::new(), Vec::new());
    while let Some((_, id)) = queue.pop() {
        packed.clear();
        packed.extend_from_slice(store.get(id as usize));
        let state @ State { form, control, aim } = unpack(&packed);
        if moves.ends_step(control) && guide.is_goal(state) {
            return retrace(grammar, moves, &origins, id, meter).map(Finding::Derived);
        }
        meter.tick(16 + form.len() * grammar.rules.len() / 8)?;
        let mut ordinals = 0..;
        moves.each_move(control, form, &mut |rewrites, next| {
            let ordinal = ordinals.next().unwrap_or(u32::MAX);
            meter.tick(16 + form.len())?;
            successor.clear();
            write_successor(grammar, form, rewrites, &mut successor);
            guide.simplify(&mut successor, aim);
            pack(&mut successor, next, aim);
            if store.find(&successor).is_none()
                && let Some(rank) = guide.rank(unpack(&successor), meter)?
            {
                queue.push((rank, store.add(&successor, meter)? as u32));
                origins.push(Some(Origin { parent: id, ordinal }));
            }
            Ok(())
        })?;
        meter.pause().await;
    }
    // The start form was looked at, even if it was not kept.
    Ok(Finding::Excluded(Proof::Searched { forms: store.len().max(1) }))
}

/// Makes the moves that led to a state once more, this time writing them down.
fn retrace(
    grammar: &Grammar,
    moves: &dyn Moves,
    origins: &[Option<Origin>],
    goal: u32,
    meter: &Meter,
) -> Metered<Derivation> {
    let path =
        std::iter::successors(origins[goal as usize], |origin| origins[origin.parent as usize]);
    let path: Vec<u32> = path.map(|origin| origin.ordinal).collect();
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
        if moves.ends_step(control) {
            writer.end_step();
        }
        let mut successor = Vec::with_capacity(tape.len());
        write_successor(grammar, &form, &chosen, &mut successor);
        meter.tick(successor.len())?;
        form = successor;
    }
    Ok(writer.finish())
}
