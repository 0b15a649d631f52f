//! The typed view of a parse tree.

use crate::Span;

/// A line that is not blank.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The content alone, without indentation or a comment after it.
    pub span: Span,
    pub content: Content,
    /// A `//` comment after the content.
    pub comment: Option<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Comment,
    Test(Test),
    Directive(Directive),
    Rule(Rule),
    Matrix(Matrix),
    /// `| right | right`: more alternatives for the rule above.
    Continuation(Vec<Side>),
    Broken(Breakage),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// From the comment mark to the colon.
    pub keyword: Span,
    pub word: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// With its `%`.
    pub name: Span,
    pub arguments: Side,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// With its punctuation, as in `p1:` or `(1)`.
    pub label: Option<Span>,
    pub left: Side,
    pub arrow: Span,
    pub alternatives: Vec<Side>,
}

/// `[A -> x, B -> y]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub label: Option<Span>,
    /// From bracket to bracket.
    pub body: Span,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub left: Span,
    pub arrow: Span,
    pub right: Span,
}

/// A left side, an alternative or a directive's arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side {
    /// Empty, and placed just after the arrow, bar or name, where nothing is written.
    pub span: Span,
    /// The parts, if the side has the shape `(x, y)`. The kind of grammar decides whether the
    /// parentheses and commas are structure or symbols.
    pub parts: Option<Vec<Span>>,
}

/// Why a line cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakage {
    NoArrow,
    NoLeftSide,
    SecondArrow(Span),
    StrayQuote(Span),
}

/// A leaf of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Quoted,
    /// `<name>`.
    AngleName,
    /// `[q,a,p]`.
    BracketName,
    /// `{t}`, `{=2}` or `{<=@1}`.
    CallMode,
    Arrow,
    Bar,
    StrayQuote,
    Label,
    DirectiveName,
    TestKeyword,
    TestString,
    Comment,
    /// Punctuation, and the brackets and commas of tuples and matrices.
    Other,
}

impl Matrix {
    /// Outside matrix grammars `[A -> x]` is one rule whose brackets are terminals.
    pub fn as_rule(&self) -> Option<Rule> {
        let [only] = self.productions.as_slice() else { return None };
        let right = if only.right.is_empty() { self.body.end - 1 } else { only.right.start };
        Some(Rule {
            label: self.label,
            left: Side::plain(Span::new(self.body.start, only.left.end)),
            arrow: only.arrow,
            alternatives: vec![Side::plain(Span::new(right, self.body.end))],
        })
    }
}

impl Side {
    pub fn plain(span: Span) -> Self {
        Side { span, parts: None }
    }
}
