//! Alternatives that break the declared normal form.

use grammar_engines::convert::{Leave, obstacle};
use grammar_engines::{
    Breach, Family, FormCheck, NormalForm, Production, Rule, RuleId, SystemBreach,
};
use grammar_syntax::Span;

use super::{Code, Diagnostic, Edit};
use crate::kind::Kind;
use crate::model::Model;
use crate::phrase::{count, listed};

pub(super) fn check(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let Some((form, line)) = model.form else { return };
    if !model.kind.has_form(form) {
        let title = format!("{} is not defined for {}", title_of(form), model.dialect.described);
        let others = NormalForm::ALL.into_iter().filter(|&other| model.kind.has_form(other));
        let mut help = format!("It belongs to `%kind {}`.", Kind::of_form(form).name());
        if others.clone().next().is_some() {
            help += &format!(" This kind has {}.", listed(others.map(NormalForm::name), "and"));
        }
        return diagnostics.push(Diagnostic::new(Code::FormKind, line, title).help(help));
    }
    let check = FormCheck::new(&model.grammar);
    let first = diagnostics.len();
    for (id, rule) in model.grammar.numbered_rules() {
        for (part, breach) in check.rule(form, rule) {
            diagnostics.push(rule_diagnostic(model, &check, form, (id, part), breach));
        }
    }
    diagnostics
        .extend(check.system(form).into_iter().map(|b| system_diagnostic(model, form, line, b)));
    if let Some(way) = diagnostics.get(first).and_then(|_| way_on(model, form)) {
        let errors = diagnostics.split_off(first);
        diagnostics.extend(errors.into_iter().map(|error| error.help(way.clone())));
    }
}

/// The conversion that would end all `form-` errors, if there is one.
fn way_on(model: &Model, form: NormalForm) -> Option<String> {
    let (mut erasing, mut lossy) = (Leave::default(), Leave::default());
    (erasing.to_erase, lossy.to_lose_empty_word) = (true, true);
    let ways = [
        (Leave::default(), "", "and keeps its language"),
        (erasing, " --allow-erasing", "and keeps its language, with erasing rules"),
        (lossy, " --drop-empty-word", "but loses the empty word"),
    ];
    let (_, flag, cost) =
        ways.into_iter().find(|&(leave, ..)| obstacle(&model.grammar, form, leave).is_none())?;
    Some(format!("`kuroda convert --to {}{flag}` rewrites the whole grammar, {cost}.", form.name()))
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

fn rule_diagnostic(
    model: &Model,
    check: &FormCheck,
    form: NormalForm,
    (id, part): (RuleId, Option<usize>),
    breach: Breach,
) -> Diagnostic {
    let (rule, source) = (model.grammar.rule(id), model.source(id));
    let (code, problem, example) =
        explain(model, form, rule, &rule.parts[part.unwrap_or(0)], breach);
    // A matrix is a whole line, so the production at fault is the more useful place.
    let span = match part.map(|part| source.parts[part]) {
        Some(part) if model.kind == Kind::Matrix && rule.parts.len() > 1 => {
            part.left.cover(part.right)
        }
        _ => source.span,
    };
    let title = format!("`{}` breaks {}: {problem}", model.rule_text(id), title_of(form));
    let diagnostic = Diagnostic::new(code, span, title)
        .help(format!("Allowed: {}.", allowed_shapes(form, model.kind)))
        .help(format!("For example, {example}."));
    // A form of another family would refuse the file's other rules.
    let variants =
        fitting_forms(model, check, rule).filter(|other| other.family() == form.family());
    match variants.min_by_key(|other| !other.name().starts_with(form.name())) {
        _ if code == Code::FormEmpty && form.family() == Family::ContextSensitive => {
            diagnostic.help("With `%kind unrestricted` this form allows it.")
        }
        Some(variant) => diagnostic.help(format!("`%form {}` allows it.", variant.name())),
        None => diagnostic.help("No variant of this form allows it."),
    }
}

/// The code, what is wrong, and how such a rule is usually rewritten.
fn explain(
    model: &Model,
    form: NormalForm,
    rule: &Rule,
    part: &Production,
    breach: Breach,
) -> (Code, String, &'static str) {
    let name = |symbol| model.names.spell(symbol);
    let by_family = |sequential, scattered, parallel| match form.family() {
        Family::Scattered => scattered,
        Family::Parallel => parallel,
        _ => sequential,
    };
    match breach {
        Breach::LongLeft => (
            Code::FormLeftSide,
            format!("its left side has {}", count(part.left.len(), "symbol")),
            match form.family() {
                Family::ContextFree => "`A -> B C` rewrites one nonterminal",
                _ => {
                    "a long left side can be worked through two symbols at a time, as in `A B -> A X`"
                }
            },
        ),
        Breach::TerminalOnLeft(terminal) => (
            Code::FormLeftSide,
            format!("its left side holds the terminal `{}`", name(terminal)),
            "put a new nonterminal `X` for `a` in every rule, and add `X -> a`",
        ),
        Breach::LongRight => (
            Code::FormLength,
            format!(
                "a right side has {}, and at most 2 are allowed",
                count(part.right.len(), "symbol")
            ),
            by_family(
                "`A -> B C D` becomes `A -> B X` and `X -> C D`",
                "`(A, B) -> (a A b, B)` can be done in two rules, `(A, B) -> (a X, Y)` and `(X, Y) -> (A b, B)`",
                "`A -> B C D` takes two steps as `A -> X Y`, `X -> B` and `Y -> C D`, so every other rule must take two as well",
            ),
        ),
        Breach::ShortRight => (
            Code::FormLength,
            format!("2 symbols become {}, but must become 2", part.right.len()),
            "in an unrestricted grammar `A B -> C` becomes `A B -> C X` and `X -> ε`",
        ),
        Breach::Empty => (
            Code::FormEmpty,
            "it erases a symbol".to_owned(),
            by_family(
                "in place of `A -> ε`, give `B -> A C` the further alternatives of `C`",
                "in place of erasing `A`, add a rule that never writes it",
                "in place of `A -> ε`, give `B -> A C` the alternative `B -> C`",
            ),
        ),
        Breach::EmptyRecurringStart => (
            Code::FormEmpty,
            "the start symbol may be erased only if it is on no right side".to_owned(),
            "add a new start symbol `S0` with `S0 -> ε` and the other alternatives of `S`",
        ),
        Breach::Unit => (
            Code::FormUnit,
            "one nonterminal becomes just one other".to_owned(),
            "in place of `A -> B` with `B -> C D`, write `A -> C D`",
        ),
        Breach::MisplacedTerminal(terminal) => (
            Code::FormTerminal,
            match form {
                NormalForm::Greibach => {
                    format!("the terminal `{}` is not the first symbol", name(terminal))
                }
                _ => format!("the terminal `{}` does not stand alone", name(terminal)),
            },
            match form.family() {
                Family::Parallel => {
                    "`A -> a B` takes two steps as `A -> X Y`, `X -> a` and `Y -> B`, so every other rule must take two as well"
                }
                _ if form == NormalForm::Greibach => {
                    "`A -> a B c` becomes `A -> a B X` and `X -> c`"
                }
                _ => "`A -> a B` becomes `A -> X B` and `X -> a`",
            },
        ),
        Breach::NoLeadingTerminal => (
            Code::FormTerminal,
            "its right side does not start with a terminal".to_owned(),
            "`A -> B C` with `B -> b` becomes `A -> b C`",
        ),
        Breach::TerminalRewritten => (
            Code::FormTerminal,
            "a terminal may only become one nonterminal".to_owned(),
            "`a -> A` fits, and `A` then goes on",
        ),
        Breach::StartOnRight(start) => (
            Code::FormStart,
            format!("the start symbol `{}` is on its right side", name(start)),
            "add a new start symbol `S0` that takes over the first step from `S`",
        ),
        Breach::ChangesContext => (
            Code::FormContext,
            format!("the first symbol, `{}`, must stay as it is", name(part.left[0])),
            "`A B -> A C` fits: `B` becomes `C` where `A` is on its left",
        ),
        Breach::HasContext => (
            Code::FormContext,
            "it has a context".to_owned(),
            "`A -> B C` fits, and applies whatever the neighbours are",
        ),
        Breach::TooManyParts => (
            Code::FormParts,
            format!("it has {} parts, and at most 2 are allowed", rule.parts.len()),
            "three parts can be rewritten in two rules that hand a new nonterminal on",
        ),
        Breach::LonePart => (
            Code::FormParts,
            "a rule of one part may only rewrite the start symbol".to_owned(),
            "`A -> a` needs a partner, as in `(A, B) -> (a, B)`",
        ),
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

fn title_of(form: NormalForm) -> &'static str {
    match form {
        NormalForm::Chomsky => "Chomsky normal form",
        NormalForm::ChomskyStrict => "strict Chomsky normal form",
        NormalForm::WeakChomsky => "weak Chomsky normal form",
        NormalForm::Greibach => "Greibach normal form",
        NormalForm::Kuroda | NormalForm::KurodaUnit => "Kuroda normal form",
        NormalForm::Penttonen | NormalForm::PenttonenUnit => "Penttonen normal form",
        NormalForm::TwoLimited => "2-limited normal form",
        NormalForm::Ep0l => "EP0L normal form",
        NormalForm::E0l => "E0L normal form",
        NormalForm::Epil => "EPIL normal form",
        NormalForm::Eil => "EIL normal form",
    }
}

fn allowed_shapes(form: NormalForm, kind: Kind) -> String {
    const START: &str = "`S -> ε` if the start symbol is on no right side";
    const PARALLEL: &str = "`A -> B C`, `A -> B`, `A -> a`, `a -> A`";
    let erasing = if kind == Kind::Unrestricted { "`A -> ε`" } else { START };
    match form {
        NormalForm::Chomsky => format!("`A -> B C`, `A -> a`, and {START}"),
        NormalForm::ChomskyStrict => {
            "`A -> B C`, `A -> a` and `S -> ε`, with the start symbol on no right side".to_owned()
        }
        NormalForm::WeakChomsky => {
            "only nonterminals on the right, as in `A -> B C D`, or `A -> a`, or `A -> ε`".to_owned()
        }
        NormalForm::Greibach => format!("a terminal and then any nonterminals, as in `A -> a B C`, and {START}"),
        NormalForm::Kuroda => format!("`A B -> C D`, `A -> B C`, `A -> a`, and {erasing}"),
        NormalForm::KurodaUnit => format!("`A B -> C D`, `A -> B C`, `A -> B`, `A -> a`, and {erasing}"),
        NormalForm::Penttonen => format!("`A B -> A C`, `A -> B C`, `A -> a`, and {erasing}"),
        NormalForm::PenttonenUnit => format!("`A B -> A C`, `A -> B C`, `A -> B`, `A -> a`, and {erasing}"),
        NormalForm::TwoLimited => {
            "`(A, B) -> (x, y)` and `S -> x`, where x and y have one or two symbols, none the start symbol".to_owned()
        }
        NormalForm::Ep0l => format!("{PARALLEL}, without context"),
        NormalForm::E0l => format!("{PARALLEL}, `A -> ε`, without context"),
        NormalForm::Epil => format!("{PARALLEL}, with any context"),
        NormalForm::Eil => format!("{PARALLEL}, `A -> ε`, with any context"),
    }
}
