//! What an editor keeps and shows of a verification.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_engines::Budget;
use grammar_syntax::Span;

use super::blame::{Suspect, suspect_marks, suspects_of_tests};
use super::comparer::{self, Counterexample, Limits, Problem, Verification};
use crate::document::Document;
use crate::text::phrase::{abridged, cited};
use crate::text::{Code, Diagnostic, Edit};

/// Lengths, and milliseconds. It runs after every edit, and few exercises need more.
const AFTER_AN_EDIT: [(usize, u64); 2] = [(12, 500), (100, 150)];

/// The verification that says most, of those for one grammar and statement.
#[derive(Default)]
struct Kept(Mutex<Option<Arc<Verification>>>);

fn kept(file: &Document) -> MutexGuard<'_, Option<Arc<Verification>>> {
    file.kept_with_statement.of::<Kept>().0.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn verifiable(file: &Document) -> Option<Span> {
    let stated = file.stated.as_ref().filter(|it| it.statement.is_some() && file.is_runnable());
    stated.map(|stated| stated.line)
}

pub(crate) fn kept_verification(file: &Document) -> Option<Arc<Verification>> {
    kept(file).clone()
}

pub(crate) fn prepare_verification(file: &Document, budget: &Budget) {
    if let Ok(found) = comparer::verify(file, &Limits::brief(&AFTER_AN_EDIT), budget)
        && !budget.cancel.is_cancelled()
    {
        remember_verification(file, found);
    }
}

pub(crate) fn remember_verification(file: &Document, found: Verification) -> Arc<Verification> {
    let worth = |it: &Verification| {
        (it.is_disputed, it.counterexample.as_ref().map(|it| Reverse(it.length)), it.settled)
    };
    let mut kept = kept(file);
    let found = kept.as_ref().and_then(|known| known.dispute_with(&found)).unwrap_or(found);
    let best = kept.take().filter(|known| worth(known) > worth(&found));
    Arc::clone(kept.insert(best.unwrap_or_else(|| Arc::new(found))))
}

/// The `language-differs` diagnostic of a counterexample.
fn difference_diagnostic(file: &Document, found: &Counterexample) -> Option<Diagnostic> {
    let keyword = if found.problem == Problem::Extra { "reject" } else { "accept" };
    let mut diagnostic =
        Diagnostic::new(Code::LanguageDiffers, file.stated.as_ref()?.span, found.title());
    diagnostic.help = found.explanation(&file.model);
    diagnostic.help.extend(file.statement_reading());
    let is_tested = file.test_words().iter().any(|(word, _)| Some(word) == found.own.as_ref());
    if !is_tested {
        let title = format!("Add the test `{keyword}: {}`", abridged(&found.test_string, 60));
        diagnostic = diagnostic.fix(title, [test_insertion(file, keyword, &found.test_string)]);
    }
    Some(diagnostic)
}

/// After the last test, or else at the end of the file.
fn test_insertion(file: &Document, keyword: &str, word: &str) -> Edit {
    let line_end = file.model.header.line_end;
    let (last, gap) = match file.tests().last() {
        Some(test) => (test.span.end, ""),
        None => (file.syntax.lines().last().map_or(0, |line| line.span.end), line_end),
    };
    Edit::insert(file.line_at(last).end, format!("{gap}{line_end}// {keyword}: {word}"))
}

pub(crate) fn remembered_difference(file: &Document) -> Option<Diagnostic> {
    difference_diagnostic(file, kept_verification(file)?.counterexample.as_ref()?)
}

pub(crate) fn statement_failures(file: &Document) -> Vec<Diagnostic> {
    statement_failures_beside(file, &suspects_of_tests(file))
}

pub(crate) fn statement_failures_beside(file: &Document, of_tests: &[Suspect]) -> Vec<Diagnostic> {
    let verification = kept_verification(file).filter(|_| of_tests.is_empty());
    let found = verification.as_ref().and_then(|it| it.counterexample.as_ref());
    let marks = found.map(|found| {
        suspect_marks(
            file,
            &found.suspects,
            &format!("the extra word {}", cited(found.shown(), 40)),
        )
    });
    remembered_difference(file).into_iter().chain(marks.into_iter().flatten()).collect()
}
