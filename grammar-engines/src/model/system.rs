//! What each kind of grammar adds to its rules.

use super::{RuleId, Symbol};

/// The kind of a grammar, with what that kind adds to the rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum System {
    /// A grammar of the Chomsky hierarchy.
    Sequential {
        /// The start symbol.
        start: Symbol,
        /// The class that the grammar claims.
        class: Class,
    },
    /// A scattered context grammar: a step rewrites a rule's nonterminals, in their order, at any
    /// distance.
    Scattered {
        /// The start symbol.
        start: Symbol,
    },
    /// A matrix grammar: a step applies every part of one rule, in order, anywhere.
    Matrix {
        /// The start symbol.
        start: Symbol,
    },
    /// An L-system: a step rewrites every symbol at once, from one table.
    Parallel(LSystem),
    /// A multigenerative system: in a step every component rewrites its leftmost nonterminal.
    Multigenerative(MultiSystem),
    /// A CD grammar system: components take turns on one sentential form.
    Cooperating(CdSystem),
    /// The start symbol of the control grammar, then that of each component.
    Controlled {
        /// A rule's `group` is an index into these.
        starts: Vec<Symbol>,
    },
}

/// The class that a grammar claims. No verdict relies on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// Every left side is one nonterminal.
    ContextFree,
    /// No rule shortens a sentential form.
    ContextSensitive,
    /// Any rules.
    Unrestricted,
}

/// What an L-system adds to its rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LSystem {
    /// The sentential form that derivations start from.
    pub axiom: Vec<Symbol>,
    /// How many tables there are; a rule's `group` is its table.
    pub tables: usize,
    /// What becomes of a symbol that no rule matches.
    pub unmatched: Unmatched,
    /// The marker that contexts see beyond both ends of a form.
    pub boundary: Option<Symbol>,
}

/// What becomes of a symbol that no rule of an L-system matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unmatched {
    /// It is copied.
    Keep,
    /// The step cannot be made.
    Block,
}

/// The components' forms are kept as one form, with `separator` between them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiSystem {
    /// The start symbol of each component; a rule's `group` is its component.
    pub starts: Vec<Symbol>,
    /// A marker.
    pub separator: Symbol,
    /// Each step must fit one of these.
    pub syncs: Vec<Sync>,
    /// How the components' results make a word.
    pub mode: MultiMode,
}

/// What the components may do together, with one entry for each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Sync {
    /// The nonterminal that each component rewrites.
    Nonterminals(Vec<Symbol>),
    /// A label stands for all the alternatives of its rule.
    Rules(Vec<Vec<RuleId>>),
}

/// How the results of a multigenerative system's components make a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MultiMode {
    /// All of them, with the separator between them.
    Tuple,
    /// All of them, joined.
    Concatenation,
    /// Any one of them.
    Union,
    /// The first one.
    First,
}

/// What a cooperating distributed grammar system adds to its rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CdSystem {
    /// The start symbol.
    pub start: Symbol,
    /// How many components there are; a rule's `group` is its component.
    pub components: usize,
    /// How long a turn is.
    pub mode: CdMode,
    /// Whether a turn starts at the leftmost nonterminal, and goes on at the leftmost that it has a
    /// rule for.
    pub leftmost: bool,
    /// The `k` of an LL(k) table, if one is wanted. It does not change the language.
    pub lookahead: Option<usize>,
}

/// How many rewrites a component makes in its turn; always at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CdMode {
    /// Exactly, at most or at least this many.
    Counted(Comparison, usize),
    /// As many as it likes.
    Any,
    /// Until it has no rule for any symbol of the form.
    Terminating,
}

/// How a number of rewrites must compare with a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// It is the bound.
    Exactly,
    /// It is the bound or less.
    AtMost,
    /// It is the bound or more.
    AtLeast,
}

impl Comparison {
    /// Whether `count` compares with `bound` in this way.
    pub fn holds(self, count: usize, bound: usize) -> bool {
        match self {
            Comparison::Exactly => count == bound,
            Comparison::AtMost => count <= bound,
            Comparison::AtLeast => count >= bound,
        }
    }
}

/// A component's start symbol on the right side of a control rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// Its place in the right side.
    pub position: usize,
    /// The condition on its number of rewrites, if there is one.
    pub bound: Option<(Comparison, Count)>,
}

/// What the number of a call's rewrites is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// A fixed number.
    Number(usize),
    /// The number of rewrites of an earlier call, as an index into the rule's calls.
    OfCall(usize),
}
