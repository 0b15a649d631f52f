//! Runs lanes on the calling thread, one turn after another. Turns are measured in work, so the
//! course of a race is the same on every machine.

use smallvec::SmallVec;

use super::lane::Lane;
use super::race::Race;
use super::shares::{BEHIND_COST, FIRST_TURN};

/// A later turn is this fraction of all that the lane has done, since changing lanes empties the
/// processor's caches.
const TURN_DIVISOR: u64 = 8;

/// The work that a young lane may do past its turn. It grows with the lane's work, so that an
/// engine that never pauses loses only a fixed share by starting anew.
const LEAST_PATIENCE: u64 = 4 * FIRST_TURN;

struct Queued<'a> {
    lane: Lane<'a>,
    /// The turns that it has taken or missed, in work.
    charge: u64,
    /// How many it has missed in a row.
    missed: u64,
}

/// Runs the lanes that have not ended, until one has a proof or none is left.
pub(super) fn run(race: &Race, places: impl IntoIterator<Item = usize>) {
    run_while(race, places, |_| true);
}

/// The next turn goes to the lane that has been charged least, as long as that charge `is_due`.
/// A lane that is behind misses most of its turns.
pub(super) fn run_while(
    race: &Race,
    places: impl IntoIterator<Item = usize>,
    is_due: impl Fn(u64) -> bool,
) {
    let queued = |place| Queued { lane: Lane::new(race, place), charge: 0, missed: 0 };
    let mut queue: SmallVec<[Queued; 8]> = places.into_iter().map(queued).collect();
    while let Some(next) = (0..queue.len()).min_by_key(|&index| queue[index].charge)
        && is_due(queue[next].charge)
        && !race.is_decided()
    {
        let is_alone = queue.len() == 1;
        let Queued { lane, charge, missed } = &mut queue[next];
        let (before, slowness) = (race.work(lane.place), race.entrants[lane.place].slowness);
        let allowance = FIRST_TURN.max(before / TURN_DIVISOR);
        let patience = if is_alone { u64::MAX } else { LEAST_PATIENCE.max(2 * before) };
        if *missed + 1 < BEHIND_COST && race.is_behind(lane.place) {
            (*charge, *missed) = (*charge + slowness * allowance, *missed + 1);
        } else if lane.take_turn(allowance, patience) {
            queue.remove(next);
        } else {
            (*charge, *missed) = (*charge + slowness * (race.work(lane.place) - before).max(1), 0);
        }
    }
}
