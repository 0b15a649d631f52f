//! Where each new rule comes from, and what each new nonterminal does.

use crate::{RuleId, Symbol};

/// How a rule of a result came about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    origin: Option<RuleId>,
    steps: u32,
}

macro_rules! steps {
    ($($name:ident $doc:literal)*) => {
        /// One thing that a conversion does to rules.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Step { $(#[doc = $doc] $name),* }

        const STEPS: &[Step] = &[$(Step::$name),*];
    };
}

steps! {
    Start "Makes a new start symbol."
    StandIn "Puts nonterminals for terminals."
    Split "Cuts a right side down to two symbols."
    Pad "Fills up a right side with a symbol that is erased."
    Chain "Works through a long left side, two symbols at a time."
    SkipErased "Leaves out symbols that would be erased."
    SkipUnit "Merges a unit rule into the rules that follow it."
    Beside "Makes a unit step beside its left neighbour."
    Corner "Derives a leftmost branch from the bottom up."
    Copy "Writes out that an L-system copies a symbol without a rule."
    Stretch "Gives every rule of an L-system the same number of steps."
    Countdown "Counts down the steps that a symbol that was left out needed to vanish."
    Partner "Pairs a rule of one part with a marked end of the form."
    Ends "Applies a rule of two parts at the marked ends too."
    Lock "Finds all parts of a long rule, under a lock, and then writes them."
    Finish "Turns the two marked ends into terminals."
    MarkContext "Marks the end of a long left context."
    FirstPair "Lets the second symbol stand for the first two."
    Cell "Copies a rule for both parities of signals."
    Signal "Sends signals from left to right, and counts that none is lost."
    Demand "Lets a signal change a symbol, and demand the rest of the rule of its neighbour."
}

impl Trace {
    pub(super) fn of(origin: RuleId) -> Self {
        Trace { origin: Some(origin), steps: 0 }
    }

    pub(super) fn with(self, step: Step) -> Self {
        Trace { steps: self.steps | 1 << step as u32, ..self }
    }

    /// The old rule that it stands for, unless it serves the whole grammar.
    pub fn origin(self) -> Option<RuleId> {
        self.origin
    }

    /// None for a rule that is as it was.
    pub fn steps(self) -> impl Iterator<Item = Step> {
        STEPS.iter().copied().filter(move |&step| self.steps & 1 << step as u32 != 0)
    }
}

/// What a new nonterminal does, where no [`Purpose`](super::Purpose) says it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Job {
    /// This symbol as the first of a form.
    First(Symbol),
    /// This symbol as the last of a form.
    Last(Symbol),
    /// This symbol as the first of a form, while a long rule is under way.
    Busy(Symbol),
    /// This part of a long rule, which looks for the next one.
    Seeking(Symbol),
    /// This part of a long rule, which waits for the later ones to be written.
    Waiting(Symbol),
    /// This part of a long rule, which is written next.
    Ready(Symbol),
    /// This symbol, while so many more steps must follow.
    Countdown(Symbol, usize),
    /// This symbol, known to end a certain left context.
    Seen(Symbol),
    /// The first letter of the word, guessed in advance.
    Guess(Symbol),
    /// The first two symbols of a form, in one.
    Pair(Symbol, Symbol),
    /// This symbol, after a signal of this parity.
    Cell(Symbol, bool),
    /// The first symbol of this pair, after a signal of this parity; its neighbour must become the second.
    Demand(Symbol, Symbol, bool),
    /// Writes the senders and receivers of signals.
    Setup(bool),
    /// Sends a signal of this parity.
    Sender(bool),
    /// Needs a signal of this parity.
    Receiver(bool),
}
