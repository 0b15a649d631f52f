//! Limits on a run.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// What a run may take. The default is 10 seconds and 1 GB.
#[derive(Clone, Debug)]
pub struct Budget {
    /// By the wall clock, from the start of the run.
    pub time: Duration,
    /// Bytes that an engine's charts, forms and derivation may take.
    pub memory: usize,
    /// Stops the run from outside.
    pub cancel: Cancel,
}

impl Default for Budget {
    fn default() -> Self {
        Budget { time: Duration::from_secs(10), memory: 1 << 30, cancel: Cancel::default() }
    }
}

/// A flag, shared by its clones, that stops a run from another thread.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Stops every run that has this flag, now and later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it has been set.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The part of a budget that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    /// [`Budget::time`].
    Time,
    /// [`Budget::memory`].
    Memory,
    /// [`Budget::cancel`] was set.
    Cancelled,
}

/// The result of work that a budget can stop.
pub(crate) type Metered<T> = Result<T, Exhausted>;
