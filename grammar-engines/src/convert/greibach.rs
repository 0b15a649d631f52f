//! Greibach form, by the left-corner transform. Substituting leading nonterminals, as textbooks
//! do, can take exponential room; this is polynomial.
//!
//! Read the leftmost branch of a tree for `A` from the bottom up. It starts with a rule
//! `B -> a β`, and climbs by rules `D -> B β` until it is at `A`. With `A/B` for what is left to
//! derive once the branch is at `B`, these become `A -> a β A/B` and `A/B -> β A/D`, where a final
//! `A/A` may also be left out. The first kind starts with a terminal. In the second, `β` is not
//! empty, as there are no unit rules, and one substitution of the first kind does the rest.

use rustc_hash::FxHashMap;

use super::context_free::{finish_start, lift_terminals, make_proper};
use super::draft::{Attempt, Draft};
use super::worklist::Worklist;
use super::{MOST_SYMBOLS, Purpose, Refusal, Step, Trace};
use crate::Symbol;

/// Returns the start symbol.
pub(super) fn convert(draft: &mut Draft, start: Symbol) -> Attempt<Symbol> {
    let had_empty_word = make_proper(draft, start)?;
    let rights = draft.take_by_left();
    let mut needed = Worklist::of(start);
    let mut climbs = Climbs::default();
    while let Some(whole) = needed.next() {
        for right in climbs.add_branches(draft, &rights, whole)? {
            needed.offer_all(right);
        }
    }
    let openings = draft.take_by_left();
    for (left, rights) in (0..).map(Symbol).zip(&openings) {
        for (right, trace) in rights {
            draft.trace = *trace;
            draft.add(&[left], right)?;
        }
    }
    for (left, right, trace) in &climbs.rules {
        draft.trace = *trace;
        if draft.is_terminal(right[0]) {
            draft.add(&[*left], right)?;
        }
        for (opening, _) in &openings[right[0].index()] {
            draft.add(&[*left], &[opening, &right[1..]].concat())?;
        }
    }
    draft.drop_unreachable(&[start])?;
    lift_terminals(draft, 1)?;
    finish_start(draft, start, had_empty_word, false)
}

/// The rules `A/B -> β A/D`, which wait for their substitution.
#[derive(Default)]
struct Climbs {
    rules: Vec<(Symbol, Vec<Symbol>, Trace)>,
    size: usize,
}

impl Climbs {
    /// Adds the rules of `whole` to the draft and those of its remainders to `self`. Returns each
    /// `β` that they use.
    fn add_branches<'r>(
        &mut self,
        draft: &mut Draft,
        rights: &'r [Vec<(Vec<Symbol>, Trace)>],
        whole: Symbol,
    ) -> Attempt<Vec<&'r [Symbol]>> {
        let mut branch = Vec::new();
        let mut remainders = FxHashMap::default();
        let mut corners = Worklist::of(whole);
        while let Some(parent) = corners.next() {
            for (right, trace) in &rights[parent.index()] {
                let corner = right[0];
                if !draft.is_terminal(corner) {
                    corners.offer(corner);
                    let purpose = Purpose::Remainder { whole, corner };
                    remainders.entry(corner).or_insert_with(|| draft.fresh(purpose));
                }
                branch.push((parent, right, *trace));
            }
        }
        for &(parent, right, trace) in &branch {
            let goes_on = remainders.get(&parent).map(std::slice::from_ref);
            let ends = (parent == whole).then_some([].as_slice());
            for rest in ends.into_iter().chain(goes_on) {
                draft.trace = if rest.is_empty() { trace } else { trace.with(Step::Corner) };
                match remainders.get(&right[0]) {
                    Some(&left) => {
                        self.add(left, [&right[1..], rest].concat(), trace.with(Step::Corner))?
                    }
                    None => draft.add(&[whole], &[right, rest].concat())?,
                }
            }
        }
        Ok(branch.into_iter().map(|(_, right, _)| &right[1..]).collect())
    }

    fn add(&mut self, left: Symbol, right: Vec<Symbol>, trace: Trace) -> Attempt {
        self.size += 1 + right.len();
        self.rules.push((left, right, trace));
        if self.size > MOST_SYMBOLS { Err(Refusal::TooLarge) } else { Ok(()) }
    }
}
