//! Finds the alternatives, symbols and operators of each rule.

mod atoms;
mod choices;
mod empty;
mod learning;
mod operators;
mod phrases;
mod ranges;
mod shapes;
mod vocabulary;

pub(super) use atoms::{Class, Token};
pub(crate) use empty::{is_empty_name, may_be_empty};
pub(super) use operators::Part;

use super::facts::Facts;
use super::layout::{Item, Statement, statements};
use super::notes::Notes;
use super::quotes::{inside, quotations};
use crate::notation::{Remark, Result};
use atoms::Cutter;
use vocabulary::Vocabulary;

/// A statement with each side as text, and later as tokens.
pub(super) struct Shape<Side> {
    pub(super) line: usize,
    /// One for each part.
    pub(super) lefts: Vec<Side>,
    /// An L-system's, before and after.
    pub(super) contexts: [Side; 2],
    /// For each alternative, one for each part. A rule of one part has one side, with its bars.
    pub(super) rights: Vec<Vec<Side>>,
}

impl<Side> Shape<Side> {
    /// The left and right side of a rule of one part.
    fn plain(&self) -> Option<(&Side, &Side)> {
        let [left] = &self.lefts[..] else { return None };
        Some((left, &self.rights[0][0]))
    }

    fn rights(&self) -> impl Iterator<Item = &Side> {
        self.rights.iter().flatten()
    }

    fn sides(&self) -> impl Iterator<Item = &Side> {
        self.lefts.iter().chain(&self.contexts).chain(self.rights())
    }

    fn sides_mut(&mut self) -> impl Iterator<Item = &mut Side> {
        self.lefts.iter_mut().chain(&mut self.contexts).chain(self.rights.iter_mut().flatten())
    }

    /// `convert` is told whether a side is a right one.
    fn map<New>(&self, mut convert: impl FnMut(&Side, bool) -> New) -> Shape<New> {
        Shape {
            line: self.line,
            lefts: self.lefts.iter().map(|side| convert(side, false)).collect(),
            contexts: self.contexts.each_ref().map(|side| convert(side, false)),
            rights: (self.rights.iter())
                .map(|parts| parts.iter().map(|side| convert(side, true)).collect())
                .collect(),
        }
    }
}

pub(super) struct Rules {
    /// One for each statement.
    pub(super) shapes: Vec<Shape<Vec<Part>>>,
    /// What a heading or directive names, and its line.
    pub(super) start: Option<(usize, Vec<Token>)>,
}

/// What the text as a whole shows of its notation.
#[derive(Clone, Copy)]
struct Habits {
    /// Its arrow is not `->`, but one of BNF's or a parser generator's.
    is_bnf: bool,
    /// It quotes terminals that would need no quotes in `.kgr`.
    is_quoting: bool,
    is_terminated: bool,
    is_prolog: bool,
    is_abnf: bool,
}

pub(super) fn rules(items: &mut [Item], facts: &mut Facts, notes: &mut Notes) -> Result<Rules> {
    let statements: Vec<&Statement> = statements(items).map(|statement| &*statement).collect();
    let Some(first) = statements.first() else {
        return Err(Remark::general(
            "this is neither a JFLAP file nor a YAML grammar, and no line of it is a rule: a left \
             side, an arrow and a right side, as in `S -> a S b`",
        ));
    };
    let mut texts = shapes::shape(&statements, facts, notes)?;
    let is_quoting = texts.iter().flat_map(Shape::rights).any(|side| {
        let mut quoted = quotations(side, true).into_iter().map(|range| inside(&side[range]));
        quoted.any(|text| {
            !text.is_empty() && !text.contains(['|', '#', '\'', '"', '>', '<', 'ε', 'λ'])
        })
    });
    let is_terminated = first.was_terminated;
    let habits = Habits {
        is_bnf: first.arrow.contains([':', '=']) && !first.arrow.contains('>'),
        is_quoting,
        is_terminated,
        is_prolog: is_terminated && matches!(&*first.arrow, "-->" | ":-"),
        is_abnf: first.arrow == "="
            && is_quoting
            && !is_terminated
            && !texts.iter().flat_map(Shape::rights).any(|side| side.contains('|')),
    };
    if !facts.is_l_system() {
        choices::mark(&mut texts, habits, facts, notes);
    }
    empty::mark(&mut texts, facts, notes);
    if !facts.is_l_system() {
        ranges::write_out(&mut texts, facts, notes);
        phrases::join(&mut texts, facts, notes);
    }
    let cutter = Cutter::new(&texts, habits, facts);
    let mut atoms: Vec<_> = texts.iter().map(|shape| cutter.shape(shape, notes)).collect();
    let mut start =
        facts.start.as_ref().map(|(line, text)| (*line, cutter.side(text, *line, None, notes)));
    atoms::unquote(&mut atoms, start.as_mut().map(|(_, start)| start), facts, notes);
    let vocabulary =
        Vocabulary::learn(&atoms, start.as_ref().map(|(_, start)| &start[..]), facts, notes);
    let split =
        |shape: &Shape<Vec<Token>>| shape.map(|side, _| vocabulary.split(side, shape.line, notes));
    let tokens: Vec<_> = atoms.iter().map(split).collect();
    let start = start.map(|(line, side)| (line, vocabulary.split(&side, line, notes)));
    facts.nonterminals.extend(vocabulary.states);
    Ok(Rules { shapes: operators::mark(&tokens, habits, facts, notes), start })
}
