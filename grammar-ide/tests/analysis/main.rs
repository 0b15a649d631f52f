//! The analysis of `.kgr` text, through the crate's public interface.
#![allow(clippy::unwrap_used)]

mod diagnostics;
mod formatting;
mod hover;
mod normal_forms;
mod notation;
mod properties;
mod reference;
mod support;
mod test_strings;
