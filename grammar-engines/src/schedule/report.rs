//! The open result of a decision: the verdict, and how it came about.

use std::time::Duration;

use crate::{Engine, Exhausted, Outcome, Symbol};

/// All that is known of one word. Unlike an [`Outcome`], it can gain fields and reasons.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// The verdict, with the nearest true reason that the closed types can give.
    pub outcome: Outcome,
    /// The exact reason, where the outcome's is only the nearest.
    pub detail: Option<Detail>,
    /// Whether a checker apart from the engines has verified the verdict. That is so for every
    /// acceptance, and for the rejections that have a certificate.
    pub is_checked: bool,
    /// The engines that ran, in the order of the plan.
    pub attempts: Vec<Attempt>,
}

/// A reason that neither [`Proof`](crate::Proof) nor [`Doubt`](crate::Doubt) can state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// An engine rejected, but its certificate failed the check. This is a bug in the engine.
    /// The nearest doubt is [`Doubt::Unrefuted`](crate::Doubt::Unrefuted).
    FalseCertificate,
    /// One engine accepted and another rejected, as the attempts show. This is a bug in one of
    /// them. The nearest doubt is [`Doubt::Unrefuted`](crate::Doubt::Unrefuted).
    Disagreement,
    /// An engine that can only accept has given up. The nearest doubt is
    /// [`Doubt::Unrefuted`](crate::Doubt::Unrefuted).
    NoDerivationFound,
    /// The engine needs a bound on how much a derivation of the word can erase, and the letter
    /// counts give none. The nearest doubt is [`Doubt::Unrefuted`](crate::Doubt::Unrefuted).
    UnboundedErasing,
    /// Erasing rules made the forms endless, and the search still tried every possibility, by
    /// letting a long run of equal symbols stand for all longer ones. The nearest proof is
    /// [`Proof::Searched`](crate::Proof::Searched).
    CappedRuns {
        /// The length from which runs were not told apart.
        cap: usize,
    },
    /// No member has these letters side by side, as the word does. The nearest proof is
    /// [`Proof::Searched`](crate::Proof::Searched), of no forms.
    ImpossibleWindow {
        /// The letters, with `None` for what lies before the word's start or after its end.
        window: Vec<Option<Symbol>>,
    },
    /// No member has each stretch of this many letters just as often as the word, its ends
    /// included. The nearest proof is [`Proof::Searched`](crate::Proof::Searched), of no forms.
    WindowCounts {
        /// 2 or 3.
        width: usize,
    },
    /// Each way in which the parts of the scattered rules derive the word uses a part at a place
    /// where the other parts of its rule cannot stand before and after it. The nearest proof is
    /// [`Proof::Searched`](crate::Proof::Searched), of no forms.
    PartsOutOfOrder,
    /// The grammar passes signals from left to right, and counts that none is lost. It can
    /// therefore do no more than the rules that the signals carry out, and those do not derive the
    /// word. The nearest proof is [`Proof::Searched`](crate::Proof::Searched).
    CountedSignals {
        /// How many such rules there are.
        rules: usize,
    },
    /// The symbol with which the parser of a CD system could not go on. The proof is
    /// [`Proof::Stuck`](crate::Proof::Stuck).
    StuckOn {
        /// The leftmost symbol of its form that it has not matched with the word.
        due: Symbol,
    },
}

/// One engine's part in a decision.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The engine.
    pub engine: Engine,
    /// Whether it had the word and the rules reversed, so as to start at the other end.
    pub is_mirrored: bool,
    /// How long its turns took together, by the wall clock.
    pub time: Duration,
    /// The work that it counted, in units of a few nanoseconds that do not depend on the machine.
    pub work: u64,
    /// Why it stopped.
    pub ending: Ending,
}

/// Why an engine stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It derived the word.
    Accepted,
    /// It proved that the word is no member.
    Rejected,
    /// It came to its end with no proof either way.
    Inconclusive,
    /// Another engine had a proof first.
    Beaten,
    /// This part of the budget ran out.
    Exhausted(Exhausted),
    /// Its derivation or certificate failed the check. This is a bug in the engine.
    FailedCheck,
}

impl Ending {
    pub(super) fn is_proof(self) -> bool {
        matches!(self, Ending::Accepted | Ending::Rejected)
    }
}
