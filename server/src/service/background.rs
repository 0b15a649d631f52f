//! What follows each edit: diagnostics at once, then the statement, the tests, the blame for those
//! that fail, and the shortest words, each on a small budget.
//!
//! A budget's clock starts when its run does, so waiting for the pool costs nothing. A run that
//! the machine's load has kept from the processor is tried again, with more time.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use crate::host::{BACKGROUND, ProcessorClock, Result, Session, Snapshot, reports};
use grammar_ide::{Analysis, Budget, Engine, Exhausted, Strategy, Test};
use web_time::Instant;

/// After about this much work, a document lets the others have a turn.
const TURN: Duration = Duration::from_millis(50);

/// The search for words often has no end, and lenses wait for it.
const PREVIEW_TIME: Duration = Duration::from_millis(150);

/// A run has had its chance once the processor has given it this much of its budget.
const FAIR_SHARE: f64 = 0.9;
const MOST_TRIES: u32 = 6;
/// How many times longer a try may be than the one before. The load may have passed by then.
const MOST_GROWTH: f64 = 4.0;

/// A test that has no result yet.
struct Pending {
    test: usize,
    tries: u32,
    /// What the budget's time is multiplied by, to make up for the load.
    stretch: f64,
}

pub(crate) async fn diagnose_and_test(
    session: &Arc<Session>,
    snapshot: &Arc<Snapshot>,
) -> Result<()> {
    let is_current = || !snapshot.superseded.is_cancelled();
    let analysis = snapshot.analysis_if(is_current).await?;
    reports::diagnostics(session, snapshot, &analysis).await;
    let settings = session.state().settings.clone();
    if !settings.background_runs || !analysis.is_runnable() {
        return Ok(());
    }
    // A wrong grammar is usually caught at once, and long tests must not delay that.
    while analysis.verifiable().is_some() && analysis.verification().is_none() && is_current() {
        let (verified, settings) = (Arc::clone(&analysis), settings.clone());
        let verify =
            move |cancel| verified.prepare_verification(&settings.background_budget(cancel));
        BACKGROUND.run(&snapshot.uri, verify).await?;
        reports::verdicts(session, snapshot, &analysis);
    }
    let mut pending: VecDeque<_> =
        (0..analysis.tests().len()).map(|test| Pending { test, tries: 0, stretch: 1.0 }).collect();
    while !pending.is_empty() && is_current() {
        let (tested, settings) = (Arc::clone(&analysis), settings.clone());
        let turn = BACKGROUND.run(&snapshot.uri, move |cancel| {
            let budget = settings.background_budget(cancel);
            (take_turn(&tested, &mut pending, settings.engine(), &budget), pending)
        });
        let has_news;
        (has_news, pending) = turn.await?;
        if has_news {
            reports::verdicts(session, snapshot, &analysis);
        }
    }
    blame(session, snapshot, &analysis).await?;
    let mut is_wanted = analysis.preview().is_none();
    while is_wanted && is_current() {
        let (listed, settings) = (Arc::clone(&analysis), settings.clone());
        let was_interrupted = BACKGROUND.run(&snapshot.uri, move |cancel| {
            let budget = settings.background_budget(cancel);
            let budget = Budget { time: budget.time.min(PREVIEW_TIME), ..budget };
            listed.prepare_preview(&budget);
            budget.cancel.is_cancelled()
        });
        is_wanted = was_interrupted.await? && analysis.preview().is_none();
        if !is_wanted && is_current() {
            session.refresh_lenses();
        }
    }
    Ok(())
}

/// Works out where the grammar is wrong, for each test that has failed.
async fn blame(
    session: &Arc<Session>,
    snapshot: &Arc<Snapshot>,
    analysis: &Arc<Analysis>,
) -> Result<()> {
    let failure = |test: &Test| {
        let run = analysis.remembered(&test.word).filter(|run| test.is_failed_by(run))?;
        Some((test.clone(), run))
    };
    let mut pending: VecDeque<_> = analysis.tests().iter().filter_map(failure).collect();
    while !pending.is_empty() && !snapshot.superseded.is_cancelled() {
        let (blamed, settings) = (Arc::clone(analysis), session.state().settings.clone());
        let turn = BACKGROUND.run(&snapshot.uri, move |cancel| {
            let budget = settings.background_budget(cancel);
            let (started, mut has_news) = (Instant::now(), false);
            while let Some((test, run)) = pending.front().filter(|_| started.elapsed() < TURN) {
                has_news |= blamed.find_blame(test, run, &budget);
                if budget.cancel.is_cancelled() {
                    break;
                }
                pending.pop_front();
            }
            (has_news, pending)
        });
        let has_news;
        (has_news, pending) = turn.await?;
        if has_news {
            reports::verdicts(session, snapshot, analysis);
        }
    }
    Ok(())
}

/// Runs some of the pending tests, and says whether any has got a result.
fn take_turn(
    analysis: &Analysis,
    pending: &mut VecDeque<Pending>,
    engine: Option<Engine>,
    budget: &Budget,
) -> bool {
    let (started, mut has_news) = (Instant::now(), false);
    while started.elapsed() < TURN
        && !budget.cancel.is_cancelled()
        && let Some(next) = pending.pop_front()
    {
        let word = &analysis.tests()[next.test].word;
        if analysis.remembered(word).is_some() {
            continue;
        }
        let seconds = budget.time.as_secs_f64();
        let time = Duration::try_from_secs_f64(seconds * next.stretch).unwrap_or(Duration::MAX);
        let clock = ProcessorClock::start();
        let mut run = analysis.run_with(
            word,
            Strategy::new(engine).on_one_thread(),
            &Budget { time, ..budget.clone() },
        );
        let used = clock.elapsed().unwrap_or(run.elapsed);
        let share = used.as_secs_f64() / seconds;
        match run.exhausted {
            Some(Exhausted::Cancelled) => pending.push_front(next),
            // An engine's own limit on work counts as time too, and more time would not help.
            Some(Exhausted::Time)
                if run.elapsed >= time && share < FAIR_SHARE && next.tries + 1 < MOST_TRIES =>
            {
                let stretch = next.stretch * (1.0 / FAIR_SHARE / share).min(MOST_GROWTH);
                pending.push_back(Pending { tries: next.tries + 1, stretch, ..next });
            }
            exhausted => {
                if exhausted == Some(Exhausted::Time) && next.tries > 0 {
                    run.reason =
                        format!("the time budget of {seconds} s ran out, on a busy machine");
                }
                analysis.remember(word, run);
                has_news = true;
            }
        }
    }
    has_news
}
