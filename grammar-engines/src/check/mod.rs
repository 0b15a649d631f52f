//! All that must be trusted: the replay of derivations, and the check of certificates. Nothing
//! here searches, and nothing here knows an engine.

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
