//! Colours for a whole document, in the protocol's standard token types.

use grammar_ide::views::{Highlight, highlights};
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensFullOptions,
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

pub(crate) fn options() -> SemanticTokensOptions {
    let token_types = LEGEND.into_iter().map(|(_, token_type)| token_type).collect();
    SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    }
}

pub(crate) fn tokens(converter: Converter) -> SemanticTokens {
    let mut last = Position::default();
    let data = highlights(converter.analysis).into_iter().filter_map(|(span, highlight)| {
        let Range { start, end } = converter.range(span);
        let from = if start.line == last.line { last.character } else { 0 };
        let token = SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character.checked_sub(from)?,
            length: end.character.checked_sub(start.character)?,
            token_type: LEGEND.iter().position(|(known, _)| *known == highlight)? as u32,
            token_modifiers_bitset: 0,
        };
        last = start;
        Some(token)
    });
    SemanticTokens { result_id: None, data: data.collect() }
}
