//! A statement's numbers and conditions, as linear ones.

use grammar_engines::Symbol;
use grammar_engines::inclusion::Condition::{
    self as Linear, All, Any, Multiple, Not, NotNegative, Zero,
};
use grammar_engines::inclusion::Sum;
use rustc_hash::FxHashMap;

use crate::model::Dictionary;
use crate::statement::meaning::constant_value;
use crate::statement::tree::{Condition, Number, Operation, Pattern, Relation, Variable};

/// Tells apart the sets that use one name, and the copies of one set.
pub(super) type Scope = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Quantity {
    Number,
    Length,
    /// Of one of the grammar's terminals.
    Count(Symbol),
}

/// Numbers the variables of a claim.
#[derive(Default)]
pub(super) struct Variables {
    named: FxHashMap<(Scope, Variable, Quantity), usize>,
    used: usize,
    /// Each gives a new variable exactly one value, whatever the others are. So they may all be
    /// stated beside any condition, even one that denies something of that variable.
    pub(super) definitions: Vec<Linear>,
}

impl Variables {
    pub(super) fn fresh(&mut self) -> usize {
        self.used += 1;
        self.used - 1
    }

    pub(super) fn of(&mut self, scope: Scope, name: Variable, quantity: Quantity) -> usize {
        let key = (scope, name, quantity);
        if !self.named.contains_key(&key) {
            let variable = self.fresh();
            self.named.insert(key, variable);
        }
        self.named[&key]
    }

    /// Those that count the letters of a word.
    pub(super) fn counts(&self) -> impl Iterator<Item = usize> {
        let counts = self.named.iter().filter(|((.., quantity), _)| *quantity != Quantity::Number);
        counts.map(|(_, &variable)| variable)
    }
}

/// The arithmetic of one set.
pub(super) struct Arithmetic<'a> {
    pub(super) variables: &'a mut Variables,
    pub(super) letters: &'a Dictionary,
    pub(super) scope: Scope,
}

impl Arithmetic<'_> {
    pub(super) fn condition(&mut self, condition: &Condition) -> Option<Linear> {
        let mut each = |items: &[Condition]| -> Option<Vec<Linear>> {
            items.iter().map(|item| self.condition(item)).collect()
        };
        Some(match condition {
            Condition::All(items) => All(each(items)?),
            Condition::Any(items) => Any(each(items)?),
            Condition::Not(inner) => Not(self.condition(inner)?.into()),
            Condition::Compare(first, relation, second) => {
                let (first, second) = (self.sum(first)?, self.sum(second)?);
                let (more, fewer) = (first.plus(-1, &second)?, second.plus(-1, &first)?);
                match relation {
                    Relation::Equal => Zero(more),
                    Relation::Unequal => Not(Zero(more).into()),
                    Relation::AtLeast => NotNegative(more),
                    Relation::AtMost => NotNegative(fewer),
                    Relation::Less => Not(NotNegative(more).into()),
                    Relation::Greater => Not(NotNegative(fewer).into()),
                }
            }
            Condition::Is(..) | Condition::Member(..) => return None,
        })
    }

    pub(super) fn sum(&mut self, number: &Number) -> Option<Sum> {
        if let Some(value) = constant_value(number) {
            return value.map(Sum::number);
        }
        match number {
            &Number::Constant(value) => Some(Sum::number(value)),
            &Number::Variable(name) => Some(self.named(name, Quantity::Number)),
            Number::Length(word) => self.count(word, None),
            Number::Count(letters, word) => match letters[..] {
                [letter] => self.count(word, Some(letter)),
                _ => None,
            },
            Number::Sum(terms) => {
                terms.iter().try_fold(Sum::default(), |all, term| all.plus(1, &self.sum(term)?))
            }
            Number::Negated(inner) => Sum::default().plus(-1, &self.sum(inner)?),
            Number::Product(factors) => factors.iter().try_fold(Sum::number(1), |all, factor| {
                let factor = self.sum(factor)?;
                match all.as_number() {
                    Some(number) => Sum::default().plus(number, &factor),
                    None => Sum::default().plus(factor.as_number()?, &all),
                }
            }),
            Number::Absolute(inner) => {
                let inner = self.sum(inner)?;
                Sum::default().plus(-1, &inner)?.plus(2, &self.or_zero(&inner)?)
            }
            Number::Binary(operation, first, second) => {
                let (first, second) = (self.sum(first)?, self.sum(second)?);
                match operation {
                    Operation::Mod => self.remainder(&first, second.as_number()?),
                    Operation::Min => first.plus(-1, &self.or_zero(&first.plus(-1, &second)?)?),
                    Operation::Max => second.plus(1, &self.or_zero(&first.plus(-1, &second)?)?),
                    Operation::Power => None,
                }
            }
            Number::Factorial(_) => None,
        }
    }

    fn named(&mut self, name: Variable, quantity: Quantity) -> Sum {
        Sum::variable(self.variables.of(self.scope, name, quantity))
    }

    /// Of one letter, or of all.
    fn count(&mut self, word: &Pattern, letter: Option<Symbol>) -> Option<Sum> {
        match *word {
            Pattern::Letter(own) => Some(Sum::number(letter.is_none_or(|it| it == own).into())),
            Pattern::Word(name) => match letter.map(|it| self.letters.translate(&[it])) {
                None => Some(self.named(name, Quantity::Length)),
                Some(Ok(own)) => Some(self.named(name, Quantity::Count(own[0]))),
                // No word of the grammar has that letter.
                Some(Err(_)) => Some(Sum::default()),
            },
            Pattern::Reversed(ref inner) => self.count(inner, letter),
            Pattern::Sequence(ref items) => (items.iter())
                .try_fold(Sum::default(), |all, item| all.plus(1, &self.count(item, letter)?)),
            _ => None,
        }
    }

    /// The greater of a sum and 0.
    fn or_zero(&mut self, sum: &Sum) -> Option<Sum> {
        let value = Sum::variable(self.variables.fresh());
        let is_negative = Not(NotNegative(sum.clone()).into());
        let cases = vec![Zero(value.plus(-1, sum)?), All(vec![is_negative, Zero(value.clone())])];
        self.variables.definitions.push(Any(cases));
        Some(value)
    }

    fn remainder(&mut self, sum: &Sum, modulus: i64) -> Option<Sum> {
        let value = Sum::variable(self.variables.fresh());
        let largest = Sum::number(Some(modulus).filter(|&it| it >= 1)? - 1);
        let facts =
            vec![NotNegative(largest.plus(-1, &value)?), Multiple(sum.plus(-1, &value)?, modulus)];
        self.variables.definitions.push(All(facts));
        Some(value)
    }
}
