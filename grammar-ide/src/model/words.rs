//! How a word is written: in full, or with powers if it is long.

use grammar_engines::Symbol;

use super::Model;
use crate::text::phrase::{cited, quoted};

/// A word of up to this many symbols is always written out.
const LONGEST_SHORT_WORD: usize = 8;
/// Up to here, powers must halve the text to be worth reading.
const LONGEST_PLAIN_WORD: usize = 24;
const MOST_CITED_CHARACTERS: usize = 120;
/// A longer group is not looked for.
const LONGEST_GROUP: usize = 8;
/// Repeated groups of fewer symbols than this, all told, are easier to read written out.
const FEWEST_GROUPED: usize = 6;

impl Model {
    /// A word in full: `a a b`, `ε` or `(a b, c)`.
    pub fn word_text(&self, word: &[Symbol]) -> String {
        self.form_text(word, usize::MAX)
    }

    /// The length of a tuple is that of its parts together.
    pub fn word_length(&self, word: &[Symbol]) -> usize {
        word.iter().filter(|&&symbol| self.grammar.is_terminal(symbol)).count()
    }

    /// What a symbol of a word is in any file: a terminal's name, or none for a tuple's separator.
    pub(crate) fn spelling(&self, symbol: Symbol) -> Option<&str> {
        self.grammar.is_terminal(symbol).then(|| self.names.name(symbol))
    }

    /// A word as a sentence names it.
    pub(crate) fn cited_word(&self, word: &[Symbol]) -> String {
        cited(&spellings(self, word).next().unwrap_or_default(), MOST_CITED_CHARACTERS)
    }
}

/// Ways to write a word, the plainest first.
pub(crate) fn spellings<'a>(
    model: &'a Model,
    word: &'a [Symbol],
) -> impl Iterator<Item = String> + 'a {
    let (names, length) = (&model.names, model.word_length(word));
    // Beside the brackets of a group, such a terminal could not be told from them.
    let has_marks = word.iter().any(|&symbol| ["(", ")", "^"].contains(&names.name(symbol)));
    [false, true].into_iter().map(move |is_quoted| {
        let name = |symbol: Symbol| match is_quoted {
            true => quoted(names.name(symbol)),
            false => names.spell(symbol).into_owned(),
        };
        let marked = |symbol: Symbol| match names.name(symbol) {
            mark @ ("(" | ")" | "^") => quoted(mark),
            _ => name(symbol),
        };
        let powers = by_parts(model, word, &|part| with_powers(part, &marked));
        if length > LONGEST_PLAIN_WORD {
            return powers;
        }
        let plain = by_parts(model, word, &|part| {
            part.iter().map(|&symbol| name(symbol)).collect::<Vec<_>>().join(" ")
        });
        let is_halved = 2 * powers.len() <= plain.len();
        if length > LONGEST_SHORT_WORD && is_halved && !has_marks { powers } else { plain }
    })
}

/// The word, or each part of a tuple, as `write` has it.
fn by_parts(model: &Model, word: &[Symbol], write: &dyn Fn(&[Symbol]) -> String) -> String {
    let parts = word.split(|&symbol| Some(symbol) == model.separator());
    let texts = parts.map(|part| if part.is_empty() { "ε".to_owned() } else { write(part) });
    match &texts.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        parts => format!("({})", parts.join(", ")),
    }
}

fn with_powers(mut rest: &[Symbol], name: &dyn Fn(Symbol) -> String) -> String {
    let mut pieces = Vec::new();
    while !rest.is_empty() {
        let times = |size: usize| rest.chunks(size).take_while(|own| *own == &rest[..size]).count();
        let groups = (2..=LONGEST_GROUP.min(rest.len() / 2)).map(|size| (size, times(size)));
        let groups = groups.filter(|&(size, times)| times > 1 && size * times >= FEWEST_GROUPED);
        // Of those that cover most, the last one wins, and that is the smallest.
        let best = groups.rev().chain([(1, times(1))]).max_by_key(|&(size, times)| size * times);
        let (size, times) = best.unwrap_or((1, 1));
        pieces.push(match (size, times) {
            (1, 1) => name(rest[0]),
            (1, _) => format!("{}^{times}", name(rest[0])),
            _ => format!("({})^{times}", with_powers(&rest[..size], name)),
        });
        rest = &rest[size * times..];
    }
    pieces.join(" ")
}
