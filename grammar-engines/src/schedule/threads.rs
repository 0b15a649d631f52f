//! Runs each lane of a race on a thread of its own.

use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use tracing::{Span, debug, warn};

use super::lane::Lane;
use super::race::Race;
use super::shares::{BEHIND_COST, FIRST_TURN};
use super::turns;
use crate::support::{Instant, may_start_threads};

/// A lane that rests does not see a cancellation.
const LONGEST_REST: Duration = Duration::from_millis(10);

/// That is enough for most words. It takes about as long as starting the threads, on which each
/// lane begins anew.
const TURNS_BEFORE_THREADS: u64 = 3;

/// Whether the run may start threads, and there is a second core for them.
fn are_useful() -> bool {
    static HAS_CORES: OnceLock<bool> = OnceLock::new();
    may_start_threads()
        && *HAS_CORES
            .get_or_init(|| thread::available_parallelism().is_ok_and(|cores| cores.get() > 1))
}

pub(super) fn run(race: &Race) {
    // Even asking for the number of cores takes as long as a short word does.
    let is_due = |charge| {
        charge < TURNS_BEFORE_THREADS * FIRST_TURN || race.finisher().is_some() || !are_useful()
    };
    turns::run_while(race, race.open_places(), is_due);
    let places = race.open_places();
    if places.len() > 1 && !race.is_decided() {
        debug!("no proof in the first turns, so {} threads go on", places.len());
        run_on(race, places, thread::Builder::new);
    } else {
        turns::run(race, places);
    }
}

/// The lanes whose threads do not start take turns on this one.
pub(super) fn run_on(race: &Race, places: Vec<usize>, builder: fn() -> thread::Builder) {
    let (wakeup, span) = (&Wakeup::default(), &Span::current());
    thread::scope(|scope| {
        let mut threadless = Vec::new();
        for place in places {
            let work = move || span.in_scope(|| run_lane(race, place, wakeup));
            if let Err(error) = builder().spawn_scoped(scope, work) {
                warn!("a thread could not start, so its engine takes turns: {error}");
                threadless.push(place);
            }
        }
        turns::run(race, threadless);
    });
}

fn run_lane(race: &Race, place: usize, wakeup: &Wakeup) {
    let mut lane = Lane::new(race, place);
    loop {
        let started = Instant::now();
        if lane.take_turn(FIRST_TURN, u64::MAX) {
            return wakeup.ring();
        }
        let rest = (started.elapsed() * (BEHIND_COST as u32 - 1)).min(LONGEST_REST);
        wakeup.rest_while(rest, || !race.is_decided() && race.is_behind(place));
        // As in turns, where the last one runs to its end.
        let should_wait =
            || !race.is_decided() && race.finisher().is_some_and(|first| first != place);
        while should_wait() {
            wakeup.rest_while(LONGEST_REST, should_wait);
        }
    }
}

/// Wakes the resting lanes when one has ended.
#[derive(Default)]
struct Wakeup(Mutex<()>, Condvar);

impl Wakeup {
    fn ring(&self) {
        drop(self.0.lock());
        self.1.notify_all();
    }

    fn rest_while(&self, longest: Duration, should_rest: impl Fn() -> bool) {
        let guard = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        drop(self.1.wait_timeout_while(guard, longest, |()| should_rest()));
    }
}
