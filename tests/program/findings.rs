//! What the commands say beside their answers.

use std::collections::BTreeSet;

use crate::support::Folder;

#[test]
fn a_surprise_comes_with_its_cause() {
    for (grammar, cause) in [
        ("S -> a B\n", "`B` has no rule"),
        ("S -> a S\n", "the language is empty"),
        ("S -> a S | \u{430}\n", "(with U+0430) looks like `a`"),
        ("S -> a S | ╬╡\n", "a garbled `ε`"),
        ("S -> S+S\n", "`%kind l-system`"),
    ] {
        let folder = Folder::with(&[
            ("g.kgr", &format!("{grammar}// accept: a\n")),
            ("right.kgr", "S -> a"),
        ]);
        for command in [
            "test g.kgr",
            "parse g.kgr a",
            "words g.kgr --max-length 2",
            "compare right.kgr g.kgr --max-length 2",
            "convert g.kgr --to chomsky",
        ] {
            let finished = folder.run(&command.split(' ').collect::<Vec<_>>());
            assert!(finished.stderr.contains(cause), "{command}: {finished:?}");
        }
    }
}

#[test]
fn idle_rules_are_shown_only_where_a_word_is_missing() {
    let folder = Folder::with(&[("g.kgr", "S -> a\nB -> b\n")]);
    assert_eq!(folder.run(&["parse", "g.kgr", "a"]).stderr, "");
    assert!(folder.run(&["parse", "g.kgr", "b"]).stderr.contains("`B` cannot be reached"));
    assert!(folder.run(&["parse", "g.kgr", "\u{430}"]).stderr.contains("only looks like `a`"));
}

#[test]
fn an_empty_list_says_why() {
    let listed = Folder::with(&[]).pipe("S -> a a a | a S", &["words", "-", "--max-length", "2"]);
    assert_eq!((listed.status, &*listed.stdout), (0, ""));
    assert_eq!(
        listed.stderr,
        "note: the grammar derives no word of at most 2 symbols; a shortest word is `a a a`\n"
    );
}

#[test]
fn repeats_of_one_cause_are_counted() {
    let broken: String = (0..2000).map(|n| format!("N{n} => a\n")).collect();
    let folder = Folder::with(&[("g.kgr", &format!("S -> a\n{broken}%strat S\n"))]);
    let checked = folder.run(&["check", "g.kgr"]).stdout;
    assert_eq!(checked.matches("error[").count(), 4, "{checked}");
    for piece in [
        "1,997 others like the `syntax` on line 4",
        "`kuroda check --all`",
        "%strat",
        "2,001 errors",
    ] {
        assert!(checked.contains(piece), "{checked}");
    }
    assert_eq!(folder.run(&["check", "g.kgr", "--all"]).stdout.matches("error[").count(), 2001);
    assert_eq!(folder.run(&["check", "g.kgr", "--format", "json"]).objects().len(), 2001);
    for command in [&["test", "g.kgr"][..], &["fmt", "g.kgr"], &["parse", "g.kgr", "a"]] {
        assert!(folder.run(command).stderr.lines().count() < 60, "{command:?}");
    }
}

#[test]
fn a_walk_skips_hidden_files_and_counts_importable_ones() {
    let folder = Folder::with(&[
        ("d/g.kgr", "S -> a\n// accept: a\n"),
        ("d/g.jff", ""),
        ("d/._g.kgr", "\0\u{5}"),
        ("d/.git/x.kgr", "broken"),
        ("d/h.jff", ""),
        ("d/sub/i.txt", ""),
        (".only/j.jff", ""),
    ]);
    let tested = folder.run(&["test", "d"]);
    assert!(
        tested.status == 0 && tested.stderr.contains("passed over 2 other files"),
        "{tested:?}"
    );
    assert!(folder.run(&["check", ".only"]).stderr.contains("but 1 other file"));
}

#[test]
fn junit_cases_have_distinct_names() {
    let long = "a".repeat(150);
    let text = format!(
        "S -> a S | a\n// accept: {long}a{long}\n// accept: {long}c{long}\n// accept: a\n// accept: a\n"
    );
    let report = Folder::with(&[("g.kgr", &text)])
        .run(&["test", "g.kgr", "g.kgr", "--format", "junit"])
        .stdout;
    let document = roxmltree::Document::parse(&report).unwrap();
    let cases = document.descendants().filter(|node| node.has_tag_name("testcase"));
    let names: BTreeSet<&str> = cases.map(|case| case.attribute("name").unwrap()).collect();
    assert_eq!(names.len(), 8);
    assert!(names.contains("accept: a") && names.contains("accept: a (line 5)"), "{names:?}");
}

#[test]
fn an_empty_file_has_no_error_but_does_not_pass() {
    let checked = Folder::with(&[]).pipe("", &["check", "-", "--format", "json"]);
    assert_eq!((checked.status, checked.objects()[0]["severity"].as_str()), (1, Some("info")));
}
