//! Names with spaces in them.

use rustc_hash::FxHashSet;

use super::Shape;
use super::vocabulary::{LONGEST_GLUED, is_small_word};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::notation::pasted::quotes::masked;
use crate::text::characters::is_word_character;
use crate::text::lexicon::Lexicon;

/// Makes one name of `noun phrase`, where that is a left side and no context rule.
pub(super) fn join(texts: &mut [Shape<String>], facts: &mut Facts, notes: &mut Notes) {
    let lefts: FxHashSet<&str> = texts.iter().map(|shape| &*shape.lefts[0]).collect();
    let mut phrases = Lexicon::default();
    for (shape, (left, right)) in texts.iter().filter_map(|shape| Some((shape, shape.plain()?))) {
        let Some((_, last)) = left.rsplit_once(' ').filter(|_| left.len() <= LONGEST_GLUED) else {
            continue;
        };
        let is_phrase = left.split(' ').all(|word| is_plain_word(word) || is_small_word(word))
            && is_plain_word(last);
        let is_kept = words(&masked(&right.replace(left.as_str(), ""))).any(|word| word == last);
        // As in `One Noun -> One Single`.
        let keeps_context = last.starts_with(char::is_uppercase)
            && right
                .split('|')
                .all(|side| words(side).next() == words(left).next() && words(side).count() > 1);
        if is_phrase
            && !keeps_context
            && (shape.line == texts[0].line || !lefts.contains(last) && !is_kept)
            && !facts.declares(last)
            && facts.notation.is_none()
        {
            notes.add(
                shape.line,
                left,
                "one name",
                Some(format!("for several symbols, declare `%nonterminals {last}`")),
            );
            phrases.insert(left, ());
        }
    }
    if phrases.is_empty() {
        return;
    }
    for side in texts
        .iter_mut()
        .flat_map(Shape::sides_mut)
        .chain(facts.start.as_mut().map(|(_, start)| start))
    {
        let (mask, mut joined, mut at) = (masked(side), String::new(), 0);
        for (start, _) in
            mask.char_indices().filter(|&(start, _)| !mask[..start].ends_with(is_word_character))
        {
            let near = &mask[start..mask.floor_char_boundary(start + LONGEST_GLUED)];
            let found =
                phrases.longest(near, |end| !mask[start + end..].starts_with(is_word_character));
            if let Some((length, ())) = found.filter(|_| start >= at) {
                joined += &side[at..start];
                joined += &near[..length].replace(' ', "_");
                at = start + length;
            }
        }
        *side = joined + &side[at..];
    }
}
