//! Which symbols can be named where. Terminals are shared; a component may have its own nonterminals.

use grammar_engines::{Role, Symbol};

use super::{Kind, Model};

impl Model {
    /// The table or component that is open at an offset.
    pub(crate) fn group_at(&self, offset: usize) -> Option<usize> {
        let starts = self.groups.iter().map(|group| group.span.map(|span| span.start));
        let opened = starts.zip(0..).filter(|(start, _)| start.is_some_and(|at| at <= offset));
        opened.max().map(|(_, group)| group)
    }

    /// The symbols that a rule at this offset can name.
    pub(crate) fn symbols_at(&self, offset: usize) -> Vec<Symbol> {
        self.symbols_of(self.group_at(offset).unwrap_or(0))
    }

    /// The symbols that the rules of a group can name. A control rule names the components too.
    pub(crate) fn symbols_of(&self, group: usize) -> Vec<Symbol> {
        let owners = self.owners();
        let mut is_named = vec![false; owners.len()];
        self.mentions.iter().for_each(|mention| is_named[mention.symbol.index()] = true);
        let is_visible = |symbol: Symbol| {
            owners[symbol.index()].is_none_or(|owner| {
                let is_called = self.kind == Kind::Controlled && group == 0;
                owner == group || is_called && self.grammar.start_of(owner) == Some(symbol)
            })
        };
        self.grammar.symbols().filter(|&s| is_named[s.index()] && is_visible(s)).collect()
    }

    /// For each symbol, the component that has it to itself.
    pub(crate) fn owners(&self) -> Vec<Option<usize>> {
        let mut owners = vec![None; self.grammar.roles.len()];
        if !self.kind.has_scopes() {
            return owners;
        }
        let starts = (0..self.groups.len()).filter_map(|g| Some((self.grammar.start_of(g)?, g)));
        let in_rules = self.grammar.rules.iter().flat_map(|rule| {
            rule.left().iter().chain(rule.right()).map(|&symbol| (symbol, rule.group))
        });
        for (symbol, group) in starts.chain(in_rules) {
            if self.grammar.roles[symbol.index()] == Role::Nonterminal {
                owners[symbol.index()].get_or_insert(group);
            }
        }
        owners
    }
}
