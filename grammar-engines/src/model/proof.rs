//! The reasons for a rejection.

use super::{RuleId, Sum, Symbol};

/// Why a word is not in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    /// The symbol at this position is no terminal.
    NoTerminal {
        /// Counted from 0.
        position: usize,
    },
    /// The start symbol derives no word at all.
    EmptyLanguage,
    /// This many symbols are the longest prefix that the word shares with a member.
    LongestPrefix {
        /// The length of that prefix.
        length: usize,
    },
    /// No sentential form has the neighbours that meet at this position; at 0 and at the word's
    /// length, one of them is the edge of the form.
    Neighbours {
        /// The number of symbols before the place where they meet.
        position: usize,
    },
    /// The word is out of reach even if each part of a rule may be used on its own.
    BareRules,
    /// The chart of each further generation would repeat one of these.
    ChartsRepeat {
        /// How many different charts there are.
        charts: usize,
    },
    /// Every word satisfies a condition on its letter counts, and this one does not.
    Counts(Invariant),
    /// A table-driven parser, whose every choice was forced, cannot go on at this position.
    Stuck {
        /// The number of symbols that it has read.
        position: usize,
    },
    /// The word parses in only one way, in which the call at `index` of a control rule makes
    /// `count` rewrites, where its condition compares with `bound`.
    CallCount {
        /// The control rule.
        rule: RuleId,
        /// An index into its calls.
        index: usize,
        /// The rewrites that the call makes.
        count: usize,
        /// The number that they are compared with.
        bound: usize,
    },
    /// In no parse of the word do all calls meet their conditions.
    CallCounts,
    /// The components cannot finish in the same step.
    OutOfStep,
    /// The closure of the grammar net's labels does not give the start symbol the whole word.
    NoNetLabel {
        /// How many labels the closure has.
        labels: usize,
    },
    /// No form that derives the word is the start symbol.
    Saturated,
    /// Every possibility was tried.
    Searched {
        /// How many sentential forms were looked at.
        forms: usize,
    },
}

/// What holds for every word: the sum of its terminals' weights stands in `relation` to `constant`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariant {
    /// The terminals whose weight is not 0.
    pub weights: Vec<(Symbol, i64)>,
    /// How the sum compares with the constant.
    pub relation: Relation,
    /// What the sum is compared with.
    pub constant: i64,
}

/// How a sum of weights compares with a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The sum is the constant.
    Equal,
    /// The sum is the constant or more.
    AtLeast,
    /// Equal modulo this number.
    Congruent(i64),
}

impl Relation {
    /// Whether a sum that exceeds the constant by this much satisfies the relation.
    pub fn allows(self, excess: i128) -> bool {
        match self {
            Relation::Equal => excess == 0,
            Relation::AtLeast => excess >= 0,
            Relation::Congruent(modulus) => excess % i128::from(modulus) == 0,
        }
    }
}

impl Invariant {
    /// An equivalent one with small numbers.
    pub(super) fn simplified(mut self) -> Self {
        if let Relation::Congruent(modulus) = self.relation {
            let negated = self.weights.iter().all(|&(_, weight)| {
                weight.rem_euclid(modulus) > modulus / 2 || weight % modulus == 0
            });
            let reduce = |number: i64| {
                (if negated { -(number % modulus) } else { number }).rem_euclid(modulus)
            };
            self.weights.iter_mut().for_each(|(_, weight)| *weight = reduce(*weight));
            self.weights.retain(|&(_, weight)| weight != 0);
            self.constant = reduce(self.constant);
            return self;
        }
        let terms = self.weights.iter().map(|&(symbol, weight)| (symbol.index(), weight)).collect();
        let divisor = Sum { constant: 0, terms }.divisor(self.constant);
        let divisor = i64::try_from(divisor).unwrap_or(1).max(1);
        let is_reversed = self.relation == Relation::Equal
            && self.weights.first().is_some_and(|&(_, weight)| weight < 0);
        let reduce = |number: i64| {
            if is_reversed { (number / divisor).saturating_neg() } else { number / divisor }
        };
        self.weights.iter_mut().for_each(|(_, weight)| *weight = reduce(*weight));
        self.constant = reduce(self.constant);
        self
    }
}
