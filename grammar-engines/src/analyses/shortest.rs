//! The shortest strings and derivations that each symbol has by context-free rules.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, Symbol};

#[derive(Clone, Copy)]
pub(crate) struct Shortest {
    /// Saturates, which keeps it a lower bound.
    pub(crate) length: usize,
    /// The rule that starts the derivation, or none for a terminal. Following these always ends.
    pub(crate) rule: Option<usize>,
}

/// `None` for a symbol that derives no string of terminals.
pub(crate) fn shortest_strings(
    grammar: &Grammar,
    symbol_count: usize,
    rules: &[(Symbol, &[Symbol])],
) -> Vec<Option<Shortest>> {
    let terminals = grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol));
    shortest(symbol_count, rules, terminals, 0)
}

/// For each symbol, its shortest derivation of a string of `letters`. Each letter adds 1 to the
/// length, and each step adds `step`. This is Dijkstra's algorithm, with a rule for an edge.
pub(super) fn shortest(
    symbol_count: usize,
    rules: &[(Symbol, &[Symbol])],
    letters: impl Iterator<Item = Symbol>,
    step: usize,
) -> Vec<Option<Shortest>> {
    let mut ready: BinaryHeap<_> = letters.map(|symbol| Reverse((1, None, symbol))).collect();
    let mut users = vec![Vec::new(); symbol_count];
    for (index, &(left, right)) in rules.iter().enumerate() {
        right.iter().for_each(|symbol| users[symbol.index()].push(index));
        ready.extend(right.is_empty().then_some(Reverse((step, Some(index), left))));
    }
    let mut waiting: Vec<usize> = rules.iter().map(|(_, right)| right.len()).collect();
    let mut lengths = vec![step; rules.len()];
    let mut best = vec![None; symbol_count];
    while let Some(Reverse((length, rule, symbol))) = ready.pop() {
        if best[symbol.index()].is_some() {
            continue;
        }
        best[symbol.index()] = Some(Shortest { length, rule });
        for &user in &users[symbol.index()] {
            lengths[user] = lengths[user].saturating_add(length);
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(Reverse((lengths[user], Some(user), rules[user].0)));
            }
        }
    }
    best
}

/// The least length that each symbol can end as, if each part of a rule may be used on its own and
/// in any context. Every left side must be one symbol.
pub(crate) fn least_lengths(grammar: &Grammar) -> Vec<Option<usize>> {
    let rules: Vec<_> = grammar.productions().map(|part| (part.left[0], &*part.right)).collect();
    let shortest = shortest_strings(grammar, grammar.roles.len(), &rules);
    shortest.into_iter().map(|shortest| Some(shortest?.length)).collect()
}
