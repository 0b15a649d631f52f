//! Comparing a document with another grammar.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Client, Folder, URI};

const ANBN: &str = "S -> a S b | a b\n// accept: a^90 b^90\n";

/// The result, or else the error.
fn compared(own: &str, name: &str, other: impl AsRef<[u8]>, mut argument: Value) -> Value {
    let (folder, mut client) = (Folder::with(&[]), Client::editing(own));
    folder.write(name, other);
    (argument["uri"], argument["name"]) = (URI.into(), "own.kgr".into());
    argument["other"] = argument.get("other").cloned().unwrap_or(json!(folder.path(name)));
    let params = json!({ "command": "kuroda.compare", "arguments": [argument] });
    let id = client.ask("workspace/executeCommand", params);
    let mut response = client.response(id);
    if response["error"].is_null() { response["result"].take() } else { response["error"].take() }
}

fn told(own: &str, name: &str, other: impl AsRef<[u8]>) -> String {
    let view = compared(own, name, other, json!({ "maxLength": 50, "timeout": 50 }));
    let side = |side: &Value| {
        let steps = side["steps"].as_array().unwrap().len();
        format!("  {} {}, {steps} forms: {}\n", side["name"], side["verdict"], side["reason"])
    };
    let sides: String = view["sides"].as_array().unwrap().iter().map(side).collect();
    format!("{}. {} Test: {}\n{sides}", view["title"], view["message"], view["word"])
        .replace('"', "")
}

#[test]
fn each_notation_is_read_and_each_side_gives_its_grounds() {
    let jflap = "<structure><type>grammar</type>\
                 <production><left>S</left><right>ab</right></production></structure>";
    let all = [
        told(ANBN, "old.jff", jflap),
        told(ANBN, "slide.txt", "1) S => aSb / null"),
        told(ANBN, "same.kgr", "S -> a T\nT -> S b | b"),
        told("S -> a | b", "same.kgr", "S -> b | a"),
        told("S -> a b", "glued.kgr", "%symbols words\nS -> 'ab'"),
        told(ANBN, "short.kgr", format!("S -> a T b\nT -> ε | {}", powers(60))),
    ];
    expect![[r#"
        `a a b b` is in own.kgr, but not in old.jff. They agree on all shorter words. Test: a a b b
          own.kgr accepted, 3 forms: derived in 2 steps
          old.jff rejected, 0 forms: the grammar derives words that start with `a`, but none that goes on with `a` (symbol 2)

        `ε` is in slide.txt, but not in own.kgr. They agree on all shorter words. Test: ε
          own.kgr rejected, 0 forms: the start symbol does not derive the empty word
          slide.txt accepted, 2 forms: derived in 1 step

        No difference up to length 50. They differ on no word of up to 50 symbols, nor on 1 longer test word. Other words were not compared. Test: null

        The languages are the same. Both are finite, and all their words were compared. Test: null

        `ab` is in glued.kgr, but not in own.kgr. They agree on all shorter words. Test: 'ab'
          own.kgr rejected, 0 forms: `ab` is no terminal of the grammar
          glued.kgr accepted, 2 forms: derived in 1 step

        `a^90 b^90` is in own.kgr, but not in short.kgr. It is the word of a test. A shorter one may differ too, but none was found. Test: a^90 b^90
          own.kgr accepted, 91 forms: derived in 90 steps
          short.kgr rejected, 0 forms: the grammar derives words that start with `a a a a a a a a … a a a a a a a a`, but none that goes on with `a` (symbol 62)
    "#]].assert_eq(&all.join("\n"));
}

/// `a b | a a b b | …`
fn powers(most: usize) -> String {
    (1..=most).map(|n| "a ".repeat(n) + &"b ".repeat(n)).collect::<Vec<_>>().join("| ")
}

#[test]
fn the_editors_text_counts_for_more_than_the_file() {
    let view = compared("S -> a", "other.kgr", "S -> b", json!({ "text": "S -> a" }));
    assert_eq!(view["verdict"], "same");
}

#[test]
fn a_file_that_is_no_grammar_is_named() {
    let message = |name, text: &[u8], argument| {
        compared("S -> a", name, text, argument)["message"].as_str().unwrap().to_owned()
    };
    assert!(
        message("bad.kgr", b"S -> a\nS => b", json!({}))
            .starts_with("in bad.kgr, there is an error on line 2")
    );
    assert!(
        message("dfa.jff", b"<structure><type>fa</type></structure>", json!({}))
            .contains("automaton")
    );
    assert!(message("a.bin", b"\0\0\0\x01", json!({})).contains("a.bin cannot be read"));
    assert!(message("a.kgr", b"", json!({ "other": "." })).ends_with("it is no file"));
    assert!(message("a.kgr", b"", json!({ "other": null })).contains("needs `other`"));
}

#[test]
fn two_grammars_of_one_name_are_told_apart() {
    for (other, called) in
        [("/course/key/own.kgr", "key/own.kgr"), ("own.kgr", "the other own.kgr")]
    {
        let view =
            compared("S -> a", "unread.kgr", "", json!({ "other": other, "text": "S -> a | b" }));
        assert_eq!(view["title"], format!("`b` is in {called}, but not in this own.kgr"));
    }
}
