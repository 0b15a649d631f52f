//! Keeps work outside the engines within a budget.

use std::cell::Cell;
use std::time::Duration;

use grammar_engines::explore::Stop;
use grammar_engines::{Budget, Exhausted, Symbol};
use web_time::Instant;

/// About how many steps pass between two looks at the clock.
const STEPS_PER_LOOK: usize = 4096;
/// What a list takes for a word, beside its symbols.
const WORD_BYTES: usize = 64;

pub(crate) struct Clock {
    started: Instant,
    budget: Budget,
    steps: Cell<usize>,
}

impl Clock {
    pub(crate) fn new(budget: &Budget) -> Self {
        Clock { started: Instant::now(), budget: budget.clone(), steps: Cell::new(0) }
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// What is left, but no more than `time`.
    pub(crate) fn share(&self, time: Duration) -> Budget {
        let time = time.min(self.budget.time.saturating_sub(self.elapsed()));
        Budget { time, ..self.budget.clone() }
    }

    pub(crate) fn rest(&self) -> Budget {
        self.share(Duration::MAX)
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        match self.budget.cancel.is_cancelled() {
            true => Err(Stop::Exhausted(Exhausted::Cancelled)),
            false if self.elapsed() >= self.budget.time => Err(Stop::Exhausted(Exhausted::Time)),
            false => Ok(()),
        }
    }

    pub(crate) fn tick(&self, steps: usize) -> Result<(), Stop> {
        let steps = self.steps.get().saturating_add(steps);
        self.steps.set(if steps < STEPS_PER_LOOK { steps } else { 0 });
        if steps < STEPS_PER_LOOK { Ok(()) } else { self.check() }
    }

    /// Whether so many words of a length may be in one list. Several lists exist at a time.
    pub(crate) fn hold(&self, words: usize, length: usize) -> Result<(), Stop> {
        let bytes = words.saturating_mul(WORD_BYTES + length * size_of::<Symbol>());
        if bytes > self.budget.memory / 8 {
            Err(Stop::Exhausted(Exhausted::Memory))
        } else {
            Ok(())
        }
    }
}
