//! For dense scattered and matrix grammars, where even a word of 15 symbols can be unknown without it.
//!
//! A form's *tally* says how often it holds each symbol. If the rules cannot lead from it to the
//! word's tally, the form is a dead end. The tallies that can are found backwards from the word, a
//! few with each question, so that a search which is soon over pays little for them. Until all are
//! known, every form is allowed.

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
        exchange(tally, &self.left_behind, &self.taken)
    }
}

fn exchange(tally: &mut [Symbol], old: &[Symbol], new: &[Symbol]) -> Option<()> {
    for symbol in old {
        tally[symbol.index()].0 = tally[symbol.index()].0.checked_sub(1)?;
    }
    new.iter().for_each(|symbol| tally[symbol.index()].0 += 1);
    Some(())
}

/// The tallies that lie between the start form's and the word's, numbered, with the rules' steps.
pub(crate) struct TallyGraph {
    /// The start form's and the word's.
    pub(crate) ends: [u32; 2],
    rules: usize,
    /// With some that do not lie between them.
    known: FormStore,
    /// For each tally and rule, the tally after it, and the one before it.
    links: [Vec<u32>; 2],
}

const NO_TALLY: u32 = u32::MAX;

impl TallyGraph {
    /// One that allows every step.
    pub(crate) fn unknown(rules: usize) -> Self {
        TallyGraph {
            ends: [0; 2],
            rules,
            known: FormStore::new(),
            links: [vec![0; rules], vec![0; rules]],
        }
    }

    /// 0 if they are not known.
    pub(crate) fn count(&self) -> usize {
        self.known.len()
    }

    /// How many steps there are between them.
    pub(crate) fn links(&self) -> usize {
        self.links[0].iter().filter(|&&next| next != NO_TALLY).count()
    }

    /// The count of each symbol, in that symbol's place.
    #[inline]
    pub(crate) fn counts(&self, tally: u32) -> &[Symbol] {
        self.known.get(tally as usize)
    }

    /// The rules that lead on from a tally, by their index, each with where it leads: forward for
    /// the direction 0, and backward for 1.
    #[inline]
    pub(crate) fn steps(&self, direction: usize, tally: u32) -> impl Iterator<Item = (usize, u32)> {
        let links = &self.links[direction][tally as usize * self.rules..][..self.rules];
        links.iter().copied().enumerate().filter(|&(_, next)| next != NO_TALLY)
    }
}

impl Tallies {
    /// `None` unless each step is one context-free rule or matrix, and if the tallies do not fit the memory.
    /// No derivation of the word uses other `rules`.
    pub(crate) fn new<'a>(
        grammar: &Grammar,
        rules: impl Iterator<Item = &'a Rule>,
        word: &[Symbol],
        longest_form: usize,
        meter: &Meter,
    ) -> Metered<Option<Self>> {
        let facts = grammar.facts();
        if !(facts.step_is_one_rule && facts.rewrites_single_symbols && facts.counts_add_up) {
            return Ok(None);
        }
        let exchanges = rules.map(|rule| {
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

    /// Finds all the tallies, and keeps those that the start form leads to. `None` if they are
    /// too many.
    pub(crate) async fn into_graph(
        mut self,
        start: &[Symbol],
        meter: &Meter,
    ) -> Metered<Option<TallyGraph>> {
        while self.expanded < self.known.len() {
            let Ok(work) = self.expand_next() else { return Ok(None) };
            meter.tick(work)?;
            meter.pause().await;
        }
        let (rules, size) = (self.exchanges.len(), self.known.len() * self.exchanges.len());
        if size > MOST_COUNTS
            || meter.reserve(8 * size + 4 * self.known.len() * self.scratch.len()).is_err()
        {
            return Ok(None);
        }
        let [mut after, mut before] = [vec![NO_TALLY; size], vec![NO_TALLY; size]];
        self.count(start);
        let first = self.known.find(&self.scratch);
        let (mut open, mut is_reached) = (Vec::from_iter(first), vec![false; self.known.len()]);
        while let Some(id) = open.pop() {
            meter.tick(rules * (8 + self.scratch.len()))?;
            for (rule, Exchange { taken, left_behind }) in self.exchanges.iter().enumerate() {
                self.scratch.copy_from_slice(self.known.get(id));
                let applies = exchange(&mut self.scratch, taken, left_behind);
                if let Some(next) = applies.and_then(|()| self.known.find(&self.scratch)) {
                    (after[id * rules + rule], before[next * rules + rule]) =
                        (next as u32, id as u32);
                    open.extend((!std::mem::replace(&mut is_reached[next], true)).then_some(next));
                }
            }
            meter.pause().await;
        }
        // Without the start's tally there are no links, and any number will do.
        let ends = [first.unwrap_or(0) as u32, 0];
        Ok(Some(TallyGraph { ends, rules, known: self.known, links: [after, before] }))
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
