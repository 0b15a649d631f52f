//! Runs the tree-sitter corpus and the highlight query without the tree-sitter command line.

use std::collections::BTreeSet;
use std::fs;

use grammar_syntax::{HIGHLIGHTS_QUERY, Syntax, language};
use tree_sitter::{Query, QueryCursor, StreamingIterator};

/// Drops field names and layout, which the corpus leaves free.
fn shape(sexp: &str) -> String {
    sexp.split_whitespace().filter(|word| !word.ends_with(':')).collect::<Vec<_>>().join(" ")
}

#[test]
fn corpus_parses_as_recorded() {
    let mut cases = 0;
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/test/corpus")).unwrap() {
        let file = fs::read_to_string(entry.unwrap().path()).unwrap();
        let sections: Vec<&str> = file.split("====================\n").skip(1).collect();
        for case in sections.chunks(2) {
            let (text, expected) = case[1].split_once("\n---\n").unwrap();
            let actual = Syntax::parse(text.to_owned()).tree().root_node().to_sexp();
            assert_eq!(shape(&actual), shape(expected), "{}", case[0]);
            cases += 1;
        }
    }
    assert!(cases >= 18, "only {cases} cases were found");
}

#[test]
fn highlights_capture_each_role() {
    let text = "%form kuroda\np: (A, B) -> (a, ε) // note";
    let syntax = Syntax::parse(text.to_owned());
    let query = Query::new(&language(), HIGHLIGHTS_QUERY).unwrap();
    let mut found = BTreeSet::new();
    let mut cursor = QueryCursor::new();
    let mut matches = cursor.matches(&query, syntax.tree().root_node(), text.as_bytes());
    while let Some(found_match) = matches.next() {
        for capture in found_match.captures() {
            let name = query.capture_names()[capture.index as usize];
            found.insert((&text[capture.node.byte_range()], name));
        }
    }
    for expected in [
        ("%form", "keyword"),
        ("p: ", "label"),
        ("A", "type"),
        ("a", "string"),
        ("ε", "constant.builtin"),
        ("->", "operator"),
        ("(", "punctuation.bracket"),
        ("// note", "comment"),
    ] {
        assert!(found.contains(&expected), "{expected:?} is not among {found:?}");
    }
}
