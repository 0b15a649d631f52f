//! One question to an engine.

use std::sync::Arc;

use crate::analyses::{Analyses, BareRules};
use crate::model::{Certificate, Neighbours};
use crate::support::{Meter, Metered};
use crate::{Grammar, Production, Rule, RuleId, Symbol};

#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) analyses: &'a Analyses,
    pub(crate) word: &'a [Symbol],
    pub(crate) meter: &'a Meter,
}

impl<'a> Task<'a> {
    pub(crate) fn bare_rules(self) -> &'a BareRules {
        self.analyses.bare_rules(self.grammar)
    }

    pub(crate) fn neighbours(self) -> Metered<&'a Arc<Neighbours>> {
        self.analyses.neighbours(self.grammar, self.meter)
    }

    /// Weights that tell the word from every member. Counting then bounds nothing else.
    pub(crate) fn refutation(self) -> Option<Certificate> {
        self.analyses.equations(self.grammar)?.refute(self.grammar, self.word, self.meter)
    }

    /// A length that no form of a derivation of the word exceeds, if counting gives one.
    pub(crate) fn longest_form(self) -> Option<usize> {
        let Task { grammar, word, .. } = self;
        if !grammar.rules.iter().any(Rule::contracts) {
            return Some(word.len().max(grammar.start_form().len()));
        }
        let shrinkage = |part: &Production| part.left.len().saturating_sub(part.right.len()) as i64;
        word.len().checked_add(self.most(|_, rule| rule.parts.iter().map(shrinkage).sum())?)
    }

    /// The most that the steps of a derivation of the word gain together, if counting bounds it.
    pub(crate) fn most(self, gain: impl Fn(RuleId, &Rule) -> i64) -> Option<usize> {
        let equations = self.analyses.equations(self.grammar)?;
        let gains = Vec::from_iter(self.grammar.numbered_rules().map(|(id, rule)| gain(id, rule)));
        equations.most(self.grammar, &gains, self.word, self.meter)
    }
}
