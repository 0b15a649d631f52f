//! A derivation as its forms, one under the other.

use grammar_engines::{Derivation, Form, Occurrence, Rewrite, RuleId, Symbol};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use crate::model::Model;
use crate::text::phrase::count;

/// The forms of a derivation; the middle of a long one is folded away.
pub struct Steps {
    /// The steps that are not folded away, the start included.
    pub shown: Vec<Step>,
    /// The number of steps, shown or not.
    pub total: usize,
}

/// One sentential form of a derivation.
pub struct Step {
    /// 0 is the start form. A jump in the numbers is a fold.
    pub number: usize,
    /// Its symbols, from left to right.
    pub cells: Vec<Cell>,
    /// The rules that led here, each once.
    pub rules: Vec<RuleId>,
}

/// One place of a shown sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// A symbol that is shown.
    Symbol {
        /// The symbol.
        symbol: Symbol,
        /// The step that led here wrote it.
        produced: bool,
        /// The next step rewrites it.
        rewritten: bool,
    },
    /// This many symbols are left out.
    Gap(usize),
}

/// Longer forms show only their ends and the places that change.
const MOST_CELLS: usize = 48;
const MOST_RULES: usize = 4;

impl Steps {
    /// Shows at most about `most` steps.
    pub fn new(model: &Model, derivation: &Derivation, most: usize) -> Self {
        let total = derivation.steps().len();
        let most = most.min(total);
        let is_shown = |number: usize| number <= most * 2 / 3 || number + most / 3 >= total;
        Steps::chosen(model, derivation, total, is_shown)
    }

    /// Shows the form after step `first`, and the steps from there to `last`.
    pub fn between(model: &Model, derivation: &Derivation, first: usize, last: usize) -> Self {
        let first = first.min(derivation.steps().len());
        Steps::chosen(model, derivation, last.max(first), |number| number >= first)
    }

    fn chosen(
        model: &Model,
        derivation: &Derivation,
        highest: usize,
        is_shown: impl Fn(usize) -> bool,
    ) -> Self {
        let total = derivation.steps().len();
        let mut form = Form::start(&model.grammar);
        let mut shown = Vec::new();
        let (mut first_produced, mut last): (Occurrence, &[Rewrite]) =
            (form.next_occurrence(), &[]);
        for (number, next) in derivation.steps().chain([&[][..]]).enumerate() {
            if is_shown(number) {
                let rules = distinct_rules(last);
                shown.push(Step {
                    number,
                    cells: cells(model, &form, first_produced, next),
                    rules,
                });
            }
            (first_produced, last) = (form.next_occurrence(), next);
            if number == highest || form.apply_all(next).is_err() {
                break;
            }
        }
        Steps { shown, total }
    }

    /// One form a line, with the rules that led to it. `mark` dresses the symbols that the next
    /// step rewrites, and may add only text of no width, such as colour.
    pub fn text(&self, model: &Model, mark: impl Fn(&str) -> String) -> String {
        let widths: Vec<usize> =
            self.shown.iter().map(|step| step.form_text(model, str::to_owned).width()).collect();
        let widest = widths.iter().copied().max().unwrap_or(0);
        let mut lines = Vec::new();
        for (index, (step, width)) in self.shown.iter().zip(widths).enumerate() {
            if let Some(folded) = self.folded_before(index) {
                lines.push(format!("  ⋮ {} not shown", count(folded, "step")));
            }
            let form = step.form_text(model, &mark);
            lines.push(match step.number {
                0 => format!("  {form}"),
                _ => format!("⇒ {form}{}   {}", " ".repeat(widest - width), step.rules_text(model)),
            });
        }
        let later = self.shown.last().map(|last| self.total - last.number).filter(|&n| n > 0);
        lines.extend(later.map(|later| format!("  ⋮ {} not shown", count(later, "step"))));
        lines.join("\n")
    }

    /// How many steps are folded away just before the one at `index` of those shown.
    pub fn folded_before(&self, index: usize) -> Option<usize> {
        let earlier = index.checked_sub(1).and_then(|earlier| self.shown.get(earlier));
        let next = earlier.map_or(1, |earlier| earlier.number + 1);
        self.shown.get(index)?.number.checked_sub(next).filter(|&folded| folded > 0)
    }
}

impl Step {
    /// The form as pieces of text, each with the cell that it shows. A tuple gets parentheses,
    /// and an empty form or component an `ε`.
    pub fn pieces(&self, model: &Model) -> Vec<(String, Option<Cell>)> {
        let is_separator = |cell: &Cell| matches!(cell, Cell::Symbol { symbol, .. } if model.separator() == Some(*symbol));
        let mut pieces = Vec::new();
        for (index, part) in self.cells.split(is_separator).enumerate() {
            let opening = if index == 0 { "(" } else { ", " };
            pieces.extend(model.separator().map(|_| (opening.to_owned(), None)));
            pieces.extend(part.is_empty().then(|| ("ε".to_owned(), None)));
            for (position, &cell) in part.iter().enumerate() {
                pieces.extend((position > 0).then(|| (" ".to_owned(), None)));
                pieces.push(match cell {
                    Cell::Symbol { symbol, .. } => {
                        (model.names.spell(symbol).into_owned(), Some(cell))
                    }
                    Cell::Gap(symbols) => (format!("⋯{symbols}⋯"), Some(cell)),
                });
            }
        }
        pieces.extend(model.separator().map(|_| (")".to_owned(), None)));
        pieces
    }

    fn form_text(&self, model: &Model, mark: impl Fn(&str) -> String) -> String {
        let dressed = self.pieces(model).into_iter().map(|(text, cell)| match cell {
            Some(Cell::Symbol { rewritten: true, .. }) => mark(&text),
            _ => text,
        });
        dressed.collect()
    }

    /// The rules, with their labels and their table or component.
    pub fn rules_text(&self, model: &Model) -> String {
        rules_text(model, &self.rules)
    }
}

/// The rules of a step, each once.
pub(super) fn distinct_rules(rewrites: &[Rewrite]) -> Vec<RuleId> {
    let mut seen = FxHashSet::default();
    rewrites.iter().map(|rewrite| rewrite.rule).filter(|&rule| seen.insert(rule)).collect()
}

pub(super) fn rules_text(model: &Model, rules: &[RuleId]) -> String {
    let mut group = None;
    let named = rules.iter().take(MOST_RULES).map(|&id| {
        let own = model.grammar.rule(id).group;
        let name = &model.groups[own].name;
        let heading = if group.replace(own) == Some(own) || name.is_empty() {
            String::new()
        } else {
            format!("[{name}] ")
        };
        let label =
            model.source(id).label.as_ref().map_or(String::new(), |label| format!("{label}: "));
        format!("{heading}{label}{}", model.rule_text(id))
    });
    let more = rules.len().checked_sub(MOST_RULES + 1).map(|more| format!("and {} more", more + 1));
    named.chain(more).collect::<Vec<_>>().join("; ")
}

fn cells(model: &Model, form: &Form, first_produced: Occurrence, next: &[Rewrite]) -> Vec<Cell> {
    let rewritten: FxHashSet<Occurrence> =
        next.iter().filter_map(|&rewrite| form.matched(rewrite).ok()).flatten().collect();
    let cell = |occurrence| Cell::Symbol {
        symbol: form.symbol(occurrence),
        produced: occurrence >= first_produced,
        rewritten: rewritten.contains(&occurrence),
    };
    with_gaps(model, &form.occurrences().map(cell).collect::<Vec<_>>())
}

/// Of a long form, only its ends and the places that change.
pub(super) fn with_gaps(model: &Model, all: &[Cell]) -> Vec<Cell> {
    let mut is_near_change = vec![false; all.len()];
    for (position, cell) in all.iter().enumerate() {
        if let Cell::Symbol { produced: true, .. } | Cell::Symbol { rewritten: true, .. } = cell {
            is_near_change[position.saturating_sub(3)..all.len().min(position + 4)].fill(true);
        }
    }
    let mut cells = Vec::new();
    for (position, &cell) in all.iter().enumerate() {
        let matters = position < 4 || is_near_change[position] && cells.len() < MOST_CELLS - 6;
        let is_separator =
            matches!(cell, Cell::Symbol { symbol, .. } if model.separator() == Some(symbol));
        if all.len() <= MOST_CELLS || matters || position + 4 >= all.len() || is_separator {
            cells.push(cell);
        } else if let Some(Cell::Gap(symbols)) = cells.last_mut() {
            *symbols += 1;
        } else {
            cells.push(Cell::Gap(1));
        }
    }
    cells
}
