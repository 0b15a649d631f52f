//! L-systems: a step rewrites every symbol at once, from one table.

use super::{Definition, Facts, Moves, RulesByLeft, StepRelation, require};
use crate::{Fault, Form, Grammar, LSystem, Rewrite, Rule, RuleId, Symbol, Unmatched};

impl Definition for LSystem {
    fn system_is_sound(&self, grammar: &Grammar) -> bool {
        self.tables > 0
            && self.axiom.iter().all(|&symbol| grammar.is_letter(symbol))
            && self.boundary.is_none_or(|boundary| grammar.is_marker(boundary))
    }

    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        let known = |&symbol: &Symbol| grammar.is_letter(symbol) || self.boundary == Some(symbol);
        rule.parts.len() == 1
            && rule.left().len() == 1
            && rule.group < self.tables
            && rule.before.iter().chain(&rule.after).all(known)
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: true,
            step_is_one_rule: false,
            parts_run_in_sequence: false,
            contexts_are_neighbours: true,
            has_traps: true,
            // The other symbols would run ahead.
            allows_extra_steps: false,
        }
    }

    fn is_unregulated(&self, _: &Grammar) -> bool {
        false
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Parallel::new(grammar, self))
    }

    fn moves<'a>(&'a self, _: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        None
    }
}

pub(crate) struct Parallel<'a> {
    grammar: &'a Grammar,
    system: &'a LSystem,
    rules: RulesByLeft,
}

impl<'a> Parallel<'a> {
    pub(crate) fn new(grammar: &'a Grammar, system: &'a LSystem) -> Self {
        Parallel { grammar, system, rules: RulesByLeft::new(grammar) }
    }

    /// The rules of a table that match at a position.
    pub(crate) fn matching<'b>(
        &'b self,
        table: usize,
        form: &'b [Symbol],
        position: usize,
    ) -> impl Iterator<Item = RuleId> + 'b {
        self.rules
            .in_group(self.grammar, form[position], table)
            .filter(move |&id| self.context_holds(self.grammar.rule(id), form, position))
    }

    fn context_holds(&self, rule: &Rule, form: &[Symbol], position: usize) -> bool {
        let seen =
            |at: Option<usize>| at.and_then(|at| form.get(at)).copied().or(self.system.boundary);
        let before =
            rule.before.iter().rev().zip(1..).map(|(s, gap)| (s, position.checked_sub(gap)));
        let after = rule.after.iter().zip(1..).map(|(s, gap)| (s, Some(position + gap)));
        before.chain(after).all(|(&wanted, at)| seen(at) == Some(wanted))
    }
}

impl StepRelation for Parallel<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        let table = self.grammar.rule(step[0].rule).group;
        let symbols = form.symbols();
        let mut rewrites = step.iter().peekable();
        for (position, occurrence) in form.occurrences().enumerate() {
            let mut matching = self.matching(table, &symbols, position);
            require(match rewrites.next_if(|rewrite| rewrite.at == occurrence) {
                Some(rewrite) => matching.any(|rule| rule == rewrite.rule),
                None => self.system.unmatched == Unmatched::Keep && matching.next().is_none(),
            })?;
        }
        require(rewrites.next().is_none())?;
        form.apply_all(step)
    }
}
