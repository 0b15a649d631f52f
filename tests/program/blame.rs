//! Where a grammar is wrong, on the command line and in the server.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Client, Folder, native, position};

const LACKING: &str =
    "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\n// accept: aabbcc\n";
const STUCK: &str = "`a a b b c C` is as far as your grammar gets: no rule rewrites `C` after `c`.";
const LAVISH: &str = "S -> a S b | ε\nS -> a S\n// reject: aab\n// reject: a\n// accept: ab\n";

fn folder() -> Folder {
    Folder::with(&[("lacking.kgr", LACKING), ("lavish.kgr", LAVISH)])
}

/// Without the engines' names and times, and the reasons that depend on who won.
fn steady(text: &str) -> String {
    let is_steady = |line: &&str| !line.contains("rejected:") && !line.contains("was tried");
    let lines = text.lines().filter(is_steady).map(|line| line.split(" (").next().unwrap());
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn test_and_parse_say_where_it_is_wrong() {
    let tested = folder().run(&["test", ".", "--engine", "versioned-cyk"]);
    expect![[r#"
        FAIL lacking.kgr:6: aabbcc is rejected
             no sentential form of your grammar has `c` directly before `c`, as this word has at positions 5 and 6
             `a a b b c C` is as far as your grammar gets: no rule rewrites `C` after `c`.
        FAIL lavish.kgr:3: aab is accepted
             derived in 3 steps
             suspect: lavish.kgr:2: `S -> a S`, since it is used for both wrong words, and for no correct word; it produces a symbol at the place where a wrong word differs from a correct one
        FAIL lavish.kgr:4: a is accepted
             derived in 2 steps
        ok   lavish.kgr:5: ab is accepted
        1 passed, 3 failed, 0 unknown"#]].assert_eq(&steady(&tested.stdout.replace(&native("./"), "")));
    let parsed = folder().run(&["parse", "lacking.kgr", "aabbcc"]);
    expect![[r#"
        `a a b b c C` is as far as your grammar gets: no rule rewrites `C` after `c`.

          S
        ⇒ a S B C       S -> a S B C
        ⇒ a a B C B C   S -> a B C
        ⇒ a a b C B C   a B -> a b
        ⇒ a a b B C C   C B -> B C
        ⇒ a a b b C C   b B -> b b
        ⇒ a a b b c C   b C -> b c"#]]
    .assert_eq(&steady(&parsed.stdout));
    assert!(folder().run(&["test", "lacking.kgr", "--format", "junit"]).stdout.contains(STUCK));
}

#[test]
fn json_has_the_closest_form_and_the_suspects() {
    let tested = folder().run(&["test", "lacking.kgr", "lavish.kgr", "--format", "json"]).objects();
    let form = json!(["a", "a", "b", "b", "c", "C"]);
    assert_eq!(tested[0]["closest"], json!({ "sentence": STUCK, "form": form, "steps": 6 }));
    for failed in &tested[1..3] {
        let first = &failed["suspects"][0];
        assert_eq!((&first["rule"], &first["line"]), (&json!("S -> a S"), &json!(2)));
    }
    assert!(tested[3].get("suspects").is_none() && tested[3].get("closest").is_none());
    let parsed =
        &folder().run(&["parse", "lacking.kgr", "aabbcc", "--format", "json"]).objects()[0];
    assert_eq!((&parsed["closest_derivation"][6], parsed.get("derivation")), (&form, None));
}

/// The first diagnostics in which the background runs have said this.
fn once_said(client: &mut Client, text: &str) -> Vec<Value> {
    let says = |found: &Value| found["message"].as_str().unwrap().contains(text);
    std::iter::repeat_with(|| client.diagnostics()).find(|all| all.iter().any(says)).unwrap()
}

#[test]
fn a_missing_word_is_explained_in_its_diagnostic_hover_and_run() {
    let mut client = Client::with(json!({}), json!({ "backgroundTimeout": 20 }));
    client.open(LACKING);
    assert_eq!(once_said(&mut client, STUCK)[0]["code"], "test-failed");
    let hover = client.query("hover", json!({ "position": position(5, 13) })).to_string();
    assert!(
        hover.contains("is as far as your grammar gets") && hover.contains("⇒ a a b b c C"),
        "{hover}"
    );
    let run = client.execute("kuroda.openRun", json!({ "line": 5 }));
    assert_eq!((&run["closest"]["steps"], &run["steps"]), (&json!(6), &Value::Null));
    let steps = client.execute("kuroda.showSteps", json!({ "run": run["run"], "step": 6 }));
    assert_eq!(steps["steps"][6]["rule"], "b C -> b c");
    let wanted = json!({ "run": run["run"], "format": "dot", "step": 0 });
    assert!(client.execute("kuroda.exportRun", wanted).to_string().contains("no rule rewrites"));
}

#[test]
fn a_suspect_is_marked_until_the_test_passes() {
    let mut client = Client::with(json!({}), json!({ "backgroundTimeout": 20 }));
    client.open(LAVISH);
    let all = once_said(&mut client, "Most likely at fault: `S -> a S`");
    let mark = all.iter().find(|found| found["code"] == "suspect-rule").unwrap();
    assert_eq!((&mark["range"]["start"], &mark["severity"]), (&position(1, 5), &json!(3)));
    client.edit(mark["range"].clone(), "a a S b b");
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
}
