//! Says why an item is in its cell: by which rule, and from which items.

use grammar_engines::{Item, Page, RuleId, Source};
use rustc_hash::FxHashMap;

use super::tree::{Placed, Trees};
use crate::model::Model;
use crate::text::phrase::joined;
use crate::views::chart::{Marks, Origin, indices, item_key};
use crate::views::picture::short_name;

const MOST_NAMED_ITEMS: usize = 8;

/// One rewrite, as a chart has it.
#[derive(Clone)]
pub(super) struct Reduction {
    /// `None` where a symbol is copied.
    pub(super) rule: Option<RuleId>,
    pub(super) part: u32,
    pub(super) sources: Vec<Item>,
    /// The derivation's step, if that rewrites these other items too.
    pub(super) together: Option<(usize, Vec<Item>)>,
}

impl From<Source> for Reduction {
    fn from(source: Source) -> Self {
        Reduction { rule: source.rule, part: source.part, sources: source.items, together: None }
    }
}

/// The derivation's own reduction of each of these items that it rewrites.
pub(super) fn reductions(
    model: &Model,
    trees: &Trees,
    all: &[Placed],
) -> FxHashMap<Item, Reduction> {
    let rewritten =
        || all.iter().filter_map(|placed| Some((placed.item, trees.expansion(placed.occurrence)?)));
    let has_parts = |rule: RuleId| model.grammar.rule(rule).parts.len() > 1;
    let mut by_step: FxHashMap<usize, Vec<Item>> = FxHashMap::default();
    for (item, applied) in rewritten().filter(|(_, applied)| has_parts(applied.rule)) {
        by_step.entry(applied.step).or_default().push(item);
    }
    let reductions = rewritten().map(|(item, applied)| {
        let children = trees.side_by_side(applied.children.clone(), item.start);
        let others = |all: &Vec<Item>| all.iter().copied().filter(|&other| other != item).collect();
        let reduction = Reduction {
            rule: Some(applied.rule),
            part: applied.part,
            sources: children.iter().map(|child| child.item).collect(),
            together: by_step.get(&applied.step).map(|all| (applied.step, others(all))),
        };
        (item, reduction)
    });
    reductions.collect()
}

/// As in `A[2,3]`, or `A[ε]` over an empty stretch.
pub(super) fn item_text(model: &Model, item: Item) -> String {
    format!("{}[{}]", short_name(model, item.symbol), indices(item.start, item.end))
}

/// Names the marked items that have no cell, since they derive ε within a longer form.
pub(super) fn undrawn(model: &Model, page: &Page, marks: &Marks) -> Option<String> {
    let empty = marks.used.keys().filter(|item| item.start == item.end && !page.base.is_empty());
    let mut items: Vec<Item> = empty.map(|&item| Item { start: 0, end: 0, ..item }).collect();
    items.sort_by_key(|item| item.symbol);
    items.dedup();
    (!items.is_empty()).then(|| {
        let names = items_text(model, &items);
        format!("The derivation also uses `{names}` for the empty word, which has no cell.")
    })
}

pub(super) fn items_text(model: &Model, items: &[Item]) -> String {
    if items.is_empty() {
        return "ε".to_owned();
    }
    let named = items.iter().take(MOST_NAMED_ITEMS).map(|&item| item_text(model, item));
    let more = (items.len() > MOST_NAMED_ITEMS).then(|| "…".to_owned());
    named.chain(more).collect::<Vec<_>>().join(" ")
}

/// One part of a rule, as a rule of its own.
pub(super) fn part_text(model: &Model, rule: RuleId, part: u32) -> String {
    match &model.grammar.rule(rule).parts[..] {
        [_] => model.rule_text(rule),
        parts => {
            let part = &parts[part as usize];
            let right = model.names.spell_some(&part.right, 2 * MOST_NAMED_ITEMS);
            format!("{} -> {right}", model.names.spell_all(&part.left))
        }
    }
}

impl Reduction {
    /// `elsewhere` names the page of the sources, if it is not the item's own.
    pub(super) fn origin(&self, model: &Model, item: Item, elsewhere: Option<&str>) -> Origin {
        let (name, sources) = (item_text(model, item), items_text(model, &self.sources));
        let place = elsewhere.map_or(String::new(), |page| format!(" in {page}"));
        let mut why = match self.rule {
            None => format!("`{name}` is copied from `{sources}`{place}, as no rule rewrites it"),
            Some(rule) => {
                let part = part_text(model, rule, self.part);
                let whole = (model.grammar.rule(rule).parts.len() > 1)
                    .then(|| format!(", part {} of `{}`", self.part + 1, model.rule_text(rule)));
                let whole = whole.unwrap_or_default();
                format!("`{name}` comes from `{sources}`{place} by `{part}`{whole}")
            }
        };
        why.push('.');
        let partners = self.together.as_ref().map_or(&[][..], |(_, partners)| partners);
        if let Some((step, _)) = self.together.as_ref().filter(|_| !partners.is_empty()) {
            let names = partners.iter().map(|&other| format!("`{}`", item_text(model, other)));
            why += &format!(
                " Step {step} rewrites it together with {}.",
                joined(names.collect(), "and")
            );
        }
        let has_cell = |source: &&Item| source.start < source.end || item.start == item.end;
        let keys = self.sources.iter().filter(has_cell).flat_map(|&source| {
            let own = elsewhere.is_none().then(|| item_key(source));
            own.into_iter().chain([indices(source.start, source.end)])
        });
        let partners = partners.iter().copied().map(item_key).collect();
        Origin { why, rule: self.rule, sources: keys.collect(), partners }
    }
}
