//! No input makes two findings contradict each other, so these tests plant a false one.

use std::time::Duration;

use grammar_engines::Budget;

use super::super::kept_verification::remember_verification;
use super::{Comparer, Limits, Problem, Reference, Source, Verification, verify};
use crate::document::Document;

/// It has the extra word `a b a b`.
const TOO_MANY: &str = "%language a^n b^n\nS -> a S b | S S | ε";

fn ample() -> Budget {
    Budget { time: Duration::from_secs(120), ..Budget::default() }
}

fn with_planted(text: &str, plant: impl Fn(&mut Comparer, &Document)) -> Verification {
    let (file, budget, limits) = (Document::new(text.to_owned()), ample(), Limits::up_to(6));
    let reference = Reference::new(&file, Source::Statement(file.statement().unwrap()), &budget);
    let mut comparer = Comparer::new(&file, &reference, &limits, &budget).unwrap();
    plant(&mut comparer, &file);
    comparer.result()
}

fn assert_asks_for_a_report(found: &Verification, about: &str) {
    assert!(!found.holds() && !found.no_extra_words && found.counterexample.is_none(), "{found:?}");
    let summary = found.summary();
    assert!(summary.contains(about) && summary.contains("please report"), "{summary}");
}

#[test]
fn an_extra_word_against_a_proof_asks_for_a_report() {
    let found = with_planted(TOO_MANY, |comparer, _| {
        comparer.no_extra_words = true;
        comparer.list(Duration::MAX, &mut |_| ());
    });
    assert_asks_for_a_report(&found, "no extra word, and yet it derives `a b a b`");
}

#[test]
fn a_missing_word_does_not_contradict_that_proof() {
    let found = with_planted("%language a^n b^n\nS -> a S b | a b", |comparer, _| {
        comparer.no_extra_words = true;
        comparer.run(&[]);
    });
    assert_eq!(found.counterexample.map(|it| it.problem), Some(Problem::Missing));
}

#[test]
fn a_list_against_an_engine_asks_for_a_report() {
    for (word, problem) in [("ba", Problem::Extra), ("ab", Problem::Missing)] {
        let found = with_planted(TOO_MANY, |comparer, file| {
            assert!(
                comparer.record_difference(&file.terminals_of(word).unwrap(), problem).is_err()
            );
        });
        assert_asks_for_a_report(&found, "two searches disagree");
    }
}

#[test]
fn a_difference_at_a_settled_length_asks_for_a_report() {
    let found = with_planted(TOO_MANY, |comparer, file| {
        comparer.settled = 7;
        let word = file.terminals_of("abab").unwrap();
        assert!(comparer.try_example(&word, false, Duration::MAX).is_err());
    });
    assert_asks_for_a_report(&found, "no difference among the words of 4 symbols");
}

#[test]
fn an_editor_keeps_a_contradiction_between_two_runs() {
    let file = Document::new(TOO_MANY.to_owned());
    let [short, long] =
        [2, 6].map(|length| verify(&file, &Limits::up_to(length), &ample()).unwrap());
    remember_verification(&file, Verification { no_extra_words: true, ..short });
    for _ in 0..2 {
        assert_asks_for_a_report(&remember_verification(&file, long.clone()), "`a b a b`");
    }
}
