//! The grammar is total, lines are independent, and reparsing equals parsing.

use grammar_syntax::{Span, Syntax};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const FRAGMENTS: &[&str] = &[
    "S",
    "a",
    "A'",
    "1",
    ".",
    " ",
    " ",
    " ",
    "\n",
    "\n",
    "\r\n",
    "\r",
    "->",
    " -> ",
    "→",
    "::=",
    "-",
    "|",
    "(",
    ")",
    "[",
    "]",
    ",",
    "<",
    ">",
    ":",
    "=",
    "'",
    "\"",
    "“",
    "”",
    "/",
    "//",
    "#",
    "%",
    "%kind",
    "accept:",
    "// test:",
    "{t}",
    "{",
    "_",
    "ε",
    "𝑎",
    "\0",
    "\u{feff}",
    "\u{a0}",
    "\u{301}",
    "\u{2028}",
    "(A, B)",
    "[A -> a",
    ", B -> b]",
    "[q,a]",
    "<x>",
];

fn text(fragments: usize) -> impl Strategy<Value = String> {
    let fragment = prop_oneof![
        30 => select(FRAGMENTS).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(fragment, 0..fragments).prop_map(|pieces| pieces.concat())
}

fn boundary(text: &str, index: Index) -> usize {
    text.floor_char_boundary(index.index(text.len() + 1))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn no_text_needs_error_recovery(text in text(40)) {
        let syntax = Syntax::parse(text);
        prop_assert!(!syntax.tree().root_node().has_error(), "{}", syntax.tree().root_node());
    }

    #[test]
    fn a_line_reads_the_same_whatever_follows(first in text(12), rest in text(12)) {
        let alone = Syntax::parse(first.clone());
        let together = Syntax::parse(format!("{first}\n{rest}"));
        prop_assert_eq!(alone.lines(), &together.lines()[..alone.lines().len()]);
    }

    #[test]
    fn reparsing_equals_parsing(
        start in text(40),
        edits in prop::collection::vec((any::<Index>(), 0..6usize, text(4)), 1..8),
    ) {
        let mut syntax = Syntax::parse(start);
        for (at, removed, inserted) in edits {
            let mut text = syntax.text().to_owned();
            let from = boundary(&text, at);
            text.replace_range(from..text.floor_char_boundary(from + removed), &inserted);
            let (fresh, everything) = (Syntax::parse(text.clone()), Span::new(0, text.len()));
            syntax = syntax.reparse(text);
            prop_assert_eq!(syntax.tree().root_node().to_sexp(), fresh.tree().root_node().to_sexp());
            prop_assert_eq!(syntax.lines(), fresh.lines());
            prop_assert_eq!(syntax.tokens_in(everything), fresh.tokens_in(everything));
        }
    }
}

#[test]
fn an_edit_among_blank_lines_loses_no_line() {
    for (above, below) in (0..12).flat_map(|above| (1..6).map(move |below| (above, below))) {
        let [above, below] = [above, below].map(|lines| "A -> a\n".repeat(lines));
        let edited =
            Syntax::parse(format!("{above}{below}")).reparse(format!("{above}\n\n{below}"));
        let mended = edited.reparse(format!("{above}\nB -> b\n{below}"));
        for syntax in [edited, mended] {
            assert_eq!(syntax.lines(), Syntax::parse(syntax.text().to_owned()).lines());
        }
    }
}
