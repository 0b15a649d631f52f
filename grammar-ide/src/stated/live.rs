//! What an editor keeps and shows of a verification.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use grammar_engines::Budget;
use grammar_syntax::Span;

use super::{Counterexample, Problem, Verification};
use crate::analysis::Analysis;
use crate::blame::Suspect;
use crate::comparer::Limits;
use crate::diagnostics::{Code, Diagnostic, Edit, Fix};
use crate::phrase::{abridged, cited};

/// Lengths, and milliseconds. It runs after every edit, and few exercises need more.
const AFTER_AN_EDIT: [(usize, u64); 2] = [(12, 500), (100, 150)];

/// What has been worked out about one version of a file.
#[derive(Default)]
pub(crate) struct Findings {
    /// Shared by the versions that have the same grammar and statement.
    verification: Arc<Mutex<Option<Arc<Verification>>>>,
    pub(super) repairs: OnceLock<Vec<Fix>>,
}

impl Analysis {
    /// Takes over what was found for an earlier version of the same grammar.
    pub(crate) fn inherit_findings(&mut self, earlier: &Analysis) {
        if self.statement().is_ok_and(|own| earlier.statement() == Ok(own)) {
            self.findings.verification = Arc::clone(&earlier.findings.verification);
        }
    }

    /// The `%language` line, if both it and the grammar can be read.
    pub fn verifiable(&self) -> Option<Span> {
        let stated = self.stated.as_ref().filter(|it| it.statement.is_some() && self.is_runnable());
        stated.map(|stated| stated.line)
    }

    /// The verification that was remembered for this very grammar and statement.
    pub fn verification(&self) -> Option<Arc<Verification>> {
        self.findings.verification.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Verifies briefly, on the calling thread alone, and remembers the result unless cancelled.
    pub fn prepare_verification(&self, budget: &Budget) {
        if let Ok(found) = self.verify(&Limits::brief(&AFTER_AN_EDIT), budget)
            && !budget.cancel.is_cancelled()
        {
            self.remember_verification(found);
        }
    }

    /// Keeps a verification, unless one that says more is known. Returns the one that is kept.
    pub fn remember_verification(&self, found: Verification) -> Arc<Verification> {
        let worth = |it: &Verification| {
            (it.is_disputed, it.counterexample.as_ref().map(|it| Reverse(it.length)), it.settled)
        };
        let mut kept = self.findings.verification.lock().unwrap_or_else(PoisonError::into_inner);
        let found = kept.as_ref().and_then(|known| known.dispute_with(&found)).unwrap_or(found);
        let best = kept.take().filter(|known| worth(known) > worth(&found));
        Arc::clone(kept.insert(best.unwrap_or_else(|| Arc::new(found))))
    }

    /// The `language-differs` diagnostic of a counterexample.
    fn difference(&self, found: &Counterexample) -> Option<Diagnostic> {
        let keyword = if found.problem == Problem::Extra { "reject" } else { "accept" };
        let mut diagnostic =
            Diagnostic::new(Code::LanguageDiffers, self.stated.as_ref()?.span, found.title());
        diagnostic.help = found.explanation(&self.model);
        diagnostic.help.extend(self.statement_reading());
        let is_tested = self.test_words().iter().any(|(word, _)| Some(word) == found.own.as_ref());
        if !is_tested {
            let title = format!("Add the test `{keyword}: {}`", abridged(&found.test_string, 60));
            diagnostic = diagnostic.fix(title, [self.test_insertion(keyword, &found.test_string)]);
        }
        Some(diagnostic)
    }

    /// After the last test, or else at the end of the file.
    fn test_insertion(&self, keyword: &str, word: &str) -> Edit {
        let line_end = self.model.header.line_end;
        let (last, gap) = match self.tests().last() {
            Some(test) => (test.span.end, ""),
            None => (self.syntax.lines().last().map_or(0, |line| line.span.end), line_end),
        };
        Edit::insert(self.line_at(last).end, format!("{gap}{line_end}// {keyword}: {word}"))
    }

    /// The diagnostic of the remembered verification, if that found a difference.
    pub fn remembered_difference(&self) -> Option<Diagnostic> {
        self.difference(self.verification()?.counterexample.as_ref()?)
    }

    /// That diagnostic, and a `suspect-rule` for each of its suspects, unless the tests have theirs.
    pub fn statement_failures(&self) -> Vec<Diagnostic> {
        self.statement_failures_beside(&self.suspects())
    }

    pub(crate) fn statement_failures_beside(&self, of_tests: &[Suspect]) -> Vec<Diagnostic> {
        let verification = self.verification().filter(|_| of_tests.is_empty());
        let found = verification.as_ref().and_then(|it| it.counterexample.as_ref());
        let marks = found.map(|found| {
            self.marks(&found.suspects, &format!("the extra word {}", cited(found.shown(), 40)))
        });
        self.remembered_difference().into_iter().chain(marks.into_iter().flatten()).collect()
    }
}
