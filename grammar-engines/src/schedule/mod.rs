//! From a word to a verdict: who is tried, how they share the processor, and what came of it.
//!
//! A [`plan`] is a list of races. In a [`race`], each entrant has a [`lane`], whose finding goes
//! before the [`judge`]. Lanes run in [`turns`], and a long race moves to threads if it may.
//! Every answer is a proof, so who wins changes the engine and the reason, never the verdict.

mod decider;
mod judge;
mod lane;
mod log;
mod plan;
mod race;
mod report;
mod shares;
mod strategy;
#[cfg(not(target_family = "wasm"))]
mod threads;
mod turns;
mod verdict;

pub use decider::Decider;
pub use report::{Attempt, Decision, Detail, Ending};
pub use strategy::Strategy;
pub use verdict::{Doubt, Outcome, Verdict};

#[cfg(test)]
mod tests;
