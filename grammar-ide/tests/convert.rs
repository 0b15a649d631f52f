//! The text of a conversion: it reads back, keeps the tests, and has good names.
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "../../grammar-engines/tests/engines/oracle.rs"]
mod oracle;

use std::collections::BTreeSet;

use expect_test::expect;
use fastrand::Rng;
use grammar_ide::convert::NormalForm::{self, *};
use grammar_ide::convert::Options;
use grammar_ide::{Analysis, Budget, Severity, VerdictKind};

fn verdicts(analysis: &Analysis) -> Vec<(String, VerdictKind)> {
    let verdict = |word: &str| analysis.run(word, None, &Budget::default()).verdict();
    analysis.tests().iter().map(|test| (test.word.clone(), verdict(&test.word))).collect()
}

/// Converts, and checks what holds for every result.
fn converted(text: &str, form: NormalForm) -> Analysis {
    converted_with(text, form, |_| ())
}

fn converted_with(text: &str, form: NormalForm, choose: fn(&mut Options)) -> Analysis {
    let (before, mut options) = (Analysis::new(text.to_owned()), Options::default());
    choose(&mut options);
    let written = before.converted_with(form, options, &Budget::default());
    let after = Analysis::new(written.unwrap_or_else(|why| panic!("{why}:\n{text}")));
    let both = format!("{text}\n=>\n{}", after.text());
    assert!(after.diagnostics().iter().all(|found| found.severity() != Severity::Error), "{both}");
    assert_eq!(after.model().form.map(|(declared, _)| declared), Some(form), "{both}");
    assert_eq!(verdicts(&after), verdicts(&before), "{both}");
    assert_eq!(after.formatted(), after.text(), "{both}");
    after
}

fn language(analysis: &Analysis, limit: usize) -> BTreeSet<Vec<&str>> {
    let model = analysis.model();
    let words = oracle::language(&model.grammar, limit).into_iter();
    words.map(|word| word.iter().map(|&symbol| model.names.name(symbol)).collect()).collect()
}

fn refusal(text: &str, form: NormalForm) -> String {
    Analysis::new(text.to_owned()).converted(form, &Budget::default()).unwrap_err().0
}

#[test]
fn new_names_say_what_they_stand_for() {
    let text = "// Sums.\n%form chomsky\nE -> E + T | T  // left to right\nT -> ( E ) | id\n\n\
                // accept: id + (id)\n// reject: id +\n";
    expect![[r#"
        // Sums.

        %kind context-free
        %form chomsky
        %symbols words
        %start E

        E   -> E E_1 | T_lparen T_1 | id  // left to right
        E_1 -> T_plus T

        T   -> T_lparen T_1 | id
        T_1 -> E T_rparen

        T_lparen -> '('
        T_plus   -> '+'
        T_rparen -> ')'

        // accept: id + (id)
        // reject: id +
    "#]]
    .assert_eq(converted(text, Chomsky).text());
    expect![[r#"
        // Sums.

        %kind context-free
        %form greibach
        %symbols words
        %start E

        E         -> '(' E T_rparen | '(' E T_rparen E_after_E | id | id E_after_E  // left to right
        E_after_E -> '+' T | '+' T E_after_E

        T -> '(' E T_rparen | id

        T_rparen -> ')'

        // accept: id + (id)
        // reject: id +
    "#]]
    .assert_eq(converted(text, Greibach).text());
}

#[test]
fn long_context_rules_become_chains() {
    let text = "S -> aBC\naBC -> abcc\n// accept: abcc\n";
    expect![[r#"
        %kind context-sensitive
        %form kuroda-unit
        %symbols words
        %start S

        S     -> T_a S_1
        T_a B -> T_a Z_1
        S_1   -> B C
        Z_1 C -> T_b Z_2
        Z_2   -> T_c T_c
        T_a   -> a
        T_b   -> b
        T_c   -> c

        // accept: abcc
    "#]]
    .assert_eq(converted(text, KurodaUnit).text());
}

#[test]
fn every_rule_of_an_l_system_is_stretched_alike() {
    let text = "%kind l-system\n%axiom F\nF -> F+F\n// accept: F+F+F+F\n// reject: F+F+F\n";
    expect![[r#"
        %kind extended-l-system
        %form ep0l
        %symbols words
        %start S0
        %unmatched keep

        S0     -> 'F'
        'F'    -> F_1
        F_1    -> F_2 F_3
        F_2    -> T_F
        F_3    -> T_plus T_F
        '+'    -> Plus_1
        Plus_1 -> Plus_2
        Plus_2 -> T_plus
        T_F    -> 'F'
        T_plus -> '+'

        // accept: F+F+F+F
        // reject: F+F+F
    "#]]
    .assert_eq(converted(text, Ep0l).text());
}

#[test]
fn comments_and_labels_stay_beside_their_rules() {
    let text = "// Head.\n%form kuroda // why\n\n// Grow.\np1: S -> aSBC | aBC // by one\n\
                p2: CB -> BC\n// accept: abc\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n\
                p9: X -> x // unused\n// Foot.\n";
    expect![[r#"
        // Head.
        // %form kuroda // why

        %kind context-sensitive
        %form kuroda
        %symbols words
        %start S
        %terminals 'x'

        // Grow.
        p1: S   -> T_a S_1 | T_a S_2  // by one
            S_1 -> S S_2
            S_2 -> B C

        p2: C B   -> B C
        // accept: abc
            T_a B -> T_a T_b
            T_b B -> T_b T_b
            T_b C -> T_b T_c
            T_c C -> T_c T_c
        // No rule is left of p9: `X -> x`.  // unused

        T_a -> a
        T_b -> b
        T_c -> c

        // Foot.
    "#]]
    .assert_eq(converted(text, Kuroda).text());
}

#[test]
fn no_form_and_no_option_loses_a_comment_or_a_label() {
    for (rules, form) in [
        (["S -> a S b | A", "A -> c"], Greibach),
        (["S -> a S b | A", "A -> c"], TwoLimited),
        (["S -> A A A", "(A, A, A) -> (a A, b A, c A) | (a, b, c)"], TwoLimited),
        (["S -> a b A", "a b A -> a b c A | a b c"], Penttonen),
        (["S -> A B", "A B -> b a"], PenttonenUnit),
        (["a -> a b a", "b -> ε"], Epil),
    ] {
        let kind = if form == Epil { "%kind l-system\n%axiom a\n" } else { "" };
        let [first, second] = rules;
        let text = format!("// one\n{kind}p1: {first} // two\n// three\np2: {second} // four\n");
        let choices: [fn(&mut Options); 2] = [
            |options| options.allow_erasing = true,
            |options| (options.allow_erasing, options.explain) = (true, true),
        ];
        for choose in choices {
            let result = converted_with(&text, form, choose);
            let mut rest = result.text();
            for mark in ["// one", "p1:", "// two", "// three", "p2:", "// four"] {
                let found = rest.split_once(mark);
                rest = found.unwrap_or_else(|| panic!("{mark}:\n{}", result.text())).1;
            }
        }
    }
}

#[test]
fn an_explanation_is_given_in_full_only_once() {
    let explained = |text, form| converted_with(text, form, |options| options.explain = true);
    let system = "%kind extended-l-system\nS -> A b A\nA -> A A | a\nb -> b\n// accept: aba\n";
    expect![[r#"
        %kind extended-l-system
        %form ep0l
        %symbols words
        %start S
        %unmatched keep

        // For `S -> A b A`: no symbol may run ahead, so every rule is spread over the same number of
        // steps, and the halves `A` and `b A` are finished in the same step.
        S   -> A_1 S_1
        A_1 -> A_2
        S_1 -> T_b A_2
        A_2 -> A
        T_b -> b

        // For `A -> A A`: the halves `A` and `A` are finished in the same step.
        A   -> A_1 A_1
        // For `A -> a`: `a` is held back until the last step.
        A   -> A_3
        A_3 -> T_a
        T_a -> a

        // For `b -> b`: `b` first becomes a nonterminal; `b` is held back until the last step.
        b   -> B_1
        B_1 -> T_b

        // For the whole grammar: a symbol without a rule was copied, which now takes as many steps as
        // any rule.
        a -> A_3

        // accept: aba
    "#]].assert_eq(explained(system, Ep0l).text());
    expect![[r#"
        %kind context-free
        %form chomsky
        %symbols words
        %start S

        // For `S -> a S B`: a nonterminal stands in for each terminal, and turns into it in the end; a
        // long right side is written two symbols at a time.
        S   -> T_a S_1
        S_1 -> S B
        // For `S -> a B B`: stand-ins for its terminals; split into pairs.
        S   -> T_a S_2
        S_2 -> B B

        // `B -> b` fits as it is.
        B -> b

        // For the whole grammar: a nonterminal stands in for each terminal, and turns into it in the
        // end.
        T_a -> a
    "#]].assert_eq(explained("S -> a S B | a B B\nB -> b\n", Chomsky).text());
}

#[test]
fn scattered_rules_find_their_parts_under_a_lock() {
    let text = "S -> A B C\n(A, B, C) -> (a, b, c)\n// accept: abc\n// reject: ab\n";
    expect![[r#"
        %kind scattered
        %form 2-limited
        %symbols words
        %start S0

        S0                  -> First_A Last_S_1
        (First_A, B)        -> (Busy_A, Seek_B)
        (First_A, Last_S_1) -> (First_A, B Last_C)
        (Busy_A, Ready_B)   -> (First_a, b)
        (Seek_B, Last_C)    -> (Ready_B, Last_c)
        (First_a, Last_S_1) -> (First_a, B Last_C)
        (First_a, Last_c)   -> (a, c)

        // accept: abc
        // reject: ab
    "#]]
    .assert_eq(converted(text, TwoLimited).text());
}

#[test]
fn a_long_left_context_is_marked() {
    let text = "S -> a b A\na b A -> a b c c\n// accept: abcc\n// reject: abc\n";
    expect![[r#"
        %kind context-sensitive
        %form penttonen
        %symbols words
        %start S

        S            -> T_a S_1
        T_a T_b      -> T_a Seen_T_b
        T_a Seen_T_b -> T_a T_b
        S_1          -> T_b A
        Seen_T_b A   -> Seen_T_b A_1
        A_1          -> T_c T_c
        T_a          -> a
        T_b          -> b
        T_c          -> c

        // accept: abcc
        // reject: abc
    "#]]
    .assert_eq(converted(text, Penttonen).text());
}

#[test]
fn what_is_given_up_is_said_in_the_result() {
    let swap = "S -> A B\nA B -> B A\nA -> a\nB -> b\n// accept: ba\n// reject: a\n";
    let erasing = converted_with(swap, Penttonen, |options| options.allow_erasing = true);
    assert!(erasing.text().starts_with("%kind unrestricted\n"));
    assert!(erasing.text().contains("// Some rules here erase"));

    let fading = "%kind l-system\n%axiom a\na -> a a | ε\n// accept: aa\n// reject: aaa\n";
    let lossy = converted_with(fading, Ep0l, |options| options.drop_empty_word = true);
    assert!(lossy.text().contains("// The original also has the empty word"));
    assert_eq!(lossy.run("ε", None, &Budget::default()).verdict(), VerdictKind::Rejected);
}

#[test]
fn a_form_error_names_the_conversion_that_ends_it() {
    let way_on = |text: &str| {
        let message = Analysis::new(text.to_owned()).diagnostics()[0].message();
        message.split_once("`kuroda convert ").map(|(_, way)| way.to_owned()).unwrap_or_default()
    };
    let ways = [
        way_on("%form 2-limited\nS -> a b c"),
        way_on("%form penttonen\nS -> A B\nA B -> B A\nA -> a\nB -> b"),
        way_on("%form ep0l\n%unmatched block\nS -> S S | a | ε"),
        way_on("%form 2-limited\nS -> A B\n(A, B) -> (a, ε)"),
    ];
    expect![[r#"
        --to 2-limited FILE` prints an equivalent grammar in this form.
        --to penttonen --allow-erasing FILE` prints an equivalent grammar in this form, with erasing rules.
        --to ep0l --drop-empty-word FILE` prints a grammar in this form with the same words, except the empty word.
    "#]].assert_eq(&ways.join("\n"));
}

#[test]
fn the_empty_word_and_the_empty_language_are_kept() {
    for form in [Chomsky, ChomskyStrict, WeakChomsky, Greibach, Kuroda] {
        let only_empty = converted("S -> S S | ε\n// accept: ε\n// reject: a", form);
        assert_eq!(language(&only_empty, 3), BTreeSet::from([vec![]]));
        assert!(language(&converted("S -> a S\n// reject: ε\n// reject: a", form), 3).is_empty());
    }
}

#[test]
fn awkward_symbols_are_read_back_as_themselves() {
    for text in [
        // The new names are taken.
        "S -> a S b S0 | T_a | S_1 | ε\nS0 -> 'T_b'\nT_a -> 'S0_1'\nS_1 -> a\n// test: a b T_b",
        // A terminal that no rule keeps still decides how a test is split.
        "%terminals ab\nS -> a b | X ab\n// reject: ab\n// accept: a b",
        "s -> 's' 'S' '|' '->' '#' '//' \"'\" 'ε' 'eps' 'a b' s | ','\n// accept: ,",
        "<a list> -> <an item> ',' <a list> | <an item>\n<an item> -> x | '<' '>'\n// test: x,<>",
        "<s> -> a <s> b | c | X '<' '>'\n// accept: acb",
        "S -> [p,a,q] b [p,a,q]\n[p,a,q] -> a | [q,b,q]\n// accept: aba",
        "noun-phrase -> the big noun | noun - noun\nnoun -> cat\n// accept: cat - cat",
        "%empty $\nS -> a S b | $ | '$' '$'\n// accept: $\n// test: a $ $ b",
        "%nonterminals eps x y\nS -> a eps x | xy b\neps -> a\nx -> 'xy'\n// accept: a a xy",
        "S' -> 0S'1 | A₁\r\nA₁ -> é\r\n# accept: 0é1\r\n",
        "(S) -> (a S b) | (c)\n// accept: acb",
    ] {
        for form in [Chomsky, ChomskyStrict, WeakChomsky, Greibach, Kuroda] {
            let (before, after) = (Analysis::new(text.to_owned()), converted(text, form));
            assert_eq!(after.text().contains('\r'), text.contains('\r'));
            let short = |analysis| -> Vec<_> {
                language(analysis, 4).into_iter().filter(|word| word.len() <= 3).collect()
            };
            assert_eq!(short(&after), short(&before), "{}", after.text());
        }
    }
    let lower_case = "%kind extended-l-system\n%nonterminals x\n%boundary g\nx -> a x b | g2\n";
    assert!(converted(lower_case, E0l).text().contains("%nonterminals x\n"));
}

/// A random grammar with no erasing rule, so that the brute force is exact.
fn random_text(rng: &mut Rng, header: &str, lefts: &[&str], longest_left: usize) -> String {
    const SYMBOLS: [&str; 7] = ["S", "S_1", "T_a", "a", "a", "'S'", "'+'"];
    let mut text = format!("{header}\n%symbols words\n%start S\nS -> T_a S_1\n");
    for _ in 0..rng.usize(4..8) {
        let width = rng.usize(1..=longest_left);
        let left: Vec<_> = (0..width).map(|_| lefts[rng.usize(..lefts.len())]).collect();
        let right: Vec<_> = (0..rng.usize(width..=3)).map(|_| SYMBOLS[rng.usize(..7)]).collect();
        text += &format!("{} -> {}\n", left.join(" "), right.join(" "));
    }
    text + "// test: ε\n// test: a a\n// test: a + S\n// test: a^3\n"
}

#[test]
fn random_grammars_read_back_with_their_language() {
    let (free, any) = (["S", "S_1", "T_a"].as_slice(), ["S", "S_1", "T_a", "a"].as_slice());
    let families: [(&str, &[&str], usize, &[NormalForm]); 5] = [
        ("%kind context-free", free, 1, &[Chomsky, ChomskyStrict, WeakChomsky, Greibach]),
        ("%kind context-free", free, 1, &[Penttonen, TwoLimited]),
        ("%kind context-sensitive", any, 3, &[Kuroda, KurodaUnit]),
        ("%kind extended-l-system", any, 1, &[Ep0l]),
        ("%kind extended-l-system\n%unmatched block", any, 1, &[E0l]),
    ];
    for (header, lefts, longest_left, forms) in families {
        let mut nonempty = 0;
        for seed in 0..40 {
            let text = random_text(&mut Rng::with_seed(seed), header, lefts, longest_left);
            let before = Analysis::new(text.clone());
            let words = language(&before, 3);
            nonempty += usize::from(!words.is_empty());
            for &form in forms {
                assert_eq!(language(&converted(&text, form), 3), words, "{form:?} of\n{text}");
            }
        }
        assert!(nonempty >= 3, "{header}: {nonempty}");
    }
}

#[test]
fn refusals_say_why() {
    let reasons = [
        refusal("S -> A B\nA B -> b a", Greibach),
        refusal("S -> A B\nA B -> b a", Penttonen),
        refusal("S -> A B\nA B -> A", Penttonen),
        refusal("S -> A B\n(A, B) -> (a, ε)", TwoLimited),
        refusal("S -> a S | ε", TwoLimited),
        refusal("%kind matrix\n[S -> S S, S -> a]", TwoLimited),
        refusal("S -> A B\nA B -> b a", TwoLimited),
        refusal("S -> A B\nA B -> b a", E0l),
        refusal("S -> A B\nA B -> b a", NormalForm::Epil),
        refusal("S -> a S | ε", Ep0l),
        refusal("%kind matrix\n[S -> S S, S -> a]", Chomsky),
        refusal("%kind l-system\na -> b b\nb -> ε", Ep0l),
        refusal("%kind l-system\na < a -> b", E0l),
        refusal("%kind l-system\n%table x\na -> b\n%table y\na -> c", E0l),
        refusal("S -> a\nS => b", Chomsky),
    ];
    expect![[r#"
        `A B -> b a` on line 2 is not context-free, and no general conversion from a context-sensitive grammar to Greibach normal form can exist: the first can have a language that the second cannot, such as aⁿbⁿcⁿ; Kuroda normal form takes any rule
        `A B -> b a` on line 2 changes more than its last symbol. A conversion of such rules that needs no erasing rules exists, but Kuroda does not have it; `--allow-erasing` gives an unrestricted grammar in Penttonen normal form
        `A B -> A` on line 2 shortens the sentential form, so no general conversion without erasing rules can exist; `--allow-erasing` gives an unrestricted grammar in Penttonen normal form
        `(A, B) -> (a, ε)` on line 2 erases, and no general conversion from a scattered grammar with erasing rules to 2-limited normal form can exist: the first can have a language that the second cannot, such as an undecidable one
        the empty word is in the language, since `S -> ε` on line 1 erases, and no grammar in `2-limited` has it; `--drop-empty-word` converts the rest
        Kuroda knows no conversion from a matrix grammar to 2-limited normal form
        no conversion from a context-sensitive grammar to 2-limited normal form is known: it is an open problem whether every context-sensitive language has such a grammar
        no general conversion from a context-sensitive grammar to E0L normal form can exist: the first can have a language that the second cannot, such as aᵐbⁿaᵐ with m ≤ n
        a conversion from a context-sensitive grammar to EPIL normal form exists, but Kuroda does not have it
        the empty word is in the language, since `S -> ε` on line 1 erases, and no grammar in `ep0l` has it; `--drop-empty-word` converts the rest, and `--to e0l` keeps it
        no general conversion from a matrix grammar to Chomsky normal form can exist: the first can have a language that the second cannot, such as aⁿbⁿcⁿ
        the empty word is in the language, since `b -> ε` on line 3 erases, and no grammar in `ep0l` has it; `--drop-empty-word` converts the rest, and `--to e0l` keeps it
        `a < a -> b` on line 2 has a context, and no general conversion from an L-system with contexts to E0L normal form can exist: the first can have a language that the second cannot, such as aᵐbⁿaᵐ with m ≤ n
        no general conversion from an L-system with tables to E0L normal form can exist: the first can have a language that the second cannot, such as aᵐbⁿaᵐ with m ≤ n
        there is an error on line 2: `=>` is not an arrow"#]].assert_eq(&reasons.join("\n"));
}

#[test]
fn a_result_with_signals_decides_the_tests_of_its_original() {
    let copy = "S -> aSA | bSB | c\ncA -> ca\ncB -> cb\naA -> Aa\naB -> Ba\nbA -> Ab\nbB -> Bb\n\
        // accept: abbacabba\n// reject: abbacabab";
    let result = converted_with(copy, Penttonen, |options| options.allow_erasing = true);
    let reason = result.run("a b b a c a b a b", None, &Budget::default()).reason;
    expect!["your grammar only simulates 14 simpler rules, by passing marks from left to right, and this word cannot be derived with those"].assert_eq(&reason);
}
