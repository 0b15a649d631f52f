//! The shortest words as test strings. Long ones have powers, so that they can be told apart and run.

use grammar_engines::{Budget, Symbol};
use serde::Serialize;

use super::{ShortestWords, Unexplorable};
use crate::analysis::Analysis;
use crate::model::Model;
use crate::phrase::{cited, count, quoted};
use crate::testing::{Split, Terminals};

/// A word of up to this many symbols is always written out.
const LONGEST_SHORT_WORD: usize = 8;
/// Up to here, powers must halve the text to be worth reading.
const LONGEST_PLAIN_WORD: usize = 24;
const MOST_CITED_CHARACTERS: usize = 120;
/// A longer group is not looked for.
const LONGEST_GROUP: usize = 8;
/// Repeated groups of fewer symbols than this, all told, are easier to read written out.
const FEWEST_GROUPED: usize = 6;

/// The beginning of a language, for a list in which a word can be run or added as a test.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    /// Each word written out.
    pub found: ShortestWords,
    /// The same words as test strings.
    pub entries: Vec<ListedWord>,
}

/// One word of a [`Listing`].
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListedWord {
    /// A test string, such as `a^12 b^12`.
    pub word: String,
    /// As in `24 symbols`.
    pub length: String,
    /// Whether some test of the file has this word, however it is written.
    pub is_test: bool,
}

impl Listing {
    /// What the list is, and whether the language goes on.
    pub fn title(&self) -> String {
        let ShortestWords { words, is_whole_language, shortfall } = &self.found;
        match (words.len(), is_whole_language, shortfall) {
            (0, true, _) => "The language is empty".to_owned(),
            (0, false, _) => "No word was found yet".to_owned(),
            (1, true, _) => "The only word of the language".to_owned(),
            (all, true, _) => format!("All {} of the language", count(all, "word")),
            (1, false, _) => "The shortest word".to_owned(),
            (some, false, _) => format!("The {some} shortest words"),
        }
    }

    /// As [`ShortestWords::summary`], with powers in long words.
    pub fn summary(&self) -> String {
        let words = self.entries.iter().map(|entry| entry.word.clone()).collect();
        ShortestWords { words, ..self.found.clone() }.summary()
    }
}

impl Analysis {
    /// As [`Analysis::shortest_words`].
    pub fn listing(&self, most: usize, budget: &Budget) -> Result<Listing, Unexplorable> {
        let (found, words) = self.first_words(most, self.words(usize::MAX, budget)?);
        let tested: Vec<String> = (self.tests().iter())
            .filter_map(|test| self.terminals_of(&test.word))
            .filter(|word| words.last().is_some_and(|longest| word.len() <= longest.len()))
            .map(|word| self.model.word_text(&word))
            .collect();
        let entries = words.iter().zip(&found.words).map(|(word, text)| ListedWord {
            word: self.test_string(word),
            length: count(self.model.word_length(word), "symbol"),
            is_test: tested.contains(text),
        });
        Ok(Listing { entries: entries.collect(), found })
    }

    pub(crate) fn terminals_of(&self, test_string: &str) -> Option<Vec<Symbol>> {
        let split = match &self.language {
            Some(language) => language.terminals.split(test_string),
            None => Terminals::new(&self.model).split(test_string),
        };
        match split {
            Split::Word(word) => Some(word.expand()),
            _ => None,
        }
    }

    /// The plainest spelling that reads back as the word. A terminal may be called `(` or `^`.
    pub(crate) fn test_string(&self, word: &[Symbol]) -> String {
        let reads_back = |text: &String| self.terminals_of(text).is_some_and(|read| read == word);
        spellings(&self.model, word).find(reads_back).unwrap_or_else(|| self.model.word_text(word))
    }
}

impl Model {
    /// A word as a sentence names it.
    pub(crate) fn cited_word(&self, word: &[Symbol]) -> String {
        cited(&spellings(self, word).next().unwrap_or_default(), MOST_CITED_CHARACTERS)
    }
}

/// Ways to write a word, the plainest first.
fn spellings<'a>(model: &'a Model, word: &'a [Symbol]) -> impl Iterator<Item = String> + 'a {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_words_get_powers_and_all_read_back() {
        let analysis = Analysis::new("S -> a S | b S | '(' S | ')' S | ε".to_owned());
        for (typed, listed) in [
            ("abba", "a b b a"),
            ("()()()", "( ) ( ) ( )"),
            ("a^4 b^4", "a a a a b b b b"),
            ("a^5 b^5", "a^5 b^5"),
            ("(ab)^6", "(a b)^6"),
            ("aabaaabbabb", "a a b a a a b b a b b"),
            ("(((((())))))", "( ( ( ( ( ( ) ) ) ) ) )"),
            ("(())^20", "('(' ')')^20"),
        ] {
            let word = analysis.terminals_of(typed).unwrap();
            assert_eq!(analysis.test_string(&word), listed);
            assert_eq!(analysis.terminals_of(listed), Some(word));
        }
    }
}
