//! Submissions against a reference.

use grammar_ide::stated::{Grader, Mark, Reach};

use crate::support::{ABC, ample, analyse};

/// The mark, with the counterexample's length or the line.
fn grade(reference: &str, submission: &str) -> (Mark, Option<usize>) {
    let reference = analyse(reference);
    let grader =
        Grader::new(&reference, Some(Reach::up_to(6)), &ample()).expect("a sound reference");
    let grade = grader.grade(&analyse(submission), &ample());
    let length = grade.verification.and_then(|it| it.counterexample).map(|it| it.length);
    (grade.mark, length.or(grade.line))
}

fn rules() -> &'static str {
    ABC.split_once('\n').map_or("", |(_, rules)| rules)
}

#[test]
fn the_language_is_the_statement_or_else_the_rules() {
    let stated_only = "%terminals a b c\n%language { a^n b^n c^n | n >= 1 }";
    for reference in [ABC, rules(), stated_only] {
        assert_eq!(grade(reference, rules()), (Mark::Holds, None));
        assert_eq!(grade(reference, &rules().replace("cC -> cc", "")), (Mark::Wrong, Some(6)));
        assert_eq!(grade(reference, &format!("{}S -> d", rules())), (Mark::Wrong, Some(1)));
        assert_eq!(grade(reference, "S -> a b"), (Mark::Wrong, Some(2)));
        assert_eq!(grade(reference, "S => a"), (Mark::Error, None));
    }
}

#[test]
fn a_finite_language_is_wrong_whatever_the_limit() {
    let listed = |last: usize| {
        (1..=last)
            .map(|n| format!("S -> {}\n", ["a", "b", "c"].map(|it| it.repeat(n)).concat()))
            .collect::<String>()
    };
    for reference in [ABC, rules()] {
        assert_eq!(grade(reference, &listed(3)), (Mark::Wrong, Some(12)));
    }
    assert_eq!(grade(ABC, &listed(40)), (Mark::Wrong, Some(123)));
    assert_eq!(grade(&listed(4), &listed(4)), (Mark::Holds, None));
}

#[test]
fn the_references_tests_count_and_the_submissions_do_not() {
    let reference = "S -> a S | a\n// reject: a^20 b\n// accept: a^30";
    let own = "%language b*\n%form chomsky\n// accept: b\n// accept: a^99999999999\n";
    assert_eq!(grade(reference, &format!("{own}S -> S a | a")), (Mark::Holds, None));
    assert_eq!(
        grade(reference, "%language {{\n%form x\nS -> a S | A\nA -> a\nA A -> a"),
        (Mark::Holds, None)
    );
    let long = format!("S -> a S | a | {}b", "a ".repeat(20));
    assert_eq!(grade(reference, &long), (Mark::Wrong, Some(21)));
    let odd = "S -> a | aa | aaa | aaaa | aaaaa | aaaaaa | aaaaaaaT\nT -> aaT | ε";
    assert_eq!(grade(reference, odd), (Mark::Wrong, Some(30)));
}

#[test]
fn tuples_are_no_words_of_a_statement() {
    let pairs = "%kind multigenerative\n%mode tuple\n%component A\nx: S -> a\n\
                 %component B\nx: S -> a\n%sync (x, x)";
    assert_eq!(grade("%terminals a\n%language { a a }", pairs), (Mark::Wrong, Some(2)));
}

#[test]
fn the_kind_and_form_are_the_references() {
    let reference = "%form chomsky\n%language a+\nS -> S S | a";
    assert_eq!(grade(reference, "S -> A S | a\nA -> a"), (Mark::Holds, None));
    assert_eq!(grade(reference, "// mine\nS -> a\nS -> a S"), (Mark::WrongForm, Some(3)));
    assert_eq!(grade(reference, "S -> a a S | a"), (Mark::Wrong, Some(2)));
    let reference = "%kind context-free\nS -> a S | a";
    assert_eq!(grade(reference, "%kind unrestricted\nS -> a S | a"), (Mark::Holds, None));
    assert_eq!(grade(reference, "S -> a | a S\na S -> a a"), (Mark::WrongForm, Some(2)));
    assert_eq!(grade(reference, "\n%kind l-system\na -> a | a a"), (Mark::WrongForm, Some(2)));
    assert_eq!(
        grade("%kind l-system\n%start a\na -> a a", "%start a\na -> aa"),
        (Mark::Holds, None)
    );
}

#[test]
fn a_reference_that_contradicts_itself_is_refused() {
    let refusal = |text: &str| {
        Grader::new(&analyse(text), None, &ample()).err().map_or(String::new(), |why| why.0)
    };
    assert!(refusal(&ABC.replace("cC -> cc", "")).contains("break its own `%language`"));
    assert!(refusal(&format!("{ABC}// accept: ab")).contains("its `%language` lacks that word"));
    assert!(refusal(&format!("{}// reject: abc", rules())).contains("its grammar has that word"));
    assert!(refusal("%language a^n b^n").contains("needs `%terminals`"));
    assert!(refusal("%form chomsky\nS -> a S | a").contains("error on line 2"));
    assert!(refusal("").contains("neither"));
}

#[test]
fn another_kind_does_not_pass_for_an_l_system() {
    let reference = "%terminals a b\n%language a^n b^n, n > 0\n%kind l-system";
    assert_eq!(grade(reference, "%kind context-free\nS -> aSb | ab"), (Mark::WrongForm, Some(1)));
}

#[test]
fn an_answer_is_read_with_what_the_exercise_takes_for_granted() {
    assert_eq!(grade("%form ep0l\n%unmatched block\nS -> SS | a", "S -> SS | a").0, Mark::Holds);
    assert_eq!(grade("E -> E + T | T\nT -> id", "E -> E+T | T\nT -> id").0, Mark::Holds);
    assert_eq!(grade("S -> aSb | ε", "%kind context-sensitive\nS -> aSb | ε").0, Mark::Holds);
}

#[test]
fn a_repair_keeps_to_the_exercises_form() {
    let reference = analyse("%terminals a b\n%language a^n b^n, n > 0\n%form chomsky");
    let grader = Grader::new(&reference, Some(Reach::up_to(6)), &ample()).expect("a reference");
    let grade = grader.grade(&analyse("S -> AT\nT -> SB\nA -> a\nB -> b"), &ample());
    let repairs = grader.repairs(&grade, &ample());
    assert!(!repairs.is_empty());
    for repair in repairs {
        let mended = analyse(&grammar_ide::Edit::apply_all(grade.file.text(), &repair.edits));
        assert_eq!(grader.grade(&mended, &ample()).mark, Mark::Holds, "{}", repair.title);
    }
}

#[test]
fn a_reject_test_that_only_the_submission_can_read_counts_by_the_language() {
    let reference = "S -> a S | a\n// reject: a^20 nil\n// reject: a^20 z";
    let right = "%empty nil\nS -> a S | a";
    assert_eq!(grade(reference, right), (Mark::Holds, None));
    let wrong = format!("{right} | {}z", "a ".repeat(20));
    assert_eq!(grade(reference, &wrong), (Mark::Wrong, Some(21)));
}
