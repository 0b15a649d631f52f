//! The JSON object for one run, shared by the command line and the language server.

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
}

impl<'a> RunRecord<'a> {
    pub(crate) fn of_word(file: &'a str, word: &'a str, run: &'a Run) -> Self {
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
        }
    }

    pub(crate) fn of_test(
        file: &'a str,
        analysis: &Analysis,
        test: &'a Test,
        run: &'a Run,
    ) -> Self {
        let line = Some(analysis.lines().line_of(test.span.start) + 1);
        RunRecord { line, expected: test.expected, ..Self::of_word(file, &test.word, run) }
    }
}
