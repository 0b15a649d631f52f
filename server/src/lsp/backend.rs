//! The protocol's handlers. Each takes its snapshot or applies its edit before its first wait.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::Diagnostic;
use lsp_types::*;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{Client, LanguageServer};

use super::documents::{Snapshot, blocking};
use super::session::Session;
use super::settings::Settings;
use super::to_proto::{Converter, Encoding};
use super::{commands, from_proto, lenses, semantic_tokens};

/// How long lenses wait for the background runs. Most finish in this time, so titles do not
/// flicker, and a client that cannot be asked to refresh still gets its verdicts.
const LENS_PATIENCE: Duration = Duration::from_millis(250);

pub(super) struct Backend {
    session: Arc<Session>,
}

impl Backend {
    pub(super) fn new(client: Client) -> Self {
        Backend { session: Arc::new(Session::new(client)) }
    }

    pub(super) async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        if let Some((_, cancel)) = self.session.state().jobs.get(&params.token) {
            cancel.cancel();
        }
    }

    /// Answers from a document's analysis, off the protocol's thread; null if it is not open.
    async fn answer<T: Send + 'static>(
        &self,
        uri: &Url,
        compute: impl FnOnce(&Snapshot, Converter) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.session.snapshot(uri) else { return Ok(None) };
        let (analysis, encoding) = (snapshot.analysis().await?, self.session.state().encoding);
        blocking(move || compute(&snapshot, Converter { analysis: &analysis, encoding })).await
    }

    /// Takes new settings, and says whether they differ. Faulty ones are reported and ignored.
    fn configure(&self, value: &Value) -> bool {
        match Settings::read(value) {
            Ok(Some(settings)) => {
                std::mem::replace(&mut self.session.state().settings, settings.clone()) != settings
            }
            Ok(None) => false,
            Err(problem) => {
                let session = Arc::clone(&self.session);
                let message = format!("Kuroda's settings are ignored: {problem}");
                tokio::spawn(async move { session.tell(MessageType::ERROR, &message).await });
                false
            }
        }
    }

    fn open_documents(&self) -> Vec<Arc<Snapshot>> {
        self.session.state().documents.values().cloned().collect()
    }
}

fn capabilities(encoding: Encoding) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..TextDocumentSyncOptions::default()
    };
    ServerCapabilities {
        position_encoding: Some(encoding.kind()),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        code_action_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::ALL.iter().map(|&command| command.to_owned()).collect(),
            work_done_progress_options: WorkDoneProgressOptions { work_done_progress: Some(true) },
        }),
        ..ServerCapabilities::default()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        self.configure(&params.initialization_options.unwrap_or_default());
        // Diagnostics are always pushed: lsp-types reads the pull capability under a wrong key.
        let ClientCapabilities { general, workspace, window, .. } = params.capabilities;
        let mut state = self.session.state();
        state.encoding = Encoding::negotiate(
            &general.and_then(|general| general.position_encodings).unwrap_or_default(),
        );
        state.refreshes_lenses =
            workspace.and_then(|workspace| workspace.code_lens?.refresh_support) == Some(true);
        state.shows_progress = window.and_then(|window| window.work_done_progress) == Some(true);
        let server_info = ServerInfo {
            name: "kuroda".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(InitializeResult {
            capabilities: capabilities(state.encoding),
            server_info: Some(server_info),
        })
    }

    async fn shutdown(&self) -> Result<()> {
        self.open_documents().iter().for_each(|snapshot| self.session.close(&snapshot.uri));
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if self.configure(&params.settings) {
            self.open_documents()
                .iter()
                .for_each(|snapshot| self.session.install(snapshot.afresh()));
            self.session.refresh_lenses();
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.session.install(Snapshot::open(uri, version, &text));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        if let Some(snapshot) = self.session.snapshot(&params.text_document.uri) {
            let encoding = self.session.state().encoding;
            self.session.install(snapshot.edited(
                params.text_document.version,
                &params.content_changes,
                encoding,
            ));
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.close(&params.text_document.uri);
        self.session.client.publish_diagnostics(params.text_document.uri, Vec::new(), None).await;
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        self.answer(&text_document.uri, move |snapshot, converter| {
            let offset = from_proto::offset(snapshot.text(), position, converter.encoding);
            converter.analysis.hover(offset).map(|hover| converter.hover(hover))
        })
        .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(&params.text_document.uri, |_, converter| {
            Some(converter.edits(&converter.analysis.format_edits()))
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document.uri, |_, converter| {
            Some(semantic_tokens::tokens(converter).into())
        })
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(&params.text_document.uri, move |snapshot, converter| {
            let selection = from_proto::span(snapshot.text(), params.range, converter.encoding);
            let failures: Vec<Diagnostic> = converter.analysis.test_failures().collect();
            let all = converter.analysis.diagnostics().iter().chain(&failures);
            let selected =
                all.filter(|d| d.span.start <= selection.end && selection.start <= d.span.end);
            let fixes = selected
                .flat_map(|d| d.fixes.iter().map(|fix| converter.quick_fix(&snapshot.uri, d, fix)));
            Some(fixes.map(CodeActionOrCommand::from).collect())
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        let uri = params.text_document.uri;
        if let Some(snapshot) = self.session.snapshot(&uri) {
            let _ = tokio::time::timeout(
                LENS_PATIENCE,
                snapshot.settled.subscribe().wait_for(|&settled| settled),
            )
            .await;
        }
        // If an edit came meanwhile, this answers for the newer text, never with older verdicts.
        self.answer(&uri, |snapshot, converter| Some(lenses::lenses(converter, &snapshot.uri)))
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.session, params).await.map(Some)
    }
}
