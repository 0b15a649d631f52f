//! Checks a word that only one side seems to have against all else that is known, and explains it.

use std::time::Duration;

use grammar_engines::Symbol;
use grammar_engines::explore::{Stop, Word};

use super::{Comparer, Counterexample, Problem};
use crate::document::Document;
use crate::document::runs::{Run, VerdictKind};
use crate::text::characters::{lookalike, with_code_point};
use crate::text::phrase::{cited, count};

/// Once a word is found, a shorter one is looked for as long again, and this much more.
const TIME_FOR_A_SHORTER_WORD: Duration = Duration::from_millis(60);
/// A missing word is proved missing already. The engines only add the reason.
const TIME_FOR_A_REASON: Duration = Duration::from_millis(60);

/// A word that only one side has.
pub(super) struct Witness {
    /// In the symbols of that side.
    pub(super) word: Word,
    pub(super) problem: Problem,
    pub(super) length: usize,
    /// What the grammar's engines make of it, if they were asked.
    run: Option<Run>,
    /// When the search for a shorter one ends.
    pub(super) search_ends: Duration,
}

impl<'a> Comparer<'a> {
    /// The side that has a word with this problem.
    pub(super) fn owner(&self, problem: Problem) -> &'a Document {
        if problem == Problem::Extra { self.file } else { self.reference.file }
    }

    /// Takes a word that only one side has, in the symbols of that side. Against a reference, an
    /// extra word counts only once the engines have found its derivation.
    pub(super) fn record_difference(
        &mut self,
        word: &[Symbol],
        problem: Problem,
    ) -> Result<(), Stop> {
        let (own, time) = match problem {
            Problem::Extra => (Some(word.to_vec()), Duration::MAX),
            Problem::Missing => (self.to_own.translate(word).ok(), TIME_FOR_A_REASON),
        };
        let run = own.as_ref().filter(|_| !self.reference.is_peer).map(|own| {
            let text = self.file.test_string(own);
            self.file.run_with(&text, self.limits.strategy, &self.clock.share(time)).without_chart()
        });
        if let Some(run) = &run
            && run.word != own
            && (problem == Problem::Extra || run.verdict() == VerdictKind::Accepted)
        {
            // No test string spells the word, so the run says nothing about it.
            return Err(Stop::Undecided);
        }
        let witness = Witness {
            word: word.to_vec(),
            problem,
            length: self.owner(problem).model.word_length(word),
            run,
            search_ends: self.clock.elapsed().saturating_mul(2) + TIME_FOR_A_SHORTER_WORD,
        };
        if let Some(contradiction) = self.contradiction_with(&witness) {
            self.contradiction = Some(contradiction);
            return Err(Stop::Undecided);
        }
        if let Some(run) = &witness.run
            && problem == Problem::Extra
            && run.verdict() != VerdictKind::Accepted
        {
            return Err(run.exhausted.map_or(Stop::Undecided, Stop::Exhausted));
        }
        if self.witness.as_ref().is_none_or(|known| witness.length < known.length) {
            self.witness = Some(witness);
        }
        Ok(())
    }

    fn contradiction_with(&self, witness: &Witness) -> Option<String> {
        let word = || cited(&self.owner(witness.problem).test_string(&witness.word), 80);
        let verdict = witness.run.as_ref().map(Run::verdict);
        Some(match (witness.problem, verdict) {
            _ if witness.run.as_ref().is_some_and(Run::is_disputed) => {
                format!("one engine accepts {} and another rejects it", word())
            }
            (Problem::Extra, Some(VerdictKind::Rejected))
            | (Problem::Missing, Some(VerdictKind::Accepted)) => {
                format!("two searches disagree on whether the grammar derives {}", word())
            }
            (Problem::Extra, _) if self.no_extra_words => against_the_proof(&word()),
            _ if witness.length < self.settled => format!(
                "one search found no difference among the words of {}, and another found {}",
                count(witness.length, "symbol"),
                word()
            ),
            _ => return None,
        })
    }

    pub(super) fn explained(&self, witness: &Witness) -> Counterexample {
        let Witness { word, problem, length, run, .. } = witness;
        let owner = self.owner(*problem);
        let (own, translated) = match problem {
            Problem::Extra => (Some(word.clone()), self.to_reference.translate(word)),
            Problem::Missing => (self.to_own.translate(word).ok(), self.to_own.translate(word)),
        };
        let foreign = translated.err().map(|symbol| owner.model.names.spell(symbol));
        let decided = run.as_ref().filter(|run| run.verdict() != VerdictKind::Unknown);
        let reason = match (foreign, decided) {
            (Some(name), _) if *problem == Problem::Missing => {
                format!("the grammar has no terminal `{name}`")
            }
            (Some(name), _) => match lookalike(&name) {
                Some(latin) => {
                    format!("the grammar's {} only looks like `{latin}`", with_code_point(&name))
                }
                None => format!("no word of the language has the letter `{name}`"),
            },
            (None, Some(run)) => run.reason.clone(),
            (None, None) => format!(
                "it is not among the words of {} that the grammar derives",
                count(*length, "symbol")
            ),
        };
        Counterexample {
            word: owner.model.word_text(word),
            test_string: match &own {
                Some(own) => self.file.test_string(own),
                None => owner.test_string(word),
            },
            length: *length,
            problem: *problem,
            reason,
            derivation: run.as_ref().and_then(|run| run.derivation.clone()),
            closest: None,
            suspects: Vec::new(),
            own,
        }
    }
}

pub(super) fn against_the_proof(word: &str) -> String {
    format!("a proof says that the grammar has no extra word, and yet it derives {word}")
}
