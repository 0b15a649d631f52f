//! Hides quoted text from the searches for notation.

use std::ops::Range;

use crate::text::characters::is_word_character;

/// What a mask has for each byte of a quotation.
pub(super) const QUOTED: char = '"';

/// Where a text has quotations, marks included. With `primes`, a `'` after a name opens none.
pub(super) fn quotations(text: &str, primes: bool) -> Vec<Range<usize>> {
    const MARKS: [&[char]; 4] = [&['"'], &['\''], &['“', '”', '„'], &['‘', '’']];
    let (mut found, mut is_unclosed) = (Vec::new(), [false; MARKS.len()]);
    let (mut at, mut follows_name) = (0, false);
    while let Some(character) = text[at..].chars().next() {
        let inside = at + character.len_utf8();
        let is_prime = primes && follows_name && matches!(character, '\'' | '’');
        let kind = MARKS.iter().position(|marks| marks.contains(&character));
        if let Some(kind) = kind.filter(|&kind| !is_prime && !is_unclosed[kind]) {
            match closing(&text[inside..], MARKS[kind]) {
                Some(length) => {
                    found.push(at..inside + length);
                    (at, follows_name) = (inside + length, false);
                    continue;
                }
                None => is_unclosed[kind] = true,
            }
        }
        let ends_name = matches!(character, '>' | ']') && follows_name;
        (at, follows_name) = (inside, is_prime || ends_name || is_word_character(character));
    }
    found
}

/// The length up to and with the closing mark.
fn closing(text: &str, marks: &[char]) -> Option<usize> {
    match text.as_bytes() {
        [b'\\', first, second, ..] if first == second && marks == [char::from(*first)] => Some(3),
        _ => text.char_indices().find(|(_, c)| marks.contains(c)).map(|(at, c)| at + c.len_utf8()),
    }
}

/// What a quotation stands for.
pub(super) fn inside(quotation: &str) -> &str {
    let mut characters = quotation.chars();
    characters.next();
    characters.next_back();
    match characters.as_str() {
        escaped @ ("\\'" | "\\\"" | "\\\\") => &escaped[1..],
        plain => plain,
    }
}

/// The text with [`QUOTED`] in place of its quotations, so that offsets agree.
pub(super) fn masked(text: &str) -> String {
    let (mut mask, mut copied) = (String::with_capacity(text.len()), 0);
    if text.contains(['"', '\'', '“', '”', '„', '‘', '’']) {
        for quotation in quotations(text, true) {
            mask += &text[copied..quotation.start];
            mask.extend(std::iter::repeat_n(QUOTED, quotation.len()));
            copied = quotation.end;
        }
    }
    mask + &text[copied..]
}

/// The pieces between the unquoted occurrences of a separator.
pub(super) fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _) in masked(text).match_indices(separator) {
        pieces.push(&text[start..at]);
        start = at + separator.len();
    }
    pieces.push(&text[start..]);
    pieces
}

pub(super) fn replaced(text: &str, old: &str, new: &str) -> String {
    split(text, old).join(new)
}
