//! Navigation through the plain protocol.

use serde_json::{Value, json};

use crate::support::{Client, URI, position, range};

/// The terminal takes two UTF-16 units, and the last rule is half typed.
const TEXT: &str = "S -> '𝑎' Tail\r\n  | Tail\r\nTail -> '𝑎'\r\n// accept: 𝑎𝑎\r\nTail Ta";

fn at(line: usize, column: usize) -> Value {
    json!({ "position": position(line, column), "context": { "includeDeclaration": false, "triggerKind": 1 } })
}

fn fields(list: &Value, name: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[name].clone()).collect()
}

#[test]
fn definitions_references_and_highlights() {
    let mut client = Client::editing(TEXT);
    let definitions = client.query("definition", at(0, 11));
    assert_eq!(
        fields(&definitions, "range"),
        json!([range((2, 0), (2, 4)), range((4, 0), (4, 4))])
    );
    assert_eq!(definitions[0]["uri"], URI);
    let uses = client.query("references", at(2, 0));
    assert_eq!(fields(&uses, "range"), json!([range((0, 10), (0, 14)), range((1, 4), (1, 8))]));
    assert_eq!(fields(&client.query("documentHighlight", at(2, 0)), "kind"), json!([2, 2, 3, 3]));
    let terminal = client.query("documentHighlight", at(0, 6));
    assert_eq!(terminal[3]["range"], range((3, 13), (3, 15)));
}

#[test]
fn renaming_and_its_refusals() {
    let mut client = Client::editing(TEXT);
    assert_eq!(client.capabilities["renameProvider"]["prepareProvider"], true);
    assert_eq!(
        client.query("prepareRename", at(0, 6)),
        json!({ "range": range((0, 5), (0, 9)), "placeholder": "𝑎" })
    );
    let edit = client.query("rename", json!({ "position": position(0, 6), "newName": "b" }));
    assert_eq!(
        edit["changes"][URI],
        json!([
            { "range": range((0, 6), (0, 8)), "newText": "b" },
            { "range": range((2, 9), (2, 11)), "newText": "b" },
            { "range": range((3, 11), (3, 15)), "newText": "bb" },
        ])
    );
    for (method, column, reason) in [
        ("rename", 11, "there is a symbol `S` already"),
        ("prepareRename", 3, "only a symbol, a rule label or a variable can be renamed"),
    ] {
        let params = json!({ "textDocument": { "uri": URI }, "position": position(0, column), "newName": "S" });
        let id = client.ask(&format!("textDocument/{method}"), params);
        let error = json!({ "code": -32803, "message": format!("Not renamed: {reason}.") });
        assert_eq!(client.response(id)["error"], error);
    }
}

#[test]
fn the_outline_is_nested_only_for_a_client_that_asks() {
    let text = "%kind cd\n%mode t\n%component P\nS -> a\n  | b\n";
    let mut client = Client::editing(text);
    assert_eq!(
        fields(&client.query("documentSymbol", json!({})), "containerName"),
        json!([null, "P"])
    );
    assert_eq!(
        client.query("foldingRange", json!({})),
        json!([{ "startLine": 2, "endLine": 4 }, { "startLine": 3, "endLine": 4 }])
    );
    let nesting = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut client = Client::with(json!({ "textDocument": nesting }), Value::Null);
    client.open(text);
    let rule = &client.query("documentSymbol", json!({}))[0]["children"][0];
    assert_eq!(json!([rule["name"], rule["range"]]), json!(["S", range((3, 0), (4, 5))]));
}

#[test]
fn completion_replaces_what_has_been_typed() {
    let items = Client::editing(TEXT).query("completion", at(4, 7));
    assert_eq!(fields(&items, "label"), json!(["S", "'𝑎'", "Tail", "ε"]));
    assert_eq!(items[2]["textEdit"], json!({ "range": range((4, 5), (4, 7)), "newText": "Tail" }));
}
