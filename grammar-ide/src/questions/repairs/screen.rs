//! A quick look at a Chomsky grammar's short forms. It only picks what is worth verifying, so it
//! may err either way, and gives no verdict.

use grammar_engines::explore::{Lister, Word};
use grammar_engines::{Budget, Decider, Grammar, Symbol};
use rustc_hash::FxHashSet;

/// The words that a repaired grammar must have, and some that it must not.
#[derive(Default)]
pub(super) struct Demands {
    /// Shortest first.
    pub(super) members: Vec<Word>,
    pub(super) others: FxHashSet<Word>,
    /// All the members that are shorter than `listed`.
    pub(super) allowed: FxHashSet<Word>,
    pub(super) listed: usize,
}

impl Demands {
    fn forbids(&self, word: &[Symbol]) -> bool {
        self.others.contains(word) || word.len() < self.listed && !self.allowed.contains(word)
    }

    fn longest(&self) -> usize {
        self.members.iter().chain(&self.others).map(Vec::len).max().unwrap_or(0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prospect {
    Wrong,
    Promising,
    /// More forms are needed to tell.
    Open,
}

/// The forms that some rules lead to, shortest first.
pub(super) struct Walk<'a> {
    rules: Vec<(&'a [Symbol], &'a [Symbol])>,
    pub(super) seen: FxHashSet<Word>,
    /// The forms that are still to be rewritten, by their length.
    waiting: Vec<Vec<Word>>,
}

impl<'a> Walk<'a> {
    pub(super) fn forward(grammar: &'a Grammar, longest: usize) -> Self {
        let rules = grammar.productions().map(|part| (&part.left[..], &part.right[..]));
        Walk::new(rules.collect(), grammar.start_form(), longest)
    }

    pub(super) fn backward(grammar: &'a Grammar, word: Word, longest: usize) -> Self {
        let rules = grammar.productions().map(|part| (&part.right[..], &part.left[..]));
        Walk::new(rules.collect(), word, longest)
    }

    fn new(rules: Vec<(&'a [Symbol], &'a [Symbol])>, start: Word, longest: usize) -> Self {
        let mut waiting = vec![Vec::new(); longest.max(start.len()) + 1];
        waiting[start.len()].push(start.clone());
        Walk { rules, seen: FxHashSet::from_iter([start]), waiting }
    }

    /// Rewrites a shortest waiting form in every way, and returns its length. `keeps` sees each new form.
    pub(super) fn step(&mut self, mut keeps: impl FnMut(&[Symbol]) -> bool) -> Option<usize> {
        let form = self.waiting.iter_mut().find_map(Vec::pop)?;
        let mut next = Vec::new();
        for &(left, right) in &self.rules {
            let Some(last) = form.len().checked_sub(left.len()) else { continue };
            let Some(waiting) = self.waiting.get_mut(last + right.len()) else { continue };
            for at in (0..=last).filter(|&at| left.iter().zip(&form[at..]).all(|(a, b)| a == b)) {
                next.clear();
                [&form[..at], right, &form[at + left.len()..]]
                    .iter()
                    .for_each(|it| next.extend_from_slice(it));
                if !self.seen.contains(&next) && keeps(&next) {
                    self.seen.insert(next.clone());
                    waiting.push(next.clone());
                }
            }
        }
        Some(form.len())
    }

    /// The forms that are met among the first so many.
    pub(super) fn first(mut self, most: usize) -> FxHashSet<Word> {
        while self.seen.len() < most && self.step(|_| true).is_some() {}
        self.seen
    }
}

/// How much longer than its word a form may be.
pub(super) fn slack(grammar: &Grammar, word: usize) -> usize {
    if grammar.contracting_rules().next().is_some() { (word + 4).min(10) } else { 1 }
}

/// Looks at no more than about `most` forms.
pub(super) fn screen(grammar: &Grammar, demands: &Demands, most: usize) -> Prospect {
    let terminals = |form: &[Symbol]| form.iter().filter(|&&it| grammar.is_terminal(it)).count();
    let longest = demands.longest();
    let keeps_terminals =
        grammar.productions().all(|it| terminals(&it.left) <= terminals(&it.right));
    let slack = slack(grammar, longest);
    let mut wanted: Vec<&Word> = demands.members.iter().collect();
    let (mut walk, mut has_extra) = (Walk::forward(grammar, longest + slack), false);
    while !has_extra && walk.seen.len() < most {
        let length = walk.step(|form| {
            let count = terminals(form);
            if count == form.len() {
                wanted.retain(|word| word[..] != *form);
                has_extra |= demands.forbids(form);
            }
            count <= longest || !keeps_terminals
        });
        match (length, wanted.first()) {
            (None, None) if !has_extra => return Prospect::Promising,
            (None, _) => return Prospect::Wrong,
            (Some(length), Some(word)) if length > word.len() + slack => return Prospect::Wrong,
            _ => {}
        }
    }
    match (has_extra, wanted.is_empty()) {
        (true, _) => Prospect::Wrong,
        (false, true) => Prospect::Promising,
        (false, false) => Prospect::Open,
    }
}

/// The same by the engines' own listing, which costs more to start.
pub(super) fn screen_by_listing(decider: &Decider, demands: &Demands, budget: &Budget) -> Prospect {
    let mut lister = Lister::new(decider, budget).on_one_thread();
    for length in 0..=demands.longest() {
        let Ok(words) = lister.next_length() else {
            let has_extra = lister.take_strays().iter().any(|word| demands.forbids(word));
            return if has_extra { Prospect::Wrong } else { Prospect::Open };
        };
        let mut wanted = demands.members.iter().filter(|word| word.len() == length);
        if words.iter().any(|word| demands.forbids(word)) || wanted.any(|it| !words.contains(it)) {
            return Prospect::Wrong;
        }
    }
    Prospect::Promising
}
