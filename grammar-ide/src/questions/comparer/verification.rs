//! The answer to "is the grammar right?", and its wording, which claims no more than is known.

use grammar_engines::Derivation;
use grammar_engines::explore::Word;
use serde::Serialize;

use super::witness::against_the_proof;
use crate::document::Document;
use crate::document::runs::{Closest, Run};
use crate::model::Model;
use crate::questions::blame::{Suspect, suspects_sentence};
use crate::questions::explore::Coverage;
use crate::text::phrase::{cited, grouped, sentence};

/// How a grammar compares with the language that it should have.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// A shortest word that could be found on which they differ.
    pub counterexample: Option<Counterexample>,
    /// For which lengths they have the same words. It is stopped only if it falls short of the
    /// lengths that were asked for.
    pub coverage: Coverage,
    /// All shorter lengths were compared, and have no difference.
    pub settled: usize,
    /// Whether it is proved, for every length, that the grammar has no word beyond the language.
    pub no_extra_words: bool,
    /// Two findings contradict each other. The reason of the coverage says which.
    pub(crate) is_disputed: bool,
}

/// What is wrong about a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Problem {
    /// The grammar derives it, and the language lacks it.
    Extra,
    /// The language has it, and it is proved that the grammar does not derive it.
    Missing,
}

/// A word that shows the grammar to be wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// Written out, as in `a a b` or `ε`.
    pub word: String,
    /// As a test has it, with powers.
    pub test_string: String,
    /// Its number of terminals.
    pub length: usize,
    /// Which side has it.
    pub problem: Problem,
    /// Why the grammar accepts or rejects it, as a clause that starts in lower case.
    pub reason: String,
    /// The checked derivation of an extra word.
    pub derivation: Option<Derivation>,
    /// The derivation that gets closest to a missing word.
    pub closest: Option<Closest>,
    /// The rules under most suspicion for an extra word, the worst first.
    pub suspects: Vec<Suspect>,
    /// In the grammar's symbols, if it has them all.
    pub(crate) own: Option<Word>,
}

impl Problem {
    /// In lower case, as in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Problem::Extra => "extra",
            Problem::Missing => "missing",
        }
    }
}

impl Counterexample {
    /// The word of a run whose verdict is not the one that a test expects.
    pub(crate) fn of_run(file: &Document, test_string: &str, problem: Problem, run: Run) -> Self {
        let word = run.word.as_ref();
        Counterexample {
            word: word.map_or(test_string.to_owned(), |word| file.model.word_text(word)),
            test_string: test_string.to_owned(),
            length: word.map_or(0, |word| file.model.word_length(word)),
            problem,
            reason: run.reason,
            derivation: run.derivation,
            closest: None,
            suspects: Vec::new(),
            own: run.word,
        }
    }

    /// The word for a message: written out if it is short, and else with powers.
    #[doc(hidden)]
    pub fn shown(&self) -> &str {
        if self.length <= 10 { &self.word } else { &self.test_string }
    }

    /// Why, and where the grammar is wrong, a sentence each. `model` is the grammar's.
    pub fn explanation(&self, model: &Model) -> Vec<String> {
        // That every possibility was tried says little, beside the place where they end.
        let closest = self.closest.as_ref().map(|closest| closest.sentence.clone());
        let reason = (closest.is_none() || !self.reason.starts_with("every possibility"))
            .then(|| sentence(&self.reason));
        closest.into_iter().chain(reason).chain(suspects_sentence(model, &self.suspects)).collect()
    }

    /// What is wrong, as a clause that starts with the word.
    #[doc(hidden)]
    pub fn title(&self) -> String {
        let word = match self.length {
            0 if self.word == "ε" => "the empty word `ε`".to_owned(),
            _ => cited(self.shown(), 80),
        };
        match self.problem {
            Problem::Extra => format!("{word} is not in the language, but the grammar derives it"),
            Problem::Missing => {
                format!("{word} is in the language, but the grammar cannot derive it")
            }
        }
    }
}

impl Verification {
    /// The answer when two findings cannot both be true: then none of them is trusted.
    pub(super) fn disputed(contradiction: &str) -> Self {
        let reason = format!(
            "{contradiction}, which is a bug in Kuroda; please report it, with this grammar"
        );
        Verification {
            counterexample: None,
            coverage: Coverage::Stopped { length: 0, reason },
            settled: 0,
            no_extra_words: false,
            is_disputed: true,
        }
    }

    /// What must stand for two verifications of one grammar, if one's word refutes the other's proof.
    pub(crate) fn dispute_with(&self, other: &Verification) -> Option<Verification> {
        let found = self.counterexample.as_ref().or(other.counterexample.as_ref())?;
        (found.problem == Problem::Extra && (self.no_extra_words || other.no_extra_words))
            .then(|| Verification::disputed(&against_the_proof(&cited(found.shown(), 80))))
    }

    /// Whether no difference was found, and the lengths that were asked for are settled.
    pub fn holds(&self) -> bool {
        self.counterexample.is_none() && !matches!(self.coverage, Coverage::Stopped { .. })
    }

    /// One line, such as "no difference up to length 30; no extra word at any length".
    pub fn summary(&self) -> String {
        let proof = if self.no_extra_words { "; no extra word at any length" } else { "" };
        match (&self.counterexample, &self.coverage) {
            (Some(found), _) => found.title(),
            (None, Coverage::Everything) => {
                "no difference at any length: the language is finite".into()
            }
            (None, Coverage::UpTo(length)) => {
                format!("no difference up to length {}{proof}", grouped(*length))
            }
            (None, Coverage::Stopped { length: 0, reason }) => {
                format!("no words could be compared: {reason}{proof}")
            }
            (None, Coverage::Stopped { length, reason }) => {
                format!("no difference up to length {}, and then {reason}{proof}", length - 1)
            }
        }
    }
}
