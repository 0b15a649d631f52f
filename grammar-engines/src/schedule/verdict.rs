//! The three verdicts. These types are closed: what is new goes into a [`crate::Decision`].

use crate::{Chart, Derivation, Engine, Exhausted, Fault, Proof};

/// The answer for one word. A [`Decision`](crate::Decision) also tells how it came about.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// Whether the word is a member.
    pub verdict: Verdict,
    /// The engine that gave the verdict; `None` if no engine applies.
    pub engine: Option<Engine>,
    /// What the engine worked with, even if it ran out.
    pub chart: Chart,
}

/// Whether a word is in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With a derivation that the checker has replayed.
    Accepted(Derivation),
    /// With the reason that proves it.
    Rejected(Proof),
    /// With the reason why there is no proof either way.
    Unknown(Doubt),
}

/// Why there is no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// This part of the budget ran out.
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
