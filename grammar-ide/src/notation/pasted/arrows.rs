//! Finds what may stand between the sides of a rule.

use crate::text::spellings::{ARROW, DOUBLE_ARROW, PASTED_MARK, meaning};

/// How surely a mark is a rule's arrow. The weaker ones also make headings and derivations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    Colon,
    Equals,
    /// `:=`, `<-` and the like.
    Assignment,
    /// `=>`.
    Double,
    Plain,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arrow {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) strength: Strength,
}

impl Arrow {
    pub(super) fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }

    /// Whether nothing but rules and derivations has it.
    pub(super) fn is_strong(self) -> bool {
        self.strength >= Strength::Assignment
    }
}

fn is_dash(character: char) -> bool {
    matches!(character, '-' | '‐'..='―' | '−' | '─')
}

fn spells(sign: &str, character: char) -> bool {
    !character.is_ascii() && meaning(character.encode_utf8(&mut [0; 4]), PASTED_MARK) == Some(sign)
}

/// From left to right, in a text whose quotations are masked.
pub(super) fn all(mask: &str) -> Vec<Arrow> {
    let (mut arrows, mut at) = (Vec::new(), 0);
    while at < mask.len() {
        let (length, strength) = next(&mask[at..], mask[..at].ends_with([' ', '\t']));
        arrows.extend(strength.map(|strength| Arrow { start: at, end: at + length, strength }));
        at += length;
    }
    arrows
}

pub(super) fn first_strong(mask: &str) -> Option<Arrow> {
    all(mask).into_iter().find(|arrow| arrow.is_strong())
}

/// The length of the next mark, and its strength if it is an arrow.
fn next(text: &str, follows_space: bool) -> (usize, Option<Strength>) {
    let run = |from: usize, test: fn(char) -> bool| {
        text.len() - text[from..].trim_start_matches(test).len()
    };
    let Some(first) = text.chars().next() else { return (1, None) };
    let width = first.len_utf8();
    match first {
        _ if first.is_ascii_alphanumeric() => (1, None),
        _ if spells(ARROW, first) => (width, Some(Strength::Plain)),
        _ if is_dash(first) => {
            let end = run(0, is_dash);
            match text[end..].chars().next() {
                Some('>') => (end + 1, Some(Strength::Plain)),
                // A PDF has `−→` for a long arrow; an ASCII dash there is a symbol.
                Some(head) if spells(ARROW, head) && first != '-' => {
                    (end + head.len_utf8(), Some(Strength::Plain))
                }
                Some(' ') if follows_space && text[end + 1..].starts_with('>') => {
                    (end + 2, Some(Strength::Assignment))
                }
                _ => (end, None),
            }
        }
        _ if spells(DOUBLE_ARROW, first) => (width, Some(Strength::Double)),
        '=' => match run(0, |c| c == '=') {
            end if text[end..].starts_with('>') => (end + 1, Some(Strength::Double)),
            end if text[end..].starts_with('⇒') => (end + '⇒'.len_utf8(), Some(Strength::Double)),
            end => (end, (end == 1).then_some(Strength::Equals)),
        },
        ':' => match run(0, |c| c == ':') {
            end @ 2.. if text[end..].starts_with('=') => (end + 1, Some(Strength::Plain)),
            end @ 2.. => (end, Some(Strength::Equals)),
            _ if text[1..].starts_with('=') || text[1..].starts_with("- ") => {
                (2, Some(Strength::Assignment))
            }
            _ => (1, Some(Strength::Colon)),
        },
        '<' if text[1..].starts_with('-') && !text[run(1, |c| c == '-')..].starts_with('>') => {
            (run(1, |c| c == '-'), Some(Strength::Assignment))
        }
        '~' if text[1..].starts_with('>') => (2, Some(Strength::Assignment)),
        '≔' | '←' | '⟵' => (width, Some(Strength::Assignment)),
        // What is left of an arrow in the fonts Symbol and Wingdings, once the font is gone.
        '®' | 'à' | 'è' if follows_space && text[width..].starts_with(' ') => {
            (width, Some(Strength::Equals))
        }
        _ => (width, None),
    }
}
