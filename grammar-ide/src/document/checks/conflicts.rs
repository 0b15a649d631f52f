//! Conflicts in the tables of the table-driven parsers.

use grammar_engines::{Action, Choice, Conflict, Decider, RuleId};

use crate::model::{Kind, Model};
use crate::text::{Code, Diagnostic};

pub(crate) fn check(model: &Model, decider: &Decider, diagnostics: &mut Vec<Diagnostic>) {
    let fallback = match model.kind {
        Kind::Cd => {
            "Verdicts stay exact: the general search takes over, which is slower on long words."
        }
        _ => {
            "Verdicts stay exact: the chart of possible counts takes over, which is slower on long words."
        }
    };
    let Ok(conflicts) = decider.conflicts() else {
        let title = "the parser's table would be too large, so conflicts are not checked";
        return diagnostics.push(
            Diagnostic::new(Code::TableTooLarge, model.kind_line.unwrap_or_default(), title)
                .help(fallback),
        );
    };
    for conflict @ Conflict { choices: [one, other], .. } in conflicts {
        let (code, advice) = match one.action {
            Action::Turn => (Code::LlConflict, "A longer `%lookahead` may tell them apart."),
            Action::Expand => {
                (Code::LlConflict, "Let the alternatives start with different terminals.")
            }
            _ => (
                Code::SlrConflict,
                "The next terminal must decide, also where one call ends and the next begins.",
            ),
        };
        let title = format!(
            "{}, the parser could {} or {}",
            situation(model, conflict),
            described(model, one),
            described(model, other)
        );
        // Each choice is marked on its first rule that the other does not share.
        let shared = if one.action == other.action {
            one.rules.iter().zip(&other.rules).take_while(|(a, b)| a == b).count()
        } else {
            0
        };
        let marked = [one, other].map(|choice| choice.rules.get(shared).or(choice.rules.last()));
        for &rule in marked.into_iter().flatten() {
            diagnostics.push(
                Diagnostic::new(code, model.source(rule).span, &title).help(advice).help(fallback),
            );
        }
    }
}

fn situation(model: &Model, conflict: &Conflict) -> String {
    match (&conflict.lookahead[..], conflict.at_end) {
        ([], _) => "at the end of the word".to_owned(),
        (symbols, true) => format!(
            "with the lookahead `{}` and then the end of the word",
            model.names.spell_all(symbols)
        ),
        (symbols, false) => format!("with the lookahead `{}`", model.names.spell_all(symbols)),
    }
}

fn described(model: &Model, choice: &Choice) -> String {
    const MOST_RULES: usize = 8;
    let text = |&rule: &RuleId| format!("`{}`", model.rule_text(rule));
    let more = (choice.rules.len() > MOST_RULES).then(|| "…".to_owned());
    let rules =
        choice.rules.iter().take(MOST_RULES).map(text).chain(more).collect::<Vec<_>>().join(", ");
    let component = &model.groups[choice.group].name;
    match choice.action {
        Action::Turn => format!("run `{component}` ({rules})"),
        Action::Expand => format!("use {rules}"),
        Action::Reduce => format!("reduce by {rules}"),
        Action::Shift => format!("read on in {rules}"),
        Action::Finish => format!("end the call of `{component}`"),
    }
}
