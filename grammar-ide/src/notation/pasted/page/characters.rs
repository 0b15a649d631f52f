//! Replaces the characters that fonts, PDFs and terminals put in place of plain ones.

use unicode_normalization::UnicodeNormalization;

use super::Line;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::{QUOTED, masked};
use crate::text::characters::{is_math_letter, normalised};
use crate::text::encoding::garbling;
use crate::text::spellings::{EMPTY, PASTED_FONT, meaning};
use crate::text::{Edit, LineIndex};

pub(super) fn plain_lines(source: &str, notes: &mut Notes) -> Vec<Line> {
    let source = restored(source, notes);
    let index = LineIndex::new(&source);
    let spans = (0..).map_while(|line| index.span_of(line));
    let line = |(number, span): (usize, grammar_syntax::Span)| {
        let text = plain(span.of(&source), number, notes);
        let indent = text.len() - text.trim_start().len();
        Line { number, indent, text: text.trim().to_owned(), ..Line::default() }
    };
    (1..).zip(spans).map(line).collect()
}

fn restored(source: &str, notes: &mut Notes) -> String {
    let garbled = garbling::find(source);
    if let Some(first) = garbled.first() {
        let line = LineIndex::new(source).line_of(first.span.start) + 1;
        notes.remark(line, "garbling", || {
            format!(
                "the text had been read as {}, and its garbled `{}` is restored",
                first.charset, first.meant
            )
        });
    }
    let edits: Vec<Edit> = garbled.into_iter().map(|g| Edit::replace(g.span, g.meant)).collect();
    Edit::apply_all(source, &edits)
}

fn plain(text: &str, line: usize, notes: &mut Notes) -> String {
    let text = without_colours(text, line, notes);
    if text.is_ascii() {
        return text;
    }
    let text = normalised(&text.replace('\t', "    ")).into_owned();
    let mask = masked(&text);
    let mut plain = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let is_quoted = mask[at..].starts_with(QUOTED);
        match stand_in(character).filter(|_| !is_quoted) {
            Some((meant, meaning)) => {
                notes.guess(line, &text[at..at + character.len_utf8()], meaning);
                plain += &meant;
            }
            None if matches!(character, '′' | '″' | '‴') && !is_quoted => {
                plain += &"'".repeat(character as usize - '′' as usize + 1);
            }
            // One that opened a quotation would be masked.
            None if character == '’' && !is_quoted => plain.push('\''),
            None => plain.push(character),
        }
    }
    plain
}

fn stand_in(character: char) -> Option<(String, &'static str)> {
    let (meant, meaning) = match character {
        // The first is `.kgr` too, and so no guess, but a mask must have one bar.
        '∣' | '│' | '┃' | '¦' | '❘' | 'ǀ' | '⏐' | '⎪' | '丨' | '｜' | '\u{f07c}' | '\u{f0bd}' => {
            ("|", "the bar `|`")
        }
        '\u{f000}'..='\u{f0ff}'
            if let Some(sign) = meaning(&character.to_string(), PASTED_FONT) =>
        {
            (
                sign,
                if sign == EMPTY {
                    "`ε` from a symbol font"
                } else {
                    "an arrow from a symbol font"
                },
            )
        }
        '\u{f0b7}' | '\u{f0a7}' | '\u{f0d8}' | '\u{f0fc}' | '\u{f076}' | '\u{f06e}' => {
            ("•", "a bullet")
        }
        '⟨' | '〈' | '‹' => ("<", "an angle bracket"),
        '⟩' | '〉' | '›' => (">", "an angle bracket"),
        '。' => (".", "a full stop"),
        '∗' | '⋆' => ("*", "`*`"),
        _ if is_math_letter(character) || matches!(character, '！'..='～') => {
            return Some((character.nfkc().collect(), "the plain character that it looks like"));
        }
        _ => return None,
    };
    Some((meant.to_owned(), meaning))
}

/// Without a terminal's `ESC [ … m`.
fn without_colours(text: &str, line: usize, notes: &mut Notes) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        notes.remark(line, "colours", || "a terminal's colour codes are left out".to_owned());
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        plain += rest.strip_prefix(['m', 'K']).unwrap_or(rest);
    }
    plain
}
