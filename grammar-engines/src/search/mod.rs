//! What the engines that search through forms have in common.

mod disposal;
mod forward;
mod lists;
mod memo;
mod neighbours;
mod store;
mod tallies;

pub(crate) use disposal::{dispose, may_start_threads, without_threads};
pub(crate) use forward::{Guide, Rank, State, search_forward};
pub(crate) use lists::Lists;
pub(crate) use memo::Memo;
pub(crate) use neighbours::Neighbours;
pub(crate) use store::FormStore;
pub(crate) use tallies::Tallies;
