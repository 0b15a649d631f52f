//! How far a sentential form is from a word: an edit distance in which a nonterminal may stand for
//! any stretch. A wrong letter costs far more than a nonterminal, so that the closest form is the
//! last one before things go wrong.

use crate::kinds::Kind;
use crate::support::{Meter, Metered};
use crate::{Grammar, MultiMode, Symbol};

/// With the one letter that it stands for, or with none.
const NONTERMINAL: u32 = 2;
/// For each further letter that a nonterminal stands for.
const FURTHER_LETTER: u32 = 3;
/// For a letter that a finished word lacks.
const LACKING_LETTER: u32 = 4;
const WRONG_LETTER: u32 = 10;

pub(super) struct Distance<'a> {
    grammar: &'a Grammar,
    word: &'a [Symbol],
}

impl<'a> Distance<'a> {
    pub(super) fn new(grammar: &'a Grammar, word: &'a [Symbol]) -> Self {
        Distance { grammar, word }
    }

    /// 0 only if the form is finished, and stands for the word.
    pub(super) fn of(&self, form: &[Symbol], meter: &Meter) -> Metered<u32> {
        Ok(self.nearest_part(form, meter)?.0)
    }

    /// The distance, and what of the form stands for a word.
    pub(super) fn nearest_part(
        &self,
        form: &[Symbol],
        meter: &Meter,
    ) -> Metered<(u32, Vec<Symbol>)> {
        let Kind::Multigenerative(system) = self.grammar.kind() else {
            return Ok((self.between(form, meter)?, form.to_vec()));
        };
        let components = form.split(|&symbol| symbol == system.separator).map(<[_]>::to_vec);
        let parts: Vec<Vec<Symbol>> = match system.mode {
            MultiMode::Tuple => vec![form.to_vec()],
            MultiMode::Concatenation => vec![components.flatten().collect()],
            MultiMode::Union => components.collect(),
            MultiMode::First => components.take(1).collect(),
        };
        let open =
            |form: &[Symbol]| form.iter().filter(|&&s| self.grammar.is_nonterminal(s)).count();
        let mut nearest = (u32::MAX, Vec::new());
        for part in parts {
            let elsewhere = (open(form) - open(&part)) as u32;
            nearest = nearest.min((self.between(&part, meter)? + elsewhere, part));
        }
        Ok(nearest)
    }

    fn between(&self, form: &[Symbol], meter: &Meter) -> Metered<u32> {
        let (form, word) = without_common_ends(form, self.word);
        meter.tick(60 + self.word.len() + form.len() * (word.len() + 1))?;
        let is_open = |symbol: Symbol| self.grammar.is_nonterminal(symbol);
        let lacking = if form.iter().copied().any(is_open) { WRONG_LETTER } else { LACKING_LETTER };
        // For each prefix of the word, its distance from the symbols so far.
        let mut row: Vec<u32> = (0..=word.len() as u32).map(|length| length * lacking).collect();
        for &symbol in form {
            let (spare, further, other) = match is_open(symbol) {
                true => (NONTERMINAL, FURTHER_LETTER, NONTERMINAL),
                false => (WRONG_LETTER, lacking, WRONG_LETTER),
            };
            let mut diagonal = row[0];
            row[0] += spare;
            for (place, &letter) in word.iter().enumerate() {
                let paired = diagonal + if letter == symbol { 0 } else { other };
                diagonal = row[place + 1];
                row[place + 1] = paired.min(diagonal + spare).min(row[place] + further);
            }
        }
        Ok(row[word.len()])
    }
}

fn without_common_ends<'a>(
    mut form: &'a [Symbol],
    mut word: &'a [Symbol],
) -> (&'a [Symbol], &'a [Symbol]) {
    while let ([own, form_rest @ ..], [letter, word_rest @ ..]) = (form, word)
        && own == letter
    {
        (form, word) = (form_rest, word_rest);
    }
    while let ([form_rest @ .., own], [word_rest @ .., letter]) = (form, word)
        && own == letter
    {
        (form, word) = (form_rest, word_rest);
    }
    (form, word)
}
