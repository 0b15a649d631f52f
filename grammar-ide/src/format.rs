//! The formatter. It moves only spaces, and never adds or removes one between two symbols, so the
//! file is read in the same notation and has the same grammar.

use grammar_syntax::{Content, Line, Matrix, Rule, Side, Span, Syntax, TokenKind};
use unicode_width::UnicodeWidthStr;

use crate::analysis::Analysis;
use crate::characters::is_blank;
use crate::diagnostics::{Code, Edit};
use crate::import::pasted;
use crate::kind::Kind;

/// Nothing is lined up with a wider piece, or one long line could pad all the others.
const WIDEST_ALIGNED: usize = 120;

/// A line cut where it is aligned with its neighbours.
#[derive(Default)]
struct Layout {
    label: String,
    left: String,
    /// From the arrow or the first bar on; all of any other line.
    rest: String,
    is_rule: bool,
    is_continuation: bool,
}

impl Analysis {
    /// The whole text, formatted.
    pub fn formatted(&self) -> String {
        Edit::apply_all(self.text(), &self.format_edits())
    }

    /// The edits that format the file, at most one a line. There are none for text in another
    /// notation whose spacing is part of that notation.
    pub fn format_edits(&self) -> Vec<Edit> {
        let edits = self.layout_edits();
        // `T--->x` as `T- --> x` would no longer show what was meant.
        let reading = |text: &str| {
            let sketch = pasted::read(text, &[]).ok()?.sketch;
            Some((sketch.grammar.rules, sketch.names))
        };
        let hides_notation =
            || reading(self.text()) != reading(&Edit::apply_all(self.text(), &edits));
        if self.seems_pasted && hides_notation() { Vec::new() } else { edits }
    }

    fn layout_edits(&self) -> Vec<Edit> {
        let text = self.text();
        let doubtful = |code| matches!(code, Code::Syntax | Code::AmbiguousHash);
        let unreadable = self.diagnostics().iter().filter(|diagnostic| doubtful(diagnostic.code));
        let unreadable: Vec<usize> =
            unreadable.map(|diagnostic| self.lines().line_of(diagnostic.span.start)).collect();
        let numbered: Vec<(usize, &Line)> = self
            .syntax
            .lines()
            .iter()
            .map(|line| (self.lines().line_of(line.span.start), line))
            .collect();

        let mut edits = Vec::new();
        let mut next_line = 0;
        for block in numbered.chunk_by(|(above, first), (below, second)| {
            above + 1 == *below && !is_directive(first) && !is_directive(second)
        }) {
            self.empty_blank_lines(next_line..block[0].0, &mut edits);
            next_line = block[block.len() - 1].0 + 1;
            let readable: Vec<_> = block
                .iter()
                .filter(|(number, _)| unreadable.binary_search(number).is_err())
                .collect();
            let laid_out = self.align(readable.iter().map(|(_, line)| *line).collect());
            for ((number, _), new) in readable.into_iter().zip(laid_out) {
                let span = self.lines().span_of(*number).unwrap_or_default();
                // A statement has been read back, and its tokens do not matter, but for a comment's.
                let is_stated = self.stated.as_ref().is_some_and(|stated| {
                    span.touches(stated.line.start) && !stated.span.of(text).contains("//")
                });
                if span.of(text) != new && (is_stated || reads_alike(span.of(text), &new)) {
                    edits.push(Edit::replace(span, new));
                }
            }
        }
        self.empty_blank_lines(next_line..usize::MAX, &mut edits);
        if numbered.last().is_some_and(|(number, _)| *number == self.lines().line_of(text.len())) {
            let line_end = text.find(['\r', '\n']).map_or("\n", |at| {
                if text[at..].starts_with("\r\n") { "\r\n" } else { &text[at..=at] }
            });
            match edits.last_mut().filter(|edit| edit.span.end == text.len()) {
                Some(edit) => edit.text += line_end,
                None => edits.push(Edit::insert(text.len(), line_end)),
            }
        }
        edits
    }

    fn empty_blank_lines(&self, numbers: std::ops::Range<usize>, edits: &mut Vec<Edit>) {
        let spans = numbers.map_while(|number| self.lines().span_of(number));
        // Emptying a line between CR and LF would make one line end of two.
        let joins = |span: &Span| {
            self.text()[..span.start].ends_with('\r') && self.text()[span.end..].starts_with('\n')
        };
        edits.extend(
            spans
                .filter(|span| !span.is_empty() && !joins(span))
                .map(|span| Edit::replace(span, "")),
        );
    }

    /// Lines up the labels, arrows and comments of a block.
    fn align(&self, lines: Vec<&Line>) -> Vec<String> {
        let layouts: Vec<Layout> = lines.iter().map(|line| self.layout(line)).collect();
        let label_width = column(layouts.iter().map(|layout| &layout.label));
        let left_width = column(layouts.iter().map(|layout| &layout.left));
        let padded = |text: &str, width: usize| match width.max(text.width()) {
            0 => String::new(),
            width => format!("{text}{} ", " ".repeat(width - text.width())),
        };
        let contents: Vec<String> = (layouts.iter())
            .map(|Layout { label, left, rest, is_rule, is_continuation }| {
                match (is_rule, is_continuation) {
                    (_, true) => format!(
                        "{}{}{rest}",
                        padded("", label_width),
                        padded("", left_width.max(1))
                    ),
                    (true, _) if left.is_empty() => format!("{}{rest}", padded(label, label_width)),
                    (true, _) => {
                        format!("{}{}{rest}", padded(label, label_width), padded(left, left_width))
                    }
                    _ => rest.clone(),
                }
            })
            .collect();
        let commented = contents.iter().zip(&lines).filter(|(_, line)| line.comment.is_some());
        let comment_column = column(commented.map(|(content, _)| content));
        let with_comment = |(content, line): (String, &Line)| match line.comment {
            Some(comment) => {
                padded(&content, comment_column.max(content.width()) + 1)
                    + comment.of(self.text()).trim_end_matches(is_blank)
            }
            None => content,
        };
        contents.into_iter().zip(lines).map(with_comment).collect()
    }

    fn layout(&self, line: &Line) -> Layout {
        let text = self.text();
        let whole = |rest: String| Layout { rest, ..Layout::default() };
        match &line.content {
            Content::Comment | Content::Test(_) | Content::Broken(_) => {
                whole(line.span.of(text).trim_end_matches(is_blank).to_owned())
            }
            Content::Directive(directive)
                if self.stated.as_ref().is_some_and(|stated| stated.line == line.span)
                    && let Some(statement) = self.spaced_statement() =>
            {
                whole(format!("{} {statement}", directive.name.of(text)))
            }
            Content::Directive(directive) => {
                let is_sync = directive.name.of(text).eq_ignore_ascii_case("%sync");
                whole(
                    format!(
                        "{} {}",
                        directive.name.of(text),
                        self.side(&directive.arguments, is_sync)
                    )
                    .trim_end()
                    .to_owned(),
                )
            }
            Content::Rule(rule) => self.rule(rule),
            Content::Matrix(matrix) => {
                match matrix.as_rule().filter(|_| self.model.kind != Kind::Matrix) {
                    Some(rule) => self.rule(&rule),
                    None => self.matrix(matrix),
                }
            }
            Content::Continuation(alternatives) => {
                let is_tuple = self
                    .model
                    .sources
                    .partition_point(|source| source.lines.start < line.span.start)
                    .checked_sub(1)
                    .is_some_and(|above| {
                        self.model.sources[above].left != self.model.sources[above].parts[0].left
                    });
                Layout { is_continuation: true, ..whole(self.alternatives(alternatives, is_tuple)) }
            }
        }
    }

    fn rule(&self, rule: &Rule) -> Layout {
        let is_tuple = rule.left.parts.is_some();
        Layout {
            label: rule.label.map_or("", |label| label.of(self.text())).to_owned(),
            left: self.side(&rule.left, is_tuple && self.model.kind == Kind::Scattered),
            rest: self.alternatives(&rule.alternatives, is_tuple),
            is_rule: true,
            is_continuation: false,
        }
    }

    fn matrix(&self, matrix: &Matrix) -> Layout {
        let productions = matrix.productions.iter().map(|production| {
            let (left, arrow) = (self.symbols(production.left), production.arrow.of(self.text()));
            format!("{left} {arrow} {}", self.symbols(production.right)).trim_end().to_owned()
        });
        Layout {
            label: matrix.label.map_or("", |label| label.of(self.text())).to_owned(),
            rest: format!("[{}]", productions.collect::<Vec<_>>().join(", ")),
            is_rule: true,
            ..Layout::default()
        }
    }

    /// Each alternative, after the arrow or bar that the author put before it.
    fn alternatives(&self, alternatives: &[Side], left_is_tuple: bool) -> String {
        let written = alternatives.iter().map(|side| {
            let before = self.text()[..side.span.start].trim_end_matches(is_blank).len();
            let separator =
                self.syntax.tokens_in(Span::new(before.saturating_sub(3), before)).last();
            let separator = separator.map_or("", |token| token.span.of(self.text()));
            let side = self.side(side, left_is_tuple && self.model.kind == Kind::Scattered);
            if side.is_empty() { separator.to_owned() } else { format!("{separator} {side}") }
        });
        written.collect::<Vec<_>>().join(" ")
    }

    fn side(&self, side: &Side, is_tuple: bool) -> String {
        match side.parts.as_ref().filter(|_| is_tuple) {
            Some(parts) => format!(
                "({})",
                parts.iter().map(|&part| self.symbols(part)).collect::<Vec<_>>().join(", ")
            ),
            None => self.symbols(side.span),
        }
    }

    /// The tokens as they are written, with one space wherever there was any.
    fn symbols(&self, span: Span) -> String {
        let (mut written, mut read) = (String::new(), span.start);
        for token in self.syntax.tokens_in(span) {
            if Span::new(read, token.span.start).of(self.text()).contains(char::is_whitespace) {
                written.push(' ');
            }
            written += token.span.of(self.text());
            read = token.span.end;
        }
        written
    }
}

fn column<'a>(pieces: impl Iterator<Item = &'a String>) -> usize {
    pieces.map(|piece| piece.width()).filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0)
}

fn is_directive(line: &Line) -> bool {
    matches!(line.content, Content::Directive(_))
}

/// Whether two lines have the same tokens. A new space can turn `//` into a comment, `1.` into a
/// label, or `#` into an error; such a line is left as it is.
pub(crate) fn reads_alike(old: &str, new: &str) -> bool {
    let tokens = |line: &str| -> Vec<(TokenKind, String, bool)> {
        let syntax = Syntax::parse(line.to_owned());
        let described = syntax.tokens_in(Span::new(0, line.len())).iter().map(|token| {
            let text = token.span.of(line).trim_end_matches(is_blank);
            let is_spaced_hash = token.kind == TokenKind::Other
                && text == "#"
                && line[..token.span.start].ends_with(char::is_whitespace);
            (token.kind, text.to_owned(), is_spaced_hash)
        });
        described.collect()
    };
    tokens(old) == tokens(new)
}
