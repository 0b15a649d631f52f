//! How much of a rejected word some member starts with.

use super::Spans;
use crate::Symbol;
use crate::analyses::BareRules;
use crate::support::{Meter, Metered, Positions};

/// Walks the rules from the top down, as Earley's predictor does, stepping over whatever the
/// chart has derived. The furthest position at which anything is expected is the answer.
/// `start` must be productive.
pub(crate) fn longest_viable_prefix(
    rules: &BareRules,
    spans: &Spans,
    start: Symbol,
    meter: &Meter,
) -> Metered<usize> {
    let mut expected = vec![Positions::default(); rules.symbol_count()];
    let mut pending = expected.clone();
    expected[start.index()].insert(0);
    pending[start.index()].insert(0);
    let mut queue = std::collections::VecDeque::from([start]);
    let (mut reached, mut next) = (Positions::default(), Positions::default());
    let mut longest = 0;
    while let Some(symbol) = queue.pop_front() {
        let starts = std::mem::take(&mut pending[symbol.index()]);
        for rule in rules.of(symbol) {
            meter.tick(rule.right.len())?;
            if !rule.right.iter().all(|&symbol| rules.is_productive(symbol)) {
                continue;
            }
            reached.clear();
            reached.unite(starts.row());
            for &symbol in &rule.right {
                let waiting = &mut pending[symbol.index()];
                let queued = !waiting.is_empty();
                expected[symbol.index()].unite_noting(reached.row(), waiting);
                if !queued && !waiting.is_empty() {
                    queue.push_back(symbol);
                }
                next.clear();
                spans.advance(reached.row(), symbol, &mut next, meter)?;
                std::mem::swap(&mut reached, &mut next);
                match reached.row().last() {
                    Some(furthest) => longest = longest.max(furthest),
                    None => break,
                }
            }
        }
    }
    Ok(longest)
}
