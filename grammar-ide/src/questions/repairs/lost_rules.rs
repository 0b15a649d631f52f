//! Guesses the rule that a grammar lacks for a word.

use grammar_engines::explore::Word;
use grammar_engines::{Grammar, Rule, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::screen::{Walk, slack};

const MOST_FORMS: usize = 1200;
const LONGEST_LEFT: usize = 3;
const LONGEST_RIGHT: usize = 6;
/// Of the rules that are tried blindly.
const MOST_GUESSES: usize = 20_000;

/// The forms that a Chomsky grammar derives, and those from which it derives a missing word.
pub(super) struct Gap<'a> {
    grammar: &'a Grammar,
    reached: FxHashSet<Word>,
    needed: FxHashSet<Word>,
}

/// Each way to cut a piece of at most so many symbols out of a form.
fn cuts(form: &[Symbol], longest: usize) -> impl Iterator<Item = ([&[Symbol]; 2], &[Symbol])> {
    (0..=form.len()).flat_map(move |from| {
        (from..=form.len().min(from + longest))
            .map(move |to| ([&form[..from], &form[to..]], &form[from..to]))
    })
}

impl<'a> Gap<'a> {
    pub(super) fn new(grammar: &'a Grammar, word: &Word) -> Self {
        // The lost rule may be the only one that erases.
        let longest = word.len() + slack(grammar, word.len()).max(3);
        let reached = Walk::forward(grammar, longest).first(MOST_FORMS);
        Gap {
            grammar,
            reached,
            needed: Walk::backward(grammar, word.clone(), longest).first(MOST_FORMS),
        }
    }

    /// What a new rule could rewrite.
    pub(super) fn lefts(&self, longest: usize) -> FxHashSet<&[Symbol]> {
        let pieces =
            self.reached.iter().flat_map(|form| cuts(form, longest)).map(|(_, piece)| piece);
        pieces.filter(|piece| piece.iter().any(|&it| self.grammar.is_nonterminal(it))).collect()
    }

    /// The rules of which one use closes the gap, smallest first.
    pub(super) fn bridges(&self) -> Vec<Rule> {
        let mut middles: FxHashMap<[&[Symbol]; 2], Vec<&[Symbol]>> = FxHashMap::default();
        for (ends, middle) in self.needed.iter().flat_map(|form| cuts(form, LONGEST_RIGHT)) {
            middles.entry(ends).or_default().push(middle);
        }
        let (lefts, mut found) = (self.lefts(LONGEST_LEFT), FxHashSet::default());
        for (ends, left) in self.reached.iter().flat_map(|form| cuts(form, LONGEST_LEFT)) {
            let rights = middles.get(&ends).filter(|_| lefts.contains(left));
            found.extend(rights.into_iter().flatten().map(|&right| (left, right)));
        }
        smallest_first(
            found.into_iter().map(|(left, right)| (left.to_vec(), right.to_vec())).collect(),
        )
    }
}

/// Every rule with one of these left sides and a short right side, smallest first.
pub(super) fn short_rules(lefts: &[&[Symbol]], symbols: &[Symbol]) -> Vec<Rule> {
    let (mut rights, mut longest): (Vec<Word>, _) = (vec![Vec::new()], 0..1);
    while !symbols.is_empty()
        && rights[longest.start].len() < 4
        && lefts.len() * (rights.len() + longest.len() * symbols.len()) <= MOST_GUESSES
    {
        let longer = rights[longest.clone()]
            .iter()
            .flat_map(|it| symbols.iter().map(|&last| [&it[..], &[last]].concat()));
        rights.extend(longer.collect::<Vec<_>>());
        longest = longest.end..rights.len();
    }
    let pairs =
        lefts.iter().flat_map(|left| rights.iter().map(|right| (left.to_vec(), right.clone())));
    smallest_first(pairs.collect())
}

fn smallest_first(mut sides: Vec<(Word, Word)>) -> Vec<Rule> {
    sides.retain(|(left, right)| left != right);
    // Most rules keep the symbols that they rewrite, so those come first among equals.
    sides.sort_by_cached_key(|(left, right)| {
        let new = right.iter().filter(|it| !left.contains(it)).count();
        (left.len() + right.len() + new, left.clone(), right.clone())
    });
    sides.into_iter().take(MOST_GUESSES).map(|(left, right)| Rule::new(left, right)).collect()
}
