//! The one action that makes a working file of pasted text.

use grammar_syntax::Span;

use super::{Meets, QuickFix};
use crate::document::Document;
use crate::model::Kind;
use crate::notation::Remark;
use crate::text::{Code, Diagnostic, Edit, Fix};
use crate::write::import::reread;

pub(super) const TITLE: &str = "Read as a pasted grammar";

/// An editor has no other place for the notes, and nobody reads more.
const MOST_NOTES: usize = 12;

/// Whether text in another notation can be its cause.
fn may_answer(diagnostic: &Diagnostic) -> bool {
    !matches!(diagnostic.code, Code::InvalidTest | Code::TestFailed)
        && !diagnostic.code.is_form_error()
}

/// It comes first, unless the first fix gives the same grammar with a smaller change.
pub(super) fn add_pasted_fix(file: &Document, selection: Span, fixes: &mut Vec<QuickFix>) {
    let lines = file.lines_at(selection);
    let mut touched = file.diagnostics().iter().filter(|found| found.span.meets(lines));
    let Some(found) = touched.find(|found| may_answer(found)) else { return };
    let Some(fix) = pasted_fix(file) else { return };
    let is_small_slip = fixes.first().is_some_and(|first| {
        let mended = file.draft(&first.fix.edits);
        mended.is_runnable()
            && pasted_fix(&mended).is_none()
            && rule_texts(&mended) == rule_texts(&file.draft(&fix.edits))
    });
    let place = if is_small_slip { fixes.len() } else { 0 };
    fixes.insert(place, QuickFix { fix, diagnostic: Some(found.clone()), is_safe: false });
}

fn rule_texts(file: &Document) -> (Kind, String, Vec<String>) {
    let model = &file.model;
    let rules = model.grammar.numbered_rules().map(|(id, _)| model.rule_text(id));
    (model.kind, model.names.spell_all(&model.grammar.start_form()), rules.collect())
}

pub(crate) fn pasted_fix(file: &Document) -> Option<Fix> {
    let imported = file.diagnostics().iter().any(may_answer).then(|| reread(file))??;
    let line_end = file.model.header.line_end;
    let note = |Remark { text, .. }: &Remark| format!("// - {text}{line_end}");
    let mut text: String = imported.warnings.iter().take(MOST_NOTES).map(note).collect();
    if imported.warnings.len() > MOST_NOTES {
        text += &format!("// - and more, which `kuroda import` lists{line_end}");
    }
    if !text.is_empty() {
        text = format!(
            "// Read from pasted text. To change a guess, undo, and do as it says.{line_end}{text}{line_end}"
        );
    }
    text += &imported.text;
    Some(Fix { title: TITLE.to_owned(), edits: vec![Edit::between(file.text(), &text)] })
}
