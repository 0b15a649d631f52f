//! Proves that a grammar has no word beyond a statement, by way of a claim for the engines.
//!
//! The claim has exactly the statement's words, since a difference turns either side's error into
//! the other's. Whatever cannot be put so gives `None`.

mod arithmetic;
mod products;

use std::collections::VecDeque;

use grammar_engines::inclusion::{self, Claim, prove_within};
use grammar_engines::{Budget, Decider, Exhausted};

use super::tree::{Condition, Node, Number, Pattern, Set};
use crate::model::Dictionary;
use products::Expansion;

/// The most parts of a regular expression, once its powers are written out.
const MOST_PARTS: usize = 2000;

/// Whether it is proved, for every length. `letters` leads from the statement's terminals to the
/// grammar's.
pub(crate) fn no_extra_words(
    decider: &Decider,
    statement: &Pattern,
    letters: &Dictionary,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    claim(statement, letters).map_or(Ok(false), |claim| prove_within(decider, &claim, budget))
}

/// Of a pattern that has no variable outside its sets.
fn claim(pattern: &Pattern, letters: &Dictionary) -> Option<Claim> {
    let part = |pattern| claim(pattern, letters).map(Box::new);
    if let Some(regular) = regular(pattern, letters) {
        return Some(Claim::Matching(regular, inclusion::Condition::All(Vec::new())));
    }
    match pattern {
        Pattern::Both(first, second) => Some(Claim::Intersection(part(first)?, part(second)?)),
        Pattern::Without(first, second) => Some(Claim::Difference(part(first)?, part(second)?)),
        Pattern::Choice(items) => union(items.iter().map(|item| claim(item, letters))),
        Pattern::Set(set) if set.conditions.is_empty() && is_closed(&set.pattern) => {
            claim(&set.pattern, letters)
        }
        Pattern::Set(set) if let Some((rest, others)) = without_memberships(set) => {
            let sets = |wanted: bool| {
                let own = others.iter().filter(move |(_, is_within)| *is_within == wanted);
                own.map(|(other, _)| claim(other, letters))
            };
            let own = claim(&Pattern::Set(Box::new(rest)), letters);
            let within = joined([own].into_iter().chain(sets(true)), Claim::Intersection)?;
            match others.iter().all(|&(_, is_within)| is_within) {
                true => Some(within),
                false => Some(Claim::Difference(within.into(), union(sets(false))?.into())),
            }
        }
        _ if is_closed(pattern) => {
            union(Expansion::new(letters).claims(pattern)?.into_iter().map(Some))
        }
        _ => None,
    }
}

fn union(claims: impl Iterator<Item = Option<Claim>>) -> Option<Claim> {
    joined(claims, Claim::Union)
}

/// In pairs, and then pairs of those, since the engines recurse on a claim's depth.
fn joined(
    claims: impl Iterator<Item = Option<Claim>>,
    join: fn(Box<Claim>, Box<Claim>) -> Claim,
) -> Option<Claim> {
    let mut queue: VecDeque<Claim> = claims.collect::<Option<_>>()?;
    loop {
        let first = queue.pop_front()?;
        let Some(second) = queue.pop_front() else { return Some(first) };
        queue.push_back(join(first.into(), second.into()));
    }
}

fn is_closed(pattern: &Pattern) -> bool {
    Node::Pattern(pattern).variables().is_empty()
}

/// In `{ w | w ∈ X, w ∉ Y }`: the set without such conditions, and for each its own set and whether
/// the word is in it. The first `∈` stays, as the word's domain.
fn without_memberships(set: &Set) -> Option<(Set, Vec<(&Pattern, bool)>)> {
    let Pattern::Word(_) = set.pattern else { return None };
    let (mut conditions, mut others, mut has_domain) = (Vec::new(), Vec::new(), false);
    for condition in &set.conditions {
        let (inner, is_within) = match condition {
            Condition::Not(inner) => (&**inner, false),
            other => (other, true),
        };
        if let Condition::Member(word, other) = inner
            && *word == set.pattern
        {
            let is_domain = is_within && !std::mem::replace(&mut has_domain, true);
            if !is_domain && is_closed(other) {
                others.push((other, is_within));
                continue;
            }
        }
        conditions.push(condition.clone());
    }
    let rest = Set { pattern: set.pattern.clone(), conditions };
    (has_domain && !others.is_empty()).then_some((rest, others))
}

/// A pattern without variables, intersections and differences.
fn regular(pattern: &Pattern, letters: &Dictionary) -> Option<inclusion::Pattern> {
    written_out(pattern, letters, &mut { MOST_PARTS })
}

fn written_out(
    pattern: &Pattern,
    letters: &Dictionary,
    room: &mut usize,
) -> Option<inclusion::Pattern> {
    use inclusion::Pattern::{Choice, Letter, Sequence, Star};
    *room = room.checked_sub(1)?;
    let mut part = |pattern: &Pattern| written_out(pattern, letters, room);
    Some(match pattern {
        &Pattern::Letter(letter) => match letters.translate(&[letter]) {
            Ok(own) => Letter(own[0]),
            Err(_) => Choice(Vec::new()),
        },
        Pattern::Sequence(items) => Sequence(items.iter().map(part).collect::<Option<_>>()?),
        Pattern::Choice(items) => Choice(items.iter().map(part).collect::<Option<_>>()?),
        Pattern::Star(base) => Star(part(base)?.into()),
        Pattern::Plus(base) => Sequence(vec![part(base)?, Star(part(base)?.into())]),
        Pattern::Power(base, exponent) => {
            Sequence((0..small_constant(exponent)?).map(|_| part(base)).collect::<Option<_>>()?)
        }
        Pattern::Set(set) if set.conditions.is_empty() => part(&set.pattern)?,
        Pattern::Set(_)
        | Pattern::Word(_)
        | Pattern::Reversed(_)
        | Pattern::Both(..)
        | Pattern::Without(..) => {
            return None;
        }
    })
}

/// An exponent that is better written out than counted.
fn small_constant(exponent: &Number) -> Option<usize> {
    let value = super::meaning::constant_value(exponent)??;
    usize::try_from(value).ok().filter(|&value| value <= products::MOST_WRITTEN_OUT)
}
