//! The counterexamples to the published algorithms, and words that cross a machine word.

use grammar_engines::{Budget, Decider, Engine, Grammar, PageTitle, Proof, Unmatched, Verdict};

use crate::sketch::{l_system, rules, scattered, sequential, spell, symbols};

fn verdict(grammar: &Grammar, word: &str) -> Verdict {
    let decider = Decider::new(grammar.clone()).unwrap();
    decider.decide(&symbols(word), Engine::matching(grammar), &Budget::default()).verdict
}

#[track_caller]
fn assert_language(grammar: &Grammar, members: &[&str], others: &[&str]) {
    for word in members {
        assert!(matches!(verdict(grammar, word), Verdict::Accepted(_)), "{word}");
    }
    for word in others {
        assert!(matches!(verdict(grammar, word), Verdict::Rejected(_)), "{word}");
    }
}

#[test]
fn half_a_context_pair_joins_no_rival() {
    assert_language(&sequential(rules("S>AE AB>CD C>c D>d E>d")), &[], &["cd"]);
}

#[test]
fn scattered_pairs_cannot_wait_for_each_other() {
    assert_language(&scattered(rules("S>AB A>C,D>d C>c,B>D")), &[], &["cd"]);
}

#[test]
fn scattered_parts_keep_their_order() {
    assert_language(&scattered(rules("S>BA S>AB A>a,B>b")), &["ab"], &["ba"]);
}

#[test]
fn overlapping_parallel_reductions_are_all_kept() {
    let system = l_system(rules("S>SA S>b A>AA A>a B>S"), "S", Unmatched::Block);
    assert_language(&system, &["b", "ba", "baaa"], &["baa", "ab"]);
}

#[test]
fn terminals_may_be_rewritten() {
    let system = l_system(rules("S>a a>A A>bb"), "S", Unmatched::Block);
    assert_language(&system, &["a", "bb"], &["b", ""]);
}

#[test]
fn keeping_and_blocking_differ() {
    let powers = |unmatched| l_system(rules("S>SS S>a"), "S", unmatched);
    assert_language(&powers(Unmatched::Keep), &["aaa", &"a".repeat(130)], &[""]);
    assert_language(&powers(Unmatched::Block), &[&"a".repeat(128)], &["aaa", &"a".repeat(130)]);
}

#[test]
fn long_words_cross_the_bit_sets_boundaries() {
    let balanced = sequential(rules("S>aSbS S>"));
    for depth in [31, 32, 33, 64, 100] {
        let word = "a".repeat(depth) + &"b".repeat(depth) + "ab";
        assert_language(&balanced, &[&word], &[&word[1..]]);
        let proof = Proof::LongestPrefix { length: word.len() };
        assert_eq!(verdict(&balanced, &(word + "ba")), Verdict::Rejected(proof));
    }
}

#[test]
fn the_longest_prefix_ignores_rules_that_never_finish() {
    let grammar = sequential(rules("S>ab S>aaX X>aX"));
    assert_eq!(verdict(&grammar, "aaa"), Verdict::Rejected(Proof::LongestPrefix { length: 1 }));
}

#[test]
fn erasing_rules_can_be_rejected_with_proof() {
    let grammar = sequential(rules("S>XaY Xa>aaX XY>"));
    assert_language(&grammar, &["aa"], &["b"]);
}

#[test]
fn the_chart_keeps_the_versions_that_lead_to_the_start_symbol() {
    let decider = Decider::new(sequential(rules("S>AB AB>BA A>a B>b"))).unwrap();
    let chart =
        decider.decide(&symbols("ba"), Some(Engine::VersionedCyk), &Budget::default()).chart;
    let bases: Vec<String> = chart.pages.iter().map(|page| spell(&page.base)).collect();
    assert_eq!(bases, ["ba", "AB"]);
    assert_eq!(chart.pages[0].title, PageTitle::Version { number: 1, reduced: None });
    assert_eq!(spell(&chart.pages[0].cell(0, 1)), "bB");
    assert_eq!(spell(&chart.pages[1].cell(0, 2)), "S");
    assert!(chart.pages[1].used.iter().any(|item| (item.start, item.end) == (0, 2)));
}

#[test]
fn tallies_keep_the_search_of_a_dense_scattered_grammar_small() {
    let grammar = scattered(rules(
        "S>AC S>BC B>cA,B>cC B>Cc,A>aC C>a,B>A A>C,A>A B>B,C>AB A>bA,A>cc C>cB,B>Aa C>b,B>A \
         C>C,A>BB A>cc,B>CA C>A,C>AC C>bc,A>a C>CB,A>ab",
    ));
    let verdict = verdict(&grammar, "acaabaccbaccbcc");
    let Verdict::Rejected(Proof::Searched { forms }) = verdict else { panic!("{verdict:?}") };
    assert!(forms < 20_000, "{forms}");
}
