//! Verifies proofs by counting.
//!
//! A ledger sees a sentential form as a heap of items, and a rewrite as a change that takes some
//! and gives some. Every derivation is a sequence of changes, so what no such sequence can end
//! with is no word. `windows.rs` and `spans.rs` say what the items are, and `cases.rs` what
//! follows for the numbers of changes.

mod cases;
mod labels;
mod spans;
#[cfg(test)]
mod tests;
mod windows;

use std::collections::BTreeMap;

pub(crate) use cases::Case;
pub(crate) use labels::Labelled;
pub(crate) use spans::missing_spans;
pub(crate) use windows::{WindowLedger, windows_of};

use crate::kinds::Kind;
use crate::model::{
    Argument, Attempted, Automaton, Basis, Condition, GaveUp, Step, Sum, Window, Windows,
};
use crate::support::Meter;
use crate::{Grammar, Symbol};

/// A larger ledger is no longer a quick proof.
const MOST_CHANGES: usize = 20_000;
const CHANGE_BYTES: usize = 400;

/// Items are numbers, and stand in a list as often as they count.
#[derive(Clone, Default)]
pub(crate) struct Ledger {
    pub(crate) start: Vec<usize>,
    pub(crate) changes: Vec<Change>,
}

#[derive(Clone)]
pub(crate) struct Change {
    pub(crate) takes: Vec<usize>,
    pub(crate) gives: Vec<usize>,
    /// The same for the changes that stand for one rule. It only guides the search.
    pub(crate) family: usize,
}

impl Ledger {
    fn add(&mut self, change: Change, meter: &Meter) -> Attempted<()> {
        let size = change.takes.len() + change.gives.len();
        meter.reserve(CHANGE_BYTES + 32 * size)?;
        meter.tick(20 + 10 * size)?;
        self.changes.push(change);
        if self.changes.len() > MOST_CHANGES { Err(GaveUp::TooHard) } else { Ok(()) }
    }

    /// The variable for how many of an item are left. Those before it count the changes.
    fn left_over(&self, item: usize) -> usize {
        self.changes.len() + item
    }
}

/// Can changes lead from the start to these numbers of items, such that the goal holds?
pub(crate) struct Question {
    pub(crate) ledger: Ledger,
    /// For each item, a number or its variable.
    pub(crate) ends: Vec<Sum>,
    /// It is plain.
    pub(crate) goal: Condition,
}

impl Question {
    /// One whose answer is yes if the grammar has a word outside the claim. The basis is checked
    /// on the way.
    pub(crate) fn of_extra_words(
        grammar: &Grammar,
        claim: &Automaton,
        basis: &Basis,
        meter: &Meter,
    ) -> Attempted<Self> {
        match basis {
            Basis::Windows(windows) if has_windows(grammar) => {
                Labelled::new(grammar, claim, meter)?.question(windows, meter)
            }
            Basis::Spans(spans) if has_spans(grammar) => {
                spans::question(grammar, claim, spans, meter)
            }
            Basis::Windows(_) | Basis::Spans(_) => Err(GaveUp::TooHard),
        }
    }

    /// Whether the argument shows that the answer is no.
    pub(crate) fn is_refuted_by(&self, argument: &Argument, meter: &Meter) -> Attempted<bool> {
        let mut open = vec![Case::new(self).ok_or(GaveUp::TooHard)?];
        for step in argument {
            let Some(case) = open.pop() else { return Ok(false) };
            meter.tick(4 * case.is_zero.len())?;
            match step {
                Step::Contradiction(factors) if case.is_refuted_by(factors) => {}
                Step::Contradiction(_) => return Ok(false),
                Step::Split(split) => match case.split(split) {
                    Some(cases) => open.extend(cases),
                    None => return Ok(false),
                },
            }
        }
        Ok(open.is_empty())
    }
}

/// Whether the argument shows that no word has the impossible window, which this one has, or else
/// that none has just this one's windows.
pub(super) fn windows_exclude(
    grammar: &Grammar,
    windows: &Windows,
    impossible: Option<&Window>,
    argument: &Argument,
    word: &[Symbol],
    meter: &Meter,
) -> Attempted<bool> {
    let Ok(ledger) = WindowLedger::new(grammar, windows, meter)? else { return Ok(false) };
    let question = match impossible {
        None => ledger.question_of_word(word, meter)?,
        Some(window) if windows_of(word, windows.width).any(|own| own == *window) => {
            ledger.question_of_window(grammar, window)
        }
        Some(_) => return Ok(false),
    };
    Ok(has_windows(grammar) && question.is_refuted_by(argument, meter)?)
}

/// Whether a step replaces one stretch of the form, and the word is the last form.
pub(crate) fn has_windows(grammar: &Grammar) -> bool {
    match grammar.kind() {
        Kind::Sequential(_) => true,
        Kind::Scattered
        | Kind::Matrix
        | Kind::Parallel(_)
        | Kind::Multigenerative(_)
        | Kind::Cooperating(_)
        | Kind::Controlled(_) => false,
    }
}

/// Whether a derivation is a forest whose leaves spell the word, and uses the parts of a rule
/// together and in order.
pub(crate) fn has_spans(grammar: &Grammar) -> bool {
    let is_whole_form = match grammar.kind() {
        Kind::Multigenerative(_) => grammar.facts().counts_add_up && grammar.tuples().is_none(),
        Kind::Sequential(_)
        | Kind::Scattered
        | Kind::Matrix
        | Kind::Parallel(_)
        | Kind::Cooperating(_)
        | Kind::Controlled(_) => true,
    };
    is_whole_form && grammar.productions().all(|part| part.left.len() == 1)
}

/// Says that the word ends in a state whose condition fails. Each ending is a state, with a
/// variable that is 1 or more if the word ends there.
fn ends_badly(
    claim: &Automaton,
    endings: impl IntoIterator<Item = (Option<usize>, usize)>,
    counter: impl Fn(usize) -> Sum,
) -> Option<Condition> {
    let mut alike: BTreeMap<&Condition, Vec<usize>> = BTreeMap::new();
    for (state, variable) in endings {
        alike.entry(claim.condition_at(state)).or_default().push(variable);
    }
    let fails = |(condition, variables): (&Condition, Vec<usize>)| {
        let ends_there = Condition::NotNegative(Sum::total(-1, variables));
        Some(Condition::All(vec![ends_there, condition.substituted(&counter)?.negated()?]))
    };
    Condition::Any(alike.into_iter().map(fails).collect::<Option<_>>()?).plain()
}
