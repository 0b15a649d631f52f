//! Grammars of every kind, as symbol and rule ids.

use super::{Call, CdSystem, Class, MultiSystem, System};

/// An index into [`Grammar::roles`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// An index into [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

impl Symbol {
    /// The number, as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl RuleId {
    /// The number, as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a symbol is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// May stand in a word. Every symbol of a plain L-system is one.
    Terminal,
    /// Must be rewritten before a sentential form is a word.
    Nonterminal,
    /// An L-system's boundary, or the separator between the components of a tuple.
    Marker,
}

/// A left side, and what replaces it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    /// At least one symbol.
    pub left: Vec<Symbol>,
    /// Empty if the production erases.
    pub right: Vec<Symbol>,
}

/// One alternative of a rule, or one matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rule {
    /// Several in scattered and matrix grammars, otherwise one.
    pub parts: Vec<Production>,
    /// The table or component. In a controlled system, 0 is the control grammar.
    pub group: usize,
    /// An L-system's left context.
    pub before: Vec<Symbol>,
    /// An L-system's right context.
    pub after: Vec<Symbol>,
    /// The calls of a control rule, from left to right.
    pub calls: Vec<Call>,
}

impl Rule {
    /// A rule of one part, in group 0, without contexts or calls.
    pub fn new(left: Vec<Symbol>, right: Vec<Symbol>) -> Self {
        Rule { parts: vec![Production { left, right }], ..Rule::default() }
    }

    /// The left side of the first part.
    pub fn left(&self) -> &[Symbol] {
        self.parts.first().map_or(&[], |part| &part.left)
    }

    /// The right side of the first part.
    pub fn right(&self) -> &[Symbol] {
        self.parts.first().map_or(&[], |part| &part.right)
    }

    /// Whether it has a left or a right context.
    pub fn has_context(&self) -> bool {
        !self.before.is_empty() || !self.after.is_empty()
    }

    /// Whether some part's right side is shorter than its left side.
    pub fn contracts(&self) -> bool {
        self.parts.iter().any(|part| part.right.len() < part.left.len())
    }
}

/// A grammar of any kind. [`Grammar::validate`] says whether it has a meaning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar {
    /// The role of each [`Symbol`].
    pub roles: Vec<Role>,
    /// The rule of each [`RuleId`].
    pub rules: Vec<Rule>,
    /// The kind, and what it adds to the rules.
    pub system: System,
}

impl Grammar {
    pub(crate) fn unrestricted(roles: Vec<Role>, rules: Vec<Rule>, start: Symbol) -> Self {
        Grammar { roles, rules, system: System::Sequential { start, class: Class::Unrestricted } }
    }

    /// The rule of an id, which must be one of this grammar's.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Each rule with its id.
    pub fn numbered_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        (0..).map(RuleId).zip(&self.rules)
    }

    /// The parts of all rules.
    pub fn productions(&self) -> impl Iterator<Item = &Production> + Clone {
        self.rules.iter().flat_map(|rule| &rule.parts)
    }

    /// All symbols, whether or not a rule uses them.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..).map(Symbol).take(self.roles.len())
    }

    /// False for a symbol that the grammar does not have.
    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Terminal)
    }

    /// False for a symbol that the grammar does not have.
    pub fn is_nonterminal(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Nonterminal)
    }

    /// Whether it is a terminal or a nonterminal.
    pub(crate) fn is_letter(&self, symbol: Symbol) -> bool {
        self.is_terminal(symbol) || self.is_nonterminal(symbol)
    }

    pub(crate) fn is_marker(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Marker)
    }

    /// The form that every derivation starts from.
    pub fn start_form(&self) -> Vec<Symbol> {
        match &self.system {
            System::Sequential { start, .. }
            | System::Scattered { start }
            | System::Matrix { start }
            | System::Cooperating(CdSystem { start, .. }) => vec![*start],
            System::Controlled { starts } => starts.iter().copied().take(1).collect(),
            System::Parallel(system) => system.axiom.clone(),
            System::Multigenerative(system) => {
                system.starts.iter().flat_map(|&start| [system.separator, start]).skip(1).collect()
            }
        }
    }

    /// The start symbol of the grammar, or of the component that `group` names.
    pub fn start_of(&self, group: usize) -> Option<Symbol> {
        match &self.system {
            System::Controlled { starts } | System::Multigenerative(MultiSystem { starts, .. }) => {
                starts.get(group).copied()
            }
            _ => self.start_form().first().copied(),
        }
    }

    /// The rules that shorten a form, except `S -> ε` where the start symbol is on no right side.
    pub fn contracting_rules(&self) -> impl Iterator<Item = RuleId> {
        let start = self.start_form();
        let recurs = self.productions().any(|part| part.right.iter().any(|s| start.contains(s)));
        self.numbered_rules()
            .filter(move |(_, rule)| rule.contracts() && (recurs || rule.left() != start))
            .map(|(id, _)| id)
    }
}
