//! Statements against plain predicates.

use grammar_ide::stated::{Grader, Reach};

use crate::support::{ample, analyse, difference, listing, strings};

/// The lengths of the runs, if the word is made of runs of these letters in this order.
fn runs<const N: usize>(word: &str, letters: [char; N]) -> Option<[usize; N]> {
    let mut rest = word;
    let lengths = letters.map(|letter| {
        let before = rest.len();
        rest = rest.trim_start_matches(letter);
        before - rest.len()
    });
    rest.is_empty().then_some(lengths)
}

fn ab(word: &str, test: fn(usize, usize) -> bool) -> bool {
    runs(word, ['a', 'b']).is_some_and(|[i, j]| test(i, j))
}

fn abc(word: &str, test: fn(usize, usize, usize) -> bool) -> bool {
    runs(word, ['a', 'b', 'c']).is_some_and(|[i, j, k]| test(i, j, k))
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

fn is_prime(n: usize) -> bool {
    (1..=n).filter(|&divisor| n.is_multiple_of(divisor)).count() == 2
}

/// Both listing and matching must agree with the predicate on every short string.
#[track_caller]
fn means(letters: &str, spellings: &[&str], predicate: impl Fn(&str) -> bool) {
    let longest = [0, 33, 7, 6, 4][letters.chars().count()];
    let all = strings(letters, longest);
    let members: Vec<&String> = all.iter().filter(|word| predicate(word)).collect();
    for (index, statement) in spellings.iter().enumerate() {
        assert_eq!(
            difference(&listing(statement, letters, &members), longest),
            None,
            "{statement}"
        );
        if index > 0 {
            continue;
        }
        // A reference's tests are matched one by one, where no length is listed.
        let mut text = listing(statement, letters, &[]).replace("S -> S\n", "");
        for word in all.iter().filter(|word| !word.is_empty()) {
            let spelt: String = word.chars().map(|letter| format!(" '{letter}'")).collect();
            text += &format!("// {}:{spelt}\n", if predicate(word) { "accept" } else { "reject" });
        }
        let refusal =
            |text: &str| Grader::new(&analyse(text), Some(Reach::up_to(0)), &ample()).err();
        assert_eq!(refusal(&text), None, "{statement}");
        for (right, wrong) in [("// accept", "// reject"), ("// reject", "// accept")] {
            assert!(
                !text.contains(right) || refusal(&text.replacen(right, wrong, 1)).is_some(),
                "{statement}"
            );
        }
    }
}

#[test]
fn every_spelling_of_a_set() {
    let spellings = [
        "{ a^n b^n c^n | n >= 1 }",
        "{a^nb^nc^n|n>0}",
        "{aⁿbⁿcⁿ ∣ n ≥ 1}",
        "L = { a^{n} b^{n} c^{n} : 1 <= n }.",
        "L(G) = {𝑎ⁿ𝑏ⁿ𝑐ⁿ; 𝑛 ⩾ 1}",
        "a^n b^n c^n, n >= 1",
        "a^n b^n c^n where n ≥ 1",
        "a^n b^n c^n (n >= 1)",
        "a^n b^n c^n | n != 0",
        r"\{ a^n b^n c^n \mid n \geq 1 \}",
        r"$L_1 = \left\{ \mathtt{a}^n\,b^n\ c^n \;\middle|\; n \in \mathbb{N}^+ \right\}$",
        r"\{a^ib^jc^k : i = j \text{ and } j = k \land k \ge 1\}",
        "{ a^(n+1) b^{n+1} c^n c | n ∈ ℕ }",
        "{ a^n+1 b^n+1 c^n+1 }",
        "{ aⁿ⁺¹bⁿ⁺¹cⁿ⁺¹ }",
        "{ a^(n-1) a b^n c^n }",
        "{ 'a'^n \"b\"^n ‘c’^n | not n = 0 }",
        "{ a^i b^j c^k | 0 < i = j = k }",
        "{ a^{n_1} b^n_2 c^(n1) | n₁ = n_2, n1 > 0 }",
        "{ a^n b^n c* } ∩ { a+ b^n c^n }",
        "{ a^n b^n c^n } \\ { ε }",
        r"\{ a^n b^n c^n \} \setminus \{ \varepsilon \}",
        "a+ b+ c+ ∩ { w ∈ Σ* | #a(w) = #b(w) = #c(w) }",
        "{ w in {a,b,c}+ | w = a^n b^n c^n }",
    ];
    means("abc", &spellings, |w| abc(w, |i, j, k| i > 0 && i == j && j == k));
}

#[test]
fn conditions_on_exponents() {
    means("ab", &["{ a^n b^m | n <= m <= 2n }", "{a^n b^(n+k) | k ≤ n}"], |w| {
        ab(w, |n, m| n <= m && m <= 2 * n)
    });
    means(
        "ab",
        &[
            "{ a^i b^j | i ≠ j }",
            "{ a^i b^j | i /= j }",
            "a*b* \\ a^n b^n",
            "{ a^i b^j | i < j or i > j }",
            "{ a^i b^j | |i - j| >= 1 }",
        ],
        |w| ab(w, |i, j| i != j),
    );
    means(
        "ab",
        &[
            "{ a^i b^j | i, j ≥ 1 }",
            "a+b+",
            "a^+ b^{+}",
            "a⁺b⁺",
            "{ a^i b^j | 0 < i, j }",
            "{ a^i b^j | i > 0 AND j > 0 }",
        ],
        |w| ab(w, |i, j| i > 0 && j > 0),
    );
    means(
        "ab",
        &[
            "{ a^i b^j | 1 <= i, j <= 2 }",
            "{ a^i b^j | i, j ∈ {1, 2} }",
            "{ ab, aab, abb, aabb }",
            "a a? b b?",
        ],
        |w| ab(w, |i, j| (1..3).contains(&i) && (1..3).contains(&j)),
    );
    means(
        "ab",
        &[
            "{ a^n b^{2n} }",
            "a^n b^2n",
            "aⁿb²ⁿ",
            "a^n (bb)^n",
            "{ a^i b^j | j = 2·i }",
            "a^n b^(n*2)",
        ],
        |w| ab(w, |i, j| j == 2 * i),
    );
    means(
        "ab",
        &[
            "{ a^i b^j | (i + j) mod 3 = 1 }",
            "{ a^i b^j | i + j ≡ 1 (mod 3) }",
            r"\{a^i b^j \mid i+j \equiv 1 \pmod{3}\}",
            "{ a^i b^j | i + j = 3k + 1 for some k }",
            "{ a^i b^j | i + j = 1 mod 3 }",
        ],
        |w| ab(w, |i, j| (i + j) % 3 == 1),
    );
    means(
        "ab",
        &[
            "{ a^i b^j | i is even, j is odd }",
            "{ a^i b^j | i even and j is not even }",
            "(aa)* b (bb)*",
        ],
        |w| ab(w, |i, j| i % 2 == 0 && j % 2 == 1),
    );
    means("ab", &["{ a^i b^j | i divides j }", "{ a^i b^(ik) | i > 0 }"], |w| {
        ab(w, |i, j| i > 0 && j % i == 0)
    });
    means("ab", &["{ (a^n b)^m | m >= 1 }"], |w| {
        (0..9).any(|n| (1..9).any(|m| w == format!("{}b", "a".repeat(n)).repeat(m)))
    });
    means("ab", &["{ (ab)^(i+j) a^j | i >= 1 }"], |w| {
        (1..9).any(|i| (0..9).any(|j| w == "ab".repeat(i + j) + &"a".repeat(j)))
    });
    means(
        "abc",
        &[
            "{ a^i b^j c^k | i = j or j = k }",
            "{ a^n b^n c^m } ∪ { a^m b^n c^n }",
            "{a^n b^n c*} U {a* b^n c^n}",
            "{ a^i b^j c^k | i, j, k >= 0 and (i = j ∨ j = k) }",
            "{ a^i b^j c^k | if i ≠ j then j = k }",
        ],
        |w| abc(w, |i, j, k| i == j || j == k),
    );
    means("abc", &["{ a^n b^m c^{nm} }", "a^n b^m c^(n·m)", r"a^n b^m c^{n \cdot m}"], |w| {
        abc(w, |i, j, k| k == i * j)
    });
    means("abc", &["{ a^i b^j c^max(i,j) }"], |w| abc(w, |i, j, k| k == i.max(j)));
    means("abc", &["{ a^n b^n }{ c^n }", "a^n b^n c*"], |w| abc(w, |i, j, _| i == j));
    means("ab", &["{ (b a^(n-1) ∪ a b^n) | n <= 2 }"], |w| {
        ["b", "ba", "a", "ab", "abb"].contains(&w)
    });
    means("ab", &["{ a^n b^m | 1 <= n, m <= 2n }"], |w| ab(w, |n, m| n > 0 && m <= 2 * n));
    means("ab", &["(a+b)*aa+b", "b+(a+b)*aa"], |w| w == "b" || w.ends_with("aa"));
    means("01", &["{ 0^n1^n | n ≥ 0 }", "0ⁿ1ⁿ"], |w| {
        runs(w, ['0', '1']).is_some_and(|[i, j]| i == j)
    });
}

#[test]
fn one_letter() {
    means(
        "a",
        &[
            "{ a^(2^n) }",
            "a^{2^n}",
            "a^2^n",
            "{ a^n | n is a power of 2 }",
            "{ a^n | n = 2^k, k >= 0 }",
        ],
        |w| w.len().is_power_of_two(),
    );
    means("a", &["a^{n^2}", "a^(n*n)", "a^{n²}", "aⁿ²", "{ a^n | n is a square }"], |w| {
        (0..9).any(|n| n * n == w.len())
    });
    means(
        "a",
        &["{ a^p | p is prime }", "{ a^p : p prime }", "{ w ∈ a* | |w| is a prime number }"],
        |w| is_prime(w.len()),
    );
    means("a", &["{ a^(i*j) | i, j >= 2 }", "{ a^n | n > 1, n is not prime }"], |w| {
        w.len() > 1 && !is_prime(w.len())
    });
    means("a", &["{ a^(n!) }", "a^{n!}"], |w| [1, 2, 6, 24].contains(&w.len()));
    means("a", &["{ a^(n(n+1)) }"], |w| (0..9).any(|n| n * (n + 1) == w.len()));
    means("a", &["{ a^(n mod 3) | n > 100 }", "{ε, a, a²}", "{ λ } ∪ a | a a"], |w| {
        w.len() < 3
    });
    means("a", &["{ a^(i-j) | j > 50 }", "a*", "(a^n)^m", "(a*)^n"], |_| true);
    means("a", &["∅", "{}", "{ a^n | n < 0 }", "{ a^(2^(2^n)) | n > 9 }"], |_| false);
}

#[test]
fn word_variables() {
    let half = |w: &str| w[..w.len() / 2].to_owned();
    means(
        "ab",
        &[
            "{ ww | w ∈ {a,b}* }",
            "{ w^2 | w in (a|b)* }",
            "{ uv | u, v ∈ {a,b}^*, u = v }",
            "{ w ∈ {a,b}* | w = xx, x ∈ {a,b}* }",
        ],
        |w| w == half(w).repeat(2),
    );
    means(
        "ab",
        &[
            "{ w w^R | w ∈ {a,b}+ }",
            "{wwᴿ : w ∈ {a, b}⁺}",
            r"\{ w w^{R} \mid w \in \{a,b\}^+ \}",
            "{ w w^r | w ∈ Σ+ }",
            "{ w w^T | w ∈ Σ+ }",
            "{ w ∈ {a,b}+ | w = w^R and |w| is even }",
        ],
        |w| !w.is_empty() && w == half(w) + &reversed(&half(w)),
    );
    means(
        "ab",
        &[
            "{ w ∈ {a,b}* | w = w^R }",
            "{ w | w ∈ {a,b}*, w is a palindrome }",
            "{ w x w^R | w ∈ {a,b}*, x ∈ {a, b, ε} }",
        ],
        |w| w == reversed(w),
    );
    means("ab", &["{ w ∈ {a,b}* | w ≠ w^R }", "{a,b}* \\ { w ∈ {a,b}* | w = w^R }"], |w| {
        w != reversed(w)
    });
    means(
        "ab",
        &[
            "{ w ∈ {a,b}* | #a(w) = 2 #b(w) }",
            "{ w ∈ {a,b}* : |w|_a = 2|w|_b }",
            "{ w ∈ {a,b}* | n_a(w) = 2 n_b(w) }",
            r"\{ w \in \{a,b\}^* \mid \#_{a}(w) = 2 \cdot \#_b(w) \}",
            "{ w ∈ {a,b}* | 3|w|ₐ = 2|w| }",
        ],
        |w| count(w, 'a') == 2 * count(w, 'b'),
    );
    means(
        "ab",
        &["{ w b^|w| | w ∈ {a,b}* }", "{ w b^n | w ∈ {a,b}^n }", "{ w b^n | w ∈ {a,b}*, |w| = n }"],
        |w| w == half(w) + &"b".repeat(w.len() / 2),
    );
    means("ab", &["{ w^n | w ∈ {a,b}+, n ≠ 1 }"], |w| {
        w.is_empty() || (1..w.len()).any(|n| w == w[..n].repeat(w.len() / n))
    });
    means("ab", &["{ xy | x, y ∈ {a,b}*, |x| = |y|, x ≠ y }"], |w| {
        w.len() % 2 == 0 && w != half(w).repeat(2)
    });
    means("ab", &["{ w ∈ {a,b}* | w ∉ { a^n b^n } }"], |w| !ab(w, |i, j| i == j));
    means("abc", &["{ w c w | w ∈ {a,b}* }", "wcw, w in {a,b}*"], |w| {
        w.split_once('c').is_some_and(|(u, v)| u == v)
    });
    means("ab#", &["{ w#w | w ∈ {a,b}* }", r"\{ w\#w \mid w \in \{a,b\}^* \}"], |w| {
        w.split_once('#').is_some_and(|(u, v)| u == v)
    });
}

#[test]
fn regular_expressions() {
    means(
        "ab",
        &[
            "(a|b)* a b b",
            "(a+b)*abb",
            "(a + b)^* a b^2",
            "{a,b}*{abb}",
            "(a ∪ b)*abb",
            "(a*b*)* (bba)^R",
            "{ w ∈ {a,b}* | w ends with abb }",
        ],
        |w| w.ends_with("abb"),
    );
    means(
        "ab",
        &[
            "(b | ab)* (a | ε)",
            "{ w ∈ {a,b}* | w does not contain aa }",
            "{ w ∈ {a,b}* | #aa(w) = 0 }",
            "Σ* - Σ* aa Σ*",
        ],
        |w| !w.contains("aa"),
    );
    means("ab", &["(a+b+)*", "(a+ b+)*"], |w| {
        w.is_empty() || w.starts_with('a') && w.ends_with('b')
    });
    means("ab", &["{ a^n b^n | n ≥ 1 }*"], |w| {
        w.replace("ba", "b a").split(' ').all(|part| ab(part, |i, j| i == j))
    });
    means("ab", &["a* | b*", "a* + b*", "a*+b*"], |w| !w.contains("ab") && !w.contains("ba"));
}

#[test]
fn signs_as_terminals() {
    means("()", &["{ (^n )^n }", "'('^n ')'^n"], |w| {
        runs(w, ['(', ')']).is_some_and(|[i, j]| i == j)
    });
    means("()", &["{ (), (()) }"], |w| ["()", "(())"].contains(&w));
    means("a+", &["a (+ a)*", "(a '+')^n a"], |w| w.split('+').all(|part| part == "a"));
}

#[test]
fn an_open_question_is_no_verdict() {
    let found = crate::support::verify("%language { a^n | 2i - 2j = n }\nS -> a a S | ε", 4);
    assert!(found.counterexample.is_none() && !found.holds(), "{}", found.summary());
    assert_eq!(found.settled, 1);
}

#[test]
fn a_long_statement_needs_no_deep_stack() {
    let many =
        |item: &dyn Fn(usize) -> String, between| Vec::from_iter((0..900).map(item)).join(between);
    for statement in [
        many(&|n| format!("a^{n} b^{n}"), "∪"),
        format!("{{ w ∈ {{a,b}}* | {} }}", many(&|_| "w∈a*b*".to_owned(), ",")),
        format!("{{ w ∈ {{a,b}}* | {} }}", many(&|_| "w∉b*a".to_owned(), ",")),
    ] {
        let file = analyse(&format!("%language {statement}\nS -> a S b | ε"));
        assert_eq!(file.diagnostics(), []);
        // The first is too large for a proof, and the others may be.
        let prove = move || file.proves_no_extra_words(&ample());
        let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(prove).unwrap();
        assert!(!thread.join().unwrap() || statement.starts_with('{'));
    }
}
