//! Lists a pattern's words of one length.

use grammar_engines::Symbol;
use grammar_engines::explore::Stop;

use super::interval::{Interval, Truth};
use super::matching::letters_of;
use super::{Search, Spelling, Then};
use crate::statement::tree::{Condition, Node, Pattern, Set, Variable};

type Words = Vec<Vec<Symbol>>;

/// A variable is looked for no further than this, to see that the language is finite.
const LARGEST_BOUND: i64 = 1 << 16;

impl<'a> Search<'a> {
    /// Each once. The pattern has no open variable.
    pub(super) fn words(&mut self, pattern: &Pattern, length: usize) -> Result<Words, Stop> {
        self.clock.tick(4)?;
        if !self.may_have_length(pattern, length) {
            return Ok(Vec::new());
        }
        if let Some(word) = self.spelt(pattern) {
            return Ok(vec![word.into_owned()]);
        }
        Ok(match pattern {
            Pattern::Letter(_) | Pattern::Word(_) => Vec::new(),
            Pattern::Sequence(items) => self.joined(items, length)?,
            Pattern::Choice(items) => {
                let each = items.iter().map(|item| self.words(item, length));
                distinct(each.collect::<Result<Vec<_>, _>>()?.concat())
            }
            Pattern::Star(base) => self.repeated(base, Interval::NATURAL, length)?,
            Pattern::Plus(base) => self.repeated(base, Interval::from(1), length)?,
            Pattern::Power(base, exponent) => {
                self.repeated(base, Interval::exactly(self.times(exponent).low), length)?
            }
            Pattern::Reversed(inner) => {
                let mut words = self.words(inner, length)?;
                words.iter_mut().for_each(|word| word.reverse());
                words
            }
            Pattern::Both(first, second) => {
                // A set with a word variable has to try every string.
                let has_word = |side: &Pattern| match side {
                    Pattern::Set(set) => {
                        set.variables().iter().any(|it| self.meaning.is_word[it.0])
                    }
                    _ => false,
                };
                let (listed, asked) =
                    if has_word(first) { (second, first) } else { (first, second) };
                self.sifted(listed, asked, true, length)?
            }
            Pattern::Without(all, taken) => self.sifted(all, taken, false, length)?,
            Pattern::Set(set) => self.inner().words_of_set(set, length)?,
        })
    }

    fn sifted(
        &mut self,
        listed: &Pattern,
        asked: &Pattern,
        wanted: bool,
        length: usize,
    ) -> Result<Words, Stop> {
        let mut kept = Vec::new();
        for word in self.words(listed, length)? {
            if self.accepts(asked, &word)? == wanted {
                kept.push(word);
            }
        }
        Ok(kept)
    }

    /// By halves, so that a long sequence needs little stack.
    fn joined(&mut self, items: &[Pattern], length: usize) -> Result<Words, Stop> {
        let (front, back) = match items {
            [] => return Ok(vec![Vec::new(); usize::from(length == 0)]),
            [only] => return self.words(only, length),
            _ => items.split_at(items.len() / 2),
        };
        let sum = |items: &[Pattern]| {
            items.iter().try_fold(Interval::exactly(0), |sum, it| Some(sum.plus(self.lengths(it)?)))
        };
        let (Some(own), Some(others)) = (sum(front), sum(back)) else { return Ok(Vec::new()) };
        let (whole, mut words) = (length as i64, Vec::new());
        for cut in own.low.max(whole.saturating_sub(others.high))..=own.high.min(whole - others.low)
        {
            let heads = self.joined(front, cut as usize)?;
            if !heads.is_empty() {
                let tails = self.joined(back, length - cut as usize)?;
                self.add_products(&mut words, &heads, &tails)?;
            }
        }
        Ok(distinct(words))
    }

    fn add_products(&self, words: &mut Words, heads: &Words, tails: &Words) -> Result<(), Stop> {
        let length = heads.first().zip(tails.first()).map_or(0, |(a, b)| a.len() + b.len());
        self.clock
            .hold(words.len().saturating_add(heads.len().saturating_mul(tails.len())), length)?;
        for head in heads {
            self.clock.tick(tails.len() * (8 + length / 8))?;
            words.extend(tails.iter().map(|tail| [&head[..], tail].concat()));
        }
        Ok(())
    }

    /// `times` is one number, or has no upper end.
    fn repeated(&mut self, base: &Pattern, times: Interval, length: usize) -> Result<Words, Stop> {
        if let Some(piece) = self.spelt(base) {
            let count = length.checked_div(piece.len()).unwrap_or(0);
            self.clock.tick(length / 8)?;
            return Ok(vec![piece.repeat(count); usize::from(count * piece.len() == length)]);
        }
        let pieces =
            (0..=length).map(|own| self.words(base, own)).collect::<Result<Vec<_>, _>>()?;
        // The words of each length, after so many repetitions.
        let mut table: Vec<Words> = vec![Vec::new(); length + 1];
        table[0].push(Vec::new());
        let extended = |table: &[Words], total: usize, shortest: usize, mut words: Words| {
            for own in shortest..=total {
                self.add_products(&mut words, &table[total - own], &pieces[own])?;
            }
            self.clock.tick(total).map(|()| distinct(words))
        };
        for _ in 0..times.low.min(length as i64 + 1) {
            let rows = (0..=length).map(|total| extended(&table, total, 0, Vec::new()));
            table = rows.collect::<Result<_, _>>()?;
        }
        for total in (1..=length).filter(|_| times.value().is_none()) {
            let known = std::mem::take(&mut table[total]);
            table[total] = extended(&table, total, 1, known)?;
        }
        Ok(table.swap_remove(length))
    }

    fn words_of_set(mut self, set: &Set, length: usize) -> Result<Words, Stop> {
        let variables = Node::Pattern(&set.pattern).variables();
        let (mut words, mut doubtful) = (Vec::new(), Vec::new());
        self.each_shape(&variables, set, length, &mut |search| {
            search.each_filling(&variables, set, &mut |search| {
                let is_met = search.can_meet(set)?;
                if std::mem::take(&mut search.is_in_doubt) || is_met {
                    let list = if is_met { &mut words } else { &mut doubtful };
                    list.extend(search.words(&set.pattern, length)?);
                    search.clock.hold(list.len(), length)?;
                }
                Ok(false)
            })
        })?;
        let words = distinct(words);
        let are_all_known = doubtful.iter().all(|word| words.binary_search(word).is_ok());
        if are_all_known { Ok(words) } else { Err(Stop::Undecided) }
    }

    /// Gives the numbers their values and the words their lengths, so that the whole can fit.
    fn each_shape(
        &mut self,
        variables: &[Variable],
        set: &Set,
        length: usize,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        if !self.may_have_length(&set.pattern, length)
            || self.truth_of_all(&set.conditions)? == Truth::No
        {
            return Ok(false);
        }
        let Some((&variable, others)) = variables.split_first() else { return then(self) };
        let is_word = self.meaning.is_word[variable.0];
        let mut go_on = |search: &mut Self| search.each_shape(others, set, length, then);
        let mut pending = vec![self.ranges[variable.0]];
        while let Some(range) = pending.pop() {
            if range.low > length as i64 && is_word {
                continue;
            }
            if range.value().is_some() || range.low > length as i64 {
                self.with_range(variable, range, &mut go_on)?;
            } else if self.with_range(variable, range, &mut |search| {
                Ok(search.may_have_length(&set.pattern, length)
                    && search.truth_of_all(&set.conditions)? != Truth::No)
            })? {
                pending.extend(range.split().into_iter().rev());
            }
        }
        Ok(is_word && self.with_spelling(variable, Spelling::Unused, &mut go_on)?)
    }

    fn each_filling(
        &mut self,
        variables: &[Variable],
        set: &Set,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let is_open =
            |it: &&Variable| self.meaning.is_word[it.0] && self.words[it.0] == Spelling::Open;
        match variables.iter().find(is_open) {
            Some(&variable) => self.each_spelling(variable, set, &mut |search| {
                search.each_filling(variables, set, then)
            }),
            None => then(self),
        }
    }

    /// Tries the words of a variable's domain that have the length which it was given.
    pub(super) fn each_spelling(
        &mut self,
        variable: Variable,
        set: &Set,
        then: Then<'_, 'a>,
    ) -> Result<bool, Stop> {
        let length = self.ranges[variable.0].low as usize;
        let domain = set.conditions.iter().find_map(|condition| match condition {
            Condition::Member(Pattern::Word(own), domain) if *own == variable => {
                let is_closed =
                    self.first_open(domain, length).is_none() && self.unused_in(domain).is_none();
                is_closed.then_some(domain)
            }
            _ => None,
        });
        let letters: Vec<Symbol> = match domain {
            None => self.meaning.alphabet.clone(),
            Some(Pattern::Star(base) | Pattern::Plus(base) | Pattern::Power(base, _))
                if letters_of(base).is_some() =>
            {
                self.words(base, 1)?.concat()
            }
            Some(domain) => {
                for word in self.words(domain, length)? {
                    if self.with_spelling(variable, Spelling::Known(word), then)? {
                        return Ok(true);
                    }
                }
                return Ok(false);
            }
        };
        // The strings are too many to be held, so they are counted through.
        let (mut digits, mut is_over) = (vec![0; length], false);
        let mut has_more = length == 0 || !letters.is_empty();
        self.words[variable.0] =
            Spelling::Known(letters.first().map_or(Vec::new(), |&it| vec![it; length]));
        while has_more && !is_over {
            is_over = then(self)?;
            has_more = false;
            let Spelling::Known(word) = &mut self.words[variable.0] else { break };
            for (digit, symbol) in digits.iter_mut().zip(word).rev() {
                *digit = (*digit + 1) % letters.len();
                (*symbol, has_more) = (letters[*digit], *digit > 0);
                if has_more {
                    break;
                }
            }
        }
        self.words[variable.0] = Spelling::Open;
        Ok(is_over)
    }

    /// No word of the pattern is longer.
    pub(super) fn longest(&mut self, pattern: &Pattern) -> Result<Option<usize>, Stop> {
        let each = |search: &mut Self, items: &[Pattern]| -> Result<Option<Vec<usize>>, Stop> {
            items.iter().map(|item| search.longest(item)).collect()
        };
        Ok(match pattern {
            Pattern::Set(set) => {
                let mut inner = self.inner();
                let variables = set.variables();
                // A bound on one variable may give one on another, in either order.
                for &variable in variables.iter().chain(variables.iter().rev()).chain(&variables) {
                    inner.bound(variable, set)?;
                }
                inner.longest(&set.pattern)?
            }
            Pattern::Choice(items) => {
                each(self, items)?.map(|all| all.into_iter().max().unwrap_or(0))
            }
            Pattern::Sequence(items) => {
                each(self, items)?.map(|all| all.into_iter().fold(0, usize::saturating_add))
            }
            Pattern::Without(inner, _) | Pattern::Reversed(inner) => self.longest(inner)?,
            Pattern::Both(first, second) => {
                self.longest(first)?.into_iter().chain(self.longest(second)?).min()
            }
            _ => match self.lengths(pattern) {
                Some(lengths) => {
                    usize::try_from(lengths.high).ok().filter(|_| lengths.high < i64::MAX)
                }
                None => Some(0),
            },
        })
    }

    fn bound(&mut self, variable: Variable, set: &Set) -> Result<(), Stop> {
        let mut is_impossible =
            |search: &mut Self| Ok(search.truth_of_all(&set.conditions)? == Truth::No);
        let mut limit = 1;
        while limit <= LARGEST_BOUND.min(self.ranges[variable.0].high) {
            if self.with_range(variable, Interval::from(limit), &mut is_impossible)? {
                self.ranges[variable.0].high = limit - 1;
            }
            limit += 1 + limit / 16;
        }
        Ok(())
    }
}

fn distinct(mut words: Words) -> Words {
    words.sort_unstable();
    words.dedup();
    words
}
