//! For the few non-members of a dense grammar that have too many forms from both ends.
//!
//! A form's *outline* is its tally with its first and its last symbol. Rules act on outlines as they
//! do on forms, but there are few enough to find all that lie between the start's and the word's.

use smallvec::SmallVec;

use crate::search::TallyGraph;
use crate::support::{Meter, Metered};
use crate::{Grammar, RuleId, Symbol};

/// With more conceivable outlines, all are allowed.
const MOST_OUTLINES: usize = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Outline {
    pub(super) tally: u32,
    pub(super) ends: [Symbol; 2],
}

pub(super) struct Outlines {
    symbols: usize,
    /// Empty if all are allowed.
    bits: Vec<u64>,
}

/// What a rule does to a form's first and last symbol, where it rewrites them.
struct EndEffect {
    old: [Symbol; 2],
    new: [Symbol; 2],
    taken: SmallVec<[Symbol; 4]>,
}

/// Whether a step rewrites the first symbol, and whether the last.
const TOUCHES: [[bool; 2]; 4] = [[false, false], [true, false], [false, true], [true, true]];

impl EndEffect {
    fn of(grammar: &Grammar, rule: RuleId) -> Self {
        let parts = &grammar.rule(rule).parts;
        let (first, last) = (&parts[0], &parts[parts.len() - 1]);
        EndEffect {
            old: [first.left[0], last.left[0]],
            new: [first.right[0], last.right[last.right.len() - 1]],
            taken: parts.iter().map(|part| part.left[0]).collect(),
        }
    }

    /// The ends after a step, unless a form with these ends and counts cannot make it.
    #[inline]
    fn apply(
        &self,
        ends: [Symbol; 2],
        counts: &[Symbol],
        touches: [bool; 2],
    ) -> Option<[Symbol; 2]> {
        let fits = |side: usize| {
            let is_own = |&&symbol: &&Symbol| symbol == ends[side];
            let staying = 1 + usize::from(!touches[1 - side] && ends[0] == ends[1]);
            match touches[side] {
                true => self.old[side] == ends[side],
                false => {
                    counts[ends[side].index()].index()
                        >= staying + self.taken.iter().filter(is_own).count()
                }
            }
        };
        (fits(0) && fits(1)).then(|| pick(touches, self.new, ends))
    }
}

#[inline]
fn pick(touches: [bool; 2], touched: [Symbol; 2], others: [Symbol; 2]) -> [Symbol; 2] {
    [0, 1].map(|side| if touches[side] { touched[side] } else { others[side] })
}

impl Outlines {
    pub(super) fn all() -> Self {
        Outlines { symbols: 0, bits: Vec::new() }
    }

    /// `rules` are those of the tallies, and none of them erases.
    pub(super) async fn between(
        grammar: &Grammar,
        rules: &[RuleId],
        tallies: &TallyGraph,
        [start, word]: [Outline; 2],
        meter: &Meter,
    ) -> Metered<Self> {
        let symbols = grammar.roles.len();
        let size = tallies.count().saturating_mul(symbols).saturating_mul(symbols);
        if !(1..=MOST_OUTLINES).contains(&size) || meter.reserve(size / 4).is_err() {
            return Ok(Outlines::all());
        }
        let effects = Vec::from_iter(rules.iter().map(|&rule| EndEffect::of(grammar, rule)));
        let [mut reached, mut live] =
            [(); 2].map(|()| Outlines { symbols, bits: vec![0; size.div_ceil(64)] });
        let mut open = Vec::from_iter(reached.add(start));
        while let Some(Outline { tally, ends }) = open.pop() {
            for (rule, next) in tallies.steps(0, tally) {
                meter.tick(8)?;
                let results =
                    TOUCHES.map(|it| effects[rule].apply(ends, tallies.counts(tally), it));
                for ends in results.into_iter().flatten() {
                    open.extend(reached.add(Outline { tally: next, ends }));
                }
            }
            meter.pause().await;
        }
        open.extend(reached.allow(word).then(|| live.add(word)).flatten());
        while let Some(Outline { tally, ends }) = open.pop() {
            for (rule, tally) in tallies.steps(1, tally) {
                meter.tick(8)?;
                for touches in TOUCHES {
                    let earlier = Outline { tally, ends: pick(touches, effects[rule].old, ends) };
                    if reached.allow(earlier)
                        && !live.allow(earlier)
                        && effects[rule].apply(earlier.ends, tallies.counts(tally), touches)
                            == Some(ends)
                    {
                        open.extend(live.add(earlier));
                    }
                }
            }
            meter.pause().await;
        }
        Ok(live)
    }

    #[inline]
    fn index(&self, Outline { tally, ends: [first, last] }: Outline) -> usize {
        (tally as usize * self.symbols + first.index()) * self.symbols + last.index()
    }

    #[inline]
    pub(super) fn allow(&self, outline: Outline) -> bool {
        let index = self.index(outline);
        self.bits.get(index / 64).is_none_or(|bits| bits >> (index % 64) & 1 == 1)
    }

    /// Gives it back if it is new.
    #[inline]
    fn add(&mut self, outline: Outline) -> Option<Outline> {
        let (index, is_new) = (self.index(outline), !self.allow(outline));
        self.bits[index / 64] |= 1 << (index % 64);
        is_new.then_some(outline)
    }
}
