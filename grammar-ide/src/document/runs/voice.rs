//! How a reason names the grammar and the word, so that it says whose words it speaks of.

/// Beside a stated language, a bare "no word starts with `b`" would seem to be about that language.
#[derive(Clone, Copy)]
pub(crate) struct Voice {
    /// As in "… derives no word that starts with `b`".
    pub(super) grammar: &'static str,
    /// As in "every word … has an even number of `a`".
    pub(super) of_grammar: &'static str,
    /// As in "but … has 3 `a`".
    pub(super) word: &'static str,
}

impl Voice {
    /// To the grammar's author.
    pub(crate) const AUTHOR: Voice =
        Voice { grammar: "your grammar", of_grammar: "of your grammar", word: "this word" };
    /// Under the name of one of two files, either of which may be the reader's.
    pub(crate) const COMPARED: Voice =
        Voice { grammar: "this grammar", of_grammar: "of this grammar", word: "this word" };
    /// About the goal of a derivation by hand.
    pub(crate) const GOAL: Voice = Voice { word: "the goal", ..Voice::AUTHOR };
    /// About what is left of a derivation by hand. Other choices may still lead to the goal.
    pub(crate) const FROM_HERE: Voice = Voice {
        grammar: "from here, your grammar",
        of_grammar: "that can be derived from here",
        word: "the goal",
    };
}
