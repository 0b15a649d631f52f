//! Groups the lines of a file into rules and directives.

use grammar_syntax::{
    Breakage, Content, Directive, Line, Matrix, Rule, Span, Syntax, Token, TokenKind,
};
use rustc_hash::FxHashSet;

use crate::model::Header;
use crate::text::characters::{is_blank, normalised_name};
use crate::text::{Code, Diagnostic, Edit};

#[derive(Default)]
pub(super) struct Statements<'a> {
    pub(super) rules: Vec<Statement>,
    pub(super) directives: Vec<(Span, &'a Directive)>,
    /// Where each line of a rule ends.
    pub(super) rule_line_ends: Vec<usize>,
    /// The lines that fit nothing. They are left to be explained.
    pub(super) broken: Vec<(Span, Breakage)>,
    pub(super) first_unread: Option<usize>,
    pub(super) unread_lefts: FxHashSet<String>,
}

pub(super) struct Statement {
    /// From its first line to the last line that continues it.
    pub(super) span: Span,
    pub(super) body: Body,
}

pub(super) enum Body {
    Rule(Rule),
    Matrix(Matrix),
}

/// What a line that starts with a bar would continue.
#[derive(PartialEq)]
enum Above {
    Nothing,
    Rule,
    Unread,
}

/// What follows `%language`, if a line starts so. A stray quote leaves such a line a statement.
pub(crate) fn statement_in(syntax: &Syntax, line: &Line) -> Option<Span> {
    if !matches!(line.content, Content::Directive(_) | Content::Broken(_)) {
        return None;
    }
    let name =
        syntax.tokens_in(line.span).first().filter(|it| it.kind == TokenKind::DirectiveName)?;
    let rest =
        Span::new(name.span.end, line.span.end).of(syntax.text()).trim_start_matches(is_blank);
    let is_statement = name.span.of(syntax.text()).eq_ignore_ascii_case("%language");
    is_statement.then(|| Span::new(line.span.end - rest.len(), line.span.end))
}

pub(super) fn collect<'a>(
    syntax: &'a Syntax,
    header: Header,
    diagnostics: &mut Vec<Diagnostic>,
) -> Statements<'a> {
    let first_unread = syntax.excess().map(|_| 0);
    let mut statements = Statements { first_unread, ..Statements::default() };
    let hash_is_declared = declares_hash(syntax);
    let mut above = Above::Nothing;
    for line in syntax.lines() {
        let span = line.span;
        let is_read = match &line.content {
            Content::Comment | Content::Test(_) => continue,
            Content::Directive(directive) => {
                statements.directives.push((span, directive));
                above = Above::Nothing;
                continue;
            }
            _ if statement_in(syntax, line).is_some() => {
                above = Above::Nothing;
                continue;
            }
            _ if !hash_is_declared && let Some(hash) = spaced_hash(syntax, line) => {
                diagnostics.push(ambiguous_hash(hash, header));
                false
            }
            Content::Broken(breakage) => {
                statements.broken.push((span, *breakage));
                false
            }
            Content::Continuation(_) if above == Above::Unread => continue,
            Content::Continuation(alternatives) => {
                let open = statements.rules.last_mut().filter(|_| above == Above::Rule);
                let is_continued = open.is_some_and(|rule| rule.extend(span, alternatives));
                diagnostics.extend((!is_continued).then(|| orphan_bar(span)));
                is_continued
            }
            Content::Rule(rule) => {
                statements.rules.push(Statement { span, body: Body::Rule(rule.clone()) });
                true
            }
            Content::Matrix(matrix) => {
                statements.rules.push(Statement { span, body: Body::Matrix(matrix.clone()) });
                true
            }
        };
        if is_read {
            statements.rule_line_ends.push(span.end);
            above = Above::Rule;
        } else {
            statements.first_unread.get_or_insert(span.start);
            statements.unread_lefts.extend(likely_lefts(syntax, span));
            if !span.of(syntax.text()).starts_with(['|', '∣']) {
                above = Above::Unread;
            }
        }
    }
    statements
}

impl Statement {
    /// Adds the alternatives of a continuation line, which a matrix cannot have.
    fn extend(&mut self, line: Span, alternatives: &[grammar_syntax::Side]) -> bool {
        if let Body::Matrix(matrix) = &self.body
            && let Some(rule) = matrix.as_rule()
        {
            self.body = Body::Rule(rule);
        }
        let Body::Rule(rule) = &mut self.body else { return false };
        rule.alternatives.extend_from_slice(alternatives);
        self.span = self.span.cover(line);
        true
    }
}

/// Whether a directive lists `#`, or a name that starts with it, as a symbol.
fn declares_hash(syntax: &Syntax) -> bool {
    let text = syntax.text();
    syntax.lines().iter().any(|line| {
        let Content::Directive(Directive { name, arguments }) = &line.content else { return false };
        let declaring = ["%terminals", "%nonterminals", "%boundary", "%empty"];
        let mut names = arguments.span.of(text).split(|c| is_blank(c) || c == ',');
        declaring.iter().any(|directive| name.of(text).eq_ignore_ascii_case(directive))
            && names.any(|name| name.starts_with('#') || name == "'#'" || name == "\"#\"")
    })
}

/// The first unquoted `#` of a line that follows a space.
fn spaced_hash(syntax: &Syntax, line: &Line) -> Option<Span> {
    let text = syntax.text();
    if !line.span.of(text).contains('#') {
        return None;
    }
    let others = syntax.tokens_in(line.span).iter().filter(|token| token.kind == TokenKind::Other);
    others
        .map(|token| token.span)
        .find(|span| span.of(text) == "#" && text[..span.start].ends_with(char::is_whitespace))
}

fn ambiguous_hash(hash: Span, header: Header) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousHash, hash, "this `#` could be a terminal or start a comment")
        .help("For a comment write `//`. For a terminal write `'#'`, or declare it with `%terminals #`.")
        .fix("Start a comment with `//`", [Edit::replace(hash, "//")])
        .fix("Declare `#` as a terminal", [header.edit("%terminals #")])
}

fn orphan_bar(line: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, line, "this line starts with `|`, but there is no rule above it to continue")
        .help("Write the left side and the arrow, as in `S -> a | b`. Directives and matrices cannot be continued.")
}

/// The names that the line would probably give a rule, so that they are not reported as well.
fn likely_lefts(syntax: &Syntax, line: Span) -> Vec<String> {
    let text = syntax.text();
    let tokens = syntax.tokens_in(line);
    let name =
        |token: &Token| normalised_name(token.span.of(text).trim_end_matches(':')).into_owned();
    let before_arrows =
        tokens.windows(2).filter(|two| two[1].kind == TokenKind::Arrow).map(|two| &two[0]);
    tokens
        .iter()
        .take(2)
        .filter(|token| token.kind != TokenKind::Arrow)
        .chain(before_arrows)
        .map(name)
        .collect()
}
