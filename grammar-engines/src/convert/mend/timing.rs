//! Where a rewrite can be spread over several without any effect on the language.

use rustc_hash::FxHashSet;

use crate::kinds::Kind;
use crate::{Count, Grammar, Rule, Symbol};

pub(super) struct Timing<'a> {
    grammar: &'a Grammar,
    /// The start symbols of the components whose rewrites some call counts.
    counted: FxHashSet<Symbol>,
}

impl<'a> Timing<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut counted = FxHashSet::default();
        for rule in &grammar.rules {
            for call in &rule.calls {
                let Some((_, count)) = call.bound else { continue };
                counted.insert(rule.right()[call.position]);
                if let Count::OfCall(earlier) = count {
                    counted.insert(rule.right()[rule.calls[earlier].position]);
                }
            }
        }
        Timing { grammar, counted }
    }

    pub(super) fn allows_more_steps(&self, rule: &Rule) -> bool {
        let is_counted =
            || self.grammar.start_of(rule.group).is_some_and(|start| self.counted.contains(&start));
        self.grammar.facts().allows_extra_steps
            && !(matches!(self.grammar.kind(), Kind::Controlled(_))
                && (!rule.calls.is_empty() || is_counted()))
    }
}
