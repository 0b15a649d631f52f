//! The state that handlers and background tasks share.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_ide::Cancel;
use lsp_types::{MessageType, ProgressToken, Url, WorkspaceEdit};
use tower_lsp::Client;

use super::documents::Snapshot;
use super::{pool, verbatim};
use crate::service::abilities::Abilities;
use crate::service::background;
use crate::service::open_runs::OpenRuns;
use crate::service::settings::Settings;
use crate::service::to_proto::notice;

pub(crate) struct Session {
    pub(crate) client: Client,
    state: Mutex<State>,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) abilities: Abilities,
    pub(crate) settings: Settings,
    /// How often the client has sent settings, or has been asked for them.
    pub(crate) settings_round: u64,
    pub(crate) documents: HashMap<Url, Arc<Snapshot>>,
    /// The runs that the user asked for, with their documents.
    pub(crate) jobs: HashMap<ProgressToken, (Url, Cancel)>,
    pub(crate) jobs_started: u64,
    pub(crate) open_runs: OpenRuns,
}

impl Session {
    pub(crate) fn new(client: Client) -> Self {
        Session { client, state: Mutex::default() }
    }

    /// Never hold this across an `.await`.
    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The document that was opened under this URI, or else under another spelling of it.
    pub(crate) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        let documents = &self.state().documents;
        let respelled = || {
            let normal = verbatim::normalised(uri)?;
            documents.values().find(|open| verbatim::normalised(&open.uri) == Some(normal.clone()))
        };
        documents.get(uri).or_else(respelled).cloned()
    }

    pub(crate) fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.state().documents.values().cloned().collect()
    }

    /// Whether an edit that was made for this revision still fits the document.
    pub(crate) fn is_at(&self, uri: &Url, revision: u64) -> bool {
        self.snapshot(uri).is_some_and(|current| current.revision == revision)
    }

    /// Makes a snapshot the current version of its document, and starts its analysis.
    pub(crate) fn install(self: &Arc<Self>, snapshot: Snapshot) {
        let snapshot = Arc::new(snapshot);
        if let Some(old) =
            self.state().documents.insert(snapshot.uri.clone(), Arc::clone(&snapshot))
        {
            old.superseded.cancel();
        }
        pool::cancel(&snapshot.uri);
        let session = Arc::clone(self);
        tokio::spawn(async move {
            // An error is a newer version, or a panic that has been printed; either way this one is done.
            let _ = background::diagnose_and_test(&session, &snapshot).await;
            snapshot.settled.send_replace(true);
        });
    }

    /// Forgets a document and stops all work on it.
    pub(crate) fn close(&self, uri: &Url) {
        let mut state = self.state();
        state.documents.remove(uri).iter().for_each(|old| old.superseded.cancel());
        pool::cancel(uri);
        state.open_runs.close(uri);
        state
            .jobs
            .values()
            .filter(|(document, _)| document == uri)
            .for_each(|(_, cancel)| cancel.cancel());
    }

    /// Has the client apply an edit that was made for this revision, or says why it was not.
    pub(crate) async fn apply(
        &self,
        uri: &Url,
        revision: u64,
        edit: WorkspaceEdit,
    ) -> Result<(), &'static str> {
        if !self.is_at(uri, revision) {
            return Err("the file was changed meanwhile");
        }
        if !self.state().abilities.applies_edits {
            return Err("the editor takes no edits from the server; use the command line");
        }
        let client = self.client.clone();
        // tower-lsp panics if the answer to a dropped request arrives, so the request gets a task.
        match tokio::spawn(async move { client.apply_edit(edit).await }).await {
            Ok(Ok(answer)) if answer.applied => Ok(()),
            _ => Err("the editor did not apply the edit"),
        }
    }

    pub(crate) fn refresh_lenses(&self) {
        if self.state().abilities.refreshes_lenses {
            let client = self.client.clone();
            // On a task of its own, because nothing may depend on the client's answer.
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    pub(crate) async fn tell(&self, kind: MessageType, message: &str) {
        self.client.show_message(kind, notice(message)).await;
    }
}
