//! Where a grammar is wrong: how far it gets towards a word that it lacks, and which rules are
//! under suspicion for the words that it should not have.

mod failures;
mod places;
mod spectrum;
mod wording;

pub(crate) use failures::{
    all_failures, blame_sentence, find_blame, find_closest, suspect_marks, suspects_of_tests,
    test_failures,
};

use grammar_engines::{Budget, Decider, RuleId, Symbol, explore};

use crate::document::runs::Closest;
use crate::model::Model;

/// A rule that derivations of wrong words use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suspect {
    /// The rule.
    pub rule: RuleId,
    /// Above 0 and at most 1. It grows with the wrong words that use the rule, and falls with the
    /// right ones.
    pub score: f64,
    /// Why, as a clause that starts in lower case.
    pub reason: String,
}

/// How close the grammar gets to a word that it rejects, with about 20 ms of work.
///
/// `None` for a word of over 300 symbols, in a controlled system, and if the budget ends at once.
pub fn closest(model: &Model, word: &[Symbol], budget: &Budget) -> Option<Closest> {
    closest_by(&Decider::new(model.grammar.clone()).ok()?, model, word, budget)
}

fn closest_by(
    decider: &Decider,
    model: &Model,
    word: &[Symbol],
    budget: &Budget,
) -> Option<Closest> {
    let found = explore::closest(decider, word, budget)?;
    let sentence = wording::sentence(model, word, &found);
    Some(Closest { sentence, derivation: found.derivation, form: found.form })
}

/// Up to three rules under most suspicion, the worst first.
///
/// The grammar should derive the `right` words, and not the `wrong` ones. A word counts only if it
/// is derived within a second or the budget, so the shortest should come first. There is no suspect
/// if nothing tells the rules of the wrong words apart.
pub fn suspects(
    model: &Model,
    wrong: &[Vec<Symbol>],
    right: &[Vec<Symbol>],
    budget: &Budget,
) -> Vec<Suspect> {
    let Ok(decider) = Decider::new(model.grammar.clone()) else { return Vec::new() };
    spectrum::suspects(&decider, model, wrong, right, budget)
}

/// Names the suspects in one sentence, if there are any.
pub fn suspects_sentence(model: &Model, suspects: &[Suspect]) -> Option<String> {
    let rules = suspects.iter().map(|suspect| wording::rule(model, suspect.rule)).collect();
    (!suspects.is_empty())
        .then(|| format!("Most likely at fault: {}.", crate::text::phrase::joined(rules, "and")))
}
