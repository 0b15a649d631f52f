//! What quick fixes, renaming and completion need to change the text of rules.

use grammar_syntax::{Content, Span, TokenKind};

use super::Document;
use crate::model::{RuleSource, Usage};
use crate::text::Edit;

impl Document {
    /// The line that holds an offset, without its end.
    pub(crate) fn line_at(&self, offset: usize) -> Span {
        self.lines().span_of(self.lines().line_of(offset)).unwrap_or_default()
    }

    /// The whole lines that a selection touches.
    pub(crate) fn lines_at(&self, selection: Span) -> Span {
        self.line_at(selection.start).cover(self.line_at(selection.end))
    }

    pub(crate) fn has_directive(&self, name: &str) -> bool {
        self.syntax.lines().iter().any(|line| {
            matches!(&line.content, Content::Directive(used)
                if used.name.of(self.text()).eq_ignore_ascii_case(name))
        })
    }

    /// Each symbol as the author first writes it, in a rule if it is in one.
    pub(crate) fn spellings(&self) -> Vec<&str> {
        let model = &self.model;
        let mut spellings: Vec<&str> =
            model.grammar.symbols().map(|s| model.names.name(s)).collect();
        for in_rules in [false, true] {
            for mention in model.mentions.iter().rev() {
                if in_rules != matches!(mention.usage, Usage::Directive | Usage::Declaration) {
                    spellings[mention.symbol.index()] = mention.span.of(self.text());
                }
            }
        }
        spellings
    }

    /// Removes a rule with all its alternatives, and its line unless a comment is left on it.
    pub(crate) fn rule_removal(&self, source: &RuleSource) -> Edit {
        let last = self.lines().line_of(source.lines.end);
        let rest = Span::new(source.lines.end, self.line_at(source.lines.end).end);
        match self.lines().span_of(last + 1).filter(|_| rest.of(self.text()).trim().is_empty()) {
            Some(next) => {
                Edit::replace(Span::new(self.line_at(source.lines.start).start, next.start), "")
            }
            None => Edit::replace(source.lines, ""),
        }
    }

    /// Removes one alternative.
    pub(crate) fn removal_of(&self, dropped: &RuleSource) -> Vec<Edit> {
        let line = self.model.sources.iter().filter(|source| source.lines == dropped.lines);
        let places = line.map(|source| {
            let written = self.written_alternative(source).of(self.text());
            (source, (source.span != dropped.span).then(|| written.to_owned()))
        });
        self.alternative_edits(places.collect())
    }

    /// Gives each alternative of one rule a new text, or with `None` removes it.
    pub(crate) fn alternative_edits(
        &self,
        mut places: Vec<(&RuleSource, Option<String>)>,
    ) -> Vec<Edit> {
        let Some(kept) = places.iter().position(|(_, text)| text.is_some()) else {
            return places
                .first()
                .map(|(source, _)| self.rule_removal(source))
                .into_iter()
                .collect();
        };
        // The place after the arrow cannot go, so the first alternative that stays moves there.
        places[0].1 = places[kept].1.take();
        let mut edits = Vec::new();
        let mut previous_end = 0;
        for (source, text) in places {
            let place = self.written_alternative(source);
            match text {
                Some(text) if text == place.of(self.text()) => {}
                Some(text) if place.is_empty() => {
                    edits.push(Edit::replace(place, format!(" {text}")))
                }
                Some(text) if text.is_empty() => edits.push(Edit::replace(place, "ε")),
                Some(text) => edits.push(Edit::replace(place, text)),
                None => edits.push(self.alternative_removal(previous_end, place)),
            }
            previous_end = place.end;
        }
        edits
    }

    /// Empty for an unwritten empty word.
    pub(crate) fn written_alternative(&self, source: &RuleSource) -> Span {
        let right = source.parts[0].right;
        if right.is_empty() && source.span.end <= right.start { right } else { source.span }
    }

    fn alternative_removal(&self, previous_end: usize, place: Span) -> Edit {
        let line = self.line_at(place.start);
        if line.start <= previous_end {
            return Edit::replace(Span::new(previous_end, place.end), "");
        }
        let before = self.syntax.tokens_in(Span::new(line.start, place.start));
        let bar = before.iter().find(|token| token.kind == TokenKind::Bar);
        let start = bar.map_or(place.start, |bar| bar.span.start);
        let is_alone = Span::new(place.end, line.end).of(self.text()).trim().is_empty();
        match self.lines().span_of(self.lines().line_of(start) - 1).filter(|_| is_alone) {
            Some(above) => Edit::replace(Span::new(above.end, line.end), ""),
            None => Edit::replace(Span::new(start, place.end), ""),
        }
    }
}
