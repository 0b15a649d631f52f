//! The kinds of grammar. Each has a file with its [`Definition`]: when it is well formed, what its
//! steps are, and the facts that others may rely on.
//!
//! The rest of the crate never matches on [`System`], only on [`Kind`], which is private and so
//! can grow.

mod controlled;
mod cooperating;
mod matrix;
mod multigenerative;
mod ordered;
mod parallel;
mod scattered;
mod sequential;
mod steps;
mod validate;
mod walk;

pub(crate) use multigenerative::Multigenerative;
pub(crate) use ordered::Ordered;
pub(crate) use parallel::Parallel;
pub(crate) use steps::{Control, Moves, Placed, RulesByLeft, StepRelation, Visit, write_successor};
use steps::{is_one_whole_rule, require};
pub use validate::Malformed;
pub use walk::{Move, Walk};

use crate::{CdSystem, Class, Grammar, LSystem, MultiMode, MultiSystem, Rule, Symbol, System};

#[derive(Clone, Copy)]
pub(crate) enum Kind<'a> {
    Sequential(Class),
    Scattered,
    Matrix,
    Parallel(&'a LSystem),
    Multigenerative(&'a MultiSystem),
    Cooperating(&'a CdSystem),
    /// With the start symbols of the control grammar and of each component.
    Controlled(&'a [Symbol]),
}

/// All that the crate knows of a kind, its own engines aside. In every kind, a step is made of
/// whole rules, and each part of a rule replaces its left side by its right side.
trait Definition {
    /// Whether the start symbols, and whatever else the kind adds to its rules, have a meaning.
    fn system_is_sound(&self, grammar: &Grammar) -> bool {
        grammar.are_starts(&grammar.start_form())
    }

    /// Whether a rule, whose sides hold only known letters, has the kind's shape.
    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool;

    fn facts(&self) -> Facts;

    /// True only if the language is that of the bare context-free rules.
    fn is_unregulated(&self, grammar: &Grammar) -> bool;

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a>;

    /// `None` if the steps from a form are too many to list.
    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>>;
}

/// What analyses, searches and conversions may take for granted. There is no default, so each kind
/// has to answer every question.
#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// The word is all of the last form, so its letter counts are the sum of what the rules did.
    pub(crate) counts_add_up: bool,
    /// Every left side is one symbol.
    pub(crate) rewrites_single_symbols: bool,
    /// A step is one use of one rule, and nothing but the form is carried over to the next.
    pub(crate) step_is_one_rule: bool,
    /// A part of a rule may rewrite what an earlier part wrote.
    pub(crate) parts_run_in_sequence: bool,
    /// A rule's `before` and `after` must stand next to its left side.
    pub(crate) contexts_are_neighbours: bool,
    /// Having a rule at all changes what a step may do, so that `F -> F` has a purpose.
    pub(crate) has_traps: bool,
    /// A rewrite can be spread over several, by way of new nonterminals, and the language stays.
    pub(crate) allows_extra_steps: bool,
}

impl Grammar {
    /// A malformed grammar has a kind too.
    pub(crate) fn kind(&self) -> Kind<'_> {
        match &self.system {
            System::Sequential { class, .. } => Kind::Sequential(*class),
            System::Scattered { .. } => Kind::Scattered,
            System::Matrix { .. } => Kind::Matrix,
            System::Parallel(system) => Kind::Parallel(system),
            System::Multigenerative(system) => Kind::Multigenerative(system),
            System::Cooperating(system) => Kind::Cooperating(system),
            System::Controlled { starts } => Kind::Controlled(starts),
        }
    }

    fn definition(&self) -> &dyn Definition {
        match self.kind() {
            Kind::Sequential(_) => &sequential::Sequential,
            Kind::Scattered => &scattered::ScatteredGrammar,
            Kind::Matrix => &matrix::MatrixGrammar,
            Kind::Parallel(system) => system,
            Kind::Multigenerative(system) => system,
            Kind::Cooperating(system) => system,
            Kind::Controlled(_) => &controlled::ControlledSystem,
        }
    }

    pub(crate) fn facts(&self) -> Facts {
        self.definition().facts()
    }

    /// Whether the language is known to be that of the bare context-free rules.
    pub(crate) fn is_unregulated(&self) -> bool {
        self.definition().is_unregulated(self)
    }

    pub(crate) fn relation(&self) -> Box<dyn StepRelation + '_> {
        self.definition().relation(self)
    }

    /// `None` if the steps from a form are too many to list.
    pub(crate) fn moves(&self) -> Option<Box<dyn Moves + '_>> {
        self.definition().moves(self)
    }

    /// The system, if its words are tuples, with its separator between their parts.
    pub(crate) fn tuples(&self) -> Option<&MultiSystem> {
        let Kind::Multigenerative(system) = self.kind() else { return None };
        (system.mode == MultiMode::Tuple).then_some(system)
    }

    /// Whether every rule rewrites one nonterminal, wherever and whenever it likes.
    pub fn is_context_free(&self) -> bool {
        let free = |rule: &Rule| match (rule.parts.len(), rule.left()) {
            (1, &[left]) => self.is_nonterminal(left),
            _ => false,
        };
        matches!(self.kind(), Kind::Sequential(_) | Kind::Scattered) && self.rules.iter().all(free)
    }
}
