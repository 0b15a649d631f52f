//! Finding one's way in a file: definitions, references, renaming, the outline and completion.

mod completion;
mod guesses;
mod occurrences;
mod outline;
mod rename;
mod scopes;

pub use completion::{Completion, CompletionKind, Completions};
pub use occurrences::Occurrence;
pub use outline::{Entry, EntryKind, Fold};
pub use rename::{NotRenamed, Renamable};
