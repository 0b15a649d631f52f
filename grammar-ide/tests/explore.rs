//! The shortest words of a file.
#![allow(clippy::unwrap_used)]

use grammar_ide::explore::ShortestWords;
use grammar_ide::{Analysis, Budget};

fn shortest(text: &str, count: usize, budget: &Budget) -> ShortestWords {
    Analysis::new(text.to_owned()).shortest_words(count, budget).unwrap()
}

#[test]
fn they_are_the_whole_language_only_if_no_word_is_left_out() {
    for (text, words, is_whole) in [
        ("S -> a S b | ε", ["ε", "a b", "a a b b"].as_slice(), false),
        ("S -> d | c | b | a", &["a", "b", "c"], false),
        ("S -> b b | a | c", &["a", "c", "b b"], true),
        ("S -> a S", &[], true),
    ] {
        let found = shortest(text, 3, &Budget::default());
        assert_eq!(found.words, words);
        assert_eq!((found.is_whole_language, found.shortfall), (is_whole, None));
    }
}

#[test]
fn a_cancelled_run_claims_nothing() {
    let budget = Budget::default();
    budget.cancel.cancel();
    let found = shortest("S -> a", 3, &budget);
    assert!(found.words.is_empty() && !found.is_whole_language);
    assert_eq!(
        found.shortfall.unwrap(),
        "the run was cancelled; the answer is complete for no length"
    );
}

#[test]
fn a_file_with_an_error_has_none() {
    let error = Analysis::new("S => a".to_owned()).shortest_words(3, &Budget::default());
    assert!(error.unwrap_err().0.starts_with("there is an error on line 1"));
}
