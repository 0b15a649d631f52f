//! Quick fixes: their text, and that they keep the language by the brute force.

#[allow(dead_code)]
#[path = "../../../grammar-engines/tests/engines/oracle.rs"]
mod oracle;

use std::collections::BTreeSet;

use expect_test::{Expect, expect};
use fastrand::Rng;
use grammar_ide::{Analysis, Budget, Edit, Fix, Severity, Span};

use crate::support::{analyse, cursor};

fn applied(analysis: &Analysis, fix: &Fix) -> Analysis {
    analyse(&Edit::apply_all(analysis.text(), &fix.edits))
}

/// The fixes at the `‸` of each text, and what they lead to.
fn offers(texts: &[&str], expected: Expect) {
    let mut shown = String::new();
    for text in texts {
        let (analysis, offset) = cursor(text);
        let fixes = analysis.quick_fixes(Span::empty_at(offset), &Budget::default());
        assert!(!fixes.is_empty(), "{text}");
        for quick in fixes {
            shown +=
                &format!("== {}\n{}\n", quick.fix.title, applied(&analysis, &quick.fix).text());
        }
    }
    expected.assert_eq(&shown);
}

#[test]
fn a_fix_changes_its_rule_alone_in_the_notation_of_the_file() {
    offers(
        &[
            "%form chomsky\nSum → ‸Sum '+' Sum | id // sums\n  | id id",
            "%form chomsky\nS -> ‸aSb | c",
            "%form chomsky\nS -> ‸'+''-'S | S'\nS' -> c",
            "%form chomsky\nS -> A A | ‸A\nA -> a | A A",
            "%form chomsky\nS -> ‸A // first\n | a\nA -> a",
            "%form chomsky-strict\n%start S\nS -> ‸S S | a",
            "%form greibach\nS -> ‸A S | c\nA -> a | b",
            "%form kuroda\nS -> A X\nX -> B C\nA B C -> ‸C B A\nA -> a\nB -> b\nC -> c",
            "%form kuroda\nS -> a B\na B -> ‸a b",
            "%kind unrestricted\n%form kuroda\nS -> A A\nA A ->‸",
            "%form penttonen\nS -> A B\nA B -> ‸C D\nC -> c\nD -> d",
            "%kind matrix\n%form chomsky\nS -> A B\n[A -> ‸a A, B -> b B]\n[A -> a, B -> b]",
        ],
        expect![[r#"
            == Split the right side `Sum + Sum`
            %form chomsky
            Sum → Sum Sum_1 | id // sums
              | id id
            Sum_1 → T_plus Sum
            T_plus → '+'
            == Split the right side `a S b`
            %form chomsky
            S -> AX | c
            X -> SB
            A -> a
            B -> b
            == Split the right side `+ - S`
            %form chomsky
            S -> XZ | S'
            Z -> YS
            X -> '+'
            Y -> '-'
            S' -> c
            == Replace `S'` by its alternatives
            %form chomsky
            S -> '+''-'S | c
            S' -> c
            == Replace `A` by its alternatives
            %form chomsky
            S -> A A | a
            A -> a | A A
            == Replace `A` by its alternatives
            %form chomsky
            S -> a // first
            A -> a
            == Add a new start symbol
            %form chomsky-strict
            %start S0
            S0 -> S S | a
            S -> S S | a
            == Replace `A` by its alternatives
            %form greibach
            S -> a S | b S | c
            A -> a | b
            == Break the rule up into a chain of short ones
            %form kuroda
            S -> A X
            X -> B C
            A B -> C Z_1
            Z_1 C -> B A
            A -> a
            B -> b
            C -> c
            == Lift the terminal `a` out of every rule
            %form kuroda
            S -> T_a B
            T_a B -> T_a T_b
            T_b -> b
            T_a -> a
            == Fill the right side up with a symbol that is erased
            %kind unrestricted
            %form kuroda
            S -> A A
            A A -> Blank Blank
            Blank -> ε
            == Turn the rule into one-sided rules
            %form penttonen
            S -> A B
            A -> c
            B   -> d
            C -> c
            D -> d
            == Lift the terminals out of `a A`
            %kind matrix
            %form chomsky
            S -> A B
            [A -> T_a A, B -> b B]
            T_a -> a
            [A -> a, B -> b]
            == Lift the terminals out of `b B`
            %kind matrix
            %form chomsky
            S -> A B
            [A -> a A, B -> T_b B]
            T_b -> b
            [A -> a, B -> b]
        "#]],
    );
}

#[test]
fn no_fix_is_offered_that_could_change_the_language() {
    for text in [
        "%form penttonen\nS -> A B\nA B -> ‸B A\nA -> a\nB -> b",
        "%form ep0l\n%unmatched block\nS -> ‸S S S | a",
        "%form 2-limited\nS -> A A\n(A, A) -> ‸(a A b, A) | (a, a)",
        "%kind cd\n%mode =2\n%form chomsky\n%component P\nS -> ‸S S S | a",
        "%kind matrix\n%form chomsky\n[S -> ‸A A B, B -> b]\nA -> a",
        "%form chomsky\nS -> A A\nA -> a | ‸ε",
        // The rule keeps the component from ever ending its turn.
        "%kind cd\n%mode t\n%form chomsky\n%component P\nS -> A A\nA -> ‸A\n%component Q\nA -> a",
        // The broken line may be about to give `A` another rule.
        "%form chomsky\nS -> ‸A\nA -> a\nA => b",
    ] {
        let (analysis, offset) = cursor(text);
        assert!(analysis.is_at_form_error(Span::empty_at(offset)), "{text}");
        assert_eq!(analysis.quick_fixes(Span::empty_at(offset), &Budget::default()), [], "{text}");
    }
}

#[test]
fn fix_all_mends_the_textbook_grammar() {
    let before = analyse(include_str!("../../../examples/broken-form.kgr"));
    let fix = before.fix_all(&Budget::default()).unwrap();
    let after = applied(&before, &fix);
    assert_eq!(after.diagnostics(), []);
    assert_eq!(language(&after, 6), language(&before, 6));
    expect![[r#"
        Fix all 6 normal-form errors
        // The textbook grammar for aⁿbⁿcⁿ, which breaks Kuroda normal form on purpose.
        // `kuroda check` explains each underlined alternative; the tests run all the same.
        %form kuroda

        S   -> T_a S_1 | T_a S_2  // too long
        S_1 -> S S_2
        S_2 -> B C
        C B -> B C              // this one fits
        T_a B -> T_a T_b              // terminals on the left, from here on
        T_a -> a
        T_b B -> T_b T_b
        T_b -> b
        T_b C -> T_b T_c
        T_c C -> T_c T_c
        T_c -> c

        // accept: aabbcc
        // reject: aabbc
    "#]]
    .assert_eq(&format!("{}\n{}", fix.title, after.text()));
}

#[test]
fn fixes_for_warnings_and_tests() {
    offers(
        &[
            "S -> ‸Nuon Verb | Nuon\nNoun -> cats\nVerb -> sleep",
            "S -> A ‸D\nA -> a\nB -> b",
            "S -> a | ‸a | b",
            "S -> a | b\nS -> ‸a\n  | c",
            "S -> a | b\nS -> ‸a\nS -> c",
            "S -> a\n// te‸st: a",
            "S -> a\n# TEST: a a‸",
        ],
        expect![[r#"
            == Write `Noun` for `Nuon`
            S -> Noun Verb | Noun
            Noun -> cats
            Verb -> sleep
            == Write `B` for `D`
            S -> A B
            A -> a
            B -> b
            == Remove the duplicate
            S -> a | b
            == Remove the duplicate
            S -> a | b
            S -> c
            == Remove the duplicate
            S -> a | b
            S -> c
            == Record the verdict: `accept: a`
            S -> a
            // accept: a
            == Record the verdict: `reject: a a`
            S -> a
            # reject: a a
        "#]],
    );
    let (analysis, offset) = cursor("S -> a\n// ‸reject: a");
    analysis.remember("a", analysis.run("a", None, &Budget::default()));
    let flip = &analysis.quick_fixes(Span::empty_at(offset), &Budget::default())[0].fix;
    assert_eq!(applied(&analysis, flip).text(), "S -> a\n// accept: a");
}

#[test]
fn the_nearest_name_is_one_of_the_same_component() {
    let (analysis, offset) = cursor(
        "%kind controlled\n%control\nS -> A B\n%component A\nA -> ‸Tail\n%component B\nB -> Tails\nTails -> b",
    );
    assert_eq!(analysis.quick_fixes(Span::empty_at(offset), &Budget::default()), []);
}

fn language(analysis: &Analysis, limit: usize) -> BTreeSet<Vec<&str>> {
    let model = analysis.model();
    let words = oracle::language(&model.grammar, limit).into_iter();
    words.map(|word| word.iter().map(|&symbol| model.names.name(symbol)).collect()).collect()
}

fn errors(analysis: &Analysis) -> usize {
    analysis.diagnostics().iter().filter(|found| found.severity() == Severity::Error).count()
}

/// A grammar with no contracting rule, so that the brute force is exact.
fn random_text(rng: &mut Rng, form: &str, longest_left: usize) -> String {
    const SYMBOLS: [&str; 7] = ["A", "X", "S", "a", "a", "b", "\"+\""];
    let space = if rng.bool() { " " } else { "" };
    let side = |rng: &mut Rng, length: usize, choices: usize| {
        (0..length).map(|_| SYMBOLS[rng.usize(..choices)]).collect::<Vec<_>>().join(space)
    };
    let mut text = format!("%form {form}\nS -> A{space}X\nA -> a\nX -> b\n");
    for _ in 0..rng.usize(2..5) {
        let width = rng.usize(1..=longest_left);
        text += &format!("{} ->", side(rng, width, if width == 1 { 3 } else { 4 }));
        for index in 0..rng.usize(1..4) {
            let bar = if index == 0 { " " } else { [" | ", " // note\n  | "][rng.usize(..2)] };
            let length = rng.usize(width..=3);
            text += &format!("{bar}{}", side(rng, length, 7));
        }
        text += "\n";
    }
    text
}

#[test]
fn on_random_grammars_fixes_keep_the_language_and_converge() {
    let budget = Budget::default();
    let forms = [
        ("chomsky", 1),
        ("chomsky-strict", 1),
        ("weak-chomsky", 1),
        ("greibach", 1),
        ("kuroda", 3),
        ("kuroda-unit", 3),
        ("penttonen-unit", 2),
    ];
    for (form, longest_left) in forms {
        let (mut fixes, mut clean) = (0, 0);
        for seed in 0..20 {
            let mut rng = Rng::with_seed(seed);
            let original = analyse(&random_text(&mut rng, form, longest_left));
            let words = language(&original, 4);
            let check = |before: &Analysis, fix: &Fix| {
                let after = applied(before, fix);
                let both = format!("{}\n{}\n{}", before.text(), fix.title, after.text());
                assert!(after.is_runnable() && errors(&after) <= errors(before), "{both}");
                assert_eq!(language(&after, 4), words, "{both}");
                assert_eq!(
                    both.matches("// note").count(),
                    2 * after.text().matches("// note").count(),
                    "{both}"
                );
                after
            };
            if let Some(all) = original.fix_all(&budget) {
                let after = check(&original, &all);
                assert_eq!(after.fix_all(&budget), None, "{}", after.text());
                clean += usize::from(errors(&after) == 0);
            }
            let mut current = analyse(original.text());
            for step in 0.. {
                let mut places: Vec<Span> = current.diagnostics().iter().map(|d| d.span).collect();
                rng.shuffle(&mut places);
                let mut offered = places.iter().flat_map(|&at| current.quick_fixes(at, &budget));
                let Some(quick) = offered.find(|quick| quick.is_safe) else { break };
                assert!(step < 60, "no end for\n{}", original.text());
                current = check(&current, &quick.fix);
                fixes += 1;
            }
        }
        assert!(fixes >= 20 && clean >= 2, "{form}: {fixes} fixes, {clean} clean");
    }
}
