//! What is said of a statement that cannot be read.

use expect_test::expect;
use grammar_ide::{Code, VerdictKind};

use crate::support::{ample, analyse};

fn with_rules(statement: &str) -> String {
    format!("%language {statement}\nS -> a S b | ε\n// accept: aabb\n")
}

#[test]
fn each_error_names_its_cause_and_place() {
    let statements = [
        "",
        "{ a^n d^n | n >= 1 }",
        "{ w w^R }",
        "{ w ∈ {a,b,d}* | w = w^R }",
        "{ w | w = w^R }",
        "{ a^n S }",
        "{ a^n b^n | m >= 1 }",
        "{ a^i b^j | i < k }",
        "{ a^n b^n | n >= }",
        "{ a^n b^n | n >= 1",
        "{ a^n b^n | n }",
        "{ a^n b^n | n is nice }",
        "{ a^n b^m | n >= 1 so m = 2 }",
        "{ a^n b^m | n >= 1, m }",
        "{ a^n b^m | n = 1, 2, m >= 0 }",
        "{ a^n b^n }^c",
        "{ a^n b^N | n >= 1 }",
        "{ w w^{-1} | w ∈ {a,b}* }",
        "a\u{14}",
        "{ a^ }",
        "{ a^n n }",
        "{ a^w | w ∈ {a,b}* }",
        "{ w ∈ {a,b}* | w > 2 }",
        "{ w ∈ {a,b}* | #d(w) = 1 }",
        "{ w ∈ {a,b}* | a = b }",
        "{ a ∈ {a,b}* }",
        "{ ab, aabb, ... }",
        "{ a^i b^j | i + j mod 2 = 0 }",
        "{ a^n b^(n/2) }",
        "a^(9^9^9)",
        "a^99999999999999999999999",
        r"\{ a^n \overline{b} \}",
        "{ a^n 'b }",
        "(a|b* a",
        "a* \\ a^n, n is even",
        "{ w ∈ {a,b}* | w has as many as as bs }",
        "a*\n%language b*",
    ];
    let mut report = String::new();
    for statement in statements {
        let file = analyse(&with_rules(statement));
        let [error] = file.diagnostics() else { panic!("{statement}: {:?}", file.diagnostics()) };
        assert_eq!(error.code, Code::InvalidLanguage);
        assert_eq!(file.run("aabb", None, &ample()).verdict(), VerdictKind::Accepted);
        let place = error.span.of(file.text());
        report +=
            &format!("{statement:?} at {place:?}\n  {}\n", error.message().replace('\n', "\n  "));
    }
    expect![[r#"
        "" at "%language"
          `%language` takes a set of words
          For example: `%language { a^n b^n | n >= 1 }`.
        "{ a^n d^n | n >= 1 }" at "d"
          `d` is neither a terminal of the grammar nor a variable with a set of words to range over
          If it is a letter, no rule has it yet; declare it as a terminal to see a word that the grammar misses. If it stands for a word, say from which set, as in `d ∈ {a,b}*`.
        "{ w w^R }" at "w"
          `w` is neither a terminal of the grammar nor a variable with a set of words to range over
          If it is a letter, no rule has it yet; declare it as a terminal to see a word that the grammar misses. If it stands for a word, say from which set, as in `w ∈ {a,b}*`.
        "{ w ∈ {a,b,d}* | w = w^R }" at "d"
          `d` is neither a terminal of the grammar nor a variable with a set of words to range over
          If it is a letter, no rule has it yet; declare it as a terminal to see a word that the grammar misses. If it stands for a word, say from which set, as in `d ∈ {a,b}*`.
        "{ w | w = w^R }" at "w"
          `w` is neither a terminal of the grammar nor a variable with a set of words to range over
          If it is a letter, no rule has it yet; declare it as a terminal to see a word that the grammar misses. If it stands for a word, say from which set, as in `w ∈ {a,b}*`.
        "{ a^n S }" at "S"
          `S` is a nonterminal of the grammar, not a terminal
          A statement speaks of the finished words, which have terminals only.
        "{ a^n b^n | m >= 1 }" at "m"
          `m` appears only in the conditions, and no equation ties it to the words
          Did you mean another name? A new number needs an equation, as `k` has in `n = 2k`.
        "{ a^i b^j | i < k }" at "k"
          `k` appears only in the conditions, and no equation ties it to the words
          Did you mean another name? A new number needs an equation, as `k` has in `n = 2k`.
        "{ a^n b^n | n >= }" at "}"
          expected a number here, but found `}`
        "{ a^n b^n | n >= 1" at "{ a^n b^n | n >= 1"
          `}` is missing at the end
        "{ a^n b^n | n }" at "}"
          expected a comparison, `even`, `odd` or `prime` here, but found `}`
          Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.
        "{ a^n b^n | n is nice }" at "nice"
          expected a comparison, `even`, `odd` or `prime` here, but found `nice`
          Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.
        "{ a^n b^m | n >= 1 so m = 2 }" at "so"
          expected `}` here, but found `so`
        "{ a^n b^m | n >= 1, m }" at "}"
          expected a comparison, `even`, `odd` or `prime` here, but found `}`
          Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.
        "{ a^n b^m | n = 1, 2, m >= 0 }" at "2, m"
          a number stands alone among the conditions
          For a choice of values, write `n ∈ {1, 2}`.
        "{ a^n b^n }^c" at "^"
          `^c` could be a complement or a power
          Write a complement as `Σ* \ L`, and a power with another letter.
        "{ a^n b^N | n >= 1 }" at "N"
          `N` appears only once, so it could be any number
          Did you mean `n`? If not, give it another letter.
        "{ w w^{-1} | w ∈ {a,b}* }" at "{-1}"
          an exponent cannot be negative
          A word backwards is `w^R`.
        "a\u{14}" at "\u{14}"
          here is the control character U+0014
        "{ a^ }" at "}"
          expected a number here, but found `}`
          A power is written `a^n`, `a^3` or `a^{2n+1}`.
        "{ a^n n }" at "n"
          `n` is a number, not a word
          A number counts repetitions, as in `a^n`.
        "{ a^w | w ∈ {a,b}* }" at "a"
          a name in an exponent is a number, so it cannot be in a set of words
          For the length of a word `w`, write `|w|`, as in `a^|w|`.
        "{ w ∈ {a,b}* | w > 2 }" at "w"
          words cannot be compared with `<` or `>`
          Compare their lengths, as in `|u| < |v|` or `|w| > 2`.
        "{ w ∈ {a,b}* | #d(w) = 1 }" at "d"
          the grammar has no terminal `d`
          The number of `a`s in `w` is `#a(w)` or `|w|_a`.
        "{ w ∈ {a,b}* | a = b }" at "a"
          expected a condition here, but found `a`
          Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.
        "{ a ∈ {a,b}* }" at "a"
          `a` is a terminal of the grammar, so it cannot be a variable
          Give the variable another name.
        "{ ab, aabb, ... }" at "."
          dots cannot stand for the rest of a language
          Give the rule that the words follow, as in `{ a^n b^n | n >= 1 }`.
        "{ a^i b^j | i + j mod 2 = 0 }" at "i + j mod"
          this `mod` could apply to the sum, or to its last term
          Say which with parentheses, as in `(i + j) mod 2`.
        "{ a^n b^(n/2) }" at "/"
          `%language` does not allow division
          Multiply the other side: for `i = n/2` write `2i = n`.
        "a^(9^9^9)" at "9^9^9"
          this number is too large, or has no value
          A statement's numbers are whole, and go up to 10^18.
        "a^99999999999999999999999" at "99999999999999999999999"
          this number is too large, or has no value
          A statement's numbers are whole, and go up to 10^18.
        "\\{ a^n \\overline{b} \\}" at "\\overline"
          `\overline` is not a LaTeX command that `%language` understands
        "{ a^n 'b }" at "'"
          this quote is never closed
        "(a|b* a" at "(a|b* a"
          `)` is missing at the end
        "a* \\ a^n, n is even" at "n"
          `n` is used both inside and outside the set that is subtracted
          Give that set braces and conditions of its own, as in `a* \ { a^n | n is prime }`.
        "{ w ∈ {a,b}* | w has as many as as bs }" at "has"
          expected `∈`, `=` or `≠` here, but found `has`
          Conditions look like `n >= 1`, `i = j or j = k`, `n is even`, `w ∈ {a,b}*` and `#a(w) = #b(w)`.
        "a*\n%language b*" at "%language b*"
          the file states its language twice
          Keep one `%language`. Sets can be joined with `∪`, `∩` and `\`.
    "#]].assert_eq(&report);
}

#[test]
fn a_huge_statement_is_refused_at_once() {
    let nested =
        |open: &str, inside: &str, close: &str| open.repeat(300) + inside + &close.repeat(300);
    let statements = [
        nested("(", "a", ")"),
        nested("{", "a", "}"),
        format!("{{ a^n | {} }}", nested("(", "n > 1", ")")),
        format!("{{ a^n | {} }}", "(".repeat(30) + "n > "),
        format!("a{}", "*".repeat(3000)),
        "a ".repeat(20_000),
        (1..300).map(|factor| format!("a^({factor}n) ")).collect(),
        nested("{ u v | u, v ∈ ", "a", "}"),
    ];
    for statement in statements {
        let file = analyse(&with_rules(&statement));
        assert!(
            file.diagnostics().iter().any(|it| it.code == Code::InvalidLanguage),
            "{statement}"
        );
    }
}

#[test]
fn tuples_have_no_statement() {
    let text = "%language a*\n%kind multigenerative\n%component G\nS -> a\n%component H\nS -> b\n%sync (S, S)";
    assert!(analyse(text).diagnostics()[0].title.contains("tuples"));
    assert!(analyse(&format!("%mode first\n{text}")).diagnostics().is_empty());
}

#[test]
fn no_letter_is_missed_while_the_rules_are_absent_or_unreadable() {
    for (rules, code) in [("", Code::NoStart), ("S -> x\nS => aSb", Code::Syntax)] {
        let file = analyse(&format!("%language {{ a^n b^n | n >= 1 }}\n{rules}"));
        assert_eq!(Vec::from_iter(file.diagnostics().iter().map(|found| found.code)), [code]);
    }
}
