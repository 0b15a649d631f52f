//! Who gets how much of the processor. Entrants share it equally, except those that are behind.

use super::plan::Entrant;
use crate::support::Progress;

/// The work of a first turn, and the least of any: about 0.2 ms.
pub(super) const FIRST_TURN: u64 = 60_000;

/// An entrant that is behind gets this many times less than the others. It never gets nothing,
/// since the guess may be wrong.
pub(super) const BEHIND_COST: u64 = 8;

/// The work that an entrant does before any guess is held against it.
const WORK_BEFORE_COMPARING: u64 = 300_000;

/// Before it yields to another engine, it gets this much for its first pass over the word, which
/// is all that a nearly context-free grammar needs.
const FIRST_PASS_WORK: u64 = 10_000_000;

/// How many times less work another engine must seem to have left, to set the pace.
const LEAD_TO_SET_PACE: u128 = 2;

/// An entrant's work, and what it has got for it.
#[derive(Default)]
pub(super) struct Pace {
    now: Mark,
    /// Where it was when its work last doubled, and the time before that.
    marks: [Mark; 2],
    has_answered: bool,
    pub(super) is_finishing: bool,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    work: u64,
    symbols: usize,
}

impl Pace {
    pub(super) fn work(&self) -> u64 {
        self.now.work
    }

    pub(super) fn note(&mut self, work: u64, progress: Progress) {
        self.now.work += work;
        match progress {
            Progress::Symbols(symbols) => self.now.symbols = self.now.symbols.max(symbols),
            Progress::Answered => self.has_answered = true,
            Progress::Finishing => (self.has_answered, self.is_finishing) = (true, true),
        }
        if self.now.work >= 2 * self.marks[0].work {
            self.marks = [self.now, self.marks[0]];
        }
    }

    fn is_advancing(&self) -> bool {
        self.now.symbols > self.marks[1].symbols
    }

    /// The work that is left, if the symbols to come cost as much as the recent ones. Being further
    /// is not enough: one end of a word can be free, and the rest endless.
    fn work_left(&self, word_length: usize) -> u128 {
        let (now, then) = (self.now, self.marks[1]);
        let symbols_left = word_length.saturating_sub(now.symbols) + 1;
        u128::from(now.work - then.work) * symbols_left as u128
            / (now.symbols - then.symbols + 1) as u128
    }
}

/// Whether one entrant should leave most of its time to another.
pub(super) fn is_behind(
    (own, pace): (Entrant, &Pace),
    (other, other_pace): (Entrant, &Pace),
    word_length: usize,
) -> bool {
    if pace.is_finishing != other_pace.is_finishing {
        return other_pace.is_finishing;
    }
    if pace.has_answered || other_pace.has_answered {
        // If both are writing a derivation, one of them is enough.
        return other_pace.has_answered && (!pace.has_answered || own.is_mirrored);
    }
    if own.engine != other.engine {
        let allowance =
            if pace.now.symbols < word_length { FIRST_PASS_WORK } else { WORK_BEFORE_COMPARING };
        let is_outpaced = other.sets_pace
            && other_pace.is_advancing()
            && other_pace.work_left(word_length) * LEAD_TO_SET_PACE < pace.work_left(word_length);
        return own.yields_to == Some(other.engine) && pace.work() > allowance
            || is_outpaced && pace.work() > WORK_BEFORE_COMPARING;
    }
    // Where both ends are about as good, changing between them would finish neither.
    let rank = |entrant: Entrant, pace: &Pace, rival: &Pace| {
        let handicap = if pace.work() < rival.work() { 2 } else { 1 };
        (handicap * pace.work_left(word_length), entrant.is_mirrored)
    };
    // Where both have stalled, nothing tells which is nearer to its end.
    pace.work() > WORK_BEFORE_COMPARING
        && other_pace.is_advancing()
        && rank(own, pace, other_pace) > rank(other, other_pace, pace)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Engine;

    #[test]
    fn an_end_that_was_quick_and_has_stalled_falls_behind() {
        let one_end = Entrant::new(Engine::Saturation, "");
        let other_end = Entrant { is_mirrored: true, ..one_end };
        let (mut stalled, mut steady) = (Pace::default(), Pace::default());
        let mut behind = Vec::new();
        for turn in 1..=8 {
            stalled.note(2 * WORK_BEFORE_COMPARING, Progress::Symbols(80));
            steady.note(2 * WORK_BEFORE_COMPARING, Progress::Symbols(5 * turn));
            let (stalled, steady) = ((one_end, &stalled), (other_end, &steady));
            behind.push([is_behind(stalled, steady, 100), is_behind(steady, stalled, 100)]);
        }
        assert_eq!([behind[0], behind[7]], [[false, true], [true, false]]);

        (0..32).for_each(|_| steady.note(2 * WORK_BEFORE_COMPARING, Progress::Symbols(40)));
        let (stalled, steady) = ((one_end, &stalled), (other_end, &steady));
        assert!(!is_behind(stalled, steady, 100) && !is_behind(steady, stalled, 100));
    }
}
