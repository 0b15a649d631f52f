//! The pages that an engine kept: the one chart of a word, or those of the components.

use grammar_engines::{Item, Page, PageTitle};
use rustc_hash::FxHashMap;

use super::Basis;
use super::origins::reductions;
use crate::model::Kind;
use crate::views::chart::{Marks, Sheet, title};

/// The start symbol over the whole page, if the page has it.
pub(super) fn top_item(basis: &Basis, page: &Page) -> Option<Item> {
    let group = if let PageTitle::Component(group) = page.title { group } else { 0 };
    let symbol = basis.model.grammar.start_of(group)?;
    Some(Item { symbol, start: 0, end: page.base.len() }).filter(|&item| page.holds(item))
}

/// `has_pairing` says whether a table of the parts follows.
pub(super) fn sheet(basis: &Basis, page: &Page, focus: Option<usize>, has_pairing: bool) -> Sheet {
    let (model, top) = (basis.model, top_item(basis, page));
    let mut marks = Marks { focus, ..Marks::default() };
    let mut own = FxHashMap::default();
    match (&basis.trees, page.title) {
        (Some(trees), PageTitle::Word) => {
            own = reductions(model, trees, &trees.under(trees.start.clone(), 0));
            let steps = own.iter().map(|(&item, reduction)| {
                (item, reduction.together.as_ref().map(|&(step, _)| step))
            });
            marks.used = steps.collect();
        }
        (Some(_), _) => marks.used = page.used.iter().map(|&item| (item, None)).collect(),
        (None, _) => marks.unconfirmed.extend(top),
    }
    let explanation = match page.title {
        PageTitle::Component(_) => of_component(basis, page, top.is_some()),
        _ => of_word(basis, top.is_some(), has_pairing),
    };
    basis.sheet(&title(model, page.title), page, &marks, &own).explained(vec![explanation])
}

fn of_word(basis: &Basis, has_start: bool, has_pairing: bool) -> String {
    let (start, on_top) = (basis.start_text(), basis.start_is_on_top());
    let next = if has_pairing { " The next page shows why." } else { "" };
    let (ignored, heeded) = match basis.model.kind {
        Kind::Scattered => ("each part of a rule on its own", "The parts do not pair up"),
        Kind::Matrix => {
            ("each rule of a matrix on its own", "Whole matrices do not derive the word")
        }
        Kind::Cd => ("any rule at any time", "The components' turns do not derive the word"),
        _ => ("any rule at any time", "The calls do not derive the word"),
    };
    match (has_start, basis.derivation) {
        (false, _) if basis.word.is_empty() => format!("`{start}` does not derive the empty word."),
        (false, _) => format!("`{start}` is not in the top cell, so it does not derive the word."),
        (true, Some(_)) if has_pairing => {
            format!(
                "{on_top}, and the marked items pair up to whole rules: those with the same \
                 number are rewritten in that step. The next page lists them."
            )
        }
        (true, Some(_)) => format!("{on_top}, and derives the word by the marked items."),
        (true, None) => format!(
            "{on_top}, but in parentheses: the chart takes {ignored}, so that proves nothing. {}",
            basis.search_result(&format!("{heeded}.{next}"))
        ),
    }
}

fn of_component(basis: &Basis, page: &Page, has_start: bool) -> String {
    match (has_start, basis.derivation) {
        (_, Some(_)) if !page.used.is_empty() => {
            "The marked items are this component's share of the derivation.".to_owned()
        }
        (_, Some(_)) => "This component keeps in step, but derives another word or ε.".to_owned(),
        (true, None) => format!(
            "The component's start symbol is in the top cell, but in parentheses: the chart \
             ignores the other components, so that proves nothing. {}",
            basis.search_result("In step with one another, they do not derive the word.")
        ),
        (false, None) => "The component's start symbol is not in the top cell.".to_owned(),
    }
}
