//! A grammar's context-free productions, each taken on its own, prepared for filling charts.

use rustc_hash::FxHashMap;

use super::shortest::{shortest, shortest_strings};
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
        let sides = Vec::from_iter(rules.iter().map(|rule| (rule.left, &rule.right[..])));
        let erasing = shortest(by_left.len(), &sides, std::iter::empty(), 1);
        let erasing = Vec::from_iter(erasing.into_iter().map(|way| way?.rule));
        let strings = shortest_strings(grammar, by_left.len(), &sides);
        BareRules {
            nodes: prefix_tree(&rules, &erasing),
            nullable: grammar.symbols().filter(|s| erasing[s.index()].is_some()).collect(),
            productive: strings.iter().map(Option::is_some).collect(),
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
