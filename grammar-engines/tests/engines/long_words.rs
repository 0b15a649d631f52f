//! The engines against each other, on words whose non-membership the brute force cannot show.

use std::time::Duration;

use fastrand::Rng;
use grammar_engines::{Budget, Decider, Doubt, Engine, Grammar, System, Verdict};

use crate::oracle::{self, Word};
use crate::random::{Dice, scale};
use crate::sketch::{self, describe, spell};

const GRAMMARS: usize = 25;

fn longest_word(grammar: &Grammar) -> usize {
    // The brute force lists all steps from a form, and parallel ones are exponentially many.
    if matches!(grammar.system, System::Parallel(_)) { 13 } else { 24 }
}

/// The end of a random derivation that grows first and then tries to finish.
fn long_member(grammar: &Grammar, random: &mut Rng) -> Option<Word> {
    let open = |form: &Word| form.iter().filter(|&&symbol| grammar.is_nonterminal(symbol)).count();
    let step = |form: &Word| {
        let mut forms = Vec::from_iter(oracle::steps(grammar, form, longest_word(grammar)));
        random.shuffle(&mut forms);
        match form.len() * 2 < longest_word(grammar) {
            true => forms.into_iter().find(|form| open(form) > 0),
            false => forms.into_iter().take(4).min_by_key(open),
        }
    };
    let mut forms = std::iter::successors(Some(grammar.start_form()), step).take(100);
    forms.find(|form| open(form) == 0)
}

/// The verdicts of the engines that gave one.
fn answers(decider: &Decider, word: &Word) -> Vec<(Option<Engine>, bool)> {
    // Memory, unlike time, runs out at the same point on every machine.
    let budget = Budget { time: Duration::MAX, memory: 1 << 20, ..Budget::default() };
    let engines = Engine::ALL.iter().filter(|engine| engine.applies_to(decider.grammar()));
    let answer = |engine| match decider.decide(word, engine, &budget).verdict {
        Verdict::Unknown(Doubt::Unverified(fault)) => panic!("{engine:?}: {fault:?}"),
        Verdict::Unknown(_) => None,
        verdict => Some((engine, matches!(verdict, Verdict::Accepted(_)))),
    };
    engines.copied().map(Some).chain([None]).filter_map(answer).collect()
}

fn compare(make: impl Fn(&mut Dice) -> Grammar) {
    let with_member = (0..).filter_map(|seed| {
        let mut dice = Dice(Rng::with_seed(seed));
        let grammar = make(&mut dice);
        let member = (0..5).find_map(|_| long_member(&grammar, &mut dice.0))?;
        Some((Decider::new(grammar).unwrap(), member, dice.0))
    });
    let (mut agreed_members, mut agreed_others) = (0, 0);
    for (decider, member, mut random) in with_member.take(GRAMMARS * scale() as usize) {
        // Two of the near misses keep the letter counts, so that counting cannot reject them.
        let (mut swapped, mut shuffled) = (member.clone(), member.clone());
        swapped.swap(random.usize(..member.len()), random.usize(..member.len()));
        random.shuffle(&mut shuffled);
        let shortened = member[1..].to_vec();
        for word in [&member, &swapped, &shuffled, &shortened] {
            let answers = answers(&decider, word);
            let is_member = *word == member || answers.iter().any(|&(_, accepted)| accepted);
            assert!(
                answers.iter().all(|&(_, accepted)| accepted == is_member),
                "{answers:?} on '{}' in {}",
                spell(word),
                describe(decider.grammar())
            );
            if answers.iter().filter(|(engine, _)| engine.is_some()).count() >= 2 {
                *(if is_member { &mut agreed_members } else { &mut agreed_others }) += 1;
            }
        }
    }
    println!("two engines or more agreed on {agreed_members} members and {agreed_others} others");
    assert!(agreed_members >= GRAMMARS / 2 && agreed_others >= GRAMMARS / 4);
}

#[test]
fn context_free() {
    compare(|dice| dice.context_free(1));
}

#[test]
fn kuroda_form() {
    compare(|dice| dice.kuroda(false));
}

#[test]
fn noncontracting() {
    compare(|dice| dice.general(false));
}

/// Forms may also shrink on the way, and `window-counts` must allow for that.
#[test]
fn erasing() {
    let mut tried = 0;
    for seed in 0..100 * scale() {
        let mut dice = Dice(Rng::with_seed(seed));
        let decider = Decider::new(dice.general(true)).unwrap();
        for member in (0..3).filter_map(|_| long_member(decider.grammar(), &mut dice.0)) {
            let verdict =
                decider.decide(&member, Some(Engine::WindowCounts), &Budget::default()).verdict;
            let context = format!("'{}' in {}", spell(&member), describe(decider.grammar()));
            assert!(matches!(verdict, Verdict::Unknown(_)), "{context}");
            tried += 1;
        }
    }
    assert!(tried > 30);
}

#[test]
fn leftmost_cooperating() {
    compare(|dice| dice.predictable(2));
}

#[test]
fn l_systems_with_tables() {
    compare(|dice| dice.l_system(2, 1));
}

#[test]
fn scattered() {
    compare(|dice| dice.scattered(1..=3, 1));
}

/// `search` works out the outlines of forms only where it has many.
#[test]
fn dense_pairs() {
    compare(|dice| sketch::scattered(dice.dense_pairs()));
}
