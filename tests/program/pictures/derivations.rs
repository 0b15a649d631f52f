//! What the picture of a derivation shows, for each kind of grammar.

use super::svg::Svg;
use super::{BRACKETS, CONTEXT_SENSITIVE, DOUBLING, SCATTERED, drawn};

type Point = (f32, f32);

/// The number of edges that end in each rule node.
fn parents_of_rules(svg: &Svg) -> Vec<usize> {
    let edges = svg.all("edge");
    let ending_in = |rule: Point| edges.iter().filter(|e| e.points.last() == Some(&rule)).count();
    svg.all("rule").iter().map(|rule| ending_in(rule.points[0])).collect()
}

fn crossings(svg: &Svg) -> usize {
    let side = |line: &[Point], (x, y): Point| {
        (line[1].0 - line[0].0) * (y - line[0].1) - (line[1].1 - line[0].1) * (x - line[0].0)
    };
    let parts = |a: &[Point], b: &[Point]| side(a, b[0]) * side(a, b[1]) < 0.0;
    let edges = svg.all("edge");
    let pieces: Vec<&[Point]> = edges.iter().flat_map(|edge| edge.points.windows(2)).collect();
    pieces.iter().map(|a| pieces.iter().filter(|b| parts(a, b) && parts(b, a)).count()).sum()
}

#[test]
fn a_context_free_derivation_is_a_tree_over_its_word() {
    let svg = drawn(BRACKETS, "aabb", &[]);
    assert_eq!(svg.rows(), ["S", "S", "S", "a a b b"]);
    assert_eq!(svg.labels(), "ε A derivation of “a a b b”.");
    assert_eq!((svg.all("edge").len(), svg.all("rule").len()), (7, 0));
    assert_eq!((svg.written_by(0), svg.written_by(2)), (vec!["S"], vec!["a", "S", "b"]));
}

#[test]
fn a_context_sensitive_rule_joins_its_parents_and_no_edges_cross() {
    let svg = drawn(CONTEXT_SENSITIVE, "a^4 b^4 c^4", &[]);
    // Six swaps, and one rule for each b and c.
    assert_eq!(parents_of_rules(&svg), [2; 14]);
    assert_eq!(svg.rows().last().unwrap(), "a a a a b b b b c c c c");
    assert_eq!(crossings(&svg), 0);
}

#[test]
fn a_rule_may_join_parents_across_an_erased_symbol() {
    let svg = drawn("S -> A X B\nX -> Y\nY -> ε\nA B -> c\n", "c", &[]);
    assert_eq!(svg.rows(), ["S", "A X B", "Y", "c"]);
    assert_eq!((parents_of_rules(&svg), crossings(&svg)), (vec![2], 0));
}

#[test]
fn the_parts_of_a_scattered_step_are_linked() {
    let svg = drawn(SCATTERED, "aabbcc", &[]);
    let links: Vec<usize> = svg.all("link").iter().filter_map(|link| link.step).collect();
    assert_eq!(links, [2, 2, 3, 3]);
    assert!(svg.labels().contains("3: (A, B, C) -> (a, b, c)"));
    assert_eq!((svg.rows().last().unwrap().as_str(), crossings(&svg)), ("a a b b c c", 0));
}

#[test]
fn an_l_system_has_one_row_a_generation() {
    let svg = drawn(DOUBLING, "a^4 x", &[]);
    assert_eq!(svg.rows(), ["a x", "a a x", "a a a a x"]);
    // No rule rewrites the x, so it is copied.
    assert_eq!(svg.all("link").len(), 2);
}

#[test]
fn a_long_derivation_is_folded_and_says_so() {
    let svg = drawn(BRACKETS, "a^600 b^600", &["--max-steps", "2"]);
    assert_eq!(svg.rows().last().unwrap(), "a a S b b");
    assert!(svg.labels().contains("Steps 3 to 601 are folded away"), "{}", svg.labels());
    assert!(svg.labels().contains("1,200 symbols"));
    assert_eq!(drawn(BRACKETS, "ab", &["--max-steps", "0"]).rows(), ["S"]);
}

#[test]
fn a_wide_generation_is_folded_whole() {
    let svg = drawn(DOUBLING, "a^512 x", &[]);
    assert_eq!(svg.rows().last().unwrap(), &format!("{}x", "a ".repeat(128)));
    assert!(svg.labels().contains("Steps 8 to 9 are folded away"), "{}", svg.labels());
}

#[test]
fn a_long_right_side_loses_its_middle() {
    let svg = drawn(&format!("S -> {}\n", "a ".repeat(100)), "a^100", &[]);
    assert_eq!(
        (svg.all("terminal").len(), svg.labels().as_str()),
        (64, "⋯36⋯ A derivation of “a^100”.")
    );
}
