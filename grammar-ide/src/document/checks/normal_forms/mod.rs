//! Alternatives that break the declared normal form.

mod existence;
mod wording;

use grammar_engines::convert::{Leave, obstacle};
use grammar_engines::{Breach, Family, FormCheck, NormalForm, Rule, RuleId, SystemBreach};
use grammar_syntax::Span;
use rustc_hash::FxHashSet;

use crate::model::{Kind, Model};
use crate::text::phrase::{listed, sentence};
use crate::text::{Code, Diagnostic, Edit};
pub(crate) use existence::why_no_conversion;
pub(crate) use wording::title_of;
use wording::{allowed_shapes, explain};

const CONVERSION_ADVICE: &str = "`kuroda convert --to";

/// `diagnostics` has what is wrong with the kind already. Those rules get no second error.
pub(super) fn check(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let Some((form, line)) = model.form else { return };
    let errors = match model.kind.has_form(form) {
        true => breaches(model, form, line, diagnostics),
        false => vec![wrong_kind(model, form, line)],
    };
    let way = errors.first().and_then(|_| way_on(model, form));
    diagnostics.extend(errors.into_iter().map(|mut error| {
        error.help.extend(way.clone());
        error
    }));
}

fn breaches(model: &Model, form: NormalForm, line: Span, known: &[Diagnostic]) -> Vec<Diagnostic> {
    let is_of_kind = |code| matches!(code, Code::KindLeftSide | Code::KindContracting);
    let misfits: FxHashSet<Span> =
        known.iter().filter(|found| is_of_kind(found.code)).map(|found| found.span).collect();
    let (check, mut errors) = (model.form_check(), Vec::<Diagnostic>::new());
    for (id, rule) in model.grammar.numbered_rules() {
        let source = model.source(id);
        if misfits.contains(&source.span) || misfits.contains(&source.left) {
            continue;
        }
        for (part, breach) in check.rule(form, rule) {
            let span = place_of(model, id, part, breach);
            // The alternatives of a line share their left side, and the parts of a rule its place.
            if errors.last().is_none_or(|last| last.span != span) {
                errors.push(rule_diagnostic(model, &check, form, (id, part), breach, span));
            }
        }
    }
    errors.extend(check.system(form).into_iter().map(|b| system_diagnostic(model, form, line, b)));
    errors
}

fn wrong_kind(model: &Model, form: NormalForm, line: Span) -> Diagnostic {
    let title = format!("{} is not defined for {}", title_of(form), model.dialect.described);
    let mut help = format!("It belongs to `%kind {}`.", Kind::of_form(form).name());
    let is_wide = |(_, rule): &(_, &Rule)| rule.parts.len() > 1 || rule.left().len() > 1;
    if let Some((id, _)) = model.grammar.numbered_rules().find(is_wide)
        && model.kind_line.is_none()
    {
        help += &format!(" That kind cannot have the rule `{}`.", model.rule_text(id));
    }
    // The context-free forms are defined for every Chomsky grammar, but few of those can reach them.
    let is_in_reach = |other: NormalForm| {
        other.family() != Family::ContextFree
            || !model.kind.is_chomsky()
            || model.grammar.is_context_free()
    };
    let others =
        NormalForm::ALL.into_iter().filter(|&it| model.kind.has_form(it) && is_in_reach(it));
    if others.clone().next().is_some() {
        help += &format!(" This grammar can have {}.", listed(others.map(NormalForm::name), "or"));
    }
    Diagnostic::new(Code::FormKind, line, title).help(help)
}

/// The conversion that would end all `form-` errors, or why there is none.
fn way_on(model: &Model, form: NormalForm) -> Option<String> {
    model.grammar.validate().ok()?;
    let (mut erasing, mut lossy) = (Leave::default(), Leave::default());
    (erasing.to_erase, lossy.to_lose_empty_word) = (true, true);
    let ways = [
        (Leave::default(), "", "an equivalent grammar in this form"),
        (erasing, " --allow-erasing", "an equivalent grammar in this form, with erasing rules"),
        (
            lossy,
            " --drop-empty-word",
            "a grammar in this form with the same words, except the empty word",
        ),
    ];
    let way = ways.into_iter().find(|&(leave, ..)| obstacle(&model.grammar, form, leave).is_none());
    Some(way.map_or_else(
        || sentence(&why_no_conversion(model, form)),
        |(_, flag, result)| {
            format!("{CONVERSION_ADVICE} {}{flag} FILE` prints {result}.", form.name())
        },
    ))
}

/// A `form-` error as an exercise shows it, where the conversion would be the answer.
pub fn without_conversion_advice(error: &Diagnostic) -> Diagnostic {
    let mut error = error.clone();
    error.help.retain(|help| !help.starts_with(CONVERSION_ADVICE));
    error
}

/// The text that is at fault.
fn place_of(model: &Model, id: RuleId, part: Option<usize>, breach: Breach) -> Span {
    let source = model.source(id);
    let own = source.parts[part.unwrap_or(0)];
    match breach {
        Breach::TerminalOnLeft(terminal) => {
            let first = model.mentions.partition_point(|it| it.span.start < own.left.start);
            let mut left =
                model.mentions[first..].iter().take_while(|it| it.span.end <= own.left.end);
            left.find(|it| it.symbol == terminal).map_or(own.left, |it| it.span)
        }
        Breach::LongLeft => own.left,
        Breach::HasContext | Breach::TooManyParts | Breach::LonePart => source.left,
        // A matrix is a whole line, so the production at fault is the more useful place.
        _ if model.kind == Kind::Matrix && source.parts.len() > 1 => own.left.cover(own.right),
        _ => source.span,
    }
}

/// The normal forms of the grammar's kind that a rule fits.
pub(crate) fn fitting_forms<'a>(
    model: &'a Model,
    check: &'a FormCheck,
    rule: &'a Rule,
) -> impl Iterator<Item = NormalForm> + 'a {
    let fits =
        move |&form: &NormalForm| model.kind.has_form(form) && check.rule(form, rule).is_empty();
    NormalForm::ALL.into_iter().filter(fits)
}

/// Why a rule does not fit a form, if it does not.
pub(crate) fn first_breach(
    model: &Model,
    check: &FormCheck,
    form: NormalForm,
    rule: &Rule,
) -> Option<String> {
    let &(part, breach) = check.rule(form, rule).first()?;
    Some(explain(model, form, rule, &rule.parts[part.unwrap_or(0)], breach).1)
}

fn rule_diagnostic(
    model: &Model,
    check: &FormCheck,
    form: NormalForm,
    (id, part): (RuleId, Option<usize>),
    breach: Breach,
    span: Span,
) -> Diagnostic {
    let rule = model.grammar.rule(id);
    let (code, problem, example) =
        explain(model, form, rule, &rule.parts[part.unwrap_or(0)], breach);
    let may_erase = model.kind == Kind::Unrestricted && model.kind_line.is_some();
    let title = format!("`{}` breaks {}: {problem}", model.rule_text(id), title_of(form));
    let diagnostic = Diagnostic::new(code, span, title)
        .help(format!("Allowed: {}.", allowed_shapes(form, may_erase)))
        .help(format!("For example, {example}."));
    // A form of another family would refuse the file's other rules.
    let variants =
        fitting_forms(model, check, rule).filter(|other| other.family() == form.family());
    match variants.min_by_key(|other| !other.name().starts_with(form.name())) {
        _ if code == Code::FormEmpty && form.family() == Family::ContextSensitive => {
            diagnostic.help("With `%kind unrestricted` this form allows it.").fix(
                "Declare `%kind unrestricted`, where this form allows erasing rules",
                [model.kind_edit(Kind::Unrestricted)],
            )
        }
        Some(variant) => diagnostic.help(format!("`%form {}` allows it.", variant.name())),
        None => diagnostic,
    }
}

fn system_diagnostic(
    model: &Model,
    form: NormalForm,
    line: Span,
    breach: SystemBreach,
) -> Diagnostic {
    let form = title_of(form);
    match breach {
        SystemBreach::Axiom => {
            let title = format!("{form} needs one nonterminal as the axiom");
            Diagnostic::new(Code::FormAxiom, model.start_span.unwrap_or(line), title)
                .help("For example, `%start A B` becomes `%start S` with the rule `S -> A B`.")
        }
        SystemBreach::Tables => {
            let title = format!("{form} allows one table, but there are {}", model.groups.len());
            Diagnostic::new(Code::FormTables, model.groups[1].span.unwrap_or(line), title).help(
                "Tables add power, so they cannot always be merged. Remove `%form` to keep them.",
            )
        }
        SystemBreach::ImpliedRules(terminals) => {
            let names: Vec<_> =
                terminals.iter().map(|&terminal| model.names.spell(terminal)).collect();
            let title = format!(
                "under `%unmatched keep`, having no rule for {} implies the rule `{a} -> {a}`, which {form} forbids",
                listed(&names, "or"),
                a = names[0],
            );
            let block = match model.unmatched_line {
                Some(line) => Edit::replace(line, "%unmatched block"),
                None => model.directive_edit("%unmatched block"),
            };
            Diagnostic::new(Code::FormImpliedRule, line, title)
                .help("A terminal may only become one nonterminal, as in `a -> A`.")
                .help("With `%unmatched block` a symbol with no rule ends the derivation. That may change the language.")
                .fix("Use `%unmatched block` (may change the language)", [block])
        }
    }
}
