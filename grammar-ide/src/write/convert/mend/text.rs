//! The edits that put mended rules in the place of the old ones. All other text stays as it is.

use grammar_engines::convert::Mended;
use grammar_engines::{Rule, RuleId, Symbol};
use grammar_syntax::{Span, TokenKind};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::spelling::Spelling;
use crate::document::Document;
use crate::model::RuleSource;
use crate::text::Edit;

/// An old alternative, and the rules that it has become.
struct Slot<'a> {
    source: &'a RuleSource,
    old: &'a Rule,
    new: Vec<&'a Rule>,
}

impl Slot<'_> {
    fn is_unchanged(&self) -> bool {
        self.new == [self.old]
    }
}

struct Writer<'a> {
    old: &'a Document,
    spelling: &'a Spelling,
    edits: Vec<Edit>,
}

pub(super) fn edits(old: &Document, mended: &Mended, spelling: &Spelling) -> Vec<Edit> {
    let model = &old.model;
    let mut slots: Vec<Slot> = (model.sources.iter().zip(&model.grammar.rules))
        .map(|(source, old)| Slot { source, old, new: Vec::new() })
        .collect();
    let mut of_new_start = Vec::new();
    for (rule, origin) in mended.converted.grammar.rules.iter().zip(&mended.origins) {
        match origin.map(RuleId::index) {
            Some(index) => slots[index].new.push(rule),
            None => of_new_start.push(rule),
        }
    }
    let edits = spelling.directive.iter().cloned().collect();
    let mut writer = Writer { old, spelling, edits };
    writer.new_start(&of_new_start);
    for line in slots.chunk_by(|first, second| first.source.lines == second.source.lines) {
        if !line.iter().all(Slot::is_unchanged) {
            writer.rule(line);
        }
    }
    writer.edits.sort_by_key(|edit| edit.span);
    writer.edits
}

impl Writer<'_> {
    fn new_start(&mut self, rules: &[&Rule]) {
        let model = &self.old.model;
        let (Some(rule), Some(first)) = (rules.first(), model.sources.first()) else { return };
        for line in self.lines(rules, first) {
            let start = self.old.line_at(first.lines.start).start;
            self.edits.push(Edit::insert(start, line + model.header.line_end));
        }
        if let Some(directive) = model.start_span.filter(|&span| span != first.parts[0].left) {
            self.edits.push(Edit::replace(directive, self.spelling.side(rule.left())));
        }
    }

    /// The rules that share one left side stay on the line, and the others follow it.
    fn rule(&mut self, slots: &[Slot]) {
        let Slot { source, old, .. } = slots[0];
        let mut firsts = slots.iter().filter_map(|slot| slot.new.first());
        let Some(left) = (firsts.clone().map(|rule| rule.left()))
            .find(|left| left.len() == old.left().len())
            .or_else(|| Some(firsts.next()?.left()))
        else {
            return self.edits.push(self.old.rule_removal(source));
        };
        let mut others = Vec::new();
        if old.parts.len() > 1 {
            self.matrix(&slots[0]);
            others.extend(&slots[0].new[1..]);
        } else {
            if left != old.left() {
                self.edits.push(Edit::replace(source.left, self.spelling.side(left)));
            }
            let rights = slots.iter().map(|slot| self.alternatives(slot, left));
            let places = slots.iter().map(|slot| slot.source).zip(rights).collect();
            self.edits.extend(self.old.alternative_edits(places));
            others.extend(slots.iter().flat_map(|slot| &slot.new).filter(|r| r.left() != left));
        }
        let line_end = self.old.model.header.line_end;
        let below: String =
            self.lines(&others, source).iter().flat_map(|line| [line_end, line]).collect();
        if !below.is_empty() {
            self.edits.push(Edit::insert(self.old.line_at(source.lines.end).end, below));
        }
    }

    fn alternatives(&self, slot: &Slot, left: &[Symbol]) -> Option<String> {
        let written = slot.source.parts[0].right.of(self.old.text());
        let spell = |rule: &&Rule| match rule.right() == slot.old.right() {
            true if slot.new.len() == 1 || !written.is_empty() => written.to_owned(),
            _ => self.spelling.side(rule.right()),
        };
        let rights: Vec<String> = slot.new.iter().filter(|r| r.left() == left).map(spell).collect();
        (!rights.is_empty()).then(|| rights.join(" | "))
    }

    fn matrix(&mut self, slot: &Slot) {
        let parts = slot.old.parts.iter().zip(&slot.new[0].parts).zip(&slot.source.parts);
        for ((_, new), place) in parts.filter(|((old, new), _)| old != new) {
            self.edits.push(Edit::replace(place.right, self.spelling.side(&new.right)));
        }
    }

    /// One line for each left side, with the indentation and the arrow of the rule `beside` them.
    fn lines(&self, rules: &[&Rule], beside: &RuleSource) -> Vec<String> {
        let text = self.old.text();
        let tokens = self.old.syntax.tokens_in(beside.lines);
        let arrow = tokens.iter().find(|token| token.kind == TokenKind::Arrow);
        let arrow = arrow.map_or(beside.left, |token| token.span);
        let start = self.old.line_at(beside.lines.start).start;
        let indent = Span::new(start, beside.lines.start).of(text);
        let column = Span::new(beside.lines.start, arrow.start).of(text).width();
        let (mut lines, mut places) = (Vec::<String>::new(), FxHashMap::default());
        for rule in rules {
            let right = self.spelling.side(rule.right());
            let place = *places.entry(rule.left()).or_insert(lines.len());
            if let Some(line) = lines.get_mut(place) {
                *line += &format!(" | {right}");
            } else {
                let left = self.spelling.side(rule.left());
                let gap = " ".repeat(column.saturating_sub(left.width()).max(1));
                lines.push(format!("{indent}{left}{gap}{} {right}", arrow.of(text)));
            }
        }
        lines
    }
}
