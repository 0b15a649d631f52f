//! Reads a parse tree into typed lines and tokens, in one walk.

use std::sync::LazyLock;

use tree_sitter::{Tree, TreeCursor};

use crate::{
    Breakage, Content, Directive, Line, Matrix, Production, Rule, Side, Span, Test, Token,
    TokenKind, language,
};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Test,
    Directive,
    Rule,
    Continuation,
    Matrix,
    Production,
    Tuple,
    Symbols,
    Surplus,
    Unreadable,
    Leaf(TokenKind),
}

/// Node kinds by id, which saves comparing names at every node.
static KINDS: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let language = language();
    let ids = 0..u16::try_from(language.node_kind_count()).unwrap_or(u16::MAX);
    ids.map(|id| match language.node_kind_for_id(id).unwrap_or_default() {
        "test" => Kind::Test,
        "directive" => Kind::Directive,
        "rule" => Kind::Rule,
        "continuation" => Kind::Continuation,
        "matrix" => Kind::Matrix,
        "production" => Kind::Production,
        "tuple" => Kind::Tuple,
        "symbols" | "part" => Kind::Symbols,
        "surplus" => Kind::Surplus,
        "unreadable" => Kind::Unreadable,
        "word" => Kind::Leaf(TokenKind::Word),
        "quoted" => Kind::Leaf(TokenKind::Quoted),
        "angle_name" => Kind::Leaf(TokenKind::AngleName),
        "bracket_name" => Kind::Leaf(TokenKind::BracketName),
        "call_mode" => Kind::Leaf(TokenKind::CallMode),
        "arrow" => Kind::Leaf(TokenKind::Arrow),
        "bar" => Kind::Leaf(TokenKind::Bar),
        "stray_quote" => Kind::Leaf(TokenKind::StrayQuote),
        "label" => Kind::Leaf(TokenKind::Label),
        "directive_name" => Kind::Leaf(TokenKind::DirectiveName),
        "test_keyword" => Kind::Leaf(TokenKind::TestKeyword),
        "test_string" => Kind::Leaf(TokenKind::TestString),
        "comment" => Kind::Leaf(TokenKind::Comment),
        _ => Kind::Leaf(TokenKind::Other),
    })
    .collect()
});

/// Reads a stretch of whole lines.
pub(crate) fn read(tree: &Tree, text: &str, stretch: Span) -> (Vec<Line>, Vec<Token>) {
    let mut reader = Reader { cursor: tree.walk(), text, tokens: Vec::new() };
    let mut lines: Vec<Line> = Vec::new();
    if !goto_first_line_from(&mut reader.cursor, stretch.start) {
        return Default::default();
    }
    reader.siblings(stretch.end, |reader, kind, span| {
        if kind == Kind::Leaf(TokenKind::Comment)
            && let Some(line) = lines.last_mut()
            && !Span::new(line.span.end, span.start).of(text).contains(['\n', '\r'])
        {
            line.comment = Some(span);
        } else {
            lines.push(reader.line(kind, span));
        }
    });
    (lines, reader.tokens)
}

fn goto_first_line_from(cursor: &mut TreeCursor, offset: usize) -> bool {
    // tree-sitter's own search gives up where the offset is among hidden nodes, such as line ends.
    let mut found = cursor.goto_first_child_for_byte(offset).is_some() || cursor.goto_first_child();
    while found && cursor.node().start_byte() < offset {
        found = cursor.goto_next_sibling();
    }
    found
}

struct Reader<'a> {
    cursor: TreeCursor<'a>,
    text: &'a str,
    tokens: Vec<Token>,
}

impl Reader<'_> {
    /// Visits the children of the current node, and records those that are tokens.
    fn children(&mut self, visit: impl FnMut(&mut Self, Kind, Span)) {
        if self.cursor.goto_first_child() {
            self.siblings(usize::MAX, visit);
            self.cursor.goto_parent();
        }
    }

    /// The same for the current node and its later siblings, as far as they start before `end`.
    fn siblings(&mut self, end: usize, mut visit: impl FnMut(&mut Self, Kind, Span)) {
        loop {
            let node = self.cursor.node();
            let kind = KINDS.get(usize::from(node.kind_id())).copied().unwrap_or(Kind::Unreadable);
            let mut span = Span::from(node.byte_range());
            if span.start >= end {
                break;
            }
            if kind == Kind::Leaf(TokenKind::Label) {
                span.end =
                    span.start + span.of(self.text).rfind([':', '.', ')']).map_or(0, |i| i + 1);
            }
            if let Kind::Leaf(kind) = kind {
                self.tokens.push(Token { kind, span });
            }
            visit(self, kind, span);
            if !self.cursor.goto_next_sibling() {
                break;
            }
        }
    }

    fn record_tokens(&mut self) {
        self.children(|reader, kind, _| {
            if !matches!(kind, Kind::Leaf(_)) {
                reader.record_tokens();
            }
        });
    }

    fn line(&mut self, kind: Kind, span: Span) -> Line {
        let first_token = self.tokens.len();
        let mut content = match kind {
            Kind::Leaf(TokenKind::Comment) => Content::Comment,
            Kind::Test => self.test(span),
            Kind::Directive => self.directive(span),
            Kind::Rule | Kind::Continuation => self.rule(),
            Kind::Matrix => self.matrix(span),
            _ => {
                self.record_tokens();
                Content::Broken(Breakage::NoArrow)
            }
        };
        let stray = self.tokens[first_token..].iter().find(|t| t.kind == TokenKind::StrayQuote);
        if let Some(quote) = stray.filter(|_| content != Content::Broken(Breakage::NoArrow)) {
            content = Content::Broken(Breakage::StrayQuote(quote.span));
        }
        Line { span, content, comment: None }
    }

    fn test(&mut self, line: Span) -> Content {
        let mut test = Test { keyword: line, word: Span::empty_at(line.end) };
        self.children(|_, kind, span| match kind {
            Kind::Leaf(TokenKind::TestKeyword) => test.keyword = span,
            _ => test.word = span,
        });
        Content::Test(test)
    }

    fn directive(&mut self, line: Span) -> Content {
        let arguments = Side::plain(Span::empty_at(line.end));
        let mut directive = Directive { name: line, arguments };
        self.children(|reader, kind, span| match kind {
            Kind::Leaf(_) => directive.name = span,
            _ => directive.arguments = reader.side(kind, span),
        });
        Content::Directive(directive)
    }

    fn rule(&mut self) -> Content {
        let (mut label, mut left, mut arrow, mut surplus) = (None, None, None, None);
        let mut alternatives: Vec<Side> = Vec::new();
        self.children(|reader, kind, span| match kind {
            Kind::Leaf(TokenKind::Label) => label = Some(span),
            Kind::Leaf(separator) => {
                if separator == TokenKind::Arrow {
                    arrow = Some(span);
                }
                alternatives.push(Side::plain(Span::empty_at(span.end)));
            }
            Kind::Surplus => {
                let second_arrow = reader.tokens.len();
                reader.record_tokens();
                surplus = reader.tokens.get(second_arrow).map(|token| token.span);
            }
            _ => match alternatives.last_mut() {
                Some(alternative) => *alternative = reader.side(kind, span),
                None => left = Some(reader.side(kind, span)),
            },
        });
        match (surplus, left, arrow) {
            (Some(second), ..) => Content::Broken(Breakage::SecondArrow(second)),
            (_, Some(left), Some(arrow)) => {
                Content::Rule(Rule { label, left, arrow, alternatives })
            }
            (_, None, Some(_)) => Content::Broken(Breakage::NoLeftSide),
            (_, _, None) => Content::Continuation(alternatives),
        }
    }

    fn side(&mut self, kind: Kind, span: Span) -> Side {
        if kind != Kind::Tuple {
            self.record_tokens();
            return Side::plain(span);
        }
        // Each of `(`, `,` and `)` opens a part; the one after `)` is dropped.
        let mut parts = Vec::new();
        self.children(|reader, kind, span| {
            if kind == Kind::Symbols {
                reader.record_tokens();
                parts.pop();
                parts.push(span);
            } else {
                parts.push(Span::empty_at(span.end));
            }
        });
        parts.pop();
        Side { span, parts: Some(parts) }
    }

    fn matrix(&mut self, line: Span) -> Content {
        let first_token = self.tokens.len();
        let mut matrix = Matrix { label: None, body: line, productions: Vec::new() };
        self.children(|reader, kind, span| match kind {
            Kind::Leaf(TokenKind::Label) => matrix.label = Some(span),
            Kind::Production => matrix.productions.push(reader.production(span)),
            _ if matrix.productions.is_empty() => matrix.body.start = span.start,
            _ => {}
        });
        match self.split_arrow(first_token) {
            Some(arrow) => Content::Broken(Breakage::SecondArrow(arrow)),
            None => Content::Matrix(matrix),
        }
    }

    /// Where no arrow can stand, as in `[A -> a; B -> b]`, the lexer reads one as punctuation.
    fn split_arrow(&self, first_token: usize) -> Option<Span> {
        let marks = self.tokens[first_token..].iter().filter(|t| t.kind == TokenKind::Other);
        marks.map(|mark| mark.span.start).find_map(|start| {
            let arrow =
                ["-->", "->", "::="].iter().find(|a| self.text[start..].starts_with(**a))?;
            Some(Span::new(start, start + arrow.len()))
        })
    }

    fn production(&mut self, whole: Span) -> Production {
        let nothing = Span::empty_at(whole.end);
        let mut production = Production { left: nothing, arrow: nothing, right: nothing };
        self.children(|reader, kind, span| {
            reader.record_tokens();
            match kind {
                Kind::Leaf(_) => production.arrow = span,
                _ if production.arrow.is_empty() => production.left = span,
                _ => production.right = span,
            }
        });
        production
    }
}
