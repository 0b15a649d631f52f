//! `kuroda parse`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::views::{ChartView, MOST_STEPS, Picture, PictureFormat, Steps};
use grammar_ide::{Derivation, Model, Run, Symbol, VerdictKind};
use serde::{Serialize, Serializer};

use super::findings::{report_faults, report_idle_rules};
use super::input::{Input, Source};
use super::options::RunOptions;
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
    /// Show the chart too; in a picture, show it in place of the derivation
    #[arg(long)]
    chart: bool,
    /// The most steps to show before a derivation is folded; JSON has them all
    #[arg(long, value_name = "N", default_value_t = MOST_STEPS)]
    max_steps: usize,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    /// One object on one line
    Json,
    /// A picture for browsers
    Svg,
    /// A picture for Graphviz
    Dot,
    /// A TikZ picture, as a document for pdflatex
    Latex,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    run: RunRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivation: Option<Forms<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chart: Option<ChartView>,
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
    let source = arguments.input.read(&arguments.file).map_err(io::Error::other)?;
    report_faults(&source);
    let budget = arguments.options.budget();
    let progress = Progress::timed(budget.time);
    let (analysis, word, engine) = (&source.analysis, &arguments.word, arguments.options.engine);
    let run = match arguments.format {
        Format::Text | Format::Json if !arguments.chart => analysis.run(word, engine, &budget),
        _ => analysis.run_charted(word, engine, &budget),
    };
    drop(progress);
    if run.verdict() == VerdictKind::Rejected {
        report_idle_rules(&source);
        analysis.lookalike_in(word).iter().for_each(|lookalike| output::remark(lookalike));
    }
    match arguments.format {
        Format::Text => write_text(&source, &run, arguments)?,
        Format::Json => write_json(&source, &run, arguments)?,
        Format::Svg => write_picture(&source, &run, arguments, PictureFormat::Svg)?,
        Format::Dot => write_picture(&source, &run, arguments, PictureFormat::Dot)?,
        Format::Latex => write_picture(&source, &run, arguments, PictureFormat::Latex)?,
    }
    Ok(Status::failed_if(run.verdict() != VerdictKind::Accepted))
}

fn write_json(source: &Source, run: &Run, arguments: &Arguments) -> io::Result<()> {
    let model = source.analysis.model();
    let record = Record {
        run: RunRecord::of_word(&source.name, &arguments.word, run),
        derivation: run.derivation.as_ref().map(|derivation| Forms(model, derivation)),
        chart: arguments.chart.then(|| ChartView::new(model, &run.chart)),
    };
    let mut out = output::raw_stdout();
    output::json_line(&mut out, &record)?;
    out.flush()
}

fn write_picture(
    source: &Source,
    run: &Run,
    arguments: &Arguments,
    format: PictureFormat,
) -> io::Result<()> {
    let picture =
        Picture::of_run(source.analysis.model(), run, arguments.chart, arguments.max_steps);
    let mut out = output::raw_stdout();
    out.write_all(picture.write(format).as_bytes())?;
    out.flush()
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
        let steps = Steps::new(model, derivation, arguments.max_steps);
        writeln!(out, "\n{}", steps.text(model, |symbol| paint(MARKED, symbol)))?;
    }
    if arguments.chart {
        let chart = ChartView::new(model, &run.chart);
        writeln!(out, "\n{}", chart.text(|symbol| paint(MARKED, symbol)))?;
    }
    out.flush()
}
