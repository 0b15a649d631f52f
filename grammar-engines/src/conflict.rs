//! Entries of a parser's table that leave more than one choice.

use rustc_hash::FxHashSet;

use crate::{RuleId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub choices: [Choice; 2],
    /// One lookahead that both choices fit.
    pub lookahead: Vec<Symbol>,
    /// Whether the word ends after the lookahead.
    pub at_end: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Choice {
    pub action: Action,
    /// The component.
    pub group: usize,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// A CD component's turn, with as many of its rules as the table knows.
    Turn,
    /// A control rule.
    Expand,
    Reduce,
    /// Reading on in the rule.
    Shift,
    /// Ending the call; it has no rule.
    Finish,
}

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
