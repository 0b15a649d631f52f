//! `kuroda import`, on the files in `tests/data/import`.

use std::fs;

use crate::support::{Finished, Folder, project_root};

fn import(source: &str) -> Finished {
    let folder = Folder::with(&[("in", source)]);
    folder.run(&["import", "in"])
}

fn fixture(name: &str) -> Finished {
    import(&fs::read_to_string(project_root().join("tests/data/import").join(name)).unwrap())
}

fn jflap_grammar(rules: &[(&str, &str)]) -> String {
    let row = |(left, right): &(&str, &str)| {
        format!("<production><left>{left}</left><right>{right}</right></production>\n")
    };
    format!(
        "<structure><type>grammar</type>\n{}</structure>",
        rules.iter().map(row).collect::<String>()
    )
}

fn yaml(gtype: &str, production: &str) -> String {
    format!(
        "gtype: {gtype}\ngrammar:\n  nonterminals: [S, A]\n  terminals: [a]\n  start: S\n  \
         productions:\n    - {production}\n"
    )
}

/// The result passes `check` and `fmt --check`, and gives these verdicts.
#[track_caller]
fn assert_language(imported: &Finished, accepted: &[&str], rejected: &[&str]) {
    assert_eq!(imported.status, 0, "{imported:?}");
    let accepts = accepted.iter().map(|word| format!("// accept: {word}\n"));
    let tests: String =
        accepts.chain(rejected.iter().map(|w| format!("// reject: {w}\n"))).collect();
    let folder = Folder::with(&[
        ("a.kgr", &imported.stdout),
        ("b.kgr", &(imported.stdout.clone() + &tests)),
    ]);
    for arguments in [&["check", "a.kgr"][..], &["fmt", "--check", "a.kgr"], &["test", "b.kgr"]] {
        let finished = folder.run(arguments);
        assert_eq!(finished.status, 0, "{}{finished:?}", imported.stdout);
    }
}

#[track_caller]
fn assert_warnings(imported: &Finished, expected: &[&str]) {
    let warnings: Vec<&str> = imported.stderr.lines().collect();
    assert_eq!(warnings.len(), expected.len(), "{warnings:#?}");
    for (warning, piece) in warnings.iter().zip(expected) {
        assert!(warning.starts_with("warning: in") && warning.contains(piece), "{warning}");
    }
}

#[track_caller]
fn assert_refused(source: &str, piece: &str) {
    let refused = import(source);
    assert_eq!((refused.status, &*refused.stdout), (2, ""), "{refused:?}");
    assert!(refused.stderr.contains(piece), "{}", refused.stderr);
}

#[test]
fn jflap_terminals_that_look_like_notation_stay_terminals() {
    let imported = fixture("balanced-7.jff");
    assert_eq!(
        imported.stdout,
        "%symbols words\n%start B\n\nB -> '<' B '>' B | ε | '#' B '|' | 'λ' | \"'\" S '\"'\nS -> s\n"
    );
    assert_warnings(&imported, &[":9: `|` is a terminal", ":10: a typed `λ` is a terminal"]);
    assert_language(&imported, &["ε", "<>", "<#λ|>", "λ", "' s \""], &["λλ", "s", "<"]);
}

#[test]
fn a_space_in_a_jflap_side_is_a_terminal() {
    let imported = import(&jflap_grammar(&[("S", "a b"), ("", "c"), ("S", "a b")]));
    assert_warnings(
        &imported,
        &[":2: a space is a terminal", ":3: the production with an empty left", ":4: a repeated"],
    );
    assert_language(&imported, &["a ' ' b"], &["a b"]);
}

#[test]
fn a_small_letter_on_a_jflap_left_side_stays_a_terminal() {
    let imported = fixture("copies-4.jff");
    assert_warnings(&imported, &[]);
    assert_language(&imported, &["xyz", "xxyyzz", "xxyyz1"], &["xyzz", "xxyzyz"]);
}

#[test]
fn a_doubtful_jflap_start_symbol_is_reported() {
    let imported = import(&jflap_grammar(&[("AB", "ba"), ("A", "a"), ("S", "AB")]));
    assert_warnings(&imported, &["so `S` is taken"]);
    assert_language(&imported, &["ba"], &["a"]);
    assert_refused(&jflap_grammar(&[("AB", "a")]), "in:2: there is no start symbol");
}

#[test]
fn jflap_8_sides_are_split_by_the_alphabets() {
    let imported = fixture("lists-8.jff");
    assert_warnings(&imported, &["no rule uses them: `spare`"]);
    assert_language(&imported, &["NIL", "id,(id,NIL)"], &["LIST", "(NIL", "NIL,id"]);

    // Taking the longest symbol first would leave `d` over.
    let overlapping = |terminals: &str| {
        let symbols: String =
            terminals.split(' ').map(|t| format!("<symbol>{t}</symbol>")).collect();
        import(&format!(
            r#"<structure type="grammar"><structure type="terminal_alph">{symbols}</structure>
            <structure type="variable_alph"><symbol>S</symbol></structure>
            <structure type="start_var"><value>S</value></structure>
            <production><lhs>S</lhs><rhs>abcd</rhs></production></structure>"#
        ))
    };
    assert!(overlapping("abc ab cd").stdout.ends_with("S -> ab cd\n"));
    assert!(overlapping("a b ab cd").stderr.contains("several ways, and is read as `ab cd`"));
}

#[test]
fn jflap_l_systems_keep_their_contexts_and_choices() {
    let imported = fixture("signal-7.jff");
    assert!(imported.stdout.starts_with("// Drawing parameter angle = 30\n"));
    assert_warnings(&imported, &[":8: the rule for `o o` is left out", ":9: drawing parameters"]);
    assert_language(
        &imported,
        &[">oo#", "o>o#", "oo>#", "oo#", "o o color=red [F] #"],
        &[">>o#", "ooo#"],
    );
    assert_language(&fixture("algae-8.jff"), &["bud +", "g bud +", "g g bud -"], &["g bud -"]);
}

#[test]
fn reading_commands_take_jflap_and_yaml_files_and_change_nothing() {
    let jflap = format!("<?xml version=\"1.0\"?><!--JFLAP-->{}", jflap_grammar(&[("S", "a")]));
    for text in [jflap, jflap_grammar(&[("S", "a")]), yaml("cs", "{lhs: [S], rhs: [a]}")] {
        let folder = Folder::with(&[("other", &text), ("own.kgr", "S -> a\n")]);
        for (command, answer) in [
            ("check other", "0 errors"),
            ("test other", "0 failed"),
            ("parse other a", "accepted"),
            ("words other --max-length 1", "a\n"),
            ("compare own.kgr other --max-length 1", "same"),
            ("ambiguity other --max-length 1", "two trees"),
            ("convert other --to chomsky", "S -> a\n"),
        ] {
            let run = folder.run(&command.split(' ').collect::<Vec<_>>());
            assert!(run.status == 0 && run.stdout.contains(answer), "{command}: {run:?}");
        }
        let formatted = folder.run(&["fmt", "other"]);
        assert!(formatted.status == 2 && formatted.stderr.contains("`kuroda import`"));
        assert_eq!(folder.read("other"), text);
    }
    let half_typed = Folder::with(&[("bnf", "<structure> ::= a\n<item>\n")]);
    assert_eq!(half_typed.run(&["check", "bnf"]).status, 1);
}

#[test]
fn other_jflap_files_are_named() {
    assert_refused("<structure><type>fa</type></structure>", "holds a finite automaton");
    assert_refused("<structure><type>turing</type></structure>", "holds a Turing machine");
    assert_refused(
        r#"<structure type="editor_panel"><structure type="pda"/></structure>"#,
        "holds a pushdown automaton",
    );
    assert_refused("<?xml version=\"1.0\"?>\n<svg/>", "in:2: this is XML, but no JFLAP file");
    assert_refused("\n<structure>\n<type></left>", "in:3: the XML is broken");
}

#[test]
fn each_yaml_type_keeps_its_language() {
    let imported = fixture("cs.yaml");
    assert_warnings(&imported, &["`x y` is now `N1`"]);
    assert_language(&imported, &["01", "10", "1100"], &["0", "011"]);
    assert_language(&fixture("sc.yaml"), &[",", "((,XX"], &["(,XX", "(,"]);
    let imported = fixture("eol.yaml");
    assert_warnings(&imported, &["%unmatched block", ":2: `delimiter` is left out"]);
    assert_language(&imported, &["no", "no^9"], &["no^5"]);
    assert_language(
        &fixture("epil.yaml"),
        &["first next", "first next^3"],
        &["next next", "first first"],
    );
    let imported = fixture("mg.yaml");
    assert_warnings(&imported, &["`string_delim`", ":19: control sequences with `Idle`", "`Idle`"]);
    assert_language(&imported, &["(x, S S)", "(x x, S^4)"], &["(x x, S S)"]);
}

#[test]
fn pasted_spaces_change_no_import() {
    for clean in [yaml("cs", "{lhs: [S], rhs: [a]}"), jflap_grammar(&[("S", "a")])] {
        let pasted = clean.replace(' ', "\u{a0}").replace('\n', "\n\u{200b}");
        assert_language(&import(&pasted), &["a"], &["a a"]);
    }
}

#[test]
fn yaml_faults_are_placed() {
    assert_refused(&yaml("cs", "{lhs: [S], rhs: [b]}"), "in:7: `b` is in neither");
    assert_refused(&yaml("cs", "{lhs: [S]}"), "in:7: the key `rhs` is missing");
    assert_refused(
        &yaml("cs", "{lhs: [S], rhs: [a], rhs: []}"),
        "in:7: the key `rhs` is given twice",
    );
    assert_refused(&yaml("eol", "{lhs: [S], rhs: [a], lenv: [a]}"), "`lenv` needs `gtype: epil`");
    assert_refused(&yaml("sc", "{lhs: [S, A], rhs: [a, a, a]}"), "needs as many lists");
    assert_refused(&yaml("cf", "{}"), "in:1: `gtype` is `cf`");
    assert_refused(&yaml("cs", "{lhs: [S"), "the YAML is broken");
    let imported =
        import(&yaml("cs", "{lhs: [S], rhs: [a, S, A], note: x}\n    - {lhs: [S, A], rhs: []}"));
    assert_warnings(&imported, &[":1: a rule shortens the sentential form", ":7: the key `note`"]);
    assert_language(&imported, &["a"], &[]);
}

#[test]
fn expansion_and_nesting_are_refused() {
    let entities: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10)))
        .collect();
    assert_refused(
        &format!("<!DOCTYPE s [<!ENTITY e0 \"a\">{entities}]><structure>&e9;</structure>"),
        "DOCTYPE",
    );
    let aliases: String = (1..30)
        .map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{},", n - 1).repeat(10)))
        .collect();
    assert_refused(&format!("gtype: cs\na0: &a0 x\n{aliases}"), "the aliases expand past");
    assert_refused(&format!("gtype:\n  {}x", "- ".repeat(200_000)), "nested past the limit");
    assert_refused(&format!("gtype: {}", "[".repeat(200_000)), "limit");
    assert_refused(&"<structure>".repeat(200_000), "the XML ends too early");
    let attributes: String = (0..1000).map(|n| format!(" a{n}=''")).collect();
    assert_refused(&format!("<structure{attributes}/>"), "256 attributes");
}

#[test]
fn nltk_and_bnf_need_no_import() {
    let nltk = "# A lexicon\n%start S\nS -> NP VP\nNP -> 'I' | \"o'clock\" | Det N\nVP -> 'see' NP |\n\
                Det -> 'a'\nN -> 'p.m.'\n// accept: I see a p.m.\n// accept: o'clock\n// reject: see\n";
    let bnf = "<sum> ::= <one digit> | <sum> \"+\" <one digit>\n<one digit> ::= \"0\"\n  | \"1\"\n\
               // accept: 1+0\n// reject: 1+\n";
    for text in [nltk, bnf] {
        let finished = Folder::with(&[("g.cfg", text)]).run(&["test", "g.cfg"]);
        assert_eq!(finished.status, 0, "{finished:?}");
        assert_eq!(import(text).stdout, Folder::with(&[]).pipe(text, &["fmt", "-"]).stdout);
    }
    assert_refused("Dear reader,", "neither a JFLAP file nor a YAML grammar");
}
