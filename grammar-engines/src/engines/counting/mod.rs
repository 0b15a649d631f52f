//! `counting`: rejects a word whose letter counts no number of uses of each rule can give.
//!
//! The proof is a weight for each symbol such that no rule lowers a form's total weight, or none
//! changes it, or none changes its remainder. The solvers only propose weights; they are checked
//! here against every rule, in exact integers, before they count.

mod lattice;
mod simplex;

use super::Task;
use crate::budget::{Meter, Metered};
use crate::{Chart, Doubt, Grammar, MultiMode, Proof, Symbol, System, Verdict};

/// Dense matrices of more entries than this are no longer a cheap test.
const MOST_ENTRIES: usize = 250_000;
const SETUP_WORK: usize = 10_000_000;
const WORK_A_WORD: usize = 2_000_000;

/// What holds for every word: the sum of its terminals' weights stands in `relation` to `constant`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invariant {
    /// The terminals whose weight is not 0.
    pub weights: Vec<(Symbol, i64)>,
    pub relation: Relation,
    pub constant: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    AtLeast,
    /// Equal modulo this number.
    Congruent(i64),
}

impl Relation {
    /// Whether a sum that exceeds the constant by this much satisfies the relation.
    pub fn allows(self, excess: i128) -> bool {
        match self {
            Relation::Equal => excess == 0,
            Relation::AtLeast => excess >= 0,
            Relation::Congruent(modulus) => excess % i128::from(modulus) == 0,
        }
    }
}

pub(crate) struct Equations {
    /// For each rule, by how much it changes the count of each symbol.
    changes: Vec<Vec<i64>>,
    /// For each rule, by how much its parts shorten a form.
    shrinkage: Vec<i64>,
    /// The weights that no rule changes, exactly or modulo a number; checked.
    conserved: Vec<(Vec<i64>, Relation)>,
}

pub(super) fn applies(grammar: &Grammar) -> bool {
    !matches!(&grammar.system, System::Multigenerative(system) if matches!(system.mode, MultiMode::First | MultiMode::Union))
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
    grammar
        .symbols()
        .filter(|&s| !grammar.is_terminal(s) && !grammar.is_nonterminal(s))
        .for_each(|s| counts[s.index()] = 0);
    counts
}

/// Counts fit in 32 bits, so the sum cannot overflow.
fn weigh(weights: &[i64], counts: &[i64]) -> i128 {
    weights.iter().zip(counts).map(|(&weight, &count)| i128::from(weight) * i128::from(count)).sum()
}

impl Equations {
    pub(crate) fn new(grammar: &Grammar) -> Option<Self> {
        let symbols = grammar.roles.len();
        if !applies(grammar) || symbols * (symbols + grammar.rules.len()) > MOST_ENTRIES {
            return None;
        }
        let parts = || grammar.rules.iter().map(|rule| rule.parts.iter());
        let changes: Vec<Vec<i64>> = parts()
            .map(|p| difference(grammar, p.clone().flat_map(|p| &p.left), p.flat_map(|p| &p.right)))
            .collect();
        let shrinkage = parts()
            .map(|parts| {
                parts.map(|part| part.left.len().saturating_sub(part.right.len()) as i64).sum()
            })
            .collect();
        let mut conserved = lattice::conserved(&changes, symbols, &Meter::for_table(SETUP_WORK))
            .unwrap_or_default();
        conserved.retain(|(weights, relation)| {
            changes.iter().all(|change| relation.allows(weigh(weights, change)))
        });
        // The simplest reason comes first.
        let terminals = |weights: &[i64]| {
            grammar.symbols().filter(|&s| grammar.is_terminal(s) && weights[s.index()] != 0).count()
        };
        conserved
            .sort_by_key(|(weights, relation)| (*relation != Relation::Equal, terminals(weights)));
        Some(Equations { changes, shrinkage, conserved })
    }

    fn refute(&self, wanted: &[i64], meter: &Meter) -> Option<(Vec<i64>, Relation)> {
        let broken =
            |(weights, relation): &&(Vec<i64>, Relation)| !relation.allows(weigh(weights, wanted));
        self.conserved.iter().find(broken).cloned().or_else(|| {
            let weights = simplex::Tableau::new(&self.changes, wanted).refutation(meter)?;
            let is_proof = self.changes.iter().all(|change| weigh(&weights, change) >= 0)
                && weigh(&weights, wanted) < 0;
            is_proof.then_some((weights, Relation::AtLeast))
        })
    }

    /// The most by which all the rules of a derivation together can shorten its forms.
    fn most_shrinkage(&self, wanted: &[i64], meter: &Meter) -> Option<usize> {
        let (weights, scale) =
            simplex::Tableau::new(&self.changes, wanted).ceiling(&self.shrinkage, meter)?;
        let pays = |(change, &shrinkage): (&Vec<i64>, &i64)| {
            weigh(&weights, change) >= i128::from(shrinkage) * i128::from(scale)
        };
        let is_proof = scale > 0 && self.changes.iter().zip(&self.shrinkage).all(pays);
        is_proof
            .then(|| usize::try_from(weigh(&weights, wanted).max(0) / i128::from(scale)).ok())?
    }
}

pub(super) fn run(task: Task, _: &mut Chart) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    meter.tick(word.len())?;
    meter.reserve(8 * grammar.roles.len())?;
    let start = grammar.start_form();
    let wanted = difference(grammar, &start, word);
    let refutation = task
        .tables
        .equations(grammar)
        .and_then(|equations| equations.refute(&wanted, &meter.attempt(WORK_A_WORD)));
    let invariant = refutation.and_then(|(weights, relation)| {
        let constant = i64::try_from(weigh(&weights, &difference(grammar, &[], &start))).ok()?;
        let weights = grammar
            .symbols()
            .zip(weights)
            .filter(|&(symbol, weight)| grammar.is_terminal(symbol) && weight != 0);
        Some(Invariant { weights: weights.collect(), relation, constant }.simplified())
    });
    Ok(invariant.map_or(Verdict::Unknown(Doubt::Unrefuted), |invariant| {
        Verdict::Rejected(Proof::Counts(invariant))
    }))
}

impl Invariant {
    /// An equivalent one with small numbers.
    fn simplified(mut self) -> Self {
        if let Relation::Congruent(modulus) = self.relation {
            let negated = self.weights.iter().all(|&(_, weight)| {
                weight.rem_euclid(modulus) > modulus / 2 || weight % modulus == 0
            });
            let reduce = |number: i64| {
                (if negated { -(number % modulus) } else { number }).rem_euclid(modulus)
            };
            self.weights.iter_mut().for_each(|(_, weight)| *weight = reduce(*weight));
            self.weights.retain(|&(_, weight)| weight != 0);
            self.constant = reduce(self.constant);
            return self;
        }
        let common = |a: i64, b: i64| {
            std::iter::successors(Some((a, b)), |&(a, b)| Some((b, a.checked_rem(b)?)))
                .last()
                .map_or(a, |(a, _)| a)
        };
        let divisor = self
            .weights
            .iter()
            .fold(self.constant, |divisor, &(_, weight)| common(divisor, weight))
            .saturating_abs()
            .max(1);
        let is_reversed = self.relation == Relation::Equal
            && self.weights.first().is_some_and(|&(_, weight)| weight < 0);
        let reduce = |number: i64| {
            if is_reversed { (number / divisor).saturating_neg() } else { number / divisor }
        };
        self.weights.iter_mut().for_each(|(_, weight)| *weight = reduce(*weight));
        self.constant = reduce(self.constant);
        self
    }
}

impl Task<'_> {
    /// A length that no form of a derivation of the word exceeds, if counting gives one.
    pub(crate) fn longest_form(self) -> Option<usize> {
        let Task { grammar, word, meter, .. } = self;
        let start = grammar.start_form();
        if !grammar.rules.iter().any(crate::Rule::contracts) {
            return Some(word.len().max(start.len()));
        }
        let wanted = difference(grammar, &start, word);
        let shrinkage =
            self.tables.equations(grammar)?.most_shrinkage(&wanted, &meter.attempt(WORK_A_WORD))?;
        word.len().checked_add(shrinkage)
    }
}
