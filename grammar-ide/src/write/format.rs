//! The formatter. It moves only spaces, and never adds or removes one between two symbols, so the
//! file is read in the same notation and has the same grammar.

use grammar_syntax::{Content, Line, Matrix, Rule, Side, Span};
use unicode_width::UnicodeWidthStr;

use crate::document::Document;
use crate::model::Kind;
use crate::notation::pasted;
use crate::text::characters::is_blank;
use crate::text::tokens::reads_alike;
use crate::text::{Code, Edit};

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

pub(crate) fn formatted(file: &Document) -> String {
    Edit::apply_all(file.text(), &format_edits(file))
}

pub(crate) fn format_edits(file: &Document) -> Vec<Edit> {
    let edits = layout_edits(file);
    // `T--->x` as `T- --> x` would no longer show what was meant.
    let reading = |text: &str| {
        let sketch = pasted::read(text, &[]).ok()?.sketch;
        Some((sketch.grammar.rules, sketch.names))
    };
    let hides_notation = || reading(file.text()) != reading(&Edit::apply_all(file.text(), &edits));
    if file.seems_pasted && hides_notation() { Vec::new() } else { edits }
}

fn layout_edits(file: &Document) -> Vec<Edit> {
    let text = file.text();
    let doubtful = |code| matches!(code, Code::Syntax | Code::AmbiguousHash);
    let unreadable = file.diagnostics().iter().filter(|diagnostic| doubtful(diagnostic.code));
    let unreadable: Vec<usize> =
        unreadable.map(|diagnostic| file.lines().line_of(diagnostic.span.start)).collect();
    let numbered: Vec<(usize, &Line)> = file
        .syntax
        .lines()
        .iter()
        .map(|line| (file.lines().line_of(line.span.start), line))
        .collect();

    let mut edits = Vec::new();
    let mut next_line = 0;
    for block in numbered.chunk_by(|(above, first), (below, second)| {
        above + 1 == *below && !is_directive(first) && !is_directive(second)
    }) {
        empty_blank_lines(file, next_line..block[0].0, &mut edits);
        next_line = block[block.len() - 1].0 + 1;
        let readable: Vec<_> =
            block.iter().filter(|(number, _)| unreadable.binary_search(number).is_err()).collect();
        let laid_out = align(file, readable.iter().map(|(_, line)| *line).collect());
        for ((number, _), new) in readable.into_iter().zip(laid_out) {
            let span = file.lines().span_of(*number).unwrap_or_default();
            // A statement has been read back, and its tokens do not matter, but for a comment's.
            let is_stated = file.stated.as_ref().is_some_and(|stated| {
                span.touches(stated.line.start) && !stated.span.of(text).contains("//")
            });
            if span.of(text) != new && (is_stated || reads_alike(span.of(text), &new)) {
                edits.push(Edit::replace(span, new));
            }
        }
    }
    empty_blank_lines(file, next_line..usize::MAX, &mut edits);
    if numbered.last().is_some_and(|(number, _)| *number == file.lines().line_of(text.len())) {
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

fn empty_blank_lines(file: &Document, numbers: std::ops::Range<usize>, edits: &mut Vec<Edit>) {
    let spans = numbers.map_while(|number| file.lines().span_of(number));
    // Emptying a line between CR and LF would make one line end of two.
    let joins = |span: &Span| {
        file.text()[..span.start].ends_with('\r') && file.text()[span.end..].starts_with('\n')
    };
    edits.extend(
        spans.filter(|span| !span.is_empty() && !joins(span)).map(|span| Edit::replace(span, "")),
    );
}

/// Lines up the labels, arrows and comments of a block.
fn align(file: &Document, lines: Vec<&Line>) -> Vec<String> {
    let layouts: Vec<Layout> = lines.iter().map(|line| layout_of(file, line)).collect();
    let label_width = column(layouts.iter().map(|layout| &layout.label));
    let left_width = column(layouts.iter().map(|layout| &layout.left));
    let padded = |text: &str, width: usize| match width.max(text.width()) {
        0 => String::new(),
        width => format!("{text}{} ", " ".repeat(width - text.width())),
    };
    let contents: Vec<String> = (layouts.iter())
        .map(|Layout { label, left, rest, is_rule, is_continuation }| {
            match (is_rule, is_continuation) {
                (_, true) => {
                    format!("{}{}{rest}", padded("", label_width), padded("", left_width.max(1)))
                }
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
                + comment.of(file.text()).trim_end_matches(is_blank)
        }
        None => content,
    };
    contents.into_iter().zip(lines).map(with_comment).collect()
}

fn layout_of(file: &Document, line: &Line) -> Layout {
    let text = file.text();
    let whole = |rest: String| Layout { rest, ..Layout::default() };
    match &line.content {
        Content::Comment | Content::Test(_) | Content::Broken(_) => {
            whole(line.span.of(text).trim_end_matches(is_blank).to_owned())
        }
        Content::Directive(directive)
            if file.stated.as_ref().is_some_and(|stated| stated.line == line.span)
                && let Some(statement) =
                    file.stated.as_ref().and_then(|it| it.spaced(file.text(), &file.model)) =>
        {
            whole(format!("{} {statement}", directive.name.of(text)))
        }
        Content::Directive(directive) => {
            let is_sync = directive.name.of(text).eq_ignore_ascii_case("%sync");
            whole(
                format!(
                    "{} {}",
                    directive.name.of(text),
                    side_text(file, &directive.arguments, is_sync)
                )
                .trim_end()
                .to_owned(),
            )
        }
        Content::Rule(rule) => rule_layout(file, rule),
        Content::Matrix(matrix) => {
            match matrix.as_rule().filter(|_| file.model.kind != Kind::Matrix) {
                Some(rule) => rule_layout(file, &rule),
                None => matrix_layout(file, matrix),
            }
        }
        Content::Continuation(alternatives) => {
            let is_tuple = file
                .model
                .sources
                .partition_point(|source| source.lines.start < line.span.start)
                .checked_sub(1)
                .is_some_and(|above| {
                    file.model.sources[above].left != file.model.sources[above].parts[0].left
                });
            Layout {
                is_continuation: true,
                ..whole(alternative_texts(file, alternatives, is_tuple))
            }
        }
    }
}

fn rule_layout(file: &Document, rule: &Rule) -> Layout {
    let is_tuple = rule.left.parts.is_some();
    Layout {
        label: rule.label.map_or("", |label| label.of(file.text())).to_owned(),
        left: side_text(file, &rule.left, is_tuple && file.model.kind == Kind::Scattered),
        rest: alternative_texts(file, &rule.alternatives, is_tuple),
        is_rule: true,
        is_continuation: false,
    }
}

fn matrix_layout(file: &Document, matrix: &Matrix) -> Layout {
    let productions = matrix.productions.iter().map(|production| {
        let (left, arrow) = (symbols_text(file, production.left), production.arrow.of(file.text()));
        format!("{left} {arrow} {}", symbols_text(file, production.right)).trim_end().to_owned()
    });
    Layout {
        label: matrix.label.map_or("", |label| label.of(file.text())).to_owned(),
        rest: format!("[{}]", productions.collect::<Vec<_>>().join(", ")),
        is_rule: true,
        ..Layout::default()
    }
}

/// Each alternative, after the arrow or bar that the author put before it.
fn alternative_texts(file: &Document, alternatives: &[Side], left_is_tuple: bool) -> String {
    let written = alternatives.iter().map(|side| {
        let before = file.text()[..side.span.start].trim_end_matches(is_blank).len();
        let separator = file.syntax.tokens_in(Span::new(before.saturating_sub(3), before)).last();
        let separator = separator.map_or("", |token| token.span.of(file.text()));
        let side = side_text(file, side, left_is_tuple && file.model.kind == Kind::Scattered);
        if side.is_empty() { separator.to_owned() } else { format!("{separator} {side}") }
    });
    written.collect::<Vec<_>>().join(" ")
}

fn side_text(file: &Document, side: &Side, is_tuple: bool) -> String {
    match side.parts.as_ref().filter(|_| is_tuple) {
        Some(parts) => format!(
            "({})",
            parts.iter().map(|&part| symbols_text(file, part)).collect::<Vec<_>>().join(", ")
        ),
        None => symbols_text(file, side.span),
    }
}

/// The tokens as they are written, with one space wherever there was any.
fn symbols_text(file: &Document, span: Span) -> String {
    let (mut written, mut read) = (String::new(), span.start);
    for token in file.syntax.tokens_in(span) {
        if Span::new(read, token.span.start).of(file.text()).contains(char::is_whitespace) {
            written.push(' ');
        }
        written += token.span.of(file.text());
        read = token.span.end;
    }
    written
}

fn column<'a>(pieces: impl Iterator<Item = &'a String>) -> usize {
    pieces.map(|piece| piece.width()).filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0)
}

fn is_directive(line: &Line) -> bool {
    matches!(line.content, Content::Directive(_))
}
