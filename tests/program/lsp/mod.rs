//! The language server, over standard input and output.

mod actions;
mod compare;
mod conformance;
mod edits;
mod features;
mod first_actions;
mod hand;
mod load;
mod statement;
mod tables;
mod traps;

use serde_json::{Value, json};

use crate::support::Client;

/// The titles of the test lenses, once none of them waits for a verdict.
fn settled_titles(client: &mut Client) -> Vec<String> {
    for _ in 0..2000 {
        let titles = titles(client);
        if titles.iter().all(|title| title != "test string") {
            return titles;
        }
    }
    panic!("the background runs never finished");
}

fn titles(client: &mut Client) -> Vec<String> {
    let lenses = test_lenses(client);
    lenses.iter().map(|lens| lens["command"]["title"].as_str().unwrap().to_owned()).collect()
}

fn test_lenses(client: &mut Client) -> Vec<Value> {
    let lenses = client.query("codeLens", json!({}));
    lenses
        .as_array()
        .unwrap()
        .iter()
        .filter(|lens| lens["command"]["command"] == "kuroda.runTest")
        .cloned()
        .collect()
}
