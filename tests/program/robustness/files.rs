//! Files as people save them.

use serde_json::{Value, json};

use crate::support::{Client, Folder};

const CLEAN: &str = "// Café\n%start Début\nDébut -> é Début \"là bas\" | Fin\nFin -> a b\n  | eps\n\
                     // accept: é a b \"là bas\"\n// accept:\n// reject: é\n// test: éé 'là bas'^2\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The clean file, saved in other ways.
fn variants() -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{CLEAN}");
    vec![
        ("mark", marked.clone().into()),
        ("utf-16le", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("utf-16be", utf16(&marked, u16::to_be_bytes)),
        ("utf-16 unmarked", utf16(CLEAN, u16::to_le_bytes)),
        ("windows-1252", CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("crlf", CLEAN.replace('\n', "\r\n").into()),
        ("cr", CLEAN.replace('\n', "\r").into()),
        ("mixed ends", CLEAN.replacen('\n', "\r\n", 3).replacen("b\n", "b\r", 1).into()),
        ("decomposed", CLEAN.replace('é', "e\u{301}").replace('à', "a\u{300}").into()),
        ("half decomposed", CLEAN.replacen('é', "e\u{301}", 4).into()),
        ("no-break", CLEAN.replace(' ', "\u{a0}").into()),
        (
            "zero-width",
            CLEAN.replace(' ', "\u{200b} \u{200b}").replace('\n', "\u{200b}\n\u{200b}").into(),
        ),
        ("zero-width inside", CLEAN.replace("Fin ->", "F\u{200b}in ->").into()),
        ("папка и 字", CLEAN.into()),
    ]
}

fn verdicts(folder: &Folder, file: &str) -> Vec<Value> {
    let finished = folder.run(&["test", "--format", "json", file]);
    assert_eq!(finished.status, 0, "{file}: {finished:?}");
    finished.objects().iter().map(|test| json!([test["line"], test["verdict"]])).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_verdicts_before_and_after_fmt() {
    let expected =
        [(6, "accepted"), (7, "accepted"), (8, "rejected"), (9, "accepted")].map(|v| json!(v));
    let folder = Folder::with(&[]);
    for (name, bytes) in variants() {
        folder.write(name, &bytes);
        assert_eq!(verdicts(&folder, name), expected, "{name}");
        assert_eq!(folder.run(&["fmt", name]).status, 0, "{name}");
        assert_eq!(verdicts(&folder, name), expected, "{name}");
        let formatted = std::fs::read(folder.path(name)).unwrap();
        assert_ne!(formatted, bytes, "{name}");
        let ends = |bytes: &[u8]| -> Vec<u8> {
            bytes.iter().copied().filter(|byte| b"\r\n".contains(byte)).collect()
        };
        assert_eq!((&formatted[..8], ends(&formatted)), (&bytes[..8], ends(&bytes)), "{name}");
    }
}

#[test]
fn a_control_character_is_no_silent_terminal() {
    for (rule, name) in [("S -> \x1b[31ma\x1b[0m", "U+001B"), ("S -> a\u{202c}", "U+202C")] {
        let finished = Folder::with(&[]).pipe(&format!("{rule}\n// reject: a\n"), &["test", "-"]);
        assert!(finished.status == 1 && finished.stderr.contains(name), "{finished:?}");
    }
    let quoted = Folder::with(&[]).pipe("S -> '\x07'\n// accept: \x07\n", &["test", "-"]);
    assert_eq!(quoted.status, 0, "{quoted:?}");
}

#[test]
fn a_bad_file_in_a_folder_is_named_and_the_others_run() {
    let folder = Folder::with(&[("all/z.kgr", "S->a\n// accept: a\n")]);
    folder.write("all/binary.kgr", b"\x7fELF\x02\x01\0\0");
    folder.write("all/greek.kgr", b"S -> a S | \xe5\n");
    folder.write("all/mixed.kgr", b"S -> \xce\xb5\n// \xe9\n");
    #[cfg(unix)]
    std::os::unix::fs::symlink("nowhere", folder.path("all/dangling.kgr")).unwrap();
    for (command, result) in [("check", "1 file checked"), ("test", "1 passed"), ("fmt", "z.kgr")] {
        let finished = folder.run(&[command, "all"]);
        assert_eq!(finished.status, 2);
        assert!(finished.stdout.contains(result), "{finished:?}");
        for cause in
            ["binary.kgr: this is not a text file", "`ε` in windows-1253", "mixed.kgr: line 2"]
        {
            assert!(finished.stderr.contains(cause), "{finished:?}");
        }
    }
}

#[test]
#[cfg(unix)]
fn fmt_leaves_a_file_whole_if_writing_fails() {
    let text = "S->a\n".repeat(2000);
    let folder = Folder::with(&[("full/g.kgr", &text)]);
    // A limit on the size of files stands in for a full disk.
    let output = std::process::Command::new("sh")
        .args([
            "-c",
            "trap '' XFSZ; ulimit -f 1; exec \"$0\" fmt \"$1\"",
            env!("CARGO_BIN_EXE_kuroda"),
        ])
        .arg(folder.path("full/g.kgr"))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("left unchanged"));
    assert_eq!(folder.read("full/g.kgr"), text);
    assert_eq!(std::fs::read_dir(folder.path("full")).unwrap().count(), 1);
}

#[test]
fn fmt_respects_a_read_only_file() {
    let folder = Folder::with(&[("g", "S->a\n")]);
    let mut permissions = std::fs::metadata(folder.path("g")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("g"), permissions).unwrap();
    let finished = folder.run(&["fmt", "g"]);
    assert!(finished.status == 2 && finished.stderr.contains("read-only"), "{finished:?}");
    assert_eq!(folder.read("g"), "S->a\n");
}

#[test]
fn a_buffer_needs_no_file() {
    let mut client = Client::with(json!({}), Value::Null);
    for uri in ["untitled:Untitled-1", "file:///c%3A/no%20such/%C3%A9.kgr"] {
        let document = json!({ "uri": uri, "languageId": "kuroda", "version": 1, "text": CLEAN });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        client.wait_for(|message| message["params"]["uri"] == uri);
        let run = json!({ "command": "kuroda.runTest", "arguments": [{ "uri": uri, "line": 5 }] });
        assert_eq!(client.request("workspace/executeCommand", run)["verdict"], "accepted");
    }
}

#[test]
fn a_lexicon_does_not_spell_out_an_unknown_word() {
    let verdict = |words: usize, sentence: &str| {
        let nouns: String = (0..words).map(|n| format!(" | 'n{}'", "o".repeat(n + 1))).collect();
        let folder = Folder::with(&[("g", &format!("S -> W S | W\nW -> 'a' | 'b' | '.'{nouns}"))]);
        folder.run(&["parse", "g", sentence]).stdout
    };
    assert!(verdict(100, "no a b noo.").starts_with("accepted"));
    assert!(verdict(100, "no abba").starts_with("rejected: `abba` is not a terminal"));
    assert!(verdict(99, "no abba").starts_with("accepted"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_in_a_folder_is_passed_over_with_a_note() {
    use rustix::fs::{CWD, Mode, mkfifoat};
    let folder = Folder::with(&[("task.kgr", "S -> a"), ("class/ada.kgr", "S -> a")]);
    mkfifoat(CWD, folder.path("class/ben.kgr"), Mode::RUSR | Mode::WUSR).unwrap();
    for arguments in [&["grade", "task.kgr", "class"][..], &["check", "class"]] {
        let finished = folder.run(arguments);
        assert_eq!(finished.stderr.matches("ben.kgr: passed over").count(), 1, "{finished:?}");
    }
}
