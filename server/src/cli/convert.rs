//! `kuroda convert`.

use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use grammar_ide::convert::{NormalForm, Options};

use super::files::FileError;
use super::findings::report_faults;
use super::input::Input;
use super::options::Limits;
use super::progress::Progress;
use super::saving::Destination;
use super::{Status, wildcards};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    #[arg(value_parser = wildcards::one_file())]
    file: PathBuf,
    /// The normal form
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = form_names())]
    to: NormalForm,
    /// Let Penttonen form have erasing rules, so that any Chomsky grammar has one
    #[arg(long)]
    allow_erasing: bool,
    /// Lose the empty word, if the form cannot have it
    #[arg(long)]
    drop_empty_word: bool,
    /// Say in comments which rule each group of new rules stands for, and what it does
    #[arg(long)]
    explain: bool,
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
    let mut options = Options::default();
    options.allow_erasing = arguments.allow_erasing;
    options.drop_empty_word = arguments.drop_empty_word;
    options.explain = arguments.explain;
    let converted = source.analysis.converted_with(arguments.to, options, &budget);
    drop(progress);
    let text = converted.map_err(|why| io::Error::other(FileError::new(&arguments.file, why)))?;
    arguments.destination.write(&text)?;
    Ok(Status::Fine)
}
