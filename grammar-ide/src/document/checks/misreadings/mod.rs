//! Reports text that could have been meant another way. Nothing is guessed silently.
//!
//! The checks for one habit each come first. Then `pasted.rs` asks the reader of pasted text
//! whether it would find other rules, and warns of those that have no warning yet.

mod beginnings;
mod comments;
mod empty_word;
mod letters;
mod marks;
mod names;
mod pasted;
mod test_strings;

pub(crate) use beginnings::hint_at_l_system;
pub(crate) use test_strings::{check_foreign_test, lookalike_of_terminal};

use grammar_engines::Symbol;
use grammar_syntax::{Span, Syntax};
use rustc_hash::FxHashSet;

use crate::model::lower::Record;
use crate::model::{Mention, Model, Usage};
use crate::text::{Code, Diagnostic, LineIndex};

struct Checker<'a> {
    syntax: &'a Syntax,
    model: &'a Model,
    record: &'a Record,
    /// The symbols that stand on some left side.
    rewritten: FxHashSet<Symbol>,
    /// The names of one character.
    marks: FxHashSet<&'a str>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(super) fn check_habits(
    syntax: &Syntax,
    model: &Model,
    record: &Record,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let lefts = model.mentions.iter().filter(|mention| mention.usage == Usage::Left);
    let rewritten = lefts.map(|mention| mention.symbol).collect();
    let names = model.grammar.symbols().map(|symbol| model.names.name(symbol));
    let marks = names.filter(|name| name.chars().nth(1).is_none()).collect();
    let mut checker = Checker { syntax, model, record, rewritten, marks, diagnostics };
    checker.glued_words();
    checker.indexed_names_among_digits();
    checker.empty_words_with_rules();
    checker.empty_lookalikes();
    checker.dangling_arrows();
    checker.trailing_punctuation();
    checker.half_tuples();
    checker.ellipses();
    checker.powers();
    checker.ebnf_operators();
    checker.hash_lines();
    checker.glued_comments();
    checker.tests_after_rules();
    checker.misspelt_tests();
    checker.control_characters();
    checker.math_italics();
}

/// The checks that depend on what the others have found. Returns whether the text seems to be in
/// another notation.
pub(crate) fn check_text(
    syntax: &Syntax,
    model: &Model,
    lines: &LineIndex,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    beginnings::advise(syntax, model, diagnostics);
    letters::check(syntax.text(), model, diagnostics);
    pasted::check(syntax, model, lines, diagnostics)
}

fn doubt(span: Span, title: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::DoubtfulReading, span, title)
}

/// The directive that keeps a symbol as it is read.
fn declaration(model: &Model, symbol: Symbol) -> String {
    let list = if model.grammar.is_terminal(symbol) { "%terminals" } else { "%nonterminals" };
    format!("{list} {}", model.names.name(symbol))
}

impl<'a> Checker<'a> {
    /// The bare mentions of a name of one character. If no symbol has it, none is looked at.
    fn bare_named(&self, name: &'a str) -> impl Iterator<Item = &'a Mention> + use<'a> {
        let (model, bare) = (self.model, &self.record.bare[..]);
        let candidates = if self.marks.contains(name) { bare } else { &[] };
        candidates.iter().filter(move |mention| model.names.name(mention.symbol) == name)
    }

    /// The right sides, with their text, that are no declared name and no `%empty` one.
    fn undeclared_rights(&self, wanted: impl Fn(&str) -> bool) -> Vec<(Span, &'a str)> {
        let rights = self.record.drafts.iter().flat_map(|draft| draft.rights());
        let is_declared = |text: &str| {
            self.record.declared.contains(text)
                || self.model.empty_names.iter().any(|it| it == text)
        };
        let rights = rights.map(|right| (right, right.of(self.syntax.text())));
        rights.filter(|(_, text)| wanted(text) && !is_declared(text)).collect()
    }
}
