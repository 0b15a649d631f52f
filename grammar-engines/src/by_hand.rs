//! A derivation that a person makes, one [`Move`] at a time, and whether that [`Walk`] can still
//! end in a word.

use std::time::Duration;

use rustc_hash::FxHashSet;

pub use crate::kinds::{Move, Walk};

use crate::check::check;
use crate::support::{Instant, Meter, Metered};
use crate::{Budget, Decider, Doubt, Exhausted, Fault, Proof, Symbol, Verdict};

/// Whether a [`Walk`] can still end in a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reachability {
    /// These moves lead to the word, and the checker has replayed the whole derivation.
    Within(Vec<Move>),
    /// No moves do. If there is one reason, it speaks of the walk's form as of a start symbol.
    Beyond(Option<Proof>),
    /// There is no proof either way.
    Unknown(Doubt),
}

/// One way to a place from which the engines can take over.
struct Branch<'a> {
    walk: Walk<'a>,
    moves: Vec<Move>,
}

impl<'a> Walk<'a> {
    /// Asks the engines whether the word can be derived from here.
    pub fn reach(&self, word: &[Symbol], budget: &Budget) -> Reachability {
        self.try_branches(word, budget)
            .unwrap_or_else(|part| Reachability::Unknown(Doubt::Exhausted(part)))
    }

    fn try_branches(&self, word: &[Symbol], budget: &Budget) -> Metered<Reachability> {
        let (started, meter) = (Instant::now(), Meter::new(budget));
        let mut open = self.branches(&meter)?;
        let (is_single, mut answer) = (open.len() == 1, Reachability::Beyond(None));
        // Each gets an equal share of the time that is left, and another if the rest were quicker.
        while !open.is_empty() {
            let mut slow = Vec::new();
            while let Some(branch) = open.pop() {
                let left = budget.time.saturating_sub(started.elapsed());
                if left == Duration::ZERO {
                    return Err(Exhausted::Time);
                }
                let sharers = u32::try_from(open.len() + 1).unwrap_or(u32::MAX);
                let share = Budget { time: left / sharers, ..budget.clone() };
                match branch.reach(word, &share, &meter)? {
                    found @ Reachability::Within(_) => return Ok(found),
                    found if is_single => return Ok(found),
                    Reachability::Beyond(_) => {}
                    Reachability::Unknown(Doubt::Exhausted(Exhausted::Time)) => slow.push(branch),
                    unknown => answer = unknown,
                }
            }
            open = slow;
        }
        Ok(answer)
    }

    /// The walk itself, or else each form in which the step under way can end.
    fn branches(&self, meter: &Meter) -> Metered<Vec<Branch<'a>>> {
        let mut open = vec![Branch { walk: self.clone(), moves: Vec::new() }];
        let (mut ends, mut seen) = (Vec::new(), FxHashSet::default());
        let size = 64 * (self.occurrences().len() + self.derivation().rewrites().len() + 8);
        while let Some(branch) = open.pop() {
            let moves: Vec<Move> = match &branch.walk {
                walk if walk.loses_nothing_by_ending_turn() => vec![Move::EndTurn],
                walk if !walk.can_resume() => walk.moves().collect(),
                walk => {
                    ends.extend(seen.insert(walk.form()).then_some(branch));
                    continue;
                }
            };
            for chosen in moves {
                meter.tick(size)?;
                meter.reserve(size)?;
                let (mut walk, moves) =
                    (branch.walk.clone(), [&branch.moves[..], &[chosen]].concat());
                open.extend(walk.make(chosen).then_some(Branch { walk, moves }));
            }
        }
        Ok(ends)
    }
}

impl Branch<'_> {
    fn reach(&self, word: &[Symbol], share: &Budget, meter: &Meter) -> Metered<Reachability> {
        if self.walk.yields(word) {
            return Ok(checked(&self.walk, word, self.moves.clone()));
        }
        meter.tick(16 * self.walk.grammar().rules.len())?;
        let resumed = self.walk.resumed();
        let decider = resumed.as_ref().and_then(|new| Decider::new(new.grammar.clone()).ok());
        let Some((resumed, decider)) = resumed.zip(decider) else {
            return Ok(Reachability::Unknown(Doubt::NoEngine));
        };
        Ok(match decider.decide(word, None, share).verdict {
            Verdict::Accepted(derivation) => {
                let mut walk = self.walk.clone();
                match walk.follow(&resumed, &derivation, meter)? {
                    Some(moves) => checked(&walk, word, [&self.moves[..], &moves].concat()),
                    None => Reachability::Unknown(Doubt::Unverified(Fault::IllegalStep)),
                }
            }
            Verdict::Rejected(proof) => Reachability::Beyond(Some(proof)),
            Verdict::Unknown(Doubt::Exhausted(Exhausted::Cancelled)) => {
                return Err(Exhausted::Cancelled);
            }
            Verdict::Unknown(doubt) => Reachability::Unknown(doubt),
        })
    }
}

fn checked(end: &Walk, word: &[Symbol], moves: Vec<Move>) -> Reachability {
    match check(end.grammar(), &end.derivation(), word) {
        Ok(()) => Reachability::Within(moves),
        Err(fault) => Reachability::Unknown(Doubt::Unverified(fault)),
    }
}
