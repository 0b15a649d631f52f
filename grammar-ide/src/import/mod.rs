//! Turns pasted text and other tools' files into `.kgr` text, which is read back before anyone
//! sees it.
//!
//! A reader (`pasted`, `nltk`, `jflap`, `yaml`) fills a `Sketch`, and `text` has it written.

mod jflap;
mod nltk;
pub(crate) mod pasted;
mod sketch;
mod text;
mod yaml;

use grammar_engines::{Rule, Symbol};
use grammar_syntax::Content;
use rustc_hash::FxHashSet;

use crate::analysis::Analysis;
use crate::characters::is_blank;
use crate::diagnostics::{Diagnostic, Severity};
use crate::phrase::cited;
use sketch::Sketch;

/// A grammar from another notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
    /// The `.kgr` file.
    pub text: String,
    /// What was left out, renamed, or read in a way that may surprise.
    pub warnings: Vec<Remark>,
}

/// A warning, or the reason why a file was not imported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text}")]
pub struct Remark {
    /// The line of the imported file, counted from 1.
    pub line: Option<usize>,
    /// A clause that starts in lower case.
    pub text: String,
}

impl Remark {
    fn at(line: usize, text: impl Into<String>) -> Self {
        Remark { line: Some(line), text: text.into() }
    }

    fn general(text: impl Into<String>) -> Self {
        Remark { line: None, text: text.into() }
    }
}

type Result<T> = std::result::Result<T, Remark>;

/// Imports a grammar as people paste it, or a JFLAP, YAML or NLTK file. The content decides which
/// it is. A `.kgr` text with nothing doubtful in it is only formatted.
///
/// ```
/// let imported = grammar_ide::import::import("- S => aSb / null").unwrap();
/// assert!(imported.text.ends_with("S -> a S b | ε\n"));
/// assert_eq!(imported.warnings.len(), 4);
/// ```
pub fn import(source: &str) -> Result<Imported> {
    import_with(source, &[])
}

/// As [`import`], with directives such as `%terminals *` that settle what pasted text leaves open.
pub fn import_with(source: &str, directives: &[String]) -> Result<Imported> {
    // Neither XML nor YAML takes a pasted no-break space for a space.
    let spaced = &source.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    let sketch = match format_of(spaced) {
        Some(Format::Xml) => jflap::read(spaced)?,
        Some(Format::Yaml) => yaml::read(spaced)?,
        None => return Analysis::new(source.to_owned()).imported(directives),
    };
    text::write(sketch, "\n")
}

enum Format {
    Xml,
    Yaml,
}

fn format_of(source: &str) -> Option<Format> {
    let start = source.trim_start_matches(is_blank);
    // `<structure> ::= …` is BNF, and a web page may start with a comment too.
    let root = start.strip_prefix("<structure").map(|rest| rest.trim_start_matches(is_blank));
    let is_root = |rest: &str| {
        !rest
            .strip_prefix('>')
            .is_some_and(|rest| rest.trim_start_matches(is_blank).starts_with([':', '-', '→', '=']))
    };
    let is_xml = start.starts_with("<?xml")
        || start.starts_with("<!") && start.contains("<structure")
        || root.is_some_and(is_root);
    let is_key = |line: &str| {
        line.trim_start_matches(|c| is_blank(c) || "{\"'".contains(c)).starts_with("gtype")
    };
    let is_yaml = || {
        source.split(['\n', '\r', ',']).any(is_key)
            || source.contains("productions:") && source.contains("lhs:")
    };
    is_xml.then_some(Format::Xml).or_else(|| is_yaml().then_some(Format::Yaml))
}

impl Analysis {
    /// The format of a text that is no grammar as it stands, but that [`import`] may read.
    pub fn foreign_format(&self) -> Option<&'static str> {
        if self.is_runnable() {
            return None;
        }
        format_of(self.text()).map(|format| match format {
            Format::Xml => "XML, as JFLAP writes it",
            Format::Yaml => "a YAML grammar",
        })
    }

    /// What NLTK reads in this text, if that is another grammar than `.kgr` reads.
    pub fn as_nltk(&self) -> Option<Result<Imported>> {
        let sketch = nltk::read(self.text())?.sketch;
        (!self.has_grammar_in(&sketch)).then(|| text::write(sketch, "\n"))
    }

    /// The text read as pasted, if that gives another grammar than it has now.
    pub(crate) fn reread(&self) -> Option<Imported> {
        let sketch = self.sketch(&[]).ok()?;
        let has_doubts = self.diagnostics().iter().any(|found| found.code.doubts_reading());
        let is_same =
            self.has_grammar_in(&sketch) && (!has_doubts || sketch.warnings.remarks.is_empty());
        (!is_same).then(|| text::write(sketch, self.model.header.line_end).ok()).flatten()
    }

    fn imported(&self, directives: &[String]) -> Result<Imported> {
        let has = |test: fn(&Diagnostic) -> bool| self.diagnostics().iter().any(test);
        let is_undoubted = self.is_runnable()
            && directives.is_empty()
            && !has(|found| found.code.doubts_reading());
        let is_clean = is_undoubted && !has(|found| found.severity() > Severity::Error);
        let as_it_is = || Ok(Imported { text: self.formatted(), warnings: Vec::new() });
        let is_nltk = || nltk::read(self.text()).is_some_and(|grammar| grammar.is_typical);
        if is_clean && !is_nltk() && self.has_own_notation() {
            return as_it_is();
        }
        match self.sketch(directives) {
            Ok(sketch) if is_undoubted && self.has_grammar_in(&sketch) => {
                Ok(Imported { warnings: sketch.warnings.remarks, ..as_it_is()? })
            }
            Ok(sketch) => text::write(sketch, "\n"),
            Err(_) if is_undoubted => as_it_is(),
            Err(refusal) => Err(refusal),
        }
    }

    /// Whether it has a directive or a test, and so was written for Kuroda.
    fn has_own_notation(&self) -> bool {
        let mut lines = self.syntax.lines().iter().map(|line| &line.content);
        lines.any(|content| matches!(content, Content::Directive(_) | Content::Test(_)))
    }

    fn sketch(&self, directives: &[String]) -> Result<Sketch> {
        if let Some(refusal) = self.refusal() {
            return Err(Remark::general(refusal));
        }
        match nltk::read(self.text()).filter(|grammar| grammar.is_typical && directives.is_empty())
        {
            Some(grammar) => Ok(grammar.sketch),
            None => Ok(pasted::read(self.text(), directives)?.sketch),
        }
    }

    fn has_grammar_in(&self, sketch: &Sketch) -> bool {
        let (ours, theirs) = (&self.model.grammar, &sketch.grammar);
        let same = |own: &[Symbol], other: &[Symbol]| {
            let own = own.iter().map(|&s| (ours.roles[s.index()], self.model.names.name(s)));
            own.eq(other.iter().map(|s| (theirs.roles[s.index()], &*sketch.names[s.index()])))
        };
        let same_rule = |(own, other): &(&Rule, &Rule)| {
            own.parts.len() == other.parts.len()
                && same(&own.before, &other.before)
                && same(&own.after, &other.after)
                && own
                    .parts
                    .iter()
                    .zip(&other.parts)
                    .all(|(a, b)| same(&a.left, &b.left) && same(&a.right, &b.right))
        };
        // A sketch has each rule once.
        let mut seen = FxHashSet::default();
        let rules: Vec<&Rule> = ours.rules.iter().filter(|&rule| seen.insert(rule)).collect();
        self.is_runnable()
            && sketch.kind.map_or(self.model.kind.is_chomsky(), |kind| kind == self.model.kind)
            && same(&ours.start_form(), &theirs.start_form())
            && rules.len() == theirs.rules.len()
            && rules.into_iter().zip(&theirs.rules).all(|pair| same_rule(&pair))
    }
}

/// A piece of the file, for a message.
fn shown(text: &str) -> String {
    cited(text, 40)
}
