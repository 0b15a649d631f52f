//! Puts a new variable in the place of each exponent such as `2n`, and an equation in its set.

use super::conditions::range_of;
use super::constant_value;
use super::interval::Interval;
use crate::statement::tree::{Condition, Number, Pattern, Relation, Variable};

pub(super) struct Naming<'a> {
    /// For the set at hand.
    pub(super) equations: Vec<Condition>,
    pub(super) is_word: &'a mut Vec<bool>,
}

impl Naming<'_> {
    /// `is_needed`: whether every word of the set has a piece that the pattern matches.
    pub(super) fn name(&mut self, pattern: &mut Pattern, is_needed: bool) {
        let are_needed = is_needed && matches!(pattern, Pattern::Sequence(_));
        pattern.children_mut().into_iter().for_each(|child| self.name(child, are_needed));
        match pattern {
            Pattern::Set(set) => {
                let mut own = Naming { equations: Vec::new(), is_word: self.is_word };
                for (index, inner) in set.patterns_mut().into_iter().enumerate() {
                    own.name(inner, index == 0);
                }
                set.conditions.extend(own.equations);
                // Arithmetic is the quicker way to say no.
                set.conditions.sort_by_key(|condition| matches!(condition, Condition::Member(..)));
            }
            Pattern::Power(_, Number::Variable(_)) => {}
            Pattern::Power(base, exponent) => match constant_value(exponent) {
                Some(Some(times @ 0..)) => *exponent = Number::Constant(times),
                Some(_) => *pattern = Pattern::Choice(Vec::new()),
                None if is_needed || is_natural(exponent) => *exponent = self.equal_to(exponent),
                None => *pattern = self.guarded(base, exponent),
            },
            _ => {}
        }
    }

    fn fresh(&mut self) -> Number {
        self.is_word.push(false);
        Number::Variable(Variable(self.is_word.len() - 1))
    }

    fn equal_to(&mut self, exponent: &Number) -> Number {
        let known = self.equations.iter().find_map(|equation| match equation {
            Condition::Compare(name, _, value) if value == exponent => Some(name.clone()),
            _ => None,
        });
        known.unwrap_or_else(|| {
            let name = self.fresh();
            self.equations.push(equation(&name, exponent.clone()));
            name
        })
    }

    /// In `a^(n-1) | b`, n = 0 leaves the power with no word, but not the choice. So the power
    /// gets a factor that is `∅` then, and otherwise `ε`.
    fn guarded(&mut self, base: &Pattern, exponent: &Number) -> Pattern {
        let (times, fails, constant) = (self.fresh(), self.fresh(), Number::Constant);
        let is_natural = Condition::Compare(exponent.clone(), Relation::AtLeast, constant(0));
        self.equations.push(Condition::Any(vec![
            Condition::All(vec![equation(&fails, constant(0)), equation(&times, exponent.clone())]),
            Condition::All(vec![
                equation(&fails, constant(1)),
                equation(&times, constant(0)),
                is_natural.negated_if(true),
            ]),
        ]));
        let nothing = Box::new(Pattern::Choice(Vec::new()));
        Pattern::Sequence(vec![
            Pattern::Power(Box::new(base.clone()), times),
            Pattern::Power(nothing, fails),
        ])
    }
}

fn equation(name: &Number, value: Number) -> Condition {
    Condition::Compare(name.clone(), Relation::Equal, value)
}

/// Whether it has a value from 0 up, whatever its variables are.
fn is_natural(number: &Number) -> bool {
    range_of(number, &|_| Interval::NATURAL)
        .is_some_and(|(range, is_total)| is_total && range.low >= 0)
}
