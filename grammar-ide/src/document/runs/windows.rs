//! What counting a word's neighbours has proved, as a sentence.

use grammar_engines::Symbol;

use super::Voice;
use crate::model::Names;
use crate::text::phrase::{grouped, joined};

const MOST_LISTED: usize = 6;

/// `None` is beyond an end of the word.
pub(super) fn impossible(names: &Names, window: &[Option<Symbol>], voice: Voice) -> String {
    let grammar = voice.grammar;
    let letters: Vec<Symbol> = window.iter().flatten().copied().collect();
    let text = names.spell_all(&letters);
    match (window.first(), window.last()) {
        _ if letters.is_empty() => underivable("the empty word", voice),
        (Some(None), Some(None)) => underivable(&format!("`{text}`"), voice),
        (Some(None), _) => format!("{grammar} derives no word that starts with `{text}`"),
        (_, Some(None)) => format!("{grammar} derives no word that ends with `{text}`"),
        _ => format!("{grammar} derives no word that contains `{text}`"),
    }
}

fn underivable(word: &str, voice: Voice) -> String {
    format!("{} does not derive {word}, no matter how often each rule is used", voice.grammar)
}

pub(super) fn counts(names: &Names, word: &[Symbol], width: usize, voice: Voice) -> String {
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
    match counts.is_empty() {
        true => underivable(&format!("`{}`", names.spell_all(word)), voice),
        false => format!(
            "{} derives no word that starts and ends like this one and has exactly these {} of \
             neighbouring symbols: {}",
            voice.grammar,
            if width == 2 { "pairs" } else { "triples" },
            joined(counts.iter().map(times).chain(more).collect(), "and")
        ),
    }
}
