//! From the analysis's values to the protocol's.

use grammar_ide::{Analysis, Diagnostic, Edit, Hover, Severity, Span};
use lsp_types::{
    DiagnosticSeverity, DiagnosticTag, HoverContents, MarkupContent, MarkupKind, NumberOrString,
    Position, PositionEncodingKind, Range, TextEdit, Url, WorkspaceEdit,
};

/// The unit of a position's column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The first of the client's offers; every client speaks UTF-16.
    pub(super) fn negotiate(offers: &[PositionEncodingKind]) -> Self {
        let known = |offer| {
            [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .into_iter()
                .find(|e| e.kind() == offer)
        };
        offers.iter().cloned().find_map(known).unwrap_or_default()
    }

    pub(super) fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }
}

/// An analysis, seen with the client's positions.
#[derive(Clone, Copy)]
pub(super) struct Converter<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) encoding: Encoding,
}

impl Converter<'_> {
    fn position(self, offset: usize) -> Position {
        let (line, width) = self.analysis.lines().locate(self.analysis.text(), offset);
        let column = match self.encoding {
            Encoding::Utf8 => width.bytes,
            Encoding::Utf16 => width.utf16,
            Encoding::Utf32 => width.characters,
        };
        Position::new(line as u32, column as u32)
    }

    pub(super) fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn diagnostic(self, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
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
            tags: diagnostic.code.marks_dead_text().then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..lsp_types::Diagnostic::default()
        }
    }

    pub(super) fn edits(self, edits: &[Edit]) -> Vec<TextEdit> {
        edits.iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text.clone())).collect()
    }

    pub(super) fn workspace_edit(self, uri: &Url, edits: &[Edit]) -> WorkspaceEdit {
        WorkspaceEdit::new([(uri.clone(), self.edits(edits))].into())
    }

    pub(super) fn hover(self, hover: Hover, kind: MarkupKind) -> lsp_types::Hover {
        let contents = HoverContents::Markup(MarkupContent { kind, value: hover.markdown });
        lsp_types::Hover { contents, range: Some(self.range(hover.span)) }
    }
}

/// Text for a message or progress title. VS Code turns `[a](b)` in those into a link, which
/// could run a command; a space between the brackets keeps it text.
pub(super) fn notice(text: &str) -> String {
    text.replace("](", "] (")
}
