//! What the engines that search through forms have in common.

mod forward;
mod neighbours;
mod store;

pub(crate) use forward::{Guide, Rank, search_forward};
pub(crate) use neighbours::Neighbours;
pub(crate) use store::FormStore;
