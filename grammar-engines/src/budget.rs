//! Limits on a run, and the meter that engines poll.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

#[derive(Clone, Debug)]
pub struct Budget {
    pub time: Duration,
    /// Bytes that an engine's charts, forms and derivation may take.
    pub memory: usize,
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
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The part of a budget that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    Time,
    Memory,
    Cancelled,
}

/// The result of work that a budget can stop.
pub(crate) type Metered<T> = Result<T, Exhausted>;

/// Units of work between two looks at the clock; a unit is a few nanoseconds.
const POLL_INTERVAL: usize = 1 << 13;

pub(crate) struct Meter {
    deadline: Option<Instant>,
    cancel: Cancel,
    work_until_poll: Cell<usize>,
    free_memory: Cell<usize>,
}

impl Meter {
    pub(crate) fn new(budget: &Budget) -> Self {
        Meter {
            deadline: Instant::now().checked_add(budget.time),
            cancel: budget.cancel.clone(),
            work_until_poll: Cell::new(0),
            free_memory: Cell::new(budget.memory),
        }
    }

    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Metered<()> {
        match self.work_until_poll.get().checked_sub(work + 1) {
            Some(left) => {
                self.work_until_poll.set(left);
                Ok(())
            }
            None => self.poll(),
        }
    }

    #[cold]
    fn poll(&self) -> Metered<()> {
        if self.cancel.is_cancelled() {
            return Err(Exhausted::Cancelled);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Exhausted::Time);
        }
        self.work_until_poll.set(POLL_INTERVAL);
        Ok(())
    }

    /// Call this before allocating.
    #[inline]
    pub(crate) fn reserve(&self, bytes: usize) -> Metered<()> {
        let left = self.free_memory.get().checked_sub(bytes).ok_or(Exhausted::Memory)?;
        self.free_memory.set(left);
        Ok(())
    }

    pub(crate) fn release(&self, bytes: usize) {
        self.free_memory.set(self.free_memory.get().saturating_add(bytes));
    }
}
