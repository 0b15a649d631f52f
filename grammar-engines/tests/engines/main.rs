//! The engines against a brute force, on known traps, and under tight budgets.
#![allow(clippy::unwrap_used)]

mod agreement;
mod budgets;
mod checker;
mod closest;
mod erasing;
mod inclusion;
mod long_words;
mod oracle;
mod random;
mod rare_members;
mod replay;
mod schedule;
mod signals;
mod sketch;
mod traps;
