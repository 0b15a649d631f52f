//! Small pieces of English for messages.

use std::fmt::Display;

/// `1 rule`, `2,048 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

pub(crate) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `` `a`, `b` or `c` ``.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    joined(items.into_iter().map(|item| format!("`{item}`")).collect(), conjunction)
}

pub(crate) fn joined(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// A clause with a capital and a full stop.
pub fn sentence(clause: &str) -> String {
    let mut characters = clause.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).chain(['.']).collect()
}

/// Shortens a text to about `most` characters by leaving out its middle.
pub fn abridged(text: &str, most: usize) -> String {
    let head = text.char_indices().nth(most / 2).map(|(offset, _)| offset);
    let tail = text.char_indices().nth_back(most / 2).map(|(offset, _)| offset);
    match head.zip(tail) {
        Some((head, tail)) if head + 3 < tail => format!("{} … {}", &text[..head], &text[tail..]),
        _ => text.to_owned(),
    }
}

/// The candidate that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = typed.chars().count();
    let typed = (length <= 64).then(|| typed.to_lowercase())?;
    let comparable =
        candidates.into_iter().filter(|name| name.chars().count().abs_diff(length) <= 3);
    let distances =
        comparable.map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name));
    distances.filter(|&(distance, _)| distance <= length.div_ceil(3)).min().map(|(_, name)| name)
}

/// A user's text in a message, in about `most` characters.
pub(crate) fn cited(text: &str, most: usize) -> String {
    let text = abridged(text, most);
    if text.contains('`') { format!("“{text}”") } else { format!("`{text}`") }
}

/// Text in the first kind of quotes that it does not hold.
pub(crate) fn quoted(text: &str) -> String {
    match (text.contains('\''), text.contains('"')) {
        (false, _) => format!("'{text}'"),
        (_, false) => format!("\"{text}\""),
        _ => format!("“{text}”"),
    }
}

/// A test string for a message, in about `most` characters.
pub fn shown_word(word: &str, most: usize) -> String {
    if word.trim().is_empty() { "ε".to_owned() } else { abridged(word, most) }
}
