//! Turns other tools' files into `.kgr` text, which is read back before anyone sees it.
//!
//! A reader (`jflap`, `yaml`) fills a `Sketch`; `spelling` and `text` write it.

mod jflap;
mod sketch;
mod spelling;
mod text;
mod yaml;

use crate::analysis::Analysis;
use crate::characters::is_blank;
use crate::phrase::abridged;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Imported {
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

/// Imports a JFLAP file or a YAML grammar. The content decides which it is.
pub fn import(source: &str) -> Result<Imported> {
    // Neither XML nor YAML takes a pasted no-break space for a space.
    let source = &source.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    let start = source.trim_start_matches(is_blank);
    let sketch = if ["<?", "<!", "<structure"].iter().any(|opening| start.starts_with(opening)) {
        jflap::read(source)?
    } else if ["gtype", "productions"].iter().any(|key| source.contains(key)) {
        yaml::read(source).map_err(|refusal| needless(source).unwrap_or(refusal))?
    } else {
        return Err(needless(source).unwrap_or_else(|| {
            Remark::general("this is neither a JFLAP file nor a YAML grammar with a `gtype`")
        }));
    };
    text::write(sketch)
}

impl Analysis {
    /// The format of a text that is no grammar as it stands, but that [`import`] may read.
    pub fn foreign_format(&self) -> Option<&'static str> {
        if self.is_runnable() {
            return None;
        }
        let start = self.text().trim_start_matches(is_blank);
        // `<structure> ::= …` is BNF.
        let root = start.strip_prefix("<structure>").map(|rest| rest.trim_start_matches(is_blank));
        let is_xml = ["<?xml", "<!--"].iter().any(|opening| start.starts_with(opening))
            || root.is_some_and(|rest| rest.starts_with('<'));
        let is_yaml = || start.lines().any(|line| line.starts_with("gtype:"));
        is_xml
            .then_some("XML, as JFLAP writes it")
            .or_else(|| is_yaml().then_some("a YAML grammar"))
    }
}

fn needless(source: &str) -> Option<Remark> {
    Analysis::new(source.to_owned()).is_runnable().then(|| {
        Remark::general("this grammar needs no import: every other command reads it as it is")
    })
}

/// A piece of the file, for a message.
fn shown(text: &str) -> String {
    format!("`{}`", abridged(text, 40))
}
