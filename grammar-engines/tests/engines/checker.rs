//! The checker refuses each way in which a derivation can be false.

use grammar_engines::{
    Call, CdMode, CdSystem, Comparison, Count, Derivation, Fault, Grammar, MultiMode, MultiSystem,
    Occurrence, Rewrite, Rule, RuleId, Sync, System, Unmatched, check,
};

use crate::sketch::{
    MARKER, grammar, in_groups, l_system, rule, rules, scattered, sequential, symbol, symbols,
};

const ILLEGAL: Result<(), Fault> = Err(Fault::IllegalStep);

/// A rewrite is written `(rule, part, occurrence)`.
fn replay(grammar: &Grammar, steps: &[&[(u32, u32, u32)]], word: &str) -> Result<(), Fault> {
    grammar.validate().unwrap();
    let rewrite = |&(rule, part, at)| Rewrite { rule: RuleId(rule), part, at: Occurrence(at) };
    let steps: Vec<Vec<Rewrite>> =
        steps.iter().map(|step| step.iter().map(rewrite).collect()).collect();
    check(grammar, &Derivation::from_steps(steps.iter().map(Vec::as_slice)), &symbols(word))
}

#[test]
fn sequential_steps() {
    let g = sequential(rules("S>AB AB>ab BA>ba"));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(1, 0, 1)]], "ab"), Ok(()));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(1, 0, 1)]], "ba"), Err(Fault::WrongWord));
    assert_eq!(replay(&g, &[&[(0, 0, 0)]], "AB"), Err(Fault::WrongWord));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 2)]], "ba"), Err(Fault::LeftSideAbsent));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(0, 0, 0)]], "ab"), Err(Fault::LeftSideAbsent));
    assert_eq!(replay(&g, &[&[(0, 0, 99)]], "ab"), Err(Fault::LeftSideAbsent));
    assert_eq!(replay(&g, &[&[(9, 0, 0)]], "ab"), Err(Fault::UnknownRule));
    assert_eq!(replay(&g, &[&[(0, 0, 0), (1, 0, 1)]], "ab"), ILLEGAL);
}

#[test]
fn scattered_steps_are_whole_and_in_order() {
    let g = scattered(rules("S>AB S>BA A>a,B>b A>B,B>b"));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 1), (2, 1, 2)]], "ab"), Ok(()));
    assert_eq!(replay(&g, &[&[(1, 0, 0)], &[(2, 0, 2), (2, 1, 1)]], "ba"), ILLEGAL);
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 1)], &[(2, 1, 2)]], "ab"), ILLEGAL);
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(3, 0, 1), (3, 1, 3)]], "bB"), ILLEGAL);
}

#[test]
fn a_matrix_is_applied_whole_and_may_feed_itself() {
    let g = grammar(rules("S>A,A>a"), System::Matrix { start: symbol('S') });
    assert_eq!(replay(&g, &[&[(0, 0, 0), (0, 1, 1)]], "a"), Ok(()));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(0, 1, 1)]], "a"), ILLEGAL);
}

#[test]
fn parallel_steps_leave_out_only_unmatched_symbols() {
    let system = |unmatched| l_system(rules("a>b"), "aac", unmatched);
    let both: &[&[_]] = &[&[(0, 0, 0), (0, 0, 1)]];
    assert_eq!(replay(&system(Unmatched::Keep), both, "bbc"), Ok(()));
    assert_eq!(replay(&system(Unmatched::Block), both, "bbc"), ILLEGAL);
    assert_eq!(replay(&system(Unmatched::Keep), &[&[(0, 0, 0)]], "bac"), ILLEGAL);
}

#[test]
fn parallel_steps_keep_to_one_table_and_to_contexts() {
    let tables = l_system(in_groups(&["a>b", "a>c"]), "aa", Unmatched::Keep);
    assert_eq!(replay(&tables, &[&[(0, 0, 0), (1, 0, 1)]], "bc"), ILLEGAL);
    let edge = l_system(vec![Rule { before: vec![MARKER], ..rule("a>b") }], "aa", Unmatched::Keep);
    assert_eq!(replay(&edge, &[&[(0, 0, 0)]], "ba"), Ok(()));
    assert_eq!(replay(&edge, &[&[(0, 0, 0), (0, 0, 1)]], "bb"), ILLEGAL);
}

#[test]
fn components_move_together_on_their_leftmost_nonterminals() {
    let system = |syncs: &[&str]| {
        let syncs = syncs.iter().map(|sync| Sync::Nonterminals(symbols(sync))).collect();
        let system =
            MultiSystem { starts: symbols("ST"), separator: MARKER, syncs, mode: MultiMode::First };
        grammar(in_groups(&["S>AA A>a", "T>T T>b"]), System::Multigenerative(system))
    };
    let steps = |first, second| {
        [[(0, 0, 0), (2, 0, 2)], [(1, 0, first), (2, 0, 5)], [(1, 0, second), (3, 0, 7)]]
    };
    let run = |g: &Grammar, s: [[_; 2]; 3], word| replay(g, &[&s[0], &s[1], &s[2]], word);
    assert_eq!(run(&system(&["ST", "AT"]), steps(3, 4), "aa"), Ok(()));
    assert_eq!(run(&system(&["ST", "AT"]), steps(3, 4), "b"), Err(Fault::WrongWord));
    assert_eq!(run(&system(&["ST", "AT"]), steps(4, 3), "aa"), ILLEGAL);
    assert_eq!(run(&system(&["ST"]), steps(3, 4), "aa"), ILLEGAL);
}

#[test]
fn a_turn_obeys_its_mode() {
    let system = |mode, leftmost| {
        let system =
            CdSystem { start: symbol('S'), components: 2, mode, leftmost, lookahead: None };
        grammar(in_groups(&["S>AA", "A>a"]), System::Cooperating(system))
    };
    let one_turn: &[&[_]] = &[&[(0, 0, 0)], &[(1, 0, 2), (1, 0, 1)]];
    let two_turns: &[&[_]] = &[&[(0, 0, 0)], &[(1, 0, 1)], &[(1, 0, 2)]];
    assert_eq!(replay(&system(CdMode::Terminating, false), one_turn, "aa"), Ok(()));
    assert_eq!(replay(&system(CdMode::Terminating, true), one_turn, "aa"), ILLEGAL);
    assert_eq!(replay(&system(CdMode::Terminating, false), two_turns, "aa"), ILLEGAL);
    let single = system(CdMode::Counted(Comparison::Exactly, 1), false);
    assert_eq!(replay(&single, two_turns, "aa"), Ok(()));
    assert_eq!(replay(&single, one_turn, "aa"), ILLEGAL);
    assert_eq!(
        replay(&system(CdMode::Any, false), &[&[(0, 0, 0), (1, 0, 1), (1, 0, 2)]], "aa"),
        ILLEGAL
    );
}

#[test]
fn a_call_finishes_and_meets_its_count() {
    let mut all = in_groups(&["S>AA", "A>aA A>b"]);
    let equal = Some((Comparison::Exactly, Count::OfCall(0)));
    all[0].calls = vec![Call { position: 0, bound: None }, Call { position: 1, bound: equal }];
    let g = grammar(all, System::Controlled { starts: symbols("SA") });
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 1)], &[(2, 0, 2)]], "bb"), Ok(()));
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 1)], &[(1, 0, 2), (2, 0, 5)]], "bab"), ILLEGAL);
    assert_eq!(
        replay(&g, &[&[(0, 0, 0)], &[(1, 0, 1)], &[(2, 0, 4)], &[(2, 0, 2)]], "abb"),
        ILLEGAL
    );
    assert_eq!(replay(&g, &[&[(0, 0, 0)], &[(2, 0, 1), (2, 0, 2)]], "bb"), ILLEGAL);
}
