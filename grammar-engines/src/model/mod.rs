//! Grammars of every kind, as symbol and rule ids.

mod system;
mod validate;

pub use system::{
    Call, CdMode, CdSystem, Class, Comparison, Count, LSystem, MultiMode, MultiSystem, Sync,
    System, Unmatched,
};
pub use validate::Malformed;

/// An index into [`Grammar::roles`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// An index into [`Grammar::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

impl Symbol {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// May stand in a word. Every symbol of a plain L-system is one.
    Terminal,
    Nonterminal,
    /// An L-system's boundary, or the separator between the components of a tuple.
    Marker,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub left: Vec<Symbol>,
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

    pub fn has_context(&self) -> bool {
        !self.before.is_empty() || !self.after.is_empty()
    }

    pub fn contracts(&self) -> bool {
        self.parts.iter().any(|part| part.right.len() < part.left.len())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar {
    pub roles: Vec<Role>,
    pub rules: Vec<Rule>,
    pub system: System,
}

impl Grammar {
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn numbered_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> + Clone {
        (0..).map(RuleId).zip(&self.rules)
    }

    pub fn productions(&self) -> impl Iterator<Item = &Production> + Clone {
        self.rules.iter().flat_map(|rule| &rule.parts)
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..).map(Symbol).take(self.roles.len())
    }

    pub fn is_terminal(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Terminal)
    }

    pub fn is_nonterminal(&self, symbol: Symbol) -> bool {
        self.roles.get(symbol.index()) == Some(&Role::Nonterminal)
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

    /// Whether every rule rewrites one nonterminal, wherever and whenever it likes.
    pub fn is_context_free(&self) -> bool {
        let free = |rule: &Rule| match (rule.parts.len(), rule.left()) {
            (1, &[left]) => self.is_nonterminal(left),
            _ => false,
        };
        matches!(self.system, System::Sequential { .. } | System::Scattered { .. })
            && self.rules.iter().all(free)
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
