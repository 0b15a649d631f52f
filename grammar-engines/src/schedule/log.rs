//! The plan and its course, as `tracing` events.

use tracing::{Level, debug, enabled, warn};

use super::plan::Plan;
use crate::{Attempt, Ending, Engine, Exhausted, Grammar};

pub(super) fn plan(plan: &Plan, grammar: &Grammar, is_forced: bool) {
    if !enabled!(Level::DEBUG) {
        return;
    }
    for (number, race) in (1..).zip(plan) {
        for entrant in race {
            debug!(
                "plan, stage {number}: {}, since {}",
                name(entrant.engine, entrant.is_mirrored),
                entrant.why
            );
        }
    }
    if is_forced {
        return;
    }
    let is_planned = |engine| plan.iter().flatten().any(|entrant| entrant.engine == engine);
    let others = Engine::ALL.iter().filter(|&&engine| !is_planned(engine));
    let (spare, unfit): (Vec<Engine>, Vec<Engine>) =
        others.partition(|engine| engine.applies_to(grammar));
    for (engines, why) in
        [(spare, "those above decide all that they do"), (unfit, "they do not take this grammar")]
    {
        let names: Vec<&str> = engines.into_iter().map(Engine::name).collect();
        if !names.is_empty() {
            debug!("passed over, since {why}: {}", names.join(", "));
        }
    }
}

pub(super) fn attempt(attempt: &Attempt) {
    let name = || name(attempt.engine, attempt.is_mirrored);
    let ending = match attempt.ending {
        Ending::Accepted => "accepted",
        Ending::Rejected => "rejected",
        Ending::Inconclusive => "found no proof",
        Ending::Beaten => "was beaten",
        Ending::Exhausted(Exhausted::Time) => "ran out of time",
        Ending::Exhausted(Exhausted::Memory) => "ran out of memory",
        Ending::Exhausted(Exhausted::Cancelled) => "was cancelled",
        Ending::FailedCheck => {
            return warn!("the answer of {} failed its check, which is a bug", name());
        }
    };
    let millis = attempt.time.as_secs_f64() * 1000.0;
    debug!("{} {ending} after {millis:.2} ms and {} units of work", name(), attempt.work);
}

pub(super) fn name(engine: Engine, is_mirrored: bool) -> String {
    format!("{}{}", engine.name(), if is_mirrored { " (mirrored)" } else { "" })
}
