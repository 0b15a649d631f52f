//! What an editor is told, in the protocol's types. The language server and the playground share
//! it. Each has its own `host`, which keeps the documents and says where work runs.

pub(crate) mod abilities;
pub(crate) mod actions;
mod arguments;
pub(crate) mod background;
mod commands;
pub(crate) mod from_proto;
pub(crate) mod grammar_commands;
pub(crate) mod layout;
pub(crate) mod lenses;
pub(crate) mod navigation;
pub(crate) mod open_runs;
pub(crate) mod other_grammar;
pub(crate) mod semantic_tokens;
pub(crate) mod settings;
mod statement;
pub(crate) mod to_proto;
mod views;

use std::sync::Arc;

use lsp_types::ExecuteCommandParams;
use serde_json::Value;

use crate::host::{Result, Session};

pub(crate) fn command_names() -> Vec<&'static str> {
    let single = &[actions::APPLY_EDIT, statement::VERIFY];
    [commands::ALL, grammar_commands::ALL, open_runs::ALL, views::ALL, single].concat()
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    match params.command.as_str() {
        statement::VERIFY => statement::execute(session, params).await,
        actions::APPLY_EDIT => actions::apply(session, params).await,
        name if grammar_commands::ALL.contains(&name) => {
            grammar_commands::execute(session, params).await
        }
        name if open_runs::ALL.contains(&name) => open_runs::execute(session, params).await,
        name if views::ALL.contains(&name) => views::execute(session, params).await,
        _ => commands::execute(session, params).await,
    }
}
