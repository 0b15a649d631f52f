//! What follows each edit: diagnostics at once, then the tests and the shortest words, each on a
//! small budget.

use std::sync::Arc;
use std::time::{Duration, Instant};

use grammar_ide::{Analysis, Budget, Engine};
use tower_lsp::jsonrpc::Result;

use super::documents::Snapshot;
use super::idle;
use super::session::Session;

/// Results go out in batches of about this much work.
const BATCH: Duration = Duration::from_millis(50);

/// The search for words often has no end, and lenses wait for it.
const PREVIEW_TIME: Duration = Duration::from_millis(150);

pub(super) async fn check(session: Arc<Session>, snapshot: Arc<Snapshot>) {
    // An error is a newer version, or a panic that has been printed; either way this one is done.
    let _ = diagnose_and_test(&session, &snapshot).await;
    snapshot.settled.send_replace(true);
}

async fn diagnose_and_test(session: &Session, snapshot: &Snapshot) -> Result<()> {
    let is_current = || !snapshot.superseded.is_cancelled();
    let analysis = snapshot.analysis_if(is_current).await?;
    let mut failures = analysis.test_failures().count();
    session.publish(snapshot, &analysis).await;
    let settings = session.state().settings.clone();
    let wanted =
        if settings.background_runs && analysis.is_runnable() { analysis.tests().len() } else { 0 };
    let mut next = 0;
    while next < wanted && is_current() {
        let (budget, engine) =
            (settings.background_budget(snapshot.superseded.clone()), settings.engine());
        let tested = Arc::clone(&analysis);
        next = idle::run(move || run_batch(&tested, next, engine, &budget)).await?;
        if std::mem::replace(&mut failures, analysis.test_failures().count()) != failures {
            session.publish(snapshot, &analysis).await;
        }
        if is_current() {
            session.refresh_lenses();
        }
    }
    if settings.background_runs
        && analysis.is_runnable()
        && analysis.preview().is_none()
        && is_current()
    {
        let budget = settings.background_budget(snapshot.superseded.clone());
        let budget = Budget { time: budget.time.min(PREVIEW_TIME), ..budget };
        idle::run(move || analysis.prepare_preview(&budget)).await?;
        if is_current() {
            session.refresh_lenses();
        }
    }
    Ok(())
}

/// Runs the tests from `next` on that have no result yet, and returns where it stopped.
fn run_batch(
    analysis: &Analysis,
    mut next: usize,
    engine: Option<Engine>,
    budget: &Budget,
) -> usize {
    let started = Instant::now();
    while let Some(test) = analysis.tests().get(next)
        && started.elapsed() < BATCH
    {
        if analysis.remembered(&test.word).is_none() {
            analysis.remember(&test.word, analysis.run(&test.word, engine, budget));
        }
        next += 1;
    }
    next
}
