//! What symbols are called, and how forms are written for people.

use std::borrow::Cow;

use grammar_engines::{Role, Symbol};
use rustc_hash::FxHashSet;

use crate::text::phrase::quoted;
use crate::text::spellings::EMPTY_LETTERS;

/// The names of a grammar's symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    names: Vec<String>,
    /// Terminals that would be mistaken for something else if they stood bare.
    needs_quotes: Vec<bool>,
}

impl Names {
    pub(crate) fn new(names: Vec<String>, roles: &[Role]) -> Self {
        let with_roles = || names.iter().zip(roles);
        let others: FxHashSet<&String> = with_roles()
            .filter(|(_, role)| **role != Role::Terminal)
            .map(|(name, _)| name)
            .collect();
        let misleads = |name: &String| {
            others.contains(name)
                || name.contains(char::is_whitespace)
                || EMPTY_LETTERS.contains(&name.as_str())
        };
        let needs_quotes =
            with_roles().map(|(name, role)| *role == Role::Terminal && misleads(name)).collect();
        Names { names, needs_quotes }
    }

    /// The bare name, without any quotes.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    /// The name for a message: quoted where it must be, and with unprintable characters escaped.
    pub fn spell(&self, symbol: Symbol) -> Cow<'_, str> {
        match self.name(symbol) {
            // A terminal or an XML reader would obey or refuse these.
            name if name.contains(is_unprintable) => {
                let shown = name.chars().map(|c| {
                    if is_unprintable(c) { c.escape_unicode().to_string() } else { c.into() }
                });
                shown.collect::<String>().into()
            }
            name if self.needs_quotes[symbol.index()] => quoted(name).into(),
            name => name.into(),
        }
    }

    /// The symbols with spaces between them, or `ε`.
    pub fn spell_all(&self, symbols: &[Symbol]) -> String {
        match symbols {
            [] => "ε".to_owned(),
            _ => symbols.iter().map(|&symbol| self.spell(symbol)).collect::<Vec<_>>().join(" "),
        }
    }

    /// As [`Names::spell_all`], with the middle of a long string left out.
    pub fn spell_some(&self, symbols: &[Symbol], most: usize) -> String {
        if symbols.len() <= most {
            return self.spell_all(symbols);
        }
        let (head, tail) = (&symbols[..most / 2], &symbols[symbols.len() - most / 2..]);
        format!("{} … {}", self.spell_all(head), self.spell_all(tail))
    }
}

fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')
}
