//! What the formatter does; `properties` tests what it must never do.

use crate::support::analyse;

#[track_caller]
fn formats(text: &str, expected: &str) {
    assert_eq!(analyse(text).formatted(), expected);
    assert_eq!(analyse(expected).formatted(), expected);
}

#[test]
fn arrows_bars_and_comments_line_up_within_a_block() {
    formats(
        "%form   kuroda\n  S→A   B|a // one\nA B→B A//two\n|A A // three\n\nA::=a  \n//  accept:  a  ",
        "%form kuroda\nS   → A B | a  // one\nA B → B A//two\n    | A A      // three\n\nA ::= a\n//  accept:  a\n",
    );
    formats("1. S->a\nlong: Ab->b\nS->\n", "1.    S  -> a\nlong: Ab -> b\n      S  ->\n");
}

#[test]
fn spacing_decides_nothing_about_a_repeated_directive() {
    formats("%start\0\n%start a l\n%start a  l", "%start\0\n%start a l\n%start a l\n");
    assert!(analyse("%kind l-system\n%start a b\n%start a  b\na -> b\n").is_runnable());
}

#[test]
fn letters_stay_letters() {
    formats("S->aSb|λ\r\naS->Sa", "S  -> aSb | λ\r\naS -> Sa\r\n");
    formats(
        "S->AB\n( A,B )->(aA ,)\n|(a,b)\n",
        "S      -> AB\n(A, B) -> (aA, )\n       | (a, b)\n",
    );
    formats("S->(a,b)\n", "S -> (a,b)\n");
    formats("%kind matrix\nm:[ A->aA,B-> ]\n", "%kind matrix\nm: [A -> aA, B ->]\n");
}

#[test]
fn a_line_that_cannot_be_read_is_untouched() {
    formats("S->a\n  A  =>  b  \nS->'a   b'  \"\n", "S -> a\n  A  =>  b  \nS->'a   b'  \"\n");
}

#[test]
fn no_space_is_added_where_it_would_change_the_reading() {
    for text in ["S->#a\n", "S->//a\n", "1.->a\n"] {
        formats(text, text);
    }
}
