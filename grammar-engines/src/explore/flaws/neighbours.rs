//! Which symbols can stand next to each other, for the rules that need neighbours.
//!
//! An L-system's step is taken as a series of single rewrites, and a rule whose context can occur
//! as if it applied everywhere. That only adds forms.

use rustc_hash::FxHashSet;

use crate::{Grammar, Role, Rule, Symbol};

/// The pairs can be quadratic in number, so the search gives up after this many steps.
const MOST_WORK: usize = 20_000;

type Pair = (Symbol, Symbol);

/// For each rule, two neighbours that it needs and no form has.
pub(super) fn gaps(grammar: &Grammar) -> Vec<Option<Pair>> {
    let needs_neighbours = |rule: &Rule| rule.left().len() > 1 || rule.has_context();
    let pairs = grammar.rules.iter().any(needs_neighbours).then(|| Pairs::of(grammar)).flatten();
    grammar.rules.iter().map(|rule| pairs.as_ref()?.gap(rule)).collect()
}

struct Pairs<'a> {
    grammar: &'a Grammar,
    /// Stands beyond both ends of a form.
    edge: Symbol,
    known: FxHashSet<Pair>,
    before: Vec<Vec<Symbol>>,
    after: Vec<Vec<Symbol>>,
    work_left: usize,
}

impl<'a> Pairs<'a> {
    fn of(grammar: &'a Grammar) -> Option<Self> {
        let edge = Symbol(grammar.roles.len() as u32);
        let lists = vec![Vec::new(); edge.index() + 1];
        let (known, before, after) = (FxHashSet::default(), lists.clone(), lists);
        let mut pairs = Pairs { grammar, edge, known, before, after, work_left: MOST_WORK };
        pairs.add_all(&[&[edge, edge], &grammar.start_form()[..], &[edge]].concat())?;
        // How many neighbours of its left side each rule has been applied between.
        let mut done = vec![(0, 0); grammar.rules.len()];
        loop {
            let count = pairs.known.len();
            grammar
                .rules
                .iter()
                .zip(&mut done)
                .try_for_each(|(rule, done)| pairs.apply(rule, done))?;
            // Further pairs can only close gaps.
            let has_gaps = || grammar.rules.iter().any(|rule| pairs.gap(rule).is_some());
            if pairs.known.len() == count || !has_gaps() {
                return Some(pairs);
            }
        }
    }

    fn gap(&self, rule: &Rule) -> Option<Pair> {
        let seen = |symbol: Symbol| match self.grammar.roles[symbol.index()] {
            Role::Marker => self.edge,
            _ => symbol,
        };
        let pattern = rule.before.iter().chain(rule.left()).chain(&rule.after).copied();
        let mut pairs = pattern.clone().zip(pattern.skip(1));
        pairs.find(|&(first, second)| !self.known.contains(&(seen(first), seen(second))))
    }

    fn apply(&mut self, rule: &Rule, done: &mut (usize, usize)) -> Option<()> {
        let (left, right) = (rule.left(), rule.right());
        self.spend(rule.before.len() + left.len() + rule.after.len())?;
        let (first, last) = (left.first()?.index(), left.last()?.index());
        let now = (self.before[first].len(), self.after[last].len());
        if now == *done || self.gap(rule).is_some() {
            return Some(());
        }
        if let (Some(&head), Some(&tail)) = (right.first(), right.last()) {
            self.add_all(right)?;
            (done.0..now.0).try_for_each(|at| self.add(self.before[first][at], head))?;
            (done.1..now.1).try_for_each(|at| self.add(tail, self.after[last][at]))?;
        } else {
            for at in 0..now.0 {
                let neighbour = self.before[first][at];
                (0..now.1).try_for_each(|at| self.add(neighbour, self.after[last][at]))?;
            }
        }
        *done = now;
        Some(())
    }

    fn add_all(&mut self, symbols: &[Symbol]) -> Option<()> {
        symbols.windows(2).try_for_each(|pair| self.add(pair[0], pair[1]))
    }

    fn add(&mut self, first: Symbol, second: Symbol) -> Option<()> {
        if self.known.insert((first, second)) {
            self.after[first.index()].push(second);
            self.before[second.index()].push(first);
        }
        self.spend(1)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }
}
