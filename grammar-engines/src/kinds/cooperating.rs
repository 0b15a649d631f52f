//! CD grammar systems: a step is one component's turn, of as many rewrites as the mode says.

use super::{Control, Definition, Facts, Moves, Placed, RulesByLeft, StepRelation, Visit, require};
use crate::support::Metered;
use crate::{CdMode, CdSystem, Comparison, Fault, Form, Grammar, Rewrite, Rule, Symbol};

impl Definition for CdSystem {
    fn system_is_sound(&self, grammar: &Grammar) -> bool {
        grammar.are_starts(&[self.start])
    }

    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.is_free(rule) && rule.parts.len() == 1 && rule.group < self.components
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: true,
            step_is_one_rule: false,
            parts_run_in_sequence: false,
            contexts_are_neighbours: false,
            has_traps: self.leftmost || self.mode == CdMode::Terminating,
            // In mode `t` a turn goes on until the component's new symbols are gone again.
            allows_extra_steps: self.mode == CdMode::Terminating
                || allows_single_rewrites(self.mode),
        }
    }

    fn is_unregulated(&self, _: &Grammar) -> bool {
        allows_single_rewrites(self.mode)
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Cooperating::new(grammar, self))
    }

    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        Some(Box::new(Cooperating::new(grammar, self)))
    }
}

/// If a turn may be one rewrite, every leftmost derivation can be made.
fn allows_single_rewrites(mode: CdMode) -> bool {
    match mode {
        CdMode::Counted(comparison, bound) => comparison.holds(1, bound),
        CdMode::Any => true,
        CdMode::Terminating => false,
    }
}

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
    pub(super) fn stops_at(&self, component: usize, done: usize, symbol: Symbol) -> bool {
        self.grammar.is_nonterminal(symbol) && (done == 0 || self.has_rule(component, symbol))
    }

    pub(super) fn may_end(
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
    pub(super) fn count_after(&self, done: usize) -> Option<usize> {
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
