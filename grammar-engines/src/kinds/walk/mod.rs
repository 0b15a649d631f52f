//! A derivation that a person makes, one rule and one place at a time.
//!
//! The searches' moves will not do for that: they leave out every order of rewrites that cannot
//! matter, and list a step as a whole, where there may be millions.

mod choices;
mod resume;

use std::sync::Arc;

use super::Kind;
use crate::{Derivation, Grammar, Occurrence, Production, Rewrite, RuleId, Symbol};
use choices::Choices;

/// One choice in a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Applies a rule, or the next part of the rule that is under way.
    Rewrite {
        /// The rule.
        rule: RuleId,
        /// Where its left side starts in [`Walk::form`].
        position: usize,
    },
    /// Ends a component's turn, in a CD system whose mode lets it go on.
    EndTurn,
}

/// A derivation under way. A step of several rewrites takes a move for each that leaves a choice,
/// and the others follow by themselves.
#[derive(Clone)]
pub struct Walk<'a> {
    grammar: &'a Grammar,
    choices: Arc<Choices<'a>>,
    cells: Vec<Cell>,
    /// The form at the start of the step under way, which an L-system's contexts look at.
    before: Vec<Symbol>,
    /// The position just after what the last rewrite of this step wrote.
    cursor: usize,
    rewrites: Vec<Rewrite>,
    step_ends: Vec<usize>,
    /// Where in `before` each rewrite of this step was made, as far as it was made there.
    origins: Vec<Option<usize>>,
    next: Occurrence,
}

#[derive(Clone, Copy)]
struct Cell {
    symbol: Symbol,
    at: Occurrence,
    /// Its position in `before`; none if this step wrote it.
    was: Option<usize>,
}

impl<'a> Walk<'a> {
    /// At the start form. `None` if the grammar is malformed, or a controlled system, where one
    /// step is a whole derivation in a component.
    pub fn new(grammar: &'a Grammar) -> Option<Self> {
        grammar.validate().ok()?;
        let (choices, before) = (Arc::new(Choices::of(grammar)?), grammar.start_form());
        let cell = |(position, &symbol)| Cell {
            symbol,
            at: Occurrence(0).plus(position),
            was: Some(position),
        };
        let cells: Vec<Cell> = before.iter().enumerate().map(cell).collect();
        let (cursor, rewrites, step_ends, origins) = Default::default();
        let next = Occurrence(0).plus(cells.len());
        Some(Walk { grammar, choices, cells, before, cursor, rewrites, step_ends, origins, next })
    }

    pub(crate) fn grammar(&self) -> &'a Grammar {
        self.grammar
    }

    /// The sentential form, with what the step under way has written so far.
    pub fn form(&self) -> Vec<Symbol> {
        self.cells.iter().map(|cell| cell.symbol).collect()
    }

    /// The occurrence of each symbol of [`Walk::form`].
    pub fn occurrences(&self) -> impl ExactSizeIterator<Item = Occurrence> {
        self.cells.iter().map(|cell| cell.at)
    }

    /// The occurrences from this one on were written by the step under way, or else by the last.
    pub fn newest(&self) -> Occurrence {
        let finished = self.steps().saturating_sub(usize::from(self.under_way().is_empty()));
        let start = finished.checked_sub(1).map_or(0, |last| self.step_ends[last]);
        let written = self.rewrites[start..].iter().map(|&rewrite| self.part(rewrite).right.len());
        Occurrence(self.next.0 - written.sum::<usize>() as u32)
    }

    /// The number of finished steps.
    pub fn steps(&self) -> usize {
        self.step_ends.len()
    }

    /// The finished steps.
    pub fn derivation(&self) -> Derivation {
        let starts = [0].into_iter().chain(self.step_ends.iter().copied());
        Derivation::from_steps(starts.zip(&self.step_ends).map(|(a, &b)| &self.rewrites[a..b]))
    }

    /// The rewrites of a step that is not finished.
    pub fn under_way(&self) -> &[Rewrite] {
        &self.rewrites[self.step_ends.last().copied().unwrap_or(0)..]
    }

    /// Whether this is the end of a derivation of the word.
    pub fn yields(&self, word: &[Symbol]) -> bool {
        self.is_terminal() && self.grammar.relation().yields(&self.form(), word)
    }

    /// Whether no step is under way, and no nonterminal is left.
    pub fn is_terminal(&self) -> bool {
        self.under_way().is_empty()
            && !self.cells.iter().any(|cell| self.grammar.is_nonterminal(cell.symbol))
    }

    /// The part of a rule that a move would apply now.
    pub fn next_part(&self, rule: RuleId) -> Option<&'a Production> {
        self.grammar.rules.get(rule.index())?.parts.get(self.part_number())
    }

    fn part_number(&self) -> usize {
        match self.grammar.kind() {
            Kind::Scattered | Kind::Matrix => self.under_way().len(),
            _ => 0,
        }
    }

    fn part(&self, rewrite: Rewrite) -> &'a Production {
        &self.grammar.rule(rewrite.rule).parts[rewrite.part as usize]
    }

    /// The moves that are allowed, from left to right.
    pub fn moves(&self) -> impl Iterator<Item = Move> {
        let end = self.choices.may_end_turn(self).then_some(Move::EndTurn);
        self.places().map(|(rule, position)| Move::Rewrite { rule, position }).chain(end)
    }

    fn places(&self) -> impl Iterator<Item = (RuleId, usize)> {
        (0..self.cells.len()).flat_map(|position| {
            self.choices.rules_at(self, position).map(move |rule| (rule, position))
        })
    }

    /// Makes a move, and all that its step then leaves no choice about. If it is not allowed,
    /// nothing changes.
    #[must_use]
    pub fn make(&mut self, chosen: Move) -> bool {
        let Move::Rewrite { rule, position } = chosen else {
            return self.choices.may_end_turn(self).then(|| self.end_step()).is_some();
        };
        let choices = Arc::clone(&self.choices);
        if position >= self.cells.len() || !choices.rules_at(self, position).any(|own| own == rule)
        {
            return false;
        }
        self.rewrite(rule, position);
        while !choices.is_step_over(self) {
            let Some((rule, position)) = choices.forced(self) else { return true };
            self.rewrite(rule, position);
        }
        self.end_step();
        true
    }

    fn rewrite(&mut self, rule: RuleId, position: usize) {
        let Cell { at, was, .. } = self.cells[position];
        let rewrite = Rewrite { rule, part: self.part_number() as u32, at };
        let (Production { left, right }, first) = (self.part(rewrite), self.next);
        let cell = |(offset, &symbol)| Cell { symbol, at: first.plus(offset), was: None };
        self.cells.splice(position..position + left.len(), right.iter().enumerate().map(cell));
        (self.cursor, self.next) = (position + right.len(), first.plus(right.len()));
        self.rewrites.push(rewrite);
        self.origins.push(was);
    }

    fn end_step(&mut self) {
        if matches!(self.grammar.kind(), Kind::Parallel(_)) {
            self.sort_step();
        }
        self.step_ends.push(self.rewrites.len());
        self.cells.iter_mut().enumerate().for_each(|(position, cell)| cell.was = Some(position));
        (self.before, self.cursor) = (self.form(), 0);
        self.origins.clear();
    }

    /// An L-system's rewrites are chosen in any order, but a derivation has them from left to right.
    fn sort_step(&mut self) {
        let (first, start) = (self.newest(), self.rewrites.len() - self.origins.len());
        let mut step: Vec<_> = self.origins.iter().zip(self.rewrites.drain(start..)).collect();
        step.sort_by_key(|&(origin, _)| origin);
        self.rewrites.extend(step.into_iter().map(|(_, rewrite)| rewrite));
        let written = self.cells.iter_mut().filter(|cell| cell.was.is_none());
        written.enumerate().for_each(|(offset, cell)| cell.at = first.plus(offset));
    }
}
