//! Derivations by hand against the brute force, on seeded random grammars of every kind.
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

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use grammar_engines::by_hand::{Move, Reachability, Walk};
use grammar_engines::{Budget, Doubt, Exhausted, Grammar, MultiMode, check};
use oracle::Word;
use random::Dice;
use sketch::{describe, rules, sequential, spell, symbols};

const ROOM: usize = 5;
const LONGEST_GOAL: usize = 4;

/// The forms in which the step under way, or else the next one, can end. `margin` is how far beyond
/// the room a form may go in between.
fn ends(walk: &Walk, margin: usize) -> BTreeSet<Word> {
    let (mut open, mut ends, mut seen) = (vec![walk.clone()], BTreeSet::new(), BTreeSet::new());
    while let Some(from) = open.pop() {
        for chosen in from.moves() {
            let mut next = from.clone();
            assert!(next.make(chosen));
            let (form, step) = (next.form(), next.under_way());
            if step.is_empty() {
                ends.extend((form.len() <= ROOM).then_some(form));
            } else if form.len() <= ROOM + margin {
                // No mode of the random systems counts further.
                let state = (form, step[0].rule, step.len().min(8), format!("{:?}", moves(&next)));
                let state = (state, step.get(1).map(|second| second.rule).filter(|_| margin > 0));
                open.extend(seen.insert(state).then_some(next));
            }
        }
    }
    ends
}

fn moves(walk: &Walk) -> Vec<Move> {
    walk.moves().collect()
}

/// The short words that the brute force derives from some forms.
fn words_from(grammar: &Grammar, mut forms: BTreeSet<Word>) -> BTreeSet<Word> {
    let mut open: Vec<Word> = forms.iter().cloned().collect();
    while let Some(form) = open.pop() {
        let next = oracle::steps(grammar, &form, ROOM).into_iter();
        open.extend(next.filter(|next| forms.insert(next.clone())));
    }
    forms.retain(|form| !form.iter().any(|&symbol| grammar.is_nonterminal(symbol)));
    let words = forms.into_iter().flat_map(|form| oracle::words_of(grammar, form));
    words.filter(|word| word.len() <= LONGEST_GOAL).collect()
}

#[derive(Debug, Default)]
struct Tally {
    within: usize,
    beyond: usize,
    unknown: usize,
}

fn ask(grammar: &Grammar, walk: &Walk, goal: &Word, is_derived: bool, tally: &mut Tally) {
    let case = || format!("{} from {}:\n{}", spell(goal), spell(&walk.form()), describe(grammar));
    // Only an endless search gets this far.
    let budget = Budget { memory: 1 << 19, time: Duration::from_secs(60), ..Budget::default() };
    match walk.reach(goal, &budget) {
        Reachability::Within(way) => {
            let mut end = walk.clone();
            assert!(way.into_iter().all(|chosen| end.make(chosen)), "{}", case());
            assert_eq!(check(grammar, &end.derivation(), goal), Ok(()), "{}", case());
            tally.within += 1;
        }
        Reachability::Beyond(_) => {
            assert!(!is_derived, "{}", case());
            tally.beyond += 1;
        }
        other => {
            assert!(
                matches!(other, Reachability::Unknown(Doubt::Exhausted(_))),
                "{other:?}: {}",
                case()
            );
            tally.unknown += 1;
        }
    }
}

/// Walks at random. The steps on offer are those of the definition, and no answer contradicts it.
fn trial(margin: usize, make: impl Fn(&mut Dice, usize) -> Grammar) {
    let mut tally = Tally::default();
    for seed in 0..60 * random::scale() {
        let mut dice = Dice(Rng::with_seed(seed));
        let grammar = make(&mut dice, usize::from(seed % 6 > 0));
        let language = words_from(&grammar, BTreeSet::from([grammar.start_form()]));
        let mut walk = Walk::new(&grammar).unwrap();
        for _ in 0..7 {
            let (form, mut next) = (walk.form(), ends(&walk, margin));
            if walk.under_way().is_empty() {
                let mut defined = oracle::steps(&grammar, &form, ROOM);
                // An L-system's step in which every symbol is copied is none.
                next.insert(form.clone());
                defined.insert(form.clone());
                assert_eq!(next, defined, "from {}:\n{}", spell(&form), describe(&grammar));
            }
            let derived = words_from(&grammar, next);
            let goals = [dice.0.choice(&derived), dice.0.choice(&language), language.first()];
            for goal in goals.into_iter().flatten() {
                ask(&grammar, &walk, goal, derived.contains(goal), &mut tally);
            }
            let chosen = dice.0.choice(moves(&walk));
            if !chosen.is_some_and(|chosen| walk.make(chosen)) || walk.form().len() > ROOM {
                break;
            }
        }
    }
    let Tally { within, beyond, unknown } = tally;
    assert!(within > 30 && beyond > 10 && unknown * 10 < within + beyond, "{tally:?}");
}

#[test]
fn chomsky_grammars() {
    trial(0, Dice::context_free);
    trial(0, |dice, shortest| dice.general(shortest == 0));
}

#[test]
fn scattered_and_matrix_grammars() {
    trial(4, |dice, shortest| dice.scattered(1..=3, shortest));
    trial(4, Dice::matrix);
}

#[test]
fn l_systems() {
    trial(ROOM, |dice, shortest| dice.l_system(1, shortest));
    trial(ROOM, |dice, shortest| dice.l_system(2, shortest));
    trial(ROOM, Dice::interactive);
}

#[test]
fn multigenerative_systems() {
    use MultiMode::*;
    trial(4, |dice, shortest| {
        let mode = [Tuple, Concatenation, Union, First][dice.0.usize(..4)];
        dice.multigenerative(mode, 2, shortest)
    });
}

#[test]
fn cd_systems() {
    trial(0, |dice, shortest| dice.cooperating(None, shortest));
    trial(0, |dice, shortest| dice.overlapping_turns(1, shortest));
}

#[test]
fn a_controlled_system_has_no_walk() {
    assert!(Walk::new(&Dice(Rng::with_seed(0)).controlled(1)).is_none());
}

#[test]
fn a_move_that_is_not_allowed_changes_nothing() {
    let grammar = sequential(rules("S>aS S>a"));
    let mut walk = Walk::new(&grammar).unwrap();
    let rewrite = |rule, position| Move::Rewrite { rule: grammar_engines::RuleId(rule), position };
    assert!(walk.make(rewrite(0, 0)));
    for wrong in [rewrite(0, 0), rewrite(0, 2), rewrite(9, 1), Move::EndTurn] {
        assert!(!walk.make(wrong));
    }
    assert_eq!(walk.form(), symbols("aS"));
}

#[test]
fn a_cancelled_question_has_no_answer() {
    let grammar = sequential(rules("S>aS S>a"));
    let budget = Budget::default();
    budget.cancel.cancel();
    let answer = Walk::new(&grammar).unwrap().reach(&symbols("aa"), &budget);
    assert_eq!(answer, Reachability::Unknown(Doubt::Exhausted(Exhausted::Cancelled)));
}
