//! Where diagnostics sit, and what their fixes do.

use grammar_ide::Edit;

use crate::support::{analyse, findings};

#[track_caller]
fn finds(text: &str, expected: &[&str]) {
    assert_eq!(findings(text), expected);
}

/// The texts that the fixes of the first diagnostic lead to.
#[track_caller]
fn fixes(text: &str, expected: &[&str]) {
    let analysis = analyse(text);
    let diagnostic = &analysis.diagnostics()[0];
    let fixed: Vec<String> =
        diagnostic.fixes.iter().map(|fix| Edit::apply_all(text, &fix.edits)).collect();
    assert_eq!(fixed, expected);
}

#[test]
fn a_broken_line_costs_that_line_alone() {
    finds(
        "%form chomsky\nS -> A B\nA => a\n| b\nB -> b b",
        &["syntax «=>»", "form-terminal «b b»"],
    );
    finds("S => A A\nA A -> a a", &["syntax «=>»"]);
    finds("S -> a \"b\nS -> a\nno arrow", &["syntax «\"b»", "syntax «no arrow»"]);
    finds("| a\nS -> a\n-> b", &["syntax «| a»", "syntax «-> b»"]);
}

#[test]
fn syntax_errors_offer_the_likely_fix() {
    fixes("S => a", &["S -> a"]);
    fixes("S: a | b", &["S -> a | b"]);
    fixes("p: S ⇒ a", &["p: S -> a"]);
    fixes("S -> a A; A -> b", &["S -> a A\nA -> b", "S -> a A; A '->' b"]);
    fixes("S -> aA A -> b", &["S -> aA\nA -> b", "S -> aA A '->' b"]);
    fixes("%kind l-system\nω: a b\na -> b", &["%kind l-system\n%axiom a b\na -> b"]);
    fixes("Start = S\nS -> a", &["%start S\nS -> a"]);
    fixes("start: a | b", &["start -> a | b"]);
}

#[test]
fn a_matrix_has_commas_between_its_rules() {
    let matrix = |line: &str| format!("%kind matrix\nS -> a\n{line}");
    for (line, arrow) in [
        ("[S -> a S; S -> b]", "->"),
        ("[S → a S; S → b]", "→"),
        ("[S --> a S S --> b]", "-->"),
        ("[S ::= a] [S ::= b]", "::="),
    ] {
        finds(&matrix(line), &[&format!("syntax «{arrow}»")]);
    }
    finds(&matrix("[S -> a '->' S - >, S -> b]"), &[]);
    fixes(&matrix("[S -> aS; S -> bS; S -> c]"), &[&matrix("[S -> aS, S -> bS, S -> c]")]);
    fixes(&matrix("m1 = [S -> aS, S -> b]"), &[&matrix("m1: [S -> aS, S -> b]")]);
}

#[test]
fn matrices_without_their_kind_draw_no_other_error() {
    finds(
        "[S -> AB]\n[A -> a, B -> b]",
        &["kind-matrix «[S -> AB]»", "kind-matrix «[A -> a, B -> b]»"],
    );
}

#[test]
fn a_glued_comment_is_never_guessed() {
    finds("S -> ab//x//y\nS -> a///z", &["doubtful-reading «//»", "doubtful-reading «//»"]);
    fixes("S -> ab//base", &["S -> ab //base", "%terminals /\nS -> ab//base"]);
}

#[test]
fn lookalikes_of_the_empty_word_are_hinted_at() {
    for name in ["^", "∊", "є", "Ɛ"] {
        let text = format!("S -> aSb | {name}");
        assert!(findings(&text).contains(&format!("empty-lookalike «{name}»")), "{text}");
        finds(&format!("%empty {name}\n{text}"), &[]);
    }
}

#[test]
fn a_hash_is_never_guessed() {
    finds("S -> aSb | ε # don't \"guess -> here", &["ambiguous-hash «#»"]);
    finds("S -> a#b\n# S -> b", &["ambiguous-hash «# S -> b»"]);
    finds("S -> a b\n# S -> b", &[]);
    finds("%terminals #\nS -> a # b", &[]);
    fixes("// top\nS -> a # b", &["// top\nS -> a // b", "// top\n%terminals #\nS -> a # b"]);
}

#[test]
fn glued_words() {
    finds("S -> a S b | ab", &["ambiguous-symbols «ab»"]);
    finds("S -> x S | 0Sy", &["ambiguous-symbols «0Sy»"]);
    finds("S -> S 1 | S1\nS1 -> if | 'xS'", &[]);
    finds("S -> a b | ab\nab -> c", &[]);
    finds("term -> lambda | x\nlambda -> y", &["ambiguous-symbols «lambda»"]);
    fixes("S -> aSb | S S", &["S -> a S b | S S", "%terminals aSb\nS -> aSb | S S"]);
}

#[test]
fn a_misplaced_empty_word() {
    finds("S -> a '' b | λόγος", &["misplaced-empty «''»"]);
    fixes("S -> aSb/ε", &["S -> aSb|ε", "S -> aSb/", "S -> aSb/\"ε\""]);
}

#[test]
fn the_start_symbol() {
    finds("", &["no-start «»"]);
    finds("(A, B) -> (a, b)", &["no-start «(A, B)»"]);
    finds("%start x\nS -> x", &["no-start «x»"]);
    finds("%start T\nS -> a", &["undefined-nonterminal «T»"]);
}

#[test]
fn each_undefined_nonterminal_is_named_once() {
    finds("S -> A B | A | B C\nB C -> b c", &["undefined-nonterminal «A»"]);
    assert!(analyse("S -> Missing x | x").diagnostics()[0].title.contains("`Missing`"));
}

#[test]
fn what_does_nothing_is_pointed_out_once() {
    finds("S -> a\nA -> b | c\nA -> d", &["unreachable-symbol «A»"]);
    finds("S -> a | A\nA -> b B\nB -> A", &["unproductive-symbol «A»"]);
    finds("S -> A B\nB A -> a a | b b\nA B -> a b", &["dead-rule «B A»"]);
    finds("S -> a | b | a", &["duplicate-rule «a»"]);
    finds("S -> a S | S S", &["empty-language «S»"]);
    finds("%kind l-system\n%table x\na -> a a\n%table y\na -> a a", &[]);
    // While a line cannot be read, it may be the one that uses `A`.
    finds("S -> a\nS => A\nA -> b", &["syntax «=>»"]);
}

#[test]
fn one_cause_gets_one_diagnostic() {
    finds("S -> aSBC | aBC", &["undefined-nonterminal «B»", "undefined-nonterminal «C»"]);
    finds("S -> aSBC | aBC\nCB -> BC\nbB -> bb\nbC -> bc", &["empty-language «S»"]);
    finds("S -> a\nB -> b\nA -> B C\nC -> c A", &["unreachable-symbol «A»"]);
    finds("S -> a | A\nA -> b B\nB -> b B", &["unproductive-symbol «B»"]);
    finds("S -> A B\nB A -> C C\nA B -> a b\nC -> c", &["dead-rule «B A»"]);
    finds("%kind cd\n%mode t\nS -> A\nA -> a", &["missing-directive «%kind cd»"]);
    finds(
        "%kind cd\n%mode t\nS -> A\nA -> B\n%component P\nB -> b",
        &["missing-directive «S -> A»"],
    );
    finds("%kind context-sensitive\n%form kuroda\nS -> S S | a | ε", &["kind-contracting «ε»"]);
    finds("%form kuroda\nS -> A A\nA -> a\na a -> A A | S S", &["form-left-side «a»"]);
    let message = |text| analyse(text).diagnostics()[0].message();
    expect_test::expect![[r#"
        the language is empty: no derivation from `S` ends in a word
        However `C` is rewritten, a nonterminal is left. An alternative with terminals only, such as `C -> a`, would let it finish.

        the language is empty: no derivation from `S` ends in a word
        `B A -> a b` on line 3 would rewrite `B`, but can never apply: no sentential form has `B` directly before `A`.

        `A` cannot be reached from the start symbol, so its rules never apply
        Use it on the right side of a rule that applies, or remove its rules.
        The same cause keeps the rules on lines 2 and 4 from applying.

        no sentential form that holds `B` leads to a word
        However `B` is rewritten, a nonterminal is left. An alternative with terminals only, such as `B -> a`, would let it finish.
        That also holds up `A`."#]].assert_eq(
        &[
            message("S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb"),
            message("S -> A B\nA -> a\nB A -> a b"),
            message("S -> a\nB -> b\nA -> B C\nC -> c A"),
            message("S -> a | A\nA -> b B\nB -> b B"),
        ]
        .join("\n\n"),
    );
}

#[test]
fn rules_outside_the_kind() {
    finds("%kind context-free\nS -> a\nS S -> a | b", &["kind-left-side «S S»"]);
    finds("%kind context-sensitive\nS -> a S | ε", &["kind-contracting «ε»"]);
    finds("%kind context-sensitive\nS -> a |", &[]);
    finds("%kind scattered\nS -> a\n(S, 'a') -> (a, a)", &["kind-left-side «'a'»"]);
    finds("%kind l-system\n%start a\na b -> a", &["kind-left-side «a b»"]);
    finds("%kind matrix\nS -> a\n[S -> a | b]", &["kind-matrix «[S»"]);
}

#[test]
fn directives() {
    fixes("%form kurada\nS -> a", &["%form kuroda\nS -> a"]);
    finds("%kind matrx\n%leftmost\nS -> a", &["invalid-directive «matrx»"]);
    finds("%start S\n%start T\nS -> a", &["invalid-directive «T»"]);
    finds("%terminals x\n%nonterminals x\nS -> x", &["invalid-directive «x»"]);
    finds("%terminals ||\nS -> a", &["invalid-directive «|»"]);
    finds("%kind cd\n%mode =0\n%component P\nS -> a", &["invalid-directive «=0»"]);
    finds(
        "%kind cd\n%mode t\n%lookahead 1\n%component P\nS -> a",
        &["misplaced-directive «%lookahead 1»"],
    );
    finds("%kind cd\n%mode t\nS -> b\n%component P\nS -> a", &["missing-directive «S -> b»"]);
}

#[test]
fn synchronisation_and_calls() {
    let multi = "%kind multigenerative\n%component G\np: S -> a\n%component H\nq: T -> b\n";
    finds(&format!("{multi}%sync (p, q)\n%sync (S, T)"), &[]);
    finds(&format!("{multi}%sync (S, S)"), &["invalid-sync «S»"]);
    finds(&format!("{multi}%sync (p, q, q)"), &["invalid-sync «(p, q, q)»"]);
    finds(
        &format!("{multi}%sync (p, q)\n// test: (a, b, b)\n// test: a"),
        &["invalid-test «(a, b, b)»", "invalid-test «a»"],
    );
    let controlled =
        |right| format!("%kind controlled\n%control\nS -> {right}\n%component Ab\nAb -> a");
    finds(&controlled("Ab{=@1}"), &["invalid-call «{=@1}»"]);
    finds(&controlled("Ab{<3}"), &["invalid-call «{<3}»"]);
    finds(&controlled("Ab Ac{t}"), &["unknown-component «Ac»"]);
}

#[test]
fn doubtful_text_is_pointed_out() {
    // The reader of pasted text takes this `+` for a terminal, and would not warn.
    finds("S ::= 'a' + 'b'", &["doubtful-reading «+»"]);
    finds("S ->\n| a", &["doubtful-reading «->»"]);
    finds("S -> a // accept: a", &["doubtful-reading «// accept: a»"]);
    finds("%kind scattered\nS -> (a)", &["doubtful-reading «(a)»"]);
    finds("S -> a S | a e\nS -> e", &[]);
    fixes("S -> aA;\nA -> b;", &["S -> aA\nA -> b", "%terminals ;\nS -> aA;\nA -> b;"]);
    fixes("𝑆 -> 𝑎𝑆 | 𝜀\n// accept: 𝑎", &["S -> aS | 𝜀\n// accept: a"]);
}
