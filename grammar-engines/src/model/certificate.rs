//! Evidence against a word that can be verified without any search.

use std::sync::Arc;

use super::{Argument, Grammar, Invariant, Proof, Relation, Symbol, Window, Windows};
use crate::support::Positions;

/// Each names something that holds for the start form, that every step keeps, and that the word
/// lacks.
#[derive(Clone)]
pub(crate) enum Certificate {
    /// A weight for each symbol. Every rule's gain in weight satisfies the relation, and the gain
    /// from the start form to the word does not.
    Counts { weights: Vec<i64>, relation: Relation },
    /// Every sentential form has only these neighbours, and the word has others at `position`.
    Neighbours { possible: Arc<Neighbours>, position: usize },
    /// For each symbol, whether it is one of the nonterminals of which every form holds some.
    Endless { is_endless: Vec<bool> },
    /// Every sentential form is made of these windows. The argument shows that no word has the
    /// impossible one, which this word has, or else that none has as many of each as this word.
    Windows { windows: Windows, impossible: Option<Window>, argument: Argument },
}

impl Certificate {
    /// What it proves, once it is checked. `None` if the numbers are too large to state.
    pub(crate) fn proof(&self, grammar: &Grammar) -> Option<Proof> {
        Some(match *self {
            Certificate::Counts { ref weights, relation } => {
                let constant = grammar.weigh(weights, &grammar.start_form()).try_into().ok()?;
                let weights = (grammar.symbols().zip(weights.iter().copied()))
                    .filter(|&(symbol, weight)| grammar.is_terminal(symbol) && weight != 0)
                    .collect();
                Proof::Counts(Invariant { weights, relation, constant }.simplified())
            }
            Certificate::Neighbours { position, .. } => Proof::Neighbours { position },
            Certificate::Endless { .. } => Proof::EmptyLanguage,
            Certificate::Windows { .. } => Proof::Searched { forms: 0 },
        })
    }
}

impl Grammar {
    /// The total weight of some symbols. Markers have none.
    pub(crate) fn weigh(&self, weights: &[i64], symbols: &[Symbol]) -> i128 {
        let letters = symbols.iter().filter(|&&symbol| self.is_letter(symbol));
        letters.map(|symbol| i128::from(weights[symbol.index()])).sum()
    }
}

/// A set of pairs of symbols that stand side by side.
#[derive(Clone)]
pub(crate) struct Neighbours {
    /// What may follow each symbol. The number after the last symbol is the edge of the form.
    pub(crate) after: Vec<Positions>,
}

impl Neighbours {
    /// `None` is the edge of the form.
    #[inline]
    pub(crate) fn allow(&self, first: Option<Symbol>, second: Option<Symbol>) -> bool {
        let index = |symbol: Option<Symbol>| symbol.map_or(self.after.len() - 1, Symbol::index);
        self.after[index(first)].row().contains(index(second))
    }

    /// The symbols that may follow a symbol, or with `None` start a form.
    pub(crate) fn after(&self, first: Option<Symbol>) -> impl Iterator<Item = Symbol> {
        let edge = self.after.len() - 1;
        let row = self.after[first.map_or(edge, Symbol::index)].row();
        row.iter().filter(move |&index| index < edge).map(|index| Symbol(index as u32))
    }

    pub(crate) fn allow_within(&self, symbols: &[Symbol]) -> bool {
        symbols.windows(2).all(|pair| self.allow(Some(pair[0]), Some(pair[1])))
    }

    /// Whether impossible neighbours meet at a position from 0 to the form's length.
    #[inline]
    pub(crate) fn clash_at(&self, form: &[Symbol], position: usize) -> bool {
        let first = position.checked_sub(1).map(|before| form[before]);
        !self.allow(first, form.get(position).copied())
    }

    pub(crate) fn first_clash(&self, form: &[Symbol]) -> Option<usize> {
        (0..=form.len()).find(|&position| self.clash_at(form, position))
    }
}
