//! From a grammar to text: formatting, imports and conversions.

pub(crate) mod convert;
pub(crate) mod format;
pub(crate) mod import;
mod writer;
