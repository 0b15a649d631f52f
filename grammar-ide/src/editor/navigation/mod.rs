//! Finding one's way in a file: definitions, references, renaming, the outline and completion.

mod completion;
mod guesses;
mod occurrences;
mod outline;
mod rename;

pub(crate) use completion::completions;
pub use completion::{Completion, CompletionKind, Completions};
pub use occurrences::Occurrence;
pub(crate) use occurrences::{definitions, references};
pub use outline::{Entry, EntryKind, Fold};
pub(crate) use outline::{folds, outline};
pub use rename::{NotRenamed, Renamable};
pub(crate) use rename::{renamable, rename};
