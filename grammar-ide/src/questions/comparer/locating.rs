//! Finds where a grammar is wrong, given a counterexample.

use std::time::Duration;

use grammar_engines::Budget;

use super::{Problem, Reference, Verification};
use crate::document::Document;
use crate::model::Dictionary;
use crate::questions::blame::{closest, suspects};
use crate::statement::Clock;

const MOST_TIME: Duration = Duration::from_millis(300);
/// The derivations of so many of the language's first words speak for their rules,
const RIGHT_WORDS: usize = 16;
/// as far as they are at most this much longer than the extra word.
const MOST_EXCESS_LENGTH: usize = 6;

pub(crate) fn locate(
    verification: &mut Verification,
    file: &Document,
    reference: &Reference,
    budget: &Budget,
) {
    let Some(found) = &mut verification.counterexample else { return };
    let Some(word) = &found.own else { return };
    let clock = Clock::new(&Budget { time: budget.time.min(MOST_TIME), ..budget.clone() });
    if found.problem == Problem::Missing {
        found.closest = closest(&file.model, word, &clock.rest());
        return;
    }
    let (to_own, mut right) = (Dictionary::new(&reference.file.model, &file.model), Vec::new());
    for length in 0..=found.length + MOST_EXCESS_LENGTH {
        let Ok(words) = reference.lengths(&clock.share(MOST_TIME / 20)).words(length) else {
            break;
        };
        let words = words.iter().filter_map(|word| to_own.translate(word).ok());
        right.extend(words.take(RIGHT_WORDS - right.len()));
        if right.len() == RIGHT_WORDS {
            break;
        }
    }
    found.suspects = suspects(&file.model, std::slice::from_ref(word), &right, &clock.rest());
}
