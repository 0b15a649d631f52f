//! The equations that tie a word's letter counts to how often each rule is used.
//!
//! They give a weight for each symbol such that no rule lowers a form's total weight, or none
//! changes it, or none changes its remainder.

use std::rc::Rc;

use super::lattice;
use super::simplex::{Factors, Tableau};
use crate::model::{Certificate, Sum};
use crate::support::{Meter, without_pause};
use crate::{Grammar, Relation, Symbol};

/// Dense matrices of more entries than this are no longer a cheap test.
const MOST_ENTRIES: usize = 250_000;
const SETUP_WORK: usize = 10_000_000;
const WORK_A_WORD: usize = 2_000_000;

pub(crate) struct Equations {
    /// For each rule, by how much it changes the count of each symbol.
    changes: Vec<Vec<i64>>,
    /// The weights that no rule changes, exactly or modulo a number.
    conserved: Vec<(Vec<i64>, Relation)>,
}

/// How many of each symbol `to` has more than `from`. Markers do not count.
fn difference<'a>(
    grammar: &Grammar,
    from: impl IntoIterator<Item = &'a Symbol>,
    to: impl IntoIterator<Item = &'a Symbol>,
) -> Vec<i64> {
    let mut counts = vec![0; grammar.roles.len()];
    from.into_iter().for_each(|symbol| counts[symbol.index()] -= 1);
    to.into_iter().for_each(|symbol| counts[symbol.index()] += 1);
    grammar.symbols().filter(|&s| grammar.is_marker(s)).for_each(|s| counts[s.index()] = 0);
    counts
}

/// Counts fit in 32 bits, so the sum cannot overflow.
fn weigh(weights: &[i64], counts: &[i64]) -> i128 {
    weights.iter().zip(counts).map(|(&weight, &count)| i128::from(weight) * i128::from(count)).sum()
}

/// The factor of each equation.
fn dense(factors: &Factors, equations: usize) -> Vec<i64> {
    let mut all = vec![0; equations];
    factors.iter().for_each(|&(index, factor)| all[index] = factor);
    all
}

impl Equations {
    pub(crate) fn new(grammar: &Grammar) -> Option<Self> {
        let symbols = grammar.roles.len();
        if !grammar.facts().counts_add_up
            || symbols * (symbols + grammar.rules.len()) > MOST_ENTRIES
        {
            return None;
        }
        let parts = || grammar.rules.iter().map(|rule| rule.parts.iter());
        let changes: Vec<Vec<i64>> = parts()
            .map(|p| difference(grammar, p.clone().flat_map(|p| &p.left), p.flat_map(|p| &p.right)))
            .collect();
        let mut conserved = lattice::conserved(&changes, symbols, &Meter::for_table(SETUP_WORK))
            .unwrap_or_default();
        // The simplest reason comes first.
        let terminals = |weights: &[i64]| {
            grammar.symbols().filter(|&s| grammar.is_terminal(s) && weights[s.index()] != 0).count()
        };
        conserved
            .sort_by_key(|(weights, relation)| (*relation != Relation::Equal, terminals(weights)));
        Some(Equations { changes, conserved })
    }

    /// Weights that tell the word from every member, if the solvers can propose any.
    pub(crate) fn refute(
        &self,
        grammar: &Grammar,
        word: &[Symbol],
        meter: &Meter,
    ) -> Option<Certificate> {
        let wanted = &difference(grammar, &grammar.start_form(), word);
        let broken =
            |(weights, relation): &&(Vec<i64>, Relation)| !relation.allows(weigh(weights, wanted));
        let (weights, relation) = self.conserved.iter().find(broken).cloned().or_else(|| {
            let factors = self.solve(wanted, None, &meter.attempt(WORK_A_WORD))?.err()?;
            let mut weights = dense(&factors, wanted.len());
            if weigh(&weights, wanted) > 0 {
                weights.iter_mut().for_each(|weight| *weight = -*weight);
            }
            Some((weights, Relation::AtLeast))
        })?;
        Some(Certificate::Counts { weights, relation })
    }

    /// The most that the steps of a derivation of the word can gain together, given what each rule
    /// gains. The solver only proposes a bound, which is verified here in exact integers.
    pub(crate) fn most(
        &self,
        grammar: &Grammar,
        gains: &[i64],
        word: &[Symbol],
        meter: &Meter,
    ) -> Option<usize> {
        let wanted = &difference(grammar, &grammar.start_form(), word);
        let meter = &meter.attempt(WORK_A_WORD);
        let total = self.changes.len();
        let terms = gains.iter().map(|gain| -gain).enumerate().chain([(total, 1)]);
        let tableau = self.solve(wanted, Some(Sum::of(0, terms)), meter)?.ok()?;
        let mut weights = dense(&tableau.maximise(total, meter).ok()??, wanted.len() + 1);
        let scale = weights.pop()?;
        let pays = |(change, &gain): (&Vec<i64>, &i64)| {
            weigh(&weights, change) >= i128::from(gain) * i128::from(scale)
        };
        let is_proof = scale > 0 && self.changes.iter().zip(gains).all(pays);
        is_proof
            .then(|| usize::try_from(weigh(&weights, wanted).max(0) / i128::from(scale)).ok())?
    }

    /// Looks for numbers of uses of the rules that change each symbol's count as wanted. There is
    /// a variable for each rule, and an equation for each symbol. The `extra` equation comes last,
    /// and may have one more variable. `None` on overflow or too much work.
    fn solve(
        &self,
        wanted: &[i64],
        extra: Option<Sum>,
        meter: &Meter,
    ) -> Option<Result<Tableau, Factors>> {
        let of_symbol = |(symbol, &count): (usize, &i64)| {
            let terms = self.changes.iter().map(|change| change[symbol]).enumerate();
            Sum { constant: -count, terms: terms.filter(|term| term.1 != 0).collect() }
        };
        let equations = wanted.iter().enumerate().map(of_symbol).chain(extra).map(Rc::new);
        let (rules, equations) = (self.changes.len(), Vec::from_iter(equations));
        let mut tableau = Tableau::new(0);
        let system = (&equations[..], &vec![false; rules + 1][..]);
        Some(without_pause(tableau.solve(system, u64::MAX, meter)).ok()?.map_or(Ok(tableau), Err))
    }
}
