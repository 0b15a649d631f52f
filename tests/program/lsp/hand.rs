//! Deriving by hand.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Client, ENDLESS, URI, range};

const ABC: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc\n";

/// An editor's side of it.
struct Hand {
    client: Client,
    goal: Value,
    view: Value,
}

fn joined(pieces: &Value) -> String {
    pieces.as_array().unwrap().iter().map(|piece| piece["text"].as_str().unwrap()).collect()
}

fn failure(grammar: &str, mut argument: Value) -> String {
    let mut client = Client::editing(grammar);
    argument["uri"] = URI.into();
    let params = json!({ "command": "kuroda.derive", "arguments": [argument] });
    let id = client.ask("workspace/executeCommand", params);
    client.response(id)["error"]["message"].as_str().unwrap().to_owned()
}

impl Hand {
    fn new(grammar: &str, goal: impl Into<Value>) -> Self {
        let mut client = Client::with(json!({}), json!({ "backgroundRuns": false }));
        client.open(grammar);
        let goal = goal.into();
        let view = client.execute("kuroda.derive", json!({ "goal": goal }));
        Hand { client, goal, view }
    }

    fn send(&mut self, mut argument: Value, next: Option<Value>) {
        let moves = self.view["moves"].as_array().unwrap().iter().cloned().chain(next);
        (argument["goal"], argument["moves"]) = (self.goal.clone(), moves.collect());
        self.view = self.client.execute("kuroda.derive", argument);
    }

    /// Takes a rule at its place of that index, and tells what comes of it.
    fn pick(&mut self, rule: &str, index: usize) -> String {
        let rules = self.view["rules"].as_array().unwrap();
        let place = &rules.iter().find(|own| own["text"] == rule).unwrap()["places"][index];
        let (preview, chosen) = (joined(&place["result"]), place["move"].clone());
        self.send(json!({}), Some(chosen));
        let form = joined(&self.view["form"]);
        assert!(preview == form || rule == "End the turn", "{preview} for {form}");
        format!("{form}: {}", self.view["message"].as_str().unwrap())
    }

    fn play(&mut self, picks: &[(&str, usize)]) -> String {
        picks.iter().map(|&(rule, index)| self.pick(rule, index) + "\n").collect()
    }

    fn ask(&mut self) -> String {
        self.send(json!({ "ask": true }), None);
        self.view["reach"]["message"].as_str().unwrap().to_owned()
    }
}

#[test]
fn a_slip_is_found_and_named() {
    let mut hand = Hand::new(ABC, "a^2 b^2 c^2");
    let mut log = hand.play(&[("S -> a S B C", 0), ("S -> a B C", 0), ("a B -> a b", 0)]);
    log += &format!("{}\n", hand.ask());
    log += &hand.play(&[("b C -> b c", 0)]);
    log += &hand.ask();
    expect![[r#"
        a S B C: Pick a rule and a place.
        a a B C B C: Pick a rule and a place.
        a a b C B C: Pick a rule and a place.
        Yes: there is a way to the goal in 4 more steps. Next, apply `C B -> B C` at symbols 4 to 5.
        a a b c B C: No rule applies, and the nonterminal `B` is left. Undo, and try another way.
        No: this is not the goal, and no rule applies. The goal was lost in step 4, by `b C -> b c` at symbols 3 to 4."#]].assert_eq(&log);
    assert_eq!(json!([hand.view["status"], hand.view["reach"]["backTo"]]), json!(["stuck", 3]));
}

#[test]
fn a_no_gives_its_reason() {
    let no = |grammar, goal, picks: &[(&str, usize)]| {
        let mut hand = Hand::new(grammar, goal);
        hand.play(picks);
        hand.ask()
    };
    let answers = [
        no(ABC, "abc", &[("S -> a S B C", 0), ("S -> a B C", 0)]),
        no(ABC, "aabbc", &[("S -> a S B C", 0)]),
        no("S -> a S | b S | c", "bac", &[("S -> a S", 0), ("S -> b S", 0)]),
        no("S -> a a | b T\nT -> b T", "aa", &[("S -> b T", 0)]),
    ];
    expect![[r#"
        No: the form has 6 symbols and the goal 3, and no rule makes a form shorter. The goal was lost in step 1, by `S -> a S B C` at symbol 1.
        No, and no other choice would help. The goal is not in the language: every word has as many `b` as `c`; this one has 2 and 1.
        No: from this form on, the grammar derives no word that starts with `b`. The goal was lost in step 1, by `S -> a S` at symbol 1.
        No: this form leads to no word at all. The goal was lost in step 1, by `S -> b T` at symbol 1."#]].assert_eq(&answers.join("\n"));
}

#[test]
fn the_hints_lead_to_every_accepted_test_of_the_examples() {
    let mut followed = 0;
    for file in std::fs::read_dir(crate::support::project_root().join("examples")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let goal = text.lines().find_map(|line| line.strip_prefix("// accept: "));
        let Some(goal) = goal.filter(|_| !text.contains("%kind controlled")) else { continue };
        let (mut hand, mut way) = (Hand::new(&text, goal), json!([]));
        let mut hint = None;
        for _ in 0..500 {
            hand.send(json!({ "ask": true, "way": way }), hint);
            if hand.view["status"] == "reached" {
                followed += 1;
                break;
            }
            assert_eq!(hand.view["reach"]["answer"], "yes", "{text}");
            (way, hint) =
                (hand.view["reach"]["way"].take(), Some(hand.view["reach"]["hint"].take()));
        }
        assert_eq!(hand.view["status"], "reached", "{text}");
    }
    assert!(followed >= 18, "{followed}");
}

#[test]
fn a_step_of_several_rewrites_asks_only_where_there_is_a_choice() {
    let play = |grammar, picks: &[(&str, usize)]| Hand::new(grammar, Value::Null).play(picks);
    let logs = [
        play(
            "S -> A B B\n(A, B) -> (a, b)\nB -> c",
            &[("S -> A B B", 0), ("(A, B) -> (a, b)", 0), ("(A, B) -> (a, b)", 1), ("B -> c", 0)],
        ),
        play(
            "%kind matrix\nS -> B A\n[A -> a, B -> b]",
            &[("S -> B A", 0), ("[A -> a, B -> b]", 0)],
        ),
        play(
            "%kind extended-l-system\n%axiom A B A\nA -> a | A A\nB -> b",
            &[("A -> a", 1), ("A -> A A", 0)],
        ),
        play(
            "%kind cd\n%mode >=2\n%component P\nS -> A A\nA -> a\n%component Q\nA -> b",
            &[("[P] S -> A A", 0), ("[P] A -> a", 1), ("End the turn", 0), ("[Q] A -> b", 0)],
        ),
        play(
            "%kind multigenerative\n%component P\nS -> a\n%component Q\nT -> b | c\n%sync (S, T)",
            &[("[P] S -> a", 0), ("[Q] T -> c", 0)],
        ),
    ];
    expect![[r#"
        A B B: Pick a rule and a place.
        a B B: The step goes on: pick the place of the rule's next part, `B -> b`.
        a B b: Pick a rule and a place.
        a c b: This is a word of the language, derived in 3 steps. No rule applies any more.

        B A: Pick a rule and a place.
        b a: This is a word of the language, derived in 2 steps. No rule applies any more.

        A b a: The step goes on: pick a rule for another symbol.
        A A b a: A step rewrites all symbols at once. Pick a rule for one; those that leave no choice follow.

        A A: `P` has made 1 rewrite in its turn. Pick its next rule.
        A a: `P` has made 2 rewrites in its turn. Pick its next rule, or end the turn.
        A a: Pick a rule and a place. That begins its component's turn.
        b a: `Q` has no rule that applies, but may not end its turn after 1 rewrite. Undo, and try another way.

        (a, T): All components step together. Pick a rule for `Q`.
        (a, c): This is a word of the language, derived in 1 step. No rule applies any more.
    "#]].assert_eq(&logs.join("\n"));
}

#[test]
fn a_derivation_outlasts_an_edit_as_far_as_its_rules_do() {
    let mut hand = Hand::new("S -> a T\nT -> b U\n", "aba");
    hand.play(&[("S -> a T", 0), ("T -> b U", 0)]);
    hand.client.edit(range((1, 0), (1, 0)), "U -> a\n");
    hand.send(json!({}), None);
    assert_eq!(hand.pick("U -> a", 0), "a b a: The goal is reached, in 3 steps.");
    assert_eq!(hand.view["newWord"], "a b a");
    hand.client.edit(range((2, 5), (2, 6)), "b b");
    hand.send(json!({}), None);
    assert_eq!(joined(&hand.view["form"]), "a T");
    expect!["`T -> b U` is no longer possible here, and is left out, with 1 move after it."]
        .assert_eq(hand.view["note"].as_str().unwrap());
}

#[test]
fn a_way_that_is_none_is_not_believed() {
    let mut hand = Hand::new("S -> a | b", "b");
    hand.send(json!({ "ask": true, "way": [{ "rule": "S -> a", "at": 0 }] }), None);
    assert_eq!(hand.view["reach"]["hint"]["rule"], "S -> b");
}

#[test]
fn a_question_that_runs_out_is_unknown_and_can_be_cancelled() {
    let mut hand = Hand::new(ENDLESS, "x");
    hand.send(json!({ "ask": true, "timeout": 0.05 }), None);
    let reach = &hand.view["reach"];
    assert_eq!(json!([reach["answer"], reach["offer"]["timeout"]]), json!(["unknown", 10.0]));

    let argument = json!({ "uri": URI, "goal": "x", "ask": true, "timeout": 1000 });
    let params = json!({ "command": "kuroda.derive", "arguments": [argument] });
    let id = hand.client.ask("workspace/executeCommand", params);
    hand.client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(hand.client.response(id)["error"]["code"], -32800);
}

#[test]
fn a_form_stops_growing_where_nobody_could_pick_a_place() {
    let doubling = vec![json!({ "rule": "a -> a a", "at": 0 }); 60];
    let mut client = Client::editing("%kind l-system\na -> a a");
    let view = client.execute("kuroda.derive", json!({ "moves": doubling }));
    assert_eq!((&view["status"], view["moves"].as_array().unwrap().len()), (&json!("tooLong"), 9));
}

#[test]
fn what_cannot_be_derived_says_why() {
    let reasons = [
        failure("%kind controlled\n%control\nS -> A\n%component A\nA -> a", json!({})),
        failure("S -> a\nS => b", json!({})),
        failure("S -> a", json!({ "goal": "ax" })),
        failure("S -> a", json!({ "goal": "a^501" })),
        failure("S -> a", json!({ "moves": [{ "at": -1 }] })),
    ];
    expect![[r#"
        deriving by hand is not offered for a controlled system: one step is a whole call, which can go in endlessly many ways, so its steps cannot be listed. Running a test shows a derivation
        there is an error on line 2: `=>` is not an arrow
        this word cannot be the goal: `x` in `ax` is no terminal of the grammar
        this word cannot be the goal: it has 501 symbols, and a derivation by hand ends at 500
        `kuroda.derive` takes one object with a `uri`: invalid value: integer `-1`, expected usize"#]].assert_eq(&reasons.join("\n"));
}
