//! The forms that are yet to be expanded, on a shelf for each length and number of terminals.
//!
//! Every other form comes from the most advanced shelf, which is quick where most ways succeed. For
//! the rest the shelves take turns, so that an early wrong choice does not hold the search up.

use std::collections::{BinaryHeap, VecDeque};

/// What a terminal and a nonterminal add to a shelf's rank, forward and backward.
const RANK_GAINS: [[i32; 2]; 2] = [[1, -8], [-2, -1]];

#[derive(Default)]
pub(super) struct Agenda {
    gains: [i32; 2],
    shelves: Vec<Shelf>,
    /// Both have each shelf that is not empty, and may have others.
    by_rank: BinaryHeap<(i32, usize)>,
    in_turn: VecDeque<usize>,
    is_greedy: bool,
}

#[derive(Clone, Default)]
struct Shelf {
    /// The newest goes first.
    forms: Vec<u32>,
    is_ranked: bool,
    is_in_turn: bool,
}

impl Agenda {
    pub(super) fn new(direction: usize) -> Self {
        Agenda { gains: RANK_GAINS[direction], ..Agenda::default() }
    }

    #[inline]
    pub(super) fn push(&mut self, form: u32, length: usize, terminals: usize) {
        let number = length * (length + 1) / 2 + terminals;
        if self.shelves.len() <= number {
            self.shelves.resize(number + 1, Shelf::default());
        }
        let shelf = &mut self.shelves[number];
        shelf.forms.push(form);
        if !std::mem::replace(&mut shelf.is_ranked, true) {
            let rank =
                self.gains[0] * terminals as i32 + self.gains[1] * (length - terminals) as i32;
            self.by_rank.push((rank, number));
        }
        if !std::mem::replace(&mut shelf.is_in_turn, true) {
            self.in_turn.push_back(number);
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<u32> {
        self.is_greedy ^= true;
        if self.is_greedy { self.pop_best() } else { self.pop_in_turn() }
    }

    fn pop_best(&mut self) -> Option<u32> {
        loop {
            let shelf = &mut self.shelves[self.by_rank.peek()?.1];
            if let Some(form) = shelf.forms.pop() {
                return Some(form);
            }
            shelf.is_ranked = false;
            self.by_rank.pop();
        }
    }

    fn pop_in_turn(&mut self) -> Option<u32> {
        loop {
            let number = self.in_turn.pop_front()?;
            let shelf = &mut self.shelves[number];
            if let Some(form) = shelf.forms.pop() {
                self.in_turn.push_back(number);
                return Some(form);
            }
            shelf.is_in_turn = false;
        }
    }
}
