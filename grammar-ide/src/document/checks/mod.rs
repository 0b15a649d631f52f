//! The checks that run on each version of a file, and give its diagnostics.

mod broken_lines;
mod causes;
mod conflicts;
mod flaws;
mod kinds;
mod misreadings;
mod normal_forms;
mod reading;
mod undefined;

pub(crate) use conflicts::check as check_tables;
pub(crate) use flaws::check as check_flaws;
pub(crate) use misreadings::{
    check_foreign_test, check_text, hint_at_l_system, lookalike_of_terminal,
};
pub(crate) use normal_forms::{first_breach, fitting_forms, title_of, why_no_conversion};
pub(crate) use reading::read;

use crate::model::Model;
use crate::text::Diagnostic;

pub(crate) fn check_model(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    kinds::check(model, diagnostics);
    normal_forms::check(model, diagnostics);
    undefined::check(model, diagnostics);
}
