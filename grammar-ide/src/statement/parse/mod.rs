//! Reads a statement. What a name is depends on the grammar's terminals and on where it stands, so
//! there are no tokens: the parser works on the text, and backs up where a reading fails.

mod conditions;
mod names;
mod numbers;
mod plain;
mod sets;

use grammar_engines::Symbol;
use grammar_syntax::Span;

use super::tree::{Pattern, Variable};
use crate::model::Model;
use crate::text::characters::first_character;
use crate::text::lexicon::Lexicon;
use crate::text::phrase::{cited, grouped};
use plain::Plain;
pub(crate) use plain::{lowered, raised};

const MOST_BYTES: usize = 20_000;
/// Everything that works on a statement recurses on its depth, or on its variables.
const MOST_DEPTH: usize = 40;
pub(super) const MOST_VARIABLES: usize = 40;
/// Backing up can take exponential time in nested parentheses.
const MOST_STEPS: usize = 100_000;

/// Why a statement cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    pub(super) span: Span,
    pub(super) title: String,
    pub(super) help: Option<String>,
    /// A name that would be read if it were declared as a terminal.
    pub(super) undeclared: Option<String>,
    /// Whether no other reading may be tried.
    pub(super) is_final: bool,
}

impl Fault {
    pub(super) fn new(span: Span, title: impl Into<String>) -> Self {
        Fault { span, title: title.into(), help: None, undeclared: None, is_final: false }
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        Fault { help: Some(help.into()), ..self }
    }

    fn finally(self) -> Self {
        Fault { is_final: true, ..self }
    }

    /// Of two readings that failed, the one that got further says more.
    fn or_further(self, other: Fault) -> Fault {
        let is_further = other.is_final || other.span.start > self.span.start;
        if is_further && !self.is_final { other } else { self }
    }
}

pub(super) type Parsed<T> = Result<T, Fault>;

/// What a stretch of a statement is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Terminal(Symbol),
    Variable(Variable),
    Number,
    Keyword,
    Operator(Spacing),
}

/// Where the formatter wants a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    AsWritten,
    Before,
    After,
    Around,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) is_word: bool,
}

/// What is known of a statement, even of one that breaks off.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) names: Vec<Name>,
    /// In the order of the text.
    pub(crate) pieces: Vec<(Span, Piece)>,
}

pub(super) fn parse(file: &str, span: Span, model: &Model) -> (Parsed<Pattern>, Reading) {
    if span.of(file).len() > MOST_BYTES {
        let title = format!("the statement passes the limit of {} bytes", grouped(MOST_BYTES));
        return (Err(Fault::new(span, title)), Reading::default());
    }
    let alphabet: Vec<Symbol> =
        model.grammar.symbols().filter(|&symbol| model.grammar.is_terminal(symbol)).collect();
    let mut terminals = Lexicon::default();
    alphabet.iter().for_each(|&symbol| terminals.insert(model.names.name(symbol), symbol));
    let plain = match Plain::new(file, span, terminals.contains("$")) {
        Ok(plain) => plain,
        Err(fault) => return (Err(fault), Reading::default()),
    };
    let (at, depth, steps, group_ends, reading, furthest) = Default::default();
    let (plain, terminals, alphabet) = (&plain, &terminals, &alphabet[..]);
    let mut parser = Parser {
        file,
        model,
        plain,
        terminals,
        alphabet,
        at,
        depth,
        steps,
        group_ends,
        unites_by_plus: false,
        reading,
        furthest,
    };
    let pattern = parser.statement();
    let is_further = pattern.is_err() && parser.furthest.pieces.len() > parser.reading.pieces.len();
    (pattern, if is_further { parser.furthest } else { parser.reading })
}

/// A keyword may be in capitals, but `A` is a name.
fn is_word(written: &str, keyword: &str) -> bool {
    written == keyword || written.len() > 1 && written.eq_ignore_ascii_case(keyword)
}

struct Parser<'a> {
    file: &'a str,
    model: &'a Model,
    plain: &'a Plain,
    terminals: &'a Lexicon<Symbol>,
    alphabet: &'a [Symbol],
    at: usize,
    depth: usize,
    steps: usize,
    /// Where the open parentheses close. Any other `)` may be a terminal.
    group_ends: Vec<usize>,
    /// Whether some `+` is a union.
    unites_by_plus: bool,
    reading: Reading,
    /// The longest reading that was given up, which colours a statement while it is typed.
    furthest: Reading,
}

impl<'a> Parser<'a> {
    /// The text from the cursor on.
    fn glued(&self) -> &'a str {
        &self.plain.text[self.at..]
    }

    /// The same, after any spaces.
    fn rest(&self) -> &'a str {
        self.glued().trim_start()
    }

    fn skip_spaces(&mut self) {
        self.at = self.plain.text.len() - self.rest().len();
    }

    /// Moves over the next `length` bytes after any spaces.
    fn take(&mut self, length: usize, piece: Piece) {
        self.skip_spaces();
        let span = self.plain.origin(self.at, self.at + length);
        let follows = self.reading.pieces.last().is_none_or(|(last, _)| last.end <= span.start);
        if follows && !span.is_empty() {
            self.reading.pieces.push((span, piece));
        }
        self.at += length;
    }

    fn sign(&mut self, signs: &[&str]) -> bool {
        self.spaced_sign(signs, Spacing::AsWritten)
    }

    fn spaced_sign(&mut self, signs: &[&str], spacing: Spacing) -> bool {
        let found = signs.iter().find(|sign| self.rest().starts_with(**sign));
        found.inspect(|sign| self.take(sign.len(), Piece::Operator(spacing))).is_some()
    }

    fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.sign(&[sign]) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// The letters that come next.
    fn next_word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len())]
    }

    /// Takes the first of some phrases that comes next.
    fn phrase(&mut self, phrases: &[&str]) -> bool {
        let next = self.next_word();
        let begins = |phrase: &&&str| phrase.split(' ').next().is_some_and(|it| is_word(next, it));
        phrases.iter().filter(begins).any(|phrase| {
            let whole = self.attempt(|parser| {
                phrase.split(' ').try_for_each(|word| match is_word(parser.next_word(), word) {
                    true => {
                        parser.take(word.len(), Piece::Keyword);
                        Ok(())
                    }
                    false => Err(parser.expected(word)),
                })
            });
            whole.is_ok()
        })
    }

    /// Reads on, and backs up if that fails.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (at, depth, groups) = (self.at, self.depth, self.group_ends.len());
        let (names, pieces) = (self.reading.names.len(), self.reading.pieces.len());
        read(self).inspect_err(|_| {
            if self.reading.pieces.len() > self.furthest.pieces.len() {
                self.furthest.clone_from(&self.reading);
            }
            (self.at, self.depth) = (at, depth);
            self.group_ends.truncate(groups);
            self.reading.names.truncate(names);
            self.reading.pieces.truncate(pieces);
        })
    }

    /// Counts one more level, until the enclosing [`Parser::nested`] ends.
    fn deepen(&mut self) -> Parsed<()> {
        (self.depth, self.steps) = (self.depth + 1, self.steps + 1);
        if self.depth > MOST_DEPTH || self.steps > MOST_STEPS {
            return Err(self.fault("the statement is nested too deeply to be read").finally());
        }
        Ok(())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| read(self));
        self.depth = depth;
        result
    }

    /// The place in the file of all that was read since `from`.
    fn since(&self, from: usize) -> Span {
        let spaces = self.plain.text[from..self.at].len()
            - self.plain.text[from..self.at].trim_start().len();
        self.plain.origin(from + spaces, self.at)
    }

    /// The place in the file of the word or sign that comes next.
    fn next_span(&self) -> Span {
        let start = self.plain.text.len() - self.rest().len();
        self.plain.origin(start, start + self.next_word().len().max(first_character(self.rest())))
    }

    fn fault(&self, title: impl Into<String>) -> Fault {
        Fault::new(self.next_span(), title)
    }

    fn expected(&self, what: &str) -> Fault {
        match self.next_span().of(self.file) {
            _ if self.rest().starts_with('…') || self.rest().starts_with("...") => self
                .fault("a statement cannot leave the rest to dots")
                .help("Give the rule that the words follow, as in `{ a^n b^n | n >= 1 }`."),
            _ if self.rest().is_empty() => self.fault(format!("{what} is missing at the end")),
            "" => self.fault(format!("{what} is missing here")),
            found => self.fault(format!("expected {what} here, but found {}", cited(found, 30))),
        }
    }
}
