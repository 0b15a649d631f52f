//! Members that an engine loses if it prunes too eagerly, in ways that random grammars seldom show.

use std::time::Duration;

use grammar_engines::{
    Budget, Call, Decider, Engine, Grammar, MultiMode, MultiSystem, Sync, System, Unmatched,
    Verdict,
};

use crate::sketch::{MARKER, grammar, in_groups, l_system, rules, sequential, symbol, symbols};

/// The matching engine accepts each word, and no engine rejects it.
#[track_caller]
fn assert_members(grammar: Grammar, words: &[&str]) {
    let decider = Decider::new(grammar.clone()).unwrap();
    let budget = Budget { time: Duration::MAX, memory: 1 << 24, ..Budget::default() };
    for word in words {
        for &engine in Engine::ALL.iter().filter(|engine| engine.applies_to(&grammar)) {
            let verdict = decider.decide(&symbols(word), Some(engine), &budget).verdict;
            let is_right = match verdict {
                Verdict::Accepted(_) => true,
                Verdict::Rejected(_) => false,
                Verdict::Unknown(_) => Engine::matching(&grammar) != Some(engine),
            };
            assert!(is_right, "{engine:?} on '{word}': {verdict:?}");
        }
    }
}

/// The first component gives the word, and its `S` keeps step with any nonterminal of the second.
fn first_of_two(first: &str, second: &str) -> Grammar {
    let rules = in_groups(&[first, second]);
    let lefts = rules.iter().filter(|rule| rule.group == 1).map(|rule| rule.left()[0]);
    let syncs = lefts.map(|left| Sync::Nonterminals(vec![symbol('S'), left])).collect();
    let system =
        MultiSystem { starts: symbols("ST"), separator: MARKER, syncs, mode: MultiMode::First };
    grammar(rules, System::Multigenerative(system))
}

#[test]
fn a_terminal_may_become_rarer_without_vanishing() {
    assert_members(sequential(rules("S>aaa aa>ab")), &["abb"]);
}

#[test]
fn a_long_left_side_reaches_back_over_the_last_rewrite() {
    assert_members(sequential(rules("S>ABC C>D ABD>abd")), &["abd"]);
}

#[test]
fn a_terminal_can_be_the_context_that_leads_to_its_own_change() {
    assert_members(sequential(rules("S>aA aA>aB aA>aC aB>cc aC>dd")), &["cc", "dd"]);
}

#[test]
fn a_left_side_can_wait_for_both_of_its_ends() {
    assert_members(sequential(rules("S>XBY X>A X>c Y>C Y>d ABC>abd cBd>ccd")), &["abd", "ccd"]);
}

/// `BA>B` never applies, but keeps counting from bounding the forms.
#[test]
fn the_symbols_that_a_capped_run_hides_can_make_a_word_longer() {
    assert_members(sequential(rules("S>T T>AT T>Y AAY>Z AZ>Ua AU>Xa AX>aa BA>B")), &["aaaa"]);
}

#[test]
fn an_impossible_context_does_not_hide_a_longer_derivation() {
    let mut rules = rules("S>a S>A A>B B>C C>a");
    rules[0].before = symbols("b");
    assert_members(l_system(rules, "S", Unmatched::Block), &["a"]);
}

#[test]
fn two_rules_of_a_free_component_wait_for_the_same_nonterminal() {
    assert_members(first_of_two("S>aS S>a", "T>BC T>BD B>b C>b D>E E>b"), &["aaa", "aaaa"]);
}

#[test]
fn giving_up_on_endless_forms_proves_nothing() {
    assert_members(first_of_two("S>a S> S>SS", "T>b T>TT"), &["aa"]);
}

#[test]
fn a_parser_that_reads_nothing_for_long_is_not_stuck() {
    let component = "A>aB B>CCCC C>DDDD D>EEEE E>FFFF F>GGGG G>";
    let mut rules = in_groups(&["S>A", component]);
    rules[0].calls.push(Call { position: 0, bound: None });
    assert_members(grammar(rules, System::Controlled { starts: symbols("SA") }), &["a"]);
}
