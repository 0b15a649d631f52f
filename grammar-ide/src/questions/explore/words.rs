//! Lists a language, shortest first and then in the order of the terminals' names.

use std::sync::OnceLock;

use grammar_engines::explore::{Lister, Word};
use grammar_engines::{Budget, Symbol};

use super::Coverage;
use crate::document::{Document, Unexplorable};
use crate::model::Model;
use crate::text::phrase::abridged;

/// How many words a preview has.
const PREVIEWED: usize = 5;
/// The characters of a headline; it shares half a window with other lenses.
const HEADLINE_WIDTH: usize = 60;

/// Yields all the words of length 0, then all of length 1, and so on.
pub struct Words<'a> {
    model: &'a Model,
    lister: Lister<'a>,
    /// Each symbol's place in the order of names.
    ranks: Vec<usize>,
    budget: Budget,
    max_length: usize,
    length: usize,
    stop: Option<Coverage>,
}

/// The beginning of a language, with no word left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortestWords {
    /// As in `a a b`, `ε` or `(a b, c)`.
    pub words: Vec<String>,
    /// Whether these are all the words there are. If not, there may be more.
    pub is_whole_language: bool,
    /// Set if the budget ran out before as many words as were asked for had been found.
    pub shortfall: Option<String>,
}

#[derive(Default)]
struct Preview(OnceLock<ShortestWords>);

pub(crate) fn words_up_to<'a>(
    file: &'a Document,
    max_length: usize,
    budget: &Budget,
) -> Result<Words<'a>, Unexplorable> {
    let (model, lister) = (&file.model, Lister::new(file.sound_decider()?, budget));
    let mut symbols: Vec<Symbol> = model.grammar.symbols().collect();
    symbols.sort_by_key(|&symbol| model.spelling(symbol));
    let mut ranks = vec![0; symbols.len()];
    symbols.iter().enumerate().for_each(|(rank, symbol)| ranks[symbol.index()] = rank);
    let budget = budget.clone();
    Ok(Words { model, lister, ranks, budget, max_length, length: 0, stop: None })
}

pub(crate) fn shortest_words(
    file: &Document,
    count: usize,
    budget: &Budget,
) -> Result<ShortestWords, Unexplorable> {
    Ok(first_words(file, count, words_up_to(file, usize::MAX, budget)?).0)
}

/// The words as text, and as symbols.
pub(super) fn first_words(
    file: &Document,
    count: usize,
    mut lengths: Words,
) -> (ShortestWords, Vec<Word>) {
    if file.derives_nothing {
        let none = ShortestWords { words: Vec::new(), is_whole_language: true, shortfall: None };
        return (none, Vec::new());
    }
    // One more tells whether the language goes on.
    let mut first: Vec<Word> = lengths.by_ref().flatten().take(count.saturating_add(1)).collect();
    let coverage = lengths.coverage();
    let found = ShortestWords {
        words: first.iter().take(count).map(|word| file.model.word_text(word)).collect(),
        is_whole_language: first.len() <= count && coverage == Coverage::Everything,
        shortfall: coverage.shortfall().filter(|_| first.len() < count),
    };
    first.truncate(count);
    (found, first)
}

pub(crate) fn preview(file: &Document) -> Option<&ShortestWords> {
    file.kept_with_grammar.of::<Preview>().0.get()
}

pub(crate) fn prepare_preview(file: &Document, budget: &Budget) {
    let Ok(words) = words_up_to(file, usize::MAX, budget) else { return };
    let alone = Words { lister: words.lister.on_one_thread(), ..words };
    let (words, _) = first_words(file, PREVIEWED, alone);
    if !budget.cancel.is_cancelled() {
        file.kept_with_grammar.of::<Preview>().0.get_or_init(|| words);
    }
}

impl ShortestWords {
    /// The summary of as many words as fit a lens, and at least of one.
    #[doc(hidden)]
    pub fn headline(&self) -> String {
        let mut shown = self.clone();
        while shown.words.len() > 1 && shown.summary().chars().count() > HEADLINE_WIDTH {
            shown.words.pop();
            (shown.is_whole_language, shown.shortfall) = (false, None);
        }
        shown.summary()
    }

    /// One line, which says whether the language goes on.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let words: Vec<String> = self.words.iter().map(|word| abridged(word, 40)).collect();
        let words = words.join(" | ");
        match (self.is_whole_language, words.is_empty(), self.shortfall.is_some()) {
            (true, true, _) => "the language is empty".to_owned(),
            (true, false, _) => format!("all words: {words}"),
            (false, true, _) => "shortest words: none found yet".to_owned(),
            (false, false, true) => format!("shortest words: {words} (no more found yet)"),
            (false, false, false) => format!("shortest words: {words} | …"),
        }
    }
}

impl Words<'_> {
    /// How far the words that were yielded so far are complete.
    pub fn coverage(&self) -> Coverage {
        match (&self.stop, self.length.checked_sub(1)) {
            (Some(stop), _) => stop.clone(),
            _ if self.lister.is_finished() => Coverage::Everything,
            (None, Some(last)) => Coverage::UpTo(last),
            (None, None) => Coverage::Stopped { length: 0, reason: "nothing was listed".into() },
        }
    }

    /// After a stop: the longer words that were met on the way, between which others may be missing.
    pub fn take_strays(&mut self) -> Vec<Word> {
        let mut words = self.lister.take_strays();
        words.retain(|word| self.model.word_length(word) <= self.max_length);
        self.sorted(words)
    }

    fn sorted(&self, mut words: Vec<Word>) -> Vec<Word> {
        let rank = |symbol: &Symbol| self.ranks[symbol.index()];
        words.sort_unstable_by(|first, second| {
            let by_names = || first.iter().map(rank).cmp(second.iter().map(rank));
            first.len().cmp(&second.len()).then_with(by_names)
        });
        words
    }
}

impl Iterator for Words<'_> {
    type Item = Vec<Word>;

    fn next(&mut self) -> Option<Vec<Word>> {
        if self.length > self.max_length || self.lister.is_finished() {
            return None;
        }
        match self.lister.next_length() {
            Ok(words) => {
                self.length += 1;
                Some(self.sorted(words))
            }
            Err(stop) => {
                self.stop = Some(Coverage::stopped(self.length, stop, &self.budget));
                None
            }
        }
    }
}
