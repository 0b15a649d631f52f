//! Removes "for some value of this variable" from a condition, by Cooper's method.

use super::Condition::{self, All, Any, Multiple, NotNegative, Zero};
use super::Sum;
use crate::model::{Attempted, GaveUp};
use crate::support::Meter;

const MOST_ATOMS: usize = 2000;

/// A plain condition on the kept variables, which holds just if the others have values that
/// satisfy the given one.
pub(super) fn eliminate(
    condition: &Condition,
    is_kept: impl Fn(usize) -> bool,
    meter: &Meter,
) -> Attempted<Condition> {
    let mut condition = condition.plain().ok_or(GaveUp::TooHard)?;
    loop {
        let atoms = condition.atoms();
        meter.tick(100 * atoms.len())?;
        let is_open = |term: &(usize, i64)| !is_kept(term.0);
        let solved = equations(&condition).flat_map(|sum| sum.terms.iter().copied());
        let any = || atoms.iter().flat_map(|(_, sum)| sum.terms.iter().copied()).find(is_open);
        let next = solved.filter(is_open).min_by_key(|term| term.1.abs()).or_else(any);
        let Some((variable, _)) = next else { return Ok(condition) };
        condition = without(&condition, variable)
            .filter(|smaller| smaller.atoms().len() <= MOST_ATOMS)
            .ok_or(GaveUp::TooHard)?;
    }
}

fn conjuncts(condition: &Condition) -> &[Condition] {
    match condition {
        All(parts) => parts,
        other => std::slice::from_ref(other),
    }
}

/// The sums that are 0 whenever the condition holds.
fn equations(condition: &Condition) -> impl Iterator<Item = &Sum> {
    conjuncts(condition).iter().filter_map(|part| match part {
        Zero(sum) => Some(sum),
        _ => None,
    })
}

fn without(condition: &Condition, variable: usize) -> Option<Condition> {
    if let Any(parts) = condition {
        let each = parts.iter().map(|part| without(part, variable));
        return Any(each.collect::<Option<_>>()?).plain();
    }
    let has_it = |part: &Condition| part.atoms().iter().any(|(_, sum)| sum.factor(variable) != 0);
    let (with_it, mut others): (Vec<_>, Vec<_>) =
        conjuncts(condition).iter().cloned().partition(has_it);
    let condition = &All(with_it);
    let roots = roots(condition, variable)?;
    let cases = roots.iter().map(|root| at_root(condition, variable, root));
    others.push(Any(cases.collect::<Option<_>>()?));
    All(others).plain()
}

/// Sums, one of which is 0 at the least value that satisfies the condition. One period lower,
/// that value would be negative, or break an equation or a lower bound.
fn roots(condition: &Condition, variable: usize) -> Option<Vec<Sum>> {
    let solving = equations(condition).filter(|sum| sum.factor(variable) != 0);
    if let Some(equation) = solving.min_by_key(|sum| sum.factor(variable).abs()) {
        return Some(vec![equation.clone()]);
    }
    let atoms = condition.atoms();
    let most = MOST_ATOMS / atoms.len().max(1);
    let (mut roots, mut bounds, mut period) = (Vec::new(), vec![Sum::variable(variable)], 1i64);
    for (atom, sum) in atoms.into_iter().filter(|(_, sum)| sum.factor(variable) != 0) {
        match *atom {
            Zero(_) => roots.push(sum.clone()),
            NotNegative(_) if sum.factor(variable) > 0 => bounds.push(sum.clone()),
            Multiple(_, modulus) if period % modulus != 0 => {
                period = period.checked_mul(modulus)?
            }
            _ => {}
        }
    }
    for bound in bounds {
        for excess in 0..bound.factor(variable).checked_mul(period)? {
            roots.push(bound.scaled(1, -excess).filter(|_| roots.len() < most)?);
        }
    }
    (roots.len() <= most).then_some(roots)
}

/// Says that a value from 0 on makes the root 0, and satisfies the condition.
fn at_root(condition: &Condition, variable: usize, root: &Sum) -> Option<Condition> {
    let root = root.scaled(root.factor(variable).signum(), 0)?;
    let scale = root.factor(variable);
    let cancel = |sum: &Sum| sum.combined(scale, &root, -sum.factor(variable));
    let scaled_value = cancel(&Sum::variable(variable))?;
    let holds = condition.rewritten(scale, &cancel)?;
    Some(All(vec![NotNegative(scaled_value.clone()), Multiple(scaled_value, scale), holds]))
}
