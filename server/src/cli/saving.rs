//! Writes files so that a failure loses nothing.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use anstream::StripStream;

use super::files::{FileError, expect_file, is_standard_input};
use super::{output, shells};

const EXISTS: &str = "this file exists already, and was not changed; `--force` overwrites it";

/// Where a command's result goes. Windows PowerShell 5 would garble it in a redirection.
#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to this file, in UTF-8, instead of standard output
    #[arg(long, short, value_name = "PATH", value_parser = shells::path())]
    pub(super) output: Option<PathBuf>,
    /// Overwrite a file that exists
    #[arg(long)]
    force: bool,
}

impl Destination {
    /// Writes to `--output`, or else to standard output.
    pub(super) fn write(&self, text: &str) -> io::Result<()> {
        self.write_raw(|out| out.write_all(text.as_bytes()))
    }

    /// The same, for bytes that must arrive as they are.
    pub(super) fn write_raw(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.write_or(output::raw_stdout(), write)
    }

    /// The same, for text with styles, which a file does not get.
    pub(super) fn write_styled<T>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        self.write_or(output::styled_stdout(), |out| {
            if self.file().is_none() {
                return write(out);
            }
            let mut plain = StripStream::new(Vec::new());
            let result = write(&mut plain)?;
            out.write_all(&plain.into_inner()).map(|()| result)
        })
    }

    /// `None` for standard output.
    pub(super) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_standard_input(path))
    }

    /// A file is written only once its text is whole.
    fn write_or<T>(
        &self,
        mut stdout: impl Write,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        let Some(path) = self.file() else {
            let result = write(&mut stdout)?;
            return stdout.flush().map(|()| result);
        };
        // The text may take long to make.
        expect_file(path).map_err(|error| io::Error::other(FileError::new(path, error)))?;
        if path.exists() && !self.force {
            return Err(io::Error::other(FileError::new(path, EXISTS)));
        }
        let mut bytes = Vec::new();
        let result = write(&mut bytes)?;
        self.save(path, &bytes).map_err(io::Error::other)?;
        Ok(result)
    }

    pub(super) fn save(&self, path: &Path, bytes: &[u8]) -> Result<(), FileError> {
        let saved = match expect_file(path).and_then(|()| File::create_new(path)) {
            Ok(file) => fill(file, bytes).inspect_err(|_| drop(fs::remove_file(path))),
            Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
            Err(_) if self.force => rewrite(path, bytes),
            Err(_) => Err(io::Error::other(EXISTS)),
        };
        saved.map_err(|error| FileError::new(path, error))
    }
}

fn fill(mut file: File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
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
    // Some RAM disks and shared folders on Windows have no canonical paths.
    let target =
        if path.is_symlink() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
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
