//! What the client has said that it can do.

use serde_json::Value;

use super::to_proto::Encoding;

/// A `lacks_` field is set only if the client describes the feature and leaves that part out.
/// One that says nothing of a feature, as scripts do, gets all of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Abilities {
    pub(crate) encoding: Encoding,
    /// Against the protocol, a CR without an LF is part of its line.
    pub(crate) keeps_cr_in_line: bool,
    pub(crate) applies_edits: bool,
    pub(crate) checks_versions: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) follows_verdicts: bool,
    pub(crate) shows_progress: bool,
    pub(crate) nests_outline: bool,
    pub(crate) gives_settings: bool,
    pub(crate) registers_settings: bool,
    pub(crate) lacks_markdown: bool,
    pub(crate) lacks_tags: bool,
    pub(crate) lacks_action_literals: bool,
    pub(crate) lacks_preferred_actions: bool,
    pub(crate) lacks_newer_completion_kinds: bool,
}

impl Abilities {
    /// Reads plain JSON, so that a value from a later protocol, or a faulty one, costs nothing else.
    pub(crate) fn read(capabilities: &Value) -> Self {
        let get = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| *get(path) == true;
        let names = |path: &str| get(path).as_array().into_iter().flatten().flat_map(Value::as_str);
        let lacks = |feature: &str, part: &str| {
            let feature = &get("/textDocument")[feature];
            feature.is_object() && matches!(feature[part], Value::Null | Value::Bool(false))
        };
        let hover_format = names("/textDocument/hover/contentFormat")
            .find(|format| matches!(*format, "markdown" | "plaintext"));
        Abilities {
            encoding: Encoding::negotiate(names("/general/positionEncodings")),
            keeps_cr_in_line: has("/experimental/kuroda/keepsCrInLine"),
            applies_edits: has("/workspace/applyEdit"),
            checks_versions: has("/workspace/workspaceEdit/documentChanges"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
            follows_verdicts: has("/experimental/kuroda/followsVerdicts"),
            shows_progress: has("/window/workDoneProgress"),
            nests_outline: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            gives_settings: has("/workspace/configuration"),
            registers_settings: has("/workspace/didChangeConfiguration/dynamicRegistration"),
            lacks_markdown: get("/textDocument/hover").is_object()
                && hover_format != Some("markdown"),
            lacks_tags: lacks("publishDiagnostics", "tagSupport"),
            lacks_action_literals: lacks("codeAction", "codeActionLiteralSupport"),
            lacks_preferred_actions: lacks("codeAction", "isPreferredSupport"),
            lacks_newer_completion_kinds: lacks("completion", "completionItemKind"),
        }
    }
}
