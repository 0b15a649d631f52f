//! Writes groups and repetitions as plain rules.

use grammar_engines::{Role, Symbol};

use super::Assembly;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::sides::Part;
use crate::notation::{Remark, Result};
use crate::text::phrase::grouped;

/// A choice is multiplied out while the rule keeps to this many alternatives, and the choice to
/// this many symbols. Otherwise it gets a nonterminal, so the result stays linear in the text.
const MOST_WRITTEN_OUT: usize = 8;
const MOST_COPIED: usize = 16;
const MOST_TIMES: usize = 1000;
/// The most symbols that one repetition is written out as; more get nonterminals that double.
const LONGEST_POWER: usize = 64;

/// Strings of symbols, of which any one may stand in a place.
type Choice = Vec<Vec<Symbol>>;

#[derive(Default)]
struct Group {
    alternatives: Choice,
    /// The places of the alternative at hand.
    places: Vec<Choice>,
}

pub(super) struct Expansion<'a, 'r> {
    assembly: &'a mut Assembly<'r>,
    left: Symbol,
    line: usize,
    /// The new nonterminals, with their alternatives.
    pub(super) helpers: Vec<(Symbol, Choice)>,
}

impl<'a, 'r> Expansion<'a, 'r> {
    pub(super) fn new(assembly: &'a mut Assembly<'r>, left: Symbol, line: usize) -> Self {
        Expansion { assembly, left, line, helpers: Vec::new() }
    }

    /// The groups of `parts` are balanced.
    pub(super) fn alternatives(&mut self, parts: &[Part], notes: &mut Notes) -> Result<Choice> {
        let (mut outer, mut group) = (Vec::new(), Group::default());
        for part in parts {
            match part {
                Part::Symbol(token) => {
                    let Assembly { roles, builder, .. } = &mut *self.assembly;
                    let symbol = roles.symbol(token, self.line, builder, notes)?;
                    if symbol.is_none() && !group.places.is_empty() {
                        notes.remark(self.line, "empty", || "the empty word adds nothing to the symbols beside it, and is left out".to_owned());
                    }
                    group.places.push(vec![symbol.into_iter().collect()]);
                }
                Part::Bar => self.end_alternative(&mut group),
                Part::Open => outer.push(std::mem::take(&mut group)),
                Part::Close => {
                    self.end_alternative(&mut group);
                    let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                    let is_small =
                        inner.alternatives.iter().map(|string| string.len().max(1)).sum::<usize>()
                            <= MOST_COPIED;
                    group.places.push(if is_small {
                        inner.alternatives
                    } else {
                        self.named(inner.alternatives)
                    });
                }
                &Part::Repeat(fewest, most) => {
                    let operand = group.places.pop().unwrap_or_else(|| vec![Vec::new()]);
                    let places = self.repeated(operand, fewest, most)?;
                    group.places.extend(places);
                }
            }
        }
        self.end_alternative(&mut group);
        Ok(group.alternatives)
    }

    fn end_alternative(&mut self, group: &mut Group) {
        let mut strings = vec![Vec::new()];
        let is_only_place = group.places.len() == 1;
        for mut place in group.places.drain(..) {
            if strings.len() * place.len() > MOST_WRITTEN_OUT && !is_only_place {
                place = self.named(place);
            }
            strings = match &place[..] {
                [only] => strings
                    .into_iter()
                    .map(|mut string: Vec<Symbol>| {
                        string.extend(only);
                        string
                    })
                    .collect(),
                _ => strings
                    .iter()
                    .flat_map(|string| place.iter().map(|next| [&string[..], next].concat()))
                    .collect(),
            };
        }
        group.alternatives.extend(strings);
    }

    fn repeated(
        &mut self,
        mut operand: Choice,
        fewest: usize,
        most: Option<usize>,
    ) -> Result<Vec<Choice>> {
        if most.unwrap_or(fewest).max(fewest) > MOST_TIMES {
            let text = format!("a repetition passes the limit of {} times", grouped(MOST_TIMES));
            return Err(Remark::at(self.line, text));
        }
        let Some(most) = most else {
            let list = self.helper();
            let longer = operand
                .iter()
                .filter(|string| !string.is_empty())
                .map(|string| [&string[..], &[list]].concat());
            let shortest = if fewest == 0 { vec![Vec::new()] } else { operand.clone() };
            self.helpers.push((list, longer.chain(shortest).collect()));
            let mut places = self.copies(operand, fewest.saturating_sub(1));
            places.push(vec![vec![list]]);
            return Ok(places);
        };
        let mut places = self.copies(operand.clone(), fewest);
        if !operand.contains(&Vec::new()) {
            operand.push(Vec::new());
        }
        places.extend(self.copies(operand, most.saturating_sub(fewest)));
        Ok(places)
    }

    fn copies(&mut self, mut operand: Choice, mut times: usize) -> Vec<Choice> {
        let mut places = Vec::new();
        while times > 1 && times * operand.iter().map(Vec::len).sum::<usize>() > LONGEST_POWER {
            let once = if operand.len() == 1 && operand[0].len() == 1 {
                operand
            } else {
                self.named(operand)
            };
            places.extend((times % 2 == 1).then(|| once.clone()));
            (operand, times) = (self.named(vec![once[0].repeat(2)]), times / 2);
        }
        places.extend(std::iter::repeat_n(operand, times));
        places
    }

    fn named(&mut self, choice: Choice) -> Choice {
        let helper = self.helper();
        self.helpers.push((helper, choice));
        vec![vec![helper]]
    }

    /// A new nonterminal that is named after the left side.
    fn helper(&mut self) -> Symbol {
        let Assembly { roles, builder, helpers, .. } = &mut *self.assembly;
        let letters = builder
            .name(self.left)
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .skip_while(char::is_ascii_digit);
        let mut stem: String = letters.take(24).collect();
        match stem.get_mut(..1) {
            Some(first) => first.make_ascii_uppercase(),
            None => stem.push('X'),
        }
        loop {
            *helpers += 1;
            let name = format!("{stem}_{helpers}");
            if !roles.is_taken(&name) {
                return builder.symbol(&name, Role::Nonterminal, 0);
            }
        }
    }
}
