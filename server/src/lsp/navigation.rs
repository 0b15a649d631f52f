//! Navigation in the protocol's terms.

use grammar_ide::Span;
use grammar_ide::navigation::{CompletionKind, Entry, EntryKind, NotRenamed};
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentHighlight, DocumentHighlightKind, DocumentSymbol,
    DocumentSymbolResponse, FoldingRange, FoldingRangeKind, Location, SymbolInformation,
    SymbolKind, TextEdit, Url,
};
use tower_lsp::jsonrpc::{Error, ErrorCode};

use super::to_proto::{Converter, notice};

/// The protocol's code for a well-formed request that cannot be granted.
const REQUEST_FAILED: i64 = -32803;

pub(super) fn refusal(NotRenamed(reason): NotRenamed) -> Error {
    let message = notice(&format!("Not renamed: {reason}.")).into();
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message, data: None }
}

impl Converter<'_> {
    pub(super) fn location(self, uri: &Url, span: Span) -> Location {
        Location::new(uri.clone(), self.range(span))
    }

    pub(super) fn highlights(self, offset: usize) -> Vec<DocumentHighlight> {
        let places = self.analysis.references(offset).into_iter();
        let highlights = places.map(|found| DocumentHighlight {
            range: self.range(found.span),
            kind: Some(match found.is_definition {
                true => DocumentHighlightKind::WRITE,
                false => DocumentHighlightKind::READ,
            }),
        });
        highlights.collect()
    }

    pub(super) fn outline(self, uri: &Url, is_nested: bool) -> DocumentSymbolResponse {
        let outline = self.analysis.outline();
        if is_nested {
            return outline.iter().map(|entry| self.nested(entry)).collect::<Vec<_>>().into();
        }
        let flat = outline.iter().flat_map(|entry| {
            let children = entry.children.iter().map(|child| self.flat(uri, child, Some(entry)));
            [self.flat(uri, entry, None)].into_iter().chain(children).collect::<Vec<_>>()
        });
        flat.collect::<Vec<_>>().into()
    }

    #[expect(deprecated, reason = "the struct cannot be built without the field")]
    fn nested(self, entry: &Entry) -> DocumentSymbol {
        DocumentSymbol {
            name: entry.name.clone(),
            detail: Some(entry.detail.clone()),
            kind: symbol_kind(entry),
            tags: None,
            deprecated: None,
            range: self.range(entry.span),
            selection_range: self.range(entry.head),
            children: Some(entry.children.iter().map(|child| self.nested(child)).collect()),
        }
    }

    #[expect(deprecated, reason = "the struct cannot be built without the field")]
    fn flat(self, uri: &Url, entry: &Entry, section: Option<&Entry>) -> SymbolInformation {
        SymbolInformation {
            name: entry.name.clone(),
            kind: symbol_kind(entry),
            tags: None,
            deprecated: None,
            location: self.location(uri, entry.span),
            container_name: section.map(|section| section.name.clone()),
        }
    }

    pub(super) fn folds(self) -> Vec<FoldingRange> {
        let folds = self.analysis.folds().into_iter().map(|fold| FoldingRange {
            start_line: fold.first as u32,
            end_line: fold.last as u32,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        });
        folds.collect()
    }

    pub(super) fn completions(self, offset: usize) -> Vec<CompletionItem> {
        let completions = self.analysis.completions(offset);
        let range = self.range(completions.span);
        let items = completions.items.into_iter().map(|item| CompletionItem {
            kind: Some(match item.kind {
                CompletionKind::Nonterminal => CompletionItemKind::CLASS,
                CompletionKind::Terminal => CompletionItemKind::CONSTANT,
                CompletionKind::Label => CompletionItemKind::REFERENCE,
                CompletionKind::Keyword => CompletionItemKind::KEYWORD,
                CompletionKind::Argument => CompletionItemKind::ENUM_MEMBER,
            }),
            detail: Some(item.detail),
            // Few keyboards have the letter.
            filter_text: (item.text == "ε").then(|| "epsilon".to_owned()),
            text_edit: Some(TextEdit::new(range, item.text.clone()).into()),
            label: item.text,
            ..CompletionItem::default()
        });
        items.collect()
    }
}

fn symbol_kind(entry: &Entry) -> SymbolKind {
    match entry.kind {
        EntryKind::Section => SymbolKind::NAMESPACE,
        EntryKind::Rule => SymbolKind::FUNCTION,
        EntryKind::Test => SymbolKind::STRING,
    }
}
