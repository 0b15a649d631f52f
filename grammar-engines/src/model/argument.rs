//! Proofs by counting. Each shows, case by case, that no numbers of uses of the rules lead from
//! the start form to a word of some description.

use std::collections::BTreeSet;

use super::{Sum, Symbol};
use crate::Exhausted;

/// Why there is no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GaveUp {
    Exhausted(Exhausted),
    /// The method does not reach that far, or a number or a table grew too large.
    TooHard,
}

impl From<Exhausted> for GaveUp {
    fn from(part: Exhausted) -> Self {
        GaveUp::Exhausted(part)
    }
}

pub(crate) type Attempted<T> = Result<T, GaveUp>;

/// Leaves only the budget's end as an error.
pub(crate) fn unless_too_hard<T>(attempt: Attempted<T>) -> Result<Option<T>, Exhausted> {
    match attempt {
        Ok(found) => Ok(Some(found)),
        Err(GaveUp::TooHard) => Ok(None),
        Err(GaveUp::Exhausted(part)) => Err(part),
    }
}

/// Symbols that stand side by side. `None` is beyond the edge of the form.
pub(crate) type Window = smallvec::SmallVec<[Option<Symbol>; 3]>;

/// Windows of one width, of which every sentential form is said to be made.
#[derive(Clone)]
pub(crate) struct Windows {
    pub(crate) width: usize,
    /// Each once.
    pub(crate) all: Vec<Window>,
}

/// For each symbol and each state of a claim's automaton, the states to which the words that the
/// symbol derives are said to lead. The last state is that after a letter that had no move.
pub(crate) type Spans = Vec<Vec<BTreeSet<usize>>>;

/// What is counted.
#[derive(Clone)]
pub(crate) enum Basis {
    Windows(Windows),
    Spans(Spans),
}

/// A tree of cases, each before those that it is split into, and the last of them first.
pub(crate) type Argument = Vec<Step>;

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// These multiples of the case's equations add up to one that has no solution.
    Contradiction(Vec<(usize, i64)>),
    Split(Split),
}

#[derive(Clone, Debug)]
pub(crate) enum Split {
    /// A case for each alternative of the open choice of this number.
    Choice(usize),
    /// The sum is 1 or more, or it is 0 or less.
    Sign(Sum),
    /// One of these variables is 1 or more, or all are 0.
    Used(Vec<usize>),
    /// Some change brings in the first of these items, or none ever takes one.
    Sources(Vec<usize>),
    /// Some change removes the last of these items, or one is left, or there never is one.
    Sinks(Vec<usize>),
}
