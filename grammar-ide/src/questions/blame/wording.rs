//! Where the closest derivation is stuck, in words.

use std::ops::Range;

use grammar_engines::explore::Closest;
use grammar_engines::{RuleId, Symbol, System};

use super::places::{Birth, Gap, births};
use crate::model::Model;
use crate::text::phrase::{cited, count, joined};

const MOST_SYMBOLS: usize = 24;
const MOST_PLACES: usize = 2;
const MOST_RULES: usize = 3;

pub(super) fn rule(model: &Model, id: RuleId) -> String {
    cited(&model.rule_text(id), 80)
}

fn symbols(model: &Model, symbols: &[Symbol]) -> String {
    cited(&model.form_text(symbols, MOST_SYMBOLS), 200)
}

pub(super) fn sentence(model: &Model, word: &[Symbol], closest: &Closest) -> String {
    let Closest { form, compared, next_steps, is_exhaustive, .. } = closest;
    let shown = symbols(model, form);
    let is_open = |form: &[Symbol]| form.iter().any(|&own| model.grammar.is_nonterminal(own));
    let lead = match is_exhaustive {
        true => format!("{shown} comes closest"),
        false => format!("{shown} is the closest that was found"),
    };
    let gap = Gap::between(compared, word);
    if !is_open(form) {
        return format!("{lead}: {}.", mismatch(model, word, closest, &gap));
    }
    // A turn or a generation can go in more ways than are listed.
    let may_have_more_steps = !is_exhaustive
        && matches!(model.grammar.system, System::Cooperating(_) | System::Parallel(_));
    if next_steps.is_empty() && !may_have_more_steps {
        let stuck = stuck(model, closest);
        return match is_exhaustive {
            true => format!("{shown} is as far as your grammar gets: {stuck}."),
            false => format!("{lead}, and there {stuck}."),
        };
    }
    let is_start = closest.derivation.steps().len() == 0;
    let has = match gap.own.len() == form.len() && !is_start {
        true => "it".to_owned(),
        false => symbols(model, &compared[gap.own]),
    };
    let wants = &word[gap.wanted];
    let need = match wants {
        _ if compared == word => "the other components would have to finish".to_owned(),
        [] => format!("{has} would have to vanish"),
        _ => format!("{has} would have to become {}", symbols(model, wants)),
    };
    let lead = if is_start { "It goes wrong at the first step" } else { &lead };
    match may_have_more_steps {
        true => format!("{lead}: {need}, but no step can bring that about."),
        false => format!("{lead}: {need}, but {}.", ways_on(model, next_steps)),
    }
}

/// How a finished word differs from the wanted one.
fn mismatch(model: &Model, word: &[Symbol], closest: &Closest, gap: &Gap) -> String {
    let Closest { form, compared, .. } = closest;
    let (has, wants) = (&compared[gap.own.clone()], &word[gap.wanted.clone()]);
    let place = match gap.own.start {
        0 => "at its start".to_owned(),
        _ if gap.own.end == compared.len() => "at its end".to_owned(),
        before => format!("after {}", count(before, "symbol")),
    };
    let mut rest = word.iter();
    if !has.is_empty() && compared.iter().all(|own| rest.any(|letter| letter == own)) {
        return format!("it is {} short", count(word.len() - compared.len(), "symbol"));
    }
    let difference = match (has, wants) {
        ([], _) => return format!("it lacks {} {place}", symbols(model, wants)),
        (_, []) => format!("it has an extra {} {place}", symbols(model, has)),
        _ => {
            format!("{place} it has {} in place of {}", symbols(model, has), symbols(model, wants))
        }
    };
    let births = births(&model.grammar, &closest.derivation);
    match births.get(gap.own.start).filter(|_| form == compared && has.len() == 1) {
        Some(&Birth { origin: Some(writer), .. }) => {
            format!("{difference}, from {}", rule(model, writer))
        }
        _ => difference,
    }
}

/// Why a form with a nonterminal has no step.
fn stuck(model: &Model, closest: &Closest) -> String {
    let (grammar, form) = (&model.grammar, &closest.form);
    let open: Vec<Symbol> = form.iter().copied().filter(|&s| grammar.is_nonterminal(s)).collect();
    let has_rule = |symbol: &Symbol| grammar.productions().any(|part| part.left.contains(symbol));
    if let Some(&idle) = open.iter().find(|symbol| !has_rule(symbol)) {
        return format!("no rule rewrites {}", symbols(model, &[idle]));
    }
    let open = symbols(model, &open);
    match grammar.system {
        System::Sequential { .. } => stuck_places(model, closest),
        System::Scattered { .. } => {
            format!("no rule finds all its nonterminals, in order, in {open}")
        }
        System::Matrix { .. } => format!("no matrix finds all its left sides in {open}"),
        System::Cooperating(_) | System::Controlled { .. } => {
            format!("no component can take a whole turn on {open}")
        }
        System::Multigenerative(_) => {
            "the components have no step that they can take together".to_owned()
        }
        System::Parallel(_) => {
            "no further step is possible, since some symbol has no matching rule".to_owned()
        }
    }
}

/// The runs of nonterminals that changed last, each by the side on which its rules look for context.
fn stuck_places(model: &Model, closest: &Closest) -> String {
    let (grammar, form) = (&model.grammar, &closest.form);
    let births = births(grammar, &closest.derivation);
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in form.chunk_by(|&a, &b| grammar.is_nonterminal(a) == grammar.is_nonterminal(b)) {
        runs.extend(grammar.is_nonterminal(run[0]).then_some(start..start + run.len()));
        start += run.len();
    }
    let newest = |run: &Range<usize>| births[run.clone()].iter().map(|birth| birth.time).max();
    runs.sort_by_cached_key(|run| std::cmp::Reverse(newest(run)));
    let lefts = || grammar.productions().map(|part| &part.left);
    let looks_back = |symbol| lefts().any(|left| left[1..].contains(&symbol));
    let looks_ahead = |symbol| lefts().any(|left| left[..left.len() - 1].contains(&symbol));
    let one = |position: usize| symbols(model, &form[position..=position]);
    let mut places = Vec::new();
    for Range { start, end } in runs {
        let last = end - 1;
        let place = match (looks_back(form[start]), looks_ahead(form[last])) {
            (true, _) if start > 0 => format!("{} after {}", one(start), one(start - 1)),
            (_, true) if end < form.len() => format!("{} before {}", one(last), one(end)),
            _ if start < last => symbols(model, &form[start..end]),
            _ if form.len() == 1 => format!("{} on its own", one(start)),
            (true, _) => format!("{} at the start", one(start)),
            _ => format!("{} at the end", one(start)),
        };
        if places.len() < MOST_PLACES && !places.contains(&place) {
            places.push(place);
        }
    }
    format!("no rule rewrites {}", places.join(", or "))
}

fn ways_on(model: &Model, next_steps: &[Vec<RuleId>]) -> String {
    let mut rules: Vec<RuleId> = next_steps.concat();
    rules.sort_unstable();
    rules.dedup_by_key(|&mut id| model.grammar.rule(id));
    let named = || joined(rules.iter().map(|&id| rule(model, id)).collect(), "and");
    match rules.len() {
        1 => format!("the only rule that applies, {}, cannot bring that about", named()),
        ..=MOST_RULES => format!("the rules that apply, {}, cannot bring that about", named()),
        many => format!("none of the {} that apply can bring that about", count(many, "rule")),
    }
}
