//! `kuroda parse --chart`, and the picture of a word that is not accepted.

use serde_json::json;

use super::svg::Svg;
use super::{BRACKETS, CONTEXT_SENSITIVE, DOUBLING, drawn, parse};

#[test]
fn the_text_has_the_triangle_with_the_used_items_in_brackets() {
    let finished = parse("S -> A B\nA -> a\nB -> b\nC -> b\n", "ab", &["--chart"]);
    let chart = "\
Chart of the word
   ┌─────┐
   │ 1,2 │
   │ [S] │
┌──┴──┬──┴──┐
│ 1,1 │ 2,2 │
│ [A] │[B] C│
└─────┴─────┘
   a     b
   1     2
`S` is in the top cell, and derives the word by the marked items.
";
    assert!(finished.stdout.ends_with(chart), "{}", finished.stdout);
}

#[test]
fn an_empty_version_says_why() {
    let finished = parse("S -> a B\na B -> a b\n", "ab", &["--chart"]);
    let (first, second) = finished.stdout.split_once("Version 2").unwrap();
    assert!(first.contains("All cells are empty") && !second.contains("empty"), "{finished:?}");
}

#[test]
fn the_json_has_the_chart_only_on_request() {
    assert!(parse(BRACKETS, "ab", &["--format", "json"]).objects()[0].get("chart").is_none());
    let object = parse(BRACKETS, "ab", &["--format", "json", "--chart"]).objects().remove(0);
    let page = &object["chart"]["pages"][0];
    assert_eq!((&page["kind"], &page["base"][1]["symbol"]), (&json!("triangle"), &json!("b")));
    let why = "`S[1,2]` comes from `a[1,1] S[ε] b[2,2]` by `S -> a S b`.";
    let items = [json!({ "symbol": "S", "used": true, "why": why })];
    assert_eq!(page["rows"][1], json!([{ "start": 0, "end": 2, "items": items, "omitted": 0 }]));
}

#[test]
fn a_rejected_word_gets_its_chart_and_the_reason() {
    let reason = parse(BRACKETS, "abb", &["--format", "json"]).objects()[0]["reason"].take();
    let finished = parse(BRACKETS, "abb", &["--format", "svg"]);
    let svg = Svg::read(&finished.stdout);
    assert_eq!(finished.status, 1);
    assert!(svg.labels().starts_with(&format!("rejected: {}", reason.as_str().unwrap())));
    assert_eq!((svg.all("cell").len(), svg.all("used").len()), (6, 0));
    assert_eq!(svg.rows(), ["S", "a b b"]);
}

#[test]
fn a_run_without_a_chart_says_so() {
    let finished = parse(BRACKETS, "a \u{1} <", &["--format", "svg"]);
    assert_eq!(finished.status, 1);
    assert!(Svg::read(&finished.stdout).labels().ends_with("This run has no chart."));
}

#[test]
fn the_empty_word_has_a_chart_of_no_cells() {
    let svg = drawn(BRACKETS, "ε", &["--chart"]);
    assert!(svg.all("cell").is_empty() && svg.labels().contains("Chart of the word ε"));
}

#[test]
fn versions_and_generations_follow_one_another() {
    let labels =
        drawn(CONTEXT_SENSITIVE, "abc", &["--chart", "--engine", "versioned-cyk"]).labels();
    let (_, later) = labels.split_once("Version 1: the word").unwrap();
    assert!(later.contains("Version 2: after reducing b C -> b c"), "{labels}");
    let svg = drawn(DOUBLING, "a a x", &["--chart", "--engine", "parallel-cyk"]);
    assert!(svg.labels().contains("Generation 0: the axiom, 1 step before the word"));
    assert_eq!(svg.all("cell").len(), 3 + 5);
}

#[test]
fn a_long_word_keeps_both_ends_and_the_top_cell() {
    let svg = drawn(BRACKETS, "a^300 b^300", &["--chart"]);
    assert!(svg.labels().contains("Cut: 584 symbols in the middle, of 600"), "{}", svg.labels());
    assert_eq!((svg.all("cell").len(), svg.all("used").len()), (17 * 18 / 2, 8));
}

#[test]
fn a_full_cell_keeps_its_used_items() {
    let others: String = (0..20).map(|number| format!("A{number} -> a\n")).collect();
    let finished = parse(&format!("S -> Z\n{others}Z -> a\n"), "a", &["--chart"]);
    for expected in ["[S]", "[Z]", "+17", "Cut: +n stands for"] {
        assert!(finished.stdout.contains(expected), "{}", finished.stdout);
    }
}

#[test]
fn pages_that_are_left_out_are_counted() {
    let options = ["--chart", "--format", "json", "--engine", "versioned-cyk"];
    let chart = parse(CONTEXT_SENSITIVE, "a^8 b^8 c^8", &options).objects()[0]["chart"].take();
    let pages = chart["pages"].as_array().unwrap();
    assert!(chart["note"].as_str().unwrap().starts_with(&format!("Shown: {} of", pages.len())));
    assert_eq!(pages[0]["title"], "Version 1: the word");
    assert!(pages.last().unwrap()["title"].as_str().unwrap().starts_with("Version 45:"));
}
