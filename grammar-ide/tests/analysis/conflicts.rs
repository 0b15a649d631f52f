//! Conflicts are warnings, and the table-driven engines stay exact despite them.

use expect_test::{Expect, expect};
use grammar_ide::{Analysis, Budget, Code, Engine};

use crate::support::analyse;

#[track_caller]
fn warns(analysis: &Analysis, expected: Expect) {
    let conflicts = analysis.diagnostics().iter();
    let conflicts = conflicts.filter(|d| matches!(d.code, Code::LlConflict | Code::SlrConflict));
    let lines = conflicts.map(|d| format!("«{}» {}\n", d.span.of(analysis.text()), d.title));
    expected.assert_eq(&lines.collect::<String>());
}

fn verdicts<const N: usize>(analysis: &Analysis, engine: Engine, words: [&str; N]) -> String {
    words
        .map(|word| analysis.run(word, Some(engine), &Budget::default()).verdict().name())
        .join(" ")
}

fn cooperating(lookahead: usize, components: &[&str]) -> Analysis {
    let numbered =
        components.iter().zip(1..).map(|(rules, n)| format!("%component P{n}\n{rules}\n"));
    let head = format!("%kind cd\n%mode =2\n%leftmost\n%lookahead {lookahead}\n");
    analyse(&(head + &numbered.collect::<String>()))
}

#[test]
fn a_longer_lookahead_can_settle_a_conflict() {
    let components = ["S -> T\nT -> A B", "A -> a C\nB -> b D", "C -> A\nD -> B", "A -> a\nB -> b"];
    warns(
        &cooperating(1, &components),
        expect![[r#"
        «a C» with the lookahead `a`, the parser could run `P2` (`A -> a C`, `B -> b D`) or run `P4` (`A -> a`, `B -> b`)
        «a» with the lookahead `a`, the parser could run `P2` (`A -> a C`, `B -> b D`) or run `P4` (`A -> a`, `B -> b`)
    "#]],
    );
    warns(&cooperating(2, &components), expect![""]);
}

#[test]
fn an_ambiguous_system_warns_and_is_still_decided() {
    let cross_serial = cooperating(
        2,
        &[
            "S -> T\nT -> A B",
            "A -> a C\nB -> c D",
            "A -> C b\nB -> D d",
            "C -> A\nD -> B",
            "A -> a b\nB -> c d",
        ],
    );
    warns(
        &cross_serial,
        expect![[r#"
        «a C» with the lookahead `a a`, the parser could run `P2` (`A -> a C`, `B -> c D`) or run `P3` (`A -> C b`, `B -> D d`)
        «C b» with the lookahead `a a`, the parser could run `P2` (`A -> a C`, `B -> c D`) or run `P3` (`A -> C b`, `B -> D d`)
        «C b» with the lookahead `a b`, the parser could run `P3` (`A -> C b`, `B -> D d`) or run `P5` (`A -> a b`, `B -> c d`)
        «a b» with the lookahead `a b`, the parser could run `P3` (`A -> C b`, `B -> D d`) or run `P5` (`A -> a b`, `B -> c d`)
    "#]],
    );
    let words = ["aabbccdd", "abbcdd", "aabcdd"];
    assert_eq!(verdicts(&cross_serial, Engine::CdLl, words), "accepted accepted rejected");
}

#[test]
fn a_controlled_system_warns_of_both_kinds_of_conflict() {
    let system = analyse(
        "%kind controlled\n%control\nS -> A{t} b A{=@1} | A{=1}\n%component A\nA -> A A | a",
    );
    warns(
        &system,
        expect![[r#"
        «A{t} b A{=@1}» with the lookahead `a`, the parser could use `S -> A{t} b A{=@1}` or use `S -> A{=1}`
        «A{=1}» with the lookahead `a`, the parser could use `S -> A{t} b A{=@1}` or use `S -> A{=1}`
        «A A» with the lookahead `a`, the parser could reduce by `A -> A A` or read on in `A -> a`
        «a» with the lookahead `a`, the parser could reduce by `A -> A A` or read on in `A -> a`
    "#]],
    );
    let words = ["aabaa", "a", "aaba", "aa"];
    assert_eq!(
        verdicts(&system, Engine::ControlledLr, words),
        "accepted accepted rejected rejected"
    );
}
