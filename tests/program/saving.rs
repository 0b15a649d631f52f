//! No command loses or overwrites text.

use std::fs;

use crate::support::Folder;

/// A code page's name, two words in its bytes, and the same words as text.
type CodePage = (&'static str, [&'static [u8]; 2], [&'static str; 2]);

const CODE_PAGES: [CodePage; 7] = [
    ("cp866", [b"\xa0", b"\xa1"], ["а", "б"]),
    ("cp850", [b"\xa0", b"\x82"], ["á", "é"]),
    ("shift_jis", [b"\x82\xa0", b"\x83|"], ["あ", "ポ"]),
    ("big5", [b"\xa7\xda", b"\xb7|"], ["我", "會"]),
    ("gbk", [b"\x96|", b"\xc5\xdc"], ["東", "跑"]),
    ("euc-kr", [b"\xb3\xaa", b"\xb4\xd9"], ["나", "다"]),
    ("windows-1251", [b"\xe4\xe0", b"\xed\xe5\xf2"], ["да", "нет"]),
];

fn rule([first, second]: [&[u8]; 2], arrow: &str, bar: &str) -> Vec<u8> {
    [b"S", arrow.as_bytes(), first, b" S", bar.as_bytes(), second, b"\n"].concat()
}

#[test]
fn fmt_never_changes_a_letter_on_a_guess() {
    let mut refusals = 0;
    for (name, words, _) in CODE_PAGES {
        let (old, new) = (rule(words, " ->  ", "  | "), rule(words, " -> ", " | "));
        let folder = Folder::with(&[]);
        folder.write("g.kgr", &old);
        let guessed = folder.run(&["fmt", "g.kgr"]);
        let expected = if guessed.status == 0 { &new } else { &old };
        assert_eq!(&fs::read(folder.path("g.kgr")).unwrap(), expected, "{name}: {guessed:?}");
        assert!(guessed.stderr.contains("`--encoding`"), "{name}: {guessed:?}");
        refusals += usize::from(guessed.status == 2);
        let named = folder.run(&["fmt", "g.kgr", "--encoding", name]);
        assert_eq!((named.status, &*named.stderr), (0, ""), "{name}");
        assert_eq!(fs::read(folder.path("g.kgr")).unwrap(), new, "{name}");
    }
    assert!((2..CODE_PAGES.len()).contains(&refusals), "{refusals}");
}

#[test]
fn a_named_encoding_gives_the_words_that_were_meant() {
    for (name, words, [first, second]) in CODE_PAGES {
        let folder = Folder::with(&[("unicode.kgr", "S -> ε\n// accept: ε\n")]);
        folder.write("g.kgr", rule(words, " -> ", " | "));
        let listed = folder.run(&["words", "g.kgr", "--max-length", "2", "--encoding", name]);
        assert_eq!(listed.stdout, format!("{second}\n{first} {second}\n"), "{name}");
        assert_eq!(folder.run(&["test", "unicode.kgr", "--encoding", name]).status, 0);
    }
    assert!(
        Folder::with(&[]).run(&["check", "-", "--encoding", "x"]).stderr.contains("windows-1251")
    );
}

#[test]
fn a_detected_encoding_is_named_and_western_text_stays_western() {
    let read = |bytes: &[u8]| {
        let folder = Folder::with(&[]);
        folder.write("g.kgr", bytes);
        let listed = folder.run(&["words", "g.kgr", "--max-length", "1"]);
        (listed.stdout, listed.stderr)
    };
    let (words, said) = read(b"S -> '\xea\xee\xf8\xea\xe0' | '\xf1\xee\xe1\xe0\xea\xe0'\n");
    assert!(words == "кошка\nсобака\n" && said.contains("read as windows-1251"), "{words}{said}");
    for (bytes, word) in [
        (&b"\xac"[..], "¬"),
        (b"\xe9", "é"),
        (b"'a\xe7\xe3o'", "ação"),
        (b"\x93\xe4\xe4\x94", "ää"),
    ] {
        let (words, said) = read(&[b"S -> ", bytes, b"\n"].concat());
        assert!(words.trim() == word && said.contains("read as windows-1252"), "{words}{said}");
    }
    assert_eq!(read(b"// Caf\xe9\nS -> a\n"), ("a\n".to_owned(), String::new()));
    assert!(read(b"S -> \xa0 S \xa1 | \xa2\n").1.contains("`а` in CP866"));
}

#[test]
#[cfg(target_os = "linux")]
fn fmt_keeps_the_file_itself_with_its_attributes() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    use std::os::unix::fs::MetadataExt;
    // The access list `u::rw,u:1:r,g::-,m::r,o::-`. Without it the group could read the file.
    let entries: [(u16, u16, u32); 5] =
        [(1, 6, !0), (2, 4, 1), (4, 0, !0), (16, 4, !0), (32, 0, !0)];
    let entry = |(tag, rights, id): (u16, u16, u32)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    };
    let list = [2u32.to_le_bytes().to_vec(), entries.map(entry).concat()].concat();
    let folder = Folder::with(&[("g.kgr", "S->a\n")]);
    let path = folder.path("g.kgr");
    // Where the file system has no attributes, the inode still shows that nothing was replaced.
    let attributes = [("system.posix_acl_access", &list[..]), ("user.course", b"FLA")];
    let set =
        attributes.map(|(name, value)| setxattr(&path, name, value, XattrFlags::empty()).is_ok());
    let inode = fs::metadata(&path).unwrap().ino();
    assert_eq!(folder.run(&["fmt", "g.kgr"]).status, 0);
    assert_eq!(
        (folder.read("g.kgr"), fs::metadata(&path).unwrap().ino()),
        ("S -> a\n".to_owned(), inode)
    );
    for ((name, value), was_set) in attributes.into_iter().zip(set) {
        let mut buffer = [0; 64];
        let length = getxattr(&path, name, &mut buffer).ok();
        assert_eq!(length.map(|length| &buffer[..length]), was_set.then_some(value), "{name}");
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn fmt_keeps_the_spacing_that_shows_another_notation() {
    for text in ["T--->xTy\nT--->z\n", "S -> a S b      wraps around\nS -> c\n"] {
        let finished = Folder::with(&[]).pipe(text, &["fmt", "-"]);
        assert_eq!(finished.stdout, text);
        assert!(finished.stderr.contains("`kuroda import`"), "{finished:?}");
    }
}

#[test]
fn output_never_overwrites_unasked() {
    for command in [&["import", "in.txt"][..], &["convert", "g.kgr", "--to", "chomsky"]] {
        let folder = Folder::with(&[
            ("in.txt", "S => aS | ε"),
            ("g.kgr", "S -> aS | ε"),
            ("old.kgr", "mine"),
        ]);
        let run = |more: &[&str]| folder.run(&[command, more].concat());
        let printed = run(&[]).stdout;
        assert_eq!(
            (run(&["--output", "new.kgr"]).stdout, folder.read("new.kgr")),
            (String::new(), printed.clone())
        );
        let refused = run(&["-o", "old.kgr"]);
        assert!(refused.status == 2 && refused.stderr.contains("`--force`"), "{refused:?}");
        assert_eq!(folder.read("old.kgr"), "mine");
        assert_eq!(
            (run(&["-o", "old.kgr", "--force"]).status, folder.read("old.kgr")),
            (0, printed)
        );
    }
    let folder = Folder::with(&[("in.txt", "Dear reader,"), ("old.kgr", "mine")]);
    assert_eq!(folder.run(&["import", "in.txt", "-o", "old.kgr", "--force"]).status, 2);
    assert_eq!(folder.read("old.kgr"), "mine");
}

#[test]
fn several_imports_keep_their_names() {
    let folder = Folder::with(&[
        ("class/ada.txt", "S => a"),
        ("class/late/bo.v2.txt", "S => b"),
        ("class/._ada.txt", "\0"),
        ("class/notes.txt", "Dear reader,"),
        ("other/ada.bnf", "<s> ::= c"),
    ]);
    let beside = folder.run(&["import", "class"]);
    assert!(
        beside.status == 2 && beside.stderr.contains("notes.txt: this is neither"),
        "{beside:?}"
    );
    assert!(folder.read("class/ada.kgr").ends_with("S -> a\n"));
    assert!(folder.read("class/late/bo.v2.kgr").ends_with("S -> b\n"));
    let clash = folder.run(&["import", "class/ada.txt", "other/ada.bnf", "-o", "out", "--force"]);
    assert!(clash.status == 2 && clash.stderr.contains("came from class/ada.txt"), "{clash:?}");
    assert!(folder.read("out/ada.kgr").ends_with("S -> a\n"));
}

#[test]
fn a_report_or_picture_goes_to_a_file_as_it_would_be_printed() {
    let grammar = "%language { a^n | n >= 0 }\nS -> a S | ε\n// reject: ε\n";
    let folder = Folder::with(&[("g.kgr", grammar), ("out", "mine")]);
    folder.write("é.kgr", grammar.replace("reject", "accept"));
    for (command, status, start, part) in [
        ("parse g.kgr a --format svg", 0, "<svg", "ε"),
        ("parse g.kgr a --format json", 0, "{", "\"derivation\""),
        ("parse g.kgr a", 0, "accepted: ", "S -> ε"),
        ("test g.kgr --format junit", 1, "<?xml", "ε"),
        ("test g.kgr", 1, "FAIL g.kgr", "1 failed"),
        ("grade é.kgr é.kgr --format csv", 0, "\u{feff}file,verdict", "é.kgr"),
    ] {
        let command: Vec<&str> = command.split(' ').chain(["--output", "out"]).collect();
        let old = folder.read("out");
        let refused = folder.run(&command);
        assert!(refused.status == 2 && refused.stderr.contains("`--force`"), "{refused:?}");
        assert_eq!(folder.read("out"), old);
        let forced = folder.run(&[&command[..], &["--force"]].concat());
        assert_eq!((forced.status, &*forced.stdout), (status, ""), "{command:?}: {forced:?}");
        let text = folder.read("out");
        assert!(text.starts_with(start) && text.contains(part) && !text.contains('\x1b'), "{text}");
    }
}

#[test]
fn a_word_is_not_taken_for_the_output_option() {
    let folder = Folder::with(&[("g.kgr", "S -> '-' o\n")]);
    assert_eq!(folder.run(&["parse", "g.kgr", "-o"]).status, 0);
}

#[test]
fn a_folder_is_not_taken_for_a_file() {
    let folder = Folder::with(&[("all/g.kgr", "S -> a\n")]);
    for command in [&["parse", "all", "a"][..], &["test", "all", "--output", "all", "--force"]] {
        let finished = folder.run(command);
        assert_eq!(finished.stderr, "error: all: this is a folder, but a file is needed\n");
    }
}
