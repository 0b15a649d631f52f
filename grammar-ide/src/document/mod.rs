//! One version of one file: its model, its diagnostics, its tests and their runs.

pub(crate) mod checks;
mod editing;
mod language;
pub(crate) mod runs;
mod slot;

pub use language::Unexplorable;

use std::sync::Arc;

use grammar_syntax::{Content, Syntax};

use crate::model::Model;
use crate::model::lower::excess_text;
use crate::statement::Stated;
use crate::text::{Diagnostic, Edit, LineIndex};
use checks::{check_flaws, check_model, check_tables, check_text, hint_at_l_system, read};
use runs::{Language, Test, collect_tests};
use slot::Slot;

/// One version of a `.kgr` file, and the way to all that can be asked about it.
///
/// Any text has an analysis. It never changes, apart from the test runs that it remembers.
pub struct Analysis(pub(crate) Document);

/// What an [`Analysis`] holds. The layers work on this, so that none can reach a higher one by a
/// public method.
pub(crate) struct Document {
    pub(crate) syntax: Syntax,
    pub(crate) model: Model,
    diagnostics: Vec<Diagnostic>,
    tests: Vec<Test>,
    lines: LineIndex,
    /// Whether a warning says that the text may be in another notation.
    pub(crate) seems_pasted: bool,
    /// `None` while an error leaves the grammar's meaning in doubt.
    pub(crate) language: Option<Arc<Language>>,
    /// Whether the rules alone show that the language is empty.
    pub(crate) derives_nothing: bool,
    pub(crate) stated: Option<Stated>,
    /// Shared by the versions that have the same grammar.
    pub(crate) kept_with_grammar: Arc<Slot>,
    /// Shared by those that also have the same statement.
    pub(crate) kept_with_statement: Arc<Slot>,
    pub(crate) kept_with_version: Slot,
}

impl Document {
    pub(crate) fn new(text: String) -> Self {
        Self::build(Syntax::parse(text), None)
    }

    /// If the grammar is still the same, its tables, its runs and what is kept with it carry over.
    pub(crate) fn update(&self, text: String) -> Self {
        let mut next = Self::build(self.syntax.reparse(text), self.language.as_ref());
        if self
            .language
            .as_ref()
            .zip(next.language.as_ref())
            .is_some_and(|(a, b)| Arc::ptr_eq(a, b))
        {
            next.kept_with_grammar = Arc::clone(&self.kept_with_grammar);
            if next.statement().is_ok_and(|own| self.statement() == Ok(own)) {
                next.kept_with_statement = Arc::clone(&self.kept_with_statement);
            }
        }
        next
    }

    /// What the file would be after some edits. It shares no test runs with this version.
    pub(crate) fn draft(&self, edits: &[Edit]) -> Self {
        Self::build(self.syntax.reparse(Edit::apply_all(self.text(), edits)), None)
    }

    fn build(syntax: Syntax, previous: Option<&Arc<Language>>) -> Self {
        let mut diagnostics = Vec::new();
        let lines = LineIndex::new(syntax.text());
        let model = read(&syntax, &mut diagnostics);
        check_model(&model, &mut diagnostics);
        let seems_pasted = check_text(&syntax, &model, &lines, &mut diagnostics);
        let language = match previous {
            _ if diagnostics.iter().any(|diagnostic| diagnostic.code.stops_tests()) => None,
            Some(language) if language.is_that_of(&model) => Some(Arc::clone(language)),
            _ => Language::new(&model).map(Arc::new),
        };
        let mut derives_nothing = false;
        if let Some(language) = &language {
            derives_nothing = check_flaws(&model, &lines, &mut diagnostics);
            hint_at_l_system(&model, &mut diagnostics);
            check_tables(&model, &language.decider, &mut diagnostics);
        }
        let tests = collect_tests(&syntax, &model, language.as_deref(), &mut diagnostics);
        let stated = Stated::read(&syntax, &model, &mut diagnostics);
        diagnostics.sort_by(|a, b| (a.span, a.code, &a.title).cmp(&(b.span, b.code, &b.title)));
        // A fault in a left side is found once for each of its alternatives.
        diagnostics.dedup();
        Document {
            syntax,
            model,
            diagnostics,
            tests,
            lines,
            seems_pasted,
            language,
            derives_nothing,
            stated,
            kept_with_grammar: Arc::default(),
            kept_with_statement: Arc::default(),
            kept_with_version: Slot::default(),
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.syntax.text()
    }

    pub(crate) fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub(crate) fn lines(&self) -> &LineIndex {
        &self.lines
    }

    pub(crate) fn has_ascii_grammar(&self) -> bool {
        let mut lines = self.syntax.lines().iter().filter(|line| line.content != Content::Comment);
        lines.all(|line| line.span.of(self.text()).is_ascii())
    }

    pub(crate) fn has_grammar_of(&self, other: &Document) -> bool {
        self.language
            .as_ref()
            .is_some_and(|language| other.is_runnable() && language.is_that_of(&other.model))
    }

    pub(crate) fn is_runnable(&self) -> bool {
        self.language.is_some()
    }

    pub(crate) fn refusal(&self) -> Option<String> {
        self.syntax.excess().map(excess_text)
    }

    pub(crate) fn form_errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics().iter().filter(|diagnostic| diagnostic.code.is_form_error())
    }
}
