//! Gives each name its role and number.

use grammar_engines::{Role, Symbol};
use grammar_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::drafts::Draft;
use super::runs::{Class, Piece};
use super::settings::Settings;
use super::splitter::{Splitter, governs_bare_text};
use crate::model::{Kind, Mention, Names, Usage};

/// Terminals are shared by all components, while each scope has its own nonterminals.
pub(super) struct Alphabet {
    kind: Kind,
    roles: Vec<Role>,
    names: Vec<String>,
    terminals: FxHashMap<String, Symbol>,
    scopes: Vec<Scope>,
    /// Whether each name that is declared for all components is a terminal.
    declared: FxHashMap<String, bool>,
    pub(super) mentions: Vec<Mention>,
    /// The mentions that are neither quoted nor bracketed nor declared.
    pub(super) bare: Vec<Mention>,
}

#[derive(Default)]
struct Scope {
    nonterminals: FxHashMap<String, Symbol>,
    declared: FxHashMap<String, bool>,
    whole_lefts: FxHashSet<String>,
}

impl Alphabet {
    pub(super) fn new(settings: &Settings, drafts: &[Draft], splitter: &Splitter) -> Self {
        let count = if settings.kind.has_scopes() { settings.groups.len().max(1) } else { 1 };
        let mut scopes: Vec<Scope> = std::iter::repeat_with(Scope::default).take(count).collect();
        let mut declared = FxHashMap::default();
        for declaration in settings.declarations.iter().filter(|d| governs_bare_text(&d.piece)) {
            let names =
                declaration.scope.map_or(&mut declared, |scope| &mut scopes[scope].declared);
            names.entry(declaration.piece.name.to_string()).or_insert(declaration.terminal);
        }
        if settings.kind == Kind::Controlled {
            for (scope, group) in scopes.iter_mut().zip(&settings.groups).skip(1) {
                scope.declared.insert(group.name.clone(), false);
            }
        }
        for draft in drafts {
            for &left in &draft.lefts {
                if let [only] = &splitter.symbols(left)[..]
                    && only.class != Class::Quoted
                {
                    scopes[settings.scope_of(draft.group)]
                        .whole_lefts
                        .insert(only.name.to_string());
                }
            }
        }
        let (roles, names, terminals, mentions, bare) = Default::default();
        Alphabet { kind: settings.kind, roles, names, terminals, scopes, declared, mentions, bare }
    }

    pub(super) fn is_whole_left(&self, name: &str, scope: usize) -> bool {
        self.scopes[scope].whole_lefts.contains(name)
    }

    /// Those of each scope.
    pub(super) fn take_whole_lefts(&mut self) -> Vec<FxHashSet<String>> {
        self.scopes.iter_mut().map(|scope| std::mem::take(&mut scope.whole_lefts)).collect()
    }

    /// Whether a declaration makes the name a terminal or a nonterminal.
    pub(super) fn declared_terminal(&self, name: &str, scope: usize) -> Option<bool> {
        self.scopes[scope].declared.get(name).or_else(|| self.declared.get(name)).copied()
    }

    pub(super) fn nonterminal(&self, name: &str, scope: usize) -> Option<Symbol> {
        self.scopes[scope].nonterminals.get(name).copied()
    }

    pub(super) fn role(&self, symbol: Symbol) -> Role {
        self.roles[symbol.index()]
    }

    /// A symbol that no name leads to.
    pub(super) fn fresh(&mut self, name: &str, role: Role) -> Symbol {
        self.roles.push(role);
        self.names.push(name.to_owned());
        Symbol(self.roles.len() as u32 - 1)
    }

    pub(super) fn mention(&mut self, span: Span, symbol: Symbol, usage: Usage) -> Symbol {
        self.mentions.push(Mention { span, symbol, usage });
        symbol
    }

    /// The symbol that a piece names, noting the mention.
    pub(super) fn resolve(&mut self, piece: &Piece, scope: usize, usage: Usage) -> Symbol {
        let name = &*piece.name;
        let declared = self.declared_terminal(name, scope);
        let terminal = match piece.class {
            _ if self.kind == Kind::LSystem => true,
            Class::Quoted => true,
            Class::Named => false,
            _ => declared.unwrap_or_else(|| {
                !(name.starts_with(char::is_uppercase)
                    || !self.kind.is_l_system() && self.is_whole_left(name, scope))
            }),
        };
        let symbol = self.intern(name, terminal, scope);
        if piece.class == Class::Plain && declared.is_none() {
            self.bare.push(Mention { span: piece.span, symbol, usage });
        }
        self.mention(piece.span, symbol, usage)
    }

    pub(super) fn intern(&mut self, name: &str, terminal: bool, scope: usize) -> Symbol {
        let known =
            if terminal { &mut self.terminals } else { &mut self.scopes[scope].nonterminals };
        if let Some(&symbol) = known.get(name) {
            return symbol;
        }
        known.insert(name.to_owned(), Symbol(self.roles.len() as u32));
        self.fresh(name, if terminal { Role::Terminal } else { Role::Nonterminal })
    }

    pub(super) fn finish(mut self) -> (Vec<Role>, Names, Vec<Mention>) {
        self.mentions.sort_by_key(|mention| mention.span);
        let names = Names::new(self.names, &self.roles);
        (self.roles, names, self.mentions)
    }
}
