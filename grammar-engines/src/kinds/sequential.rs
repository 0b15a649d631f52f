//! The Chomsky hierarchy: a step replaces one left side.

use super::{Definition, Facts, Moves, Ordered, StepRelation, require};
use crate::{Fault, Form, Grammar, Rewrite, Rule};

pub(super) struct Sequential;

impl Definition for Sequential {
    fn rule_is_sound(&self, _: &Grammar, rule: &Rule) -> bool {
        rule.parts.len() == 1 && !rule.has_context()
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: false,
            step_is_one_rule: true,
            parts_run_in_sequence: false,
            contexts_are_neighbours: false,
            has_traps: false,
            allows_extra_steps: true,
        }
    }

    fn is_unregulated(&self, grammar: &Grammar) -> bool {
        grammar.is_context_free()
    }

    fn relation<'a>(&'a self, _: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Sequential)
    }

    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        Some(Box::new(Ordered::new(grammar)))
    }
}

impl StepRelation for Sequential {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        require(step.len() == 1)?;
        form.apply_all(step)
    }
}
