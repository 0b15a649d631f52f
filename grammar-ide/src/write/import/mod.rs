//! Turns pasted text and other tools' files into `.kgr` text, which is read back before anyone
//! sees it.

mod text;

use grammar_engines::{Rule, Symbol};
use grammar_syntax::Content;
use rustc_hash::FxHashSet;

use super::format::formatted;
use crate::document::Document;
use crate::notation::sketch::Sketch;
use crate::notation::{Format, Remark, Result, format_of, jflap, nltk, pasted, yaml};
use crate::text::{Diagnostic, Severity};

/// A grammar from another notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
    /// The `.kgr` file.
    pub text: String,
    /// What was left out, renamed, or read in a way that may surprise.
    pub warnings: Vec<Remark>,
}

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
        None => return import_text(&Document::new(source.to_owned()), directives),
    };
    text::write(sketch, "\n")
}

pub(crate) fn foreign_format(file: &Document) -> Option<&'static str> {
    if file.is_runnable() {
        return None;
    }
    format_of(file.text()).map(|format| match format {
        Format::Xml => "XML, as JFLAP writes it",
        Format::Yaml => "a YAML grammar",
    })
}

pub(crate) fn as_nltk(file: &Document) -> Option<Result<Imported>> {
    let sketch = nltk::read(file.text())?.sketch;
    (!has_grammar_in(file, &sketch)).then(|| text::write(sketch, "\n"))
}

/// The text read as pasted, if that gives another grammar than it has now.
pub(crate) fn reread(file: &Document) -> Option<Imported> {
    let sketch = sketch_of(file, &[]).ok()?;
    let has_doubts = file.diagnostics().iter().any(|found| found.code.doubts_reading());
    let is_same =
        has_grammar_in(file, &sketch) && (!has_doubts || sketch.warnings.remarks.is_empty());
    (!is_same).then(|| text::write(sketch, file.model.header.line_end).ok()).flatten()
}

fn import_text(file: &Document, directives: &[String]) -> Result<Imported> {
    let has = |test: fn(&Diagnostic) -> bool| file.diagnostics().iter().any(test);
    let is_undoubted =
        file.is_runnable() && directives.is_empty() && !has(|found| found.code.doubts_reading());
    let is_clean = is_undoubted && !has(|found| found.severity() > Severity::Error);
    let as_it_is = || Ok(Imported { text: formatted(file), warnings: Vec::new() });
    let is_nltk = || nltk::read(file.text()).is_some_and(|grammar| grammar.is_typical);
    if is_clean && !is_nltk() && has_own_notation(file) {
        return as_it_is();
    }
    match sketch_of(file, directives) {
        Ok(sketch) if is_undoubted && has_grammar_in(file, &sketch) => {
            Ok(Imported { warnings: sketch.warnings.remarks, ..as_it_is()? })
        }
        Ok(sketch) => text::write(sketch, "\n"),
        Err(_) if is_undoubted => as_it_is(),
        Err(refusal) => Err(refusal),
    }
}

/// Whether it has a directive or a test, and so was written for Kuroda.
fn has_own_notation(file: &Document) -> bool {
    let mut lines = file.syntax.lines().iter().map(|line| &line.content);
    lines.any(|content| matches!(content, Content::Directive(_) | Content::Test(_)))
}

fn sketch_of(file: &Document, directives: &[String]) -> Result<Sketch> {
    if let Some(refusal) = file.refusal() {
        return Err(Remark::general(refusal));
    }
    match nltk::read(file.text()).filter(|grammar| grammar.is_typical && directives.is_empty()) {
        Some(grammar) => Ok(grammar.sketch),
        None => Ok(pasted::read(file.text(), directives)?.sketch),
    }
}

fn has_grammar_in(file: &Document, sketch: &Sketch) -> bool {
    let (ours, theirs) = (&file.model.grammar, &sketch.grammar);
    let same = |own: &[Symbol], other: &[Symbol]| {
        let own = own.iter().map(|&s| (ours.roles[s.index()], file.model.names.name(s)));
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
    file.is_runnable()
        && sketch.kind.map_or(file.model.kind.is_chomsky(), |kind| kind == file.model.kind)
        && same(&ours.start_form(), &theirs.start_form())
        && rules.len() == theirs.rules.len()
        && rules.into_iter().zip(&theirs.rules).all(|pair| same_rule(&pair))
}
