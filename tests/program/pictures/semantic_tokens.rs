//! `textDocument/semanticTokens/full`.

use serde_json::{Value, json};

use crate::support::Client;

/// Each line as its tokens, written `text:type`.
fn coloured(text: &str, encoding: &str) -> Vec<String> {
    let capabilities = json!({ "general": { "positionEncodings": [encoding] } });
    let mut client = Client::with(capabilities, Value::Null);
    client.open(text);
    let data: Vec<usize> =
        serde_json::from_value(client.query("semanticTokens/full", json!({}))["data"].take())
            .unwrap();
    let legend = &client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let units = |character: char| match encoding {
        "utf-8" => character.len_utf8(),
        "utf-16" => character.len_utf16(),
        _ => 1,
    };
    let lines: Vec<&str> = text.lines().collect();
    let mut tokens = vec![Vec::new(); lines.len()];
    let (mut line, mut start) = (0, 0);
    for token in data.chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let mut column = 0;
        let covered = lines[line].chars().filter(|&character| {
            column += units(character);
            start < column && column <= start + token[2]
        });
        let covered: String = covered.collect();
        assert_eq!(covered.chars().map(units).sum::<usize>(), token[2]);
        tokens[line].push(format!("{covered}:{}", legend[token[3]].as_str().unwrap()));
    }
    tokens.iter().map(|line| line.join(" ")).collect()
}

#[test]
fn letters_are_split_in_every_encoding() {
    let text = "// é\r\nS -> 𝑎S中 | A₁b | ε // 🙂\r\nA₁ -> 🙂\r\n// accept: 𝑎🙂b中 // why\r\n";
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        assert_eq!(
            coloured(text, encoding),
            [
                "// é:comment",
                "S:type ->:operator 𝑎:string S:type 中:string |:operator A₁:type b:string \
                 |:operator ε:keyword // 🙂:comment",
                "A₁:type ->:operator 🙂:string",
                "// accept::keyword 𝑎🙂b中:string  // why:comment",
            ]
        );
    }
}

#[test]
fn words_have_the_role_that_the_grammar_gives_them() {
    assert_eq!(
        coloured("%terminals ID\n1. expr -> ID ( expr ) | 'expr'\n", "utf-16"),
        [
            "%terminals:keyword ID:string",
            "1.:function expr:type ->:operator ID:string (:string expr:type ):string \
             |:operator 'expr':string",
        ]
    );
}

#[test]
fn structure_is_told_from_symbols() {
    assert_eq!(
        coloured("%kind scattered\n(S) -> (A)\n", "utf-16"),
        [
            "%kind:keyword scattered:parameter",
            "(:operator S:type ):operator ->:operator (:operator A:type ):operator",
        ]
    );
}

#[test]
fn a_broken_line_leaves_the_others_their_colours() {
    let lines = coloured("S -> a\nwhat \"\nS -> b\n", "utf-16");
    assert_eq!(lines, ["S:type ->:operator a:string", "", "S:type ->:operator b:string"]);
}
