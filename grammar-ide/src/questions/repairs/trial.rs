//! Reads the text of a promising repair again, verifies it, and ranks it.

use std::time::Duration;

use grammar_engines::Strategy;
use grammar_engines::explore::Word;

use super::{Goal, MOMENT, Mender};
use crate::document::Document;
use crate::document::runs::VerdictKind;
use crate::model::{Dictionary, Kind};
use crate::questions::comparer::{Comparer, Limits, Problem};
use crate::statement::Clock;
use crate::text::{Code, Edit, Fix, Severity};

/// For the lengths beyond those that a repair must settle, up to twice the counterexample's.
const TIME_FOR_LONGER_WORDS: Duration = Duration::from_millis(140);
/// After the first repair, for others.
const TIME_FOR_OTHER_REPAIRS: Duration = Duration::from_millis(300);

/// The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// It takes the grammar out of its Chomsky class.
    pub(super) widens: bool,
    warnings: usize,
    is_unproved: bool,
    /// In which it derives the word that was missing.
    steps: usize,
}

impl Mender<'_> {
    /// `time` is for the lengths or tests that must be settled.
    pub(super) fn verify(&mut self, fix: Fix, time: Duration) {
        let errors = |file: &Document| {
            let found = file.diagnostics().iter();
            found
                .filter(|it| it.severity() == Severity::Error && it.code != Code::InvalidLanguage)
                .count()
        };
        let mended = Document::new(Edit::apply_all(self.file.text(), &fix.edits));
        if self.is_over()
            || errors(&mended) > errors(self.file)
            || self.file.statement().is_ok() && mended.statement().is_err()
        {
            return;
        }
        match self.check(&mended, time) {
            Check::Passed { is_proved } => {
                if self.found.is_empty() {
                    self.clock = Clock::new(&self.clock.share(TIME_FOR_OTHER_REPAIRS));
                }
                let strategy = Strategy::default().on_one_thread();
                let run = mended.run_with(
                    &self.counterexample.test_string,
                    strategy,
                    &self.clock.share(MOMENT),
                );
                let steps = run.derivation.map_or(usize::MAX, |it| it.rewrites().len());
                let widens = mended.model.kind != self.file.model.kind
                    && (self.file.model.kind == Kind::ContextFree
                        || mended.model.kind == Kind::Unrestricted);
                self.found.push((
                    fix,
                    Rank {
                        widens,
                        warnings: mended.diagnostics().len(),
                        is_unproved: !is_proved,
                        steps,
                    },
                ));
            }
            Check::Failed(word, is_member) => {
                let own = word.and_then(|it| {
                    Dictionary::new(&mended.model, &self.file.model).translate(&it).ok()
                });
                own.into_iter().for_each(|word| self.demand(word, is_member));
            }
            Check::Open => self.unsettled.push(fix),
        }
    }

    fn check(&self, mended: &Document, time: Duration) -> Check {
        let Goal::Language(reference, tested) = self.goal else {
            let (clock, strategy) =
                (Clock::new(&self.clock.share(time)), Strategy::default().on_one_thread());
            let mut tests: Vec<_> =
                mended.tests().iter().filter(|test| test.expected.is_some()).collect();
            tests.sort_by_key(|test| test.word.len());
            for test in tests {
                match mended.run_with(&test.word, strategy, &clock.rest()) {
                    run if test.is_failed_by(&run) => {
                        let is_member = run.verdict() == VerdictKind::Rejected;
                        return Check::Failed(run.word, is_member);
                    }
                    run if run.verdict() == VerdictKind::Unknown => return Check::Open,
                    _ => {}
                }
            }
            return Check::Passed { is_proved: false };
        };
        // Length 12 has too many words in a dense language.
        let required = (self.counterexample.length + 3)
            .max(self.demands.listed.saturating_sub(1).clamp(9, 12));
        let run = |required, spare, time| {
            let (limits, budget) =
                (Limits::new(required, spare).on_one_thread(), self.clock.share(time));
            Comparer::new(mended, reference, &limits, &budget).ok().map(|mut it| it.run(tested))
        };
        let further = vec![
            ((2 * self.counterexample.length).max(14), TIME_FOR_LONGER_WORDS),
            (4 * required + 30, MOMENT),
        ];
        let first = run(required, Vec::new(), time);
        let last = match &first {
            Some(found) if found.holds() => run(required, further, TIME_FOR_LONGER_WORDS),
            _ => None,
        };
        // A further repair is not worth a check that was cut short.
        let is_hurried = self.clock.check().is_err() && !self.found.is_empty();
        let is_settled = !is_hurried && first.as_ref().is_some_and(|found| found.holds());
        let is_proved = first.iter().chain(&last).any(|found| found.no_extra_words);
        match first.into_iter().chain(last).find_map(|found| found.counterexample) {
            Some(found) => Check::Failed(found.own, found.problem == Problem::Missing),
            None if is_settled => Check::Passed { is_proved },
            None => Check::Open,
        }
    }
}

enum Check {
    Passed {
        is_proved: bool,
    },
    /// On this word, in the mended file's symbols, and whether it is a member.
    Failed(Option<Word>, bool),
    Open,
}
