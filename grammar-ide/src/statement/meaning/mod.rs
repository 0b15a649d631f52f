//! What a statement means: whether it has a word, and which words of a length it has.
//!
//! Both are exact. Where numbers without a bound leave a question open, the answer is
//! [`Stop::Undecided`], never a guess.
//!
//! Matching a word of length n can tell only the exponents up to n apart. So a variable of a
//! pattern is tried with each of those, and with the interval of all larger ones. `conditions`
//! then splits intervals until the conditions are true or false.

mod conditions;
mod exponents;
mod interval;
mod listing;
mod matching;

pub(super) use interval::LARGEST;

use grammar_engines::Symbol;
use grammar_engines::explore::Stop;

use super::clock::Clock;
use super::parse::Name;
use super::tree::{Node, Number, Pattern, Variable};
use exponents::Naming;
use interval::Interval;

/// Each takes a level of recursion.
const MOST_EXPONENTS: usize = 100;

/// A statement whose exponents are all constants or variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Meaning {
    pattern: Pattern,
    /// For each variable, those that stand for an exponent included.
    is_word: Vec<bool>,
    alphabet: Vec<Symbol>,
}

/// The state of one set's variables.
struct Search<'a> {
    meaning: &'a Meaning,
    clock: &'a Clock,
    /// The value of a number, or the length of a word.
    ranges: Vec<Interval>,
    words: Vec<Spelling>,
    /// Whether some values were neither confirmed nor ruled out.
    is_in_doubt: bool,
}

#[derive(Clone, PartialEq)]
enum Spelling {
    Open,
    Known(Vec<Symbol>),
    /// The pattern does without it, as `w^0` does.
    Unused,
}

/// What to do with the values found so far. It returns whether the search is over.
type Then<'t, 'a> = &'t mut dyn FnMut(&mut Search<'a>) -> Result<bool, Stop>;

impl Meaning {
    /// `None` if it has too many different exponents.
    pub(super) fn new(tree: &Pattern, names: &[Name], alphabet: Vec<Symbol>) -> Option<Self> {
        let mut pattern = tree.clone();
        let mut is_word = names.iter().map(|name| name.is_word).collect();
        Naming { equations: Vec::new(), is_word: &mut is_word }.name(&mut pattern, true);
        (is_word.len() <= names.len() + MOST_EXPONENTS).then_some(Meaning {
            pattern,
            is_word,
            alphabet,
        })
    }

    pub(crate) fn has(&self, word: &[Symbol], clock: &Clock) -> Result<bool, Stop> {
        Search::new(self, clock).accepts(&self.pattern, word)
    }

    /// Each once, in no particular order.
    pub(crate) fn words(&self, length: usize, clock: &Clock) -> Result<Vec<Vec<Symbol>>, Stop> {
        Search::new(self, clock).words(&self.pattern, length)
    }

    /// No word is longer, if the language is seen to be finite.
    pub(crate) fn longest(&self, clock: &Clock) -> Option<usize> {
        Search::new(self, clock).longest(&self.pattern).ok().flatten()
    }
}

impl<'a> Search<'a> {
    fn new(meaning: &'a Meaning, clock: &'a Clock) -> Self {
        let count = meaning.is_word.len();
        let (ranges, words) = (vec![Interval::NATURAL; count], vec![Spelling::Open; count]);
        Search { meaning, clock, ranges, words, is_in_doubt: false }
    }

    /// The search of a set inside this one.
    fn inner(&self) -> Self {
        Search::new(self.meaning, self.clock)
    }

    /// Runs `then` with a narrower range for a variable.
    fn with_range(
        &mut self,
        variable: Variable,
        range: Interval,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let old = std::mem::replace(&mut self.ranges[variable.0], range);
        let result = self.clock.tick(4).and_then(|()| then(self));
        self.ranges[variable.0] = old;
        result
    }

    fn with_spelling(
        &mut self,
        variable: Variable,
        spelling: Spelling,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let range = match &spelling {
            Spelling::Known(word) => Interval::exactly(word.len() as i64),
            _ => self.ranges[variable.0],
        };
        let old = std::mem::replace(&mut self.words[variable.0], spelling);
        let result = self.with_range(variable, range, then);
        self.words[variable.0] = old;
        result
    }

    /// The ranges that a word of this length can tell apart.
    fn classes(&self, variable: Variable, length: usize) -> impl Iterator<Item = Interval> + use<> {
        let (range, length) = (self.ranges[variable.0], length as i64);
        let larger = Interval { low: range.low.max(length + 1), ..range };
        let values = (range.low..=range.high.min(length)).map(Interval::exactly);
        values.chain((range.high > length).then_some(larger))
    }

    /// A variable of the pattern that does not yet say how a word of this length matches.
    fn first_open(&self, pattern: &Pattern, length: usize) -> Option<Variable> {
        let mut found = None;
        Node::Pattern(pattern).each_variable(&mut |variable| {
            let range = self.ranges[variable.0];
            let is_open = match self.meaning.is_word[variable.0] {
                true => self.words[variable.0] == Spelling::Open,
                false => range.value().is_none() && range.low <= length as i64,
            };
            found = found.or(is_open.then_some(variable));
        });
        found
    }

    /// The lengths that the pattern's words may have; `None` if it has none.
    fn lengths(&self, pattern: &Pattern) -> Option<Interval> {
        let none = Interval::exactly(0);
        let repeated = |base: &Pattern, times: Interval| match self.lengths(base) {
            Some(lengths) => Some(lengths.times(times)),
            None => times.has(0).then_some(none),
        };
        match pattern {
            Pattern::Letter(_) => Some(Interval::exactly(1)),
            Pattern::Word(word) => {
                (self.words[word.0] != Spelling::Unused).then(|| self.ranges[word.0])
            }
            Pattern::Sequence(items) => {
                items.iter().try_fold(none, |sum, item| Some(sum.plus(self.lengths(item)?)))
            }
            Pattern::Choice(items) => {
                items.iter().filter_map(|it| self.lengths(it)).reduce(Interval::hull)
            }
            Pattern::Star(base) => repeated(base, Interval::NATURAL),
            Pattern::Plus(base) => repeated(base, Interval::from(1)),
            Pattern::Power(base, exponent) => repeated(base, self.times(exponent)),
            Pattern::Reversed(inner) | Pattern::Without(inner, _) => self.lengths(inner),
            Pattern::Both(first, second) => {
                let (first, second) = (self.lengths(first)?, self.lengths(second)?);
                let (low, high) = (first.low.max(second.low), first.high.min(second.high));
                (low <= high).then_some(Interval { low, high })
            }
            Pattern::Set(_) => Some(Interval::NATURAL),
        }
    }

    fn may_have_length(&self, pattern: &Pattern, length: usize) -> bool {
        self.lengths(pattern).is_some_and(|lengths| lengths.has(length as i64))
    }

    fn times(&self, exponent: &Number) -> Interval {
        match *exponent {
            Number::Constant(times) => Interval::exactly(times),
            Number::Variable(variable) => self.ranges[variable.0],
            _ => Interval::NATURAL,
        }
    }
}

/// The value of a number without variables: `Some(None)` if it is too large, or has none.
pub(super) fn constant_value(number: &Number) -> Option<Option<i64>> {
    let mut is_constant = true;
    Node::Number(number).each_variable(&mut |_| is_constant = false);
    let range = is_constant.then(|| conditions::range_of(number, &|_| Interval::ALL))?;
    Some(range.and_then(|(range, _)| range.value()).filter(|value| value.abs() <= LARGEST))
}
