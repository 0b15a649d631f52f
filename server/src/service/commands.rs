//! `workspace/executeCommand`. Each command takes one object.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::phrase::shown_word;
use grammar_ide::views::{DerivationView, Lesson, MOST_STEPS, Part, Picture, PictureFormat, Sheet};
use grammar_ide::{Analysis, Budget, Engine, Run, Test, VerdictKind};
use lsp_types::{ExecuteCommandParams, MessageType, ProgressToken};
use serde::Deserialize;
use serde_json::{Value, json};
use web_time::Instant;

use super::arguments;
use super::open_runs::OpenRun;
use super::settings::{Limits, engine_named};
use super::to_proto::Converter;
use crate::host::{self, Error, Job, Result, Session, Snapshot, reports};
use crate::record::RunRecord;

pub(crate) const RUN_TEST: &str = "kuroda.runTest";
pub(crate) const RUN_ALL_TESTS: &str = "kuroda.runAllTests";
pub(crate) const RUN_STRING: &str = "kuroda.runString";
const LIST_TESTS: &str = "kuroda.listTests";
const SHOW_RUN: &str = "kuroda.showRun";
const OPEN_RUN: &str = "kuroda.openRun";
const EXPORT: &str = "kuroda.export";
pub(crate) const ALL: &[&str] =
    &[RUN_TEST, RUN_ALL_TESTS, RUN_STRING, LIST_TESTS, SHOW_RUN, OPEN_RUN, EXPORT];

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Deserialize)]
struct Arguments {
    /// Counted from 0.
    line: Option<usize>,
    word: Option<String>,
    engine: Option<String>,
    #[serde(flatten)]
    limits: Limits,
    /// The client shows the result itself.
    #[serde(default)]
    quiet: bool,
    format: Option<PictureFormat>,
    /// Export the chart, even if there is a derivation.
    #[serde(default)]
    chart: bool,
    /// List each test with the result that is remembered for it.
    #[serde(default)]
    results: bool,
}

/// One command on one version of a document.
struct Invocation<'a> {
    session: &'a Arc<Session>,
    arguments: Arguments,
    snapshot: Arc<Snapshot>,
    analysis: Arc<Analysis>,
    engine: Option<Engine>,
    token: Option<ProgressToken>,
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let command = params.command.as_str();
    let unknown = || Error::invalid_params(format!("there is no command `{command}`"));
    if !ALL.contains(&command) {
        return Err(unknown());
    }
    let (arguments, snapshot): (Arguments, _) = arguments::read(session, &params)?;
    let engine = match &arguments.engine {
        Some(name) => engine_named(name).map_err(Error::invalid_params)?,
        None => session.state().settings.engine(),
    };
    arguments.limits.check().map_err(Error::invalid_params)?;
    let token = params.work_done_progress_params.work_done_token;
    let invocation = Invocation {
        session,
        analysis: snapshot.analysis().await?,
        snapshot,
        arguments,
        engine,
        token,
    };
    match command {
        RUN_TEST => invocation.run_test().await,
        RUN_ALL_TESTS => invocation.run_all_tests().await,
        RUN_STRING => invocation.run_string().await,
        LIST_TESTS => Ok(invocation.list_tests()),
        SHOW_RUN => invocation.show_run().await,
        OPEN_RUN => invocation.open_run().await,
        EXPORT => invocation.export().await,
        _ => Err(unknown()),
    }
}

impl Invocation<'_> {
    fn converter(&self) -> Converter<'_> {
        self.snapshot.converter(&self.analysis)
    }

    /// A lens may be older than the last edit, so the word counts for more than the line.
    fn test(&self) -> Result<&Test> {
        let Arguments { line, word, .. } = &self.arguments;
        let (tests, lines) = (self.analysis.tests(), self.converter().lines());
        let (line_of, wanted) = (|test: &Test| lines.line_of(test.span.start), line.unwrap_or(0));
        let distance = |test: &Test| line_of(test).abs_diff(wanted);
        let is_meant = |test: &&Test| {
            word.as_ref().map_or(line.is_some() && distance(test) == 0, |word| *word == test.word)
        };
        let in_place = tests.get(tests.partition_point(|test| line_of(test) < wanted));
        let test = (in_place.filter(|test| is_meant(test) && distance(test) == 0))
            .or_else(|| tests.iter().filter(is_meant).min_by_key(|test| distance(test)));
        test.ok_or_else(|| {
            Error::invalid_params(
                "there is no such test; a test is a comment line such as `// accept: a b`",
            )
        })
    }

    /// The word that is given, or else that of the test on the line.
    fn word(&self) -> Result<&str> {
        self.arguments.word.as_deref().map_or_else(|| Ok(self.test()?.word.as_str()), Ok)
    }

    fn job(&self, title: &str) -> Job {
        Job::start(self.session, &self.snapshot.uri, self.token.clone(), title)
            .within(self.arguments.limits)
    }

    async fn run(&self, word: &str, job: &Job) -> Result<Run> {
        let (analysis, word, engine) = (Arc::clone(&self.analysis), word.to_owned(), self.engine);
        job.run(move |budget| analysis.run(&word, engine, budget)).await
    }

    /// Works out where the grammar is wrong, if the run fails the test. With `is_shown`, a
    /// rejected word also gets its closest derivation if nothing was expected of it.
    async fn blame(&self, test: Option<&Test>, run: &Arc<Run>, is_shown: bool) -> Result<()> {
        let failed = test.filter(|test| test.is_failed_by(run)).cloned();
        let is_tried = is_shown && test.is_none_or(|test| test.expected.is_none());
        if failed.is_none() && !(is_tried && run.verdict() == VerdictKind::Rejected) {
            return Ok(());
        }
        let (analysis, run) = (Arc::clone(&self.analysis), Arc::clone(run));
        let budget = self.session.state().settings.full_budget(Default::default());
        let find = move || match failed {
            Some(test) => analysis.find_blame(&test, &run, &budget),
            None => analysis.find_closest(&run, &budget),
        };
        host::aside(find).await.map(drop)
    }

    /// Runs a word for its chart too, and makes something of the run off the protocol's thread.
    async fn view<T: Send + 'static>(
        &self,
        word: &str,
        view: impl FnOnce(Converter, Run) -> T + Send + 'static,
    ) -> Result<T> {
        let job = self.job(&format!("Testing {}", shown_word(word, 40)));
        let (analysis, word, engine) = (Arc::clone(&self.analysis), word.to_owned(), self.engine);
        let snapshot = Arc::clone(&self.snapshot);
        job.run(move |budget| {
            view(snapshot.converter(&analysis), analysis.run_charted(&word, engine, budget))
        })
        .await
    }

    async fn publish(&self) -> Result<bool> {
        publish(self.session, &self.snapshot, &self.analysis, true).await
    }

    fn record(&self, test: &Test, run: &Run, is_stale: bool) -> Value {
        record(&self.snapshot, &self.analysis, Some(test), &test.word, run, is_stale)
    }

    async fn announce(&self, is_good: bool, is_stale: bool, message: &str) {
        if !self.arguments.quiet {
            let caveat = if is_stale { "Before the last edit: " } else { "" };
            let kind = if is_good && !is_stale { MessageType::INFO } else { MessageType::WARNING };
            self.session.tell(kind, &format!("{caveat}{message}")).await;
        }
    }

    async fn run_test(&self) -> Result<Value> {
        let test = self.test()?;
        let run =
            self.run(&test.word, &self.job(&format!("Testing {}", test.shown_word(40)))).await?;
        let run = self.analysis.remember(&test.word, run);
        self.blame(Some(test), &run, false).await?;
        let is_stale = self.publish().await?;
        let lead = if test.is_failed_by(&run) { "Test failed: " } else { "" };
        let blame = self.analysis.blame(test, &run).map_or(String::new(), |own| format!(". {own}"));
        self.announce(
            passes(test, &run),
            is_stale,
            &format!("{lead}{}{blame}", sentence(&test.word, &run)),
        )
        .await;
        Ok(self.record(test, &run, is_stale))
    }

    async fn run_string(&self) -> Result<Value> {
        let word = self.word()?;
        let run = self.run(word, &self.job(&format!("Testing {}", shown_word(word, 40)))).await?;
        let is_stale = self.publish().await?;
        self.announce(run.verdict() != VerdictKind::Unknown, is_stale, &sentence(word, &run)).await;
        Ok(record(&self.snapshot, &self.analysis, None, word, &run, is_stale))
    }

    async fn run_all_tests(&self) -> Result<Value> {
        let tests = self.analysis.tests();
        let job = self.job("Running all tests");
        let mut runs = Vec::new();
        while let Some(next) = tests.get(runs.len()) {
            job.report(&next.shown_word(40), runs.len(), tests.len());
            let (analysis, engine, done) = (Arc::clone(&self.analysis), self.engine, runs.len());
            let batch = job.run(move |budget| run_batch(&analysis, done, engine, budget));
            runs.extend(batch.await?);
        }
        drop(job);
        let is_stale = self.publish().await?;
        let results = || tests.iter().zip(&runs);
        let passed = results().filter(|(test, run)| passes(test, run)).count();
        let failed = results().filter(|(test, run)| test.is_failed_by(run)).count();
        let summary = match runs.first().filter(|_| !self.analysis.is_runnable()) {
            Some(run) => run.reason_sentence(),
            None => format!(
                "{passed} passed, {failed} failed, {} unknown",
                tests.len() - passed - failed
            ),
        };
        self.announce(passed == tests.len(), is_stale, &summary).await;
        Ok(results().map(|(test, run)| self.record(test, run, is_stale)).collect())
    }

    async fn show_run(&self) -> Result<Value> {
        let word = self.word()?;
        let test = self.test().ok();
        let views = |converter: Converter, run: Run| {
            let (model, locate) = (converter.analysis.model(), |span| converter.range(span));
            (json!(DerivationView::folded(model, &run, locate)), whole_chart(converter, &run), run)
        };
        let (derivation, chart, run) = self.view(word, views).await?;
        let run = match test {
            Some(_) => self.analysis.remember(word, run),
            None => Arc::new(run),
        };
        self.blame(test, &run, false).await?;
        let is_stale = self.publish().await?;
        let mut result = record(&self.snapshot, &self.analysis, test, word, &run, is_stale);
        (result["derivation"], result["chart"]) = (derivation, chart);
        Ok(result)
    }

    /// Gives the verdict without waiting for any picture, and keeps the run for those.
    async fn open_run(&self) -> Result<Value> {
        let (word, test) = (self.word()?, self.test().ok());
        // A test's verdict is often known from the background, and may have taken long.
        let known = self.analysis.remembered(word).filter(|run| {
            run.verdict() != VerdictKind::Unknown
                && self.engine.is_none_or(|own| run.engine == Some(own))
        });
        let run = match known {
            Some(run) => {
                self.blame(test, &run, true).await?;
                run
            }
            None => {
                let job = self.job(&format!("Testing {}", shown_word(word, 40)));
                let run = Arc::new(self.run(word, &job).await?);
                self.blame(test, &run, true).await?;
                let kept = test.map(|_| self.analysis.remember(word, run.without_chart()));
                kept.filter(|kept| kept.is_disputed()).unwrap_or(run)
            }
        };
        let open = OpenRun {
            snapshot: Arc::clone(&self.snapshot),
            analysis: Arc::clone(&self.analysis),
            word: word.to_owned(),
            test: test.and_then(|test| self.analysis.tests().iter().position(|own| own == test)),
            engine: self.engine,
            run,
        };
        let full = self.session.state().settings.full_budget(Default::default());
        let mut result = open.header(self.publish().await?, &full);
        result["run"] = self.session.state().open_runs.add(open).into();
        Ok(result)
    }

    async fn export(&self) -> Result<Value> {
        let Arguments { format, chart, .. } = self.arguments;
        let format = format.ok_or_else(|| {
            Error::invalid_params(format!("`{EXPORT}` needs a `format`: svg, dot or latex"))
        })?;
        let write = move |converter: Converter, run: Run| {
            Picture::of_run(converter.analysis.model(), &run, chart, MOST_STEPS).write(format)
        };
        Ok(json!({ "text": self.view(self.word()?, write).await? }))
    }

    fn list_tests(&self) -> Value {
        let entry = |test: &Test| {
            let range = self.converter().range(test.span);
            let mut entry = json!({ "range": range, "word": test.word, "expected": test.expected });
            if self.arguments.results {
                let record = |run: Arc<Run>| self.record(test, &run, false);
                entry["result"] = self.analysis.remembered(&test.word).map(record).into();
            }
            entry
        };
        self.analysis.tests().iter().map(entry).collect()
    }
}

/// Runs and remembers the tests from `first` on, until it is time to report progress.
fn run_batch(
    analysis: &Analysis,
    first: usize,
    engine: Option<Engine>,
    budget: &Budget,
) -> Vec<Arc<Run>> {
    let (started, mut runs) = (Instant::now(), Vec::new());
    for test in &analysis.tests()[first..] {
        let run = analysis.remember(&test.word, analysis.run(&test.word, engine, budget));
        analysis.find_blame(test, &run, budget);
        runs.push(run);
        if started.elapsed() >= PROGRESS_INTERVAL {
            break;
        }
    }
    runs
}

fn passes(test: &Test, run: &Run) -> bool {
    run.verdict() != VerdictKind::Unknown && !test.is_failed_by(run)
}

fn sentence(word: &str, run: &Run) -> String {
    format!(
        "{} is {} ({}): {}",
        shown_word(word, 60),
        run.verdict().name(),
        run.effort(),
        run.reason
    )
}

/// Says whether the grammar has changed since `analysis`. With `has_news`, it also shows the
/// remembered runs in the current version of the document.
pub(crate) async fn publish(
    session: &Arc<Session>,
    snapshot: &Snapshot,
    analysis: &Arc<Analysis>,
    has_news: bool,
) -> Result<bool> {
    let Some(snapshot) = session.snapshot(&snapshot.uri) else { return Ok(true) };
    let current = snapshot.analysis().await?;
    if has_news {
        reports::verdicts(session, &snapshot, &current);
    }
    Ok(!Arc::ptr_eq(&current, analysis) && !current.has_grammar_of(analysis))
}

/// The test object.
pub(crate) fn record(
    snapshot: &Snapshot,
    analysis: &Analysis,
    test: Option<&Test>,
    word: &str,
    run: &Run,
    is_stale: bool,
) -> Value {
    let file = host::file_name(&snapshot.uri);
    let mut value = json!(match test {
        Some(test) => RunRecord::of_test(&file, analysis, test, run),
        None => RunRecord::of_word(&file, analysis, word, run),
    });
    value["stale"] = is_stale.into();
    value
}

fn whole_chart(converter: Converter, run: &Run) -> Value {
    let model = converter.analysis.model();
    let report = Lesson::new(model, run, &Budget::default()).report(Part::default());
    let page = |sheet: &Sheet| json!({ "title": sheet.title, "svg": sheet.picture().write(PictureFormat::Svg) });
    json!({
        "text": report.text(str::to_owned),
        "note": report.chart().note,
        "pages": report.chart().pages.iter().map(page).collect::<Value>(),
    })
}
