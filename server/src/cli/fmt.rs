//! `kuroda fmt`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use grammar_ide::{Code, MOST_BYTES};
use serde::Serialize;

use super::files::{self, FileError};
use super::options::Format;
use super::{Status, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    check: bool,
    /// How to print what changed
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Serialize)]
struct Record {
    file: String,
    changed: bool,
    /// The result, for standard input.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip)]
    bytes: Vec<u8>,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut out = output::raw_stdout();
    let mut status = Status::Fine;
    for path in files::expand(&arguments.paths) {
        let record = match path.and_then(|path| format_file(&path, arguments.check)) {
            Ok(record) => record,
            Err(error) => {
                status = output::complain(&error);
                continue;
            }
        };
        status = status.max(Status::failed_if(arguments.check && record.changed));
        let name = output::inert(&record.file);
        match arguments.format {
            Format::Json => output::json_line(&mut out, &record)?,
            Format::Text if record.text.is_some() => out.write_all(&record.bytes)?,
            Format::Text if record.changed && arguments.check => {
                writeln!(out, "{name} is not formatted")?
            }
            Format::Text if record.changed => writeln!(out, "formatted {name}")?,
            Format::Text => {}
        }
    }
    out.flush()?;
    Ok(status)
}

fn format_file(path: &Path, check: bool) -> Result<Record, FileError> {
    let source = files::read(path)?;
    let analysis = &source.analysis;
    for unread in analysis.diagnostics().iter().filter(|diagnostic| diagnostic.code == Code::Syntax)
    {
        let line = analysis.lines().line_of(unread.span.start) + 1;
        output::note(output::inert(&format!(
            "note: {}:{line} is left as it is: {}",
            source.name, unread.title
        )));
    }
    let text = analysis.formatted();
    let changed = text != analysis.text();
    let bytes = source
        .encoding
        .encode(&text)
        .ok_or_else(|| FileError::new(path, "the result does not fit the file's encoding"))?;
    if bytes.len().max(text.len()) > MOST_BYTES {
        let cause = format!("the result would pass the limit of {} MiB", MOST_BYTES >> 20);
        return Err(FileError::new(path, format!("left unchanged: {cause}")));
    }
    let is_piped = files::is_standard_input(path);
    if changed && !check && !is_piped {
        files::replace(path, &bytes)
            .map_err(|error| FileError::new(path, format!("left unchanged: {error}")))?;
    }
    Ok(Record { file: source.name, changed, text: (is_piped && !check).then_some(text), bytes })
}
