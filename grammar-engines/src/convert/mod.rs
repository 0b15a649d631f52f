//! Conversions to normal forms. Each keeps the language exactly, and the empty word too unless
//! [`Leave`] is given to lose it.

mod context_free;
mod draft;
mod greibach;
mod kuroda;
mod mend;
mod parallel;
mod penttonen;
mod propagating;
mod recast;
mod trace;
mod two_limited;
mod worklist;

use crate::kinds::Kind;
use crate::support::Meter;
use crate::{
    Budget, Class, Exhausted, Family, FormCheck, Grammar, LSystem, Malformed, NormalForm, Rule,
    RuleId, Symbol, System, Unmatched,
};
use draft::Draft;
pub use mend::{Mended, mend};
pub use trace::{Job, Step, Trace};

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

/// A converted grammar, with what is known of how it came about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The result.
    pub converted: Converted,
    /// One for each of its rules.
    pub traces: Vec<Trace>,
    /// One for each new nonterminal. Where there is none, its purpose says enough.
    pub jobs: Vec<Option<Job>>,
}

/// What a conversion may give up. By default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leave {
    /// Penttonen form may have erasing rules, which makes the grammar an unrestricted one.
    pub to_erase: bool,
    /// A form without erasing rules may lose the empty word.
    pub to_lose_empty_word: bool,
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
    /// This rule of an L-system has a context. From [`convert_with`] also: this rule does more than
    /// rewrite a symbol after its left context, so Penttonen form needs erasing rules.
    Context(RuleId),
    /// The L-system has several tables.
    Tables,
    /// The form is propagating, but this rule erases; `None` if the axiom is empty. In an L-system or
    /// a context-free grammar that is a reason only if the empty word is in the language.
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
    match convert_with(grammar, form, Leave::default(), budget) {
        Err(Refusal::Context(_)) if form.family() == Family::ContextSensitive => {
            Err(Refusal::NotOffered)
        }
        result => result.map(|conversion| conversion.converted),
    }
}

/// As [`convert`], with leave to give something up, and with the origin of each new rule.
pub fn convert_with(
    grammar: &Grammar,
    form: NormalForm,
    leave: Leave,
    budget: &Budget,
) -> Result<Conversion, Refusal> {
    let recast = recast::for_form(grammar, form);
    let grammar = recast.as_ref().unwrap_or(grammar);
    let route = route(grammar, form, leave)?;
    let meter = Meter::new(budget);
    let draft = Draft::new(grammar, &meter);
    match route {
        Route::Sequential => to_sequential(grammar, form, draft),
        Route::Scattered => to_scattered(grammar, draft),
        Route::Parallel(system) => to_parallel(grammar, system, form, draft),
    }
}

/// Why [`convert_with`] would refuse a grammar whatever its size, found without converting it.
pub fn obstacle(grammar: &Grammar, form: NormalForm, leave: Leave) -> Option<Refusal> {
    route(recast::for_form(grammar, form).as_ref().unwrap_or(grammar), form, leave).err()
}

enum Route<'a> {
    Sequential,
    Scattered,
    Parallel(&'a LSystem),
}

fn route(grammar: &Grammar, form: NormalForm, leave: Leave) -> Result<Route<'_>, Refusal> {
    use NormalForm::*;
    grammar.validate().map_err(Refusal::Malformed)?;
    let first = |test: fn(&Rule) -> bool| {
        grammar.numbered_rules().find(|(_, rule)| test(rule)).map(|(id, _)| id)
    };
    let keeps_empty_word = |start: &[Symbol]| {
        let depths = propagating::depths(grammar.roles.len(), grammar.productions());
        match !leave.to_lose_empty_word
            && start.iter().all(|symbol| depths[symbol.index()].is_some())
        {
            true => Err(Refusal::Erasing(first(Rule::contracts).filter(|_| !start.is_empty()))),
            false => Ok(()),
        }
    };
    match (grammar.kind(), form.family()) {
        (Kind::Parallel(system), Family::Parallel) => {
            if system.tables > 1 {
                return Err(Refusal::Tables);
            }
            first(Rule::has_context).map_or(Ok(()), |id| Err(Refusal::Context(id)))?;
            if matches!(form, Ep0l | Epil) {
                keeps_empty_word(&system.axiom)?;
            }
            Ok(Route::Parallel(system))
        }
        (Kind::Sequential(_) | Kind::Scattered, family) if with_context(grammar).is_none() => {
            match family {
                Family::Scattered => {
                    keeps_empty_word(&grammar.start_form()).map(|()| Route::Scattered)
                }
                _ => Ok(Route::Sequential),
            }
        }
        (Kind::Scattered, Family::Scattered) => match grammar
            .contracting_rules()
            .next()
            .or(first(Rule::contracts).filter(|_| !leave.to_lose_empty_word))
        {
            Some(id) => Err(Refusal::Erasing(Some(id))),
            None => Ok(Route::Scattered),
        },
        (Kind::Sequential(_), Family::ContextFree) => {
            Err(with_context(grammar).map_or(Refusal::NotOffered, Refusal::NotContextFree))
        }
        (Kind::Sequential(_), Family::ContextSensitive) => {
            let may_be_two_sided =
                matches!(form, Kuroda | KurodaUnit) || leave.to_erase || fits(grammar, form);
            let two_sided = penttonen::two_sided_rule(grammar).filter(|_| !may_be_two_sided);
            two_sided.map_or(Ok(Route::Sequential), |id| Err(Refusal::Context(id)))
        }
        _ => Err(Refusal::NotOffered),
    }
}

/// The first rule that is not context-free.
fn with_context(grammar: &Grammar) -> Option<RuleId> {
    let is_free = |rule: &Rule| {
        rule.parts.len() == 1 && matches!(*rule.left(), [left] if grammar.is_nonterminal(left))
    };
    grammar.numbered_rules().find(|(_, rule)| !is_free(rule)).map(|(id, _)| id)
}

fn fits(grammar: &Grammar, form: NormalForm) -> bool {
    let check = FormCheck::new(grammar);
    grammar.rules.iter().all(|rule| check.rule(form, rule).is_empty())
        && check.system(form).is_empty()
}

fn to_sequential(
    grammar: &Grammar,
    form: NormalForm,
    mut draft: Draft,
) -> Result<Conversion, Refusal> {
    use NormalForm::*;
    let mut start = grammar.start_form()[0];
    draft.add_all(grammar)?;
    match (form, with_context(grammar)) {
        _ if fits(grammar, form) => {}
        (WeakChomsky, None) => context_free::lift_terminals(&mut draft, 0)?,
        (Greibach, None) => start = greibach::convert(&mut draft, start)?,
        // Chomsky form is a special case of the Kuroda and Penttonen forms.
        (_, None) => start = context_free::to_chomsky(&mut draft, start, form == ChomskyStrict)?,
        (Kuroda | KurodaUnit, _) => kuroda::convert(&mut draft, start, form == KurodaUnit)?,
        _ if penttonen::two_sided_rule(grammar).is_some() => {
            start = penttonen::from_any(&mut draft, start)?
        }
        _ => start = penttonen::from_left_contexts(&mut draft, start, form == PenttonenUnit)?,
    }
    let mut conversion = draft.finish(System::Sequential { start, class: Class::ContextFree });
    if form.family() == Family::ContextSensitive {
        let result = &mut conversion.converted.grammar;
        let erases = result.contracting_rules().next().is_some();
        let class = if erases { Class::Unrestricted } else { Class::ContextSensitive };
        result.system = System::Sequential { start, class };
    }
    Ok(conversion)
}

fn to_scattered(grammar: &Grammar, mut draft: Draft) -> Result<Conversion, Refusal> {
    let (start, mut rules) = (grammar.start_form()[0], two_limited::traced(grammar));
    if fits(grammar, NormalForm::TwoLimited) {
        let mut conversion = draft.finish(System::Scattered { start });
        conversion.converted.grammar.rules.clone_from(&grammar.rules);
        conversion.traces = rules.into_iter().map(|(_, trace)| trace).collect();
        return Ok(conversion);
    }
    if with_context(grammar).is_none() {
        draft.add_all(grammar)?;
        context_free::remove_erasing(&mut draft)?;
        rules = draft.take_traced().into_iter().map(|(part, trace)| (vec![part], trace)).collect();
    }
    // Only `S -> ε` is left to erase, and there is leave to lose it.
    rules.retain(|(parts, _)| !parts[0].right.is_empty());
    two_limited::convert(draft, rules, start)
}

fn to_parallel(
    grammar: &Grammar,
    system: &LSystem,
    form: NormalForm,
    mut draft: Draft,
) -> Result<Conversion, Refusal> {
    draft.add_all(grammar)?;
    let axiom = match fits(grammar, NormalForm::E0l) {
        true => system.axiom[0],
        false => parallel::convert(&mut draft, system)?,
    };
    let mut unmatched = system.unmatched;
    if matches!(form, NormalForm::Ep0l | NormalForm::Epil)
        && draft.rules().iter().any(|rule| rule.right.is_empty())
    {
        propagating::convert(&mut draft, axiom)?;
        // A symbol whose only rule erased it must not start to be copied.
        unmatched = Unmatched::Block;
    }
    Ok(draft.finish(System::Parallel(LSystem {
        axiom: vec![axiom],
        boundary: None,
        unmatched,
        ..*system
    })))
}
