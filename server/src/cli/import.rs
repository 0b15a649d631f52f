//! `kuroda import`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::import::{Remark, import};

use super::output::{DOUBTFUL, inert, paint};
use super::{Status, files, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A JFLAP grammar or L-system, a YAML grammar, or `-` for standard input
    file: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let (text, _) = files::read_text(&arguments.file).map_err(io::Error::other)?;
    let placed = |remark: &Remark| {
        let line = remark.line.map_or(String::new(), |line| format!(":{line}"));
        format!("{}{line}: {}", arguments.file.display(), remark.text)
    };
    let imported = import(&text).map_err(|refusal| io::Error::other(placed(&refusal)))?;
    for warning in &imported.warnings {
        output::note(format_args!("{}: {}", paint(DOUBTFUL, "warning"), inert(&placed(warning))));
    }
    let mut out = output::raw_stdout();
    out.write_all(imported.text.as_bytes())?;
    out.flush()?;
    Ok(Status::Fine)
}
