//! An import of XML or YAML is refused for a cause in the file, or gives formatted text with no error.
#![no_main]

use grammar_ide::import::import;
use grammar_ide::{Analysis, Severity};

libfuzzer_sys::fuzz_target!(|source: &str| {
    if Analysis::new(source.to_owned()).foreign_format().is_none() {
        return;
    }
    match import(source) {
        Ok(imported) => {
            let analysis = Analysis::new(imported.text);
            assert!(analysis.is_runnable() && analysis.tests().is_empty());
            assert!(analysis.diagnostics().iter().all(|d| d.severity() != Severity::Error));
            assert_eq!(analysis.formatted(), analysis.text());
        }
        Err(refusal) => {
            // Only a name with straight and curly quotes has no spelling.
            let may_have_curly_quotes = source.contains(['“', '”']) || source.contains("201");
            assert!(may_have_curly_quotes || !refusal.text.starts_with("some terminal has no"));
        }
    }
});
