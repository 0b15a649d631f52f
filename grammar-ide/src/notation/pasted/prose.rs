//! Tells words of a human language from strings of symbols.

use rustc_hash::FxHashSet;

use super::quotes::QUOTED;
use super::sides::is_empty_name;
use crate::text::characters::is_word_character;

/// The beginning of a text shows what it is, and a line may be asked about at every space.
const MOST_BYTES: usize = 160;

/// Words that a sentence about a grammar has, and a left side hardly.
const TELLING_WORDS: [&str; 26] = [
    "the",
    "is",
    "are",
    "of",
    "with",
    "rule",
    "rules",
    "grammar",
    "production",
    "productions",
    "we",
    "let",
    "by",
    "that",
    "use",
    "using",
    "apply",
    "consider",
    "add",
    "adding",
    "if",
    "then",
    "note",
    "because",
    "has",
    "to",
];

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word_character(c)).filter(|word| !word.is_empty())
}

/// Such as `wrap` or `Noun`, but not `aSb`, `Sab`, `xyz` or `NP`.
pub(crate) fn is_plain_word(word: &str) -> bool {
    let mut characters = word.chars();
    let Some(first) = characters.next() else { return false };
    let tail = characters.as_str();
    let letters = if first.is_uppercase() { tail } else { word };
    let is_textbook_letter = |c| matches!(c, 'a'..='e' | 'u'..='z');
    let is_run = letters.as_bytes().windows(2).all(|pair| pair[1].abs_diff(pair[0]) <= 1);
    first.is_alphabetic()
        && tail.chars().count() >= 2
        && tail.chars().all(|c| c.is_alphabetic() && !c.is_uppercase())
        && !letters.chars().all(is_textbook_letter)
        && !is_run
}

fn beginning(mask: &str) -> &str {
    &mask[..mask.floor_char_boundary(MOST_BYTES)]
}

/// Whether a text is prose whatever grammar it stands in.
pub(crate) fn is_sentence(mask: &str) -> bool {
    let words: Vec<&str> = words(beginning(mask)).collect();
    let is_telling = |word: &&str| TELLING_WORDS.iter().any(|own| own.eq_ignore_ascii_case(word));
    let plain = words.iter().filter(|word| is_plain_word(word)).count();
    plain >= 5 || words.len() >= 2 && plain >= 1 && words.iter().any(is_telling)
}

/// What the rules of a text are made of, as far as a first look shows.
#[derive(Default)]
pub(super) struct Lexis {
    /// The words of the left sides.
    pub(super) lefts: FxHashSet<String>,
    /// Whether symbols are single letters, so that any real word is prose.
    pub(super) is_lettered: bool,
}

impl Lexis {
    /// `rules` are masked left and right sides.
    pub(super) fn of<'a>(rules: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let mut lexis = Lexis { lefts: FxHashSet::default(), is_lettered: true };
        for (left, right) in rules {
            lexis.lefts.extend(words(left).map(str::to_owned));
            let openings = right.split('|').filter_map(|choice| choice.split_whitespace().next());
            let mut named = words(left).chain(openings.filter(|word| !is_empty_name(word)));
            lexis.is_lettered &= !named
                .any(|word| is_plain_word(word.trim_matches(['[', ']', ',', '.'])))
                && !left.contains('<');
        }
        lexis
    }

    /// The number of real words that are no names, or 0 if they drown among symbols.
    pub(super) fn foreign_words(&self, mask: &str) -> usize {
        let mask = beginning(mask);
        if !self.is_lettered && mask.contains([QUOTED, '<']) {
            return 0;
        }
        let is_foreign = |word: &&str| is_plain_word(word) && !self.lefts.contains(*word);
        let foreign = words(mask).filter(is_foreign).count();
        let share = if self.is_lettered { 5 } else { 2 };
        if foreign * share >= words(mask).count() { foreign } else { 0 }
    }

    pub(super) fn is_prose(&self, mask: &str) -> bool {
        self.foreign_words(mask) >= if self.is_lettered { 1 } else { 2 }
    }
}
