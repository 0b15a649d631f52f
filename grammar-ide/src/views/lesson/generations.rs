//! The charts of an L-system: from the word back to the axiom, a generation at a time.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use grammar_engines::{Exhausted, Item, Link, Page, PageTitle, Rule};

use super::origins::{Reduction, reductions, undrawn};
use super::{Basis, Heading};
use crate::text::phrase::{count, grouped};
use crate::views::Steps;
use crate::views::chart::{Body, Marks, Sheet, Triangle, title};
use crate::views::window::pieces;

/// A chart is filled from the one before, so the latest ones are kept.
const KEPT_CHARTS: usize = 48;

pub(super) struct Generations {
    /// The first is the word.
    all: Vec<Generation>,
    kept: RefCell<VecDeque<(usize, Rc<Page>)>>,
}

#[derive(Clone, Copy, Default)]
struct Generation {
    /// The page that it is filled from.
    later: Option<usize>,
    steps_to_word: usize,
    table: Option<usize>,
}

impl Generations {
    pub(super) fn new(basis: &Basis, links: &[Link]) -> Self {
        let mut all = vec![Generation::default()];
        let mut add = |later: usize, table: Option<usize>| {
            let steps_to_word = all[later].steps_to_word + 1;
            all.push(Generation { later: Some(later), steps_to_word, table });
        };
        match basis.derivation {
            Some(derivation) => {
                let steps: Vec<_> = derivation.steps().collect();
                for (later, step) in steps.into_iter().rev().enumerate() {
                    add(
                        later,
                        step.first().map(|first| basis.model.grammar.rule(first.rule).group),
                    );
                }
            }
            None => links.iter().for_each(|link| add(link.parent, link.table)),
        }
        Generations { all, kept: RefCell::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// Its number in the derivation, where the axiom has 0.
    fn number(&self, basis: &Basis, index: usize) -> Option<usize> {
        basis.derivation.map(|_| self.all.len() - 1 - index)
    }

    pub(super) fn title(&self, basis: &Basis, index: usize) -> String {
        let Generation { steps_to_word, table, .. } = self.all[index];
        let distance = title(basis.model, PageTitle::Generation { number: steps_to_word, table });
        match self.number(basis, index) {
            None => distance,
            Some(number) if index == 0 => format!("Generation {}: the word", grouped(number)),
            Some(0) => format!("Generation 0: the axiom, {distance}"),
            Some(number) => format!("Generation {}: {distance}", grouped(number)),
        }
    }

    pub(super) fn headings(&self, basis: &Basis, first: usize, last: usize) -> Vec<Heading> {
        let Some(derivation) = basis.derivation else {
            return (first..=last).map(|at| Heading::titled(at, self.title(basis, at))).collect();
        };
        let total = self.all.len() - 1;
        let steps = Steps::between(basis.model, derivation, total - last, total - first);
        let headings = steps.shown.iter().rev().map(|step| Heading {
            page: total - step.number + 1,
            label: format!("Generation {}", grouped(step.number)),
            pieces: pieces(basis.model, step).into_iter().map(|piece| piece.unmarked()).collect(),
            remark: match step.number {
                0 => "the axiom".to_owned(),
                number if number == total => "the word".to_owned(),
                _ => String::new(),
            },
        });
        headings.collect()
    }

    fn page(&self, basis: &Basis, index: usize) -> Result<Rc<Page>, Exhausted> {
        let mut kept = self.kept.borrow_mut();
        let (mut missing, mut page) = (Vec::new(), None);
        for at in std::iter::successors(Some(index), |&at| self.all[at].later) {
            page = kept.iter().find(|(known, _)| *known == at).map(|(_, page)| Rc::clone(page));
            if page.is_some() {
                break;
            }
            missing.push(at);
        }
        for at in missing.into_iter().rev() {
            let table = self.all[at].table;
            let filled = Rc::new(basis.charts.of_generation(basis.word, page.as_deref(), table)?);
            kept.truncate(KEPT_CHARTS);
            kept.push_front((at, Rc::clone(&filled)));
            page = Some(filled);
        }
        page.ok_or(Exhausted::Memory)
    }

    pub(super) fn sheet(
        &self,
        basis: &Basis,
        index: usize,
        focus: Option<usize>,
    ) -> Result<Sheet, Exhausted> {
        let (model, generation) = (basis.model, self.all[index]);
        let later = generation.later.map(|later| self.page(basis, later)).transpose()?;
        let page = self.page(basis, index)?;
        let axiom = basis.charts.line_up(&page, &model.grammar.start_form());
        let mut marks = Marks { focus, ..Marks::default() };
        let (mut own, mut form) = (Default::default(), Vec::new());
        if let Some((trees, number)) = basis.trees.as_ref().zip(self.number(basis, index)) {
            let mut alive = trees.under(trees.start.clone(), 0);
            alive.retain(|placed| trees.is_alive(placed.occurrence, number));
            marks.used = alive.iter().map(|placed| (placed.item, None)).collect();
            form = alive.iter().map(|placed| placed.item.symbol).collect();
            alive.retain(|placed| !trees.is_alive(placed.occurrence, number + 1));
            own = reductions(model, trees, &alive);
        } else {
            marks.unconfirmed = axiom.clone().unwrap_or_default();
        }
        let elsewhere = match self.number(basis, index) {
            Some(number) => format!("generation {}", grouped(number + 1)),
            None => format!("page {}", grouped(generation.later.unwrap_or(0) + 1)),
        };
        let origin = |item: Item| {
            let later = later.as_deref()?;
            let copy = Reduction { rule: None, part: 0, sources: vec![item], together: None };
            let reduction = match own.get(&item) {
                Some(reduction) => Reduction::clone(reduction),
                None if marks.used.contains_key(&item) => copy,
                None => basis.charts.source_in(later, generation.table, item)?.into(),
            };
            Some(reduction.origin(model, item, Some(&elsewhere)))
        };
        let (triangle, mut notes) = Triangle::new(model, &page, &marks, &origin);
        notes.extend(undrawn(model, &page, &marks));
        let form = model.names.spell_some(&form, 24);
        let explanation = self.explanation(basis, index, &form, axiom.is_some());
        let sheet = Sheet::new(&self.title(basis, index), notes, Body::Triangle(triangle));
        Ok(sheet.explained(explanation))
    }

    fn explanation(&self, basis: &Basis, index: usize, form: &str, fits: bool) -> Vec<String> {
        let (axiom, steps) = (basis.start_text(), count(self.all[index].steps_to_word, "step"));
        let content = match index {
            0 if basis.word.is_empty() => "The cell is empty, as no step is made.".to_owned(),
            0 => "Each symbol of the word derives itself, in no step.".to_owned(),
            _ => format!("A cell holds the symbols that derive its stretch in exactly {steps}."),
        };
        let has_contexts = basis.model.grammar.rules.iter().any(Rule::has_context);
        let ignored = match (has_contexts, basis.model.groups.len() > 1) {
            (true, true) => "contexts and tables",
            (true, false) => "contexts",
            (false, _) => "tables",
        };
        let finding = match self.number(basis, index) {
            Some(0) => format!("The axiom `{axiom}` covers the whole word, so it derives it."),
            Some(number) if index == 0 && basis.word.is_empty() => {
                format!("Generation {number} is the empty word.")
            }
            Some(number) => format!("The marked items spell generation {number}: `{form}`."),
            None if fits => format!(
                "The axiom `{axiom}` covers the word, in parentheses: the chart ignores {ignored}, \
                 so that proves nothing. {}",
                basis.search_result("With these heeded, the axiom does not derive the word.")
            ),
            None => format!("The axiom `{axiom}` does not cover the whole word."),
        };
        let is_last = basis.derivation.is_none() && basis.is_complete && index + 1 == self.len();
        let end =
            is_last.then(|| "Further steps give no chart that holds anything new.".to_owned());
        [content, finding].into_iter().chain(end).collect()
    }
}
