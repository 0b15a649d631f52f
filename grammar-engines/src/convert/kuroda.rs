//! Kuroda form, for grammars with context rules. The result erases only if the grammar contracts.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::draft::{Attempt, Draft};
use super::worklist::Worklist;
use super::{Purpose, Step};
use crate::{Production, Symbol};

pub(super) fn convert(draft: &mut Draft, start: Symbol, keep_units: bool) -> Attempt {
    draft.drop_unreachable(&[start])?;
    lift_terminals(draft)?;
    pad_contracting_rules(draft)?;
    draft.pass(|draft, rule| add_chain(draft, &rule.left, &rule.right))?;
    if !keep_units {
        remove_units(draft)?;
    }
    draft.drop_unreachable(&[start])
}

/// A derivation works on stand-ins, and turns them into terminals at its end. `A -> a` can stay as
/// it is only if no left side reads `a`.
pub(super) fn lift_terminals(draft: &mut Draft) -> Attempt {
    let read: FxHashSet<Symbol> =
        draft.rules().iter().flat_map(|rule| &rule.left).copied().collect();
    draft.pass(|draft, Production { left, right }| {
        let stays = left.len() == 1 && matches!(*right, [only] if !read.contains(&only));
        let right = if stays { right } else { draft.lifted(&right)? };
        let left = draft.lifted(&left)?;
        draft.add(&left, &right)
    })
}

fn pad_contracting_rules(draft: &mut Draft) -> Attempt {
    draft.pass(|draft, Production { left, right }| {
        let right = draft.padded(&left, &right)?;
        draft.add(&left, &right)
    })
}

/// Replaces `A B γ -> C δ` by `A B -> C Z` and `Z γ -> δ` with a new `Z`, until it is short enough.
///
/// Other rules can run between the two halves, but gain nothing by it. In a derivation of a word
/// each `Z` is removed, which only the second half can do. No other left side holds `Z`, so every
/// step in between lies wholly to its left or wholly to its right. The first half neither reads
/// nor writes to the right of `Z`, so the steps there can be made before it; the second half
/// touches nothing to the left of `Z`, so the steps there can be made after it. The halves then
/// follow each other, and are the old rule. This needs a `Z` of its own for each cut.
pub(super) fn add_chain(draft: &mut Draft, left: &[Symbol], right: &[Symbol]) -> Attempt {
    let mut head = left[0];
    let cuts = left.len().saturating_sub(2);
    for at in 0..cuts {
        draft.note(Step::Chain);
        let link = draft.fresh(Purpose::Link);
        draft.add(&[head, left[at + 1]], &[right[at], link])?;
        head = link;
    }
    draft.add_split(&[&[head], &left[cuts + 1..]].concat(), &right[cuts..])
}

/// A unit step can wait until just before another rule reads its symbol, as some rule must in a
/// derivation of a word. There it is merged into that rule, if the symbol is the first of the left
/// side. For the second it is made beside the first, as `X P -> X Q`: merging both would multiply
/// the rules. Each new rule is a derivation of the old grammar, so no word is gained.
fn remove_units(draft: &mut Draft) -> Attempt {
    let (units, rules): (Vec<_>, Vec<_>) =
        draft.take_traced().into_iter().partition(|(rule, _)| draft.is_unit(rule));
    let mut parents = vec![Vec::new(); draft.symbol_count()];
    for (unit, trace) in units.iter().filter(|(unit, _)| unit.left != unit.right) {
        parents[unit.right[0].index()].push((unit.left[0], *trace));
    }
    let mut prepared = FxHashSet::default();
    for (Production { mut left, right }, trace) in rules {
        let (mut firsts, mut known) = (VecDeque::from([(left[0], trace)]), Worklist::of(left[0]));
        while let Some((first, trace)) = firsts.pop_front() {
            draft.meter.tick(parents[first.index()].len())?;
            let new = parents[first.index()].iter().filter(|(parent, _)| known.offer(*parent));
            firsts.extend(new.map(|&(parent, unit)| (parent, unit.with(Step::SkipUnit))));
            (left[0], draft.trace) = (first, trace);
            draft.add(&left, &right)?;
            let mut seconds = left[1..].to_vec();
            while let Some(second) = seconds.pop() {
                if prepared.insert((first, second)) {
                    for &(parent, unit) in &parents[second.index()] {
                        draft.trace = unit.with(Step::Beside);
                        draft.add(&[first, parent], &[first, second])?;
                        seconds.push(parent);
                    }
                }
            }
        }
    }
    Ok(())
}
