//! One entrant's run, which is advanced a turn at a time.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::judge::{self, Ruling};
use super::race::Race;
use crate::support::{Instant, Meter};

pub(super) struct Lane<'a> {
    race: &'a Race<'a>,
    /// Its entrant's place in the race.
    pub(super) place: usize,
    /// `None` before the first turn, and after the engine was stopped for not pausing.
    running: Option<Running<'a>>,
}

struct Running<'a> {
    engine: Pin<Box<dyn Future<Output = Ruling> + 'a>>,
    meter: Rc<Meter>,
}

impl<'a> Lane<'a> {
    pub(super) fn new(race: &'a Race<'a>, place: usize) -> Self {
        Lane { race, place, running: None }
    }

    /// Lets the engine do about `allowance` work, and says whether it has come to its end. One
    /// that goes on for `patience` more without a pause is stopped, and starts anew in its next turn.
    pub(super) fn take_turn(&mut self, allowance: u64, patience: u64) -> bool {
        let (race, place, started) = (self.race, self.place, Instant::now());
        let Running { engine, meter } = self.running.get_or_insert_with(|| {
            let meter = Rc::new(race.shared.meter());
            let (entrant, own) = (race.entrants[place], Rc::clone(&meter));
            let engine = async move { judge::run(race.decider, entrant, race.word, &own).await };
            Running { engine: Box::pin(engine), meter }
        });
        let work_before = meter.work();
        meter.begin_turn(allowance, patience);
        let polled = engine.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        race.note_turn(place, started.elapsed(), meter.work() - work_before, meter.progress());
        let Poll::Ready(ruling) = polled else { return false };
        let has_ended = !meter.has_overrun() || ruling.ending().is_proof();
        if has_ended {
            race.finish(place, ruling);
        }
        self.running = None;
        has_ended
    }
}
