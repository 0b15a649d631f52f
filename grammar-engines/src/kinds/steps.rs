//! The terms in which a kind says what its steps are.

use crate::support::Metered;
use crate::{Fault, Form, Grammar, Rewrite, RuleId, Symbol};

/// Judges steps, for the checker.
pub(crate) trait StepRelation {
    /// Makes a step, which has at least one rewrite, if the kind allows it.
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault>;

    /// Whether a form with no nonterminal stands for the word.
    fn yields(&self, form: &[Symbol], word: &[Symbol]) -> bool {
        form == word
    }
}

/// Lists the ways to go on from a form, for the searches. A step may take several moves.
pub(crate) trait Moves {
    fn each_move(&self, control: Control, form: &[Symbol], visit: Visit) -> Metered<()>;

    /// Whether the move that led to this control state completed a step.
    fn ends_step(&self, control: Control) -> bool {
        control == Control::BETWEEN_STEPS
    }

    /// False only if no later move changes the form up to this position.
    fn may_return_to(&self, _: Control, _form: &[Symbol], _position: usize) -> bool {
        true
    }
}

/// Receives a move: its rewrites, from left to right, and the control state after it.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(&[Placed], Control) -> Metered<()>;

/// How far the step under way has got, in terms that the kind chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Control {
    pub(crate) actor: u32,
    pub(crate) done: u32,
}

impl Control {
    pub(crate) const BETWEEN_STEPS: Control = Control { actor: 0, done: 0 };
}

/// A rewrite at a position of the form before the move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Placed {
    pub(crate) rule: RuleId,
    pub(crate) part: u32,
    pub(crate) position: usize,
}

/// Appends the form that a move leads to.
pub(crate) fn write_successor(
    grammar: &Grammar,
    form: &[Symbol],
    rewrites: &[Placed],
    successor: &mut Vec<Symbol>,
) {
    let mut copied = 0;
    for placed in rewrites {
        let part = &grammar.rule(placed.rule).parts[placed.part as usize];
        successor.extend_from_slice(&form[copied..placed.position]);
        successor.extend_from_slice(&part.right);
        copied = placed.position + part.left.len();
    }
    successor.extend_from_slice(&form[copied..]);
}

/// The rules by the first symbol of their left side.
pub(crate) struct RulesByLeft(Vec<Vec<RuleId>>);

impl RulesByLeft {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut lists = vec![Vec::new(); grammar.roles.len()];
        for (id, rule) in grammar.numbered_rules() {
            lists[rule.left()[0].index()].push(id);
        }
        RulesByLeft(lists)
    }

    pub(crate) fn of(&self, symbol: Symbol) -> &[RuleId] {
        &self.0[symbol.index()]
    }

    pub(crate) fn in_group<'a>(
        &'a self,
        grammar: &'a Grammar,
        symbol: Symbol,
        group: usize,
    ) -> impl Iterator<Item = RuleId> + Clone + 'a {
        self.of(symbol).iter().copied().filter(move |&id| grammar.rule(id).group == group)
    }
}

pub(super) fn require(allowed: bool) -> Result<(), Fault> {
    allowed.then_some(()).ok_or(Fault::IllegalStep)
}

/// Whether the step applies each part of one rule, in order.
pub(super) fn is_one_whole_rule(grammar: &Grammar, step: &[Rewrite]) -> bool {
    let rule = step[0].rule;
    let parts = (0..).take(grammar.rule(rule).parts.len()).map(|part| (rule, part));
    step.iter().map(|rewrite| (rewrite.rule, rewrite.part)).eq(parts)
}
