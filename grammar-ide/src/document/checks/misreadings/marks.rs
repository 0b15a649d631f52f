//! Marks from textbooks and EBNF that are notation there, and terminals here.

use grammar_syntax::{Span, TokenKind};

use super::{Checker, doubt};
use crate::model::{Kind, Mention};
use crate::text::{Code, Diagnostic, Edit};

const ELLIPSES: [&str; 2] = ["...", "…"];
const EBNF_MARKS: [&str; 5] = ["{", "[", "*", "+", "?"];

impl Checker<'_> {
    pub(super) fn trailing_punctuation(&mut self) {
        let line_ends = &self.record.rule_line_ends;
        for mark in [",", ";", "."] {
            let marks = self.bare_named(mark).map(|mention| mention.span);
            let spans: Vec<Span> =
                marks.filter(|span| line_ends.binary_search(&span.end).is_ok()).collect();
            if 2 * spans.len() > line_ends.len() {
                let title = format!("`{mark}` ends most rules, and is read as a terminal");
                self.diagnostics.push(
                    Diagnostic::new(Code::TrailingPunctuation, spans[0], title)
                        .help(format!("A rule ends with its line. If the terminal is meant, declare `%terminals {mark}`."))
                        .fix(format!("Remove each final `{mark}`"), spans.iter().map(|&span| Edit::replace(span, "")))
                        .fix(format!("Declare `{mark}` as a terminal"), [self.model.header.edit(&format!("%terminals {mark}"))]),
                );
            }
        }
    }

    /// `S -> (A B)` in a scattered grammar.
    pub(super) fn half_tuples(&mut self) {
        if self.record.kind != Kind::Scattered || self.record.declared.contains("(") {
            return;
        }
        for &right in &self.record.half_tuples {
            self.diagnostics.push(
                doubt(right, "the left side is no tuple, so these parentheses are terminals")
                    .help("Write `(A) -> (x)` or `A -> x` for a rule of one part. If the terminals are meant, declare `%terminals ( )`.")
                    .fix("Declare the parentheses as terminals", [self.model.header.edit("%terminals ( )")]),
            );
        }
    }

    pub(super) fn ellipses(&mut self) {
        for (right, written) in self.undeclared_rights(|text| ELLIPSES.contains(&text)) {
            self.diagnostics.push(
                doubt(right, format!("`{written}` is read as it stands, not as more alternatives"))
                    .help("Write each alternative out. If the dots are meant, put them in quotes."),
            );
        }
    }

    /// `a^2` or `a²`, which repeat only in test strings. One warning is enough for a file.
    pub(super) fn powers(&mut self) {
        let text = self.syntax.text();
        let is_power = |mention: &&Mention| match self.model.names.name(mention.symbol) {
            "^" => {
                let (before, after) = (&text[..mention.span.start], &text[mention.span.end..]);
                after.starts_with(|c: char| c.is_ascii_digit())
                    || before.ends_with(char::is_lowercase)
                        && after.starts_with(['n', 'm', 'k', '{'])
            }
            name => {
                name.contains(['¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', 'ⁿ'])
                    && self.model.grammar.is_terminal(mention.symbol)
            }
        };
        if let Some(Mention { span, .. }) = self.record.bare.iter().find(is_power) {
            let written = span.of(text);
            self.diagnostics.push(
                doubt(*span, format!("`{written}` is read as a terminal, not as a repetition"))
                    .help(format!("In a rule, write each symbol out. If the terminal is meant, declare `%terminals {written}`."))
                    .fix(format!("Declare `{written}` as a terminal"), [self.model.header.edit(&format!("%terminals {written}"))]),
            );
        }
    }

    /// A file with `::=` that quotes its terminals hardly means a bare `{` or `*` as one.
    pub(super) fn ebnf_operators(&mut self) {
        let text = self.syntax.text();
        let is_mark =
            |mention: &&Mention| EBNF_MARKS.contains(&self.model.names.name(mention.symbol));
        let Some(Mention { span, .. }) = self.record.bare.iter().find(is_mark) else { return };
        let tokens = self.syntax.tokens_in(Span::new(0, text.len()));
        if tokens.iter().any(|token| token.span.of(text) == "::=")
            && tokens.iter().any(|token| token.kind == TokenKind::Quoted)
        {
            self.diagnostics.push(
                doubt(*span, format!("`{}` is read as a terminal, not as an operator of EBNF", span.of(text)))
                    .help("Write a repetition or an option as a rule, such as `list ::= item list | ε`. If the terminal is meant, put it in quotes."),
            );
        }
    }
}
