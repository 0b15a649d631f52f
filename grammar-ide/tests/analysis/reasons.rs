//! Rejections in words.

use expect_test::expect;
use grammar_ide::{Budget, Engine};

use crate::support::{analyse, run};

#[test]
fn counting_states_its_invariant() {
    let cases = [
        ("S -> a S c | b", "aaabcc"),
        ("S -> a S b | a S | ε", "abb"),
        ("S -> a a S | ε", "aaa"),
        ("S -> a S | b", "abb"),
        ("S -> a S b b | ε", "aabbb"),
        ("S -> a a a S | a", "aa"),
        ("S -> a S", "a"),
    ];
    let reasons = cases.map(|(grammar, word)| {
        analyse(grammar).run(word, Some(Engine::Counting), &Budget::default()).reason + "\n"
    });
    expect![[r#"
        every word has as many `a` as `c`; this one has 3 and 2
        every word has at least as many `a` as `b`; this one has 1 and 2
        every word has an even number of `a`; this one has 3
        every word has exactly 1 `b`; this one has 2
        every word has counts such that `2·#a = #b`; this one has 2 `a` and 3 `b`
        every word has counts such that `#a ≡ 1 (mod 3)`; this one has 2 `a`
        the nonterminals can never all be used up, so there is no word at all
    "#]]
    .assert_eq(&reasons.concat());
}

#[test]
fn counting_bounds_the_forms_of_erasing_rules() {
    // Versions could put back `E` without end, but a word with these letters erases only two.
    let analysis = analyse("S -> a S b E | a S a E | c\nE b -> b E\nE a -> a E\nE -> ε");
    let run = analysis.run("aaacb", Some(Engine::VersionedCyk), &Budget::default());
    expect!["rejected: every possibility was tried (6 sentential forms)"].assert_eq(&format!(
        "{}: {}",
        run.verdict().name(),
        run.reason
    ));
}

#[test]
fn a_table_driven_parser_says_where_it_failed() {
    let system = "%kind controlled\n%control\nS -> A{t} B{=@1} A{t}\n\
        %component A\nA -> a A | a\n%component B\nB -> b B | b";
    let reasons = ["aaba", "abab"].map(|word| run(system, word).reason + "\n");
    expect![[r#"
        in the only possible parse, call 2 of `S -> A{t} B{=@1} A{t}` makes 1 rewrite, where it is compared with 2
        the parser's tables force every choice, and it gets stuck at `b` (symbol 4)
    "#]].assert_eq(&reasons.concat());
}

#[test]
fn window_counts_name_the_neighbours() {
    let abc = "S -> ABCS | Z\nCA -> AC\nBA -> AB\nCB -> BC\nCZ -> Zc\nZ -> Y\nBY -> Yb\nY -> X\n\
        AX -> Xa\nX -> ε";
    let cases = [
        (abc, "a^100 b^99 cb c^99"),
        (abc, "bac"),
        ("S -> a S b E | c\nE -> ε", "acba"),
        ("S -> a S b E | c\nE -> ε", "ε"),
        ("S -> a S | b S | X\na X -> X\nb X -> b b\nX -> a", "ab"),
        ("S -> a b S a a E | b\nE -> ε", "abababbaa"),
    ];
    let reasons = cases.map(|(grammar, word)| {
        analyse(grammar).run(word, Some(Engine::WindowCounts), &Budget::default()).reason + "\n"
    });
    expect![[r#"
        however often each rule is used, the grammar derives no word that contains `c b`
        however often each rule is used, the grammar derives no word that contains `b a`
        however often each rule is used, the grammar derives no word that contains `b a`
        however often each rule is used, the empty word cannot come out
        however often each rule is used, the grammar derives no word that starts and ends like this one and has just its neighbours: `a b` once
        however often each rule is used, the grammar derives no word that starts and ends like this one and has just its neighbours: `a b` 3 times, `b a` 3 times, `b b` once and `a a` once
    "#]].assert_eq(&reasons.concat());
}

#[test]
fn a_word_is_rejected_though_its_forms_grow_and_shrink_without_end() {
    let grammar = "T -> L S R\nS -> A B S A | A S B A | B B S A B | A A B S B | B S A B B | B A M B B\n\
        A M A -> M\nB M B -> M\nA S A -> S\nB S B -> S\nL M R -> x";
    assert_eq!(run(grammar, "x").verdict().name(), "rejected");
}

#[test]
fn erasing_without_a_bound_is_explained() {
    let squares = "S -> LTR\nT -> ATB | AB\nAB -> BaA\nAa -> aA\naB -> Ba\nAR -> R\nLB -> L\n\
        La -> aL\nLR -> ε";
    let reason = |grammar: &str, word, engine| {
        let analysis = grammar_ide::Analysis::new(grammar.to_owned());
        analysis.run(word, Some(engine), &grammar_ide::Budget::default()).reason + "\n"
    };
    let reasons = [
        reason(squares, "a^7", grammar_ide::Engine::Search),
        reason(squares, "a^7", grammar_ide::Engine::Saturation),
        reason("S -> a S b | a b", "a b a b", grammar_ide::Engine::Dive),
    ];
    expect![[r#"
        every possibility was tried (189 sentential forms), with a run of 3 equal symbols that get erased standing for all longer runs
        this engine must know how many symbols a derivation can erase, and counting letters sets no limit to that
        this engine can only accept, and it found no derivation
    "#]].assert_eq(&reasons.concat());
}

#[test]
fn parts_that_cannot_keep_their_order_are_explained() {
    let grammar = "S -> A A\n(A, A) -> (a, b) | (b, b)";
    let run = analyse(grammar).run("b a", Some(Engine::Search), &Budget::default());
    expect!["each way to derive it needs one part of a rule at a place where the rule's other parts cannot stand beside it in their order"].assert_eq(&run.reason);
}
