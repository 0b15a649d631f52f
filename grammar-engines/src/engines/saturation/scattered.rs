//! For scattered grammars, on words that are too long for the search from both ends.
//!
//! What scattered rules add: their later parts are reduced anywhere in the rest of the form.

use std::cmp::Reverse;

use super::sets::{Set, Sets};
use super::{Call, Saturation, Step};
use crate::model::Finding;
use crate::search::{Guide, Rank, State, best_first};
use crate::support::{Meter, Metered};
use crate::{Grammar, RuleId, Symbol};

/// A [`Call::BeforeParts`] under way. The part is reduced at the front of the forms, and then
/// behind each symbol that they can start with.
pub(super) struct Reducing {
    pub(super) key: (RuleId, u32, Set),
    /// The union of the ways so far.
    earlier: Set,
    /// How many of the set's edges have been passed.
    passed: usize,
    awaited: Awaited,
}

#[derive(Clone, Copy)]
enum Awaited {
    Nothing,
    /// What is to follow this symbol.
    Rest(Symbol),
    /// One more way, with its first symbol.
    Way,
}

impl Reducing {
    pub(super) fn new(rule: RuleId, part: u32, set: Set) -> Self {
        Reducing {
            key: (rule, part, set),
            earlier: Set::NONE,
            passed: 0,
            awaited: Awaited::Nothing,
        }
    }

    /// Goes on, with the answer to the call that it last needed.
    #[inline]
    pub(super) fn resume(&mut self, saturation: &mut Saturation, mut answer: Set) -> Metered<Step> {
        let (rule, part, set) = self.key;
        loop {
            let sets = &mut saturation.sets;
            let call = match self.awaited {
                Awaited::Nothing => {
                    let production = &saturation.task.grammar.rule(rule).parts[part as usize];
                    saturation.task.meter.tick(48 + 8 * sets.edges(set).len())?;
                    self.awaited = Awaited::Rest(production.left[0]);
                    Call::BeforeParts(rule, part + 1, sets.after_all(set, &production.right))
                }
                Awaited::Rest(symbol) => {
                    self.awaited = Awaited::Way;
                    Call::Prepend(symbol, answer)
                }
                Awaited::Way => {
                    self.earlier = sets.union(self.earlier, answer)?;
                    let Some(edge) = sets.edges(set).get(self.passed) else {
                        return Ok(Step::Done(self.earlier));
                    };
                    (self.passed, self.awaited) = (self.passed + 1, Awaited::Rest(edge.symbol));
                    Call::BeforeParts(rule, part, edge.rest)
                }
            };
            match saturation.known(call) {
                Some(known) => answer = known,
                None => return Ok(Step::Needs(call)),
            }
        }
    }
}

impl Saturation<'_> {
    /// A forward search within the word's closure, where no form is a dead end.
    pub(super) async fn derive_within(&self, closure: Set) -> Metered<Finding> {
        let (grammar, word) = (self.task.grammar, self.task.word);
        let Some(moves) = grammar.moves() else { return Ok(Finding::Nothing) };
        let mut guide = Within { grammar, word, sets: &self.sets, closure };
        best_first(grammar, moves.as_ref(), &mut guide, self.task.meter).await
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
