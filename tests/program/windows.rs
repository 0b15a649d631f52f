//! What only Windows does. `scripts/test-windows` runs these under Wine.

use std::fs::{self, OpenOptions};
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Client, Folder};

const GRAMMAR: &str = "S->a S b|ε\n// accept: ab\n";

/// What a line that is typed in cmd prints, on both streams.
fn typed(folder: &Folder, line: &str) -> String {
    let program = std::path::absolute(env!("CARGO_BIN_EXE_kuroda")).unwrap();
    let output = Command::new("cmd")
        .raw_arg(format!("/c kuroda {line}"))
        .env("PATH", program.parent().unwrap())
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn every_spelling_of_a_path_is_read_and_rewritten() {
    let folder = Folder::with(&[]);
    let whole = folder.path("Week").display().to_string();
    let (drive, from_root) = whole.split_at(2);
    for start in [
        "week",
        &whole,
        &whole.replace('\\', "/"),
        from_root,
        &format!("{drive}week"),
        &format!(r"\\?\{whole}"),
    ] {
        for end in ["", r"\", r"\g.kgr", r"\*.KGR"] {
            folder.write("Week/g.kgr", GRAMMAR);
            let finished = folder.run(&["fmt", &format!("{start}{end}")]);
            assert_eq!((finished.status, &*finished.stderr), (0, ""), "{start}{end}");
            assert!(folder.read("Week/g.kgr").starts_with("S -> a S b | ε"), "{start}{end}");
        }
    }
}

#[test]
fn a_path_may_be_longer_than_260_characters() {
    let name = format!("{}g.kgr", "a rather long name for a folder\\".repeat(10));
    let folder = Folder::with(&[(&name, GRAMMAR)]);
    let finished = folder.run(&["fmt", &name.replace("g.kgr", "*.kgr")]);
    assert_eq!((finished.status, &*finished.stderr), (0, ""));
    assert!(folder.read(&name).starts_with("S -> a"));
}

#[test]
fn cmd_passes_wildcards_and_quotes() {
    let folder = Folder::with(&[("g.kgr", GRAMMAR), ("my answers/h.kgr", GRAMMAR)]);
    for (line, expected) in [
        (r#"test *.kgr "my answers"\*.kgr"#, "2 passed"),
        (r#"test ".\my answers\""#, "1 passed"),
        (r#"test "my answers\" --jobs 1"#, "leave that `\\` out"),
        (r#"parse g.kgr "a^2 b^2""#, "accepted"),
        ("parse g.kgr a^2b^2", "cmd drops a `^`"),
    ] {
        let printed = typed(&folder, line);
        assert!(printed.contains(expected), "{line}: {printed}");
    }
    assert!(!typed(&folder, "parse g.kgr abc").contains("cmd drops"));
}

#[test]
fn a_character_that_a_pipe_has_lost_is_pointed_out() {
    let said = |text| Folder::with(&[]).pipe(text, &["test", "-"]).stderr;
    assert!(said("S -> a S\r\nS -> b | ?\r\n").contains("-:2: if this `?` was `ε`"));
    assert!(!said("S -> '?' | a // why?\r\n").contains("PowerShell"));
    assert!(!said("S -> ? | ε\r\n").contains("PowerShell"));
}

#[test]
fn a_device_is_no_file() {
    let folder = Folder::with(&[("g.kgr", GRAMMAR)]);
    for command in [&["test", "con"][..], &["convert", "g.kgr", "--to", "kuroda", "-o", "NUL"]] {
        let finished = folder.run(command);
        assert!(finished.status == 2 && finished.stderr.contains("for a device"), "{finished:?}");
    }
}

#[test]
fn a_file_that_another_program_holds_is_rewritten_or_left_whole() {
    const SHARE_READ: u32 = 1;
    const SHARE_WRITE: u32 = 2;
    let folder = Folder::with(&[("g.kgr", GRAMMAR)]);
    let while_held = |sharing| {
        let _held =
            OpenOptions::new().read(true).share_mode(sharing).open(folder.path("g.kgr")).unwrap();
        folder.run(&["fmt", "g.kgr"])
    };
    let refused = while_held(SHARE_READ);
    assert!(refused.status == 2 && refused.stderr.contains("left unchanged"), "{refused:?}");
    assert_eq!(folder.read("g.kgr"), GRAMMAR);
    // Such a file could not be replaced by renaming another.
    assert_eq!(while_held(SHARE_READ | SHARE_WRITE).stdout, "formatted g.kgr\n");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_hidden_file_is_passed_over() {
    const HIDDEN: u32 = 2;
    let folder = Folder::with(&[("g.kgr", GRAMMAR)]);
    OpenOptions::new()
        .write(true)
        .create_new(true)
        .attributes(HIDDEN)
        .open(folder.path("~$g.kgr"))
        .unwrap();
    for path in [".", "*.kgr"] {
        assert!(folder.run(&["check", path]).stdout.contains("1 file checked"), "{path}");
    }
}

#[test]
fn imports_whose_names_differ_in_case_do_not_overwrite_each_other() {
    let folder = Folder::with(&[("Ada.txt", "S => a"), ("ada.bnf", "<s> ::= b")]);
    let finished = folder.run(&["import", "Ada.txt", "ada.bnf", "--force"]);
    assert!(finished.status == 2 && finished.stderr.contains("came from Ada.txt"), "{finished:?}");
    assert!(folder.read("Ada.kgr").ends_with("S -> a\n"));
}

#[test]
fn the_server_reads_each_editors_file_uris() {
    let mut client = Client::with(json!({}), Value::Null);
    for (uri, path) in [
        ("file:///c%3A/my%20work/%C3%A9.kgr", r"c:\my work\é.kgr"),
        ("file:///C:/work/g.kgr", r"C:\work\g.kgr"),
        ("file://school/share/g.kgr", r"\\school\share\g.kgr"),
    ] {
        let document = json!({ "uri": uri, "languageId": "kuroda", "version": 1, "text": GRAMMAR });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        client.wait_for(|message| message["params"]["uri"] == uri);
        let run = json!({ "command": "kuroda.runTest", "arguments": [{ "uri": uri, "line": 1 }] });
        let test = client.request("workspace/executeCommand", run);
        assert_eq!(test["file"].as_str().map(Path::new), Some(Path::new(path)));
    }
}
