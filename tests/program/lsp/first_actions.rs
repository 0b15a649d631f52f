//! A user who always takes the first action, on random grammars of each kind with each `%form`.

use std::time::Duration;

use fastrand::Rng;
use grammar_ide::convert::NormalForm;
use grammar_ide::{Analysis, Budget, Edit, Span, VerdictKind};
use serde_json::{Value, json};

use crate::support::{Client, URI, range};

const KINDS: [&str; 7] = [
    "context-free",
    "context-sensitive",
    "unrestricted",
    "scattered",
    "matrix",
    "extended-l-system",
    "cd",
];
const WORDS: [&str; 11] = ["ε", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "abb", "aabb"];

fn side(rng: &mut Rng, lengths: std::ops::RangeInclusive<usize>) -> String {
    let symbols: Vec<&str> =
        (0..rng.usize(lengths)).map(|_| ["S", "A", "B", "a", "b", "a"][rng.usize(..6)]).collect();
    if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") }
}

fn random_rules(rng: &mut Rng, kind: &str) -> String {
    let shortest = usize::from(kind == "context-sensitive" || rng.bool());
    let right = |rng: &mut Rng| side(rng, shortest..=3);
    let mut rules = format!("S -> A B | {}\nA -> a | {}\nB -> b\n", right(rng), right(rng));
    let pair = ["A B", "a B", "B A"][rng.usize(..3)];
    rules += &match kind {
        "context-sensitive" => format!("{pair} -> {}\n", side(rng, 2..=3)),
        "unrestricted" => format!("{pair} -> {}\n", side(rng, 0..=2)),
        "scattered" => format!("(A, B) -> ({}, {})\n", right(rng), right(rng)),
        "matrix" => format!("[A -> {}, B -> {}]\n", right(rng), right(rng)),
        "extended-l-system" => {
            ["a -> A\n", "a < B -> a\n", "%unmatched block\n", "%table other\nB -> a\n"]
                [rng.usize(..4)]
            .to_owned()
        }
        "cd" => {
            return format!("%mode t\n%component P\n{rules}%component Q\nB -> {}\n", right(rng));
        }
        _ => String::new(),
    };
    rules
}

/// The verdicts on [`WORDS`]. Erasing grammars may leave some unknown.
fn verdicts(file: &Analysis) -> Vec<VerdictKind> {
    let budget = Budget { time: Duration::from_millis(20), ..Budget::default() };
    WORDS.iter().map(|word| file.run(word, None, &budget).verdict()).collect()
}

fn edited(file: &Analysis, edit: &Value) -> Analysis {
    let offset = |at: &Value| {
        let number = |field: &str| at[field].as_u64().unwrap() as usize;
        let start = file.lines().span_of(number("line")).map_or(file.text().len(), |it| it.start);
        // These texts have no character of two UTF-16 units.
        start
            + file.text()[start..]
                .chars()
                .take(number("character"))
                .map(char::len_utf8)
                .sum::<usize>()
    };
    let changes = edit["changes"][URI].as_array().unwrap().iter().map(|change| {
        let span = Span::new(offset(&change["range"]["start"]), offset(&change["range"]["end"]));
        Edit::replace(span, change["newText"].as_str().unwrap())
    });
    Analysis::new(Edit::apply_all(file.text(), &Vec::from_iter(changes)))
}

/// The first action in column 1 of the first line that has an error.
fn first_action(client: &mut Client, file: &Analysis) -> Option<Value> {
    let error = file.diagnostics().iter().find(|found| found.code.is_form_error())?;
    let line = file.lines().line_of(error.span.start);
    client.edit(range((0, 0), (100_000, 0)), file.text());
    let params = json!({ "range": range((line, 0), (line, 0)), "context": { "diagnostics": [] } });
    let action = client.query("codeAction", params)[0].take();
    assert!(
        action["edit"].is_object(),
        "a dead end at `{}`: {action}\n{}",
        error.title,
        file.text()
    );
    Some(action)
}

#[derive(Debug, Default)]
struct Counts {
    reached: usize,
    excused: usize,
    compared: usize,
}

fn follow(client: &mut Client, form: NormalForm, plain: &str, text: String, counts: &mut Counts) {
    let mut known = verdicts(&Analysis::new(plain.to_owned()));
    let (mut file, mut story) = (Analysis::new(text.clone()), text);
    for step in 0.. {
        assert!(file.is_runnable() && step < 30, "{story}");
        for ((word, before), now) in WORDS.iter().zip(&known).zip(verdicts(&file)) {
            if ![*before, now].contains(&VerdictKind::Unknown) {
                assert_eq!(*before, now, "{word}\n{story}");
                counts.compared += 1;
            }
        }
        let Some(action) = first_action(client, &file) else { break };
        file = edited(&file, &action["edit"]);
        let title = action["title"].as_str().unwrap();
        story += &format!("== {title}\n{}", file.text());
        if title.contains("loses the empty word") {
            known[0] = VerdictKind::Rejected;
        }
    }
    if file.model().form.is_some_and(|(own, _)| own == form) {
        counts.reached += 1;
    } else {
        let reasons =
            ["since no conversion", "cannot have the empty word", "can have the empty word"];
        assert!(reasons.iter().any(|reason| story.contains(reason)), "{story}");
        counts.excused += 1;
    }
}

#[test]
fn the_tests_go_on_and_the_form_is_reached_or_the_reason_is_named() {
    let mut client = Client::with(json!({}), json!({ "backgroundRuns": false }));
    client.open("");
    let mut counts = Counts::default();
    let rounds = std::env::var("KURODA_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    for (seed, kind) in (0..).zip(KINDS.repeat(2 * rounds)) {
        let mut rng = Rng::with_seed(seed);
        for form in NormalForm::ALL {
            let rules = random_rules(&mut rng, kind);
            let declared = format!("%kind {kind}\n");
            let is_implied = match kind {
                "extended-l-system" => form.name().ends_with('l'),
                _ => !["matrix", "cd"].contains(&kind),
            };
            let header = if is_implied && rng.u8(..4) > 0 { "" } else { &declared };
            let text = format!("{header}%form {}\n{rules}", form.name());
            follow(&mut client, form, &(declared + &rules), text, &mut counts);
        }
    }
    assert!(counts.reached > 50 && counts.excused > 50 && counts.compared > 2000, "{counts:?}");
}
