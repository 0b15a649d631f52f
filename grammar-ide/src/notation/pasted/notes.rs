//! What the reader decided, for the user to check.

use rustc_hash::FxHashSet;

use crate::notation::{Remark, shown};

/// Text that was taken for something else than its characters. Only the first of a kind is kept.
#[derive(Clone, Debug)]
pub(crate) struct Guess {
    pub(crate) line: usize,
    pub(crate) piece: String,
    /// As in "a bullet".
    pub(crate) meaning: &'static str,
    /// How to get the other reading, where that is likely too.
    other: Option<String>,
}

#[derive(Default)]
pub(super) struct Notes {
    guesses: Vec<Guess>,
    remarks: Vec<Remark>,
    given: FxHashSet<(&'static str, Option<String>)>,
}

impl Notes {
    pub(super) fn guess(&mut self, line: usize, piece: &str, meaning: &'static str) {
        self.add(line, piece, meaning, None);
    }

    /// A guess whose other reading is the terminals `marks`.
    pub(super) fn doubt(&mut self, line: usize, piece: &str, meaning: &'static str, marks: &str) {
        let what = if marks.contains(' ') { "terminals" } else { "a terminal" };
        self.add(line, piece, meaning, Some(format!("for {what}, declare `%terminals {marks}`")));
    }

    pub(super) fn add(
        &mut self,
        line: usize,
        piece: &str,
        meaning: &'static str,
        other: Option<String>,
    ) {
        if self.given.insert((meaning, other.clone())) {
            self.guesses.push(Guess { line, piece: piece.trim().to_owned(), meaning, other });
        }
    }

    pub(super) fn has(&self, meaning: &str) -> bool {
        self.guesses.iter().any(|guess| guess.meaning == meaning)
    }

    /// Something that a `.kgr` file would have read alike, or not at all. Once for each topic.
    pub(super) fn remark(&mut self, line: usize, topic: &'static str, text: impl Fn() -> String) {
        if self.given.insert((topic, None)) {
            self.remarks.push(Remark::at(line, text()));
        }
    }

    pub(super) fn finish(self) -> (Vec<Guess>, Vec<Remark>) {
        let said = |Guess { line, piece, meaning, other }: &Guess| {
            let other = other.as_ref().map_or(String::new(), |other| format!("; {other}"));
            Remark::at(*line, format!("{} is read as {meaning}{other}", shown(piece)))
        };
        let remarks = self.guesses.iter().map(said).chain(self.remarks).collect();
        (self.guesses, remarks)
    }
}
