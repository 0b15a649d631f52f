//! Runs a test string, and remembers runs for as long as the grammar stays the same.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use grammar_engines::{
    Attempt, Budget, Chart, Decider, Decision, Derivation, Doubt, Engine, Exhausted, Strategy,
    Symbol, Verdict,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use tracing::{debug, debug_span};
use web_time::Instant;

use super::{Split, Terminals, Test, reasons};
use crate::analysis::Analysis;
use crate::diagnostics::Diagnostic;
use crate::model::Model;
use crate::names::Names;
use crate::phrase::shown_word;

const CHART_TIME: Duration = Duration::from_secs(1);

/// A verdict without its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum VerdictKind {
    /// The word has a checked derivation.
    Accepted,
    /// It is proved that the word has none.
    Rejected,
    /// There is no proof either way.
    Unknown,
}

impl VerdictKind {
    /// In lower case, as in JSON.
    pub fn name(self) -> &'static str {
        match self {
            VerdictKind::Accepted => "accepted",
            VerdictKind::Rejected => "rejected",
            VerdictKind::Unknown => "unknown",
        }
    }
}

/// The answer for one test string.
#[derive(Clone, Debug)]
pub struct Run {
    verdict: VerdictKind,
    /// `None` if no engine came to run.
    pub engine: Option<Engine>,
    /// Why, as a clause that starts in lower case.
    pub reason: String,
    /// By the wall clock.
    pub elapsed: Duration,
    /// The part of the budget that ran out, if one did.
    pub exhausted: Option<Exhausted>,
    /// The terminals of the test string, if it could be split into them.
    pub word: Option<Vec<Symbol>>,
    /// The checked derivation of an accepted word.
    pub derivation: Option<Derivation>,
    /// What the engine worked with.
    pub chart: Chart,
    /// The engines that ran, for how long, and why each stopped.
    pub attempts: Vec<Attempt>,
}

impl Run {
    fn without_engine(verdict: VerdictKind, reason: String) -> Self {
        let (engine, elapsed, exhausted, word, derivation, chart, attempts) = Default::default();
        Run { verdict, engine, reason, elapsed, exhausted, word, derivation, chart, attempts }
    }

    /// Whether the word is in the language.
    pub fn verdict(&self) -> VerdictKind {
        self.verdict
    }

    /// Whether the clock or a cancellation ended the run, so that another try may give a verdict.
    pub fn was_cut_short(&self) -> bool {
        matches!(self.exhausted, Some(Exhausted::Time | Exhausted::Cancelled))
    }

    /// Drops the word, the derivation and the chart, which may be huge.
    pub fn into_summary(self) -> Run {
        Run { word: None, derivation: None, chart: Chart::default(), ..self }
    }

    /// The engine's name, or `none`.
    pub fn engine_name(&self) -> &'static str {
        self.engine.map_or("none", Engine::name)
    }

    /// As in `cyk, 0.25 ms`.
    pub fn effort(&self) -> String {
        let time = match self.elapsed.as_secs_f64() * 1000.0 {
            millis @ ..10.0 => format!("{millis:.2} ms"),
            millis @ ..1000.0 => format!("{millis:.0} ms"),
            millis => format!("{:.1} s", millis / 1000.0),
        };
        format!("{}, {time}", self.engine.map_or("no engine", Engine::name))
    }

    /// The reason, with a capital and a full stop.
    pub fn reason_sentence(&self) -> String {
        let mut characters = self.reason.chars();
        characters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(characters)
            .chain(['.'])
            .collect()
    }
}

/// All that verdicts depend on. It outlives edits that leave the grammar as it is.
pub(crate) struct Language {
    pub(crate) decider: Decider,
    pub(crate) terminals: Terminals,
    names: Names,
    empty_names: Vec<String>,
    runs: Mutex<FxHashMap<String, Arc<Run>>>,
}

impl Language {
    pub(crate) fn new(model: &Model) -> Option<Self> {
        Some(Language {
            decider: Decider::new(model.grammar.clone()).ok()?,
            terminals: Terminals::new(model),
            names: model.names.clone(),
            empty_names: model.empty_names.clone(),
            runs: Mutex::default(),
        })
    }

    pub(crate) fn is_that_of(&self, model: &Model) -> bool {
        *self.decider.grammar() == model.grammar
            && self.names == model.names
            && self.empty_names == model.empty_names
    }

    fn runs(&self) -> MutexGuard<'_, FxHashMap<String, Arc<Run>>> {
        self.runs.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn forget_runs_except(&self, tests: &[Test]) {
        let words: FxHashSet<&String> = tests.iter().map(|test| &test.word).collect();
        self.runs().retain(|word, _| words.contains(word));
    }
}

impl Analysis {
    /// Decides a test string, by the given engine or else automatically.
    pub fn run(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.run_with(word, Strategy::new(engine), budget)
    }

    /// As [`Analysis::run`], with a say in where the engines run.
    pub fn run_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        let _span = debug_span!("run", word = shown_word(word, 40)).entered();
        let started = Instant::now();
        let Some(language) = &self.language else {
            return Run::without_engine(VerdictKind::Unknown, self.why_not_runnable());
        };
        let run = match language.terminals.split(word) {
            Split::Invalid(problem) => Run::without_engine(VerdictKind::Unknown, problem),
            Split::Foreign { piece, within } => Run {
                engine: strategy.engine.or_else(|| Engine::matching(&self.model.grammar)),
                ..Run::without_engine(VerdictKind::Rejected, reasons::foreign(&piece, &within))
            },
            Split::Word(word) => {
                let word = word.expand();
                let decision = language.decider.decide_with(&word, strategy, budget);
                let reason = reasons::explain(&self.model, &word, &decision, budget);
                debug!("{}", reasons::grounds(&decision));
                let Decision { outcome, attempts, .. } = decision;
                let (verdict, derivation, exhausted) = match outcome.verdict {
                    Verdict::Accepted(derivation) => {
                        (VerdictKind::Accepted, Some(derivation), None)
                    }
                    Verdict::Rejected(_) => (VerdictKind::Rejected, None, None),
                    Verdict::Unknown(Doubt::Exhausted(part)) => {
                        (VerdictKind::Unknown, None, Some(part))
                    }
                    Verdict::Unknown(_) => (VerdictKind::Unknown, None, None),
                };
                let (engine, chart) = (outcome.engine, outcome.chart);
                Run {
                    engine,
                    exhausted,
                    word: Some(word),
                    derivation,
                    chart,
                    attempts,
                    ..Run::without_engine(verdict, reason)
                }
            }
        };
        if run.attempts.is_empty() {
            debug!("no engine had to run");
        }
        Run { elapsed: started.elapsed(), ..run }
    }

    /// As [`Analysis::run`], for those who will show the chart. If another engine answers first,
    /// the matching one gets a little time to fill its chart.
    pub fn run_charted(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.run_charted_with(word, Strategy::new(engine), budget)
    }

    /// As [`Analysis::run_charted`], with a say in where the engines run.
    pub fn run_charted_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        let run = self.run_with(word, strategy, budget);
        let matching = Engine::matching(&self.model.grammar);
        if !run.chart.pages.is_empty() || !run.chart.tables.is_empty() || run.engine == matching {
            return run;
        }
        let mut charting = strategy;
        charting.engine = matching;
        let charted = self.run_with(
            word,
            charting,
            &Budget { time: budget.time.min(CHART_TIME), ..budget.clone() },
        );
        // The chart marks the items of its own engine's derivation, so that one is shown.
        match charted.verdict == VerdictKind::Accepted && strategy.engine.is_none() {
            true => charted,
            false => Run { chart: charted.chart, ..run },
        }
    }

    fn why_not_runnable(&self) -> String {
        match self.diagnostics().iter().find(|diagnostic| diagnostic.code.stops_tests()) {
            Some(error) => {
                let line = self.lines().line_of(error.span.start) + 1;
                format!("not run, because of the error on line {line}: {}", error.title)
            }
            None => "not run, because the grammar is malformed".to_owned(),
        }
    }

    /// The run that was remembered for a test string of this very grammar.
    pub fn remembered(&self, word: &str) -> Option<Arc<Run>> {
        self.language.as_ref()?.runs().get(word).cloned()
    }

    /// The `test-failed` diagnostics of the remembered runs.
    pub fn test_failures(&self) -> impl Iterator<Item = Diagnostic> {
        self.tests().iter().filter_map(|test| test.failure(&*self.remembered(&test.word)?))
    }

    /// Keeps a run, without its chart, which may be huge. A cancelled run is not kept, and an
    /// unknown does not replace a verdict or an unknown that took longer.
    pub fn remember(&self, word: &str, run: Run) -> Arc<Run> {
        let run = Arc::new(Run { chart: Chart::default(), ..run });
        if let Some(language) =
            self.language.as_ref().filter(|_| run.exhausted != Some(Exhausted::Cancelled))
        {
            let mut runs = language.runs();
            let knows_more = |known: &Arc<Run>| {
                known.verdict != VerdictKind::Unknown || known.elapsed > run.elapsed
            };
            if run.verdict != VerdictKind::Unknown || !runs.get(word).is_some_and(knows_more) {
                runs.insert(word.to_owned(), Arc::clone(&run));
            }
        }
        run
    }
}
