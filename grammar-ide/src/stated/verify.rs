//! Looks for a word on which a grammar differs from the language that it should have.
//!
//! Listing the grammar's words settles one length after another, but may stall under erasing rules.
//! So it gets growing turns, and between them the words that it met on the way are put to the
//! language, and the language's words to the engines.

use std::sync::Arc;
use std::time::Duration;

use grammar_engines::explore::{Lister, Word};
use grammar_engines::{Budget, Decider, Exhausted, Symbol};

use super::clock::{Clock, Halt};
use super::expected::{Dictionary, Expected, Source, is_derived};
use super::proof::no_extra_words;
use super::reach::{LONGEST, Reach};
use super::{Counterexample, Problem, Verification};
use crate::analysis::Analysis;
use crate::characters::lookalike;
use crate::diagnostics::with_code;
use crate::explore::{Coverage, Unexplorable, ran_out};
use crate::phrase::count;
use crate::sorting::Arrange;
use crate::testing::VerdictKind;

const FIRST_TURN: Duration = Duration::from_millis(8);
/// Most proofs take less than this.
const FIRST_PROOF_TURN: Duration = Duration::from_millis(30);
/// Each turn lists from the start again, so all earlier ones together are a fifth of it.
const GROWTH: u32 = 6;
/// After a counterexample, for a shorter one; and for the reason against a word that a list lacks.
const AFTERTHOUGHT: Duration = Duration::from_millis(60);
/// Of a length that cannot be settled by the engines alone, only so many words are put to them.
const SAMPLES: usize = 6;

pub(super) struct Comparison<'a> {
    file: &'a Analysis,
    decider: &'a Decider,
    expected: &'a Expected<'a>,
    reach: &'a Reach,
    budget: &'a Budget,
    clock: Clock,
    to_meant: Dictionary,
    to_own: Dictionary,
    /// All shorter lengths have no difference.
    settled: usize,
    /// The next length whose words are put to the engines.
    sampled: usize,
    /// Why the listing last stopped.
    halt: Halt,
    /// Whether that was the language's doing, and not the grammar's.
    is_language_stuck: bool,
    /// Whether the grammar has no word of an unsettled length.
    is_exhausted: bool,
    no_extra_words: bool,
    /// Whether more time could still bring the proof of that.
    may_be_provable: bool,
    /// With the time at which the search for a shorter one ends.
    best: Option<(Counterexample, Duration)>,
}

impl Analysis {
    /// Compares the grammar with the file's `%language`.
    pub fn verify(&self, reach: &Reach, budget: &Budget) -> Result<Verification, Unexplorable> {
        self.sound_decider()?;
        let expected = Expected::new(self, Source::Statement(self.statement()?), budget);
        let tested: Vec<Word> = self.test_words().into_iter().map(|(word, _)| word).collect();
        let mut found = Comparison::new(self, &expected, reach, budget)?.run(&tested);
        found.locate(self, &expected, budget);
        Ok(found)
    }
}

impl<'a> Comparison<'a> {
    pub(super) fn new(
        file: &'a Analysis,
        expected: &'a Expected<'a>,
        reach: &'a Reach,
        budget: &'a Budget,
    ) -> Result<Self, Unexplorable> {
        Ok(Comparison {
            file,
            decider: file.sound_decider()?,
            expected,
            reach,
            budget,
            clock: Clock::new(budget),
            to_meant: Dictionary::new(&file.model, &expected.file.model),
            to_own: Dictionary::new(&expected.file.model, &file.model),
            settled: 0,
            sampled: 0,
            halt: Halt::Exhausted(Exhausted::Time),
            is_language_stuck: false,
            is_exhausted: false,
            no_extra_words: false,
            may_be_provable: true,
            best: None,
        })
    }

    /// `tested` are words of any length that are worth a try, shortest first.
    pub(super) fn run(&mut self, tested: &[Word]) -> Verification {
        let mut tested: Vec<&Word> = tested.iter().filter(|_| !self.reach.is_strict).collect();
        let (mut turn, mut is_first) = (FIRST_TURN, true);
        while !self.time_left().is_zero() {
            let is_last = turn.saturating_mul(GROWTH) > self.time_left() && !is_first;
            let turn_now = if is_last { self.time_left() } else { turn };
            // With the proof, the engines alone can settle a length.
            self.list(if self.no_extra_words || !is_last {
                turn_now / 2
            } else {
                turn_now - turn_now / 8
            });
            is_first = false;
            self.prove_no_extra_words(turn.max(FIRST_PROOF_TURN).min(self.time_left() / 2));
            tested.retain(|word| self.try_word(word, turn_now / 8).is_err());
            let went_on = self.sample(if is_last { self.time_left() } else { turn_now / 2 });
            if !went_on && self.halt != Halt::Exhausted(Exhausted::Time) {
                break;
            }
            turn = turn.saturating_mul(GROWTH);
        }
        self.prove_no_extra_words(Duration::MAX);
        self.result()
    }

    fn prove_no_extra_words(&mut self, time: Duration) {
        if let Source::Statement(statement) = self.expected.source
            && self.may_be_provable
            && !self.no_extra_words
            && self.best.is_none()
        {
            let budget = self.clock.share(time);
            let proof = no_extra_words(self.decider, &statement.tree, &self.to_own, &budget);
            self.no_extra_words = proof == Ok(true);
            self.may_be_provable = proof == Err(Exhausted::Time);
        }
    }

    pub(super) fn result(&self) -> Verification {
        let reason = || match (self.halt, self.budget.cancel.is_cancelled()) {
            (_, true) => ran_out(Exhausted::Cancelled, self.budget),
            (Halt::Exhausted(part), _) => ran_out(part, self.budget),
            _ if self.is_language_stuck => {
                format!("it is open which words of length {} the language has", self.settled)
            }
            _ => format!("no engine can decide every string of length {}", self.settled),
        };
        let coverage = match self.settled {
            _ if self.is_complete() => Coverage::Everything,
            length if length <= self.reach.required => {
                Coverage::Stopped { length, reason: reason() }
            }
            length => Coverage::UpTo(length - 1),
        };
        let counterexample = self.best.as_ref().map(|(found, _)| found.clone());
        let no_extra_words = self.no_extra_words && counterexample.is_none();
        Verification { counterexample, coverage, settled: self.settled, no_extra_words }
    }

    fn is_complete(&self) -> bool {
        self.no_extra_words
            && self.best.is_none()
            && self.expected.longest().is_some_and(|it| it < self.settled)
    }

    /// The longest words that are still of interest.
    fn longest(&self) -> usize {
        let shorter = self.best.as_ref().map(|(found, _)| found.length.saturating_sub(1));
        shorter.unwrap_or(usize::MAX).min(self.reach.longest())
    }

    fn time_left(&self) -> Duration {
        let end = match &self.best {
            Some((found, _)) if found.length <= self.settled => Duration::ZERO,
            Some((_, end)) => *end,
            None => Duration::MAX,
        };
        if self.is_complete() || self.clock.check().is_err() {
            return Duration::ZERO;
        }
        let end = end.min(self.reach.time_for(self.settled)).min(self.budget.time);
        end.saturating_sub(self.clock.elapsed())
    }

    fn lister(&self, time: Duration) -> Lister<'a> {
        let lister = Lister::new(
            self.decider,
            &Budget { memory: self.budget.memory / 2, ..self.clock.share(time) },
        );
        if self.reach.strategy.one_thread { lister.on_one_thread() } else { lister }
    }

    fn list(&mut self, time: Duration) {
        let (turn, mut lister) = (Clock::new(&self.clock.share(time)), self.lister(time));
        let mut strays = Vec::new();
        for length in 0..=self.longest() {
            if self.time_left().is_zero() {
                return;
            }
            let words = match self.is_exhausted || lister.is_finished() {
                true => turn.check().map(|()| Vec::new()),
                false => lister.next_length().map_err(Halt::from),
            };
            self.is_language_stuck = false;
            let compared = words.and_then(|words| match length < self.settled {
                true => Ok(()),
                false => self.compare(&words, &turn).inspect_err(|_| strays = words),
            });
            if let Err(halt) = compared {
                self.halt = halt;
                break;
            }
            if lister.is_finished() && self.settled > length {
                (self.is_exhausted, self.no_extra_words) = (true, true);
            }
        }
        strays.extend(lister.take_strays());
        strays.arrange_by(|first, second| (first.len(), first).cmp(&(second.len(), second)));
        self.try_strays(&strays, time / 4);
    }

    /// Settles the next length, given the grammar's words of it, or finds a counterexample there.
    fn compare(&mut self, words: &[Word], turn: &Clock) -> Result<(), Halt> {
        let meant = self.expected.words(self.settled, &turn.rest());
        let meant = meant.inspect_err(|_| self.is_language_stuck = true)?;
        let (mut is_met, mut extra) = (vec![false; meant.len()], Vec::new());
        for word in words {
            match self.to_meant.translate(word).ok().and_then(|it| meant.binary_search(&it).ok()) {
                Some(index) => is_met[index] = true,
                None => extra.push(word),
            }
        }
        let missing = meant.iter().zip(is_met).filter(|(_, is_met)| !is_met).map(|(word, _)| word);
        let by_names = |file: &'a Analysis| {
            move |word: &&Word| {
                Vec::from_iter(word.iter().map(|&symbol| file.model.spelling(symbol)))
            }
        };
        let missing = missing.min_by_key(by_names(self.expected.file));
        match (extra.into_iter().min_by_key(by_names(self.file)), missing) {
            (None, None) => {
                self.settled += 1;
                Ok(())
            }
            (Some(word), None) => self.blame_extra(word),
            (Some(word), Some(other)) => {
                self.blame_extra(word).or_else(|_| self.blame_missing(other))
            }
            (None, Some(word)) => self.blame_missing(word),
        }
    }

    fn try_strays(&mut self, strays: &[Word], time: Duration) {
        let turn = Clock::new(&self.clock.share(time.max(FIRST_TURN)));
        for word in strays {
            if self.file.model.word_length(word) > self.longest() || turn.check().is_err() {
                return;
            }
            let is_meant =
                self.to_meant.translate(word).map(|it| self.expected.has(&it, &turn.rest()));
            if matches!(is_meant, Err(_) | Ok(Ok(false))) && self.blame_extra(word).is_ok() {
                return;
            }
        }
    }

    /// Whether the grammar derives a word in the language's symbols.
    fn derives(&self, word: &[Symbol], time: Duration) -> Result<bool, Halt> {
        match self.to_own.translate(word) {
            Ok(own) => is_derived(self.decider, &own, self.reach.strategy, &self.clock.share(time)),
            Err(_) => Ok(false),
        }
    }

    fn try_word(&mut self, word: &[Symbol], time: Duration) -> Result<(), Halt> {
        if !self.is_worth_trying(word) {
            return Ok(());
        }
        let is_member = self.expected.has(word, &self.clock.share(time))?;
        self.try_example(word, is_member, time)
    }

    fn is_worth_trying(&self, word: &[Symbol]) -> bool {
        let length = self.expected.file.model.word_length(word);
        length >= self.settled && self.best.as_ref().is_none_or(|(found, _)| length < found.length)
    }

    /// Checks the verdict on one word, of any length.
    pub(super) fn try_example(
        &mut self,
        word: &[Symbol],
        is_member: bool,
        time: Duration,
    ) -> Result<(), Halt> {
        if self.no_extra_words && !is_member {
            return Ok(());
        }
        match (self.derives(word, time)?, is_member, self.to_own.translate(word)) {
            (true, false, Ok(own)) => self.blame_extra(&own),
            (false, true, _) => self.blame_missing(word),
            _ => Ok(()),
        }
    }

    /// Puts the language's words to the engines, and says whether more time could bring more.
    fn sample(&mut self, time: Duration) -> bool {
        let turn = Clock::new(&self.clock.share(time));
        let mut length =
            if self.no_extra_words { self.settled } else { self.sampled.max(self.settled) };
        let (mut has_hope, mut is_gapless) = (false, true);
        while length <= self.longest().min(self.expected.longest().unwrap_or(LONGEST)) {
            if turn.check().is_err() || self.time_left().is_zero() {
                return true;
            }
            let words = match self.expected.words(length, &turn.rest()) {
                Ok(words) => words,
                Err(halt) => return has_hope || halt == Halt::Exhausted(Exhausted::Time),
            };
            let can_settle = self.no_extra_words && length == self.settled;
            match self.try_members(&words, can_settle, &turn, time / 2) {
                Ok(()) if self.best.as_ref().is_some_and(|(found, _)| found.length <= length) => {
                    break;
                }
                Ok(()) => self.settled += usize::from(can_settle),
                Err(halt) => {
                    (has_hope, is_gapless) =
                        (has_hope || halt == Halt::Exhausted(Exhausted::Time), false);
                }
            }
            length += 1;
            if is_gapless {
                self.sampled = length;
            }
        }
        has_hope
    }

    fn try_members(
        &mut self,
        words: &Arc<Vec<Word>>,
        wants_all: bool,
        turn: &Clock,
        time: Duration,
    ) -> Result<(), Halt> {
        let step = if wants_all { 1 } else { words.len().div_ceil(SAMPLES).max(1) };
        let mut result = Ok(());
        for word in words.iter().step_by(step) {
            turn.check()?;
            if self.is_worth_trying(word) {
                result = result.and(self.try_example(word, true, turn.share(time).time));
            }
        }
        result
    }

    /// If the grammar is seen to be finite, compares all its words, however long.
    pub(super) fn compare_if_finite(&mut self, time: Duration) {
        let (mut lister, mut lengths) = (self.lister(time), Vec::new());
        while !self.is_exhausted && !lister.is_finished() {
            let Ok(words) = lister.next_length() else { return };
            lengths.push(words);
        }
        let turn = Clock::new(&self.clock.rest());
        while self.best.is_none() && !self.is_complete() && self.settled <= LONGEST {
            self.no_extra_words |= self.settled >= lengths.len();
            let words = lengths.get(self.settled).map_or(&[][..], Vec::as_slice);
            if turn.check().and_then(|()| self.compare(words, &turn)).is_err() {
                return;
            }
        }
    }

    /// Takes a word that the language lacks, if the engines find its derivation.
    fn blame_extra(&mut self, word: &[Symbol]) -> Result<(), Halt> {
        let test_string = self.file.test_string(word);
        let run = self.file.run_with(&test_string, self.reach.strategy, &self.clock.rest());
        if run.verdict() != VerdictKind::Accepted || run.word.as_deref() != Some(word) {
            return Err(run.exhausted.map_or(Halt::Undecided, Halt::Exhausted));
        }
        let mut found = Counterexample::of_run(self.file, &test_string, Problem::Extra, run);
        if let Err(foreign) = self.to_meant.translate(word) {
            let name = self.file.model.names.spell(foreign);
            found.reason = match lookalike(&name) {
                Some(latin) => format!("{} only looks like `{latin}`", with_code(&name)),
                None => format!("the language has no letter `{name}`"),
            };
        }
        self.keep(found);
        Ok(())
    }

    /// Takes a word of the language that an engine has rejected, or that a complete list lacks.
    fn blame_missing(&mut self, word: &[Symbol]) -> Result<(), Halt> {
        let (stating, own) = (self.expected.file, self.to_own.translate(word));
        let length = stating.model.word_length(word);
        let (test_string, reason) = match &own {
            Err(foreign) => {
                let name = stating.model.names.spell(*foreign);
                (stating.test_string(word), format!("the grammar has no terminal `{name}`"))
            }
            Ok(own) => {
                let test_string = self.file.test_string(own);
                let run = self.file.run_with(
                    &test_string,
                    self.reach.strategy,
                    &self.clock.share(AFTERTHOUGHT),
                );
                match run.verdict() {
                    VerdictKind::Accepted => return Err(Halt::Undecided),
                    VerdictKind::Rejected => (test_string, run.reason),
                    VerdictKind::Unknown => (
                        test_string,
                        format!(
                            "no derivation of a word of {} ends in it",
                            count(length, "symbol")
                        ),
                    ),
                }
            }
        };
        self.keep(Counterexample {
            word: stating.model.word_text(word),
            test_string,
            length,
            problem: Problem::Missing,
            reason,
            derivation: None,
            closest: None,
            suspects: Vec::new(),
            own: own.ok(),
        });
        Ok(())
    }

    fn keep(&mut self, found: Counterexample) {
        if self.best.as_ref().is_none_or(|(best, _)| found.length < best.length) {
            self.best = Some((found, self.clock.elapsed().saturating_mul(2) + AFTERTHOUGHT));
        }
    }
}
