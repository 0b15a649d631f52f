//! Finds the weights that no rule changes, by making the matrix of changes diagonal.

use crate::Relation;
use crate::support::Meter;

/// Adding whole multiples of one row or column to another keeps the integer solutions. Each row
/// carries the weights that it stands for, so one that ends as zeros is conserved, and one that
/// ends with a single entry is conserved modulo that. `None` on overflow or too much work.
pub(super) fn conserved(
    changes: &[Vec<i64>],
    symbols: usize,
    meter: &Meter,
) -> Option<Vec<(Vec<i64>, Relation)>> {
    let rules = changes.len();
    let row = |symbol: usize| {
        changes
            .iter()
            .map(|change| change[symbol])
            .chain((0..symbols).map(|other| i64::from(other == symbol)))
            .collect()
    };
    let mut open: Vec<Vec<i64>> = (0..symbols).map(row).collect();
    let mut conserved = Vec::new();
    while let Some(mut pivot_row) = open.pop() {
        meter.tick(rules + open.len()).ok()?;
        let smallest = (0..rules)
            .filter(|&column| pivot_row[column] != 0)
            .min_by_key(|&column| pivot_row[column].unsigned_abs());
        let Some(column) = smallest else {
            conserved.push((pivot_row.split_off(rules), Relation::Equal));
            continue;
        };
        // Euclid's algorithm between this row and each other one clears the column.
        for other in &mut open {
            while other[column] != 0 {
                meter.tick(other.len()).ok()?;
                let factor = other[column].checked_div(pivot_row[column])?;
                for (entry, &pivot_entry) in other.iter_mut().zip(&pivot_row) {
                    *entry = entry.checked_sub(factor.checked_mul(pivot_entry)?)?;
                }
                if other[column] != 0 {
                    std::mem::swap(other, &mut pivot_row);
                }
            }
        }
        // No other row has this column now, so adding it to the others changes this row alone.
        let pivot = pivot_row[column].checked_abs()?;
        pivot_row[..rules].iter_mut().for_each(|entry| *entry %= pivot);
        if pivot_row[..rules].iter().any(|&entry| entry != 0) {
            pivot_row[column] = pivot;
            open.push(pivot_row);
        } else if pivot > 1 {
            conserved.push((pivot_row.split_off(rules), Relation::Congruent(pivot)));
        }
    }
    Some(conserved)
}
