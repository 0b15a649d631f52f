//! What scattered rules add: their later parts are reduced anywhere in the rest of the form.

use std::cmp::Reverse;

use super::Saturation;
use super::sets::{Set, Sets};
use crate::budget::{Meter, Metered};
use crate::search::{Guide, Rank, State, search_forward};
use crate::steps::moves;
use crate::{Doubt, Grammar, RuleId, Symbol, Verdict};

impl Saturation<'_> {
    /// The closure of the forms that become one of a closed set by a rule's parts from `part` on.
    #[inline]
    pub(super) fn before_parts(&mut self, rule: RuleId, part: u32, set: Set) -> Metered<Set> {
        if set == Set::NONE || part as usize == self.task.grammar.rule(rule).parts.len() {
            return Ok(set);
        }
        match self.reduced.get(&(rule, part, set)) {
            Some(known) => Ok(known),
            None => self.reduce_anywhere(rule, part, set),
        }
    }

    fn reduce_anywhere(&mut self, rule: RuleId, part: u32, set: Set) -> Metered<Set> {
        let production = &self.task.grammar.rule(rule).parts[part as usize];
        let edges = self.sets.edges(set).len();
        self.task.meter.tick(24 + 8 * edges)?;
        let rest =
            self.before_parts(rule, part + 1, self.sets.after_all(set, &production.right))?;
        let mut earlier = self.prepend(production.left[0], rest)?;
        for index in 0..edges {
            let passed = self.sets.edges(set)[index];
            let rest = self.before_parts(rule, part, passed.rest)?;
            let further_on = self.prepend(passed.symbol, rest)?;
            earlier = self.sets.union(earlier, further_on)?;
        }
        self.reduced.add((rule, part, set), earlier, self.task.meter)?;
        Ok(earlier)
    }

    /// A forward search within the word's closure, where no form is a dead end.
    pub(super) fn derive_within(&self, closure: Set) -> Metered<Verdict> {
        let (grammar, word) = (self.task.grammar, self.task.word);
        let Some(moves) = moves(grammar) else { return Ok(Verdict::Unknown(Doubt::NoEngine)) };
        let mut guide = Within { grammar, word, sets: &self.sets, closure };
        search_forward(grammar, moves.as_ref(), &mut guide, self.task.meter)
    }
}

struct Within<'a> {
    grammar: &'a Grammar,
    word: &'a [Symbol],
    sets: &'a Sets<'a>,
    closure: Set,
}

impl Guide for Within<'_> {
    fn rank(&mut self, State { form, .. }: State, meter: &Meter) -> Metered<Option<Rank>> {
        meter.tick(4 * form.len())?;
        let terminals = form.iter().filter(|&&symbol| self.grammar.is_terminal(symbol)).count();
        let rank = Rank { slack: Reverse(0), progress: (form.len() + terminals) as u32 };
        Ok(self.sets.has_end(self.sets.after_all(self.closure, form)).then_some(rank))
    }

    fn is_goal(&self, state: State) -> bool {
        state.form == self.word
    }
}
