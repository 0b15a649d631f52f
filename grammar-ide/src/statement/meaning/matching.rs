//! Matches a word against a pattern. Places are sorted lists of positions in the word.

use std::collections::BTreeSet;

use grammar_engines::Symbol;
use grammar_engines::explore::Stop;

use super::interval::Interval;
use super::{Search, Spelling, Then};
use crate::statement::tree::{Number, Pattern, Set, Variable};

type Places = Vec<usize>;

impl<'a> Search<'a> {
    /// The pattern has no open variable.
    pub(super) fn accepts(&mut self, pattern: &Pattern, word: &[Symbol]) -> Result<bool, Stop> {
        Ok(match pattern {
            _ if !self.may_have_length(pattern, word.len()) => false,
            Pattern::Set(set) => self.inner().set_has(set, word)?,
            Pattern::Choice(items) => {
                let mut answer = Ok(false);
                for item in items {
                    match self.accepts(item, word) {
                        Ok(true) => return Ok(true),
                        Ok(false) => {}
                        Err(Stop::Undecided) => answer = Err(Stop::Undecided),
                        Err(halt) => return Err(halt),
                    }
                }
                answer?
            }
            Pattern::Both(first, second) => {
                self.accepts(first, word)? && self.accepts(second, word)?
            }
            Pattern::Without(all, taken) => {
                self.accepts(all, word)? && !self.accepts(taken, word)?
            }
            Pattern::Reversed(inner) => {
                self.accepts(inner, &Vec::from_iter(word.iter().rev().copied()))?
            }
            Pattern::Star(base) | Pattern::Plus(base) if let Some(letters) = letters_of(base) => {
                self.clock.tick(word.len())?;
                word.iter().all(|&symbol| letters.contains(&Pattern::Letter(symbol)))
            }
            _ => self.ends(pattern, word, vec![0])?.last() == Some(&word.len()),
        })
    }

    fn set_has(mut self, set: &Set, word: &[Symbol]) -> Result<bool, Stop> {
        match self
            .each_match(set.pattern.items(), word, vec![0], &mut |search| search.can_meet(set))?
        {
            false if self.is_in_doubt => Err(Stop::Undecided),
            is_member => Ok(is_member),
        }
    }

    /// Runs `then` for all values under which the items reach from a start to the word's end.
    pub(super) fn each_match(
        &mut self,
        mut items: &[Pattern],
        word: &[Symbol],
        mut starts: Places,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let variable = loop {
            let Some((item, rest)) = items.split_first().filter(|_| !starts.is_empty()) else {
                return Ok(starts.last() == Some(&word.len()) && then(self)?);
            };
            match self.first_open(item, word.len()) {
                Some(variable) => break variable,
                None => (starts, items) = (self.ends(item, word, starts)?, rest),
            }
        };
        if self.meaning.is_word[variable.0] {
            return self.each_factor(variable, items, word, &starts, then);
        }
        // Each further repetition goes on from the places that the last one reached.
        let base = match &items[0] {
            Pattern::Power(base, Number::Variable(_))
                if self.first_open(base, word.len()).is_none() =>
            {
                Some(base)
            }
            _ => None,
        };
        let mut repetitions = 0;
        for class in self.classes(variable, word.len()) {
            if let Some(base) = base {
                starts = self.repeat(base, class.low - repetitions, word, starts)?;
                repetitions = class.low;
            }
            let items = &items[usize::from(base.is_some())..];
            if starts.is_empty() {
                break;
            }
            if self.with_range(variable, class, &mut |search| {
                Ok(search.may_fit(items, word, &starts)
                    && search.each_match(items, word, starts.clone(), then)?)
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn may_fit(&self, items: &[Pattern], word: &[Symbol], starts: &[usize]) -> bool {
        let mut lengths = items.iter().map(|item| self.lengths(item));
        let sum = lengths.try_fold(Interval::exactly(0), |sum, own| Some(sum.plus(own?)));
        sum.is_some_and(|sum| starts.iter().any(|start| sum.has((word.len() - start) as i64)))
    }

    /// Tries each piece of the word for a variable of the first item.
    fn each_factor(
        &mut self,
        variable: Variable,
        items: &[Pattern],
        word: &[Symbol],
        starts: &Places,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let mut go_on = |search: &mut Self| search.each_match(items, word, starts.clone(), then);
        let is_in_front = items[0] == Pattern::Word(variable);
        let places: Places =
            if is_in_front { starts.clone() } else { (starts[0]..=word.len()).collect() };
        let mut tried = BTreeSet::new();
        for length in 0..=word.len() - starts[0] {
            let range = Interval::exactly(length as i64);
            if !self.with_range(variable, range, &mut |search| {
                Ok(search.may_fit(items, word, starts))
            })? {
                continue;
            }
            tried.clear();
            for piece in places.iter().filter_map(|&place| word.get(place..place + length)) {
                self.clock.tick(length)?;
                let reversed = (!is_in_front).then(|| piece.iter().rev().copied().collect());
                for piece in [piece.to_vec()].into_iter().chain(reversed) {
                    if tried.insert(piece.clone())
                        && self.with_spelling(variable, Spelling::Known(piece), &mut go_on)?
                    {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(!is_in_front && self.with_spelling(variable, Spelling::Unused, &mut go_on)?)
    }

    /// Where the words of a pattern without an open variable end, if they begin at `starts`.
    fn ends(
        &mut self,
        pattern: &Pattern,
        word: &[Symbol],
        mut starts: Places,
    ) -> Result<Places, Stop> {
        self.clock.tick(1 + starts.len())?;
        let mut pass = |piece: &[Symbol]| {
            starts.retain(|&start| word[start..].starts_with(piece));
            starts.iter_mut().for_each(|start| *start += piece.len());
        };
        match pattern {
            &Pattern::Letter(symbol) => pass(&[symbol]),
            Pattern::Word(_) | Pattern::Reversed(_) if let Some(piece) = self.spelt(pattern) => {
                self.clock.tick(piece.len())?;
                pass(&piece);
            }
            Pattern::Word(_) => starts.clear(),
            Pattern::Sequence(items) => {
                return items.iter().try_fold(starts, |starts, item| self.ends(item, word, starts));
            }
            Pattern::Choice(items) => {
                let mut all = BTreeSet::new();
                for item in items {
                    all.extend(self.ends(item, word, starts.clone())?);
                }
                return Ok(all.into_iter().collect());
            }
            Pattern::Star(base) => return self.closure(base, word, starts),
            Pattern::Plus(base) => {
                let once = self.ends(base, word, starts)?;
                return self.closure(base, word, once);
            }
            Pattern::Power(base, exponent) => {
                return self.repeat(base, self.times(exponent).low, word, starts);
            }
            Pattern::Reversed(_) | Pattern::Both(..) | Pattern::Without(..) | Pattern::Set(_) => {
                let mut all = BTreeSet::new();
                for start in starts {
                    for end in start..=word.len() {
                        self.clock.tick(1 + end - start)?;
                        if !all.contains(&end) && self.accepts(pattern, &word[start..end])? {
                            all.insert(end);
                        }
                    }
                }
                return Ok(all.into_iter().collect());
            }
        }
        Ok(starts)
    }

    /// With more repetitions than the word has letters, the places no longer change.
    fn repeat(
        &mut self,
        base: &Pattern,
        times: i64,
        word: &[Symbol],
        mut places: Places,
    ) -> Result<Places, Stop> {
        for _ in 0..times.min(word.len() as i64 + 1) {
            if places.is_empty() {
                break;
            }
            places = self.ends(base, word, places)?;
        }
        Ok(places)
    }

    fn closure(
        &mut self,
        base: &Pattern,
        word: &[Symbol],
        mut new: Places,
    ) -> Result<Places, Stop> {
        let mut all: BTreeSet<usize> = new.iter().copied().collect();
        while !new.is_empty() {
            new = self.ends(base, word, new)?;
            new.retain(|&place| all.insert(place));
        }
        Ok(all.into_iter().collect())
    }
}

/// The letters of a pattern such as `{a,b}`.
pub(super) fn letters_of(pattern: &Pattern) -> Option<&[Pattern]> {
    let items = match pattern {
        Pattern::Choice(items) => items,
        other => std::slice::from_ref(other),
    };
    items.iter().all(|item| matches!(item, Pattern::Letter(_))).then_some(items)
}
