//! Hover text. `$0` marks the cursor.

use expect_test::{Expect, expect};
use grammar_ide::{Budget, Engine};

use crate::support::analyse;

#[track_caller]
fn shows(fixture: &str, expected: Expect) {
    let analysis = analyse(&fixture.replace("$0", ""));
    for test in analysis.tests() {
        let mut run = analysis.run(&test.word, Some(Engine::VersionedCyk), &Budget::default());
        run.elapsed = Default::default();
        analysis.remember(&test.word, run);
    }
    expected.assert_eq(&analysis.hover(fixture.find("$0").unwrap()).unwrap().markdown);
}

#[test]
fn production() {
    shows(
        "S -> X Y\nX Y -$0> X Z\nX -> x\nZ -> z\n// accept: xz\n// reject: x",
        expect![[r#"
            `X Y -> X Z` is a context-sensitive rule (type 1): it rewrites `Y` after `X`.

            It fits `kuroda`, `kuroda-unit`, `penttonen` and `penttonen-unit`.

            Used in the derivation of `xz`."#]],
    );
}

#[test]
fn symbol() {
    shows(
        "S -> a $0S b | ε",
        expect![[r#"
            `S` is a nonterminal, and the start symbol. It is rewritten by 2 rules:

            ```text
            S -> a S b
            S -> ε
            ```

            ---

            `S -> a S b` is a context-free rule (type 2).

            It fits no normal form.

            No test's derivation uses it so far."#]],
    );
}

#[test]
fn accepted_test() {
    shows(
        "S -> a S b | ε\n// accept: a$0b",
        expect![[r#"
        Read as 2 symbols: `a b`

        **accepted** (versioned-cyk, 0.00 ms). Derived in 2 steps.

        ```text
          S
        ⇒ a S b   S -> a S b
        ⇒ a b     S -> ε
        ```"#]],
    );
}

#[test]
fn markup_stays_text() {
    shows(
        "S -> '<img>' '```'\n// test: $0<img> [x](y)",
        expect![[r#"
            It does not split into terminals.

            **rejected** (no engine, 0.00 ms). `[x]` in `[x](y)` is not a terminal of your grammar."#]],
    );
    shows(
        "S -> '<img>' '```'\n// test: $0<img> ```",
        expect![[r#"
        Read as 2 symbols: ```` <img> ``` ````

        **accepted** (versioned-cyk, 0.00 ms). Derived in 1 step.

        ````text
          S
        ⇒ <img> ```   S -> <img> ```
        ````"#]],
    );
}

/// The first paragraph of the hover.
fn lead(fixture: &str) -> String {
    let hover = analyse(&fixture.replace("$0", "")).hover(fixture.find("$0").unwrap()).unwrap();
    hover.markdown.lines().next().unwrap().to_owned()
}

#[test]
fn a_rule_has_its_chomsky_type() {
    let leads = [
        "S -$0> a S",
        "S -$0> S a",
        "S -$0> a S b",
        "S -$0> ε",
        "S -> C B\nC B -$0> B C",
        "S -> a B c\na B c -$0> a b b c",
        "S -> B a\nB a -$0> B c a",
        "S -> A B\nA B -$0> a",
        "S -> A B\n(A, B) -$0> (a, b)",
        "%kind matrix\nS -> A B\n[A -$0> a, B -> b]",
        "%kind l-system\n%axiom a a\na < a -$0> b",
    ];
    expect![[r#"
        `S -> a S` is a right-linear rule (type 3).
        `S -> S a` is a left-linear rule (type 3).
        `S -> a S b` is a context-free rule (type 2).
        `S -> ε` is an erasing context-free rule (type 2).
        `C B -> B C` is a noncontracting rule (type 1): it never makes the sentential form shorter.
        `a B c -> a b b c` is a context-sensitive rule (type 1): it rewrites `B` after `a` and before `c`.
        `B a -> B c a` is a context-sensitive rule (type 1): it rewrites `B` before `a`.
        `A B -> a` is an unrestricted rule (type 0): it makes the sentential form shorter.
        `(A, B) -> (a, b)` is a scattered rule of 2 context-free parts (type 2), which apply at once, in this order from left to right.
        `[A -> a, B -> b]` is a matrix of 2 context-free rules (type 2), which apply one after another.
        `a < a -> b` is a rule with context (IL). L-systems rewrite all symbols at once, and so have no Chomsky type."#]].assert_eq(&leads.map(lead).join("\n"));
}

#[test]
fn a_context_is_not_said_to_be_rewritten() {
    let leads = [
        "S -> a B\n$0a B -> a b",
        "S -> A B\n$0A B -> A b\nA -> a",
        "S -> A B\nA $0B -> A b\nA -> a",
        "S -> C B\n$0C B -> B C",
        "%kind l-system\n%axiom c a\n$0c < a -> b",
    ];
    expect![[r#"
        `a` is a terminal. It is the context of 1 rule. No rule rewrites it. It is written by 2 rules:
        `A` is a nonterminal. It is the context of 1 rule. It is rewritten by 1 rule:
        `B` is a nonterminal. It is rewritten by 1 rule:
        `C` is a nonterminal. It is rewritten by 1 rule:
        `c` is a symbol of the L-system. It is the context of 1 rule. No rule rewrites or writes it."#]].assert_eq(&leads.map(lead).join("\n"));
}
