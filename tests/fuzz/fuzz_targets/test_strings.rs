//! Any test string gets a verdict, and a word that is shown to the user is read back as itself.
#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use grammar_ide::{Analysis, Budget};

const GRAMMARS: [&str; 4] = [
    "S -> a S b | ε",
    "%empty $\nS -> id | S '+' S | '(' S ')' | é | 'a b' | x' | 'S' | '^' | $",
    "%kind multigenerative\n%component G\nS -> a S | a\n%component H\nS -> b S | c\n%sync (S, S)",
    "S -> 'λ' S | a S | b S | ',' | '(' | ')' | '2' | '\"'",
];

static ANALYSES: LazyLock<[Analysis; 4]> =
    LazyLock::new(|| GRAMMARS.map(|text| Analysis::new(text.to_owned())));

libfuzzer_sys::fuzz_target!(|text: &str| {
    let budget = Budget { time: Duration::ZERO, ..Budget::default() };
    for analysis in ANALYSES.iter() {
        assert!(analysis.is_runnable());
        let run = analysis.run(text, None, &budget);
        assert!(!run.reason.is_empty());
        if let Some(word) = run.word.filter(|word| word.len() < 1000) {
            let shown = analysis.model().form_text(&word, usize::MAX);
            assert_eq!(analysis.run(&shown, None, &budget).word, Some(word), "{shown}");
        }
    }
});
