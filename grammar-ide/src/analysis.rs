//! One version of a file, analysed.

use std::sync::{Arc, OnceLock};

use grammar_syntax::{Content, Syntax};

use crate::diagnostics::{
    Diagnostic, Edit, check_flaws, check_model, check_tables, check_text, hint_at_l_system,
};
use crate::explore::ShortestWords;
use crate::line_index::LineIndex;
use crate::lower::lower;
use crate::model::Model;
use crate::sorting::Arrange;
use crate::stated::{Findings, Stated};
use crate::testing::{Language, Test, collect_tests};

/// Any text has an analysis. It never changes, apart from the test runs that it remembers.
pub struct Analysis {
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
    /// Shared by the versions that have the same grammar.
    pub(crate) preview: Arc<OnceLock<ShortestWords>>,
    /// Of the tests' words and expectations.
    pub(crate) tests_hash: OnceLock<u64>,
    pub(crate) stated: Option<Stated>,
    pub(crate) findings: Findings,
}

impl Analysis {
    /// Analyses a text afresh.
    pub fn new(text: String) -> Self {
        Self::build(Syntax::parse(text), None)
    }

    /// Analyses a later version of the file. The text is reparsed incrementally, and if the
    /// grammar is still the same, its tables and test runs are kept.
    pub fn update(&self, text: String) -> Self {
        let mut next = Self::build(self.syntax.reparse(text), self.language.as_ref());
        if self
            .language
            .as_ref()
            .zip(next.language.as_ref())
            .is_some_and(|(a, b)| Arc::ptr_eq(a, b))
        {
            next.preview = Arc::clone(&self.preview);
            next.inherit_findings(self);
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
        let (model, record) = lower(&syntax, &mut diagnostics);
        check_model(&model, &mut diagnostics);
        let seems_pasted = check_text(&syntax, &model, &record, &lines, &mut diagnostics);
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
        diagnostics.arrange_by(|a, b| (a.span, a.code, &a.title).cmp(&(b.span, b.code, &b.title)));
        // A fault in a left side is found once for each of its alternatives.
        diagnostics.dedup();
        Analysis {
            syntax,
            model,
            diagnostics,
            tests,
            lines,
            seems_pasted,
            language,
            derives_nothing,
            preview: Arc::default(),
            tests_hash: OnceLock::new(),
            stated,
            findings: Findings::default(),
        }
    }

    /// The text that was analysed.
    pub fn text(&self) -> &str {
        self.syntax.text()
    }

    /// Its parse tree and typed lines.
    pub fn syntax(&self) -> &Syntax {
        &self.syntax
    }

    /// Its grammar, as far as it could be read.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// In the order of the text. No test is run for them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The test comments, in the order of the text.
    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    /// Converts between offsets, lines and columns.
    pub fn lines(&self) -> &LineIndex {
        &self.lines
    }

    /// Whether only plain comments go beyond ASCII, so that the file's encoding changes nothing.
    pub fn has_ascii_grammar(&self) -> bool {
        let mut lines = self.syntax.lines().iter().filter(|line| line.content != Content::Comment);
        lines.all(|line| line.span.of(self.text()).is_ascii())
    }

    /// Whether two versions have the same grammar, so that a verdict on one holds for the other.
    pub fn has_grammar_of(&self, other: &Analysis) -> bool {
        self.language
            .as_ref()
            .is_some_and(|language| other.is_runnable() && language.is_that_of(&other.model))
    }

    /// Whether the grammar is free of errors that stop its tests.
    pub fn is_runnable(&self) -> bool {
        self.language.is_some()
    }
}
