//! `kuroda parse`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use grammar_ide::phrase::count;
use grammar_ide::views::{Lesson, MOST_STEPS, Part, Picture, PictureFormat, Report, Steps};
use grammar_ide::{Derivation, Model, Run, Symbol, VerdictKind};
use serde::{Serialize, Serializer};

use super::findings::{report_faults, report_idle_rules};
use super::input::{Input, Source};
use super::options::RunOptions;
use super::output::{FAINT, MARKED, inert, paint};
use super::progress::Progress;
use super::saving::Destination;
use super::{Status, output, shells, wildcards};
use crate::log;
use crate::record::RunRecord;

#[derive(clap::Args)]
// `-o` is a word.
#[command(mut_arg("output", |output| output.short(None)))]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    #[arg(value_parser = wildcards::one_file())]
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
    /// Show only this page of the chart, and in text where each item came from
    #[arg(long, value_name = "N")]
    page: Option<NonZeroUsize>,
    /// Show the chart as it is when this row has been filled
    #[arg(long, value_name = "N")]
    row: Option<usize>,
    /// In the chart of a long word, show the symbols around this position too
    #[arg(long, value_name = "N")]
    symbol: Option<NonZeroUsize>,
    /// Show the derivation from the form after this step on
    #[arg(long, value_name = "N")]
    from_step: Option<usize>,
    /// The most steps to show before a derivation is folded; JSON has them all
    #[arg(long, value_name = "N", default_value_t = MOST_STEPS)]
    max_steps: usize,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

impl Arguments {
    fn wants_chart(&self) -> bool {
        self.chart || self.page.is_some() || self.row.is_some() || self.symbol.is_some()
    }

    fn report(&self, model: &Model, run: &Run) -> io::Result<Report> {
        let mut part = Part::default();
        (part.page, part.symbol) = (self.page.map(usize::from), self.symbol.map(usize::from));
        part.row = self.row;
        let lesson = Lesson::new(model, run, &self.options.limits.budget());
        if let Some(page) = part.page.filter(|&page| page > lesson.pages().max(1)) {
            let pages = count(lesson.pages(), "page");
            return Err(io::Error::other(format!(
                "there is no page {page}: the chart has {pages}"
            )));
        }
        Ok(lesson.report(part))
    }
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
    closest_derivation: Option<Forms<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chart: Option<Report>,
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
    log::start(arguments.options.verbose);
    let budget = arguments.options.limits.budget();
    let progress = Progress::timed(budget.time);
    let (analysis, word, strategy) =
        (&source.analysis, &arguments.word, arguments.options.strategy());
    let run = match arguments.format {
        Format::Text | Format::Json if !arguments.wants_chart() => {
            analysis.run_with(word, strategy, &budget)
        }
        _ => analysis.run_charted_with(word, strategy, &budget),
    };
    if matches!(arguments.format, Format::Text | Format::Json) {
        analysis.find_closest(&run, &budget);
    }
    drop(progress);
    if run.verdict() == VerdictKind::Rejected {
        report_idle_rules(&source);
        analysis.lookalike_in(word).iter().for_each(|lookalike| output::remark(lookalike));
        shells::remark_on_rejected(word, &run.reason).into_iter().for_each(output::remark);
    }
    match arguments.format {
        Format::Text => {
            arguments.destination.write_styled(|out| write_text(&source, &run, arguments, out))?
        }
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
        run: RunRecord::of_word(&source.name, &source.analysis, &arguments.word, run),
        derivation: run.derivation.as_ref().map(|derivation| Forms(model, derivation)),
        closest_derivation: run.closest().map(|closest| Forms(model, &closest.derivation)),
        chart: arguments.wants_chart().then(|| arguments.report(model, run)).transpose()?,
    };
    arguments.destination.write_raw(|mut out| output::json_line(&mut out, &record))
}

fn write_picture(
    source: &Source,
    run: &Run,
    arguments: &Arguments,
    format: PictureFormat,
) -> io::Result<()> {
    let (model, first) = (source.analysis.model(), arguments.from_step.unwrap_or(0));
    let steps = (!arguments.wants_chart())
        .then(|| Picture::of_steps(model, run, first, arguments.max_steps));
    let picture = match steps.flatten() {
        Some(picture) => picture,
        None => arguments.report(model, run)?.picture(),
    };
    arguments.destination.write(&picture.write(format))
}

fn write_text(
    source: &Source,
    run: &Run,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> io::Result<()> {
    let model = source.analysis.model();
    let report = arguments.wants_chart().then(|| arguments.report(model, run)).transpose()?;
    let verdict = paint(output::verdict_style(run.verdict()), run.verdict().name());
    writeln!(
        out,
        "{verdict}: {} {}",
        inert(&run.reason),
        paint(FAINT, format_args!("({})", run.effort()))
    )?;
    if let Some(closest) = run.closest() {
        writeln!(out, "{}", inert(&closest.sentence))?;
    }
    let closest = run.closest().map(|closest| &closest.derivation);
    let closest = closest.filter(|own| own.steps().len() > 0 && report.is_none());
    if let Some(derivation) = run.derivation.as_ref().or(closest) {
        let steps = match arguments.from_step {
            Some(first) => {
                Steps::between(model, derivation, first, first.saturating_add(arguments.max_steps))
            }
            None => Steps::new(model, derivation, arguments.max_steps),
        };
        writeln!(out, "\n{}", steps.text(model, |symbol| paint(MARKED, symbol)))?;
    }
    if let Some(report) = report {
        writeln!(out, "\n{}", report.text(|symbol| paint(MARKED, symbol)))?;
        if report.is_cut() {
            writeln!(out, "\n{}", paint(FAINT, "--page N shows any page of the chart."))?;
        }
    }
    Ok(())
}
