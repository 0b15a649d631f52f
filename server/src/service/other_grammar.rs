//! Reads a grammar that is no open document, in whatever notation it is.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use grammar_ide::import::{Remark, import};
use grammar_ide::{Analysis, Decoded, MOST_BYTES};

pub(crate) struct Other {
    pub(crate) analysis: Analysis,
    /// What was guessed on the way in.
    pub(crate) notes: Vec<String>,
}

/// `text` stands for what is in the file.
pub(crate) fn read(path: &Path, text: Option<String>) -> Result<Other, String> {
    match text {
        Some(text) => from_text(path, text, None),
        None => from_bytes(path, bytes_of(path).map_err(|error| failure(path, &error))?),
    }
}

pub(crate) fn from_bytes(path: &Path, bytes: Vec<u8>) -> Result<Other, String> {
    let decoded = Decoded::new(bytes, None).map_err(|error| failure(path, &error))?;
    from_text(path, decoded.text().to_owned(), decoded.guess())
}

fn failure(path: &Path, why: &dyn ToString) -> String {
    format!("{} cannot be read: {}", path.display(), why.to_string())
}

/// A `.kgr` file is taken as it stands, and any other as `kuroda import` reads it.
fn from_text(path: &Path, text: String, guess: Option<String>) -> Result<Other, String> {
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
    let imported = imported.map_err(|refusal| failure(path, &placed(&refusal)))?;
    notes.extend(imported.warnings.iter().map(placed));
    Ok(Other { analysis: Analysis::new(imported.text), notes })
}

fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe could wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is no file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn placed(remark: &Remark) -> String {
    remark.line.map_or(remark.text.clone(), |line| format!("line {line}: {}", remark.text))
}
