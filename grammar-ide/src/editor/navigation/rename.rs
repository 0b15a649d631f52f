//! Renames a symbol or a label. The new text is read back, and must have the same grammar and tests.

use grammar_engines::Symbol;
use grammar_syntax::{Span, TokenKind};

use super::super::statement::{has_statement_of, rename_variable, statement_edit};
use super::occurrences::{Occurrence, Subject, occurrences_of, subject_at};
use crate::document::Document;
use crate::document::runs::{Split, Terminals, Test};
use crate::model::{Kind, Notation};
use crate::statement::Stated;
use crate::text::characters::{is_blank, normalised, normalised_name, unquoted};
use crate::text::phrase::quoted;
use crate::text::{Code, Edit, Severity};

/// Why nothing was renamed, as a clause that starts in lower case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotRenamed(pub String);

/// A name that can be changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamable {
    /// Where it is under the cursor.
    pub span: Span,
    /// Without any quotes.
    pub name: String,
}

pub(crate) fn renamable(file: &Document, offset: usize) -> Result<Renamable, NotRenamed> {
    let (subject, span) = rename_subject(file, offset)?;
    let name = match subject {
        Subject::Symbol(symbol) => file.model.names.name(symbol).to_owned(),
        Subject::Label { name, .. } => name,
        Subject::Variable(variable) => {
            let names = file.stated.as_ref().map(|stated| &stated.reading.names);
            names.map_or(String::new(), |names| names[variable.0].text.clone())
        }
    };
    Ok(Renamable { span, name })
}

pub(crate) fn rename(file: &Document, offset: usize, typed: &str) -> Result<Vec<Edit>, NotRenamed> {
    let (subject, _) = rename_subject(file, offset)?;
    let typed = typed.trim();
    if unquoted(typed).unwrap_or(typed).is_empty() || typed.contains(char::is_control) {
        return Err(NotRenamed("a name cannot be empty or hold a control character".into()));
    }
    let mut edits = match &subject {
        Subject::Symbol(symbol) => rename_symbol(file, *symbol, typed),
        Subject::Label { group, .. } => rename_label(file, &subject, *group, typed),
        Subject::Variable(variable) => rename_variable(file, *variable, typed),
    }?;
    edits.retain(|edit| edit.text != edit.span.of(file.text()));
    edits.sort_by_key(|edit| edit.span);
    Ok(edits)
}

fn rename_subject(file: &Document, offset: usize) -> Result<(Subject, Span), NotRenamed> {
    let none = || NotRenamed("only a symbol, a rule label or a variable can be renamed".to_owned());
    subject_at(file, offset).ok_or_else(none)
}

fn rename_label(
    file: &Document,
    label: &Subject,
    group: usize,
    typed: &str,
) -> Result<Vec<Edit>, NotRenamed> {
    let new = Subject::Label { group, name: normalised_name(typed).into_owned() };
    if new != *label && occurrences_of(file, &new).iter().any(|found| found.is_definition) {
        return Err(NotRenamed(format!("another rule has the label `{typed}` already")));
    }
    let places = occurrences_of(file, label);
    let respell = |found: &Occurrence| {
        let tokens = file.syntax.tokens_in(file.line_at(found.span.start));
        match tokens.first().filter(|token| token.kind == TokenKind::Label) {
            // Only a number can be written as in `1.` or `(1)`.
            Some(label) if !typed.bytes().all(|byte| byte.is_ascii_digit()) => {
                let gap = label.span.of(file.text()).trim_start_matches(|c| !is_blank(c));
                Edit::replace(label.span, format!("{typed}:{gap}"))
            }
            _ => Edit::replace(found.span, typed),
        }
    };
    let edits: Vec<Edit> = places.iter().map(respell).collect();
    let written = file.draft(&edits);
    if is_read_alike(file, &written, None) && occurrences_of(&written, &new).len() >= places.len() {
        return Ok(edits);
    }
    Err(NotRenamed(format!("`{typed}` would not be read as this label everywhere")))
}

fn rename_symbol(file: &Document, symbol: Symbol, typed: &str) -> Result<Vec<Edit>, NotRenamed> {
    let (model, text) = (&file.model, file.text());
    let inside = unquoted(typed);
    if inside.is_some() && !model.grammar.is_terminal(symbol) {
        return Err(NotRenamed(format!("`{typed}` would be a terminal, because of its quotes")));
    }
    let places = occurrences_of(file, &Subject::Symbol(symbol));
    let name = inside.map_or_else(|| normalised_name(typed), normalised);
    let namesake = namesake(file, symbol, &name);
    let clash = || NotRenamed(format!("there is a symbol `{name}` already"));
    let roles = &model.grammar.roles;
    if namesake.is_some_and(|other| roles[other.index()] == roles[symbol.index()])
        || !model.grammar.is_terminal(symbol)
            && namesake.is_none()
            && is_unread(file, symbol, &name)
    {
        return Err(clash());
    }
    let respell = |span: Span| match unquoted(span.of(text)) {
        Some(old) if !name.contains(['\'', '"', '“', '”', '‘', '’']) => {
            let mark = span.of(text).chars().next().map_or(0, char::len_utf8);
            Edit::replace(Span::new(span.start + mark, span.start + mark + old.len()), &*name)
        }
        None if inside.is_none() => Edit::replace(span, typed),
        // Straight after a name, a single quote would be a prime.
        _ if !text[..span.start].ends_with(char::is_whitespace) && !name.contains('"') => {
            Edit::replace(span, format!("\"{name}\""))
        }
        _ => Edit::replace(span, quoted(&name)),
    };
    let in_rules: Vec<Edit> = places.iter().map(|found| respell(found.span)).collect();
    let mut problem = String::new();
    for spelling in [name.to_string(), quoted(&name)] {
        let stated = file.stated.iter().flat_map(Stated::terminals).filter(|it| it.1 == symbol);
        let stated = stated.map(|(span, _)| statement_edit(file, span, &spelling)).collect();
        let edits = [in_rules.clone(), test_edits(file, symbol, &spelling), stated].concat();
        let written = file.draft(&edits);
        if !is_read_alike(file, &written, Some((symbol, &name))) {
            return Err(namesake.map_or_else(|| misreading(file, symbol, &name), |_| clash()));
        }
        problem = match changed_test(file, &written) {
            Some(test) => {
                format!("with `{name}` the test on line {test} would be split differently")
            }
            None if has_statement_of(file, &written) => return Ok(edits),
            None => format!("with `{name}` the `%language` would be read differently"),
        };
    }
    Err(NotRenamed(problem))
}

/// Another symbol of this name that some rule could name beside this one.
fn namesake(file: &Document, symbol: Symbol, name: &str) -> Option<Symbol> {
    let model = &file.model;
    let owner = model.owners()[symbol.index()];
    let mut visible =
        owner.map_or_else(|| model.grammar.symbols().collect(), |o| model.symbols_of(o));
    if model.kind == Kind::Controlled
        && owner.and_then(|o| model.grammar.start_of(o)) == Some(symbol)
    {
        visible.extend(model.symbols_of(0));
    }
    let namesakes = visible.into_iter().filter(|&s| s != symbol && model.names.name(s) == name);
    let roles = &model.grammar.roles;
    namesakes.max_by_key(|other| roles[other.index()] == roles[symbol.index()])
}

/// Whether a line that cannot be read yet seems to give another symbol this name.
fn is_unread(file: &Document, symbol: Symbol, name: &str) -> bool {
    file.model.names.name(symbol) != name && file.model.unread_lefts.contains(name)
}

fn test_edits(file: &Document, symbol: Symbol, spelling: &str) -> Vec<Edit> {
    let terminals = Terminals::new(&file.model);
    let edit = |test: &Test| {
        let word = normalised(&test.word);
        let places = terminals.places(&word).into_iter().filter(|&(_, other)| other == symbol);
        let edits: Vec<Edit> = places.map(|(span, _)| Edit::replace(span, spelling)).collect();
        (!edits.is_empty()).then(|| Edit::replace(test.word_span, Edit::apply_all(&word, &edits)))
    };
    file.tests().iter().filter_map(edit).collect()
}

/// Symbols are numbered as they appear, so a faithful renaming leaves the grammar equal.
fn is_read_alike(file: &Document, written: &Document, renamed: Option<(Symbol, &str)>) -> bool {
    let (old, new) = (&file.model, &written.model);
    let errors = |analysis: &Document| {
        let found = analysis.diagnostics().iter();
        let is_of_words = |code| matches!(code, Code::InvalidTest | Code::InvalidLanguage);
        found.filter(|d| d.severity() == Severity::Error && !is_of_words(d.code)).count()
    };
    let meant = |symbol| match renamed {
        Some((renamed, name)) if renamed == symbol => name,
        _ => old.names.name(symbol),
    };
    old.grammar == new.grammar
        && old.grammar.symbols().all(|symbol| meant(symbol) == new.names.name(symbol))
        && old.empty_names == new.empty_names
        && file.tests().len() == written.tests().len()
        && errors(written) <= errors(file)
}

/// The line of the first test that no longer stands for the same word.
fn changed_test(file: &Document, written: &Document) -> Option<usize> {
    let (old, new) = (Terminals::new(&file.model), Terminals::new(&written.model));
    let mut pairs = file.tests().iter().zip(written.tests());
    let (test, _) = pairs.find(|(a, b)| match (old.split(&a.word), new.split(&b.word)) {
        (Split::Word(before), Split::Word(after)) => before != after,
        (Split::Word(_), _) | (_, Split::Word(_)) => true,
        _ => false,
    })?;
    Some(file.lines().line_of(test.span.start) + 1)
}

fn misreading(file: &Document, symbol: Symbol, name: &str) -> NotRenamed {
    let (role, advice) = match (file.model.grammar.is_terminal(symbol), file.model.notation) {
        (true, _) => ("terminal", format!("try it in quotes, as {}", quoted(name))),
        (_, Notation::Letters) => (
            "nonterminal",
            "this file is read letter by letter, so try a capital, with a prime or an index if \
             need be, as in `A'` or `A_1`"
                .to_owned(),
        ),
        (_, Notation::Words) => ("nonterminal", "try one capitalised word".to_owned()),
    };
    NotRenamed(format!(
        "`{name}` would not be read as this one {role} everywhere, or would change how other \
         symbols are split; {advice}"
    ))
}
