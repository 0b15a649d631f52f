//! Conversions to normal forms. Each keeps the language exactly, the empty word included.

mod context_free;
mod draft;
mod greibach;
mod kuroda;
mod mend;
mod parallel;
mod worklist;

use crate::kinds::Kind;
use crate::support::Meter;
use crate::{
    Budget, Class, Exhausted, Family, FormCheck, Grammar, LSystem, Malformed, NormalForm, RuleId,
    Symbol, System,
};
use draft::Draft;
pub use mend::{Mended, mend};

/// The most symbols that the rules of a result, or of a stage on the way to it, may hold.
pub const MOST_SYMBOLS: usize = 1_000_000;

/// A grammar in a normal form. The old symbols keep their numbers, whether or not they still
/// occur, and the new ones follow.
#[derive(Clone, Debug)]
pub struct Converted {
    /// The new grammar.
    pub grammar: Grammar,
    /// One for each new nonterminal.
    pub purposes: Vec<Purpose>,
}

/// What a new nonterminal is for, so that it can get a telling name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The new start symbol.
    Start,
    /// Stands for a terminal.
    StandIn(Symbol),
    /// Derives a part of a right side of this symbol.
    Part(Symbol),
    /// Derives what `whole` has left to derive after a `corner` at its beginning.
    Remainder {
        /// The symbol that is being derived.
        whole: Symbol,
        /// The symbol that its derivation has begun with.
        corner: Symbol,
    },
    /// Carries a rule along its long left side.
    Link,
    /// Fills up a right side that is shorter than its left side, and is then erased.
    Padding,
}

/// Why a grammar was not converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The grammar has no meaning.
    Malformed(Malformed),
    /// No conversion leads from this kind of grammar to the form.
    NotOffered,
    /// The form needs a context-free grammar, which this rule rules out.
    NotContextFree(RuleId),
    /// This rule of an L-system has a context.
    Context(RuleId),
    /// The L-system has several tables.
    Tables,
    /// The form is propagating, but this rule erases; `None` if the axiom is empty.
    Erasing(Option<RuleId>),
    /// The result would pass [`MOST_SYMBOLS`].
    TooLarge,
    /// This part of the budget ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for Refusal {
    fn from(part: Exhausted) -> Self {
        Refusal::Exhausted(part)
    }
}

/// An equivalent grammar in `form`. A grammar that is in the form already keeps its rules.
pub fn convert(grammar: &Grammar, form: NormalForm, budget: &Budget) -> Result<Converted, Refusal> {
    grammar.validate().map_err(Refusal::Malformed)?;
    let meter = Meter::new(budget);
    let draft = Draft::new(grammar, &meter);
    match (grammar.kind(), form.family()) {
        (Kind::Parallel(system), Family::Parallel) => to_parallel(grammar, system, form, draft),
        (Kind::Sequential(_), Family::ContextFree | Family::ContextSensitive) => {
            to_sequential(grammar, grammar.start_form()[0], form, draft)
        }
        (Kind::Scattered, Family::ContextFree | Family::ContextSensitive)
            if grammar.is_context_free() =>
        {
            to_sequential(grammar, grammar.start_form()[0], form, draft)
        }
        _ => Err(Refusal::NotOffered),
    }
}

fn fits(grammar: &Grammar, form: NormalForm) -> bool {
    let check = FormCheck::new(grammar);
    grammar.rules.iter().all(|rule| check.rule(form, rule).is_empty())
        && check.system(form).is_empty()
}

fn to_sequential(
    grammar: &Grammar,
    mut start: Symbol,
    form: NormalForm,
    mut draft: Draft,
) -> Result<Converted, Refusal> {
    use NormalForm::*;
    grammar.productions().try_for_each(|rule| draft.add(&rule.left, &rule.right))?;
    let with_context = grammar
        .numbered_rules()
        .find(|(_, rule)| !matches!(*rule.left(), [left] if grammar.is_nonterminal(left)));
    match (form, with_context) {
        _ if fits(grammar, form) => {}
        (WeakChomsky, None) => context_free::lift_terminals(&mut draft, 0)?,
        (Greibach, None) => start = greibach::convert(&mut draft, start)?,
        // Chomsky form is a special case of the Kuroda and Penttonen forms.
        (_, None) => start = context_free::to_chomsky(&mut draft, start, form == ChomskyStrict)?,
        (Kuroda | KurodaUnit, Some(_)) => kuroda::convert(&mut draft, start, form == KurodaUnit)?,
        (Penttonen | PenttonenUnit, Some(_)) => return Err(Refusal::NotOffered),
        (_, Some((id, _))) => return Err(Refusal::NotContextFree(id)),
    }
    let mut converted = draft.finish(System::Sequential { start, class: Class::ContextFree });
    if form.family() == Family::ContextSensitive {
        let erases = converted.grammar.contracting_rules().next().is_some();
        let class = if erases { Class::Unrestricted } else { Class::ContextSensitive };
        converted.grammar.system = System::Sequential { start, class };
    }
    Ok(converted)
}

fn to_parallel(
    grammar: &Grammar,
    system: &LSystem,
    form: NormalForm,
    mut draft: Draft,
) -> Result<Converted, Refusal> {
    if system.tables > 1 {
        return Err(Refusal::Tables);
    }
    if let Some((id, _)) = grammar.numbered_rules().find(|(_, rule)| rule.has_context()) {
        return Err(Refusal::Context(id));
    }
    if matches!(form, NormalForm::Ep0l | NormalForm::Epil) {
        let erasing = grammar.numbered_rules().find(|(_, rule)| rule.contracts());
        if erasing.is_some() || system.axiom.is_empty() {
            return Err(Refusal::Erasing(erasing.map(|(id, _)| id)));
        }
    }
    grammar.productions().try_for_each(|rule| draft.add(&rule.left, &rule.right))?;
    let axiom = match fits(grammar, form) {
        true => system.axiom.clone(),
        false => vec![parallel::convert(&mut draft, system)?],
    };
    Ok(draft.finish(System::Parallel(LSystem { axiom, boundary: None, ..*system })))
}
