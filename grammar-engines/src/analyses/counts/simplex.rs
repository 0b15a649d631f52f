//! The simplex method in integers, on "each rule is used some non-negative number of times, and
//! the changes add up to what is wanted". Only the dual solutions, the weights, are of interest.
//!
//! Every function gives `None` on overflow or too much work.

use crate::support::Meter;

/// A row for each symbol. The columns are the rules, an artificial variable for each symbol, and
/// what is wanted. All entries are over the common denominator `scale`.
pub(super) struct Tableau {
    rows: Vec<Vec<i64>>,
    /// The reduced costs of the sum that is being maximised.
    costs: Vec<i64>,
    basis: Vec<usize>,
    scale: i64,
    rules: usize,
    /// What each row was multiplied by to make its last entry non-negative.
    signs: Vec<i64>,
}

impl Tableau {
    pub(super) fn new(changes: &[Vec<i64>], wanted: &[i64]) -> Self {
        let (rules, symbols) = (changes.len(), wanted.len());
        let signs: Vec<i64> = wanted.iter().map(|&count| if count < 0 { -1 } else { 1 }).collect();
        let row = |symbol: usize| {
            let artificial = (0..symbols).map(|other| i64::from(other == symbol));
            changes
                .iter()
                .map(|change| change[symbol] * signs[symbol])
                .chain(artificial)
                .chain([wanted[symbol].abs()])
                .collect()
        };
        Tableau {
            rows: (0..symbols).map(row).collect(),
            costs: Vec::new(),
            basis: (rules..rules + symbols).collect(),
            scale: 1,
            rules,
            signs,
        }
    }

    /// Weights that no rule lowers but that the wanted counts do, if there is no solution.
    pub(super) fn refutation(mut self, meter: &Meter) -> Option<Vec<i64>> {
        if self.find_solution(meter)? { None } else { self.weights(-1) }
    }

    /// Weights over a denominator that each rule raises by at least its gain, and the wanted
    /// counts by as little as possible.
    pub(super) fn ceiling(mut self, gains: &[i64], meter: &Meter) -> Option<(Vec<i64>, i64)> {
        if !self.find_solution(meter)? {
            return None;
        }
        // An artificial variable that stayed in the basis could otherwise grow again.
        for row in 0..self.rows.len() {
            if self.basis[row] >= self.rules
                && let Some(column) = (0..self.rules).find(|&column| self.rows[row][column] != 0)
            {
                self.pivot(row, column, meter)?;
            }
        }
        self.maximise(|column| gains.get(column).copied().unwrap_or(0), meter)?;
        Some((self.weights(0)?, self.scale))
    }

    /// Drives the artificial variables to zero, and says whether that is possible.
    fn find_solution(&mut self, meter: &Meter) -> Option<bool> {
        let rules = self.rules;
        self.maximise(|column| -i64::from(column >= rules), meter)?;
        Some(self.costs.last() == Some(&0))
    }

    /// The dual solution, given what an artificial variable gains.
    fn weights(&self, artificial_gain: i64) -> Option<Vec<i64>> {
        let of_symbols = self.costs[self.rules..].iter().zip(&self.signs);
        of_symbols
            .map(|(&cost, &sign)| cost.checked_add(artificial_gain * self.scale)?.checked_mul(sign))
            .collect()
    }

    /// Also `None` if the sum has no maximum. Taking the first column and the lowest basic
    /// variable that will do, as Bland's rule says, keeps it from cycling.
    fn maximise(&mut self, gain: impl Fn(usize) -> i64, meter: &Meter) -> Option<()> {
        let last = self.rules + self.rows.len();
        let own_cost =
            |column| if column == last { Some(0) } else { gain(column).checked_mul(-self.scale) };
        self.costs = (0..=last).map(own_cost).collect::<Option<_>>()?;
        for (row, &basic) in self.rows.iter().zip(&self.basis) {
            for (cost, &entry) in self.costs.iter_mut().zip(row) {
                *cost = cost.checked_add(gain(basic).checked_mul(entry)?)?;
            }
        }
        while let Some(column) = self.costs[..self.rules].iter().position(|&cost| cost < 0) {
            let cross = |a: usize, b: usize| {
                i128::from(self.rows[a][last]) * i128::from(self.rows[b][column])
            };
            let limiting = (0..self.rows.len()).filter(|&row| self.rows[row][column] > 0);
            let row = limiting.min_by(|&a, &b| {
                cross(a, b).cmp(&cross(b, a)).then(self.basis[a].cmp(&self.basis[b]))
            })?;
            self.pivot(row, column, meter)?;
        }
        Some(())
    }

    /// Bareiss's step: the division by the old denominator is exact.
    fn pivot(&mut self, row: usize, column: usize, meter: &Meter) -> Option<()> {
        let mut pivot_row = std::mem::take(&mut self.rows[row]);
        if pivot_row[column] < 0 {
            pivot_row = pivot_row.iter().map(|entry| entry.checked_neg()).collect::<Option<_>>()?;
        }
        let (pivot, scale) = (pivot_row[column], self.scale);
        for other in self.rows.iter_mut().chain([&mut self.costs]) {
            let Some(&factor) = other.get(column).filter(|&&factor| factor != 0 || pivot != scale)
            else {
                continue;
            };
            meter.tick(other.len()).ok()?;
            for (entry, &pivot_entry) in other.iter_mut().zip(&pivot_row) {
                let scaled =
                    entry.checked_mul(pivot)?.checked_sub(factor.checked_mul(pivot_entry)?)?;
                *entry = if scale == 1 { scaled } else { scaled / scale };
            }
        }
        (self.rows[row], self.basis[row], self.scale) = (pivot_row, column, pivot);
        Some(())
    }
}
