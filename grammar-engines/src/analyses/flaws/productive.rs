//! Which nonterminals a derivation of a word can hold.
//!
//! In such a derivation, take the last step that rewrites some nonterminal. Each nonterminal that
//! the step leaves behind is rewritten later still. So, by induction, a nonterminal is productive
//! only if it is on the left of a rule that leaves nothing but productive symbols. This holds for
//! every kind, whatever else a step needs.

use rustc_hash::FxHashSet;

use super::Obstacle;
use crate::support::Horn;
use crate::{Grammar, Rule, Symbol};

/// The unproductive nonterminals that are worth a report, and one in the start form.
pub(super) fn search(
    grammar: &Grammar,
    obstacles: &[Option<Obstacle>],
) -> (Vec<Symbol>, Option<Symbol>) {
    let mut facts = Horn::new(grammar.roles.len());
    grammar.symbols().filter(|&s| !grammar.is_nonterminal(s)).for_each(|s| facts.assume(s.index()));
    let has_traps = grammar.facts().has_traps;
    let mut is_suspect = vec![false; grammar.roles.len()];
    for (rule, _) in grammar.rules.iter().zip(obstacles).filter(|(_, dead)| dead.is_none()) {
        let finishes = facts.new_fact();
        facts.add(leftovers(grammar, rule).map(Symbol::index), finishes);
        for left in rule.parts.iter().flat_map(|part| &part.left) {
            facts.add([finishes], left.index());
            is_suspect[left.index()] |= !has_traps || rule.right().iter().any(|s| s != left);
        }
    }
    let hopeless_start = grammar.start_form().into_iter().find(|s| !facts.holds(s.index()));
    grammar.symbols().filter(|s| !is_suspect[s.index()]).for_each(|s| facts.assume(s.index()));
    (grammar.symbols().filter(|s| !facts.holds(s.index())).collect(), hopeless_start)
}

/// The symbols that are surely in the form after a step. A matrix can rewrite what it wrote.
fn leftovers<'a>(grammar: &Grammar, rule: &'a Rule) -> impl Iterator<Item = Symbol> + 'a {
    let is_sequence = grammar.facts().parts_run_in_sequence && rule.parts.len() > 1;
    let mut rewritten_later = FxHashSet::default();
    let backwards = rule.parts.iter().rev().flat_map(|part| {
        part.right.iter().map(|&symbol| (symbol, true)).chain([(part.left[0], false)])
    });
    backwards.filter_map(move |(symbol, is_written)| {
        if is_sequence && !is_written {
            rewritten_later.insert(symbol);
        }
        (is_written && !rewritten_later.contains(&symbol)).then_some(symbol)
    })
}
