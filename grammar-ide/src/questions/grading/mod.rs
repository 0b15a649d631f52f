//! Holds many grammars against one reference: its language, tests, kind and form.

mod form;
mod reading;
mod reference;

use std::time::Duration;

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Grammar};
use serde::Serialize;

use super::repairs::{Goal, repairs_for};
use crate::document::runs::Test;
use crate::document::{Analysis, Document, Unexplorable};
use crate::model::Model;
use crate::model::lower::directives::Name;
use crate::questions::comparer::{Comparer, Limits, Reference, Verification, locate};
use crate::questions::explore::Coverage;
use crate::statement::Clock;
use crate::text::Fix;
use crate::text::phrase::cited;
use reading::restated;

/// To see that a grammar whose rules could recur is finite all the same.
const TIME_TO_SEE_AN_END: Duration = Duration::from_millis(5);

/// A reference, ready for any number of submissions from any number of threads.
pub struct Grader<'a> {
    reference: Reference<'a>,
    limits: Limits,
    /// What the tests expect, shortest first.
    examples: Vec<Example>,
    /// The words of all tests.
    tested: Vec<Word>,
    /// The `reject:` tests with a letter that the reference lacks.
    foreign: Vec<&'a Test>,
}

/// A word, and whether it belongs to the language.
struct Example {
    word: Word,
    is_member: bool,
}

/// The verdict on a submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mark {
    /// No difference was found, and all else is met.
    Holds,
    /// A word differs, or one of the reference's tests fails.
    Wrong,
    /// No word differs, but the reference's `%kind` or `%form` is broken.
    WrongForm,
    /// Neither could be settled in the budget.
    Unknown,
    /// It cannot be read.
    Error,
}

/// The verdict on a submission, and why.
#[non_exhaustive]
pub struct Grade {
    /// The verdict.
    pub mark: Mark,
    /// For the student, as a clause that starts in lower case, and perhaps some sentences.
    pub message: String,
    /// `None` if the submission cannot be read.
    pub verification: Option<Verification>,
    /// The line that breaks the kind or the form, counted from 1.
    pub line: Option<usize>,
    /// The submission as it was graded. Its lines keep their numbers.
    pub file: Analysis,
}

impl Mark {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Mark::Holds => "holds",
            Mark::Wrong => "wrong",
            Mark::WrongForm => "wrong-form",
            Mark::Unknown => "unknown",
            Mark::Error => "error",
        }
    }
}

impl Grader<'_> {
    /// Also returns a test that was left open.
    fn compare(
        &self,
        file: &Document,
        limits: &Limits,
        budget: &Budget,
    ) -> Result<(Verification, Option<String>), Unexplorable> {
        let (clock, mut open) = (Clock::new(budget), None);
        let mut comparer = Comparer::new(file, &self.reference, limits, budget)?;
        let found = comparer.run(&self.tested);
        if comparer.has_answer() {
            return Ok((found, None));
        }
        for (index, Example { word, is_member }) in self.examples.iter().enumerate() {
            // One endless test must leave time for the others.
            let share = clock.rest().time / if index + 1 == self.examples.len() { 1 } else { 2 };
            if comparer.try_example(word, *is_member, share).is_err() {
                open.get_or_insert_with(|| self.reference.file.test_string(word));
            }
        }
        let is_finite = !may_recur(&file.model.grammar);
        comparer.compare_if_finite(if is_finite { Duration::MAX } else { TIME_TO_SEE_AN_END });
        for own in self.foreign.iter().filter_map(|test| file.terminals_of(&test.word)) {
            if !comparer.has_answer() {
                // The reference cannot read such a test, so an open one does not hold the mark back.
                let _ = comparer.try_own_word(&own, Duration::MAX);
            }
        }
        Ok((comparer.result(), open))
    }

    /// Grades the text of a `.kgr` file. Its own statement, tests and `%form` count for nothing.
    pub fn grade(&self, submission: &Analysis, budget: &Budget) -> Grade {
        let file = self.as_graded(&submission.0);
        let (mut verification, open) = match self.compare(&file, &self.limits, budget) {
            Ok(compared) => compared,
            Err(why) => {
                let error = file.diagnostics().iter().find(|it| it.code.stops_tests());
                let help = error
                    .into_iter()
                    .flat_map(|it| &it.help)
                    .fold(why.0, |all, it| format!("{all}. {}", it.trim_end_matches('.')));
                return Grade {
                    mark: Mark::Error,
                    message: help,
                    verification: None,
                    line: None,
                    file: Analysis(file),
                };
            }
        };
        if let (Some(word), Coverage::UpTo(length), None) =
            (&open, &verification.coverage, &verification.counterexample)
        {
            let reason = format!("the test {} could not be decided", cited(word, 60));
            verification.coverage = Coverage::Stopped { length: length + 1, reason };
        }
        locate(&mut verification, &file, &self.reference, budget);
        let (mut line, mut message) = (None, verification.summary());
        let mark = if let Some(found) = &verification.counterexample {
            message = format!("{message}. {}", found.explanation(&file.model).join(" "));
            Mark::Wrong
        } else if let Some((number, breach)) = self.breach(&file) {
            (line, message) = (Some(number), format!("{breach} As to the words: {message}."));
            Mark::WrongForm
        } else if verification.holds() {
            Mark::Holds
        } else {
            Mark::Unknown
        };
        Grade { mark, message, verification: Some(verification), line, file: Analysis(file) }
    }

    /// As [`Analysis::repairs`], for the file of a grade.
    pub fn repairs(&self, grade: &Grade, budget: &Budget) -> Vec<Fix> {
        let found = grade.verification.as_ref().and_then(|it| it.counterexample.as_ref());
        let goal = Goal::Language(&self.reference, &self.tested);
        // With the exercise's kind and form, since a repair may bring no new error.
        let bound = restated(&grade.file.0, &[Name::Kind], &self.declared());
        let is_same = |own: &Model, other: &Model| {
            (&own.grammar.rules, &own.names, own.kind.is_chomsky())
                == (&other.grammar.rules, &other.names, other.kind.is_chomsky())
        };
        let can_bind = !self.declared().is_empty()
            && bound.is_runnable()
            && is_same(&bound.model, &grade.file.0.model);
        let file = if can_bind { &bound } else { &grade.file.0 };
        found.map_or(Vec::new(), |found| repairs_for(file, goal, found, budget))
    }
}

/// False only if no symbol leads back to itself, so that the language is finite.
fn may_recur(grammar: &Grammar) -> bool {
    let mut rules: Vec<_> = grammar.productions().collect();
    loop {
        let mut is_rewritten = vec![false; grammar.roles.len()];
        rules.iter().flat_map(|it| &it.left).for_each(|it| is_rewritten[it.index()] = true);
        let before = rules.len();
        rules.retain(|it| it.right.iter().any(|it| is_rewritten[it.index()]));
        if rules.len() == before || before > 2000 {
            return !rules.is_empty();
        }
    }
}
