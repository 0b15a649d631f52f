//! `kuroda.openRun`, the steps and pages that follow it, and the list of words.

use serde_json::{Value, json};

use super::svg::Svg;
use super::{BRACKETS, CONTEXT_SENSITIVE, COPIES, KURODA};
use crate::support::{Client, ENDLESS, URI, range};

fn opened(grammar: &str, word: &str) -> (Client, Value) {
    let mut client = Client::editing(grammar);
    let run = client.execute("kuroda.openRun", json!({ "word": word }));
    (client, run)
}

#[test]
fn the_verdict_comes_without_a_picture_and_the_page_explains_its_items() {
    let (mut client, run) = opened(BRACKETS, "ab");
    assert_eq!(
        (&run["verdict"], &run["steps"], run.get("chart")),
        (&json!("accepted"), &json!(2), None)
    );
    let page = client.execute("kuroda.showPage", json!({ "run": run["run"] }))["page"].take();
    let (key, item) = page["items"].as_object().unwrap().iter().next().unwrap();
    assert_eq!(item["ranges"], json!([range((0, 5), (0, 10))]));
    let svg = page["svg"].as_str().unwrap();
    let sources = item["sources"].as_array().unwrap().iter().map(|key| key.as_str().unwrap());
    for key in sources.chain([key.as_str()]) {
        assert!(svg.contains(&format!(r#"data-key="{key}""#)), "{key} is not in {svg}");
    }
    assert_eq!(page["rows"].as_array().unwrap().len(), 2);
}

#[test]
fn every_step_of_a_long_derivation_is_listed_and_drawn() {
    let (mut client, run) = opened(CONTEXT_SENSITIVE, "a^20 b^20 c^20");
    let (total, mut step) = (run["steps"].as_u64().unwrap(), 1);
    assert_eq!(total, 250);
    while step <= total {
        let window = client.execute("kuroda.showSteps", json!({ "run": run["run"], "step": step }));
        let last = window["steps"].as_array().unwrap().last().unwrap()["number"].as_u64().unwrap();
        let svg = Svg::read(window["svg"].as_str().unwrap());
        assert!(
            last >= step && (step..=last).all(|step| !svg.written_by(step as usize).is_empty())
        );
        step = last + 1;
    }
}

#[test]
fn the_chart_opens_at_the_answer_and_any_symbol_of_a_long_word_can_be_reached() {
    let (mut client, run) = opened(KURODA, "aabbcc");
    let chart = client.execute("kuroda.showPage", json!({ "run": run["run"] }));
    assert_eq!(chart["page"]["number"], chart["leading"]);
    assert!(chart["page"]["explanation"].to_string().contains("`S` is in the top cell"));

    let (mut client, run) = opened(BRACKETS, "a^30 b^30");
    let (mut seen, mut symbol) = (Vec::new(), Value::Null);
    for _ in 0..5 {
        let part = json!({ "run": run["run"], "symbol": symbol, "timeout": 60 });
        let page = client.execute("kuroda.showPage", part)["page"].take();
        seen.extend(
            Svg::read(page["svg"].as_str().unwrap())
                .all("index")
                .iter()
                .map(|index| index.text.clone()),
        );
        symbol = page["later"].clone();
    }
    assert!((1..=60).all(|position| seen.contains(&position.to_string())));
}

#[test]
fn a_timeout_is_blamed_on_no_one_engine_and_offers_more_time() {
    let mut client = Client::with(json!({}), json!({ "timeout": 0.25, "backgroundRuns": false }));
    client.open(&format!("// test: x\n{ENDLESS}"));
    let run = client.execute("kuroda.openRun", json!({ "line": 0 }));
    assert_eq!((&run["verdict"], &run["engine"]), (&json!("unknown"), &json!("none")), "{run}");
    assert!(run["tried"].as_array().unwrap().len() > 1);
    assert_eq!(run["offer"]["label"], "more time (1.5 s)");
    let lens = client.query("codeLens", json!({}))[0]["command"].take();
    assert!(lens["title"].as_str().unwrap().ends_with("click for more time (1.5 s)"), "{lens}");
    let again = client.execute("kuroda.openRun", lens["arguments"][0].clone());
    assert_eq!(again["reason"], "the time budget of 1.5 s ran out");
}

#[test]
fn one_page_is_exported_and_a_forgotten_run_is_an_error() {
    let (mut client, run) = opened(COPIES, "abba");
    let argument = json!({ "run": run["run"], "format": "svg", "page": 2 });
    let svg = Svg::read(client.execute("kuroda.exportRun", argument)["text"].as_str().unwrap());
    assert!(svg.labels().contains("Why the parts do not pair up") && svg.all("index").is_empty());
    let params = json!({ "command": "kuroda.showPage", "arguments": [{ "uri": URI, "run": 99 }] });
    let id = client.ask("workspace/executeCommand", params);
    assert_eq!(client.response(id)["error"]["code"], -32602);
}

#[test]
fn long_listed_words_have_powers_and_all_can_be_run() {
    for (grammar, last) in [
        (format!("{CONTEXT_SENSITIVE}// accept: aabbcc"), "a^4 b^4 c^4"),
        ("S -> a b S | c\n// accept: abc".to_owned(), "a b a b a b c"),
        ("S -> '(' S ')' | '^' | '2'\n// accept: 2".to_owned(), "( ^ )"),
    ] {
        let mut client = Client::editing(&grammar);
        let list = client.execute("kuroda.shortestWords", json!({ "count": 4, "quiet": true }));
        let entries = list["entries"].as_array().unwrap();
        assert_eq!(entries[3]["word"], last);
        assert_eq!(entries.iter().filter(|entry| entry["isTest"] == true).count(), 1);
        for entry in entries {
            let run = client.execute("kuroda.openRun", json!({ "word": entry["word"] }));
            assert_eq!(run["verdict"], "accepted", "{entry}");
        }
    }
}
