//! What more a run can be given, after its budget has run out.

use std::time::Duration;

use grammar_engines::{Budget, Exhausted};
use serde::Serialize;

use super::Run;
use crate::text::phrase::grouped;

const TIME_FACTOR: u32 = 6;
/// Unlike time, memory is not to be had for waiting, so this is the most that is ever offered.
const MEMORY_FACTOR: usize = 2;

/// A larger budget.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Offer {
    /// In seconds.
    pub timeout: f64,
    /// In megabytes.
    pub memory: f64,
    /// As in `more time (60 s)`.
    pub label: String,
}

/// What a run was allowed to take.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Allowance {
    time: Duration,
    memory: usize,
}

impl Allowance {
    pub(crate) fn of(budget: &Budget) -> Self {
        Allowance { time: budget.time, memory: budget.memory }
    }

    pub(super) fn is_less_than(self, budget: &Budget, part: Exhausted) -> bool {
        match part {
            Exhausted::Time => self.time < budget.time,
            Exhausted::Memory => self.memory < budget.memory,
            Exhausted::Cancelled => true,
        }
    }

    /// The full budget if this was less, and else more of the part that ran out.
    pub(crate) fn enlarged(self, part: Exhausted, full: &Budget) -> Option<Offer> {
        let (mut time, mut memory) = (self.time.max(full.time), self.memory.max(full.memory));
        let had_all = !self.is_less_than(full, part);
        let label = match part {
            Exhausted::Time => {
                time = time.saturating_mul(if had_all { TIME_FACTOR } else { 1 });
                format!("more time ({} s)", time.as_secs_f64())
            }
            Exhausted::Memory => {
                memory = full.memory.saturating_mul(if had_all { MEMORY_FACTOR } else { 1 });
                (memory > self.memory)
                    .then(|| format!("more memory ({} MB)", grouped(memory >> 20)))?
            }
            Exhausted::Cancelled => return None,
        };
        let memory = memory as f64 / f64::from(1 << 20);
        Some(Offer { timeout: time.as_secs_f64(), memory, label })
    }
}

impl Run {
    /// What to offer a run that ran out of time or memory. `full` is the user's budget.
    #[doc(hidden)]
    pub fn larger_budget(&self, full: &Budget) -> Option<Offer> {
        self.allowed.enlarged(self.exhausted?, full)
    }
}
