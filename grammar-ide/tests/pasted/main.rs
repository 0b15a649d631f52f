//! Text as people paste it: the import, the code action, and the warnings that lead to it.
#![allow(clippy::unwrap_used)]

mod dressed;
mod ebnf;
mod kinds;
mod notes;
mod support;
