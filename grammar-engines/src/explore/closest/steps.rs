//! The whole steps from a form, in any order of rewrites, for each kind that can list them.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::kinds::{Control, Kind, Moves, Parallel, Placed, write_successor};
use crate::support::{Meter, Metered};
use crate::{Grammar, LSystem, Symbol, Unmatched};

/// A turn of a CD system, or a generation of an L-system, can go in very many ways.
const MOST_WAYS: usize = 512;

/// Receives a step and the form after it. Each rewrite's position is in the form that those before
/// it have left.
type Visit<'a> = &'a mut dyn FnMut(&[Placed], &[Symbol]) -> Metered<()>;

enum Source<'a> {
    Moves(Box<dyn Moves + 'a>),
    Parallel(&'a LSystem, Parallel<'a>),
}

pub(super) struct Steps<'a> {
    grammar: &'a Grammar,
    source: Source<'a>,
    /// Longer forms are not worth following.
    pub(super) longest_form: usize,
    has_left_out: Cell<bool>,
}

impl<'a> Steps<'a> {
    pub(super) fn new(grammar: &'a Grammar, word_length: usize) -> Option<Self> {
        let (source, has_other_words) = match grammar.kind() {
            Kind::Sequential(_) | Kind::Scattered | Kind::Matrix | Kind::Cooperating(_) => {
                (Source::Moves(grammar.moves()?), false)
            }
            Kind::Multigenerative(_) => (Source::Moves(grammar.moves()?), true),
            Kind::Parallel(system) => {
                (Source::Parallel(system, Parallel::new(grammar, system)), true)
            }
            Kind::Controlled(_) => return None,
        };
        let may_be_long = has_other_words || grammar.contracting_rules().next().is_some();
        let longest_form = if may_be_long { 3 * word_length + 8 } else { word_length + 2 };
        Some(Steps { grammar, source, longest_form, has_left_out: Cell::new(false) })
    }

    /// Whether some form has had more steps than were listed.
    pub(super) fn has_left_out(&self) -> bool {
        self.has_left_out.get()
    }

    /// Always in the same order.
    pub(super) fn each(&self, form: &[Symbol], meter: &Meter, visit: Visit) -> Metered<()> {
        meter.tick(40 + form.len() * (4 + self.grammar.rules.len() / 8))?;
        match &self.source {
            Source::Moves(moves) => self.each_by_moves(moves.as_ref(), form, meter, visit),
            Source::Parallel(system, rules) => (0..system.tables).try_for_each(|table| {
                self.each_generation(system, rules, table, form, meter, visit)
            }),
        }
    }

    fn each_by_moves(
        &self,
        moves: &dyn Moves,
        form: &[Symbol],
        meter: &Meter,
        visit: Visit,
    ) -> Metered<()> {
        let mut under_way = vec![(Vec::new(), form.to_vec(), Control::BETWEEN_STEPS)];
        let mut seen = FxHashSet::default();
        let (mut step, mut next) = (Vec::new(), Vec::new());
        while let Some((earlier, form, control)) = under_way.pop() {
            moves.each_move(control, &form, &mut |rewrites, control| {
                meter.tick(30 + form.len() + earlier.len())?;
                step.clone_from(&earlier);
                self.apply(&form, rewrites, &mut step, &mut next);
                if moves.ends_step(control) {
                    return visit(&step, &next);
                }
                meter.tick(100)?;
                if seen.len() >= MOST_WAYS {
                    self.has_left_out.set(true);
                } else if seen.insert((next.clone(), control.actor, control.done)) {
                    under_way.push((step.clone(), next.clone(), control));
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn each_generation(
        &self,
        system: &LSystem,
        rules: &Parallel,
        table: usize,
        form: &[Symbol],
        meter: &Meter,
        visit: Visit,
    ) -> Metered<()> {
        meter.tick(30 * form.len())?;
        let at = |position| {
            Vec::from_iter(rules.matching(table, form, position).map(|rule| Placed {
                rule,
                part: 0,
                position,
            }))
        };
        let choices: Vec<Vec<Placed>> =
            (0..form.len()).map(at).filter(|own| !own.is_empty()).collect();
        if choices.is_empty() || choices.len() < form.len() && system.unmatched == Unmatched::Block
        {
            return Ok(());
        }
        let ways = choices.iter().fold(1usize, |ways, own| ways.saturating_mul(own.len()));
        self.has_left_out.set(self.has_left_out() || ways > MOST_WAYS);
        let (mut step, mut next) = (Vec::new(), Vec::new());
        for mut way in 0..ways.min(MOST_WAYS) {
            meter.tick(30 + 8 * form.len())?;
            let pick = |own: &Vec<Placed>| {
                let picked = own[way % own.len()];
                way /= own.len();
                picked
            };
            step.clear();
            self.apply(form, &Vec::from_iter(choices.iter().map(pick)), &mut step, &mut next);
            visit(&step, &next)?;
        }
        Ok(())
    }

    /// Adds a move to a step, and writes the form after it.
    fn apply(
        &self,
        form: &[Symbol],
        rewrites: &[Placed],
        step: &mut Vec<Placed>,
        next: &mut Vec<Symbol>,
    ) {
        let (mut written, mut taken) = (0, 0);
        for placed in rewrites {
            step.push(Placed { position: placed.position + written - taken, ..*placed });
            let part = &self.grammar.rule(placed.rule).parts[placed.part as usize];
            (written, taken) = (written + part.right.len(), taken + part.left.len());
        }
        next.clear();
        write_successor(self.grammar, form, rewrites, next);
    }
}
