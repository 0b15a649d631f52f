//! The analysis of `.kgr` text, through the crate's public interface.
#![allow(clippy::unwrap_used)]

mod actions;
mod blame;
mod conflicts;
mod diagnostics;
mod formatting;
mod hover;
mod navigation;
mod normal_forms;
mod notation;
mod proofs;
mod properties;
mod reasons;
mod reference;
mod strategies;
mod support;
mod test_strings;
