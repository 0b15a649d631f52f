//! `kuroda verify` and `kuroda grade`.

use serde_json::json;

use crate::support::{ENDLESS, Folder};

const STATEMENT: &str = "%language { a^n b^n | n >= 1 }\n";
const RIGHT: &str = "S -> aSb | ab\n";
const AMPLE: [&str; 6] = ["--max-length", "8", "--timeout", "120", "--format", "json"];

fn stated(rules: &str) -> String {
    format!("{STATEMENT}{rules}")
}

#[test]
fn each_verdict_has_its_fields_and_status() {
    let verify = |text: &str, options: &[&str]| {
        let finished = Folder::with(&[]).pipe(text, &[&["verify", "-"], options].concat());
        (finished.status, finished.objects().remove(0))
    };
    let (status, found) = verify(&stated(RIGHT), &AMPLE);
    assert_eq!(
        (status, &found["verdict"], &found["complete_up_to"]),
        (0, &json!("holds"), &json!(8))
    );
    assert_eq!((&found["complete"], &found["no_extra_words"]), (&json!(true), &json!(true)));
    for (rules, word, length, problem) in
        [("S -> aSb | ε", "ε", 0, "extra"), ("S -> aaSbb | ab", "a a b b", 4, "missing")]
    {
        let (status, found) = verify(&stated(rules), &AMPLE);
        assert_eq!((status, &found["verdict"], &found["word"]), (1, &json!("wrong"), &json!(word)));
        assert_eq!((&found["length"], &found["problem"]), (&json!(length), &json!(problem)));
        assert!(found.get("suggestions").is_none());
    }
    let (status, found) =
        verify(&format!("%language x\n{ENDLESS}"), &["--timeout", "0", "--format", "json"]);
    assert_eq!(
        (status, &found["verdict"], &found["complete"]),
        (1, &json!("unknown"), &json!(false))
    );
    for (text, cause) in [
        (RIGHT, "states no language"),
        (&stated("S -> aS | a"), "`b` is neither a terminal"),
        (&stated("S => a"), "line 2"),
    ] {
        let (status, found) = verify(text, &AMPLE);
        assert_eq!((status, &found["verdict"]), (1, &json!("error")));
        assert!(found["message"].as_str().unwrap().contains(cause), "{found}");
    }
    let absent = Folder::with(&[]).run(&["verify", "absent.kgr", "--format", "json"]);
    assert_eq!((absent.status, &absent.objects()[0]["verdict"]), (2, &json!("error")));
}

#[test]
fn a_suggestion_is_the_whole_mended_file() {
    let folder = Folder::with(&[("g.kgr", &stated("S -> aSb | abb // mine\r\n"))]);
    let found =
        folder.run(&[&["verify", "g.kgr", "--suggest"][..], &AMPLE].concat()).objects().remove(0);
    assert_eq!(found["suggestions"][0]["title"], "Change `S -> a b b` to `S -> a b`");
    assert_eq!(found["suggestions"][0]["text"], stated("S -> aSb | ab // mine\r\n"));
}

#[test]
fn a_failing_test_has_suggestions_without_a_statement() {
    let text = "S -> aSb | abb\n// accept: ab\n// accept: aabb\n// reject: abb\n// reject: ε\n";
    let folder = Folder::with(&[("g.kgr", text)]);
    let finished = folder.run(&["test", "g.kgr", "--suggest", "--timeout", "120"]);
    assert_eq!(
        finished.stdout.matches("repair: Change `S -> a b b` to `S -> a b`").count(),
        1,
        "{finished:?}"
    );
    assert!(!folder.run(&["test", "g.kgr"]).stdout.contains("repair"));
}

fn class() -> Folder {
    let jflap = "<structure><type>grammar</type><production><left>S</left><right>ab</right></production></structure>";
    Folder::with(&[
        ("reference.kgr", &format!("%kind context-free\n{STATEMENT}{RIGHT}// accept: a^9 b^9")),
        ("class/a.kgr", RIGHT),
        ("class/b.txt", "My answer:\n- S => aSb / ab\n"),
        ("class/c/=cmd.jff", jflap),
        ("class/d.kgr", "S -> aSb | aB\naB -> ab"),
        ("class/e.txt", "Sorry, I did not get to it."),
        ("class/f.pdf", ""),
    ])
}

#[test]
fn a_class_is_graded_in_order() {
    let finished =
        class().run(&[&["grade", "reference.kgr", "class", "absent.kgr"][..], &AMPLE].concat());
    let found = finished.objects();
    let verdicts: Vec<_> = found.iter().map(|it| it["verdict"].as_str().unwrap()).collect();
    assert_eq!(
        (finished.status, verdicts),
        (1, vec!["holds", "holds", "wrong", "wrong-form", "error", "error"])
    );
    assert!(!found[1]["notes"].as_array().unwrap().is_empty());
    assert_eq!((&found[2]["word"], &found[3]["line"]), (&json!("a a b b"), &json!(2)));
    assert_eq!(found[5]["file"], "absent.kgr");
    assert_eq!(
        class().run(&["grade", "reference.kgr", "class/a.kgr", "--timeout", "120"]).status,
        0
    );
}

#[test]
fn a_faulty_reference_grades_nobody() {
    let folder = class();
    folder.write("reference.kgr", stated("S -> aSb | ε"));
    let finished = folder.run(&["grade", "reference.kgr", "class"]);
    assert_eq!((finished.status, &*finished.stdout), (2, ""));
    assert!(finished.stderr.contains("break its own `%language`"), "{finished:?}");
}

#[test]
fn an_endless_submission_costs_only_its_own_budget() {
    let endless = format!("S -> T\n{}", ENDLESS.replace('S', "U").replace("%start T", ""));
    let folder =
        Folder::with(&[("r.kgr", "S -> x"), ("a.kgr", &endless), ("b.kgr", "S -> A\nA -> x")]);
    let found = folder
        .run(&["grade", "r.kgr", "a.kgr", "b.kgr", "-j", "1", "--timeout", "1", "--format", "json"])
        .objects();
    assert_ne!(found[0]["verdict"], "holds");
    assert_eq!(found[1]["verdict"], "holds");
}

#[test]
fn names_in_the_csv_stay_text() {
    let (awkward, its_cell) = match cfg!(windows) {
        true => ("a,b.kgr", "\"a,b.kgr\","),
        false => ("a,\"b\".kgr", "\"a,\"\"b\"\".kgr\","),
    };
    let names = ["=1+1.kgr", "@x.kgr", awkward, "a;=2.kgr", "007"];
    let folder = Folder::with(&names.map(|name| (name, "S -> '-' a")));
    folder.write("r.kgr", "S -> b b b");
    let finished = folder.run(&[&["grade", "r.kgr", "--format", "csv"][..], &names].concat());
    let starts = [
        "file,verdict,word,",
        "'=1+1.kgr,wrong,'- a,2,extra,",
        "'@x.kgr,",
        its_cell,
        "\"a;=2.kgr\",",
        "'007,",
    ];
    assert_eq!(finished.stdout.lines().count(), starts.len());
    for (line, start) in finished.stdout.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn a_folder_is_read_with_the_references_terminals_and_without_the_reference() {
    let folder = Folder::with(&[
        ("r.kgr", "%terminals d e\n%language d* e"),
        ("a.txt", "S => dS | e"),
        ("b.md", ""),
    ]);
    let finished = folder.run(&[&["grade", "r.kgr", "."][..], &AMPLE].concat());
    assert_eq!((finished.status, finished.objects().len()), (0, 1), "{finished:?}");
    assert!(finished.stderr.contains("passed over 1 other file"), "{finished:?}");
}

#[test]
fn a_reference_with_no_word_stops_the_grading() {
    let grade = |reference: &str| {
        let folder = Folder::with(&[("task.kgr", reference), ("ada.kgr", "S -> a")]);
        folder.run(&["grade", "task.kgr", "ada.kgr"])
    };
    for (empty, reason) in [
        ("S -> a S", "its grammar derives no word"),
        ("S -> a B", "its grammar derives no word"),
        ("S -> A B\nA B -> B A\nB A A -> a b c", "its grammar derives no word"),
        ("%terminals a\n%language { a^n | n > 3, n < 2 }", "its `%language` has no word"),
    ] {
        let finished = grade(empty);
        assert!(finished.status == 2 && finished.stderr.contains(reason), "{finished:?}");
    }
    for sparse in ["a^100", "{ a^(2^(2^n)) | n > 9 }"] {
        let finished = grade(&format!("%terminals a\n%language {sparse}"));
        assert!(finished.stdout.contains("wrong"), "{finished:?}");
    }
}
