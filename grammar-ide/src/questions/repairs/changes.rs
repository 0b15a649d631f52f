//! The small edits of a grammar, and their text.

use std::cmp::Ordering;

use grammar_engines::{Grammar, Rule, RuleId, Symbol};
use grammar_syntax::Span;

use crate::document::Document;
use crate::model::{Model, Notation};
use crate::text::{Edit, Fix};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Change {
    /// One part of one alternative.
    Right {
        rule: RuleId,
        part: usize,
        side: Vec<Symbol>,
    },
    /// One part of a left side, for all the alternatives that share it.
    Left {
        rule: RuleId,
        part: usize,
        side: Vec<Symbol>,
    },
    Drop(RuleId),
    Add(Rule),
}

/// A side with a symbol moved, dropped, changed or added, in that order.
fn variants(side: &[Symbol], symbols: &[Symbol]) -> Vec<Vec<Symbol>> {
    let with = |rest: &[Symbol], at: usize, symbol| [&rest[..at], &[symbol], &rest[at..]].concat();
    let without = |at: usize| [&side[..at], &side[at + 1..]].concat();
    let (places, mut all) = (0..side.len(), Vec::new());
    for from in places.clone() {
        all.extend(places.clone().map(|to| with(&without(from), to, side[from])));
    }
    all.extend(places.clone().map(without));
    for at in places {
        all.extend(symbols.iter().map(|&symbol| with(&without(at), at, symbol)));
    }
    for at in 0..=side.len() {
        all.extend(symbols.iter().map(|&symbol| with(side, at, symbol)));
    }
    let mut seen = rustc_hash::FxHashSet::from_iter([side.to_vec()]);
    all.retain(|variant| seen.insert(variant.clone()));
    all
}

/// The edits of one rule. A longer side has too many of them.
pub(super) fn changes_of(model: &Model, id: RuleId, symbols: &[Symbol]) -> Vec<Change> {
    const LONGEST_SIDE: usize = 24;
    let (rule, mut changes) = (model.grammar.rule(id), vec![Change::Drop(id)]);
    let parts = rule.parts.iter().enumerate().filter(|_| rule.calls.is_empty());
    for (part, sides) in parts.filter(|(_, it)| it.left.len().max(it.right.len()) <= LONGEST_SIDE) {
        let rights = variants(&sides.right, symbols).into_iter();
        changes.extend(rights.map(|side| Change::Right { rule: id, part, side }));
        let is_left_side = |side: &Vec<Symbol>| match model.kind.is_chomsky() {
            true => side.iter().any(|&symbol| model.grammar.is_nonterminal(symbol)),
            false => side.len() == 1,
        };
        let rule = sharing_left(model, id).next().unwrap_or(id);
        let lefts = variants(&sides.left, symbols).into_iter().filter(is_left_side);
        changes.extend(lefts.map(|side| Change::Left { rule, part, side }));
    }
    changes
}

fn sharing_left(model: &Model, id: RuleId) -> impl Iterator<Item = RuleId> {
    let lines = model.source(id).lines;
    let first = model.sources.partition_point(|source| source.lines.start < lines.start);
    (first as u32..)
        .map(RuleId)
        .take_while(move |it| model.sources.get(it.index()).is_some_and(|it| it.lines == lines))
}

impl Change {
    /// Each sort of slip is about as likely as another, but some have far fewer repairs to try.
    pub(super) fn rarity(&self, model: &Model) -> usize {
        let (old, new) = match self {
            Change::Right { rule, part, side } => {
                (&model.grammar.rule(*rule).parts[*part].right, side)
            }
            Change::Left { rule, part, side } => {
                (model.grammar.rule(*rule).parts.get(*part).map_or(side, |it| &it.left), side)
            }
            Change::Drop(_) | Change::Add(_) => return 0,
        };
        let is_moved =
            old.iter().all(|it| new.contains(it)) && new.iter().all(|it| old.contains(it));
        match new.len().cmp(&old.len()) {
            Ordering::Less => 1,
            Ordering::Equal => {
                if is_moved {
                    1
                } else {
                    2
                }
            }
            Ordering::Greater => 3,
        }
    }

    /// Rules keep their ids, unless one is dropped.
    pub(super) fn applied(&self, model: &Model) -> Grammar {
        let mut grammar = model.grammar.clone();
        match self {
            Change::Right { rule, part, side } => {
                grammar.rules[rule.index()].parts[*part].right.clone_from(side)
            }
            Change::Left { rule, part, side } => {
                for id in sharing_left(model, *rule) {
                    if let Some(part) = grammar.rules[id.index()].parts.get_mut(*part) {
                        part.left.clone_from(side);
                    }
                }
            }
            Change::Drop(rule) => drop(grammar.rules.remove(rule.index())),
            Change::Add(rule) => grammar.rules.push(rule.clone()),
        }
        grammar
    }

    /// The edit, in the author's own spelling and spacing.
    pub(super) fn fix(&self, file: &Document) -> Option<Fix> {
        let (model, text, spellings) = (&file.model, file.text(), file.spellings());
        let is_glued = |span: Span, symbols: usize| {
            symbols > 1 && !span.of(text).contains(char::is_whitespace)
        };
        let glues = model.notation == Notation::Letters
            && model
                .grammar
                .productions()
                .zip(model.sources.iter().flat_map(|it| &it.parts))
                .any(|(sides, source)| is_glued(source.right, sides.right.len()));
        let written = |side: &[Symbol]| match side {
            [] => "ε".to_owned(),
            _ => Vec::from_iter(side.iter().map(|it| spellings[it.index()])).join(if glues {
                ""
            } else {
                " "
            }),
        };
        let spelt =
            |rule: &Rule| model.rule_text_with(rule, &mut |it| model.names.spell(it).into_owned());
        let (title, edit) = match self {
            Change::Right { rule, part, side } | Change::Left { rule, part, side } => {
                let source = model.source(*rule).parts.get(*part)?;
                let span =
                    if matches!(self, Change::Left { .. }) { source.left } else { source.right };
                let gap = if span.is_empty() { " " } else { "" };
                let title = format!(
                    "Change `{}` to `{}`",
                    model.rule_text(*rule),
                    spelt(self.applied(model).rule(*rule))
                );
                (title, Edit::replace(span, format!("{gap}{}", written(side))))
            }
            Change::Drop(rule) => {
                let title = format!("Remove the rule `{}`", model.rule_text(*rule));
                return Some(Fix { title, edits: file.removal_of(model.source(*rule)) });
            }
            Change::Add(rule) => {
                let mut own =
                    model.grammar.numbered_rules().filter(|(_, it)| it.group == rule.group);
                let is_sibling = |it: &Rule| {
                    it.parts.len() == 1 && it.left() == rule.left() && !it.has_context()
                };
                let sibling = own.clone().filter(|(_, it)| is_sibling(it)).last();
                let edit = match sibling
                    .filter(|_| model.kind.is_chomsky() || model.kind.is_l_system())
                {
                    Some((id, _)) => Edit::insert(
                        model.source(id).lines.end,
                        format!(" | {}", written(rule.right())),
                    ),
                    None => {
                        let last = file.line_at(model.source(own.by_ref().last()?.0).lines.end).end;
                        let line = format!("{} -> {}", written(rule.left()), written(rule.right()));
                        Edit::insert(last, format!("{}{line}", model.header.line_end))
                    }
                };
                (format!("Add the rule `{}`", spelt(rule)), edit)
            }
        };
        Some(Fix { title, edits: vec![edit] })
    }
}
