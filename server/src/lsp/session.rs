//! The state that handlers and background tasks share.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use grammar_ide::{Analysis, Cancel, Diagnostic};
use lsp_types::{MessageType, ProgressToken, Url};
use tower_lsp::Client;

use super::background;
use super::documents::Snapshot;
use super::settings::Settings;
use super::to_proto::{Converter, Encoding, notice};

pub(super) struct Session {
    pub(super) client: Client,
    state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub(super) encoding: Encoding,
    pub(super) refreshes_lenses: bool,
    pub(super) shows_progress: bool,
    pub(super) lacks_markdown: bool,
    pub(super) nests_outline: bool,
    pub(super) settings: Settings,
    pub(super) documents: HashMap<Url, Arc<Snapshot>>,
    /// The runs that the user asked for, with their documents.
    pub(super) jobs: HashMap<ProgressToken, (Url, Cancel)>,
    pub(super) jobs_started: u64,
}

impl Session {
    pub(super) fn new(client: Client) -> Self {
        Session { client, state: Mutex::default() }
    }

    /// Never hold this across an `.await`.
    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.state().documents.get(uri).cloned()
    }

    pub(super) fn converter<'a>(&self, analysis: &'a Analysis) -> Converter<'a> {
        Converter { analysis, encoding: self.state().encoding }
    }

    /// Makes a snapshot the current version of its document, and starts its analysis.
    pub(super) fn install(self: &Arc<Self>, snapshot: Snapshot) {
        let snapshot = Arc::new(snapshot);
        if let Some(old) =
            self.state().documents.insert(snapshot.uri.clone(), Arc::clone(&snapshot))
        {
            old.superseded.cancel();
        }
        tokio::spawn(background::check(Arc::clone(self), snapshot));
    }

    /// Forgets a document and stops all work on it.
    pub(super) fn close(&self, uri: &Url) {
        let mut state = self.state();
        state.documents.remove(uri).iter().for_each(|old| old.superseded.cancel());
        state
            .jobs
            .values()
            .filter(|(document, _)| document == uri)
            .for_each(|(_, cancel)| cancel.cancel());
    }

    /// Sends the diagnostics, failed tests included, unless the snapshot is out of date.
    pub(super) async fn publish(&self, snapshot: &Snapshot, analysis: &Analysis) {
        if snapshot.superseded.is_cancelled() {
            return;
        }
        let converter = self.converter(analysis);
        let failures: Vec<Diagnostic> = analysis.test_failures().collect();
        let diagnostics = analysis
            .diagnostics()
            .iter()
            .chain(&failures)
            .map(|d| converter.diagnostic(d))
            .collect();
        self.client
            .publish_diagnostics(snapshot.uri.clone(), diagnostics, Some(snapshot.version))
            .await;
    }

    pub(super) fn refresh_lenses(&self) {
        if self.state().refreshes_lenses {
            let client = self.client.clone();
            // On a task of its own, because nothing may depend on the client's answer.
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    pub(super) async fn tell(&self, kind: MessageType, message: &str) {
        self.client.show_message(kind, notice(message)).await;
    }
}
