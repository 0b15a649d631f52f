//! A file's language as a whole: its words, how it differs from another, and its ambiguity.
//!
//! Each goes one length after another within one budget, and says how far it got.

mod ambiguity;
mod listing;
mod words;

pub(crate) use ambiguity::ambiguity;
pub use ambiguity::{Ambiguity, ParseTree};
pub(crate) use listing::listing;
pub use listing::{ListedWord, Listing};
pub use words::{ShortestWords, Words};
pub(crate) use words::{prepare_preview, preview, shortest_words, words_up_to};

use grammar_engines::Budget;
use grammar_engines::explore::Stop;

use crate::document::runs::ran_out;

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
