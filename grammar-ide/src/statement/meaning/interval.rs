//! Sets of integers that err only by being too large, and truths that may be open.

use crate::statement::tree::{Operation, Property, Relation};

/// The largest number that a statement may have.
pub(crate) const LARGEST: i64 = 1_000_000_000_000_000_000;
/// Beyond this a bound gives way to infinity. Twice as much still fits an `i64`.
const HUGE: i128 = 1 << 61;
/// Trial division takes a millisecond here.
const LARGEST_TESTED_PRIME: i64 = 1_000_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    No,
    Open,
    Yes,
}

impl Truth {
    pub(super) fn of(holds: bool) -> Truth {
        if holds { Truth::Yes } else { Truth::No }
    }

    pub(super) fn negated(self) -> Truth {
        if self == Truth::Open { self } else { Truth::of(self == Truth::No) }
    }
}

/// From `low` to `high`. The ends of `i64` stand for infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub(super) low: i64,
    pub(super) high: i64,
}

impl Interval {
    pub(super) const ALL: Interval = Interval { low: i64::MIN, high: i64::MAX };
    pub(super) const NATURAL: Interval = Interval::from(0);

    pub(super) const fn from(low: i64) -> Interval {
        Interval { low, high: i64::MAX }
    }

    pub(super) fn exactly(value: i64) -> Interval {
        Interval { low: value, high: value }
    }

    fn between(low: i128, high: i128) -> Interval {
        Interval {
            low: if low < -HUGE { i64::MIN } else { low.min(HUGE) as i64 },
            high: if high > HUGE { i64::MAX } else { high.max(-HUGE) as i64 },
        }
    }

    fn ends(self) -> [i128; 2] {
        [self.low.into(), self.high.into()]
    }

    pub(super) fn value(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub(super) fn has(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    pub(super) fn meets(self, other: Interval) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    pub(super) fn hull(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Two halves; of an endless interval, a finite part and the rest.
    pub(super) fn split(self) -> [Interval; 2] {
        let middle = match self.high {
            i64::MAX => self.low.saturating_mul(2).min(LARGEST).max(self.low),
            high => self.low + (high - self.low) / 2,
        };
        [Interval { high: middle, ..self }, Interval { low: middle + 1, ..self }]
    }

    pub(super) fn plus(self, other: Interval) -> Interval {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        Interval::between(a + c, b + d)
    }

    pub(super) fn negated(self) -> Interval {
        let [low, high] = self.ends();
        Interval::between(-high, -low)
    }

    pub(super) fn absolute(self) -> Interval {
        let other = self.negated();
        Interval { low: self.low.max(other.low).max(0), high: self.high.max(other.high) }
    }

    pub(super) fn times(self, other: Interval) -> Interval {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        let corners = [a * c, a * d, b * c, b * d];
        let [low, high] = [Ord::min, Ord::max].map(|pick| corners.into_iter().fold(a * c, pick));
        Interval::between(low, high)
    }

    /// `None` where the operation has no value: a negative exponent, or a remainder by 0.
    pub(super) fn apply(self, operation: Operation, other: Interval) -> Option<Interval> {
        let ([a, b], [c, d]) = (self.ends(), other.ends());
        Some(match operation {
            Operation::Min => Interval::between(a.min(c), b.min(d)),
            Operation::Max => Interval::between(a.max(c), b.max(d)),
            Operation::Power if d < 0 => return None,
            Operation::Power if a >= 0 => {
                let least = if a == 0 && d > 0 { 0 } else { power(a, c.max(0)) };
                Interval::between(least, power(b, d).max((c <= 0).into()))
            }
            Operation::Power if a == b && c == d => Interval::between(power(a, c), power(a, c)),
            Operation::Power => Interval::between(-power(b.max(-a), d), power(b.max(-a), d)),
            Operation::Mod if d <= 0 => return None,
            Operation::Mod
                if c == d && a.abs().max(b.abs()) <= HUGE && a.div_euclid(c) == b.div_euclid(c) =>
            {
                Interval::between(a.rem_euclid(c), b.rem_euclid(c))
            }
            Operation::Mod if a >= 0 && b < c => self,
            Operation::Mod => Interval::between(0, d - 1),
        })
    }

    pub(super) fn factorial(self) -> Option<Interval> {
        let of = |n: i128| (1..=n.min(25)).product();
        let [low, high] = self.ends();
        (high >= 0).then(|| Interval::between(of(low), of(high)))
    }

    pub(super) fn compare(self, relation: Relation, other: Interval) -> Truth {
        let decide = |always: bool, never: bool| match (always, never) {
            (false, false) => Truth::Open,
            _ => Truth::of(always),
        };
        match relation {
            Relation::Equal => decide(self.value().is_some() && self == other, !self.meets(other)),
            Relation::Unequal => self.compare(Relation::Equal, other).negated(),
            Relation::Less => decide(self.high < other.low, self.low >= other.high),
            Relation::AtLeast => self.compare(Relation::Less, other).negated(),
            Relation::Greater => other.compare(Relation::Less, self),
            Relation::AtMost => other.compare(Relation::AtLeast, self),
        }
    }

    pub(super) fn is(self, property: Property) -> Truth {
        let Some(value) = self.value() else { return Truth::Open };
        Truth::of(match property {
            Property::Prime if value > LARGEST_TESTED_PRIME => return Truth::Open,
            Property::Prime => value > 1 && (2..=value.isqrt()).all(|factor| value % factor != 0),
            Property::Square => value >= 0 && value.isqrt().pow(2) == value,
            Property::PowerOf(base) => value > 0 && base.pow(value.ilog(base)) == value,
        })
    }
}

/// Beyond [`HUGE`], only its sign is right.
fn power(base: i128, exponent: i128) -> i128 {
    let small = if exponent > 130 { 130 + exponent % 2 } else { exponent };
    base.saturating_pow(small as u32).clamp(-2 * HUGE, 2 * HUGE)
}
