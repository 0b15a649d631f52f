//! E0L form, for L-systems with one table and no context.
//!
//! All symbols move in step, so a rule cannot be given extra steps on its own. Every rule is
//! stretched to the same number of steps, and each multiple of that number brings a form of the old
//! system. In between there are no terminals, so there is no word, unless the form is empty; and
//! then the old step erases it too. New symbols always have a rule, so `%unmatched` concerns only
//! the old ones: under `keep`, a terminal's implied rule is stretched like any other, and a
//! nonterminal with no rule stays for ever, as it did before.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Attempt, Draft};
use super::{Purpose, Step, Trace};
use crate::{LSystem, Production, Symbol, Unmatched};

/// Returns the axiom.
pub(super) fn convert(draft: &mut Draft, system: &LSystem) -> Attempt<Symbol> {
    draft.drop_unreachable(&system.axiom)?;
    if system.unmatched == Unmatched::Keep {
        add_implied_rules(draft, &system.axiom)?;
    }
    let rules = draft.take_traced();
    let mut stretcher = Stretcher { draft, delays: FxHashMap::default() };
    let steps = rules.iter().map(|(rule, _)| stretcher.least_steps_of(rule)).max().unwrap_or(1);
    for (Production { left, right }, trace) in &rules {
        stretcher.draft.trace = if steps > 1 { trace.with(Step::Stretch) } else { *trace };
        stretcher.add(left[0], right, steps)?;
    }
    match *system.axiom {
        [only] if !stretcher.draft.is_terminal(only) => Ok(only),
        _ => {
            // Nothing runs beside the axiom's own steps, so their number is free.
            stretcher.draft.trace = Trace::default().with(Step::Start);
            let start = stretcher.draft.fresh(Purpose::Start);
            stretcher.add(start, &system.axiom, stretcher.least_steps(&system.axiom))?;
            Ok(start)
        }
    }
}

fn add_implied_rules(draft: &mut Draft, axiom: &[Symbol]) -> Attempt {
    let rewritten: FxHashSet<Symbol> = draft.rules().iter().map(|rule| rule.left[0]).collect();
    let written = axiom.iter().chain(draft.rules().iter().flat_map(|rule| &rule.right)).copied();
    let copied: Vec<Symbol> =
        written.filter(|&s| draft.is_terminal(s) && !rewritten.contains(&s)).collect();
    draft.trace = Trace::default().with(Step::Copy);
    copied.into_iter().try_for_each(|terminal| draft.add(&[terminal], &[terminal]))
}

struct Stretcher<'a, 'm> {
    draft: &'a mut Draft<'m>,
    /// The new nonterminal that becomes a string in exactly so many steps.
    delays: FxHashMap<(&'a [Symbol], usize), Symbol>,
}

impl<'a> Stretcher<'a, '_> {
    /// The steps in which a nonterminal can become `target`.
    fn least_steps(&self, target: &[Symbol]) -> usize {
        match *target {
            [] | [_] => 1,
            [first, second]
                if !self.draft.is_terminal(first) && !self.draft.is_terminal(second) =>
            {
                1
            }
            _ => {
                let (front, back) = target.split_at(target.len() / 2);
                1 + self.least_steps(front).max(self.least_steps(back))
            }
        }
    }

    fn least_steps_of(&self, rule: &Production) -> usize {
        let detour = self.draft.is_terminal(rule.left[0]) && !self.draft.is_unit(rule);
        usize::from(detour) + self.least_steps(&rule.right)
    }

    /// Lets `left` become `target` in `steps` steps, which must be enough.
    fn add(&mut self, left: Symbol, target: &'a [Symbol], steps: usize) -> Attempt {
        let from_terminal = self.draft.is_terminal(left);
        let right = if steps == 1 || target.is_empty() && !from_terminal {
            target.to_vec()
        } else if from_terminal || target.len() == 1 {
            vec![self.delay(left, target, steps - 1)?]
        } else {
            let (front, back) = target.split_at(target.len() / 2);
            vec![self.delay(left, front, steps - 1)?, self.delay(left, back, steps - 1)?]
        };
        self.draft.add(&[left], &right)
    }

    fn delay(&mut self, owner: Symbol, target: &'a [Symbol], steps: usize) -> Attempt<Symbol> {
        if let Some(&symbol) = self.delays.get(&(target, steps)) {
            return Ok(symbol);
        }
        let symbol = self.draft.fresh(match *target {
            [only] if self.draft.is_terminal(only) && steps == 1 => Purpose::StandIn(only),
            [only] => Purpose::Part(only),
            _ => Purpose::Part(owner),
        });
        self.delays.insert((target, steps), symbol);
        self.add(symbol, target, steps)?;
        Ok(symbol)
    }
}
