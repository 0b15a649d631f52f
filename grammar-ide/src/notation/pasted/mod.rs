//! Reads any text that a person would take for a grammar, in passes:
//!
//! 1. `page` takes off what surrounds the grammar: odd characters, comments, LaTeX, Markdown, code;
//! 2. `layout` tells rules from headings and prose, and cuts off bullets, notes and weights;
//! 3. `sides` finds the alternatives, symbols and operators of each rule;
//! 4. `build` gives each symbol its role, and fills a sketch.
//!
//! A mark is notation only on evidence from the whole text, and never if it is quoted or declared.
//! Each such decision is a [`Guess`]: a note in an import, and a warning in a `.kgr` file.

mod arrows;
mod build;
mod facts;
mod layout;
mod notes;
mod page;
mod prose;
mod quotes;
mod sides;

pub(crate) use layout::{Key, heading};
pub(crate) use notes::Guess;
pub(crate) use prose::{is_plain_word, is_sentence};
pub(crate) use sides::may_be_empty;

use super::sketch::Sketch;
use super::{Remark, Result};
use facts::Facts;
use notes::Notes;

pub(crate) struct Reading {
    pub(crate) sketch: Sketch,
    pub(crate) guesses: Vec<Guess>,
    /// The line on which each rule starts.
    pub(crate) lines: Vec<usize>,
}

/// `directives` count as lines above the text.
pub(crate) fn read(source: &str, directives: &[String]) -> Result<Reading> {
    let (mut facts, mut notes) = (Facts::default(), Notes::default());
    for directive in directives {
        if !facts.read_directive(directive.trim(), None)? {
            let text = format!("{} is no directive, such as `%start S`", super::shown(directive));
            return Err(Remark::general(text));
        }
    }
    let lines = page::lines(source, &mut facts, &mut notes)?;
    let mut items = layout::items(lines, &mut facts, &mut notes);
    let rules = sides::rules(&mut items, &mut facts, &mut notes)?;
    build::reading(items, rules, &facts, notes)
}
