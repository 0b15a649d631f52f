//! Finds changes that add up, but cannot be made in any order: a loop that nothing leads into, or
//! that nothing leads out of.

use crate::check::{Change, Question};
use crate::model::Split;

/// Time can run either way: the same search finds what the start does not lead to, and what does
/// not lead to the end.
struct Flow<'a> {
    changes: &'a [Change],
    is_backward: bool,
    /// For each item, the changes that need it, once for each time that they do.
    needed_by: Vec<Vec<usize>>,
    made_by: Vec<Vec<usize>>,
}

pub(super) struct Order<'a> {
    question: &'a Question,
    flows: [Flow<'a>; 2],
}

impl<'a> Order<'a> {
    pub(super) fn new(question: &'a Question) -> Self {
        let flow = |is_backward| Flow::new(question, is_backward);
        Order { question, flows: [flow(false), flow(true)] }
    }

    /// A split that rules out all changes that cannot be made, even with all the others.
    pub(super) fn pruning(&self, is_zero: &[bool]) -> Option<Split> {
        let is_live = |variable: usize| !is_zero[variable];
        self.flows.iter().find_map(|flow| {
            let (is_there, _) = flow.stuck(self.there_at_first(flow, &is_live), &is_live)?;
            Some(flow.split((0..is_there.len()).filter(|&item| !is_there[item]).collect()))
        })
    }

    /// A split, none of whose cases has this solution.
    pub(super) fn against(&self, values: &[f64], is_zero: &[bool]) -> Option<Split> {
        let is_used = |variable: usize| values[variable] > 0.0;
        self.flows.iter().find_map(|flow| {
            let (is_there, stuck) = flow.stuck(self.there_at_first(flow, &is_used), &is_used)?;
            Some(flow.split(flow.lacks(stuck, &is_there, is_zero)))
        })
    }

    fn there_at_first(&self, flow: &Flow, is_used: &impl Fn(usize) -> bool) -> Vec<usize> {
        let Question { ledger, ends, .. } = self.question;
        let is_left = |&item: &usize| {
            ends[item].constant > 0 || ends[item].terms.iter().any(|term| is_used(term.0))
        };
        match flow.is_backward {
            true => (0..ends.len()).filter(is_left).collect(),
            false => ledger.start.clone(),
        }
    }
}

impl<'a> Flow<'a> {
    fn new(question: &'a Question, is_backward: bool) -> Self {
        let (changes, lists) =
            (&question.ledger.changes[..], vec![Vec::new(); question.ends.len()]);
        let mut flow = Flow { changes, is_backward, needed_by: lists.clone(), made_by: lists };
        for change in 0..changes.len() {
            let (needs, makes) = flow.sides(change);
            needs.iter().for_each(|&item| flow.needed_by[item].push(change));
            makes.iter().for_each(|&item| flow.made_by[item].push(change));
        }
        flow
    }

    /// What a change needs, and what it makes.
    fn sides(&self, change: usize) -> (&'a [usize], &'a [usize]) {
        let Change { takes, gives, .. } = &self.changes[change];
        if self.is_backward { (gives, takes) } else { (takes, gives) }
    }

    fn split(&self, items: Vec<usize>) -> Split {
        if self.is_backward { Split::Sinks(items) } else { Split::Sources(items) }
    }

    /// The items that the used changes can make, and a used change that needs others.
    fn stuck(
        &self,
        mut open: Vec<usize>,
        is_used: &impl Fn(usize) -> bool,
    ) -> Option<(Vec<bool>, usize)> {
        let used = || (0..self.changes.len()).filter(|&change| is_used(change));
        let mut lacking: Vec<usize> =
            (0..self.changes.len()).map(|c| self.sides(c).0.len()).collect();
        open.extend(used().filter(|&change| lacking[change] == 0).flat_map(|c| self.sides(c).1));
        let mut is_there = vec![false; self.needed_by.len()];
        while let Some(item) = open.pop() {
            if std::mem::replace(&mut is_there[item], true) {
                continue;
            }
            for &change in &self.needed_by[item] {
                lacking[change] -= 1;
                if lacking[change] == 0 && is_used(change) {
                    open.extend(self.sides(change).1);
                }
            }
        }
        Some((is_there, used().find(|&change| lacking[change] > 0)?))
    }

    /// An item that a change lacks, one that each way to make that lacks, and so on.
    fn lacks(&self, stuck: usize, is_there: &[bool], is_zero: &[bool]) -> Vec<usize> {
        let (mut items, mut is_listed) = (Vec::new(), vec![false; is_there.len()]);
        let mut open = vec![stuck];
        while let Some(change) = open.pop() {
            let needs = self.sides(change).0;
            if !needs.iter().any(|&item| is_listed[item])
                && let Some(&item) = needs.iter().find(|&&item| !is_there[item])
            {
                is_listed[item] = true;
                items.push(item);
                open.extend(self.made_by[item].iter().filter(|&&change| !is_zero[change]));
            }
        }
        items
    }
}
