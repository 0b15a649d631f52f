//! `kuroda.showRun` and `kuroda.export`.

use serde_json::{Value, json};

use super::svg::Svg;
use crate::support::{Client, ENDLESS, Folder, URI, range};

const GRAMMAR: &str = "S -> 𝑎 S b | ε\n// accept: 𝑎 b\n// accept: 𝑎\n";

fn command(name: &str, mut argument: Value) -> Value {
    argument["uri"] = URI.into();
    json!({ "command": name, "arguments": [argument] })
}

#[test]
fn a_shown_run_has_its_steps_and_its_chart() {
    let shown = Client::editing(GRAMMAR).execute("kuroda.showRun", json!({ "line": 1 }));
    let test = ["verdict", "line", "expected", "stale"].map(|field| shown[field].clone());
    assert_eq!(json!(test), json!(["accepted", 2, "accept", false]));

    let derivation = &shown["derivation"];
    assert_eq!(derivation["total"], 2);
    assert!(derivation["text"].as_str().unwrap().contains("⇒ 𝑎 S b"));
    let piece = |text, produced, rewritten| json!({ "text": text, "produced": produced, "rewritten": rewritten });
    let space = piece(" ", false, false);
    let pieces = [
        piece("𝑎", true, false),
        space.clone(),
        piece("S", true, true),
        space,
        piece("b", true, false),
    ];
    let ranges = [range((0, 5), (0, 11))];
    assert_eq!(
        derivation["steps"][1],
        json!({ "number": 1, "foldedBefore": 0, "pieces": pieces, "rule": "S -> 𝑎 S b", "ranges": ranges })
    );
    assert_eq!(Svg::read(derivation["svg"].as_str().unwrap()).written_by(1), ["𝑎", "S", "b"]);

    let chart = &shown["chart"];
    assert!(chart["text"].as_str().unwrap().contains("[S]"));
    assert_eq!(chart["note"], Value::Null);
    assert_eq!(chart["pages"][0]["title"], "Chart of the word");
    assert_eq!(Svg::read(chart["pages"][0]["svg"].as_str().unwrap()).all("used").len(), 1);
}

#[test]
fn a_shown_run_gives_its_verdict_to_the_lens_and_sends_no_message() {
    let mut client = Client::with(json!({}), json!({ "backgroundRuns": false }));
    client.open(GRAMMAR);
    let shown = client.execute("kuroda.showRun", json!({ "word": "𝑎" }));
    assert_eq!((&shown["verdict"], &shown["derivation"]), (&json!("rejected"), &Value::Null));
    let lenses = client.query("codeLens", json!({}));
    assert_eq!(lenses[0]["command"]["title"], "test string");
    assert!(lenses[1]["command"]["title"].as_str().unwrap().contains("✗ rejected"));

    client.execute("kuroda.runString", json!({ "word": "b b" }));
    let first = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(first["params"]["message"].as_str().unwrap().starts_with("b b is"));
}

#[test]
fn a_long_run_of_any_word_is_folded() {
    let shown =
        Client::editing(GRAMMAR).execute("kuroda.showRun", json!({ "word": "𝑎^200 b^200" }));
    assert_eq!(shown["line"], Value::Null);
    let steps = shown["derivation"]["steps"].as_array().unwrap();
    let folded: u64 = steps.iter().map(|step| step["foldedBefore"].as_u64().unwrap()).sum();
    assert!(folded > 0);
    assert_eq!(folded + steps.len() as u64 - 1, 201);
}

#[test]
fn a_grammar_with_an_error_has_a_reason_and_no_chart() {
    let shown = Client::editing("S -> a\nS\n").execute("kuroda.showRun", json!({ "word": "a" }));
    assert!(shown["reason"].as_str().unwrap().contains("error on line 2"));
    assert_eq!(shown["chart"]["pages"], json!([]));
    assert_eq!(shown["chart"]["note"], "This run has no chart.");
}

#[test]
fn a_shown_run_can_be_cancelled() {
    let mut client = Client::with(json!({}), json!({ "timeout": 600, "backgroundRuns": false }));
    client.open(ENDLESS);
    let mut params = command("kuroda.showRun", json!({ "word": "x" }));
    params["workDoneToken"] = "shown".into();
    let id = client.ask("workspace/executeCommand", params);
    client.wait_for(|message| message["method"] == "$/progress");
    client.notify("window/workDoneProgress/cancel", json!({ "token": "shown" }));
    assert!(client.response(id)["result"]["reason"].as_str().unwrap().contains("cancel"));
}

#[test]
fn an_export_is_what_the_command_line_prints() {
    let (mut client, folder) = (Client::editing(GRAMMAR), Folder::with(&[("g.kgr", GRAMMAR)]));
    for format in ["svg", "dot", "latex"] {
        for chart in [false, true] {
            let argument = json!({ "line": 1, "format": format, "chart": chart });
            let mut arguments = vec!["parse", "g.kgr", "𝑎 b", "--format", format];
            arguments.extend(chart.then_some("--chart"));
            assert_eq!(
                client.execute("kuroda.export", argument)["text"],
                folder.run(&arguments).stdout
            );
        }
    }
}

#[test]
fn an_export_needs_a_word_and_a_known_format() {
    let mut client = Client::editing(GRAMMAR);
    for (argument, hint) in [
        (json!({ "word": "b" }), "svg, dot or latex"),
        (json!({ "word": "b", "format": "png" }), "`svg`"),
        (json!({ "line": 0, "format": "svg" }), "no such test"),
    ] {
        let id = client.ask("workspace/executeCommand", command("kuroda.export", argument));
        let error = &client.response(id)["error"];
        assert_eq!(error["code"], -32602);
        assert!(error["message"].as_str().unwrap().contains(hint), "{error}");
    }
}
