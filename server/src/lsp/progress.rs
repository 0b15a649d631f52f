//! Work that the user asked for: it shows progress, and can be cancelled in every way.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::{Budget, Cancel};
use lsp_types::notification::{Notification, Progress};
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, Url, WorkDoneProgress,
    WorkDoneProgressBegin, WorkDoneProgressCreateParams, WorkDoneProgressEnd,
    WorkDoneProgressReport,
};
use serde_json::json;
use tokio::sync::{mpsc, oneshot};
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Request, Result};

use super::session::Session;
use super::transport::Outbox;
use crate::service::settings::Limits;
use crate::service::to_proto::notice;

/// A client that does not agree to show progress in this time gets none.
const PATIENCE: Duration = Duration::from_secs(5);

/// Dropping the job, as `$/cancelRequest` does, stops its engines and ends its progress.
pub(crate) struct Job {
    session: Arc<Session>,
    token: ProgressToken,
    cancel: Cancel,
    route: Route,
    limits: Limits,
}

enum Route {
    /// A request's own token is valid only until the answer, so nothing may be put off.
    Direct(Outbox),
    /// Held back until the client has agreed to the token.
    Queued(mpsc::UnboundedSender<ProgressParams>),
    Nowhere,
}

impl Job {
    /// `offered` is the progress token that came with the request, if one did.
    pub(crate) fn start(
        session: &Arc<Session>,
        uri: &Url,
        offered: Option<ProgressToken>,
        title: &str,
    ) -> Self {
        let mut state = session.state();
        state.jobs_started += 1;
        let (token, route) = match offered {
            Some(token) => (token, Outbox::of_handler().map_or(Route::Nowhere, Route::Direct)),
            None => {
                let token = ProgressToken::String(format!("kuroda/{}", state.jobs_started));
                let (queue, queued) = mpsc::unbounded_channel();
                if state.abilities.shows_progress {
                    tokio::spawn(show(session.client.clone(), token.clone(), queued));
                }
                (token, Route::Queued(queue))
            }
        };
        let cancel = Cancel::default();
        state.jobs.insert(token.clone(), (uri.clone(), cancel.clone()));
        drop(state);
        let job =
            Job { session: Arc::clone(session), token, cancel, route, limits: Limits::default() };
        job.send(WorkDoneProgress::Begin(WorkDoneProgressBegin {
            title: notice(title),
            cancellable: Some(true),
            message: None,
            percentage: Some(0),
        }));
        job
    }

    pub(crate) fn within(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Works on the full budget, on a thread of its own. A panic in the work becomes an error.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Budget) -> T + Send + 'static,
    ) -> Result<T> {
        let budget = self.limits.budget(&self.session.state().settings, self.cancel.clone());
        let (sender, result) = oneshot::channel();
        let started = std::thread::Builder::new().spawn(move || drop(sender.send(work(&budget))));
        started.map_err(|_| Error::internal_error())?;
        result.await.map_err(|_| Error::internal_error())
    }

    pub(crate) fn report(&self, message: &str, done: usize, total: usize) {
        self.send(WorkDoneProgress::Report(WorkDoneProgressReport {
            cancellable: Some(true),
            message: Some(notice(message)),
            percentage: Some((100 * done / total.max(1)) as u32),
        }));
    }

    fn send(&self, progress: WorkDoneProgress) {
        let value = ProgressParamsValue::WorkDone(progress);
        let params = ProgressParams { token: self.token.clone(), value };
        match &self.route {
            Route::Direct(outbox) => {
                outbox.send(&Request::build(Progress::METHOD).params(json!(params)).finish());
            }
            // Nobody listens if the client shows no progress.
            Route::Queued(queue) => drop(queue.send(params)),
            Route::Nowhere => {}
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.cancel();
        self.session.state().jobs.remove(&self.token);
        self.send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
    }
}

async fn show(
    client: Client,
    token: ProgressToken,
    mut queued: mpsc::UnboundedReceiver<ProgressParams>,
) {
    let asker = client.clone();
    // tower-lsp panics if the answer to a dropped request arrives, so the request gets a task.
    let creation = tokio::spawn(async move {
        asker.send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token }).await
    });
    if matches!(tokio::time::timeout(PATIENCE, creation).await, Ok(Ok(Ok(())))) {
        while let Some(params) = queued.recv().await {
            client.send_notification::<Progress>(params).await;
        }
    }
}
