//! The protocol's handlers. Each takes its snapshot or applies its edit before its first wait.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::navigation::NotRenamed;
use grammar_ide::{Cancel, Span};
use lsp_types::*;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::{Client, LanguageServer};

use super::documents::Snapshot;
use super::pool::{self, ANSWERS, Focus};
use super::session::Session;
use super::{configuration, plain_text};
use crate::service::abilities::Abilities;
use crate::service::settings::Settings;
use crate::service::to_proto::{Converter, Encoding};
use crate::service::{self, actions, from_proto, lenses, navigation, semantic_tokens};

/// The protocol's code for a well-formed request that cannot be granted.
const REQUEST_FAILED: i64 = -32803;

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
        compute: impl FnOnce(Converter, Cancel) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.session.snapshot(uri) else { return Ok(None) };
        let (uri, analysis) = (snapshot.uri.clone(), snapshot.analysis().await?);
        ANSWERS.run(&uri, move |cancel| compute(snapshot.converter(&analysis), cancel)).await
    }

    /// As [`Backend::answer`], for a request at the cursor.
    async fn answer_at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        compute: impl FnOnce(Converter, usize) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.answer(&place.text_document.uri, move |converter, _| {
            compute(converter, from_proto::offset(converter.snapshot, place.position))
        })
        .await
    }

    /// Not all edits can name a version, so none is sent for a text that has changed meanwhile.
    async fn unless_changed<T>(
        &self,
        uri: &Url,
        edits: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let revision = self.session.snapshot(uri).map(|snapshot| snapshot.revision);
        let edits = edits.await?;
        let fits = revision.is_none_or(|revision| self.session.is_at(uri, revision));
        fits.then_some(edits).ok_or_else(Error::content_modified)
    }

    async fn format(&self, uri: &Url, range: Option<Range>) -> Result<Option<Vec<TextEdit>>> {
        let edits = self.answer(uri, move |converter, _| {
            let all = Span::new(0, converter.analysis.text().len());
            let span = range.map_or(all, |range| from_proto::span(converter.snapshot, range));
            Some(converter.formatting(span))
        });
        self.unless_changed(uri, edits).await
    }
}

fn not_renamed(why: NotRenamed) -> Error {
    let message = navigation::refusal(why).into();
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message, data: None }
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
            resolve_provider: Some(true),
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
        document_range_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: service::command_names().into_iter().map(str::to_owned).collect(),
            work_done_progress_options: WorkDoneProgressOptions { work_done_progress: Some(true) },
        }),
        experimental: Some(json!({ "kuroda": { "defaultSettings": Settings::default() } })),
        ..ServerCapabilities::default()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // `verbatim` has moved them there. Diagnostics are pushed, whatever they say of pulling.
        let abilities = Abilities::read(&params.capabilities.experimental.unwrap_or_default());
        self.session.state().abilities = abilities;
        configuration::take(&self.session, &params.initialization_options.unwrap_or_default());
        let server_info = ServerInfo {
            name: "kuroda".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(InitializeResult {
            capabilities: capabilities(abilities.encoding),
            server_info: Some(server_info),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        configuration::subscribe(&self.session);
    }

    async fn shutdown(&self) -> Result<()> {
        self.session.snapshots().iter().for_each(|snapshot| self.session.close(&snapshot.uri));
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if !configuration::take(&self.session, &params.settings) {
            configuration::ask(&self.session);
        }
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        let abilities = self.session.state().abilities;
        pool::focus(&uri, Focus::Opened);
        self.session.install(Snapshot::open(uri, version, text.into(), abilities));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        if let Some(snapshot) = self.session.snapshot(&uri) {
            pool::focus(&snapshot.uri, Focus::Edited);
            self.session.install(snapshot.edited(version, &params.content_changes));
        }
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        if let Some(snapshot) = self.session.snapshot(&params.text_document.uri) {
            self.session.close(&snapshot.uri);
            self.session.client.publish_diagnostics(snapshot.uri.clone(), Vec::new(), None).await;
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer_at(params.text_document_position_params, |converter, offset| {
            let hover = converter.hover(converter.analysis.hover(offset)?);
            Some(if converter.snapshot.abilities.lacks_markdown {
                plain_text::hover(hover)
            } else {
                hover
            })
        })
        .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.format(&params.text_document.uri, None).await
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.format(&params.text_document.uri, Some(params.range)).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document.uri, |converter, _| {
            Some(semantic_tokens::tokens(converter).into())
        })
        .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let settings = self.session.state().settings.clone();
        let uri = &params.text_document.uri;
        let actions = self.answer(uri, move |converter, cancel| {
            Some(actions::offered(converter, params.range, params.context, &settings, cancel))
        });
        self.unless_changed(uri, actions).await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        Ok(actions::resolve(&self.session, action).await)
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(params.text_document_position_params, |converter, offset| {
            let spans = converter.analysis.definitions(offset).into_iter();
            Some(spans.map(|span| converter.location(span)).collect::<Vec<_>>().into())
        })
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(params.text_document_position, move |converter, offset| {
            let mut places = converter.analysis.references(offset);
            places.retain(|found| params.context.include_declaration || !found.is_definition);
            Some(places.iter().map(|found| converter.location(found.span)).collect())
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(params.text_document_position_params, |converter, offset| {
            Some(converter.highlights(offset))
        })
        .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        let found = self.answer_at(params, |converter, offset| {
            Some(converter.analysis.renamable(offset).map(|found| {
                let range = converter.range(found.span);
                PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: found.name }
            }))
        });
        found.await?.transpose().map_err(not_renamed)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let uri = params.text_document_position.text_document.uri.clone();
        let edit = self.answer_at(params.text_document_position, move |converter, offset| {
            let edits = converter.analysis.rename(offset, &params.new_name);
            Some(edits.map(|edits| converter.workspace_edit(&edits)))
        });
        self.unless_changed(&uri, edit).await?.transpose().map_err(not_renamed)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(&params.text_document.uri, |converter, _| Some(converter.outline())).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document.uri, |converter, _| Some(converter.folds())).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer_at(params.text_document_position, |converter, offset| {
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
        let full = self.session.state().settings.full_budget(Cancel::default());
        self.answer(&uri, move |converter, _| Some(lenses::lenses(converter, &full))).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        service::execute(&self.session, params).await.map(Some)
    }
}
