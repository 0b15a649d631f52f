//! The protocol's handlers. Each takes its snapshot or applies its edit before its first wait.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::Budget;
use lsp_types::*;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{Client, LanguageServer};

use super::documents::{Snapshot, blocking};
use super::session::Session;
use super::settings::Settings;
use super::to_proto::{Converter, Encoding};
use super::{actions, commands, from_proto, grammar_commands, lenses, navigation, semantic_tokens};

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

    /// As [`Backend::answer`], for a request at the cursor.
    async fn answer_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        compute: impl FnOnce(&Url, Converter, usize) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.answer(&place.text_document.uri, move |snapshot, converter| {
            let offset = from_proto::offset(snapshot.text(), place.position, converter.encoding);
            compute(&snapshot.uri, converter, offset)
        })
        .await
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
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(actions::KINDS.into()),
            ..CodeActionOptions::default()
        })),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: WorkDoneProgressOptions::default(),
        })),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["%".to_owned()]),
            ..CompletionOptions::default()
        }),
        document_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: [commands::ALL, grammar_commands::ALL]
                .concat()
                .into_iter()
                .map(str::to_owned)
                .collect(),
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
        let ClientCapabilities { general, workspace, window, text_document, .. } =
            params.capabilities;
        let mut state = self.session.state();
        state.encoding = Encoding::negotiate(
            &general.and_then(|general| general.position_encodings).unwrap_or_default(),
        );
        state.refreshes_lenses =
            workspace.and_then(|workspace| workspace.code_lens?.refresh_support) == Some(true);
        state.shows_progress = window.and_then(|window| window.work_done_progress) == Some(true);
        let text_document = text_document.unwrap_or_default();
        let hover_formats = text_document.hover.and_then(|hover| hover.content_format);
        state.lacks_markdown =
            hover_formats.is_some_and(|formats| !formats.contains(&MarkupKind::Markdown));
        state.nests_outline = text_document
            .document_symbol
            .and_then(|outline| outline.hierarchical_document_symbol_support)
            == Some(true);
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
        let kind = if self.session.state().lacks_markdown {
            MarkupKind::PlainText
        } else {
            MarkupKind::Markdown
        };
        self.answer_at(params.text_document_position_params, |_, converter, offset| {
            converter.analysis.hover(offset).map(|hover| converter.hover(hover, kind))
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
        let settings = self.session.state().settings.clone();
        self.answer(&params.text_document.uri, move |snapshot, converter| {
            let selection = from_proto::span(snapshot.text(), params.range, converter.encoding);
            let (uri, only) = (&snapshot.uri, params.context.only);
            let budget = Budget {
                time: actions::PATIENCE,
                ..settings.background_budget(snapshot.superseded.clone())
            };
            let request = actions::Request { converter, uri, selection, only, budget };
            Some(request.actions().into_iter().map(CodeActionOrCommand::from).collect())
        })
        .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(params.text_document_position_params, |uri, converter, offset| {
            let spans = converter.analysis.definitions(offset).into_iter();
            Some(spans.map(|span| converter.location(uri, span)).collect::<Vec<_>>().into())
        })
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(params.text_document_position, move |uri, converter, offset| {
            let mut places = converter.analysis.references(offset);
            places.retain(|found| params.context.include_declaration || !found.is_definition);
            Some(places.iter().map(|found| converter.location(uri, found.span)).collect())
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, |_, converter, offset| {
            Some(converter.highlights(offset))
        })
        .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        let found = self.answer_at(params, |_, converter, offset| {
            Some(converter.analysis.renamable(offset).map(|found| {
                let range = converter.range(found.span);
                PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: found.name }
            }))
        });
        found.await?.transpose().map_err(navigation::refusal)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let edit = self.answer_at(params.text_document_position, move |uri, converter, offset| {
            let edits = converter.analysis.rename(offset, &params.new_name);
            Some(edits.map(|edits| converter.workspace_edit(uri, &edits)))
        });
        edit.await?.transpose().map_err(navigation::refusal)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let is_nested = self.session.state().nests_outline;
        self.answer(&params.text_document.uri, move |snapshot, converter| {
            Some(converter.outline(&snapshot.uri, is_nested))
        })
        .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document.uri, |_, converter| Some(converter.folds())).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer_at(params.text_document_position, |_, converter, offset| {
            Some(converter.completions(offset).into())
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
        match grammar_commands::ALL.contains(&params.command.as_str()) {
            true => grammar_commands::execute(&self.session, params).await.map(Some),
            false => commands::execute(&self.session, params).await.map(Some),
        }
    }
}
