//! The analysis of `.kgr` text, through the crate's public interface.
#![allow(clippy::unwrap_used)]

mod conflicts;
mod diagnostics;
mod formatting;
mod hover;
mod normal_forms;
mod notation;
mod properties;
mod reasons;
mod reference;
mod support;
mod test_strings;
