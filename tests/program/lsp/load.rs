//! Many open files, many tests, and a busy machine.

use serde_json::{Value, json};

use crate::support::{Client, ENDLESS, URI, range};

/// Takes some tenths of a second.
const SLOW: &str = "S -> S S | a\n// accept: a^4000\n";

fn following(options: Value) -> Client {
    Client::with(json!({ "experimental": { "kuroda": { "followsVerdicts": true } } }), options)
}

fn background_verdict(client: &mut Client, uri: &str) -> Value {
    background_result(client, uri)["verdict"].take()
}

/// The result of a file's first test, once the background runs have given one.
fn background_result(client: &mut Client, uri: &str) -> Value {
    let argument = json!({ "uri": uri, "results": true });
    let list = json!({ "command": "kuroda.listTests", "arguments": [argument] });
    client.wait_for(|m| m["method"] == "kuroda/verdictsChanged" && m["params"]["uri"] == uri);
    client.request("workspace/executeCommand", list)[0]["result"].take()
}

fn numbered(number: usize) -> String {
    format!("file:///{number}.kgr")
}

#[test]
fn sixty_files_get_their_verdicts_from_a_few_threads() {
    // The grammar of ww. Its engines would each get a thread, were the run not in the background.
    let copy = "S -> aAS | bBS | aX | bY\nAa -> aA\nAb -> bA\nBa -> aB\nBb -> bB\nAX -> Xa\n\
        AY -> Xb\nBX -> Ya\nBY -> Yb\nX -> a\nY -> b\n// accept: (ababbbababbaabaaaabb)^2\n";
    let mut client = following(Value::Null);
    (0..60).for_each(|number| client.open_at(&numbered(number), copy));
    for number in 0..60 {
        assert_eq!(background_verdict(&mut client, &numbered(number)), "accepted");
        #[cfg(target_os = "linux")]
        assert!(client.thread_states().len() <= 9, "{:?}", client.thread_states());
    }
}

#[test]
fn the_file_being_edited_interrupts_the_others() {
    let mut client = following(json!({ "backgroundTimeout": 3600 }));
    client.open("S -> a\n");
    (0..4).for_each(|number| client.open_at(&numbered(number), ENDLESS));
    for number in 0..4 {
        client.wait_for(|message| message["params"]["uri"] == numbered(number));
    }
    client.edit(range((1, 0), (1, 0)), "// accept: a\n");
    assert_eq!(background_verdict(&mut client, URI), "accepted");
    client.open_at(&numbered(4), "S -> a\n// reject: aa\n");
    assert_eq!(background_verdict(&mut client, &numbered(4)), "rejected");
    // None of the endless runs has had to use up its memory first.
    assert_eq!(client.count_received("kuroda/verdictsChanged"), 0);
}

#[test]
fn an_interrupted_run_is_taken_up_again() {
    let mut client = following(json!({ "backgroundTimeout": 3600 }));
    for number in 0..3 {
        client.open_at(&numbered(number), SLOW);
        client.wait_for(|message| message["params"]["uri"] == numbered(number));
    }
    for number in 0..3 {
        assert_eq!(background_verdict(&mut client, &numbered(number)), "accepted");
    }
}

#[test]
fn a_run_that_has_had_its_time_is_unknown() {
    let mut client = following(json!({ "backgroundTimeout": 0.02 }));
    client.open(ENDLESS);
    assert_eq!(background_verdict(&mut client, URI), "unknown");
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_that_was_kept_from_the_processor_is_tried_again() {
    use std::thread::sleep;
    use std::time::Duration;

    use rustix::process::Signal;

    let mut client = following(json!({ "backgroundTimeout": 1 }));
    client.open(ENDLESS);
    client.diagnostics();
    let before = client.processor_ticks();
    while client.processor_ticks() < before + 5 {
        sleep(Duration::from_millis(5));
    }
    client.signal(Signal::STOP);
    sleep(Duration::from_secs(1));
    client.signal(Signal::CONT);
    let result = background_result(&mut client, URI);
    assert_eq!(result["reason"], "the time budget of 1 s ran out, on a busy machine");
    assert!(client.processor_ticks() >= before + 80);
}

#[test]
fn tests_that_are_run_one_by_one_do_not_each_bring_all_diagnostics() {
    const TESTS: usize = 1000;
    for keyword in ["accept", "reject"] {
        let mut client = following(json!({ "backgroundRuns": false }));
        let tests = (1..=TESTS).map(|number| format!("// {keyword}: {number:b}\n"));
        client.open(&format!("S -> 0 S | 1 S | ε\n{}", String::from_iter(tests)));
        client.diagnostics();
        let started = std::time::Instant::now();
        for line in 1..=TESTS {
            client.execute("kuroda.runTest", json!({ "line": line, "quiet": true }));
        }
        // Reports on so many tests are a quarter of a second apart, so a slow machine sees more.
        let few = (TESTS / 10).max(4 * (started.elapsed().as_secs() as usize + 2));
        let most_reports = if keyword == "reject" { few } else { 0 };
        assert!(client.count_received("textDocument/publishDiagnostics") <= most_reports);
        assert!(client.count_received("kuroda/verdictsChanged") <= few);
        if keyword == "reject" {
            client.wait_for(|message| message["params"]["diagnostics"][TESTS - 1].is_object());
        }
    }
}
