//! Context-free rules give the same words in several kinds of grammar.
//!
//! An L-system that copies its terminals rewrites all nonterminals of a form at once, and so builds
//! a derivation tree level by level. A matrix or a scattered rule of one part is just that rule.

use super::with_context;
use crate::kinds::Kind;
use crate::{Class, Family, Grammar, LSystem, NormalForm, Rule, Symbol, System, Unmatched};

/// The same rules in a kind that conversions to `form` start from, if they are context-free and
/// are not in such a kind already.
pub(super) fn for_form(grammar: &Grammar, form: NormalForm) -> Option<Grammar> {
    let wants_parallel = form.family() == Family::Parallel;
    let start = match grammar.kind() {
        Kind::Sequential(_) | Kind::Scattered if wants_parallel => grammar.start_of(0)?,
        Kind::Matrix => grammar.start_of(0)?,
        Kind::Parallel(system) if !wants_parallel => sole_start(grammar, system)?,
        _ => return None,
    };
    if grammar.validate().is_err() || with_context(grammar).is_some() {
        return None;
    }
    let system = if wants_parallel {
        let (axiom, unmatched) = (vec![start], Unmatched::Keep);
        System::Parallel(LSystem { axiom, tables: 1, unmatched, boundary: None })
    } else {
        System::Sequential { start, class: Class::ContextFree }
    };
    Some(Grammar { system, ..grammar.clone() })
}

/// The axiom, if nothing but the rules' shapes sets the system apart from a grammar.
fn sole_start(grammar: &Grammar, system: &LSystem) -> Option<Symbol> {
    let is_plain = system.tables == 1
        && system.unmatched == Unmatched::Keep
        && system.boundary.is_none()
        && !grammar.rules.iter().any(Rule::has_context);
    match *system.axiom {
        [start] if is_plain && grammar.is_nonterminal(start) => Some(start),
        _ => None,
    }
}
