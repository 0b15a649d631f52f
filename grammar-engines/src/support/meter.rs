//! The meter that engines poll, and that tells them when their turn is over.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use super::{Budget, Cancel, Exhausted, Instant, Metered};

/// Units of work between two looks at the clock; a unit is a few nanoseconds.
const POLL_INTERVAL: usize = 1 << 13;

/// About half a millisecond of work.
const SHORT_RUN: u64 = 150_000;

/// A meter takes memory from the shared budget in pieces of this size, to keep off the shared counter.
const MEMORY_PIECE: usize = 1 << 18;

/// A budget that is being spent, by any number of meters on any threads.
#[derive(Clone)]
pub(crate) struct SharedBudget {
    deadline: Option<Instant>,
    cancel: Cancel,
    /// Set when some engine has a proof, so that the others can stop.
    pub(crate) decided: Cancel,
    free_memory: Arc<AtomicUsize>,
}

impl SharedBudget {
    pub(crate) fn new(budget: &Budget) -> Self {
        SharedBudget {
            deadline: Instant::now().checked_add(budget.time),
            cancel: budget.cancel.clone(),
            decided: Cancel::default(),
            free_memory: Arc::new(AtomicUsize::new(budget.memory)),
        }
    }

    /// A meter whose memory goes back when it is dropped.
    pub(crate) fn meter(&self) -> Meter {
        Meter {
            shared: self.clone(),
            work_until_poll: Cell::new(0),
            work_at_poll: Cell::new(0),
            work_limit: Cell::new(u64::MAX),
            turn_end: Cell::new(u64::MAX),
            progress: Cell::new(Progress::Symbols(0)),
            taken: Cell::new(0),
            spare: Cell::new(0),
        }
    }

    fn allows_more(&self) -> Metered<()> {
        if self.cancel.is_cancelled() || self.decided.is_cancelled() {
            return Err(Exhausted::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Exhausted::Time),
            _ => Ok(()),
        }
    }
}

/// How far an engine has got, as far as it can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Progress {
    /// It has dealt with this many symbols of the word.
    Symbols(usize),
    /// It knows that the word is a member, and is writing the derivation down.
    Answered,
    /// Nothing is left but to copy the derivation out and check it, which takes one more turn.
    Finishing,
}

pub(crate) struct Meter {
    shared: SharedBudget,
    work_until_poll: Cell<usize>,
    /// All the work that will have been done at the next poll.
    work_at_poll: Cell<u64>,
    /// A limit that is the same on every machine; running out of it counts as time.
    work_limit: Cell<u64>,
    turn_end: Cell<u64>,
    progress: Cell<Progress>,
    taken: Cell<usize>,
    /// What of `taken` is not reserved yet.
    spare: Cell<usize>,
}

impl Meter {
    pub(crate) fn new(budget: &Budget) -> Self {
        SharedBudget::new(budget).meter()
    }

    /// A meter for a table, whose outcome must not depend on the machine or on a word's budget.
    pub(crate) fn for_table(work: usize) -> Self {
        let budget = Budget { time: Duration::MAX, memory: 64 << 20, cancel: Cancel::default() };
        Meter::new(&budget).attempt(work)
    }

    /// A meter on the same budget, whose memory goes back when it is dropped. It never pauses.
    pub(crate) fn fork(&self) -> Self {
        self.shared.meter()
    }

    /// A fork for an attempt that may be given up after about this much work.
    pub(crate) fn attempt(&self, work: usize) -> Self {
        let fork = self.fork();
        fork.work_limit.set(work as u64);
        fork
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
        self.shared.allows_more()?;
        self.work_at_poll.set(self.work() + work as u64 + POLL_INTERVAL as u64);
        self.work_until_poll.set(POLL_INTERVAL);
        if self.has_overrun() {
            self.poll_at_next_tick();
            return Err(Exhausted::Time);
        }
        Ok(())
    }

    fn poll_at_next_tick(&self) {
        self.work_at_poll.set(self.work());
        self.work_until_poll.set(0);
    }

    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.work_at_poll.get() - self.work_until_poll.get() as u64
    }

    /// Whether it has passed its limit on work.
    pub(crate) fn has_overrun(&self) -> bool {
        self.work() > self.work_limit.get()
    }

    /// The engine is to pause after `allowance` more work, and is stopped if it then does
    /// `patience` more without a pause.
    pub(crate) fn begin_turn(&self, allowance: u64, patience: u64) {
        self.turn_end.set(self.work().saturating_add(allowance));
        self.work_limit.set(self.turn_end.get().saturating_add(patience));
        self.poll_at_next_tick();
    }

    /// Lets the work that is left go on to its end, within the budget.
    pub(crate) fn last_turn(&self) {
        self.begin_turn(u64::MAX, u64::MAX);
    }

    #[inline]
    pub(crate) fn is_turn_over(&self) -> bool {
        self.work() >= self.turn_end.get()
    }

    /// A place where the engine can wait for its next turn, and lose nothing.
    pub(crate) fn pause(&self) -> impl Future<Output = ()> {
        std::future::poll_fn(|_| if self.is_turn_over() { Poll::Pending } else { Poll::Ready(()) })
    }

    /// Ends the turn, so that the race learns of the answer, and then lets the engine finish.
    pub(crate) async fn announce_answer(&self) {
        self.report(Progress::Finishing);
        // A short derivation is written sooner than the others would have had their turns.
        if self.work() > SHORT_RUN {
            self.begin_turn(0, u64::MAX);
            self.pause().await;
        }
        self.last_turn();
    }

    /// Only the furthest progress is kept.
    #[inline]
    pub(crate) fn report(&self, progress: Progress) {
        self.progress.set(self.progress.get().max(progress));
    }

    pub(crate) fn progress(&self) -> Progress {
        self.progress.get()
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
        let taking =
            self.shared.free_memory.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |free| {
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

/// Runs work to its end. Its meter must take no turns, as a new one or a fork does not.
pub(crate) fn without_pause<T, E: From<Exhausted>>(
    work: impl Future<Output = Result<T, E>>,
) -> Result<T, E> {
    match std::pin::pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => Err(Exhausted::Time.into()),
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.shared.free_memory.fetch_add(self.taken.get(), Ordering::Relaxed);
    }
}
