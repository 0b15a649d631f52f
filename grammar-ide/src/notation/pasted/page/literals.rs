//! Rewrites a grammar that is a program's data, such as `{"S": ["aSb", ""]}` or `("S", "aSb")`.

use super::Line;
use crate::notation::pasted::arrows::first_strong;
use crate::notation::pasted::layout::Key;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::{QUOTED, inside, masked, quotations};
use crate::text::phrase::quoted;

#[derive(PartialEq)]
enum Token {
    Text(String),
    Open,
    Close,
    Colon,
    Brace,
}

pub(super) fn as_rules(lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    let shape = |line: &Line| masked(&line.text).replace(' ', "");
    let mut quoting = lines.iter().filter(|line| line.text.contains(['"', '\'']));
    let first = quoting.find(|line| is_entry(&shape(line)) || is_pair(&shape(line)));
    let has_arrow = || lines.iter().any(|line| first_strong(&masked(&line.text)).is_some());
    let Some(first) = first.filter(|_| !has_arrow()) else { return lines };
    notes.remark(first.number, "data", || {
        "the text is read as a program's data, with each left side before its right sides"
            .to_owned()
    });
    let tokens: Vec<(usize, Token)> = lines.iter().flat_map(tokens).collect();
    let mut rules = entries(&tokens);
    for mut line in lines {
        if !line.text.contains(['"', '\'']) && line.text.contains(char::is_alphabetic) {
            line.set_aside();
        }
        rules.extend((!line.comments.is_empty()).then(|| Line { text: String::new(), ..line }));
    }
    rules.sort_by_key(|line| line.number);
    rules
}

/// `"S": [` or `"S": "aSb",`, in a mask without spaces.
fn is_entry(shape: &str) -> bool {
    let is_string = shape.starts_with(['{', QUOTED])
        && shape.contains("\":\"")
        && !shape.contains('|')
        && shape.ends_with([',', '}']);
    is_string || ["\":[", "\":(", "\":{"].iter().any(|entry| shape.contains(entry))
}

/// `("S", "aSb")` or `[["S", ["a"]]`, first on its line or in a list.
fn is_pair(shape: &str) -> bool {
    let (before, rest) = shape.split_once(QUOTED).unwrap_or_default();
    let opening = before.rsplit('=').next().unwrap_or_default();
    let rest = rest.trim_start_matches(QUOTED);
    !opening.is_empty()
        && opening.chars().all(|c| "([{".contains(c))
        && (opening.len() > 1 || opening == before)
        && (rest.starts_with(",\"") || rest.starts_with(",["))
        && shape.trim_end_matches([',', ';', '}']).ends_with([')', ']'])
}

fn tokens(line: &Line) -> Vec<(usize, Token)> {
    let mark = |character| match character {
        '[' | '(' => Some(Token::Open),
        ']' | ')' => Some(Token::Close),
        '{' | '}' => Some(Token::Brace),
        ':' => Some(Token::Colon),
        _ => None,
    };
    let (mut tokens, mut read) = (Vec::new(), 0);
    for quotation in quotations(&line.text, false) {
        tokens.extend(line.text[read..quotation.start].chars().filter_map(mark));
        read = quotation.end;
        tokens.push(Token::Text(inside(&line.text[quotation]).to_owned()));
    }
    tokens.extend(line.text[read..].chars().filter_map(mark));
    tokens.into_iter().map(|token| (line.number, token)).collect()
}

fn entries(tokens: &[(usize, Token)]) -> Vec<Line> {
    let (mut lines, mut at) = (Vec::new(), 0);
    while let Some((number, token)) = tokens.get(at) {
        let is_pair = at > 0 && tokens[at - 1].1 == Token::Open;
        at += 1;
        let Token::Text(left) = token else { continue };
        let has_colon = tokens.get(at).is_some_and(|(_, next)| *next == Token::Colon);
        let key = Key::of(left).filter(|_| has_colon && left.chars().count() > 1);
        if key == Some(Key::Rules) || !has_colon && !is_pair {
            continue;
        }
        at += usize::from(has_colon);
        let (length, lists) = value(&tokens[at..]);
        at += length;
        if !has_colon && tokens.get(at).is_none_or(|(_, next)| *next != Token::Close) {
            continue;
        }
        let text = match key {
            Some(Key::Start) => format!("{left}: {}", lists.concat().join(" ")),
            Some(_) => format!(
                "{left}: {}",
                lists.concat().into_iter().map(quoted).collect::<Vec<_>>().join(" ")
            ),
            None if length == 0 => continue,
            None => {
                // In a pair, one list is one right side.
                let lists = if has_colon { lists } else { vec![lists.concat()] };
                let rights = lists.iter().map(|symbols| side(symbols));
                format!("{left} -> {}", rights.collect::<Vec<_>>().join(" | "))
            }
        };
        lines.push(Line { number: *number, text, ..Line::default() });
    }
    lines
}

/// The number of tokens in a string or a list, and its items: each a string or an inner list.
fn value(tokens: &[(usize, Token)]) -> (usize, Vec<Vec<&str>>) {
    let (mut items, mut depth) = (Vec::<Vec<&str>>::new(), 0);
    for (index, (_, token)) in tokens.iter().enumerate() {
        match token {
            Token::Text(text) if depth < 2 => items.push(vec![text]),
            Token::Text(text) => items.last_mut().into_iter().for_each(|list| list.push(text)),
            Token::Open => {
                depth += 1;
                items.extend((depth == 2).then(Vec::new));
            }
            Token::Close if depth > 0 => depth -= 1,
            _ if depth == 0 => return (0, items),
            _ => {}
        }
        if depth == 0 {
            return (index + 1, items);
        }
    }
    (tokens.len(), items)
}

/// A lone string is text to be split. In a list, one that is no name is a terminal.
fn side(symbols: &[&str]) -> String {
    let is_name = |text: &str| {
        text.trim_matches(['<', '>']).chars().all(|c| c.is_alphanumeric() || "_'-".contains(c))
    };
    let symbol = |text: &&str| match symbols.len() == 1 || is_name(text) {
        true => (*text).to_owned(),
        false => quoted(text),
    };
    symbols.iter().map(symbol).collect::<Vec<_>>().join(" ")
}
