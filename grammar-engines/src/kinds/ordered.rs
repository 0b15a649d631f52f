//! The moves of a Chomsky grammar, with the rewrites in a fixed order.
//!
//! Two rewrites in a row can be swapped if the second lies wholly left of the first, so only
//! derivations without such a pair are followed. The *cursor*, the control's `done`, is where the
//! last rewrite began. A rewrite gets left of the cursor only by overlapping it, so a symbol that
//! no left side can reach across is a wall, and nothing up to a wall changes again.

use super::{Control, Moves, Placed, RulesByLeft, Visit};
use crate::support::Metered;
use crate::{Grammar, Symbol};

pub(crate) struct Ordered<'a> {
    grammar: &'a Grammar,
    rules: RulesByLeft,
    longest_left: usize,
    /// By symbol.
    crossings: Vec<Vec<Crossing<'a>>>,
}

/// A way for a left side to cover a symbol.
#[derive(Clone)]
struct Crossing<'a> {
    /// The left side up to that symbol.
    prefix: &'a [Symbol],
    goes_on: bool,
}

impl<'a> Ordered<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let mut crossings = vec![Vec::new(); grammar.roles.len()];
        for rule in &grammar.rules {
            let left = rule.left();
            for (index, symbol) in left.iter().enumerate() {
                let (prefix, goes_on) = (&left[..=index], index + 1 < left.len());
                crossings[symbol.index()].push(Crossing { prefix, goes_on });
            }
        }
        let longest_left = grammar.rules.iter().map(|rule| rule.left().len()).max().unwrap_or(1);
        Ordered { grammar, rules: RulesByLeft::new(grammar), longest_left, crossings }
    }

    /// The ways in which a left side could cover the last symbol of `prefix` as it stands.
    fn crossings<'b>(&'b self, prefix: &'b [Symbol]) -> impl Iterator<Item = &'b Crossing<'b>> {
        let of_last = prefix.last().map_or(&[][..], |last| &self.crossings[last.index()]);
        of_last.iter().filter(|crossing| prefix.ends_with(crossing.prefix))
    }
}

impl Moves for Ordered<'_> {
    fn each_move(&self, control: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        let cursor = control.done as usize;
        for position in (cursor + 1).saturating_sub(self.longest_left)..form.len() {
            for &rule in self.rules.of(form[position]) {
                let left = self.grammar.rule(rule).left();
                if position + left.len() > cursor && form[position..].starts_with(left) {
                    visit(
                        &[Placed { rule, part: 0, position }],
                        Control { actor: 0, done: position as u32 },
                    )?;
                }
            }
        }
        Ok(())
    }

    fn ends_step(&self, _: Control) -> bool {
        true
    }

    fn may_return_to(&self, control: Control, form: &[Symbol], position: usize) -> bool {
        let is_wall = |end: usize| !self.crossings(&form[..end]).any(|crossing| crossing.goes_on);
        !(position + 1..=control.done as usize).any(is_wall)
    }
}
