//! What a chart teaches: who decided, how to read it, and why it agrees with the verdict.

use serde_json::{Value, json};

use super::svg::Svg;
use super::{BRACKETS, CONTEXT_SENSITIVE, COPIES, FIBONACCI, KURODA, PENTTONEN, drawn, parse};

fn chart(grammar: &str, word: &str, options: &[&str]) -> Value {
    let options = [&["--chart", "--format", "json", "--jobs", "1"], options].concat();
    parse(grammar, word, &options).objects()[0]["chart"].take()
}

fn titles(chart: &Value) -> Vec<&str> {
    chart["pages"].as_array().unwrap().iter().map(|page| page["title"].as_str().unwrap()).collect()
}

fn top_items(page: &Value) -> &Value {
    &page["rows"].as_array().unwrap().last().unwrap()[0]["items"]
}

#[test]
fn the_algorithm_is_named_after_the_form_that_the_rules_have() {
    for (grammar, name) in [
        (KURODA, "CYK for Kuroda form"),
        (PENTTONEN, "CYK for Penttonen form"),
        (&format!("%form kuroda\n{PENTTONEN}"), "CYK for Kuroda form"),
        (COPIES, "CYK for 2-limited form"),
        (FIBONACCI, "CYK for EP0L form"),
        (&format!("%form kuroda\n{CONTEXT_SENSITIVE}"), "CYK for context-sensitive grammars"),
        (BRACKETS, "CYK for context-free grammars"),
    ] {
        let chart = chart(grammar, "aa", &[]);
        assert_eq!(chart["algorithm"], name);
        assert!(chart["account"].as_str().unwrap().contains(name), "{chart}");
        assert!(chart["guide"].as_str().unwrap().contains("Cell i,j holds"));
    }
}

#[test]
fn the_account_tells_who_decided_and_how_far_the_extension_got() {
    let chart = chart(CONTEXT_SENSITIVE, "aabbc", &[]);
    let account = chart["account"].as_str().unwrap();
    assert!(account.starts_with("The engine `counting` decided this in"), "{account}");
    assert!(account.contains("grammars rejects it too in"), "{account}");
    let picture = parse(CONTEXT_SENSITIVE, "aabbc", &["--format", "svg"]).stdout;
    assert!(Svg::read(&picture).labels().contains("The engine “counting” decided this. CYK"));
}

#[test]
fn no_engine_is_blamed_for_a_word_on_which_none_ran() {
    let run = parse(KURODA, "xyz", &["--format", "json", "--chart"]).objects().remove(0);
    assert_eq!((&run["engine"], &run["tried"]), (&json!("none"), &json!([])));
    assert_eq!(run["chart"]["account"], "No engine has run.");
}

#[test]
fn a_start_symbol_that_proves_nothing_says_so_and_the_parts_say_why() {
    let chart = chart(COPIES, "abba", &[]);
    assert_eq!(top_items(&chart["pages"][0])[0]["unconfirmed"], true);
    assert_eq!(titles(&chart), ["Chart of the word", "Why the parts do not pair up"]);
    let rows = chart["pages"][1]["rows"].as_array().unwrap();
    let halves = rows.windows(2).find(|rows| rows[0][1] == "L[1,2]").unwrap();
    assert_eq!(halves[0], json!(["after step 1", "L[1,2]", "L -> a L", "(L, R) -> (a L, a R)"]));
    assert_eq!(halves[1], json!(["", "R[3,4]", "R -> b R", "(L, R) -> (b L, b R)"]));
}

#[test]
fn the_parts_of_a_step_carry_its_number() {
    let chart = chart(COPIES, "abab", &[]);
    let cell = &chart["pages"][0]["rows"][1][0]["items"][0];
    assert_eq!((&cell["symbol"], &cell["step"]), (&json!("L"), &json!(2)));
    assert!(cell["why"].as_str().unwrap().ends_with("Step 2 rewrites it together with `R[3,4]`."));
    assert_eq!(chart["pages"][1]["rows"][1], json!(["2", "L[1,2] R[3,4]", "(L, R) -> (a L, a R)"]));
}

#[test]
fn generations_have_the_numbers_of_the_derivation() {
    let accepted = chart(FIBONACCI, "aa", &[]);
    let expected = [
        "Generation 3: the word",
        "Generation 2: 1 step before the word",
        "Generation 1: 2 steps before the word",
        "Generation 0: the axiom, 3 steps before the word",
    ];
    assert_eq!(titles(&accepted), expected);
    let why = &top_items(&accepted["pages"][2])[0]["why"];
    assert_eq!(why, "`M[1,2]` comes from `M[1,1] Y[2,2]` in generation 2 by `M -> M Y`.");
    assert_eq!(titles(&chart(FIBONACCI, "a^4", &[]))[..2], ["The word", "1 step before the word"]);
}

#[test]
fn a_version_marks_its_pair_and_draws_no_empty_pyramid() {
    let options = ["--page", "2", "--engine", "versioned-cyk"];
    assert_eq!(
        chart(CONTEXT_SENSITIVE, "aabbcc", &options)["pages"][0]["reduced"],
        json!({ "start": 4, "end": 6 })
    );
    let svg = drawn(CONTEXT_SENSITIVE, "aabbcc", &options);
    assert_eq!((svg.all("cell").len(), svg.all("reduced").len()), (0, 1));
    assert!(svg.labels().contains("“b[4,4] c[5,5]” is the right side of “b C -> b c”"));
}

#[test]
fn a_long_run_reaches_the_start_symbol_whoever_decided_and_names_what_it_cuts() {
    let word = "a^12 b^12 c^12";
    let whole = chart(CONTEXT_SENSITIVE, word, &["--engine", "saturation"]);
    let pages = whole["pages"].as_array().unwrap();
    assert_eq!(top_items(pages.last().unwrap())[0]["symbol"], "S");
    assert!(whole["note"].as_str().unwrap().contains("Cut: "));
    assert!(whole["account"].as_str().unwrap().ends_with("derivation that `saturation` found."));
    let middle = chart(CONTEXT_SENSITIVE, word, &["--engine", "saturation", "--page", "45"]);
    assert!(titles(&middle)[0].starts_with("Version 45: after reducing"));
}

#[test]
fn a_page_can_be_shown_row_by_row_with_its_items() {
    let first = parse(BRACKETS, "aabb", &["--page", "1", "--row", "2"]).stdout;
    assert!(first.contains("`S[2,3]` comes from `a[2,2] S[ε] b[3,3]` by `S -> a S b`."), "{first}");
    assert_eq!(first.matches("[S]").count(), 1);
    assert!(!first.contains("S[1,4]") && !first.contains("in the top cell, and"), "{first}");
    let beyond = parse(BRACKETS, "aabb", &["--page", "2"]);
    assert!(beyond.status == 2 && beyond.stderr.contains("the chart has 1 page"), "{beyond:?}");
}

#[test]
fn a_derivation_can_start_at_any_step() {
    let options = ["--from-step", "200", "--max-steps", "2"];
    let svg = drawn(BRACKETS, "a^300 b^300", &options);
    assert_eq!(svg.written_by(202), ["a", "S", "b"]);
    assert!(svg.labels().contains("after step 200") && svg.labels().contains("Steps 203 to 301"));
    let text = parse(BRACKETS, "a^300 b^300", &options).stdout;
    assert!(text.contains("⋮ 199 steps not shown") && text.ends_with("⋮ 99 steps not shown\n"));
}
