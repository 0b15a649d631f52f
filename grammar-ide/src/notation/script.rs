//! The lines of a file that is yet to be written.

use grammar_engines::{Grammar, Rule, RuleId, Symbol};

#[derive(Clone, Debug)]
pub(crate) enum Entry {
    /// Several in a row are one.
    Blank,
    /// A comment, or a directive that names no symbol.
    Text(String),
    /// A directive with its symbols.
    Listing(&'static str, Vec<Symbol>),
    /// `%nonterminals`, for those of these that would be taken for something else.
    Declarations(Vec<Symbol>),
    Sync(Vec<Symbol>),
    Rules(Rules),
}

/// The alternatives of one left side, or one matrix.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rules {
    /// With its punctuation.
    pub(crate) label: Option<String>,
    pub(crate) ids: Vec<RuleId>,
    /// Without its `//`.
    pub(crate) comment: Option<String>,
}

pub(crate) fn symbols_of(rule: &Rule) -> impl Iterator<Item = Symbol> {
    let sides = rule.parts.iter().flat_map(|part| [&part.left, &part.right]);
    sides.chain([&rule.before, &rule.after]).flatten().copied()
}

/// Whether each symbol stands in a rule or at the start.
pub(crate) fn used_symbols(grammar: &Grammar) -> Vec<bool> {
    let mut used = vec![false; grammar.roles.len()];
    for symbol in grammar.rules.iter().flat_map(symbols_of).chain(grammar.start_form()) {
        used[symbol.index()] = true;
    }
    used
}
