//! The checks that run on each version of a file, and give its diagnostics.

mod broken_lines;
mod causes;
mod conflicts;
mod flaws;
mod kinds;
mod misreadings;
mod normal_forms;
mod undefined;

pub(crate) use conflicts::check as check_tables;
pub(crate) use flaws::check as check_flaws;
pub(crate) use misreadings::{check_foreign_test, hint_at_l_system, lookalike_of_terminal};
pub(crate) use normal_forms::{first_breach, fitting_forms, title_of, why_no_conversion};

use grammar_syntax::Syntax;

use crate::model::Model;
use crate::model::lower::Record;
use crate::text::{Diagnostic, LineIndex};

pub(crate) fn check_model(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    kinds::check(model, diagnostics);
    normal_forms::check(model, diagnostics);
    undefined::check(model, diagnostics);
}

/// The checks that look at the text again, and at what the others have found. Returns whether
/// the text seems to be in another notation.
pub(crate) fn check_text(
    syntax: &Syntax,
    model: &Model,
    record: &Record,
    lines: &LineIndex,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    let explained = |&(line, breakage)| broken_lines::explain(syntax, line, breakage, model.header);
    diagnostics.extend(record.broken_lines.iter().map(explained));
    misreadings::check(syntax, model, record, lines, diagnostics)
}
