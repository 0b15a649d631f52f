//! The versions of a word: first those that lead to the start symbol, then the other ones.

use std::cell::RefCell;
use std::ops::Range;

use grammar_engines::{Exhausted, Item, Link, PageTitle, RuleId, Symbol};
use rustc_hash::FxHashMap;

use super::origins::{items_text, reductions};
use super::tree::Trees;
use super::{Basis, Heading};
use crate::text::phrase::{count, grouped, joined};
use crate::views::chart::{Marks, Sheet, title};
use crate::views::steps::with_gaps;
use crate::views::window::pieces;
use crate::views::{Cell, Step};

const MOST_NAMED_VERSIONS: usize = 8;

/// A version is its parent, with a stretch replaced by the rule's left side.
#[derive(Clone)]
struct Fork {
    parent: usize,
    rule: RuleId,
    stretch: Range<usize>,
}

pub(super) struct Versions {
    /// For each version but the first, which is the word.
    forks: Vec<Fork>,
    /// For each version that leads to the answer, the occurrences from which the derivation
    /// derives the stretch that is reduced next, or in the last one the whole version.
    roots: Vec<Range<usize>>,
    /// The form that was written out last, since the next one is often its child.
    latest: RefCell<Option<(usize, Vec<Symbol>)>>,
}

impl Versions {
    /// `links` are those of the engine's own search, which ended with the derivation if there is one.
    pub(super) fn new(basis: &Basis, links: &[Link]) -> Self {
        let (mut forks, roots) =
            basis.trees.as_ref().map(|trees| along(basis, trees)).unwrap_or_default();
        // Where each filled version comes among the pages.
        let mut places = vec![None; links.len() + 1];
        places[0] = Some(0);
        let mut on_path = links.len();
        for depth in (1..roots.len()).rev() {
            let Some(link) = on_path.checked_sub(1).map(|index| &links[index]) else { break };
            (places[on_path], on_path) = (Some(depth), link.parent);
        }
        for (index, link) in links.iter().enumerate() {
            if let (None, Some(parent), Some(rule)) =
                (places[index + 1], places[link.parent], link.reduced)
            {
                forks.push(Fork { parent, rule, stretch: link.start..link.end });
                places[index + 1] = Some(forks.len());
            }
        }
        Versions { forks, roots, latest: RefCell::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.forks.len() + 1
    }

    /// How many versions lead to the answer.
    pub(super) fn leading(&self) -> usize {
        self.roots.len()
    }

    fn fork(&self, version: usize) -> Option<&Fork> {
        self.forks.get(version.checked_sub(1)?)
    }

    /// The fork by which the way to the answer leaves this version.
    fn onward(&self, version: usize) -> Option<&Fork> {
        self.fork(version + 1).filter(|_| version + 1 < self.leading())
    }

    fn form(&self, basis: &Basis, version: usize) -> Vec<Symbol> {
        let latest = self.latest.take();
        let (mut forks, mut at) = (Vec::new(), version);
        while let Some(fork) = self.fork(at)
            && latest.as_ref().is_none_or(|(known, _)| *known != at)
        {
            forks.push(fork);
            at = fork.parent;
        }
        let known = latest.filter(|(known, _)| *known == at);
        let mut form = known.map_or_else(|| basis.word.to_vec(), |(_, form)| form);
        for fork in forks.into_iter().rev() {
            let left = basis.model.grammar.rule(fork.rule).left();
            form.splice(fork.stretch.clone(), left.iter().copied());
        }
        self.latest.replace(Some((version, form.clone())));
        form
    }

    /// Where the left side stands that the version's reduction put in.
    fn reduced(&self, basis: &Basis, version: usize) -> Option<Range<usize>> {
        let Fork { rule, stretch, .. } = self.fork(version)?;
        Some(stretch.start..stretch.start + basis.model.grammar.rule(*rule).left().len())
    }

    pub(super) fn rule(&self, version: usize) -> Option<RuleId> {
        self.fork(version).map(|fork| fork.rule)
    }

    pub(super) fn heading(&self, basis: &Basis, version: usize) -> Heading {
        let reduced = self.reduced(basis, version).unwrap_or_default();
        let next = self.onward(version).map(|fork| fork.stretch.clone()).unwrap_or_default();
        let cell = |(at, symbol)| Cell::Symbol {
            symbol,
            produced: reduced.contains(&at),
            rewritten: next.contains(&at),
        };
        let cells: Vec<Cell> =
            self.form(basis, version).into_iter().enumerate().map(cell).collect();
        let form = Step { number: 0, cells: with_gaps(basis.model, &cells), rules: Vec::new() };
        let remark = self.fork(version).map_or("the word".to_owned(), |fork| {
            let rule = basis.model.rule_text(fork.rule);
            match fork.parent + 1 == version && version < self.leading() {
                true => rule,
                false => format!("{rule}, from {}", grouped(fork.parent + 1)),
            }
        });
        let label = format!("Version {}", grouped(version + 1));
        Heading { page: version + 1, label, pieces: pieces(basis.model, &form), remark }
    }

    pub(super) fn title(&self, basis: &Basis, version: usize) -> String {
        title(basis.model, PageTitle::Version { number: version + 1, reduced: self.rule(version) })
    }

    pub(super) fn sheet(
        &self,
        basis: &Basis,
        version: usize,
        focus: Option<usize>,
    ) -> Result<Sheet, Exhausted> {
        let past = self.past(basis, version);
        let (model, form) = (basis.model, self.form(basis, version));
        let kind = PageTitle::Version { number: version + 1, reduced: self.rule(version) };
        let page = basis.charts.of_form(kind, &form)?;
        let start = self.onward(version).map_or(0, |fork| fork.stretch.start);
        let (mut roots, mut placed, mut own) = (Vec::new(), Vec::new(), FxHashMap::default());
        if let Some((trees, occurrences)) = basis.trees.as_ref().zip(self.roots.get(version)) {
            roots = trees.side_by_side(occurrences.clone(), start);
            placed = trees.under(occurrences.clone(), start);
            own = reductions(model, trees, &placed);
        }
        // A symbol of the base is shaded only if the next reduction takes it as it is.
        let roots: Vec<Item> = roots.iter().map(|root| root.item).collect();
        let items = placed.iter().map(|placed| placed.item);
        let is_shaded = |item: &Item| own.contains_key(item) || roots.contains(item);
        let reduced = self.reduced(basis, version);
        let next = self.onward(version).map(|fork| fork.stretch.start);
        let marks = Marks {
            used: items.filter(is_shaded).map(|item| (item, None)).collect(),
            focus: focus.or(next).or(reduced.as_ref().map(|reduced| reduced.start)),
            reduced,
            ..Marks::default()
        };
        let has_start = basis.charts.line_up(&page, &model.grammar.start_form()).is_some();
        let explanation = past.into_iter().chain([self.future(basis, version, has_start, &roots)]);
        Ok(basis
            .sheet(&self.title(basis, version), &page, &marks, &own)
            .explained(explanation.collect()))
    }

    fn past(&self, basis: &Basis, version: usize) -> Option<String> {
        let (fork, reduced) = (self.fork(version)?, self.reduced(basis, version)?);
        let names = &basis.model.names;
        Some(format!(
            "The marked `{}` at {} to {} takes the place of `{}` in version {}.",
            names.spell_some(basis.model.grammar.rule(fork.rule).left(), 16),
            grouped(reduced.start + 1),
            grouped(reduced.end),
            names.spell_some(&self.form(basis, fork.parent)[fork.stretch.clone()], 16),
            grouped(fork.parent + 1),
        ))
    }

    fn future(&self, basis: &Basis, version: usize, has_start: bool, roots: &[Item]) -> String {
        let start = basis.start_text();
        if version + 1 == self.leading() {
            let through = if version == 0 { "the word" } else { "this version, and so the word" };
            return format!("{}: it derives {through}.", basis.start_is_on_top());
        }
        let lead =
            if has_start { String::new() } else { format!("`{start}` is not in the top cell. ") };
        if let Some(fork) = self.onward(version) {
            let right = items_text(basis.model, roots);
            return format!(
                "{lead}`{right}` is the right side of `{}`, and reducing it gives version {}.",
                basis.model.rule_text(fork.rule),
                grouped(version + 2)
            );
        }
        let children = (1..self.len()).filter(|&child| self.forks[child - 1].parent == version);
        let mut children: Vec<String> = children.map(|child| grouped(child + 1)).collect();
        if children.len() > MOST_NAMED_VERSIONS {
            let more = children.split_off(MOST_NAMED_VERSIONS - 1).len();
            children.push(count(more, "other"));
        }
        let rest = match children.len() {
            0 if self.leading() > 0 => "The answer was found without this version.".to_owned(),
            0 if basis.is_complete => "It leads to no new version: a dead end.".to_owned(),
            0 => "None of the versions here comes from it.".to_owned(),
            1 => format!("A reduction gives version {}.", children[0]),
            _ => format!("Reductions give versions {}.", joined(children, "and")),
        };
        lead + &rest
    }
}

/// The versions of a derivation. They are its forms if the rules with one symbol on the left are
/// applied as early as they can be, read from the word back to the start symbol.
fn along(basis: &Basis, trees: &Trees) -> (Vec<Fork>, Vec<Range<usize>>) {
    let (mut form, mut start) = (trees.leaves(trees.start.clone()), 0_usize);
    let (mut forks, mut roots) = (Vec::new(), vec![trees.start.clone()]);
    for applied in trees.rewrites.iter().filter(|applied| applied.joins) {
        // Rewrites tend to follow one another closely, so the search goes outwards from the last.
        let mut near =
            (0..=form.len().max(start)).flat_map(|far| [start + far, start.saturating_sub(far)]);
        let Some(found) = near.find(|&at| form.get(at) == Some(&applied.at)) else { break };
        start = found;
        let leaves = trees.leaves(applied.children.clone());
        let left = basis.model.grammar.rule(applied.rule).left().len();
        forks.push(Fork { parent: 0, rule: applied.rule, stretch: start..start + leaves.len() });
        form.splice(start..start + left, leaves);
        roots.push(applied.children.clone());
    }
    forks.reverse();
    roots.reverse();
    forks.iter_mut().enumerate().for_each(|(parent, fork)| fork.parent = parent);
    (forks, roots)
}
