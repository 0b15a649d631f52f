//! Threads and turns give the same verdicts, and a decision tells its course.

use std::thread;
use std::time::Duration;

use grammar_engines::{
    Budget, Decider, Decision, Ending, Engine, Exhausted, Grammar, Strategy, Unmatched, Verdict,
};

use crate::sketch::{in_groups, l_system, rules, scattered, sequential, symbols};

const PATIENT: Duration = Duration::MAX;

fn textbook() -> Grammar {
    sequential(rules("S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc"))
}

fn two_limited() -> Grammar {
    scattered(rules("S>ABC A>aA,B>bB,C>cC A>a,B>b,C>c"))
}

fn abc(n: usize) -> String {
    ["a", "b", "c"].map(|letter| letter.repeat(n)).concat()
}

fn decide(grammar: &Grammar, word: &str, strategy: Strategy, memory: usize) -> Decision {
    let budget = Budget { time: PATIENT, memory, ..Budget::default() };
    Decider::new(grammar.clone()).unwrap().decide_with(&symbols(word), strategy, &budget)
}

fn in_turns(grammar: &Grammar, word: &str) -> Decision {
    decide(grammar, word, Strategy::default().on_one_thread(), 1 << 30)
}

fn is_member(decision: &Decision) -> Option<bool> {
    match decision.outcome.verdict {
        Verdict::Accepted(_) => Some(true),
        Verdict::Rejected(_) => Some(false),
        Verdict::Unknown(_) => None,
    }
}

#[test]
fn threads_and_turns_agree_on_long_races() {
    let copy = sequential(rules("S>aAS S>bBS S>T Aa>aA Ab>bA Ba>aB Bb>bB AT>Ta BT>Tb T>c"));
    let half = "abbabaababbbabaaabab";
    let tables = l_system(in_groups(&["S>SS", "S>SSS", "S>a"]), "S", Unmatched::Block);
    for (grammar, word, expected) in [
        (&textbook(), abc(300), true),
        (&two_limited(), abc(100), true),
        (&two_limited(), abc(100).replace("bc", "cb"), false),
        (&copy, format!("{half}c{half}"), true),
        (&copy, format!("{half}c{}ba", &half[..18]), false),
        (&tables, "a".repeat(216), true),
        (&tables, "a".repeat(215), false),
    ] {
        let turns = in_turns(grammar, &word);
        let threads = decide(grammar, &word, Strategy::default(), 1 << 30);
        assert_eq!([&turns, &threads].map(is_member), [Some(expected); 2], "{word}");
    }
}

#[test]
fn a_race_with_little_memory_is_won_if_one_engine_could_win_alone() {
    let (grammar, word) = (textbook(), abc(40));
    let mut verdicts = Vec::new();
    for memory in (14..23).map(|power| 1 << power) {
        let alone = Strategy::new(Some(Engine::Search)).on_one_thread();
        let [alone, turns, threads] =
            [alone, Strategy::default().on_one_thread(), Strategy::default()]
                .map(|strategy| is_member(&decide(&grammar, &word, strategy, memory)));
        assert_eq!([turns, threads], [alone; 2], "{memory} bytes");
        verdicts.push(alone);
    }
    assert!(verdicts.contains(&None) && verdicts.contains(&Some(true)), "{verdicts:?}");
}

#[test]
fn turns_take_the_same_course_every_time() {
    let course = || {
        let attempts = in_turns(&textbook(), &abc(100)).attempts.into_iter();
        attempts.map(|run| (run.engine, run.is_mirrored, run.work, run.ending)).collect::<Vec<_>>()
    };
    assert_eq!(course(), course());
}

#[test]
fn a_decision_tells_who_ran_and_why_each_stopped() {
    let decision = in_turns(&textbook(), &abc(100));
    let mut course: Vec<_> = decision.attempts.iter().map(|run| (run.engine, run.ending)).collect();
    // Either end may win.
    course[4..6].sort_by_key(|&(_, ending)| ending == Ending::Beaten);
    assert_eq!(
        course,
        [
            (Engine::Counting, Ending::Inconclusive),
            (Engine::VersionedCyk, Ending::Beaten),
            (Engine::Saturation, Ending::Beaten),
            (Engine::Saturation, Ending::Beaten),
            (Engine::Search, Ending::Accepted),
            (Engine::Search, Ending::Beaten),
            (Engine::Dive, Ending::Beaten),
            (Engine::Dive, Ending::Beaten),
        ]
    );
    assert_eq!((decision.outcome.engine, decision.is_checked), (Some(Engine::Search), true));

    let starved = decide(&textbook(), &abc(100), Strategy::default(), 0);
    assert_eq!(starved.attempts.len(), 8);
    assert!(starved.attempts.iter().all(|run| run.ending == Ending::Exhausted(Exhausted::Memory)));
}

#[test]
fn the_losing_direction_gets_little_work() {
    let strategy = Strategy::new(Some(Engine::Saturation)).on_one_thread();
    let attempts = decide(&textbook(), &abc(300), strategy, 1 << 30).attempts;
    let work = |ending| attempts.iter().find(|run| run.ending == ending).unwrap().work;
    assert!(work(Ending::Beaten) * 3 < work(Ending::Accepted), "{attempts:?}");
}

/// A word of thousands of symbols would overflow this stack at a few dozen bytes for each.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn saturation_carries_a_symbol_along_a_long_word_on_a_small_stack() {
    on_a_small_stack(|| {
        let run = "a".repeat(5000);
        for (grammar, word) in [
            (sequential(rules("S>AX A>aA A>a aX>Xa X>b")), format!("b{run}")),
            (scattered(rules("S>AC C>aC C>B A>c,B>b")), format!("c{run}b")),
        ] {
            let strategy = Strategy::new(Some(Engine::Saturation)).on_one_thread();
            assert_eq!(is_member(&decide(&grammar, &word, strategy, 1 << 30)), Some(true));
        }
    });
}

#[test]
fn every_engine_takes_a_long_word_on_a_small_stack() {
    on_a_small_stack(|| {
        // The cubic engines need not finish.
        let budget = Budget { time: Duration::from_millis(200), ..Budget::default() };
        for grammar in crate::budgets::grammars() {
            let decider = Decider::new(grammar.clone()).unwrap();
            for &engine in Engine::ALL.iter().filter(|engine| engine.applies_to(&grammar)) {
                let strategy = Strategy::new(Some(engine)).on_one_thread();
                let decision = decider.decide_with(&symbols(&"a".repeat(3000)), strategy, &budget);
                assert_ne!(is_member(&decision), Some(false), "{engine:?}");
            }
        }
    });
}
