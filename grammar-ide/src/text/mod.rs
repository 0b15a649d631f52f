//! Bytes, lines and edits, what a diagnostic is, and pieces of English. Nothing here knows a grammar.

pub(crate) mod characters;
mod codes;
mod diagnostic;
pub(crate) mod encoding;
pub(crate) mod lexicon;
mod line_index;
pub(crate) mod markdown;
pub(crate) mod phrase;
pub(crate) mod spellings;
pub(crate) mod tokens;

pub use codes::Code;
pub use diagnostic::{Diagnostic, Edit, Fix, Severity};
pub use line_index::{LineIndex, Width};
