//! Repairs of one small edit. Candidates are screened on the words that are known to matter; the
//! text of one that passes is read again and verified, and each failure adds a word to the screen.

mod changes;
mod lost_rules;
mod screen;

use std::time::Duration;

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Decider, Rule, RuleId, Strategy, Symbol};
use rustc_hash::FxHashSet;

use super::clock::Clock;
use super::expected::{Dictionary, Expected, Source, is_derived};
use super::verify::Comparison;
use super::{Counterexample, Problem, Reach};
use crate::analysis::Analysis;
use crate::diagnostics::{Code, Edit, Fix, Severity};
use crate::kind::Kind;
use crate::sorting::Arrange;
use crate::testing::VerdictKind;
use changes::{Change, changes_of};
use lost_rules::{Gap, short_rules};
use screen::{Demands, Outlook, screen, screen_by_listing};

const MOST_REPAIRS: usize = 3;
/// A budget for repairs that finds nearly all, and that a person will wait for.
pub const REPAIR_TIME: Duration = Duration::from_millis(1700);
/// For the lengths beyond those that a repair must settle: up to twice the counterexample's, and far.
const FURTHER: [Duration; 2] = [Duration::from_millis(140), Duration::from_millis(30)];
/// After the first repair, for others.
const AFTERTHOUGHT: Duration = Duration::from_millis(300);
/// The edits of a large grammar are never all tried, so they are not all made.
const MOST_CHANGES: usize = 30_000;
/// The screen holds the language's words up to this length, or this number.
const LISTED: (usize, usize) = (16, 2000);
/// A longer word is left to the verification.
const LONGEST_SCREENED: usize = 20;

/// The most forms that are looked at without the engines, if some rule erases.
const FEW_FORMS: usize = 400;

/// Which candidates are screened with how many forms: edits of the rules, rules that close the
/// gap to a missing word, and any short rules. The last number is how many, the likeliest first.
const PASSES: [(usize, usize, usize); 13] = [
    (0, 40, usize::MAX),
    (1, 40, usize::MAX),
    (0, 400, usize::MAX),
    (1, 400, 500),
    (0, 3000, 150),
    (1, 3000, 100),
    (2, 40, usize::MAX),
    (2, 3000, 60),
    (0, 3000, usize::MAX),
    (1, 400, usize::MAX),
    (2, 400, usize::MAX),
    (0, 40_000, usize::MAX),
    (2, 3000, usize::MAX),
];

/// What a repaired grammar must meet.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// With the words of the tests, in its symbols.
    Language(&'a Expected<'a>, &'a [Word]),
    /// The file's own.
    Tests,
}

/// The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// It takes the grammar out of its Chomsky class.
    widens: bool,
    warnings: usize,
    is_unproved: bool,
    /// In which it derives the word that was missing.
    steps: usize,
}

struct Mender<'a> {
    file: &'a Analysis,
    goal: Goal<'a>,
    counterexample: &'a Counterexample,
    /// The whole budget's.
    time: Duration,
    clock: Clock,
    demands: Demands,
    found: Vec<(Fix, Rank)>,
    /// Those that a short verification has left open.
    unsettled: Vec<Fix>,
}

impl Analysis {
    /// Up to three edits of one symbol or rule, best first, after each of which no difference from
    /// the `%language` is found, up to a length well past the counterexample.
    pub fn repairs(&self, found: &Counterexample, budget: &Budget) -> Vec<Fix> {
        let Ok(statement) = self.statement() else { return Vec::new() };
        let expected = Expected::new(self, Source::Statement(statement), budget);
        let tested: Vec<Word> = self.test_words().into_iter().map(|(word, _)| word).collect();
        self.repairs_for(Goal::Language(&expected, &tested), found, budget)
    }

    /// As [`Analysis::repairs`], after each of which every test passes. `failed` is the string of a
    /// test that fails now. If the file states its language, that must hold too.
    pub fn repairs_for_test(&self, failed: &str, budget: &Budget) -> Vec<Fix> {
        let strategy = Strategy::default().on_one_thread();
        let run = self.run_with(failed, strategy, budget);
        let problem = match run.verdict() {
            VerdictKind::Accepted => Problem::Extra,
            VerdictKind::Rejected => Problem::Missing,
            VerdictKind::Unknown => return Vec::new(),
        };
        let found = Counterexample::of_run(self, failed, problem, run);
        match self.statement() {
            Ok(_) => {
                match self.verify(&Reach::brief(&[(12, 200)]), budget).map(|it| it.counterexample) {
                    Ok(shortest) => self.repairs(&shortest.unwrap_or(found), budget),
                    Err(_) => Vec::new(),
                }
            }
            Err(_) => self.repairs_for(Goal::Tests, &found, budget),
        }
    }

    /// The repairs for the remembered difference or failed tests. They are looked for only once.
    pub(crate) fn remembered_repairs(&self, budget: &Budget) -> &[Fix] {
        let verification = self.verification();
        let mut failed = self
            .tests()
            .iter()
            .filter(|test| self.remembered(&test.word).is_some_and(|run| test.is_failed_by(&run)));
        let repairs = match (
            self.findings.repairs.get(),
            verification.as_ref().and_then(|it| it.counterexample.as_ref()),
        ) {
            (Some(known), _) => return known,
            (None, Some(found)) => self.repairs(found, budget),
            (None, None) if let Some(test) = failed.next() => {
                self.repairs_for_test(&test.word, budget)
            }
            (None, None) => return &[],
        };
        if budget.cancel.is_cancelled() {
            &[]
        } else {
            self.findings.repairs.get_or_init(|| repairs)
        }
    }

    pub(super) fn repairs_for(
        &self,
        goal: Goal,
        found: &Counterexample,
        budget: &Budget,
    ) -> Vec<Fix> {
        // No edit brings in a terminal that the file never names.
        let Some(word) = &found.own else { return Vec::new() };
        let clock = Clock::new(budget);
        let (demands, repairs, unsettled) = Default::default();
        let mut mender = Mender {
            file: self,
            goal,
            counterexample: found,
            time: budget.time,
            clock,
            demands,
            found: repairs,
            unsettled,
        };
        mender.demand_first_words();
        mender.demand(word.clone(), found.problem == Problem::Missing);
        mender.search(mender.candidates(word, found));
        mender.found.arrange_by_key(|&(_, rank)| rank);
        let must_widen = mender.found.first().is_some_and(|(_, best)| best.widens);
        mender.found.retain(|(_, rank)| must_widen || !rank.widens);
        mender.found.into_iter().map(|(fix, _)| fix).collect()
    }
}

impl Mender<'_> {
    fn demand_first_words(&mut self) {
        let Goal::Language(expected, _) = self.goal else {
            for (word, is_member) in self.file.test_words() {
                is_member.into_iter().for_each(|is_member| self.demand(word.clone(), is_member));
            }
            return;
        };
        let (to_own, budget) = (
            Dictionary::new(&expected.file.model, &self.file.model),
            Clock::new(&self.clock.share(FURTHER[1])),
        );
        while self.demands.listed <= LISTED.0
            && let Ok(words) = expected.words(self.demands.listed, &budget.rest())
            && self.demands.allowed.len() + words.len() <= LISTED.1
        {
            let words: Vec<Word> =
                words.iter().filter_map(|word| to_own.translate(word).ok()).collect();
            if self.demands.members.is_empty() || self.demands.listed <= self.counterexample.length
            {
                words.iter().take(4).for_each(|word| self.demand(word.clone(), true));
            }
            self.demands.allowed.extend(words);
            self.demands.listed += 1;
        }
    }

    fn demand(&mut self, word: Word, is_member: bool) {
        let members = &mut self.demands.members;
        match is_member {
            _ if word.len() > LONGEST_SCREENED || members.contains(&word) => {}
            true => members.insert(members.partition_point(|it| it.len() <= word.len()), word),
            false => drop(self.demands.others.insert(word)),
        }
    }

    fn candidates(&self, word: &Word, found: &Counterexample) -> [Vec<Change>; 3] {
        let (model, grammar) = (&self.file.model, &self.file.model.grammar);
        let symbols: Vec<Symbol> = grammar
            .symbols()
            .filter(|&it| grammar.is_terminal(it) || grammar.is_nonterminal(it))
            .collect();
        // An extra word stays as long as the rules of its derivation do.
        let used: Option<FxHashSet<RuleId>> =
            found.derivation.as_ref().map(|it| it.rewrites().iter().map(|it| it.rule).collect());
        let is_monotone = !model.kind.is_l_system() && !model.kind.has_components();
        let rules = grammar.numbered_rules().map(|(id, _)| id);
        let rules =
            rules.filter(|id| !is_monotone || used.as_ref().is_none_or(|used| used.contains(id)));
        let mut seen = FxHashSet::default();
        let edits = rules.flat_map(|id| changes_of(model, id, &symbols)).take(MOST_CHANGES);
        let mut edits: Vec<Change> = edits.filter(|change| seen.insert(change.clone())).collect();
        edits.arrange_by_key(|change| change.rarity(model));
        let added = |rules: Vec<Rule>| rules.into_iter().map(Change::Add).collect::<Vec<_>>();
        if found.problem == Problem::Extra && is_monotone {
            return [edits, Vec::new(), Vec::new()];
        }
        if !model.kind.is_chomsky() || word.len() > LONGEST_SCREENED {
            let lefts = symbols
                .chunks(1)
                .filter(|it| model.kind.is_l_system() || grammar.is_nonterminal(it[0]));
            let rules = short_rules(&lefts.collect::<Vec<_>>(), &symbols);
            let in_groups = rules.iter().flat_map(|rule| {
                (0..model.groups.len()).map(|group| Rule { group, ..rule.clone() })
            });
            return [edits, Vec::new(), added(in_groups.take(MOST_CHANGES).collect())];
        }
        edits.retain(|change| !matches!(change, Change::Drop(_)));
        let gap = Gap::new(grammar, word);
        let bridges = added(gap.bridges());
        let known: FxHashSet<&Change> = bridges.iter().collect();
        let mut guesses = added(short_rules(&Vec::from_iter(gap.lefts(2)), &symbols));
        guesses.retain(|change| !known.contains(change));
        [edits, bridges, guesses]
    }

    fn is_over(&self) -> bool {
        self.found.len() == MOST_REPAIRS || self.clock.check().is_err()
    }

    fn search(&mut self, candidates: [Vec<Change>; 3]) {
        // With the most forms that each has been screened with.
        let mut candidates =
            candidates.map(|all| Vec::from_iter(all.into_iter().map(|it| (it, 0))));
        for (group, forms, mut left) in PASSES {
            candidates[group].retain_mut(|(change, screened)| {
                if left == 0 || *screened >= forms || self.is_over() {
                    return true;
                }
                (left, *screened) = (left - 1, forms);
                let outlook = self.outlook(change, forms);
                if outlook == Outlook::Promising
                    && let Some(fix) = change.fix(self.file)
                {
                    self.verify(fix, self.time / 40);
                }
                outlook == Outlook::Open
            });
            if forms > FEW_FORMS {
                for fix in std::mem::take(&mut self.unsettled).into_iter().take(MOST_REPAIRS) {
                    self.verify(fix, self.time / 8);
                }
                self.unsettled.clear();
            }
        }
    }

    fn outlook(&self, change: &Change, forms: usize) -> Outlook {
        let grammar = change.applied(&self.file.model);
        let is_chomsky = self.file.model.kind.is_chomsky();
        // Erasing rules leave many useless forms, which the engines know to pass over.
        if is_chomsky && (forms <= FEW_FORMS || grammar.contracting_rules().next().is_none()) {
            return screen(&grammar, &self.demands, forms);
        }
        let Ok(decider) = Decider::new(grammar) else { return Outlook::Wrong };
        let budget = self.clock.share(Duration::from_micros(forms as u64 / 2 + 200));
        if is_chomsky {
            return screen_by_listing(&decider, &self.demands, &budget);
        }
        let (members, others) = (self.demands.members.iter().rev(), self.demands.others.iter());
        for (word, is_member) in others.map(|it| (it, false)).chain(members.map(|it| (it, true))) {
            match is_derived(&decider, word, Strategy::default().on_one_thread(), &budget) {
                Ok(is_derived) if is_derived == is_member => {}
                Ok(_) => return Outlook::Wrong,
                Err(_) => return Outlook::Open,
            }
        }
        Outlook::Promising
    }

    /// `time` is for the lengths or tests that must be settled.
    fn verify(&mut self, fix: Fix, time: Duration) {
        let errors = |file: &Analysis| {
            let found = file.diagnostics().iter();
            found
                .filter(|it| it.severity() == Severity::Error && it.code != Code::InvalidLanguage)
                .count()
        };
        let mended = Analysis::new(Edit::apply_all(self.file.text(), &fix.edits));
        if self.is_over()
            || errors(&mended) > errors(self.file)
            || self.file.statement().is_ok() && mended.statement().is_err()
        {
            return;
        }
        match self.check(&mended, time) {
            Check::Passed { is_proved } => {
                if self.found.is_empty() {
                    self.clock = Clock::new(&self.clock.share(AFTERTHOUGHT));
                }
                let strategy = Strategy::default().on_one_thread();
                let run = mended.run_with(
                    &self.counterexample.test_string,
                    strategy,
                    &self.clock.share(FURTHER[1]),
                );
                let steps = run.derivation.map_or(usize::MAX, |it| it.rewrites().len());
                let widens = mended.model.kind != self.file.model.kind
                    && (self.file.model.kind == Kind::ContextFree
                        || mended.model.kind == Kind::Unrestricted);
                self.found.push((
                    fix,
                    Rank {
                        widens,
                        warnings: mended.diagnostics().len(),
                        is_unproved: !is_proved,
                        steps,
                    },
                ));
            }
            Check::Failed(word, is_member) => {
                let own = word.and_then(|it| {
                    Dictionary::new(&mended.model, &self.file.model).translate(&it).ok()
                });
                own.into_iter().for_each(|word| self.demand(word, is_member));
            }
            Check::Open => self.unsettled.push(fix),
        }
    }

    fn check(&self, mended: &Analysis, time: Duration) -> Check {
        let Goal::Language(expected, tested) = self.goal else {
            let (clock, strategy) =
                (Clock::new(&self.clock.share(time)), Strategy::default().on_one_thread());
            let mut tests: Vec<_> =
                mended.tests().iter().filter(|test| test.expected.is_some()).collect();
            tests.arrange_by_key(|test| test.word.len());
            for test in tests {
                match mended.run_with(&test.word, strategy, &clock.rest()) {
                    run if test.is_failed_by(&run) => {
                        let is_member = run.verdict() == VerdictKind::Rejected;
                        return Check::Failed(run.word, is_member);
                    }
                    run if run.verdict() == VerdictKind::Unknown => return Check::Open,
                    _ => {}
                }
            }
            return Check::Passed { is_proved: false };
        };
        // Length 12 has too many words in a dense language.
        let required = (self.counterexample.length + 3)
            .max(self.demands.listed.saturating_sub(1).clamp(9, 12));
        let run = |required, spare, time| {
            let (reach, budget) =
                (Reach::new(required, spare).on_one_thread(), self.clock.share(time));
            Comparison::new(mended, expected, &reach, &budget).ok().map(|mut it| it.run(tested))
        };
        let further = vec![
            ((2 * self.counterexample.length).max(14), FURTHER[0]),
            (4 * required + 30, FURTHER[1]),
        ];
        let first = run(required, Vec::new(), time);
        let last = match &first {
            Some(found) if found.holds() => run(required, further, FURTHER[0]),
            _ => None,
        };
        // A further repair is not worth a check that was cut short.
        let is_hurried = self.clock.check().is_err() && !self.found.is_empty();
        let is_settled = !is_hurried && first.as_ref().is_some_and(|found| found.holds());
        let is_proved = first.iter().chain(&last).any(|found| found.no_extra_words);
        match first.into_iter().chain(last).find_map(|found| found.counterexample) {
            Some(found) => Check::Failed(found.own, found.problem == Problem::Missing),
            None if is_settled => Check::Passed { is_proved },
            None => Check::Open,
        }
    }
}

enum Check {
    Passed {
        is_proved: bool,
    },
    /// On this word, in the mended file's symbols, and whether it is a member.
    Failed(Option<Word>, bool),
    Open,
}
