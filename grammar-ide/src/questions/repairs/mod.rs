//! Repairs of one small edit. Candidates are screened on the words that are known to matter; the
//! text of one that passes is read again and verified, and each failure adds a word to the screen.

mod candidates;
mod changes;
mod lost_rules;
mod screen;
mod trial;

use std::sync::OnceLock;
use std::time::Duration;

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Decider, Strategy};

use super::comparer;
use super::kept_verification::kept_verification;
use crate::document::Document;
use crate::document::runs::VerdictKind;
use crate::model::Dictionary;
use crate::questions::comparer::{Counterexample, Limits, Problem, Reference, Source, is_derived};
use crate::statement::Clock;
use crate::text::Fix;
use candidates::candidates;
use changes::Change;
use screen::{Demands, Prospect, screen, screen_by_listing};
use trial::Rank;

const MOST_REPAIRS: usize = 3;
/// A budget for repairs that finds nearly all, and that a person will wait for.
pub const REPAIR_TIME: Duration = Duration::from_millis(1700);
/// For what is good to know, but not needed.
const MOMENT: Duration = Duration::from_millis(30);
/// The screen holds the language's words up to this length,
const LONGEST_LISTED: usize = 16;
/// or this number.
const MOST_LISTED: usize = 2000;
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
    Language(&'a Reference<'a>, &'a [Word]),
    /// The file's own.
    Tests,
}

struct Mender<'a> {
    file: &'a Document,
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

#[derive(Default)]
struct KeptRepairs(OnceLock<Vec<Fix>>);

pub(crate) fn repairs_for_statement(
    file: &Document,
    found: &Counterexample,
    budget: &Budget,
) -> Vec<Fix> {
    let Ok(statement) = file.statement() else { return Vec::new() };
    let reference = Reference::new(file, Source::Statement(statement), budget);
    let tested: Vec<Word> = file.test_words().into_iter().map(|(word, _)| word).collect();
    repairs_for(file, Goal::Language(&reference, &tested), found, budget)
}

pub(crate) fn repairs_for_test(file: &Document, failed: &str, budget: &Budget) -> Vec<Fix> {
    let strategy = Strategy::default().on_one_thread();
    let run = file.run_with(failed, strategy, budget);
    let problem = match run.verdict() {
        VerdictKind::Accepted => Problem::Extra,
        VerdictKind::Rejected => Problem::Missing,
        VerdictKind::Unknown => return Vec::new(),
    };
    let found = Counterexample::of_run(file, failed, problem, run);
    match file.statement() {
        Ok(_) => {
            match comparer::verify(file, &Limits::brief(&[(12, 200)]), budget)
                .map(|it| it.counterexample)
            {
                Ok(shortest) => repairs_for_statement(file, &shortest.unwrap_or(found), budget),
                Err(_) => Vec::new(),
            }
        }
        Err(_) => repairs_for(file, Goal::Tests, &found, budget),
    }
}

/// The repairs for the remembered difference or failed tests. They are looked for only once.
pub(crate) fn remembered_repairs<'a>(file: &'a Document, budget: &Budget) -> &'a [Fix] {
    let verification = kept_verification(file);
    let mut failed = file
        .tests()
        .iter()
        .filter(|test| file.remembered(&test.word).is_some_and(|run| test.is_failed_by(&run)));
    let repairs = match (
        file.kept_with_version.of::<KeptRepairs>().0.get(),
        verification.as_ref().and_then(|it| it.counterexample.as_ref()),
    ) {
        (Some(known), _) => return known,
        (None, Some(found)) => repairs_for_statement(file, found, budget),
        (None, None) if let Some(test) = failed.next() => {
            repairs_for_test(file, &test.word, budget)
        }
        (None, None) => return &[],
    };
    if budget.cancel.is_cancelled() {
        &[]
    } else {
        file.kept_with_version.of::<KeptRepairs>().0.get_or_init(|| repairs)
    }
}

pub(super) fn repairs_for(
    file: &Document,
    goal: Goal,
    found: &Counterexample,
    budget: &Budget,
) -> Vec<Fix> {
    // No edit brings in a terminal that the file never names.
    let Some(word) = &found.own else { return Vec::new() };
    let clock = Clock::new(budget);
    let (demands, repairs, unsettled) = Default::default();
    let mut mender = Mender {
        file,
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
    mender.search(candidates(&file.model, word, found));
    mender.found.sort_by_key(|&(_, rank)| rank);
    let must_widen = mender.found.first().is_some_and(|(_, best)| best.widens);
    mender.found.retain(|(_, rank)| must_widen || !rank.widens);
    mender.found.into_iter().map(|(fix, _)| fix).collect()
}

impl Mender<'_> {
    fn demand_first_words(&mut self) {
        let Goal::Language(reference, _) = self.goal else {
            for (word, is_member) in self.file.test_words() {
                is_member.into_iter().for_each(|is_member| self.demand(word.clone(), is_member));
            }
            return;
        };
        let to_own = Dictionary::new(&reference.file.model, &self.file.model);
        let mut lengths = reference.lengths(&self.clock.share(MOMENT));
        while self.demands.listed <= LONGEST_LISTED
            && let Ok(words) = lengths.words(self.demands.listed)
            && self.demands.allowed.len() + words.len() <= MOST_LISTED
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
                let prospect = self.prospect(change, forms);
                if prospect == Prospect::Promising
                    && let Some(fix) = change.fix(self.file)
                {
                    self.verify(fix, self.time / 40);
                }
                prospect == Prospect::Open
            });
            if forms > FEW_FORMS {
                for fix in std::mem::take(&mut self.unsettled).into_iter().take(MOST_REPAIRS) {
                    self.verify(fix, self.time / 8);
                }
                self.unsettled.clear();
            }
        }
    }

    fn prospect(&self, change: &Change, forms: usize) -> Prospect {
        let grammar = change.applied(&self.file.model);
        let is_chomsky = self.file.model.kind.is_chomsky();
        // Erasing rules leave many useless forms, which the engines know to pass over.
        if is_chomsky && (forms <= FEW_FORMS || grammar.contracting_rules().next().is_none()) {
            return screen(&grammar, &self.demands, forms);
        }
        let Ok(decider) = Decider::new(grammar) else { return Prospect::Wrong };
        let budget = self.clock.share(Duration::from_micros(forms as u64 / 2 + 200));
        if is_chomsky {
            return screen_by_listing(&decider, &self.demands, &budget);
        }
        let (members, others) = (self.demands.members.iter().rev(), self.demands.others.iter());
        for (word, is_member) in others.map(|it| (it, false)).chain(members.map(|it| (it, true))) {
            match is_derived(&decider, word, Strategy::default().on_one_thread(), &budget) {
                Ok(is_derived) if is_derived == is_member => {}
                Ok(_) => return Prospect::Wrong,
                Err(_) => return Prospect::Open,
            }
        }
        Prospect::Promising
    }
}
