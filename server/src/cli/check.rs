//! `kuroda check`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::phrase::count;
use grammar_ide::{Diagnostic, Severity};
use serde::Serialize;

use super::files::{self, Source};
use super::options::Format;
use super::{Status, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

/// Lines and columns count from 1, columns in characters; the end is just past the text.
#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
}

impl<'a> Record<'a> {
    fn new(source: &'a Source, diagnostic: &Diagnostic) -> Self {
        let [(line, column), (end_line, end_column)] = [diagnostic.span.start, diagnostic.span.end]
            .map(|offset| source.analysis.lines().locate(source.analysis.text(), offset));
        let (severity, code) = (diagnostic.severity().name(), diagnostic.code.name());
        Record {
            file: &source.name,
            line: line + 1,
            column: column.characters + 1,
            end_line: end_line + 1,
            end_column: end_column.characters + 1,
            severity,
            code,
            message: diagnostic.message(),
        }
    }
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut out = output::styled_stdout();
    let (mut status, mut checked, mut errors, mut warnings) = (Status::Fine, 0, 0, 0);
    for path in files::expand(&arguments.paths) {
        let source = match path.and_then(|path| files::read(&path)) {
            Ok(source) => source,
            Err(error) => {
                status = output::complain(&error);
                continue;
            }
        };
        checked += 1;
        for diagnostic in source.analysis.diagnostics() {
            errors += usize::from(diagnostic.severity() == Severity::Error);
            warnings += usize::from(diagnostic.severity() == Severity::Warning);
            match arguments.format {
                Format::Text => writeln!(out, "{}", output::excerpt(&source, diagnostic))?,
                Format::Json => output::json_line(&mut out, &Record::new(&source, diagnostic))?,
            }
        }
        out.flush()?;
    }
    if arguments.format == Format::Text && checked > 0 {
        writeln!(
            out,
            "{} checked: {}, {}",
            count(checked, "file"),
            count(errors, "error"),
            count(warnings, "warning")
        )?;
    }
    out.flush()?;
    Ok(status.max(Status::failed_if(errors > 0)))
}
