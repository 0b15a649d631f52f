//! The reductions of a form, in the order in which they are tried.

use rustc_hash::FxHashMap;

use super::Level;
use super::form::Reduced;
use crate::analyses::{FRAME, Patterns, WindowSet};
use crate::search::Task;
use crate::support::{Meter, Metered};
use crate::{Grammar, RuleId, Symbol};

/// What undoing a rule does to a form, in the order of trial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    /// It brings back what was erased, which other reductions may need. Counting says how often.
    Lengthening,
    Shortening,
    Keeping,
    /// It shortens, once the symbols of its right side have been brought together by swaps.
    Gathering,
    /// It swaps two symbols that can also be swapped back.
    Swapping,
}

pub(super) struct Reductions<'a> {
    grammar: &'a Grammar,
    pub(super) windows: &'a WindowSet,
    /// With how many more times each may be undone.
    lengthening: Vec<(RuleId, usize)>,
    shortening_rules: Vec<RuleId>,
    shortening: Patterns,
    keeping: Patterns,
    swapping: Patterns,
    /// By right side.
    swaps: FxHashMap<[Symbol; 2], RuleId>,
    /// How far from a change a new reduction can start.
    reach: usize,
}

impl<'a> Reductions<'a> {
    /// `None` if counting does not bound the erasing.
    pub(super) fn new(task: Task<'a>) -> Metered<Option<Self>> {
        let Task { grammar, analyses, meter, .. } = task;
        let pruning = analyses.pruning(grammar);
        meter.tick(16 * pruning.usable.len())?;
        meter.reserve(64 * (pruning.usable.len() + grammar.roles.len()))?;
        let sides = |rule: RuleId| (grammar.rule(rule).left(), grammar.rule(rule).right());
        let usable = || pruning.usable.iter().copied();
        let swap = |rule| match sides(rule) {
            (&[a, b], &[c, d]) if (a, b) == (d, c) => Some(([c, d], rule)),
            _ => None,
        };
        let one_way: FxHashMap<_, _> = usable().filter_map(swap).collect();
        let mut swaps = one_way.clone();
        swaps.retain(|&[first, second], _| one_way.contains_key(&[second, first]));
        let sort = |rule: RuleId| match sides(rule).0.len().cmp(&sides(rule).1.len()) {
            std::cmp::Ordering::Greater => Sort::Lengthening,
            std::cmp::Ordering::Less => Sort::Shortening,
            _ if swap(rule).is_some_and(|(pair, _)| swaps.contains_key(&pair)) => Sort::Swapping,
            _ => Sort::Keeping,
        };
        let of = |wanted: Sort| usable().filter(move |&rule| sort(rule) == wanted);
        let patterns = |wanted: Sort| {
            Patterns::new(grammar.roles.len(), of(wanted).map(|rule| (rule, sides(rule).1)))
        };
        let mut lengthening = Vec::new();
        for rule in of(Sort::Lengthening) {
            if analyses.equations(grammar).is_none() {
                return Ok(None);
            }
            meter.tick(grammar.roles.len() * grammar.rules.len())?;
            let Some(uses) = task.most(|own, _| i64::from(own == rule)) else { return Ok(None) };
            lengthening.push((rule, uses));
        }
        let longest = usable().map(|rule| sides(rule).0.len().max(sides(rule).1.len())).max();
        Ok(Some(Reductions {
            grammar,
            windows: &pruning.windows,
            lengthening,
            shortening_rules: of(Sort::Shortening).collect(),
            shortening: patterns(Sort::Shortening),
            keeping: patterns(Sort::Keeping),
            swapping: patterns(Sort::Swapping),
            reach: longest.unwrap_or(0) + FRAME,
            swaps,
        }))
    }

    /// A rule is no longer undone.
    pub(super) fn give_back(&mut self, rule: RuleId) {
        self.lengthening
            .iter_mut()
            .filter(|(own, _)| *own == rule)
            .for_each(|(_, uses)| *uses += 1);
    }

    /// Makes the level's next reduction, and says whether there was one.
    pub(super) fn undo_next(
        &mut self,
        form: &mut Reduced,
        level: &mut Level,
        meter: &Meter,
    ) -> Metered<bool> {
        let length = form.symbols().len();
        loop {
            let news = level.news.map(|at| at as usize);
            let near = news.map_or(0, |at| at.saturating_sub(self.reach));
            let (places, next) = match level.sort {
                Sort::Lengthening if self.lengthening.iter().all(|&(_, uses)| uses == 0) => {
                    (0..0, Some(Sort::Shortening))
                }
                Sort::Lengthening => (0..length + 1, Some(Sort::Shortening)),
                // Gathering does these too. One in the middle could keep others from their swaps.
                Sort::Shortening if !self.swaps.is_empty() => (0..0, Some(Sort::Keeping)),
                Sort::Shortening => {
                    let end = news.map_or(length, |at| length.min(at + self.reach));
                    (near..end, Some(Sort::Keeping))
                }
                Sort::Keeping => {
                    (near..length, (!self.swaps.is_empty()).then_some(Sort::Gathering))
                }
                Sort::Gathering => (0..length, Some(Sort::Swapping)),
                Sort::Swapping => (0..length, None),
            };
            for at in places.start.max(level.at as usize)..places.end {
                if at != level.at as usize {
                    (level.at, level.tried) = (at as u32, 0);
                }
                if self.undo_at(form, level, meter)? {
                    let keeps_length = form.symbols().len() == length;
                    meter.tick(if keeps_length { 24 } else { 24 + length })?;
                    return Ok(true);
                }
            }
            let Some(next) = next else { return Ok(false) };
            (level.sort, level.at, level.tried) = (next, 0, 0);
        }
    }

    #[inline]
    fn undo_at(&mut self, form: &mut Reduced, level: &mut Level, meter: &Meter) -> Metered<bool> {
        let (at, tried) = (level.at as usize, level.tried as usize);
        let ahead = &form.symbols()[at..];
        meter.tick(0)?;
        let patterns = match level.sort {
            Sort::Lengthening => {
                meter.tick(4 * self.lengthening.len())?;
                for (rule, uses) in &mut self.lengthening[tried..] {
                    level.tried += 1;
                    if *uses > 0
                        && ahead.starts_with(self.grammar.rule(*rule).right())
                        && form.may_undo(at, *rule)
                    {
                        *uses -= 1;
                        form.undo(at, *rule);
                        return Ok(true);
                    }
                }
                return Ok(false);
            }
            Sort::Gathering => {
                for &rule in &self.shortening_rules[tried..] {
                    level.tried += 1;
                    if self.gather(form, at, rule, meter)? {
                        return Ok(true);
                    }
                    while form.redo_beyond(level.depth as usize).is_some() {}
                }
                return Ok(false);
            }
            Sort::Shortening => &self.shortening,
            Sort::Keeping => &self.keeping,
            Sort::Swapping => &self.swapping,
        };
        if matches!(*ahead, [first, second, ..] if !patterns.may_start(first, second)) {
            return Ok(false);
        }
        meter.tick(8)?;
        let is_allowed = |&rule: &RuleId| {
            level.tried += 1;
            form.may_undo(at, rule)
        };
        let found = patterns.at(ahead).skip(tried).find(is_allowed);
        Ok(found.map(|rule| form.undo(at, rule)).is_some())
    }

    /// Swaps the nearest of each symbol of the right side into its place, and undoes the rule.
    fn gather(&self, form: &mut Reduced, at: usize, rule: RuleId, meter: &Meter) -> Metered<bool> {
        meter.tick(8)?;
        if !form.may_start(at, rule) {
            return Ok(false);
        }
        for (&wanted, place) in self.grammar.rule(rule).right().iter().zip(at..) {
            let ahead = &form.symbols()[place..];
            let is_passable = |&&other: &&Symbol| self.swaps.contains_key(&[other, wanted]);
            let distance = ahead.iter().take_while(is_passable).count();
            meter.tick(12 * distance)?;
            if ahead.get(distance) != Some(&wanted) {
                return Ok(false);
            }
            for before in (place..place + distance).rev() {
                form.undo(before, self.swaps[&[form.symbols()[before], wanted]]);
            }
        }
        Ok(form.may_undo(at, rule).then(|| form.undo(at, rule)).is_some())
    }
}
