//! Past a limit there is a clear refusal, and nothing is lost.

use serde_json::json;

use crate::support::{Client, Folder, position, range};

#[test]
fn a_file_past_a_limit_is_refused_and_left_alone() {
    for (text, cause) in [
        (format!("S->a //{}", "x".repeat(8 << 20)), "limit of 8 MiB"),
        (format!("S->a{}", "|a".repeat(500_000)), "limit of 500,000 lines and alternatives"),
        (
            format!("S->a\r\nS->{}", "(".repeat(200_000)),
            "line 2 nests brackets past the limit of 10,000",
        ),
        ("[".repeat(200_000), "line 1 nests brackets"),
    ] {
        let folder = Folder::with(&[("g", &text)]);
        for command in ["check", "test", "fmt"] {
            let finished = folder.run(&[command, "g"]);
            assert!(finished.status == 2 && finished.stderr.contains(cause), "{finished:?}");
        }
        assert!(folder.read("g") == text);
    }
}

#[test]
fn nesting_up_to_the_limit_is_read() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let text =
        format!("S -> {0}\n// accept: {0}\n// reject: {1}\n", nested(10_000), "(".repeat(200_000));
    let finished = Folder::with(&[("g", &text)]).run(&["check", "g"]);
    assert_eq!(finished.status, 0, "{}", finished.stderr);
}

#[test]
fn a_small_file_cannot_stand_for_a_huge_grammar() {
    let labelled = format!("p: S -> a{}\n{}", "|a".repeat(3000), "%sync (p)\n".repeat(3000));
    for (text, cause) in [
        (
            format!("S -> a\n{}-> a{}", "A ".repeat(3000), "|a".repeat(3000)),
            "left sides pass the limit",
        ),
        (
            format!("%kind multigenerative\n%component G\n{labelled}"),
            "`%sync` lines pass the limit",
        ),
        ("%empty x\n".repeat(65) + "S -> x", "limit of 64 names"),
        ("S -> a\n// test: ((a^9999)^9999)^9999".to_owned(), "limit of 5,000,000 symbols"),
    ] {
        let finished = Folder::with(&[("g", &text)]).run(&["check", "g"]);
        assert!(finished.status == 1 && finished.stdout.contains(cause), "{finished:?}");
    }
}

#[test]
fn one_wide_line_does_not_pad_the_others() {
    let wide = format!("{}-> a  // wide\n", "A ".repeat(100));
    let finished =
        Folder::with(&[]).pipe(&format!("S->A // one\n{wide}A B->a // two\n"), &["fmt", "-"]);
    assert_eq!(finished.stdout, format!("S   -> A  // one\n{wide}A B -> a  // two\n"));
}

#[test]
fn fmt_writes_no_file_that_is_too_large_to_read() {
    let mut bytes: Vec<u8> = vec![0xff, 0xfe];
    let text = format!("S->a\n//{}\n", "x".repeat((4 << 20) - 9));
    bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    let folder = Folder::with(&[]);
    folder.write("g", &bytes);
    let finished = folder.run(&["fmt", "g"]);
    assert!(finished.stderr.contains("the result would pass the limit"), "{finished:?}");
    assert!(std::fs::read(folder.path("g")).unwrap() == bytes);
}

#[test]
fn the_server_reports_a_limit_edits_nothing_and_recovers() {
    let mut client = Client::editing(&format!("S->a\nS->{}\n// test: a\n", "(".repeat(200_000)));
    let diagnostics = client.diagnostics();
    assert_eq!(diagnostics.len(), 1);
    assert!(diagnostics[0]["message"].as_str().unwrap().starts_with("line 2 nests brackets"));
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    assert_eq!(client.query("formatting", options), json!([]));
    assert!(client.query("hover", json!({ "position": position(1, 5000) })).is_null());
    client.edit(range((1, 0), (2, 0)), "");
    assert_eq!(client.execute("kuroda.runTest", json!({ "line": 1 }))["verdict"], "accepted");
}
