//! Chomsky form, and the passes that Greibach form shares with it.

use std::collections::VecDeque;

use super::draft::{Attempt, Draft};
use super::worklist::Worklist;
use super::{Purpose, Step, Trace};
use crate::{Production, Symbol};

/// A rule has a variant for each way to leave out its erasable symbols. One with more of them
/// than this is split first, which keeps the result polynomial.
const MOST_ERASABLE: usize = 3;

/// Returns the start symbol.
pub(super) fn to_chomsky(draft: &mut Draft, start: Symbol, strict: bool) -> Attempt<Symbol> {
    drop_useless(draft, start)?;
    draft.pass(|draft, rule| draft.add_split(&rule.left, &rule.right))?;
    let had_empty_word = make_proper(draft, start)?;
    lift_terminals(draft, 0)?;
    finish_start(draft, start, had_empty_word, strict)
}

/// Leaves no erasing rule, unit rule or useless symbol. Returns whether the language had the
/// empty word, which it loses.
pub(super) fn make_proper(draft: &mut Draft, start: Symbol) -> Attempt<bool> {
    let had_empty_word = erasable(draft)[start.index()];
    remove_erasing(draft)?;
    drop_useless(draft, start)?;
    remove_units(draft, start)?;
    Ok(had_empty_word)
}

/// Puts nonterminals for the terminals of the longer right sides, except in the first `kept` places.
pub(super) fn lift_terminals(draft: &mut Draft, kept: usize) -> Attempt {
    draft.pass(|draft, Production { left, mut right }| {
        if right.len() > 1 {
            let rest = draft.lifted(&right[kept..])?;
            right.splice(kept.., rest);
        }
        draft.add(&left, &right)
    })
}

/// Gives the empty word back, and makes a new start symbol if the old one may not recur.
pub(super) fn finish_start(
    draft: &mut Draft,
    old: Symbol,
    with_empty_word: bool,
    strict: bool,
) -> Attempt<Symbol> {
    let mut start = old;
    if (with_empty_word || strict) && draft.rules().iter().any(|rule| rule.right.contains(&old)) {
        start = draft.fresh(Purpose::Start);
        let own = draft.traced().filter(|(rule, _)| rule.left == [old]);
        for (right, trace) in
            own.map(|(rule, trace)| (rule.right.clone(), trace)).collect::<Vec<_>>()
        {
            draft.trace = trace.with(Step::Start);
            draft.add(&[start], &right)?;
        }
    }
    if with_empty_word {
        draft.trace = Trace::default().with(Step::SkipErased);
        draft.add(&[start], &[])?;
    }
    Ok(start)
}

fn erasable(draft: &Draft) -> Vec<bool> {
    draft.closure(|_| false, |rule| (&rule.right, &rule.left))
}

fn drop_useless(draft: &mut Draft, start: Symbol) -> Attempt {
    let productive = draft.closure(|s| draft.is_terminal(s), |rule| (&rule.right, &rule.left));
    draft.restrict_to(&productive)?;
    draft.drop_unreachable(&[start])
}

pub(super) fn remove_erasing(draft: &mut Draft) -> Attempt {
    let vanishes = erasable(draft);
    draft.pass(|draft, Production { left, right }| {
        match right.iter().filter(|symbol| vanishes[symbol.index()]).count() > MOST_ERASABLE {
            true => draft.add_split(&left, &right),
            false => draft.add(&left, &right),
        }
    })?;
    let vanishes = erasable(draft);
    draft.pass(|draft, Production { left, right }| {
        let mut variants = vec![Vec::new()];
        for &symbol in &right {
            let without = if vanishes[symbol.index()] { variants.clone() } else { Vec::new() };
            variants.iter_mut().for_each(|variant| variant.push(symbol));
            variants.extend(without);
        }
        for variant in variants.iter().filter(|variant| !variant.is_empty()) {
            draft.add(&left, variant)?;
            draft.note(Step::SkipErased);
        }
        Ok(())
    })
}

/// Works from the start symbol down, so a symbol that only unit rules lead to costs nothing.
fn remove_units(draft: &mut Draft, start: Symbol) -> Attempt {
    let rights = draft.take_by_left();
    let mut needed = Worklist::of(start);
    while let Some(left) = needed.next() {
        // Each alias, with the first unit rule on the way to it.
        let (mut aliases, mut known) = (VecDeque::from([(left, None)]), Worklist::of(left));
        while let Some((alias, way)) = aliases.pop_front() {
            for (right, trace) in &rights[alias.index()] {
                draft.meter.tick(4)?;
                match **right {
                    [only] if !draft.is_terminal(only) => {
                        let way = way.or(Some(trace.with(Step::SkipUnit)));
                        aliases.extend(known.offer(only).then_some((only, way)));
                    }
                    _ => {
                        needed.offer_all(right);
                        draft.trace = way.unwrap_or(*trace);
                        draft.add(&[left], right)?;
                    }
                }
            }
        }
    }
    Ok(())
}
