//! Reads a text as a model, and explains what could not be read or may have been misread.

use grammar_engines::Rule;
use grammar_syntax::Syntax;

use super::{broken_lines, misreadings};
use crate::model::Model;
use crate::model::lower::lower;
use crate::text::{Code, Diagnostic};

/// Without `%kind`, a file has the kind of its `%form`, as long as its rules can be of that kind.
pub(crate) fn read(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Model {
    let mut found = Vec::new();
    let mut model = read_once(syntax, true, &mut found);
    if may_be_of_another_kind(&model, &found) && faults(&model, &found) > 0 {
        let mut others = Vec::new();
        let other = read_once(syntax, false, &mut others);
        // Something else may ask for the kind too, such as `%unmatched`, and is then a fault here.
        if faults(&other, &others) < faults(&model, &found) {
            (model, found) = (other, others);
        }
    }
    diagnostics.append(&mut found);
    model
}

/// Whether only its `%form` makes the file scattered or an L-system. Chomsky classes are all read
/// alike, so they need no second reading.
fn may_be_of_another_kind(model: &Model, found: &[Diagnostic]) -> bool {
    model.kind_line.is_none()
        && model.form.is_some()
        && !model.kind.is_chomsky()
        && !model.grammar.rules.iter().any(Rule::has_context)
        && !found.iter().any(|it| it.code == Code::KindContext)
}

/// How much would stop the tests in this reading. Rules that do not fit the kind count once.
fn faults(model: &Model, found: &[Diagnostic]) -> usize {
    let errors = found.iter().filter(|it| it.code.stops_tests()).count();
    errors + usize::from(model.grammar.validate().is_err())
}

fn read_once(syntax: &Syntax, form_implies_kind: bool, found: &mut Vec<Diagnostic>) -> Model {
    let (model, record) = lower(syntax, form_implies_kind, found);
    let explained = |&(line, breakage)| broken_lines::explain(syntax, line, breakage, model.header);
    found.extend(record.broken_lines.iter().map(explained));
    misreadings::check_habits(syntax, &model, &record, found);
    model
}
