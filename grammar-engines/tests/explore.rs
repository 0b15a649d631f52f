//! Word lists and ambiguity against the brute force, on seeded random grammars of every kind.
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "engines/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "engines/random.rs"]
mod random;
#[allow(dead_code)]
#[path = "engines/sketch.rs"]
mod sketch;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use fastrand::Rng;
use grammar_engines::explore::{AmbiguitySearch, Lister, Stop, Tree};
use grammar_engines::{
    Budget, CdMode, CdSystem, Comparison, Decider, Exhausted, Grammar, MultiMode, MultiSystem,
    Rule, Symbol, Sync, System, Unmatched, Verdict,
};
use oracle::{Word, language};
use random::Dice;
use sketch::{MARKER, describe, rules, sequential, spell, symbol};

const LONGEST: usize = 4;

fn grammars(count: u64, make: impl Fn(&mut Dice) -> Grammar) -> impl Iterator<Item = Grammar> {
    (0..count).map(move |seed| make(&mut Dice(Rng::with_seed(seed))))
}

fn length(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != MARKER).count()
}

/// The words of the lengths that were completed, and how many lengths those are.
fn listed(grammar: &Grammar, longest: usize, budget: &Budget) -> (BTreeSet<Word>, usize) {
    let decider = Decider::new(grammar.clone()).unwrap();
    let mut lister = Lister::new(&decider, budget);
    let mut all = BTreeSet::new();
    for wanted in 0..=longest {
        let was_finished = lister.is_finished();
        let Ok(words) = lister.next_length() else { return (all, wanted) };
        assert!(!was_finished || words.is_empty(), "{}", describe(grammar));
        assert!(words.into_iter().all(|word| length(&word) == wanted && all.insert(word)));
    }
    (all, longest + 1)
}

/// The brute force needs `room` for the forms of a word. Where rules erase no room is sure to do,
/// so a word that it lacks may be vouched for by more room, or by a checked derivation.
fn assert_agrees(grammar: &Grammar, words: &BTreeSet<Word>, lengths: usize, room: usize) {
    let expected = |room| -> BTreeSet<Word> {
        language(grammar, room).into_iter().filter(|word| length(word) < lengths).collect()
    };
    let mut found = expected(room);
    let erases = grammar.rules.iter().any(Rule::contracts);
    for more in 1..6 {
        if erases && !words.is_subset(&found) {
            found = expected(room + more);
        }
    }
    let decider = Decider::new(grammar.clone()).unwrap();
    let is_derived = |word: &&Word| {
        erases
            && matches!(
                decider.decide(word, None, &Budget::default()).verdict,
                Verdict::Accepted(_)
            )
    };
    let derived: Vec<Word> = words.difference(&found).filter(is_derived).cloned().collect();
    found.extend(derived);
    assert_eq!(&found, words, "{}", describe(grammar));
}

/// Every length must be completed.
fn assert_exact(room: usize, make: impl Fn(&mut Dice) -> Grammar) {
    let mut nonempty = 0;
    for grammar in grammars(200, make) {
        let budget = Budget { time: Duration::MAX, ..Budget::default() };
        let (words, lengths) = listed(&grammar, LONGEST, &budget);
        assert_eq!(lengths, LONGEST + 1, "{}", describe(&grammar));
        assert_agrees(&grammar, &words, lengths, room);
        nonempty += usize::from(!words.is_empty());
    }
    assert!(nonempty > 10, "{nonempty}");
}

/// Whatever lengths are completed must be right, and most must be completed.
fn assert_sound(room: usize, make: impl Fn(&mut Dice) -> Grammar) {
    let (mut completed, mut nonempty) = (0, 0);
    for grammar in grammars(60, make) {
        // Memory, unlike time, runs out at the same point on every machine.
        let budget = Budget { time: Duration::MAX, memory: 1 << 19, ..Budget::default() };
        let (words, lengths) = listed(&grammar, 3, &budget);
        assert_agrees(&grammar, &words, lengths, room);
        completed += usize::from(lengths == 4);
        nonempty += usize::from(!words.is_empty());
    }
    assert!(completed >= 50 && nonempty >= 20, "{completed} completed, {nonempty} with words");
}

fn with_contexts(dice: &mut Dice, shortest: usize) -> Grammar {
    let mut grammar = dice.l_system(2, shortest);
    for rule in &mut grammar.rules {
        let mut context = || {
            let choices = ["", "", "", "a", "b", "A", "#", "ab", "#a"];
            sketch::symbols(choices[dice.0.usize(..choices.len())])
        };
        (rule.before, rule.after) = (context(), context());
    }
    grammar
}

fn matrix(dice: &mut Dice, shortest: usize) -> Grammar {
    sketch::grammar(dice.scattered(1..=2, shortest).rules, System::Matrix { start: symbol('S') })
}

fn cooperating(dice: &mut Dice, shortest: usize, modes: &[CdMode], leftmost: bool) -> Grammar {
    let mut rules = [dice.context_free(shortest).rules, dice.context_free(shortest).rules].concat();
    rules.iter_mut().for_each(|rule| rule.group = dice.0.usize(..3));
    let mode = modes[dice.0.usize(..modes.len())];
    let system = CdSystem { start: symbol('S'), components: 3, mode, leftmost, lookahead: None };
    sketch::grammar(rules, System::Cooperating(system))
}

const CD_MODES: [CdMode; 5] = [
    CdMode::Any,
    CdMode::Terminating,
    CdMode::Counted(Comparison::Exactly, 2),
    CdMode::Counted(Comparison::AtMost, 2),
    CdMode::Counted(Comparison::AtLeast, 2),
];

/// Each rule writes a terminal, so a word bounds the steps, and so the other component.
fn multigenerative(dice: &mut Dice, mode: MultiMode) -> Grammar {
    let mut all = Vec::new();
    for (group, text) in
        ["S>aS S>bA S>a A>b A>aA A>Sb", "T>bT T>Ua T>b U>a U>bU U>aT"].iter().enumerate()
    {
        let kept = rules(text).into_iter().filter(|_| dice.0.u8(..4) > 0);
        all.extend(kept.map(|rule| Rule { group, ..rule }));
    }
    let pairs = ["ST", "SU", "AT", "AU"].into_iter().filter(|_| dice.0.u8(..4) > 0);
    let syncs = pairs.map(|pair| Sync::Nonterminals(sketch::symbols(pair))).collect();
    let system = MultiSystem { starts: sketch::symbols("ST"), separator: MARKER, syncs, mode };
    sketch::grammar(all, System::Multigenerative(system))
}

#[test]
fn chomsky_grammars_are_listed_exactly() {
    assert_exact(LONGEST, |dice| dice.context_free(1));
    assert_exact(LONGEST + 1, |dice| dice.context_free(0));
    assert_exact(LONGEST, |dice| dice.general(false));
    assert_exact(LONGEST, |dice| dice.kuroda(false));
}

#[test]
fn regulated_grammars_are_listed_exactly() {
    assert_exact(LONGEST, |dice| dice.scattered(1..=3, 1));
    assert_exact(LONGEST, |dice| matrix(dice, 1));
    assert_exact(LONGEST, |dice| cooperating(dice, 1, &CD_MODES, false));
    assert_exact(LONGEST, |dice| cooperating(dice, 1, &CD_MODES, true));
    assert_exact(LONGEST + 1, |dice| cooperating(dice, 0, &[CdMode::Terminating], false));
}

#[test]
fn multigenerative_systems_are_listed_exactly_in_every_mode() {
    use MultiMode::*;
    for mode in [Tuple, Concatenation, Union, First] {
        assert_exact(2 * LONGEST + 1, |dice| multigenerative(dice, mode));
    }
}

#[test]
fn l_systems_are_listed_exactly() {
    for tables in [1, 2] {
        assert_exact(LONGEST, |dice| dice.l_system(tables, 1));
        assert_exact(LONGEST + 2, |dice| dice.l_system(tables, 0));
    }
    assert_exact(LONGEST, |dice| with_contexts(dice, 1));
}

#[test]
fn erasing_rules_never_make_a_completed_length_wrong() {
    assert_sound(5, |dice| dice.general(true));
    assert_sound(5, |dice| dice.scattered(1..=2, 0));
    assert_sound(5, |dice| matrix(dice, 0));
    assert_sound(5, |dice| cooperating(dice, 0, &CD_MODES, true));
    assert_sound(5, |dice| with_contexts(dice, 0));
}

#[test]
fn a_short_word_is_found_behind_huge_forms() {
    // The one word needs a form of 65 symbols.
    let text = "S>aA A>BB B>CC C>DD D>EE E>FF F>GG G>";
    let grammar = sketch::l_system(rules(text), "S", Unmatched::Keep);
    let (words, lengths) = listed(&grammar, 3, &Budget::default());
    assert_eq!(
        (words.iter().map(|word| spell(word)).collect(), lengths),
        (vec!["a".to_owned()], 4)
    );
}

#[test]
fn a_finite_language_is_known_to_end() {
    for grammar in [sequential(rules("S>AAAA A>ab A>")), sequential(rules("S>AB AB>ba"))] {
        let decider = Decider::new(grammar).unwrap();
        let mut lister = Lister::new(&decider, &Budget::default());
        assert!((0..40).any(|_| lister.next_length().is_ok() && lister.is_finished()));
    }
}

#[test]
fn a_stop_is_final_and_never_looks_like_the_end() {
    for text in ["S>aS S>bS S>", "S>aS S>bS S>A A>a aA>Aa"] {
        let decider = Decider::new(sequential(rules(text))).unwrap();
        let budget = Budget { memory: 1 << 12, time: Duration::MAX, ..Budget::default() };
        let mut lister = Lister::new(&decider, &budget);
        let stop = (0..64).find_map(|_| lister.next_length().err());
        assert_eq!(stop, Some(Stop::Exhausted(Exhausted::Memory)));
        assert_eq!((lister.next_length().err(), lister.is_finished()), (stop, false));
    }
}

/// The number of trees of each word, counted up to 2, as the least fixpoint of the rules.
fn tree_counts(grammar: &Grammar) -> BTreeMap<Word, usize> {
    let own = |s: Symbol| grammar.is_terminal(s).then(|| (vec![s], 1)).into_iter().collect();
    let distinct: BTreeSet<_> = grammar.rules.iter().map(|r| (r.left()[0], r.right())).collect();
    let mut counts: Vec<BTreeMap<Word, usize>> = grammar.symbols().map(own).collect();
    loop {
        let mut next: Vec<BTreeMap<Word, usize>> = grammar.symbols().map(own).collect();
        for (left, right) in &distinct {
            let joined =
                right.iter().fold(vec![(vec![], 1)], |heads: Vec<(Word, usize)>, child| {
                    let tails = &counts[child.index()];
                    let pairs =
                        heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                    let all =
                        pairs.map(|((head, m), (tail, n))| ([&head[..], tail].concat(), m * n));
                    all.filter(|(string, _)| string.len() <= LONGEST).collect()
                });
            for (string, count) in joined {
                let total = next[left.index()].entry(string).or_default();
                *total = (*total + count).min(2);
            }
        }
        if next == counts {
            return counts.swap_remove(symbol('S').index());
        }
        counts = next;
    }
}

fn is_tree_of(grammar: &Grammar, Tree(branches): &Tree, word: &[Symbol]) -> bool {
    let follows_a_rule = |index: usize| {
        let parent = branches[index];
        let below = branches[index + 1..].iter().take_while(|node| node.depth > parent.depth);
        let children = below.filter(|node| node.depth == parent.depth + 1);
        let right: Word = children.map(|node| node.symbol).collect();
        grammar.is_terminal(parent.symbol) && right.is_empty()
            || grammar.rules.contains(&Rule::new(vec![parent.symbol], right))
    };
    let leaves = branches.iter().map(|node| node.symbol).filter(|&s| grammar.is_terminal(s));
    branches[0].symbol == symbol('S')
        && (0..branches.len()).all(follows_a_rule)
        && leaves.eq(word.iter().copied())
}

#[test]
fn the_ambiguous_word_is_a_shortest_one_and_has_both_trees() {
    let (mut ambiguous, mut clear) = (0, 0);
    let erasing = grammars(500, |dice| dice.context_free(0));
    for grammar in erasing.chain(grammars(500, |dice| dice.context_free(1))) {
        let counts = tree_counts(&grammar);
        let shortest = counts.iter().filter(|(_, count)| **count > 1).map(|(w, _)| w.len()).min();
        let mut search = AmbiguitySearch::new(&grammar, &Budget::default()).unwrap();
        let found = (0..=LONGEST).find_map(|at| Some((at, search.next_length().unwrap()?)));
        assert_eq!(found.as_ref().map(|(at, _)| *at), shortest, "{}", describe(&grammar));
        match found {
            Some((at, found)) => {
                assert!(found.word.len() == at && found.trees[0] != found.trees[1]);
                assert!(found.trees.iter().all(|tree| is_tree_of(&grammar, tree, &found.word)));
                ambiguous += 1;
            }
            None => clear += usize::from(!counts.is_empty()),
        }
    }
    assert!(ambiguous > 100 && clear > 100, "{ambiguous} and {clear}");
}
