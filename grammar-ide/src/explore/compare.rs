//! Tells two languages apart. Terminals of the same name are the same.

use std::cmp::Ordering;

use grammar_engines::Budget;
use grammar_engines::explore::Word;
use rustc_hash::FxHashSet;

use super::{Coverage, Search, Unexplorable};
use crate::analysis::Analysis;
use crate::model::Model;

/// A shortest word that only one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The word, written out.
    pub word: String,
    /// Its number of terminals.
    pub length: usize,
    /// Whether the first language is the one that has it.
    pub is_in_first: bool,
    /// A terminal of the word that the other grammar does not have at all.
    pub foreign: Option<String>,
}

impl Analysis {
    /// Compares this language, the first, with another. `progress` hears of each length begun.
    pub fn compare(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        progress: impl FnMut(usize),
    ) -> Result<Search<Difference>, Unexplorable> {
        Ok(self.first_difference(second, max_length, budget, progress)?.0)
    }

    /// With the word of a difference, in the symbols of the grammar that has it.
    pub(super) fn first_difference(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        mut progress: impl FnMut(usize),
    ) -> Result<(Search<Difference>, Word), Unexplorable> {
        let none = |coverage| Ok((Search::NotFound(coverage), Word::new()));
        let share = Budget { memory: budget.memory / 2, ..budget.clone() };
        let mut sides = [self.words(max_length, &share)?, second.words(max_length, &share)?];
        sides.iter_mut().for_each(|side| side.report_as(budget));
        for length in 0..=max_length {
            progress(length);
            let mut lists = [Vec::new(), Vec::new()];
            for (side, list) in sides.iter_mut().zip(&mut lists) {
                match (side.next(), side.coverage()) {
                    (_, stopped @ Coverage::Stopped { .. }) => return none(stopped),
                    (words, _) => *list = words.unwrap_or_default(),
                }
            }
            let models = [&self.model, &second.model];
            if let Some((side, word)) = first_unshared(models, &lists) {
                let foreign = foreign_terminal(word, models[side], models[1 - side]);
                let (text, is_in_first) = (models[side].word_text(word), side == 0);
                let difference = Difference { word: text, length, is_in_first, foreign };
                return Ok((Search::Found(difference), word.clone()));
            }
            if sides.iter().all(|side| side.coverage() == Coverage::Everything) {
                return none(Coverage::Everything);
            }
        }
        none(Coverage::UpTo(max_length))
    }
}

pub(super) fn foreign_terminal(word: &Word, own: &Model, other: &Model) -> Option<String> {
    let terminals = other.grammar.symbols().filter(|&symbol| other.grammar.is_terminal(symbol));
    let known: FxHashSet<&str> = terminals.map(|symbol| other.names.name(symbol)).collect();
    let terminals = word.iter().filter(|&&symbol| own.grammar.is_terminal(symbol));
    terminals
        .map(|&symbol| own.names.name(symbol))
        .find(|name| !known.contains(name))
        .map(str::to_owned)
}

/// Both lists are sorted by size and then by names, so the smaller word where they first differ is
/// missing from the other.
fn first_unshared<'a>(models: [&Model; 2], lists: &'a [Vec<Word>; 2]) -> Option<(usize, &'a Word)> {
    for (first, second) in lists[0].iter().zip(&lists[1]) {
        let ours = first.iter().map(|&symbol| models[0].spelling(symbol));
        let theirs = second.iter().map(|&symbol| models[1].spelling(symbol));
        match first.len().cmp(&second.len()).then_with(|| ours.cmp(theirs)) {
            Ordering::Less => return Some((0, first)),
            Ordering::Greater => return Some((1, second)),
            Ordering::Equal => {}
        }
    }
    let shared = lists[0].len().min(lists[1].len());
    (0..2).find_map(|side| Some((side, lists[side].get(shared)?)))
}
