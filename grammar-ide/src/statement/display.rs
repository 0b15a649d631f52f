//! Writes a statement back as it was read, with every bracket that could be in doubt.

use grammar_engines::Symbol;

use super::parse::Name;
use super::tree::{Condition, Number, Operation, Pattern, Property, Relation, Set};
use crate::model::Model;
use crate::text::phrase::quoted;

pub(crate) struct Display<'a> {
    pub(crate) model: &'a Model,
    pub(crate) names: &'a [Name],
}

fn joined<T>(items: &[T], separator: &str, text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join(separator)
}

impl Display<'_> {
    fn letter(&self, symbol: Symbol) -> String {
        let spelt = self.model.names.spell(symbol);
        let is_plain =
            spelt.chars().all(char::is_alphanumeric) || spelt != self.model.names.name(symbol);
        if is_plain { spelt.into_owned() } else { quoted(&spelt) }
    }

    pub(crate) fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            &Pattern::Letter(symbol) => self.letter(symbol),
            Pattern::Word(variable) => self.names[variable.0].text.clone(),
            Pattern::Sequence(items) if items.is_empty() => "ε".to_owned(),
            Pattern::Sequence(items) => joined(items, " ", |item| self.operand(item)),
            Pattern::Choice(items) if items.is_empty() => "∅".to_owned(),
            Pattern::Choice(items) if is_union(pattern) => {
                joined(items, " ∪ ", |it| self.operand(it))
            }
            Pattern::Choice(items) if items.iter().all(is_literal) => {
                format!("{{{}}}", joined(items, ", ", |item| self.pattern(item)))
            }
            Pattern::Choice(items) => format!("({})", joined(items, " | ", |it| self.pattern(it))),
            Pattern::Star(base) => format!("{}*", self.base(base)),
            Pattern::Plus(base) => format!("{}^+", self.base(base)),
            Pattern::Reversed(base) => format!("{}^R", self.base(base)),
            Pattern::Power(base, exponent) => {
                format!("{}^{}", self.base(base), self.exponent(exponent))
            }
            Pattern::Both(first, second) => {
                format!("{} ∩ {}", self.operand(first), self.operand(second))
            }
            Pattern::Without(all, taken) => {
                format!("{} \\ {}", self.operand(all), self.operand(taken))
            }
            Pattern::Set(set) => self.set(set),
        }
    }

    fn operand(&self, pattern: &Pattern) -> String {
        match matches!(pattern, Pattern::Both(..) | Pattern::Without(..)) || is_union(pattern) {
            true => format!("({})", self.pattern(pattern)),
            false => self.pattern(pattern),
        }
    }

    fn base(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Letter(_) | Pattern::Word(_) | Pattern::Set(_) | Pattern::Choice(_) => {
                self.operand(pattern)
            }
            _ => format!("({})", self.pattern(pattern)),
        }
    }

    fn set(&self, Set { pattern, conditions }: &Set) -> String {
        let separator = if conditions.is_empty() { "" } else { " | " };
        let conditions = joined(conditions, ", ", |it| self.condition(it, conditions.len() > 1));
        format!("{{ {}{separator}{conditions} }}", self.pattern(pattern))
    }

    fn condition(&self, condition: &Condition, is_inside: bool) -> String {
        let compound = |items: &[Condition], word: &str| {
            let text = joined(items, word, |item| self.condition(item, true));
            if is_inside { format!("({text})") } else { text }
        };
        match condition {
            Condition::All(items) => compound(items, " and "),
            Condition::Any(items) => compound(items, " or "),
            Condition::Not(inner) => match &**inner {
                Condition::Member(word, set) => self.membership(word, set, ["≠", "∉"]),
                inner => format!("not ({})", self.condition(inner, false)),
            },
            Condition::Member(word, set) => self.membership(word, set, ["=", "∈"]),
            Condition::Compare(first, relation, second) => {
                let sign = match relation {
                    Relation::Equal => "=",
                    Relation::Unequal => "≠",
                    Relation::Less => "<",
                    Relation::AtMost => "≤",
                    Relation::Greater => ">",
                    Relation::AtLeast => "≥",
                };
                format!("{} {sign} {}", self.number(first), self.number(second))
            }
            Condition::Is(number, property) => match property {
                Property::Prime => format!("{} is prime", self.number(number)),
                Property::Square => format!("{} is a square", self.number(number)),
                Property::PowerOf(base) => format!("{} is a power of {base}", self.number(number)),
            },
        }
    }

    fn membership(&self, word: &Pattern, set: &Pattern, [equals, is_in]: [&str; 2]) -> String {
        let sign = if set.is_one_word() { equals } else { is_in };
        format!("{} {sign} {}", self.pattern(word), self.pattern(set))
    }

    fn exponent(&self, number: &Number) -> String {
        match number {
            Number::Constant(_) => self.number(number),
            Number::Variable(it) if self.names[it.0].text.chars().count() == 1 => {
                self.number(number)
            }
            _ => format!("({})", self.number(number)),
        }
    }

    fn factor(&self, number: &Number) -> String {
        match number {
            Number::Sum(_) | Number::Negated(_) | Number::Binary(Operation::Mod, ..) => {
                format!("({})", self.number(number))
            }
            _ => self.number(number),
        }
    }

    fn number(&self, number: &Number) -> String {
        match number {
            Number::Constant(value) => value.to_string(),
            Number::Variable(variable) => self.names[variable.0].text.clone(),
            Number::Length(word) => format!("|{}|", self.pattern(word)),
            Number::Count(letters, word) => {
                format!("#{}({})", joined(letters, " ", |&it| self.letter(it)), self.pattern(word))
            }
            Number::Sum(terms) => {
                let term = |(index, term): (usize, &Number)| match term {
                    Number::Negated(inner) if index > 0 => format!(" - {}", self.factor(inner)),
                    _ if index > 0 => format!(" + {}", self.factor(term)),
                    Number::Negated(_) => self.number(term),
                    _ => self.factor(term),
                };
                terms.iter().enumerate().map(term).collect()
            }
            Number::Negated(inner) => format!("-{}", self.factor(inner)),
            Number::Absolute(inner) => format!("|{}|", self.number(inner)),
            Number::Product(factors) => joined(factors, "·", |factor| self.factor(factor)),
            Number::Factorial(inner) => format!("{}!", self.exponent(inner)),
            Number::Binary(operation, first, second) => match operation {
                Operation::Power => format!("{}^{}", self.exponent(first), self.exponent(second)),
                Operation::Mod => format!("{} mod {}", self.factor(first), self.factor(second)),
                Operation::Min => format!("min({}, {})", self.number(first), self.number(second)),
                Operation::Max => format!("max({}, {})", self.number(first), self.number(second)),
            },
        }
    }
}

fn is_union(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Choice(items) if items.iter().any(|it| matches!(it, Pattern::Set(_))))
}

fn is_literal(pattern: &Pattern) -> bool {
    pattern.items().iter().all(|item| matches!(item, Pattern::Letter(_)))
}
