//! The conditions that engines rely on.

use super::{Count, Grammar, Role, Rule, RuleId, Symbol, Sync, System};

/// Why a [`Grammar`] has no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Malformed {
    #[error("rule {} does not fit the kind of grammar, or names an unknown symbol", .0.0)]
    Rule(RuleId),
    #[error("the start symbols, tables or synchronisation do not fit the rules")]
    System,
}

impl Grammar {
    pub fn validate(&self) -> Result<(), Malformed> {
        if !self.system_is_sound() {
            return Err(Malformed::System);
        }
        match self.numbered_rules().find(|(_, rule)| !self.rule_is_sound(rule)) {
            Some((id, _)) => Err(Malformed::Rule(id)),
            None => Ok(()),
        }
    }

    fn is_letter(&self, symbol: Symbol) -> bool {
        self.is_terminal(symbol) || self.is_nonterminal(symbol)
    }

    fn is_marker(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Marker)
    }

    fn system_is_sound(&self) -> bool {
        let are_starts = |starts: &[Symbol]| {
            !starts.is_empty() && starts.iter().all(|&start| self.is_nonterminal(start))
        };
        match &self.system {
            System::Parallel(system) => {
                system.tables > 0
                    && system.axiom.iter().all(|&symbol| self.is_letter(symbol))
                    && system.boundary.is_none_or(|boundary| self.is_marker(boundary))
            }
            System::Multigenerative(system) => {
                let width = |sync: &Sync| match sync {
                    Sync::Nonterminals(symbols) => symbols.len(),
                    Sync::Rules(rules) => rules.len(),
                };
                are_starts(&system.starts)
                    && self.is_marker(system.separator)
                    && system.syncs.iter().all(|sync| width(sync) == system.starts.len())
            }
            System::Controlled { starts } => are_starts(starts),
            _ => are_starts(&self.start_form()),
        }
    }

    fn rule_is_sound(&self, rule: &Rule) -> bool {
        let spelled = rule.parts.iter().all(|part| {
            !part.left.is_empty() && part.left.iter().chain(&part.right).all(|&s| self.is_letter(s))
        });
        let free = !rule.has_context()
            && rule.parts.iter().all(|part| matches!(*part.left, [s] if self.is_nonterminal(s)));
        let single = rule.parts.len() == 1;
        spelled
            && match &self.system {
                System::Sequential { .. } => single && !rule.has_context(),
                System::Scattered { .. } | System::Matrix { .. } => free && !rule.parts.is_empty(),
                System::Parallel(system) => {
                    let known = |&s: &Symbol| self.is_letter(s) || system.boundary == Some(s);
                    single
                        && rule.left().len() == 1
                        && rule.group < system.tables
                        && rule.before.iter().chain(&rule.after).all(known)
                }
                System::Multigenerative(system) => {
                    free && single && rule.group < system.starts.len()
                }
                System::Cooperating(system) => free && single && rule.group < system.components,
                System::Controlled { starts } => {
                    free && single && rule.group < starts.len() && calls_are_sound(rule, starts)
                }
            }
    }
}

/// A control rule lists exactly its calls, and each counts only an earlier one.
fn calls_are_sound(rule: &Rule, starts: &[Symbol]) -> bool {
    let called =
        |&position: &usize| rule.group == 0 && starts[1..].contains(&rule.right()[position]);
    (0..rule.right().len()).filter(called).eq(rule.calls.iter().map(|call| call.position))
        && rule.calls.iter().enumerate().all(|(index, call)| match call.bound {
            Some((_, Count::OfCall(counted))) => counted < index,
            _ => true,
        })
}
