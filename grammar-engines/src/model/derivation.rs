//! Derivations, kept as their rewrites. Forms are written out only on request.

use crate::support::{Meter, Metered, Tape};
use crate::{Form, Grammar, RuleId, Symbol};

/// One symbol's life in a derivation. The start form's symbols are numbered from 0, and each
/// rewrite gives its right side the next numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Occurrence(pub u32);

impl Occurrence {
    /// The number, as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn plus(self, offset: usize) -> Occurrence {
        Occurrence(self.0 + offset as u32)
    }
}

/// One part of a rule, applied to the left side that starts at an occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// The rule.
    pub rule: RuleId,
    /// An index into the rule's parts.
    pub part: u32,
    /// The first symbol of the left side.
    pub at: Occurrence,
}

/// A list of steps, each made of the rewrites that the kind of grammar does as one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    rewrites: Vec<Rewrite>,
    step_ends: Vec<usize>,
}

impl Derivation {
    /// A derivation of these steps, which is not checked here.
    pub fn from_steps<'a>(steps: impl IntoIterator<Item = &'a [Rewrite]>) -> Self {
        let mut derivation = Derivation::default();
        for step in steps {
            derivation.rewrites.extend(step);
            derivation.step_ends.push(derivation.rewrites.len());
        }
        derivation
    }

    /// The rewrites of each step.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &[Rewrite]> {
        self.step_ends.iter().enumerate().map(|(index, &end)| {
            &self.rewrites[index.checked_sub(1).map_or(0, |before| self.step_ends[before])..end]
        })
    }

    /// The rewrites of all steps, in order.
    pub fn rewrites(&self) -> &[Rewrite] {
        &self.rewrites
    }

    /// The sentential forms from the start to the word, one at a time.
    pub fn forms<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let mut form = Form::start(grammar);
        let later = self.steps().map_while(move |step| {
            form.apply_all(step).ok()?;
            Some(form.symbols())
        });
        std::iter::once(grammar.start_form()).chain(later)
    }
}

/// Why a derivation does not derive its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// A step names a rule, or a part of one, that the grammar does not have.
    #[error("a step names a rule that the grammar does not have")]
    UnknownRule,
    /// A step rewrites a left side that is not in the sentential form.
    #[error("a step rewrites a left side that is not in the form")]
    LeftSideAbsent,
    /// A step is not one that the kind allows.
    #[error("a step is not one that this kind of grammar allows")]
    IllegalStep,
    /// The last sentential form is not the word.
    #[error("the last form is not the word")]
    WrongWord,
}

/// What a rewrite and each symbol of its right side cost, here and in the checker.
const REWRITE_BYTES: usize = 48;
const OCCURRENCE_BYTES: usize = 40;

/// Builds a derivation within a budget.
pub(crate) struct Writer<'a> {
    grammar: &'a Grammar,
    meter: &'a Meter,
    derivation: Derivation,
    next: Occurrence,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(grammar: &'a Grammar, meter: &'a Meter) -> Self {
        let next = Occurrence(0).plus(grammar.start_form().len());
        Writer { grammar, meter, derivation: Derivation::default(), next }
    }

    /// The occurrences of the start form.
    pub(crate) fn start_tape(&self) -> Vec<Occurrence> {
        (0..self.grammar.start_form().len()).map(|offset| Occurrence(0).plus(offset)).collect()
    }

    /// Records a rewrite, and returns the first occurrence of its right side.
    pub(crate) fn rewrite(
        &mut self,
        rule: RuleId,
        part: u32,
        at: Occurrence,
    ) -> Metered<Occurrence> {
        let born = self.grammar.rule(rule).parts[part as usize].right.len();
        self.meter.reserve(REWRITE_BYTES + born * OCCURRENCE_BYTES)?;
        self.meter.tick(born)?;
        self.derivation.rewrites.push(Rewrite { rule, part, at });
        let first = self.next;
        self.next = first.plus(born);
        Ok(first)
    }

    /// Records a rewrite at a position of `tape`, the current form's occurrences, and updates it.
    pub(crate) fn rewrite_on(
        &mut self,
        tape: &mut Vec<Occurrence>,
        rule: RuleId,
        part: u32,
        position: usize,
    ) -> Metered<()> {
        let first = self.rewrite(rule, part, tape[position])?;
        let part = &self.grammar.rule(rule).parts[part as usize];
        let born = (0..part.right.len()).map(|offset| first.plus(offset));
        tape.splice(position..position + part.left.len(), born);
        Ok(())
    }

    /// Records a step of one rewrite at a position of `tape`, and updates that.
    #[inline]
    pub(crate) fn step_on(
        &mut self,
        tape: &mut Tape<Occurrence>,
        rule: RuleId,
        position: usize,
    ) -> Metered<()> {
        tape.seek(position);
        let first = self.rewrite(rule, 0, tape.at(position))?;
        let part = &self.grammar.rule(rule).parts[0];
        tape.replace(part.left.len(), (0..part.right.len()).map(|offset| first.plus(offset)));
        self.end_step();
        Ok(())
    }

    /// Closes the step under way, if it has any rewrite.
    pub(crate) fn end_step(&mut self) {
        let end = self.derivation.rewrites.len();
        if end > self.derivation.step_ends.last().copied().unwrap_or(0) {
            self.derivation.step_ends.push(end);
        }
    }

    pub(crate) fn finish(mut self) -> Derivation {
        self.end_step();
        self.derivation
    }
}
