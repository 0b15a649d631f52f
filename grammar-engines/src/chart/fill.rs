//! The CYK recurrence, a whole row of cells at a time.
//!
//! Starts are taken from right to left. If a prefix of a right side derives `start..middle` and
//! `X` comes next, the longer prefix gains all ends of `X` from `middle`: one OR of bit sets,
//! since the rows of later starts are complete.

use super::Spans;
use crate::Symbol;
use crate::analyses::BareRules;
use crate::support::{Meter, Metered, Positions, Row};

/// Fills charts for one grammar, reusing its working sets.
pub(crate) struct Filler<'a> {
    rules: &'a BareRules,
    agenda: Agenda,
    fresh: Positions,
    advanced: Positions,
}

/// The ends that each node has reached from the current start, the empty stretch excepted.
struct Agenda {
    slot_of: Vec<u32>,
    /// The first `active` are in use.
    slots: Vec<Slot>,
    active: usize,
    queue: Vec<usize>,
}

#[derive(Default)]
struct Slot {
    node: usize,
    ends: Positions,
    /// The ends whose consequences are yet to be drawn.
    pending: Positions,
}

const NO_SLOT: u32 = u32::MAX;

impl Agenda {
    fn slot(&mut self, node: usize) -> usize {
        if self.slot_of[node] == NO_SLOT {
            if self.active == self.slots.len() {
                self.slots.push(Slot::default());
            }
            self.slots[self.active].node = node;
            self.slot_of[node] = self.active as u32;
            self.active += 1;
        }
        self.slot_of[node] as usize
    }

    fn add(&mut self, node: usize, ends: Row) {
        if ends.is_empty() {
            return;
        }
        let index = self.slot(node);
        let slot = &mut self.slots[index];
        let queued = !slot.pending.is_empty();
        slot.ends.unite_noting(ends, &mut slot.pending);
        if !queued && !slot.pending.is_empty() {
            self.queue.push(index);
        }
    }

    fn reset(&mut self) {
        for slot in &mut self.slots[..self.active] {
            self.slot_of[slot.node] = NO_SLOT;
            slot.ends.clear();
            slot.pending.clear();
        }
        self.active = 0;
        self.queue.clear();
    }
}

impl<'a> Filler<'a> {
    pub(crate) fn new(rules: &'a BareRules) -> Self {
        let slot_of = vec![NO_SLOT; rules.nodes.len()];
        let agenda = Agenda { slot_of, slots: Vec::new(), active: 0, queue: Vec::new() };
        Filler { rules, agenda, fresh: Positions::default(), advanced: Positions::default() }
    }

    /// The chart of `form`, which may hold nonterminals. Each symbol derives itself.
    pub(crate) async fn fill(&mut self, form: &[Symbol], meter: &Meter) -> Metered<Spans> {
        let mut spans = Spans::new(self.rules.symbol_count(), form.len(), meter)?;
        let mut charged = 0;
        for start in (0..=form.len()).rev() {
            self.fill_from(start, form, &mut spans, &mut charged, meter)?;
            meter.pause().await;
        }
        meter.release(charged);
        Ok(spans)
    }

    /// Fills the cells of one start. `charged` is the memory that is reserved for the agenda.
    fn fill_from(
        &mut self,
        start: usize,
        form: &[Symbol],
        spans: &mut Spans,
        charged: &mut usize,
        meter: &Meter,
    ) -> Metered<()> {
        self.agenda.reset();
        if let Some(symbol) = form.get(start) {
            self.advanced.clear();
            self.advanced.insert(start + 1);
            self.agenda.add(symbol.index(), self.advanced.row());
        }
        while let Some(slot) = self.agenda.queue.pop() {
            self.draw_consequences(slot, spans, meter)?;
            let more = (self.agenda.active * (form.len() / 4)).saturating_sub(*charged);
            meter.reserve(more)?;
            *charged += more;
        }
        for symbol in &self.rules.nullable {
            let slot = self.agenda.slot(symbol.index());
            self.agenda.slots[slot].ends.insert(start);
        }
        meter.tick(self.agenda.active)?;
        let symbols = self.rules.symbol_count();
        for slot in self.agenda.slots[..self.agenda.active].iter().filter(|s| s.node < symbols) {
            spans.set(Symbol(slot.node as u32), start, slot.ends.row(), meter)?;
        }
        Ok(())
    }

    fn draw_consequences(&mut self, slot: usize, spans: &Spans, meter: &Meter) -> Metered<()> {
        self.fresh.clear();
        std::mem::swap(&mut self.fresh, &mut self.agenda.slots[slot].pending);
        let node = &self.rules.nodes[self.agenda.slots[slot].node];
        meter.tick(node.feeds.len() * self.fresh.row().words.len())?;
        for &fed in &node.feeds {
            self.agenda.add(fed, self.fresh.row());
        }
        for &(symbol, longer) in &node.edges {
            self.advanced.clear();
            spans.advance(self.fresh.row(), symbol, &mut self.advanced, meter)?;
            self.agenda.add(longer, self.advanced.row());
        }
        Ok(())
    }
}
