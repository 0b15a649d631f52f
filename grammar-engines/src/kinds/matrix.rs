//! Matrix grammars: a step applies every rule of one matrix, in order, anywhere.

use super::{
    Control, Definition, Facts, Moves, Placed, StepRelation, Visit, is_one_whole_rule, require,
};
use crate::support::Metered;
use crate::{Fault, Form, Grammar, Rewrite, Rule, RuleId, Symbol};

pub(super) struct MatrixGrammar;

impl Definition for MatrixGrammar {
    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.is_free(rule) && !rule.parts.is_empty()
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: true,
            step_is_one_rule: true,
            parts_run_in_sequence: true,
            contexts_are_neighbours: false,
            has_traps: false,
            allows_extra_steps: true,
        }
    }

    fn is_unregulated(&self, grammar: &Grammar) -> bool {
        grammar.rules.iter().all(|rule| rule.parts.len() == 1)
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Matrix(grammar))
    }

    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        Some(Box::new(Matrix(grammar)))
    }
}

struct Matrix<'a>(&'a Grammar);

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
