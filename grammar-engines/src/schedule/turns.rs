//! Runs lanes on the calling thread, one turn after another. Turns are measured in work, so the
//! course of a race is the same on every machine.

use smallvec::SmallVec;

use super::lane::Lane;
use super::race::Race;
use super::shares::{BEHIND_COST, FIRST_TURN};

/// A later turn is this fraction of all that the lane has done, since changing lanes empties the
/// processor's caches.
const GROWTH: u64 = 8;

/// The work that a young lane may do past its turn. It grows with the lane's work, so that an
/// engine that never pauses loses only a fixed share by starting anew.
const LEAST_PATIENCE: u64 = 4 * FIRST_TURN;

/// Runs the lanes that have not ended, until one has a proof or none is left.
pub(super) fn run(race: &Race, places: impl IntoIterator<Item = usize>) {
    run_while(race, places, |_| true);
}

/// The next turn goes to the lane that has been charged least. Work costs more while it is behind.
pub(super) fn run_while(
    race: &Race,
    places: impl IntoIterator<Item = usize>,
    is_due: impl Fn(u64) -> bool,
) {
    let mut lanes: SmallVec<[(u64, Lane); 5]> =
        places.into_iter().map(|place| (0, Lane::new(race, place))).collect();
    while let Some(next) = (0..lanes.len()).min_by_key(|&index| lanes[index].0)
        && is_due(lanes[next].0)
        && !race.is_decided()
    {
        let is_alone = lanes.len() == 1;
        let (charge, lane) = &mut lanes[next];
        let (before, is_behind) = (race.work(lane.place), race.is_behind(lane.place));
        let cost = if is_behind && *charge > 0 { BEHIND_COST } else { 1 };
        let patience = if is_alone { u64::MAX } else { LEAST_PATIENCE.max(2 * before) };
        match lane.take_turn(FIRST_TURN.max(before / GROWTH), patience) {
            true => drop(lanes.remove(next)),
            false => *charge += cost * (race.work(lane.place) - before).max(1),
        }
    }
}
