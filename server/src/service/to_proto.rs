//! From the analysis's values to the protocol's.

use grammar_ide::internal::without_conversion_advice;
use grammar_ide::{Analysis, Diagnostic, Edit, Hover, LineIndex, Severity, Span};
use lsp_types::{
    DiagnosticSeverity, DiagnosticTag, DocumentChanges, HoverContents, MarkupContent, MarkupKind,
    NumberOrString, OneOf, OptionalVersionedTextDocumentIdentifier, Position, PositionEncodingKind,
    Range, TextDocumentEdit, TextEdit, WorkspaceEdit,
};

use super::layout::Layout;
use super::settings::Settings;
use crate::host::Snapshot;

/// The unit of a position's column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The first of the client's offers; every client speaks UTF-16.
    pub(crate) fn negotiate<'a>(mut offers: impl Iterator<Item = &'a str>) -> Self {
        let known = |offer| {
            [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .into_iter()
                .find(|e| e.kind().as_str() == offer)
        };
        offers.find_map(known).unwrap_or_default()
    }

    pub(crate) fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }
}

/// An analysis, seen with the client's positions.
#[derive(Clone, Copy)]
pub(crate) struct Converter<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) snapshot: &'a Snapshot,
    pub(crate) layout: &'a Layout,
}

impl<'a> Converter<'a> {
    pub(crate) fn lines(self) -> &'a LineIndex {
        self.layout.lines.as_ref().unwrap_or(self.analysis.lines())
    }

    fn position(self, offset: usize) -> Position {
        let (line, width) = self.lines().locate(self.analysis.text(), offset);
        let column = match self.snapshot.abilities.encoding {
            Encoding::Utf8 => width.bytes,
            Encoding::Utf16 => width.utf16,
            Encoding::Utf32 => width.characters,
        };
        Position::new(line as u32, column as u32)
    }

    pub(crate) fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(crate) fn diagnostic(self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
        lsp_types::Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match diagnostic.severity() {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Info => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.name().to_owned())),
            source: Some("kuroda".to_owned()),
            message: diagnostic.message(),
            tags: (diagnostic.code.marks_dead_text() && !self.snapshot.abilities.lacks_tags)
                .then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..lsp_types::Diagnostic::default()
        }
    }

    /// Those of the text, and then the `failures`.
    pub(crate) fn diagnostics(
        self,
        failures: &[Diagnostic],
        settings: &Settings,
    ) -> Vec<lsp_types::Diagnostic> {
        let all = self.analysis.diagnostics().iter().chain(failures);
        all.map(|found| match found.code.is_form_error() && !settings.suggest_form_fixes {
            true => self.diagnostic(&without_conversion_advice(found)),
            false => self.diagnostic(found),
        })
        .collect()
    }

    pub(crate) fn edits(self, edits: &[Edit]) -> Vec<TextEdit> {
        let edit =
            |edit: &Edit| TextEdit::new(self.range(edit.span), self.layout.fitted(&edit.text));
        edits.iter().map(edit).collect()
    }

    /// It names the document's version, if the client can refuse an edit for another.
    pub(crate) fn workspace_edit(self, edits: &[Edit]) -> WorkspaceEdit {
        let (uri, edits) = (self.snapshot.uri.clone(), self.edits(edits));
        if !self.snapshot.abilities.checks_versions {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        let document_changes = Some(DocumentChanges::Edits(vec![edit]));
        WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
    }

    /// The edits that format the lines of a span. One that ends where a line starts leaves it out.
    pub(crate) fn formatting(self, span: Span) -> Vec<TextEdit> {
        let line = |offset| self.lines().line_of(offset);
        let lines = line(span.start)..=line(span.end.saturating_sub(1).max(span.start));
        let mut edits = self.analysis.format_edits();
        edits.retain(|edit| lines.contains(&line(edit.span.start)));
        self.edits(&edits)
    }

    pub(crate) fn hover(self, hover: Hover) -> lsp_types::Hover {
        let markup = MarkupContent { kind: MarkupKind::Markdown, value: hover.markdown };
        let contents = HoverContents::Markup(markup);
        lsp_types::Hover { contents, range: Some(self.range(hover.span)) }
    }
}

/// Text for a message or progress title. VS Code turns `[a](b)` in those into a link, which
/// could run a command; a space between the brackets keeps it text.
pub(crate) fn notice(text: &str) -> String {
    text.replace("](", "] (")
}
