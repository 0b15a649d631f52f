//! `kuroda check`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::phrase::count;
use grammar_ide::{Diagnostic, Severity};
use serde::Serialize;

use super::input::{Input, Source};
use super::options::Format;
use super::{Status, files, findings, output, shells};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Show every diagnostic, however many have one cause; JSON always does
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    input: Input,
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
        let source = match path.and_then(|path| arguments.input.read(&path)) {
            Ok(source) => source,
            Err(error) => {
                status = output::complain(&error);
                continue;
            }
        };
        checked += 1;
        findings::report_remarks(&source);
        let found = source.analysis.diagnostics();
        let number = |severity| found.iter().filter(|found| found.severity() == severity).count();
        errors += number(Severity::Error);
        warnings += number(Severity::Warning);
        // A file with nothing in it yet has no error, but is no grammar either.
        status = status.max(Status::failed_if(!source.analysis.is_runnable()));
        match arguments.format {
            Format::Text => write_text(&source, arguments.all, &mut out)?,
            Format::Json => {
                let mut records = found.iter().map(|found| Record::new(&source, found));
                records.try_for_each(|record| output::json_line(&mut out, &record))?;
            }
        }
        out.flush()?;
        if arguments.format == Format::Text {
            findings::report_way_in(&source);
        }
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

fn write_text(source: &Source, all: bool, out: &mut impl Write) -> io::Result<()> {
    let mut found = source.analysis.diagnostics().iter();
    match all {
        true => found.try_for_each(|found| writeln!(out, "{}", output::excerpt(source, found))),
        false => (findings::abridged(source, found.collect()).iter())
            .try_for_each(|text| writeln!(out, "{text}")),
    }
}
