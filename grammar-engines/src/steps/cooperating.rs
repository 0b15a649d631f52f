//! CD grammar systems: a step is one component's turn, of as many rewrites as the mode says.

use super::{Control, Moves, Placed, RulesByLeft, StepRelation, Visit, require};
use crate::budget::Metered;
use crate::{CdMode, CdSystem, Comparison, Fault, Form, Grammar, Rewrite, Symbol};

pub(super) struct Cooperating<'a> {
    grammar: &'a Grammar,
    system: &'a CdSystem,
    rules: RulesByLeft,
}

impl<'a> Cooperating<'a> {
    pub(super) fn new(grammar: &'a Grammar, system: &'a CdSystem) -> Self {
        Cooperating { grammar, system, rules: RulesByLeft::new(grammar) }
    }

    fn has_rule(&self, component: usize, symbol: Symbol) -> bool {
        self.rules.in_group(self.grammar, symbol, component).next().is_some()
    }

    /// Whether a leftmost turn that has made `done` rewrites must not pass over `symbol`.
    fn stops_at(&self, component: usize, done: usize, symbol: Symbol) -> bool {
        self.grammar.is_nonterminal(symbol) && (done == 0 || self.has_rule(component, symbol))
    }

    fn may_end(
        &self,
        component: usize,
        done: usize,
        mut form: impl Iterator<Item = Symbol>,
    ) -> bool {
        match self.system.mode {
            CdMode::Counted(comparison, bound) => comparison.holds(done, bound),
            CdMode::Any => true,
            CdMode::Terminating => !form.any(|symbol| self.has_rule(component, symbol)),
        }
    }

    /// The count to keep after one more rewrite, if the mode allows one. Counts that the mode
    /// cannot tell apart are merged, which keeps the control states finite.
    fn count_after(&self, done: usize) -> Option<usize> {
        match self.system.mode {
            CdMode::Counted(Comparison::AtLeast, bound) => Some((done + 1).min(bound.max(1))),
            CdMode::Counted(_, bound) => (done < bound).then_some(done + 1),
            CdMode::Any | CdMode::Terminating => Some(1),
        }
    }

    fn each_rewrite(&self, actor: u32, done: usize, form: &[Symbol], visit: Visit) -> Metered<()> {
        let Some(count) = self.count_after(done) else { return Ok(()) };
        let component = actor as usize;
        let only = if self.system.leftmost {
            Some(form.iter().position(|&symbol| self.stops_at(component, done, symbol)))
        } else if self.system.mode == CdMode::Terminating {
            // The turn must rewrite all that it can, so the order makes no difference.
            Some(form.iter().position(|&symbol| self.has_rule(component, symbol)))
        } else {
            None
        };
        let positions = only.map_or(0..form.len(), |only| only.map_or(0..0, |at| at..at + 1));
        for position in positions {
            for rule in self.rules.in_group(self.grammar, form[position], component) {
                visit(
                    &[Placed { rule, part: 0, position }],
                    Control { actor, done: count as u32 },
                )?;
            }
        }
        Ok(())
    }
}

impl StepRelation for Cooperating<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        let component = self.grammar.rule(step[0].rule).group;
        for (done, &rewrite) in step.iter().enumerate() {
            require(self.grammar.rule(rewrite.rule).group == component)?;
            if self.system.leftmost {
                let due =
                    form.open().find(|&open| self.stops_at(component, done, form.symbol(open)));
                require(due == Some(rewrite.at))?;
            }
            form.apply(rewrite)?;
        }
        require(self.may_end(component, step.len(), form.open().map(|open| form.symbol(open))))
    }
}

impl Moves for Cooperating<'_> {
    fn each_move(&self, control: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        if control == Control::BETWEEN_STEPS {
            let mut actors = 0..self.system.components as u32;
            return actors.try_for_each(|actor| self.each_rewrite(actor, 0, form, visit));
        }
        let done = control.done as usize;
        if self.may_end(control.actor as usize, done, form.iter().copied()) {
            visit(&[], Control::BETWEEN_STEPS)?;
        }
        self.each_rewrite(control.actor, done, form, visit)
    }
}
