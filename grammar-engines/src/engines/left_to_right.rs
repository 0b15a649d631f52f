//! `search` on Chomsky grammars: forward, by the [`Ordered`] moves. What they have left behind
//! must already be the beginning of the word.

use std::cmp::Reverse;

use crate::kinds::{Moves, Ordered};
use crate::model::Finding;
use crate::search::{Guide, Rank, State, Task, search_forward};
use crate::support::{Meter, Metered, Progress};
use crate::{Grammar, Symbol};

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let mut can_dwindle = vec![false; grammar.roles.len()];
    for rule in &grammar.rules {
        let (left, right) = (rule.left(), rule.right());
        meter.tick(left.len() * (left.len() + right.len()))?;
        for symbol in left {
            let count = |side: &[Symbol]| side.iter().filter(|&other| other == symbol).count();
            can_dwindle[symbol.index()] |= count(right) < count(left);
        }
    }
    let mut most: Vec<u32> =
        can_dwindle.iter().map(|&can| if can { u32::MAX } else { 0 }).collect();
    word.iter().for_each(|symbol| most[symbol.index()] = most[symbol.index()].saturating_add(1));
    let longest_form = task.longest_form().unwrap_or(usize::MAX);
    let moves = &Ordered::new(grammar);
    let mut guide =
        PrefixGuide { grammar, word, moves, longest_form, counts: vec![0; most.len()], most };
    search_forward(grammar, moves, &mut guide, meter).await
}

struct PrefixGuide<'a> {
    grammar: &'a Grammar,
    word: &'a [Symbol],
    moves: &'a Ordered<'a>,
    longest_form: usize,
    /// How often each symbol may occur: one that no rule reduces, no more often than in the word.
    most: Vec<u32>,
    counts: Vec<u32>,
}

impl PrefixGuide<'_> {
    /// Whether the form up to the first symbol that differs from the word can still change.
    fn can_mend(&self, State { form, control, .. }: State, agreeing: usize) -> bool {
        self.moves.may_return_to(control, form, agreeing)
            && (agreeing == form.len()
                || !self.grammar.is_terminal(form[agreeing])
                || !self.moves.is_frozen(&form[..=agreeing]))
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
    fn rank(&mut self, state @ State { form, .. }: State, meter: &Meter) -> Metered<Option<Rank>> {
        meter.tick(2 * form.len())?;
        let agreeing = form.iter().zip(self.word).take_while(|(own, wanted)| own == wanted).count();
        let is_possible = form.len() <= self.longest_form
            && self.can_mend(state, agreeing)
            && self.counts_fit(form);
        if is_possible {
            meter.report(Progress::Symbols(agreeing));
        }
        let slack = Reverse(form.len().saturating_sub(self.word.len()) as u32);
        Ok(is_possible.then_some(Rank { slack, progress: agreeing as u32 }))
    }

    fn is_goal(&self, state: State) -> bool {
        state.form == self.word
    }
}
