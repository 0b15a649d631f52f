//! `kuroda verify`, and what `grade` shares with it.

use std::io::{self, Write};
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use grammar_ide::explore::Coverage;
use grammar_ide::stated::{Problem, REPAIR_TIME, Reach, Verification};
use grammar_ide::{Budget, Code, Edit, Fix};
use serde::Serialize;

use super::files::{self, FileError};
use super::findings::{report_faults, report_idle_rules};
use super::input::{Input, Source};
use super::options::{Format, seconds};
use super::output::{BAD, DOUBTFUL, GOOD, excerpt, inert, paint};
use super::progress::Progress;
use super::words::CoverageRecord;
use super::{Status, output, parallel, shells};

#[derive(clap::Args)]
#[command(
    mut_arg("max_length", |it| it.help("The length of the longest words to compare [default: as long as the time allows]")),
    mut_arg("timeout", |it| it.help("The time for each file [default: up to 10 s to reach length 6 or --max-length, up to 2 s to reach length 12, and otherwise half a second]")),
    mut_arg("memory", |it| it.help("The memory for each file [default: 1024]")),
)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: VerifyOptions,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(clap::Args)]
pub(super) struct VerifyOptions {
    #[arg(long, value_name = "N")]
    pub(super) max_length: Option<usize>,
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(1..))]
    memory: Option<u32>,
    /// For a wrong grammar, look for repairs of one small edit
    #[arg(long)]
    pub(super) suggest: bool,
    /// How many files to work on at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub(super) jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    pub(super) input: Input,
}

impl VerifyOptions {
    pub(super) fn for_repairs(&self, budget: &Budget) -> Budget {
        Budget { time: self.timeout.unwrap_or(REPAIR_TIME), ..budget.clone() }
    }

    pub(super) fn budget(&self, default: Budget) -> Budget {
        let memory = self.memory.map(|megabytes| (megabytes as usize).saturating_mul(1 << 20));
        let (time, memory) =
            (self.timeout.unwrap_or(default.time), memory.unwrap_or(default.memory));
        Budget { time, memory, ..default }
    }
}

/// The fields of a verification.
#[derive(Default, Serialize)]
pub(super) struct Findings {
    #[serde(flatten)]
    pub(super) difference: Option<Difference>,
    #[serde(flatten)]
    pub(super) coverage: Option<CoverageRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) no_extra_words: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) suggestions: Option<Vec<Suggestion>>,
}

#[derive(Serialize)]
pub(super) struct Difference {
    pub(super) word: String,
    pub(super) length: usize,
    pub(super) problem: Problem,
}

#[derive(Serialize)]
pub(super) struct Suggestion {
    pub(super) title: String,
    /// The whole mended file.
    text: String,
}

impl Findings {
    pub(super) fn new(found: &Verification, max_length: Option<usize>) -> Self {
        if let Some(word) = &found.counterexample {
            let difference =
                Difference { word: word.word.clone(), length: word.length, problem: word.problem };
            return Findings { difference: Some(difference), ..Findings::default() };
        }
        let longest = match found.coverage {
            Coverage::Everything => max_length.unwrap_or(0).max(found.settled.saturating_sub(1)),
            _ => 0,
        };
        Findings {
            coverage: Some(CoverageRecord::new(&found.coverage, longest)),
            no_extra_words: Some(found.no_extra_words),
            ..Findings::default()
        }
    }

    pub(super) fn suggest(&mut self, text: &str, repairs: Vec<Fix>) {
        self.suggestions = Some(Suggestion::all(text, repairs));
    }
}

impl Suggestion {
    pub(super) fn all(text: &str, repairs: Vec<Fix>) -> Vec<Suggestion> {
        let suggestion =
            |Fix { title, edits }| Suggestion { title, text: Edit::apply_all(text, &edits) };
        repairs.into_iter().map(suggestion).collect()
    }

    /// For people, a line each.
    pub(super) fn lines(all: &[Suggestion]) -> Vec<String> {
        match all {
            [] => vec!["no single small edit was found that repairs it".to_owned()],
            _ => all
                .iter()
                .map(|it| format!("{} {}", paint(GOOD, "repair:"), inert(&it.title)))
                .collect(),
        }
    }
}

#[derive(Serialize)]
struct Record {
    file: String,
    verdict: &'static str,
    #[serde(flatten)]
    findings: Findings,
    message: String,
    /// For a counterexample: why, and where the grammar is wrong.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    explanation: Vec<String>,
}

struct Report {
    record: Record,
    /// `None` if the file cannot be read.
    source: Option<Source>,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let (options, paths) = (&arguments.options, files::expand(&arguments.paths));
    let budget = options.budget(Budget::default());
    let reach = match (options.max_length, options.timeout) {
        (Some(length), _) => Reach::up_to(length),
        (None, Some(_)) => Reach::whole_budget(),
        (None, None) => Reach::prompt(),
    };
    let is_alone = paths.len() == 1 && options.jobs != Some(NonZero::<usize>::MIN);
    let reach = if is_alone { reach } else { reach.on_one_thread() };
    let progress = match paths.len() {
        1 => Progress::timed(budget.time),
        files => Progress::counting(files, "files"),
    };
    let (mut out, mut status) = (output::styled_stdout(), Status::Fine);
    parallel::in_order(
        paths,
        options.jobs,
        &budget.cancel,
        |path, reports| {
            let source = path.and_then(|path| options.input.read(&path));
            let _ = reports
                .send(source.map_or_else(unreadable, |it| verify(it, options, &reach, &budget)));
            progress.bar.inc(1);
        },
        |report: Report| {
            status = status.max(report.status());
            progress.bar.suspend(|| report.print(arguments.format, &mut out))
        },
    )?;
    Ok(status)
}

fn unreadable(error: FileError) -> Report {
    let (file, message) = (error.path.display().to_string(), error.to_string());
    let record = Record {
        file,
        verdict: "error",
        findings: Findings::default(),
        message,
        explanation: Vec::new(),
    };
    Report { record, source: None }
}

fn verify(source: Source, options: &VerifyOptions, reach: &Reach, budget: &Budget) -> Report {
    let (file, mut findings, mut explanation) = (&source.analysis, Findings::default(), Vec::new());
    let (verdict, message) = match file.verify(reach, budget) {
        Err(why) => ("error", why.0),
        Ok(found) => {
            findings = Findings::new(&found, options.max_length);
            if let Some(word) = &found.counterexample {
                explanation = word.explanation(file.model());
                explanation.extend(file.statement_reading());
                if options.suggest {
                    findings.suggest(file.text(), file.repairs(word, &options.for_repairs(budget)));
                }
            }
            let verdict = if found.holds() { "holds" } else { "unknown" };
            (if found.counterexample.is_some() { "wrong" } else { verdict }, found.summary())
        }
    };
    let record = Record { file: source.name.clone(), verdict, findings, message, explanation };
    Report { record, source: Some(source) }
}

impl Report {
    fn status(&self) -> Status {
        match self.source {
            Some(_) => Status::failed_if(self.record.verdict != "holds"),
            None => Status::CouldNotRun,
        }
    }

    fn print(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        let Record { file, verdict, findings, message, explanation } = &self.record;
        if let Some(source) = &self.source {
            report_faults(source);
            let errors =
                source.analysis.diagnostics().iter().filter(|it| it.code == Code::InvalidLanguage);
            errors.for_each(|error| output::note(excerpt(source, error)));
            if findings.difference.as_ref().is_some_and(|it| it.problem == Problem::Missing) {
                report_idle_rules(source);
            }
        }
        match (format, &self.source) {
            (Format::Json, _) => output::json_line(out, &self.record)?,
            (Format::Text, None) => drop(output::complain(message)),
            (Format::Text, Some(_)) => {
                writeln!(out, "{}: {}: {}", inert(file), painted(verdict), inert(message))?;
                let repairs = findings.suggestions.as_deref().map(Suggestion::lines);
                for line in
                    explanation.iter().map(|it| inert(it)).chain(repairs.into_iter().flatten())
                {
                    writeln!(out, "  {line}")?;
                }
            }
        }
        out.flush()
    }
}

pub(super) fn painted(verdict: &str) -> String {
    let style = match verdict.trim_end() {
        "holds" => GOOD,
        "unknown" | "wrong-form" => DOUBTFUL,
        _ => BAD,
    };
    paint(style, verdict)
}
