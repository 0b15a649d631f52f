//! Verification and repairs on seeded slips of right grammars, against a brute force.

use std::collections::BTreeSet;

use grammar_ide::stated::{Problem, Reach};
use grammar_ide::{Budget, Edit, VerdictKind};

use crate::support::{ABC, ample, analyse, difference, seeds, verify};

type Rules = Vec<(String, String)>;

const LONGEST: usize = 6;
/// No rule but `S -> ε` shortens a form, so the brute force is exact.
const RIGHT: [(&str, &str); 5] = [
    ("{ w ∈ {b,c}+ | #b(w) = #c(w) }", "S>BC S>BCS BC>CB CB>BC B>b C>c"),
    ("{ a^n b^n c^n | n >= 1 }", "S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc"),
    ("{ a^i b^j | 1 <= i <= j }", "S>aSb S>Sb S>ab"),
    ("{ w c w^R | w ∈ {a,b}* }", "S>aSa S>bSb S>c"),
    ("{ a^n b^m c^n | n, m >= 1 }", "S>aSc S>aBc B>bB B>b"),
];

fn brute_force(rules: &Rules) -> BTreeSet<(usize, String)> {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec!["S".to_owned()]);
    while let Some(form) = waiting.pop() {
        if form.len() > LONGEST || !seen.insert((form.len(), form.clone())) {
            continue;
        }
        for (at, (left, right)) in
            (0..form.len()).flat_map(|at| rules.iter().map(move |it| (at, it)))
        {
            waiting.extend(
                form[at..].strip_prefix(left).map(|rest| format!("{}{right}{rest}", &form[..at])),
            );
        }
    }
    seen.retain(|(_, form)| form.chars().all(char::is_lowercase));
    seen
}

fn slip(rules: &Rules, random: &mut fastrand::Rng) -> Rules {
    let (mut rules, symbol) =
        (rules.clone(), random.choice(['S', 'B', 'C', 'a', 'b', 'c']).unwrap_or('a'));
    let index = random.usize(..rules.len());
    let side = if random.u8(..4) == 0 { &mut rules[index].0 } else { &mut rules[index].1 };
    let at = random.usize(..side.len());
    match random.u8(..5) {
        0 => drop(rules.remove(index)),
        1 => side.replace_range(at..=at, ""),
        2 => side.insert(at, symbol),
        3 => side.replace_range(at..=at, &symbol.to_string()),
        _ => {
            let moved = side.remove(at);
            side.insert(random.usize(..=side.len()), moved);
        }
    }
    rules
}

fn file(statement: &str, rules: &Rules) -> String {
    let rules: String = rules.iter().map(|(left, right)| format!("{left} -> {right}\n")).collect();
    format!(
        "%language {statement}\n%symbols letters\n%start S\n%terminals a b c\n%nonterminals S B C\n{rules}"
    )
}

#[test]
fn a_slip_gets_a_shortest_true_counterexample() {
    let (mut random, mut caught) = (fastrand::Rng::with_seed(1), 0);
    for (statement, rules) in RIGHT {
        let sides = rules.split(' ').filter_map(|rule| rule.split_once('>'));
        let right: Rules = sides.map(|(left, right)| (left.to_owned(), right.to_owned())).collect();
        for _ in 0..30 * seeds() {
            let rules = slip(&right, &mut random);
            if rules
                .iter()
                .any(|(left, right)| !left.contains(char::is_uppercase) || left.len() > right.len())
            {
                continue;
            }
            let (meant, own, text) =
                (brute_force(&right), brute_force(&rules), file(statement, &rules));
            let found = difference(&text, LONGEST);
            let shortest = meant.symmetric_difference(&own).next().map(|(length, _)| *length);
            assert_eq!(found.as_ref().map(|(word, _)| word.len()), shortest, "{text}");
            if let Some((word, problem)) = found {
                let word = (word.len(), word);
                assert_eq!(
                    (own.contains(&word), meant.contains(&word)),
                    (problem == Problem::Extra, problem == Problem::Missing),
                    "{text}"
                );
                caught += 1;
            }
        }
    }
    assert!(caught > 50, "{caught}");
}

/// The first repair, which must hold.
fn first_repair(text: &str) -> String {
    let found = verify(text, 9).counterexample.expect("a counterexample");
    let repairs = analyse(text).repairs(&found, &ample());
    for repair in &repairs {
        assert_eq!(difference(&Edit::apply_all(text, &repair.edits), 10), None, "{}", repair.title);
    }
    repairs.first().map_or(String::new(), |it| Edit::apply_all(text, &it.edits))
}

#[test]
fn each_kind_of_slip_is_mended_in_the_authors_style() {
    let slips = [
        ("cC -> cc\n", ""),
        ("bC -> bc", "bC -> bcc"),
        ("aB -> ab", "aB -> ba"),
        ("cC -> cc", "Cc -> cc"),
    ];
    for (right, wrong) in slips {
        // There is more than one way to mend some of these.
        let mended = first_repair(&ABC.replace(right, wrong));
        assert_eq!(mended.matches(' ').count(), ABC.matches(' ').count(), "{mended}");
    }
    let text = "%language a^n b^n\nS -> a S b | ε\n";
    for wrong in ["a S b", "a S b | ε | a", "a S b b | ε"] {
        assert_eq!(first_repair(&text.replace("a S b | ε", wrong)), text, "{wrong}");
    }
    assert_eq!(first_repair("%language a^n b^n c^n\nS -> a S b | c\n"), "");
}

#[test]
fn other_kinds_are_verified_and_mended() {
    let scattered =
        "%language a^n b^n c^n, n > 0\n(S) -> (A B C)\n(A, B, C) -> (a A, b B, c C) | (a, b, c)\n";
    let l_system = "%language a^(2^n)\n%kind l-system\n%start a\na -> a a\n";
    let matrix = "%language a^n b^n, n > 0\n%kind matrix\nS -> A B\n[A -> a A, B -> b B]\n[A -> a, B -> b]\n";
    for (text, right, wrong) in
        [(scattered, "b B,", "a B,"), (l_system, "a a", "a a a"), (matrix, "B -> b]", "B -> a]")]
    {
        assert!(verify(text, 9).holds());
        assert_eq!(first_repair(&text.replace(right, wrong)), text);
    }
}

#[test]
fn failing_tests_alone_give_repairs() {
    let tests = "// accept: abc\n// accept: aabbcc\n// accept: a^3 b^3 c^3\n// reject: aabbc\n";
    let file = analyse(&(ABC.replace("cC -> cc\n", "").replace("%language", "//") + tests));
    let repairs = file.repairs_for_test("aabbcc", &ample());
    assert!(repairs[0].title.starts_with("Add the rule `c C -> "), "{}", repairs[0].title);
    for repair in repairs {
        let mended = analyse(&Edit::apply_all(file.text(), &repair.edits));
        assert!(mended.tests().iter().all(|test| !test.is_failed_by(&mended.run(
            &test.word,
            None,
            &ample()
        ))));
    }
}

#[test]
fn long_words_are_tried_unless_a_length_is_asked_for() {
    let text = "%language a*\nS -> A | A A | A A A\nA -> a a a | a a | a | ε\n";
    assert!(verify(text, 9).holds());
    let found = analyse(text).verify(&Reach::whole_budget(), &ample()).expect("a statement");
    assert_eq!(
        found.counterexample.map(|it| (it.length, it.problem)),
        Some((10, Problem::Missing))
    );
    let finite = verify("%language { a^n | n < 3 }\nS -> ε | a | a a\n", 9);
    assert_eq!(finite.summary(), "no difference at any length: the language is finite");
}

#[test]
fn an_extra_word_has_its_derivation_and_no_budget_no_verdict() {
    let file = analyse("%language a^n b^n\nS -> a S b | S S | ε\n");
    let found = file
        .verify(&Reach::up_to(6), &ample())
        .expect("a statement")
        .counterexample
        .expect("a word");
    let last = found.derivation.and_then(|it| it.forms(&file.model().grammar).last());
    assert_eq!(last.map(|word| file.model().word_text(&word)), Some("a b a b".to_owned()));
    assert_eq!(file.run(&found.test_string, None, &ample()).verdict(), VerdictKind::Accepted);
    let none = Budget { time: std::time::Duration::ZERO, ..ample() };
    let found = file.verify(&Reach::up_to(6), &none).expect("a statement");
    assert!(!found.holds() && found.counterexample.is_none() && !found.no_extra_words);
}

#[test]
fn a_context_free_grammar_stays_so_if_some_repair_lets_it() {
    let text = "%language { a^n b^n | n >= 0 }\nS -> aSb | ab\n";
    let repairs = analyse(text).repairs(&verify(text, 6).counterexample.unwrap(), &ample());
    assert!(!repairs.is_empty());
    for repair in repairs {
        let kind = analyse(&Edit::apply_all(text, &repair.edits)).model().kind;
        assert_eq!(kind, grammar_ide::Kind::ContextFree, "{}", repair.title);
    }
}
