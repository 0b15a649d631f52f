//! Finds where a grammar is wrong, given a counterexample.

use std::time::Duration;

use grammar_engines::Budget;

use super::clock::Clock;
use super::expected::{Dictionary, Expected};
use super::{Problem, Verification};
use crate::analysis::Analysis;
use crate::blame::{closest, suspects};

const MOST_TIME: Duration = Duration::from_millis(300);
/// The derivations of so many of the language's first words speak for their rules,
const RIGHT_WORDS: usize = 16;
/// as far as they are at most this much longer than the extra word.
const FURTHER: usize = 6;

impl Verification {
    pub(super) fn locate(&mut self, file: &Analysis, expected: &Expected, budget: &Budget) {
        let Some(found) = &mut self.counterexample else { return };
        let Some(word) = &found.own else { return };
        let clock = Clock::new(&Budget { time: budget.time.min(MOST_TIME), ..budget.clone() });
        if found.problem == Problem::Missing {
            found.closest = closest(&file.model, word, &clock.rest());
            return;
        }
        let (to_own, mut right) = (Dictionary::new(&expected.file.model, &file.model), Vec::new());
        for length in 0..=found.length + FURTHER {
            let Ok(words) = expected.words(length, &clock.share(MOST_TIME / 20)) else { break };
            let words = words.iter().filter_map(|word| to_own.translate(word).ok());
            right.extend(words.take(RIGHT_WORDS - right.len()));
            if right.len() == RIGHT_WORDS {
                break;
            }
        }
        found.suspects = suspects(&file.model, std::slice::from_ref(word), &right, &clock.rest());
    }
}
