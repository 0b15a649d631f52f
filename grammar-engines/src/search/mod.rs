//! What several engines share: the question that they are asked, and ways to search.

mod best_first;
mod charts;
pub(crate) mod forward;
mod generations;
pub(crate) mod guided;
mod tallies;
mod task;

pub(crate) use best_first::{Guide, Rank, State, best_first};
pub use charts::{Charts, Source};
pub(crate) use generations::{Generations, TableUse};
pub(crate) use tallies::{Tallies, TallyGraph};
pub(crate) use task::Task;
