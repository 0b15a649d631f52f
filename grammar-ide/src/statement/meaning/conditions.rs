//! Whether some values within the variables' ranges meet a set's conditions.

use std::borrow::Cow;
use std::collections::VecDeque;

use grammar_engines::Symbol;
use grammar_engines::explore::Stop;

use super::interval::{Interval, Truth};
use super::{Search, Spelling};
use crate::statement::tree::{Condition, Node, Number, Operation, Pattern, Set, Variable};

/// Splitting need not end, as for `2i - 2j = 1`.
const MOST_BOXES: usize = 50_000;
/// How many words are tried for a variable that the word at hand says nothing about.
const MOST_GUESSES: usize = 300;

/// The range of a number, and whether it has a value throughout. `None` if it never has one.
pub(super) fn range_of(
    number: &Number,
    leaf: &dyn Fn(&Number) -> Interval,
) -> Option<(Interval, bool)> {
    let folded = |items: &[Number], unit: i64, join: fn(Interval, Interval) -> Interval| {
        items.iter().try_fold((Interval::exactly(unit), true), |(all, is_total), item| {
            range_of(item, leaf).map(|(range, also)| (join(all, range), is_total && also))
        })
    };
    match number {
        &Number::Constant(value) => Some((Interval::exactly(value), true)),
        Number::Variable(_) | Number::Length(_) | Number::Count(..) => Some((leaf(number), true)),
        Number::Sum(terms) => folded(terms, 0, Interval::plus),
        Number::Product(factors) => folded(factors, 1, Interval::times),
        Number::Negated(inner) => range_of(inner, leaf).map(|(range, all)| (range.negated(), all)),
        Number::Absolute(inner) => {
            range_of(inner, leaf).map(|(range, all)| (range.absolute(), all))
        }
        Number::Factorial(inner) => {
            let (range, is_total) = range_of(inner, leaf)?;
            Some((range.factorial()?, is_total && range.low >= 0))
        }
        Number::Binary(operation, first, second) => {
            let ((first, one), (second, other)) = (range_of(first, leaf)?, range_of(second, leaf)?);
            let least = match operation {
                Operation::Power => 0,
                Operation::Mod => 1,
                Operation::Min | Operation::Max => i64::MIN,
            };
            Some((first.apply(*operation, second)?, one && other && second.low >= least))
        }
    }
}

impl<'a> Search<'a> {
    /// The one word that a pattern such as `w a w^R` or `a^n` stands for, once that is known.
    pub(super) fn spelt(&self, pattern: &Pattern) -> Option<Cow<'_, [Symbol]>> {
        match pattern {
            &Pattern::Letter(symbol) => Some(vec![symbol].into()),
            Pattern::Word(variable) => match &self.words[variable.0] {
                Spelling::Known(word) => Some(word.into()),
                _ => None,
            },
            Pattern::Reversed(inner) => Some(self.spelt(inner)?.iter().rev().copied().collect()),
            Pattern::Sequence(items) => {
                let parts = items.iter().map(|item| self.spelt(item));
                Some(parts.collect::<Option<Vec<_>>>()?.concat().into())
            }
            _ => None,
        }
    }

    fn leaf(&self, number: &Number) -> Interval {
        match number {
            Number::Variable(variable) => self.ranges[variable.0],
            Number::Count(letters, word) if let Some(word) = self.spelt(word) => {
                let places = match letters[..] {
                    [letter] => word.iter().filter(|&&symbol| symbol == letter).count(),
                    _ => word.windows(letters.len()).filter(|window| window == letters).count(),
                };
                Interval::exactly(places as i64)
            }
            Number::Count(_, word) => {
                Interval { low: 0, ..self.lengths(word).unwrap_or(Interval::NATURAL) }
            }
            Number::Length(word) => self.lengths(word).unwrap_or(Interval::NATURAL),
            _ => Interval::ALL,
        }
    }

    pub(super) fn truth_of_all(&mut self, conditions: &[Condition]) -> Result<Truth, Stop> {
        let mut truth = Truth::Yes;
        for condition in conditions {
            truth = truth.min(self.truth(condition)?);
            if truth == Truth::No {
                break;
            }
        }
        Ok(truth)
    }

    /// Yes or no only if it is so for all values within the ranges. What has no value is false.
    fn truth(&mut self, condition: &Condition) -> Result<Truth, Stop> {
        self.clock.tick(4)?;
        let range = |number| range_of(number, &|leaf| self.leaf(leaf));
        let unless_partial =
            |truth: Truth, is_total| if is_total { truth } else { truth.min(Truth::Open) };
        Ok(match condition {
            Condition::All(items) => self.truth_of_all(items)?,
            Condition::Any(items) => items
                .iter()
                .try_fold(Truth::No, |truth, item| Ok::<_, Stop>(truth.max(self.truth(item)?)))?,
            Condition::Not(inner) => self.truth(inner)?.negated(),
            Condition::Compare(first, relation, second) => match (range(first), range(second)) {
                (Some((first, one)), Some((second, other))) => {
                    unless_partial(first.compare(*relation, second), one && other)
                }
                _ => Truth::No,
            },
            Condition::Is(number, property) => match range(number) {
                Some((range, is_total)) => {
                    self.clock.tick(
                        range.value().map_or(0, |it| it.clamp(0, 1 << 40).isqrt() as usize),
                    )?;
                    unless_partial(range.is(*property), is_total)
                }
                None => Truth::No,
            },
            Condition::Member(word, set) => self.membership(word, set)?,
        })
    }

    fn membership(&mut self, word: &Pattern, set: &Pattern) -> Result<Truth, Stop> {
        if self.unused_in(word).or_else(|| self.unused_in(set)).is_some() {
            return Ok(Truth::Open);
        }
        Ok(match self.spelt(word).map(Cow::into_owned) {
            Some(word) if self.first_open(set, word.len()).is_none() => {
                Truth::of(self.accepts(set, &word)?)
            }
            _ => match self.lengths(word).zip(self.lengths(set)) {
                Some((own, allowed)) if own.meets(allowed) => Truth::Open,
                _ => Truth::No,
            },
        })
    }

    pub(super) fn unused_in(&self, pattern: &Pattern) -> Option<Variable> {
        let mut found = None;
        Node::Pattern(pattern).each_variable(&mut |variable| {
            found = found.or((self.words[variable.0] == Spelling::Unused).then_some(variable));
        });
        found
    }

    /// If the answer is no, and yet some values stay open, the search is left in doubt.
    pub(super) fn can_meet(&mut self, set: &Set) -> Result<bool, Stop> {
        match self.truth_of_all(&set.conditions)? {
            Truth::Open => {}
            truth => return Ok(truth == Truth::Yes),
        }
        let is_unspelt = |it: &Variable| {
            self.meaning.is_word[it.0] && !matches!(self.words[it.0], Spelling::Known(_))
        };
        let Some(unspelt) = set.variables().into_iter().find(is_unspelt) else {
            return self.split_ranges(set);
        };
        match set.conditions.iter().find_map(|condition| self.definition(condition)) {
            Some((word, pattern)) => {
                self.each_match(pattern.items(), &word, vec![0], &mut |search| search.can_meet(set))
            }
            None => self.guess(unspelt, set),
        }
    }

    /// In `w = x y` with a known `w`: that word, and the pattern that it must match.
    fn definition<'c>(&self, condition: &'c Condition) -> Option<(Vec<Symbol>, &'c Pattern)> {
        let Condition::Member(word, set) = condition else { return None };
        [(word, set), (set, word)].into_iter().find_map(|(known, pattern)| {
            let is_open =
                |it: &Variable| self.meaning.is_word[it.0] && self.words[it.0] == Spelling::Open;
            let defines = Node::Pattern(pattern).variables().iter().any(is_open)
                && self.unused_in(pattern).is_none();
            Some((self.spelt(known).filter(|_| defines)?.into_owned(), pattern))
        })
    }

    /// Tries the shortest words of a variable's domain.
    fn guess(&mut self, variable: Variable, set: &Set) -> Result<bool, Stop> {
        let (mut left, old) =
            (MOST_GUESSES, std::mem::replace(&mut self.words[variable.0], Spelling::Open));
        let (mut is_met, mut is_complete) = (false, false);
        for length in 0..MOST_GUESSES as i64 {
            let mut is_impossible =
                |search: &mut Self| Ok(search.truth_of_all(&set.conditions)? == Truth::No);
            is_complete = self.with_range(variable, Interval::from(length), &mut is_impossible)?;
            let is_over = is_complete
                || self.with_range(variable, Interval::exactly(length), &mut |search| {
                    search.each_spelling(variable, set, &mut |search| {
                        left -= 1;
                        is_met = search.can_meet(set)?;
                        Ok(is_met || left == 0)
                    })
                })?;
            if is_over {
                break;
            }
        }
        self.words[variable.0] = old;
        self.is_in_doubt |= !is_met && !is_complete;
        Ok(is_met)
    }

    /// Breadth first, so that no endless range keeps the others waiting.
    fn split_ranges(&mut self, set: &Set) -> Result<bool, Stop> {
        let mut open = set.variables();
        open.retain(|variable| self.ranges[variable.0].value().is_none());
        let whole: Vec<Interval> = open.iter().map(|variable| self.ranges[variable.0]).collect();
        let (mut boxes, mut tried, mut is_met) = (VecDeque::from([(whole.clone(), 0)]), 0, false);
        while !is_met && let Some((ranges, turn)) = boxes.pop_front() {
            open.iter().zip(&ranges).for_each(|(variable, &range)| self.ranges[variable.0] = range);
            let truth = self.truth_of_all(&set.conditions)?;
            (is_met, tried) = (truth == Truth::Yes, tried + 1);
            if truth != Truth::Open {
                continue;
            }
            let mut turns = (turn..turn + open.len()).map(|turn| turn % open.len());
            let can_split = |&index: &usize| {
                ranges[index].value().is_none() && ranges[index].low < super::LARGEST
            };
            match turns.find(can_split).filter(|_| tried + boxes.len() < MOST_BOXES) {
                Some(index) => boxes.extend(ranges[index].split().map(|half| {
                    let mut ranges = ranges.clone();
                    ranges[index] = half;
                    (ranges, index + 1)
                })),
                None => self.is_in_doubt = true,
            }
        }
        open.iter().zip(whole).for_each(|(variable, range)| self.ranges[variable.0] = range);
        Ok(is_met)
    }
}
