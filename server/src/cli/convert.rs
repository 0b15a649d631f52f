//! `kuroda convert`.

use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use grammar_ide::convert::NormalForm;

use super::Status;
use super::files::FileError;
use super::findings::report_faults;
use super::input::Input;
use super::progress::Progress;
use super::saving::Destination;
use super::words::Limits;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    file: PathBuf,
    /// The normal form
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = form_names())]
    to: NormalForm,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

fn form_names() -> impl TypedValueParser<Value = NormalForm> {
    PossibleValuesParser::new(NormalForm::ALL.map(NormalForm::name))
        .try_map(|name| NormalForm::named(&name).ok_or("there is no such form"))
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let source = arguments.input.read(&arguments.file).map_err(io::Error::other)?;
    if report_faults(&source) {
        return Ok(Status::Failed);
    }
    let budget = arguments.limits.budget();
    let progress = Progress::timed(budget.time);
    let converted = source.analysis.converted(arguments.to, &budget);
    drop(progress);
    let text = converted.map_err(|why| io::Error::other(FileError::new(&arguments.file, why)))?;
    arguments.destination.write(&text)?;
    Ok(Status::Fine)
}
