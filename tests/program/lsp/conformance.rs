//! The server keeps to what the protocol and the client's capabilities allow.

use serde_json::{Value, json};

use super::settled_titles;
use crate::support::{Client, URI, position, range};

const BROKEN: &str = "%form chomsky\nS -> a S b | c\nA -> a\n// accept: acb\n";

fn on(uri: &str, mut params: Value) -> Value {
    params["textDocument"] = json!({ "uri": uri });
    params
}

fn at_error() -> Value {
    json!({ "range": range((1, 6), (1, 6)), "context": { "diagnostics": [] } })
}

#[test]
fn a_uri_comes_back_as_the_client_wrote_it() {
    let mut client = Client::with(json!({}), Value::Null);
    for uri in [
        "file:///C|/x/g.kgr",
        "file:///x/é.kgr",
        "file:///x/a/../b.kgr",
        "file:/x/a[b]{c}^ d.kgr",
        "file://localhost/x/a.kgr",
        "file://Server/Share/a.kgr",
        "file://wsl%24/Ubuntu/a.kgr",
        "file://my%20host/a.kgr",
        "file://server@SSL@443/dav/a.kgr",
        "file://192.168.001.010/s/a.kgr",
        "scp://host:dir/a.kgr",
        "untitled:Untitled-1",
        "verbatim:%41",
        "no scheme",
    ] {
        client.open_at(uri, BROKEN);
        let published = client.wait_for(|m| m["method"] == "textDocument/publishDiagnostics");
        assert_eq!(published["params"]["uri"], uri);
        let mut ask = |method: &str, params| {
            client.request(&format!("textDocument/{method}"), on(uri, params))
        };
        assert_eq!(ask("definition", json!({ "position": position(1, 7) }))[0]["uri"], uri);
        assert_eq!(ask("documentSymbol", json!({}))[0]["location"]["uri"], uri);
        assert!(ask("codeAction", at_error())[0]["edit"]["changes"][uri].is_array());
        let command = ask("codeLens", json!({}))[0]["command"].take();
        assert_eq!(command["arguments"][0]["uri"], uri);
        assert_eq!(client.request("workspace/executeCommand", command)["verdict"], "accepted");
    }
}

#[test]
fn another_spelling_finds_a_document_unless_it_names_its_own() {
    let mut client = Client::with(json!({}), Value::Null);
    let word = |client: &mut Client, uri: &str| {
        let list = json!({ "command": "kuroda.listTests", "arguments": [{ "uri": uri }] });
        client.request("workspace/executeCommand", list)[0]["word"].take()
    };
    client.open_at("file:///é.kgr", "// test: a");
    assert_eq!(word(&mut client, "file:///%C3%A9.kgr"), "a");
    client.open_at("file:///%C3%A9.kgr", "// test: b");
    assert_eq!(word(&mut client, "file:///é.kgr"), "a");
    assert_eq!(word(&mut client, "file:///%C3%A9.kgr"), "b");
}

#[test]
fn initialize_passes_over_what_it_does_not_know_or_use() {
    let capabilities = json!({
        "general": { "positionEncodings": ["utf-7", 8, "utf-8"] },
        "textDocument": {
            "hover": { "contentFormat": ["asciidoc", "markdown"] },
            "foldingRange": { "foldingRangeKind": { "valueSet": ["custom"] } },
        },
        "workspace": { "workspaceEdit": { "failureHandling": "retry" }, "applyEdit": "yes" },
    });
    let params = json!({
        "rootUri": "file://my%20host/x",
        "workspaceFolders": [{ "uri": "", "name": 1 }],
        "processId": -1,
        "trace": "compact",
        "capabilities": capabilities,
    });
    let answer = Client::spawn().request("initialize", params);
    assert_eq!(answer["capabilities"]["positionEncoding"], "utf-8");
}

#[test]
fn a_request_without_parameters_has_no_params_field() {
    let capabilities = json!({ "workspace": { "codeLens": { "refreshSupport": true } } });
    let mut client = Client::with(capabilities, Value::Null);
    client.open(BROKEN);
    let refresh = client.wait_for(|message| message["method"] == "workspace/codeLens/refresh");
    assert_eq!(refresh.get("params"), None);
}

#[test]
fn a_client_that_takes_no_edits_is_sent_none() {
    let mut client = Client::editing(BROKEN);
    let result = client.execute("kuroda.convert", json!({}));
    assert!(result["reason"].as_str().unwrap().starts_with("the editor takes no edits"));
    assert_eq!(client.count_received("workspace/applyEdit"), 0);
}

#[test]
fn a_plain_hover_has_no_markup_but_the_users_own() {
    for hover in [json!({ "contentFormat": ["plaintext", "markdown"] }), json!({})] {
        let mut client = Client::with(json!({ "textDocument": { "hover": hover } }), Value::Null);
        client.open("S -> a '*b*'\n// accept: a '*b*'\n");
        settled_titles(&mut client);
        let mut text = |line, column| {
            let hover = client.query("hover", json!({ "position": position(line, column) }));
            assert_eq!(hover["contents"]["kind"], "plaintext");
            hover["contents"]["value"].as_str().unwrap().to_owned()
        };
        let (rule, test) = (text(0, 0), text(1, 12));
        assert!(rule.starts_with("“S” is a nonterminal") && rule.contains("*b*"), "{rule}");
        assert!(test.contains("\n\naccepted (") && test.contains("⇒ a"), "{test}");
        for markup in ["`", "**", "---", "\\"] {
            assert!(!rule.contains(markup) && !test.contains(markup), "{rule}\n{test}");
        }
    }
}

#[test]
fn parts_of_a_feature_that_the_client_leaves_out_are_not_used() {
    let literals = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } });
    let features = json!({ "publishDiagnostics": {}, "codeAction": literals, "completion": {} });
    let mut client = Client::with(json!({ "textDocument": features }), Value::Null);
    client.open(BROKEN);
    let found = client.diagnostics();
    assert!(found.iter().any(|diagnostic| diagnostic["code"] == "unreachable-symbol"));
    assert!(found.iter().all(|diagnostic| diagnostic["tags"].is_null()));
    let fix = client.query("codeAction", at_error())[0].take();
    assert!(fix["edit"].is_object() && fix["isPreferred"].is_null());
    let items = client.query("completion", json!({ "position": position(1, 5) }));
    let terminal = items.as_array().unwrap().iter().find(|item| item["label"] == "c");
    assert_eq!(terminal.unwrap()["kind"], 12);
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let capabilities =
        json!({ "textDocument": { "codeAction": {} }, "workspace": { "applyEdit": true } });
    let mut client = Client::with(capabilities, Value::Null);
    client.open(BROKEN);
    let command = client.query("codeAction", at_error())[0].take();
    assert_eq!(command["command"], "kuroda.applyEdit");
    client.request("workspace/executeCommand", command.clone());
    let request = client.wait_for(|message| message["method"] == "workspace/applyEdit");
    assert!(request["params"]["edit"]["changes"][URI].is_array());
    client.edit(range((0, 0), (0, 0)), "\n");
    let result = client.request("workspace/executeCommand", command);
    assert_eq!(result["reason"], "the file was changed meanwhile");
    assert_eq!(client.count_received("workspace/applyEdit"), 0);
}

#[test]
fn a_client_that_sends_no_settings_is_asked_for_them() {
    let workspace =
        json!({ "configuration": true, "didChangeConfiguration": { "dynamicRegistration": true } });
    let mut client = Client::spawn();
    client.settings = json!({ "engine": "search" });
    client.request("initialize", json!({ "capabilities": { "workspace": workspace } }));
    client.notify("initialized", json!({}));
    client.wait_for(|message| message["method"] == "client/registerCapability");
    client.open("S -> a\n// accept: a\n");
    for engine in ["search", "versioned-cyk"] {
        let asked = client.wait_for(|message| message["method"] == "workspace/configuration");
        assert_eq!(asked["params"]["items"][0]["section"], "kuroda");
        assert!((0..2000).any(|_| settled_titles(&mut client)[0].contains(engine)));
        client.settings = json!({ "engine": "versioned-cyk" });
        client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    }
}
