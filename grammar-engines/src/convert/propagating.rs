//! EP0L form from E0L form.
//!
//! Leaving out the symbols that would be erased, as for context-free grammars, is unsound here:
//! erasing takes steps, in which the other symbols must move on too. So the first symbol that stays
//! counts those steps down, and is a nonterminal until they are over.

use rustc_hash::FxHashSet;

use super::draft::{Attempt, Draft};
use super::{Job, Step};
use crate::{Production, Symbol};

/// The fewest steps that erase each symbol, if any do.
pub(super) fn depths<'a>(
    count: usize,
    rules: impl Iterator<Item = &'a Production>,
) -> Vec<Option<usize>> {
    let (mut waiting, mut readers, mut wave) = (Vec::new(), vec![Vec::new(); count], Vec::new());
    for (index, rule) in rules.enumerate() {
        waiting.push((rule.left[0], rule.right.len()));
        rule.right.iter().for_each(|symbol| readers[symbol.index()].push(index));
        wave.extend(rule.right.is_empty().then_some(rule.left[0]));
    }
    let mut depths = vec![None; count];
    for depth in 1..=count {
        for symbol in std::mem::take(&mut wave) {
            depths[symbol.index()].get_or_insert(depth);
            for index in std::mem::take(&mut readers[symbol.index()]) {
                let (left, missing) = &mut waiting[index];
                *missing -= 1;
                wave.extend((*missing == 0).then_some(*left));
            }
        }
    }
    depths
}

/// Every terminal that is copied must have a rule for it: the result blocks on unmatched symbols.
/// It has lost the empty word.
pub(super) fn convert(draft: &mut Draft, axiom: Symbol) -> Attempt {
    let depths = depths(draft.symbol_count(), draft.rules().iter());
    let mut rules = vec![Vec::new(); draft.symbol_count()];
    draft
        .take_traced()
        .into_iter()
        .for_each(|(rule, trace)| rules[rule.left[0].index()].push((rule.right, trace)));
    let (mut open, mut seen) = (vec![(axiom, 0usize)], FxHashSet::from_iter([(axiom, 0)]));
    let counting = |draft: &mut Draft, (symbol, steps)| match steps {
        0 => symbol,
        _ => draft.holder(Job::Countdown(symbol, steps)),
    };
    while let Some((symbol, steps)) = open.pop() {
        let left = counting(draft, (symbol, steps));
        for (right, trace) in &rules[symbol.index()] {
            // What stays, and the steps that the rest needs.
            let mut ways = vec![(&right[..], Some(0))];
            if let [first, second] = right[..] {
                ways.extend([
                    (&right[..1], depths[second.index()]),
                    (&right[1..], depths[first.index()]),
                ]);
            }
            for (kept, needed) in ways {
                let (Some((&first, rest)), Some(needed)) = (kept.split_first(), needed) else {
                    continue;
                };
                let first = (first, needed.max(steps.saturating_sub(1)));
                let states = [first].into_iter().chain(rest.iter().map(|&symbol| (symbol, 0)));
                open.extend(states.filter(|&state| seen.insert(state)));
                draft.trace = if steps + needed > 0 { trace.with(Step::Countdown) } else { *trace };
                let right = [&[counting(draft, first)], rest].concat();
                draft.add(&[left], &right)?;
            }
        }
    }
    draft.trim(&[axiom], &[])
}
