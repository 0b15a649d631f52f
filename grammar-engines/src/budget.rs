//! Limits on a run, and the meter that engines poll.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Weak};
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

/// A meter takes memory from its pool in pieces of this size, to keep off the shared counter.
const MEMORY_PIECE: usize = 1 << 18;

/// A meter that gives way works this long at first, and then rests between short shifts.
const FIRST_SHIFT: Duration = Duration::from_millis(100);
const SHIFT: Duration = Duration::from_millis(1);
const REST: Duration = Duration::from_millis(8);

pub(crate) struct Meter {
    deadline: Option<Instant>,
    cancel: Cancel,
    /// Set when another engine has won the race.
    beaten: Cancel,
    work_until_poll: Cell<usize>,
    /// `None` unless the meter gives way.
    next_rest: Cell<Option<Instant>>,
    /// Held by the engines that it gives way to, for as long as they run.
    right_of_way: Weak<()>,
    /// A limit on work that is the same on every machine; running out of it counts as time.
    work_left: Cell<usize>,
    /// The free memory of this meter and all that were forked from it.
    pool: Arc<AtomicUsize>,
    taken: Cell<usize>,
    /// What of `taken` is not reserved yet.
    spare: Cell<usize>,
}

impl Meter {
    pub(crate) fn new(budget: &Budget) -> Self {
        Meter {
            deadline: Instant::now().checked_add(budget.time),
            cancel: budget.cancel.clone(),
            beaten: Cancel::default(),
            work_until_poll: Cell::new(0),
            next_rest: Cell::new(None),
            right_of_way: Weak::new(),
            work_left: Cell::new(usize::MAX),
            pool: Arc::new(AtomicUsize::new(budget.memory)),
            taken: Cell::new(0),
            spare: Cell::new(0),
        }
    }

    /// A meter for a table, whose outcome must not depend on the machine or on a word's budget.
    pub(crate) fn for_table(work: usize) -> Self {
        let budget = Budget { time: Duration::MAX, memory: 64 << 20, cancel: Cancel::default() };
        Meter::new(&budget).limited_to(work)
    }

    /// A meter on the same budget, whose memory goes back when it is dropped.
    pub(crate) fn fork(&self, beaten: &Cancel) -> Self {
        Meter {
            deadline: self.deadline,
            cancel: self.cancel.clone(),
            beaten: beaten.clone(),
            work_until_poll: Cell::new(0),
            next_rest: Cell::new(None),
            right_of_way: Weak::new(),
            work_left: Cell::new(usize::MAX),
            pool: Arc::clone(&self.pool),
            taken: Cell::new(0),
            spare: Cell::new(0),
        }
    }

    /// A fork for an attempt that may be given up after about this much work.
    pub(crate) fn attempt(&self, work: usize) -> Self {
        self.fork(&self.beaten).limited_to(work)
    }

    /// Leaves most of its thread's time to other engines of a long race, while they hold this.
    pub(crate) fn give_way(&mut self, right_of_way: &Arc<()>) {
        self.right_of_way = Arc::downgrade(right_of_way);
        self.next_rest.set(Some(Instant::now() + FIRST_SHIFT));
    }

    fn limited_to(self, work: usize) -> Self {
        self.work_left.set(work);
        self
    }

    #[inline]
    pub(crate) fn tick(&self, work: usize) -> Metered<()> {
        match self.work_until_poll.get().checked_sub(work + 1) {
            Some(left) => {
                self.work_until_poll.set(left);
                Ok(())
            }
            None => self.poll(work),
        }
    }

    #[cold]
    fn poll(&self, work: usize) -> Metered<()> {
        let now = Instant::now();
        if self.is_due_to_rest(now) {
            std::thread::sleep(REST);
            self.next_rest.set(Some(Instant::now() + SHIFT));
        }
        if self.cancel.is_cancelled() || self.beaten.is_cancelled() {
            return Err(Exhausted::Cancelled);
        }
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Exhausted::Time);
        }
        self.work_left
            .set(self.work_left.get().checked_sub(work + POLL_INTERVAL).ok_or(Exhausted::Time)?);
        self.work_until_poll.set(POLL_INTERVAL);
        Ok(())
    }

    fn is_due_to_rest(&self, now: Instant) -> bool {
        self.right_of_way.strong_count() > 0 && self.next_rest.get().is_some_and(|rest| now >= rest)
    }

    /// Call this before allocating.
    #[inline]
    pub(crate) fn reserve(&self, bytes: usize) -> Metered<()> {
        if self.spare.get() < bytes {
            self.take(bytes - self.spare.get())?;
        }
        self.spare.set(self.spare.get() - bytes);
        Ok(())
    }

    #[cold]
    fn take(&self, needed: usize) -> Metered<()> {
        let piece = |free: usize| needed.max(MEMORY_PIECE.min(free / 16));
        let taking = self.pool.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |free| {
            free.checked_sub(piece(free))
        });
        let piece = piece(taking.map_err(|_| Exhausted::Memory)?);
        self.taken.set(self.taken.get() + piece);
        self.spare.set(self.spare.get() + piece);
        Ok(())
    }

    pub(crate) fn release(&self, bytes: usize) {
        self.spare.set(self.spare.get().saturating_add(bytes));
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.pool.fetch_add(self.taken.get(), Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_gives_way_only_while_the_others_run() {
        let (mut meter, right_of_way) = (Meter::new(&Budget::default()), Arc::new(()));
        meter.give_way(&right_of_way);
        let later = Instant::now() + FIRST_SHIFT;
        assert!(meter.is_due_to_rest(later));
        drop(right_of_way);
        assert!(!meter.is_due_to_rest(later));
    }
}
