//! Reads a derivation out of the closures.
//!
//! A walk that merely stays inside the final set can wander for ever among rules that undo each
//! other. So each `prepend` is run again, and a form follows the growth that first brought it in,
//! which always leads back to an earlier one.

use smallvec::SmallVec;

use super::closing::{Closing, Growth};
use super::sets::Set;
use super::{Call, Saturation};
use crate::model::Writer;
use crate::support::Metered;
use crate::{Derivation, Occurrence, RuleId, Symbol};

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
    /// What is still to be done, the next job last.
    jobs: Vec<Job>,
}

enum Job {
    /// Given a form in `prepend(symbol, set)`, derive `symbol` and a form of `set` from it, and
    /// take that symbol off.
    Fetch(Symbol, Set),
    Resume(Fetching),
    /// Apply a rule, now that its left side has been taken off the form.
    Rewrite {
        rule: RuleId,
        at: Occurrence,
        base: Set,
    },
}

/// A [`Job::Fetch`] under way.
#[derive(Clone, Copy)]
struct Fetching {
    symbol: Symbol,
    /// What followed the symbol before any growth.
    initial: Set,
    /// The growths that the form may still have come from are `first..end`.
    first: usize,
    end: usize,
}

/// `closures` are those of the word's suffixes, from the empty one up.
pub(super) async fn derive(saturation: Saturation<'_>, closures: &[Set]) -> Metered<Derivation> {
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
        jobs: Vec::new(),
    };
    for (&symbol, &rest) in task.word.iter().zip(closures.iter().rev().skip(1)) {
        witness.jobs.push(Job::Fetch(symbol, rest));
        while !witness.work_off()? {
            task.meter.pause().await;
        }
    }
    Ok(witness.writer.finish())
}

impl Witness<'_> {
    /// Says whether all jobs were done before the turn was over.
    fn work_off(&mut self) -> Metered<bool> {
        while let Some(job) = self.jobs.pop() {
            match job {
                Job::Fetch(symbol, set) => self.fetch(symbol, set)?,
                Job::Resume(fetching) => self.resume(fetching)?,
                Job::Rewrite { rule, at, base } => self.rewrite(rule, at, base)?,
            }
            if self.saturation.task.meter.is_turn_over() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Every call that is needed here was made on the way to the closure, so its answer is known.
    /// If a bug breaks this or any other promise, the checker refuses the derivation.
    fn fetch(&mut self, symbol: Symbol, set: Set) -> Metered<()> {
        let Witness { saturation, growths, .. } = self;
        let (first, initial) = (growths.len(), saturation.that_may_follow(symbol, set)?);
        let mut closing = Closing::new(saturation, symbol, set)?;
        closing.resume(saturation, Set::NONE, &mut |growth| growths.push(growth))?;
        self.resume(Fetching { symbol, initial, first, end: self.growths.len() })
    }

    fn resume(&mut self, fetching: Fetching) -> Metered<()> {
        let Fetching { symbol, initial, first, end } = fetching;
        let Some(head) = self.form.pop() else { return Ok(()) };
        let mut sources: SmallVec<[(Option<usize>, Set); 4]> = SmallVec::new();
        sources.extend((head.symbol == symbol).then_some((None, initial)));
        let own = (first..end).filter(|&index| self.growths[index].symbol == head.symbol);
        sources.extend(own.map(|index| (Some(index), self.growths[index].added)));
        let Some(index) = self.first_holding(&sources, head)? else {
            self.growths.truncate(first);
            return Ok(());
        };
        let Growth { rule, base, .. } = self.growths[index];
        self.jobs.push(Job::Resume(Fetching { end: index, ..fetching }));
        self.jobs.push(Job::Rewrite { rule, at: head.occurrence, base });
        let (left, mut set) = (self.saturation.task.grammar.rule(rule).left(), base);
        for at in (1..left.len()).rev() {
            self.jobs.push(Job::Fetch(left[at], set));
            if at > 1 {
                set = self.saturation.known(Call::Prepend(left[at], set)).unwrap_or(Set::NONE);
            }
        }
        Ok(())
    }

    fn rewrite(&mut self, rule: RuleId, at: Occurrence, base: Set) -> Metered<()> {
        let right = self.saturation.task.grammar.rule(rule).right();
        let born = self.writer.rewrite(rule, 0, at)?;
        self.writer.end_step();
        for (offset, &symbol) in right.iter().enumerate().rev() {
            let followed_within = if offset + 1 == right.len() { base } else { Set::NONE };
            self.form.push(Cell { symbol, occurrence: born.plus(offset), followed_within });
        }
        Ok(())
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
