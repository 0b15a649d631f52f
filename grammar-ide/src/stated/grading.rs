//! Holds many grammars against one reference: its language, tests, kind and form.

use std::time::Duration;

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Grammar};
use grammar_syntax::Content;
use serde::Serialize;

use super::clock::Clock;
use super::expected::{Example, Expected, Source};
use super::repairs::Goal;
use super::verify::Comparison;
use super::{Counterexample, Problem, Reach, Verification};
use crate::analysis::Analysis;
use crate::diagnostics::{Code, Edit, Fix, Severity};
use crate::explore::{Coverage, Unexplorable};
use crate::kind::Kind;
use crate::lower::directives::{Name, lookup};
use crate::phrase::cited;
use crate::testing::{Expectation, Split, Terminals, Test, VerdictKind};

/// Unless a length is asked for, each submission is compared up to this one,
const LONGEST: usize = 60;
/// or as far as the language has this many words.
const MOST_WORDS: usize = 3000;
/// To see that a grammar whose rules could recur is finite all the same.
const GLANCE: Duration = Duration::from_millis(5);

/// A reference, ready for any number of submissions from any number of threads.
pub struct Grader<'a> {
    expected: Expected<'a>,
    reach: Reach,
    /// What the tests expect, shortest first.
    examples: Vec<Example>,
    /// The words of all tests.
    tested: Vec<Word>,
    /// The `reject:` tests with a letter that the reference lacks.
    foreign: Vec<&'a Test>,
}

/// The verdict on a submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mark {
    /// No difference was found, and all else is met.
    Holds,
    /// A word differs, or one of the reference's tests fails.
    Wrong,
    /// No word differs, but the reference's `%kind` or `%form` is broken.
    WrongForm,
    /// Neither could be settled in the budget.
    Unknown,
    /// It cannot be read.
    Error,
}

/// The verdict on a submission, and why.
#[non_exhaustive]
pub struct Grade {
    /// The verdict.
    pub mark: Mark,
    /// For the student, as a clause that starts in lower case, and perhaps some sentences.
    pub message: String,
    /// `None` if the submission cannot be read.
    pub verification: Option<Verification>,
    /// The line that breaks the kind or the form, counted from 1.
    pub line: Option<usize>,
    /// The submission as it was graded. Its lines keep their numbers.
    pub file: Analysis,
}

impl Mark {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Mark::Holds => "holds",
            Mark::Wrong => "wrong",
            Mark::WrongForm => "wrong-form",
            Mark::Unknown => "unknown",
            Mark::Error => "error",
        }
    }
}

impl<'a> Grader<'a> {
    /// Refuses a reference that contradicts itself. With no `reach`, one is chosen that takes each
    /// submission a few hundredths of a second.
    pub fn new(
        reference: &'a Analysis,
        reach: Option<Reach>,
        budget: &Budget,
    ) -> Result<Self, Unexplorable> {
        let has_rules = !reference.model.grammar.rules.is_empty();
        let stops = |code: Code| {
            code.stops_tests() && (has_rules || code != Code::NoStart)
                || code == Code::InvalidTest
                || code.is_form_error()
        };
        if let Some(error) = reference.diagnostics().iter().find(|it| stops(it.code)) {
            let line = reference.lines().line_of(error.span.start) + 1;
            return Err(Unexplorable(format!("there is an error on line {line}: {}", error.title)));
        }
        let source = match (reference.statement(), &reference.stated) {
            (Ok(statement), _) => Source::Statement(statement),
            (Err(_), None) if has_rules => Source::Rules(reference.sound_decider()?),
            (Err(_), None) => {
                return Err(Unexplorable("it has neither rules nor a `%language`".to_owned()));
            }
            (Err(why), Some(_)) if has_rules => return Err(why),
            (Err(why), Some(_)) => {
                return Err(Unexplorable(format!(
                    "{why}; a reference with no rules needs `%terminals`"
                )));
            }
        };
        let expected = Expected::new(reference, source, budget);
        let is_strict = reach.as_ref().is_some_and(|reach| reach.is_strict);
        let listed = match &reach {
            Some(reach) if is_strict => expected.prepare(reach.longest(), usize::MAX - 1, budget),
            _ => expected.prepare(
                LONGEST,
                MOST_WORDS,
                &Clock::new(budget).share(Duration::from_millis(500)),
            ),
        };
        let longest = listed.saturating_sub(1);
        let reach = reach.unwrap_or_else(|| {
            Reach::brief(&[(longest.min(9), 400), (longest.min(12), 100), (longest, 20)])
        });
        let terminals = Terminals::new(&reference.model);
        let is_foreign = |test: &&Test| {
            test.expected.is_some() && matches!(terminals.split(&test.word), Split::Foreign { .. })
        };
        let words = reference.test_words();
        let examples = words.iter().filter_map(|(word, is_member)| {
            Some(Example { word: word.clone(), is_member: (*is_member)? })
        });
        let grader = Grader {
            expected,
            reach: reach.on_one_thread(),
            examples: examples.collect(),
            tested: words.into_iter().map(|(word, _)| word).collect(),
            foreign: reference.tests().iter().filter(is_foreign).collect(),
        };
        grader.check_reference(budget).map(|()| grader)
    }

    fn check_reference(&self, budget: &Budget) -> Result<(), Unexplorable> {
        let (reference, is_stated) =
            (self.expected.file, matches!(self.expected.source, Source::Statement(_)));
        let against = |word: &str, is_member: bool, judge: &str| {
            let (expected, found) =
                if is_member { ("accepted", "lacks") } else { ("rejected", "has") };
            Err(Unexplorable(format!(
                "its test expects {} to be {expected}, but {judge} {found} that word",
                cited(word, 60)
            )))
        };
        if let Some(test) =
            self.foreign.iter().find(|test| test.expected == Some(Expectation::Accept))
        {
            return against(&test.word, true, "its language");
        }
        for Example { word, is_member } in &self.examples {
            if self.expected.has(word, budget) == Ok(!is_member) {
                let judge = if is_stated { "its `%language`" } else { "its grammar" };
                return against(&reference.test_string(word), *is_member, judge);
            }
        }
        let reach = Reach::new(
            self.reach.required,
            vec![(self.reach.longest().max(12), Duration::from_millis(500))],
        );
        let own =
            (is_stated && reference.is_runnable()).then(|| self.compare(reference, &reach, budget));
        match own.transpose()?.and_then(|(found, _)| found.counterexample) {
            Some(found) => {
                Err(Unexplorable(format!("its rules break its own `%language`: {}", found.title())))
            }
            None => Ok(()),
        }
    }

    /// Also returns a test that was left open.
    fn compare(
        &self,
        file: &Analysis,
        reach: &Reach,
        budget: &Budget,
    ) -> Result<(Verification, Option<String>), Unexplorable> {
        let (clock, mut open) = (Clock::new(budget), None);
        let mut comparison = Comparison::new(file, &self.expected, reach, budget)?;
        let mut found = comparison.run(&self.tested);
        if found.counterexample.is_none() {
            for (index, Example { word, is_member }) in self.examples.iter().enumerate() {
                // One endless test must leave time for the others.
                let share =
                    clock.rest().time / if index + 1 == self.examples.len() { 1 } else { 2 };
                if comparison.try_example(word, *is_member, share).is_err() {
                    open.get_or_insert_with(|| self.expected.file.test_string(word));
                }
            }
            comparison.compare_if_finite(if may_recur(&file.model.grammar) {
                GLANCE
            } else {
                Duration::MAX
            });
            found = comparison.result();
        }
        for test in
            self.foreign.iter().filter(|_| found.counterexample.is_none()).collect::<Vec<_>>()
        {
            let run = file.run_with(&test.word, reach.strategy, &clock.rest());
            if run.verdict() == VerdictKind::Accepted {
                found.counterexample =
                    Some(Counterexample::of_run(file, &test.word, Problem::Extra, run));
                found.no_extra_words = false;
            }
        }
        Ok((found, open))
    }

    /// Grades the text of a `.kgr` file. Its own statement, tests and `%form` count for nothing.
    pub fn grade(&self, submission: &Analysis, budget: &Budget) -> Grade {
        let file = self.as_graded(submission);
        let (mut verification, open) = match self.compare(&file, &self.reach, budget) {
            Ok(compared) => compared,
            Err(why) => {
                let error = file.diagnostics().iter().find(|it| it.code.stops_tests());
                let help = error
                    .into_iter()
                    .flat_map(|it| &it.help)
                    .fold(why.0, |all, it| format!("{all}. {}", it.trim_end_matches('.')));
                return Grade {
                    mark: Mark::Error,
                    message: help,
                    verification: None,
                    line: None,
                    file,
                };
            }
        };
        if let (Some(word), Coverage::UpTo(length), None) =
            (&open, &verification.coverage, &verification.counterexample)
        {
            let reason = format!("the test {} was left open", cited(word, 60));
            verification.coverage = Coverage::Stopped { length: length + 1, reason };
        }
        verification.locate(&file, &self.expected, budget);
        let (mut line, mut message) = (None, verification.summary());
        let mark = if let Some(found) = &verification.counterexample {
            message = format!("{message}. {}", found.explanation(&file.model).join(" "));
            Mark::Wrong
        } else if let Some((number, breach)) = self.breach(&file) {
            (line, message) = (Some(number), format!("{breach} As to the words: {message}."));
            Mark::WrongForm
        } else if verification.holds() {
            Mark::Holds
        } else {
            Mark::Unknown
        };
        Grade { mark, message, verification: Some(verification), line, file }
    }

    /// As [`Analysis::repairs`], for the file of a grade.
    pub fn repairs(&self, grade: &Grade, budget: &Budget) -> Vec<Fix> {
        let found = grade.verification.as_ref().and_then(|it| it.counterexample.as_ref());
        let goal = Goal::Language(&self.expected, &self.tested);
        found.map_or(Vec::new(), |found| grade.file.repairs_for(goal, found, budget))
    }

    fn as_graded(&self, submission: &Analysis) -> Analysis {
        let (own, wanted) = (&submission.model, &self.expected.file.model);
        let with_kind = |name: Option<&str>| {
            let kind = name.map(|name| format!("%kind {name}"));
            restated(submission, &[Name::Form, Name::Language], kind.as_slice())
        };
        // `%form ep0l` also says what the rules mean, and so does the exercise.
        let implied =
            own.form.map(|(form, _)| Kind::of_form(form)).filter(|kind| !kind.is_chomsky());
        let borrowed = (!wanted.kind.is_chomsky()).then_some(wanted.dialect.name);
        match implied.map(Kind::name).or(borrowed).filter(|_| own.kind_line.is_none()) {
            Some(name) => Some(with_kind(Some(name)))
                .filter(|it| it.is_runnable() || implied.is_some())
                .unwrap_or_else(|| with_kind(None)),
            None => with_kind(None),
        }
    }

    /// The first line that breaks the reference's kind or form, and what to tell its author.
    fn breach(&self, file: &Analysis) -> Option<(usize, String)> {
        let wanted = &self.expected.file.model;
        let kind = wanted.kind_line.map(|_| format!("%kind {}", wanted.dialect.name));
        let form = wanted.form.map(|(form, _)| format!("%form {}", form.name()));
        let declared: Vec<String> = kind.into_iter().chain(form).collect();
        let task = format!(
            "the exercise asks for `{}`",
            declared.first().map(|_| declared.join("` and `"))?
        );
        let first_rule = file.model.sources.first().map_or(0, |source| source.lines.start);
        let line_of = |offset: usize| file.lines().line_of(offset) + 1;
        let is_other_kind = file.model.kind != wanted.kind && !file.model.kind.is_chomsky();
        if is_other_kind && !(file.model.kind.is_l_system() && wanted.kind.is_l_system()) {
            let own = file
                .model
                .kind_line
                .filter(|it| !it.of(file.text()).is_empty())
                .map_or(first_rule, |it| it.start);
            return Some((
                line_of(own),
                format!("{task}, but this is {}.", file.model.kind.described()),
            ));
        }
        let judged = restated(file, &[Name::Kind], &declared);
        let error = judged
            .diagnostics()
            .iter()
            .find(|it| it.severity() == Severity::Error && it.code != Code::InvalidTest)?;
        let line = line_of(if error.span.start < file.text().len() {
            error.span.start
        } else {
            first_rule
        });
        let help = error.help.first().map_or(String::new(), |help| format!(" {help}"));
        Some((line, format!("{task}. On line {line}, {}.{help}", error.title)))
    }
}

/// A file with some directives turned into comments of the same length, and others at its end.
fn restated(file: &Analysis, dropped: &[Name], added: &[String]) -> Analysis {
    let text = file.text();
    let mut edits = Vec::new();
    for line in file.syntax.lines() {
        let name = match &line.content {
            Content::Directive(used) => lookup(used.name.of(text)).map(|spec| spec.name),
            _ => super::statement_in(&file.syntax, line).map(|_| Name::Language),
        };
        if name.is_some_and(|name| dropped.contains(&name)) {
            edits.push(Edit::replace(
                grammar_syntax::Span::new(line.span.start, line.span.start + 1),
                "#",
            ));
        }
    }
    edits.extend(added.iter().map(|line| Edit::insert(text.len(), format!("\n{line}"))));
    file.draft(&edits)
}

/// False only if no symbol leads back to itself, so that the language is finite.
fn may_recur(grammar: &Grammar) -> bool {
    let mut rules: Vec<_> = grammar.productions().collect();
    loop {
        let mut is_rewritten = vec![false; grammar.roles.len()];
        rules.iter().flat_map(|it| &it.left).for_each(|it| is_rewritten[it.index()] = true);
        let before = rules.len();
        rules.retain(|it| it.right.iter().any(|it| is_rewritten[it.index()]));
        if rules.len() == before || before > 2000 {
            return !rules.is_empty();
        }
    }
}
