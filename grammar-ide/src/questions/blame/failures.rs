//! Blame for a file's failing tests. It is worked out on request, and kept with the runs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use grammar_engines::Budget;

use super::super::kept_verification::statement_failures_beside;
use super::{Suspect, closest_by, spectrum, suspects_sentence};
use crate::document::Document;
use crate::document::runs::{Expectation, Run, Split, Test, VerdictKind};
use crate::text::phrase::sentence;
use crate::text::{Code, Diagnostic};

/// Of each expectation.
const MOST_WORDS: usize = 40;
const LONGEST_WORD: usize = 1000;

/// The suspects of one grammar, and a hash of the tests that they were found from.
#[derive(Default)]
struct KeptSuspects(Mutex<Option<(u64, Arc<[Suspect]>)>>);

impl KeptSuspects {
    fn lock(&self) -> MutexGuard<'_, Option<(u64, Arc<[Suspect]>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Of the tests' words and expectations.
#[derive(Default)]
struct TestsHash(OnceLock<u64>);

pub(crate) fn find_closest(file: &Document, run: &Run, budget: &Budget) -> bool {
    let (Some(language), Some(word)) = (&file.language, &run.word) else { return false };
    if run.verdict() != VerdictKind::Rejected || run.closest.get().is_some() {
        return false;
    }
    let found = closest_by(&language.decider, &file.model, word, budget).map(Arc::new);
    let is_news = found.is_some();
    !budget.cancel.is_cancelled() && run.closest.set(found).is_ok() && is_news
}

pub(crate) fn find_blame(file: &Document, test: &Test, run: &Run, budget: &Budget) -> bool {
    match run.verdict() {
        _ if !test.is_failed_by(run) => false,
        VerdictKind::Accepted => find_suspects(file, test, budget),
        VerdictKind::Rejected | VerdictKind::Unknown => find_closest(file, run, budget),
    }
}

fn find_suspects(file: &Document, failed: &Test, budget: &Budget) -> bool {
    let Some(language) = file.language.as_ref().filter(|_| kept_suspects(file).is_none()) else {
        return false;
    };
    let words = |expected: Expectation| {
        let mut tests = Vec::new();
        for test in file.tests().iter().filter(|test| test.expected == Some(expected)) {
            let known = file.remembered(&test.word).map(|run| run.verdict());
            let is_sure = test == failed || known == Some(VerdictKind::Accepted);
            // A right word that is missing still shows what the wrong ones should have been.
            let may_count = known.is_none() || expected == Expectation::Accept;
            tests.extend((is_sure || may_count).then_some((!is_sure, &test.word)));
        }
        tests.sort_by_key(|&(is_doubtful, word)| (is_doubtful, word.len()));
        let symbols = |(_, word): (bool, &String)| match language.terminals.split(word) {
            Split::Word(word) => Some(word.expand()).filter(|word| word.len() <= LONGEST_WORD),
            Split::Foreign { .. } | Split::Invalid(_) => None,
        };
        Vec::from_iter(tests.into_iter().take(MOST_WORDS).filter_map(symbols))
    };
    let (wrong, right) = (words(Expectation::Reject), words(Expectation::Accept));
    let found = spectrum::suspects(&language.decider, &file.model, &wrong, &right, budget);
    if budget.cancel.is_cancelled() {
        return false;
    }
    let is_news = !found.is_empty();
    *file.kept_with_grammar.of::<KeptSuspects>().lock() = Some((hash_of_tests(file), found.into()));
    is_news
}

fn hash_of_tests(file: &Document) -> u64 {
    *file.kept_with_version.of::<TestsHash>().0.get_or_init(|| {
        let mut hasher = DefaultHasher::new();
        for test in file.tests() {
            (&test.word, test.expected.map(|own| own == Expectation::Accept)).hash(&mut hasher);
        }
        hasher.finish()
    })
}

fn kept_suspects(file: &Document) -> Option<Arc<[Suspect]>> {
    let (hash, suspects) = file.kept_with_grammar.of::<KeptSuspects>().lock().clone()?;
    (hash == hash_of_tests(file)).then_some(suspects)
}

pub(crate) fn suspects_of_tests(file: &Document) -> Arc<[Suspect]> {
    kept_suspects(file).unwrap_or_default()
}

pub(crate) fn blame_sentence(file: &Document, test: &Test, run: &Run) -> Option<String> {
    blame_among(file, &suspects_of_tests(file), test, run)
}

fn blame_among(file: &Document, suspects: &[Suspect], test: &Test, run: &Run) -> Option<String> {
    match run.verdict() {
        _ if !test.is_failed_by(run) => None,
        VerdictKind::Accepted => suspects_sentence(&file.model, suspects),
        VerdictKind::Rejected | VerdictKind::Unknown => Some(run.closest()?.sentence.clone()),
    }
}

/// The failed tests and then the statement's difference. While the grammar derives no word at all,
/// they have one cause, and the first stands for all.
pub(crate) fn all_failures(file: &Document) -> Vec<Diagnostic> {
    // Another thread may find the suspects at any moment, so a report reads them only once.
    let suspects = suspects_of_tests(file);
    let mut failures = test_failures_among(file, &suspects);
    failures.extend(statement_failures_beside(file, &suspects));
    failures.truncate(if file.derives_nothing { 1 } else { usize::MAX });
    failures
}

/// The failed tests, which name these suspects, and a `suspect-rule` diagnostic for each of those.
pub(crate) fn test_failures_among(file: &Document, suspects: &[Suspect]) -> Vec<Diagnostic> {
    let failures = file.tests().iter().filter_map(|test| {
        let run = file.remembered(&test.word)?;
        let mut failure = test.failure(&run)?;
        failure.help.extend(blame_among(file, suspects, test, &run));
        Some(failure)
    });
    failures.chain(suspect_marks(file, suspects, "a `reject` test that fails")).collect()
}

pub(crate) fn suspect_marks(
    file: &Document,
    suspects: &[Suspect],
    offence: &str,
) -> Vec<Diagnostic> {
    let mark = |(place, suspect): (usize, &Suspect)| {
        let title = format!(
            "{} {} for {offence}",
            super::wording::rule(&file.model, suspect.rule),
            if place == 0 { "is the first suspect" } else { "is also a suspect" },
        );
        let help = sentence(&suspect.reason);
        Diagnostic::new(Code::SuspectRule, file.model.source(suspect.rule).span, title).help(help)
    };
    suspects.iter().enumerate().map(mark).collect()
}

pub(crate) fn test_failures(file: &Document) -> impl Iterator<Item = Diagnostic> {
    test_failures_among(file, &suspects_of_tests(file)).into_iter()
}
