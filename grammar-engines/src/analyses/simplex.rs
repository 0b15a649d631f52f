//! The simplex method in exact integers, on equations whose variables are 0 or more.
//!
//! It is sparse, and goes on from its last solution when equations are added. What it hands back
//! are multiples of the equations, which the caller or a checker adds up again. So a mistake here
//! can lose a proof, but cannot make one.

use std::rc::Rc;

use super::lattice::conserved;
use crate::model::{Attempted, GaveUp, Sum};
use crate::support::Meter;

/// After so many pivots of one solution, Bland's rule takes over, which cannot cycle.
const GREEDY_PIVOTS: usize = 500;
const MOST_LATTICE_ENTRIES: usize = 200_000;

/// Multiples of some equations, which are known by their indices.
pub(super) type Factors = Vec<(usize, i64)>;

/// The sum is 0.
#[derive(Clone)]
struct Row {
    /// The variable that only this row has, with a factor above 0. All others are taken to be 0.
    basic: Option<usize>,
    sum: Sum,
    /// The sum in terms of the equations.
    origin: Sum,
}

impl Row {
    fn combined(&self, own: i64, other: &Row, factor: i64) -> Option<Row> {
        let mut sum = self.sum.combined(own, &other.sum, factor)?;
        let mut origin = self.origin.combined(own, &other.origin, factor)?;
        let divisor = sum.divisor(origin.divisor(sum.constant) as i64) as i64;
        divide(&mut sum, divisor);
        divide(&mut origin, divisor);
        Some(Row { basic: self.basic, sum, origin })
    }

    fn size(&self) -> usize {
        20 + 2 * (self.sum.terms.len() + self.origin.terms.len())
    }

    fn value(&self) -> Option<(usize, f64)> {
        let basic = self.basic?;
        Some((basic, -self.sum.constant as f64 / self.sum.factor(basic) as f64))
    }

    /// The variables that can make the basic one a fraction, and whether it is one now.
    fn fractions(&self) -> (impl Iterator<Item = usize>, bool) {
        let scale = self.basic.map_or(1, |basic| self.sum.factor(basic));
        let terms = self.sum.terms.iter().filter(move |term| term.1 % scale != 0);
        (terms.map(|term| term.0), self.sum.constant % scale != 0)
    }
}

fn divide(sum: &mut Sum, divisor: i64) {
    if divisor > 1 {
        sum.constant /= divisor;
        sum.terms.iter_mut().for_each(|term| term.1 /= divisor);
    }
}

#[derive(Clone)]
pub(super) struct Tableau {
    rows: Vec<Rc<Row>>,
    /// Nothing in it is negative. It makes solutions small, so that they have few needless loops.
    costs: Sum,
    /// How many of the equations it has taken in.
    equations: usize,
}

impl Tableau {
    /// Solutions keep the sum of the first `costly` variables small.
    pub(super) fn new(costly: usize) -> Self {
        Tableau { rows: Vec::new(), costs: Sum::total(0, 0..costly), equations: 0 }
    }

    /// About the memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        8 * self.rows.iter().map(|row| row.size()).sum::<usize>()
    }

    /// The dual method. The equations, and the variables that must be 0, include those of the last
    /// call. Gives factors that contradict each other if there is no solution in fractions, and
    /// gives up once the meter has passed `limit`.
    pub(super) async fn solve(
        &mut self,
        (equations, is_zero): (&[Rc<Sum>], &[bool]),
        limit: u64,
        meter: &Meter,
    ) -> Attempted<Option<Factors>> {
        self.catch_up(equations, is_zero, meter)?;
        for pivots in 0.. {
            meter.pause().await;
            meter.tick(8 * self.rows.len())?;
            self.rows.retain(|row| row.sum != Sum::default());
            let rows = self.rows.iter().enumerate();
            let new = rows.clone().filter(|(_, row)| row.basic.is_none());
            let negative = rows.filter(|(_, row)| row.sum.constant > 0);
            let next = new.min_by_key(|(_, row)| row.sum.terms.len()).or_else(|| {
                let rank = |row: &Row| if pivots < GREEDY_PIVOTS { row.size() } else { 0 };
                negative.min_by_key(|(_, row)| (rank(row), row.basic))
            });
            let Some((place, row)) = next else { break };
            let Some(variable) = self.entering(row) else {
                return Ok(Some(row.origin.terms.clone()));
            };
            if meter.work() > limit {
                return Err(GaveUp::TooHard);
            }
            self.pivot(place, variable, meter)?;
        }
        Ok(None)
    }

    /// The primal method, after [`Self::solve`] has found a solution: it raises one variable as far
    /// as it will go. Gives factors whose sum has that variable and no negative term, and so
    /// bounds it. `None` if it has no bound. Bland's rule picks the pivots.
    pub(super) fn maximise(mut self, goal: usize, meter: &Meter) -> Attempted<Option<Factors>> {
        self.costs = Sum::default();
        loop {
            meter.tick(8 * self.rows.len())?;
            let entering = match self.rows.iter().find(|row| row.basic == Some(goal)) {
                None => goal,
                Some(row) => match row.sum.terms.iter().find(|term| term.1 < 0) {
                    Some(&(variable, _)) => variable,
                    None => return Ok(Some(row.origin.terms.clone())),
                },
            };
            let limits = self.rows.iter().enumerate().filter_map(|(place, row)| {
                let factor = i128::from(row.sum.factor(entering));
                (factor > 0).then_some((-i128::from(row.sum.constant), factor, row.basic, place))
            });
            let tightest = limits.min_by(|a, b| (a.0 * b.1, a.2).cmp(&(b.0 * a.1, b.2)));
            let Some((.., place)) = tightest else { return Ok(None) };
            self.pivot(place, entering, meter)?;
        }
    }

    fn catch_up(
        &mut self,
        equations: &[Rc<Sum>],
        is_zero: &[bool],
        meter: &Meter,
    ) -> Attempted<()> {
        let is_live = |term: &(usize, i64)| !is_zero[term.0];
        self.costs.terms.retain(is_live);
        let mut row_of = vec![None; is_zero.len()];
        for (place, row) in self.rows.iter_mut().enumerate() {
            meter.tick(row.size() / 4)?;
            if !row.sum.terms.iter().all(is_live) {
                let row = Rc::make_mut(row);
                row.sum.terms.retain(is_live);
                row.basic = row.basic.filter(|&basic| !is_zero[basic]);
            }
            row.basic.inspect(|&basic| row_of[basic] = Some(place));
        }
        for (index, equation) in equations.iter().enumerate().skip(self.equations) {
            let mut row =
                Row { basic: None, sum: Sum::clone(equation), origin: Sum::variable(index) };
            row.sum.terms.retain(is_live);
            for &(variable, _) in &equation.terms {
                if let Some(place) = row_of[variable] {
                    row = without(&row, variable, &self.rows[place], meter)?;
                }
            }
            self.rows.push(Rc::new(row));
        }
        self.equations = equations.len();
        Ok(())
    }

    /// The cheapest variable that can make up for the row's constant.
    fn entering(&self, row: &Row) -> Option<usize> {
        let Sum { constant, terms } = &row.sum;
        let side = if *constant == 0 { terms.first()?.1.signum() } else { -constant.signum() };
        let priced = (terms.iter().filter(|term| term.1.signum() == side)).map(|&(own, factor)| {
            (own, i128::from(self.costs.factor(own)), i128::from(factor.abs()))
        });
        priced.min_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))).map(|(variable, ..)| variable)
    }

    fn pivot(&mut self, place: usize, variable: usize, meter: &Meter) -> Attempted<()> {
        let old = &self.rows[place];
        let row = old.combined(old.sum.factor(variable).signum(), old, 0).ok_or(GaveUp::TooHard)?;
        let row = Rc::new(Row { basic: Some(variable), ..row });
        for (own, other) in self.rows.iter_mut().enumerate() {
            if own != place && other.sum.factor(variable) != 0 {
                *other = Rc::new(without(other, variable, &row, meter)?);
            }
        }
        meter.tick(row.size() + 2 * self.costs.terms.len())?;
        let (scale, cost) = (row.sum.factor(variable), self.costs.factor(variable));
        self.costs = self.costs.combined(scale, &row.sum, -cost).ok_or(GaveUp::TooHard)?;
        self.costs.constant = 0;
        let divisor = self.costs.divisor(0) as i64;
        divide(&mut self.costs, divisor);
        self.rows[place] = row;
        Ok(())
    }

    /// The solution. It only guides the search, so it need not be exact.
    pub(super) fn values(&self, variables: usize) -> Vec<f64> {
        let mut values = vec![0.0; variables];
        for (variable, value) in self.rows.iter().filter_map(|row| row.value()) {
            values[variable] = value;
        }
        values
    }

    /// The variables that bear on whether the solution can be made whole.
    pub(super) fn causes_of_fractions(&self) -> Vec<usize> {
        let mut causes: Vec<usize> = self.rows.iter().flat_map(|row| row.fractions().0).collect();
        causes.sort_unstable();
        causes.dedup();
        causes
    }

    /// Factors that show that there is no solution in whole numbers, even negative ones.
    pub(super) fn remainders_clash(&self, meter: &Meter) -> Option<Factors> {
        let matters = |row: &&Rc<Row>| row.fractions().1 || row.fractions().0.next().is_some();
        let rows: Vec<&Rc<Row>> = self.rows.iter().filter(matters).collect();
        let mut variables: Vec<usize> =
            rows.iter().flat_map(|row| &row.sum.terms).map(|term| term.0).collect();
        variables.sort_unstable();
        variables.dedup();
        if rows.len() * variables.len() > MOST_LATTICE_ENTRIES {
            return None;
        }
        meter.tick(4 * rows.len() * variables.len()).ok()?;
        let column = |&variable: &usize| rows.iter().map(|row| row.sum.factor(variable)).collect();
        let columns: Vec<Vec<i64>> = variables.iter().map(column).collect();
        conserved(&columns, rows.len(), meter)?.into_iter().find_map(|(weights, _)| {
            let empty = Row { basic: None, sum: Sum::default(), origin: Sum::default() };
            let total = rows.iter().zip(weights).try_fold(empty, |total, (row, weight)| {
                let sum = total.sum.plus(weight, &row.sum)?;
                Some(Row { basic: None, sum, origin: total.origin.plus(weight, &row.origin)? })
            })?;
            total.sum.is_never_zero().then_some(total.origin.terms)
        })
    }
}

/// A row with the basic variable of another one cancelled.
fn without(row: &Row, variable: usize, basic: &Row, meter: &Meter) -> Attempted<Row> {
    meter.tick(row.size() + basic.size())?;
    row.combined(basic.sum.factor(variable), basic, -row.sum.factor(variable))
        .ok_or(GaveUp::TooHard)
}
