//! Pasted text is refused for a cause in it, or gives a formatted file that runs.
#![no_main]

use grammar_ide::import::import;
use grammar_ide::{Analysis, Edit};

libfuzzer_sys::fuzz_target!(|source: &str| {
    if let Ok(imported) = import(source) {
        let analysis = Analysis::new(imported.text);
        assert!(analysis.is_runnable());
        assert_eq!(analysis.formatted(), analysis.text());
    }
    let analysis = Analysis::new(source.to_owned());
    if let Some(fix) = analysis.pasted_fix() {
        assert!(Analysis::new(Edit::apply_all(source, &fix.edits)).is_runnable());
    }
    if let Some(Ok(imported)) = analysis.as_nltk() {
        assert!(Analysis::new(imported.text).is_runnable());
    }
});
