//! The shortest words as test strings. Long ones have powers, so that they can be told apart and run.

use grammar_engines::Budget;
use serde::Serialize;

use super::ShortestWords;
use super::words::{first_words, words_up_to};
use crate::document::{Document, Unexplorable};
use crate::text::phrase::count;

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

pub(crate) fn listing(
    file: &Document,
    most: usize,
    budget: &Budget,
) -> Result<Listing, Unexplorable> {
    let (found, words) = first_words(file, most, words_up_to(file, usize::MAX, budget)?);
    let tested: Vec<String> = (file.tests().iter())
        .filter_map(|test| file.terminals_of(&test.word))
        .filter(|word| words.last().is_some_and(|longest| word.len() <= longest.len()))
        .map(|word| file.model.word_text(&word))
        .collect();
    let entries = words.iter().zip(&found.words).map(|(word, text)| ListedWord {
        word: file.test_string(word),
        length: count(file.model.word_length(word), "symbol"),
        is_test: tested.contains(text),
    });
    Ok(Listing { entries: entries.collect(), found })
}
