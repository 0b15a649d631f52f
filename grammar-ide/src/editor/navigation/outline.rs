//! The outline of a file, and the stretches that can be folded.

use grammar_syntax::{Content, Line, Span};

use crate::document::Document;
use crate::model::Kind;
use crate::text::phrase::abridged;

/// One line of a file's outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Never blank.
    pub name: String,
    /// Shown beside the name.
    pub detail: String,
    /// What sort of thing it is.
    pub kind: EntryKind,
    /// All of its text.
    pub span: Span,
    /// The part of `span` that names the entry.
    pub head: Span,
    /// The entries within it.
    pub children: Vec<Entry>,
}

/// What sort of thing an outline's entry is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    /// A table or a component.
    Section,
    /// A rule or a matrix.
    Rule,
    /// A test comment.
    Test,
}

/// Two or more lines, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    /// The first line, counted from 0.
    pub first: usize,
    /// The last line.
    pub last: usize,
    /// Whether the lines are comments.
    pub is_comment: bool,
}

const MOST_CHARACTERS: usize = 80;

pub(crate) fn outline(file: &Document) -> Vec<Entry> {
    let mut entries = section_entries(file);
    entries.extend(rule_entries(file));
    entries.extend(file.tests().iter().map(|test| {
        let keyword = test.keyword.of(file.text());
        let name = format!("{keyword}: {}", test.shown_word(MOST_CHARACTERS));
        entry(EntryKind::Test, name, test.span, test.span)
    }));
    entries.sort_by_key(|entry| entry.span.start);
    let mut outline: Vec<Entry> = Vec::new();
    for entry in entries {
        let holds =
            |open: &&mut Entry| open.kind == EntryKind::Section && entry.span.start < open.span.end;
        match outline.last_mut().filter(holds) {
            Some(section) => section.children.push(entry),
            None => outline.push(entry),
        }
    }
    outline
}

pub(crate) fn folds(file: &Document) -> Vec<Fold> {
    let number = |offset| file.lines().line_of(offset);
    let fold = |span: Span, is_comment| Fold {
        first: number(span.start),
        last: number(span.end),
        is_comment,
    };
    let entries = section_entries(file).into_iter().chain(rule_entries(file));
    let mut folds: Vec<Fold> = entries.map(|entry| fold(entry.span, false)).collect();
    let continues = |above: &Line, below: &Line| {
        number(above.span.start) + 1 == number(below.span.start)
            && std::mem::discriminant(&above.content) == std::mem::discriminant(&below.content)
    };
    for run in file.syntax.lines().chunk_by(continues) {
        if matches!(run[0].content, Content::Comment | Content::Test(_)) {
            folds.push(fold(run[0].span.cover(run[run.len() - 1].span), true));
        }
    }
    folds.retain(|fold| fold.first < fold.last);
    folds.sort();
    folds
}

fn section_entries(file: &Document) -> Vec<Entry> {
    let mut sections: Vec<Entry> = Vec::new();
    for line in file.syntax.lines() {
        match &line.content {
            Content::Directive(directive) => {
                let name = directive.name.of(file.text()).to_ascii_lowercase();
                if let Some(word @ ("table" | "component" | "control")) = name.get(1..) {
                    let given = directive.arguments.span.of(file.text()).trim();
                    let name = if given.is_empty() { word } else { given }.to_owned();
                    let section = entry(EntryKind::Section, name, line.span, line.span);
                    sections.push(Entry { detail: word.to_owned(), ..section });
                }
            }
            Content::Comment | Content::Test(_) => {}
            _ => sections.last_mut().into_iter().for_each(|open| open.span.end = line.span.end),
        }
    }
    sections
}

/// From the syntax alone, so that a rule with an error is listed too.
fn rule_entries(file: &Document) -> Vec<Entry> {
    let text = file.text();
    let shown = |span: Span| abridged(span.of(text).trim(), MOST_CHARACTERS);
    let mut entries: Vec<Entry> = Vec::new();
    let mut is_open = false;
    for line in file.syntax.lines() {
        let head = match &line.content {
            Content::Comment | Content::Test(_) => continue,
            Content::Continuation(_) => {
                if let Some(rule) = entries.last_mut().filter(|_| is_open) {
                    rule.span.end = line.span.end;
                }
                continue;
            }
            Content::Rule(rule) => Some(Span::new(line.span.start, rule.left.span.end)),
            Content::Matrix(matrix) if file.model.kind != Kind::Matrix => {
                matrix.productions.first().map(|first| Span::new(line.span.start, first.left.end))
            }
            Content::Matrix(_) => Some(line.span),
            Content::Directive(_) | Content::Broken(_) => None,
        };
        let head = head.filter(|&head| !shown(head).is_empty());
        is_open = head.is_some();
        entries.extend(head.map(|head| Entry {
            detail: shown(Span::new(head.end, line.span.end)),
            ..entry(EntryKind::Rule, shown(head), line.span, head)
        }));
    }
    entries
}

fn entry(kind: EntryKind, name: String, span: Span, head: Span) -> Entry {
    Entry { name, detail: String::new(), kind, span, head, children: Vec::new() }
}
