//! Finds the files that a command is given.

use std::io;
use std::path::{self, Component, Path, PathBuf, Prefix};

use grammar_ide::phrase::count;
use walkdir::{DirEntry, WalkDir};

use super::{output, wildcards};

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
    for named in wildcards::expand(paths) {
        let Some(path) = named.as_ref().ok().filter(|path| is_folder(path)) else {
            files.push(named);
            continue;
        };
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
    let found = |named: Result<PathBuf, FileError>| {
        let Some(folder) = named.as_ref().ok().filter(|path| is_folder(path)) else {
            return vec![named];
        };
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
    wildcards::expand(paths).into_iter().flat_map(found).collect()
}

pub(super) fn is_folder(path: &Path) -> bool {
    !is_standard_input(path) && path.is_dir()
}

/// Refuses what is no file but would be opened as one, or fail with a misleading "access denied".
pub(super) fn expect_file(path: &Path) -> io::Result<()> {
    let is_device = |path: &Path| {
        let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
        matches!(prefix.kind(), Prefix::DeviceNS(_))
    };
    // Which names these are depends on the version of Windows, so it is asked.
    if !is_device(path) && path::absolute(path).is_ok_and(|whole| is_device(&whole)) {
        Err(io::Error::other("Windows keeps this name for a device, so a file needs another"))
    } else if path.is_dir() {
        Err(io::Error::other("this is a folder, but a file is needed"))
    } else {
        Ok(())
    }
}

/// Editors' locks and macOS's `._` files have a grammar's extension too.
pub(super) fn is_hidden(entry: &DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;
        const HIDDEN: u32 = 2;
        if entry.metadata().is_ok_and(|metadata| metadata.file_attributes() & HIDDEN != 0) {
            return true;
        }
    }
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

/// The files below a folder that `kuroda import` may take.
pub(super) fn importable_below(folder: &Path) -> Vec<Result<PathBuf, FileError>> {
    below(folder, &IMPORTABLE)
}

/// With no `extensions`, all files.
fn below(folder: &Path, extensions: &[&str]) -> Vec<Result<PathBuf, FileError>> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !is_hidden(entry);
    let is_wanted = |path: &Path| {
        if !(extensions.is_empty() || has_extension(path, extensions)) || path.is_dir() {
            return false;
        }
        // A dangling link is kept, so that it is reported; a pipe would block the reader.
        let is_readable = path.is_file() || !path.exists();
        if !is_readable {
            output::remark(&format!(
                "{}: passed over, since it is a pipe or a device, not a file",
                path.display()
            ));
        }
        is_readable
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_wanted(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(FileError::new(error.path().unwrap_or(folder), &error))),
    });
    found.collect()
}
