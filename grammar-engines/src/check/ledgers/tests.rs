//! The checker against false certificates.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::model::{Claim, Pattern, Spans, Split};
use crate::{Budget, Class, Role, Rule, System};

const A: Symbol = Symbol(0);
const B: Symbol = Symbol(1);
const S: Symbol = Symbol(2);

fn meter() -> Meter {
    Meter::new(&Budget::default())
}

/// `S -> a S b | a S | ε`.
fn grammar() -> Grammar {
    Grammar {
        roles: vec![Role::Terminal, Role::Terminal, Role::Nonterminal],
        rules: [vec![A, S, B], vec![A, S], vec![]].map(|right| Rule::new(vec![S], right)).into(),
        system: System::Sequential { start: S, class: Class::ContextFree },
    }
}

fn closed_pairs() -> Windows {
    let mut windows = Windows { width: 2, all: Vec::new() };
    while let Err(missing) = WindowLedger::new(&grammar(), &windows, &meter()).unwrap() {
        windows.all.extend(missing);
    }
    windows
}

#[test]
fn windows_that_lack_any_of_the_closure_are_refused() {
    let (closed, no_case) = (closed_pairs(), vec![Step::Split(Split::Choice(0))]);
    let excludes = |windows: &Windows, word: &[Symbol]| {
        windows_exclude(&grammar(), windows, None, &no_case, word, &meter()).unwrap()
    };
    assert!(excludes(&closed, &[B, A]) && !excludes(&closed, &[A, B]));
    for place in 0..closed.all.len() {
        let mut fewer = closed.clone();
        fewer.all.remove(place);
        assert!(!excludes(&fewer, &[B, A]), "{:?}", closed.all[place]);
    }
}

#[test]
fn an_impossible_window_must_be_in_the_word() {
    let (window, argument) = (
        Window::from_slice(&[Some(B), Some(A)]),
        vec![Step::Contradiction(vec![(closed_pairs().all.len(), 1)])],
    );
    let excludes = |word: &[Symbol]| {
        windows_exclude(&grammar(), &closed_pairs(), Some(&window), &argument, word, &meter())
            .unwrap()
    };
    assert!(excludes(&[A, B, A]) && !excludes(&[A, B]));
}

#[test]
fn spans_that_lack_any_pair_are_refused() {
    let stars = [A, B].map(|letter| Pattern::Star(Pattern::Letter(letter).into()));
    let claim = Claim::Matching(Pattern::Sequence(stars.into()), Condition::TRUE);
    let claim = Automaton::new(&claim, &meter()).unwrap();
    let (mut spans, mut all): (Spans, _) = (vec![vec![BTreeSet::new(); 3]; 3], Vec::new());
    while let Some(pair) = missing_spans(&grammar(), &claim, &spans, &meter()).unwrap().pop() {
        spans[pair.0.index()][pair.1].insert(pair.2);
        all.push(pair);
    }
    let passes = |spans| {
        Question::of_extra_words(&grammar(), &claim, &Basis::Spans(spans), &meter()).is_ok()
    };
    assert!(passes(spans.clone()));
    for (symbol, from, to) in all {
        let mut fewer = spans.clone();
        fewer[symbol.index()][from].remove(&to);
        assert!(!passes(fewer), "{symbol:?} from {from} to {to}");
    }
}

#[test]
fn an_argument_must_close_every_case() {
    let ledger = WindowLedger::new(&grammar(), &closed_pairs(), &meter()).unwrap().ok().unwrap();
    let question = ledger.question_of_word(&[B, A], &meter()).unwrap();
    let (split, close) = (Step::Split(Split::Used(vec![0])), Step::Split(Split::Choice(0)));
    let passes = |closed: usize| {
        let argument = [vec![split.clone()], vec![close.clone(); closed]].concat();
        question.is_refuted_by(&argument, &meter()).unwrap()
    };
    assert_eq!([0, 1, 2, 3].map(passes), [false, false, true, false]);
}

/// Whether a real derivation's numbers of changes are a solution. Each later variable belongs to the
/// equation that brought it in.
fn allows(case: &Case, uses: &[i64]) -> bool {
    let mut values = uses.to_vec();
    let holds = |sum: &std::rc::Rc<Sum>| {
        let known = sum.terms.iter().filter(|term| term.0 < uses.len());
        let value =
            sum.constant + known.map(|&(variable, factor)| factor * uses[variable]).sum::<i64>();
        let has_slack = sum.terms.iter().any(|term| term.0 >= uses.len());
        value == 0 || has_slack && value > 0
    };
    values.resize(case.is_zero.len(), 0);
    case.equations.iter().all(holds)
        && case.is_zero.iter().zip(values).all(|(&zero, n)| !zero || n == 0)
}

#[test]
fn no_split_loses_a_run_of_changes_and_no_factors_refute_one() {
    const ITEMS: usize = 4;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let items = |rng: &mut Rng| Vec::from_iter((0..rng.usize(..3)).map(|_| rng.usize(..ITEMS)));
        let changes = (0..5).map(|family| Change { takes: items(rng), gives: items(rng), family });
        let ledger = Ledger { changes: changes.collect(), start: items(rng) };
        let (mut heap, mut uses) = (Sum::total(0, ledger.start.clone()), vec![0; 5 + ITEMS]);
        for _ in 0..rng.usize(..8) {
            let chosen = rng.usize(..5);
            let Change { takes, gives, .. } = ledger.changes[chosen].clone();
            let rest = heap.plus(-1, &Sum::total(0, takes)).unwrap();
            if rest.terms.iter().all(|term| term.1 > 0) {
                heap = rest.plus(1, &Sum::total(0, gives)).unwrap();
                uses[chosen] += 1;
            }
        }
        let ends = (0..ITEMS).map(|item| Sum::number(heap.factor(item))).collect();
        let question = Question { ledger, ends, goal: Condition::TRUE };
        let case = Case::new(&question).unwrap();
        let sign = Sum::of(rng.i64(-2..=2), (0..5).map(|variable| (variable, rng.i64(-1..=1))));
        let some = items(rng);
        for split in [
            Split::Sources(some.clone()),
            Split::Sinks(some.clone()),
            Split::Used(some),
            Split::Sign(sign),
        ] {
            let cases = case.split(&split).unwrap();
            let kept = cases.iter().find(|case| allows(case, &uses));
            let kept = kept.unwrap_or_else(|| panic!("seed {seed}: {split:?}"));
            for _ in 0..20 {
                let factors =
                    Vec::from_iter((0..kept.equations.len()).map(|own| (own, rng.i64(-2..=2))));
                assert!(!kept.is_refuted_by(&factors), "seed {seed}: {factors:?}");
            }
        }
    }
}
