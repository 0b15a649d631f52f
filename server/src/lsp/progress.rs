//! Work that the user asked for: it shows progress, and can be cancelled in every way.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::Cancel;
use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, Url, WorkDoneProgress,
    WorkDoneProgressBegin, WorkDoneProgressCreateParams, WorkDoneProgressEnd,
    WorkDoneProgressReport,
};
use tokio::sync::mpsc;
use tower_lsp::Client;

use super::session::Session;
use super::to_proto::notice;

/// A client that does not agree to show progress in this time gets none.
const PATIENCE: Duration = Duration::from_secs(5);

/// Dropping the job, as `$/cancelRequest` does, stops its engines and ends its progress.
pub(super) struct Job {
    session: Arc<Session>,
    token: ProgressToken,
    pub(super) cancel: Cancel,
    reports: mpsc::UnboundedSender<WorkDoneProgressReport>,
}

impl Job {
    /// `offered` is the progress token that came with the request, if one did.
    pub(super) fn start(
        session: &Arc<Session>,
        uri: &Url,
        offered: Option<ProgressToken>,
        title: &str,
    ) -> Self {
        let (reports, received) = mpsc::unbounded_channel();
        let mut state = session.state();
        state.jobs_started += 1;
        let must_create = offered.is_none();
        let token = offered
            .unwrap_or_else(|| ProgressToken::String(format!("kuroda/{}", state.jobs_started)));
        let cancel = Cancel::default();
        state.jobs.insert(token.clone(), (uri.clone(), cancel.clone()));
        if state.shows_progress || !must_create {
            tokio::spawn(show(
                session.client.clone(),
                token.clone(),
                must_create,
                notice(title),
                received,
            ));
        }
        Job { session: Arc::clone(session), token, cancel, reports }
    }

    pub(super) fn report(&self, message: &str, done: usize, total: usize) {
        let percentage = Some((100 * done / total.max(1)) as u32);
        // Nobody listens if the client shows no progress.
        let _ = self.reports.send(WorkDoneProgressReport {
            cancellable: Some(true),
            message: Some(notice(message)),
            percentage,
        });
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.cancel();
        self.session.state().jobs.remove(&self.token);
    }
}

async fn show(
    client: Client,
    token: ProgressToken,
    must_create: bool,
    title: String,
    mut reports: mpsc::UnboundedReceiver<WorkDoneProgressReport>,
) {
    if must_create {
        let (client, token) = (client.clone(), token.clone());
        // tower-lsp panics if the answer to a dropped request arrives, so the request gets a task.
        let creation = tokio::spawn(async move {
            client
                .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token })
                .await
        });
        if !matches!(tokio::time::timeout(PATIENCE, creation).await, Ok(Ok(Ok(())))) {
            return;
        }
    }
    let send = |value| {
        client.send_notification::<Progress>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(value),
        })
    };
    let begin = WorkDoneProgressBegin {
        title,
        cancellable: Some(true),
        message: None,
        percentage: Some(0),
    };
    send(WorkDoneProgress::Begin(begin)).await;
    while let Some(report) = reports.recv().await {
        send(WorkDoneProgress::Report(report)).await;
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
