//! Takes off what surrounds a grammar on a slide, on a web page, in a paper or in a program.

mod characters;
mod comments;
mod html;
mod latex;
mod literals;
mod markdown;

use super::facts::Facts;
use super::notes::Notes;
use crate::notation::Result;

/// A line of the source, or a part of one.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) indent: usize,
    /// Without blank space at its ends.
    pub(super) text: String,
    pub(super) comments: Vec<String>,
    pub(super) standing: Standing,
}

/// How surely a rule in a line is one of the grammar. Only those of the highest standing are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Heading,
    InSentence,
    #[default]
    Open,
    InCodeBlock,
}

impl Line {
    /// Another part of the same line.
    pub(super) fn part(&self, text: &str) -> Line {
        let (number, indent, standing) = (self.number, self.indent, self.standing);
        Line { number, indent, text: text.trim().to_owned(), comments: Vec::new(), standing }
    }

    pub(super) fn set(&mut self, text: &str) {
        self.text = text.trim().to_owned();
    }

    pub(super) fn comment(&mut self, text: &str) {
        self.comments.extend(Some(text.trim().to_owned()).filter(|text| !text.is_empty()));
    }

    /// Turns all its text into a comment.
    pub(super) fn set_aside(&mut self) {
        let text = std::mem::take(&mut self.text);
        self.comments.splice(..0, (!text.is_empty()).then_some(text));
    }

    /// Replaces the line by some texts, of which the last keeps its comments.
    pub(super) fn broken_into<'a>(&self, texts: impl IntoIterator<Item = &'a str>) -> Vec<Line> {
        let texts = texts.into_iter().filter(|text| !text.trim().is_empty());
        let mut parts: Vec<Line> = texts.map(|text| self.part(text)).collect();
        if parts.is_empty() && (self.text.is_empty() || !self.comments.is_empty()) {
            parts.push(self.part(""));
        }
        parts.last_mut().into_iter().for_each(|last| last.comments.clone_from(&self.comments));
        parts
    }
}

pub(super) fn lines(source: &str, facts: &mut Facts, notes: &mut Notes) -> Result<Vec<Line>> {
    let mut lines = characters::plain_lines(source, notes);
    comments::take(&mut lines, facts, notes)?;
    let lines = html::remove(lines, notes);
    let lines = latex::remove(lines, notes);
    let lines = markdown::remove(lines, facts, notes);
    Ok(literals::as_rules(lines, notes))
}
