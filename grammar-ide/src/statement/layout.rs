//! A statement's text: spaced for the formatter, and as it was read where that differs.

use grammar_syntax::Span;

use super::display::Display;
use super::parse::Spacing;
use super::{Piece, Stated, Statement};
use crate::model::Model;
use crate::text::phrase::cited;

impl Stated {
    /// The statement with spaces around its comparisons and separators, if it still means the same.
    pub(crate) fn spaced(&self, text: &str, model: &Model) -> Option<String> {
        let statement = self.statement.as_ref()?;
        let (mut spaced, mut read, mut wants_space) = (String::new(), self.span.start, false);
        for &(span, piece) in &self.reading.pieces {
            let spacing =
                if let Piece::Operator(spacing) = piece { spacing } else { Spacing::AsWritten };
            let gap = Span::new(read, span.start).of(text);
            wants_space |= matches!(spacing, Spacing::Before | Spacing::Around);
            spaced += match gap.trim().is_empty() {
                true if spacing == Spacing::After && !spaced.is_empty() && span.of(text) == "," => {
                    ""
                }
                true if wants_space || !gap.is_empty() => " ",
                _ => gap,
            };
            spaced += span.of(text);
            (read, wants_space) = (span.end, matches!(spacing, Spacing::After | Spacing::Around));
        }
        spaced += Span::new(read, self.span.end).of(text);
        let (tree, reading) = super::parse::parse(&spaced, Span::new(0, spaced.len()), model);
        let again = tree.and_then(|tree| Statement::new(tree, self.span, &reading, model));
        (again.as_ref() == Ok(statement)).then_some(spaced)
    }

    /// A sentence on how the statement was read, unless that is just as it is written.
    pub(crate) fn reading_sentence(&self, text: &str, model: &Model) -> Option<String> {
        let display = Display { model, names: &self.reading.names };
        let read = display.pattern(&self.statement.as_ref()?.tree);
        let essence = |text: &str| {
            let signs = [(">=", "≥"), ("<=", "≤"), ("!=", "≠"), (" in ", "∈")];
            let text =
                signs.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
            text.replace([' ', '{', '}', '·'], "")
        };
        (essence(&read) != essence(self.span.of(text)))
            .then(|| format!("The statement is read as {}.", cited(&read, 200)))
    }
}
