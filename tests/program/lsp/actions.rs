//! Code actions, warnings, and the lens with the shortest words.

use serde_json::{Value, json};

use crate::support::{Client, URI, range};

fn actions(client: &mut Client, at: (usize, usize), only: Value) -> Vec<Value> {
    let params = json!({ "range": range(at, at), "context": { "diagnostics": [], "only": only } });
    client.query("codeAction", params).as_array().unwrap().clone()
}

fn apply(client: &mut Client, edit: &Value) {
    for change in edit["changes"][URI].as_array().unwrap().iter().rev() {
        client.edit(change["range"].clone(), change["newText"].as_str().unwrap());
    }
}

fn words_lens(client: &mut Client) -> Value {
    let lenses = client.query("codeLens", json!({}));
    let is_it = |lens: &&Value| lens["command"]["command"] == "kuroda.shortestWords";
    lenses.as_array().unwrap().iter().find(is_it).cloned().unwrap_or_default()
}

const BROKEN: &str = "%form chomsky\nS -> a S b | a b\n// accept: a a b b\n";

#[test]
fn an_error_offers_its_fix_then_fix_all_then_the_conversion() {
    for (index, errors_left) in [1, 1, 0, 0].into_iter().enumerate() {
        let mut client = Client::editing(BROKEN);
        let offered = actions(&mut client, (1, 6), Value::Null);
        let kinds: Vec<&Value> = offered.iter().map(|action| &action["kind"]).collect();
        assert_eq!(kinds, ["quickfix", "quickfix", "quickfix", "refactor.rewrite"]);
        assert_eq!(offered[0]["diagnostics"][0]["code"], "form-length");
        apply(&mut client, &offered[index]["edit"]);
        assert_eq!(client.diagnostics().len(), errors_left);
        assert_eq!(client.execute("kuroda.runAllTests", json!({}))[0]["verdict"], "accepted");
    }
}

#[test]
fn a_rule_has_its_fixes_anywhere_on_its_line_and_the_one_at_the_cursor_first() {
    let mut client = Client::editing(BROKEN);
    let mut first_two = |column| {
        let offered = actions(&mut client, (1, column), Value::Null);
        json!([offered[0]["title"], offered[0]["isPreferred"], offered[1]["isPreferred"]])
    };
    assert_eq!(first_two(0), json!(["Split the right side `a S b`", true, true]));
    assert_eq!(first_two(15), json!(["Lift the terminals out of `a b`", true, null]));
}

#[test]
fn an_exercise_can_keep_the_way_to_the_form_to_itself() {
    let mut client = Client::with(json!({}), json!({ "suggestFormFixes": false }));
    client.open(&format!("{BROKEN}S -> a b\n"));
    for (line, only) in [(0, Value::Null), (1, Value::Null), (1, json!(["source.fixAll"]))] {
        assert_eq!(actions(&mut client, (line, 6), only), Vec::<Value>::new());
    }
    assert_eq!(actions(&mut client, (3, 6), Value::Null)[0]["title"], "Remove the duplicate");
}

#[test]
fn a_test_that_tests_nothing_has_no_tick() {
    let mut client = Client::editing("S -> a S b | ε\n// reject: a^n b^n\n// reject: c\n");
    let titles = super::settled_titles(&mut client);
    assert_eq!(titles[0], "test string: ? rejected only for how it is written");
    assert!(titles[1].starts_with("test string: ✓ rejected"), "{titles:?}");
    let results = client.execute("kuroda.runAllTests", json!({}));
    assert_eq!(results[0]["slip"], "this is one test string, not a pattern");
}

#[test]
fn while_no_word_is_derived_the_first_failed_test_stands_for_all() {
    let file = grammar_ide::Analysis::new("S -> a S\n// accept: a\n// accept: aa\n".to_owned());
    for test in file.tests() {
        file.remember(&test.word, file.run(&test.word, None, &grammar_ide::Budget::default()));
    }
    assert_eq!(
        (file.test_failures().count(), grammar_ide::internal::failures(&file).len()),
        (2, 1)
    );
}

#[test]
fn only_the_kinds_that_are_asked_for_are_offered() {
    let mut client = Client::editing(BROKEN);
    let mut titles = |at, only| -> Vec<Value> {
        actions(&mut client, at, only).iter().map(|action| action["title"].clone()).collect()
    };
    assert_eq!(titles((3, 0), json!(["source.fixAll"])), ["Fix all 2 normal-form errors"]);
    assert_eq!(titles((0, 3), json!(["refactor"])), ["Convert the whole grammar to `chomsky`"]);
    assert_eq!(titles((2, 3), Value::Null), Vec::<Value>::new());
}

#[test]
fn pasted_text_is_read_from_any_line_if_the_user_asks() {
    let mut client = Client::editing("- S => aSb / null\n\n// accept: ab\n");
    let mut offered = |trigger: u8| {
        let context = json!({ "diagnostics": [], "triggerKind": trigger });
        client.query("codeAction", json!({ "range": range((3, 0), (3, 0)), "context": context }))
    };
    assert_eq!(offered(2), json!([]));
    let action = offered(1)[0].take();
    assert_eq!(action["isPreferred"], true);
    apply(&mut client, &action["edit"]);
    assert_eq!(client.execute("kuroda.runAllTests", json!({}))[0]["verdict"], "accepted");
}

#[test]
fn a_small_slip_prefers_its_small_fix() {
    let offered = actions(&mut Client::editing("S => a\n"), (0, 2), Value::Null);
    assert_eq!(offered[0]["edit"]["changes"][URI][0]["newText"], "->");
    let preferred: Vec<bool> = offered.iter().map(|fix| fix["isPreferred"] == true).collect();
    assert_eq!(preferred, [true, false]);
}

#[test]
fn a_refused_conversion_says_why() {
    let mut client = Client::editing("%form 2-limited\nS -> A B\n(A, B) -> (a, ε)\n");
    let command = actions(&mut client, (0, 0), Value::Null).pop().unwrap()["command"].take();
    assert_eq!(client.request("workspace/executeCommand", command)["converted"], false);
    let shown = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("(a, ε)` on line 3 erases"));
}

const ABC: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n";
const SCATTERED_ABC: &str = "S -> ABC\n(A, B, C) -> (aA, bB, cC) | (a, b, c)\n";
const PARALLEL_ABC: &str = "%kind extended-l-system\nS -> ABC\nA -> AX | a\nB -> BY | b\n\
    C -> CZ | c\nX -> X | a\nY -> Y | b\nZ -> Z | c\na -> F\nb -> F\nc -> F\nF -> F\n";

/// The actions at the first error.
fn at_first_error(client: &mut Client) -> Option<Vec<Value>> {
    let error = client.diagnostics().into_iter().find(|found| found["severity"] == 1)?;
    let context = json!({ "diagnostics": [] });
    let offered =
        client.query("codeAction", json!({ "range": error["range"], "context": context }));
    offered.as_array().cloned()
}

#[test]
fn a_fix_that_changes_the_language_is_neither_first_nor_preferred() {
    let offers = |text: &str| {
        let offered = at_first_error(&mut Client::editing(text)).unwrap();
        let line = |action: &Value| {
            let preferred = if action["isPreferred"] == true { "!" } else { "" };
            format!("{}{preferred}: {}", action["kind"].as_str().unwrap(), action["title"])
        };
        offered.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    let all = [
        offers("%form ep0l\nS -> S S | a\n"),
        offers("%form ep0l\n%unmatched block\nS -> S S | a | ε\n"),
        offers("%form penttonen\nS -> A B | B A\nA B -> B A\nA -> a\nB -> b\n"),
        offers("%form 2-limited\nS -> a S | ε\n"),
        offers("%form ep0l\n%unmatched block\n%table x\nS -> S S\n%table y\nS -> a\n"),
    ];
    expect_test::expect![[r#"
        quickfix: "Convert the whole grammar to `ep0l`"
        quickfix: "Use `%unmatched block`, which loses the word `a a a`"

        quickfix: "Convert the whole grammar to `e0l`, which can have the empty word"
        quickfix: "Convert the whole grammar to `ep0l`, which loses the empty word"
        refactor.rewrite: "Say what stands in the way of `ep0l`"

        quickfix: "Convert the whole grammar to `penttonen` with erasing rules, as an unrestricted grammar"
        refactor.rewrite: "Say what stands in the way of `penttonen`"

        quickfix: "Keep the rules, and remove `%form`, since `2-limited` cannot have the empty word"
        quickfix: "Convert the whole grammar to `2-limited`, which loses the empty word"
        refactor.rewrite: "Say what stands in the way of `2-limited`"

        quickfix: "Keep the rules, and remove `%form`, since no conversion leads them to `ep0l`"
        refactor.rewrite: "Say what stands in the way of `ep0l`""#]].assert_eq(&all.join("\n\n"));
}

#[test]
fn the_first_action_at_each_error_leads_from_a_textbook_to_each_form() {
    let tests = "// accept: abc\n// accept: aabbcc\n// reject: aabbc\n// reject: abcabc\n";
    for (form, rules) in
        [("kuroda", ABC), ("penttonen", ABC), ("2-limited", SCATTERED_ABC), ("ep0l", PARALLEL_ABC)]
    {
        let settings = json!({ "backgroundRuns": false, "timeout": 50 });
        let mut client = Client::with(json!({}), settings);
        client.open(&format!("%form {form}\n{rules}{tests}"));
        let mut taken = 0;
        while let Some(offered) = at_first_error(&mut client) {
            let quick = offered.iter().find(|action| action["kind"] == "quickfix").unwrap();
            assert!(!quick["title"].as_str().unwrap().contains("%form"), "{form}: {quick}");
            apply(&mut client, &quick["edit"]);
            taken += 1;
            assert!(taken < 20, "{form}");
        }
        assert!(taken > 0, "{form}");
        let results = client.execute("kuroda.runAllTests", json!({}));
        let verdicts = results.as_array().unwrap().iter().map(|result| &result["verdict"]);
        assert!(verdicts.eq(["accepted", "accepted", "rejected", "rejected"]), "{form}: {results}");
    }
}

#[test]
fn the_convert_command_sends_its_edit_to_the_editor() {
    let mut client = Client::with(json!({ "workspace": { "applyEdit": true } }), Value::Null);
    client.open("S -> a S b | ε\n");
    let result = client.execute("kuroda.convert", json!({ "form": "greibach" }));
    // This client answers each of the server's requests with null.
    assert_eq!(result["reason"], "the editor did not apply the edit");
    let request = client.wait_for(|message| message["method"] == "workspace/applyEdit");
    let edit = &request["params"]["edit"];
    assert!(edit["changes"][URI][0]["newText"].as_str().unwrap().contains("%form greibach\n"));
    apply(&mut client, edit);
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
}

#[test]
fn a_dead_rule_is_marked_as_unnecessary() {
    let found = Client::editing("S -> a\nA -> b\n").diagnostics();
    assert_eq!(json!([found[0]["code"], found[0]["tags"]]), json!(["unreachable-symbol", [1]]));
}

#[test]
fn the_first_rule_shows_the_shortest_words_of_the_current_grammar() {
    let mut client = Client::editing("%kind context-free\nS -> a S | ε\n");
    let settled = |client: &mut Client| {
        let mut lenses = std::iter::repeat_with(|| words_lens(client)).take(2000);
        lenses.find(|lens| lens["command"]["title"] != "shortest words").unwrap()
    };
    let lens = settled(&mut client);
    assert_eq!(lens["range"], range((1, 0), (1, 1)));
    assert_eq!(lens["command"]["title"], "shortest words: ε | a | a a | a a a | a a a a | …");
    let listed = client.request("workspace/executeCommand", lens["command"].clone());
    assert_eq!((listed["words"].as_array().unwrap().len(), &listed["finite"]), (20, &json!(false)));
    client.edit(range((1, 8), (1, 12)), "");
    assert_eq!(settled(&mut client)["command"]["title"], "the language is empty");
    client.edit(range((1, 7), (1, 8)), "| b");
    assert_eq!(settled(&mut client)["command"]["title"], "all words: a | b");
    client.edit(range((1, 2), (1, 3)), "=");
    assert_eq!(words_lens(&mut client), Value::Null);
}
