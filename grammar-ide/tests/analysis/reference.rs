//! The table of codes, and the reference page that is generated from it.

use grammar_ide::{Budget, Code};

use crate::support::{analyse, run};

#[test]
fn each_example_gives_its_code() {
    for &code in Code::ALL {
        let analysis = analyse(code.example());
        for test in analysis.tests() {
            let run = analysis.remember(&test.word, run(code.example(), &test.word));
            analysis.find_blame(test, &run, &Budget::default());
        }
        let failures = analysis.test_failures();
        analysis.prepare_verification(&Budget::default());
        let failures = failures.chain(analysis.remembered_difference());
        let found: Vec<Code> =
            analysis.diagnostics().iter().cloned().chain(failures).map(|d| d.code).collect();
        assert!(found.contains(&code), "{code:?}: {found:?}");
    }
}

/// `UPDATE_EXPECT=1 cargo test -p grammar-ide reference` rewrites the page.
#[test]
fn the_reference_page_is_current() {
    let mut page = "\
# Diagnostics

<!-- Generated from grammar-ide/src/text/codes.rs: UPDATE_EXPECT=1 cargo test -p grammar-ide reference -->

Codes are stable. Any error fails `kuroda check`. Errors also stop the file's tests, since the grammar's meaning
is in doubt; the exceptions are the `form-` errors and those about a single test or the `%language`. Each example gives its diagnostic.
"
    .to_owned();
    for code in Code::ALL {
        let (name, severity) = (code.name(), code.severity().name());
        page += &format!(
            "\n## `{name}`\n\n*{severity}.* {}\n\n```kgr\n{}\n```\n",
            code.meaning(),
            code.example()
        );
    }
    expect_test::expect_file!["../../../docs/diagnostics.md"].assert_eq(&page);
}
