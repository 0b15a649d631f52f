//! Reads a grammar that is no open document, in whatever notation it is.

use std::path::Path;

use grammar_ide::Analysis;
use grammar_ide::import::{Remark, import};

use crate::host;

pub(crate) struct Other {
    pub(crate) analysis: Analysis,
    /// What was guessed on the way in.
    pub(crate) notes: Vec<String>,
}

/// A `.kgr` file is taken as it stands, and any other as `kuroda import` reads it. `text` stands
/// for what is in the file.
pub(crate) fn read(path: &Path, text: Option<String>) -> Result<Other, String> {
    let failure = |why: String| format!("{} cannot be read: {why}", path.display());
    let (text, guess) = match text {
        Some(text) => (text, None),
        None => host::text_of(path).map_err(|error| failure(error.to_string()))?,
    };
    let (analysis, mut notes) = (Analysis::new(text), Vec::from_iter(guess));
    let is_named =
        |wanted: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(wanted));
    if is_named("kgr") && analysis.foreign_format().is_none() {
        let doubts = analysis.diagnostics().iter().filter(|found| found.code.doubts_reading());
        notes.extend(doubts.map(|found| found.title.clone()));
        return Ok(Other { analysis, notes });
    }
    let as_nltk = (is_named("cfg") || is_named("pcfg")).then(|| analysis.as_nltk()).flatten();
    let imported = as_nltk.unwrap_or_else(|| import(analysis.text()));
    let imported = imported.map_err(|refusal| failure(placed(&refusal)))?;
    notes.extend(imported.warnings.iter().map(placed));
    Ok(Other { analysis: Analysis::new(imported.text), notes })
}

pub(crate) fn placed(remark: &Remark) -> String {
    remark.line.map_or(remark.text.clone(), |line| format!("line {line}: {}", remark.text))
}
