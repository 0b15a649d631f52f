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
    let reason = reason.as_str().unwrap().split('`').next().unwrap();
    let finished = parse(BRACKETS, "abb", &["--format", "svg"]);
    let svg = Svg::read(&finished.stdout);
    assert_eq!(finished.status, 1);
    assert!(
        svg.labels().starts_with(&format!("“a b b” is rejected: {reason}")),
        "{}",
        svg.labels()
    );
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
fn the_empty_word_has_a_cell_with_the_items_that_the_text_speaks_of() {
    let svg = drawn("S -> A B\nA -> ε\nB -> b | ε\nC -> ε\nD -> b\n", "ε", &["--chart"]);
    assert_eq!((svg.all("cell").len(), svg.all("used").len()), (1, 3));
    assert_eq!(svg.rows(), ["S A B C"]);
    let options = ["--page", "2", "--engine", "parallel-cyk"];
    let text = parse("%kind l-system\n%start S\nS -> X Y\nX -> ε\nY -> ε\n", "ε", &options).stdout;
    assert!(text.contains("│[X] [Y]│") && text.contains("`X[ε]` comes from `ε`"), "{text}");
}

#[test]
fn a_marked_item_without_a_cell_is_named() {
    let text = parse(BRACKETS, "ab", &["--chart"]).stdout;
    assert!(text.contains("The derivation also uses `S[ε]`"), "{text}");
}

#[test]
fn a_parser_that_is_stuck_marks_the_place() {
    let turns = include_str!("../../../examples/cd.kgr");
    let calls = include_str!("../../../examples/controlled.kgr");
    for (grammar, word, read, why) in [
        (
            turns,
            "aaxbbyc",
            7,
            "marked `⊣`, the end of the word. The rules that it had to take have written `c`",
        ),
        (turns, "cxy", 0, "marked `c`. It must rewrite `S` next"),
        (
            turns,
            "a^40 x b^39 y c^40",
            80,
            "marked `y`. The rules that it had to take have written `b`",
        ),
        (calls, "aacb", 2, "marked `c`."),
    ] {
        let page =
            parse(grammar, word, &["--chart", "--format", "json"]).objects()[0]["chart"]["pages"]
                [0]
            .take();
        let sentences = page["explanation"].as_array().unwrap().iter();
        let told = sentences.map(|own| own.as_str().unwrap()).collect::<Vec<_>>().join(" ");
        assert!(page["stuck"] == read && told.contains(why), "{page}");
        let svg = Svg::read(&parse(grammar, word, &["--page", "1", "--format", "svg"]).stdout);
        let frame = svg.all("reduced")[0].points[0].0;
        let framed = svg.all("index").into_iter().find(|index| index.points[0].0 > frame);
        assert_eq!(framed.unwrap().text, (read + 1).to_string());
    }
}

#[test]
fn a_picture_names_its_word_and_has_no_backticks() {
    for format in ["svg", "dot", "latex"] {
        for (word, chart) in [("aabb", &[][..]), ("aabb", &["--chart"]), ("aabbb", &[])] {
            let text = parse(BRACKETS, word, &[&["--format", format], chart].concat()).stdout;
            let plain =
                text.replace(r"\ ", " ").replace(r"\symbol{34}", "“").replace(r"\symbol{18}", "`");
            assert!(plain.contains("“a a b b") && !plain.contains('`'), "{text}");
        }
    }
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
    for expected in ["[S]", "[Z]", "+7", "Cut: +n stands for"] {
        assert!(finished.stdout.contains(expected), "{}", finished.stdout);
    }
}

#[test]
fn json_has_all_items_of_a_cell() {
    for others in [6, 40] {
        let rules: String = (0..others).map(|number| format!("A{number} -> a\n")).collect();
        let finished = parse(&format!("S -> a\n{rules}"), "a", &["--chart", "--format", "json"]);
        let page = finished.objects()[0]["chart"]["pages"][0].take();
        let items = page["rows"][0][0]["items"].as_array().unwrap();
        assert_eq!((items.len(), &page["notes"]), (others + 1, &json!([])));
        assert_eq!(items[others]["symbol"], format!("A{}", others - 1));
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
