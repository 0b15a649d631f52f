//! How far a grammar is compared with its reference.

use std::time::Duration;

use grammar_engines::Strategy;

/// Unless a length is asked for, the answer is unknown if it does not hold up to this one.
const REQUIRED: usize = 6;
/// No budget goes further, even for a language of few words.
pub(super) const LONGEST: usize = 100_000;

/// The lengths to compare, and how long each may take.
#[derive(Clone, Debug)]
pub struct Limits {
    /// The answer is unknown unless these are settled. They get the whole budget.
    pub(crate) required: usize,
    /// Longer words are looked at while less than this time has passed, in rising order of length.
    pub(super) spare: Vec<(usize, Duration)>,
    /// Whether a length was asked for, so that the tests' longer words do not count.
    pub(crate) is_strict: bool,
    pub(super) strategy: Strategy,
}

impl Limits {
    /// All words of at most this length, and no others.
    pub fn up_to(length: usize) -> Self {
        Limits { is_strict: true, ..Limits::new(length, Vec::new()) }
    }

    /// As far as the budget goes.
    pub fn whole_budget() -> Self {
        Limits::new(REQUIRED, vec![(LONGEST, Duration::MAX)])
    }

    /// As far as half a second goes; or two seconds, while length 12 is not reached.
    #[doc(hidden)]
    pub fn prompt() -> Self {
        let spare = vec![(12, Duration::from_secs(2)), (LONGEST, Duration::from_millis(500))];
        Limits::new(REQUIRED, spare)
    }

    /// The same, with no thread but the calling one.
    #[must_use]
    pub fn on_one_thread(self) -> Self {
        Limits { strategy: self.strategy.on_one_thread(), ..self }
    }

    pub(crate) fn new(required: usize, spare: Vec<(usize, Duration)>) -> Self {
        Limits { required, spare, is_strict: false, strategy: Strategy::default() }
    }

    /// For a run that nobody has asked for, or one of many.
    pub(crate) fn brief(spare: &[(usize, u64)]) -> Self {
        let spare = spare.iter().map(|&(length, millis)| (length, Duration::from_millis(millis)));
        Limits::new(REQUIRED, spare.collect()).on_one_thread()
    }

    pub(crate) fn longest(&self) -> usize {
        self.spare.iter().map(|&(length, _)| length).fold(self.required, usize::max)
    }

    /// The time after which a length is no longer looked at.
    pub(crate) fn time_for(&self, length: usize) -> Duration {
        match self.spare.iter().find(|&&(longest, _)| length <= longest) {
            _ if length <= self.required => Duration::MAX,
            Some(&(_, time)) => time,
            None => Duration::ZERO,
        }
    }
}
