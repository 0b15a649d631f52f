//! Membership for grammars beyond context-free, with verdicts that can be trusted.
//!
//! *Accepted* carries a derivation that an independent checker has replayed, *rejected* is
//! proved, and all else is *unknown*. The crate knows no text: symbols and rules are numbers.
//!
//! ```
//! use grammar_engines::{Budget, Class, Decider, Grammar, Role, Rule, Symbol, System, Verdict};
//!
//! // S -> A B,  A B -> B A,  A -> a,  B -> b
//! let [start, big_a, big_b, a, b] = [0, 1, 2, 3, 4].map(Symbol);
//! let decider = Decider::new(Grammar {
//!     roles: [[Role::Nonterminal; 3].as_slice(), &[Role::Terminal; 2]].concat(),
//!     rules: vec![
//!         Rule::new(vec![start], vec![big_a, big_b]),
//!         Rule::new(vec![big_a, big_b], vec![big_b, big_a]),
//!         Rule::new(vec![big_a], vec![a]),
//!         Rule::new(vec![big_b], vec![b]),
//!     ],
//!     system: System::Sequential { start, class: Class::ContextSensitive },
//! })?;
//!
//! let Verdict::Accepted(derivation) = decider.decide(&[b, a], None, &Budget::default()).verdict
//! else {
//!     panic!("b a is in the language");
//! };
//! assert_eq!(derivation.forms(decider.grammar()).last(), Some(vec![b, a]));
//!
//! let outcome = decider.decide(&[a, a], None, &Budget::default());
//! assert!(matches!(outcome.verdict, Verdict::Rejected(_)));
//! # Ok::<(), grammar_engines::Malformed>(())
//! ```
//!
//! | for | see |
//! |---|---|
//! | the kinds of grammar | [`System`] |
//! | a bound on time and memory, and cancellation | [`Budget`] |
//! | one thread, and a report of what each engine did | [`Decider::decide_with`] |
//! | one algorithm in place of the automatic choice | [`Engine`] |
//! | replaying a derivation | [`check`] |
//! | normal forms | [`NormalForm`] and [`convert`] |
//! | listing words, and finding ambiguity | [`explore`] |
//! | rules and symbols that add nothing | [`Flaws`] |
//! | a proof that there is no other word, at any length | [`inclusion`] |
//! | deriving one rewrite at a time | [`by_hand`] |

#![deny(missing_docs)]

mod analyses;
pub mod by_hand;
mod chart;
mod check;
pub mod convert;
mod engines;
pub mod explore;
pub mod inclusion;
mod kinds;
mod model;
mod normal_form;
mod schedule;
mod search;
mod support;

pub use analyses::{Flaws, Obstacle};
pub use chart::{Chart, Item, Link, Page, PageTitle, Phrase, Table, Term};
pub use check::check;
pub use engines::Engine;
pub use kinds::Malformed;
pub use model::{
    Action, Call, CdMode, CdSystem, Choice, Class, Comparison, Conflict, Count, Derivation, Fault,
    Form, Grammar, Invariant, LSystem, MultiMode, MultiSystem, Occurrence, Production, Proof,
    Relation, Rewrite, Role, Rule, RuleId, Symbol, Sync, System, TableTooLarge, Unmatched,
};
pub use normal_form::{Breach, Family, FormCheck, NormalForm, SystemBreach};
pub use schedule::{Attempt, Decider, Decision, Detail, Doubt, Ending, Outcome, Strategy, Verdict};
// For the lessons that `grammar-ide` shows. They are not offered to other programs.
#[doc(hidden)]
pub use search::{Charts, Source};
pub use support::{Budget, Cancel, Exhausted};
