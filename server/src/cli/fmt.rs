//! `kuroda fmt`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use grammar_ide::{Analysis, Code, MOST_BYTES};
use serde::Serialize;

use super::files::{self, FileError};
use super::input::{self, Input};
use super::options::Format;
use super::{Status, output, saving, shells};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input to standard output
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    check: bool,
    /// How to print what changed
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    input: Input,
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
        let record = match path.and_then(|path| format_file(&path, arguments)) {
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
            // A Windows console takes no encoding but UTF-8.
            Format::Text
                if cfg!(windows)
                    && io::stdout().is_terminal()
                    && let Some(text) = &record.text =>
            {
                out.write_all(text.as_bytes())?
            }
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

fn format_file(path: &Path, arguments: &Arguments) -> Result<Record, FileError> {
    let unchanged = |cause: String| FileError::new(path, format!("left unchanged: {cause}"));
    let decoded = arguments.input.decoded(path)?;
    let analysis = Analysis::new(decoded.text().to_owned());
    let nltk =
        || input::as_nltk(path, &analysis).map(|_| "an NLTK grammar that `.kgr` reads otherwise");
    if let Some(format) = analysis.foreign_format().or_else(nltk) {
        return Err(unchanged(format!("this is {format}; run `kuroda import` on it first")));
    }
    if let Some(refusal) = analysis.refusal() {
        return Err(FileError::new(path, refusal));
    }
    let file = path.display().to_string();
    let unread = analysis.diagnostics().iter().filter(|found| found.code == Code::Syntax);
    let unread = unread.map(|found| {
        let line = analysis.lines().line_of(found.span.start) + 1;
        format!("{file}:{line} is left as it is: {}", found.title)
    });
    let text = analysis.formatted();
    let changed = text != analysis.text();
    let bytes = decoded.respaced(&text).map_err(|error| unchanged(input::advised(&error)))?;
    let pasted = (!changed && analysis.pasted_fix().is_some()).then(|| {
        format!("{file} is left as it is; if it is in another notation, `kuroda import` reads it")
    });
    let guess = input::encoding_remark(path, &decoded);
    let remarks: Vec<String> = guess.into_iter().chain(pasted).chain(unread).collect();
    output::some_of(&remarks, output::remark);
    if bytes.len().max(text.len()) > MOST_BYTES {
        return Err(unchanged(format!(
            "the result would pass the limit of {} MiB",
            MOST_BYTES >> 20
        )));
    }
    let is_piped = files::is_standard_input(path);
    if changed && !arguments.check && !is_piped {
        saving::rewrite(path, &bytes).map_err(|error| FileError::new(path, error))?;
    }
    Ok(Record { file, changed, text: (is_piped && !arguments.check).then_some(text), bytes })
}
