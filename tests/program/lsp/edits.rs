//! Edits land where they should, or not at all.

use serde_json::{Value, json};

use crate::support::{Client, URI, position, range};

const BROKEN: &str = "%form chomsky\nS -> A A A\nA -> a\n";

fn first_fix(client: &mut Client, at: (usize, usize)) -> Value {
    let params = json!({ "range": range(at, at), "context": { "diagnostics": [] } });
    client.query("codeAction", params)[0].take()
}

/// The edits of a quick fix, a rename and a conversion.
fn each_kind_of_edit(text: &str) -> [Value; 3] {
    let workspace = json!({ "applyEdit": true, "workspaceEdit": { "documentChanges": true } });
    let mut client = Client::with(json!({ "workspace": workspace }), Value::Null);
    client.version = 6;
    client.open(text);
    let fix = first_fix(&mut client, (1, 6))["edit"].take();
    let rename = client.query("rename", json!({ "position": position(2, 0), "newName": "B" }));
    client.execute("kuroda.convert", json!({}));
    let mut request = client.wait_for(|message| message["method"] == "workspace/applyEdit");
    [fix, rename, request["params"]["edit"].take()]
}

fn formatting() -> Value {
    json!({ "textDocument": { "uri": URI }, "options": { "tabSize": 2, "insertSpaces": true } })
}

#[test]
fn every_edit_names_its_version() {
    for edit in each_kind_of_edit(BROKEN) {
        assert_eq!(edit["documentChanges"][0]["textDocument"], json!({ "uri": URI, "version": 7 }));
        assert!(edit["changes"].is_null());
    }
}

#[test]
fn new_lines_end_as_the_files_do() {
    for end in ["\n", "\r\n", "\r"] {
        let [fix, _, conversion] = each_kind_of_edit(&BROKEN.replace('\n', end));
        for edit in [fix, conversion] {
            let edits = edit["documentChanges"][0]["edits"].as_array().unwrap().iter();
            let new: String = edits.map(|edit| edit["newText"].as_str().unwrap()).collect();
            assert!(new.contains(end), "{new:?}");
            assert!(!new.replace(end, "").contains(['\r', '\n']), "{new:?}");
        }
    }
}

#[test]
fn an_action_that_is_resolved_after_a_change_loses_its_edit() {
    let mut client = Client::editing(BROKEN);
    let fix = first_fix(&mut client, (1, 6));
    assert_eq!(client.request("codeAction/resolve", fix.clone()), fix);
    // Reopened, the document has another text under the same version.
    client.version -= 1;
    client.open(&format!("\n{BROKEN}"));
    assert!(client.request("codeAction/resolve", fix)["edit"].is_null());
    client.wait_for(|message| message["method"] == "window/showMessage");
}

#[test]
fn no_edits_are_sent_for_a_text_that_changed_during_the_request() {
    let mut client = Client::editing(&"S->a S b\n".repeat(20_000));
    let id = client.ask("textDocument/formatting", formatting());
    client.edit(range((0, 0), (20_000, 0)), "");
    assert_eq!(client.response(id)["error"]["code"], -32801);
}

#[test]
fn a_range_is_formatted_as_in_the_whole_file() {
    let mut client = Client::editing("S->A B\nA B->B A\nA->a\n");
    for (from, to, lines) in [
        ((0, 3), (0, 3), &["S   -> A B"][..]),
        ((1, 0), (2, 0), &["A B -> B A"]),
        ((1, 8), (2, 1), &["A B -> B A", "A   -> a"]),
    ] {
        let mut params = formatting();
        params["range"] = range(from, to);
        let edits = client.query("rangeFormatting", params);
        let new: Vec<&Value> = edits.as_array().unwrap().iter().map(|e| &e["newText"]).collect();
        assert_eq!(new, lines);
    }
}

#[test]
fn a_client_may_keep_a_lone_cr_within_its_line() {
    let capabilities = json!({ "experimental": { "kuroda": { "keepsCrInLine": true } } });
    let mut client = Client::with(capabilities, Value::Null);
    client.open("// 𝑎\rS -> B\r\r\n// test: a\r\nS -> a\r");
    assert_eq!(client.diagnostics()[0]["range"], range((0, 11), (0, 12)));
    assert_eq!(client.execute("kuroda.runTest", json!({ "line": 1 }))["verdict"], "accepted");
    client.edit(range((0, 11), (0, 12)), "b");
    client.edit(range((2, 99), (2, 99)), "// test: b");
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
    let tests = client.execute("kuroda.listTests", json!({}));
    assert_eq!(tests[1]["range"], range((2, 7), (2, 17)));
}
