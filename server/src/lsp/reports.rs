//! Tells the client of a snapshot's diagnostics and verdicts.
//!
//! Diagnostics and lenses go out whole, so a report for each verdict would take quadratic time.
//! Reports keep a distance that grows with the file, and say only what has changed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use grammar_ide::{Analysis, Diagnostic};
use lsp_types::TextDocumentIdentifier;
use lsp_types::notification::Notification;
use tokio::time::{Instant, sleep_until};

use super::documents::Snapshot;
use super::session::Session;

const LEAST_PAUSE: Duration = Duration::from_millis(50);
/// For each test and diagnostic: many times what it costs both sides to pass one on.
const PAUSE_PER_ITEM: Duration = Duration::from_micros(200);

enum VerdictsChanged {}

impl Notification for VerdictsChanged {
    type Params = TextDocumentIdentifier;
    const METHOD: &str = "kuroda/verdictsChanged";
}

#[derive(Default)]
pub(crate) struct Reports(Mutex<State>);

#[derive(Default)]
struct State {
    /// The failed tests and statement among the diagnostics that were sent; `None` before the first.
    failures: Option<Vec<Diagnostic>>,
    is_due: bool,
    not_before: Option<Instant>,
}

impl Reports {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Sends the diagnostics, failed tests included, unless they are out of date or already known.
pub(crate) async fn diagnostics(session: &Session, snapshot: &Snapshot, analysis: &Analysis) {
    if snapshot.superseded.is_cancelled() {
        return;
    }
    let failures = grammar_ide::internal::failures(analysis);
    if snapshot.reports.state().failures.as_ref() == Some(&failures) {
        return;
    }
    let all = snapshot.converter(analysis).diagnostics(&failures);
    snapshot.reports.state().failures = Some(failures);
    session.client.publish_diagnostics(snapshot.uri.clone(), all, Some(snapshot.version)).await;
}

/// Has new verdicts reported, as soon as the pause after the last report is over.
pub(crate) fn verdicts(session: &Arc<Session>, snapshot: &Arc<Snapshot>, analysis: &Arc<Analysis>) {
    let mut state = snapshot.reports.state();
    if std::mem::replace(&mut state.is_due, true) {
        return;
    }
    let not_before = state.not_before;
    let (session, snapshot, analysis) = (session.clone(), snapshot.clone(), analysis.clone());
    tokio::spawn(async move {
        if let Some(time) = not_before {
            sleep_until(time).await;
        }
        let items = (analysis.tests().len() + analysis.diagnostics().len()) as u32;
        {
            let mut state = snapshot.reports.state();
            state.is_due = false;
            state.not_before = Some(Instant::now() + LEAST_PAUSE + PAUSE_PER_ITEM * items);
        }
        if !snapshot.superseded.is_cancelled() {
            diagnostics(&session, &snapshot, &analysis).await;
            session.refresh_lenses();
            verdicts_changed(&session, &snapshot).await;
        }
    });
}

pub(crate) async fn verdicts_changed(session: &Session, snapshot: &Snapshot) {
    if snapshot.abilities.follows_verdicts {
        let document = TextDocumentIdentifier::new(snapshot.uri.clone());
        session.client.send_notification::<VerdictsChanged>(document).await;
    }
}
