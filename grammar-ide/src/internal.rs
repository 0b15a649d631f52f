//! What the `kuroda` program needs beyond the offered interface.
//!
//! This module is not offered: anything in it may change or go in any release.

use crate::document::Analysis;
pub use crate::document::checks::without_conversion_advice;
use crate::document::runs::Test;
use crate::questions::blame;
use crate::questions::grading::Grader;
use crate::text::Diagnostic;

/// What the runs so far have shown to be wrong, as an editor reports it.
pub fn failures(analysis: &Analysis) -> Vec<Diagnostic> {
    blame::all_failures(&analysis.0)
}

/// The warning on a test string that is rejected for how it is written, whatever the rules are.
pub fn slip_in<'a>(analysis: &'a Analysis, test: &Test) -> Option<&'a Diagnostic> {
    analysis.0.slip_in(test)
}

/// Why a reference is very likely a mistake, though it could be graded against.
pub fn doubt_about_reference(grader: &Grader) -> Option<String> {
    grader.doubt()
}
