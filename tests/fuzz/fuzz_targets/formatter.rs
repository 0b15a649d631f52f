//! Formatting keeps the grammar and the tests, and a second pass changes nothing.
#![no_main]

use grammar_ide::Analysis;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let before = Analysis::new(text.to_owned());
    let after = Analysis::new(before.formatted());
    assert_eq!(before.is_runnable(), after.is_runnable());
    if before.is_runnable() {
        assert_eq!(before.model().grammar, after.model().grammar);
        assert_eq!(before.model().names, after.model().names);
    }
    let tests = |analysis: &Analysis| -> Vec<_> {
        analysis.tests().iter().map(|test| (test.word.clone(), test.expected)).collect()
    };
    assert_eq!(tests(&before), tests(&after));
    assert_eq!(after.formatted(), after.text());
});
