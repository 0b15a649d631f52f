//! Random expressions of EBNF keep their language, by the definitions of the operators.

use std::collections::BTreeSet;

use fastrand::Rng;
use grammar_ide::Analysis;
use grammar_ide::import::import;

use crate::support::{language, seeds};

type Words = BTreeSet<String>;

/// What `language` lists.
const LONGEST: usize = 7;

fn joined(first: &Words, second: &Words) -> Words {
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| format!("{a}{b}")));
    pairs.filter(|word| word.len() <= LONGEST).collect()
}

fn repeated(words: &Words, times: std::ops::RangeInclusive<usize>) -> Words {
    let powers =
        std::iter::successors(Some(Words::from([String::new()])), |last| Some(joined(last, words)));
    powers.take(times.end() + 1).skip(*times.start()).flatten().collect()
}

fn expression(rng: &mut Rng, depth: usize) -> (String, Words) {
    if depth == 0 {
        let letter = ["a", "b"][rng.usize(..2)];
        return (format!("'{letter}'"), Words::from([letter.to_owned()]));
    }
    let (text, words) = expression(rng, depth - 1);
    let other_depth = rng.usize(..depth);
    let (other, others) = expression(rng, other_depth);
    match rng.usize(..10) {
        0 | 1 => (format!("{text} {other}"), joined(&words, &others)),
        2 | 3 => (format!("({text} | {other})"), &words | &others),
        4 => (format!("({text})*"), repeated(&words, 0..=LONGEST)),
        5 => (format!("({text})+"), repeated(&words, 1..=LONGEST)),
        6 => (format!("({text})?"), repeated(&words, 0..=1)),
        7 => (format!("[ {text} ]"), repeated(&words, 0..=1)),
        8 => (format!("{{ {text} }}"), repeated(&words, 0..=LONGEST)),
        _ => (format!("({text})^2"), repeated(&words, 2..=2)),
    }
}

#[test]
fn expressions_keep_their_language() {
    for seed in seeds(100) {
        let (text, words) = expression(&mut Rng::with_seed(seed), 4);
        let imported = import(&format!("S ::= {text}")).unwrap().text;
        let listed = language(&Analysis::new(imported.clone())).unwrap();
        assert_eq!(
            listed.iter().map(|word| word.concat()).collect::<Words>(),
            words,
            "{text}\n{imported}"
        );
    }
}

#[test]
fn a_long_power_is_exact_and_short() {
    let imported = Analysis::new(import("S -> (ab)^999 c").unwrap().text);
    let verdict = |word| imported.run(word, None, &Default::default()).verdict().name();
    assert_eq!(["(ab)^999 c", "(ab)^998 c"].map(verdict), ["accepted", "rejected"]);
    assert!(imported.text().len() < 1000, "{}", imported.text());
    assert!(import("S -> a^1001").unwrap_err().text.contains("limit of 1,000 times"));
}
