//! Which rewrites each kind allows next. A step that is begun can be finished, but for a CD
//! system's turn, which may be of any length.

use super::{Cell, Walk};
use crate::kinds::cooperating::Cooperating;
use crate::kinds::{Kind, Multigenerative, Parallel, RulesByLeft};
use crate::{Grammar, MultiSystem, Production, RuleId, Symbol, Sync, Unmatched};

pub(super) struct Choices<'a> {
    rules: RulesByLeft,
    manner: Manner<'a>,
}

enum Manner<'a> {
    Sequential,
    Scattered,
    Matrix,
    Parallel(Parallel<'a>, Unmatched),
    Multigenerative(Multigenerative<'a>, &'a MultiSystem),
    /// With whether the system is leftmost.
    Cooperating(Cooperating<'a>, bool),
}

impl<'a> Choices<'a> {
    pub(super) fn of(grammar: &'a Grammar) -> Option<Self> {
        let manner = match grammar.kind() {
            Kind::Sequential(_) => Manner::Sequential,
            Kind::Scattered => Manner::Scattered,
            Kind::Matrix => Manner::Matrix,
            Kind::Parallel(own) => Manner::Parallel(Parallel::new(grammar, own), own.unmatched),
            Kind::Multigenerative(own) => {
                Manner::Multigenerative(Multigenerative::new(grammar, own), own)
            }
            Kind::Cooperating(own) => {
                Manner::Cooperating(Cooperating::new(grammar, own), own.leftmost)
            }
            Kind::Controlled(_) => return None,
        };
        Some(Choices { rules: RulesByLeft::new(grammar), manner })
    }

    /// The rules that may be applied at a position of the form.
    pub(super) fn rules_at<'b>(
        &'b self,
        walk: &'b Walk,
        position: usize,
    ) -> impl Iterator<Item = RuleId> + 'b {
        let candidates = match (&self.manner, walk.under_way().first()) {
            (Manner::Scattered | Manner::Matrix, Some(first)) => std::slice::from_ref(&first.rule),
            _ => self.rules.of(walk.cells[position].symbol),
        };
        candidates.iter().copied().filter(move |&rule| self.allows(walk, rule, position))
    }

    fn allows(&self, walk: &Walk, id: RuleId, position: usize) -> bool {
        let (rule, done) = (walk.grammar.rule(id), walk.under_way().len());
        let parts = &rule.parts[walk.part_number()..];
        let mut rest = symbols(&walk.cells[position..]);
        if !parts[0].left.iter().all(|&symbol| rest.next() == Some(symbol)) {
            return false;
        }
        let keeps_group = group(walk).is_none_or(|own| own == rule.group);
        match &self.manner {
            Manner::Sequential => true,
            Manner::Scattered => {
                position >= walk.cursor
                    && parts[1..].iter().all(|part| rest.any(|symbol| symbol == part.left[0]))
            }
            Manner::Matrix => (1..parts.len()).all(|next| is_left_for(walk, parts, next)),
            Manner::Parallel(system, unmatched) => {
                let matching = |at| system.matching(rule.group, &walk.before, at);
                let is_blocked = || (0..walk.before.len()).any(|at| matching(at).next().is_none());
                keeps_group
                    && walk.cells[position].was.is_some_and(|at| matching(at).any(|own| own == id))
                    && (done > 0 || *unmatched == Unmatched::Keep || !is_blocked())
            }
            Manner::Multigenerative(components, system) => {
                let leftmost = leftmost(walk, system);
                let fits = |sync: &Sync| {
                    let chosen = walk.under_way().iter().map(|rewrite| rewrite.rule).chain([id]);
                    let has_rule = |component: usize| {
                        let rules =
                            leftmost[component].map(|at| self.rules.of(walk.cells[at].symbol));
                        rules
                            .into_iter()
                            .flatten()
                            .any(|&id| components.allows(sync, component, id))
                    };
                    chosen.enumerate().all(|(component, id)| components.allows(sync, component, id))
                        && (done + 1..leftmost.len()).all(has_rule)
                };
                leftmost.get(done) == Some(&Some(position)) && system.syncs.iter().any(fits)
            }
            Manner::Cooperating(system, is_leftmost) => {
                let stops = |symbol| system.stops_at(rule.group, done, symbol);
                keeps_group
                    && system.count_after(done).is_some()
                    && (!is_leftmost || symbols(&walk.cells).position(stops) == Some(position))
            }
        }
    }

    pub(super) fn may_end_turn(&self, walk: &Walk) -> bool {
        let (Manner::Cooperating(system, _), Some(component)) = (&self.manner, group(walk)) else {
            return false;
        };
        system.may_end(component, walk.under_way().len(), symbols(&walk.cells))
    }

    /// Whether the step under way has no more rewrites to make.
    pub(super) fn is_step_over(&self, walk: &Walk) -> bool {
        let step = walk.under_way();
        match &self.manner {
            Manner::Sequential => true,
            Manner::Scattered | Manner::Matrix => walk.next_part(step[0].rule).is_none(),
            Manner::Parallel(..) => walk.places().next().is_none(),
            Manner::Multigenerative(_, system) => step.len() == system.starts.len(),
            Manner::Cooperating(..) => self.may_end_turn(walk) && walk.places().next().is_none(),
        }
    }

    /// A rewrite that the step under way cannot do without.
    pub(super) fn forced(&self, walk: &Walk) -> Option<(RuleId, usize)> {
        match self.manner {
            Manner::Scattered | Manner::Matrix | Manner::Multigenerative(..) => only(walk.places()),
            Manner::Parallel(..) => (0..walk.cells.len())
                .filter(|&position| walk.cells[position].was.is_some())
                .find_map(|position| Some((only(self.rules_at(walk, position))?, position))),
            // A turn without a choice may never end.
            Manner::Sequential | Manner::Cooperating(..) => None,
        }
    }
}

fn symbols(cells: &[Cell]) -> impl Iterator<Item = Symbol> {
    cells.iter().map(|cell| cell.symbol)
}

pub(super) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The table or component of the step under way.
pub(super) fn group(walk: &Walk) -> Option<usize> {
    walk.under_way().first().map(|first| walk.grammar.rule(first.rule).group)
}

/// Whether a part of a matrix finds its symbol, wherever the parts before it are applied.
fn is_left_for(walk: &Walk, parts: &[Production], next: usize) -> bool {
    let (wanted, earlier) = (parts[next].left[0], &parts[..next]);
    let written = earlier.iter().flat_map(|part| part.right.iter().copied());
    let supply = symbols(&walk.cells).chain(written).filter(|&symbol| symbol == wanted).count();
    supply > earlier.iter().filter(|part| part.left[0] == wanted).count()
}

/// The position of each component's leftmost nonterminal.
fn leftmost(walk: &Walk, system: &MultiSystem) -> Vec<Option<usize>> {
    let mut start = 0;
    let in_component = |cells: &[Cell]| {
        let offset = symbols(cells).position(|symbol| walk.grammar.is_nonterminal(symbol));
        let found = offset.map(|offset| start + offset);
        start += cells.len() + 1;
        found
    };
    walk.cells.split(|cell| cell.symbol == system.separator).map(in_component).collect()
}
