//! Proves that a grammar has no word beyond a statement, by way of a claim for the engines.
//!
//! The claim has exactly the statement's words, since a difference turns either side's error into
//! the other's. Whatever cannot be put so gives `None`.

mod arithmetic;
mod products;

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
        Pattern::Set(set) if let Some((rest, other, is_within)) = without_a_membership(set) => {
            let join = if is_within { Claim::Intersection } else { Claim::Difference };
            Some(join(claim(&Pattern::Set(Box::new(rest)), letters)?.into(), part(other)?))
        }
        _ if is_closed(pattern) => {
            union(Expansion::new(letters).claims(pattern)?.into_iter().map(Some))
        }
        _ => None,
    }
}

fn union(claims: impl Iterator<Item = Option<Claim>>) -> Option<Claim> {
    claims.reduce(|all, next| Some(Claim::Union(Box::new(all?), Box::new(next?))))?
}

fn is_closed(pattern: &Pattern) -> bool {
    Node::Pattern(pattern).variables().is_empty()
}

/// In `{ w | w ∈ X, w ∉ Y }`: the set without its last such condition, that condition's own set, and
/// whether the word is in it. The first condition stays, as the word's domain.
fn without_a_membership(set: &Set) -> Option<(Set, &Pattern, bool)> {
    let Pattern::Word(_) = set.pattern else { return None };
    let mut memberships = set.conditions.iter().enumerate().filter_map(|(place, condition)| {
        let (condition, is_within) = match condition {
            Condition::Not(inner) => (&**inner, false),
            other => (other, true),
        };
        let Condition::Member(word, other) = condition else { return None };
        (*word == set.pattern).then_some((place, other, is_within))
    });
    let domain = memberships.clone().find(|&(.., is_within)| is_within)?.0;
    let (place, other, is_within) = memberships.rfind(|own| own.0 != domain && is_closed(own.1))?;
    let mut rest = set.clone();
    rest.conditions.remove(place);
    Some((rest, other, is_within))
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
