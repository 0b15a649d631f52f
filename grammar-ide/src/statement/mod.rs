//! From a `%language` line to the language that it states.

mod clock;
pub(crate) mod display;
mod layout;
mod meaning;
pub(crate) mod parse;
mod proof;
mod scopes;
#[cfg(test)]
mod tests;
pub(crate) mod tree;

pub(crate) use clock::Clock;
pub(crate) use parse::Piece;
pub(crate) use proof::no_extra_words;

use grammar_engines::{MultiMode, Symbol, System};
use grammar_syntax::{Span, Syntax};

use crate::model::Model;
use crate::model::lower::statement_in;
use crate::text::phrase::quoted;
use crate::text::{Code, Diagnostic};
use meaning::Meaning;
use parse::{Fault, Reading};
use scopes::Scopes;
use tree::{Pattern, Variable};

pub(crate) const EXAMPLE: &str = "%language { a^n b^n | n >= 1 }";

/// A `%language` line, readable or not.
pub(crate) struct Stated {
    pub(crate) line: Span,
    /// What follows the directive's name.
    pub(crate) span: Span,
    pub(crate) reading: Reading,
    /// `None` if it has an error.
    pub(crate) statement: Option<Statement>,
    pub(crate) error: Option<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub(crate) tree: Pattern,
    pub(crate) meaning: Meaning,
}

impl Stated {
    pub(crate) fn read(
        syntax: &Syntax,
        model: &Model,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut all =
            syntax.lines().iter().filter_map(|it| Some((it.span, statement_in(syntax, it)?)));
        let (line, span) = all.next()?;
        let (tree, reading) = parse::parse(syntax.text(), span, model);
        let statement = match all.next() {
            Some((second, _)) => Err(Fault::new(second, "the file states its language twice")
                .help("Keep one `%language`. Sets can be joined with `∪`, `∩` and `\\`.")),
            None if span.is_empty() => Err(Fault::new(line, "`%language` takes a set of words")
                .help(format!("For example: `{EXAMPLE}`."))),
            None if matches!(&model.grammar.system, System::Multigenerative(it) if it.mode == MultiMode::Tuple) => {
                Err(Fault::new(
                    line,
                    "a statement is about strings, but this system's words are tuples",
                )
                .help("With `%mode concatenation`, `union` or `first` they are strings."))
            }
            None => tree.and_then(|tree| Statement::new(tree, span, &reading, model)),
        };
        // While the rules are absent or unreadable, nobody can say which letters they lack.
        let is_early = statement.as_ref().is_err_and(|fault| fault.undeclared.is_some())
            && diagnostics.iter().any(|found| found.code.stops_tests());
        let (statement, error) = match statement {
            Ok(statement) => (Some(statement), None),
            Err(fault) => (None, Some(diagnostic(fault, span, model))),
        };
        diagnostics.extend(error.clone().filter(|_| !is_early));
        Some(Stated { line, span, reading, statement, error })
    }

    /// Where it names which terminal.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = (Span, Symbol)> {
        self.reading.pieces.iter().filter_map(|&(span, piece)| match piece {
            Piece::Terminal(symbol) => Some((span, symbol)),
            _ => None,
        })
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = (Span, Variable)> {
        self.reading.pieces.iter().filter_map(|&(span, piece)| match piece {
            Piece::Variable(variable) => Some((span, variable)),
            _ => None,
        })
    }
}

impl Statement {
    fn new(mut tree: Pattern, span: Span, reading: &Reading, model: &Model) -> Result<Self, Fault> {
        Scopes { reading, model }.resolve(&mut tree, &[])?;
        let alphabet = model.grammar.symbols().filter(|&symbol| model.grammar.is_terminal(symbol));
        let meaning = Meaning::new(&tree, &reading.names, alphabet.collect());
        let meaning = meaning
            .ok_or_else(|| Fault::new(span, "the statement has too many different exponents"))?;
        Ok(Statement { tree, meaning })
    }
}

fn diagnostic(fault: Fault, statement: Span, model: &Model) -> Diagnostic {
    let span = if fault.span.is_empty() { statement } else { fault.span };
    let mut found = Diagnostic::new(Code::InvalidLanguage, span, fault.title);
    found.help.extend(fault.help);
    match fault.undeclared.filter(|name| !name.is_empty()) {
        // In quotes, it has no say in how the rules are split.
        Some(name) => found.fix(
            format!("Declare `{name}` as a terminal"),
            [model.directive_edit(&format!("%terminals {}", quoted(&name)))],
        ),
        None => found,
    }
}
