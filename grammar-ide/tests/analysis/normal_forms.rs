//! Every normal form against every shape of rule.

use grammar_ide::Budget;
use grammar_ide::convert::NormalForm;

use crate::support::{analyse, cursor, findings};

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
fn a_fault_in_a_left_side_is_underlined_there() {
    let first = |text: &str| findings(text).into_iter().find(|it| it.starts_with("form-")).unwrap();
    assert_eq!(first("%form kuroda\nS -> A A\nA -> a\nA a -> A A"), "form-left-side «a»");
    assert_eq!(first("%form chomsky\nS -> A A\nA -> a\nA A -> S S"), "form-left-side «A A»");
    assert_eq!(first("%form 2-limited\nS -> A A\nA -> a"), "form-parts «A»");
    assert_eq!(first("%form ep0l\nS -> A A\nA < A -> A"), "form-context «A < A»");
}

#[test]
fn an_implied_kind_stops_no_test_and_no_conversion() {
    let budget = Budget::default();
    for rules in [
        "S -> aSb | ε",
        "S -> AB\nAB -> BA\nA -> a\nB -> b",
        "S -> aAB\nAB -> a | aB\nB -> b",
        "S -> AB\n(A, B) -> (aA, bB) | (a, b)",
    ] {
        let plain = analyse(rules);
        for form in NormalForm::ALL {
            let file = analyse(&format!("%form {}\n{rules}", form.name()));
            for word in ["ε", "a", "ab", "ba", "aabb"] {
                let verdicts = [&file, &plain].map(|it| it.run(word, None, &budget).verdict());
                assert_eq!(verdicts[0], verdicts[1], "{word}\n{}", file.text());
            }
            for target in NormalForm::ALL {
                let [own, other] = [&file, &plain].map(|it| it.converted(target, &budget).is_ok());
                assert_eq!(own, other, "{}\n{}", target.name(), file.text());
            }
        }
    }
}

#[test]
fn a_form_of_another_kind_is_the_only_fault() {
    let rules = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc";
    for form in ["%form ep0l", "%form 2-limited"] {
        let text = format!("{form}\n{rules}");
        assert_eq!(findings(&text), [format!("form-kind «{form}»")]);
        let imported = grammar_ide::import::import(&text).unwrap();
        assert_eq!(analyse(&imported.text).model().grammar, analyse(rules).model().grammar);
    }
}

#[test]
fn erasing_breaks_kuroda_form_unless_the_kind_is_declared() {
    let text = "%form kuroda\nS -> A B\nA B -> B A\nA -> a | ε\nB -> b";
    assert_eq!(findings(text), ["form-empty «ε»"]);
    assert_eq!(findings(&format!("%kind unrestricted\n{text}")), [""; 0]);
}

#[test]
fn the_advice_for_the_empty_word_keeps_the_language() {
    let message = analyse("%form chomsky\nS -> a S b | ε").diagnostics()[1].message();
    let advice = message.lines().find(|line| line.starts_with("For example")).unwrap();
    let [before, rest, start] = [1, 3, 5].map(|index| advice.split('`').nth(index).unwrap());
    let words = |text: &str| analyse(text).shortest_words(5, &Budget::default()).unwrap().words;
    assert_eq!(words(&format!("{start}\n{rest}")), words(before));
}

#[test]
fn hover_starts_with_the_declared_form() {
    let first_line = |marked| {
        let (analysis, offset) = cursor(marked);
        analysis.hover(offset).unwrap().markdown.lines().next().unwrap().to_owned()
    };
    expect_test::expect![[r#"
        `S -> a S b` **breaks Kuroda normal form**: a right side has 3 symbols, and at most 2 are allowed.
        `S -> a` **fits Kuroda normal form**.
        `S -> a S b` **breaks Kuroda normal form**: a right side has 3 symbols, and at most 2 are allowed.
        Each alternative of this rule **fits Kuroda normal form**.
        **Breaks Kuroda normal form**, which is not defined for a matrix grammar."#]].assert_eq(
        &[
            "%form kuroda\nS -> a ‸S b | a",
            "%form kuroda\nS -> a S b | ‸a",
            "%form kuroda\n‸S -> a | a S b",
            "%form kuroda\nS -‸> a | S S",
            "%kind matrix\n%form kuroda\nS -> ‸a",
        ]
        .map(first_line)
        .join("\n"),
    );
}

#[test]
fn only_a_related_form_is_suggested() {
    let message = analyse("%form kuroda\nS -> a S S | a").diagnostics()[0].message();
    assert!(!message.contains("`%form"), "{message}");
}

#[test]
fn the_message_teaches() {
    let analysis = analyse("%form penttonen\nS -> A B | a\nA B -> B A\nA -> a\nB -> b");
    expect_test::expect![[r#"
        `A B -> B A` breaks Penttonen normal form: the first symbol, `A`, must stay as it is
        Allowed: `A B -> A C`, `A -> B C`, `A -> a`, and `S -> ε` if the start symbol is on no right side.
        For example, `A B -> A C` fits: `B` becomes `C` where `A` is on its left.
        `%form kuroda` allows it.
        `kuroda convert --to penttonen --allow-erasing FILE` prints an equivalent grammar in this form, with erasing rules."#]]
    .assert_eq(&analysis.diagnostics()[0].message());
    assert!(
        analyse("%form penttonen\nS -> A\nA -> a").diagnostics()[0]
            .message()
            .contains("`%form penttonen-unit` allows")
    );
}
