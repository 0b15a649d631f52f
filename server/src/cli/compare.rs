//! `kuroda compare`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use grammar_ide::explore::{Comparison, Coverage, Difference, Search};
use grammar_ide::phrase::{abridged, count};
use serde::Serialize;

use super::files::{self, FileError};
use super::findings::{report_doubts, report_faults, report_idle_rules, report_way_in};
use super::input::Source;
use super::options::Format;
use super::output::{BAD, DOUBTFUL, GOOD, inert, paint};
use super::words::{CoverageRecord, ExploreOptions};
use super::{Status, output, shells, wildcards};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The grammar to compare with, or `-` for standard input
    #[arg(value_parser = wildcards::one_file())]
    reference: PathBuf,
    /// Files, or folders of .kgr files; each is compared with the reference on its own
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    options: ExploreOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Same,
    Different,
    Unknown,
    /// The file cannot be read, or has an error.
    Error,
}

enum Outcome {
    Compared(Comparison),
    Invalid(String),
    Unreadable(FileError),
}

#[derive(Serialize)]
struct Record<'a> {
    reference: &'a str,
    /// Null for a folder that could not be listed, which the message names.
    file: Option<&'a str>,
    verdict: Verdict,
    #[serde(flatten)]
    difference: Option<DifferenceRecord<'a>>,
    #[serde(flatten)]
    coverage: Option<CoverageRecord>,
    #[serde(flatten)]
    tests: Option<TestsRecord>,
    message: String,
}

#[derive(Serialize)]
struct DifferenceRecord<'a> {
    word: &'a str,
    length: usize,
    /// `reference` or `file`.
    only_in: &'static str,
    /// The word is a test's, so there may be a shorter one beyond `--max-length`.
    from_test: bool,
    /// The grammars are known to agree on all shorter words.
    shortest: bool,
}

/// The test words beyond the lengths that were compared.
#[derive(Serialize)]
struct TestsRecord {
    tests_agreed: usize,
    tests_unknown: usize,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = &arguments.options;
    let reference = options.input.read(&arguments.reference).map_err(io::Error::other)?;
    if report_faults(&reference) {
        return Ok(Status::Failed);
    }
    let mut out = output::styled_stdout();
    let (mut status, mut verdicts) = (Status::Fine, Vec::new());
    for path in files::expand(&arguments.paths) {
        let name = path.as_ref().ok().map(|path| path.display().to_string());
        let outcome = match path {
            Ok(path) => compare(&reference, &path, options),
            Err(error) => Outcome::Unreadable(error),
        };
        let record = outcome.record(&reference.name, name.as_deref(), options.max_length);
        match (options.format, &outcome) {
            (Format::Json, _) => output::json_line(&mut out, &record)?,
            (Format::Text, Outcome::Unreadable(error)) => drop(output::complain(error)),
            (Format::Text, _) => writeln!(out, "{}", record.line())?,
        }
        out.flush()?;
        verdicts.push(record.verdict);
        status = status.max(match outcome {
            Outcome::Unreadable(_) => Status::CouldNotRun,
            _ => Status::failed_if(record.verdict != Verdict::Same),
        });
    }
    if options.format == Format::Text && verdicts.len() > 1 {
        let tally = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
        writeln!(
            out,
            "{}: {} same, {} different, {} unknown, {} with errors",
            count(verdicts.len(), "file"),
            tally(Verdict::Same),
            tally(Verdict::Different),
            tally(Verdict::Unknown),
            tally(Verdict::Error)
        )?;
    }
    out.flush()?;
    Ok(status)
}

fn compare(reference: &Source, path: &Path, options: &ExploreOptions) -> Outcome {
    let answer = match options.input.read(path) {
        Ok(answer) => answer,
        Err(error) => return Outcome::Unreadable(error),
    };
    report_doubts(&answer);
    let progress = options.progress();
    progress.bar.set_message(inert(&answer.name));
    let advance = |length| progress.bar.set_position(length as u64);
    let budget = options.limits.budget();
    let compared = reference.analysis.compare_with_tests(
        &answer.analysis,
        options.max_length,
        &budget,
        advance,
    );
    drop(progress);
    match compared.as_ref().map(|found| &found.search) {
        Ok(Search::Found(Difference { is_in_first: true, .. })) => report_idle_rules(&answer),
        Ok(Search::Found(_)) => report_idle_rules(reference),
        Ok(Search::NotFound(_)) => {}
        Err(_) => report_way_in(&answer),
    }
    compared.map_or_else(|why| Outcome::Invalid(why.0), Outcome::Compared)
}

impl Outcome {
    fn record<'a>(&'a self, reference: &'a str, file: Option<&'a str>, most: usize) -> Record<'a> {
        let (mut difference, mut coverage, mut tests) = (None, None, None);
        let (verdict, message) = match self {
            Outcome::Compared(Comparison {
                search: Search::Found(found),
                test_word,
                is_shortest,
                ..
            }) => {
                let (Difference { word, length, is_in_first, foreign }, from_test) =
                    (found, test_word.is_some());
                let other = file.unwrap_or_default();
                let (only_in, has, lacks) = match is_in_first {
                    true => ("reference", reference, other),
                    false => ("file", other, reference),
                };
                difference = Some(DifferenceRecord {
                    word,
                    length: *length,
                    only_in,
                    from_test,
                    shortest: *is_shortest,
                });
                let cause =
                    foreign.as_ref().map(|name| format!(", which has no terminal `{name}`"));
                let cause = cause.unwrap_or_default();
                let word = match test_word {
                    Some(short) => format!("the test word `{}`", abridged(short, 200)),
                    None => format!("`{word}`"),
                };
                let caveat = match from_test || *is_shortest {
                    true => "",
                    false => "; a shorter word may differ too",
                };
                let message = format!("{word} is in {has}, but not in {lacks}{cause}{caveat}");
                (Verdict::Different, message)
            }
            Outcome::Compared(found @ Comparison { search: Search::NotFound(covered), .. }) => {
                let Comparison { tests_agreed, tests_unknown, .. } = *found;
                tests = Some(TestsRecord { tests_agreed, tests_unknown });
                coverage = Some(CoverageRecord::new(covered, most));
                match (covered.shortfall(), covered) {
                    (Some(why), _) => {
                        (Verdict::Unknown, format!("no difference so far, but {why}"))
                    }
                    (None, Coverage::Everything) => {
                        (Verdict::Same, "no difference at all: both languages are finite".into())
                    }
                    (None, _) => (
                        Verdict::Same,
                        format!("no difference up to length {most}{}", found.on_tests()),
                    ),
                }
            }
            Outcome::Invalid(why) => (Verdict::Error, why.clone()),
            Outcome::Unreadable(error) => (Verdict::Error, error.to_string()),
        };
        Record { reference, file, verdict, difference, coverage, tests, message }
    }
}

impl Record<'_> {
    fn line(&self) -> String {
        let verdict = match self.verdict {
            Verdict::Same => paint(GOOD, "same"),
            Verdict::Different => paint(BAD, "different"),
            Verdict::Unknown => paint(DOUBTFUL, "unknown"),
            Verdict::Error => paint(BAD, "error"),
        };
        format!("{}: {verdict}: {}", inert(self.file.unwrap_or_default()), inert(&self.message))
    }
}
