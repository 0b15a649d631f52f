//! What is known in one case of an argument: equations between whole numbers from 0 on.

use std::rc::Rc;

use super::{Change, Question};
use crate::model::{Condition, Split, Sum};

#[derive(Clone)]
pub(crate) struct Case<'a> {
    question: &'a Question,
    /// Each of these sums is 0.
    pub(crate) equations: Vec<Rc<Sum>>,
    /// For each variable, whether it is known to be 0.
    pub(crate) is_zero: Vec<bool>,
    /// Of each list, one alternative holds.
    pub(crate) choices: Vec<&'a [Condition]>,
}

impl<'a> Case<'a> {
    /// The goal holds, and what is left of an item is what the start had and the changes gave,
    /// less what they took.
    pub(crate) fn new(question: &'a Question) -> Option<Self> {
        let Question { ledger, ends, goal } = question;
        let mut terms = vec![Vec::new(); ends.len()];
        for (variable, change) in ledger.changes.iter().enumerate() {
            change.takes.iter().for_each(|&item| terms[item].push((variable, -1)));
            change.gives.iter().for_each(|&item| terms[item].push((variable, 1)));
        }
        let mut equations = Vec::new();
        for (item, (terms, end)) in terms.into_iter().zip(ends).enumerate() {
            let at_start = ledger.start.iter().filter(|&&own| own == item).count();
            equations.push(Rc::new(Sum::of(at_start as i64, terms).plus(-1, end)?));
        }
        let is_zero = vec![false; ledger.left_over(ends.len())];
        Case { question, equations, is_zero, choices: Vec::new() }.assuming(goal)
    }

    /// The equations, and which variables are 0.
    pub(crate) fn facts(&self) -> (&[Rc<Sum>], &[bool]) {
        (&self.equations, &self.is_zero)
    }

    fn assuming(mut self, condition: &'a Condition) -> Option<Self> {
        match condition {
            Condition::Zero(sum) => self.equations.push(Rc::new(sum.clone())),
            Condition::NotNegative(sum) => return self.with_multiple(sum, 1),
            // In a plain condition, this sum has nothing negative.
            Condition::Multiple(sum, modulus) if sum.scaled(-1, -1)?.is_always_negative() => {
                return self.with_multiple(sum, *modulus);
            }
            Condition::All(parts) => return parts.iter().try_fold(self, Self::assuming),
            Condition::Any(parts) => self.choices.push(parts),
            Condition::Multiple(..) | Condition::Not(_) => return None,
        }
        Some(self)
    }

    /// The sum is `factor` times a new variable.
    fn with_multiple(mut self, sum: &Sum, factor: i64) -> Option<Self> {
        self.equations.push(Rc::new(sum.plus(-factor, &Sum::variable(self.is_zero.len()))?));
        self.is_zero.push(false);
        Some(self)
    }

    fn with_positive(&self, sum: &Sum) -> Option<Self> {
        let is_known = sum.terms.iter().all(|&(variable, _)| variable < self.is_zero.len());
        self.clone().with_multiple(&sum.scaled(1, -1).filter(|_| is_known)?, 1)
    }

    fn with_zeros(&self, variables: impl IntoIterator<Item = usize>) -> Option<Self> {
        let mut case = self.clone();
        for variable in variables {
            *case.is_zero.get_mut(variable)? = true;
        }
        Some(case)
    }

    /// Cases of which one holds if this one does. `None` if the split makes no sense here.
    pub(crate) fn split(&self, split: &Split) -> Option<Vec<Self>> {
        let Question { ledger, ends, .. } = self.question;
        let changes = |is_wanted: &dyn Fn(&Change) -> bool| -> Vec<usize> {
            (0..ledger.changes.len()).filter(|&index| is_wanted(&ledger.changes[index])).collect()
        };
        match split {
            Split::Choice(index) => {
                let (alternatives, mut rest) = (*self.choices.get(*index)?, self.clone());
                rest.choices.remove(*index);
                alternatives.iter().map(|alternative| rest.clone().assuming(alternative)).collect()
            }
            Split::Sign(sum) => {
                Some(vec![self.with_positive(sum)?, self.with_positive(&sum.scaled(-1, 1)?)?])
            }
            Split::Used(variables) => {
                let some = self.with_positive(&Sum::total(0, variables.iter().copied()))?;
                Some(vec![some, self.with_zeros(variables.iter().copied())?])
            }
            Split::Sources(items) => {
                let has_one = has_one_of(items, ends.len())?;
                let first = changes(&|change| has_one(&change.gives) && !has_one(&change.takes));
                let at_start = i64::from(has_one(&ledger.start));
                let never = self.with_zeros(changes(&|change| has_one(&change.takes)))?;
                Some(vec![self.with_positive(&Sum::total(at_start, first))?, never])
            }
            Split::Sinks(items) => {
                let has_one = has_one_of(items, ends.len())?;
                let last = changes(&|change| has_one(&change.takes) && !has_one(&change.gives));
                let add_end = |sum: Sum, &item: &usize| sum.plus(1, &ends[item]);
                let some =
                    self.with_positive(&items.iter().try_fold(Sum::total(0, last), add_end)?);
                let never = self.with_zeros(changes(&|change| has_one(&change.gives)))?;
                Some(if has_one(&ledger.start) { vec![some?] } else { vec![some?, never] })
            }
        }
    }

    pub(crate) fn is_refuted_by(&self, factors: &[(usize, i64)]) -> bool {
        let add = |sum: Sum, &(index, factor): &(usize, i64)| {
            let mut sum = sum.plus(factor, self.equations.get(index)?)?;
            sum.terms.retain(|&(variable, _)| !self.is_zero[variable]);
            Some(sum)
        };
        factors.iter().try_fold(Sum::default(), add).is_some_and(|sum| sum.is_never_zero())
    }
}

fn has_one_of(items: &[usize], all: usize) -> Option<impl Fn(&[usize]) -> bool + use<>> {
    let mut is_member = vec![false; all];
    for &item in items {
        *is_member.get_mut(item)? = true;
    }
    Some(move |list: &[usize]| list.iter().any(|&item| is_member[item]))
}
