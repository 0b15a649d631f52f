//! Which rules can apply: those whose symbols some form may hold.

use rustc_hash::FxHashSet;

use super::Obstacle;
use crate::analyses::windows::neighbours;
use crate::kinds::Kind;
use crate::support::{Horn, Meter};
use crate::{Grammar, MultiSystem, Role, Rule, Symbol, Sync};

/// The search for neighbours runs as the user types, so it is given up after a few milliseconds.
const NEIGHBOUR_WORK: usize = 2_000_000;

/// For each rule, what keeps it from ever applying.
pub(super) fn obstacles(grammar: &Grammar) -> Vec<Option<Obstacle>> {
    let gaps = gaps(grammar);
    // The first facts say that a form may hold a symbol.
    let mut facts = Horn::new(grammar.roles.len());
    grammar.start_form().iter().for_each(|symbol| facts.assume(symbol.index()));
    let permits = match grammar.kind() {
        Kind::Multigenerative(system) => permits(grammar, system, &mut facts),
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

/// For each rule, two neighbours that it needs and no form has.
fn gaps(grammar: &Grammar) -> Vec<Option<(Symbol, Symbol)>> {
    let needs_neighbours = |rule: &Rule| rule.left().len() > 1 || rule.has_context();
    let find = || neighbours::possible(grammar, &Meter::for_table(NEIGHBOUR_WORK)).ok();
    let known = grammar.rules.iter().any(needs_neighbours).then(find).flatten();
    grammar.rules.iter().map(|rule| neighbours::gap(grammar, known.as_ref()?, rule)).collect()
}

/// The symbols that a form must hold. A matrix can rewrite what its earlier parts wrote.
fn needs<'a>(grammar: &'a Grammar, rule: &'a Rule) -> impl Iterator<Item = Symbol> + 'a {
    let is_sequence = grammar.facts().parts_run_in_sequence && rule.parts.len() > 1;
    let mut written = FxHashSet::default();
    let given = rule.parts.iter().filter(move |part| {
        let is_given = !written.contains(&part.left[0]);
        if is_sequence {
            written.extend(part.right.iter().copied());
        }
        is_given
    });
    let are_needed = grammar.facts().contexts_are_neighbours;
    let contexts = rule.before.iter().chain(&rule.after).filter(move |_| are_needed);
    let symbols = given.flat_map(|part| &part.left).chain(contexts);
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
