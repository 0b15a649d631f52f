//! Renames a symbol or a label. The new text is read back, and must have the same grammar and tests.

use grammar_engines::Symbol;
use grammar_syntax::{Span, TokenKind};

use super::occurrences::{Occurrence, Subject};
use crate::analysis::Analysis;
use crate::characters::{is_blank, normalised, normalised_name, unquoted};
use crate::diagnostics::{Code, Edit, Severity};
use crate::kind::Kind;
use crate::model::Notation;
use crate::phrase::quoted;
use crate::sorting::Arrange;
use crate::stated::Stated;
use crate::testing::{Split, Terminals, Test};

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

impl Analysis {
    /// The name at an offset, or why it cannot be renamed.
    pub fn renamable(&self, offset: usize) -> Result<Renamable, NotRenamed> {
        let (subject, span) = self.rename_subject(offset)?;
        let name = match subject {
            Subject::Symbol(symbol) => self.model.names.name(symbol).to_owned(),
            Subject::Label { name, .. } => name,
            Subject::Variable(variable) => {
                let names = self.stated.as_ref().map(|stated| &stated.reading.names);
                names.map_or(String::new(), |names| names[variable.0].text.clone())
            }
        };
        Ok(Renamable { span, name })
    }

    /// A terminal's new name may be in quotes, and is then quoted wherever a rule has it.
    pub fn rename(&self, offset: usize, typed: &str) -> Result<Vec<Edit>, NotRenamed> {
        let (subject, _) = self.rename_subject(offset)?;
        let typed = typed.trim();
        if unquoted(typed).unwrap_or(typed).is_empty() || typed.contains(char::is_control) {
            return Err(NotRenamed("a name cannot be empty or hold a control character".into()));
        }
        let mut edits = match &subject {
            Subject::Symbol(symbol) => self.rename_symbol(*symbol, typed),
            Subject::Label { group, .. } => self.rename_label(&subject, *group, typed),
            Subject::Variable(variable) => self.rename_variable(*variable, typed),
        }?;
        edits.retain(|edit| edit.text != edit.span.of(self.text()));
        edits.arrange_by_key(|edit| edit.span);
        Ok(edits)
    }

    fn rename_subject(&self, offset: usize) -> Result<(Subject, Span), NotRenamed> {
        let none =
            || NotRenamed("only a symbol, a rule label or a variable can be renamed".to_owned());
        self.subject_at(offset).ok_or_else(none)
    }

    fn rename_label(
        &self,
        label: &Subject,
        group: usize,
        typed: &str,
    ) -> Result<Vec<Edit>, NotRenamed> {
        let new = Subject::Label { group, name: normalised_name(typed).into_owned() };
        if new != *label && self.occurrences(&new).iter().any(|found| found.is_definition) {
            return Err(NotRenamed(format!("another rule has the label `{typed}` already")));
        }
        let places = self.occurrences(label);
        let respell = |found: &Occurrence| {
            let tokens = self.syntax.tokens_in(self.line_at(found.span.start));
            match tokens.first().filter(|token| token.kind == TokenKind::Label) {
                // Only a number can be written as in `1.` or `(1)`.
                Some(label) if !typed.bytes().all(|byte| byte.is_ascii_digit()) => {
                    let gap = label.span.of(self.text()).trim_start_matches(|c| !is_blank(c));
                    Edit::replace(label.span, format!("{typed}:{gap}"))
                }
                _ => Edit::replace(found.span, typed),
            }
        };
        let edits: Vec<Edit> = places.iter().map(respell).collect();
        let written = self.draft(&edits);
        if self.is_read_alike(&written, None) && written.occurrences(&new).len() >= places.len() {
            return Ok(edits);
        }
        Err(NotRenamed(format!("`{typed}` would not be read as this label everywhere")))
    }

    fn rename_symbol(&self, symbol: Symbol, typed: &str) -> Result<Vec<Edit>, NotRenamed> {
        let (model, text) = (&self.model, self.text());
        let inside = unquoted(typed);
        if inside.is_some() && !model.grammar.is_terminal(symbol) {
            return Err(NotRenamed(format!(
                "`{typed}` would be a terminal, because of its quotes"
            )));
        }
        let places = self.occurrences(&Subject::Symbol(symbol));
        let name = inside.map_or_else(|| normalised_name(typed), normalised);
        let namesake = self.namesake(symbol, &name);
        let clash = || NotRenamed(format!("there is a symbol `{name}` already"));
        let roles = &model.grammar.roles;
        if namesake.is_some_and(|other| roles[other.index()] == roles[symbol.index()])
            || !model.grammar.is_terminal(symbol)
                && namesake.is_none()
                && self.is_unread(symbol, &name)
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
            let stated = self.stated.iter().flat_map(Stated::terminals).filter(|it| it.1 == symbol);
            let stated = stated.map(|(span, _)| self.statement_edit(span, &spelling)).collect();
            let edits = [in_rules.clone(), self.test_edits(symbol, &spelling), stated].concat();
            let written = self.draft(&edits);
            if !self.is_read_alike(&written, Some((symbol, &name))) {
                return Err(namesake.map_or_else(|| self.misreading(symbol, &name), |_| clash()));
            }
            problem = match self.changed_test(&written) {
                Some(test) => {
                    format!("with `{name}` the test on line {test} would be split differently")
                }
                None if self.has_statement_of(&written) => return Ok(edits),
                None => format!("with `{name}` the `%language` would be read differently"),
            };
        }
        Err(NotRenamed(problem))
    }

    /// Another symbol of this name that some rule could name beside this one.
    fn namesake(&self, symbol: Symbol, name: &str) -> Option<Symbol> {
        let model = &self.model;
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
    fn is_unread(&self, symbol: Symbol, name: &str) -> bool {
        self.model.names.name(symbol) != name && self.model.unread_lefts.contains(name)
    }

    fn test_edits(&self, symbol: Symbol, spelling: &str) -> Vec<Edit> {
        let terminals = Terminals::new(&self.model);
        let edit = |test: &Test| {
            let word = normalised(&test.word);
            let places = terminals.places(&word).into_iter().filter(|&(_, other)| other == symbol);
            let edits: Vec<Edit> = places.map(|(span, _)| Edit::replace(span, spelling)).collect();
            (!edits.is_empty())
                .then(|| Edit::replace(test.word_span, Edit::apply_all(&word, &edits)))
        };
        self.tests().iter().filter_map(edit).collect()
    }

    /// Symbols are numbered as they appear, so a faithful renaming leaves the grammar equal.
    fn is_read_alike(&self, written: &Analysis, renamed: Option<(Symbol, &str)>) -> bool {
        let (old, new) = (&self.model, &written.model);
        let errors = |analysis: &Analysis| {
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
            && self.tests().len() == written.tests().len()
            && errors(written) <= errors(self)
    }

    /// The line of the first test that no longer stands for the same word.
    fn changed_test(&self, written: &Analysis) -> Option<usize> {
        let (old, new) = (Terminals::new(&self.model), Terminals::new(&written.model));
        let mut pairs = self.tests().iter().zip(written.tests());
        let (test, _) = pairs.find(|(a, b)| match (old.split(&a.word), new.split(&b.word)) {
            (Split::Word(before), Split::Word(after)) => before != after,
            (Split::Word(_), _) | (_, Split::Word(_)) => true,
            _ => false,
        })?;
        Some(self.lines().line_of(test.span.start) + 1)
    }

    fn misreading(&self, symbol: Symbol, name: &str) -> NotRenamed {
        let (role, advice) = match (self.model.grammar.is_terminal(symbol), self.model.notation) {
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
}
