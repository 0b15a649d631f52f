//! Test results as JUnit XML: a suite for each file, and a case for each test.

use std::collections::HashSet;
use std::io::{self, Write};
use std::time::Duration;

use grammar_ide::{Run, Test, VerdictKind};
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::files::FileError;
use super::findings::MOST_SHOWN;
use super::input::Source;
use super::output::inert;

#[derive(Default)]
pub(super) struct Report {
    suites: Vec<Suite>,
    /// Each case's file and name, as written. GitLab keeps only one case of each.
    taken: HashSet<(String, String)>,
}

struct Suite {
    file: String,
    cases: Vec<Case>,
}

struct Case {
    name: String,
    line: Option<usize>,
    time: Duration,
    problem: Option<Problem>,
}

struct Problem {
    /// `failure` for a wrong verdict, and `error` where there is none.
    element: &'static str,
    kind: &'static str,
    message: String,
    details: String,
}

impl Report {
    pub(super) fn unreadable(&mut self, error: &FileError) {
        self.suites.push(Suite { file: error.path.display().to_string(), cases: Vec::new() });
        self.file_error("unreadable", error.cause.clone(), error.to_string());
    }

    /// An error in the grammar is one case, in place of the tests that it stops.
    pub(super) fn open(&mut self, source: &Source) {
        self.suites.push(Suite { file: source.name.clone(), cases: Vec::new() });
        let analysis = &source.analysis;
        if !analysis.is_runnable() {
            let errors = analysis.diagnostics().iter().filter(|found| found.code.stops_tests());
            let lines = errors.take(MOST_SHOWN).map(|error| {
                let line = analysis.lines().line_of(error.span.start) + 1;
                format!("{}:{line}: {}\n", source.name, error.title)
            });
            self.file_error("grammar", "the grammar has errors".to_owned(), lines.collect());
        }
    }

    pub(super) fn add(&mut self, source: &Source, test: &Test, run: &Run) {
        let (word, verdict) = (test.shown_word(200), run.verdict().name());
        let problem = |element, kind| Problem {
            element,
            kind,
            message: format!("{word} is {verdict}"),
            details: Vec::from_iter(
                [run.reason_sentence()].into_iter().chain(source.analysis.blame(test, run)),
            )
            .join("\n"),
        };
        let problem = match run.verdict() {
            VerdictKind::Unknown => Some(problem("error", "unknown")),
            _ => test.is_failed_by(run).then(|| problem("failure", "test-failed")),
        };
        let keyword = test.keyword.of(source.analysis.text()).to_lowercase();
        let line = Some(source.analysis.lines().line_of(test.span.start) + 1);
        self.push(Case { name: format!("{keyword}: {word}"), line, time: run.elapsed, problem });
    }

    fn file_error(&mut self, kind: &'static str, message: String, details: String) {
        let problem = Some(Problem { element: "error", kind, message, details });
        self.push(Case { name: "grammar".to_owned(), line: None, time: Duration::ZERO, problem });
    }

    /// A name that is taken gets its line, and so the others stay the same when lines move.
    fn push(&mut self, mut case: Case) {
        let Some(suite) = self.suites.last_mut() else { return };
        let placed = case.line.map(|line| format!("{} (line {line})", case.name));
        let numbered = (self.taken.len()..).map(|number| format!("{} (case {number})", case.name));
        let mut names = [case.name.clone()].into_iter().chain(placed).chain(numbered);
        let free = names.find(|name| self.taken.insert((legal(&suite.file), legal(name))));
        case.name = free.unwrap_or_default();
        suite.cases.push(case);
    }

    pub(super) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let mut xml = Writer::new_with_indent(&mut *out, b' ', 2);
        xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        let all = self.suites.iter().flat_map(|suite| &suite.cases);
        parent(&mut xml, "testsuites", &totals("kuroda", all), |xml| {
            self.suites.iter().try_for_each(|suite| {
                parent(xml, "testsuite", &totals(&suite.file, suite.cases.iter()), |xml| {
                    suite.cases.iter().try_for_each(|case| case.write(&suite.file, xml))
                })
            })
        })?;
        writeln!(out)
    }
}

impl Case {
    fn write<W: Write>(&self, file: &str, xml: &mut Writer<W>) -> io::Result<()> {
        let mut attributes = vec![
            ("name", legal(&self.name)),
            ("classname", legal(file)),
            ("file", legal(file)),
            ("time", seconds(self.time)),
        ];
        attributes.extend(self.line.map(|line| ("line", line.to_string())));
        let Some(problem) = &self.problem else {
            let element = xml.create_element("testcase").with_attributes(borrowed(&attributes));
            return element.write_empty().map(drop);
        };
        parent(xml, "testcase", &attributes, |xml| {
            xml.create_element(problem.element)
                .with_attributes([("type", problem.kind), ("message", &legal(&problem.message))])
                .write_text_content(BytesText::new(&legal(&problem.details)))
                .map(drop)
        })
    }
}

type Attribute = (&'static str, String);

fn parent<W: Write>(
    xml: &mut Writer<W>,
    name: &str,
    attributes: &[Attribute],
    children: impl FnOnce(&mut Writer<W>) -> io::Result<()>,
) -> io::Result<()> {
    let element = xml.create_element(name).with_attributes(borrowed(attributes));
    element.write_inner_content(children).map(drop)
}

fn borrowed(attributes: &[Attribute]) -> impl Iterator<Item = (&str, &str)> {
    attributes.iter().map(|(key, value)| (*key, value.as_str()))
}

fn totals<'a>(name: &str, cases: impl Iterator<Item = &'a Case> + Clone) -> [Attribute; 5] {
    let problems = || cases.clone().filter_map(|case| case.problem.as_ref());
    let number = |element| problems().filter(|problem| problem.element == element).count();
    [
        ("name", legal(name)),
        ("tests", cases.clone().count().to_string()),
        ("failures", number("failure").to_string()),
        ("errors", number("error").to_string()),
        ("time", seconds(cases.clone().map(|case| case.time).sum())),
    ]
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

/// Without the characters that XML cannot hold, even escaped.
fn legal(text: &str) -> String {
    inert(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
