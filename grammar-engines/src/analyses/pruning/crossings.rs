//! For grammars that work in several places at once, or settle a word from one end, as copying does.
//!
//! Whether a rewrite can ever reach across a place of a form, while one side of it stays as it is.
//!
//! It can only if the side that stays ends with the first part of a left side, and the other side
//! can come to start with the next symbol. All is written for a left part that stays. For the
//! right, the rules and the form are reversed.

use std::sync::OnceLock;

use crate::{Production, Symbol};

/// With more symbols × size of the rules, any symbol is taken to come from anywhere.
const MOST_ENTRIES: usize = 8_000_000;
const MOST_PASSES: usize = 64;

pub(crate) struct Crossings {
    /// A rule that keeps a context on its left is also here without it.
    productions: Vec<Production>,
    /// By the symbol before the place.
    splits: Vec<Vec<Split>>,
    /// For each wanted symbol, what every symbol is to it. Empty if that is not known.
    parts: Vec<OnceLock<Vec<Part>>>,
}

/// A left side, split before its symbol `at`.
struct Split {
    production: usize,
    at: usize,
    /// Whether the rule changes anything before the split.
    changes: bool,
}

/// A string can come to start with the wanted symbol only if it has a source with nothing but
/// passages before it. That property is closed under undoing a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Wall,
    Passage,
    Source,
}

/// The last scan for each wanted symbol: where it stopped, and whether at a source.
#[derive(Default)]
pub(crate) struct Scans(Vec<(Symbol, usize, bool)>);

impl Crossings {
    pub(super) fn new(symbols: usize, mut productions: Vec<Production>) -> Self {
        let mut splits: Vec<Vec<Split>> = (0..symbols).map(|_| Vec::new()).collect();
        let size: usize = productions.iter().map(|p| p.left.len() * (1 + p.right.len())).sum();
        let is_small = symbols.saturating_mul(size) <= MOST_ENTRIES;
        let mut stripped = Vec::new();
        for (production, Production { left, right }) in productions.iter().enumerate() {
            let kept = left.iter().zip(right).take_while(|(old, new)| old == new).count();
            for at in 1..left.len() {
                splits[left[at - 1].index()].push(Split { production, at, changes: kept < at });
                if at <= kept && is_small {
                    stripped
                        .push(Production { left: left[at..].into(), right: right[at..].into() });
                }
            }
        }
        productions.extend(stripped);
        let parts = (0..symbols).filter(|_| is_small).map(|_| OnceLock::new()).collect();
        Crossings { productions, splits, parts }
    }

    /// Whether a rewrite can cover both sides of `place` before any touches `form[from..place]`.
    pub(crate) fn is_open(&self, form: &[Symbol], from: usize, place: usize) -> bool {
        self.is_open_given(form, from, place, &mut Scans::default())
    }

    /// For each place from 0 to the form's length, the next that is not open if all before it
    /// stays as it is. That also holds if only the symbols that a left side can cover do.
    pub(crate) fn next_closed(&self, form: &[Symbol], scans: &mut Scans, next: &mut Vec<usize>) {
        scans.0.clear();
        next.clear();
        for place in 1..=form.len() {
            if !self.is_open_given(form, 0, place, scans) {
                next.resize(place + 1, place);
            }
        }
    }

    /// Whether a rewrite across `place` can change what is before it, if nothing else does.
    pub(crate) fn can_change(&self, form: &[Symbol], place: usize) -> bool {
        let scans = &mut Scans::default();
        self.splits[form[place - 1].index()].iter().any(|split| {
            let left = &self.productions[split.production].left;
            split.changes
                && form[..place].ends_with(&left[..split.at])
                && self.may_bring(left[split.at], form, place, scans)
        })
    }

    /// `scans` must be of the same form, and of no later place.
    #[inline]
    fn is_open_given(&self, form: &[Symbol], from: usize, place: usize, scans: &mut Scans) -> bool {
        place < form.len()
            && self.splits[form[place - 1].index()].iter().any(|split| {
                let left = &self.productions[split.production].left;
                let staying = form[from..place].iter().rev();
                staying.zip(left[..split.at].iter().rev()).all(|(own, wanted)| own == wanted)
                    && self.may_bring(left[split.at], form, place, scans)
            })
    }

    /// False only if `form[place..]` never comes to start with `wanted`.
    fn may_bring(&self, wanted: Symbol, form: &[Symbol], place: usize, scans: &mut Scans) -> bool {
        if form.get(place) == Some(&wanted) {
            return true;
        }
        let Some(parts) = self.parts.get(wanted.index()) else { return place < form.len() };
        let parts = parts.get_or_init(|| self.parts_for(wanted));
        match form.get(place).map_or(Part::Wall, |symbol| parts[symbol.index()]) {
            Part::Passage => {}
            part => return part == Part::Source,
        }
        let known = scans.0.iter().position(|&(symbol, ..)| symbol == wanted);
        if let Some((_, stop, answer)) = known.map(|index| scans.0.swap_remove(index))
            && place <= stop
        {
            scans.0.push((wanted, stop, answer));
            return answer;
        }
        let (passed, part) = first_stop(parts, &form[place..]);
        scans.0.push((wanted, place + passed, part == Part::Source));
        part == Part::Source
    }

    /// Passages are added for as long as that will do, since a source counts for more.
    fn parts_for(&self, wanted: Symbol) -> Vec<Part> {
        let mut parts = vec![Part::Wall; self.splits.len()];
        parts[wanted.index()] = Part::Source;
        let mut adds_sources = false;
        for _ in 0..MOST_PASSES {
            let mut changed = false;
            for Production { left, right } in &self.productions {
                let ((passed, old), (_, new)) =
                    (first_stop(&parts, left), first_stop(&parts, right));
                if new == Part::Wall || old == Part::Source || old == new {
                    continue;
                }
                let source = left.iter().position(|symbol| parts[symbol.index()] == Part::Source);
                if source.is_some() || new == Part::Passage {
                    let before = &left[..source.unwrap_or(left.len())];
                    before.iter().for_each(|symbol| parts[symbol.index()] = Part::Passage);
                    changed = true;
                } else if adds_sources {
                    parts[left[passed.min(left.len() - 1)].index()] = Part::Source;
                    changed = true;
                }
            }
            if adds_sources && !changed {
                return parts;
            }
            adds_sources = !changed;
        }
        vec![Part::Source; parts.len()]
    }
}

/// The number of passages that a string starts with, and what comes next: a passage if nothing.
fn first_stop(parts: &[Part], string: &[Symbol]) -> (usize, Part) {
    let mut own = string.iter().map(|symbol| parts[symbol.index()]).enumerate();
    own.find(|&(_, part)| part != Part::Passage).unwrap_or((string.len(), Part::Passage))
}
