//! The shortest words of a file, and of the difference between two.
#![allow(clippy::unwrap_used)]

use std::time::Duration;

use grammar_ide::explore::{Coverage, Search, ShortestWords};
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
fn a_headline_drops_the_words_that_do_not_fit_and_says_that_more_follow() {
    for (text, headline) in [
        ("S -> a | b", "all words: a | b"),
        ("S -> a a S b b | a b", "shortest words: a b | a a a b b b | a a a a a b b b b b | …"),
        (
            "S -> A | A A | A A A\nA -> a a a a a a",
            "shortest words: a a a a a a | a a a a a a a a a a a a | …",
        ),
    ] {
        assert_eq!(shortest(text, 5, &Budget::default()).headline(), headline);
    }
}

#[test]
fn a_sparse_context_sensitive_language_is_listed_in_little_memory() {
    let budget = Budget { time: Duration::MAX, memory: 16 << 20, ..Budget::default() };
    let found = shortest(include_str!("../../examples/kuroda.kgr"), 8, &budget);
    let word = |n| ["a ", "b ", "c "].map(|letter| letter.repeat(n)).concat().trim().to_owned();
    assert_eq!(found.words, (1..=8).map(word).collect::<Vec<_>>());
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

#[test]
fn a_comparison_reports_each_length_once_and_gives_the_first_shortest_word() {
    let compare = |first: &str, second: &str| {
        let [first, second] = [first, second].map(|text| Analysis::new(text.to_owned()));
        let (budget, mut begun) = (Budget { time: Duration::MAX, ..Budget::default() }, Vec::new());
        let search = first.compare(&second, 4, &budget, |length| begun.push(length)).unwrap();
        (search, begun)
    };
    let same = compare("S -> a S | b", "S -> A b\nA -> A a | ε");
    assert_eq!(same, (Search::NotFound(Coverage::UpTo(4)), vec![0, 1, 2, 3, 4]));
    let [early, late] = ["S -> a | a b | a a a", "S -> a | b a"];
    for (first, second) in [(early, late), (late, early)] {
        let (Search::Found(found), begun) = compare(first, second) else { panic!("{first}") };
        assert_eq!(
            (&*found.word, found.is_in_first, begun),
            ("a b", first == early, vec![0, 1, 2])
        );
    }
}
