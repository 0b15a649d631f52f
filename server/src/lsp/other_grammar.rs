//! Reads the grammar that a document is compared with, in whatever notation it is.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use grammar_ide::import::{Remark, import};
use grammar_ide::{Analysis, Decoded, MOST_BYTES};

pub(super) struct Other {
    pub(super) analysis: Analysis,
    /// What was guessed on the way in.
    pub(super) notes: Vec<String>,
}

/// A `.kgr` file is taken as it stands, and any other as `kuroda import` reads it.
pub(super) fn read(path: &Path, text: Option<String>) -> Result<Other, String> {
    let failure =
        |why: &dyn ToString| format!("{} cannot be read: {}", path.display(), why.to_string());
    let (text, guess) = match text {
        Some(text) => (text, None),
        None => {
            let bytes = bytes_of(path).map_err(|error| failure(&error))?;
            let decoded = Decoded::new(bytes, None).map_err(|error| failure(&error))?;
            (decoded.text().to_owned(), decoded.guess())
        }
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
    let imported = imported.map_err(|refusal| failure(&placed(&refusal)))?;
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

fn placed(remark: &Remark) -> String {
    remark.line.map_or(remark.text.clone(), |line| format!("line {line}: {}", remark.text))
}
