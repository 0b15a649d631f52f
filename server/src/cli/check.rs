//! `kuroda check`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::phrase::count;
use grammar_ide::{Analysis, Diagnostic, Severity};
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

/// Counted from 0.
#[derive(Clone, Copy, Default)]
struct Place {
    line: usize,
    column: usize,
    /// The column in bytes.
    bytes: usize,
}

impl Place {
    /// Counts on from here, so that a long line is not read again for each of its diagnostics.
    fn moved(self, analysis: &Analysis, offset: usize) -> Place {
        let (line, before) = analysis.lines().locate(analysis.text(), offset);
        let rest = before.get(self.bytes..).filter(|_| line == self.line);
        let column =
            rest.map_or_else(|| before.chars().count(), |rest| self.column + rest.chars().count());
        Place { line, column, bytes: before.len() }
    }
}

impl<'a> Record<'a> {
    fn new(source: &'a Source, diagnostic: &Diagnostic, cursor: &mut Place) -> Self {
        *cursor = cursor.moved(&source.analysis, diagnostic.span.start);
        let end = cursor.moved(&source.analysis, diagnostic.span.end);
        let (severity, code) = (diagnostic.severity().name(), diagnostic.code.name());
        Record {
            file: &source.name,
            line: cursor.line + 1,
            column: cursor.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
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
        let mut cursor = Place::default();
        for diagnostic in source.analysis.diagnostics() {
            errors += usize::from(diagnostic.severity() == Severity::Error);
            warnings += usize::from(diagnostic.severity() == Severity::Warning);
            match arguments.format {
                Format::Text => writeln!(out, "{}", output::excerpt(&source, diagnostic))?,
                Format::Json => {
                    output::json_line(&mut out, &Record::new(&source, diagnostic, &mut cursor))?
                }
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
