//! A file's language as a whole: its words, how it differs from another, and its ambiguity.
//!
//! Each goes one length after another within one budget, and says how far it got.

mod ambiguity;
mod comparison;
mod listing;
mod words;

pub use ambiguity::{Ambiguity, ParseTree};
pub use listing::{ListedWord, Listing};
pub use words::{ShortestWords, Words};

pub use crate::comparer::{Comparison, Difference};

use grammar_engines::explore::Stop;
use grammar_engines::{Budget, Decider, Exhausted};

use crate::analysis::Analysis;

/// Why a question cannot be put to a file, as a clause that starts in lower case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unexplorable(pub String);

/// For which words an answer is complete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// For all: the language is finite.
    Everything,
    /// For those of at most this length.
    UpTo(usize),
    /// Only for those shorter than `length`, which is less than was asked for.
    Stopped {
        /// The first length that was not finished.
        length: usize,
        /// Why not, as a clause that starts in lower case.
        reason: String,
    },
}

/// The end of a search for a shortest word with some property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Search<T> {
    /// A shortest such word.
    Found(T),
    /// There is none, as far as the search got.
    NotFound(Coverage),
}

impl Coverage {
    pub(crate) fn stopped(length: usize, stop: Stop, budget: &Budget) -> Self {
        let reason = match stop {
            Stop::Exhausted(part) => ran_out(part, budget),
            Stop::Undecided => format!("no engine can decide every string of length {length}"),
        };
        Coverage::Stopped { length, reason }
    }

    /// Why the answer stops early and how far it holds, if it does stop early.
    pub fn shortfall(&self) -> Option<String> {
        let Coverage::Stopped { length, reason } = self else { return None };
        Some(match length.checked_sub(1) {
            Some(last) => format!("{reason}; the answer is complete only up to length {last}"),
            None => format!("{reason}; the answer is complete for no length"),
        })
    }
}

pub(crate) fn ran_out(part: Exhausted, budget: &Budget) -> String {
    match part {
        Exhausted::Time => format!("the time budget of {} s ran out", budget.time.as_secs_f64()),
        Exhausted::Memory => format!("the memory budget of {} MB ran out", budget.memory >> 20),
        Exhausted::Cancelled => "the run was cancelled".to_owned(),
    }
}

impl Analysis {
    /// The grammar, unless an error leaves its meaning in doubt.
    pub(crate) fn sound_decider(&self) -> Result<&Decider, Unexplorable> {
        let decider = self.language.as_ref().map(|language| &language.decider);
        decider.ok_or_else(|| {
            let error = self.diagnostics().iter().find(|diagnostic| diagnostic.code.stops_tests());
            Unexplorable(error.map_or("the grammar is malformed".to_owned(), |error| {
                let line = self.lines().line_of(error.span.start) + 1;
                format!("there is an error on line {line}: {}", error.title)
            }))
        })
    }
}
