//! The readers of other notations. Each fills a `Sketch`, which `write::import` turns into a file.

pub(crate) mod jflap;
pub(crate) mod nltk;
pub(crate) mod pasted;
pub(crate) mod script;
pub(crate) mod sketch;
pub(crate) mod yaml;

use crate::text::characters::is_blank;
use crate::text::phrase::cited;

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

    pub(crate) fn general(text: impl Into<String>) -> Self {
        Remark { line: None, text: text.into() }
    }
}

pub(crate) type Result<T> = std::result::Result<T, Remark>;

pub(crate) enum Format {
    Xml,
    Yaml,
}

pub(crate) fn format_of(source: &str) -> Option<Format> {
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

/// A piece of the file, for a message.
pub(crate) fn shown(text: &str) -> String {
    cited(text, 40)
}
