//! Running out is never a rejection.

use std::time::Duration;

use grammar_engines::{
    Budget, Call, Cancel, CdMode, CdSystem, Comparison, Count, Decider, Doubt, Engine, Exhausted,
    Grammar, MultiMode, MultiSystem, Sync, System, Unmatched, Verdict,
};

use crate::sketch::{
    MARKER, grammar, in_groups, l_system, rules, scattered, sequential, symbol, symbols,
};

/// Grammars that have `aaaaaa`, for every engine.
pub(crate) fn grammars() -> Vec<Grammar> {
    let syncs = vec![Sync::Nonterminals(symbols("ST"))];
    let multi =
        MultiSystem { starts: symbols("ST"), separator: MARKER, syncs, mode: MultiMode::First };
    let mode = CdMode::Counted(Comparison::Exactly, 2);
    let cooperating =
        CdSystem { start: symbol('S'), components: 1, mode, leftmost: true, lookahead: Some(2) };
    let mut controlled = in_groups(&["S>A", "A>AA A>a"]);
    controlled[0].calls =
        vec![Call { position: 0, bound: Some((Comparison::AtLeast, Count::Number(3))) }];
    vec![
        sequential(rules("S>SS S>a")),
        sequential(rules("S>SA S>a aA>aa")),
        scattered(rules("S>AA A>aA,A>aA A>a,A>a")),
        l_system(rules("S>SS S>a"), "S", Unmatched::Keep),
        grammar(in_groups(&["S>aS S>a", "T>TT T>b T>T"]), System::Multigenerative(multi)),
        grammar(rules("S>aS S>a"), System::Cooperating(cooperating)),
        grammar(controlled, System::Controlled { starts: symbols("SA") }),
    ]
}

fn each_verdict(budget: &Budget, check: impl Fn(Engine, Verdict)) {
    for &engine in Engine::ALL {
        let applicable: Vec<_> = grammars().into_iter().filter(|g| engine.applies_to(g)).collect();
        assert!(!applicable.is_empty(), "no grammar for {engine:?}");
        for grammar in applicable {
            let decider = Decider::new(grammar).unwrap();
            check(engine, decider.decide(&symbols("aaaaaa"), Some(engine), budget).verdict);
        }
    }
}

#[test]
fn each_exhausted_budget_is_named() {
    let cancel = Cancel::default();
    cancel.cancel();
    for (budget, exhausted) in [
        (Budget { time: Duration::ZERO, ..Budget::default() }, Exhausted::Time),
        (Budget { memory: 0, ..Budget::default() }, Exhausted::Memory),
        (Budget { cancel, ..Budget::default() }, Exhausted::Cancelled),
    ] {
        each_verdict(&budget, |engine, verdict| {
            assert_eq!(verdict, Verdict::Unknown(Doubt::Exhausted(exhausted)), "{engine:?}");
        });
    }
}

#[test]
fn no_amount_of_memory_turns_a_member_into_a_rejection() {
    for memory in (0..20_000).step_by(137) {
        each_verdict(&Budget { memory, ..Budget::default() }, |engine, verdict| {
            let fair = matches!(
                verdict,
                Verdict::Accepted(_) | Verdict::Unknown(Doubt::Exhausted(_) | Doubt::Unrefuted)
            );
            assert!(fair, "{engine:?} with {memory} bytes: {verdict:?}");
        });
    }
}

#[test]
fn an_engine_refuses_a_grammar_of_another_kind() {
    let decider = Decider::new(sequential(rules("S>AB AB>ab"))).unwrap();
    let outcome = decider.decide(&symbols("ab"), Some(Engine::Cyk), &Budget::default());
    assert_eq!(outcome.verdict, Verdict::Unknown(Doubt::NotApplicable(Engine::Cyk)));
}

#[test]
fn a_malformed_grammar_is_refused() {
    assert!(Decider::new(scattered(rules("S>AB AB>ab"))).is_err());
    assert!(Decider::new(sequential(rules(">a"))).is_err());
}
