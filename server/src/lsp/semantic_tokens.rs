//! Colours for a whole document, in the protocol's standard token types.

use grammar_ide::views::{Highlight, highlights};
use lsp_types::{
    SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions,
};

use super::to_proto::Converter;

const LEGEND: [(Highlight, SemanticTokenType); 7] = [
    (Highlight::Nonterminal, SemanticTokenType::TYPE),
    (Highlight::Terminal, SemanticTokenType::STRING),
    (Highlight::Keyword, SemanticTokenType::KEYWORD),
    (Highlight::Operator, SemanticTokenType::OPERATOR),
    (Highlight::Comment, SemanticTokenType::COMMENT),
    (Highlight::Label, SemanticTokenType::FUNCTION),
    (Highlight::Argument, SemanticTokenType::PARAMETER),
];

pub(super) fn options() -> SemanticTokensOptions {
    let token_types = LEGEND.into_iter().map(|(_, token_type)| token_type).collect();
    SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    }
}

pub(super) fn tokens(Converter { analysis, encoding }: Converter) -> SemanticTokens {
    let text = analysis.text();
    let (mut last_line, mut last_start) = (0, 0);
    let data = highlights(analysis).into_iter().filter_map(|(span, highlight)| {
        let (line, before) = analysis.lines().locate(text, span.start);
        // Measuring from the last token, not from the line's start, keeps a long line quick.
        let skipped = if line == last_line { text.get(last_start..span.start)? } else { before };
        let token = SemanticToken {
            delta_line: (line - last_line) as u32,
            delta_start: encoding.length(skipped),
            length: encoding.length(span.of(text)),
            token_type: LEGEND.iter().position(|(known, _)| *known == highlight)? as u32,
            token_modifiers_bitset: 0,
        };
        (last_line, last_start) = (line, span.start);
        Some(token)
    });
    SemanticTokens { result_id: None, data: data.collect() }
}
