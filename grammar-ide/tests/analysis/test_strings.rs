//! Test comments, how their strings are split, and the reasons for verdicts.

use grammar_ide::{Budget, Engine, Expectation, VerdictKind};

use crate::support::{analyse, run};

/// The word's symbols, or the reason why there are none.
fn split(grammar: &str, word: &str) -> String {
    let run = run(grammar, word);
    run.word.map_or(run.reason, |word| analyse(grammar).model().form_text(&word, 100))
}

#[test]
fn strings_split_into_the_longest_terminals() {
    let grammar = "S -> 'a' | 'ab' | 'b' | 'x y' | \"'s\" | '(' | ')'";
    for (word, expected) in [
        ("aab b", "a ab b"),
        ("'a' 'b' “x y”", "a b 'x y'"),
        ("a 's b 's", "a 's b 's"),
        ("a^3 ab^{2} b²", "a a a ab ab b b"),
        ("(a (b)^2)^2", "a b b a b b"),
        ("b (a b)^3", "b a b a b a b"),
        ("a (a b)^0 b", "a b"),
        ("(a^0)^3 b", "b"),
        ("(a)b^0", "( a )"),
        ("(^2 a )^2", "( ( a ) )"),
        ("", "ε"),
        ("ε", "ε"),
        ("eps", "ε"),
        ("a λ b", "a b"),
        ("abzza", "`zz` in `abzza` is no terminal of the grammar"),
        ("'ba'", "`ba` in `'ba'` is no terminal of the grammar"),
        ("S", "`S` is no terminal of the grammar"),
    ] {
        assert_eq!(split(grammar, word), expected, "{word}");
    }
    assert_eq!(split("S -> a^2", "a^2"), "a ^ 2");
    assert_eq!(split("S -> eps S", "eps"), "eps");
    assert_eq!(split("S -> é", "e\u{301}"), "é");
}

#[test]
fn a_digit_between_two_powers_is_never_guessed() {
    let grammar = "S -> 0S1 | ε";
    let doubtful = run(grammar, "0^21^2");
    assert_eq!(doubtful.verdict(), VerdictKind::Unknown);
    assert!(doubtful.reason.contains("`^2 1^`"), "{}", doubtful.reason);
    for (word, length) in [("0^2 1^2", 4), ("0^{21}^2", 42), ("0^2^2", 4), ("0^12^2", 24)] {
        assert_eq!(run(grammar, word).word.unwrap().len(), length, "{word}");
    }
}

#[test]
fn tuples() {
    let grammar =
        "%kind multigenerative\n%component G\nS -> a b\n%component H\nS -> c\n%sync (S, S)";
    assert_eq!(split(grammar, "((a b)^2, c)"), "(a b a b, c)");
    assert_eq!(split(grammar, "(ε, )"), "(ε, ε)");
}

#[test]
fn a_word_past_the_limit_is_refused_without_being_built() {
    for word in ["a^99999999999999999999999", "((a^9999)^9999)^9999", "(a^4000000)^0 (a^4000000)^0"]
    {
        let run = run("S -> a", word);
        assert_eq!(run.verdict(), VerdictKind::Unknown);
        assert!(run.reason.contains("limit of 5,000,000 symbols"), "{}", run.reason);
    }
}

#[test]
fn test_comments() {
    let analysis =
        analyse("S -> a\n//ACCEPT: a // why\n  # reject:\n// Test: a a\n// accepted: no");
    let tests: Vec<_> =
        analysis.tests().iter().map(|test| (test.word.as_str(), test.expected)).collect();
    assert_eq!(
        tests,
        [("a", Some(Expectation::Accept)), ("", Some(Expectation::Reject)), ("a a", None)]
    );
    assert_eq!(analyse("S -> a / / b\n// test: a // b").tests()[0].word, "a // b");
}

#[test]
fn rejections_give_a_reason() {
    let reason =
        |word| analyse("S -> a S b | a b").run(word, Some(Engine::Cyk), &Budget::default()).reason;
    assert_eq!(
        reason("aaba"),
        "the grammar derives words that start with `a a b`, but none that goes on with `a` (symbol 4)"
    );
    assert_eq!(
        reason("aab"),
        "the grammar derives longer words that start like this, but none that ends here"
    );
    assert_eq!(reason("b"), "the grammar derives no word that starts with `b`");
    assert_eq!(reason(""), "the start symbol does not derive the empty word");
}

#[test]
fn only_form_errors_let_tests_run() {
    assert_eq!(run("%form chomsky\nS -> a a", "aa").verdict(), VerdictKind::Accepted);
    let stopped = run("S -> a\nS => b", "b");
    assert_eq!(stopped.verdict(), VerdictKind::Unknown);
    assert!(stopped.reason.contains("line 2"), "{}", stopped.reason);
}

#[test]
fn runs_are_remembered_only_while_the_grammar_is_the_same() {
    let first = analyse("S -> a\n// accept: a");
    first.remember("a", first.run("a", None, &Budget::default()));
    let commented = first.update("// new\nS  ->  a\n// accept: a".to_owned());
    assert!(commented.remembered("a").is_some());
    for changed in ["S -> b\n// accept: a", "S -> a a\n// accept: a", "S -> a\nS =>\n// accept: a"]
    {
        assert!(commented.update(changed.to_owned()).remembered("a").is_none(), "{changed}");
    }
}
