//! The Chomsky hierarchy: a step replaces one left side.

use super::{Control, Moves, Placed, RulesByLeft, StepRelation, Visit, require};
use crate::budget::Metered;
use crate::{Fault, Form, Grammar, Rewrite, Symbol};

pub(super) struct Sequential<'a> {
    grammar: &'a Grammar,
    rules: RulesByLeft,
}

impl<'a> Sequential<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Sequential { grammar, rules: RulesByLeft::new(grammar) }
    }
}

impl StepRelation for Sequential<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        require(step.len() == 1)?;
        form.apply_all(step)
    }
}

impl Moves for Sequential<'_> {
    fn each_move(&self, _: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        for (position, &symbol) in form.iter().enumerate() {
            for &rule in self.rules.of(symbol) {
                if form[position..].starts_with(self.grammar.rule(rule).left()) {
                    visit(&[Placed { rule, part: 0, position }], Control::BETWEEN_STEPS)?;
                }
            }
        }
        Ok(())
    }
}
