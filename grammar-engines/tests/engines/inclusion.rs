//! Proofs that a grammar has no word outside a claim, against the brute force.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use grammar_engines::inclusion::{Claim, Condition, Pattern, Sum, prove_within};
use grammar_engines::{Budget, Decider, Exhausted, Grammar, MultiMode, Rule, Symbol};

use crate::oracle;
use crate::random::{Dice, scale};
use crate::sketch::{describe, rules, sequential, spell, symbol, symbols};

/// Patterns tally the variables 0 and 1. The last is free.
const VARIABLES: usize = 3;
type Values = [i64; VARIABLES];

/// Where a match that starts at `at` can end, and with what tallies.
fn matches(
    pattern: &Pattern,
    word: &[Symbol],
    at: usize,
    mut tallies: Values,
) -> BTreeSet<(usize, Values)> {
    match pattern {
        Pattern::Letter(letter) => {
            (word.get(at) == Some(letter)).then_some((at + 1, tallies)).into_iter().collect()
        }
        Pattern::Tally(variable) => {
            tallies[*variable] += 1;
            [(at, tallies)].into()
        }
        Pattern::Choice(parts) => {
            parts.iter().flat_map(|part| matches(part, word, at, tallies)).collect()
        }
        Pattern::Sequence(parts) => parts.iter().fold([(at, tallies)].into(), |ends, part| {
            ends.into_iter().flat_map(|(at, tallies)| matches(part, word, at, tallies)).collect()
        }),
        // The bodies that are drawn here match at least one letter.
        Pattern::Star(body) => (matches(body, word, at, tallies).into_iter())
            .flat_map(|(at, tallies)| matches(pattern, word, at, tallies))
            .chain([(at, tallies)])
            .collect(),
        _ => unreachable!(),
    }
}

/// A condition in the test's own terms: factors of the variables, and then a constant.
#[derive(Debug)]
enum Test {
    Zero([i64; 4]),
    NotNegative([i64; 4]),
    Multiple([i64; 4], i64),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    fn draw(rng: &mut Rng, depth: usize) -> Test {
        let free = if rng.usize(..3) == 0 { rng.i64(-3..=3) } else { 0 };
        let row = [rng.i64(-2..=2), rng.i64(-2..=2), free, rng.i64(-3..=3)];
        match rng.usize(..if depth == 0 { 3 } else { 7 }) {
            0 => Test::Zero(row),
            1 => Test::NotNegative(row),
            2 => Test::Multiple(row, rng.i64(2..=3)),
            3 => Test::Not(Box::new(Test::draw(rng, depth - 1))),
            4 => Test::All((0..2).map(|_| Test::draw(rng, depth - 1)).collect()),
            5 => Test::Any((0..2).map(|_| Test::draw(rng, depth - 1)).collect()),
            _ => Test::All(Vec::new()),
        }
    }

    fn holds(&self, values: Values) -> bool {
        let value =
            |row: &[i64; 4]| row[3] + (0..VARIABLES).map(|v| row[v] * values[v]).sum::<i64>();
        match self {
            Test::Zero(row) => value(row) == 0,
            Test::NotNegative(row) => value(row) >= 0,
            Test::Multiple(row, modulus) => value(row) % modulus == 0,
            Test::Not(inner) => !inner.holds(values),
            Test::All(parts) => parts.iter().all(|part| part.holds(values)),
            Test::Any(parts) => parts.iter().any(|part| part.holds(values)),
        }
    }

    fn condition(&self) -> Condition {
        let sum = |row: &[i64; 4]| {
            (0..VARIABLES)
                .fold(Sum::number(row[3]), |sum, v| sum.plus(row[v], &Sum::variable(v)).unwrap())
        };
        match self {
            Test::Zero(row) => Condition::Zero(sum(row)),
            Test::NotNegative(row) => Condition::NotNegative(sum(row)),
            Test::Multiple(row, modulus) => Condition::Multiple(sum(row), *modulus),
            Test::Not(inner) => Condition::Not(Box::new(inner.condition())),
            Test::All(parts) => Condition::All(parts.iter().map(Test::condition).collect()),
            Test::Any(parts) => Condition::Any(parts.iter().map(Test::condition).collect()),
        }
    }
}

#[derive(Debug)]
enum Set {
    Matching(Pattern, Test),
    Joined(usize, Box<Set>, Box<Set>),
}

fn letters(text: &str) -> Pattern {
    Pattern::Sequence(symbols(text).into_iter().map(Pattern::Letter).collect())
}

fn power(body: Pattern, variable: usize) -> Pattern {
    Pattern::Star(Box::new(Pattern::Sequence(vec![body, Pattern::Tally(variable)])))
}

impl Set {
    fn draw(rng: &mut Rng, depth: usize) -> Set {
        if depth > 0 && rng.usize(..3) == 0 {
            let [one, other] = [(); 2].map(|()| Box::new(Set::draw(rng, depth - 1)));
            return Set::Joined(rng.usize(..3), one, other);
        }
        let piece = |rng: &mut Rng| match rng.usize(..7) {
            0 => Pattern::Choice(vec![letters("a"), letters("b")]),
            other => letters(["a", "a", "b", "b", "ab", "ba"][other - 1]),
        };
        let counted =
            |letter, variable| Pattern::Sequence(vec![letters(letter), Pattern::Tally(variable)]);
        let pattern = match rng.usize(..4) {
            0 => Pattern::Star(Box::new(Pattern::Choice(vec![counted("a", 0), counted("b", 1)]))),
            _ => {
                let mut parts = vec![power(piece(rng), 0), power(piece(rng), 1)];
                for _ in 0..rng.usize(..3) {
                    let more =
                        if rng.bool() { piece(rng) } else { Pattern::Star(Box::new(piece(rng))) };
                    parts.insert(rng.usize(..=parts.len()), more);
                }
                Pattern::Sequence(parts)
            }
        };
        Set::Matching(pattern, Test::draw(rng, 2))
    }

    fn contains(&self, word: &[Symbol]) -> bool {
        match self {
            // Beyond this, the free variable only repeats its remainders.
            Set::Matching(pattern, test) => {
                matches(pattern, word, 0, [0; VARIABLES]).into_iter().any(|(end, [i, j, _])| {
                    end == word.len() && (0..50).any(|free| test.holds([i, j, free]))
                })
            }
            Set::Joined(0, one, other) => one.contains(word) || other.contains(word),
            Set::Joined(1, one, other) => one.contains(word) && other.contains(word),
            Set::Joined(_, one, other) => one.contains(word) && !other.contains(word),
        }
    }

    fn claim(&self) -> Claim {
        match self {
            Set::Matching(pattern, test) => Claim::Matching(pattern.clone(), test.condition()),
            Set::Joined(how, one, other) => [Claim::Union, Claim::Intersection, Claim::Difference]
                [*how](
                Box::new(one.claim()), Box::new(other.claim())
            ),
        }
    }
}

fn is_proved(grammar: &Grammar, claim: &Claim) -> bool {
    let budget = Budget { time: Duration::MAX, ..Budget::default() };
    prove_within(&Decider::new(grammar.clone()).unwrap(), claim, &budget).unwrap()
}

/// This tests the claim's automaton and conditions, since one word leaves nothing else to prove.
#[test]
fn a_grammar_of_one_word_is_within_a_claim_just_if_the_word_is() {
    let (mut members, mut proved) = (0, 0);
    for seed in 0..80 * scale() {
        let rng = &mut Rng::with_seed(seed);
        let set = Set::draw(rng, 1);
        for _ in 0..8 {
            let word: Vec<Symbol> = (0..rng.usize(..7)).map(|_| Symbol(rng.u32(..2))).collect();
            let grammar = sequential(vec![Rule::new(vec![symbol('S')], word.clone())]);
            let (is_member, has_proof) = (set.contains(&word), is_proved(&grammar, &set.claim()));
            assert!(is_member || !has_proof, "'{}' in {set:?}", spell(&word));
            (members, proved) = (members + usize::from(is_member), proved + usize::from(has_proof));
        }
    }
    println!("{proved} of {members} members were proved");
    assert!(members > 100 && proved * 10 > members * 6);
}

#[test]
fn no_proof_is_contradicted_by_a_word_of_a_random_grammar() {
    let kinds: [fn(&mut Dice) -> Grammar; 12] = [
        |dice| dice.context_free(0),
        |dice| dice.kuroda(false),
        |dice| dice.general(false),
        |dice| dice.general(true),
        |dice| dice.scattered(1..=3, 0),
        |dice| dice.matrix(0),
        |dice| dice.l_system(2, 0),
        |dice| dice.interactive(0),
        |dice| dice.multigenerative(MultiMode::Concatenation, 2, 0),
        |dice| dice.multigenerative(MultiMode::Union, 2, 1),
        |dice| dice.cooperating(None, 0),
        |dice| dice.controlled(0),
    ];
    let mut near_misses = 0;
    for (kind, make) in kinds.into_iter().enumerate() {
        let mut proved = 0;
        for seed in 0..12 * scale() {
            let dice = &mut Dice(Rng::with_seed(seed));
            let grammar = make(dice);
            let mut words = Vec::from_iter(oracle::language(&grammar, 6));
            words.sort_by_key(Vec::len);
            // Claims that fit the shortest words are the ones that a faulty proof would pass.
            let fits = |set: &Set| words.iter().take(2).all(|word| set.contains(word));
            let sets = (0..30).map(|_| Set::draw(&mut dice.0, 1)).filter(fits);
            for set in sets.take(2).filter(|_| !words.is_empty()) {
                let extra = words.iter().find(|word| !set.contains(word));
                near_misses += usize::from(extra.is_some());
                if is_proved(&grammar, &set.claim()) {
                    assert_eq!(extra, None, "{set:?} for {}", describe(&grammar));
                    proved += 1;
                }
            }
        }
        println!("kind {kind}: {proved} proved");
        // A word of the mode `union` is only a part of the last form, and nothing is proved of it.
        assert_ne!(proved > 0, kind == 9);
    }
    assert!(near_misses > 15);
}

#[test]
fn a_proof_obeys_its_budget() {
    let decider =
        Decider::new(sequential(rules("S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc"))).unwrap();
    let pattern = Pattern::Sequence(vec![
        power(letters("a"), 0),
        power(letters("b"), 1),
        power(letters("c"), 2),
    ]);
    let test = Test::All(vec![Test::Zero([1, -1, 0, 0]), Test::Zero([1, 0, -1, 0])]);
    let claim = Claim::Matching(pattern, test.condition());
    let cancelled = Budget::default();
    cancelled.cancel.cancel();
    for (budget, answer) in [
        (Budget { time: Duration::MAX, ..Budget::default() }, Ok(true)),
        (Budget { time: Duration::ZERO, ..Budget::default() }, Err(Exhausted::Time)),
        (Budget { memory: 2000, ..Budget::default() }, Err(Exhausted::Memory)),
        (cancelled, Err(Exhausted::Cancelled)),
    ] {
        assert_eq!(prove_within(&decider, &claim, &budget), answer);
    }
}

#[test]
fn numbers_out_of_range_prove_nothing() {
    let grammar = sequential(rules("S>aS S>a"));
    let scaled = |factor| Sum::number(0).plus(factor, &Sum::variable(0)).unwrap();
    for condition in [
        Condition::Multiple(scaled(1), 0),
        Condition::Multiple(scaled(1), i64::MAX),
        Condition::Zero(scaled(i64::MAX).plus(1, &Sum::number(-i64::MAX)).unwrap()),
        Condition::NotNegative(Sum::number(i64::MIN)),
    ] {
        assert!(!is_proved(&grammar, &Claim::Matching(power(letters("a"), 0), condition)));
    }
}
