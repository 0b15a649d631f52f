//! The membership engines, a module for each algorithm. No engine imports another.
//!
//! An engine that can race is an `async fn`, only so that it can wait for its next turn at
//! `meter.pause()`. There is no runtime: the scheduler polls it.

mod cd_ll;
mod chomsky_search;
mod controlled_lr;
mod counting;
mod cyk;
mod dive;
mod grammar_net;
mod interactive_cyk;
mod multi_cyk;
mod parallel_cyk;
mod parser_tables;
mod saturation;
mod table;
mod two_ended;
mod versioned_cyk;
mod window_counts;

pub(crate) use parser_tables::ParserTables;
pub use table::Engine;
