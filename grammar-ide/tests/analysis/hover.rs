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
        Production `X Y -> X Z` has the shape `A B -> A C`.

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

        Production `S -> a S b` has the shape `A -> a A b`.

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

        **rejected** (no engine, 0.00 ms). `[x]` in `[x](y)` is no terminal of the grammar."#]],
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
