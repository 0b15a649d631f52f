//! Pictures of derivations and charts, and the colours of the text.

mod charts;
mod derivations;
mod formats;
mod lessons;
mod open_runs;
mod protocol;
mod semantic_tokens;
mod svg;

use crate::support::{Finished, Folder};

const BRACKETS: &str = "S -> a S b | ε\n";
const CONTEXT_SENSITIVE: &str =
    "S -> a S B C | a B C\nC B -> B C\na B -> a b\nb B -> b b\nb C -> b c\nc C -> c c\n";
const SCATTERED: &str = "S -> A B C\n(A, B, C) -> (a A, b B, c C) | (a, b, c)\n";
const DOUBLING: &str = "%kind l-system\n%start a x\na -> a a\n";
const KURODA: &str =
    "S -> A T\nT -> B C | S U\nU -> W C\nC W -> W C\nB W -> B B\nA -> a\nB -> b\nC -> c\n";
const PENTTONEN: &str = "S -> A X\nA X -> A A\nA -> a\n";
const COPIES: &str = "S -> L R\n(L, R) -> (a L, a R) | (b L, b R) | (a, a) | (b, b)\n";
const FIBONACCI: &str = "%form ep0l\n%unmatched block\nY -> M | a\nM -> M Y | a\n";

fn parse(grammar: &str, word: &str, options: &[&str]) -> Finished {
    Folder::with(&[("g.kgr", grammar)]).run(&[&["parse", "g.kgr", word], options].concat())
}

/// The picture of a word that must be accepted.
fn drawn(grammar: &str, word: &str, options: &[&str]) -> svg::Svg {
    let finished = parse(grammar, word, &[&["--format", "svg"], options].concat());
    assert_eq!(finished.status, 0, "{finished:?}");
    svg::Svg::read(&finished.stdout)
}
