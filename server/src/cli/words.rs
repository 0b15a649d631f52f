//! `kuroda words`, and what the other commands that explore a language share with it.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use grammar_ide::explore::Coverage;
use grammar_ide::phrase::count;
use grammar_ide::{Budget, Model, Symbol};
use serde::Serialize;
use serde_json::{Value, json};

use super::files::{self, FileError, Source};
use super::options::Format;
use super::output::{DOUBTFUL, inert, paint};
use super::progress::Progress;
use super::{Status, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    options: ExploreOptions,
}

#[derive(clap::Args)]
pub(super) struct ExploreOptions {
    /// The length of the longest words to look at
    #[arg(long, value_name = "N")]
    pub(super) max_length: usize,
    #[command(flatten)]
    pub(super) limits: Limits,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    pub(super) format: Format,
}

#[derive(clap::Args)]
pub(super) struct Limits {
    /// The time that each file may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// The memory that each file may take
    #[arg(long, value_name = "MB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

impl Limits {
    pub(super) fn budget(&self) -> Budget {
        let memory = (self.memory as usize).saturating_mul(1 << 20);
        Budget { time: self.timeout, memory, ..Budget::default() }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

impl ExploreOptions {
    /// A bar whose position is the number of lengths that are done.
    pub(super) fn progress(&self) -> Progress {
        Progress::counting(self.max_length.saturating_add(1), "lengths")
    }
}

/// Shows the errors that leave a grammar without a meaning, and returns whether there are any.
pub(super) fn report_errors(source: &Source) -> bool {
    output::report_faults(source);
    source.analysis.diagnostics().iter().any(|found| found.code.stops_tests())
}

/// How far an answer holds.
#[derive(Serialize)]
pub(super) struct CoverageRecord {
    complete: bool,
    /// Null if not even the empty word is settled.
    complete_up_to: Option<usize>,
    /// Whether the answer is known to hold for all lengths.
    finite: bool,
    reason: Option<String>,
}

impl CoverageRecord {
    pub(super) fn new(coverage: &Coverage, max_length: usize) -> Self {
        let (complete_up_to, reason) = match coverage {
            Coverage::Everything => (Some(max_length), None),
            Coverage::UpTo(length) => (Some(*length), None),
            Coverage::Stopped { length, reason } => (length.checked_sub(1), Some(reason.clone())),
        };
        let finite = *coverage == Coverage::Everything;
        CoverageRecord { complete: reason.is_none(), complete_up_to, finite, reason }
    }
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, options } = arguments;
    let source = files::read(file).map_err(io::Error::other)?;
    if report_errors(&source) {
        return Ok(Status::Failed);
    }
    let lengths = source.analysis.words(options.max_length, &options.limits.budget());
    let mut lengths = lengths.map_err(|why| io::Error::other(FileError::new(file, why)))?;
    let mut out = output::raw_stdout();
    let mut write = |words: &[Vec<Symbol>]| {
        let model = source.analysis.model();
        words.iter().try_for_each(|word| match options.format {
            Format::Text => writeln!(out, "{}", model.word_text(word)),
            Format::Json => output::json_line(&mut out, &word_record(model, word)),
        })?;
        out.flush()
    };
    let progress = options.progress();
    for words in &mut lengths {
        if !words.is_empty() {
            progress.bar.suspend(|| write(&words))?;
        }
        progress.bar.inc(1);
    }
    drop(progress);
    let coverage = lengths.coverage();
    if let Some(mut shortfall) = coverage.shortfall() {
        let strays = lengths.take_strays();
        write(&strays)?;
        if !strays.is_empty() {
            let found = count(strays.len(), "word");
            shortfall += &format!(", and others may be missing among the last {found}");
        }
        output::note(format_args!("{}: {}", paint(DOUBTFUL, "incomplete"), inert(&shortfall)));
    }
    if options.format == Format::Json {
        output::json_line(&mut out, &CoverageRecord::new(&coverage, options.max_length))?;
    }
    out.flush()?;
    Ok(Status::failed_if(coverage.shortfall().is_some()))
}

fn word_record(model: &Model, word: &[Symbol]) -> Value {
    let names = |part: &[Symbol]| part.iter().map(|&s| model.names.name(s)).collect::<Value>();
    let symbols = match model.separator().filter(|separator| word.contains(separator)) {
        Some(separator) => word.split(|&symbol| symbol == separator).map(names).collect(),
        None => names(word),
    };
    json!({ "word": model.word_text(word), "length": model.word_length(word), "symbols": symbols })
}
