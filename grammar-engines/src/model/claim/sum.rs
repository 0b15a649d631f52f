//! Linear sums in exact integers. Whatever would overflow gives `None`.

/// A number plus whole multiples of variables, which are known by their numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sum {
    pub(crate) constant: i64,
    /// In the order of the variables, each with a factor that is not 0.
    pub(crate) terms: Vec<(usize, i64)>,
}

impl Sum {
    /// A sum without variables.
    pub fn number(constant: i64) -> Self {
        Sum { constant, terms: Vec::new() }
    }

    /// One variable, once.
    pub fn variable(variable: usize) -> Self {
        Sum { constant: 0, terms: vec![(variable, 1)] }
    }

    /// Its value, if it has no variable.
    pub fn as_number(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// This plus `factor` times `other`, or `None` if a number passes 64 bits.
    pub fn plus(&self, factor: i64, other: &Sum) -> Option<Sum> {
        self.combined(1, other, factor)
    }

    /// Of terms in any order, whose factors count things in memory and so cannot overflow.
    pub(crate) fn of(constant: i64, terms: impl IntoIterator<Item = (usize, i64)>) -> Self {
        let mut terms: Vec<(usize, i64)> = terms.into_iter().collect();
        terms.sort_unstable();
        let total = |same: &[(usize, i64)]| (same[0].0, same.iter().map(|term| term.1).sum());
        let merged = terms.chunk_by(|one, other| one.0 == other.0).map(total);
        Sum { constant, terms: merged.filter(|term| term.1 != 0).collect() }
    }

    pub(crate) fn total(constant: i64, variables: impl IntoIterator<Item = usize>) -> Self {
        Sum::of(constant, variables.into_iter().map(|variable| (variable, 1)))
    }

    /// `own` times this, plus `factor` times `other`. The least `i64` counts as an overflow, so
    /// that a result can always be negated.
    pub(crate) fn combined(&self, own: i64, other: &Sum, factor: i64) -> Option<Sum> {
        let mix = |a: i64, b: i64| {
            a.checked_mul(own)?.checked_add(b.checked_mul(factor)?).filter(|&n| n != i64::MIN)
        };
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let (mut left, mut right) = (&self.terms[..], &other.terms[..]);
        while let Some(next) = left.first().into_iter().chain(right.first()).map(|t| t.0).min() {
            let take = |side: &mut &[(usize, i64)]| match side.split_first() {
                Some((&(variable, factor), rest)) if variable == next => {
                    *side = rest;
                    factor
                }
                _ => 0,
            };
            match mix(take(&mut left), take(&mut right))? {
                0 => {}
                factor => terms.push((next, factor)),
            }
        }
        Some(Sum { constant: mix(self.constant, other.constant)?, terms })
    }

    /// `factor` times this, plus a number.
    pub(crate) fn scaled(&self, factor: i64, plus: i64) -> Option<Sum> {
        self.combined(factor, &Sum::number(plus), 1)
    }

    pub(crate) fn factor(&self, variable: usize) -> i64 {
        let place = self.terms.binary_search_by_key(&variable, |term| term.0);
        place.map_or(0, |place| self.terms[place].1)
    }

    /// With each variable replaced by a sum.
    pub(crate) fn substituted(&self, value: impl Fn(usize) -> Sum) -> Option<Sum> {
        let add = |sum: Sum, &(variable, factor): &(usize, i64)| sum.plus(factor, &value(variable));
        self.terms.iter().try_fold(Sum::number(self.constant), add)
    }

    /// The greatest number that divides `first` and all factors, or 0 if they are all 0.
    pub(crate) fn divisor(&self, first: i64) -> u64 {
        let mut divisor = first.unsigned_abs();
        for &(_, factor) in &self.terms {
            if divisor == 1 {
                break;
            }
            let mut rest = factor.unsigned_abs();
            while rest != 0 {
                (divisor, rest) = (rest, divisor % rest);
            }
        }
        divisor
    }

    /// Whether it is below 0 for all values from 0 on.
    pub(crate) fn is_always_negative(&self) -> bool {
        self.constant < 0 && self.terms.iter().all(|term| term.1 < 0)
    }

    /// Whether signs or divisibility show that no whole numbers from 0 on make it 0.
    pub(crate) fn is_never_zero(&self) -> bool {
        let is_always_positive = self.constant > 0 && self.terms.iter().all(|term| term.1 > 0);
        is_always_positive
            || self.is_always_negative()
            || !self.constant.unsigned_abs().is_multiple_of(self.divisor(0))
    }
}
