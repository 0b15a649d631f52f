//! For long derivations, whose forms would fill the memory if each were stored.
//!
//! Makes a rewrite and those that leave no choice after it, in place: the eager ones from the
//! left, and any that is the only one in the form.

use super::choices::Choices;
use super::runs::Runs;
use crate::analyses::{FRAME, Lengths};
use crate::support::Tape;
use crate::{Grammar, RuleId, Symbol};

/// A chain is cut after this many rewrites, so that the search can pause.
const MOST_STEPS: usize = 1 << 13;

/// A chain stops at a form whose words are too long or too short, or that is too long itself.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) shortest_word: usize,
    pub(crate) longest_word: usize,
    pub(crate) longest_form: usize,
}

impl Limits {
    #[inline]
    pub(crate) fn allow(self, lengths: Lengths, form_length: usize) -> bool {
        lengths.floor <= self.longest_word as i64
            && lengths.ceiling >= self.shortest_word as i64
            && form_length <= self.longest_form
    }
}

pub(super) struct Chain<'a> {
    grammar: &'a Grammar,
    runs: Runs<'a>,
    /// The framed form.
    tape: Tape<Symbol>,
    /// An earlier form of the chain, with the rewrite that led to it. Meeting it again is a cycle.
    landmark: (Vec<Symbol>, Option<(usize, RuleId)>),
}

impl<'a> Chain<'a> {
    pub(super) fn new(grammar: &'a Grammar, runs: Runs<'a>) -> Self {
        Chain { grammar, runs, tape: Tape::new(Vec::new()), landmark: (Vec::new(), None) }
    }

    /// The form at which the last chain stopped.
    pub(super) fn form(&mut self) -> &[Symbol] {
        let framed = self.tape.whole();
        &framed[FRAME..framed.len() - FRAME]
    }

    /// Tells `note` of each rewrite, and gives the lengths of the last form. `None` means that the
    /// first rewrite leads to no word.
    #[inline]
    pub(super) fn follow(
        &mut self,
        (form, mut lengths): (&[Symbol], Lengths),
        (choices, chosen): (&Choices, (usize, RuleId)),
        limits: Limits,
        mut note: impl FnMut(usize, RuleId),
    ) -> Option<Lengths> {
        let Chain { grammar, runs, tape, landmark } = self;
        let pruning = runs.pruning;
        let frame = [pruning.windows.edge(); FRAME];
        tape.load(&[&frame, form, &frame]);
        landmark.1 = None;
        let (mut opening, mut is_sole) = (choices.opening(pruning, chosen), choices.is_sole);
        let (mut at, mut rule) = opening.next().map(|(at, rule)| (at + FRAME, rule))?;
        let mut next_landmark = 8 + form.len() / 4;
        let reach = FRAME.max(pruning.longest_left - 1);
        for step in 1.. {
            let part = &grammar.rule(rule).parts[0];
            tape.seek(at);
            tape.replace(part.left.len(), part.right.iter().copied());
            note(at - FRAME, rule);
            tape.seek(at.saturating_sub(reach));
            let written = at - tape.cursor()..at - tape.cursor() + part.right.len();
            if !pruning.windows.allow(&tape.ahead()[written.start - FRAME..written.end + FRAME]) {
                return None;
            }
            lengths = lengths + pruning.effects[rule.index()].gain;
            if let Some(certain) = opening.next() {
                (at, rule) = (certain.0 + FRAME, certain.1);
                continue;
            }
            if step >= MOST_STEPS
                || !is_sole && pruning.eager.is_empty()
                || !limits.allow(lengths, tape.len() - 2 * FRAME)
                || runs.cap.is_some()
                    && (at..at + part.right.len().max(1)).any(|at| runs.reaches(tape, at, 1))
            {
                break;
            }
            if landmark.1 == Some((at, rule))
                && landmark.0.split_at_checked(tape.cursor()) == Some((tape.behind(), tape.ahead()))
            {
                return None;
            }
            if step >= next_landmark {
                *landmark = ([tape.behind(), tape.ahead()].concat(), Some((at, rule)));
                next_landmark *= 2;
            }
            // Where there was no other rewrite, each new one overlaps what was written.
            let mut next = None;
            if is_sole {
                let mut found = 0;
                for offset in 0..written.end {
                    let ahead = &tape.ahead()[offset..];
                    if pruning.lefts.may_start(ahead[0], ahead[1]) {
                        for rule in pruning.lefts.at(ahead) {
                            (found, next) = (found + 1, Some((offset, rule)));
                        }
                    }
                }
                is_sole = found < 2;
            }
            if !is_sole {
                next = pruning.eager.first_in(tape.ahead());
            }
            let Some((offset, next)) = next else { break };
            (at, rule) = (tape.cursor() + offset, next);
            // A word must be seen, even if a rule applies to it.
            if pruning.rewrites_words
                && grammar.rule(rule).left().iter().all(|&s| grammar.is_terminal(s))
            {
                break;
            }
            // What a capped run becomes is a choice, which is not made here.
            if runs.cap.is_some() {
                let last = at + grammar.rule(rule).left().len() - 1;
                if runs.reaches(tape, at, 0) || runs.reaches(tape, last, 0) {
                    break;
                }
            }
        }
        Some(lengths)
    }
}
