//! Patterns that reach the program unexpanded, as they do from cmd and PowerShell.

use crate::support::{Folder, native};

const GRAMMAR: &str = "%language { a^n | n >= 1 }\nS -> a S | a\n// accept: aa\n";

fn class() -> Folder {
    let names =
        ["b.kgr", "a.kgr", "ab.kgr", ".lock.kgr", "notes.md", "week [1]/é.kgr", "week 2/c.kgr"];
    Folder::with(&names.map(|name| (name, GRAMMAR)))
}

#[test]
fn a_pattern_stands_for_its_matches_in_order() {
    let folder = class();
    for (pattern, expected) in [
        ("*.kgr", &["a.kgr", "ab.kgr", "b.kgr"][..]),
        ("?.kgr", &["a.kgr", "b.kgr"]),
        (".*.kgr", &[".lock.kgr"]),
        ("./a*", &["./a.kgr", "./ab.kgr"]),
        ("week [1]/?.kgr", &["week [1]/é.kgr"]),
        ("*/c.kgr", &["week 2/c.kgr"]),
        ("*/*.kgr", &["week 2/c.kgr", "week [1]/é.kgr"]),
        ("w*/../*/c*", &["week 2/../week 2/c.kgr", "week [1]/../week 2/c.kgr"]),
        ("week*", &["week 2/c.kgr", "week [1]/é.kgr"]),
        ("*/", &["week 2/c.kgr", "week [1]/é.kgr"]),
    ] {
        let finished = folder.run(&["test", pattern, "--format", "json"]);
        let files: Vec<_> = finished.objects().iter().map(|test| test["file"].clone()).collect();
        assert_eq!(
            files,
            expected.iter().map(|name| native(name)).collect::<Vec<_>>(),
            "{pattern}"
        );
        assert_eq!((finished.status, &*finished.stderr), (0, ""), "{pattern}");
    }
}

#[test]
fn every_command_takes_a_pattern() {
    let folder = class();
    for (command, expected) in [
        ("check *.kgr", "3 files checked"),
        ("verify *.kgr --max-length 3", "ab.kgr: holds"),
        ("grade ab* ?.kgr --max-length 3", "2 submissions: 2 holds"),
        ("compare ab* ?.kgr --max-length 3", "2 files: 2 same"),
        ("fmt *.kgr --format json", "ab.kgr"),
        ("parse b.* aa", "accepted"),
        ("words b.* --max-length 2", "a a"),
        ("ambiguity b.* --max-length 2", "length 2"),
        ("convert b.* --to chomsky", "%form chomsky"),
        ("import *.md", "S -> a S | a"),
        ("import ?.kgr --output new", "imported b.kgr"),
    ] {
        let finished = folder.run(&command.split(' ').collect::<Vec<_>>());
        assert!(
            finished.status == 0 && finished.stdout.contains(expected),
            "{command}: {finished:?}"
        );
    }
}

#[test]
fn a_pattern_without_a_match_is_an_error_and_the_others_run() {
    for pattern in ["*.jff", "missing/*.kgr", "a.kgr/*", "*/missing.kgr"] {
        let finished = class().run(&["test", pattern, "a.kgr"]);
        assert_eq!(finished.stderr, format!("error: {pattern}: no file matches this pattern\n"));
        assert!(finished.status == 2 && finished.stdout.contains("1 passed"), "{finished:?}");
    }
}

#[test]
fn where_one_file_is_needed_none_is_picked_from_several() {
    for (pattern, cause) in [("?.kgr", "both a.kgr and b.kgr"), ("x*", "no file matches")] {
        let finished = class().run(&["parse", pattern, "a"]);
        assert!(finished.status == 2 && finished.stderr.contains(cause), "{finished:?}");
    }
}

#[test]
fn a_word_is_no_pattern() {
    let folder = Folder::with(&[("g.kgr", "%terminals a *\nS -> a * a\n"), ("aa", "")]);
    assert_eq!(folder.run(&["parse", "g.kgr", "a*a"]).status, 0);
}

#[test]
#[cfg(unix)]
fn a_file_that_is_named_like_a_pattern_is_only_itself() {
    let folder = Folder::with(&[("a*.kgr", GRAMMAR), ("ab.kgr", GRAMMAR)]);
    assert_eq!(folder.run(&["test", "a*.kgr", "--format", "json"]).objects().len(), 1);
}
