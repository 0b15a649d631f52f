//! For grammars that move symbols past each other, as that of aⁿbⁿcⁿ does, in countless orders.
//!
//! The rules that lose no word if they are applied as soon as they can be.
//!
//! A set of rules is *eager* if each has a nonterminal on its left, and wherever its left side
//! overlaps that of any rule, the two results meet again: the rival's by `n` eager rewrites, and
//! its own by at most `n` rewrites. A rival whose result leads to no word does not count.
//!
//! An eager rewrite then brings a form one step nearer to each of its words, by induction on the
//! length of a shortest derivation: if that starts with the rival, the `n` eager rewrites save `n`
//! steps, which pay for the way to the meeting.

use smallvec::SmallVec;

use super::Patterns;
use crate::analyses::WindowSet;
use crate::support::{Meter, Metered};
use crate::{Grammar, RuleId, Symbol};

const MOST_WORK: usize = 4_000_000;
/// How many forms are derived from each side of an overlap, in search of a meeting.
const MOST_FORMS: usize = 12;

type Piece = SmallVec<[Symbol; 8]>;

struct Overlaps<'a> {
    grammar: &'a Grammar,
    windows: &'a WindowSet,
    lefts: &'a Patterns,
    /// For each symbol, the left sides that hold it, and where.
    places: Vec<Vec<(RuleId, usize)>>,
    is_eager: Vec<bool>,
    meter: Meter,
}

/// For each rule, whether it is eager. `lefts` are the left sides of the `usable` rules.
pub(super) fn eager_rules(
    grammar: &Grammar,
    usable: &[RuleId],
    lefts: &Patterns,
    windows: &WindowSet,
) -> Vec<bool> {
    let mut places = vec![Vec::new(); grammar.roles.len()];
    let mut is_eager = vec![false; grammar.rules.len()];
    for &rule in usable {
        let left = grammar.rule(rule).left();
        left.iter().enumerate().for_each(|(at, symbol)| places[symbol.index()].push((rule, at)));
        is_eager[rule.index()] = left.iter().any(|&symbol| grammar.is_nonterminal(symbol));
    }
    let meter = Meter::for_table(MOST_WORK);
    let mut overlaps = Overlaps { grammar, windows, lefts, places, is_eager, meter };
    if overlaps.narrow(usable).is_err() {
        overlaps.is_eager.fill(false);
    }
    overlaps.is_eager
}

impl Overlaps<'_> {
    fn narrow(&mut self, usable: &[RuleId]) -> Metered<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &rule in usable {
                if self.is_eager[rule.index()] && !self.meets_all_rivals(rule)? {
                    (self.is_eager[rule.index()], changed) = (false, true);
                }
            }
        }
        Ok(())
    }

    fn meets_all_rivals(&self, rule: RuleId) -> Metered<bool> {
        let left = self.grammar.rule(rule).left();
        for (own_at, symbol) in left.iter().enumerate() {
            for &(rival, rival_at) in &self.places[symbol.index()] {
                self.meter.tick(2)?;
                // Each overlap is met once, at its first symbol.
                if own_at.min(rival_at) > 0 || (rival, rival_at) == (rule, own_at) {
                    continue;
                }
                let other = self.grammar.rule(rival).left();
                let (ours, theirs) = (&left[own_at..], &other[rival_at..]);
                self.meter.tick(left.len() + other.len())?;
                if ours.iter().zip(theirs).any(|(our, their)| our != their) {
                    continue;
                }
                let longer = if ours.len() > theirs.len() { ours } else { theirs };
                let both = left[..own_at].iter().chain(&other[..rival_at]).chain(longer);
                let both: Piece = both.copied().collect();
                let own = self.rewritten(&both, rival_at, rule);
                let rivals = self.rewritten(&both, own_at, rival);
                if !self.is_dead_end(&both, &rivals)? && !self.meet(own, rivals)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn rewritten(&self, piece: &[Symbol], at: usize, rule: RuleId) -> Piece {
        let rule = self.grammar.rule(rule);
        piece[..at]
            .iter()
            .chain(rule.right())
            .chain(&piece[at + rule.left().len()..])
            .copied()
            .collect()
    }

    /// Whether no derivation of a word turns `old` into `new`, whatever stands beside them.
    fn is_dead_end(&self, old: &[Symbol], new: &[Symbol]) -> Metered<bool> {
        let windows = self.windows;
        let has_neighbour = |is_before: bool| -> Metered<bool> {
            let beside = |piece: &[Symbol], symbol: Symbol| {
                let mut longer = Piece::from(piece);
                longer.insert(if is_before { 0 } else { piece.len() }, symbol);
                windows.allow(&longer)
            };
            for symbol in windows.symbols() {
                self.meter.tick(4 + old.len())?;
                if beside(old, symbol) && beside(new, symbol) {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        Ok(!(windows.allow(old)
            && windows.allow(new)
            && has_neighbour(true)?
            && has_neighbour(false)?))
    }

    fn meet(&self, own: Piece, rivals: Piece) -> Metered<bool> {
        let theirs = self.descendants(rivals, |rule| self.is_eager[rule.index()])?;
        if theirs.iter().any(|(piece, _)| !self.windows.allow(piece)) {
            return Ok(true);
        }
        let ours = self.descendants(own, |_| true)?;
        let is_met = |(piece, steps): &(Piece, usize)| {
            theirs.iter().any(|(other, saved)| steps <= saved && other == piece)
        };
        Ok(ours.iter().any(is_met))
    }

    /// The nearest pieces that some rules derive from one, each with its number of steps.
    fn descendants(
        &self,
        first: Piece,
        may_use: impl Fn(RuleId) -> bool,
    ) -> Metered<Vec<(Piece, usize)>> {
        let mut found = vec![(first, 0)];
        let mut next = 0;
        while let Some((piece, steps)) = found.get(next).cloned() {
            for (at, rule) in self.lefts.all_in(&piece).filter(|&(_, rule)| may_use(rule)) {
                if found.len() == MOST_FORMS {
                    return Ok(found);
                }
                let successor = self.rewritten(&piece, at, rule);
                self.meter.tick(24 + successor.len())?;
                if found.iter().all(|(known, _)| *known != successor) {
                    found.push((successor, steps + 1));
                }
            }
            next += 1;
        }
        Ok(found)
    }
}
