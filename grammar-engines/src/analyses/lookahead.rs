//! FIRST and FOLLOW sets of a grammar's bare rules, for any length of lookahead.

use std::collections::BTreeSet;

use smallvec::SmallVec;

use crate::support::{Meter, Metered};
use crate::{Grammar, Symbol};

/// The next terminals; fewer than the full length only where the string ends.
pub(crate) type Lookahead = SmallVec<[Symbol; 4]>;
pub(crate) type Lookaheads = BTreeSet<Lookahead>;

pub(crate) struct FirstFollow {
    length: usize,
    first: Vec<Lookaheads>,
    follow: Vec<Lookaheads>,
}

/// The lookaheads where nothing more comes.
pub(crate) fn at_end() -> Lookaheads {
    Lookaheads::from([Lookahead::new()])
}

impl FirstFollow {
    pub(crate) fn new(grammar: &Grammar, length: usize, meter: &Meter) -> Metered<Self> {
        let own = |symbol| grammar.is_terminal(symbol).then(|| Lookahead::from_slice(&[symbol]));
        let first = grammar.symbols().map(|symbol| own(symbol).into_iter().collect()).collect();
        let mut sets =
            FirstFollow { length, first, follow: vec![Lookaheads::new(); grammar.roles.len()] };
        let grow = |set: &mut Lookaheads, more: Lookaheads| {
            more.into_iter().fold(false, |grew, new| set.insert(new) | grew)
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Most grammars are written from the top down, so this order settles sooner.
            for rule in grammar.rules.iter().rev() {
                let first = sets.first_of(rule.right(), &at_end(), meter)?;
                changed |= grow(&mut sets.first[rule.left()[0].index()], first);
            }
        }
        sets.follow[grammar.start_form()[0].index()] = at_end();
        changed = true;
        while std::mem::take(&mut changed) {
            for rule in &grammar.rules {
                let mut following = sets.follow(rule.left()[0]).clone();
                for &symbol in rule.right().iter().rev() {
                    let from_here = sets.first_of(&[symbol], &following, meter)?;
                    if grammar.is_nonterminal(symbol) {
                        changed |= grow(&mut sets.follow[symbol.index()], following);
                    }
                    following = from_here;
                }
            }
        }
        Ok(sets)
    }

    pub(crate) fn follow(&self, symbol: Symbol) -> &Lookaheads {
        &self.follow[symbol.index()]
    }

    /// The lookaheads at the start of `symbols`, where one of `following` comes after them.
    pub(crate) fn first_of(
        &self,
        symbols: &[Symbol],
        following: &Lookaheads,
        meter: &Meter,
    ) -> Metered<Lookaheads> {
        meter.tick(32 + symbols.len() + 8 * following.len())?;
        let mut prefixes = at_end();
        for suffixes in symbols.iter().map(|symbol| &self.first[symbol.index()]).chain([following])
        {
            if suffixes.is_empty() {
                return Ok(Lookaheads::new());
            }
            let short: Vec<Lookahead> =
                prefixes.extract_if(.., |prefix| prefix.len() < self.length).collect();
            for prefix in short {
                meter.tick(32 * suffixes.len())?;
                let joined = |suffix: &Lookahead| {
                    prefix.iter().chain(suffix).take(self.length).copied().collect()
                };
                prefixes.extend(suffixes.iter().map(joined).collect::<Vec<Lookahead>>());
            }
        }
        Ok(prefixes)
    }

    /// The lookaheads under which a rule can be chosen for its left side.
    pub(crate) fn of_rule(&self, rule: &crate::Rule, meter: &Meter) -> Metered<Lookaheads> {
        self.first_of(rule.right(), self.follow(rule.left()[0]), meter)
    }
}
