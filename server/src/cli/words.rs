//! `kuroda words`, and what the other commands that explore a language share with it.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use grammar_ide::explore::Coverage;
use grammar_ide::phrase::{abridged, count};
use grammar_ide::{Budget, Code, Model, Symbol};
use serde::Serialize;
use serde_json::{Value, json};

use super::files::FileError;
use super::findings::{report_faults, report_idle_rules};
use super::input::{Input, Source};
use super::options::{Format, Limits};
use super::output::{DOUBTFUL, inert, paint};
use super::progress::Progress;
use super::{Status, output, wildcards};

/// How long an empty list may look for the word that it just missed.
const SHORTEST_WORD_TIME: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar, or `-` for standard input
    #[arg(value_parser = wildcards::one_file())]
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
    #[command(flatten)]
    pub(super) input: Input,
}

impl ExploreOptions {
    /// A bar whose position is the number of lengths that are done.
    pub(super) fn progress(&self) -> Progress {
        Progress::counting(self.max_length.saturating_add(1), "lengths")
    }
}

/// How far an answer holds.
#[derive(Serialize)]
pub(super) struct CoverageRecord {
    complete: bool,
    /// Null if not even the empty word is settled.
    pub(super) complete_up_to: Option<usize>,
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
    let source = options.input.read(file).map_err(io::Error::other)?;
    if report_faults(&source) {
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
    let mut is_empty = true;
    for words in &mut lengths {
        if !words.is_empty() {
            is_empty = false;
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
    } else if is_empty {
        report_idle_rules(&source);
        let mut found = source.analysis.diagnostics().iter();
        if !found.any(|found| found.code == Code::EmptyLanguage) {
            output::remark(&why_none(&source, options));
        }
    }
    if options.format == Format::Json {
        output::json_line(&mut out, &CoverageRecord::new(&coverage, options.max_length))?;
    }
    out.flush()?;
    Ok(Status::failed_if(coverage.shortfall().is_some()))
}

fn why_none(source: &Source, options: &ExploreOptions) -> String {
    let budget = options.limits.budget();
    let budget = Budget { time: budget.time.min(SHORTEST_WORD_TIME), ..budget };
    let none =
        format!("the grammar derives no word of at most {}", count(options.max_length, "symbol"));
    match &source.analysis.shortest_words(1, &budget) {
        Ok(found) if let Some(word) = found.words.first() => {
            format!("{none}; a shortest word is `{}`", abridged(word, 120))
        }
        Ok(found) if found.is_whole_language => {
            "the language is empty: no derivation ends in a word".to_owned()
        }
        _ => format!("{none}, and a short search found no longer one"),
    }
}

fn word_record(model: &Model, word: &[Symbol]) -> Value {
    let names = |part: &[Symbol]| part.iter().map(|&s| model.names.name(s)).collect::<Value>();
    let symbols = match model.separator().filter(|separator| word.contains(separator)) {
        Some(separator) => word.split(|&symbol| symbol == separator).map(names).collect(),
        None => names(word),
    };
    json!({ "word": model.word_text(word), "length": model.word_length(word), "symbols": symbols })
}
