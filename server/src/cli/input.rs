//! Reads a grammar from a file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use grammar_ide::import::{Imported, Remark, import, import_with};
use grammar_ide::{Analysis, Charset, Decoded, EncodingError, MOST_BYTES};

use super::files::{FileError, expect_file, has_extension, is_standard_input};
use super::{output, shells};

#[derive(clap::Args)]
pub(super) struct Input {
    /// The encoding of files that are not Unicode, such as windows-1251, cp850 or shift_jis
    /// [default: detected]
    #[arg(long, value_name = "NAME", value_parser = charset)]
    encoding: Option<Charset>,
}

fn charset(name: &str) -> Result<Charset, &'static str> {
    Charset::named(name).ok_or("expected a name such as windows-1251, latin2, cp850, gbk or big5")
}

pub(super) struct Source {
    /// The path as messages show it.
    pub(super) name: String,
    pub(super) analysis: Analysis,
    /// What was guessed or imported on the way in.
    pub(super) remarks: Vec<String>,
    /// Whether the analysis is of what `kuroda import` makes of the file.
    pub(super) is_imported: bool,
}

impl Input {
    pub(super) fn decoded(&self, path: &Path) -> Result<Decoded, FileError> {
        let mut bytes = Vec::new();
        let limit = MOST_BYTES as u64 + 1;
        let read = match is_standard_input(path) {
            true => io::stdin().take(limit).read_to_end(&mut bytes),
            false => expect_file(path)
                .and_then(|()| File::open(path))
                .and_then(|file| file.take(limit).read_to_end(&mut bytes)),
        };
        read.map_err(|error| FileError::new(path, error))?;
        let decoded = Decoded::new(bytes, self.encoding)
            .map_err(|error| FileError::new(path, advised(&error)))?;
        if is_standard_input(path)
            && let Some(remark) = shells::remark_on_piped(decoded.text())
        {
            output::remark(&remark);
        }
        Ok(decoded)
    }

    /// The file as it stands, or as imported if it is in JFLAP's, YAML or NLTK's notation.
    pub(super) fn read(&self, path: &Path) -> Result<Source, FileError> {
        self.read_as(path, None)
    }

    /// The same, but any file that is not called `.kgr` may be pasted text, read with `directives`.
    pub(super) fn read_any(&self, path: &Path, directives: &[String]) -> Result<Source, FileError> {
        let may_be_pasted = !has_extension(path, &["kgr"]) && !is_standard_input(path);
        self.read_as(path, may_be_pasted.then_some(directives))
    }

    fn read_as(&self, path: &Path, if_pasted: Option<&[String]>) -> Result<Source, FileError> {
        let decoded = self.decoded(path)?;
        let analysis = Analysis::new(decoded.text().to_owned());
        let name = path.display().to_string();
        let foreign = match analysis.foreign_format() {
            Some(format) => Some((format, import(analysis.text()))),
            None => as_nltk(path, &analysis).map(|imported| ("an NLTK grammar", imported)),
        };
        let foreign = foreign.or_else(|| {
            let imported = import_with(analysis.text(), if_pasted?);
            let is_same = imported
                .as_ref()
                .is_ok_and(|it| it.warnings.is_empty() && it.text == analysis.formatted());
            (!is_same).then_some(("pasted text", imported))
        });
        let guess = encoding_remark(path, &decoded);
        let Some((format, imported)) = foreign else {
            if let Some(refusal) = analysis.refusal() {
                return Err(FileError::new(path, refusal));
            }
            let remarks = guess.filter(|_| !analysis.has_ascii_grammar()).into_iter().collect();
            return Ok(Source { name, analysis, remarks, is_imported: false });
        };
        let imported = imported.map_err(|refusal| refused(path, &refusal))?;
        let warnings = imported.warnings.iter().map(|remark| placed(path, remark));
        let mut remarks: Vec<String> = guess.into_iter().chain(warnings).collect();
        let analysis = Analysis::new(imported.text);
        if !(if_pasted.is_some()
            || analysis.diagnostics().is_empty() && analysis.tests().is_empty())
        {
            remarks.push(format!(
                "{name}: this is {format}, so the lines below are those that `kuroda import` prints"
            ));
        }
        Ok(Source { name, analysis, remarks, is_imported: true })
    }
}

/// What NLTK reads in a file with one of its extensions, if `.kgr` would read something else.
pub(super) fn as_nltk(path: &Path, analysis: &Analysis) -> Option<Result<Imported, Remark>> {
    has_extension(path, &["cfg", "pcfg"]).then(|| analysis.as_nltk()).flatten()
}

pub(super) fn encoding_remark(path: &Path, decoded: &Decoded) -> Option<String> {
    let guess = decoded.guess()?;
    Some(format!("{}: {guess}; `--encoding` names another", path.display()))
}

pub(super) fn advised(error: &EncodingError) -> String {
    let advice = if error.needs_name { "; `--encoding` names the file's encoding" } else { "" };
    format!("{error}{advice}")
}

pub(super) fn placed(path: &Path, remark: &Remark) -> String {
    let line = remark.line.map_or(String::new(), |line| format!(":{line}"));
    format!("{}{line}: {}", path.display(), remark.text)
}

pub(super) fn refused(path: &Path, refusal: &Remark) -> FileError {
    FileError { line: refusal.line, ..FileError::new(path, &refusal.text) }
}
