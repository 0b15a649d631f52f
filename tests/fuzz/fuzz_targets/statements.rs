//! A statement never stops the tests, keeps its meaning when it is formatted, and is verified in time.
#![no_main]

use std::time::Duration;

use grammar_ide::stated::Reach;
use grammar_ide::views::highlights;
use grammar_ide::{Analysis, Budget};

const RULES: [&str; 3] =
    ["S -> a S b | c | ε", "S -> 0 S 1 | ( S ) | + | *", "S -> if S then | '#' | $"];

libfuzzer_sys::fuzz_target!(|statement: &str| {
    let statement = statement.replace(['\n', '\r'], " ");
    let rules = RULES[statement.len() % RULES.len()];
    let analysis = Analysis::new(format!("%language {statement}\n{rules}\n"));
    assert!(analysis.is_runnable());
    let spans: Vec<_> = highlights(&analysis).into_iter().map(|(span, _)| span).collect();
    for span in spans.iter().take(12) {
        assert!(analysis.text().get(span.start..span.end).is_some());
        analysis.completions(span.end);
        let _ = analysis.rename(span.start, "z");
    }
    let budget = Budget { time: Duration::from_millis(20), ..Budget::default() };
    let verify = |file: &Analysis| file.verify(&Reach::up_to(4).on_one_thread(), &budget).ok();
    let (before, after) = (verify(&analysis), verify(&Analysis::new(analysis.formatted())));
    assert_eq!(before.is_some(), after.is_some());
    if let Some((before, after)) = before.zip(after) {
        assert!(!(before.holds() && after.counterexample.is_some()));
        assert!(!(after.holds() && before.counterexample.is_some()));
        assert!(analysis.hover(1).is_some());
    }
});
