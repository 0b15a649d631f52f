//! What each piece of the text is, for colouring. Symbols are split as the grammar reads them.

use grammar_engines::Role;
use grammar_syntax::{Content, Line, Span, Token, TokenKind};

use crate::document::{Analysis, Document};
use crate::statement::Piece;
use crate::text::spellings::spells_empty;

/// How a stretch of text is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// A nonterminal.
    Nonterminal,
    /// A terminal.
    Terminal,
    /// A directive, the start of a test, or the empty word.
    Keyword,
    /// An arrow, a bar or other punctuation.
    Operator,
    /// A comment.
    Comment,
    /// A rule's label, or a variable of the `%language`.
    Label,
    /// What a directive or a call is given, if that is no symbol.
    Argument,
}

/// In the order of the text. No two overlap, and none is empty or goes beyond its line.
pub fn highlights(Analysis(analysis): &Analysis) -> Vec<(Span, Highlight)> {
    let model = analysis.model();
    let symbols = model.mentions.iter().map(|mention| {
        let highlight = match model.grammar.roles[mention.symbol.index()] {
            Role::Nonterminal => Highlight::Nonterminal,
            Role::Terminal => Highlight::Terminal,
            Role::Marker => Highlight::Argument,
        };
        (mention.span, highlight)
    });
    let mut found: Vec<(Span, Highlight)> = symbols.collect();
    let stated = analysis.stated.as_ref();
    found.extend(stated.iter().flat_map(|stated| &stated.reading.pieces).map(|&(span, piece)| {
        let highlight = match piece {
            Piece::Terminal(_) => Highlight::Terminal,
            Piece::Variable(_) => Highlight::Label,
            Piece::Number => Highlight::Argument,
            Piece::Keyword => Highlight::Keyword,
            Piece::Operator(_) => Highlight::Operator,
        };
        (span, highlight)
    }));
    for line in analysis.syntax().lines() {
        let whole = line.comment.map_or(line.span, |comment| line.span.cover(comment));
        for &token in analysis.syntax().tokens_in(whole) {
            let next = model.mentions.partition_point(|m| m.span.end <= token.span.start);
            let holds_symbol =
                model.mentions.get(next).is_some_and(|m| m.span.start < token.span.end);
            let is_stated = stated.is_some_and(|stated| {
                stated.span.start <= token.span.start && token.span.end <= stated.span.end
            });
            if !holds_symbol && !is_stated {
                found.extend(classify(analysis, line, token).map(|kind| (token.span, kind)));
            }
        }
        found.extend(line.comment.map(|comment| (comment, Highlight::Comment)));
        found.extend((line.content == Content::Comment).then_some((line.span, Highlight::Comment)));
    }
    for test in analysis.tests() {
        // A remark may follow the test string.
        let remark = Span::new(test.word_span.end, test.span.end.max(test.word_span.end));
        found.extend([(test.word_span, Highlight::Terminal), (remark, Highlight::Comment)]);
    }
    found.retain(|(span, _)| !span.of(analysis.text()).trim().is_empty());
    found.sort_by_key(|&(span, _)| span);
    // A left side is mentioned once for each of its alternatives.
    found.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
    found
}

/// For a token in which the grammar sees no symbol. Comments and test strings are found elsewhere.
fn classify(analysis: &Document, line: &Line, token: Token) -> Option<Highlight> {
    let text = token.span.of(analysis.text());
    let is_empty_word = spells_empty(text)
        || analysis.model().empty_names.iter().any(|name| name == text)
        || token.kind == TokenKind::Quoted && text.chars().count() == 2;
    match (token.kind, &line.content) {
        (TokenKind::Comment | TokenKind::TestString | TokenKind::StrayQuote, _) => None,
        (TokenKind::DirectiveName | TokenKind::TestKeyword, _) => Some(Highlight::Keyword),
        (TokenKind::Arrow | TokenKind::Bar, _) => Some(Highlight::Operator),
        (TokenKind::Label, _) => Some(Highlight::Label),
        (_, Content::Broken(_)) => None,
        _ if is_empty_word => Some(Highlight::Keyword),
        (_, Content::Directive(_)) if !matches!(text, "(" | "," | ")") => Some(Highlight::Argument),
        (TokenKind::CallMode, _) => Some(Highlight::Argument),
        (TokenKind::Other, _) => Some(Highlight::Operator),
        _ => None,
    }
}
