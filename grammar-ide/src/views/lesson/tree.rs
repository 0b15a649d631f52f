//! A derivation as trees, which tell the stretch that each of its symbols ends as.

use std::ops::Range;

use grammar_engines::{Derivation, Form, Grammar, Item, RuleId, Symbol};

/// A rewrite with several symbols on its left belongs to no tree: it joins the leaves of some, and
/// its right side has the roots of others.
pub(super) struct Trees {
    /// These four have an entry for each occurrence.
    symbols: Vec<Symbol>,
    born: Vec<usize>,
    expansions: Vec<Option<usize>>,
    widths: Vec<usize>,
    pub(super) rewrites: Vec<Applied>,
    pub(super) start: Range<usize>,
}

pub(super) struct Applied {
    pub(super) rule: RuleId,
    pub(super) part: u32,
    /// Counted from 1.
    pub(super) step: usize,
    /// The first occurrence of the left side.
    pub(super) at: usize,
    pub(super) joins: bool,
    pub(super) children: Range<usize>,
}

/// An occurrence, over the stretch of its leaves.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) occurrence: usize,
    pub(super) item: Item,
}

impl Trees {
    pub(super) fn new(grammar: &Grammar, derivation: &Derivation) -> Self {
        let mut symbols = Form::start(grammar).symbols();
        let (start, mut born) = (0..symbols.len(), vec![0; symbols.len()]);
        let mut rewrites = Vec::new();
        for (step, all) in (1..).zip(derivation.steps()) {
            for rewrite in all {
                let production = &grammar.rule(rewrite.rule).parts[rewrite.part as usize];
                let first = symbols.len();
                symbols.extend(&production.right);
                born.resize(symbols.len(), step);
                rewrites.push(Applied {
                    rule: rewrite.rule,
                    part: rewrite.part,
                    step,
                    at: rewrite.at.index(),
                    joins: production.left.len() > 1,
                    children: first..symbols.len(),
                });
            }
        }
        let (mut expansions, mut widths) = (vec![None; symbols.len()], vec![1; symbols.len()]);
        for (index, applied) in rewrites.iter().enumerate().rev().filter(|(_, own)| !own.joins) {
            expansions[applied.at] = Some(index);
            widths[applied.at] = widths[applied.children.clone()].iter().sum();
        }
        Trees { symbols, born, expansions, widths, rewrites, start }
    }

    /// The rewrite of an occurrence; `None` at a leaf.
    pub(super) fn expansion(&self, occurrence: usize) -> Option<&Applied> {
        self.expansions[occurrence].map(|index| &self.rewrites[index])
    }

    /// Whether the occurrence is in the form after this step.
    pub(super) fn is_alive(&self, occurrence: usize, step: usize) -> bool {
        self.born[occurrence] <= step
            && self.expansion(occurrence).is_none_or(|applied| applied.step > step)
    }

    /// Neighbouring occurrences, the first of them at `start`.
    pub(super) fn side_by_side(&self, occurrences: Range<usize>, mut start: usize) -> Vec<Placed> {
        let place = |occurrence: usize| {
            let (symbol, end) = (self.symbols[occurrence], start + self.widths[occurrence]);
            let item = Item { symbol, start, end };
            start = end;
            Placed { occurrence, item }
        };
        occurrences.map(place).collect()
    }

    /// The roots and all below them, parents first and from left to right.
    pub(super) fn under(&self, roots: Range<usize>, start: usize) -> Vec<Placed> {
        let (mut stack, mut all) = (self.side_by_side(roots, start), Vec::new());
        stack.reverse();
        while let Some(placed) = stack.pop() {
            all.push(placed);
            if let Some(applied) = self.expansion(placed.occurrence) {
                let children = self.side_by_side(applied.children.clone(), placed.item.start);
                stack.extend(children.into_iter().rev());
            }
        }
        all
    }

    pub(super) fn leaves(&self, roots: Range<usize>) -> Vec<usize> {
        let all = self.under(roots, 0).into_iter().map(|placed| placed.occurrence);
        all.filter(|&occurrence| self.expansions[occurrence].is_none()).collect()
    }
}
