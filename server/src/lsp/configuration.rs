//! How settings reach the server: the client sends them, or else is asked for them.

use std::sync::Arc;

use lsp_types::notification::{DidChangeConfiguration, Notification};
use lsp_types::{ConfigurationItem, MessageType, Registration};
use serde_json::{Value, json};

use super::reports;
use super::session::Session;
use crate::service::settings::Settings;

/// Takes new settings, and says whether the value holds any. Faulty ones are reported and ignored.
pub(super) fn take(session: &Arc<Session>, value: &Value) -> bool {
    let Some(settings) = Settings::read(value).transpose() else { return false };
    session.state().settings_round += 1;
    match settings {
        Ok(settings) if settings == session.state().settings => {}
        Ok(settings) => {
            session.state().settings = settings;
            forget_verdicts(session);
        }
        Err(problem) => {
            let session = Arc::clone(session);
            let message = format!("Kuroda's settings are ignored: {problem}");
            tokio::spawn(async move { session.tell(MessageType::ERROR, &message).await });
        }
    }
    true
}

fn forget_verdicts(session: &Arc<Session>) {
    let snapshots = session.snapshots();
    if snapshots.is_empty() {
        return;
    }
    snapshots.iter().for_each(|snapshot| session.install(snapshot.afresh()));
    session.refresh_lenses();
    let session = Arc::clone(session);
    tokio::spawn(async move {
        for snapshot in snapshots {
            reports::verdicts_changed(&session, &snapshot).await;
        }
    });
}

/// Unless the client began with its settings, asks for them now and for word of their changes.
pub(super) fn subscribe(session: &Arc<Session>) {
    let abilities = session.state().abilities;
    if session.state().settings_round > 0 || !abilities.gives_settings {
        return;
    }
    if abilities.registers_settings {
        let (client, method) = (session.client.clone(), DidChangeConfiguration::METHOD.to_owned());
        let registration = Registration { id: method.clone(), method, register_options: None };
        tokio::spawn(async move { client.register_capability(vec![registration]).await });
    }
    ask(session);
}

/// The answer counts unless newer settings have come, or have been asked for.
pub(super) fn ask(session: &Arc<Session>) {
    let mut state = session.state();
    if !state.abilities.gives_settings {
        return;
    }
    state.settings_round += 1;
    let (round, session) = (state.settings_round, Arc::clone(session));
    tokio::spawn(async move {
        let item = ConfigurationItem { scope_uri: None, section: Some("kuroda".to_owned()) };
        let answer = session.client.configuration(vec![item]).await.unwrap_or_default();
        if let Some(section) = answer.first()
            && session.state().settings_round == round
        {
            take(&session, &json!({ "kuroda": section }));
        }
    });
}
