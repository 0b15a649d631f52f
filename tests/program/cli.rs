//! `kuroda check`, `test`, `parse` and `fmt`.

use std::collections::BTreeSet;
use std::fs;

use serde_json::json;

use crate::support::{ENDLESS, Folder, native, project_root};

const BALANCED: &str = "S -> a S b | ε\n// accept: a^2 b^2\n// reject: aab\n// test: ba\n";

#[test]
fn the_examples_pass_and_only_the_broken_one_breaks_its_form() {
    let examples = project_root().join("examples").display().to_string();
    let folder = Folder::with(&[]);
    let tested = folder.run(&["test", &examples]);
    assert_eq!(tested.status, 0, "{tested:?}");
    assert_eq!(folder.run(&["fmt", "--check", &examples]).stdout, "");
    let found = folder.run(&["check", &examples, "--format", "json"]).objects();
    assert!(!found.is_empty());
    for diagnostic in found {
        assert!(diagnostic["file"].as_str().unwrap().ends_with("broken-form.kgr"), "{diagnostic}");
    }
    let texts = fs::read_dir(&examples)
        .unwrap()
        .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap());
    let forms: BTreeSet<String> = texts
        .filter_map(|text| Some(text.split_once("\n%form ")?.1.lines().next()?.to_owned()))
        .collect();
    assert_eq!(forms.len(), 13, "{forms:?}");
}

#[test]
fn check_reports_places_in_characters_from_one() {
    let folder = Folder::with(&[("g.kgr", "%form chomsky\r\nS → '𝑎' | a S\r\n// accept: nothing")]);
    let checked = folder.run(&["check", "g.kgr", "--format", "json"]);
    let mut object = checked.objects().remove(0);
    assert!(object["message"].take().as_str().unwrap().contains("Allowed: `A -> B C`"));
    let expected = json!({
        "file": "g.kgr", "line": 2, "column": 11, "end_line": 2, "end_column": 14,
        "severity": "error", "code": "form-terminal", "message": null,
    });
    assert_eq!((checked.status, object, checked.objects().len()), (1, expected, 1));
    let text = folder.run(&["check", "g.kgr"]).stdout;
    assert!(
        text.contains("g.kgr:2:11") && text.contains("^^^") && !text.contains('\x1b'),
        "{text}"
    );
}

#[test]
fn exit_statuses() {
    let folder = Folder::with(&[
        ("good.kgr", BALANCED),
        ("warning.kgr", "S -> a | B\n"),
        ("form.kgr", "%form chomsky\nS -> a a\n// accept: aa\n"),
        ("error.kgr", "S => a\n"),
        ("failing.kgr", "S -> a\n// reject: a\n"),
        ("binary.kgr", "\0\0\0"),
        ("empty/notes.txt", ""),
    ]);
    for (command, status) in [
        ("check good.kgr warning.kgr failing.kgr", 0),
        ("check form.kgr", 1),
        ("check missing.kgr form.kgr", 2),
        ("check binary.kgr", 2),
        ("check empty", 2),
        ("test good.kgr form.kgr", 0),
        ("test error.kgr", 1),
        ("test failing.kgr", 1),
        ("test good.kgr --engine parallel-cyk", 1),
        ("test good.kgr --engine other", 2),
        ("test good.kgr --timeout soon", 2),
        ("parse good.kgr ab", 0),
        ("parse good.kgr ba", 1),
        ("parse error.kgr a", 1),
        ("parse missing.kgr a", 2),
    ] {
        let finished = folder.run(&command.split(' ').collect::<Vec<_>>());
        assert_eq!(finished.status, status, "{command}: {finished:?}");
        assert!(status < 2 || finished.stderr.contains("error"), "{command}: {finished:?}");
    }
}

#[test]
fn test_prints_one_object_a_test_in_the_order_of_the_files() {
    let folder = Folder::with(&[
        ("d/b/z.kgr", BALANCED),
        ("d/a.kgr", ENDLESS),
        ("d/c.kgr", "\0"),
        ("d/x.txt", "?"),
    ]);
    let tested = folder.run(&["test", "d", "--format", "json", "--timeout", "0.2"]);
    let rows: Vec<_> = tested
        .objects()
        .iter()
        .map(|row| json!([row["file"], row["word"], row["expected"], row["verdict"]]))
        .collect();
    let expected = json!([
        [native("d/a.kgr"), "x", null, "unknown"],
        [native("d/b/z.kgr"), "a^2 b^2", "accept", "accepted"],
        [native("d/b/z.kgr"), "aab", "reject", "rejected"],
        [native("d/b/z.kgr"), "ba", null, "rejected"],
    ]);
    assert_eq!((tested.status, json!(rows)), (2, expected));
    assert_eq!(tested.objects()[0]["reason"], "the time budget of 0.2 s ran out");
    let row = &tested.objects()[1];
    assert!(row["line"] == 2 && row["engine"] == "cyk" && row["millis"].is_number(), "{row}");
    assert!(tested.stderr.contains("c.kgr: this is not a text file"), "{tested:?}");
}

#[test]
fn running_out_of_memory_is_unknown() {
    let tested =
        Folder::with(&[]).pipe(ENDLESS, &["test", "-", "--memory", "1", "--timeout", "50"]);
    assert!(
        tested.status == 1 && tested.stdout.contains("the memory budget of 1 MB ran out"),
        "{tested:?}"
    );
}

#[test]
fn parse_shows_the_derivation() {
    let folder = Folder::with(&[("g.txt", BALANCED)]);
    let object = folder.run(&["parse", "g.txt", "ab", "--format", "json"]).objects().remove(0);
    assert_eq!(object["derivation"], json!([["S"], ["a", "S", "b"], ["a", "b"]]));
    let text = folder.run(&["parse", "g.txt", "ab"]).stdout;
    assert!(text.ends_with("\n  S\n⇒ a S b   S -> a S b\n⇒ a b     S -> ε\n"), "{text}");
    assert!(folder.run(&["parse", "g.txt", "a^500 b^500"]).stdout.contains("steps not shown"));
    assert!(
        folder.run(&["parse", "g.txt", "b", "--format", "json"]).objects()[0]
            .get("derivation")
            .is_none()
    );
}

#[test]
fn fmt_checks_rewrites_and_pipes() {
    let folder = Folder::with(&[("g.kgr", "S->a|b // why\nS => c\n")]);
    assert_eq!(folder.run(&["fmt", "--check", "g.kgr"]).status, 1);
    assert_eq!(folder.read("g.kgr"), "S->a|b // why\nS => c\n");
    assert_eq!(
        folder.run(&["fmt", ".", "--format", "json"]).objects(),
        [json!({ "file": native("./g.kgr"), "changed": true })]
    );
    assert_eq!(folder.read("g.kgr"), "S -> a | b  // why\nS => c\n");
    assert_eq!(folder.run(&["fmt", "--check", "g.kgr"]).status, 0);
    assert_eq!(folder.pipe("S->a", &["fmt", "-"]).stdout, "S -> a\n");
}

#[cfg(unix)]
#[test]
fn fmt_keeps_the_encoding_the_permissions_and_a_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[]);
    folder.write("real file.kgr", b"// caf\xe9\r\nS->\xe9\r\n");
    fs::set_permissions(folder.path("real file.kgr"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real file.kgr", folder.path("link.kgr")).unwrap();
    assert_eq!(folder.run(&["fmt", "link.kgr"]).status, 0);
    assert!(folder.path("link.kgr").is_symlink());
    assert_eq!(fs::read(folder.path("real file.kgr")).unwrap(), b"// caf\xe9\r\nS -> \xe9\r\n");
    assert_eq!(fs::metadata(folder.path("link.kgr")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.run(&["parse", "link.kgr", "é"]).status, 0);
}

#[test]
fn an_answer_comes_with_the_doubts_about_its_file() {
    let doubtful = "S -> a S | \\epsilon\n// accept: a\n";
    let folder = Folder::with(&[("g.kgr", doubtful), ("right.kgr", "S -> a S | ε\n")]);
    for command in [
        &["test", "g.kgr"][..],
        &["parse", "g.kgr", "a"],
        &["words", "g.kgr", "--max-length", "2"],
        &["compare", "right.kgr", "g.kgr", "--max-length", "2"],
    ] {
        assert!(folder.run(command).stderr.contains("doubtful-reading"), "{command:?}");
    }
}

#[test]
fn a_command_in_a_message_can_be_typed() {
    for (name, on_unix, on_windows) in [
        ("é-1.txt", "é-1.txt", "é-1.txt"),
        ("Ada's (2).txt", r"'Ada'\''s (2).txt'", "\"Ada's (2).txt\""),
        ("$x.txt", "'$x.txt'", "'$x.txt'"),
    ] {
        let finished = Folder::with(&[(name, "S => aS | b\n")]).run(&["test", name]);
        let typed = if cfg!(windows) { on_windows } else { on_unix };
        assert!(finished.stderr.contains(&format!("`kuroda import {typed}`")), "{finished:?}");
    }
}

#[test]
fn each_command_has_a_manual_page() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run(&["man-pages", "man/man1"]).status, 0);
    let overview = folder.read("man/man1/kuroda.1");
    assert!(
        overview.contains(r"kuroda\-grade(1)") && overview.contains("Exit status"),
        "{overview}"
    );
    assert!(folder.read("man/man1/kuroda-grade.1").contains(r"\-\-max\-length"));
}
