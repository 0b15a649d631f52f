//! Controlled systems: a step is one control rule, or one call that derives a terminal string.

use rustc_hash::FxHashMap;

use super::{Definition, Facts, Kind, Moves, StepRelation, require};
use crate::{Count, Fault, Form, Grammar, Occurrence, Rewrite, Rule, Symbol};

pub(super) struct ControlledSystem;

impl Definition for ControlledSystem {
    fn system_is_sound(&self, grammar: &Grammar) -> bool {
        grammar.are_starts(starts(grammar))
    }

    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.is_free(rule)
            && rule.parts.len() == 1
            && rule.group < starts(grammar).len()
            && calls_are_sound(rule, starts(grammar))
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: true,
            rewrites_single_symbols: true,
            step_is_one_rule: false,
            parts_run_in_sequence: false,
            contexts_are_neighbours: false,
            has_traps: false,
            // But not in a rule with calls, or in a component whose rewrites are counted.
            allows_extra_steps: true,
        }
    }

    fn is_unregulated(&self, _: &Grammar) -> bool {
        false
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Controlled::new(grammar))
    }

    fn moves<'a>(&'a self, _: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        None
    }
}

fn starts(grammar: &Grammar) -> &[Symbol] {
    if let Kind::Controlled(starts) = grammar.kind() { starts } else { &[] }
}

/// A control rule lists exactly its calls, and each counts only an earlier one.
fn calls_are_sound(rule: &Rule, starts: &[Symbol]) -> bool {
    let called =
        |&position: &usize| rule.group == 0 && starts[1..].contains(&rule.right()[position]);
    (0..rule.right().len()).filter(called).eq(rule.calls.iter().map(|call| call.position))
        && rule.calls.iter().enumerate().all(|(index, call)| match call.bound {
            Some((_, Count::OfCall(counted))) => counted < index,
            _ => true,
        })
}

struct Controlled<'a> {
    grammar: &'a Grammar,
    calls: FxHashMap<Occurrence, OpenCall<'a>>,
    /// The number of rewrites of each finished call.
    counts: FxHashMap<Occurrence, usize>,
}

#[derive(Clone, Copy)]
struct OpenCall<'a> {
    rule: &'a Rule,
    index: usize,
    /// The first occurrence of the rule's right side.
    first: Occurrence,
}

impl<'a> Controlled<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Controlled { grammar, calls: FxHashMap::default(), counts: FxHashMap::default() }
    }

    fn replay_call(
        &mut self,
        form: &mut Form,
        step: &[Rewrite],
        call: OpenCall,
    ) -> Result<(), Fault> {
        let grammar = self.grammar;
        let component = grammar.rule(step[0].rule).group;
        require(component > 0 && grammar.start_of(component) == Some(form.symbol(step[0].at)))?;
        let born_within = form.next_occurrence();
        let mut unfinished = 1;
        for (index, &rewrite) in step.iter().enumerate() {
            let rule = grammar.rule(rewrite.rule);
            require(rule.group == component && (index == 0 || rewrite.at >= born_within))?;
            form.apply(rewrite)?;
            unfinished += rule.right().iter().filter(|&&s| grammar.is_nonterminal(s)).count();
            unfinished -= 1;
        }
        require(unfinished == 0)?;
        if let Some((comparison, count)) = call.rule.calls[call.index].bound {
            let bound = match count {
                Count::Number(number) => Some(number),
                Count::OfCall(earlier) => {
                    self.counts.get(&call.first.plus(call.rule.calls[earlier].position)).copied()
                }
            };
            require(bound.is_some_and(|bound| comparison.holds(step.len(), bound)))?;
        }
        self.counts.insert(step[0].at, step.len());
        Ok(())
    }
}

impl StepRelation for Controlled<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        if let Some(call) = self.calls.remove(&step[0].at) {
            return self.replay_call(form, step, call);
        }
        let rule = self.grammar.rule(step[0].rule);
        require(step.len() == 1 && rule.group == 0)?;
        let first = form.next_occurrence();
        for (index, call) in rule.calls.iter().enumerate() {
            self.calls.insert(first.plus(call.position), OpenCall { rule, index, first });
        }
        form.apply_all(step)
    }
}
