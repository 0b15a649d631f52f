//! `kuroda parse`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::views::Steps;
use grammar_ide::{Derivation, Model, Run, Symbol, VerdictKind};
use serde::{Serialize, Serializer};

use super::files::{self, Source};
use super::options::{Format, RunOptions};
use super::output::{FAINT, MARKED, inert, paint};
use super::progress::Progress;
use super::{Status, output};
use crate::record::RunRecord;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    file: PathBuf,
    /// A test string, such as `aabb`, `a^2 b^2` or `ε`
    #[arg(allow_hyphen_values = true)]
    word: String,
    #[command(flatten)]
    options: RunOptions,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The most steps to show before the middle of a derivation is folded; JSON has them all
    #[arg(long, value_name = "N", default_value_t = 90)]
    max_steps: u32,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    run: RunRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivation: Option<Forms<'a>>,
}

/// Writes one form at a time, since all of them together can be quadratic in size.
struct Forms<'a>(&'a Model, &'a Derivation);

impl Serialize for Forms<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Forms(model, derivation) = self;
        let names = |form: &[Symbol]| {
            form.iter().map(|&symbol| model.names.name(symbol)).collect::<Vec<_>>()
        };
        let forms = derivation.forms(&model.grammar);
        match model.separator() {
            None => serializer.collect_seq(forms.map(|form| names(&form))),
            Some(separator) => serializer.collect_seq(
                forms.map(|form| form.split(|&s| s == separator).map(names).collect::<Vec<_>>()),
            ),
        }
    }
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let source = files::read(&arguments.file).map_err(io::Error::other)?;
    output::blocking_errors(&source).for_each(output::note);
    let budget = arguments.options.budget();
    let progress = Progress::timed(budget.time);
    let run = source.analysis.run(&arguments.word, arguments.options.engine, &budget);
    drop(progress);
    match arguments.format {
        Format::Text => write_text(&source, &run, arguments)?,
        Format::Json => {
            let derivation = run
                .derivation
                .as_ref()
                .map(|derivation| Forms(source.analysis.model(), derivation));
            let mut out = output::raw_stdout();
            output::json_line(
                &mut out,
                &Record {
                    run: RunRecord::of_word(&source.name, &arguments.word, &run),
                    derivation,
                },
            )?;
            out.flush()?;
        }
    }
    Ok(Status::failed_if(run.verdict() != VerdictKind::Accepted))
}

fn write_text(source: &Source, run: &Run, arguments: &Arguments) -> io::Result<()> {
    let model = source.analysis.model();
    let mut out = output::styled_stdout();
    let verdict = paint(output::verdict_style(run.verdict()), run.verdict().name());
    writeln!(
        out,
        "{verdict}: {} {}",
        inert(&run.reason),
        paint(FAINT, format_args!("({})", run.effort()))
    )?;
    if let Some(derivation) = &run.derivation {
        let steps = Steps::new(model, derivation, arguments.max_steps as usize);
        writeln!(out, "\n{}", steps.text(model, |symbol| paint(MARKED, symbol)))?;
    }
    out.flush()
}
