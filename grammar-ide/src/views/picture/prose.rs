//! Sentences in a picture, or beside one that is drawn as text.

use unicode_width::UnicodeWidthStr;

use crate::text::phrase::abridged;

const PARAGRAPH_COLUMNS: usize = 72;

/// A message's backticks as quotation marks. One that directly follows an opening one is a symbol.
pub(super) fn with_quotation_marks(message: &str) -> String {
    let (mut text, mut rest) = (String::new(), message);
    while let Some((before, after)) = rest.split_once('`') {
        let mut ends = after.match_indices('`').map(|(at, _)| at);
        let is_end = |&at: &usize| {
            at > 0 && !after[..at].ends_with(' ') && !after[at + 1..].starts_with('`')
        };
        let is_cited = before.matches('“').count() > before.matches('”').count();
        let (inside, later) = match ends.find(is_end) {
            _ if is_cited => {
                let (own, later) = after.split_at(after.find('”').unwrap_or(after.len()));
                (format!("`{own}"), later)
            }
            Some(end) => (format!("“{}”", &after[..end]), &after[end + 1..]),
            None => break,
        };
        text.extend([before, &inside]);
        rest = later;
    }
    text + rest
}

/// A paragraph as lines. A short piece between backticks or quotation marks stays on one.
pub(in crate::views) fn wrapped(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let is_open = |last: &str| last.matches(['`', '“', '”']).count() % 2 == 1;
        match words.last_mut() {
            Some(last) if is_open(last) && last.width() + word.width() < PARAGRAPH_COLUMNS / 2 => {
                last.extend([" ", word]);
            }
            _ => words.push(word.to_owned()),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for word in words.iter().map(|word| abridged(word, PARAGRAPH_COLUMNS)) {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < PARAGRAPH_COLUMNS => {
                line.extend([" ", &word]);
            }
            _ => lines.push(word),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_backtick_that_is_a_symbol_stays() {
        for (message, expected) in [
            ("`S` derives `a b`.", "“S” derives “a b”."),
            ("``` and `a ` b` and `a ``", "“`” and “a ` b” and “a `”"),
            ("“` a `” is stuck at `b`", "“` a `” is stuck at “b”"),
            ("a lone ` stays", "a lone ` stays"),
        ] {
            assert_eq!(with_quotation_marks(message), expected);
        }
    }
}
