//! Questions about a whole language: its words, how it differs from another, where it goes wrong,
//! and what would mend it.

pub(crate) mod blame;
pub(crate) mod comparer;
pub(crate) mod explore;
pub(crate) mod grading;
pub(crate) mod kept_verification;
pub(crate) mod repairs;
