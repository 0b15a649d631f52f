use std::time::Duration;

use grammar_ide::stated::{Problem, Reach, Verification};
use grammar_ide::{Analysis, Budget};

pub(crate) const ABC: &str = "\
%language { a^n b^n c^n | n >= 1 }

S -> aSBC | aBC
CB -> BC
aB -> ab
bB -> bb
bC -> bc
cC -> cc
";

pub(crate) fn analyse(text: &str) -> Analysis {
    Analysis::new(text.to_owned())
}

/// So that a busy machine changes no result.
pub(crate) fn ample() -> Budget {
    Budget { time: Duration::from_secs(120), ..Budget::default() }
}

pub(crate) fn verify(text: &str, length: usize) -> Verification {
    analyse(text)
        .verify(&Reach::up_to(length), &ample())
        .unwrap_or_else(|why| panic!("{text}: {why}"))
}

/// The counterexample without its spaces.
pub(crate) fn difference(text: &str, length: usize) -> Option<(String, Problem)> {
    verify(text, length).counterexample.map(|it| (it.word.replace([' ', 'ε'], ""), it.problem))
}

/// All strings over some letters, shortest first.
pub(crate) fn strings(letters: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while let Some(shorter) = all.get(next).filter(|it| it.chars().count() < longest).cloned() {
        all.extend(letters.chars().map(|letter| format!("{shorter}{letter}")));
        next += 1;
    }
    all
}

/// A file whose grammar has exactly these words.
pub(crate) fn listing(statement: &str, letters: &str, words: &[&String]) -> String {
    let spelt = |word: &str| word.chars().map(|letter| format!("'{letter}' ")).collect::<String>();
    let rules: String = words
        .iter()
        .map(|word| {
            format!("S -> {}\n", if word.is_empty() { "ε".to_owned() } else { spelt(word) })
        })
        .collect();
    format!("%language {statement}\n%terminals {}\nS -> S\n{rules}", spelt(letters))
}

pub(crate) fn seeds() -> u64 {
    std::env::var("KURODA_SEEDS").ok().and_then(|it| it.parse().ok()).unwrap_or(1)
}
