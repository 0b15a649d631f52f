//! Every normal form against every shape of rule.

use crate::support::{analyse, findings};

/// Whether the last line of a text has a `form-` error.
fn last_line_breaks(text: &str) -> bool {
    let analysis = analyse(text);
    let last_line = text.rfind('\n').unwrap();
    analysis
        .diagnostics()
        .iter()
        .any(|d| d.code.name().starts_with("form-") && d.span.start > last_line)
}

#[track_caller]
fn allows_exactly(header: &str, shapes: &[&str], allowed: &str) {
    let fits = |shape: &&str| !last_line_breaks(&format!("{header}\n%start S\n{shape}"));
    assert_eq!(
        shapes.iter().copied().filter(fits).collect::<Vec<_>>().join("; "),
        allowed,
        "{header}"
    );
}

#[test]
fn sequential_forms() {
    let shapes = [
        "S -> ε",
        "A -> ε",
        "A -> a",
        "A -> B",
        "A -> B C",
        "A -> S S",
        "A -> a B",
        "A -> B a",
        "A -> a a",
        "A -> B C D",
        "A -> a B C",
        "A B -> C D",
        "A B -> A C",
        "A B -> C B",
        "A B -> A a",
        "a B -> a C",
        "A B -> C",
        "A B -> C D E",
        "A B C -> C B A",
    ];
    let chomsky = "S -> ε; A -> a; A -> B C; A -> S S";
    let with_unit = "S -> ε; A -> a; A -> B; A -> B C; A -> S S";
    let pairs = "A B -> C D; A B -> A C; A B -> C B";
    for (header, allowed) in [
        ("%form chomsky", chomsky),
        ("%form chomsky-strict", "S -> ε; A -> a; A -> B C"),
        ("%form weak-chomsky", "S -> ε; A -> ε; A -> a; A -> B; A -> B C; A -> S S; A -> B C D"),
        ("%form greibach", "S -> ε; A -> a; A -> a B; A -> a B C"),
        ("%form kuroda", &format!("{chomsky}; {pairs}")),
        ("%form kuroda-unit", &format!("{with_unit}; {pairs}")),
        ("%form penttonen", &format!("{chomsky}; A B -> A C")),
        ("%form penttonen-unit", &format!("{with_unit}; A B -> A C")),
        (
            "%form kuroda\n%kind unrestricted",
            &format!("S -> ε; A -> ε; A -> a; A -> B C; A -> S S; {pairs}"),
        ),
    ] {
        allows_exactly(header, &shapes, allowed);
    }
}

#[test]
fn two_limited_form() {
    let shapes = [
        "S -> A B",
        "S -> a",
        "S -> A B C",
        "S -> S A",
        "S -> ε",
        "A -> a",
        "(A, B) -> (a A, b)",
        "(A, B) -> (a, ε)",
        "(A, B) -> (a, S)",
        "(A, B) -> (a b c, a)",
        "(A, B, C) -> (a, b, c)",
    ];
    allows_exactly("%form 2-limited", &shapes, "S -> A B; S -> a; (A, B) -> (a A, b)");
}

#[test]
fn parallel_forms() {
    let shapes = [
        "A -> B C",
        "A -> B",
        "A -> a",
        "a -> A",
        "A -> ε",
        "a < A -> B",
        "a -> a",
        "a -> ε",
        "a -> A B",
        "A -> a B",
        "A -> B C D",
    ];
    let common = "A -> B C; A -> B; A -> a; a -> A";
    allows_exactly("%form ep0l", &shapes, common);
    allows_exactly("%form e0l", &shapes, &format!("{common}; A -> ε"));
    allows_exactly("%form epil", &shapes, &format!("{common}; a < A -> B"));
    allows_exactly("%form eil", &shapes, &format!("{common}; A -> ε; a < A -> B"));
}

#[test]
fn the_error_sits_on_the_alternative() {
    let text = "%form chomsky\nS -> S S | a S\n  | a | S |";
    assert_eq!(findings(text), ["form-terminal «a S»", "form-unit «S»", "form-empty «|»"]);
    assert!(analyse(text).is_runnable());
    assert_eq!(
        findings("%kind matrix\n%form chomsky\n[S -> S S, S -> a a]"),
        ["form-terminal «S -> a a»"]
    );
    assert_eq!(
        findings("%form ep0l\nS -> A B\nA -> a\nB -> b"),
        ["form-implied-rule «%form ep0l»"]
    );
}

#[test]
fn only_a_related_form_is_suggested() {
    let message = analyse("%form kuroda\nS -> a S S | a").diagnostics()[0].message();
    assert!(message.contains("No variant of this form allows it."), "{message}");
}

#[test]
fn the_message_teaches() {
    let analysis = analyse("%form penttonen\nS -> A B | a\nA B -> B A\nA -> a\nB -> b");
    expect_test::expect![[r#"
        `A B -> B A` breaks Penttonen normal form: the first symbol, `A`, must stay as it is
        Allowed: `A B -> A C`, `A -> B C`, `A -> a`, and `S -> ε` if the start symbol is on no right side.
        For example, `A B -> A C` fits: `B` becomes `C` where `A` is on its left.
        `%form kuroda` allows it.
        `kuroda convert --to penttonen --allow-erasing` rewrites the whole grammar, and keeps its language, with erasing rules."#]]
    .assert_eq(&analysis.diagnostics()[0].message());
    assert!(
        analyse("%form penttonen\nS -> A\nA -> a").diagnostics()[0]
            .message()
            .contains("`%form penttonen-unit` allows")
    );
}
