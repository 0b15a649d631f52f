//! Splits bare text into symbols, by the names that the text uses.

use rustc_hash::FxHashMap;

use super::{Class, Token};
use crate::model::lower::{is_indexed, letter_length, word_length};
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::text::characters::{is_letter_pattern, is_word_character};
use crate::text::lexicon::Lexicon;

/// A longer name is one symbol only where spaces set it apart.
pub(super) const LONGEST_GLUED: usize = 48;
const OPERATORS: [&str; 10] = [":=", "==", "<=", ">=", "!=", "&&", "++", "--", "**", "<>"];

pub(super) struct Vocabulary {
    pub(super) by_letters: bool,
    /// Nonterminals are single letters, so that a word such as `aSb` is hardly a name.
    pub(super) is_textbook: bool,
    /// Whether `%symbols` has settled how to split.
    pub(super) is_settled: bool,
    /// The names of several characters.
    pub(super) names: Lexicon<()>,
    /// The symbols of one character, and whether a left side has each.
    pub(super) letters: FxHashMap<String, bool>,
    /// Whether no digit is a terminal, so that each belongs to the letter before it.
    pub(super) has_indices: bool,
    /// Names in small letters that some rule uses up, as a machine's states are.
    pub(super) states: Vec<String>,
}

pub(super) fn is_letter(name: &str) -> bool {
    letter_length(name) == name.len()
}

/// Such as `go` or `id`, but not `ab`.
pub(super) fn is_small_word(name: &str) -> bool {
    name.len() > 1
        && name.bytes().all(|b| b.is_ascii_lowercase())
        && name.contains(|c| matches!(c, 'f'..='t'))
        && !is_letter_pattern(name)
}

impl Vocabulary {
    fn is_nonterminal(&self, piece: &str) -> bool {
        piece.starts_with(char::is_uppercase)
            && (self.letters.get(piece) == Some(&true) || self.names.contains(piece))
    }

    /// Such as `aSb` or `AB`, but not `Else` or `THEN`.
    pub(super) fn holds_nonterminal(&self, word: &str) -> bool {
        let pieces = pieces(word, &self.names, self.has_indices);
        let is_capital = |piece: &&str| piece.starts_with(char::is_uppercase);
        let has_small = pieces.iter().any(|piece| !is_capital(piece));
        let known = pieces.iter().filter(|piece| self.is_nonterminal(piece)).count();
        let is_index = is_indexed(word)
            && word.starts_with(char::is_uppercase)
            && !pieces[1..].iter().all(|digit| self.letters.contains_key(*digit));
        !is_plain_word(word)
            && !is_index
            && known > 0
            && (has_small || known == pieces.len() || pieces.len() == 2 && self.is_textbook)
    }

    fn is_glued(&self, word: &str) -> bool {
        if self.is_settled && self.names.is_empty() || self.names.contains(word) || is_letter(word)
        {
            return false;
        }
        let pieces = pieces(word, &self.names, self.has_indices);
        let is_known =
            |piece: &&str| self.letters.contains_key(*piece) || self.names.contains(piece);
        match (self.is_settled, self.is_textbook) {
            (true, _) => false,
            (_, true) => {
                self.holds_nonterminal(word)
                    || is_letter_pattern(word)
                    || !is_plain_word(word) && !is_indexed(word) && pieces.iter().all(is_known)
            }
            (_, false) => {
                let is_short_between =
                    pieces.windows(2).all(|two| two.iter().any(|piece| self.is_nonterminal(piece)));
                !is_plain_word(word)
                    && !is_indexed(word)
                    && pieces.iter().any(|piece| self.is_nonterminal(piece))
                    && pieces.iter().all(|piece| {
                        is_known(piece) || is_short_between && piece.starts_with(char::is_lowercase)
                    })
            }
        }
    }

    pub(super) fn split(&self, side: &[Token], line: usize, notes: &mut Notes) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(side.len());
        for run in side {
            if run.class != Class::Bare {
                tokens.push(run.clone());
                continue;
            }
            let pieces = match self.by_letters {
                true => pieces(&run.text, &self.names, self.has_indices),
                false => self.words(&run.text, line, notes),
            };
            if self.by_letters
                && !self.is_settled
                && let Some(word) = words(&run.text).find(|word| {
                    is_small_word(word) && !self.names.contains(word) && self.states.is_empty()
                })
            {
                notes.remark(line, "letters", || format!("the text has no spaces, so `{word}` is read as one symbol a letter; for one terminal, declare `%terminals {word}`"));
            }
            tokens.extend(pieces.into_iter().enumerate().map(|(index, text)| Token {
                text: text.to_owned(),
                class: Class::Bare,
                follows_space: index == 0 && run.follows_space,
            }));
        }
        tokens
    }

    fn words<'a>(&self, run: &'a str, line: usize, notes: &mut Notes) -> Vec<&'a str> {
        if self.names.contains(run) || OPERATORS.contains(&run) && !self.is_settled {
            return vec![run];
        }
        let (mut symbols, mut rest) = (Vec::new(), run);
        while !rest.is_empty() {
            let near = &rest[..rest.floor_char_boundary(LONGEST_GLUED)];
            let ends_word = |end: usize| {
                !(rest[..end].ends_with(is_word_character)
                    && rest[end..].starts_with(is_word_character))
            };
            let known = self.names.longest(near, ends_word).map_or(0, |(length, ())| length);
            let word;
            (word, rest) = rest.split_at(word_length(rest).max(known));
            if self.is_glued(word) {
                notes.add(
                    line,
                    word,
                    "several symbols",
                    Some("for one symbol, put it in quotes or in `<>`".to_owned()),
                );
                symbols.extend(pieces(word, &self.names, self.has_indices));
            } else {
                symbols.push(word);
            }
        }
        symbols
    }
}

/// Splits into names, longest first, and else into letters.
pub(super) fn pieces<'a>(
    mut text: &'a str,
    names: &Lexicon<()>,
    has_indices: bool,
) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let near = &text[..text.floor_char_boundary(LONGEST_GLUED)];
        let known = names.longest(near, |_| true).map_or(0, |(length, ())| length);
        let natural = letter_length(text);
        // `A_10` is `A_1` and `0` if only `A_1` has a rule.
        let is_shorter = known > 2 && text[known..].starts_with(|c: char| c.is_ascii_digit());
        let mut length = if is_shorter { known } else { natural.max(known) };
        if has_indices && text.starts_with(char::is_alphabetic) {
            length =
                text.len() - text[length..].trim_start_matches(|c: char| c.is_ascii_digit()).len();
        }
        length = text.len() - text[length..].trim_start_matches('\'').len();
        pieces.push(&text[..length]);
        text = &text[length..];
    }
    pieces
}
