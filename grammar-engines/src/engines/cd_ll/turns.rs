//! The turns that a leftmost CD system can take, each with the lookaheads that it can lead to.

use crate::analyses::{FirstFollow, Lookaheads, at_end};
use crate::kinds::RulesByLeft;
use crate::model::FormStore;
use crate::support::{Meter, Metered};
use crate::{Grammar, RuleId, Symbol};

/// Beyond this much work the forms are taken to be endless.
const MOST_EXPLORING: usize = 1_500_000;

/// A component, and the rules of its turn as far as they are known.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Queue {
    pub(super) component: usize,
    pub(super) rules: Vec<RuleId>,
}

pub(super) struct TurnFinder<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) rules: &'a RulesByLeft,
    pub(super) sets: &'a FirstFollow,
    pub(super) rewrites: usize,
    pub(super) lookahead: usize,
}

impl TurnFinder<'_> {
    /// Never misses a turn of a derivation, nor one of its lookaheads.
    pub(super) fn all(&self, meter: &Meter) -> Metered<Vec<(Queue, Lookaheads)>> {
        self.on_real_forms(&meter.attempt(MOST_EXPLORING))
            .or_else(|_| self.on_single_symbols(meter))
    }

    /// Follows all derivations. Only the first few terminals of a run can ever be a lookahead, so
    /// a system whose forms have boundedly many nonterminals has finitely many forms to follow.
    fn on_real_forms(&self, meter: &Meter) -> Metered<Vec<(Queue, Lookaheads)>> {
        let mut forms = FormStore::new();
        forms.add(&self.grammar.start_form(), meter)?;
        let mut arriving: Vec<Vec<(usize, Queue, Lookaheads)>> = vec![Vec::new()];
        let mut from = 0;
        while from < forms.len() {
            for (queue, result) in self.turns(forms.get(from), meter)? {
                if queue.rules.len() == self.rewrites {
                    let abridged = self.abridged(&result);
                    let to =
                        forms.find(&abridged).map_or_else(|| forms.add(&abridged, meter), Ok)?;
                    arriving.resize(forms.len(), Vec::new());
                    arriving[to].push((
                        from,
                        queue,
                        self.sets.first_of(&result, &at_end(), meter)?,
                    ));
                }
            }
            from += 1;
        }
        // Only the turns from which a word can still be reached count.
        let mut live: Vec<usize> = forms.find(&[]).into_iter().collect();
        let mut turns = Vec::new();
        while let Some(to) = live.pop() {
            for (from, queue, lookaheads) in std::mem::take(&mut arriving[to]) {
                live.push(from);
                turns.push((queue, lookaheads));
            }
        }
        Ok(turns)
    }

    /// A form from its first nonterminal on, with each run of terminals cut to the lookahead.
    fn abridged(&self, form: &[Symbol]) -> Vec<Symbol> {
        let mut run = self.lookahead;
        let matters = |&symbol: &Symbol| {
            run = if self.grammar.is_terminal(symbol) { run + 1 } else { 0 };
            run <= self.lookahead
        };
        form.iter().copied().filter(matters).collect()
    }

    /// Knows of a turn only what it does to the leftmost nonterminal, which may be any.
    fn on_single_symbols(&self, meter: &Meter) -> Metered<Vec<(Queue, Lookaheads)>> {
        let mut turns = Vec::new();
        for symbol in self.grammar.symbols() {
            for (queue, result) in self.turns(&[symbol], meter)? {
                turns.push((queue, self.sets.first_of(&result, self.sets.follow(symbol), meter)?));
            }
        }
        Ok(turns)
    }

    /// The turns from a form that starts with its leftmost nonterminal, with their results. One
    /// that runs out of symbols to rewrite has fewer rules than the mode wants.
    fn turns(&self, form: &[Symbol], meter: &Meter) -> Metered<Vec<(Queue, Vec<Symbol>)>> {
        let grammar = self.grammar;
        let extended = |queue: &Queue, form: &[Symbol], position: usize, rule: RuleId| {
            meter.tick(64 + 4 * (form.len() + queue.rules.len()))?;
            let result =
                [&form[..position], grammar.rule(rule).right(), &form[position + 1..]].concat();
            Ok((
                Queue { component: queue.component, rules: [&queue.rules[..], &[rule]].concat() },
                result,
            ))
        };
        let (mut open, mut finished) = (Vec::new(), Vec::new());
        for &rule in form.first().map_or(&[][..], |&leftmost| self.rules.of(leftmost)) {
            open.push(extended(
                &Queue { component: grammar.rule(rule).group, rules: Vec::new() },
                form,
                0,
                rule,
            )?);
        }
        while let Some((queue, form)) = open.pop() {
            let own_rules = |symbol| self.rules.in_group(grammar, symbol, queue.component);
            match form.iter().position(|&symbol| own_rules(symbol).next().is_some()) {
                Some(position) if queue.rules.len() < self.rewrites => {
                    for rule in own_rules(form[position]) {
                        open.push(extended(&queue, &form, position, rule)?);
                    }
                }
                _ => finished.push((queue, form)),
            }
        }
        Ok(finished)
    }
}
