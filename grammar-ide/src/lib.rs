//! Everything that the command line and the editors know about a `.kgr` file: its grammar,
//! diagnostics, fixes, tests, hover text and layout. Places in the text are byte offsets.
//!
//! ```
//! use grammar_ide::{Analysis, Budget, VerdictKind};
//!
//! let analysis = Analysis::new("S -> a S b | ε\n// accept: a^2 b^2".to_owned());
//! assert!(analysis.diagnostics().is_empty());
//! let run = analysis.run(&analysis.tests()[0].word, None, &Budget::default());
//! assert_eq!(run.verdict(), VerdictKind::Accepted);
//! ```

#![deny(missing_docs)]

mod actions;
mod analysis;
pub mod blame;
mod characters;
mod comparer;
pub mod convert;
mod diagnostics;
mod dictionary;
mod editing;
pub mod explore;
mod format;
mod hover;
pub mod import;
mod kind;
mod lexicon;
mod line_index;
mod lower;
mod markdown;
mod model;
mod names;
pub mod navigation;
pub mod phrase;
mod sorting;
mod source;
mod spellings;
pub mod stated;
mod testing;
pub mod views;
mod writer;

pub use actions::QuickFix;
pub use analysis::Analysis;
pub use diagnostics::{Code, Diagnostic, Edit, Fix, Severity};
pub use grammar_engines::{
    Attempt, Budget, Cancel, Derivation, Ending, Engine, Exhausted, Strategy, Symbol,
};
pub use grammar_syntax::Span;
pub use hover::Hover;
pub use kind::Kind;
pub use line_index::{LineIndex, Width};
pub use model::{Group, Mention, Model, Notation, PartSource, RuleSource, Usage};
pub use names::Names;
pub use source::{Charset, DecodeError, Decoded, Encoding, EncodingError, MOST_BYTES};
pub use testing::{Expectation, Offer, Run, Test, VerdictKind};
