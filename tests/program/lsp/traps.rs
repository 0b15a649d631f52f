//! The traps of tower-lsp, lsp-types and ropey. A handler's panic is tested beside the transport.

use serde_json::{Value, json};

use crate::support::{Client, ENDLESS, URI, position, range};

/// Starts a run that would take an hour, and returns its request's id and its progress token.
fn start_endless_run() -> (Client, i64, Value) {
    let options = json!({ "timeout": 3600, "memory": 4096, "backgroundRuns": false });
    let mut client = Client::with(json!({ "window": { "workDoneProgress": true } }), options);
    client.open(ENDLESS);
    let id = client.ask(
        "workspace/executeCommand",
        json!({ "command": "kuroda.runTest", "arguments": [{ "uri": URI, "word": "x" }] }),
    );
    let token = client.wait_for(|message| message["params"]["value"]["kind"] == "begin")["params"]
        ["token"]
        .take();
    (client, id, token)
}

/// The server's copy of a text that has only tests after its first line.
fn tests_seen(client: &mut Client) -> Vec<String> {
    let tests = client.execute("kuroda.listTests", json!({}));
    tests.as_array().unwrap().iter().map(|test| test["word"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_burst_of_edits_during_a_run_is_applied_in_order() {
    let (mut client, ..) = start_endless_run();
    let line = ENDLESS.lines().count() - 1;
    let mut expected: Vec<char> = vec!['x'];
    let mut random = fastrand::Rng::with_seed(1);
    let column =
        |text: &[char]| "// test: ".len() + text.iter().map(|c| c.len_utf16()).sum::<usize>();
    for _ in 0..3000 {
        let start = random.usize(..=expected.len());
        let end = expected.len().min(start + random.usize(..3));
        let inserted = ["a", "𝑎é", "bc", "字"][random.usize(..4)];
        client.edit(
            range((line, column(&expected[..start])), (line, column(&expected[..end]))),
            inserted,
        );
        expected.splice(start..end, inserted.chars());
    }
    assert_eq!(tests_seen(&mut client), [String::from_iter(expected)]);
}

#[test]
fn cancelling_the_request_stops_the_engine() {
    let (mut client, id, _) = start_endless_run();
    assert!(
        client.query("hover", json!({ "position": position(0, 0) })).is_object(),
        "the server must stay responsive"
    );
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(client.response(id)["error"]["code"], -32800);
    client.wait_for(|message| message["params"]["value"]["kind"] == "end");
    #[cfg(target_os = "linux")]
    {
        let pause = std::time::Duration::from_millis(10);
        assert!(
            (0..300).any(|_| (std::thread::sleep(pause), client.busy_threads()).1 == 0),
            "a thread keeps spinning"
        );
    }
}

#[test]
fn cancelling_the_progress_gives_unknown() {
    let (mut client, id, token) = start_endless_run();
    client.edit(range((0, 0), (0, 0)), "S -> y\n");
    client.notify("window/workDoneProgress/cancel", json!({ "token": token }));
    let result = client.response(id)["result"].take();
    assert_eq!(
        json!([result["verdict"], result["reason"], result["stale"]]),
        json!(["unknown", "the run was cancelled", true])
    );
}

#[test]
fn exit_does_not_wait_for_standard_input_or_a_run() {
    let (mut client, ..) = start_endless_run();
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status(), 0);
}

#[test]
fn ending_without_shutdown_is_a_failure() {
    let mut client = Client::editing("S -> a");
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_status(), 1);
    let (mut client, ..) = start_endless_run();
    client.close_input();
    assert_eq!(client.exit_status(), 1);
}

#[test]
fn malformed_frames_are_answered_and_the_server_goes_on() {
    let mut client = Client::editing("S -> a\n// test: a");
    for (body, code) in [
        ("{not json", -32700),
        ("", -32700),
        ("{}", -32600),
        ("[1]", -32600),
        (r#"{"id":7,"method":3}"#, -32600),
    ] {
        client.send_body(body);
        assert_eq!(
            client.wait_for(|message| message["error"].is_object())["error"]["code"],
            code,
            "{body}"
        );
    }
    for header in ["Content-Type: x", "Content-Length: many", "Content-Length: 99999999999"] {
        client.send_bytes(format!("{header}\r\n\r\n{{}}").as_bytes());
        assert_eq!(
            client.wait_for(|message| message["error"].is_object())["error"]["code"],
            -32700,
            "{header}"
        );
    }
    client.send_body(r#"{"jsonrpc":"2.0","id":"unasked","result":null}"#);
    let id = client.ask("kuroda/unknown", json!({}));
    assert_eq!(client.response(id)["error"]["code"], -32601);
    assert_eq!(tests_seen(&mut client), ["a"]);
}

#[test]
fn a_lone_surrogate_is_repaired_and_keeps_its_width() {
    let mut client = Client::editing("S -> a\n// test: ab");
    let change = json!({ "range": range((1, 10), (1, 10)), "text": "HALF" });
    let params =
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [change] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    client.send_body(&message.to_string().replace("HALF", "\\ud83d"));
    client.edit(range((1, 11), (1, 12)), "c");
    assert_eq!(tests_seen(&mut client), ["a\u{fffd}c"]);
}

#[test]
fn diagnostics_are_pushed_whatever_the_pull_capability_says() {
    let pull = json!({ "refreshSupport": true });
    for workspace in [json!({ "diagnostics": pull }), json!({ "diagnostic": pull })] {
        let mut client = Client::with(
            json!({ "workspace": workspace, "textDocument": { "diagnostic": {} } }),
            Value::Null,
        );
        client.open("S => a");
        assert_eq!(client.diagnostics()[0]["code"], "syntax");
    }
}

#[test]
fn positions_are_in_the_negotiated_encoding() {
    for (offered, chosen, column) in [
        (json!(null), "utf-16", 10),
        (json!(["x", "utf-8", "utf-16"]), "utf-8", 12),
        (json!(["utf-32"]), "utf-32", 9),
    ] {
        let mut client =
            Client::with(json!({ "general": { "positionEncodings": offered } }), Value::Null);
        assert_eq!(client.capabilities["positionEncoding"], chosen);
        client.open("// 𝑎\r\nS -> '𝑎' B | b\r\n");
        let place = range((1, column), (1, column + 1));
        assert_eq!(client.diagnostics()[0]["range"], place);
        client.edit(place, "S");
        assert_eq!(client.diagnostics(), Vec::<Value>::new());
    }
}

#[test]
fn only_lf_cr_and_crlf_end_a_line() {
    let mut client = Client::editing(
        "S -> a // \x0b \x0c \u{85} \u{2028} \u{2029} x\r// test: a\r\n// test: b\n",
    );
    client.edit(range((1, 9), (1, 99)), "c");
    client.edit(range((2, 10), (2, 9)), "d");
    client.edit(range((70, 0), (80, 5)), "// test: e");
    assert_eq!(tests_seen(&mut client), ["c", "d", "e"]);
}
