//! Blame for a file's failing tests. It is worked out on request, and kept with the runs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_engines::Budget;

use super::{Suspect, closest_by, spectrum, suspects_sentence};
use crate::analysis::Analysis;
use crate::diagnostics::{Code, Diagnostic};
use crate::phrase::sentence;
use crate::sorting::Arrange;
use crate::testing::{Expectation, Run, Split, Test, VerdictKind};

/// Of each expectation.
const MOST_WORDS: usize = 40;
const LONGEST_WORD: usize = 1000;

/// The suspects of one grammar, and a hash of the tests that they were found from.
#[derive(Default)]
pub(crate) struct KeptSuspects(Mutex<Option<(u64, Arc<[Suspect]>)>>);

impl KeptSuspects {
    fn lock(&self) -> MutexGuard<'_, Option<(u64, Arc<[Suspect]>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Analysis {
    /// Gives a run of this grammar its [`Run::closest`], if it was rejected. Says whether that is
    /// news.
    pub fn find_closest(&self, run: &Run, budget: &Budget) -> bool {
        let (Some(language), Some(word)) = (&self.language, &run.word) else { return false };
        if run.verdict() != VerdictKind::Rejected || run.closest.get().is_some() {
            return false;
        }
        let found = closest_by(&language.decider, &self.model, word, budget).map(Arc::new);
        let is_news = found.is_some();
        !budget.cancel.is_cancelled() && run.closest.set(found).is_ok() && is_news
    }

    /// If the run fails the test, finds the closest derivation or the [suspects](Self::suspects).
    /// Says whether that is news.
    pub fn find_blame(&self, test: &Test, run: &Run, budget: &Budget) -> bool {
        match run.verdict() {
            _ if !test.is_failed_by(run) => false,
            VerdictKind::Accepted => self.find_suspects(test, budget),
            VerdictKind::Rejected | VerdictKind::Unknown => self.find_closest(run, budget),
        }
    }

    fn find_suspects(&self, failed: &Test, budget: &Budget) -> bool {
        let Some(language) = self.language.as_ref().filter(|_| self.kept_suspects().is_none())
        else {
            return false;
        };
        let words = |expected: Expectation| {
            let mut tests = Vec::new();
            for test in self.tests().iter().filter(|test| test.expected == Some(expected)) {
                let known = self.remembered(&test.word).map(|run| run.verdict());
                let is_sure = test == failed || known == Some(VerdictKind::Accepted);
                // A right word that is missing still shows what the wrong ones should have been.
                let may_count = known.is_none() || expected == Expectation::Accept;
                tests.extend((is_sure || may_count).then_some((!is_sure, &test.word)));
            }
            tests.arrange_by_key(|&(is_doubtful, word)| (is_doubtful, word.len()));
            let symbols = |(_, word): (bool, &String)| match language.terminals.split(word) {
                Split::Word(word) => Some(word.expand()).filter(|word| word.len() <= LONGEST_WORD),
                Split::Foreign { .. } | Split::Invalid(_) => None,
            };
            Vec::from_iter(tests.into_iter().take(MOST_WORDS).filter_map(symbols))
        };
        let (wrong, right) = (words(Expectation::Reject), words(Expectation::Accept));
        let found = spectrum::suspects(&language.decider, &self.model, &wrong, &right, budget);
        if budget.cancel.is_cancelled() {
            return false;
        }
        let is_news = !found.is_empty();
        *language.suspects.lock() = Some((self.hash_of_tests(), found.into()));
        is_news
    }

    fn hash_of_tests(&self) -> u64 {
        *self.tests_hash.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            for test in self.tests() {
                (&test.word, test.expected.map(|own| own == Expectation::Accept)).hash(&mut hasher);
            }
            hasher.finish()
        })
    }

    fn kept_suspects(&self) -> Option<Arc<[Suspect]>> {
        let (hash, suspects) = self.language.as_ref()?.suspects.lock().clone()?;
        (hash == self.hash_of_tests()).then_some(suspects)
    }

    /// The rules under suspicion for the `reject` tests that fail, once [`Self::find_blame`] has
    /// been called for one of them.
    pub fn suspects(&self) -> Arc<[Suspect]> {
        self.kept_suspects().unwrap_or_default()
    }

    /// Where the grammar is wrong, in a sentence, if the run fails the test and that has been found.
    pub fn blame(&self, test: &Test, run: &Run) -> Option<String> {
        self.blame_among(&self.suspects(), test, run)
    }

    fn blame_among(&self, suspects: &[Suspect], test: &Test, run: &Run) -> Option<String> {
        match run.verdict() {
            _ if !test.is_failed_by(run) => None,
            VerdictKind::Accepted => suspects_sentence(&self.model, suspects),
            VerdictKind::Rejected | VerdictKind::Unknown => Some(run.closest()?.sentence.clone()),
        }
    }

    /// [`Self::test_failures`] and then [`Self::statement_failures`], as one report. While the
    /// grammar derives no word at all, they have one cause, and the first stands for all.
    #[doc(hidden)]
    pub fn failures(&self) -> Vec<Diagnostic> {
        // Another thread may find the suspects at any moment, so a report reads them only once.
        let suspects = self.suspects();
        let mut failures = self.test_failures_among(&suspects);
        failures.extend(self.statement_failures_beside(&suspects));
        failures.truncate(if self.derives_nothing { 1 } else { usize::MAX });
        failures
    }

    /// The failed tests, which name these suspects, and a `suspect-rule` diagnostic for each of those.
    pub(crate) fn test_failures_among(&self, suspects: &[Suspect]) -> Vec<Diagnostic> {
        let failures = self.tests().iter().filter_map(|test| {
            let run = self.remembered(&test.word)?;
            let mut failure = test.failure(&run)?;
            failure.help.extend(self.blame_among(suspects, test, &run));
            Some(failure)
        });
        failures.chain(self.marks(suspects, "a `reject` test that fails")).collect()
    }

    pub(crate) fn marks(&self, suspects: &[Suspect], offence: &str) -> Vec<Diagnostic> {
        let mark = |(place, suspect): (usize, &Suspect)| {
            let title = format!(
                "{} {} for {offence}",
                super::wording::rule(&self.model, suspect.rule),
                if place == 0 { "is the first suspect" } else { "is also a suspect" },
            );
            let help = sentence(&suspect.reason);
            Diagnostic::new(Code::SuspectRule, self.model.source(suspect.rule).span, title)
                .help(help)
        };
        suspects.iter().enumerate().map(mark).collect()
    }
}
