//! Penttonen form, for grammars with context rules.
//!
//! A symbol can read its left neighbour, which never learns whether it was read. That is enough for
//! rules whose context is all on the left. Any other rule needs `signals`, and with them erasing.

mod signals;
mod units;

use rustc_hash::FxHashMap;

use super::draft::{Attempt, Draft};
use super::{Job, Purpose, Step, Trace, kuroda};
use crate::{Grammar, Production, RuleId, Symbol};

/// The first rule that is not `α A -> α β` with `β` not empty, apart from an exempt `S -> ε`.
pub(super) fn two_sided_rule(grammar: &Grammar) -> Option<RuleId> {
    let changes_context =
        |left: &[Symbol], right: &[Symbol]| !right.starts_with(&left[..left.len() - 1]);
    let first =
        grammar.numbered_rules().find(|(_, rule)| changes_context(rule.left(), rule.right()));
    first.map(|(id, _)| id).into_iter().chain(grammar.contracting_rules()).min()
}

/// Returns the start symbol.
pub(super) fn from_any(draft: &mut Draft, start: Symbol) -> Attempt<Symbol> {
    kuroda::convert(draft, start, true)?;
    signals::convert(draft, start)
}

/// Returns the start symbol. The grammar has no two-sided rule.
pub(super) fn from_left_contexts(
    draft: &mut Draft,
    mut start: Symbol,
    keep_units: bool,
) -> Attempt<Symbol> {
    draft.drop_unreachable(&[start])?;
    kuroda::lift_terminals(draft)?;
    let (mut empty_word, mut marks) = (None, FxHashMap::default());
    for (Production { left, right }, trace) in draft.take_traced() {
        draft.trace = trace;
        let context = &left[..left.len() - 1];
        match (context, &right[context.len()..]) {
            (_, []) => empty_word = Some(trace),
            ([], _) => draft.add_split(&left, &right)?,
            (_, written) => {
                let (seen, rewritten) = (seen(draft, context, &mut marks)?, left[context.len()]);
                let packed = match written {
                    [only] => *only,
                    _ => {
                        let pair = draft.shortened(rewritten, written)?;
                        draft.note(Step::Split);
                        draft.abbreviation(&pair, Purpose::Part(rewritten))?
                    }
                };
                draft.add(&[seen, rewritten], &[seen, packed])?;
            }
        }
    }
    if !keep_units {
        start = units::remove(draft, start)?;
    }
    draft.trim_by_neighbours(start)?;
    if let Some(trace) = empty_word {
        draft.trace = trace;
        draft.add(&[start], &[])?;
    }
    Ok(start)
}

/// One symbol that the last of a context can turn into, and back, where the context is there.
///
/// A mark can go stale, when the symbols before it change. But they never depend on what is to
/// their right, so their steps can be put off until the mark is gone.
fn seen(
    draft: &mut Draft,
    context: &[Symbol],
    marks: &mut FxHashMap<[Symbol; 2], Symbol>,
) -> Attempt<Symbol> {
    let mut last = context[0];
    for &next in &context[1..] {
        draft.note(Step::MarkContext);
        let mark = *marks.entry([last, next]).or_insert_with(|| draft.fresh_for(Job::Seen(next)));
        draft.add(&[last, next], &[last, mark])?;
        draft.add(&[last, mark], &[last, next])?;
        last = mark;
    }
    Ok(last)
}

/// Rules by the first symbol of their left side.
fn by_first(draft: &mut Draft) -> Vec<Vec<(Production, Trace)>> {
    let mut rules = vec![Vec::new(); draft.symbol_count()];
    draft.take_traced().into_iter().for_each(|traced| rules[traced.0.left[0].index()].push(traced));
    rules
}
