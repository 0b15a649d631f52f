//! Cuts off what stands before a left side: bullets, a label, a weight, words that lead in.

use super::headings::Key;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::page::Line;
use crate::notation::pasted::quotes::masked;

const BULLETS: [&str; 21] = [
    "-", "*", "+", ">", "•", "◦", "▪", "■", "□", "●", "○", "‣", "·", "–", "—", "►", "▶", "➢", "➤",
    "✓", "o",
];

/// Takes the bullets off a line. `is_symbol` knows the marks that some right side has.
pub(super) fn remove_bullets(
    line: &mut Line,
    is_symbol: impl Fn(&str) -> bool,
    facts: &Facts,
    notes: &mut Notes,
) {
    let mut rest = line.text.as_str();
    while let Some((bullet, after)) = BULLETS.iter().find_map(|b| Some((*b, rest.strip_prefix(b)?)))
    {
        let is_set_off = after.starts_with([' ', '\t']) || matches!(bullet, "•" | "◦" | "▪" | "●");
        let after = after.trim_start();
        // In `- -> +` and `- < a -> b` the mark is all or part of the left side.
        let is_left = after.starts_with(['-', '→', '⟶', '=', ':'])
            || after.starts_with("< ")
            || after.is_empty();
        if !is_set_off || is_left || facts.declares(bullet) || is_symbol(bullet) {
            break;
        }
        notes.guess(line.number, bullet, "a bullet");
        rest = after;
    }
    line.indent += line.text.len() - rest.len();
    line.text = rest.to_owned();
}

#[derive(Default)]
pub(super) struct Lead {
    pub(super) length: usize,
    /// As `.kgr` writes it.
    pub(super) label: Option<String>,
    pub(super) words: Option<String>,
}

/// What leads in the text before an arrow. With `is_numbered`, a bare number is a label.
pub(super) fn lead(left: &str, is_numbered: bool) -> Lead {
    let mask = masked(left);
    let ends_lead = |&(at, mark): &(usize, &str)| {
        let after = mask[at + 1..].trim_start();
        let names = after.starts_with(['[', '(']) || Key::of(&mask[..at]) == Some(Key::Rules);
        at > 0 && !after.is_empty() && (mark == ":" || names)
    };
    if let Some((at, _)) = mask.rmatch_indices([':', '=']).next().filter(ends_lead) {
        let name = left[..at].trim();
        let inner = marked(&left[at + 1..], false).unwrap_or_default();
        let is_label = name.chars().all(|c| c.is_alphanumeric() || c == '_')
            && Key::of(name).filter(|_| !name.contains(char::is_numeric)).is_none();
        return match is_label && inner.label.is_none() {
            true => Lead { length: at + 1, label: Some(format!("{name}:")), words: None },
            false => Lead {
                length: at + 1 + inner.length,
                words: Some(left[..=at].trim().to_owned()),
                ..inner
            },
        };
    }
    marked(left, is_numbered).unwrap_or_default()
}

/// `1.`, `(2)`, `[3]`, `a)`, `(iv)` or `0.5`, with a left side after it.
fn marked(left: &str, is_numbered: bool) -> Option<Lead> {
    let text = left.trim_start();
    let name = text.strip_prefix(['(', '[']).unwrap_or(text);
    let is_opened = name.len() < text.len();
    let digits = name.len() - name.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let (first, _) = text.split_once([' ', '\t']).unwrap_or_default();
    if is_weight(first.trim_matches(['(', ')', '[', ']'])) && !text[first.len()..].trim().is_empty()
    {
        return Some(Lead {
            length: left.len() - text.len() + first.len(),
            label: None,
            words: Some(first.to_owned()),
        });
    }
    let (name, rest) = name.split_at(match digits {
        0 => name.find(|c: char| !c.is_ascii_alphanumeric())?,
        digits => {
            digits
                + usize::from(
                    name[digits..].starts_with(['a', 'b', 'c'])
                        && name[digits + 1..].starts_with([')', '.']),
                )
        }
    });
    let after = match rest.strip_prefix([')', ']', '.']) {
        Some(after) => after.strip_prefix(['.', ')']).unwrap_or(after),
        None if is_numbered && digits > 0 && !is_opened => rest,
        None => return None,
    };
    let is_counter = name.len() == 1 && name.starts_with(|c: char| c.is_ascii_lowercase())
        || !name.is_empty() && name.chars().all(|c| "ivx".contains(c))
        || name.starts_with(['p', 'r', 'P', 'R'])
            && name.len() > 1
            && name[1..].bytes().all(|b| b.is_ascii_digit());
    let is_set_off = after.starts_with([' ', '\t'])
        || digits > 0 && after.starts_with(char::is_uppercase) && !rest.starts_with(']');
    let label = match digits == name.len() {
        true if rest.starts_with('.') => format!("{name}."),
        true => format!("({name})"),
        false => format!("{name}:"),
    };
    ((digits > 0 || is_counter) && is_set_off && !after.trim().is_empty()).then(|| Lead {
        length: left.len() - after.len(),
        label: Some(label),
        words: None,
    })
}

/// A probability, such as `0.5`, `.25`, `p=0.3` or `40%`.
pub(super) fn is_weight(text: &str) -> bool {
    let text = text.trim();
    let number = text
        .split_once(['=', ':'])
        .filter(|(name, _)| name.len() <= 12)
        .map_or(text, |(_, n)| n.trim());
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    number.strip_suffix('%').is_some_and(is_digits)
        || number
            .split_once('.')
            .is_some_and(|(whole, part)| (whole.is_empty() || is_digits(whole)) && is_digits(part))
}
