//! A language that is given by patterns and arithmetic, not by rules.

mod automaton;
mod condition;
mod elimination;
mod sum;

pub(crate) use automaton::{Automaton, Move};
pub use condition::Condition;
pub use sum::Sum;

use super::Symbol;

/// A set of words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The words that match the pattern in some way for which the condition can hold. A variable
    /// that the pattern tallies has the value of its tally, and any other may be 0, 1, 2 and so on.
    Matching(Pattern, Condition),
    /// The words of either.
    Union(Box<Claim>, Box<Claim>),
    /// The words of both.
    Intersection(Box<Claim>, Box<Claim>),
    /// The words of the first that the second lacks.
    Difference(Box<Claim>, Box<Claim>),
}

/// A regular expression that can count.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// One terminal.
    Letter(Symbol),
    /// Each after the other. With none, the empty word.
    Sequence(Vec<Pattern>),
    /// Any one of them.
    Choice(Vec<Pattern>),
    /// Any number of times, none too.
    Star(Box<Pattern>),
    /// The empty word. The variable of this number counts how often a match passes here.
    Tally(usize),
}
