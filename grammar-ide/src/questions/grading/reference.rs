//! Prepares a reference for grading, and refuses one that contradicts itself.

use std::time::Duration;

use grammar_engines::Budget;

use super::{Example, Grader};
use crate::document::runs::{Expectation, Split, Terminals, Test};
use crate::document::{Analysis, Unexplorable};
use crate::questions::comparer::{Limits, Reference, Source};
use crate::statement::Clock;
use crate::text::Code;
use crate::text::phrase::cited;

/// Unless a length is asked for, each submission is compared up to this one,
const LONGEST: usize = 60;
/// or as far as the language has this many words.
const MOST_WORDS: usize = 3000;

impl<'a> Grader<'a> {
    /// Refuses a reference that contradicts itself. With no `reach`, one is chosen that takes each
    /// submission a few hundredths of a second.
    pub fn new(
        reference: &'a Analysis,
        reach: Option<Limits>,
        budget: &Budget,
    ) -> Result<Self, Unexplorable> {
        let file = &reference.0;
        let has_rules = !file.model.grammar.rules.is_empty();
        let stops = |code: Code| {
            code.stops_tests() && (has_rules || code != Code::NoStart)
                || code == Code::InvalidTest
                || code.is_form_error()
        };
        if let Some(error) = file.diagnostics().iter().find(|it| stops(it.code)) {
            let line = file.lines().line_of(error.span.start) + 1;
            return Err(Unexplorable(format!("there is an error on line {line}: {}", error.title)));
        }
        let source = match (file.statement(), &file.stated) {
            (Ok(statement), _) => Source::Statement(statement),
            (Err(_), None) if has_rules => Source::Rules(file.sound_decider()?),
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
        let reference = Reference::new(file, source, budget);
        let is_strict = reach.as_ref().is_some_and(|limits| limits.is_strict);
        let listed = match &reach {
            Some(limits) if is_strict => {
                reference.prepare(limits.longest(), usize::MAX - 1, budget)
            }
            _ => reference.prepare(
                LONGEST,
                MOST_WORDS,
                &Clock::new(budget).share(Duration::from_millis(500)),
            ),
        };
        let longest = listed.saturating_sub(1);
        let limits = reach.unwrap_or_else(|| {
            Limits::brief(&[(longest.min(9), 400), (longest.min(12), 100), (longest, 20)])
        });
        let terminals = Terminals::new(&file.model);
        let is_foreign = |test: &&Test| {
            test.expected.is_some() && matches!(terminals.split(&test.word), Split::Foreign { .. })
        };
        let words = file.test_words();
        let examples = words.iter().filter_map(|(word, is_member)| {
            Some(Example { word: word.clone(), is_member: (*is_member)? })
        });
        let grader = Grader {
            reference,
            limits: limits.on_one_thread(),
            examples: examples.collect(),
            tested: words.into_iter().map(|(word, _)| word).collect(),
            foreign: file.tests().iter().filter(is_foreign).collect(),
        };
        grader.check_reference(budget).map(|()| grader)
    }

    /// Why the reference is very likely a mistake, though it could be graded against.
    pub(crate) fn doubt(&self) -> Option<String> {
        let whose = if self.reference.is_stated() { "`%language` has" } else { "grammar derives" };
        self.reference.is_known_to_be_empty().then(|| {
            format!("its {whose} no word, so every answer that derives one would be marked wrong")
        })
    }

    fn check_reference(&self, budget: &Budget) -> Result<(), Unexplorable> {
        let (reference, is_stated) = (self.reference.file, self.reference.is_stated());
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
            if self.reference.has(word, budget) == Ok(!is_member) {
                let judge = if is_stated { "its `%language`" } else { "its grammar" };
                return against(&reference.test_string(word), *is_member, judge);
            }
        }
        let limits = Limits::new(
            self.limits.required,
            vec![(self.limits.longest().max(12), Duration::from_millis(500))],
        );
        let own = (is_stated && reference.is_runnable())
            .then(|| self.compare(reference, &limits, budget));
        match own.transpose()?.and_then(|(found, _)| found.counterexample) {
            Some(found) => {
                Err(Unexplorable(format!("its rules break its own `%language`: {}", found.title())))
            }
            None => Ok(()),
        }
    }
}
