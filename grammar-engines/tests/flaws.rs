//! The reported flaws against the brute force, on seeded random grammars of every kind.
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

use fastrand::Rng;
use grammar_engines::{
    CdMode, CdSystem, Flaws, Grammar, MultiMode, Obstacle, Role, Rule, RuleId, Symbol, Sync,
    System, Unmatched,
};
use oracle::{Word, language};
use random::Dice;
use sketch::{describe, in_groups, l_system, rules, sequential, symbol};

const ROOM: usize = 5;

/// Each form within the room, and the forms that it comes from.
fn forms(grammar: &Grammar) -> BTreeMap<Word, Vec<Word>> {
    let mut parents = BTreeMap::from([(grammar.start_form(), Vec::new())]);
    let mut open = vec![grammar.start_form()];
    while let Some(form) = open.pop() {
        for next in oracle::steps(grammar, &form, ROOM) {
            open.extend((!parents.contains_key(&next)).then(|| next.clone()));
            parents.entry(next).or_default().push(form.clone());
        }
    }
    parents
}

/// The dead rules write a tell-tale terminal, which no form may then hold.
fn assert_dead(grammar: &Grammar, flaws: &Flaws) {
    let (mut marked, mark) = (grammar.clone(), symbol('d'));
    for (id, _) in &flaws.dead_rules {
        marked.rules[id.index()].parts[0].right.push(mark);
    }
    let derived = match grammar.system {
        System::Controlled { .. } => language(&marked, ROOM),
        _ => forms(&marked).into_keys().collect(),
    };
    assert!(!derived.iter().any(|form| form.contains(&mark)), "{flaws:?} {}", describe(grammar));
}

fn assert_unproductive(grammar: &Grammar, flaws: &Flaws, words: &BTreeSet<Word>) {
    if matches!(grammar.system, System::Controlled { .. }) {
        let mut without = grammar.clone();
        without.rules.retain(|rule| !flaws.unproductive.contains(&rule.left()[0]));
        return assert_eq!(language(&without, ROOM), *words, "{}", describe(grammar));
    }
    let mut parents = forms(grammar);
    let is_word = |form: &&Word| !form.iter().any(|&s| grammar.is_nonterminal(s));
    let mut useful: Vec<Word> = parents.keys().filter(is_word).cloned().collect();
    while let Some(form) = useful.pop() {
        let is_clear = !form.iter().any(|symbol| flaws.unproductive.contains(symbol));
        assert!(is_clear, "{flaws:?} {}", describe(grammar));
        useful.extend(parents.remove(&form).unwrap_or_default());
    }
}

fn without_duplicates(grammar: &Grammar, flaws: &Flaws) -> Grammar {
    let is_kept = |id: &RuleId| flaws.duplicates.iter().all(|(duplicate, _)| duplicate != id);
    let kept: Vec<RuleId> = grammar.numbered_rules().map(|(id, _)| id).filter(is_kept).collect();
    let mut result = grammar.clone();
    result.rules = kept.iter().map(|&id| grammar.rule(id).clone()).collect();
    if let System::Multigenerative(system) = &mut result.system {
        for sync in &mut system.syncs {
            let Sync::Rules(labels) = sync else { continue };
            for label in labels {
                let places = label.iter().filter_map(|id| kept.binary_search(id).ok());
                *label = places.map(|place| RuleId(place as u32)).collect();
            }
        }
    }
    result
}

fn assert_sound(make: impl Fn(&mut Dice, usize) -> Grammar) {
    let mut found = [0; 4];
    for seed in 0..320 {
        let mut grammar = make(&mut Dice(Rng::with_seed(seed)), seed as usize % 2);
        // Some generators seldom leave the start symbol without a way out.
        if seed >= 300 {
            let of_start = grammar.rules.iter_mut().filter(|rule| rule.left() == [symbol('S')]);
            of_start.for_each(|rule| rule.parts[0].right.push(symbol('S')));
        }
        let flaws = Flaws::of(&grammar);
        let counts = [
            flaws.dead_rules.len(),
            flaws.unproductive.len(),
            flaws.hopeless_start.iter().count(),
            flaws.duplicates.len(),
        ];
        found.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        if flaws == Flaws::default() {
            continue;
        }
        let words = language(&grammar, ROOM);
        assert!(flaws.hopeless_start.is_none() || words.is_empty(), "{}", describe(&grammar));
        assert_dead(&grammar, &flaws);
        if !flaws.unproductive.is_empty() {
            assert_unproductive(&grammar, &flaws, &words);
        }
        if !flaws.duplicates.is_empty() {
            let after = language(&without_duplicates(&grammar, &flaws), ROOM);
            assert_eq!(after, words, "{}", describe(&grammar));
        }
    }
    assert!(found.iter().all(|&count| count >= 10), "{found:?}");
}

#[test]
fn sequential_grammars() {
    assert_sound(|dice, shortest| dice.context_free(shortest));
    assert_sound(|dice, shortest| dice.general(shortest == 0));
}

#[test]
fn scattered_and_matrix_grammars() {
    // Without their first rules, which write every nonterminal, some symbols are out of reach.
    let sparse = |mut grammar: Grammar| {
        grammar.rules.retain(|rule| rule.left() != [symbol('S')]);
        grammar.rules.extend(rules("S>Aa"));
        grammar
    };
    assert_sound(|dice, shortest| sparse(dice.scattered(1..=2, shortest)));
    assert_sound(|dice, shortest| sparse(dice.matrix(shortest)));
}

#[test]
fn l_systems() {
    assert_sound(|dice, shortest| dice.l_system(1 + shortest, shortest));
    assert_sound(Dice::interactive);
}

#[test]
fn grammar_systems() {
    use MultiMode::{Concatenation, First, Tuple, Union};
    assert_sound(|dice, shortest| {
        let mode = [Tuple, Concatenation, Union, First][dice.0.usize(..4)];
        dice.multigenerative(mode, 2, shortest)
    });
    assert_sound(|dice, shortest| dice.cooperating(None, shortest));
    assert_sound(Dice::controlled);
}

#[test]
fn a_matrix_may_rewrite_what_it_wrote() {
    let matrix = |text| sketch::grammar(rules(text), System::Matrix { start: symbol('S') });
    assert_eq!(Flaws::of(&matrix("S>A,A>B,B>b")), Flaws::default());
    let backwards = Flaws::of(&matrix("S>a A>a,S>A"));
    assert_eq!(backwards.dead_rules, [(RuleId(1), Obstacle::Absent(symbol('A')))]);
}

#[test]
fn neighbours_come_together_when_a_symbol_between_them_is_erased() {
    let apart = Obstacle::Apart(symbol('A'), symbol('B'));
    assert_eq!(
        Flaws::of(&sequential(rules("S>ACB S>a AB>ab C>c"))).dead_rules,
        [(RuleId(2), apart)]
    );
    assert_eq!(Flaws::of(&sequential(rules("S>ACB AB>ab C>"))), Flaws::default());
}

#[test]
fn a_trap_is_no_flaw_where_it_blocks_a_derivation() {
    let text = "S>a a>F F>F";
    assert_eq!(Flaws::of(&l_system(rules(text), "S", Unmatched::Keep)), Flaws::default());
    let cooperating = |mode| {
        let system =
            CdSystem { start: symbol('S'), components: 2, mode, leftmost: false, lookahead: None };
        Flaws::of(&sketch::grammar(in_groups(&["S>A", "A>a S>F F>F"]), System::Cooperating(system)))
    };
    assert_eq!(cooperating(CdMode::Terminating), Flaws::default());
    assert_eq!(cooperating(CdMode::Any).unproductive, [symbol('F')]);
}

#[test]
fn neighbours_are_known_among_thousands_of_symbols() {
    const LENGTH: u32 = 2000;
    let mut grammar = sequential(rules("AB>BA"));
    grammar.roles = [vec![Role::Terminal], vec![Role::Nonterminal; LENGTH as usize]].concat();
    let link = |n: u32| Rule::new(vec![Symbol(n)], vec![Symbol(0), Symbol(n + 1)]);
    grammar.rules.extend((symbol('S').0..LENGTH).map(link));
    let apart = Obstacle::Apart(symbol('A'), symbol('B'));
    assert_eq!(Flaws::of(&grammar).dead_rules, [(RuleId(0), apart)]);
}

/// A fixpoint by rounds would need one for each rule, and never end here.
#[test]
fn a_long_chain_is_followed_in_both_directions() {
    const LENGTH: u32 = 200_000;
    let link = |n: u32| Rule::new(vec![Symbol(n)], vec![Symbol(n + 1)]);
    let mut grammar = sequential(rules("AB>BA"));
    grammar.roles = [vec![Role::Nonterminal; LENGTH as usize], vec![Role::Terminal]].concat();
    grammar.rules.extend((0..LENGTH).step_by(2).chain((1..LENGTH).step_by(2)).map(link));
    let flaws = Flaws::of(&grammar);
    assert_eq!((flaws.dead_rules.len(), flaws.hopeless_start), (symbol('S').index(), None));
}
