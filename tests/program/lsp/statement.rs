//! `%language` as it is typed: the diagnostic, the lens, the fixes.

use serde_json::{Value, json};

use crate::support::{Client, URI, range};

const SLIP: &str = "%language { a^n b^n | n >= 1 }\nS -> aSb | abb\n";

fn editing(text: &str, mut settings: Value) -> Client {
    settings["backgroundTimeout"] = json!(120);
    let mut client = Client::with(json!({}), settings);
    client.open(text);
    client
}

/// The statement's lens, once it has a result.
fn lens(client: &mut Client) -> Value {
    loop {
        let lenses = client.query("codeLens", json!({}));
        let command = lenses.as_array().unwrap().last().unwrap()["command"].clone();
        if command["title"] != "verify the grammar" {
            return command;
        }
    }
}

fn fixes(client: &mut Client) -> Vec<Value> {
    let params = json!({ "range": range((0, 12), (0, 12)), "context": { "diagnostics": [] } });
    client.query("codeAction", params).as_array().unwrap().clone()
}

#[test]
fn a_slip_is_shown_explained_and_mended() {
    let mut client = editing(SLIP, json!({}));
    let published =
        client.wait_for(|it| it["params"]["diagnostics"][0]["code"] == "language-differs");
    let message = published["params"]["diagnostics"][0]["message"].as_str().unwrap();
    assert!(
        message.starts_with("`a b` is in the language, but the grammar cannot derive it"),
        "{message}"
    );
    let click = lens(&mut client);
    assert_eq!(click["title"], "✗ missing word: a b, click for why");
    let run = client.execute(click["command"].as_str().unwrap(), click["arguments"][0].clone());
    assert_eq!(run["verdict"], "rejected");
    let offered = fixes(&mut client);
    assert_eq!(offered[0]["title"], "Change `S -> a b b` to `S -> a b`");
    assert_eq!(offered.last().unwrap()["title"], "Add the test `accept: a b`");
    let edit = &offered[0]["edit"]["changes"][URI][0];
    client.edit(edit["range"].clone(), edit["newText"].as_str().unwrap());
    assert!(client.diagnostics().is_empty());
    assert!(
        lens(&mut client)["title"].as_str().unwrap().starts_with("✓ no difference up to length ")
    );
    let found = client.execute("kuroda.verify", json!({ "maxLength": 8, "quiet": true }));
    assert_eq!((&found["verdict"], &found["completeUpTo"]), (&json!("holds"), &json!(8)));
}

#[test]
fn a_course_can_turn_the_repairs_off() {
    let mut client = editing(SLIP, json!({ "suggestRepairs": false }));
    lens(&mut client);
    let titles: Vec<Value> = fixes(&mut client).iter().map(|it| it["title"].clone()).collect();
    assert_eq!(titles, ["Add the test `accept: a b`"]);
}

#[test]
fn without_background_runs_a_click_verifies() {
    let mut client = editing(SLIP, json!({ "backgroundRuns": false }));
    assert!(client.diagnostics().is_empty());
    assert_eq!(client.execute("kuroda.verify", json!({ "quiet": true }))["word"], "a b");
    client.wait_for(|it| it["params"]["diagnostics"][0]["code"] == "language-differs");
}
