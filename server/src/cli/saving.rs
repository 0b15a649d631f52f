//! Writes files so that a failure loses nothing.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::files::{FileError, is_standard_input};
use super::output;

/// Where a command's grammar goes.
#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to this file, in UTF-8, instead of standard output
    #[arg(long, short, value_name = "PATH")]
    pub(super) output: Option<PathBuf>,
    /// Overwrite a file that exists
    #[arg(long)]
    force: bool,
}

impl Destination {
    /// Writes to `--output`, or else to standard output.
    pub(super) fn write(&self, text: &str) -> io::Result<()> {
        if let Some(path) = self.output.as_ref().filter(|path| !is_standard_input(path)) {
            return self.save(path, text).map_err(io::Error::other);
        }
        let mut out = output::raw_stdout();
        out.write_all(text.as_bytes())?;
        out.flush()
    }

    pub(super) fn save(&self, path: &Path, text: &str) -> Result<(), FileError> {
        let saved = match File::create_new(path) {
            Ok(file) => fill(file, text).inspect_err(|_| drop(fs::remove_file(path))),
            Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
            Err(_) if self.force => rewrite(path, text.as_bytes()),
            Err(_) => {
                Err(io::Error::other("this exists, and is left as it is; `--force` overwrites it"))
            }
        };
        saved.map_err(|error| FileError::new(path, error))
    }
}

fn fill(mut file: File, text: &str) -> io::Result<()> {
    file.write_all(text.as_bytes())?;
    file.sync_all()
}

/// Replaces a file's content in place, so that its owner, access lists, extended attributes and
/// links stay on every system. Until that is done, a copy beside it holds the old content.
pub(super) fn rewrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let unchanged =
        |cause: &dyn std::fmt::Display| io::Error::other(format!("left unchanged: {cause}"));
    let (mut file, old, copy) = opened_with_copy(path).map_err(|error| unchanged(&error))?;
    let Err(error) = overwrite(&mut file, bytes) else { return Ok(()) };
    if overwrite(&mut file, &old).is_ok() {
        return Err(unchanged(&error));
    }
    let (_, kept) = copy.keep()?;
    Err(io::Error::other(format!("{error}; the old text is in {}", kept.display())))
}

fn opened_with_copy(path: &Path) -> io::Result<(File, Vec<u8>, tempfile::NamedTempFile)> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("only a regular file can be rewritten"));
    }
    // The superuser could write it all the same.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let mut file = OpenOptions::new().read(true).write(true).open(&target)?;
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut copy = tempfile::Builder::new().prefix("kuroda-").suffix(".bak").tempfile_in(folder)?;
    copy.write_all(&old)?;
    copy.as_file().sync_all()?;
    Ok((file, old, copy))
}

/// The file is cut last, so that it keeps the blocks that its old content needs.
fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}
