//! A grammar's context-free productions, each taken on its own, prepared for filling charts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::{Grammar, RuleId, Symbol};

pub(crate) struct BareRule {
    pub(crate) rule: RuleId,
    pub(crate) part: u32,
    pub(crate) left: Symbol,
    pub(crate) right: Vec<Symbol>,
}

/// Right sides are binarised by sharing their prefixes. A *node* is a symbol, under its own
/// number, or a prefix of two or more symbols.
pub(crate) struct BareRules {
    pub(crate) rules: Vec<BareRule>,
    by_left: Vec<Vec<usize>>,
    /// For each symbol that derives ε, the rule that starts its shortest such derivation.
    erasing: Vec<Option<usize>>,
    productive: Vec<bool>,
    pub(crate) nullable: Vec<Symbol>,
    pub(crate) nodes: Vec<Node>,
}

#[derive(Clone, Default)]
pub(crate) struct Node {
    /// The nodes that derive whatever this one does.
    pub(crate) feeds: Vec<usize>,
    /// The longer prefixes, by their last symbol.
    pub(crate) edges: Vec<(Symbol, usize)>,
}

impl BareRules {
    /// Takes every part of a rule that has one symbol on its left.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut rules = Vec::new();
        let mut by_left = vec![Vec::new(); grammar.roles.len()];
        for (rule, parts) in grammar.numbered_rules().map(|(id, rule)| (id, &rule.parts)) {
            for (part, production) in (0..).zip(parts) {
                if let [left] = *production.left {
                    by_left[left.index()].push(rules.len());
                    rules.push(BareRule { rule, part, left, right: production.right.clone() });
                }
            }
        }
        let erasing = shortest_derivations(grammar, &rules, |_| false);
        let finishing = shortest_derivations(grammar, &rules, |symbol| grammar.is_terminal(symbol));
        let productive =
            grammar.symbols().map(|s| grammar.is_terminal(s) || finishing[s.index()].is_some());
        BareRules {
            nodes: prefix_tree(&rules, &erasing),
            nullable: grammar.symbols().filter(|s| erasing[s.index()].is_some()).collect(),
            productive: productive.collect(),
            rules,
            by_left,
            erasing,
        }
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.by_left.len()
    }

    pub(crate) fn of(&self, left: Symbol) -> impl Iterator<Item = &BareRule> {
        self.by_left[left.index()].iter().map(|&index| &self.rules[index])
    }

    pub(crate) fn erasing_rule(&self, left: Symbol) -> Option<&BareRule> {
        self.erasing[left.index()].map(|index| &self.rules[index])
    }

    pub(crate) fn is_nullable(&self, symbol: Symbol) -> bool {
        self.erasing[symbol.index()].is_some()
    }

    /// Whether the symbol derives some string of terminals.
    pub(crate) fn is_productive(&self, symbol: Symbol) -> bool {
        self.productive[symbol.index()]
    }
}

/// For each symbol, the rule that starts its shortest derivation of a string of `finished`
/// symbols. This is Dijkstra's algorithm, with a rule for an edge.
fn shortest_derivations(
    grammar: &Grammar,
    rules: &[BareRule],
    finished: impl Fn(Symbol) -> bool,
) -> Vec<Option<usize>> {
    let mut users = vec![Vec::new(); grammar.roles.len()];
    let mut waiting = vec![0usize; rules.len()];
    let mut steps = vec![1u64; rules.len()];
    let mut ready = BinaryHeap::new();
    for (index, rule) in rules.iter().enumerate() {
        for symbol in rule.right.iter().filter(|&&symbol| !finished(symbol)) {
            users[symbol.index()].push(index);
            waiting[index] += 1;
        }
        if waiting[index] == 0 {
            ready.push(Reverse((1, index)));
        }
    }
    let mut best = vec![None; grammar.roles.len()];
    while let Some(Reverse((cost, index))) = ready.pop() {
        let left = rules[index].left.index();
        if best[left].is_some() {
            continue;
        }
        best[left] = Some(index);
        for &user in &users[left] {
            steps[user] = steps[user].saturating_add(cost);
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(Reverse((steps[user], user)));
            }
        }
    }
    best
}

fn prefix_tree(rules: &[BareRule], erasing: &[Option<usize>]) -> Vec<Node> {
    let mut nodes = vec![Node::default(); erasing.len()];
    let mut children = FxHashMap::default();
    for rule in rules {
        let Some((first, rest)) = rule.right.split_first() else { continue };
        let mut node = first.index();
        let mut prefix_is_nullable = erasing[node].is_some();
        for &symbol in rest {
            node = *children.entry((node, symbol)).or_insert_with(|| {
                let child = nodes.len();
                nodes.push(Node::default());
                nodes[node].edges.push((symbol, child));
                if prefix_is_nullable {
                    nodes[symbol.index()].feeds.push(child);
                }
                child
            });
            prefix_is_nullable &= erasing[symbol.index()].is_some();
        }
        nodes[node].feeds.push(rule.left.index());
    }
    nodes
}
