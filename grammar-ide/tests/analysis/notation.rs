//! How text is read as rules and symbols.

use grammar_ide::Kind;

use crate::support::{analyse, findings, rules};

#[track_caller]
fn reads(text: &str, expected: &str) {
    let analysis = analyse(text);
    assert!(analysis.is_runnable(), "{:?}", findings(text));
    assert_eq!(rules(&analysis).join("; "), expected);
}

fn nonterminals(text: &str) -> String {
    let analysis = analyse(text);
    let model = analysis.model();
    let symbols = model.grammar.symbols().filter(|&symbol| model.grammar.is_nonterminal(symbol));
    symbols.map(|symbol| model.names.name(symbol)).collect::<Vec<_>>().join(" ")
}

#[test]
fn letters() {
    reads("S→aSb|λ", "S -> a S b; S -> ε");
    reads("S -> aS'A₁B_1X_{ab}c", "S -> a S' A₁ B_1 X_{ab} c");
    reads("S -> 0S1 | A1\nA -> 1", "S -> 0 S 1; S -> A 1; A -> 1");
    reads("S0 -> AX1\nX1 -> S0B1", "S0 -> A X1; X1 -> S0 B 1");
    reads("S -> X12b\nX12 -> a", "S -> X12 b; X12 -> a");
    reads("S -> A1\nA1 -> 1A\nAB -> BA", "S -> A 1; A 1 -> 1 A; A B -> B A");
    reads("S -> A_10\nA_1 -> a", "S -> A_1 0; A_1 -> a");
    reads("%terminals id\nS -> (S)|id+S", "S -> ( S ); S -> id + S");
    reads("%symbols letters\nS -> aSb | S S", "S -> a S b; S -> S S");
    reads("S -> a//b // note", "S -> a / / b");
}

#[test]
fn words() {
    reads("E -> T E'\nT -> (E) | id", "E -> T E'; T -> ( E ); T -> id");
    reads("s -> noun-phrase x-y\nnoun-phrase -> n", "s -> noun-phrase x - y; noun-phrase -> n");
    reads("*S -> *T a *T\n*T -> ε", "*S -> *T a *T; *T -> ε");
    reads("%terminals := if\nStmt -> x:=y | iffy", "Stmt -> x := y; Stmt -> iffy");
    reads("%terminals a, b\nS -> aSb | S S", "S -> a S b; S -> S S");
    reads("%symbols words\nS -> ab | a | b", "S -> ab; S -> a; S -> b");
    reads("S -> X_{ab} c", "S -> X_{ab} c");
}

#[test]
fn symbols_that_are_always_one() {
    reads("<a b> ::= <a  b> \"|\" “x y” | '->'", "<a b> -> <a b> | 'x y'; <a b> -> ->");
    reads("S -> [q,Z,p]\n[q, Z, p] -> a[q,Z,p]", "S -> [q,Z,p]; [q,Z,p] -> a [q,Z,p]");
    reads("S -> [a,b]|[S]", "S -> [ a , b ]; S -> [ S ]");
    reads("dog -> 'dog' dog", "dog -> 'dog' dog");
    reads("%terminals < >\nS -> <S>S|ε", "S -> < S > S; S -> ε");
    reads("%start list\n<item> ::= x\n<list> ::= <item>", "<item> -> x; <list> -> <item>");
}

#[test]
fn roles() {
    assert_eq!(nonterminals("s -> np 'Bob' Verb x\nnp -> y"), "s np Verb");
    assert_eq!(nonterminals("%terminals X\n%nonterminals y\nS -> X y"), "S y");
    assert_eq!(nonterminals("%kind extended-l-system\nS -> a\na -> S"), "S");
    assert_eq!(nonterminals("%kind l-system\nF -> F+G"), "");
    let scoped =
        "%kind multigenerative\n%component G\nS -> x\nx -> y\n%component H\nS -> x\n%sync (S, S)";
    assert_eq!(nonterminals(scoped), "S x S");
}

#[test]
fn every_spelling_of_the_empty_word() {
    for spelling in
        ["ε", "ϵ", "ɛ", "λ", "𝜀", "𝜖", "𝜆", "eps", "epsilon", "lambda", "''", "\"\"", "“”", ""]
    {
        reads(&format!("S -> aS | {spelling}"), "S -> a S; S -> ε");
    }
    reads("%empty nil\nS -> aS | nil", "S -> a S; S -> ε");
    reads("%terminals λ\nS -> λ | 'ε'", "S -> 'λ'; S -> 'ε'");
}

#[test]
fn unicode_is_normalised() {
    reads("S\u{a0}->\u{2003}e\u{301} É\nE\u{301} -> é", "S -> é É; É -> é");
    reads("\u{feff}S -> a\u{200b}Sb | \u{200b}ε", "S -> a S b; S -> ε");
    reads("S -> S’a\nS′ -> b", "S -> S' a; S' -> b");
    reads("S -> a\r| b\r\n\n// note\n  ∣ c", "S -> a; S -> b; S -> c");
}

#[test]
fn labels() {
    let analysis = analyse("p1: S -> a\n2. S -> b\n3) S -> c\n(4) S -> d\nq:S->e\nS::=f");
    let labels: Vec<_> =
        analysis.model().sources.iter().map(|source| source.label.as_deref()).collect();
    assert_eq!(labels, [Some("p1"), Some("2"), Some("3"), Some("4"), Some("q"), None]);
}

#[test]
fn the_shapes_of_each_kind() {
    reads(
        "(S) -> (AB)\n(A, B) -> (aA, ) | ((a), b)",
        "S -> A B; (A, B) -> (a A, ε); (A, B) -> (( a ), b)",
    );
    reads("%kind matrix\nS -> AB\n[A -> aA, B -> ε]", "S -> A B; [A -> a A, B -> ε]");
    reads("S -> [A\n[A -> a]", "S -> [ A; [ A -> a ]");
    reads("%kind l-system\n%axiom ab\nab<X>c -> Y<\nb > a -> b", "a b < X > c -> Y <; b > a -> b");
    reads("%kind l-system\n%boundary #\n'#' < a -> b", "# < a -> b");
    reads(
        "%kind controlled\n%control\nS -> A A{<= @1} S\n%component A\nA -> a",
        "S -> A{t} A{<=@1} S; A -> a",
    );
}

#[test]
fn the_kind_is_inferred() {
    for (text, kind) in [
        ("S -> a S | ε", Kind::ContextFree),
        ("S -> A B | ε\nA B -> B A", Kind::ContextSensitive),
        ("S -> A S | ε\nA S -> S A", Kind::Unrestricted),
        ("S -> A B\n(A, B) -> (a, b)", Kind::Scattered),
        ("%FORM Kuroda\nS -> a", Kind::ContextSensitive),
        ("%form ep0l\nS -> a", Kind::ExtendedLSystem),
    ] {
        assert_eq!(analyse(text).model().kind, kind, "{text}");
    }
}

#[test]
fn notation_that_means_something_else_here_is_doubted() {
    for (text, doubted) in [
        ("S0 -> S | ε\nS -> 0S0 | 1S1 | 00", "S0"),
        ("S -> aSb | \\epsilon", "\\epsilon"),
        ("D -> 0 | 1 | ... | 9", "..."),
        ("S -> a^2Sb | ab", "^"),
        ("S -> a²Sb | ab", "²"),
        ("sum ::= 'a' { '+' 'a' }", "{"),
        ("S -> a\n// accepts: a", "// accepts: a"),
        ("S -> a\n# Rejected : a a", "# Rejected : a a"),
        ("S -> a\n// accept aa", "// accept aa"),
        ("S -> aSb | ε\n// reject: aab, ab", "aab, ab"),
        ("S -> aSb | ε\n// reject: a^n b^n", "a^n b^n"),
        ("S -> aSb | ε\n// reject: aⁿbⁿ", "aⁿbⁿ"),
        ("S -> aSb | ε\n// reject: \"aabb\"", "\"aabb\""),
        ("S -> aSb | ε\n// reject: 'a b'", "'a b'"),
        ("S -> aSb | ε\n// reject: ab//why", "ab//why"),
        ("S -> a S | bb", "bb"),
        ("S -> a S b | cd", "cd"),
        ("S -> 0 S | 11", "11"),
    ] {
        assert_eq!(findings(text), [format!("doubtful-reading «{doubted}»")]);
    }
}

#[test]
fn plain_notation_is_not_doubted() {
    for text in [
        "S0 -> S | ε\nS -> 0S1 | 01",
        "%nonterminals A1\nS -> A1A\nA1 -> 0\nA -> 1",
        "%symbols letters\nS0 -> S | ε\nS -> 0S 0 | 00",
        "E -> E^E | 2",
        "E -> E + E | id",
        "S -> a S | 'bb'",
        "Answer -> yes | no",
        "S -> aSb | ε\n// reject: abc\n// reject: 'c'\n// reject: a^b\n// reject: (a)",
        "<sum> ::= <sum> + a | a",
        "S -> a , a\n// accept: a, a",
        "S -> a\n// Accepts the word a.\n// Rejected:\n// accept only one word",
    ] {
        assert_eq!(findings(text), [""; 0], "{text}");
    }
}

#[test]
fn a_matrix_in_parentheses_is_shown_its_brackets() {
    let analysis = analyse("%kind matrix\nS -> a\nm1: (S -> a S, S -> a)");
    assert!(analysis.diagnostics()[0].message().contains("square brackets"));
}
