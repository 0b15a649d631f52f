//! Matrix grammars: a step applies every rule of one matrix, in order, anywhere.

use super::{Control, Moves, Placed, StepRelation, Visit, is_one_whole_rule, require};
use crate::budget::Metered;
use crate::{Fault, Form, Grammar, Rewrite, RuleId, Symbol};

pub(super) struct Matrix<'a>(pub(super) &'a Grammar);

impl StepRelation for Matrix<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        require(is_one_whole_rule(self.0, step))?;
        form.apply_all(step)
    }
}

impl Moves for Matrix<'_> {
    fn each_move(&self, control: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        let matrices = match control {
            Control::BETWEEN_STEPS => 0..self.0.rules.len() as u32,
            Control { actor, .. } => actor..actor + 1,
        };
        for actor in matrices {
            let (rule, part) = (RuleId(actor), control.done);
            let parts = &self.0.rule(rule).parts;
            let next = match part as usize + 1 == parts.len() {
                true => Control::BETWEEN_STEPS,
                false => Control { actor, done: part + 1 },
            };
            for position in (0..form.len()).filter(|&at| form[at] == parts[part as usize].left[0]) {
                visit(&[Placed { rule, part, position }], next)?;
            }
        }
        Ok(())
    }
}
