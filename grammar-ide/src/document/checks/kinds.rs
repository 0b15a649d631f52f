//! Rules that fall outside the kind of grammar.

use crate::model::{Kind, Model};
use crate::text::phrase::count;
use crate::text::{Code, Diagnostic};

pub(super) fn check(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    left_sides(model, diagnostics);
    if model.kind == Kind::ContextSensitive {
        contracting_rules(model, diagnostics);
    }
}

fn left_sides(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let (grammar, kind) = (&model.grammar, model.kind);
    for (id, rule) in grammar.numbered_rules() {
        for (part, source) in rule.parts.iter().zip(&model.source(id).parts) {
            let left = || model.names.spell_all(&part.left);
            let has_nonterminal = part.left.iter().any(|&symbol| grammar.is_nonterminal(symbol));
            if matches!(kind, Kind::ContextSensitive | Kind::Unrestricted) && !part.left.is_empty()
            {
                // Each normal form of these kinds has an error for it.
                if !has_nonterminal && !model.form.is_some_and(|(form, _)| kind.has_form(form)) {
                    let title = format!("the left side `{}` has no nonterminal", left());
                    diagnostics
                        .push(Diagnostic::new(Code::TerminalLeftSide, source.left, title).help(
                        "The rule is used as it stands, but most definitions want a nonterminal \
                         on the left, as in `a B -> a b`.",
                    ));
                }
            } else if part.left.len() != 1 || !(has_nonterminal || kind.is_l_system()) {
                let problem = match part.left.len() {
                    0 => "the left side is empty".to_owned(),
                    1 => format!("the left side `{}` is a terminal", left()),
                    length => format!("the left side `{}` has {length} symbols", left()),
                };
                let title = format!("{problem}, which {} does not allow", model.dialect.described);
                diagnostics.push(
                    Diagnostic::new(Code::KindLeftSide, source.left, title).help(left_help(kind)),
                );
            }
        }
    }
}

fn left_help(kind: Kind) -> &'static str {
    match kind {
        Kind::ContextFree => {
            "A context-free rule rewrites one nonterminal, as in `A -> a A b`. For longer left \
             sides use `%kind context-sensitive`, and for tuples `%kind scattered`."
        }
        Kind::ContextSensitive | Kind::Unrestricted => {
            "Write at least one symbol, as in `A B -> B A`."
        }
        Kind::Scattered => "Each part rewrites one nonterminal, as in `(A, B) -> (a A, b B)`.",
        Kind::LSystem | Kind::ExtendedLSystem => {
            "A rule rewrites one symbol; its neighbours go in the context, as in `a < X > b -> Y`."
        }
        _ => "Each rule rewrites one nonterminal, as in `A -> a A b`.",
    }
}

fn contracting_rules(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let (wider, remark) = match model.grammar.is_context_free() {
        true => (Kind::ContextFree, "These rules are context-free, and that kind allows it."),
        false => (
            Kind::Unrestricted,
            "`%kind unrestricted` allows it, but then some tests may stay unknown.",
        ),
    };
    for id in model.grammar.contracting_rules() {
        let rule = model.grammar.rule(id);
        let title = format!(
            "`{}` turns {} into {}, but a context-sensitive grammar never shortens a form",
            model.rule_text(id),
            count(rule.left().len(), "symbol"),
            rule.right().len(),
        );
        diagnostics.push(
            Diagnostic::new(Code::KindContracting, model.source(id).span, title)
                .help(
                    "A right side must be at least as long as its left side, as in `A B -> B A c`. \
                     Only `S -> ε` is exempt, if the start symbol is on no right side.",
                )
                .help(remark)
                .fix(format!("Use `%kind {}`", wider.name()), [model.kind_edit(wider)]),
        );
    }
}
