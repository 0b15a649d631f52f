//! What must hold for any text, however broken.

use std::time::Duration;

use grammar_ide::{Analysis, Budget, Code, Edit};
use grammar_syntax::{Content, Span};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{analyse, rules};

const HEADERS: &[&str] = &[
    "",
    "",
    "",
    "%form kuroda\n",
    "%form 2-limited\n",
    "%kind matrix\n",
    "%symbols words\n",
    "%form epil\n%boundary g\n",
    "%kind l-system\n%table T\n",
    "%terminals # ab\n%empty e\n",
    "%kind cd\n%mode =2\n%leftmost\n%lookahead 1\n%component P\n",
    "%kind multigenerative\n%sync (S, S)\n%component G\nS -> a\n%component H\n",
    "%kind controlled\n%component A\nA -> a\n%control\n",
];
const LEFTS: &[&str] = &[
    "S", "S", "A", "A B", "AB", "(A, B)", "( A )", "[A", "p: S", "1.", "a<A>b", "<x  y>", "[q,a]",
    "",
];
const SEPARATORS: &[&str] = &["->", " -> ", "  →", "::= ", "|", " | "];
const FRAGMENTS: &[&str] = &[
    "S",
    "A",
    "B",
    "a",
    "b",
    "a",
    "b",
    " ",
    " ",
    "  ",
    "\t",
    "|",
    " | ",
    "ε",
    "'",
    "' x'",
    "\"",
    "(",
    ")",
    ",",
    "(a,b)",
    "[",
    "]",
    ", B->b]",
    "<",
    ">",
    "#",
    "/",
    "//",
    " // note ",
    "1",
    ".",
    ";",
    ":",
    "_",
    "{t}",
    "{=@1}",
    "{",
    "é",
    "e\u{301}",
    "\u{301}",
    "𝑎",
    "’",
    "\u{a0}",
    "\u{200b}",
    "^2",
    "-",
    "->",
    "\0",
    "g",
    "%",
];
const OTHER_LINES: &[&str] = &[
    "// accept: ",
    "# test:",
    " // ",
    "#",
    "%start ",
    "%terminals ",
    "%nonterminals ",
    "%sync ",
    "%component ",
    "%table ",
    "%boundary ",
    "%mode ",
    "%control",
    "",
];

fn fragments(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(FRAGMENTS), 0..most).prop_map(|pieces| pieces.concat())
}

fn file() -> impl Strategy<Value = String> {
    let opening = prop_oneof![
        3 => (select(LEFTS), select(SEPARATORS)).prop_map(|(left, separator)| format!("{left}{separator}")),
        1 => select(OTHER_LINES).prop_map(str::to_owned),
    ];
    let line = (opening, fragments(6), select(&["\n", "\n", "\n", "\r\n", "\r", ""][..]));
    let lines =
        prop::collection::vec(line.prop_map(|(opening, rest, end)| opening + &rest + end), 0..7);
    (select(HEADERS), lines).prop_map(|(header, lines)| header.to_owned() + &lines.concat())
}

fn comments(analysis: &Analysis) -> Vec<&str> {
    let spans = analysis.syntax().lines().iter().filter_map(|line| match line.content {
        Content::Comment | Content::Test(_) => Some(line.span),
        _ => line.comment,
    });
    spans
        .map(|span| {
            span.of(analysis.text())
                .trim_end_matches(|c: char| c.is_whitespace() || c == '\u{200b}')
        })
        .collect()
}

fn unreadable_lines(analysis: &Analysis) -> Vec<&str> {
    let errors = analysis.diagnostics().iter().filter(|diagnostic| diagnostic.code == Code::Syntax);
    let line = |span: Span| analysis.lines().span_of(analysis.lines().line_of(span.start)).unwrap();
    errors.map(|error| line(error.span).of(analysis.text())).collect()
}

fn codes(analysis: &Analysis) -> Vec<Code> {
    let mut codes: Vec<Code> =
        analysis.diagnostics().iter().map(|diagnostic| diagnostic.code).collect();
    codes.sort();
    codes
}

proptest! {
    #![proptest_config(ProptestConfig { cases: ProptestConfig::default().cases.max(2000), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formatting_keeps_the_grammar_and_comments_and_is_stable(text in file()) {
        let before = analyse(&text);
        let after = analyse(&before.formatted());
        prop_assert_eq!(&before.model().grammar, &after.model().grammar);
        prop_assert_eq!(rules(&before), rules(&after));
        prop_assert_eq!(codes(&before), codes(&after));
        prop_assert_eq!(comments(&before), comments(&after));
        prop_assert_eq!(unreadable_lines(&before), unreadable_lines(&after));
        prop_assert_eq!(after.formatted(), after.text());
    }

    #[test]
    fn edits_leave_the_tree_and_diagnostics_of_a_fresh_analysis(
        text in file(),
        edits in prop::collection::vec((any::<Index>(), 0..8usize, fragments(3)), 1..4),
    ) {
        let mut analysis = analyse(&text);
        for (at, removed, inserted) in edits {
            let text = analysis.text();
            let start = text.floor_char_boundary(at.index(text.len() + 1));
            let edit = Edit::replace(Span::new(start, text.floor_char_boundary(start + removed)), inserted);
            analysis = analysis.update(Edit::apply_all(text, &[edit]));
            let fresh = analyse(analysis.text());
            let tree = |analysis: &Analysis| analysis.syntax().tree().root_node().to_sexp();
            prop_assert_eq!(tree(&analysis), tree(&fresh));
            prop_assert_eq!(analysis.diagnostics(), fresh.diagnostics());
            prop_assert_eq!(analysis.tests(), fresh.tests());
        }
    }

    #[test]
    fn navigation_and_fixes_work_on_any_text(text in file(), at in any::<Index>(), name in fragments(3)) {
        let analysis = analyse(&text);
        let offset = text.floor_char_boundary(at.index(text.len() + 1));
        let mut spans: Vec<Span> = analysis.references(offset).iter().map(|found| found.span).collect();
        spans.push(analysis.completions(offset).span);
        for entry in analysis.outline() {
            prop_assert!(!entry.name.trim().is_empty() && entry.span.cover(entry.head) == entry.span);
            spans.push(entry.span);
        }
        prop_assert!(spans.iter().all(|span| text.get(span.range()).is_some()));
        prop_assert!(analysis.folds().iter().all(|fold| fold.first < fold.last));
        let budget = Budget { time: Duration::from_millis(5), ..Budget::default() };
        let fixes = analysis.quick_fixes(Span::new(0, text.len()), &budget).into_iter();
        let renaming = analysis.rename(offset, &name).ok();
        for mut edits in fixes.map(|quick| quick.fix.edits).chain(renaming.clone()) {
            edits.sort_by_key(|edit| edit.span);
            prop_assert!(edits.iter().all(|edit| text.get(edit.span.range()).is_some()));
            prop_assert!(edits.is_sorted_by(|first, next| first.span.end <= next.span.start));
        }
        if let Some(edits) = renaming {
            let renamed = analyse(&Edit::apply_all(&text, &edits));
prop_assert_eq!(&renamed.model().grammar, &analysis.model().grammar);
        }
    }

    #[test]
    fn every_feature_works_on_any_text(text in file(), word in fragments(5)) {
        let analysis = analyse(&text);
        let stopped = analysis.diagnostics().iter().any(|diagnostic| diagnostic.code.stops_tests());
        prop_assert_eq!(analysis.is_runnable(), !stopped, "a grammar without errors must be well-formed");
        for diagnostic in analysis.diagnostics() {
            let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
            prop_assert!(edits.chain([diagnostic.span]).all(|span| text.get(span.range()).is_some()));
        }
        let budget = Budget { time: Duration::from_millis(5), ..Budget::default() };
        for word in analysis.tests().iter().map(|test| &test.word).chain([&word]) {
            let run = analysis.remember(word, analysis.run(word, None, &budget));
            prop_assert!(!run.reason.contains("bug"), "{}", run.reason);
        }
        for (offset, _) in text.char_indices() {
            prop_assert!(analysis.hover(offset).is_none_or(|hover| hover.span.touches(offset)));
        }
    }
}
