//! What a caller cannot arrange: who wins, where turns end, and that things go wrong.

use fastrand::Rng;

use super::judge::judge;
use super::lane::Lane;
use super::plan::{self, Entrant};
use super::race::Race;
use super::threads;
use crate::model::{Certificate, Finding};
use crate::support::{Meter, SharedBudget};
use crate::{
    Budget, Class, Decider, Decision, Derivation, Detail, Doubt, Ending, Engine, Fault, Grammar,
    Production, Relation, Role, Rule, Symbol, System, Verdict,
};

const A: Symbol = Symbol(0);
const B: Symbol = Symbol(1);
const START: Symbol = Symbol(2);

fn decider(rules: Vec<Rule>, system: System) -> Decider {
    let roles = [[Role::Terminal; 2], [Role::Nonterminal; 2]].concat();
    Decider::new(Grammar { roles, rules, system }).unwrap()
}

fn sequential(rules: Vec<Rule>) -> Decider {
    decider(rules, System::Sequential { start: START, class: Class::ContextSensitive })
}

/// A noncontracting grammar, which is scattered for odd seeds.
fn random_grammar(seed: u64) -> Decider {
    let mut random = Rng::with_seed(seed);
    let mut part = |length: usize| {
        let left = (0..length).map(|_| Symbol(random.u32(2..4))).collect();
        let right = (0..random.usize(length..=3)).map(|_| Symbol(random.u32(..4))).collect();
        Production { left, right }
    };
    let mut rules = Vec::new();
    for size in [1, 1, 1, 1, 2, 2, 2] {
        let parts = if seed.is_multiple_of(2) {
            vec![part(size)]
        } else {
            (0..size).map(|_| part(1)).collect()
        };
        rules.push(Rule { parts, ..Rule::default() });
    }
    if seed.is_multiple_of(2) {
        sequential(rules)
    } else {
        decider(rules, System::Scattered { start: START })
    }
}

/// Runs one entrant alone, with a turn's allowance and patience for each number of a turn.
fn alone(
    decider: &Decider,
    entrant: Entrant,
    word: &[Symbol],
    turn: fn(u64) -> (u64, u64),
) -> (Verdict, usize) {
    let (shared, entrants) = (SharedBudget::new(&Budget::default()), [entrant]);
    let race = Race::new(decider, word, &shared, &entrants);
    let mut lane = Lane::new(&race, 0);
    let turns = (0..)
        .map(turn)
        .take_while(|&(allowance, patience)| !lane.take_turn(allowance, patience))
        .count();
    drop(lane);
    (race.conclude(Vec::new()).outcome.verdict, turns)
}

/// On short words the first entrant always wins, in its first turn, so no other test sees these.
#[test]
fn every_entrant_gives_the_same_verdict_however_its_turns_are_cut() {
    let (mut members, mut pauses) = (0, 0);
    for decider in (0..150).map(random_grammar) {
        let own = Engine::matching(decider.grammar()).unwrap();
        let entrants = plan::automatic(decider.grammar(), None, own, 5).pop().unwrap();
        for bits in 0..32 {
            let word = &[0, 1, 2, 3, 4].map(|place| Symbol(bits >> place & 1));
            let expected = decider.decide(word, Some(own), &Budget::default()).verdict;
            let is_member = matches!(expected, Verdict::Accepted(_));
            members += usize::from(is_member);
            for &entrant in &entrants {
                let (whole, _) = alone(&decider, entrant, word, |_| (u64::MAX, u64::MAX));
                let gives_up = entrant.engine == Engine::Dive && !is_member;
                assert_eq!(matches!(whole, Verdict::Unknown(_)), gives_up, "{whole:?}");
                assert_eq!(matches!(whole, Verdict::Accepted(_)), is_member);
                let (paused, turns) = alone(&decider, entrant, word, |_| (1, u64::MAX));
                assert_eq!(paused, whole);
                pauses += turns;
                assert_eq!(alone(&decider, entrant, word, |turn| (1, turn)).0, whole);
            }
        }
    }
    assert!(members > 80 && pauses > 50_000, "{members} members, {pauses} pauses");
}

#[test]
fn lanes_whose_threads_do_not_start_take_turns() {
    let decider = sequential(vec![
        Rule::new(vec![START], vec![A, START, B]),
        Rule::new(vec![START], vec![A, B]),
    ]);
    let (word, shared) = ([[A; 200], [B; 200]].concat(), SharedBudget::new(&Budget::default()));
    let entrants =
        plan::automatic(decider.grammar(), None, Engine::VersionedCyk, word.len()).pop().unwrap();
    let race = Race::new(&decider, &word, &shared, &entrants);
    threads::run_on(&race, race.open_places(), || std::thread::Builder::new().stack_size(1 << 60));
    let Decision { outcome, .. } = race.conclude(Vec::new());
    assert!(matches!(outcome.verdict, Verdict::Accepted(_)), "{:?}", outcome.verdict);
}

#[test]
fn opposite_proofs_leave_no_verdict_and_equal_ones_do() {
    let decider = sequential(vec![Rule::new(vec![START], vec![A])]);
    let entrants = plan::automatic(decider.grammar(), None, Engine::VersionedCyk, 1).pop().unwrap();
    let race_of = |words: [&[Symbol]; 2]| {
        let shared = SharedBudget::new(&Budget::default());
        let race = Race::new(&decider, &[A], &shared, &entrants);
        for (place, word) in words.into_iter().enumerate() {
            let verdict = decider.decide(word, None, &Budget::default()).verdict;
            race.note_turn(place, Default::default(), 1, crate::support::Progress::Answered);
            race.finish(place, super::judge::Ruling::new(verdict));
        }
        race.conclude(Vec::new())
    };
    let disputed = race_of([&[A], &[B]]);
    assert_eq!(disputed.outcome.verdict, Verdict::Unknown(Doubt::Unrefuted));
    assert_eq!(disputed.detail, Some(Detail::Disagreement));
    assert!(matches!(race_of([&[A], &[A]]).outcome.verdict, Verdict::Accepted(_)));
}

#[test]
fn a_finding_that_fails_its_check_is_no_verdict() {
    let decider = sequential(vec![Rule::new(vec![START], vec![A])]);
    let rule_on =
        |finding| judge(&decider, finding, &[A], &Meter::new(&Budget::default())).unwrap();

    let ruling = rule_on(Finding::Derived(Derivation::default()));
    assert_eq!(ruling.verdict, Verdict::Unknown(Doubt::Unverified(Fault::WrongWord)));
    assert_eq!(ruling.ending(), Ending::FailedCheck);

    let no_a = Certificate::Counts { weights: vec![1, 0, 0, 0], relation: Relation::Equal };
    let ruling = rule_on(Finding::Certified(no_a));
    assert_eq!(ruling.verdict, Verdict::Unknown(Doubt::Unrefuted));
    assert_eq!(
        (ruling.ending(), ruling.detail),
        (Ending::FailedCheck, Some(Detail::FalseCertificate))
    );
}
