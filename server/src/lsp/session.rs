//! The state that handlers and background tasks share.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_ide::Cancel;
use lsp_types::{MessageType, ProgressToken, Url, WorkspaceEdit};
use tower_lsp::Client;

use super::abilities::Abilities;
use super::documents::Snapshot;
use super::open_runs::OpenRuns;
use super::settings::Settings;
use super::to_proto::notice;
use super::{background, pool, verbatim};

pub(super) struct Session {
    pub(super) client: Client,
    state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub(super) abilities: Abilities,
    pub(super) settings: Settings,
    /// How often the client has sent settings, or has been asked for them.
    pub(super) settings_round: u64,
    pub(super) documents: HashMap<Url, Arc<Snapshot>>,
    /// The runs that the user asked for, with their documents.
    pub(super) jobs: HashMap<ProgressToken, (Url, Cancel)>,
    pub(super) jobs_started: u64,
    pub(super) open_runs: OpenRuns,
}

impl Session {
    pub(super) fn new(client: Client) -> Self {
        Session { client, state: Mutex::default() }
    }

    /// Never hold this across an `.await`.
    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The document that was opened under this URI, or else under another spelling of it.
    pub(super) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        let documents = &self.state().documents;
        let respelled = || {
            let normal = verbatim::normalised(uri)?;
            documents.values().find(|open| verbatim::normalised(&open.uri) == Some(normal.clone()))
        };
        documents.get(uri).or_else(respelled).cloned()
    }

    pub(super) fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.state().documents.values().cloned().collect()
    }

    /// Whether an edit that was made for this revision still fits the document.
    pub(super) fn is_at(&self, uri: &Url, revision: u64) -> bool {
        self.snapshot(uri).is_some_and(|current| current.revision == revision)
    }

    /// Makes a snapshot the current version of its document, and starts its analysis.
    pub(super) fn install(self: &Arc<Self>, snapshot: Snapshot) {
        let snapshot = Arc::new(snapshot);
        if let Some(old) =
            self.state().documents.insert(snapshot.uri.clone(), Arc::clone(&snapshot))
        {
            old.superseded.cancel();
        }
        pool::cancel(&snapshot.uri);
        tokio::spawn(background::check(Arc::clone(self), snapshot));
    }

    /// Forgets a document and stops all work on it.
    pub(super) fn close(&self, uri: &Url) {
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
    pub(super) async fn apply(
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

    pub(super) fn refresh_lenses(&self) {
        if self.state().abilities.refreshes_lenses {
            let client = self.client.clone();
            // On a task of its own, because nothing may depend on the client's answer.
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    pub(super) async fn tell(&self, kind: MessageType, message: &str) {
        self.client.show_message(kind, notice(message)).await;
    }
}
