//! `search` on Chomsky grammars: forward, with the rewrites in a fixed order.
//!
//! Two rewrites in a row can be swapped if the second lies wholly left of the first, so only
//! derivations without such a pair are followed. The *cursor* is where the last rewrite began.
//! A rewrite gets left of the cursor only by overlapping it, so a symbol that no left side can
//! reach across is a wall, and all before the wall must already be the word.

use std::cmp::Reverse;

use super::Task;
use crate::budget::{Meter, Metered};
use crate::search::{Guide, Rank, State, search_forward};
use crate::steps::{Control, Moves, Placed, RulesByLeft, Visit};
use crate::{Grammar, Symbol, Verdict};

pub(super) fn run(task: Task) -> Metered<Verdict> {
    let Task { grammar, word, meter, .. } = task;
    let mut crossings = vec![Vec::new(); grammar.roles.len()];
    let mut can_dwindle = vec![false; grammar.roles.len()];
    for rule in &grammar.rules {
        let (left, right) = (rule.left(), rule.right());
        meter.tick(left.len() * (left.len() + right.len()))?;
        let kept = left.iter().zip(right).take_while(|(old, new)| old == new).count();
        for (index, symbol) in left.iter().enumerate() {
            let goes_on = index + 1 < left.len();
            let changes = kept <= index || !goes_on;
            crossings[symbol.index()].push(Crossing { prefix: &left[..=index], goes_on, changes });
            let count = |side: &[Symbol]| side.iter().filter(|&other| other == symbol).count();
            can_dwindle[symbol.index()] |= count(right) < count(left);
        }
    }
    let mut most: Vec<u32> =
        can_dwindle.iter().map(|&can| if can { u32::MAX } else { 0 }).collect();
    word.iter().for_each(|symbol| most[symbol.index()] = most[symbol.index()].saturating_add(1));
    let longest_form = task.longest_form().unwrap_or(usize::MAX);
    let mut guide =
        PrefixGuide { grammar, word, crossings, longest_form, counts: vec![0; most.len()], most };
    let longest_left = grammar.rules.iter().map(|rule| rule.left().len()).max().unwrap_or(1);
    search_forward(
        grammar,
        &Ordered { grammar, rules: RulesByLeft::new(grammar), longest_left },
        &mut guide,
        meter,
    )
}

/// The control's `done` is the cursor.
struct Ordered<'a> {
    grammar: &'a Grammar,
    rules: RulesByLeft,
    longest_left: usize,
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
}

/// A way for a left side to cover a symbol.
#[derive(Clone)]
struct Crossing<'a> {
    /// The left side up to that symbol.
    prefix: &'a [Symbol],
    goes_on: bool,
    /// Whether the rule changes anything of the prefix, or may insert something after it.
    changes: bool,
}

struct PrefixGuide<'a> {
    grammar: &'a Grammar,
    word: &'a [Symbol],
    /// By symbol.
    crossings: Vec<Vec<Crossing<'a>>>,
    longest_form: usize,
    /// How often each symbol may occur: one that no rule reduces, no more often than in the word.
    most: Vec<u32>,
    counts: Vec<u32>,
}

impl PrefixGuide<'_> {
    /// The ways in which a left side could cover the last symbol of `prefix` as it stands.
    fn crossings<'b>(&'b self, prefix: &'b [Symbol]) -> impl Iterator<Item = &'b Crossing<'b>> {
        let of_last = prefix.last().map_or(&[][..], |last| &self.crossings[last.index()]);
        of_last.iter().filter(|crossing| prefix.ends_with(crossing.prefix))
    }

    /// Whether the form up to the first symbol that differs from the word can still change.
    fn can_mend(&self, form: &[Symbol], agreeing: usize, cursor: usize) -> bool {
        let is_wall = |end: usize| !self.crossings(&form[..end]).any(|crossing| crossing.goes_on);
        if (agreeing + 1..=cursor).any(is_wall) {
            return false;
        }
        // A prefix is frozen, wherever the cursor goes, if no rule changes anything within it.
        let changes = |end: usize| self.crossings(&form[..end]).any(|crossing| crossing.changes);
        agreeing == form.len()
            || !self.grammar.is_terminal(form[agreeing])
            || (1..=agreeing + 1).rev().any(changes)
    }

    fn counts_fit(&mut self, form: &[Symbol]) -> bool {
        form.iter().for_each(|symbol| self.counts[symbol.index()] += 1);
        let fit =
            form.iter().all(|symbol| self.counts[symbol.index()] <= self.most[symbol.index()]);
        form.iter().for_each(|symbol| self.counts[symbol.index()] = 0);
        fit
    }
}

impl Guide for PrefixGuide<'_> {
    fn rank(&mut self, State { form, control, .. }: State, meter: &Meter) -> Metered<Option<Rank>> {
        meter.tick(2 * form.len())?;
        let agreeing = form.iter().zip(self.word).take_while(|(own, wanted)| own == wanted).count();
        let is_possible = form.len() <= self.longest_form
            && self.can_mend(form, agreeing, control.done as usize)
            && self.counts_fit(form);
        let slack = Reverse(form.len().saturating_sub(self.word.len()) as u32);
        Ok(is_possible.then_some(Rank { slack, progress: agreeing as u32 }))
    }

    fn is_goal(&self, state: State) -> bool {
        state.form == self.word
    }
}
