//! `kuroda test`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Arc, mpsc};

use grammar_ide::internal::slip_in;
use grammar_ide::phrase::{abridged, count};
use grammar_ide::stated::REPAIR_TIME;
use grammar_ide::{Budget, Run, Test, VerdictKind};

use super::files::{self, FileError};
use super::findings::{report_faults, report_idle_rules};
use super::input::{Input, Source};
use super::options::RunOptions;
use super::output::{BAD, DOUBTFUL, FAINT, GOOD, inert, paint};
use super::progress::Progress;
use super::saving::Destination;
use super::verify::Suggestion;
use super::{Status, junit, output, parallel, shells};
use crate::log;
use crate::record::{RunRecord, SuspectRecord};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, folders of .kgr files, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: RunOptions,
    /// At a file's first failed test, look for repairs of one small edit
    #[arg(long)]
    suggest: bool,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    /// One object a line
    Json,
    /// JUnit XML, for a CI system
    Junit,
}

/// What a worker reports about one file, in this order.
enum Event {
    Unreadable(FileError),
    Opened(Arc<Source>),
    Ran(Arc<Source>, usize, Box<Run>, Option<Vec<Suggestion>>),
}

#[derive(serde::Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    run: RunRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suggestions: &'a Option<Vec<Suggestion>>,
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    unknown: usize,
    broken_files: usize,
    unreadable_files: usize,
    /// Whether the file at hand has had its idle rules shown.
    is_explained: bool,
    /// Whether it has had its suspects shown.
    has_shown_suspects: bool,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    arguments.destination.write_styled(|mut out| test_all(arguments, &mut out))
}

fn test_all(arguments: &Arguments, out: &mut impl Write) -> io::Result<Status> {
    let paths = files::expand(&arguments.paths);
    log::start(arguments.options.verbose);
    let budget = arguments.options.limits.budget();
    let progress = Progress::counting(0, "tests");
    let mut tally = Tally::default();
    let mut junit = junit::Report::default();
    parallel::in_order(
        paths,
        arguments.options.jobs,
        &budget.cancel,
        |path, events| {
            let source = path.and_then(|path| arguments.input.read(&path));
            let _ = test_file(source, arguments, &budget, &progress, events);
        },
        |event| {
            if arguments.format == Format::Junit {
                collect(&event, &mut junit);
            }
            progress.bar.suspend(|| report(&event, arguments.format, &mut tally, out))
        },
    )?;
    drop(progress);
    match arguments.format {
        Format::Text => writeln!(out, "{}", tally.summary())?,
        Format::Json => {}
        Format::Junit => {
            junit.write(out)?;
            output::note(tally.summary());
        }
    }
    Ok(match tally.unreadable_files {
        0 => Status::failed_if(tally.failed + tally.unknown + tally.broken_files > 0),
        _ => Status::CouldNotRun,
    })
}

fn test_file(
    source: Result<Source, FileError>,
    arguments: &Arguments,
    budget: &Budget,
    progress: &Progress,
    events: &mpsc::Sender<Event>,
) -> Result<(), mpsc::SendError<Event>> {
    let source = match source {
        Ok(source) => Arc::new(source),
        Err(error) => return events.send(Event::Unreadable(error)),
    };
    let _span = tracing::debug_span!("file", name = source.name).entered();
    events.send(Event::Opened(Arc::clone(&source)))?;
    progress.bar.inc_length(source.analysis.tests().len() as u64);
    let mut wants_repairs = arguments.suggest;
    for (index, test) in source.analysis.tests().iter().enumerate() {
        progress.bar.set_message(inert(&format!("{}: {}", source.name, abridged(&test.word, 40))));
        let run = source.analysis.run_with(&test.word, arguments.options.strategy(), budget);
        source.analysis.find_blame(test, &run, budget);
        let run = run.into_summary();
        let repairs = (test.is_failed_by(&run) && std::mem::take(&mut wants_repairs)).then(|| {
            // A longer `--timeout` than the default is a wish to wait.
            let time = if budget.time > Budget::default().time { budget.time } else { REPAIR_TIME };
            let found =
                source.analysis.repairs_for_test(&test.word, &Budget { time, ..budget.clone() });
            Suggestion::all(source.analysis.text(), found)
        });
        progress.bar.inc(1);
        events.send(Event::Ran(Arc::clone(&source), index, Box::new(run), repairs))?;
    }
    Ok(())
}

fn collect(event: &Event, junit: &mut junit::Report) {
    match event {
        Event::Unreadable(error) => junit.unreadable(error),
        Event::Opened(source) => junit.open(source),
        Event::Ran(source, index, run, _) if source.analysis.is_runnable() => {
            junit.add(source, &source.analysis.tests()[*index], run);
        }
        Event::Ran(..) => {}
    }
}

fn report(
    event: &Event,
    format: Format,
    tally: &mut Tally,
    out: &mut impl Write,
) -> io::Result<()> {
    match event {
        Event::Unreadable(error) => {
            tally.unreadable_files += 1;
            output::complain(error);
        }
        Event::Opened(source) => {
            tally.broken_files += usize::from(!source.analysis.is_runnable());
            (tally.is_explained, tally.has_shown_suspects) = (false, false);
            report_faults(source);
        }
        Event::Ran(source, index, run, suggestions) => {
            let test = &source.analysis.tests()[*index];
            match run.verdict() {
                VerdictKind::Unknown => tally.unknown += 1,
                _ if test.is_failed_by(run) => tally.failed += 1,
                _ => tally.passed += 1,
            }
            let is_missing = test.is_failed_by(run) && run.verdict() == VerdictKind::Rejected;
            if is_missing && !std::mem::replace(&mut tally.is_explained, true) {
                report_idle_rules(source);
            }
            match format {
                Format::Json => {
                    let run = RunRecord::of_test(&source.name, &source.analysis, test, run);
                    output::json_line(out, &Record { run, suggestions })?;
                }
                Format::Text if source.analysis.is_runnable() => {
                    writeln!(out, "{}", line(source, test, run))?;
                    for line in blame_lines(source, test, run, &mut tally.has_shown_suspects) {
                        writeln!(out, "     {}", inert(&line))?;
                    }
                    for line in suggestions.iter().flat_map(|all| Suggestion::lines(all)) {
                        writeln!(out, "     {line}")?;
                    }
                }
                Format::Text | Format::Junit => {}
            }
        }
    }
    out.flush()
}

fn line(source: &Source, test: &Test, run: &Run) -> String {
    let (mark, explained) = match run.verdict() {
        VerdictKind::Unknown => (paint(DOUBTFUL, "??  "), true),
        _ if test.is_failed_by(run) => (paint(BAD, "FAIL"), true),
        _ if slip_in(&source.analysis, test).is_some() => (paint(DOUBTFUL, "ok  "), true),
        _ => (paint(GOOD, "ok  "), test.expected.is_none()),
    };
    let number = source.analysis.lines().line_of(test.span.start) + 1;
    let text = inert(&format!(
        "{}:{number}: {} is {}",
        source.name,
        test.shown_word(60),
        run.verdict().name()
    ));
    let reason = if explained { format!("\n     {}", inert(&run.reason)) } else { String::new() };
    format!("{mark} {text} {}{reason}", paint(FAINT, format_args!("({})", run.effort())))
}

/// The suspects are those of the whole file, and so are shown once.
fn blame_lines(
    source: &Source,
    test: &Test,
    run: &Run,
    has_shown_suspects: &mut bool,
) -> Vec<String> {
    let suspects = SuspectRecord::all(&source.analysis, test, run);
    if suspects.is_empty() || std::mem::replace(has_shown_suspects, true) {
        return Vec::from_iter(run.closest().map(|closest| closest.sentence.clone()));
    }
    let line = |SuspectRecord { rule, line, reason, .. }| {
        format!("suspect: {}:{line}: `{rule}`, since {reason}", source.name)
    };
    suspects.into_iter().map(line).collect()
}

impl Tally {
    fn summary(&self) -> String {
        let mut summary =
            format!("{} passed, {} failed, {} unknown", self.passed, self.failed, self.unknown);
        for (files, problem) in
            [(self.broken_files, "not run because of errors"), (self.unreadable_files, "not read")]
        {
            if files > 0 {
                summary += &format!("; {} {problem}", count(files, "file"));
            }
        }
        if self.passed + self.failed + self.unknown + self.broken_files + self.unreadable_files == 0
        {
            summary += "; a test is a comment line such as `// accept: a b`";
        }
        summary
    }
}
