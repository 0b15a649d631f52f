//! The cases in `cases.txt`.

use std::fs;

use grammar_ide::Analysis;
use grammar_ide::import::import;

use crate::support::{after_action, language};

fn check(pasted: &str, meant: &str) -> Result<(), String> {
    let meant = language(&Analysis::new(meant.to_owned())).filter(|words| !words.is_empty());
    let meant = Some(meant.ok_or("what was meant has no word")?);
    let imported = import(pasted).map_err(|refusal| refusal.text)?;
    let result = Analysis::new(imported.text.clone());
    let doubt = result.diagnostics().iter().find(|found| found.code.doubts_reading());
    if language(&result) != meant || doubt.is_some() || result.formatted() != result.text() {
        return Err(format!("imported as\n{}{doubt:?}", imported.text));
    }
    let as_it_stands = Analysis::new(pasted.to_owned());
    if language(&as_it_stands) == meant {
        return Ok(());
    }
    if imported.warnings.is_empty() {
        return Err("no guess has a note".to_owned());
    }
    let fixed = after_action(&as_it_stands)?;
    match language(&fixed) == meant && fixed.pasted_fix().is_none() {
        true => Ok(()),
        false => Err(format!("the action gives\n{}", fixed.text())),
    }
}

#[test]
fn each_kind_gets_in_by_import_and_by_one_action() {
    let cases =
        fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pasted/cases.txt")).unwrap();
    let mut failures = Vec::new();
    for case in cases.split("\n===== ").skip(1) {
        let (name, rest) = case.split_once('\n').unwrap();
        let (pasted, meant) = rest.split_once("\n-----\n").unwrap();
        for line_end in ["\n", "\r\n"] {
            if let Err(why) = check(&pasted.replace('\n', line_end), meant) {
                failures.push(format!("== {name}\n{pasted}\n-- {why}"));
                break;
            }
        }
    }
    assert!(cases.matches("\n===== ").count() > 100);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
