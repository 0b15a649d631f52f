//! What an editor gets through the plain protocol.

use serde_json::{Value, json};

use super::{settled_titles, test_lenses, titles};
use crate::support::{Client, ENDLESS, URI, position, range};

#[test]
fn a_violation_appears_and_clears_when_mended() {
    let mut client = Client::editing("%form kuroda\nS -> A A A | a\nA -> a\n");
    assert_eq!(client.capabilities["textDocumentSync"]["change"], 2);
    let found = client.diagnostics();
    assert_eq!(
        (&found[0]["code"], &found[0]["range"], found.len()),
        (&json!("form-length"), &range((1, 5), (1, 10)), 1)
    );
    client.edit(range((1, 5), (1, 7)), "");
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
}

#[test]
fn clicking_a_lens_runs_its_test() {
    let mut client = Client::with(json!({}), json!({ "backgroundRuns": false }));
    client.open("S -> a S b | ε\n// accept: aabb\n// accept: ba\n");
    assert_eq!(titles(&mut client), ["test string", "test string"]);
    let command = test_lenses(&mut client)[0]["command"].take();
    // The click may come after an edit has moved the test.
    client.edit(range((0, 0), (0, 0)), "\n");
    let result = client.request("workspace/executeCommand", command);
    // With no drive, that is no path on Windows.
    let file = if cfg!(windows) { crate::support::URI } else { "/grammars/a b.kgr" };
    assert_eq!(
        json!([result["file"], result["line"], result["word"], result["verdict"]]),
        json!([file, 3, "aabb", "accepted"])
    );
    let shown = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(
        shown["params"]["message"].as_str().unwrap().starts_with("aabb is accepted (cyk, "),
        "{shown}"
    );
    assert!(titles(&mut client)[0].starts_with("test string: ✓ accepted (cyk, "));

    let lenses = client.query("codeLens", json!({}));
    let all = lenses
        .as_array()
        .unwrap()
        .iter()
        .find(|lens| lens["command"]["command"] == "kuroda.runAllTests")
        .unwrap();
    assert_eq!(
        client.request("workspace/executeCommand", all["command"].clone())[1]["verdict"],
        "rejected"
    );
    assert!(titles(&mut client)[1].starts_with("test string: ✗ rejected"));
}

#[test]
fn background_runs_report_failures_and_ask_for_new_lenses() {
    let mut client = Client::with(
        json!({ "workspace": { "codeLens": { "refreshSupport": true } } }),
        Value::Null,
    );
    client.open("S -> a\n// reject: a\n");
    let failed =
        client.wait_for(|message| message["params"]["diagnostics"][0]["code"] == "test-failed");
    assert_eq!(failed["params"]["diagnostics"][0]["range"], range((1, 11), (1, 12)));
    client.wait_for(|message| message["method"] == "workspace/codeLens/refresh");
    client.edit(range((0, 5), (0, 6)), "a a");
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
    assert!(settled_titles(&mut client)[0].contains("✓ rejected"));
}

#[test]
fn a_stale_verdict_is_never_shown() {
    let mut client = Client::with(json!({}), json!({ "backgroundRuns": false }));
    client.open("S -> a\n// accept: a\n");
    client.execute("kuroda.runTest", json!({ "line": 1 }));
    client.edit(range((0, 6), (0, 6)), " // only a comment");
    assert!(titles(&mut client)[0].contains("accepted"));
    client.edit(range((0, 5), (0, 6)), "b");
    assert_eq!(titles(&mut client), ["test string"]);
}

#[test]
fn settings_change_the_budget_and_the_engine() {
    let mut client = Client::editing(ENDLESS);
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "kuroda": { "timeout": 0.05, "engine": "versioned-cyk" } } }),
    );
    let result = client.execute("kuroda.runString", json!({ "word": "x" }));
    assert_eq!(
        json!([result["engine"], result["reason"]]),
        json!(["versioned-cyk", "the time budget of 0.05 s ran out"])
    );
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "kuroda": { "engine": "fast" } } }),
    );
    client.wait_for(|message| {
        message["params"]["message"].as_str().is_some_and(|text| text.contains("no engine `fast`"))
    });
}

#[test]
fn hover_formatting_and_quick_fixes() {
    let mut client = Client::editing("S->aSb|ε\n// accept: ab\n");
    settled_titles(&mut client);
    let mut hover = |line, column| {
        client.query("hover", json!({ "position": position(line, column) }))["contents"]["value"]
            .to_string()
    };
    assert!(hover(0, 4).contains("`S` is a nonterminal"));
    assert!(hover(0, 7).contains("Used in the derivation of `ab`"));
    assert!(hover(1, 12).contains("⇒ a S b"));
    let edits =
        client.query("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } }));
    assert_eq!(edits, json!([{ "range": range((0, 0), (0, 8)), "newText": "S -> aSb | ε" }]));
    client.edit(range((0, 1), (0, 2)), " =");
    let actions = client.query(
        "codeAction",
        json!({ "range": range((0, 2), (0, 2)), "context": { "diagnostics": [] } }),
    );
    assert_eq!(
        actions[0]["edit"]["changes"][URI],
        json!([{ "range": range((0, 2), (0, 4)), "newText": "->" }])
    );
}

#[test]
fn a_closed_document_has_no_diagnostics_and_no_answers() {
    let mut client = Client::editing("S => a\n// test: a");
    assert_eq!(client.diagnostics().len(), 1);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    client.wait_for(|message| message["params"]["diagnostics"] == json!([]));
    assert_eq!(client.query("hover", json!({ "position": position(0, 0) })), Value::Null);
    let id = client.ask(
        "workspace/executeCommand",
        json!({ "command": "kuroda.runTest", "arguments": [{ "uri": URI, "line": 1 }] }),
    );
    assert!(client.response(id)["error"]["message"].as_str().unwrap().ends_with("is not open"));
}

#[test]
fn a_hover_has_a_format_that_the_client_takes() {
    for (formats, kind) in [(["plaintext"], "plaintext"), (["markdown"], "markdown")] {
        let capabilities = json!({ "textDocument": { "hover": { "contentFormat": formats } } });
        let mut client = Client::with(capabilities, Value::Null);
        client.open("S -> a\n");
        let hover = client.query("hover", json!({ "position": position(0, 0) }));
        assert_eq!(hover["contents"]["kind"], kind);
    }
}
