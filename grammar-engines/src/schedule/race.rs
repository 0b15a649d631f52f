//! One stage of a plan: entrants on one budget, of which the first with a proof wins.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tracing::{debug, trace};

use super::judge::Ruling;
use super::plan::Entrant;
use super::shares::{self, Pace};
use super::{log, turns};
use crate::support::{Progress, SharedBudget};
use crate::{
    Attempt, Chart, Decider, Decision, Detail, Doubt, Ending, Exhausted, Outcome, Symbol, Verdict,
};

pub(super) struct Race<'a> {
    pub(super) decider: &'a Decider,
    pub(super) word: &'a [Symbol],
    pub(super) shared: &'a SharedBudget,
    pub(super) entrants: &'a [Entrant],
    /// One for each entrant.
    standings: Mutex<Vec<Standing>>,
}

#[derive(Default)]
struct Standing {
    /// `None` before its first turn.
    time: Option<Duration>,
    pace: Pace,
    /// `None` until it has come to its end.
    ruling: Option<Ruling>,
}

impl<'a> Race<'a> {
    pub(super) fn new(
        decider: &'a Decider,
        word: &'a [Symbol],
        shared: &'a SharedBudget,
        entrants: &'a [Entrant],
    ) -> Self {
        let standings = Mutex::new(entrants.iter().map(|_| Standing::default()).collect());
        Race { decider, word, shared, entrants, standings }
    }

    /// Runs the race. Its attempts follow the `earlier` ones.
    pub(super) fn decide(self, earlier: Vec<Attempt>) -> Decision {
        self.run();
        if self.entrants.len() > 1 {
            self.retry_the_crowded();
        }
        self.conclude(earlier)
    }

    fn run(&self) {
        #[cfg(not(target_family = "wasm"))]
        if self.entrants.len() > 1 {
            return super::threads::run(self);
        }
        turns::run(self, self.open_places());
    }

    /// Who runs out of shared memory first is a matter of luck. Another try, alone, makes the
    /// verdict the same however the race was run.
    fn retry_the_crowded(&self) {
        for (place, entrant) in self.entrants.iter().enumerate() {
            let is_crowded =
                |ruling: &mut Ruling| ruling.ending() == Ending::Exhausted(Exhausted::Memory);
            if self.is_decided() {
                return;
            }
            let crowded = self.standings()[place].ruling.take_if(is_crowded);
            if crowded.is_some() {
                debug!(
                    "{} tries again with all the memory",
                    log::name(entrant.engine, entrant.is_mirrored)
                );
                turns::run(self, [place]);
                // It was the memory that cost it the time.
                let ruling = &mut self.standings()[place].ruling;
                if ruling.as_ref().map(Ruling::ending) == Some(Ending::Exhausted(Exhausted::Time)) {
                    *ruling = crowded;
                }
            }
        }
    }

    fn standings(&self) -> MutexGuard<'_, Vec<Standing>> {
        self.standings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn is_decided(&self) -> bool {
        self.shared.decided.is_cancelled()
    }

    /// The entrants that have not come to their end.
    pub(super) fn open_places(&self) -> Vec<usize> {
        let standings = self.standings();
        (0..standings.len()).filter(|&place| standings[place].ruling.is_none()).collect()
    }

    pub(super) fn work(&self, place: usize) -> u64 {
        self.standings()[place].pace.work()
    }

    /// Whether an entrant should leave most of its time to another that still runs.
    pub(super) fn is_behind(&self, place: usize) -> bool {
        let standings = self.standings();
        let runner = |place: usize| (self.entrants[place], &standings[place].pace);
        (0..standings.len())
            .filter(|&other| other != place && standings[other].ruling.is_none())
            .any(|other| shares::is_behind(runner(place), runner(other), self.word.len()))
    }

    /// The first entrant that is about to have a proof.
    #[cfg(not(target_family = "wasm"))]
    pub(super) fn finisher(&self) -> Option<usize> {
        let is_finishing = |it: &Standing| it.pace.is_finishing && it.ruling.is_none();
        self.standings().iter().position(is_finishing)
    }

    pub(super) fn note_turn(&self, place: usize, time: Duration, work: u64, progress: Progress) {
        let standing = &mut self.standings()[place];
        *standing.time.get_or_insert_default() += time;
        standing.pace.note(work, progress);
        let Entrant { engine, is_mirrored, .. } = self.entrants[place];
        trace!(
            "{} is at {progress:?} after {} units of work",
            log::name(engine, is_mirrored),
            standing.pace.work()
        );
    }

    /// Whoever ends after the first proof has been beaten, unless it has proved the opposite.
    pub(super) fn finish(&self, place: usize, ruling: Ruling) {
        let mut standings = self.standings();
        let opposite =
            |other: &Ruling| other.ending().is_proof() && other.ending() != ruling.ending();
        let mut earlier = standings.iter().filter_map(|standing| standing.ruling.as_ref());
        if !self.is_decided() || ruling.ending().is_proof() && earlier.any(opposite) {
            if ruling.ending().is_proof() {
                self.shared.decided.cancel();
            }
            standings[place].ruling = Some(ruling);
        }
    }

    /// Without a winner, the engine and chart are the first entrant's, and the doubt is the most
    /// telling one.
    pub(super) fn conclude(self, mut attempts: Vec<Attempt>) -> Decision {
        let standings = self.standings.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut rulings = Vec::new();
        for (&Entrant { engine, is_mirrored, .. }, standing) in self.entrants.iter().zip(standings)
        {
            let Standing { time: Some(time), pace, ruling } = standing else { continue };
            let ending = ruling.as_ref().map_or(Ending::Beaten, Ruling::ending);
            let attempt = Attempt { engine, is_mirrored, time, work: pace.work(), ending };
            log::attempt(&attempt);
            attempts.push(attempt);
            rulings.extend(ruling.map(|ruling| (Some(engine), ruling)));
        }
        if rulings.iter().filter(|(_, ruling)| ruling.ending().is_proof()).count() > 1 {
            let verdict = Verdict::Unknown(Doubt::Unrefuted);
            let outcome = Outcome { verdict, engine: None, chart: Chart::default() };
            let detail = Some(Detail::Disagreement);
            return Decision { outcome, detail, is_checked: false, attempts };
        }
        let weight = |ruling: &Ruling| match ruling.ending() {
            Ending::Inconclusive | Ending::Beaten => 0,
            Ending::Exhausted(Exhausted::Memory) => 1,
            Ending::Exhausted(_) => 2,
            Ending::FailedCheck => 3,
            Ending::Accepted | Ending::Rejected => 4,
        };
        let (engine, Ruling { verdict, detail, is_checked, chart }) =
            match (0..rulings.len()).max_by_key(|&index| weight(&rulings[index].1)) {
                Some(best) if best == 0 || rulings[best].1.ending().is_proof() => {
                    rulings.swap_remove(best)
                }
                Some(best) => {
                    let ((_, doubt), (engine, first)) =
                        (rulings.swap_remove(best), rulings.swap_remove(0));
                    (engine, Ruling { chart: first.chart, ..doubt })
                }
                None => (None, Ruling::new(Verdict::Unknown(Doubt::NoEngine))),
            };
        Decision { outcome: Outcome { verdict, engine, chart }, detail, is_checked, attempts }
    }
}
