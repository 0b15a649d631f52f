//! "No extra word at any length": proved for right grammars, and never for a wrong one.

use std::collections::HashSet;
use std::time::Duration;

use fastrand::Rng;
use grammar_ide::Budget;
use grammar_ide::stated::{Grader, Reach};

use crate::support::analyse;

type Rules = Vec<(String, String)>;

struct Exercise {
    statement: &'static str,
    /// Capitals are nonterminals.
    rules: &'static str,
    /// The language, written apart from the statement.
    has: fn(&str) -> bool,
}

/// The lengths of these letters' runs, if the word is made of them in this order.
fn runs<const N: usize>(mut word: &str, letters: &str) -> Option<[usize; N]> {
    let mut letters = letters.chars();
    let lengths = [(); N].map(|()| {
        let rest = word.trim_start_matches(letters.next().unwrap());
        std::mem::replace(&mut word, rest).len() - rest.len()
    });
    word.is_empty().then_some(lengths)
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn abc(word: &str) -> bool {
    runs(word, "abc").is_some_and(|[i, j, k]| i == j && j == k)
}

const fn exercise(statement: &'static str, rules: &'static str, has: fn(&str) -> bool) -> Exercise {
    Exercise { statement, rules, has }
}

const EXERCISES: &[Exercise] = &[
    exercise(
        "{ a^n b^n c^n | n >= 0 }",
        "S>ABCS S>Z CA>AC BA>AB CB>BC CZ>Zc Z>Y BY>Yb Y>X AX>Xa X>",
        abc,
    ),
    exercise("a^n b^n c^n, n >= 1", "S>abc S>aAbc Ab>bA Ac>Bbcc bB>Bb aB>aa aB>aaA", |w| {
        abc(w) && !w.is_empty()
    }),
    exercise("{ a^n b^n c^n | n >= 1 }", "S>aSBC S>aBC CB>BC aB>ab bB>bb bC>bc cC>cc", |w| {
        abc(w) && !w.is_empty()
    }),
    exercise("{ a^n b^n c^n | n >= 1 }", "S>aSBc S>abc cB>Bc bB>bb", |w| abc(w) && !w.is_empty()),
    exercise("{ a^n b^n | n >= 0 }", "S>aSb S>", |w| runs(w, "ab").is_some_and(|[i, j]| i == j)),
    exercise("{ w in {a,b}* | #a(w) = #b(w) }", "S>aSb S>bSa S>SS S>", |w| {
        count(w, 'a') == count(w, 'b')
    }),
    exercise("{ a^n b^m | n <= m <= 2n }", "S>aSb S>aSbb S>", |w| {
        runs(w, "ab").is_some_and(|[n, m]| n <= m && m <= 2 * n)
    }),
    exercise(
        "{ a^m b^n c^m d^n | m, n >= 1 }",
        "S>AB A>aAX A>aX B>YBd B>Yd XY>YX aY>ab bY>bb Xd>cd Xc>cc",
        |w| runs(w, "abcd").is_some_and(|[i, j, k, l]| i == k && j == l && i * j > 0),
    ),
    exercise(
        "{ a^i b^j c^k | i = j or j = k }",
        "S>XC S>AY X>aXb X> Y>bYc Y> A>aA A> C>cC C>",
        |w| runs(w, "abc").is_some_and(|[i, j, k]| i == j || j == k),
    ),
    exercise(
        "{ w ∈ {a,b,c}+ : |w|_a = |w|_b = |w|_c }",
        "S>ABC S>ABCS AB>BA BA>AB AC>CA CA>AC BC>CB CB>BC A>a B>b C>c",
        |w| "abc".chars().all(|it| 3 * count(w, it) == w.len()) && !w.is_empty(),
    ),
    exercise("{ a^i b^j | i != j }", "S>AX S>XB X>aXb X> A>aA A>a B>bB B>b", |w| {
        runs(w, "ab").is_some_and(|[i, j]| i != j)
    }),
    exercise("{ (ab)^n c^(2n) | n >= 1 }", "S>abScc S>abcc", |w| {
        !w.is_empty() && w == "ab".repeat(w.len() / 4) + &"cc".repeat(w.len() / 4)
    }),
    exercise("{ a^n b^m a^n | n, m >= 0 }", "S>aSa S>B B>bB B>", |w| {
        runs(w, "aba").is_some_and(|[i, j, k]| if j == 0 { i % 2 == 0 } else { i == k })
    }),
    exercise("{ a^n b^n a^n | n >= 1 }", "S>aSBA S>abA AB>BA bB>bb bA>ba aA>aa", |w| {
        runs(w, "aba").is_some_and(|[i, j, k]| i == j && j == k && i > 0)
    }),
    exercise("{ a^n b^n | n mod 2 = 0 }", "S>aTb S> T>aSb", |w| {
        runs(w, "ab").is_some_and(|[i, j]| i == j && i % 2 == 0)
    }),
    exercise(
        "{ a^i b^j c^k | 1 <= i <= j <= k }",
        "S>aSBC S>aTBC T>TBC T>TC T> CB>BC aB>ab bB>bb bC>bc cC>cc",
        |w| runs(w, "abc").is_some_and(|[i, j, k]| 1 <= i && i <= j && j <= k),
    ),
    exercise(
        "{ a^n b^(2n) c^(3n) | n >= 1 }",
        "S>aSBBCCC S>aBBCCC CB>BC aB>ab bB>bb bC>bc cC>cc",
        |w| runs(w, "abc").is_some_and(|[i, j, k]| i > 0 && j == 2 * i && k == 3 * i),
    ),
    exercise("{ a^i b^(i+j) c^j | i, j >= 0 }", "S>XY X>aXb X> Y>bYc Y>", |w| {
        runs(w, "abc").is_some_and(|[i, j, k]| j == i + k)
    }),
    exercise("{ a^i b^j c^k | k = |i - j| }", "S>X S>YZ X>aXc X>Y Y>aYb Y> Z>bZc Z>", |w| {
        runs(w, "abc").is_some_and(|[i, j, k]| k == i.abs_diff(j))
    }),
    exercise(
        "{ a^n b^n | n >= 1 } ∪ { a^n b^(2n) | n >= 1 }",
        "S>X S>Y X>aXb X>ab Y>aYbb Y>abb",
        |w| runs(w, "ab").is_some_and(|[i, j]| i > 0 && (j == i || j == 2 * i)),
    ),
    exercise("{ w c^n | w ∈ {a,b}*, n = #a(w) }", "S>aSc S>bS S>", |w| {
        !w.trim_end_matches('c').contains('c') && count(w, 'a') == count(w, 'c')
    }),
    exercise("{ w ∈ {a,b}* | #a(w) > #b(w) }", "S>TaT S>TaS T>aTbT T>bTaT T>", |w| {
        count(w, 'a') > count(w, 'b')
    }),
    exercise("(a|b)* a b b", "S>aS S>bS S>aA A>bB B>b", |w| w.ends_with("abb")),
    exercise("{a,b}* \\ (a|b)* a a (a|b)*", "S>SbS S>a S>", |w| !w.contains("aa")),
    exercise("{a,b}* \\ { a^n b^n | n >= 0 }", "S>aSb S>bY S>Ya Y>aY Y>bY Y>", |w| {
        runs(w, "ab").is_none_or(|[i, j]| i != j)
    }),
];

impl Exercise {
    fn rules(&self) -> Rules {
        let sides = self.rules.split(' ').map(|rule| rule.split_once('>').unwrap());
        sides.map(|(left, right)| (left.to_owned(), right.to_owned())).collect()
    }

    fn symbols(&self) -> Vec<char> {
        let mut symbols = Vec::from_iter(self.rules.chars().filter(char::is_ascii_alphabetic));
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    fn file(&self, rules: &Rules) -> String {
        let spaced = |side: &str| side.chars().map(|it| format!("{it} ")).collect::<String>();
        let terminals: String =
            self.symbols().into_iter().filter(char::is_ascii_lowercase).collect();
        let lines = rules.iter().map(|(left, right)| {
            format!(
                "{}-> {}\n",
                spaced(left),
                if right.is_empty() { "ε".into() } else { spaced(right) }
            )
        });
        let lines: String = lines.collect();
        format!(
            "%language {}\n%start S\n%terminals {}\n{lines}",
            self.statement,
            spaced(&terminals)
        )
    }

    /// A rule is lost, or a symbol is lost, added, changed or moved.
    fn slip(&self, rng: &mut Rng) -> Rules {
        let mut rules = self.rules();
        let (place, other) = (rng.usize(..rules.len()), rng.choice(self.symbols()).unwrap());
        let (left, right) = &mut rules[place];
        let side = if rng.usize(..3) == 0 { left } else { right };
        let at = rng.usize(..side.len().max(1));
        match rng.usize(..5) {
            0 => drop(rules.remove(place)),
            how if how == 1 || side.is_empty() => side.insert(rng.usize(..=side.len()), other),
            2 => side.replace_range(at..=at, ""),
            3 => side.replace_range(at..=at, &other.to_string()),
            _ => {
                let moved = side.remove(at);
                side.insert(rng.usize(..=side.len()), moved);
            }
        }
        rules.retain(|(left, _)| !left.is_empty());
        rules
    }
}

fn is_proved(text: &str) -> bool {
    let budget = Budget { time: Duration::MAX, ..Budget::default() };
    analyse(text).proves_no_extra_words(&budget)
}

/// The words among the first forms of a search from the definition, shortest forms first.
fn some_words(rules: &Rules) -> Vec<String> {
    let mut by_length = vec![Vec::new(); 15];
    by_length[1].push("S".to_owned());
    let mut seen = HashSet::new();
    while let Some(form) = by_length.iter_mut().find_map(Vec::pop).filter(|_| seen.len() < 1500) {
        for (at, (left, right)) in
            (0..form.len()).flat_map(|at| rules.iter().map(move |rule| (at, rule)))
        {
            if form[at..].starts_with(left) {
                let next = [&form[..at], right, &form[at + left.len()..]].concat();
                if next.len() < by_length.len() && seen.insert(next.clone()) {
                    by_length[next.len()].push(next);
                }
            }
        }
    }
    seen.into_iter().filter(|form| !form.contains(char::is_uppercase)).collect()
}

#[test]
fn right_grammars_are_proved() {
    let unproved = EXERCISES.iter().filter(|exercise| {
        let words = some_words(&exercise.rules());
        assert!(
            !words.is_empty() && words.iter().all(|word| (exercise.has)(word)),
            "{}",
            exercise.rules
        );
        let text = exercise.file(&exercise.rules());
        assert!(
            analyse(&text).diagnostics().iter().all(|it| it.severity().name() != "error"),
            "{text}"
        );
        !is_proved(&text)
    });
    assert_eq!(Vec::from_iter(unproved.map(|exercise| exercise.rules)), [""; 0]);
}

#[test]
fn no_slip_with_an_extra_word_is_proved() {
    let scale: u64 = std::env::var("KURODA_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let (mut wrong, mut proved, mut open) = (0, 0, 0);
    for (exercise, seed) in EXERCISES.iter().cycle().zip(0..100 * scale) {
        let rules = exercise.slip(&mut Rng::with_seed(seed));
        let text = exercise.file(&rules);
        let extra = some_words(&rules).into_iter().find(|word| !(exercise.has)(word));
        match (is_proved(&text), extra) {
            (true, Some(word)) => panic!("'{word}' is an extra word of\n{text}"),
            (false, Some(_)) => wrong += 1,
            (true, None) => proved += 1,
            (false, None) => open += 1,
        }
    }
    println!(
        "{wrong} slips have an extra word; of the others {proved} are proved and {open} are not"
    );
    assert!(wrong > 20 && proved > 3 * open);
}

/// A grammar of one word is within a statement just if the statement has that word. So this
/// compares the translation of a statement with its evaluator.
#[test]
fn a_claim_has_the_words_of_its_statement() {
    let statements = [
        "{ a^n b^m a^n b^m | n, m >= 0 }",
        "{ a^(n-1) (aa)^m b^(2-m) | n < 3 }",
        "{ (a^n b)^2 | n != 1 }",
        "{ a^i b^j | (i - j) mod 3 = 1 or not min(i, 2j) < max(1, j - 1) }",
        "{ a^n b* a^n | n is odd }",
        "{ a^n b^n, b^n a^(n+1) }",
        "{ (b a^(n+1) ∪ a b^n) | n <= 2 }",
        "{ a^n | n >= 1 } { b^n a^n | n <= 2 }",
        "{ u b v | u ∈ a*, v ∈ {a,b}+, |u| = #b(v) + #b(u) }",
        "{ w ∈ {a,b}^n | #a(w) > n - 2 }",
        "{ w ∈ {a,b}* | w ∉ (a|b)* a a, |w| is even }",
        "{ a^n b^m | n > m } ∩ { a^(2k) b^j | j >= 1 }",
        "a* b* \\ { a^n b^m | n = 2k, k <= m }",
    ];
    let mut words = vec![String::new()];
    for index in 0..31 {
        words.extend(["a ", "b "].map(|letter| words[index].clone() + letter));
    }
    for statement in statements {
        let mut members = 0;
        for word in &words {
            let right = if word.is_empty() { "ε" } else { word };
            let text = format!("%language {statement}\n%terminals a b\nS -> {right}");
            // A reference is refused if a test contradicts its statement.
            let reference =
                analyse(&format!("%language {statement}\n%terminals a b\n// accept: {right}"));
            let is_member =
                Grader::new(&reference, Some(Reach::up_to(0)), &Budget::default()).is_ok();
            assert_eq!(is_proved(&text), is_member, "{text}");
            members += usize::from(is_member);
        }
        assert!(members > 0, "{statement}");
    }
}

#[test]
fn other_kinds_are_proved_and_what_is_not_linear_is_not() {
    let abc = "%language { a^n b^n c^n | n >= 1 }\n";
    let scattered = format!("{abc}S -> A B C\n(A, B, C) -> (a A, b B, c C) | (a, b, c)");
    let matrix =
        format!("{abc}%kind matrix\n[S -> A B]\n[A -> a A b, B -> c B]\n[A -> a b, B -> c]");
    assert!(is_proved(&scattered) && !is_proved(&scattered.replace("c C", "C")));
    assert!(is_proved(&matrix) && !is_proved(&matrix.replace("B -> c]", "B -> c c]")));
    for statement in ["{ w w | w ∈ a* }", "{ a^(n*m) }", "{ a^n | n is prime }", "{ a^(2^n) }"] {
        assert!(!is_proved(&format!("%language {statement}\nS -> a a")), "{statement}");
    }
}

#[test]
fn verify_reports_the_proof() {
    let verified = |rules: &str| {
        let text = format!("%language {{ a^n b^n | n >= 0 }}\n{rules}");
        analyse(&text).verify(&Reach::up_to(4), &Budget::default()).unwrap().no_extra_words
    };
    assert!(verified("S -> a S b | ε"));
    assert!(!verified(&format!("S -> a S b | ε | {}", "a ".repeat(500))));
}
