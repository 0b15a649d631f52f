//! Grammars with counted signals: the results of the conversion to Penttonen form with erasing, and
//! slips of those, which may let a signal get lost and so have more words.

use std::collections::BTreeSet;

use fastrand::Rng;
use grammar_engines::convert::{Leave, convert_with};
use grammar_engines::explore::Lister;
use grammar_engines::{
    Budget, Decider, Detail, Grammar, NormalForm, Rule, Strategy, Symbol, Verdict,
};

use crate::agreement::all_words;
use crate::erasing::{budget, decide, members, slipped};
use crate::oracle::{self, Word};
use crate::random::{Dice, scale};
use crate::replay;
use crate::sketch::{describe, rules, sequential, spell, symbols};

/// `None` if the grammar needs no signals.
fn with_signals(grammar: &Grammar) -> Option<Decider> {
    let converted = |leave| convert_with(grammar, NormalForm::Penttonen, leave, &Budget::default());
    let mut leave = Leave::default();
    converted(leave).err()?;
    leave.to_erase = true;
    Some(Decider::new(converted(leave).unwrap().converted.grammar).unwrap())
}

#[test]
fn converted_grammars_are_decided_and_listed_as_the_brute_force_says() {
    // In these, some symbol has only one possible neighbour, as a demand has, or a demand has none.
    let written = [
        "S>AB AB>CD CD>EF EF>ba A>a B>b",
        "S>AB AB>CB CB>AB CB>bb AB>Aa Aa>aa",
        "S>B S>bBB S>Bb A>SS BA>bb bS>Aa",
    ];
    let random = (0..60 * scale()).map(|seed| match Dice(Rng::with_seed(seed)) {
        mut dice if seed % 2 == 0 => dice.kuroda(false),
        mut dice => dice.general(false),
    });
    let (mut accepted, mut by_signals) = (0, 0);
    for grammar in written.into_iter().map(|text| sequential(rules(text))).chain(random) {
        let Some(decider) = with_signals(&grammar) else { continue };
        let members = oracle::language(&grammar, 4);
        for word in all_words(&symbols("ab"), 4) {
            let context = || format!("'{}' in {}", spell(&word), describe(&grammar));
            let decision = decide(&decider, &word, None, 1 << 24);
            by_signals +=
                usize::from(matches!(decision.detail, Some(Detail::CountedSignals { .. })));
            match decision.outcome.verdict {
                Verdict::Accepted(derivation) => {
                    assert!(members.contains(&word), "accepts {}", context());
                    assert!(
                        replay::derives(decider.grammar(), &derivation, &word),
                        "{}",
                        context()
                    );
                    accepted += 1;
                }
                Verdict::Rejected(_) => assert!(!members.contains(&word), "rejects {}", context()),
                Verdict::Unknown(doubt) => panic!("{doubt:?} on {}", context()),
            }
        }
        let mut lister = Lister::new(&decider, &budget(1 << 24)).on_one_thread();
        let listed: BTreeSet<Word> = (0..=4).flat_map(|_| lister.next_length().unwrap()).collect();
        assert_eq!(listed, members, "{}", describe(&grammar));
    }
    assert!(accepted > 100 && by_signals > 100, "{accepted} and {by_signals}");
}

#[test]
fn converted_textbook_grammars_lose_no_long_member() {
    let (mut long, mut unknown) = (0, 0);
    for seed in 0..40 * scale() {
        let mut dice = Dice(Rng::with_seed(seed));
        let grammar = slipped(&mut dice);
        let Some(decider) = with_signals(&grammar) else { continue };
        let mut members = Vec::from_iter(members(&grammar, &mut dice.0));
        members.sort_by_key(Vec::len);
        for word in members.iter().rev().take(3) {
            match decide(&decider, word, None, 1 << 20).outcome.verdict {
                Verdict::Accepted(_) => long += usize::from(word.len() > 8),
                Verdict::Rejected(_) => panic!("'{}' in {}", spell(word), describe(&grammar)),
                Verdict::Unknown(_) => unknown += 1,
            }
        }
    }
    assert!(long > 20 && unknown * 4 < long, "{long} and {unknown}");
}

/// One of the rules once more, with a symbol changed, lost or added.
fn stray_rule(grammar: &Grammar, random: &mut Rng) -> Rule {
    let mut pick = || grammar.rules[random.usize(..grammar.rules.len())].clone();
    let (model, other) = (pick(), pick());
    let other = *other.left().last().unwrap();
    let (mut context, mut right) = (model.left().to_vec(), model.right().to_vec());
    let mut old = context.pop().unwrap();
    right.drain(..context.len());
    match random.u8(1..6) {
        1 => context.clear(),
        2 => old = other,
        3 => right = vec![other],
        4 => right.push(other),
        _ => right.clear(),
    }
    Rule::new([&context[..], &[old]].concat(), [context, right].concat())
}

/// The rules that read a neighbour, beside each other one.
fn with_other_contexts(grammar: &Grammar) -> Vec<Rule> {
    let contexts = BTreeSet::from_iter(grammar.rules.iter().map(|rule| rule.left()[0]));
    let reading = grammar.rules.iter().filter(|rule| rule.left().len() == 2);
    let changes = BTreeSet::from_iter(reading.map(|rule| [rule.left()[1], rule.right()[1]]));
    let beside = |context| {
        changes.iter().map(move |&[old, new]| Rule::new(vec![context, old], vec![context, new]))
    };
    contexts.into_iter().flat_map(beside).collect()
}

/// The words at the ends of forms of up to 7 symbols. One that no other rule has on its left
/// is erased at once.
fn words_of_few_signals(grammar: &Grammar) -> BTreeSet<Word> {
    let stays = |symbol: Symbol| {
        let mut own = grammar.rules.iter().filter(|rule| rule.left().contains(&symbol)).peekable();
        own.peek().is_none() || own.any(|rule| !rule.right().is_empty())
    };
    let stays = Vec::from_iter(grammar.symbols().map(stays));
    let (mut open, mut seen) = (vec![grammar.start_form()], BTreeSet::new());
    while let Some(form) = open.pop().filter(|_| seen.len() < 3000) {
        for mut next in oracle::steps(grammar, &form, 9) {
            next.retain(|symbol| stays[symbol.index()]);
            open.extend((next.len() <= 7 && seen.insert(next.clone())).then_some(next));
        }
    }
    seen.retain(|form| form.iter().all(|&symbol| grammar.is_terminal(symbol)));
    seen
}

#[test]
fn a_stray_rule_among_the_signals_loses_none_of_its_words() {
    let original = sequential(rules("S>AB S>A AB>CD A>a B>b C>c D>d"));
    let (right, known) = (with_signals(&original).unwrap(), oracle::language(&original, 2));
    let (mut gaining, mut still_signalled) = (0, 0);
    let random =
        (0..300 * scale()).map(|seed| stray_rule(right.grammar(), &mut Rng::with_seed(seed)));
    for stray in random.chain(with_other_contexts(right.grammar())) {
        let mut grammar = right.grammar().clone();
        grammar.rules.push(stray.clone());
        let (words, decider) = (words_of_few_signals(&grammar), Decider::new(grammar).unwrap());
        let gains = !words.is_subset(&known);
        gaining += usize::from(gains);
        let run = |word: &Word| {
            let strategy = Strategy::default().on_one_thread();
            decider.decide_with(word, strategy, &budget(1 << 15))
        };
        for word in words.difference(&known) {
            let verdict = run(word).outcome.verdict;
            assert!(!matches!(verdict, Verdict::Rejected(_)), "'{}' with {stray:?}", spell(word));
        }
        let detail = gains.then(|| run(&symbols("dc")).detail).flatten();
        still_signalled += usize::from(matches!(detail, Some(Detail::CountedSignals { .. })));
    }
    assert!(gaining > 40 && still_signalled > 5, "{gaining} and {still_signalled}");
}
