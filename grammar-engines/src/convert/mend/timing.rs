//! Where a rewrite can be spread over several without any effect on the language.

use rustc_hash::FxHashSet;

use crate::explore::is_unregulated;
use crate::{CdMode, Count, Grammar, Rule, Symbol, System};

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
        match &self.grammar.system {
            System::Sequential { .. } | System::Matrix { .. } => true,
            // In mode `t` a turn goes on until the component's new symbols are gone again.
            System::Cooperating(system) => {
                system.mode == CdMode::Terminating || is_unregulated(self.grammar)
            }
            System::Controlled { starts } => {
                rule.calls.is_empty() && !self.counted.contains(&starts[rule.group])
            }
            // The other symbols of an L-system, and the other components, would run ahead. The two
            // halves of a scattered rule could pair up with those of another use of it.
            System::Parallel(_) | System::Multigenerative(_) | System::Scattered { .. } => false,
        }
    }
}
