//! What a grammar, a sentential form, a derivation, a proof and a certificate are.

mod argument;
mod certificate;
mod claim;
mod conflict;
mod derivation;
mod finding;
mod form;
mod grammar;
mod late_letters;
mod mirror;
mod padding;
mod proof;
mod store;
mod system;
mod translation;

pub(crate) use argument::{
    Argument, Attempted, Basis, GaveUp, Spans, Split, Step, Window, Windows, unless_too_hard,
};
pub(crate) use certificate::{Certificate, Neighbours};
pub(crate) use claim::{Automaton, Move};
pub use claim::{Claim, Condition, Pattern, Sum};
pub(crate) use conflict::Conflicts;
pub use conflict::{Action, Choice, Conflict, TableTooLarge};
pub(crate) use derivation::Writer;
pub use derivation::{Derivation, Fault, Occurrence, Rewrite};
pub(crate) use finding::Finding;
pub use form::Form;
pub use grammar::{Grammar, Production, Role, Rule, RuleId, Symbol};
pub(crate) use late_letters::LateLetters;
pub(crate) use mirror::Mirror;
pub(crate) use padding::Padding;
pub use proof::{Invariant, Proof, Relation};
pub(crate) use store::FormStore;
pub use system::{
    Call, CdMode, CdSystem, Class, Comparison, Count, LSystem, MultiMode, MultiSystem, Sync,
    System, Unmatched,
};
