//! Looks for a proof by counting: it solves a case's equations in fractions, and splits the case on
//! whatever is wrong with the solution. It only proposes; `check/ledgers` decides.

mod bases;
mod order;

use std::collections::BTreeMap;

pub(crate) use bases::{close_spans, close_windows};
use order::Order;

use super::simplex::Tableau;
use crate::check::{Case, Question};
use crate::model::{Argument, Attempted, Condition, GaveUp, Split, Step, Sum};
use crate::support::Meter;

/// Splitting on fractions can go on for ever.
const MOST_ROUNDINGS: usize = 40;
const TOLERANCE: f64 = 1e-7;

struct Open<'a> {
    case: Case<'a>,
    tableau: Tableau,
    /// How many of the splits that led here were on a fraction.
    roundings: usize,
    /// What is reserved for it.
    bytes: usize,
}

/// An argument that the answer is no, if one is found with about this much work.
pub(crate) async fn argue(question: &Question, work: u64, meter: &Meter) -> Attempted<Argument> {
    let changes = &question.ledger.changes;
    let size: usize = changes.iter().map(|own| 4 + own.takes.len() + own.gives.len()).sum();
    meter.tick(20 * size)?;
    let search =
        Search { question, order: Order::new(question), limit: meter.work() + work, meter };
    let case = Case::new(question).ok_or(GaveUp::TooHard)?;
    let mut open =
        vec![Open { case, tableau: Tableau::new(changes.len()), roundings: 0, bytes: 0 }];
    let mut argument = Argument::new();
    while let Some(mut next) = open.pop() {
        meter.release(next.bytes);
        meter.tick(4 * size + 10 * next.case.equations.len())?;
        if next.roundings > MOST_ROUNDINGS || meter.work() > search.limit {
            return Err(GaveUp::TooHard);
        }
        let step = search.step(&mut next).await?;
        if let Step::Split(split) = &step {
            let Open { case, tableau, roundings, .. } = next;
            let bytes = tableau.bytes() + 2 * case.is_zero.len();
            for case in case.split(split).ok_or(GaveUp::TooHard)? {
                meter.reserve(bytes)?;
                open.push(Open { case, tableau: tableau.clone(), roundings, bytes });
            }
        }
        argument.push(step);
    }
    Ok(argument)
}

struct Search<'a> {
    question: &'a Question,
    order: Order<'a>,
    /// The meter's work at which it gives up.
    limit: u64,
    meter: &'a Meter,
}

impl Search<'_> {
    async fn step(&self, open: &mut Open<'_>) -> Attempted<Step> {
        let Open { case, tableau, roundings, .. } = open;
        if let Some(index) = case.choices.iter().position(|alternatives| alternatives.is_empty()) {
            return Ok(Step::Split(Split::Choice(index)));
        }
        let is_plainly_false = |&last: &usize| case.is_refuted_by(&[(last, 1)]);
        if let Some(last) = case.equations.len().checked_sub(1).filter(is_plainly_false) {
            return Ok(Step::Contradiction(vec![(last, 1)]));
        }
        if let Some(split) = self.order.pruning(&case.is_zero) {
            return Ok(Step::Split(split));
        }
        if let Some(factors) = tableau.solve(case.facts(), self.limit, self.meter).await? {
            return Ok(Step::Contradiction(factors));
        }
        let values = tableau.values(case.is_zero.len());
        let is_unmet = |&index: &usize| !case.choices[index].iter().any(|own| holds(own, &values));
        let unmet = (0..case.choices.len()).filter(is_unmet);
        if let Some(index) = unmet.min_by_key(|&index| case.choices[index].len()) {
            return Ok(Step::Split(Split::Choice(index)));
        }
        if let Some(factors) = tableau.remainders_clash(self.meter) {
            return Ok(Step::Contradiction(factors));
        }
        if let Some(split) = self.order.against(&values, &case.is_zero) {
            return Ok(Step::Split(split));
        }
        // A whole solution with nothing wrong may stand for a real word.
        let rounding = self.rounding(&values).ok_or(GaveUp::TooHard)?;
        *roundings += 1;
        let unused = match *roundings % 4 {
            1 => self.always_zero(case, tableau).await?,
            _ => Vec::new(),
        };
        Ok(Step::Split(if unused.is_empty() { rounding } else { Split::Used(unused) }))
    }

    /// A split on the least fraction, since those end soonest. Whole rules come first.
    fn rounding(&self, values: &[f64]) -> Option<Split> {
        let mut families: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (variable, change) in self.question.ledger.changes.iter().enumerate() {
            families.entry(change.family).or_default().push(variable);
        }
        let least = |candidates: Vec<Vec<usize>>| {
            let valued =
                candidates.into_iter().map(|own| (own.iter().map(|&v| values[v]).sum(), own));
            let fractions = valued.filter(|&(value, _): &(f64, _)| !is_whole(value));
            fractions.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let singles = || (0..values.len()).filter(|&v| values[v] > 0.0).map(|v| vec![v]).collect();
        let (value, variables) =
            least(families.into_values().collect()).or_else(|| least(singles()))?;
        Some(match value as i64 {
            0 => Split::Used(variables),
            floor => Split::Sign(Sum::total(-floor, variables)),
        })
    }

    /// Variables that no solution uses, and without which the remainders may clash.
    async fn always_zero(&self, case: &Case<'_>, tableau: &Tableau) -> Attempted<Vec<usize>> {
        let mut unused = tableau.causes_of_fractions();
        while !unused.is_empty() {
            let cases = case.split(&Split::Used(unused.clone())).ok_or(GaveUp::TooHard)?;
            let mut trial = tableau.clone();
            if trial.solve(cases[0].facts(), self.limit, self.meter).await?.is_some() {
                break;
            }
            let values = trial.values(cases[0].is_zero.len());
            unused.retain(|&variable| values[variable] == 0.0);
        }
        Ok(unused)
    }
}

fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() < TOLERANCE
}

fn holds(condition: &Condition, values: &[f64]) -> bool {
    let value = |sum: &Sum| {
        let terms = sum.terms.iter().map(|&(variable, factor)| values[variable] * factor as f64);
        sum.constant as f64 + terms.sum::<f64>()
    };
    match condition {
        Condition::Zero(sum) => value(sum).abs() < TOLERANCE,
        Condition::NotNegative(sum) => value(sum) > -TOLERANCE,
        Condition::Multiple(sum, modulus) => is_whole(value(sum) / *modulus as f64),
        Condition::Not(inner) => !holds(inner, values),
        Condition::All(parts) => parts.iter().all(|part| holds(part, values)),
        Condition::Any(parts) => parts.iter().any(|part| holds(part, values)),
    }
}
