//! Entries of a parser's table that leave more than one choice.

use rustc_hash::FxHashSet;

use crate::{RuleId, Symbol};

/// An entry of a parser's table that leaves two choices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// What the parser could do.
    pub choices: [Choice; 2],
    /// One lookahead that both choices fit.
    pub lookahead: Vec<Symbol>,
    /// Whether the word ends after the lookahead.
    pub at_end: bool,
}

/// One thing that a parser could do next.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Choice {
    /// What it would do.
    pub action: Action,
    /// The component.
    pub group: usize,
    /// The rules that it would do that with.
    pub rules: Vec<RuleId>,
}

/// The moves of the table-driven parsers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// A CD component's turn, with as many of its rules as the table knows.
    Turn,
    /// A control rule.
    Expand,
    /// Replacing a finished right side by its left side.
    Reduce,
    /// Reading on in the rule.
    Shift,
    /// Ending the call; it has no rule.
    Finish,
}

/// A parser's table was given up, since it would take too much work to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the parser's table would be too large")]
pub struct TableTooLarge;

/// Collects each pair of choices once, with the first lookahead that they share.
#[derive(Default)]
pub(crate) struct Conflicts {
    pub(crate) list: Vec<Conflict>,
    seen: FxHashSet<[Choice; 2]>,
}

impl Conflicts {
    /// `length` is that of a full lookahead.
    pub(crate) fn add(&mut self, choices: [Choice; 2], lookahead: &[Symbol], length: usize) {
        if self.seen.insert(choices.clone()) {
            self.list.push(Conflict {
                choices,
                lookahead: lookahead.to_vec(),
                at_end: lookahead.len() < length,
            });
        }
    }
}
