//! Writes out `0 | 1 | ... | 9`, `a-z`, `'a'..'z'` and `[a-z]`.

use std::ops::RangeInclusive;

use super::Shape;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::{masked, split};
use crate::text::phrase::quoted;

const ELLIPSES: [&str; 4] = ["...", "…", "..", "⋯"];
const MEANING: &str = "a range of characters, and written out";
/// A class of characters is no longer.
const LONGEST_CLASS: usize = 40;

pub(super) fn write_out(texts: &mut [Shape<String>], facts: &Facts, notes: &mut Notes) {
    if facts.declares(".") && facts.declares("-") {
        return;
    }
    for shape in texts.iter_mut().filter(|shape| shape.lefts.len() == 1) {
        let right = &mut shape.rights[0][0];
        if !right.contains(['-', '.', '…', '⋯']) {
            continue;
        }
        let alternatives: Vec<&str> = split(right, "|");
        let written = |(index, text): (usize, &&str)| {
            let neighbours =
                || (alternatives.get(index.checked_sub(1)?)).zip(alternatives.get(index + 1));
            let characters: Option<Vec<char>> = match text.trim() {
                dots if ELLIPSES.contains(&dots) => {
                    neighbours().and_then(|(first, last)| range(first, last)).map(|all| {
                        all.clone().filter(|c| c != all.start() && c != all.end()).collect()
                    })
                }
                whole => whole_range(whole, facts).map(Iterator::collect),
            };
            match characters {
                Some(characters) => {
                    notes.guess(shape.line, text, MEANING);
                    listed(characters)
                }
                None => with_classes(text, shape.line, facts, notes),
            }
        };
        *right = alternatives.iter().enumerate().map(written).collect::<Vec<_>>().join("|");
    }
}

fn listed(characters: Vec<char>) -> String {
    characters.iter().map(|character| quoted(&character.to_string())).collect::<Vec<_>>().join("|")
}

fn character(text: &str) -> Option<char> {
    let mut characters = text.trim().trim_matches(['\'', '"']).chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// The digits, small letters or capitals from one to another, if some are between them.
fn range(first: &str, last: &str) -> Option<RangeInclusive<char>> {
    let (first, last) = (character(first)?, character(last)?);
    let alphabets = ['0'..='9', 'a'..='z', 'A'..='Z'];
    let is_in_one = alphabets.iter().any(|all| all.contains(&first) && all.contains(&last));
    (is_in_one && first as u32 + 1 < last as u32).then_some(first..=last)
}

fn whole_range(text: &str, facts: &Facts) -> Option<RangeInclusive<char>> {
    let dotted =
        ELLIPSES.iter().find_map(|dots| text.split_once(dots)).filter(|_| !facts.declares("."));
    // `a-c` and `E-T` subtract.
    let dashed = || {
        text.split_once('-').filter(|_| !facts.declares("-")).filter(|(first, last)| {
            matches!(
                (character(first), character(last)),
                (Some('0' | '1'), Some('7' | '9'))
                    | (Some('a'), Some('f' | 'z'))
                    | (Some('A'), Some('Z'))
            )
        })
    };
    dotted.or_else(dashed).and_then(|(first, last)| range(first, last))
}

fn with_classes(text: &str, line: usize, facts: &Facts, notes: &mut Notes) -> String {
    let (mask, mut written, mut copied) = (masked(text), String::new(), 0);
    for (at, _) in mask.match_indices('[').filter(|_| !facts.declares("[")) {
        let near = &mask[at..mask.floor_char_boundary(at + LONGEST_CLASS)];
        let Some(length) = near.find(']').filter(|_| at >= copied) else { continue };
        if let Some(characters) = class(&near[1..length]) {
            notes.doubt(line, &near[..=length], MEANING, "[ ]");
            written += &format!("{}({})", &text[copied..at], listed(characters));
            copied = at + length + 1;
        }
    }
    written + &text[copied..]
}

/// The members of `a-z0-9_`, if it has a range.
fn class(mut inside: &str) -> Option<Vec<char>> {
    let (mut members, mut has_range) = (Vec::new(), false);
    while let [first, rest @ ..] = inside.as_bytes() {
        if let [b'-', last, ..] = rest {
            let is_usual = matches!(first, b'a' | b'A' | b'0' | b'1') && last.is_ascii();
            members.extend(range(inside.get(..1).filter(|_| is_usual)?, &inside[2..3])?);
            (inside, has_range) = (&inside[3..], true);
        } else if first.is_ascii_alphanumeric() || b"_.+$".contains(first) {
            members.push(char::from(*first));
            inside = &inside[1..];
        } else {
            return None;
        }
    }
    has_range.then_some(members)
}
