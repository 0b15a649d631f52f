//! How the parts of scattered and matrix rules pair up on a chart, or why they do not.

use grammar_engines::{Item, Page, RuleId, Symbol};
use rustc_hash::FxHashSet;

use super::Basis;
use super::origins::{item_text, items_text, part_text};
use super::tree::Trees;
use crate::model::{Kind, Model};
use crate::text::phrase::grouped;
use crate::views::chart::{Body, Grid, MOST_ROWS, Sheet};

/// The attempts are for reading, and the engine has the proof, so they may stop early.
const MOST_WORK: usize = 200_000;
const MOST_ATTEMPT_ROWS: usize = 20 * MOST_ROWS;
const MOST_OPEN_ITEMS: usize = 6;
const MOST_PARTS: usize = 3;

/// Rows that are shown a page at a time.
pub(super) struct Pairing {
    title: &'static str,
    header: &'static [&'static str],
    /// The rows of one step or attempt stay on one page.
    pages: Vec<Vec<Vec<String>>>,
    explanation: Vec<String>,
    note: Option<String>,
}

fn paged(groups: impl IntoIterator<Item = Vec<Vec<String>>>) -> Vec<Vec<Vec<String>>> {
    let mut pages: Vec<Vec<Vec<String>>> = Vec::new();
    for group in groups {
        match pages.last_mut() {
            Some(page) if page.len() + group.len() <= MOST_ROWS => page.extend(group),
            _ => pages.push(group),
        }
    }
    pages
}

impl Pairing {
    /// Which items each step of the derivation rewrites.
    pub(super) fn of_derivation(model: &Model, trees: &Trees) -> Self {
        let all = trees.under(trees.start.clone(), 0);
        let rewritten = all
            .iter()
            .filter_map(|placed| Some((trees.expansion(placed.occurrence)?, placed.item)));
        let mut rewritten: Vec<_> = rewritten.collect();
        rewritten.sort_by_key(|(applied, _)| (applied.step, applied.part));
        let rows = rewritten.chunk_by(|(a, _), (b, _)| a.step == b.step).map(|step| {
            let items: Vec<Item> = step.iter().map(|&(_, item)| item).collect();
            let first = step[0].0;
            vec![vec![grouped(first.step), items_text(model, &items), model.rule_text(first.rule)]]
        });
        let explanation = "Each step takes one item of the chart for each part of its rule. \
            In the chart, the items of one step have its number.";
        Pairing {
            title: "How the parts pair up",
            header: &["step", "items", "rule"],
            pages: paged(rows),
            explanation: vec![explanation.to_owned()],
            note: None,
        }
    }

    /// Follows whole rules down the chart from the top cell, and lists where each way ends.
    pub(super) fn of_attempts(basis: &Basis, page: &Page, top: Item) -> Self {
        let mut search = Search { model: basis.model, page, work: 0 };
        let mut seen = FxHashSet::from_iter([vec![top]]);
        let mut stack = vec![(0, vec![top])];
        let (mut groups, mut rows) = (Vec::new(), 0);
        let mut is_cut = false;
        while let Some((steps, open)) = stack.pop() {
            let successors = search.successors(&open);
            is_cut = search.work > MOST_WORK || rows > MOST_ATTEMPT_ROWS;
            if is_cut {
                break;
            }
            if successors.is_empty() {
                let group = search.dead_end(steps, &open);
                rows += group.len();
                groups.push(group);
            }
            let fresh = successors.into_iter().rev().filter(|next| seen.insert(next.clone()));
            stack.extend(fresh.map(|next| (steps + 1, next)));
        }
        let rule = match basis.model.kind {
            Kind::Matrix => "No matrix can apply all of its rules to",
            _ => "No rule has all of its parts, in their order, among",
        };
        let explanation = vec![
            format!(
                "Whole rules lead from `{}` down the chart, to the items on the left. Beside each \
                 item are the parts that can derive its piece of the word.",
                item_text(basis.model, top)
            ),
            format!("{rule} these, so each attempt is stuck there."),
        ];
        Pairing {
            title: "Why the parts do not pair up",
            header: &["stuck", "item", "needs the part", "of the rule"],
            pages: paged(groups),
            explanation,
            note: is_cut.then(|| "Cut: further attempts are not listed.".to_owned()),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.pages.len()
    }

    pub(super) fn title(&self, index: usize) -> String {
        match self.len() {
            1 => self.title.to_owned(),
            pages => format!("{}, {} of {}", self.title, grouped(index + 1), grouped(pages)),
        }
    }

    pub(super) fn sheet(&self, index: usize) -> Sheet {
        let grid = Grid::of_texts(self.header, self.pages[index].clone());
        let notes = self.note.iter().filter(|_| index + 1 == self.len()).cloned().collect();
        Sheet::new(&self.title(index), notes, Body::Table(grid)).explained(self.explanation.clone())
    }
}

/// A state is the items of a form's nonterminals, from left to right.
struct Search<'a> {
    model: &'a Model,
    page: &'a Page,
    work: usize,
}

impl Search<'_> {
    fn successors(&mut self, open: &[Item]) -> Vec<Vec<Item>> {
        let model = self.model;
        let mut successors = Vec::new();
        for rule in &model.grammar.rules {
            // Each state, with the place from which the next part may be applied.
            let mut states = vec![(open.to_vec(), 0)];
            for part in &rule.parts {
                let mut next = Vec::new();
                for (state, from) in &states {
                    self.work += 1 + state.len();
                    for at in (*from..state.len()).filter(|&at| state[at].symbol == part.left[0]) {
                        for children in self.splits(&part.right, state[at]) {
                            self.work += state.len();
                            let onward = at + children.len();
                            let from = if model.kind == Kind::Matrix { 0 } else { onward };
                            next.push(([&state[..at], &children, &state[at + 1..]].concat(), from));
                        }
                    }
                }
                states = next;
            }
            successors.extend(states.into_iter().map(|(state, _)| state));
        }
        successors
    }

    /// For each way in which a right side derives the item's stretch, its nonterminals' items.
    fn splits(&mut self, right: &[Symbol], Item { start, end, .. }: Item) -> Vec<Vec<Item>> {
        let mut ways = vec![(Vec::new(), start)];
        for (index, &symbol) in right.iter().enumerate() {
            let is_open = self.model.grammar.is_nonterminal(symbol);
            let mut longer = Vec::new();
            for (items, from) in ways {
                let lowest = if index + 1 == right.len() { end } else { from };
                let highest = if is_open { end } else { end.min(from + 1) };
                self.work += 1 + items.len() + (highest + 1).saturating_sub(lowest);
                if self.work > MOST_WORK {
                    return Vec::new();
                }
                let all = (lowest..=highest).map(|end| Item { symbol, start: from, end });
                for item in all.filter(|&item| self.page.holds(item)) {
                    let items = items.iter().copied().chain(is_open.then_some(item));
                    longer.push((items.collect::<Vec<_>>(), item.end));
                }
            }
            ways = longer;
        }
        ways.into_iter().filter(|&(_, reached)| reached == end).map(|(items, _)| items).collect()
    }

    fn fitting_parts(&mut self, item: Item) -> Vec<(RuleId, u32)> {
        let grammar = &self.model.grammar;
        let parts = grammar.numbered_rules().flat_map(|(id, rule)| {
            (0..).zip(&rule.parts).map(move |(index, part)| (id, index, part))
        });
        let own = parts.filter(|(.., part)| part.left[0] == item.symbol);
        let fitting = own.filter(|(.., part)| !self.splits(&part.right, item).is_empty());
        fitting.map(|(id, index, _)| (id, index)).collect()
    }

    fn dead_end(&mut self, steps: usize, open: &[Item]) -> Vec<Vec<String>> {
        let model = self.model;
        let mut when =
            if steps == 0 { "at once".to_owned() } else { format!("after step {steps}") };
        let mut rows = Vec::new();
        for &item in open.iter().take(MOST_OPEN_ITEMS) {
            let (mut name, parts) = (item_text(model, item), self.fitting_parts(item));
            for (index, &(rule, part)) in parts.iter().enumerate().take(MOST_PARTS + 1) {
                let (needed, whole) = match index {
                    MOST_PARTS => (format!("or {} more", parts.len() - index), String::new()),
                    _ => (part_text(model, rule, part), model.rule_text(rule)),
                };
                rows.push(vec![
                    std::mem::take(&mut when),
                    std::mem::take(&mut name),
                    needed,
                    whole,
                ]);
            }
        }
        if open.len() > MOST_OPEN_ITEMS {
            let more = format!("and {} more", open.len() - MOST_OPEN_ITEMS);
            rows.push(vec![when, more, String::new(), String::new()]);
        }
        rows
    }
}
