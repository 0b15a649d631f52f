//! What an engine hands in. It becomes a verdict only by way of the checkers.

use super::{Certificate, Derivation, Proof};
use crate::Symbol;

pub(crate) enum Finding {
    /// The word is a member, if this derivation passes its check.
    Derived(Derivation),
    /// The word is no member, if this certificate passes its check.
    Certified(Certificate),
    /// The word is no member, since a chart, a parse or a search was finished without it.
    Excluded(Proof),
    /// So was a parse that could not go on with the symbol `due`, after `position` symbols.
    Stuck {
        position: usize,
        due: Symbol,
    },
    /// So was a search in which each run of `cap` symbols that can vanish stood for longer ones too.
    ExcludedUnderCap {
        forms: usize,
        cap: usize,
    },
    /// So was a chart in which the parts of each scattered rule keep their order.
    ExcludedByOrder,
    /// An engine that can only accept has given up.
    NoDerivation,
    /// The engine needs a bound on the erasing, and counting gives none.
    UnboundedErasing,
    Nothing,
}
