//! The text of a conversion: it reads back, keeps the tests, and has good names.
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "../../grammar-engines/tests/engines/oracle.rs"]
mod oracle;

use std::collections::BTreeSet;

use expect_test::expect;
use fastrand::Rng;
use grammar_ide::convert::NormalForm::{self, *};
use grammar_ide::{Analysis, Budget, Severity, VerdictKind};

fn verdicts(analysis: &Analysis) -> Vec<(String, VerdictKind)> {
    let verdict = |word: &str| analysis.run(word, None, &Budget::default()).verdict();
    analysis.tests().iter().map(|test| (test.word.clone(), verdict(&test.word))).collect()
}

/// Converts, and checks what holds for every result.
fn converted(text: &str, form: NormalForm) -> Analysis {
    let before = Analysis::new(text.to_owned());
    let written = before.converted(form, &Budget::default());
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

        E        -> E E_1 | T_lparen T_1 | id
        T        -> T_lparen T_1 | id
        E_1      -> T_plus T
        T_1      -> E T_rparen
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

        E         -> '(' E T_rparen | '(' E T_rparen E_after_E | id | id E_after_E
        T         -> '(' E T_rparen | id
        E_after_E -> '+' T | '+' T E_after_E
        T_rparen  -> ')'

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
    let families: [(&str, &[&str], usize, &[NormalForm]); 4] = [
        ("%kind context-free", free, 1, &[Chomsky, ChomskyStrict, WeakChomsky, Greibach]),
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
        refusal("S -> a", TwoLimited),
        refusal("S -> a", E0l),
        refusal("%kind matrix\n[S -> a]", Chomsky),
        refusal("%kind l-system\na -> a b\nb -> ε", Ep0l),
        refusal("%kind l-system\na < a -> b", E0l),
        refusal("%kind l-system\n%table x\na -> b\n%table y\na -> c", E0l),
        refusal("S -> a\nS => b", Chomsky),
    ];
    expect![[r#"
        `greibach` needs a context-free grammar, but `A B -> b a` on line 2 is not context-free; `kuroda` takes any rule
        only context-free grammars are converted to `penttonen`, and this is a context-sensitive grammar
        no conversion to `2-limited` is offered
        only L-systems are converted to `e0l`, and this is a context-free grammar
        only context-free grammars are converted to `chomsky`, and this is a matrix grammar
        only propagating systems are converted to `ep0l`, but `b -> ε` on line 3 erases; `e0l` allows that
        only L-systems without context are converted, but `a < a -> b` on line 2 has one
        `e0l` allows one table, and tables add power, so they cannot always be merged
        there is an error on line 2: `=>` is not an arrow"#]].assert_eq(&reasons.join("\n"));
}
