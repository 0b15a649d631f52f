//! `kuroda grade`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use grammar_ide::Budget;
use grammar_ide::internal::doubt_about_reference;
use grammar_ide::phrase::count;
use grammar_ide::stated::{Grader, Mark, Reach};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::files::{self, FileError};
use super::findings::report_doubts;
use super::output::{FAINT, inert, paint};
use super::progress::Progress;
use super::saving::Destination;
use super::verify::{Findings, Suggestion, VerifyOptions, painted};
use super::{Status, output, parallel, shells, wildcards};

const TIME: Duration = Duration::from_secs(2);
const MEMORY: usize = 256 << 20;
/// A longer name does not widen the table.
const WIDEST_NAME: usize = 48;
/// Of a submission's notes, in the table.
const MOST_NOTES: usize = 3;
const MARKS: [Mark; 5] = [Mark::Holds, Mark::Wrong, Mark::WrongForm, Mark::Unknown, Mark::Error];

#[derive(clap::Args)]
#[command(
    mut_arg("max_length", |it| it.help("The length of the longest words to compare, apart from the tests [default: at least 6, and more if that is quick]")),
    mut_arg("timeout", |it| it.help("The most time that a submission may take [default: 2]")),
    mut_arg("memory", |it| it.help("The most memory that a submission may take [default: 256]")),
)]
pub(super) struct Arguments {
    /// A .kgr file with a %language, or rules, or both; and any tests, %kind and %form
    #[arg(value_parser = wildcards::one_file())]
    reference: PathBuf,
    /// Submissions, or folders of .kgr, .jff and .txt files
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: VerifyOptions,
    /// How to print the results
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A table
    Text,
    /// One object a line
    Json,
    /// For a spreadsheet, in UTF-8
    Csv,
}

#[derive(Serialize)]
struct Record {
    file: String,
    verdict: Mark,
    #[serde(flatten)]
    findings: Findings,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    message: String,
    /// What was guessed on the way in, or may have been misread.
    notes: Vec<String>,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    arguments.destination.write_styled(|mut out| grade_all(arguments, &mut out))
}

fn grade_all(arguments: &Arguments, out: &mut impl Write) -> io::Result<Status> {
    let options = &arguments.options;
    let budget = options.budget(Budget { time: TIME, memory: MEMORY, ..Budget::default() });
    let reference = options.input.read_any(&arguments.reference, &[]).map_err(io::Error::other)?;
    report_doubts(&reference);
    // It is prepared only once, so it may take longer than a submission.
    let patient = Budget {
        time: budget.time.max(Budget::default().time),
        memory: budget.memory.max(MEMORY),
        ..budget.clone()
    };
    let refusal = |why: String| {
        let why = format!("this cannot be the reference: {why}");
        io::Error::other(FileError::new(&arguments.reference, why))
    };
    let grader = Grader::new(&reference.analysis, options.max_length.map(Reach::up_to), &patient)
        .map_err(|why| refusal(why.0))?;
    if let Some(doubt) = doubt_about_reference(&grader) {
        return Err(refusal(doubt));
    }
    let paths = files::submissions(&arguments.paths, &arguments.reference);
    let widths = paths.iter().flatten().map(|path| inert(&path.display().to_string()).width());
    let width = widths.filter(|&width| width <= WIDEST_NAME).max().unwrap_or(0);
    let progress = Progress::counting(paths.len(), "submissions");
    let mut marks = Vec::new();
    if arguments.format == Format::Csv {
        // Without the mark, Excel opens a file in the system's code page.
        if arguments.destination.file().is_some() {
            write!(out, "\u{feff}")?;
        }
        csv_row(out, COLUMNS.map(str::to_owned))?;
    }
    parallel::in_order(
        paths,
        options.jobs,
        &budget.cancel,
        |path, records| {
            let record = path.and_then(|path| grade(&grader, &path, options, &budget));
            let _ = records.send(record.unwrap_or_else(Record::unreadable));
            progress.bar.inc(1);
        },
        |record: Record| {
            marks.push(record.verdict);
            progress.bar.suspend(|| {
                match arguments.format {
                    Format::Text => record.write_row(out, width)?,
                    Format::Json => output::json_line(out, &record)?,
                    Format::Csv => csv_row(out, record.cells())?,
                }
                out.flush()
            })
        },
    )?;
    drop(progress);
    if arguments.format == Format::Text {
        let tally = |mark: Mark| (marks.iter().filter(|&&own| own == mark).count(), mark.name());
        let tallies = MARKS.map(tally).into_iter().filter(|&(number, _)| number > 0);
        let tallies: Vec<String> =
            tallies.map(|(number, name)| format!("{number} {name}")).collect();
        writeln!(out, "\n{}: {}", count(marks.len(), "submission"), tallies.join(", "))?;
    }
    Ok(Status::failed_if(marks.iter().any(|&mark| mark != Mark::Holds)))
}

fn grade(
    grader: &Grader,
    path: &Path,
    options: &VerifyOptions,
    budget: &Budget,
) -> Result<Record, FileError> {
    let mut source = options.input.read_any(path, &[])?;
    if let Some(lacking) = grader.lacking_terminals(&source.analysis).filter(|_| source.is_imported)
        && let Ok(again) = options.input.read_any(path, std::slice::from_ref(&lacking))
        && grader.lacking_terminals(&again.analysis) != Some(lacking)
    {
        source = again;
    }
    let grade = grader.grade(&source.analysis, budget);
    let mut findings = grade
        .verification
        .as_ref()
        .map_or_else(Findings::default, |it| Findings::new(it, options.max_length));
    if options.suggest && grade.mark == Mark::Wrong {
        findings
            .suggest(source.analysis.text(), grader.repairs(&grade, &options.for_repairs(budget)));
    }
    let doubts = grade.file.diagnostics().iter().filter(|it| it.code.doubts_reading());
    let doubts = doubts.map(|it| {
        format!("{}:{}: {}", source.name, grade.file.lines().line_of(it.span.start) + 1, it.title)
    });
    let notes = source.remarks.iter().cloned().chain(doubts).collect();
    let cites_line = source.is_imported && grade.message.contains("line ");
    let caveat =
        if cites_line { " (The lines are those that `kuroda import` prints.)" } else { "" };
    let message = format!("{}{caveat}", grade.message);
    Ok(Record {
        file: source.name,
        verdict: grade.mark,
        findings,
        line: grade.line,
        message,
        notes,
    })
}

const COLUMNS: [&str; 11] = [
    "file",
    "verdict",
    "word",
    "length",
    "problem",
    "line",
    "complete_up_to",
    "no_extra_words",
    "message",
    "notes",
    "suggestions",
];

impl Record {
    fn unreadable(error: FileError) -> Self {
        let place = error.line.map_or(String::new(), |line| format!("line {line}: "));
        let (file, message) = (error.path.display().to_string(), format!("{place}{}", error.cause));
        Record {
            file,
            verdict: Mark::Error,
            findings: Findings::default(),
            line: None,
            message,
            notes: Vec::new(),
        }
    }

    fn write_row(&self, out: &mut impl Write, width: usize) -> io::Result<()> {
        let name = inert(&self.file).replace(['\n', '\t'], "\u{fffd}");
        let padding = " ".repeat(width.saturating_sub(name.width()));
        let verdict = painted(&format!("{:10}", self.verdict.name()));
        writeln!(out, "{name}{padding}  {verdict}  {}", inert(&self.message))?;
        let repairs =
            self.findings.suggestions.as_deref().map(Suggestion::lines).unwrap_or_default();
        let mut notes: Vec<String> = (self.notes.iter().take(MOST_NOTES))
            .map(|note| {
                note.strip_prefix(&self.file).map_or(note.clone(), |rest| {
                    match rest.strip_prefix(": ") {
                        Some(general) => general.to_owned(),
                        None => format!("line {}", rest.trim_start_matches(':')),
                    }
                })
            })
            .collect();
        notes.extend(
            (self.notes.len() > MOST_NOTES)
                .then(|| format!("`kuroda import` shows all {}", self.notes.len())),
        );
        let notes = notes.iter().map(|note| paint(FAINT, format_args!("note: {}", inert(note))));
        repairs
            .into_iter()
            .chain(notes)
            .try_for_each(|line| writeln!(out, "{:width$}  {:10}  {line}", "", ""))
    }

    fn cells(&self) -> [String; COLUMNS.len()] {
        fn cell(value: Option<impl ToString>) -> String {
            value.map_or(String::new(), |value| value.to_string())
        }
        let Findings { difference, coverage, no_extra_words, suggestions } = &self.findings;
        let titles: Vec<&str> = suggestions.iter().flatten().map(|it| &*it.title).collect();
        [
            as_text(&self.file),
            self.verdict.name().to_owned(),
            cell(difference.as_ref().map(|it| as_text(&it.word))),
            cell(difference.as_ref().map(|it| it.length)),
            cell(difference.as_ref().map(|it| it.problem.name())),
            cell(self.line),
            cell(coverage.as_ref().and_then(|it| it.complete_up_to)),
            cell(*no_extra_words),
            as_text(&self.message),
            as_text(&self.notes.join(" | ")),
            as_text(&titles.join(" | ")),
        ]
    }
}

/// A spreadsheet would run `=1+1` as a formula, and turn `007` into 7 and `1-2` into a date.
fn as_text(text: &str) -> String {
    let text = inert(text).replace(['\n', '\t'], " ");
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_numeric =
        !text.is_empty() && text.chars().all(|c| c.is_ascii_digit() || " .,:/-+eE%$()".contains(c));
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    if is_formula || is_numeric && has_digit { format!("'{text}") } else { text }
}

fn csv_row(out: &mut impl Write, cells: [String; COLUMNS.len()]) -> io::Result<()> {
    // Some spreadsheets split at `;`, unless it is in quotes.
    let needs_quotes = cells.iter().any(|cell| cell.contains(';'));
    let style = if needs_quotes { csv::QuoteStyle::NonNumeric } else { csv::QuoteStyle::Necessary };
    let mut writer = csv::WriterBuilder::new().quote_style(style).from_writer(out);
    writer.write_record(cells)?;
    writer.flush()
}
