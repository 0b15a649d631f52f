//! How a word is to be decided.

use crate::Engine;

/// Which engines decide a word, and where they run. The default is all that apply, on threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strategy {
    /// The one engine to use, in place of the automatic choice.
    pub engine: Option<Engine>,
    /// Whether the engines take turns on the calling thread, which then starts no other.
    pub one_thread: bool,
}

impl Strategy {
    /// By the given engine, or else by all that apply.
    pub fn new(engine: Option<Engine>) -> Self {
        Strategy { engine, one_thread: false }
    }

    /// The same engines, in turns on the calling thread.
    #[must_use]
    pub fn on_one_thread(self) -> Self {
        Strategy { one_thread: true, ..self }
    }
}
