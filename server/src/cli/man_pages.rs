//! `kuroda man-pages`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::CommandFactory;
use clap_mangen::Man;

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
    write_pages(folder).map_err(|error| io::Error::other(FileError::new(folder, error)))?;
    Ok(Status::Fine)
}

fn write_pages(folder: &Path) -> io::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    fs::create_dir_all(folder)?;
    for command in program.get_subcommands().chain([&program]) {
        let page = Man::new(command.clone()).source(concat!("kuroda ", env!("CARGO_PKG_VERSION")));
        let mut roff = Vec::new();
        page.render(&mut roff)?;
        let roff = String::from_utf8_lossy(&roff).replace(".SH EXTRA", ".SH EXAMPLES");
        fs::write(folder.join(page.get_filename()), roff)?;
    }
    Ok(())
}
