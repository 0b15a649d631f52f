//! Context-free rules with at most two symbols on the right, whose trees match the grammar's own
//! one to one. A new symbol stands for the rest of a longer right side.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::analyses::shortest::{Shortest, shortest_strings};
use crate::{Grammar, Symbol};

pub(super) struct BinaryRule {
    pub(super) left: Symbol,
    pub(super) right: SmallVec<[Symbol; 2]>,
}

/// A place on the right side of a rule.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) rule: usize,
    pub(super) position: usize,
}

/// The cheapest way to complete what a symbol derives to a word.
#[derive(Clone, Copy)]
pub(super) struct Surrounding {
    /// How many terminals it adds.
    pub(super) length: usize,
    /// The next step up, or none for the start symbol.
    pub(super) place: Option<Place>,
}

pub(super) struct Binary {
    pub(super) start: Symbol,
    pub(super) rules: Vec<BinaryRule>,
    /// The rules of each symbol that can end in terminals.
    pub(super) by_left: Vec<Vec<usize>>,
    pub(super) shortest: Vec<Option<Shortest>>,
    /// `None` for a symbol that is in no tree of a word.
    pub(super) surroundings: Vec<Option<Surrounding>>,
}

impl Binary {
    /// A rule that is written twice counts once. Every left side must be one nonterminal.
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut rules = Vec::new();
        let mut rests: FxHashMap<[Symbol; 2], Symbol> = FxHashMap::default();
        let mut seen = FxHashSet::default();
        for part in grammar.productions().filter(|&part| seen.insert(part)) {
            let right = match &*part.right {
                [first, middle @ .., last] => {
                    let rest = middle.iter().rfold(*last, |rest, &symbol| {
                        let left = Symbol((grammar.roles.len() + rests.len()) as u32);
                        *rests.entry([symbol, rest]).or_insert_with(|| {
                            rules.push(BinaryRule { left, right: smallvec![symbol, rest] });
                            left
                        })
                    });
                    smallvec![*first, rest]
                }
                short => short.into(),
            };
            rules.push(BinaryRule { left: part.left[0], right });
        }
        let symbol_count = grammar.roles.len() + rests.len();
        let sides: Vec<_> = rules.iter().map(|rule| (rule.left, &*rule.right)).collect();
        let shortest = shortest_strings(grammar, symbol_count, &sides);
        let mut by_left = vec![Vec::new(); symbol_count];
        for (index, rule) in rules.iter().enumerate() {
            if rule.right.iter().all(|symbol| shortest[symbol.index()].is_some()) {
                by_left[rule.left.index()].push(index);
            }
        }
        let (start, surroundings) = (grammar.start_form()[0], vec![None; symbol_count]);
        let mut binary = Binary { start, rules, by_left, shortest, surroundings };
        binary.find_surroundings();
        binary
    }

    pub(super) fn least_length(&self, symbol: Symbol) -> usize {
        self.shortest[symbol.index()].map_or(usize::MAX, |shortest| shortest.length)
    }

    /// The least length of what stands beside a place in its rule.
    pub(super) fn least_beside(&self, place: Place) -> usize {
        let sibling = self.rules[place.rule].right.get(1 - place.position);
        sibling.map_or(0, |&sibling| self.least_length(sibling))
    }

    fn find_surroundings(&mut self) {
        let mut queue = BinaryHeap::from([Reverse((0usize, self.start, None))]);
        while let Some(Reverse((length, symbol, place))) = queue.pop() {
            if self.surroundings[symbol.index()].is_some() {
                continue;
            }
            let place = place.map(|(rule, position)| Place { rule, position });
            self.surroundings[symbol.index()] = Some(Surrounding { length, place });
            for &rule in &self.by_left[symbol.index()] {
                for (position, &child) in self.rules[rule].right.iter().enumerate() {
                    let length = length.saturating_add(self.least_beside(Place { rule, position }));
                    queue.push(Reverse((length, child, Some((rule, position)))));
                }
            }
        }
    }
}
