//! The checkers of derivations and of certificates. Nothing here searches, and nothing here knows
//! an engine.
//!
//! | an answer | is right if these are |
//! |---|---|
//! | accepted | `derivations.rs`, the kind's `StepRelation` in `kinds/`, and `model/form.rs` |
//! | rejected, with a certificate | `certificates.rs`, `ledgers/`, the kind's `Facts`, and the sums and conditions of `model/claim/` |
//! | no word outside a claim | `ledgers/`, the kind's `Facts`, and all of `model/claim/`, which builds the automaton |
//! | rejected, without a certificate | the engine that says so, and all that it uses of `analyses/`, `chart/`, `search/` and `model/`. Nothing here sees such a rejection |
//! | a complete list of words | `explore/`, and the searches and verdicts that it uses |
//!
//! All of them also rest on `Grammar::validate`, on the bit sets of `support/`, and on `schedule/`
//! to hand each finding to its checker.

mod certificates;
mod derivations;
mod ledgers;

pub(crate) use certificates::CertificateChecker;
pub use derivations::check;
pub(crate) use derivations::check_within;
pub(crate) use ledgers::{
    Case, Change, Labelled, Question, WindowLedger, has_spans, has_windows, missing_spans,
    windows_of,
};
