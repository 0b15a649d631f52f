//! Finds the files that a command is given.

use std::path::{Path, PathBuf};

use grammar_ide::phrase::count;
use walkdir::{DirEntry, WalkDir};

use super::output;

/// The extensions of files that may hold a grammar in another notation.
const IMPORTABLE: [&str; 12] =
    ["jff", "yaml", "yml", "txt", "cfg", "pcfg", "bnf", "ebnf", "abnf", "tex", "y", "grammar"];

/// A failure, with the path that it concerns.
#[derive(Debug, thiserror::Error)]
#[error("{}{}: {cause}", path.display(), line.map_or(String::new(), |line| format!(":{line}")))]
pub(super) struct FileError {
    pub(super) path: PathBuf,
    pub(super) line: Option<usize>,
    pub(super) cause: String,
}

impl FileError {
    pub(super) fn new(path: &Path, cause: impl ToString) -> Self {
        FileError { path: path.to_owned(), line: None, cause: cause.to_string() }
    }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|e| own.eq_ignore_ascii_case(e)))
}

/// The files named, with each folder replaced by the `.kgr` files below it in order of name.
pub(super) fn expand(paths: &[PathBuf]) -> Vec<Result<PathBuf, FileError>> {
    let mut files = Vec::new();
    for path in paths {
        if !is_folder(path) {
            files.push(Ok(path.clone()));
            continue;
        }
        let found = below(path, &["kgr"]);
        // One that has been imported is not missed.
        let others = below(path, &IMPORTABLE).into_iter().flatten();
        let others = others.filter(|other| !other.with_extension("kgr").exists()).count();
        let advice = format!(
            "{} that may hold a grammar; name them, or run `kuroda import` on the folder",
            count(others, "other file")
        );
        let none = "there is no .kgr file in this folder";
        match (found.is_empty(), others) {
            (true, 0) => files.push(Err(FileError::new(path, none))),
            (true, _) => files.push(Err(FileError::new(path, format!("{none}, but {advice}")))),
            (false, 0) => {}
            (false, _) => output::remark(&format!("{}: passed over {advice}", path.display())),
        }
        files.extend(found);
    }
    files
}

/// The files named, with each folder replaced by the `.kgr`, `.jff` and `.txt` files below it.
pub(super) fn submissions(paths: &[PathBuf], reference: &Path) -> Vec<Result<PathBuf, FileError>> {
    let reference = reference.canonicalize().ok();
    let found = |folder: &PathBuf| {
        if !is_folder(folder) {
            return vec![Ok(folder.clone())];
        }
        let (mut files, others): (Vec<_>, Vec<_>) =
            below(folder, &[]).into_iter().partition(|it| {
                it.as_ref().map_or(true, |path| has_extension(path, &["kgr", "jff", "txt"]))
            });
        files.retain(|it| {
            it.as_ref()
                .map_or(true, |path| reference.is_none() || path.canonicalize().ok() != reference)
        });
        if let Some(Ok(first)) = others.first() {
            let others = count(others.len(), "other file");
            output::remark(&format!(
                "passed over {others}, such as {}; to grade one, name it",
                first.display()
            ));
        }
        if files.is_empty() {
            files.push(Err(FileError::new(
                folder,
                "there is no .kgr, .jff or .txt file in this folder",
            )));
        }
        files
    };
    paths.iter().flat_map(found).collect()
}

pub(super) fn is_folder(path: &Path) -> bool {
    !is_standard_input(path) && path.is_dir()
}

/// The files below a folder that `kuroda import` may take.
pub(super) fn importable_below(folder: &Path) -> Vec<Result<PathBuf, FileError>> {
    below(folder, &IMPORTABLE)
}

/// With no `extensions`, all files.
fn below(folder: &Path, extensions: &[&str]) -> Vec<Result<PathBuf, FileError>> {
    // Editors' locks and macOS's `._` files have a grammar's extension too.
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    // A dangling link is kept, so that it is reported; a pipe would block the reader.
    let is_wanted = |path: &Path| {
        (extensions.is_empty() || has_extension(path, extensions))
            && (path.is_file() || !path.exists())
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_wanted(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(FileError::new(error.path().unwrap_or(folder), &error))),
    });
    found.collect()
}
