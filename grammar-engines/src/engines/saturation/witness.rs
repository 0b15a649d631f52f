//! Reads a derivation out of the closures.
//!
//! A walk that merely stays inside the final set can wander for ever among rules that undo each
//! other. So each `prepend` is run again, and a form follows the growth that first brought it in,
//! which always leads back to an earlier one.

use smallvec::SmallVec;

use super::sets::Set;
use super::{Growth, Saturation};
use crate::budget::Metered;
use crate::derivation::Writer;
use crate::{Derivation, Occurrence, Symbol};

/// A symbol of the form, and a set that is known to hold all that follows it.
#[derive(Clone, Copy)]
struct Cell {
    symbol: Symbol,
    occurrence: Occurrence,
    followed_within: Set,
}

struct Witness<'a> {
    saturation: Saturation<'a>,
    writer: Writer<'a>,
    /// The part of the form that is being worked on, with its first symbol on top.
    form: Vec<Cell>,
    /// The growths of each call under way, innermost last.
    growths: Vec<Growth>,
}

/// `closures` are those of the word's suffixes, from the empty one up.
pub(super) fn derive(saturation: Saturation, closures: &[Set]) -> Metered<Derivation> {
    let task = saturation.task;
    let start = Cell {
        symbol: task.grammar.start_form()[0],
        occurrence: Occurrence(0),
        followed_within: Set::END,
    };
    let mut witness = Witness {
        saturation,
        writer: Writer::new(task.grammar, task.meter),
        form: vec![start],
        growths: Vec::new(),
    };
    for (&symbol, &rest) in task.word.iter().zip(closures.iter().rev().skip(1)) {
        witness.bring_to_front(symbol, rest)?;
    }
    Ok(witness.writer.finish())
}

impl Witness<'_> {
    /// Given a form in `prepend(symbol, set)`, derives `symbol` and a form of `set` from it, and
    /// takes that symbol off.
    fn bring_to_front(&mut self, symbol: Symbol, set: Set) -> Metered<Occurrence> {
        let grammar = self.saturation.task.grammar;
        let first = self.growths.len();
        let initial = self.saturation.that_may_follow(symbol, set)?;
        self.saturation.close(symbol, set, &mut |growth| self.growths.push(growth))?;
        let mut end = self.growths.len();
        // The loop ends early only through a bug, and the checker then refuses the derivation.
        while let Some(head) = self.form.pop() {
            let mut sources: SmallVec<[(Option<usize>, Set); 4]> = SmallVec::new();
            sources.extend((head.symbol == symbol).then_some((None, initial)));
            let own = (first..end).filter(|&index| self.growths[index].symbol == head.symbol);
            sources.extend(own.map(|index| (Some(index), self.growths[index].added)));
            let Some(index) = self.first_holding(&sources, head)? else {
                self.growths.truncate(first);
                return Ok(head.occurrence);
            };
            end = index;
            let Growth { rule, base, .. } = self.growths[index];
            let (left, right) = (grammar.rule(rule).left(), grammar.rule(rule).right());
            let mut sets: SmallVec<[Set; 4]> = SmallVec::from_elem(base, left.len());
            for at in (1..left.len() - 1).rev() {
                sets[at] = self.saturation.prepend(left[at + 1], sets[at + 1])?;
            }
            for at in 1..left.len() {
                self.bring_to_front(left[at], sets[at])?;
            }
            let born = self.writer.rewrite(rule, 0, head.occurrence)?;
            self.writer.end_step();
            for (offset, &symbol) in right.iter().enumerate().rev() {
                let followed_within = if offset + 1 == right.len() { base } else { Set::NONE };
                self.form.push(Cell { symbol, occurrence: born.plus(offset), followed_within });
            }
        }
        Ok(Occurrence(0))
    }

    /// The first source whose set holds what follows `head`. One does, so the last needs no test.
    fn first_holding(
        &mut self,
        sources: &[(Option<usize>, Set)],
        head: Cell,
    ) -> Metered<Option<usize>> {
        let Some((&(last, _), earlier)) = sources.split_last() else { return Ok(None) };
        for &(source, set) in earlier {
            if set == head.followed_within || self.holds_form(set)? {
                return Ok(source);
            }
        }
        Ok(last)
    }

    fn holds_form(&mut self, set: Set) -> Metered<bool> {
        let sets = &self.saturation.sets;
        let (mut reached, mut read, mut known) = (set, 0, false);
        for cell in self.form.iter().rev() {
            (reached, read) = (sets.after(reached, cell.symbol), read + 1);
            known = reached != Set::NONE && reached == cell.followed_within;
            if known || reached == Set::NONE {
                break;
            }
        }
        self.saturation.task.meter.tick(4 * read)?;
        let holds = known || sets.has_end(reached);
        // Noting the sets on the way lets the next test stop as soon as it meets one of them.
        reached = set;
        for cell in self.form.iter_mut().rev().take(if holds { read } else { 0 }) {
            reached = sets.after(reached, cell.symbol);
            cell.followed_within = reached;
        }
        Ok(holds)
    }
}
