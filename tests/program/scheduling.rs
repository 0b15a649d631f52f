//! `--verbose`, `--jobs 1` and the server's log.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use serde_json::json;

use crate::support::{Folder, URI, kuroda};

const ABC: &str = "S -> a S B C | a B C\nC B -> B C\na B -> a b\nb B -> b b\nb C -> b c\nc C -> c c\n\
    // accept: a^300 b^300 c^300\n// reject: a b b c\n";

#[test]
fn verbose_shows_the_plan_and_its_course_on_standard_error() {
    let folder = Folder::with(&[("abc.kgr", ABC)]);
    assert_eq!(folder.run(&["test", "abc.kgr"]).stderr, "");
    let finished = folder.run(&["test", "abc.kgr", "--verbose", "--format", "json"]);
    assert_eq!((finished.status, finished.objects().len()), (0, 2));
    for expected in [
        r#"file{name="abc.kgr"}:run{word="a^300 b^300 c^300"}: plan, stage 1: counting, since "#,
        "plan, stage 2: saturation (mirrored), since ",
        "passed over, since they do not take this grammar: cyk, ",
        "counting found no proof after ",
        "versioned-cyk was beaten after ",
        "accepted, and the checker has replayed the derivation",
        "counting rejected after ",
        "rejected, and the checker has verified the reason",
    ] {
        assert!(finished.stderr.contains(expected), "{expected}: {}", finished.stderr);
    }
}

#[test]
fn the_log_tells_a_finished_search_from_a_checked_reason() {
    let finished =
        Folder::with(&[("g.kgr", "S -> a S b | ε")]).run(&["parse", "g.kgr", "ba", "-v"]);
    assert!(finished.stderr.contains("rejected, by a search that came to its end"), "{finished:?}");
}

#[test]
fn control_characters_of_a_word_do_not_reach_the_terminal() {
    let finished = Folder::with(&[("g.kgr", "S -> a")]).run(&["parse", "g.kgr", "a\x1b[2J", "-v"]);
    assert!(finished.stderr.contains("run{") && !finished.stderr.contains('\x1b'), "{finished:?}");
}

#[test]
fn one_job_starts_no_threads_for_a_long_race() {
    let folder = Folder::with(&[("abc.kgr", ABC)]);
    let has_cores = std::thread::available_parallelism().unwrap().get() > 1;
    for command in
        [&["test", "abc.kgr", "-v"][..], &["parse", "abc.kgr", "a^300 b^300 c^300", "-v"]]
    {
        for (jobs, has_threads) in [("1", false), ("2", has_cores)] {
            let finished = folder.run(&[command, &["--jobs", jobs]].concat());
            assert_eq!(finished.status, 0, "{finished:?}");
            assert_eq!(finished.stderr.contains("threads go on"), has_threads, "{finished:?}");
        }
    }
}

#[test]
fn the_server_logs_its_runs_on_request() {
    let notification =
        |method, params| json!({ "jsonrpc": "2.0", "method": method, "params": params });
    for (arguments, trace) in [(&["lsp", "--verbose"][..], None), (&["lsp"], Some("verbose"))] {
        let mut command = kuroda();
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let log = BufReader::new(server.stderr.take().unwrap());
        std::thread::spawn(move || log.lines().try_for_each(|line| sender.send(line.unwrap())));
        let document = json!({ "uri": URI, "languageId": "kuroda", "version": 1, "text": ABC });
        let messages = [
            Some(
                json!({ "jsonrpc": "2.0", "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
            ),
            trace.map(|value| notification("$/setTrace", json!({ "value": value }))),
            Some(notification("textDocument/didOpen", json!({ "textDocument": document }))),
        ];
        for body in messages.iter().flatten().map(ToString::to_string) {
            write!(server.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len())
                .unwrap();
        }
        let mut lines = std::iter::from_fn(|| lines.recv_timeout(Duration::from_secs(60)).ok());
        let is_logged = lines.any(|line| line.contains("counting rejected after "));
        server.kill().unwrap();
        server.wait().unwrap();
        assert!(is_logged, "{arguments:?}");
    }
}
