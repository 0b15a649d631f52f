//! What counting a word's neighbours has proved, as a sentence.

use grammar_engines::Symbol;

use crate::model::Names;
use crate::text::phrase::{grouped, joined};

const MOST_LISTED: usize = 6;

/// `None` is beyond an end of the word.
pub(super) fn impossible(names: &Names, window: &[Option<Symbol>]) -> String {
    let letters: Vec<Symbol> = window.iter().flatten().copied().collect();
    let text = names.spell_all(&letters);
    let claim = match (window.first(), window.last()) {
        _ if letters.is_empty() => "the empty word cannot come out".to_owned(),
        (Some(None), Some(None)) => format!("`{text}` cannot come out alone"),
        (Some(None), _) => format!("the grammar derives no word that starts with `{text}`"),
        (_, Some(None)) => format!("the grammar derives no word that ends with `{text}`"),
        _ => format!("the grammar derives no word that contains `{text}`"),
    };
    format!("however often each rule is used, {claim}")
}

pub(super) fn counts(names: &Names, word: &[Symbol], width: usize) -> String {
    let mut counts: Vec<(&[Symbol], usize)> = Vec::new();
    for window in word.windows(width) {
        match counts.iter().position(|(own, _)| *own == window) {
            Some(known) => counts[known].1 += 1,
            None if counts.len() < MOST_LISTED => counts.push((window, 1)),
            None => {}
        }
    }
    let listed: usize = counts.iter().map(|(_, count)| count).sum();
    let times = |&(window, count): &(&[Symbol], usize)| match count {
        1 => format!("`{}` once", names.spell_all(window)),
        _ => format!("`{}` {} times", names.spell_all(window), grouped(count)),
    };
    let more = (listed < word.windows(width).len()).then(|| "so on".to_owned());
    let claim = match counts.is_empty() {
        true => format!("`{}` cannot come out alone", names.spell_all(word)),
        false => format!(
            "the grammar derives no word that starts and ends like this one and has just its neighbours: {}",
            joined(counts.iter().map(times).chain(more).collect(), "and")
        ),
    };
    format!("however often each rule is used, {claim}")
}
