//! Grammars of the families that textbooks have, most of them erasing, and slips of them. No member
//! that is found by deriving, blindly or at random, may be rejected or missing from the word list.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use fastrand::Rng;
use grammar_engines::explore::Lister;
use grammar_engines::{
    Budget, Decider, Decision, Detail, Ending, Engine, Grammar, Role, Rule, Strategy, Verdict,
};

use crate::oracle::{self, Word};
use crate::random::{Dice, scale};
use crate::sketch::{describe, rules, sequential, spell, symbols};

const SQUARES: &str = "S>XTY T>ATB T>AB AB>BaA Aa>aA aB>Ba AY>Y XB>X Xa>aX XY>";
const PRODUCTS: &str = "S>XTUY T>AA T>AT U>BB U>BU AB>BaA Aa>aA aB>Ba XB>X AY>Y X> Y>";
const DOUBLERS: &str = "S>XaY X>XD X> Da>aaD DY>Y Y>";
const FIBONACCI: &str = "S>XAY X>XD X>F DA>ABD DB>AD DY>Y FA>aF FB>aF FY>";
const FAMILIES: [&str; 16] = [
    SQUARES,
    PRODUCTS,
    DOUBLERS,
    FIBONACCI,
    "S>ACaB Ca>aaC CB>DB CB>E aD>Da AD>AC aE>Ea AE>",
    "S>ABCS S>Z CA>AC BA>AB CB>BC CZ>Zc Z>Y BY>Yb Y>X AX>Xa X>",
    "S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc",
    "S>abc S>aAbc Ab>bA Ac>Bbcc bB>Bb aB>aa aB>aaA",
    "S>aSA S>bSB S>c cA>ca cB>cb aA>Aa aB>Ba bA>Ab bB>Bb",
    "S>TE T>aTa T>bTb T>C C>CF Faa>aFa Fab>bFa Fba>aFb Fbb>bFb FaE>Ea FbE>Eb CE>",
    "S>ABS S> AB>BA BA>AB A>a B>b",
    // Only long runs, or runs that are split, lead to a word.
    "S>XTY T>AT T> XA>B BA>C CA>D DA>E EA>F FA>aX XY>b AY>Ya",
    "S>XTY T>AT T>A AA>BC AB>E EC>C CA>D DA>F FA>G GY>a XA>H HA>U UA>Z ZC>C XC>Cb",
    "S>TY T>aT T>b aab>b aY>Yc bY>",
    // Words are rewritten, and some rules can wait until the end.
    "S>aS S>b ab>bc cb>bd",
    "S>ABS S>AB AB>BA BA>CA A>a A>b B>b C>c CB>Cd",
];

/// One symbol is lost, added, changed or moved, or a rule is lost.
fn slip(rules: &mut Vec<Rule>, random: &mut Rng) {
    let letters: Word = rules.iter().flat_map(|rule| rule.right()).copied().collect();
    let (index, letter) = (random.usize(..rules.len()), letters[random.usize(..letters.len())]);
    let part = &mut rules[index].parts[0];
    let side = if random.u8(..3) == 0 { &mut part.left } else { &mut part.right };
    let taken = (!side.is_empty()).then(|| random.usize(..side.len()));
    match (random.u8(..5), taken) {
        (0, _) => part.left.clear(),
        (1, Some(at)) => drop(side.remove(at)),
        (2, Some(at)) => side[at] = letter,
        (3, Some(at)) => {
            let moved = side.remove(at);
            side.insert(random.usize(..=side.len()), moved);
        }
        _ => side.insert(random.usize(..=side.len()), letter),
    }
    rules.retain(|rule| !rule.left().is_empty());
}

pub(crate) fn slipped(dice: &mut Dice) -> Grammar {
    let mut rules = rules(FAMILIES[dice.0.usize(..FAMILIES.len())]);
    (0..dice.0.usize(..3)).for_each(|_| slip(&mut rules, &mut dice.0));
    sequential(rules)
}

/// The words among the first forms, and at the ends of random derivations.
pub(crate) fn members(grammar: &Grammar, random: &mut Rng) -> BTreeSet<Word> {
    let mut forms = BTreeSet::from([grammar.start_form()]);
    let mut open = VecDeque::from([grammar.start_form()]);
    while let Some(form) = open.pop_front().filter(|_| forms.len() < 300) {
        let next = oracle::steps(grammar, &form, 12);
        open.extend(next.into_iter().filter(|form| forms.insert(form.clone())));
    }
    for _ in 0..12 {
        // It grows first, and then tries to finish.
        let (mut form, growth) = (grammar.start_form(), random.usize(..12));
        for step in 0..150 {
            let mut next = Vec::from_iter(oracle::steps(grammar, &form, 28));
            random.shuffle(&mut next);
            let chosen = match step < growth {
                true => next.into_iter().max_by_key(Vec::len),
                false => next.pop(),
            };
            let Some(chosen) = chosen else { break };
            form = chosen;
            forms.extend(form.iter().all(|&s| grammar.is_terminal(s)).then(|| form.clone()));
        }
    }
    forms.retain(|form| form.iter().all(|&symbol| grammar.is_terminal(symbol)));
    forms
}

/// Memory, unlike time, runs out at the same point on every machine.
pub(crate) fn budget(memory: usize) -> Budget {
    Budget { time: Duration::MAX, memory, ..Budget::default() }
}

pub(crate) fn decide(
    decider: &Decider,
    word: &Word,
    engine: Option<Engine>,
    memory: usize,
) -> Decision {
    let decision =
        decider.decide_with(word, Strategy::new(engine).on_one_thread(), &budget(memory));
    let has_bug = decision.attempts.iter().any(|run| run.ending == Ending::FailedCheck);
    assert!(!has_bug, "'{}' fails the check in {}", spell(word), describe(decider.grammar()));
    decision
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    long: usize,
    unknown: usize,
    rejected: usize,
    by_capped_runs: usize,
    lists: usize,
    saturated: usize,
    dived: usize,
}

fn compare(grammar: &Grammar, random: &mut Rng, tally: &mut Tally) {
    const LISTED: usize = 5;
    let (decider, members) = (Decider::new(grammar.clone()).unwrap(), members(grammar, random));
    let context = |word: &Word| format!("'{}' in {}", spell(word), describe(grammar));
    let mut lister = Lister::new(&decider, &budget(1 << 18)).on_one_thread();
    let lengths: Vec<_> = (0..=LISTED).map_while(|_| lister.next_length().ok()).collect();
    tally.lists += usize::from(lengths.len() > LISTED);
    let is_listed = |word: &Word| match lengths.get(word.len()) {
        Some(words) => Some(words.contains(word)),
        None => lister.is_finished().then_some(false),
    };
    members.iter().for_each(|word| assert_ne!(is_listed(word), Some(false), "{}", context(word)));

    let mut words = random.choose_multiple(members.iter().cloned(), 10);
    words.extend(random.choose_multiple(lengths.iter().flatten().cloned(), 4));
    words.extend((0..=LISTED).map(|length| symbols(&"a".repeat(length))));
    for word in &words {
        let is_member = members.contains(word) || is_listed(word) == Some(true);
        for (engine, count) in
            [(Engine::Saturation, &mut tally.saturated), (Engine::Dive, &mut tally.dived)]
        {
            match decide(&decider, word, Some(engine), 1 << 15).outcome.verdict {
                Verdict::Accepted(_) => {
                    assert_ne!(is_listed(word), Some(false), "{}", context(word))
                }
                Verdict::Rejected(_) => assert!(!is_member, "{engine:?} rejects {}", context(word)),
                Verdict::Unknown(_) => continue,
            }
            *count += 1;
        }
        match decide(&decider, word, Some(Engine::Search), 1 << 17) {
            Decision { outcome, .. } if matches!(outcome.verdict, Verdict::Accepted(_)) => {
                assert_ne!(is_listed(word), Some(false), "{}", context(word));
                tally.accepted += 1;
                tally.long += usize::from(word.len() > 8);
            }
            Decision { outcome, detail, .. } if matches!(outcome.verdict, Verdict::Rejected(_)) => {
                assert!(!is_member, "rejects {}", context(word));
                tally.rejected += 1;
                tally.by_capped_runs += usize::from(detail.is_some());
            }
            _ => tally.unknown += 1,
        }
    }
}

fn trial(grammars: u64, make: impl Fn(&mut Dice) -> Grammar) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..grammars * scale() {
        let mut dice = Dice(Rng::with_seed(seed));
        compare(&make(&mut dice), &mut dice.0, &mut tally);
    }
    println!("{tally:?}");
    assert!(tally.unknown * 4 < tally.accepted + tally.rejected, "{tally:?}");
    assert!(tally.lists as u64 * 4 > grammars * 3 && tally.long as u64 * 4 > grammars, "{tally:?}");
    tally
}

#[test]
fn slips_of_textbook_grammars_lose_no_member() {
    let tally = trial(300, slipped);
    assert!(tally.by_capped_runs > 50 && tally.saturated.min(tally.dived) > 500, "{tally:?}");
}

#[test]
fn random_erasing_grammars_lose_no_member() {
    trial(120, |dice| dice.general(true));
}

/// With many symbols, windows are narrower or not known at all.
#[test]
fn large_alphabets_lose_no_member() {
    for unused in [300, 3000] {
        trial(24, |dice| {
            let mut grammar = slipped(dice);
            grammar.roles.extend(vec![Role::Nonterminal; unused]);
            grammar
        });
    }
}

#[test]
fn unary_languages_are_decided_and_listed_exactly() {
    let fibonacci = [1, 2, 3, 5, 8, 13, 21, 34];
    let languages: [(&str, &dyn Fn(usize) -> bool); 4] = [
        (SQUARES, &|n| n > 0 && n.isqrt().pow(2) == n),
        (PRODUCTS, &|n| (2..n).any(|divisor| n % divisor == 0)),
        (DOUBLERS, &usize::is_power_of_two),
        (FIBONACCI, &|n| fibonacci.contains(&n)),
    ];
    for (text, is_member) in languages {
        let decider = Decider::new(sequential(rules(text))).unwrap();
        let mut lister = Lister::new(&decider, &budget(1 << 28));
        for length in 0..=36 {
            let word = symbols(&"a".repeat(length));
            let listed = lister.next_length().unwrap();
            let verdict = decide(&decider, &word, None, 1 << 28).outcome.verdict;
            assert!(!matches!(verdict, Verdict::Unknown(_)), "{length} in {text}");
            let answers = [listed == [word], matches!(verdict, Verdict::Accepted(_))];
            assert_eq!(answers, [is_member(length); 2], "{length} in {text}");
        }
        assert!(!lister.is_finished());
    }
}

#[test]
fn a_rejection_says_if_it_rests_on_capped_runs() {
    let detail = |text| {
        let decider = Decider::new(sequential(rules(text))).unwrap();
        decide(&decider, &symbols("aaaaaaa"), Some(Engine::Search), 1 << 28).detail
    };
    assert_eq!(detail(SQUARES), Some(Detail::CappedRuns { cap: 3 }));
    assert_eq!(detail(FIBONACCI), None);
}

#[test]
fn the_dive_gathers_letters_that_can_be_swapped() {
    let swaps = "AB>BA BA>AB AC>CA CA>AC BC>CB CB>BC A>a B>b C>c";
    let mut word = symbols(&"abc".repeat(40));
    Rng::with_seed(0).shuffle(&mut word);
    for start in ["S>ABCS S>ABC", "S>SABC S>", "S>SS S>CBA"] {
        let decider = Decider::new(sequential(rules(&format!("{start} {swaps}")))).unwrap();
        let verdict = decide(&decider, &word, Some(Engine::Dive), 1 << 22).outcome.verdict;
        assert!(matches!(verdict, Verdict::Accepted(_)), "{start}: {verdict:?}");
    }
}
