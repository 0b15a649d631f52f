//! `multi-cyk`: a search over the tuples of leftmost forms, pruned by the components' charts.
//!
//! In the modes first and union one component, the *aim*, must give the word. The others are
//! *free*: they only have to finish in the same step.

mod pushdown;

use std::cmp::Reverse;

use crate::chart::{Filler, Spans, Walker};
use crate::kinds::{Control, Kind, Multigenerative};
use crate::model::Finding;
use crate::search::{Guide, Rank, State, Task, best_first, guided};
use crate::support::{Meter, Metered};
use crate::{
    Chart, Derivation, Grammar, Item, MultiMode, MultiSystem, Page, PageTitle, Proof, Symbol,
};

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let Kind::Multigenerative(system) = grammar.kind() else {
        return Ok(Finding::Nothing);
    };
    // The components have no nonterminal in common, so one chart holds all of theirs.
    let spans = Filler::new(task.bare_rules()).fill(word, meter).await?;
    let mut guide =
        TupleGuide { task, system, spans: &spans, aims: Vec::new(), walker: Walker::default() };
    let finding = guide.search().await;
    let derivation = match &finding {
        Ok(Finding::Derived(derivation)) => Some(derivation),
        _ => None,
    };
    *chart = Chart::of(component_pages(task, system, &spans, derivation).unwrap_or_default());
    finding
}

struct TupleGuide<'a> {
    task: Task<'a>,
    system: &'a MultiSystem,
    spans: &'a Spans,
    /// The components that may give the word; none where all do so together.
    aims: Vec<usize>,
    walker: Walker,
}

impl TupleGuide<'_> {
    async fn search(&mut self) -> Metered<Finding> {
        let Task { grammar, word, meter, .. } = self.task;
        let relation = Multigenerative::new(grammar, self.system);
        let candidates = match self.system.mode {
            MultiMode::Tuple | MultiMode::Concatenation => {
                let start = grammar.start_form();
                let start = State { form: &start, control: Control::BETWEEN_STEPS, aim: 0 };
                return match self.rank(start, meter)? {
                    Some(_) => best_first(grammar, &relation, self, meter).await,
                    None => Ok(Finding::Excluded(Proof::BareRules)),
                };
            }
            MultiMode::First => 0..1,
            MultiMode::Union => 0..self.system.starts.len(),
        };
        let mut proof = Proof::BareRules;
        for aim in
            candidates.filter(|&aim| self.spans.derives(self.system.starts[aim], 0, word.len()))
        {
            proof = Proof::OutOfStep;
            let mut free = (0..self.system.starts.len()).filter(|&free| free != aim);
            if free.all(|free| {
                pushdown::may_finish_together(self.task, self.system, self.spans, aim, free)
            }) {
                self.aims.push(aim);
            }
        }
        if self.aims.is_empty() {
            return Ok(Finding::Excluded(proof));
        }
        best_first(grammar, &relation, self, meter).await
    }

    /// Each symbol of a form, with whether it has to line up with the word.
    fn bound_symbols<'b>(
        &self,
        form: &'b [Symbol],
        aim: u32,
    ) -> impl Iterator<Item = (Symbol, bool)> + Clone + use<'b> {
        let (separator, aim) = (self.system.separator, self.aims.get(aim as usize).copied());
        let keeps_separators = self.system.mode == MultiMode::Tuple;
        form.iter().scan(0, move |component, &symbol| {
            *component += usize::from(symbol == separator);
            Some((
                symbol,
                if symbol == separator {
                    keeps_separators
                } else {
                    aim.is_none_or(|aim| aim == *component)
                },
            ))
        })
    }
}

impl Guide for TupleGuide<'_> {
    fn aims(&self) -> u32 {
        self.aims.len().max(1) as u32
    }

    fn rank(&mut self, State { form, aim, .. }: State, meter: &Meter) -> Metered<Option<Rank>> {
        let Task { grammar, word, .. } = self.task;
        let symbols = self.bound_symbols(form, aim);
        let bound = symbols.clone().filter_map(|(symbol, is_bound)| is_bound.then_some(symbol));
        let free = symbols.filter_map(|(symbol, is_bound)| {
            (!is_bound && grammar.is_nonterminal(symbol)).then_some(symbol)
        });
        // Once one component has finished, no step is possible.
        let mut unfinished = form
            .split(|&s| s == self.system.separator)
            .map(|part| part.iter().any(|&s| grammar.is_nonterminal(s)));
        let first = unfinished.next();
        if unfinished.any(|other| Some(other) != first)
            || !free.clone().all(|symbol| self.task.bare_rules().is_productive(symbol))
            || !self.walker.ends(self.spans, bound.clone(), 0, meter)?.contains(word.len())
        {
            return Ok(None);
        }
        // Nothing bounds the free nonterminals, so their limit doubles with each unit of slack.
        let Rank { slack: Reverse(slack), progress } = guided::rank_of(grammar, self.spans, bound);
        Ok(Some(Rank { slack: Reverse(slack + free.count().max(1).ilog2()), progress }))
    }

    fn is_goal(&self, state: State) -> bool {
        !state.form.iter().any(|&symbol| self.task.grammar.is_nonterminal(symbol))
    }

    fn simplify(&self, form: &mut Vec<Symbol>, aim: u32) {
        if !self.aims.is_empty() {
            let matters = |&(symbol, is_bound): &(Symbol, bool)| {
                is_bound || !self.task.grammar.is_terminal(symbol)
            };
            *form =
                self.bound_symbols(form, aim).filter(matters).map(|(symbol, _)| symbol).collect();
        }
    }
}

/// A page for each component: over its part of a tuple, or else over the whole word.
fn component_pages(
    task: Task,
    system: &MultiSystem,
    spans: &Spans,
    derivation: Option<&Derivation>,
) -> Metered<Vec<Page>> {
    let Task { grammar, word, meter, .. } = task;
    let items = derivation.map_or(Vec::new(), |derivation| guided::items_of(grammar, derivation));
    let last_form =
        derivation.map(|derivation| final_form(grammar, derivation)).unwrap_or_default();
    let (parts, results) =
        (stretches(word, system.separator), stretches(&last_form, system.separator));
    let mut pages = Vec::new();
    for component in 0..system.starts.len().min(Chart::MOST_PAGES) {
        let part = parts.get(component).unwrap_or(&parts[0]).clone();
        let mut is_own: Vec<bool> =
            grammar.symbols().map(|symbol| grammar.is_terminal(symbol)).collect();
        for rule in grammar.rules.iter().filter(|rule| rule.group == component) {
            is_own[rule.left()[0].index()] = true;
        }
        let own = spans.excerpt(part.clone(), |symbol| is_own[symbol.index()], meter)?;
        let mut page = Page::new(PageTitle::Component(component), &word[part], own);
        if let Some(result) = results.get(component) {
            // In a concatenation, only the separators before a component's result are not in the word.
            let shift =
                if system.mode == MultiMode::Concatenation { component } else { result.start };
            if system.mode == MultiMode::Concatenation || last_form[result.clone()] == page.base {
                let within = items
                    .iter()
                    .filter(|item| result.start <= item.start && item.end <= result.end);
                page.used = within
                    .map(|&item| Item { start: item.start - shift, end: item.end - shift, ..item })
                    .collect();
            }
        }
        pages.push(page);
    }
    Ok(pages)
}

fn final_form(grammar: &Grammar, derivation: &Derivation) -> Vec<Symbol> {
    let mut form = crate::Form::start(grammar);
    form.apply_all(derivation.rewrites()).map(|()| form.symbols()).unwrap_or_default()
}

fn stretches(form: &[Symbol], separator: Symbol) -> Vec<std::ops::Range<usize>> {
    let mut start = 0;
    let stretch = |part: &[Symbol]| {
        start += part.len() + 1;
        start - part.len() - 1..start - 1
    };
    form.split(|&symbol| symbol == separator).map(stretch).collect()
}
