//! The server under a client that misbehaves. `lsp::traps` has the malformed frames.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Client, ENDLESS, URI, kuroda, position, range};

/// A client's copy of a document, with no rope or index that could share a fault with the server.
struct Mirror {
    text: String,
    width: fn(char) -> usize,
}

impl Mirror {
    fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..offset];
        let line_start = before.rfind(['\r', '\n']).map_or(0, |end| end + 1);
        let line = before.matches(['\r', '\n']).count() - before.matches("\r\n").count();
        (line, before[line_start..].chars().map(self.width).sum())
    }

    /// No position lies inside a character or a CRLF.
    fn boundary(&self, offset: usize) -> usize {
        let offset = self.text.floor_char_boundary(offset);
        offset
            - usize::from(
                self.text[..offset].ends_with('\r') && self.text[offset..].starts_with('\n'),
            )
    }

    fn random_change(&mut self, random: &mut fastrand::Rng) -> Value {
        const PIECES: [&str; 12] = [
            "a",
            "𝑎",
            "é",
            "e\u{301}",
            "字",
            " ",
            "\u{2028}",
            "\n",
            "\r",
            "\r\n",
            "\n// test: ",
            "\r// test: x",
        ];
        let start = self.boundary(random.usize(..=self.text.len()));
        let reach = if self.text.len() > 150 { 16 } else { 3 };
        let end = self.boundary(start + random.usize(..reach)).max(start);
        let piece = PIECES[random.usize(..PIECES.len())];
        let change =
            json!({ "range": range(self.position(start), self.position(end)), "text": piece });
        self.text.replace_range(start..end, piece);
        change
    }

    /// Makes each line a test, so that the server's list of tests shows all of its text.
    fn assert_shared_with(&self, client: &mut Client) {
        let lines = self.text.replace("\r\n", "\n");
        let lines: Vec<&str> = lines.split(['\r', '\n']).collect();
        let (mut wrap, mut unwrap) = (Vec::new(), Vec::new());
        for (number, line) in lines.iter().enumerate() {
            let end = "#test:/".len() + line.chars().map(self.width).sum::<usize>();
            let (first, last) = ((number, 0), (number, usize::from(u16::MAX)));
            wrap.push(json!({ "range": range(first, first), "text": "#test:/" }));
            wrap.push(json!({ "range": range(last, last), "text": "/" }));
            unwrap.push(json!({ "range": range((number, end), last), "text": "" }));
            unwrap.push(json!({ "range": range(first, (number, 7)), "text": "" }));
        }
        // With a slash for a terminal, `//` in a test starts no remark.
        let rule = |text: &str, lines| json!({ "range": range((0, 0), (lines, 0)), "text": text });
        wrap.push(rule("S -> '/'\n", 0));
        unwrap.insert(0, rule("", 1));
        change(client, wrap);
        let tests = client.execute("kuroda.listTests", json!({}));
        let seen: Vec<&str> =
            tests.as_array().unwrap().iter().map(|t| t["word"].as_str().unwrap()).collect();
        assert_eq!(seen, lines.iter().map(|line| format!("/{line}/")).collect::<Vec<_>>());
        change(client, unwrap);
    }
}

fn change(client: &mut Client, changes: Vec<Value>) {
    client.version += 1;
    let document = json!({ "uri": URI, "version": client.version });
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
}

#[test]
fn a_hundred_thousand_random_edits_leave_no_drift() {
    let widths: [fn(char) -> usize; 3] = [char::len_utf16, char::len_utf8, |_| 1];
    for ((encoding, rounds), width) in
        [("utf-16", 70), ("utf-8", 20), ("utf-32", 10)].into_iter().zip(widths)
    {
        let mut client =
            Client::with(json!({ "general": { "positionEncodings": [encoding] } }), Value::Null);
        let mut mirror = Mirror { text: "S -> a\r\n".to_owned(), width };
        client.open(&mirror.text);
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..rounds {
            for _ in 0..50 {
                change(&mut client, (0..20).map(|_| mirror.random_change(&mut random)).collect());
            }
            mirror.assert_shared_with(&mut client);
        }
    }
}

#[test]
fn a_flood_of_edits_during_slow_tests_ends_in_rest() {
    let mut client = Client::with(json!({}), json!({ "backgroundTimeout": 3600 }));
    client.open(ENDLESS);
    for number in 0..200 {
        client.edit(range((0, 0), (0, 0)), &format!("S -> y{number}\n"));
        let at = json!({ "textDocument": { "uri": URI }, "position": position(0, 0) });
        let id = client.ask("textDocument/hover", at);
        client.notify("$/cancelRequest", json!({ "id": id }));
    }
    client.diagnostics();
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    let cleared =
        client.wait_for(|m| m["params"]["uri"] == URI && m["params"]["version"].is_null());
    assert_eq!(cleared["params"]["diagnostics"], json!([]));
    #[cfg(target_os = "linux")]
    {
        let pause = std::time::Duration::from_millis(10);
        let is_idle = |_| (std::thread::sleep(pause), client.busy_threads()).1 == 0;
        assert!((0..6000).any(is_idle), "a thread keeps spinning");
    }
}

#[test]
fn closed_files_and_wrong_parameters_are_answered() {
    let mut client = Client::editing("S -> a\n// test: a");
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    client.edit(range((0, 0), (0, 1)), "x");
    client.notify("textDocument/didChange", json!({ "textDocument": 3 }));
    client.notify("$/unknown", json!([]));
    let parameters = json!({
        "position": position(0, 0),
        "range": range((0, 0), (9, 9)),
        "context": { "diagnostics": [] },
        "options": { "tabSize": 2, "insertSpaces": true },
    });
    for method in ["hover", "codeLens", "codeAction", "formatting", "semanticTokens/full"] {
        assert_eq!(client.query(method, parameters.clone()), Value::Null, "{method}");
    }
    for (method, parameters, code) in [
        ("textDocument/hover", json!({ "position": "here" }), -32602),
        (
            "workspace/executeCommand",
            json!({ "command": "kuroda.runTest", "arguments": [{ "uri": URI }] }),
            -32602,
        ),
        ("$/unknown", json!({}), -32601),
        ("initialize", json!({ "capabilities": {} }), -32600),
    ] {
        let id = client.ask(method, parameters);
        assert_eq!(client.response(id)["error"]["code"], code, "{method}");
    }
}

#[test]
fn a_frame_in_another_charset_is_refused() {
    let mut client = Client::editing("S -> a");
    for (id, charset, code) in
        [(7, "latin1", -32600), (8, "utf8", -32601), (9, "\"UTF-8\"", -32601)]
    {
        let header = format!("Content-Type: application/vscode-jsonrpc; charset={charset}\r\n");
        client.send_bytes(header.as_bytes());
        client.send_body(&json!({ "jsonrpc": "2.0", "id": id, "method": "unknown" }).to_string());
        assert_eq!(client.response(id)["error"]["code"], code, "{charset}");
    }
}

#[test]
fn requests_before_initialize_and_after_shutdown_are_refused() {
    let hover = json!({ "textDocument": { "uri": URI }, "position": position(0, 0) });
    let mut client = Client::spawn();
    client.open("S => dropped");
    let id = client.ask("textDocument/hover", hover.clone());
    assert_eq!(client.response(id)["error"]["code"], -32002);
    client.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(client.request("textDocument/hover", hover.clone()), Value::Null);
    client.request("shutdown", Value::Null);
    let id = client.ask("textDocument/hover", hover);
    assert_eq!(client.response(id)["error"]["code"], -32600);
}

#[test]
fn progress_on_the_requests_token_ends_before_the_answer() {
    let mut client = Client::editing("S -> a\n// test: a");
    for (command, kinds) in [
        ("kuroda.runAllTests", &["begin", "report", "end"][..]),
        ("kuroda.export", &["begin", "end"]),
    ] {
        let argument = json!({ "uri": URI, "word": "a", "format": "dot" });
        let run = json!({ "command": command, "arguments": [argument], "workDoneToken": 5 });
        let id = client.ask("workspace/executeCommand", run);
        let mut next = || client.wait_for(|m| m["method"] == "$/progress" || m["id"] == id);
        for kind in kinds {
            assert_eq!(next()["params"]["value"]["kind"], *kind);
        }
        assert!(next()["error"].is_null());
    }
}

#[test]
fn the_server_ends_when_nobody_reads_it_or_a_frame_is_cut_short() {
    let mut server = kuroda()
        .args(["lsp", "--clientProcessId=1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    drop(server.stdout.take());
    let mut input = server.stdin.take().unwrap();
    input.write_all(b"Content-Length: 2\r\n\r\n{}").unwrap();
    assert_eq!(server.wait().unwrap().code(), Some(1));

    let mut client = Client::editing(ENDLESS);
    client.send_bytes(b"Content-Length: 100\r\n\r\n{");
    client.close_input();
    assert_eq!(client.exit_status(), 1);
}
