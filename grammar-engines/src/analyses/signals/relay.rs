//! Turns a derivation of the carried grammar into one of the original, with one signal under way
//! at a time. A signal serves as many rewrites as lie ahead of it.

use std::ops::Range;

use super::Signals;
use super::cast::{Act, Layer, Sort};
use crate::model::Writer;
use crate::support::{Meter, Metered, Tape};
use crate::{Derivation, Form, Grammar, Production, RuleId, Symbol};

struct Relay<'a> {
    signals: &'a Signals,
    grammar: &'a Grammar,
    /// They become terminals only at the end, since a terminal would stop the signals.
    cells: Vec<Symbol>,
    /// How many of them have taken the newest signal.
    passed: usize,
    /// For each signal, the rewrites of its time, with their places counted from its sender.
    rounds: Vec<Vec<(RuleId, u32)>>,
}

impl Signals {
    /// `None` if the original lacks a rule for it. The word is the original's.
    pub(crate) fn relay(
        &self,
        [original, carried]: [&Grammar; 2],
        derivation: &Derivation,
        word: &[Symbol],
        meter: &Meter,
    ) -> Metered<Option<Derivation>> {
        let cells = vec![self.cast.layers[0].first_cell];
        let mut relay =
            Relay { signals: self, grammar: original, cells, passed: 0, rounds: vec![Vec::new()] };
        let mut form = Form::start(carried);
        for &rewrite in derivation.rewrites() {
            let rounds = relay.rounds.len();
            meter.tick(32 + relay.cells.len())?;
            let part = &carried.rule(rewrite.rule).parts[0];
            let at = form.occurrences().position(|own| own == rewrite.at);
            let can_wait = part.right.iter().any(|&symbol| carried.is_terminal(symbol));
            if form.apply(rewrite).is_err()
                || !can_wait && at.and_then(|at| relay.follow(part, at)).is_none()
            {
                return Ok(None);
            }
            if relay.rounds.len() > rounds {
                meter.tick(32 * relay.cells.len())?;
                meter.reserve(64 + 2 * size_of_val(&relay.rounds[rounds - 1][..]))?;
            }
        }
        relay.finish(word).map(|()| relay.write(meter)).transpose()
    }
}

impl<'a> Relay<'a> {
    /// The first cell is even, so the first signal is odd.
    fn layer(&self) -> &'a Layer {
        &self.signals.cast.layers[self.rounds.len() % 2]
    }

    fn is_demand(&self, symbol: Symbol) -> bool {
        self.signals.is_demand[symbol.index()]
    }

    fn has_demand(&self, cells: Range<usize>) -> bool {
        self.cells[cells].iter().any(|&cell| self.is_demand(cell))
    }

    fn acts(
        &self,
        context: Option<Symbol>,
        old: Symbol,
    ) -> impl Iterator<Item = &'a Act> + use<'a> {
        let Signals { acts_at, cast, .. } = self.signals;
        acts_at.get(&(context, old)).into_iter().flatten().map(|&index| &cast.acts[index])
    }

    /// The ways in which the next cell, or else the receiver, can take the signal.
    fn takings(&self) -> impl Iterator<Item = &'a Act> + use<'a> {
        let before = self.passed.checked_sub(1).map_or(self.layer().sender, |at| self.cells[at]);
        let next = self.cells.get(self.passed).copied().unwrap_or(self.layer().receiver);
        self.acts(Some(before), next)
    }

    fn writes(&self, act: &Act, images: &[Symbol]) -> bool {
        act.new.iter().map(|&symbol| self.signals.image(symbol)).eq(images.iter().copied())
    }

    /// The rewrite at a place, and those that erase its blanks.
    fn with_blanks(
        &self,
        rule: RuleId,
        place: usize,
    ) -> impl Iterator<Item = (RuleId, u32)> + use<'a> {
        let (cast, written) = (&self.signals.cast, self.grammar.rule(rule).right().iter());
        let blanks = written.enumerate().rev().filter_map(move |(offset, &symbol)| {
            Some((cast.erasing_blank(symbol)?, (place + offset) as u32))
        });
        std::iter::once((rule, place as u32)).chain(blanks)
    }

    fn note(&mut self, rule: RuleId, place: usize) {
        let rewrites = self.with_blanks(rule, place);
        if let Some(round) = self.rounds.last_mut() {
            round.extend(rewrites);
        }
    }

    fn apply(&mut self, act: &Act, at: usize) {
        self.note(act.rule, at + usize::from(act.context.is_none()));
        if act.sort != Sort::Receipt {
            self.cells.splice(at..=at, act.new.iter().copied());
        }
        match act.sort {
            Sort::HandOver => self.passed += act.new.len(),
            Sort::Local if at < self.passed => self.passed += act.new.len() - 1,
            Sort::Local | Sort::Receipt => {}
        }
    }

    fn pass_to(&mut self, end: usize) -> Option<()> {
        while self.passed < end {
            let act =
                self.takings().find(|act| act.only().is_some_and(|it| !self.is_demand(it)))?;
            self.apply(act, self.passed);
        }
        Some(())
    }

    fn deliver(&mut self) -> Option<()> {
        self.pass_to(self.cells.len())?;
        self.apply(self.takings().next()?, self.passed);
        Some(())
    }

    fn send_next(&mut self) -> Option<()> {
        self.deliver()?;
        self.note(self.layer().erasing_sender, 0);
        self.rounds.push(Vec::new());
        self.passed = 0;
        Some(())
    }

    fn follow(&mut self, part: &Production, at: usize) -> Option<()> {
        let end = at + part.left.len();
        if self.signals.local.contains(part) {
            // Only a signal withdraws a demand.
            if self.has_demand(at..self.passed.clamp(at, end)) {
                self.send_next()?;
            }
            if at < self.passed || self.has_demand(at..end) {
                self.pass_to(end)?;
            }
            let (context, new) = (self.cells[at..end - 1].first(), &part.right[end - 1 - at..]);
            let mut acts = self.acts(context.copied(), self.cells[end - 1]);
            self.apply(acts.find(|act| self.writes(act, new))?, end - 1);
            return Some(());
        }
        if at < self.passed {
            self.send_next()?;
        }
        self.pass_to(at)?;
        let [first, second] = part.right[..] else {
            self.apply(self.takings().find(|act| act.new.is_empty())?, at);
            return Some(());
        };
        let (demanding, serving) = self.takings().find_map(|act| {
            let demand = act.only().filter(|&it| self.is_demand(it) && self.writes(act, &[first]));
            let mut services = self.acts(Some(demand?), self.cells[at + 1]);
            Some((act, services.find(|service| self.writes(service, &[second]))?))
        })?;
        self.apply(demanding, at);
        self.apply(serving, at + 1);
        Some(())
    }

    fn finish(&mut self, word: &[Symbol]) -> Option<()> {
        // An even first cell lies within an even number of layers.
        while self.has_demand(0..self.passed) || self.rounds.len() % 2 == 1 {
            self.send_next()?;
        }
        self.deliver()?;
        for (at, &letter) in word.iter().enumerate() {
            let act =
                self.acts(None, *self.cells.get(at)?).find(|act| act.only() == Some(letter))?;
            self.apply(act, at);
        }
        self.note(self.layer().erasing_sender, 0);
        Some(())
    }

    fn write(&self, meter: &Meter) -> Metered<Derivation> {
        let (layers, count) = (&self.signals.cast.layers, self.rounds.len());
        let mut writer = Writer::new(self.grammar, meter);
        let mut tape = Tape::new(writer.start_tape());
        for (depth, layer) in layers.iter().cycle().take(count).enumerate() {
            writer.step_on(&mut tape, layer.wrapping[0], depth)?;
            writer.step_on(&mut tape, layer.wrapping[1], depth + 1)?;
        }
        for (rule, place) in self.with_blanks(layers[0].beginning, count) {
            writer.step_on(&mut tape, rule, place as usize)?;
        }
        for (round, sender) in self.rounds.iter().zip((0..count).rev()) {
            for &(rule, place) in round {
                writer.step_on(&mut tape, rule, sender + place as usize)?;
            }
        }
        Ok(writer.finish())
    }
}
