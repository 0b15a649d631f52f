//! Charts against their verdicts and against the rules, on seeded random grammars.
#![allow(clippy::unwrap_used)]

use std::time::Duration;

use grammar_ide::views::{Lesson, Part};
use grammar_ide::{Analysis, Budget, Engine, Strategy, VerdictKind};
use serde_json::{Value, json};

/// The header, and the rules to choose from. `?` is any nonterminal, and `!` any symbol.
const KINDS: [(&str, &[&str]); 6] = [
    ("%kind context-sensitive", &["? -> ! !", "? -> !", "? ? -> ! !", "! ? -> ! !"]),
    ("%kind unrestricted", &["? -> ! !", "? -> ε", "? ? -> !", "? ? -> ! !", "? ! -> ε"]),
    ("%kind scattered", &["? -> ! !", "(?, ?) -> (!, ! !)", "(?, ?) -> (!, !)"]),
    ("%kind matrix", &["? -> ! !", "[? -> !, ? -> ! !]", "[? -> !, ? -> !]"]),
    ("%kind extended-l-system", &["? -> ! !", "? -> !", "? -> ε"]),
    ("%kind extended-l-system", &["? -> ! !", "? -> !", "! < ? -> !", "? > ! -> ! !"]),
];

fn random_grammar(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let (header, shapes) = KINDS[seed as usize % KINDS.len()];
    let mut text = format!("{header}\nS -> A B\n");
    for _ in 0..4 {
        for mark in shapes[random.usize(..shapes.len())].chars().chain(['\n']) {
            text.push(match mark {
                '?' => ['A', 'B'][random.usize(..2)],
                '!' => ['A', 'B', 'a', 'b'][random.usize(..4)],
                other => other,
            });
        }
    }
    let has_parts = text.contains(['(', '[']) && header.ends_with(['d', 'x']);
    text + match (has_parts, header) {
        (true, "%kind matrix") => "[A -> a, B -> b]\n",
        (true, _) => "(A, B) -> (a, b)\n",
        _ => "A -> a\nB -> b\n",
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Returns whether the page says that the start symbol derives its form.
fn check_triangle(page: &Value, context: &str) -> bool {
    let cells = list(&page["rows"]).iter().flat_map(list);
    let is_word =
        ["the word", "The word"].iter().any(|end| page["title"].as_str().unwrap().ends_with(end))
            && !page["title"].as_str().unwrap().contains("before");
    for item in cells.flat_map(|cell| list(&cell["items"])) {
        assert!(item["why"].is_string() || is_word, "{context}: {item} of {page}");
    }
    let top = list(&page["rows"]).last().map_or(&[][..], |row| list(&row[0]["items"]));
    let start = top.iter().find(|item| item["symbol"] == "S");
    start.is_some_and(|item| item["unconfirmed"] != true)
        || list(&page["base"]).len() == 1 && page["base"][0]["symbol"] == "S"
}

#[test]
fn a_chart_never_contradicts_its_verdict_and_every_item_has_an_origin() {
    let budget = Budget { time: Duration::from_secs(60), memory: 1 << 20, ..Budget::default() };
    let (mut accepted, mut unconfirmed, mut versions) = (0, 0, 0);
    for seed in 0..240 {
        let analysis = Analysis::new(random_grammar(seed));
        for word in ["ab", "ba", "abb", "aab", "abab", "aabb"] {
            // The pages must follow any engine's derivation.
            let engine = (seed % 12 < 2).then_some(Engine::Search);
            let run =
                analysis.run_charted_with(word, Strategy::new(engine).on_one_thread(), &budget);
            if run.verdict() == VerdictKind::Unknown {
                continue;
            }
            let context = format!("{word} in\n{}", analysis.text());
            let lesson = Lesson::new(analysis.model(), &run, &Budget::default());
            let chart = json!(lesson.report(Part::default()));
            let triangles = list(&chart["pages"]).iter().filter(|page| page["kind"] == "triangle");
            let claims = triangles.filter(|page| check_triangle(page, &context)).count();
            assert_eq!(claims > 0, run.verdict() == VerdictKind::Accepted, "{context}{chart}");
            accepted += usize::from(claims > 0);
            unconfirmed += usize::from(chart.to_string().contains("unconfirmed"));
            versions += usize::from(claims > 0 && chart.to_string().contains("Version 2"));
        }
    }
    assert!(
        accepted > 100 && unconfirmed > 20 && versions > 5,
        "{accepted} {unconfirmed} {versions}"
    );
}
