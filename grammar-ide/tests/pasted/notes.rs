//! What the user is told: notes, warnings and advice.

use expect_test::expect;
use grammar_ide::import::{import, import_with};
use grammar_ide::{Analysis, Budget, Code, Edit, Severity};

use crate::support::{grammar, language};

fn analyse(text: &str) -> Analysis {
    Analysis::new(text.to_owned())
}

#[test]
fn comments_labels_and_tests_stay_in_place() {
    let text = "Exercise 2\n; wraps\n1) S => aSb / A  -- grow it\n\n2) A => c* (the middle)\naccept: acb\n";
    let imported = import(text).unwrap();
    let notes = imported.warnings.iter().map(|note| format!("{}: {note}\n", note.line.unwrap()));
    expect![[r#"
        1: `Exercise 2` is no rule; such lines are kept as comments
        2: `;` is read as the start of a comment line
        3: `=>` is read as the arrow
        3: `1)` is read as the rule's label
        3: `--` is read as the start of a comment; for a terminal, declare `%terminals -`
        3: `/` is read as the bar between alternatives; for a terminal, declare `%terminals /`
        5: `(the middle)` is read as a remark; for terminals, declare `%terminals ( )`
        5: `*` is read as any number of what stands before it; for a terminal, declare `%terminals *`
        6: `accept: acb` is read as a test
        // Exercise 2
        // wraps

        %symbols words
        %start S

        (1) S -> a S b | A  // grow it

        (2) A   -> A_1  // (the middle)
            A_1 -> c A_1 | ε
        // accept: acb
    "#]].assert_eq(&(notes.collect::<String>() + &imported.text));
}

#[test]
fn each_note_leads_to_the_other_reading() {
    for (text, other) in [
        ("S => aU*\nU => b", "S -> a U '*'\nU -> b"),
        ("S => a/b", "S -> a '/' b"),
        ("S => a S | null", "S -> a S | null"),
        ("S => a [b] c", "S -> a '[' b ']' c"),
        ("S => a (1)", "S -> a '(' 1 ')'"),
        ("S => a;", "S -> a ';'"),
        ("S => a NUM | b", "S -> b"),
        ("A => a\nS => A b", "S -> a"),
        ("S => 0S0 | 1S1 | #", "S -> 0 S 0 | 1 S 1 | ε"),
    ] {
        let first = import(text).unwrap();
        let directives: Vec<String> = (first.warnings.iter())
            .filter_map(|note| {
                Some(note.text.split_once("declare `")?.1.strip_suffix('`')?.to_owned())
            })
            .collect();
        let other = language(&analyse(other));
        assert_ne!(language(&analyse(&first.text)), other, "{text}");
        assert_eq!(
            language(&analyse(&import_with(text, &directives).unwrap().text)),
            other,
            "{text}"
        );
        let with_lines = format!("{}\n{text}", directives.join("\n"));
        assert_eq!(language(&analyse(&import(&with_lines).unwrap().text)), other, "{text}");
    }
}

#[test]
fn a_warning_has_both_readings_as_fixes() {
    let mut messages = String::new();
    for text in [
        "T--->xTy\nT--->z",
        "`T → xTy`\n`T → z`",
        "T -> (x|y)T | z",
        "T -> x U* y\nU -> z",
        "T -> x T y -- wrap\nT -> z",
        "T -> T1K\nT1 -> xT1 | y\nyK -> yzz\nK -> z",
        "T -> xTy | null",
        "E -> E || x | x",
        "%kind cd\n%mode t\n%component P\nS -> (a|b) S | c",
    ] {
        let analysis = analyse(text);
        let warning = analysis
            .diagnostics()
            .iter()
            .find(|found| found.code == Code::DoubtfulReading)
            .unwrap();
        messages += &format!("{}\n\n", warning.message());
        let kept = analyse(&Edit::apply_all(text, &warning.fixes[0].edits));
        assert_eq!(grammar(&kept), grammar(&analysis), "{text}");
        assert!(
            kept.diagnostics().iter().all(|found| found.title != warning.title),
            "{}",
            kept.text()
        );
        let fixes = analysis.quick_fixes(warning.span, &Budget::default());
        assert_eq!(fixes[0].is_preferred(), !text.contains("%component"), "{text}");
    }
    expect![[r#"
        `--->` is read as part of the symbol `T-`, not as the arrow
        As it stands, the rule is `T- -> xTy`.
        If it was pasted from another notation, it means `T -> x T y`.
        If the rule is right as it is, declare `%nonterminals T-`.

        “`” is read as part of the symbol “`T”, not as a mark around the grammar's text
        As it stands, the rule is “`T -> xTy `”.
        If it was pasted from another notation, it means `T -> x T y`.
        If the rule is right as it is, declare “%terminals `” and “%nonterminals `T”.

        `(` is read as a terminal, not as the start of a group
        As it stands, the rule is `T -> ( x | y ) T | z`.
        If it was pasted from another notation, it means `T -> x T | y T | z`.
        If the rule is right as it is, declare `%terminals (`.

        `*` is read as a terminal, not as any number of what stands before it
        As it stands, the rule is `T -> x U * y`.
        If it was pasted from another notation, it means `T -> x T_1 y; T_1 -> U T_1 | ε`.
        If the rule is right as it is, declare `%terminals *`.

        `--` is read as the symbols `- -`, not as the start of a comment
        As it stands, the rule is `T -> x T y - - wrap`.
        If it was pasted from another notation, it means `T -> x T y`.
        If the rule is right as it is, declare `%terminals -`.

        `T1` is read as the symbols `T 1`, not as one name
        As it stands, the rule is `T 1 -> x T 1 | y`.
        If it was pasted from another notation, it means `T1 -> x T1 | y`.
        If the rule is right as it is, declare `%terminals 1` and `%nonterminals T`.

        `null` is read as the symbols `n u l l`, not as the empty word
        As it stands, the rule is `T -> x T y | n u l l`.
        If it was pasted from another notation, it means `T -> x T y | ε`.
        If the rule is right as it is, declare `%terminals n u l`.

        `||` is read as two bars with the empty word between them, not as a terminal
        As it stands, the rule is `E -> E | ε | x | x`.
        If it was pasted from another notation, it means `E -> E || x | x`.
        If the empty word is meant, write `| ε |`.

        `(` is read as a terminal, not as the start of a group
        As it stands, the rule is `S -> ( a | b ) S | c`.
        If it was pasted from another notation, it means `S -> a S | b S | c`.
        If the rule is right as it is, declare `%terminals (`.

    "#]]
    .assert_eq(&messages);
}

#[test]
fn clean_grammars_draw_no_warning_and_import_as_they_are() {
    for text in [
        "E -> E+T | T\nT -> T*F | T/F | F\nF -> (E) | a",
        "E -> E + T | E - T | T\nT -> T * F | F\nF -> ( E ) | - F | id | id ( L ) | id [ E ]\nL -> E , L | E",
        "S -> (S)S | [S]S | {S}S | ε",
        "S -> if E then S else S | while E do S | { L } | id := E\nL -> S ; L | S\nE -> id | id < id",
        "R -> R+R | RR | R* | (R) | a | b",
        "S -> SS+ | SS* | a",
        "S -> 0A1 | B\nA -> 0A1 | B\nB -> x#",
        "S -> $A$\n$A -> A$ | $a\nA$ -> a$",
        "S -> aSA | bSB | T\nTA -> Ta\nTB -> Tb\naA -> Aa\naB -> Ba\nbA -> Ab\nbB -> Bb\nT -> ε",
        "S -> 0SA | 1\nA -> 0\n1A -> 10",
        "Value -> true | false | null | [ Values ]\nValues -> Value | Value , Values",
        "Date -> D / D / D\nD -> 0 | 1",
        "Sentence -> the Noun Verb .\nNoun -> cat | dog\nVerb -> runs | is here",
        "<expr> ::= <expr> \"+\" <term> | <term>\n<term> ::= \"(\" <expr> \")\" | \"x\"",
        "%kind l-system\n%axiom F--F--F\nF -> F+F--F+F\n+ -> -\n- -> +",
        "%kind matrix\nS -> AB\nm1: [A -> aA, B -> bB]\n[A -> a, B -> b]",
        "1. S -> AB\n2. (A, B) -> (aA, bB) | (a, b)",
    ] {
        let analysis = analyse(text);
        assert_eq!(analysis.diagnostics(), [], "{text}");
        assert_eq!(
            language(&analyse(&import(text).unwrap().text)).map(|words| words
                .iter()
                .map(|word| word.concat())
                .filter(|word| word.len() < 8)
                .collect::<std::collections::BTreeSet<_>>()),
            language(&analysis).map(|words| words
                .iter()
                .map(|word| word.concat())
                .filter(|word| word.len() < 8)
                .collect()),
            "{text}"
        );
    }
}

#[test]
fn advice_leads_to_what_was_meant() {
    for (text, meant) in [
        ("Start symbol: K\nA -> a\nK -> A b", "%start K\nA -> a\nK -> A b"),
        ("Terminals: {a, b}\nS -> a", "%terminals a, b\nS -> a"),
        ("Productions:\nS -> a", "// Productions:\nS -> a"),
        ("G = (N, T, P, S)\nS -> a", "// G = (N, T, P, S)\nS -> a"),
        ("Exercise 3: a^n\nS -> a", "// Exercise 3: a^n\nS -> a"),
        (
            "CB -> BC\nS -> aSBC | aBC\nB -> b\nC -> c",
            "%start S\nCB -> BC\nS -> aSBC | aBC\nB -> b\nC -> c",
        ),
        ("S -> a\naccept: ab", "S -> a\n// accept: ab"),
        ("S -> a\n// acept: ab", "S -> a\n// accept: ab"),
        ("S -> a\n// rejcet: ab", "S -> a\n// reject: ab"),
        ("S -> a S | ╬╡\n// accept: ╬╡", "S -> a S | ε\n// accept: ε"),
        ("S -> a S | b // aâ†’b", "S -> a S | b // a→b"),
        ("S -> a S | \u{430}", "S -> a S | a"),
        ("F -> F+F", "%kind l-system\nF -> F+F"),
    ] {
        let analysis = analyse(text);
        let [found] = analysis.diagnostics() else {
            panic!("{text}: {:?}", analysis.diagnostics())
        };
        assert_eq!(Edit::apply_all(text, &found.fixes[0].edits), meant);
    }
    for text in ["S -> a // except: this", "// accent: grave\nS -> a", "S -> α S a | кот | так"]
    {
        assert_eq!(analyse(text).diagnostics(), [], "{text}");
    }
}

#[test]
fn a_new_file_gets_an_example_that_passes() {
    for text in ["", "\n", "// Sheet 4"] {
        let analysis = analyse(text);
        let [found] = analysis.diagnostics() else { panic!() };
        assert_eq!(found.severity(), Severity::Info);
        let started = analyse(&Edit::apply_all(text, &found.fixes[0].edits));
        assert!(started.diagnostics().is_empty() && started.text().starts_with(text));
        let passes = |test: &grammar_ide::Test| {
            !test.is_failed_by(&started.run(&test.word, None, &Budget::default()))
        };
        assert_eq!(started.tests().iter().filter(|test| passes(test)).count(), 2);
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let refusals = [
        "Dear reader,\nsee below.",
        "name: parser\nversion: 3",
        "S => AB\n(A, B) => (a, b, c)",
        "start: a b\nS => a",
        "%kind cd\n%component P\nS => a",
        "%kind context-free\nS => AB\nAB => BA",
        "ε => a",
    ];
    let refusal = |text| {
        let refusal = import(text).unwrap_err();
        format!("{:?}: {refusal}\n", refusal.line)
    };
    expect![[r#"
        None: this is neither a JFLAP file nor a YAML grammar, and no line of it is a rule: a left side, an arrow and a right side, as in `S -> a S b`
        Some(1): no line is a rule, since no left side is used on a right side; if this is a grammar, write `->` for its arrow
        Some(2): the left side has 2 parts, but `(a, b, c)` has 3
        Some(1): the start symbol, `a b`, is not one nonterminal; name one, as in `%start S`
        Some(1): `%kind cd` belongs to a grammar with components or tables, which only `.kgr` notation has; `kuroda check` says what to change
        None: the left side `A B` has 2 symbols, which a context-free grammar does not allow
        Some(1): a left side needs a symbol, and this one is empty
    "#]].assert_eq(&refusals.map(refusal).concat());
}
