//! Navigation in the protocol's terms.

use grammar_ide::Span;
use grammar_ide::navigation::{CompletionKind, Entry, EntryKind, NotRenamed};
use lsp_types::{
    CompletionItem, CompletionItemKind, DocumentHighlight, DocumentHighlightKind, DocumentSymbol,
    DocumentSymbolResponse, FoldingRange, FoldingRangeKind, Location, SymbolInformation,
    SymbolKind, TextEdit,
};

use super::to_proto::{Converter, notice};

pub(crate) fn refusal(NotRenamed(reason): NotRenamed) -> String {
    notice(&format!("Not renamed: {reason}."))
}

impl Converter<'_> {
    pub(crate) fn location(self, span: Span) -> Location {
        Location::new(self.snapshot.uri.clone(), self.range(span))
    }

    pub(crate) fn highlights(self, offset: usize) -> Vec<DocumentHighlight> {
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

    pub(crate) fn outline(self) -> DocumentSymbolResponse {
        let outline = self.analysis.outline();
        if self.snapshot.abilities.nests_outline {
            return outline.iter().map(|entry| self.nested(entry)).collect::<Vec<_>>().into();
        }
        let flat = outline.iter().flat_map(|entry| {
            let children = entry.children.iter().map(|child| self.flat(child, Some(entry)));
            [self.flat(entry, None)].into_iter().chain(children).collect::<Vec<_>>()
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
    fn flat(self, entry: &Entry, section: Option<&Entry>) -> SymbolInformation {
        SymbolInformation {
            name: entry.name.clone(),
            kind: symbol_kind(entry),
            tags: None,
            deprecated: None,
            location: self.location(entry.span),
            container_name: section.map(|section| section.name.clone()),
        }
    }

    pub(crate) fn folds(self) -> Vec<FoldingRange> {
        let line =
            |line| self.range(self.analysis.lines().span_of(line).unwrap_or_default()).end.line;
        let folds = self.analysis.folds().into_iter().map(|fold| FoldingRange {
            start_line: line(fold.first),
            end_line: line(fold.last),
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        });
        folds.filter(|fold| fold.start_line < fold.end_line).collect()
    }

    pub(crate) fn completions(self, offset: usize) -> Vec<CompletionItem> {
        let completions = self.analysis.completions(offset);
        let range = self.range(completions.span);
        let items = completions.items.into_iter().map(|item| CompletionItem {
            kind: Some(match item.kind {
                CompletionKind::Terminal | CompletionKind::Argument
                    if self.snapshot.abilities.lacks_newer_completion_kinds =>
                {
                    CompletionItemKind::VALUE
                }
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
