//! Spells old symbols as the author does, and new ones so that they fit the file's notation.

use grammar_engines::Symbol;
use grammar_engines::convert::{Converted, Purpose};
use rustc_hash::FxHashSet;

use crate::document::Document;
use crate::model::{Model, Notation};
use crate::text::Edit;
use crate::write::convert::naming::word_names;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// With spaces between symbols if the author has any.
    AsWritten,
    /// With spaces, and a `%symbols` line so that they do not change how the rest is read.
    Pinned,
}

pub(super) struct Spelling {
    names: Vec<String>,
    spellings: Vec<String>,
    separator: &'static str,
    pub(super) directive: Option<Edit>,
}

impl Spelling {
    pub(super) fn new(old: &Document, converted: &Converted, spacing: Spacing) -> Self {
        let (model, text) = (&old.model, old.text());
        let names = match model.notation {
            Notation::Words => word_names(model, converted),
            Notation::Letters => letter_names(model, converted),
        };
        let mut spellings: Vec<String> = old.spellings().into_iter().map(str::to_owned).collect();
        spellings.extend_from_slice(&names[spellings.len()..]);
        let mut sides = model.sources.iter().flat_map(|source| &source.parts);
        let is_glued = model.notation == Notation::Letters
            && spacing == Spacing::AsWritten
            && !sides.any(|part| part.right.of(text).contains(char::is_whitespace));
        let directive = (spacing == Spacing::Pinned && !old.has_directive("%symbols")).then(|| {
            model.directive_edit(match model.notation {
                Notation::Letters => "%symbols letters",
                Notation::Words => "%symbols words",
            })
        });
        Spelling { names, spellings, separator: if is_glued { "" } else { " " }, directive }
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub(super) fn side(&self, symbols: &[Symbol]) -> String {
        let spelled: Vec<&str> = symbols.iter().map(|s| &*self.spellings[s.index()]).collect();
        if symbols.is_empty() { "ε".to_owned() } else { spelled.join(self.separator) }
    }
}

/// Free capitals, as in a textbook: `A` for the terminal `a`, else `X`, `Y`, …, and then `X₁`, `X₂`, ….
fn letter_names(model: &Model, converted: &Converted) -> Vec<String> {
    let mut names: Vec<String> =
        model.grammar.symbols().map(|symbol| model.names.name(symbol).to_owned()).collect();
    let mut taken: FxHashSet<String> = names.iter().chain(&model.empty_names).cloned().collect();
    let mut spare = "XYZWVUTRQPNMLKJHG".chars().map(String::from).chain((1..).map(subscripted));
    for &purpose in &converted.purposes {
        let telling = match purpose {
            Purpose::Start => Some("S₀".to_owned()),
            Purpose::StandIn(terminal) => Some(model.names.name(terminal))
                .filter(|name| matches!(name.as_bytes(), [b'a'..=b'z']))
                .map(str::to_uppercase),
            _ => None,
        };
        names.extend(telling.into_iter().chain(&mut spare).find(|name| taken.insert(name.clone())));
    }
    names
}

fn subscripted(number: usize) -> String {
    let lowered = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
    ['X'].into_iter().chain(number.to_string().bytes().filter_map(lowered)).collect()
}
