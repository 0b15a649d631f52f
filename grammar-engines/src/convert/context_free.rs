//! Chomsky form, and the passes that Greibach form shares with it.

use super::Purpose;
use super::draft::{Attempt, Draft};
use super::worklist::Worklist;
use crate::{Production, Symbol};

/// A rule has a variant for each way to leave out its erasable symbols. One with more of them
/// than this is split first, which keeps the result polynomial.
const MOST_ERASABLE: usize = 3;

/// Returns the start symbol.
pub(super) fn to_chomsky(draft: &mut Draft, start: Symbol, strict: bool) -> Attempt<Symbol> {
    drop_useless(draft, start)?;
    draft.take().iter().try_for_each(|rule| draft.add_split(&rule.left, &rule.right))?;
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
    for Production { left, mut right } in draft.take() {
        if right.len() > 1 {
            let rest = draft.lifted(&right[kept..])?;
            right.splice(kept.., rest);
        }
        draft.add(&left, &right)?;
    }
    Ok(())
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
        let own = draft.rules().iter().filter(|rule| rule.left == [old]);
        let rights: Vec<Vec<Symbol>> = own.map(|rule| rule.right.clone()).collect();
        rights.iter().try_for_each(|right| draft.add(&[start], right))?;
    }
    if with_empty_word {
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

fn remove_erasing(draft: &mut Draft) -> Attempt {
    let vanishes = erasable(draft);
    for Production { left, right } in draft.take() {
        match right.iter().filter(|symbol| vanishes[symbol.index()]).count() > MOST_ERASABLE {
            true => draft.add_split(&left, &right)?,
            false => draft.add(&left, &right)?,
        }
    }
    let vanishes = erasable(draft);
    for Production { left, right } in draft.take() {
        let mut variants = vec![Vec::new()];
        for &symbol in &right {
            let without = if vanishes[symbol.index()] { variants.clone() } else { Vec::new() };
            variants.iter_mut().for_each(|variant| variant.push(symbol));
            variants.extend(without);
        }
        variants.retain(|variant| !variant.is_empty());
        variants.iter().try_for_each(|variant| draft.add(&left, variant))?;
    }
    Ok(())
}

/// Works from the start symbol down, so a symbol that only unit rules lead to costs nothing.
fn remove_units(draft: &mut Draft, start: Symbol) -> Attempt {
    let rights = draft.take_by_left();
    let mut needed = Worklist::of(start);
    while let Some(left) = needed.next() {
        let mut aliases = Worklist::of(left);
        while let Some(alias) = aliases.next() {
            for right in &rights[alias.index()] {
                draft.meter.tick(4)?;
                match **right {
                    [only] if !draft.is_terminal(only) => aliases.offer(only),
                    _ => {
                        right.iter().for_each(|&symbol| needed.offer(symbol));
                        draft.add(&[left], right)?;
                    }
                }
            }
        }
    }
    Ok(())
}
