//! Linear conditions on whole numbers from 0 on.

use super::Sum;

/// "Is no multiple" becomes a case for each remainder, so the number must be small.
const LARGEST_NEGATED_MODULUS: i64 = 256;

/// A condition on variables that range over 0, 1, 2 and so on.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// The sum is 0.
    Zero(Sum),
    /// The sum is 0 or more.
    NotNegative(Sum),
    /// The sum is a multiple of this number, which must be 1 or more.
    Multiple(Sum, i64),
    /// It does not hold.
    Not(Box<Condition>),
    /// All of them hold. With none, it is true.
    All(Vec<Condition>),
    /// One or more of them hold. With none, it is false.
    Any(Vec<Condition>),
}

use Condition::{All, Any, Multiple, Not, NotNegative, Zero};

impl Condition {
    pub(crate) const TRUE: Condition = All(Vec::new());
    pub(crate) const FALSE: Condition = Any(Vec::new());

    /// An equivalent one without `Not`, and without the parts that are plainly true or false.
    /// `None` if a number is out of range.
    pub(crate) fn plain(&self) -> Option<Condition> {
        self.with_truth(true)
    }

    /// The [plain](Condition::plain) opposite.
    pub(crate) fn negated(&self) -> Option<Condition> {
        self.with_truth(false)
    }

    fn with_truth(&self, holds: bool) -> Option<Condition> {
        let known = |truth: bool| if truth == holds { Self::TRUE } else { Self::FALSE };
        let below_zero = |sum: &Sum| NotNegative(sum.scaled(-1, -1)?).plain();
        Some(match *self {
            Not(ref inner) => inner.with_truth(!holds)?,
            All(ref parts) | Any(ref parts) => {
                let parts = parts.iter().map(|part| part.with_truth(holds));
                joined(parts.collect::<Option<_>>()?, matches!(self, All(_)) == holds)
            }
            Zero(ref sum) if sum.is_never_zero() => known(false),
            Zero(ref sum) if sum.terms.is_empty() => known(true),
            Zero(ref sum) if !holds => {
                joined(vec![below_zero(sum)?, below_zero(&sum.scaled(-1, 0)?)?], false)
            }
            Zero(ref sum) => Zero(sum.scaled(1, 0)?),
            NotNegative(ref sum) if sum.is_always_negative() => known(false),
            NotNegative(ref sum) if sum.scaled(-1, -1)?.is_always_negative() => known(true),
            NotNegative(ref sum) if !holds => below_zero(sum)?,
            NotNegative(ref sum) => NotNegative(sum.scaled(1, 0)?),
            Multiple(_, ..1) => return None,
            Multiple(ref sum, modulus) => {
                let terms = sum.terms.iter().map(|&(own, n)| (own, n.rem_euclid(modulus)));
                let rest = Sum::of(sum.constant.rem_euclid(modulus), terms);
                if !rest.constant.unsigned_abs().is_multiple_of(rest.divisor(modulus)) {
                    known(false)
                } else if rest.terms.is_empty() {
                    known(true)
                } else if holds {
                    Multiple(rest, modulus)
                } else if modulus <= LARGEST_NEGATED_MODULUS {
                    let others =
                        (1..modulus).map(|n| Multiple(rest.scaled(1, n)?, modulus).plain());
                    joined(others.collect::<Option<_>>()?, false)
                } else {
                    return None;
                }
            }
        })
    }

    /// With each sum replaced by `scale` times an equal one, which `change` gives.
    pub(crate) fn rewritten(
        &self,
        scale: i64,
        change: &impl Fn(&Sum) -> Option<Sum>,
    ) -> Option<Condition> {
        let each = |parts: &[Condition]| -> Option<Vec<Condition>> {
            parts.iter().map(|part| part.rewritten(scale, change)).collect()
        };
        Some(match self {
            Zero(sum) => Zero(change(sum)?),
            NotNegative(sum) => NotNegative(change(sum)?),
            Multiple(sum, modulus) => Multiple(change(sum)?, modulus.checked_mul(scale)?),
            Not(inner) => Not(Box::new(inner.rewritten(scale, change)?)),
            All(parts) => All(each(parts)?),
            Any(parts) => Any(each(parts)?),
        })
    }

    /// With each variable replaced by a sum.
    pub(crate) fn substituted(&self, value: impl Fn(usize) -> Sum) -> Option<Condition> {
        self.rewritten(1, &|sum| sum.substituted(&value))
    }

    /// The parts that have no parts, each with its sum.
    pub(super) fn atoms(&self) -> Vec<(&Condition, &Sum)> {
        match self {
            Zero(sum) | NotNegative(sum) | Multiple(sum, _) => vec![(self, sum)],
            Not(inner) => inner.atoms(),
            All(parts) | Any(parts) => parts.iter().flat_map(Condition::atoms).collect(),
        }
    }
}

/// All of some plain parts, or any of them.
fn joined(parts: Vec<Condition>, is_all: bool) -> Condition {
    let mut flat = Vec::new();
    for part in parts {
        match (part, is_all) {
            (All(inner), true) | (Any(inner), false) => flat.extend(inner),
            (All(inner), false) if inner.is_empty() => return Condition::TRUE,
            (Any(inner), true) if inner.is_empty() => return Condition::FALSE,
            (other, _) => flat.push(other),
        }
    }
    flat.sort_unstable();
    flat.dedup();
    match flat.len() {
        1 => flat.swap_remove(0),
        _ if is_all => All(flat),
        _ => Any(flat),
    }
}
