//! Runs the algorithm that matches a grammar, for its chart, after any engine has given the verdict.

use std::time::Duration;

use grammar_engines::{
    Budget, Decision, Derivation, Detail, Ending, Engine, Exhausted, Proof, Strategy, Symbol,
    Verdict,
};

use super::offer::{Allowance, Offer};
use super::{Run, VerdictKind};
use crate::document::Document;

const CHART_TIME: Duration = Duration::from_secs(1);

/// The part that the engine of a run's chart has played.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub(crate) engine: Engine,
    pub(crate) ending: Ending,
    pub(crate) elapsed: Duration,
    pub(crate) reason: String,
    /// Its own derivation, if the run has none.
    pub(crate) derivation: Option<Derivation>,
    pub(crate) halt: Option<Halt>,
    allowed: Allowance,
}

/// Where a table-driven parser cannot go on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Halt {
    /// How many symbols it has read.
    pub(crate) position: usize,
    /// The leftmost symbol of what is left of its form.
    pub(crate) due: Option<Symbol>,
}

impl Halt {
    pub(super) fn of(decision: &Decision) -> Option<Self> {
        let Verdict::Rejected(Proof::Stuck { position }) = decision.outcome.verdict else {
            return None;
        };
        let due = match decision.detail {
            Some(Detail::StuckOn { due }) => Some(due),
            _ => None,
        };
        Some(Halt { position, due })
    }
}

impl Extension {
    /// For a run whose chart is that of `engine`, if the chart or the engine is worth showing.
    pub(super) fn of(
        run: &Run,
        engine: Engine,
        halt: Option<Halt>,
        matching: impl Fn() -> Option<Engine>,
    ) -> Option<Self> {
        let has_chart = !run.chart.pages.is_empty() || !run.chart.tables.is_empty();
        let attempt = run.attempts.iter().rfind(|attempt| attempt.engine == engine)?;
        (has_chart || Some(engine) == matching()).then(|| Extension {
            engine,
            ending: attempt.ending,
            elapsed: if run.engine == Some(engine) { run.elapsed } else { attempt.time },
            reason: run.reason.clone(),
            derivation: None,
            halt,
            allowed: run.allowed,
        })
    }
}

impl Run {
    /// What to offer the algorithm of the chart, if it ran out. `full` is the user's budget.
    #[doc(hidden)]
    pub fn larger_chart_budget(&self, full: &Budget) -> Option<Offer> {
        let extension = self.extension.as_ref()?;
        let Ending::Exhausted(part) = extension.ending else { return None };
        extension.allowed.enlarged(part, full)
    }
}

impl Document {
    pub(crate) fn run_charted(&self, word: &str, engine: Option<Engine>, budget: &Budget) -> Run {
        self.run_charted_with(word, Strategy::new(engine), budget)
    }

    pub(crate) fn run_charted_with(&self, word: &str, strategy: Strategy, budget: &Budget) -> Run {
        let run = self.run_with(word, strategy, budget);
        let little = Budget { time: budget.time.min(CHART_TIME), ..budget.clone() };
        self.charted(word, &run, strategy, &little).unwrap_or(run)
    }

    pub(crate) fn charted(
        &self,
        word: &str,
        run: &Run,
        strategy: Strategy,
        budget: &Budget,
    ) -> Option<Run> {
        if run.attempts.is_empty()
            || run.is_disputed()
            || run.exhausted == Some(Exhausted::Cancelled)
        {
            return None;
        }
        let mut charting = strategy;
        charting.engine = Engine::matching(&self.model.grammar);
        let is_wanted =
            |own: &&Extension| strategy.engine.is_some() || Some(own.engine) == charting.engine;
        if let Some(own) = run.extension.as_ref().filter(is_wanted) {
            let Ending::Exhausted(part) = own.ending else { return None };
            own.allowed.is_less_than(budget, part).then_some(())?;
            charting.engine = Some(own.engine);
        }
        let is_free = strategy.engine.is_none() || strategy.engine == charting.engine;
        Some(combined(run, self.run_with(word, charting, budget), is_free))
    }
}

/// The first verdict stands. `may_decide` lets the second run give one where the first has none.
fn combined(first: &Run, second: Run, may_decide: bool) -> Run {
    if let Some(disputed) = first.dispute_with(&second) {
        return disputed;
    }
    if may_decide
        && first.verdict() == VerdictKind::Unknown
        && second.verdict() != VerdictKind::Unknown
    {
        return second;
    }
    let derivation = second.derivation.filter(|_| first.derivation.is_none());
    let extension = second.extension.map(|own| Extension { derivation, ..own });
    Run { chart: second.chart, extension, ..first.without_chart() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::views::Lesson;

    /// No engine is known to be wrong, so the two runs are of different words.
    fn opposite_runs() -> (Document, Run, Run) {
        let analysis = Document::new("S -> a B\na B -> a b\n// accept: ab".to_owned());
        let run = |word, engine| analysis.run(word, Some(engine), &Budget::default());
        let (yes, no) = (run("ab", Engine::Saturation), run("ba", Engine::VersionedCyk));
        (analysis, yes, no)
    }

    #[test]
    fn a_chart_that_disagrees_leaves_no_verdict() {
        let (analysis, yes, no) = opposite_runs();
        let run = combined(&yes, no, true);
        assert_eq!((run.verdict(), run.engine), (VerdictKind::Unknown, None));
        assert!(run.reason.starts_with("`saturation` accepts it and `versioned-cyk` rejects it"));
        assert!(run.reason.contains("report") && run.derivation.is_none());
        assert_eq!(Lesson::new(analysis.model(), &run, &Budget::default()).pages(), 0);
    }

    #[test]
    fn a_disagreement_with_a_remembered_run_is_never_forgotten() {
        let (analysis, yes, no) = opposite_runs();
        analysis.remember("ab", yes.clone());
        assert!(analysis.remember("ab", no).is_disputed());
        assert!(analysis.remember("ab", yes).is_disputed());
        assert_eq!(analysis.remembered("ab").unwrap().verdict(), VerdictKind::Unknown);
    }
}
