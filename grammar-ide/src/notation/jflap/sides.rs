//! Version 8 lists its symbols, which may be long, and writes sides with nothing between them.

use grammar_engines::Role;

use super::xml::Element;
use crate::notation::sketch::Builder;
use crate::notation::{Result, shown};
use crate::text::lexicon::Lexicon;

pub(super) struct Alphabet {
    roles: Lexicon<Role>,
    /// In the order of the file.
    pub(super) listed: Vec<String>,
}

/// The best way to split the rest of a text.
#[derive(Clone, Copy, Default)]
struct Split {
    /// The characters that are in no listed symbol, then the number of pieces.
    cost: (usize, usize),
    first_length: usize,
    /// Whether another way covers as much.
    has_rival: bool,
}

impl Alphabet {
    /// `None` for the older versions.
    pub(super) fn read(root: Element, builder: &mut Builder) -> Result<Option<Self>> {
        if root.structure_type().is_none() {
            return Ok(None);
        }
        let mut alphabet = Alphabet { roles: Lexicon::default(), listed: Vec::new() };
        for (list, role) in
            [("variable_alph", Role::Nonterminal), ("terminal_alph", Role::Terminal)]
        {
            for symbol in root.part(list).into_iter().flat_map(|list| list.children(&["symbol"])) {
                let name = builder.clean(&symbol.text(), symbol.line())?;
                if alphabet.roles.get(&name).is_some_and(|known| known != role) {
                    let text =
                        format!("{} is in both alphabets, and is read as a variable", shown(&name));
                    builder.warn(symbol.line(), text);
                } else if !name.is_empty() {
                    alphabet.roles.insert(&name, role);
                    alphabet.listed.push(name);
                }
            }
        }
        Ok(Some(alphabet))
    }

    pub(super) fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name)
    }

    /// Splits as JFLAP does: at spaces, then into the fewest symbols that cover the most.
    pub(super) fn split<'a>(
        &self,
        side: &'a str,
        line: usize,
        builder: &mut Builder,
    ) -> Vec<&'a str> {
        let mut names = Vec::new();
        for mut word in side.split_whitespace() {
            let (splits, first) = (self.splits(word), names.len());
            let whole = word;
            while !word.is_empty() {
                let name;
                (name, word) = word.split_at(splits[whole.len() - word.len()].first_length);
                names.push(name);
            }
            if splits[0].has_rival {
                let read = shown(&names[first..].join(" "));
                let text =
                    format!("{} can be split in several ways, and is read as {read}", shown(whole));
                builder.warn(line, text);
            }
        }
        names
    }

    fn splits(&self, word: &str) -> Vec<Split> {
        let mut splits = vec![Split::default(); word.len() + 1];
        for (at, character) in word.char_indices().rev() {
            let listed = self.roles.prefixes(&word[at..]).map(|(length, _)| (length, 0));
            let ways = listed.chain([(character.len_utf8(), 1)]).map(|(length, unlisted)| {
                let Split { cost, has_rival, .. } = splits[at + length];
                Split { cost: (cost.0 + unlisted, cost.1 + 1), first_length: length, has_rival }
            });
            let best = ways.reduce(|a, b| {
                let better = if b.cost < a.cost { b } else { a };
                Split { has_rival: better.has_rival || a.cost.0 == b.cost.0, ..better }
            });
            splits[at] = best.unwrap_or_default();
        }
        splits
    }
}
