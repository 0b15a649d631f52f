//! Gives each rule the shape that its kind expects, still as stretches of text.

use grammar_syntax::{Matrix, Rule, Side, Span, Syntax, TokenKind};

use super::settings::Settings;
use super::statements::{Body, Statement};
use crate::model::{Header, Kind};
use crate::text::characters::{is_blank, normalised_name};
use crate::text::phrase::count;
use crate::text::{Code, Diagnostic, Edit};

pub(crate) struct Draft {
    pub(super) lines: Span,
    pub(super) label: Option<String>,
    pub(crate) group: usize,
    pub(super) whole_left: Span,
    /// One for each part.
    pub(crate) lefts: Vec<Span>,
    /// An L-system's contexts, before and after; empty where there is none.
    pub(super) contexts: [Span; 2],
    pub(crate) alternatives: Vec<Alternative>,
}

pub(crate) struct Alternative {
    /// Never empty, so that it can be underlined.
    pub(crate) span: Span,
    /// One for each part.
    pub(crate) rights: Vec<Span>,
}

impl Draft {
    pub(crate) fn rights(&self) -> impl Iterator<Item = Span> {
        self.alternatives.iter().flat_map(|alternative| alternative.rights.iter().copied())
    }

    pub(super) fn sides(&self) -> impl Iterator<Item = Span> {
        self.lefts.iter().copied().chain(self.contexts).chain(self.rights())
    }
}

struct Shaper<'a> {
    syntax: &'a Syntax,
    kind: Kind,
    /// Whether some line can only be a matrix, so that `[A -> x]` is surely one too.
    has_matrix: bool,
    header: Header,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(super) fn shape(
    syntax: &Syntax,
    statements: &[Statement],
    settings: &Settings,
    header: Header,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Draft> {
    let has_matrix = statements.iter().any(
        |statement| matches!(&statement.body, Body::Matrix(matrix) if matrix.productions.len() > 1),
    );
    let mut shaper = Shaper { syntax, kind: settings.kind, has_matrix, header, diagnostics };
    shaper.diagnostics.extend(loose_rules(statements, settings));
    let mut drafts = Vec::with_capacity(statements.len());
    for statement in statements {
        let Some(group) = settings.group_at(statement.span.start) else {
            continue;
        };
        let draft = match &statement.body {
            Body::Rule(rule) => shaper.rule(rule, settings),
            Body::Matrix(matrix) => shaper.matrix(matrix, settings),
        };
        drafts.push(Draft { lines: statement.span, group, ..draft });
    }
    drafts
}

/// The rules before the first component. A file with none at all is told so on its `%kind` line.
fn loose_rules(statements: &[Statement], settings: &Settings) -> Option<Diagnostic> {
    let is_loose = |statement: &&Statement| settings.group_at(statement.span.start).is_none();
    let first = statements.first().filter(|_| settings.group_at(usize::MAX).is_some())?;
    let (title, them) = match statements.iter().take_while(is_loose).count() {
        0 => return None,
        1 => ("this rule belongs to no component".to_owned(), "it"),
        rules => (format!("the first {rules} rules belong to no component"), "them"),
    };
    let opener = match settings.kind {
        Kind::Controlled => "`%control` or `%component A`",
        _ => "`%component G1`",
    };
    let help = format!("Open one above {them}, with {opener}.");
    Some(Diagnostic::new(Code::MissingDirective, first.span, title).help(help))
}

impl Shaper<'_> {
    fn draft(&self, label: Option<Span>, whole_left: Span) -> Draft {
        let name = |label: Span| {
            normalised_name(label.of(self.syntax.text()).trim_matches(['(', ')', '.', ':']).trim())
        };
        Draft {
            lines: whole_left,
            label: label.map(|label| name(label).into_owned()),
            group: 0,
            whole_left,
            lefts: vec![whole_left],
            contexts: [Span::default(); 2],
            alternatives: Vec::new(),
        }
    }

    fn matrix(&mut self, matrix: &Matrix, settings: &Settings) -> Draft {
        if self.kind != Kind::Matrix {
            if let Some(rule) = matrix.as_rule().filter(|_| !self.has_matrix) {
                return self.rule(&rule, settings);
            }
            let edit = match settings.kind_line {
                Some(line) => Edit::replace(line, "%kind matrix"),
                None => self.header.edit("%kind matrix"),
            };
            self.diagnostics.push(
                Diagnostic::new(Code::KindMatrix, matrix.body, "a matrix needs `%kind matrix`")
                    .help("Declare that kind, or write one rule a line, without the brackets.")
                    .fix("Use `%kind matrix`", [edit]),
            );
        }
        let productions = matrix.productions.iter();
        let rights = productions.clone().map(|production| production.right).collect();
        Draft {
            lefts: productions.map(|production| production.left).collect(),
            alternatives: vec![Alternative { span: matrix.body, rights }],
            ..self.draft(matrix.label, matrix.productions[0].left)
        }
    }

    fn rule(&mut self, rule: &Rule, settings: &Settings) -> Draft {
        let mut draft = self.draft(rule.label, rule.left.span);
        let tuple = rule.left.parts.as_ref().filter(|_| self.kind == Kind::Scattered);
        if let Some(parts) = tuple {
            draft.lefts.clone_from(parts);
        } else if settings.has_contexts() {
            self.contexts(&mut draft);
        } else if self.kind == Kind::Matrix && self.is_failed_matrix(rule) {
            self.diagnostics.push(
                Diagnostic::new(Code::KindMatrix, rule.left.span, "this line opens a matrix, but is none")
                    .help("A matrix is `[A -> a A, B -> b B]`, on one line and without `|`. Quote a comma that is a terminal."),
            );
            return draft;
        }
        for side in &rule.alternatives {
            let span = self.visible(side);
            let rights =
                side.parts.clone().filter(|_| tuple.is_some()).unwrap_or_else(|| vec![side.span]);
            if rights.len() == draft.lefts.len() {
                draft.alternatives.push(Alternative { span, rights });
            } else {
                let title = format!(
                    "the left side has {}, but this alternative has {}",
                    count(draft.lefts.len(), "part"),
                    rights.len()
                );
                self.diagnostics.push(Diagnostic::new(Code::KindParts, span, title).help(
                    "Write one part for each nonterminal, as in `(A, B) -> (a A, ε)`. Quote a comma or parenthesis that is a terminal.",
                ));
            }
        }
        draft
    }

    fn is_failed_matrix(&self, rule: &Rule) -> bool {
        rule.left.span.of(self.syntax.text()).starts_with('[')
    }

    /// The alternative, or the arrow or bar before it if nothing is written.
    fn visible(&self, side: &Side) -> Span {
        if !side.span.is_empty() {
            return side.span;
        }
        let near =
            self.syntax.tokens_in(Span::new(side.span.start.saturating_sub(3), side.span.start));
        near.last().map_or(side.span, |separator| separator.span)
    }

    /// Splits `left < X > right`. A mark that is the whole left side is itself a symbol.
    fn contexts(&mut self, draft: &mut Draft) {
        let (text, left) = (self.syntax.text(), draft.whole_left);
        let unquoted =
            self.syntax.tokens_in(left).iter().filter(|token| token.kind != TokenKind::Quoted);
        let marks: Vec<(usize, &str)> = unquoted
            .flat_map(|token| {
                token
                    .span
                    .of(text)
                    .match_indices(['<', '>'])
                    .map(|(at, mark)| (token.span.start + at, mark))
            })
            .collect();
        let (opens, closes) = match marks[..] {
            _ if left.of(text).len() == 1 => return,
            [] => return,
            [(opens, "<")] => (Some(opens), None),
            [(closes, ">")] => (None, Some(closes)),
            [(opens, "<"), (closes, ">")] => (Some(opens), Some(closes)),
            _ => {
                return self.diagnostics.push(
                    Diagnostic::new(Code::KindContext, left, "the `<` and `>` of this left side do not mark one symbol")
                        .help("Write `left < X > right`, with either context optional. Quote a `<` or `>` that is a symbol."),
                );
            }
        };
        let trimmed = |start: usize, end: usize| {
            let written = &text[start..end];
            let start = end - written.trim_start_matches(is_blank).len();
            Span::new(start, start + written.trim_matches(is_blank).len())
        };
        let focus = trimmed(opens.map_or(left.start, |at| at + 1), closes.unwrap_or(left.end));
        draft.lefts = vec![focus];
        draft.contexts = [
            trimmed(left.start, opens.unwrap_or(left.start)),
            trimmed(closes.map_or(left.end, |at| at + 1), left.end),
        ];
    }
}
