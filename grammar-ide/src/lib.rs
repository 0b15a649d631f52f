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
//!
//! What these pages show is offered, and keeps working in later releases.

#![deny(missing_docs)]

// The layers. Each imports only those above it, which `tests/layers.rs` keeps so.
mod text;

mod model;

mod notation;

mod statement;

mod document;

mod write;

mod questions;

pub mod views;

mod editor;

mod api;
#[doc(hidden)]
pub mod internal;

pub use document::Analysis;
pub use document::runs::{Expectation, Run, Test, VerdictKind};
pub use grammar_engines::{
    Attempt, Budget, Cancel, Derivation, Ending, Engine, Exhausted, Strategy, Symbol,
};
pub use grammar_syntax::Span;
pub use model::{Group, Kind, Mention, Model, Names, Notation, PartSource, RuleSource, Usage};
pub use text::encoding::{Charset, DecodeError, Decoded, Encoding, EncodingError, MOST_BYTES};
pub use text::{Code, Diagnostic, Edit, Fix, LineIndex, Severity, Width};

// Released, though only the server needs them.
#[doc(hidden)]
pub use {document::runs::Offer, editor::actions::QuickFix, editor::hover::Hover};

pub mod blame {
    //! Where a grammar is wrong: how far it gets towards a word that it lacks, and which rules are
    //! under suspicion for the words that it should not have.
    //!
    //! ```
    //! use grammar_ide::{Analysis, Budget, blame};
    //!
    //! let analysis = Analysis::new("S -> a S b | a b".to_owned());
    //! let budget = Budget::default();
    //! let word = analysis.run("aab", None, &budget).word.unwrap();
    //! let closest = blame::closest(analysis.model(), &word, &budget).unwrap();
    //! assert!(closest.sentence.starts_with("`a S b` comes closest"));
    //! ```

    pub use crate::document::runs::Closest;
    #[doc(hidden)]
    pub use crate::questions::blame::suspects_sentence;
    pub use crate::questions::blame::{Suspect, closest, suspects};
}

pub mod convert {
    //! What [`Analysis::converted`](crate::Analysis::converted) takes and gives.

    pub use grammar_engines::NormalForm;

    #[doc(hidden)]
    pub use crate::write::convert::Offer;
    pub use crate::write::convert::{NotConverted, Options};
}

pub mod explore {
    //! A file's language as a whole: its words, how it differs from another, and its ambiguity.

    pub use crate::document::Unexplorable;
    pub use crate::questions::comparer::{Comparison, Difference};
    pub use crate::questions::explore::{
        Ambiguity, Coverage, ParseTree, Search, ShortestWords, Words,
    };
    #[doc(hidden)]
    pub use crate::questions::explore::{ListedWord, Listing};
}

pub mod import {
    //! Turns pasted text and other tools' files into `.kgr` text.

    pub use crate::notation::Remark;
    pub use crate::write::import::{Imported, import, import_with};
}

pub mod stated {
    //! Is the grammar right? Compares it with the language that `%language` states, or with another
    //! grammar's, and looks for small repairs.
    //!
    //! ```
    //! use grammar_ide::stated::{Problem, Reach};
    //! use grammar_ide::{Analysis, Budget};
    //!
    //! let file = Analysis::new("%language { a^n b^n | n >= 0 }\nS -> a S b | a b".to_owned());
    //! let found = file.verify(&Reach::up_to(8), &Budget::default())?.counterexample;
    //! assert_eq!(found.map(|it| (it.word, it.problem)), Some(("ε".to_owned(), Problem::Missing)));
    //! # Ok::<(), grammar_ide::explore::Unexplorable>(())
    //! ```

    pub use crate::questions::comparer::{Counterexample, Limits as Reach, Problem, Verification};
    pub use crate::questions::grading::{Grade, Grader, Mark};
    #[doc(hidden)]
    pub use crate::questions::repairs::REPAIR_TIME;
}

#[doc(hidden)]
pub mod navigation {
    pub use crate::editor::navigation::{
        Completion, CompletionKind, Completions, Entry, EntryKind, Fold, NotRenamed, Occurrence,
        Renamable,
    };
}

#[doc(hidden)]
pub mod phrase {
    pub use crate::text::phrase::{abridged, count, sentence, shown_word};
}
