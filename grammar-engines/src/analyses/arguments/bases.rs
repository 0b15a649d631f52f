//! Finds what to count, by adding whatever the checker misses until it is content.

use std::collections::BTreeSet;

use crate::Grammar;
use crate::check::{WindowLedger, missing_spans};
use crate::model::{Attempted, Automaton, GaveUp, Spans, Windows};
use crate::support::Meter;

/// The least set of windows that holds the start form's and is closed under the rules.
pub(crate) async fn close_windows(
    grammar: &Grammar,
    width: usize,
    work: u64,
    meter: &Meter,
) -> Attempted<WindowLedger> {
    let (mut windows, mut work_left) = (Windows { width, all: Vec::new() }, work as usize);
    loop {
        meter.pause().await;
        // A round's ledger is dropped, and its memory with it.
        let round = meter.attempt(work_left);
        let found = WindowLedger::new(grammar, &windows, &round);
        meter.tick(round.work() as usize)?;
        work_left = work_left.checked_sub(round.work() as usize).ok_or(GaveUp::TooHard)?;
        match found? {
            Ok(closed) => return Ok(closed),
            Err(missing) => windows.all.extend(missing),
        }
    }
}

/// For each symbol, the pairs of states that its words connect.
pub(crate) fn close_spans(grammar: &Grammar, claim: &Automaton, meter: &Meter) -> Attempted<Spans> {
    let states = claim.moves.len() + 1;
    meter.reserve(24 * states * grammar.roles.len())?;
    let mut spans = vec![vec![BTreeSet::new(); states]; grammar.roles.len()];
    loop {
        let missing = missing_spans(grammar, claim, &spans, meter)?;
        if missing.is_empty() {
            return Ok(spans);
        }
        meter.reserve(64 * missing.len())?;
        for (symbol, from, to) in missing {
            spans[symbol.index()][from].insert(to);
        }
    }
}
