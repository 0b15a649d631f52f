//! Where a grammar is wrong: how far it gets towards a word that it lacks, and which rules are
//! under suspicion for the words that it should not have.
//!
//! ```
//! use grammar_ide::{Analysis, Budget, blame};
//!
//! let analysis = Analysis::new("S -> a S b | a b".to_owned());
//! let budget = Budget::default();
//! let word = analysis.run("aab", None, &budget).word.unwrap();
//! let closest = blame::closest(analysis.model(), &word, &budget).unwrap();
//! assert!(closest.sentence.starts_with("`a S b` comes closest"));
//! ```

mod failures;
mod places;
mod spectrum;
mod wording;

pub(crate) use failures::KeptSuspects;

use grammar_engines::{Budget, Decider, Derivation, RuleId, Symbol, explore};

use crate::model::Model;

/// The derivation that gets closest to a word which the grammar lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Closest {
    /// Where it is stuck, with a full stop.
    pub sentence: String,
    /// The checker has replayed its steps.
    pub derivation: Derivation,
    /// Its last sentential form.
    pub form: Vec<Symbol>,
}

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
        .then(|| format!("Most suspect: {}.", crate::phrase::joined(rules, "and")))
}
