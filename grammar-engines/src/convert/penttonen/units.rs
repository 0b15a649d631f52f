//! Removes the unit rules of a grammar that is otherwise in Penttonen form.
//!
//! A unit step can be made beside the left neighbour, as `X A -> X B`. The first symbol has no
//! neighbour, so its unit steps are merged into its next rule. That fails if it serves as a context
//! between two of them. Then the first letter is guessed, and stands first as a neighbour that never
//! changes, and the second symbol stands for the old first two.

use rustc_hash::FxHashSet;

use super::by_first;
use crate::convert::draft::{Attempt, Draft};
use crate::convert::worklist::Worklist;
use crate::convert::{Job, Purpose, Step, Trace};
use crate::model::Neighbours;
use crate::{Production, Symbol};

struct Remover<'a, 'm> {
    draft: &'a mut Draft<'m>,
    rules: &'a [Vec<(Production, Trace)>],
    neighbours: &'a Neighbours,
    /// The pairs that have a symbol, and those of them that have no rules yet.
    pairs: FxHashSet<[Symbol; 2]>,
    open: Vec<[Symbol; 2]>,
}

/// Returns the start symbol.
pub(super) fn remove(draft: &mut Draft, start: Symbol) -> Attempt<Symbol> {
    let neighbours = draft.neighbours(start)?;
    let rules = by_first(draft);
    let (pairs, open) = Default::default();
    let mut remover = Remover { draft, rules: &rules, neighbours: &neighbours, pairs, open };
    for (rule, trace) in rules.iter().flatten() {
        if !remover.draft.is_unit(rule) {
            remover.draft.trace = *trace;
            remover.draft.add(&rule.left, &rule.right)?;
        }
    }
    for symbol in (0..).map(Symbol).take(rules.len()) {
        remover.add_units_after(symbol, symbol)?;
    }
    let firsts: Vec<Symbol> = neighbours.after(None).collect();
    let is_context =
        |symbol: Symbol| rules[symbol.index()].iter().any(|(rule, _)| rule.left.len() == 2);
    let mut merged = Vec::new();
    for &first in &firsts {
        let aliases = remover.aliases(first)?;
        if aliases.len() > 1 && aliases.iter().any(|&(alias, _)| is_context(alias)) {
            return remover.guess_first_letter(start, &firsts);
        }
        merged.push((first, aliases));
    }
    for (first, aliases) in merged {
        for (rule, trace) in remover.lone_rules_of(&aliases) {
            remover.draft.trace = trace;
            remover.draft.add(&[first], &rule.right)?;
        }
    }
    Ok(start)
}

impl<'a> Remover<'a, '_> {
    /// The rules of a symbol alone.
    fn lone_rules(
        &self,
        symbol: Symbol,
    ) -> impl Iterator<Item = &'a (Production, Trace)> + use<'a> {
        self.rules[symbol.index()].iter().filter(|(rule, _)| rule.left.len() == 1)
    }

    /// What unit rules make of a symbol, itself first, each with the first of those rules.
    fn aliases(&self, symbol: Symbol) -> Attempt<Vec<(Symbol, Option<Trace>)>> {
        let (mut aliases, mut known) = (vec![(symbol, None)], Worklist::of(symbol));
        let mut done = 0;
        while let Some(&(alias, way)) = aliases.get(done) {
            self.draft.meter.tick(1 + self.rules[alias.index()].len())?;
            for (rule, trace) in self.lone_rules(alias).filter(|(rule, _)| self.draft.is_unit(rule))
            {
                if known.offer(rule.right[0]) {
                    aliases.push((rule.right[0], way.or(Some(trace.with(Step::SkipUnit)))));
                }
            }
            done += 1;
        }
        Ok(aliases)
    }

    /// Those that are no unit rules.
    fn lone_rules_of(&self, aliases: &[(Symbol, Option<Trace>)]) -> Vec<(&'a Production, Trace)> {
        let own = |&(alias, way): &(Symbol, Option<Trace>)| {
            self.lone_rules(alias).map(move |(rule, trace)| (rule, way.unwrap_or(*trace)))
        };
        aliases.iter().flat_map(own).filter(|(rule, _)| !self.draft.is_unit(rule)).collect()
    }

    /// Lets `neighbour` serve the unit steps of whatever can follow `like`.
    fn add_units_after(&mut self, neighbour: Symbol, like: Symbol) -> Attempt {
        if self.draft.is_terminal(like) {
            return Ok(());
        }
        for next in self.neighbours.after(Some(like)) {
            for (rule, trace) in self.lone_rules(next) {
                if self.draft.is_unit(rule) {
                    self.draft.trace = trace.with(Step::Beside);
                    self.draft.add(&[neighbour, next], &[neighbour, rule.right[0]])?;
                }
            }
        }
        Ok(())
    }

    fn pair(&mut self, first: Symbol, second: Symbol) -> Symbol {
        if self.pairs.insert([first, second]) {
            self.open.push([first, second]);
        }
        self.draft.holder(Job::Pair(first, second))
    }

    fn guess_first_letter(mut self, old: Symbol, firsts: &[Symbol]) -> Attempt<Symbol> {
        let start = self.draft.fresh(Purpose::Start);
        let letters: Vec<Symbol> =
            firsts.iter().copied().filter(|&s| self.draft.is_terminal(s)).collect();
        let guesses: Vec<Symbol> =
            letters.iter().map(|&letter| self.draft.holder(Job::Guess(letter))).collect();
        for (rule, trace) in self.lone_rules_of(&self.aliases(old)?) {
            self.draft.trace = trace.with(Step::FirstPair);
            match *rule.right {
                [first, second] => {
                    let pair = self.pair(first, second);
                    guesses
                        .iter()
                        .try_for_each(|&guess| self.draft.add(&[start], &[guess, pair]))?;
                }
                _ => self.draft.add(&[start], &rule.right)?,
            }
        }
        while let Some(pair) = self.open.pop() {
            self.add_rules_of(pair, &guesses)?;
        }
        for (&letter, &guess) in letters.iter().zip(&guesses) {
            self.draft.trace = Trace::default().with(Step::FirstPair);
            self.draft.add(&[guess], &[letter])?;
            for &first in firsts.iter().filter(|&&first| {
                self.rules[first.index()].iter().any(|(rule, _)| rule.right == [letter])
            }) {
                self.add_units_after(guess, first)?;
            }
        }
        Ok(start)
    }

    fn add_rules_of(&mut self, [first, second]: [Symbol; 2], guesses: &[Symbol]) -> Attempt {
        let pair = self.pair(first, second);
        let beside_each = |draft: &mut Draft, next| {
            guesses.iter().try_for_each(|&guess| draft.add(&[guess, pair], &[guess, next]))
        };
        for (rule, trace) in &self.rules[first.index()] {
            self.draft.trace = trace.with(Step::FirstPair);
            match (&*rule.left, &*rule.right) {
                ([_], &[letter]) if self.draft.is_terminal(letter) => {
                    let guess = self.draft.holder(Job::Guess(letter));
                    self.draft.add(&[guess, pair], &[guess, second])?;
                }
                ([_], &[only]) => {
                    let next = self.pair(only, second);
                    beside_each(self.draft, next)?;
                }
                ([_], &[front, back]) => {
                    let next = self.pair(front, back);
                    self.draft.add(&[pair], &[next, second])?;
                }
                (&[_, read], &[_, written]) if read == second => {
                    let next = self.pair(first, written);
                    beside_each(self.draft, next)?;
                }
                _ => {}
            }
        }
        for (rule, trace) in &self.rules[second.index()] {
            self.draft.trace = trace.with(Step::FirstPair);
            match (&*rule.left, &*rule.right) {
                ([_], &[only]) if !self.draft.is_terminal(only) => {
                    let next = self.pair(first, only);
                    beside_each(self.draft, next)?;
                }
                ([_], &[front, back]) => {
                    let next = self.pair(first, front);
                    self.draft.add(&[pair], &[next, back])?;
                }
                (&[_, read], &[_, written]) => self.draft.add(&[pair, read], &[pair, written])?,
                _ => {}
            }
        }
        self.add_units_after(pair, second)
    }
}
