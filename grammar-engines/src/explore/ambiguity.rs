//! Finds a shortest word with two trees.
//!
//! Two trees of a word part at some node, whose symbol then derives one string in two ways; and
//! any such string, in the symbol's cheapest surrounding, is a word with two trees. The word
//! table meets these in the order of that word's length. A cycle of unit or erasing rules is just
//! one more way.

use super::Word;
use super::binary::Place;
use super::word_table::{Way, WordTable};
use crate::support::{Meter, Metered};
use crate::{Budget, Exhausted, Grammar, Symbol};

/// What a node costs here and when it is shown.
const BRANCH_BYTES: usize = 128;

/// The nodes in preorder. A nonterminal without children derives the empty word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree(pub Vec<Branch>);

/// One node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    /// Its label.
    pub symbol: Symbol,
    /// 0 for the root.
    pub depth: usize,
}

/// A word with two derivation trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    /// The word; no shorter one has two trees.
    pub word: Word,
    /// Two of its trees.
    pub trees: [Tree; 2],
}

/// Goes through the lengths from 0 up, within one budget for all of them.
pub struct AmbiguitySearch<'a> {
    grammar: &'a Grammar,
    table: WordTable,
    meter: Meter,
    stopped: Option<Exhausted>,
}

/// How to go on below a node.
#[derive(Clone, Copy)]
enum Plan<'a> {
    /// Down to the symbol with two ways, through these places.
    Descend(&'a [Place]),
    Derive(&'a [Symbol]),
    Shortest,
}

impl<'a> AmbiguitySearch<'a> {
    /// `None` unless the grammar is valid and context-free.
    pub fn new(grammar: &'a Grammar, budget: &Budget) -> Option<Self> {
        (grammar.is_context_free() && grammar.validate().is_ok()).then(|| AmbiguitySearch {
            grammar,
            meter: Meter::new(budget),
            table: WordTable::new(grammar),
            stopped: None,
        })
    }

    /// A word with two trees, if there is one up to the next length. A stop is final.
    pub fn next_length(&mut self) -> Result<Option<Ambiguity>, Exhausted> {
        let found = self.stopped.map_or_else(|| self.search(), Err);
        self.stopped = found.as_ref().err().copied();
        found
    }

    /// Whether the language is finite, and all of it has been searched.
    pub fn is_finished(&self) -> bool {
        self.stopped.is_none() && self.table.is_finished()
    }

    fn search(&mut self) -> Metered<Option<Ambiguity>> {
        self.table.fill_round(&self.meter)?;
        let Some((entry, second_way)) = self.table.twice else { return Ok(None) };
        let (symbol, string) = self.table.entry(entry);
        let binary = &self.table.binary;
        let above = |symbol: Symbol| binary.surroundings[symbol.index()]?.place;
        let mut path: Vec<Place> =
            std::iter::successors(above(symbol), |place| above(binary.rules[place.rule].left))
                .collect();
        path.reverse();
        let first = self.tree(&path, string, self.table.first_way(symbol, string))?;
        let second = self.tree(&path, string, Some(second_way))?;
        let symbols = first.0.iter().map(|branch| branch.symbol);
        let word = symbols.filter(|&symbol| self.grammar.is_terminal(symbol)).collect();
        Ok(Some(Ambiguity { word, trees: [first, second] }))
    }

    /// The tree in which the symbol at the end of `path` derives `string` by `way`.
    fn tree(&self, path: &[Place], string: &[Symbol], way: Option<Way>) -> Metered<Tree> {
        let binary = &self.table.binary;
        let mut branches = Vec::new();
        let mut open = vec![(binary.start, 0, Plan::Descend(path))];
        while let Some((symbol, mut depth, plan)) = open.pop() {
            self.meter.reserve(BRANCH_BYTES)?;
            self.meter.tick(16)?;
            // The symbols for the rest of a right side hand their children to their parent.
            if symbol.index() < self.grammar.roles.len() {
                branches.push(Branch { symbol, depth });
                depth += 1;
            }
            let step = match plan {
                Plan::Descend([place, below @ ..]) => {
                    let mut plans = [Plan::Shortest; 2];
                    plans[place.position] = Plan::Descend(below);
                    Some((place.rule, plans))
                }
                Plan::Descend([]) => way.map(|way| divide(way, string)),
                Plan::Derive(part @ [_, ..]) => {
                    self.table.first_way(symbol, part).map(|way| divide(way, part))
                }
                Plan::Derive([]) | Plan::Shortest => {
                    let rule = binary.shortest[symbol.index()].and_then(|shortest| shortest.rule);
                    rule.map(|rule| (rule, [Plan::Shortest; 2]))
                }
            };
            if let Some((rule, plans)) = step {
                let children = binary.rules[rule].right.iter().zip(plans).rev();
                open.extend(children.map(|(&child, plan)| (child, depth, plan)));
            }
        }
        Ok(Tree(branches))
    }
}

fn divide(way: Way, string: &[Symbol]) -> (usize, [Plan<'_>; 2]) {
    let (head, tail) = string.split_at(way.split);
    (way.rule, [Plan::Derive(head), Plan::Derive(tail)])
}
