//! What each kind of grammar adds to its rules.

use super::{RuleId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum System {
    /// A grammar of the Chomsky hierarchy.
    Sequential {
        start: Symbol,
        class: Class,
    },
    Scattered {
        start: Symbol,
    },
    Matrix {
        start: Symbol,
    },
    Parallel(LSystem),
    Multigenerative(MultiSystem),
    Cooperating(CdSystem),
    /// The start symbol of the control grammar, then that of each component.
    Controlled {
        starts: Vec<Symbol>,
    },
}

/// The class that a grammar claims. No verdict relies on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    ContextFree,
    ContextSensitive,
    Unrestricted,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LSystem {
    pub axiom: Vec<Symbol>,
    pub tables: usize,
    pub unmatched: Unmatched,
    /// The marker that contexts see beyond both ends of a form.
    pub boundary: Option<Symbol>,
}

/// What becomes of a symbol that no rule of an L-system matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unmatched {
    Keep,
    Block,
}

/// The components' forms are kept as one form, with `separator` between them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiSystem {
    pub starts: Vec<Symbol>,
    pub separator: Symbol,
    pub syncs: Vec<Sync>,
    pub mode: MultiMode,
}

/// What the components may do together, with one entry for each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Sync {
    Nonterminals(Vec<Symbol>),
    /// A label stands for all the alternatives of its rule.
    Rules(Vec<Vec<RuleId>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MultiMode {
    Tuple,
    Concatenation,
    Union,
    First,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CdSystem {
    pub start: Symbol,
    pub components: usize,
    pub mode: CdMode,
    pub leftmost: bool,
    pub lookahead: Option<usize>,
}

/// How many rewrites a component makes in its turn; always at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CdMode {
    Counted(Comparison, usize),
    Any,
    /// Until it has no rule for any symbol of the form.
    Terminating,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Exactly,
    AtMost,
    AtLeast,
}

impl Comparison {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    Number(usize),
    /// The number of rewrites of an earlier call, as an index into the rule's calls.
    OfCall(usize),
}
