//! What several engines share: the question that they are asked, and ways to search.

mod charts;
mod forward;
mod generations;
pub(crate) mod guided;
pub(crate) mod rewriting;
mod tallies;
mod task;

pub use charts::{Charts, Source};
pub(crate) use forward::{Guide, Rank, State, search_forward};
pub(crate) use generations::{Generations, TableUse};
pub(crate) use tallies::{Tallies, TallyGraph};
pub(crate) use task::Task;
