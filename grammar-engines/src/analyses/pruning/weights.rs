//! Weights of the symbols that bound the length of a form's words, from below and from above.

use crate::{Grammar, Production, Symbol};

/// The ceiling of a symbol from which a form can grow. It is more than any word's length.
const UNBOUNDED: i64 = 1 << 32;

/// Beyond these, weighing a form for each letter would cost more than making it.
const MOST_LETTERS: usize = 64;
const MOST_SYMBOLS: usize = 256;

/// Weights of 0 or 1 under which no production makes a form lighter, so that no form outweighs the
/// length of its words. All are 1 in a noncontracting grammar; end markers and the like get 0.
pub(crate) fn floors(grammar: &Grammar, productions: &[&Production]) -> Vec<i64> {
    lowered(grammar, productions, vec![1; grammar.roles.len()])
}

/// For languages such as aⁱbʲcᵏ with i ≤ j ≤ k, where a form can have too many of one letter.
///
/// The floors of each letter alone: the symbols that weigh 1, if no other terminal weighs anything.
pub(super) fn forerunners(
    grammar: &Grammar,
    productions: &[&Production],
) -> Vec<(Symbol, Vec<Symbol>)> {
    let letters: Vec<_> = grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol)).collect();
    if !(2..=MOST_LETTERS).contains(&letters.len()) || grammar.roles.len() > MOST_SYMBOLS {
        return Vec::new();
    }
    let of = |letter: Symbol| {
        let first = grammar.symbols().map(|s| i64::from(s == letter || !grammar.is_terminal(s)));
        let weights = lowered(grammar, productions, first.collect());
        (letter, grammar.symbols().filter(|symbol| weights[symbol.index()] == 1).collect())
    };
    letters.into_iter().map(of).collect()
}

fn lowered(grammar: &Grammar, productions: &[&Production], mut floors: Vec<i64>) -> Vec<i64> {
    let is_lighter = |left: &[Symbol], right: &[Symbol], floors: &[i64]| {
        total(floors, right) < total(floors, left)
    };
    mend(grammar, productions, &mut floors, 0, is_lighter);
    floors
}

/// Weights such that no word of a form is longer than the form's total. A symbol whose floor is 0
/// weighs 0 or without bound, so it does not matter how many of it there are.
pub(super) fn ceilings(grammar: &Grammar, productions: &[&Production], floors: &[i64]) -> Vec<i64> {
    let first = |symbol: Symbol| match floors[symbol.index()] {
        0 if grammar.is_terminal(symbol) => UNBOUNDED,
        floor => floor,
    };
    let mut ceilings: Vec<i64> = grammar.symbols().map(first).collect();
    let is_heavier = |left: &[Symbol], right: &[Symbol], ceilings: &[i64]| {
        total(ceilings, left) < total(ceilings, right).min(UNBOUNDED)
    };
    mend(grammar, productions, &mut ceilings, UNBOUNDED, is_heavier);
    ceilings
}

pub(super) fn total(weights: &[i64], symbols: &[Symbol]) -> i64 {
    symbols.iter().map(|symbol| weights[symbol.index()]).sum()
}

/// Gives symbols on left sides the `extreme` weight until no production `offends`. Nonterminals go
/// first, since a terminal's weight is what bounds a word, and among them those that are used up.
fn mend(
    grammar: &Grammar,
    productions: &[&Production],
    weights: &mut [i64],
    extreme: i64,
    offends: impl Fn(&[Symbol], &[Symbol], &[i64]) -> bool,
) {
    let mut writers = vec![Vec::new(); weights.len()];
    for (index, production) in productions.iter().enumerate() {
        for symbol in &production.right {
            let known: &mut Vec<usize> = &mut writers[symbol.index()];
            known.extend((known.last() != Some(&index)).then_some(index));
        }
    }
    // A short left side leaves no choice, and may settle a longer one.
    let mut open: Vec<usize> = (0..productions.len()).collect();
    open.sort_by_key(|&index| std::cmp::Reverse(productions[index].left.len()));
    while let Some(index) = open.pop() {
        let Production { left, right } = productions[index];
        if !offends(left, right, weights) {
            continue;
        }
        let is_kept = |symbol: Symbol| writers[symbol.index()].binary_search(&index).is_ok();
        let movable = left.iter().filter(|symbol| weights[symbol.index()] != extreme);
        if let Some(symbol) = movable.min_by_key(|&&s| (grammar.is_terminal(s), is_kept(s))) {
            weights[symbol.index()] = extreme;
            open.push(index);
            open.extend(&writers[symbol.index()]);
        }
    }
}
