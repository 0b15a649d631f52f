//! For listing the words of grammars that shuffle nonterminals, and only then write their letters.
//!
//! A grammar whose last steps are put off.
//!
//! If no rule reads `a`, then `A -> a` can wait until the end of any derivation. Where the other
//! rules only move `A` about, taking `A` for a terminal spares a search every mix of `A` and `a`.

use super::{Grammar, Role, Symbol, System};

/// The words of the grammar that comes with it, [spelt out](LateLetters::spell), are the original's.
pub(crate) struct LateLetters {
    /// What each symbol ends as.
    letters: Vec<Symbol>,
}

impl LateLetters {
    /// `None` if nothing would be gained.
    pub(crate) fn of(original: &Grammar) -> Option<(LateLetters, Grammar)> {
        let System::Sequential { start, .. } = original.system else { return None };
        if original.contracting_rules().next().is_some() {
            return None;
        }
        let count = original.roles.len();
        let (mut is_read, mut is_moved) = (vec![false; count], vec![false; count]);
        // The right sides of the rules that use a symbol up.
        let mut fates: Vec<Vec<&[Symbol]>> = vec![Vec::new(); count];
        for rule in original.productions() {
            for symbol in &rule.left {
                let times = |side: &[Symbol]| side.iter().filter(|&own| own == symbol).count();
                is_read[symbol.index()] = true;
                if rule.left.len() == 1 || times(&rule.left) > times(&rule.right) {
                    fates[symbol.index()].push(&rule.right);
                } else {
                    is_moved[symbol.index()] = true;
                }
            }
        }
        let ending = |symbol: Symbol| match fates[symbol.index()][..] {
            [&[letter]] if original.is_terminal(letter) && !is_read[letter.index()] => Some(letter),
            _ => None,
        };
        let may_wait =
            |it: Symbol| it != start && original.is_nonterminal(it) && is_moved[it.index()];
        let letters: Vec<Symbol> = original
            .symbols()
            .map(|it| ending(it).filter(|_| may_wait(it)).unwrap_or(it))
            .collect();
        let waits = |symbol: Symbol| letters[symbol.index()] != symbol;
        let mut grammar = original.symbols().any(waits).then(|| original.clone())?;
        grammar.rules.retain(|rule| !matches!(*rule.left(), [only] if waits(only)));
        original
            .symbols()
            .filter(|&it| waits(it))
            .for_each(|it| grammar.roles[it.index()] = Role::Terminal);
        Some((LateLetters { letters }, grammar))
    }

    /// Each once.
    pub(crate) fn spell(&self, mut words: Vec<Vec<Symbol>>) -> Vec<Vec<Symbol>> {
        words.iter_mut().flatten().for_each(|symbol| *symbol = self.letters[symbol.index()]);
        words.sort_unstable();
        words.dedup();
        words
    }
}
