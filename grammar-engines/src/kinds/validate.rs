//! The conditions that engines rely on.

use crate::{Grammar, Rule, RuleId, Symbol};

/// Why a [`Grammar`] has no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Malformed {
    /// This rule has the wrong shape for the kind, or names an unknown symbol.
    #[error("rule {} does not fit the kind of grammar, or names an unknown symbol", .0.0)]
    Rule(RuleId),
    /// The start symbols, tables or synchronisation do not fit the rules.
    #[error("the start symbols, tables or synchronisation do not fit the rules")]
    System,
}

impl Grammar {
    /// Checks that the grammar has a meaning, which all engines rely on.
    pub fn validate(&self) -> Result<(), Malformed> {
        let definition = self.definition();
        if !definition.system_is_sound(self) {
            return Err(Malformed::System);
        }
        let is_sound = |rule| self.is_spelled(rule) && definition.rule_is_sound(self, rule);
        match self.numbered_rules().find(|&(_, rule)| !is_sound(rule)) {
            Some((id, _)) => Err(Malformed::Rule(id)),
            None => Ok(()),
        }
    }

    /// Whether there is a start symbol, and each is a nonterminal.
    pub(super) fn are_starts(&self, starts: &[Symbol]) -> bool {
        !starts.is_empty() && starts.iter().all(|&start| self.is_nonterminal(start))
    }

    /// Whether a rule has no context, and each of its parts rewrites one nonterminal.
    pub(super) fn is_free(&self, rule: &Rule) -> bool {
        !rule.has_context()
            && rule.parts.iter().all(|part| matches!(*part.left, [s] if self.is_nonterminal(s)))
    }

    fn is_spelled(&self, rule: &Rule) -> bool {
        rule.parts.iter().all(|part| {
            !part.left.is_empty() && part.left.iter().chain(&part.right).all(|&s| self.is_letter(s))
        })
    }
}
