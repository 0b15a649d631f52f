//! One question to an engine.

use std::sync::Arc;

use crate::analyses::{Analyses, BareRules};
use crate::model::{Certificate, Neighbours};
use crate::support::{Meter, Metered};
use crate::{Grammar, Rule, Symbol};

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
        let Task { grammar, analyses, word, meter } = self;
        if !grammar.rules.iter().any(Rule::contracts) {
            return Some(word.len().max(grammar.start_form().len()));
        }
        word.len().checked_add(analyses.equations(grammar)?.most_shrinkage(grammar, word, meter)?)
    }
}
