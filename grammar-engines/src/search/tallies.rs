//! The symbol counts from which a word's counts can be reached, if order is ignored. A form of a
//! scattered or matrix grammar with any other counts is a dead end.
//!
//! They are found backwards from the word, a few with each question, so that a search which is
//! soon over pays little for them. Until all are known, every form is allowed.

use crate::model::FormStore;
use crate::support::{Meter, Metered};
use crate::{Exhausted, Grammar, Rule, Symbol};

/// The work that each question adds, which is a little less than the search spends on a form.
const WORK_A_QUESTION: usize = 64;
/// With more tallies, or more counts in all of them, the search goes on without any.
const MOST_TALLIES: usize = 1 << 17;
const MOST_COUNTS: usize = 1 << 21;

pub(crate) struct Tallies {
    exchanges: Vec<Exchange>,
    longest_form: usize,
    /// A tally is stored like a form, with the count of each symbol in that symbol's place.
    known: FormStore,
    expanded: usize,
    credit: isize,
    scratch: Vec<Symbol>,
    /// Its own, so that the memory goes back to the search if the tallies are given up.
    meter: Meter,
}

/// What a whole rule takes from a form, and what it leaves there.
#[derive(Default)]
struct Exchange {
    taken: Vec<Symbol>,
    left_behind: Vec<Symbol>,
}

impl Exchange {
    fn of(rule: &Rule, in_sequence: bool) -> Self {
        let mut exchange = Exchange::default();
        for part in &rule.parts {
            // A part of a matrix may rewrite what an earlier part wrote.
            let written = || exchange.left_behind.iter().rposition(|&s| s == part.left[0]);
            match in_sequence.then(written).flatten() {
                Some(index) => drop(exchange.left_behind.swap_remove(index)),
                None => exchange.taken.push(part.left[0]),
            }
            exchange.left_behind.extend(&part.right);
        }
        exchange
    }

    /// Turns the tally after the rule into the one before it, if there is one.
    fn undo(&self, tally: &mut [Symbol]) -> Option<()> {
        for symbol in &self.left_behind {
            tally[symbol.index()].0 = tally[symbol.index()].0.checked_sub(1)?;
        }
        self.taken.iter().for_each(|symbol| tally[symbol.index()].0 += 1);
        Some(())
    }
}

impl Tallies {
    /// `None` unless each step is one context-free rule or matrix, and if the tallies do not fit the memory.
    pub(crate) fn new(
        grammar: &Grammar,
        word: &[Symbol],
        longest_form: usize,
        meter: &Meter,
    ) -> Metered<Option<Self>> {
        let facts = grammar.facts();
        if !(facts.step_is_one_rule && facts.rewrites_single_symbols && facts.counts_add_up) {
            return Ok(None);
        }
        let exchanges = grammar.rules.iter().map(|rule| {
            let exchange = Exchange::of(rule, facts.parts_run_in_sequence);
            meter.tick(rule.parts.len() * exchange.left_behind.len()).map(|()| exchange)
        });
        let mut tallies = Tallies {
            exchanges: exchanges.collect::<Metered<_>>()?,
            longest_form,
            known: FormStore::new(),
            expanded: 0,
            credit: 0,
            scratch: vec![Symbol(0); grammar.roles.len()],
            meter: meter.fork(),
        };
        tallies.count(word);
        Ok(tallies.known.add(&tallies.scratch, &tallies.meter).is_ok().then_some(tallies))
    }

    /// Whether a form between two steps may lead to the word. `None` means "give these up".
    pub(crate) fn allow(&mut self, form: &[Symbol], meter: &Meter) -> Metered<Option<bool>> {
        self.credit = self.credit.saturating_add_unsigned(WORK_A_QUESTION);
        while self.expanded < self.known.len() {
            if self.credit <= 0 {
                return Ok(Some(true));
            }
            let Ok(work) = self.expand_next() else { return Ok(None) };
            self.credit = self.credit.saturating_sub_unsigned(work);
            meter.tick(work)?;
        }
        meter.tick(form.len() + self.scratch.len() / 4)?;
        self.count(form);
        Ok(Some(self.known.find(&self.scratch).is_some()))
    }

    fn count(&mut self, form: &[Symbol]) {
        self.scratch.fill(Symbol(0));
        form.iter().for_each(|symbol| self.scratch[symbol.index()].0 += 1);
    }

    /// Adds the tallies that are one rule before the next one, and returns the work done.
    fn expand_next(&mut self) -> Metered<usize> {
        let Tallies { exchanges, known, scratch, .. } = self;
        let mut work = exchanges.len();
        for exchange in exchanges {
            let after = known.get(self.expanded);
            if exchange.left_behind.iter().any(|symbol| after[symbol.index()].0 == 0) {
                continue;
            }
            work += 8 + scratch.len();
            scratch.copy_from_slice(after);
            if exchange.undo(scratch).is_some()
                && scratch.iter().map(|count| count.index()).sum::<usize>() <= self.longest_form
                && known.find(scratch).is_none()
                && known.add(scratch, &self.meter)? >= MOST_TALLIES.min(MOST_COUNTS / scratch.len())
            {
                return Err(Exhausted::Memory);
            }
        }
        self.expanded += 1;
        Ok(work)
    }
}
