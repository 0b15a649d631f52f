//! Runs a test string, and remembers runs for as long as the grammar stays the same.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use grammar_engines::{
    Attempt, Budget, Chart, Decider, Decision, Derivation, Detail, Doubt, Ending, Engine,
    Exhausted, Strategy, Symbol, Verdict,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use tracing::{debug, debug_span};
use web_time::Instant;

use super::offer::Allowance;
use super::{Extension, Halt, Split, Terminals, Test, Voice, reasons};
use crate::document::Document;
use crate::model::{Model, Names};
use crate::text::phrase::{count, sentence, shown_word};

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
    pub(super) verdict: VerdictKind,
    /// The engine that gave the verdict, or the only one that failed to. `None` if none came to
    /// run, or if several ran and there is no verdict.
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
    /// Whose chart it is.
    pub(crate) extension: Option<Extension>,
    pub(super) allowed: Allowance,
    pub(super) is_disputed: bool,
    /// Set once it has been looked for.
    pub(crate) closest: OnceLock<Option<Arc<Closest>>>,
}

/// The derivation that gets closest to a word which the grammar lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Closest {
    /// Where it is stuck, with a full stop.
    pub sentence: String,
    /// The checker has replayed its steps.
    pub derivation: Derivation,
    /// Its last sentential form.
    pub form: Vec<Symbol>,
}

/// As in `0.25 ms`.
pub(crate) fn duration_text(duration: Duration) -> String {
    match duration.as_secs_f64() * 1000.0 {
        // A browser's clock ticks that slowly.
        0.0 if cfg!(target_family = "wasm") => "under 1 ms".to_owned(),
        millis @ ..10.0 => format!("{millis:.2} ms"),
        millis @ ..1000.0 => format!("{millis:.0} ms"),
        millis => format!("{:.1} s", millis / 1000.0),
    }
}

fn distinct_engines<'a>(attempts: impl Iterator<Item = &'a Attempt>) -> Vec<Engine> {
    let mut seen = FxHashSet::default();
    attempts.map(|attempt| attempt.engine).filter(|&engine| seen.insert(engine)).collect()
}

impl Run {
    fn without_engine(verdict: VerdictKind, reason: String) -> Self {
        let (engine, elapsed, exhausted, word, derivation, chart, attempts) = Default::default();
        let (extension, allowed, is_disputed) = Default::default();
        Run {
            verdict,
            engine,
            reason,
            elapsed,
            exhausted,
            word,
            derivation,
            chart,
            attempts,
            extension,
            allowed,
            is_disputed,
            closest: OnceLock::new(),
        }
    }

    /// Whether the word is in the language.
    pub fn verdict(&self) -> VerdictKind {
        self.verdict
    }

    /// Whether the clock or a cancellation ended the run, so that another try may give a verdict.
    #[doc(hidden)]
    pub fn was_cut_short(&self) -> bool {
        matches!(self.exhausted, Some(Exhausted::Time | Exhausted::Cancelled))
    }

    /// Drops the word, the derivation and the chart, which may be huge.
    pub fn into_summary(self) -> Run {
        Run { word: None, derivation: None, chart: Chart::default(), extension: None, ..self }
    }

    /// A copy of all but the chart, which may be huge.
    #[doc(hidden)]
    pub fn without_chart(&self) -> Run {
        Run {
            reason: self.reason.clone(),
            word: self.word.clone(),
            derivation: self.derivation.clone(),
            attempts: self.attempts.clone(),
            closest: self.closest.clone(),
            chart: Chart::default(),
            extension: None,
            ..*self
        }
    }

    /// The engines that ran, each once.
    pub fn tried(&self) -> Vec<Engine> {
        distinct_engines(self.attempts.iter())
    }

    /// Whether one engine accepted the word and another rejected it, which is a bug.
    pub fn is_disputed(&self) -> bool {
        self.is_disputed
    }

    /// The unknown that must stand for both runs of a word, if their verdicts are opposite.
    pub(super) fn dispute_with(&self, other: &Run) -> Option<Run> {
        let are_known = ![self.verdict, other.verdict].contains(&VerdictKind::Unknown);
        (are_known && self.verdict != other.verdict).then(|| {
            let attempts = [&self.attempts[..], &other.attempts].concat();
            let unknown =
                Run::without_engine(VerdictKind::Unknown, reasons::disagreement(&attempts));
            Run { elapsed: self.elapsed + other.elapsed, attempts, is_disputed: true, ..unknown }
        })
    }

    /// The engine's name, or `none`.
    #[doc(hidden)]
    pub fn engine_name(&self) -> &'static str {
        self.engine.map_or("none", Engine::name)
    }

    /// As in `cyk, 0.25 ms`.
    #[doc(hidden)]
    pub fn effort(&self) -> String {
        let who = match (self.engine, self.tried().len()) {
            (Some(engine), _) => engine.name().to_owned(),
            (None, 0) => "no engine".to_owned(),
            (None, several) => count(several, "engine"),
        };
        format!("{who}, {}", duration_text(self.elapsed))
    }

    /// The reason, with a capital and a full stop.
    #[doc(hidden)]
    pub fn reason_sentence(&self) -> String {
        sentence(&self.reason)
    }

    /// How close the grammar gets to a rejected word, once [`Analysis::find_closest`](crate::Analysis::find_closest) has found it.
    pub fn closest(&self) -> Option<&Closest> {
        self.closest.get()?.as_deref()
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

impl Document {
    pub(crate) fn run(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.run_with(word, Strategy::new(engine), budget)
    }

    pub(crate) fn run_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        self.run_in_voice(word, strategy, budget, Voice::AUTHOR)
    }

    pub(crate) fn run_in_voice(
        &self,
        word: &str,
        strategy: Strategy,
        budget: &Budget,
        voice: Voice,
    ) -> Run {
        let _span = debug_span!("run", word = shown_word(word, 40)).entered();
        let started = Instant::now();
        let Some(language) = &self.language else {
            return Run::without_engine(VerdictKind::Unknown, self.why_not_runnable());
        };
        let (mut charting, mut halt) = (None, None);
        let run = match language.terminals.split(word) {
            Split::Invalid(problem) => Run::without_engine(VerdictKind::Unknown, problem),
            Split::Foreign { piece, within } => {
                Run::without_engine(VerdictKind::Rejected, reasons::foreign(&piece, &within, voice))
            }
            Split::Word(word) => {
                let word = word.expand();
                let decision = language.decider.decide_with(&word, strategy, budget);
                let reason = reasons::explain(&self.model, &word, &decision, budget, voice);
                debug!("{}", reasons::grounds(&decision));
                halt = Halt::of(&decision);
                let Decision { outcome, attempts, detail, .. } = decision;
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
                let is_disputed = detail == Some(Detail::Disagreement);
                let has_run_out = |own: &&Attempt| matches!(own.ending, Ending::Exhausted(_));
                let engine = match distinct_engines(attempts.iter().filter(has_run_out))[..] {
                    _ if attempts.is_empty() || is_disputed => None,
                    _ if exhausted.is_none() => outcome.engine,
                    [only] => Some(only),
                    _ => None,
                };
                charting = outcome.engine;
                Run {
                    engine,
                    is_disputed,
                    exhausted,
                    word: Some(word),
                    derivation,
                    chart: outcome.chart,
                    attempts,
                    ..Run::without_engine(verdict, reason)
                }
            }
        };
        if run.attempts.is_empty() {
            debug!("no engine had to run");
        }
        let run = Run { elapsed: started.elapsed(), allowed: Allowance::of(budget), ..run };
        let matching = || Engine::matching(&self.model.grammar);
        let extension = charting.and_then(|engine| Extension::of(&run, engine, halt, matching));
        Run { extension, ..run }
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

    pub(crate) fn remembered(&self, word: &str) -> Option<Arc<Run>> {
        self.language.as_ref()?.runs().get(word).cloned()
    }

    pub(crate) fn remember(&self, word: &str, run: Run) -> Arc<Run> {
        let mut run = Arc::new(Run { chart: Chart::default(), extension: None, ..run });
        if let Some(language) =
            self.language.as_ref().filter(|_| run.exhausted != Some(Exhausted::Cancelled))
        {
            let mut runs = language.runs();
            if let Some(known) = runs.get(word) {
                if let Some(closest) = known.closest.get().filter(|_| known.verdict == run.verdict)
                {
                    run.closest.get_or_init(|| closest.clone());
                }
                let disputed = known.is_disputed.then(|| Arc::clone(known));
                run = disputed.or_else(|| known.dispute_with(&run).map(Arc::new)).unwrap_or(run);
            }
            let knows_more = |known: &Arc<Run>| {
                known.verdict != VerdictKind::Unknown || known.elapsed > run.elapsed
            };
            let is_telling = run.verdict != VerdictKind::Unknown || run.is_disputed;
            if is_telling || !runs.get(word).is_some_and(knows_more) {
                runs.insert(word.to_owned(), Arc::clone(&run));
            }
        }
        run
    }
}
