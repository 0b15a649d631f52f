//! The typed view of a parse tree.

use crate::Span;

/// A line that is not blank.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The content alone, without indentation or a comment after it.
    pub span: Span,
    /// What the line is.
    pub content: Content,
    /// A `//` comment after the content.
    pub comment: Option<Span>,
}

/// What a line is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// A comment that is no test.
    Comment,
    /// A comment such as `// accept: a b`.
    Test(Test),
    /// A line that starts with `%`.
    Directive(Directive),
    /// `left -> right | right`.
    Rule(Rule),
    /// Productions in square brackets.
    Matrix(Matrix),
    /// `| right | right`: more alternatives for the rule above.
    Continuation(Vec<Side>),
    /// A line that fits nothing.
    Broken(Breakage),
}

/// A test comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    /// From the comment mark to the colon.
    pub keyword: Span,
    /// All that follows the colon.
    pub word: Span,
}

/// A line such as `%start S`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// With its `%`.
    pub name: Span,
    /// All that follows the name.
    pub arguments: Side,
}

/// A left side with its alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// With its punctuation, as in `p1:` or `(1)`.
    pub label: Option<Span>,
    /// What stands before the arrow.
    pub left: Side,
    /// The arrow, however it is spelled.
    pub arrow: Span,
    /// What stands between the bars.
    pub alternatives: Vec<Side>,
}

/// `[A -> x, B -> y]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// With its punctuation.
    pub label: Option<Span>,
    /// From bracket to bracket.
    pub body: Span,
    /// From left to right.
    pub productions: Vec<Production>,
}

/// One production of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// What stands before the arrow.
    pub left: Span,
    /// The arrow.
    pub arrow: Span,
    /// What stands after it.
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
    /// It has no arrow.
    NoArrow,
    /// Nothing stands before its arrow.
    NoLeftSide,
    /// It has another arrow, here.
    SecondArrow(Span),
    /// This quote is never closed.
    StrayQuote(Span),
}

/// A leaf of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Bare text, which may be several symbols.
    Word,
    /// Text in quotes.
    Quoted,
    /// `<name>`.
    AngleName,
    /// `[q,a,p]`.
    BracketName,
    /// `{t}`, `{=2}` or `{<=@1}`.
    CallMode,
    /// `->`, in any spelling.
    Arrow,
    /// What separates alternatives.
    Bar,
    /// A quote that is never closed.
    StrayQuote,
    /// A rule's label.
    Label,
    /// With its `%`.
    DirectiveName,
    /// The start of a test, up to its colon.
    TestKeyword,
    /// The rest of a test.
    TestString,
    /// A comment that is no test.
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
    /// A side that is no tuple.
    pub fn plain(span: Span) -> Self {
        Side { span, parts: None }
    }
}
