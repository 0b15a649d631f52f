//! Where a grammar is wrong.

use expect_test::expect;
use grammar_ide::{Analysis, Budget, Code, blame};

use crate::support::{analyse, run};

const SORTING: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n";
const POWERS: &str = "S -> ACaB\nCa -> aaC\nCB -> DB | E\naD -> Da\nAD -> AC\naE -> Ea\nAE -> ε\n";

fn stuck(text: &str, word: &str) -> String {
    let (analysis, run) = (analyse(text), run(text, word));
    assert_eq!(run.verdict().name(), "rejected", "{word} in {text}: {}", run.reason);
    let closest = blame::closest(analysis.model(), &run.word.unwrap(), &Budget::default());
    closest.map_or("nothing".to_owned(), |closest| closest.sentence) + "\n"
}

#[test]
fn a_missing_word_shows_where_its_derivation_is_stuck() {
    let slip = |text: &str, old, new, word| stuck(&text.replace(old, new), word);
    let all = [
        slip(SORTING, "cC -> cc", "", "aabbcc"),
        slip(SORTING, "cC -> cc", "", "a^12 b^12 c^12"),
        slip(SORTING, "aB -> ab", "", "abc"),
        slip(SORTING, "CB -> BC", "", "aabbcc"),
        slip(SORTING, "cC -> cc", "cC -> cb", "aabbcc"),
        slip(SORTING, "aSBC | ", "", "aabbcc"),
        slip(POWERS, "AE -> ε", "", "aa"),
        slip(POWERS, "aD -> Da", "", "aaaa"),
        stuck("S -> a S b", "aabb"),
        stuck("S -> a S b | a X b", "aabb"),
        stuck("S -> a S a | b S b | ε", "ab"),
        stuck("S -> a a a b b b c a a a b b b", "aaabbbaaabbb"),
    ];
    expect![[r#"
        `a a b b c C` is as far as your grammar gets: no rule rewrites `C` after `c`.
        `a a a a a a a a a a a a … c C C C C C C C C C C C` is the closest that was found, and there no rule rewrites `C` after `c`.
        `a B C` is as far as your grammar gets: no rule rewrites `B` after `a`.
        `a a b C B C` comes closest: `C B C` would have to become `b c c`, but the only rule that applies, `b C -> b c`, cannot bring that about.
        `a a b b c C` comes closest: `C` would have to become `c`, but the only rule that applies, `c C -> c b`, cannot bring that about.
        `a b c` comes closest: it is 3 symbols short.
        `A E a a` is as far as your grammar gets: no rule rewrites `A E`.
        `A a a D B` is as far as your grammar gets: no rule rewrites `D` after `a`, or `A` before `a`.
        `a a S b b` comes closest: `S` would have to vanish, but the only rule that applies, `S -> a S b`, cannot bring that about.
        `a a X b b` is as far as your grammar gets: no rule rewrites `X`.
        It goes wrong at the first step: `S` would have to become `a b`, but the rules that apply, `S -> a S a`, `S -> b S b` and `S -> ε`, cannot bring that about.
        `a a a b b b c a a a b b b` comes closest: it has an extra `c` after 6 symbols, from `S -> a a a b b b c a a a b b b`.
    "#]].assert_eq(&all.concat());
}

#[test]
fn each_kind_says_what_stops_it() {
    let all = [
        stuck("S -> A B C\n(A, B, C) -> (a A, b B, c C) | (a, b, C)\n(C, A) -> (c, a)", "abc"),
        stuck("%kind matrix\n[S -> A B]\n[A -> a A, B -> b B]\n[A -> a, B -> B]", "ab"),
        stuck("%kind l-system\n%start a\na -> a b\nb -> a", "abaaa"),
        stuck(
            "%kind cd\n%mode =2\n%component P\nS -> T\nT -> A B\n%component Q\nA -> a\n%component R\nB -> b",
            "ab",
        ),
        stuck("%kind controlled\n%control\nS -> A{=2}\n%component A\nA -> a A | a", "a"),
        stuck("S -> a S b | ε", "a^200 b^201"),
    ];
    expect![[r#"
        `a b C` is as far as your grammar gets: no rule finds all its nonterminals, in order, in `C`.
        `a B` is as far as your grammar gets: no matrix finds all its left sides in `B`.
        `a b a` comes closest: it lacks `a a` at its end.
        `A B` is as far as your grammar gets: no component can take a whole turn on `A B`.
        nothing
        nothing
    "#]]
    .assert_eq(&all.concat());
}

#[test]
fn a_member_has_no_closest_derivation_and_a_cancelled_search_has_none() {
    let (analysis, cancelled) = (analyse(SORTING), Budget::default());
    cancelled.cancel.cancel();
    let word = |text| run(SORTING, text).word.unwrap();
    assert!(blame::closest(analysis.model(), &word("aabbcc"), &Budget::default()).is_none());
    assert!(blame::closest(analysis.model(), &word("aabbc"), &Budget::default()).is_some());
    assert!(blame::closest(analysis.model(), &word("aabbc"), &cancelled).is_none());
}

fn failures(analysis: &Analysis) -> String {
    for test in analysis.tests() {
        analysis.remember(&test.word, analysis.run(&test.word, None, &Budget::default()));
    }
    for test in analysis.tests() {
        analysis.find_blame(test, &analysis.remembered(&test.word).unwrap(), &Budget::default());
    }
    let line = |found: grammar_ide::Diagnostic| {
        format!("«{}» {}\n", found.span.of(analysis.text()), found.message())
    };
    analysis.test_failures().map(line).collect()
}

#[test]
fn the_rules_that_go_with_wrong_words_are_marked() {
    let tests = "// accept: abc\n// accept: aabbcc\n// reject: aabcbc\n// reject: aabbc\n";
    let all = [
        "S -> a S b | a S | ε\n// accept: ab\n// accept: ε\n// reject: aab\n// reject: a"
            .to_owned(),
        SORTING.replace("bB -> bb", "B -> b") + tests,
        SORTING.replace("cC -> cc", "cC -> c") + tests,
        // Nothing tells these rules apart.
        "S -> A\nA -> B\nB -> C\nC -> a\n// reject: a".to_owned(),
    ];
    expect![[r#"
        «aab» `aab` should be rejected, but is accepted
        Derived in 3 steps.
        Most likely at fault: `S -> a S`.
        «a» `a` should be rejected, but is accepted
        Derived in 2 steps.
        Most likely at fault: `S -> a S`.
        «a S» `S -> a S` is the first suspect for a `reject` test that fails
        It is used for both wrong words, and for no correct word; it produces a symbol at the place where a wrong word differs from a correct one.

        «aabcbc» `aabcbc` should be rejected, but is accepted
        Derived in 6 steps.
        Most likely at fault: `B -> b`, `b C -> b c` and `S -> a S B C`.
        «b» `B -> b` is the first suspect for a `reject` test that fails
        It is used after `C` for the wrong word, and for no correct word; it produces a symbol at the place where that word differs from a correct one.
        «bc» `b C -> b c` is also a suspect for a `reject` test that fails
        It is used after `c` for the wrong word, and for no correct word; it produces a symbol at the place where that word differs from a correct one.
        «aSBC» `S -> a S B C` is also a suspect for a `reject` test that fails
        It is used for the wrong word, and for 1 of 2 correct words.

        «aabbcc» `aabbcc` should be accepted, but is rejected
        No sentential form of your grammar has `c` directly before `c`, as this word has at positions 5 and 6.
        `a a b b c C` comes closest: `C` would have to become `c`, but the only rule that applies, `c C -> c`, cannot bring that about.
        «aabbc» `aabbc` should be rejected, but is accepted
        Derived in 7 steps.
        Most likely at fault: `c C -> c`.
        «c» `c C -> c` is the first suspect for a `reject` test that fails
        It is used for the wrong word, and for no correct word; it produces a symbol at the place where that word differs from a correct one.

        «a» `a` should be rejected, but is accepted
        Derived in 4 steps.
    "#]].assert_eq(&all.map(|text| failures(&analyse(&text))).join("\n"));
}

#[test]
fn a_report_that_is_under_way_names_no_suspect_without_its_mark() {
    let (analysis, budget) = (analyse("S -> a S b | a S | ε\n// reject: a\n"), Budget::default());
    let run = analysis.remember("a", analysis.run("a", None, &budget));
    let under_way = analysis.test_failures();
    assert!(analysis.find_blame(&analysis.tests()[0], &run, &budget));
    let names_and_marks = |report: Vec<grammar_ide::Diagnostic>| {
        let has_mark = report.iter().any(|found| found.code == Code::SuspectRule);
        (report[0].message().contains("Most likely at fault"), has_mark)
    };
    assert_eq!(names_and_marks(under_way.collect()), (false, false));
    assert_eq!(names_and_marks(grammar_ide::internal::failures(&analysis)), (true, true));
}

#[test]
fn marks_follow_their_rule_and_go_when_the_tests_change() {
    let text = "S -> a S b | a S | ε\n// accept: ab\n// reject: a\n";
    let marks = |analysis: &Analysis| {
        let marks = analysis.test_failures().filter(|found| found.code == Code::SuspectRule);
        Vec::from_iter(marks.map(|found| found.span.of(analysis.text()).to_owned()))
    };
    let analysis = analyse(text);
    failures(&analysis);
    assert_eq!(marks(&analysis.update(format!("// A remark.\n{text}"))), ["a S"]);
    assert!(marks(&analysis.update(text.replace("reject", "accept"))).is_empty());
}
