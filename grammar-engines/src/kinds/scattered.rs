//! Scattered grammars: a step rewrites a rule's nonterminals, in their order, at any distance.

use super::{
    Control, Definition, Facts, Moves, Placed, StepRelation, Visit, is_one_whole_rule, require,
};
use crate::support::Metered;
use crate::{Fault, Form, Grammar, Production, Rewrite, Rule, RuleId, Symbol};

pub(super) struct ScatteredGrammar;

impl Definition for ScatteredGrammar {
    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.is_free(rule) && !rule.parts.is_empty()
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: true,
            step_is_one_rule: true,
            parts_run_in_sequence: false,
            contexts_are_neighbours: false,
            has_traps: false,
            // The two halves of a rule could pair up with those of another use of it.
            allows_extra_steps: false,
        }
    }

    fn is_unregulated(&self, grammar: &Grammar) -> bool {
        grammar.is_context_free()
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Scattered(grammar))
    }

    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        Some(Box::new(Scattered(grammar)))
    }
}

struct Scattered<'a>(&'a Grammar);

impl StepRelation for Scattered<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        let in_order = {
            let mut rest = form.open();
            step.len() == 1 || step.iter().all(|rewrite| rest.any(|open| open == rewrite.at))
        };
        require(in_order && is_one_whole_rule(self.0, step))?;
        form.apply_all(step)
    }
}

impl Moves for Scattered<'_> {
    fn each_move(&self, _: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        let mut placed = Vec::new();
        for (id, rule) in self.0.numbered_rules() {
            each_placement(id, &rule.parts, form, &mut placed, visit)?;
        }
        Ok(())
    }
}

fn each_placement(
    rule: RuleId,
    parts: &[Production],
    form: &[Symbol],
    placed: &mut Vec<Placed>,
    visit: Visit,
) -> Metered<()> {
    // The last position of each part that leaves room for the rest, so that no branch is a dead end.
    let mut latest = smallvec::SmallVec::<[usize; 4]>::from_elem(0, parts.len());
    let mut end = form.len();
    for (index, part) in parts.iter().enumerate().rev() {
        match form[..end].iter().rposition(|&symbol| symbol == part.left[0]) {
            Some(position) => (latest[index], end) = (position, position),
            None => return Ok(()),
        }
    }
    let mut from = 0;
    loop {
        let index = placed.len();
        let next = match parts.get(index) {
            Some(part) => {
                let left = part.left[0];
                // `A -> ε` or `A -> A A` has one effect on a run of `A`, so its first place will do.
                let earliest = placed.last().map_or(0, |last| last.position + 1);
                let uniform = part.right.iter().all(|&symbol| symbol == left);
                let repeats = |at: usize| uniform && at > earliest && form[at - 1] == left;
                (from..=latest[index]).find(|&at| form[at] == left && !repeats(at))
            }
            None => {
                visit(placed, Control::BETWEEN_STEPS)?;
                None
            }
        };
        if let Some(position) = next {
            placed.push(Placed { rule, part: index as u32, position });
            from = position + 1;
        } else if let Some(last) = placed.pop() {
            from = last.position + 1;
        } else {
            return Ok(());
        }
    }
}
