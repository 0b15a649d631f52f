//! Random statements: listing, matching and the statement as hover shows it must all agree.

use std::time::Duration;

use fastrand::Rng;
use grammar_engines::{Budget, Symbol};

use super::clock::Clock;
use super::display::Display;
use crate::document::Document;
use crate::write::format::formatted;

/// Capitals are replaced by one of their choices; at the greatest depth, by one of the first two.
const SHAPES: [(char, &[&str]); 5] = [
    (
        'L',
        &[
            "{ P | w ∈ D, C }",
            "{ P | C, w ∈ D }",
            "L ∪ L",
            "L ∩ L",
            "L \\ L",
            "L D",
            "{ P | C, C, w ∈ D }",
        ],
    ),
    (
        'P',
        &[
            "w a^(N)",
            "a^n b^m w",
            "P P",
            "(P)^(N)",
            "(P | P)",
            "(P)*",
            "(P)^R",
            "(P | b^n)",
            "P w^R",
        ],
    ),
    ('D', &["{a,b}*", "a*", "(ab)^+", "{a, ε, bb}", "b{a,b}^2", "{ a^k b^k }"]),
    (
        'N',
        &[
            "n",
            "m",
            "2",
            "(N + N)",
            "(N - N)",
            "N·N",
            "(N mod 2)",
            "|w|",
            "#a(w)",
            "2^(N)",
            "min(N, N)",
        ],
    ),
    (
        'C',
        &[
            "n ≤ N",
            "m ≠ N",
            "N = N",
            "N is prime",
            "(C or C)",
            "not (C)",
            "w = w^R",
            "w ∉ D",
            "w ∈ a^n b*",
        ],
    ),
];

fn expand(shape: &str, depth: usize, random: &mut Rng) -> String {
    let piece = |letter: char| match SHAPES.iter().find(|(own, _)| *own == letter) {
        Some((_, choices)) => {
            let choice = choices[random.usize(..if depth == 0 { 2 } else { choices.len() })];
            expand(choice, depth.saturating_sub(1), random)
        }
        None => letter.to_string(),
    };
    shape.chars().map(piece).collect()
}

fn file(statement: &str) -> Document {
    Document::new(format!("%language {statement}\nS -> a b"))
}

#[test]
fn listing_matching_and_display_agree() {
    let seeds: u64 = std::env::var("KURODA_SEEDS").map_or(1, |it| it.parse().unwrap_or(1));
    let (mut random, mut compared, mut members) = (Rng::with_seed(1), 0, 0);
    for _ in 0..120 * seeds {
        let text = expand("L", 3, &mut random);
        let first = file(&text);
        let (Ok(statement), Some(stated)) = (first.statement(), &first.stated) else { continue };
        let shown =
            Display { model: &first.model, names: &stated.reading.names }.pattern(&statement.tree);
        let second = file(&shown);
        let again = second.statement().unwrap_or_else(|why| panic!("{text} as {shown}: {why}"));
        // A question that stays open is not compared, so it need not be waited for.
        let clock = Clock::new(&Budget { time: Duration::from_millis(100), ..Budget::default() });
        for length in 0..=4 {
            let Ok(listed) = statement.meaning.words(length, &clock) else { break };
            let longest = statement.meaning.longest(&clock);
            assert!(listed.is_empty() || longest.is_none_or(|it| it >= length), "{text}");
            for bits in 0..1u32 << length {
                let word: Vec<Symbol> =
                    (0..length).map(|at| Symbol(1 + (bits >> at & 1))).collect();
                for meaning in [&statement.meaning, &again.meaning] {
                    let Ok(is_member) = meaning.has(&word, &clock) else { continue };
                    assert_eq!(
                        is_member,
                        listed.contains(&word),
                        "{word:?} in {text}, shown as {shown}"
                    );
                    (compared, members) = (compared + 1, members + usize::from(is_member));
                }
            }
        }
    }
    assert!(compared > 500 && members > 50, "{compared} {members}");
}

#[test]
fn any_scrap_of_notation_is_read_or_refused() {
    let scraps = r"{ } ( ) | ^ ^{ _ _{ , : a b w n 2 ² ⁿ ⁺ ₐ ₁ ' # #a * + - \ \{ \} \mid \text{ \pmod{ $ ∈ in = < ≥ ≡ ! ∪ ∩ ε Σ R . … mod is not or min( é 𝑎";
    let (scraps, mut random): (Vec<&str>, _) =
        (scraps.split(' ').chain([" "; 9]).collect(), Rng::with_seed(1));
    let seeds: u64 = std::env::var("KURODA_SEEDS").map_or(1, |it| it.parse().unwrap_or(1));
    for _ in 0..1500 * seeds {
        let mut text: Vec<char> = expand("L", 1, &mut random).chars().collect();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..=text.len());
            let end = text.len().min(at + random.usize(..4));
            text.splice(at..end, scraps[random.usize(..scraps.len())].chars());
        }
        let file = file(&String::from_iter(text));
        assert!(file.is_runnable(), "{}", file.text());
        let pieces = file.stated.iter().flat_map(|it| &it.reading.pieces).map(|&(span, _)| span);
        for span in pieces.chain(file.diagnostics().iter().map(|it| it.span)) {
            assert!(file.text().get(span.start..span.end).is_some(), "{}", file.text());
        }
        let formatted = Document::new(formatted(&file));
        assert_eq!(file.statement().ok(), formatted.statement().ok(), "{}", file.text());
    }
}
