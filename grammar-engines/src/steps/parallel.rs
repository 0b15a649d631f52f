//! L-systems: a step rewrites every symbol at once, from one table.

use super::{RulesByLeft, StepRelation, require};
use crate::{Fault, Form, Grammar, LSystem, Rewrite, Rule, RuleId, Symbol, Unmatched};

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
