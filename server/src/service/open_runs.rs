//! The runs that an editor is showing, kept so that it can ask for any step or page of them.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use grammar_ide::views::{DerivationView, Lesson, MOST_STEPS, Part, Picture, PictureFormat};
use grammar_ide::{Analysis, Budget, Engine, Run, Strategy};
use lsp_types::{ExecuteCommandParams, Url};
use serde::Deserialize;
use serde_json::{Value, json};

use super::arguments;
use super::commands::{publish, record};
use super::settings::Limits;
use crate::host::{Error, Job, Result, Session, Snapshot};

const SHOW_STEPS: &str = "kuroda.showSteps";
const SHOW_PAGE: &str = "kuroda.showPage";
const EXPORT_RUN: &str = "kuroda.exportRun";
pub(crate) const ALL: &[&str] = &[SHOW_STEPS, SHOW_PAGE, EXPORT_RUN];

/// A chart can be large, and an editor shows few at a time.
const MOST_RUNS: usize = 4;
/// What the matching engine gets unasked, so that a click soon has its picture.
const FIRST_CHART_TIME: Duration = Duration::from_millis(400);

#[derive(Clone)]
pub(crate) struct OpenRun {
    pub(crate) snapshot: Arc<Snapshot>,
    pub(crate) analysis: Arc<Analysis>,
    pub(crate) word: String,
    /// The index of its test, if it is one.
    pub(crate) test: Option<usize>,
    pub(crate) engine: Option<Engine>,
    pub(crate) run: Arc<Run>,
}

#[derive(Default)]
pub(crate) struct OpenRuns {
    /// The one that was used last comes first.
    runs: VecDeque<(u64, OpenRun)>,
    opened: u64,
}

impl OpenRuns {
    /// Gives the number by which the client asks for it.
    pub(crate) fn add(&mut self, run: OpenRun) -> u64 {
        self.opened += 1;
        self.runs.truncate(MOST_RUNS - 1);
        self.runs.push_front((self.opened, run));
        self.opened
    }

    fn get(&mut self, number: u64) -> Option<&mut OpenRun> {
        let used = self.runs.remove(self.runs.iter().position(|(own, _)| *own == number)?)?;
        self.runs.push_front(used);
        self.runs.front_mut().map(|(_, run)| run)
    }

    pub(crate) fn close(&mut self, uri: &Url) {
        self.runs.retain(|(_, run)| run.snapshot.uri != *uri);
    }
}

#[derive(Deserialize)]
struct Arguments {
    run: u64,
    step: Option<usize>,
    #[serde(flatten)]
    part: Part,
    #[serde(flatten)]
    limits: Limits,
    format: Option<PictureFormat>,
    #[serde(default)]
    chart: bool,
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let (arguments, snapshot): (Arguments, _) = arguments::read(session, &params)?;
    let Arguments { run: number, step, part, limits, format, chart } = arguments;
    let open = session.state().open_runs.get(number).map(|open| open.clone());
    let open = open
        .filter(|open| open.snapshot.uri == snapshot.uri)
        .ok_or_else(|| Error::invalid_params("this run is no longer kept; run the string again"))?;
    limits.check().map_err(Error::invalid_params)?;
    let token = params.work_done_progress_params.work_done_token;
    let job = Job::start(session, &snapshot.uri, token, "Drawing").within(limits);
    if params.command == SHOW_STEPS {
        return job.run(move |_| open.steps(step.unwrap_or(0))).await;
    }
    if params.command == SHOW_PAGE {
        let open = charted(session, &job, number, open, limits.is_given()).await?;
        let is_stale = publish(session, &open.snapshot, &open.analysis, false).await?;
        let full = session.state().settings.full_budget(Default::default());
        return job.run(move |budget| open.page(part, is_stale, budget, &full)).await;
    }
    let format = format.ok_or_else(|| {
        Error::invalid_params(format!("`{EXPORT_RUN}` needs a `format`: svg, dot or latex"))
    })?;
    let has_steps = open.run.derivation.is_some() || step.is_some() && open.run.closest().is_some();
    let is_chart = chart || !has_steps;
    let open = if is_chart { charted(session, &job, number, open, false).await? } else { open };
    let write = move |budget: &Budget| {
        let (model, run) = (open.analysis.model(), &open.run);
        let first = step.unwrap_or(0);
        let closest = || Picture::of_closest(model, run, first, MOST_STEPS);
        let steps =
            (!is_chart).then(|| Picture::of_steps(model, run, first, MOST_STEPS).or_else(closest));
        let chart = || Lesson::new(model, run, budget).report(part).picture();
        json!({ "text": steps.flatten().unwrap_or_else(chart).write(format) })
    };
    job.run(write).await
}

/// Lets the matching engine fill its chart, if it has not, and passes on what that changes.
async fn charted(
    session: &Arc<Session>,
    job: &Job,
    number: u64,
    open: OpenRun,
    has_own_budget: bool,
) -> Result<OpenRun> {
    let (given, most) =
        (open.clone(), if has_own_budget { Duration::MAX } else { FIRST_CHART_TIME });
    let chart = move |budget: &Budget| {
        let budget = Budget { time: budget.time.min(most), ..budget.clone() };
        given.analysis.charted(&given.word, &given.run, Strategy::new(given.engine), &budget)
    };
    let Some(run) = job.run(chart).await? else { return Ok(open) };
    if open.test.is_some() && run.verdict() != open.run.verdict() {
        open.analysis.remember(&open.word, run.without_chart());
        publish(session, &open.snapshot, &open.analysis, true).await?;
    }
    let open = OpenRun { run: Arc::new(run), ..open };
    if let Some(kept) = session.state().open_runs.get(number) {
        *kept = open.clone();
    }
    Ok(open)
}

impl OpenRun {
    /// The test object, with what the header of a view says. `full` is the user's budget.
    pub(crate) fn header(&self, is_stale: bool, full: &Budget) -> Value {
        let (model, run) = (self.analysis.model(), &self.run);
        let test = self.test.map(|index| &self.analysis.tests()[index]);
        let mut header = record(&self.snapshot, &self.analysis, test, &self.word, run, is_stale);
        header["algorithm"] = Lesson::algorithm(model, run).into();
        header["account"] = Lesson::account(model, run).into();
        header["steps"] = run.derivation.as_ref().map(|all| all.steps().len()).into();
        header["stated"] = json!(self.analysis.stated_expectation(&self.word));
        header["offer"] = json!(run.larger_budget(full));
        header
    }

    fn steps(&self, step: usize) -> Value {
        let converter = self.snapshot.converter(&self.analysis);
        let locate = |span| converter.range(span);
        json!(DerivationView::around(self.analysis.model(), &self.run, step, locate))
    }

    fn page(&self, part: Part, is_stale: bool, budget: &Budget, full: &Budget) -> Value {
        let converter = self.snapshot.converter(&self.analysis);
        let lesson = Lesson::new(self.analysis.model(), &self.run, budget);
        let mut page = json!(lesson.page(part, |span| converter.range(span)));
        page["result"] = self.header(is_stale, full);
        page["offer"] = json!(self.run.larger_chart_budget(full));
        page
    }
}
