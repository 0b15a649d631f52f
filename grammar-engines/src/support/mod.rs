//! What knows nothing of grammars: the budget and its clock, and data structures.

mod budget;
mod disposal;
mod horn;
mod lists;
mod memo;
mod meter;
mod one_thread;
mod positions;
mod sharded;
mod tape;

pub(crate) use budget::Metered;
pub use budget::{Budget, Cancel, Exhausted};
pub(crate) use disposal::dispose;
pub(crate) use horn::Horn;
pub(crate) use lists::Lists;
pub(crate) use memo::Memo;
pub(crate) use meter::{Meter, Progress, SharedBudget, without_pause};
pub(crate) use one_thread::{may_start_threads, without_threads};
pub(crate) use positions::{Positions, Row, set_bits};
pub(crate) use sharded::Index;
pub(crate) use tape::Tape;
/// The crate's only clock. That of `std` panics in a browser.
pub(crate) use web_time::Instant;
