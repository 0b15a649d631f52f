//! For a word that is no member: the derivation that gets closest to it.

mod distance;
mod steps;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::kinds::Placed;
use crate::model::{FormStore, Writer};
use crate::support::{Meter, Metered};
use crate::{Budget, Decider, Derivation, Exhausted, Fault, Grammar, RuleId, Symbol, check};
use distance::Distance;
use steps::Steps;

/// About 20 ms.
const WORK: u64 = 8_000_000;

/// Comparing one form with a longer word would take much of that work.
const LONGEST_WORD: usize = 300;

/// A derivation that stops short of a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Closest {
    /// The checker has replayed its steps.
    pub derivation: Derivation,
    /// Its last sentential form.
    pub form: Vec<Symbol>,
    /// What of that form stands for a word. It is all of it, except in a multigenerative system.
    pub compared: Vec<Symbol>,
    /// The rules of each step that can follow, without repeats. None of them gets closer. Some
    /// turns of a CD system, or generations of an L-system, are left out if it is not exhaustive.
    pub next_steps: Vec<Vec<RuleId>>,
    /// Whether the search has seen every form that is not much longer than the word.
    pub is_exhaustive: bool,
}

/// The derivation whose last form differs least from a word. The search does a fixed amount of
/// work, unless the budget ends sooner.
///
/// `None` if it derives the word itself, if the word has over 300 symbols, if the budget leaves
/// nothing to show, and for a controlled system, whose parser says where it is stuck.
pub fn closest(decider: &Decider, word: &[Symbol], budget: &Budget) -> Option<Closest> {
    let grammar = decider.grammar();
    let steps = Steps::new(grammar, word.len()).filter(|_| word.len() <= LONGEST_WORD)?;
    let distance = Distance::new(grammar, word);
    let mut search = Search {
        steps,
        distance,
        forms: FormStore::new(),
        nodes: Vec::new(),
        best: None,
        dead_end: None,
    };
    let is_exhaustive = match search.run(grammar, &Meter::new(budget).attempt(WORK as usize)) {
        Err(Exhausted::Cancelled) => return None,
        ending => ending.is_ok(),
    };
    // This repeats a small part of the search, and must not be lost to its end.
    let meter = Meter::for_table(2 * WORK as usize);
    let best = search.most_telling(grammar, &meter)?;
    let derivation = search.retrace(grammar, best, &meter).ok()?;
    let form = search.forms.get(best).to_vec();
    let is_legal = matches!(check(grammar, &derivation, word), Err(Fault::WrongWord));
    let is_checked = is_legal && derivation.forms(grammar).last().as_ref() == Some(&form);
    debug_assert!(is_checked, "the closest derivation failed its check");
    let mut next_steps = Vec::new();
    let mut note = |step: &[Placed], _: &[Symbol]| {
        let mut rules: Vec<RuleId> = step.iter().map(|placed| placed.rule).collect();
        rules.sort_unstable();
        rules.dedup();
        next_steps.push(rules);
        Ok(())
    };
    search.steps.each(&form, &meter, &mut note).ok()?;
    next_steps.sort_unstable();
    next_steps.dedup();
    let compared = search.distance.nearest_part(&form, &meter).ok()?.1;
    let is_exhaustive = is_exhaustive && !search.steps.has_left_out();
    is_checked.then_some(Closest { derivation, form, compared, next_steps, is_exhaustive })
}

/// Of two forms that are as close, a dead end says more, and then the one that is further on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    distance: u32,
    goes_on: bool,
    depth: Reverse<u32>,
}

struct Node {
    /// Its parent, and which of the parent's steps led to it.
    origin: Option<(usize, usize)>,
    depth: u32,
}

struct Search<'a> {
    steps: Steps<'a>,
    distance: Distance<'a>,
    forms: FormStore,
    /// One for each form.
    nodes: Vec<Node>,
    /// Of the forms whose steps have all been seen.
    best: Option<(Rank, usize)>,
    /// The best of those that have a nonterminal, and no step.
    dead_end: Option<(Rank, usize)>,
}

impl Search<'_> {
    /// The closest form goes first, and the newest of those, which crosses level ground quickly.
    fn run(&mut self, grammar: &Grammar, meter: &Meter) -> Metered<()> {
        let Search { steps, distance, forms, nodes, best, dead_end } = self;
        let start = grammar.start_form();
        let mut queue =
            BinaryHeap::from([(Reverse(distance.of(&start, meter)?), forms.add(&start, meter)?)]);
        nodes.push(Node { origin: None, depth: 0 });
        while let Some((Reverse(own), id)) = queue.pop() {
            let (form, depth, mut ordinal) = (forms.get(id).to_vec(), nodes[id].depth, 0);
            let mut nearest = own;
            steps.each(&form, meter, &mut |_, next| {
                if next.len() <= steps.longest_form && forms.find(next).is_none() {
                    let left = distance.of(next, meter)?;
                    queue.push((Reverse(left), forms.add(next, meter)?));
                    nodes.push(Node { origin: Some((id, ordinal)), depth: depth + 1 });
                    nearest = nearest.min(left);
                }
                ordinal += 1;
                Ok(())
            })?;
            let rank = Rank { distance: own, goes_on: ordinal > 0, depth: Reverse(depth) };
            if nearest == own && best.is_none_or(|(known, _)| rank < known) {
                *best = Some((rank, id));
            }
            let is_stuck =
                ordinal == 0 && form.iter().any(|&symbol| grammar.is_nonterminal(symbol));
            if is_stuck && dead_end.is_none_or(|(known, _)| rank < known) {
                *dead_end = Some((rank, id));
            }
            if own == 0 {
                break;
            }
        }
        Ok(())
    }

    /// The start form shows no place, nor does another word or the form just before it. A dead end
    /// does, if it is not far off.
    fn most_telling(&self, grammar: &Grammar, meter: &Meter) -> Option<usize> {
        let (rank, best) = self.best.filter(|(rank, _)| rank.distance > 0)?;
        let is_open = |form: &[Symbol]| form.iter().any(|&symbol| grammar.is_nonterminal(symbol));
        let mut is_word = !is_open(self.forms.get(best));
        let mut note = |_: &[Placed], next: &[Symbol]| {
            is_word |= !is_open(next);
            Ok(())
        };
        self.steps.each(self.forms.get(best), meter, &mut note).ok()?;
        let is_near = |(own, _): &(Rank, usize)| own.distance <= 2 * rank.distance;
        let dead_end = self.dead_end.filter(|_| is_word || best == 0).filter(is_near);
        Some(dead_end.map_or(best, |(_, id)| id))
    }

    fn retrace(&self, grammar: &Grammar, goal: usize, meter: &Meter) -> Metered<Derivation> {
        let origin = |id: usize| self.nodes[id].origin;
        let path: Vec<_> =
            std::iter::successors(origin(goal), |&(parent, _)| origin(parent)).collect();
        let mut writer = Writer::new(grammar, meter);
        let mut tape = writer.start_tape();
        for &(parent, wanted) in path.iter().rev() {
            let mut ordinals = 0..;
            self.steps.each(self.forms.get(parent), meter, &mut |step, _| {
                let mut chosen = if ordinals.next() == Some(wanted) { step } else { &[] }.iter();
                chosen.try_for_each(|own| {
                    writer.rewrite_on(&mut tape, own.rule, own.part, own.position)
                })
            })?;
            writer.end_step();
        }
        Ok(writer.finish())
    }
}
