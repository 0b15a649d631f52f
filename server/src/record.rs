//! The JSON object for one run, shared by the command line and the language server.

use grammar_ide::blame::Suspect;
use grammar_ide::internal::slip_in;
use grammar_ide::{Analysis, Engine, Expectation, Run, Test, VerdictKind};
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct RunRecord<'a> {
    file: &'a str,
    /// Counted from 1; null for a word that is no test of the file.
    line: Option<usize>,
    word: &'a str,
    expected: Option<Expectation>,
    verdict: VerdictKind,
    engine: &'static str,
    /// The engines that ran.
    tried: Vec<&'static str>,
    reason: &'a str,
    millis: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    closest: Option<ClosestRecord<'a>>,
    /// For a `reject` test that fails.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    suspects: Vec<SuspectRecord>,
    /// Why the test string is rejected whatever the rules are.
    #[serde(skip_serializing_if = "Option::is_none")]
    slip: Option<&'a str>,
}

#[derive(Serialize)]
struct ClosestRecord<'a> {
    sentence: &'a str,
    form: Vec<&'a str>,
    steps: usize,
}

#[derive(Serialize)]
pub(crate) struct SuspectRecord {
    pub(crate) rule: String,
    /// Counted from 1.
    pub(crate) line: usize,
    score: f64,
    pub(crate) reason: String,
}

impl SuspectRecord {
    /// None, unless the run fails the test by accepting.
    pub(crate) fn all(analysis: &Analysis, test: &Test, run: &Run) -> Vec<Self> {
        if !test.is_failed_by(run) || run.verdict() != VerdictKind::Accepted {
            return Vec::new();
        }
        let model = analysis.model();
        let record = |suspect: &Suspect| SuspectRecord {
            rule: model.rule_text(suspect.rule),
            line: analysis.lines().line_of(model.source(suspect.rule).span.start) + 1,
            score: (suspect.score * 1000.0).round() / 1000.0,
            reason: suspect.reason.clone(),
        };
        analysis.suspects().iter().map(record).collect()
    }
}

impl<'a> RunRecord<'a> {
    pub(crate) fn of_word(
        file: &'a str,
        analysis: &'a Analysis,
        word: &'a str,
        run: &'a Run,
    ) -> Self {
        let names = &analysis.model().names;
        let closest = run.closest().map(|closest| ClosestRecord {
            sentence: &closest.sentence,
            form: closest.form.iter().map(|&symbol| names.name(symbol)).collect(),
            steps: closest.derivation.steps().len(),
        });
        RunRecord {
            file,
            line: None,
            word,
            expected: None,
            verdict: run.verdict(),
            engine: run.engine_name(),
            tried: run.tried().into_iter().map(Engine::name).collect(),
            reason: &run.reason,
            millis: run.elapsed.as_micros() as f64 / 1000.0,
            closest,
            suspects: Vec::new(),
            slip: None,
        }
    }

    pub(crate) fn of_test(
        file: &'a str,
        analysis: &'a Analysis,
        test: &'a Test,
        run: &'a Run,
    ) -> Self {
        let line = Some(analysis.lines().line_of(test.span.start) + 1);
        let suspects = SuspectRecord::all(analysis, test, run);
        RunRecord {
            line,
            expected: test.expected,
            suspects,
            slip: slip_in(analysis, test).map(|warning| warning.title.as_str()),
            ..Self::of_word(file, analysis, &test.word, run)
        }
    }
}
