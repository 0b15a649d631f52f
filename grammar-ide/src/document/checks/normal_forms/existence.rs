//! What the theory says about the conversions that Kuroda does not have.

use grammar_engines::{Family, NormalForm, Rule};

use super::title_of;
use crate::model::{Kind, Model};

enum Existence {
    /// Some language of the kind is beyond the form. The text names one.
    Impossible(&'static str),
    /// It is not known whether every context-sensitive language has a 2-limited grammar.
    Open,
    /// Every language of the kind has a grammar in the form.
    Possible,
    /// Kuroda claims neither.
    Unstated,
}

/// Why a grammar for which no conversion to `form` applies has none, as a clause.
pub(crate) fn why_no_conversion(model: &Model, form: NormalForm) -> String {
    let (source, target) = (source_of(model), title_of(form));
    match existence(model, form) {
        Existence::Impossible(example) => format!(
            "no general conversion from {source} to {target} can exist: the first can have a \
             language that the second cannot, such as {example}"
        ),
        Existence::Open => format!(
            "no conversion from {source} to {target} is known: it is an open problem whether \
             every context-sensitive language has such a grammar"
        ),
        Existence::Possible => {
            format!("a conversion from {source} to {target} exists, but Kuroda does not have it")
        }
        Existence::Unstated => format!("Kuroda knows no conversion from {source} to {target}"),
    }
}

/// The kind, and what in the rules adds to its power.
fn source_of(model: &Model) -> &'static str {
    match model.kind {
        kind if kind.is_l_system() && has_contexts(model) => "an L-system with contexts",
        kind if kind.is_l_system() && model.groups.len() > 1 => "an L-system with tables",
        Kind::Scattered if erases(model) => "a scattered grammar with erasing rules",
        kind if kind.is_chomsky() && erases(model) => Kind::Unrestricted.described(),
        kind if kind.is_chomsky() => Kind::ContextSensitive.described(),
        _ => model.dialect.described,
    }
}

fn has_contexts(model: &Model) -> bool {
    model.grammar.rules.iter().any(Rule::has_context)
}

fn erases(model: &Model) -> bool {
    model.grammar.contracting_rules().next().is_some()
}

fn existence(model: &Model, form: NormalForm) -> Existence {
    use Existence::{Impossible, Open, Possible, Unstated};
    let kind = model.kind;
    // Without erasing these have just the context-sensitive languages, and with it all of type 0.
    let reads_neighbours = kind.is_chomsky() || has_contexts(model);
    let is_type_0 = (reads_neighbours || kind == Kind::Scattered) && erases(model);
    match form {
        _ if form.family() == Family::ContextFree => Impossible(match kind.is_l_system() {
            true => "the words whose length is a power of 2",
            false => "aⁿbⁿcⁿ",
        }),
        NormalForm::TwoLimited | NormalForm::Epil if is_type_0 => Impossible("an undecidable one"),
        NormalForm::TwoLimited if reads_neighbours => Open,
        NormalForm::TwoLimited => Unstated,
        NormalForm::E0l | NormalForm::Ep0l if kind.has_components() => Unstated,
        NormalForm::E0l | NormalForm::Ep0l => Impossible("aᵐbⁿaᵐ with m ≤ n"),
        NormalForm::Epil if !(reads_neighbours || kind == Kind::Scattered) => Unstated,
        _ => Possible,
    }
}
