//! What an engine may answer.

use crate::{Chart, Derivation, Engine, Exhausted, Fault, Invariant, RuleId};

#[derive(Clone, Debug)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The engine that gave the verdict; `None` if no engine applies.
    pub engine: Option<Engine>,
    pub chart: Chart,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With a derivation that the checker has replayed.
    Accepted(Derivation),
    Rejected(Proof),
    Unknown(Doubt),
}

/// Why a word is not in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    /// The symbol at this position is no terminal.
    NoTerminal { position: usize },
    /// The start symbol derives no word at all.
    EmptyLanguage,
    /// This many symbols are the longest prefix that the word shares with a member.
    LongestPrefix { length: usize },
    /// No sentential form has the neighbours that meet at this position; at 0 and at the word's
    /// length, one of them is the edge of the form.
    Neighbours { position: usize },
    /// The word is out of reach even if each part of a rule may be used on its own.
    BareRules,
    /// The chart of each further generation would repeat one of these.
    ChartsRepeat { charts: usize },
    /// Every word satisfies a condition on its letter counts, and this one does not.
    Counts(Invariant),
    /// A table-driven parser, whose every choice was forced, cannot go on at this position.
    Stuck { position: usize },
    /// The word parses in only one way, in which the call at `index` of a control rule makes
    /// `count` rewrites, where its condition compares with `bound`.
    CallCount { rule: RuleId, index: usize, count: usize, bound: usize },
    /// In no parse of the word do all calls meet their conditions.
    CallCounts,
    /// The components cannot finish in the same step.
    OutOfStep,
    /// The closure of the grammar net's labels does not give the start symbol the whole word.
    NoNetLabel { labels: usize },
    /// No form that derives the word is the start symbol.
    Saturated,
    /// Every possibility was tried.
    Searched { forms: usize },
}

/// Why there is no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    Exhausted(Exhausted),
    /// The engine that was asked for does not take this grammar.
    NotApplicable(Engine),
    /// The engine can only reject, and has found no reason to.
    Unrefuted,
    /// No engine takes this grammar.
    NoEngine,
    /// An engine accepted, but its derivation failed the check. This is a bug in the engine.
    Unverified(Fault),
}
