//! Expands `*` and `?` in paths, which cmd and PowerShell leave to the program.
//!
//! Only paths are expanded: the `*` of a word must stay, whatever files there are. Brackets are
//! ordinary characters, as they are in `answer[1].kgr` on Windows.

use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf, is_separator};

use clap::builder::TypedValueParser;
use walkdir::WalkDir;
use wildmatch::WildMatch;

use super::files::{FileError, is_hidden};
use super::shells;

/// The paths, with each pattern replaced by its matches in order of name.
pub(super) fn expand(paths: &[PathBuf]) -> Vec<Result<PathBuf, FileError>> {
    paths.iter().flat_map(|path| matches(path)).collect()
}

/// Reads an argument that stands for one file.
pub(super) fn one_file() -> impl TypedValueParser<Value = PathBuf> {
    shells::path().try_map(|pattern| {
        let found: Result<Vec<_>, _> = matches(&pattern).into_iter().collect();
        match &found.map_err(|error| error.cause)?[..] {
            [first, second, ..] => Err(format!(
                "this must be one file, but it matches both {} and {}",
                first.display(),
                second.display()
            )),
            only => Ok(only.first().cloned().unwrap_or(pattern)),
        }
    })
}

/// The `?` in the prefix `\\?\` is no wildcard.
fn as_pattern(part: Component<'_>) -> Option<&OsStr> {
    let Component::Normal(name) = part else { return None };
    name.to_string_lossy().contains(['*', '?']).then_some(name)
}

fn matches(pattern: &Path) -> Vec<Result<PathBuf, FileError>> {
    if !pattern.components().any(|part| as_pattern(part).is_some()) || is_there(pattern) {
        return vec![Ok(pattern.to_owned())];
    }
    let (mut found, mut failures) = (vec![PathBuf::new()], Vec::new());
    for part in pattern.components() {
        let Some(wanted) = as_pattern(part) else {
            found.iter_mut().for_each(|path| path.push(part));
            continue;
        };
        for folder in std::mem::take(&mut found) {
            for entry in matches_in(&folder, &wanted.to_string_lossy()) {
                match entry {
                    Ok(path) => found.push(path),
                    Err(error) => failures.push(Err(error)),
                }
            }
        }
    }
    let wants_folders = pattern.to_string_lossy().ends_with(is_separator);
    found.retain(|path| if wants_folders { path.is_dir() } else { is_there(path) });
    if found.is_empty() && failures.is_empty() {
        return vec![Err(FileError::new(pattern, "no file matches this pattern"))];
    }
    found.into_iter().map(Ok).chain(failures).collect()
}

fn is_there(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// As in a Unix shell, a hidden name matches only a pattern that starts with a dot.
fn matches_in(folder: &Path, wanted: &str) -> Vec<Result<PathBuf, FileError>> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let pattern = match cfg!(windows) {
        true => WildMatch::new_case_insensitive(wanted),
        false => WildMatch::new(wanted),
    };
    let entries = WalkDir::new(listed).min_depth(1).max_depth(1).sort_by_file_name().into_iter();
    let is_absent =
        |error: &io::Error| matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => (pattern.matches(&entry.file_name().to_string_lossy())
            && (wanted.starts_with('.') || !is_hidden(&entry)))
        .then(|| Ok(folder.join(entry.file_name()))),
        Err(error) if error.io_error().is_some_and(is_absent) => None,
        Err(error) => Some(Err(FileError::new(listed, error))),
    });
    found.collect()
}
