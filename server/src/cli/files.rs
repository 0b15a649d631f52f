//! Finds, reads and rewrites grammar files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use grammar_ide::{Analysis, Encoding, MOST_BYTES};
use walkdir::WalkDir;

/// A failure, with the path that it concerns.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub(super) struct FileError {
    pub(super) path: PathBuf,
    pub(super) cause: String,
}

impl FileError {
    pub(super) fn new(path: &Path, cause: impl ToString) -> Self {
        FileError { path: path.to_owned(), cause: cause.to_string() }
    }
}

pub(super) struct Source {
    /// The path as messages show it.
    pub(super) name: String,
    pub(super) analysis: Analysis,
    pub(super) encoding: Encoding,
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The files named, with each folder replaced by the `.kgr` files below it in order of name.
pub(super) fn expand(paths: &[PathBuf]) -> Vec<Result<PathBuf, FileError>> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            files.push(Ok(path.clone()));
            continue;
        }
        let found_before = files.len();
        for entry in WalkDir::new(path).sort_by_file_name() {
            match entry {
                Ok(entry) if is_grammar_file(entry.path()) => files.push(Ok(entry.into_path())),
                Ok(_) => {}
                Err(error) => files.push(Err(FileError::new(error.path().unwrap_or(path), &error))),
            }
        }
        if files.len() == found_before {
            files.push(Err(FileError::new(path, "there is no .kgr file in this folder")));
        }
    }
    files
}

fn is_grammar_file(path: &Path) -> bool {
    // A dangling link is kept, so that it is reported; a pipe would block the reader.
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("kgr"))
        && (path.is_file() || !path.exists())
}

pub(super) fn read_text(path: &Path) -> Result<(String, Encoding), FileError> {
    let mut bytes = Vec::new();
    let limit = MOST_BYTES as u64 + 1;
    let read = match is_standard_input(path) {
        true => io::stdin().take(limit).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
    };
    read.map_err(|error| FileError::new(path, error))?;
    Encoding::decode(&bytes).map_err(|error| FileError::new(path, error))
}

pub(super) fn read(path: &Path) -> Result<Source, FileError> {
    let (text, encoding) = read_text(path)?;
    let analysis = Analysis::new(text);
    if let Some(format) = analysis.foreign_format() {
        return Err(FileError::new(
            path,
            format!("this is {format}; run `kuroda import` on it first"),
        ));
    }
    match analysis.refusal() {
        Some(refusal) => Err(FileError::new(path, refusal)),
        None => Ok(Source { name: path.display().to_string(), analysis, encoding }),
    }
}

/// Replaces a file's content in one step, through any symbolic link, keeping its permissions.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("only a regular file can be rewritten"));
    }
    // Renaming over a file needs no leave to write it.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let mut draft = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(Path::new(".")))?;
    draft.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away; for anyone else it is best effort.
        let _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}
