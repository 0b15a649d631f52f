//! The classes of characters that the notation tells apart.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

/// Characters of no width that come along with pasted text. They are ignored.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Also those that set the direction of text.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control() && !character.is_whitespace()
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'') || is_combining_mark(character)
}

pub(crate) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

pub(crate) fn is_math_letter(character: char) -> bool {
    matches!(character, '\u{1d400}'..='\u{1d7ff}' | 'ℎ')
}

/// Characters in their order, each with its skeleton.
const LOOKALIKES: &[(char, char)] = include!(concat!(env!("OUT_DIR"), "/lookalikes.rs"));

/// The ASCII text that a name looks like, if it has a letter of another script that nobody could
/// tell from a Latin one, or a dash that looks like `-`.
pub(crate) fn lookalike(name: &str) -> Option<String> {
    let latin = |character: char| {
        // These look a little like Latin letters, and grammars use them beside those.
        let is_distinct =
            matches!(character, 'α'..='ξ' | 'π'..='ω' | 'ı' | '×') || is_math_letter(character);
        let found = LOOKALIKES.binary_search_by_key(&character, |&(own, _)| own);
        match found.ok().map(|index| LOOKALIKES[index].1) {
            _ if character.is_ascii() => Some(character),
            // The skeleton has one letter for `I` and `l`.
            Some('l') if character.is_uppercase() => Some('I'),
            latin => latin.filter(|_| !is_distinct),
        }
    };
    if name.is_ascii() { None } else { name.chars().map(latin).collect() }
}

/// Such as "`а` (U+0430)".
pub(crate) fn with_code_point(name: &str) -> String {
    let odd = name.chars().find(|character| !character.is_ascii()).unwrap_or_default();
    format!("`{name}` (with U+{:04X})", u32::from(odd))
}

/// Such as `bb`, `00` or `cd`, which are hardly the names of tokens, as `id` is.
pub(crate) fn is_letter_pattern(word: &str) -> bool {
    let steps_by = |step| word.as_bytes().windows(2).all(|pair| pair[1] == pair[0] + step);
    word.len() > 1
        && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
        && (steps_by(0) || steps_by(1))
}

/// The length of the first character as a reader sees it, accents included.
pub(crate) fn first_character(text: &str) -> usize {
    match text.as_bytes() {
        [] => 0,
        [_] | [0..=127, 0..=127, ..] => 1,
        _ => text.graphemes(true).next().map_or(0, str::len),
    }
}

/// What is between the quotes, if the text is in quotes.
pub(crate) fn unquoted(text: &str) -> Option<&str> {
    const QUOTES: [&[char]; 4] = [&['\''], &['"'], &['“', '”', '„'], &['‘', '’']];
    QUOTES.into_iter().find_map(|marks| text.strip_prefix(marks)?.strip_suffix(marks))
}

/// Quoted text in the form in which names are compared.
pub(crate) fn normalised(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let visible = text.chars().filter(|&character| !is_invisible(character));
    visible.map(|c| if c.is_whitespace() { ' ' } else { c }).nfc().collect::<String>().into()
}

/// Unquoted text in the form in which names are compared: all primes are alike too.
pub(crate) fn normalised_name(text: &str) -> Cow<'_, str> {
    match normalised(text) {
        Cow::Owned(text) => {
            text.replace(['’', '′'], "'").replace('″', "''").replace('‴', "'''").into()
        }
        ascii => ascii,
    }
}
