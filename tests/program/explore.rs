//! `kuroda convert`, `words`, `compare` and `ambiguity`.

use serde_json::json;

use crate::support::{ENDLESS, Folder};

const BALANCED: &str = "S -> a S b | ε\n// accept: aabb\n// reject: aab\n";
const ANBNCN: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n\
                      // accept: aabbcc\n// reject: aabbc\n";
const ALL_WORDS: &str = "S -> a S | b S | c S | ε\n";

fn words(grammar: &str, max_length: &str) -> String {
    let run = Folder::with(&[]).pipe(grammar, &["words", "-", "--max-length", max_length]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    run.stdout
}

#[test]
fn a_converted_file_passes_check_and_its_tests_and_has_the_same_words() {
    let doubling = "%kind extended-l-system\n%unmatched block\nS -> S S | a\n// reject: aaa\n";
    let erasing = "S -> L a R\nL a R -> b | L a a R\n// accept: b\n";
    for (grammar, form) in [
        (BALANCED, "chomsky"),
        (BALANCED, "Greibach"),
        (ANBNCN, "kuroda"),
        (erasing, "kuroda"),
        (doubling, "ep0l"),
    ] {
        let folder = Folder::with(&[("old.kgr", grammar)]);
        let run = folder.run(&["convert", "old.kgr", "--to", form]);
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
        assert!(run.stdout.contains(&format!("%form {}\n", form.to_lowercase())));
        assert_eq!(folder.read("old.kgr"), grammar);
        folder.write("new.kgr", &run.stdout);
        for command in [
            ["check", "new.kgr"].as_slice(),
            &["test", "new.kgr"],
            &["compare", "old.kgr", "new.kgr", "--max-length", "6"],
        ] {
            let checked = folder.run(command);
            assert_eq!(checked.status, 0, "{checked:?}\n{}", run.stdout);
        }
    }
}

#[test]
fn a_refused_conversion_says_why_and_prints_nothing() {
    let run = Folder::with(&[]).pipe(ANBNCN, &["convert", "-", "--to", "chomsky"]);
    assert_eq!((run.status, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("`C B -> B C` on line 2 is not context-free"), "{run:?}");
}

#[test]
fn a_grammar_with_an_error_gets_no_answer() {
    let folder = Folder::with(&[("bad.kgr", "S -> a\nS => b\n")]);
    for command in [
        ["convert", "bad.kgr", "--to", "chomsky"].as_slice(),
        &["words", "bad.kgr", "--max-length", "2"],
        &["compare", "bad.kgr", "bad.kgr", "--max-length", "2"],
        &["ambiguity", "bad.kgr", "--max-length", "2"],
    ] {
        let run = folder.run(command);
        assert_eq!((run.status, run.stdout.as_str()), (1, ""));
        assert!(run.stderr.contains("error[syntax]"), "{run:?}");
    }
}

#[test]
fn words_come_shortest_first_and_then_by_name() {
    assert_eq!(words("S -> b S | a S | ε", "2"), "ε\na\nb\na a\na b\nb a\nb b\n");
    assert_eq!(words(ANBNCN, "8"), "a b c\na a b b c c\n");
    assert_eq!(words("%kind l-system\na -> a a", "5"), "a\na a\na a a a\n");
    assert_eq!(words("S -> 'ε' | 'a b'", &usize::MAX.to_string()), "'a b'\n'ε'\n");
}

#[test]
fn tuples_are_listed_with_their_parts() {
    let pairs = "%kind multigenerative\n%component G\nS -> a S b | ε\n%component H\nT -> c T | ε\n\
                 %sync (S, T)\n";
    assert_eq!(words(pairs, "3"), "(ε, ε)\n(a b, c)\n");
    let run = Folder::with(&[]).pipe(pairs, &["words", "-", "--max-length=3", "--format=json"]);
    assert_eq!(
        run.objects()[1..],
        [
            json!({"word": "(a b, c)", "length": 3, "symbols": [["a", "b"], ["c"]]}),
            json!({"complete": true, "complete_up_to": 3, "finite": false, "reason": null}),
        ]
    );
}

#[test]
fn a_list_that_runs_out_of_budget_has_the_short_words_and_says_how_far_it_holds() {
    let arguments = ["words", "-", "--max-length=1000", "--memory=1", "--format=json"];
    let run = Folder::with(&[]).pipe(ALL_WORDS, &arguments);
    let mut objects = run.objects();
    let summary = objects.pop().unwrap();
    let last = summary["complete_up_to"].as_u64().unwrap() as u32;
    assert_eq!((run.status, &summary["complete"]), (1, &json!(false)));
    assert!(
        last >= 3 && objects.len() == (0..=last).map(|length| 3usize.pow(length)).sum::<usize>()
    );
    let message = format!("1 MB ran out; the answer is complete only up to length {last}");
    assert!(run.stderr.contains(&message), "{}", run.stderr);
}

#[test]
fn an_endless_search_is_never_taken_for_an_answer() {
    let folder = Folder::with(&[("endless.kgr", ENDLESS), ("empty.kgr", "S -> S x")]);
    let limits = ["--max-length=1", "--timeout=0.2"];
    let run = folder.run(&[&["words", "endless.kgr"], &limits[..]].concat());
    assert!(run.status == 1 && run.stderr.starts_with("incomplete: the time budget"), "{run:?}");
    let run = folder.run(&[&["compare", "empty.kgr", "endless.kgr"], &limits[..]].concat());
    assert!(run.status == 1 && run.stdout.starts_with("endless.kgr: unknown: "), "{run:?}");
}

#[test]
fn a_folder_of_answers_of_any_kind_is_compared_file_by_file() {
    let folder = Folder::with(&[
        ("reference.kgr", ANBNCN),
        ("answers/broken.kgr", "S => a"),
        ("answers/lacks.kgr", "S -> a b c"),
        ("answers/more.kgr", "S -> X C\nX -> a X b | a b\nC -> c C | c"),
        ("answers/right.kgr", "S -> C B A\n(C, B, A) -> (a C, b B, c A) | (a, b, c)"),
    ]);
    let run = folder.run(&["compare", "reference.kgr", "answers", "--max-length", "9"]);
    assert_eq!(run.status, 1);
    assert_eq!(
        run.stdout.replace('\\', "/").lines().collect::<Vec<_>>(),
        [
            "answers/broken.kgr: error: there is an error on line 1: `=>` is not an arrow",
            "answers/lacks.kgr: different: `a a b b c c` is in reference.kgr, but not in answers/lacks.kgr",
            "answers/more.kgr: different: `a b c c` is in answers/more.kgr, but not in reference.kgr",
            "answers/right.kgr: same: no difference up to length 9",
            "4 files: 1 same, 2 different, 0 unknown, 1 with errors",
        ]
    );

    let files = ["reference.kgr", "missing.kgr", "answers/more.kgr"];
    let run = folder.run(&[&["compare", "--max-length=9", "--format=json"], &files[..]].concat());
    let [missing, more] = &run.objects()[..] else { panic!("{run:?}") };
    assert_eq!((run.status, &missing["verdict"]), (2, &json!("error")));
    assert_eq!(
        [&more["verdict"], &more["word"], &more["only_in"]],
        ["different", "a b c c", "file"]
    );
    assert_eq!(more["shortest"], true);
}

#[test]
fn terminals_match_by_name_whatever_their_order() {
    let folder = Folder::with(&[
        ("a.kgr", "S -> x | y z | z"),
        ("b.kgr", "S -> z | A\nA -> y z | x"),
        ("c.kgr", "S -> z | x | z y"),
    ]);
    let run = folder.run(&["compare", "a.kgr", "b.kgr", "c.kgr", "--max-length", "1000000000"]);
    assert!(run.stdout.contains("b.kgr: same: no difference at all"), "{run:?}");
    assert!(run.stdout.contains("`y z` is in a.kgr, but not in c.kgr"), "{run:?}");
}

#[test]
fn a_terminal_that_one_side_lacks_is_named() {
    let folder = Folder::with(&[("a.kgr", "E->E+E|id"), ("b.kgr", "E -> E + E | id")]);
    let run = folder.run(&["compare", "a.kgr", "b.kgr", "--max-length", "3"]);
    assert!(run.stdout.contains("but not in a.kgr, which has no terminal `id`"), "{run:?}");
}

#[test]
fn ambiguity_shows_both_trees() {
    let folder = Folder::with(&[]);
    let run = folder
        .pipe("S -> A b | a B\nA -> a C\nB -> b\nC -> ε", &["ambiguity", "-", "--max-length=4"]);
    assert_eq!(run.status, 1);
    assert_eq!(
        run.stdout,
        "ambiguous: `a b` is a shortest word with two trees\n\n\
         S\n├─ A\n│  ├─ a\n│  └─ C\n│     └─ ε\n└─ b\n\n\
         S\n├─ a\n└─ B\n   └─ b\n"
    );
    let run = folder.pipe("S -> S | ε", &["ambiguity", "-", "--max-length=0", "--format=json"]);
    let trees = &run.objects()[0]["trees"];
    assert_eq!([&trees[0]["text"], &trees[1]["text"]], ["S[ε]", "S[S[ε]]"]);
}

#[test]
fn ambiguity_says_how_far_it_looked() {
    let ask = |grammar, option| {
        Folder::with(&[]).pipe(grammar, &["ambiguity", "-", "--max-length=50", option])
    };
    let run = ask(BALANCED, "--memory=1");
    assert_eq!((run.status, run.stdout.as_str()), (0, "no word up to length 50 has two trees\n"));
    let run = ask(ALL_WORDS, "--memory=1");
    assert!(run.status == 1 && run.stdout.contains("complete only up to length"), "{run:?}");
    let run = ask(ANBNCN, "--format=json");
    assert!(run.status == 2 && run.stderr.contains("needs a context-free grammar"), "{run:?}");
}

#[test]
fn compare_tries_the_tests_of_both_files_on_both_grammars() {
    let rules = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n";
    let listed = "S -> abc | aabbcc | aaabbbccc\n";
    let folder = Folder::with(&[
        (
            "tested.kgr",
            &format!("{rules}// accept: abc\n// accept: a^20 b^20 c^20\n// reject: a^10\n"),
        ),
        ("bare.kgr", rules),
        ("listed.kgr", listed),
        // What a test expects makes no difference, nor that its own file lacks a terminal.
        ("foreign.kgr", &format!("{listed}// reject: d^10\n")),
        ("more.kgr", "S -> abc | aabbcc | aaabbbccc | dddddddddd\n"),
    ]);
    let pairs = [
        ["tested.kgr", "listed.kgr"],
        ["listed.kgr", "tested.kgr"],
        ["tested.kgr", "bare.kgr"],
        ["foreign.kgr", "more.kgr"],
    ];
    let run = |[first, second]: [&str; 2], format| {
        folder.run(&["compare", first, second, "--max-length", "9", "--format", format])
    };
    expect_test::expect![[r#"
        listed.kgr: different: the test word `a^20 b^20 c^20` is in tested.kgr, but not in listed.kgr
        tested.kgr: different: the test word `a^20 b^20 c^20` is in tested.kgr, but not in listed.kgr
        bare.kgr: same: no difference up to length 9, nor on 2 longer test words
        more.kgr: different: the test word `d^10` is in more.kgr, but not in foreign.kgr, which has no terminal `d`
    "#]].assert_eq(&pairs.map(|pair| run(pair, "text").stdout).concat());
    let (different, same) = (run(pairs[0], "json"), run(pairs[2], "json"));
    assert_eq!((different.status, same.status), (1, 0));
    let found = &different.objects()[0];
    assert_eq!((&found["length"], &found["from_test"]), (&60.into(), &true.into()));
    assert_eq!(same.objects()[0]["tests_agreed"], 2);
}

/// One more rule for the start symbol of an erasing Penttonen form, and no list of words ever ends.
#[test]
fn compare_and_grade_find_the_same_word_where_the_lists_stall() {
    let squares = "S -> LTR\nT -> ATB | AB\nAB -> BaA\nAa -> aA\naB -> Ba\n\
                   AR -> R\nLB -> L\nLa -> aL\nLR -> ε\n";
    let convert = ["convert", "-", "--to", "penttonen", "--allow-erasing"];
    let converted = Folder::with(&[]).pipe(squares, &convert).stdout;
    let start = converted.lines().find_map(|line| line.strip_prefix("%start ")).unwrap();
    let wrong = format!("{converted}{start} -> a a a a a a\n");
    let folder = Folder::with(&[("squares.kgr", squares), ("wrong.kgr", &wrong)]);
    // The memory ends the lists, so that a busy machine changes nothing.
    let run = |arguments: [&str; 3]| {
        let limits = ["--max-length=9", "--memory=8", "--timeout=120", "--format=json"];
        let run = folder.run(&[&arguments[..], &limits].concat());
        let found = run.objects().remove(0);
        assert_eq!((run.status, &found["word"]), (1, &json!("a a a a a a")), "{run:?}");
        found
    };
    assert_eq!(run(["grade", "squares.kgr", "wrong.kgr"])["problem"], "extra");
    for (first, second, owner) in
        [("squares.kgr", "wrong.kgr", "file"), ("wrong.kgr", "squares.kgr", "reference")]
    {
        let found = run(["compare", first, second]);
        assert_eq!([&found["verdict"], &found["only_in"]], ["different", owner]);
        assert_eq!([&found["shortest"], &found["from_test"]], [false, false]);
        assert!(found["message"].as_str().unwrap().ends_with("a shorter word may differ too"));
    }
}

#[test]
fn compare_says_so_if_a_test_stays_undecided() {
    let endless = crate::support::ENDLESS.replace("-> x", "-> x x").replace("test: x", "test: x x");
    let folder = Folder::with(&[("a.kgr", &endless)]);
    let arguments = ["compare", "a.kgr", "a.kgr", "--max-length", "0", "--timeout", "0.4"];
    let found = folder.run(&[&arguments[..], &["--format", "json"]].concat()).objects();
    assert_eq!((&found[0]["tests_agreed"], &found[0]["tests_unknown"]), (&0.into(), &1.into()));
}
