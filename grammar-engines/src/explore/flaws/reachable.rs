//! Which rules can apply: those whose symbols some form may hold.

use rustc_hash::FxHashSet;

use super::{Obstacle, neighbours};
use crate::explore::Horn;
use crate::{Grammar, MultiSystem, Role, Rule, Symbol, Sync, System};

/// For each rule, what keeps it from ever applying.
pub(super) fn obstacles(grammar: &Grammar) -> Vec<Option<Obstacle>> {
    let gaps = neighbours::gaps(grammar);
    // The first facts say that a form may hold a symbol.
    let mut facts = Horn::new(grammar.roles.len());
    grammar.start_form().iter().for_each(|symbol| facts.assume(symbol.index()));
    let permits = match &grammar.system {
        System::Multigenerative(system) => permits(grammar, system, &mut facts),
        _ => Vec::new(),
    };
    let mut applies = Vec::with_capacity(grammar.rules.len());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let fact = facts.new_fact();
        applies.push(fact);
        if gaps[index].is_none() {
            let permit = permits.get(index).copied();
            facts.add(needs(grammar, rule).map(Symbol::index).chain(permit), fact);
        }
        for symbol in rule.parts.iter().flat_map(|part| &part.right) {
            facts.add([fact], symbol.index());
        }
    }
    let obstacle = |rule, gap: Option<(Symbol, Symbol)>| {
        let absent = needs(grammar, rule).find(|symbol| !facts.holds(symbol.index()));
        (absent.map(Obstacle::Absent))
            .or(gap.map(|(first, second)| Obstacle::Apart(first, second)))
            .unwrap_or(Obstacle::Unsynchronised)
    };
    (grammar.rules.iter().zip(gaps).zip(applies))
        .map(|((rule, gap), fact)| (!facts.holds(fact)).then(|| obstacle(rule, gap)))
        .collect()
}

/// The symbols that a form must hold. A matrix can rewrite what its earlier parts wrote.
fn needs<'a>(grammar: &'a Grammar, rule: &'a Rule) -> impl Iterator<Item = Symbol> + 'a {
    let is_sequence = matches!(grammar.system, System::Matrix { .. }) && rule.parts.len() > 1;
    let mut written = FxHashSet::default();
    let given = rule.parts.iter().filter(move |part| {
        let is_given = !written.contains(&part.left[0]);
        if is_sequence {
            written.extend(part.right.iter().copied());
        }
        is_given
    });
    let symbols = given.flat_map(|part| &part.left).chain(&rule.before).chain(&rule.after);
    symbols.copied().filter(|symbol| grammar.roles[symbol.index()] != Role::Marker)
}

/// For each rule, the fact that a synchronisation allows it in which every component can move.
fn permits(grammar: &Grammar, system: &MultiSystem, facts: &mut Horn) -> Vec<usize> {
    let mut for_each_symbol = || grammar.symbols().map(|_| facts.new_fact()).collect::<Vec<_>>();
    let (can_move, is_allowed) = (for_each_symbol(), for_each_symbol());
    let mut permits = Vec::new();
    for left in grammar.rules.iter().map(|rule| rule.left()[0].index()) {
        let permit = facts.new_fact();
        facts.add([left], can_move[left]);
        facts.add([is_allowed[left]], permit);
        permits.push(permit);
    }
    for sync in &system.syncs {
        let usable = facts.new_fact();
        let mut ready = Vec::new();
        match sync {
            Sync::Nonterminals(symbols) => {
                for symbol in symbols.iter().map(|s| s.index()).filter(|&s| s < can_move.len()) {
                    ready.push(can_move[symbol]);
                    facts.add([usable], is_allowed[symbol]);
                }
            }
            Sync::Rules(labels) => {
                for label in labels {
                    let has_rule = facts.new_fact();
                    ready.push(has_rule);
                    for &id in label.iter().filter(|id| id.index() < permits.len()) {
                        facts.add([grammar.rule(id).left()[0].index()], has_rule);
                        facts.add([usable], permits[id.index()]);
                    }
                }
            }
        }
        facts.add(ready, usable);
    }
    permits
}
