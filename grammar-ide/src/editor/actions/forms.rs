//! Fixes for `form-` errors: one rule, all that can be mended, or the whole grammar.

use std::time::Duration;

use grammar_engines::{Budget, NormalForm, Production};
use grammar_syntax::Span;

use super::Meets;
use crate::document::Document;
use crate::questions::comparer::shortest_difference;
use crate::questions::explore::{Coverage, Search};
use crate::text::phrase::{abridged, count, grouped};
use crate::text::{Code, Diagnostic, Edit, Fix};
use crate::write::convert::mend_rules;

/// How far a fix's title looks for a word that the fix would lose.
const LONGEST_LOSS: usize = 16;
const LOSS_TIME: Duration = Duration::from_millis(200);

pub(crate) fn is_at_form_error(file: &Document, selection: Span) -> bool {
    let lines = file.lines_at(selection);
    let is_on_line = file.model.form.is_some_and(|(_, line)| line.meets(lines));
    file.form_errors().any(|error| is_on_line || error.span.meets(lines))
}

/// A fault in a left side is mended for all the alternatives that share it.
pub(super) fn form_fix(file: &Document, error: &Diagnostic, budget: &Budget) -> Option<Fix> {
    let (model, (form, _)) = (&file.model, file.model.form?);
    let holds_error = |span: Span| span.cover(error.span) == span;
    let is_at_fault = |id| holds_error(model.source(id).span) || holds_error(model.source(id).left);
    let (id, rule) = model.grammar.numbered_rules().find(|&(id, _)| is_at_fault(id))?;
    let parts = &model.source(id).parts;
    let part = parts.iter().position(|part| part.left.start == error.span.start).unwrap_or(0);
    let (edits, _) = mend_rules(file, |other, index| index == part && is_at_fault(other), budget)?;
    Some(Fix { title: form_fix_title(file, error.code, form, &rule.parts[part]), edits })
}

fn form_fix_title(file: &Document, code: Code, form: NormalForm, part: &Production) -> String {
    let (grammar, names) = (&file.model.grammar, &file.model.names);
    let right = names.spell_some(&part.right, 8);
    let leads = part.right.first().filter(|&&first| grammar.is_nonterminal(first));
    match (code, part.left.iter().find(|&&symbol| grammar.is_terminal(symbol)), leads) {
        (_, Some(&terminal), _) => {
            format!("Lift the terminal `{}` out of every rule", names.spell(terminal))
        }
        (_, _, Some(&first)) if code == Code::FormUnit || form == NormalForm::Greibach => {
            format!("Replace `{}` by its alternatives", names.spell(first))
        }
        (Code::FormTerminal, ..) => format!("Lift the terminals out of `{right}`"),
        (Code::FormLeftSide, ..) => "Break the rule up into a chain of short ones".to_owned(),
        (Code::FormContext, ..) => "Turn the rule into one-sided rules".to_owned(),
        (Code::FormStart, ..) => "Add a new start symbol".to_owned(),
        _ if part.right.len() < part.left.len() => {
            "Fill the right side up with a symbol that is erased".to_owned()
        }
        _ => format!("Split the right side `{right}`"),
    }
}

/// `%unmatched block` only ever takes words away. Its title names a shortest one.
pub(super) fn with_lost_word(file: &Document, fix: &Fix, budget: &Budget) -> Fix {
    let budget = Budget { time: budget.time.min(LOSS_TIME), ..budget.clone() };
    let cost = match shortest_difference(
        [file, &file.draft(&fix.edits)],
        LONGEST_LOSS,
        &budget,
        &mut |_| (),
    ) {
        Ok(Search::Found(difference)) => {
            format!("which loses the word `{}`", abridged(&difference.word, 40))
        }
        Ok(Search::NotFound(Coverage::Everything)) => "which loses no word".to_owned(),
        Ok(Search::NotFound(Coverage::UpTo(length))) => {
            format!("which may lose words longer than {length}")
        }
        _ => "which may lose words".to_owned(),
    };
    Fix { title: format!("Use `%unmatched block`, {cost}"), ..fix.clone() }
}

pub(crate) fn fix_all(file: &Document, budget: &Budget) -> Option<Fix> {
    let (mut edits, mut result) = mend_rules(file, |_, _| true, budget)?;
    // Mending one rule can make the fix for another safe. Each round leaves fewer errors.
    while let Some((_, next)) = mend_rules(&result, |_, _| true, budget) {
        edits = vec![Edit::between(file.text(), next.text())];
        result = next;
    }
    let errors = file.form_errors().count();
    let title = match result.form_errors().count() {
        0 if errors == 1 => "Fix the normal-form error".to_owned(),
        0 => format!("Fix all {}", count(errors, "normal-form error")),
        left => {
            let all = count(errors, "normal-form error");
            format!("Fix {} of {all}", grouped(errors - left))
        }
    };
    Some(Fix { title, edits })
}
