//! The worker's state, and the news that goes to the page with the next answer.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::{MessageType, Url, WorkspaceEdit};
use serde_json::{Value, json};

use super::document::Snapshot;
use super::requests;
use crate::service::open_runs::OpenRuns;
use crate::service::settings::Settings;

#[derive(Default)]
pub(crate) struct Session(Mutex<State>);

#[derive(Default)]
pub(crate) struct State {
    pub(crate) settings: Settings,
    pub(crate) open_runs: OpenRuns,
    pub(super) document: Option<Arc<Snapshot>>,
    messages: Vec<Value>,
    edit: Option<WorkspaceEdit>,
    has_new_verdicts: bool,
}

impl Session {
    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn snapshot(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.state().document.clone().filter(|document| document.uri == *uri)
    }

    /// Only the page knows whether its text has changed, and it checks that before any edit.
    pub(crate) fn is_at(&self, _: &Url, _revision: u64) -> bool {
        true
    }

    pub(crate) async fn apply(
        &self,
        _: &Url,
        _revision: u64,
        edit: WorkspaceEdit,
    ) -> Result<(), &'static str> {
        self.state().edit = Some(edit);
        Ok(())
    }

    pub(crate) fn refresh_lenses(&self) {
        self.state().has_new_verdicts = true;
    }

    pub(crate) async fn tell(&self, kind: MessageType, message: &str) {
        self.state().messages.push(json!({ "type": kind, "message": message }));
    }

    pub(super) fn hand_over_news(&self, answer: &mut Value) {
        let mut state = self.state();
        answer["messages"] = std::mem::take(&mut state.messages).into();
        answer["edit"] = json!(state.edit.take());
        if std::mem::take(&mut state.has_new_verdicts)
            && let Some(document) = &state.document
        {
            answer["report"] = requests::report(document.view(), &state.settings);
        }
    }
}
