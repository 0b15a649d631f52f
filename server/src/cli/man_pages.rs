//! `kuroda man-pages`.

use std::path::PathBuf;
use std::{fs, io};

use clap::CommandFactory;

use super::files::FileError;
use super::{Cli, Status, shells};

#[derive(clap::Args)]
#[command(after_help = "Example:
  kuroda man-pages ~/.local/share/man/man1")]
pub(super) struct Arguments {
    /// The folder for kuroda.1 and a page for each command; older pages are replaced
    #[arg(value_parser = shells::path())]
    folder: PathBuf,
}

pub(super) fn run(Arguments { folder }: &Arguments) -> io::Result<Status> {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Cli::command(), folder))
        .map_err(|error| io::Error::other(FileError::new(folder, error)))?;
    Ok(Status::Fine)
}
