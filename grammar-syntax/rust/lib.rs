//! The syntax of `.kgr` files: a tree-sitter parser and typed lines with byte spans.
//!
//! Any text parses. A line that fits no form becomes [`Content::Broken`] and leaves the other
//! lines alone. A text past a limit is not kept: see [`Syntax::excess`].

#![deny(missing_docs)]

mod language;
mod limits;
mod nodes;
mod read;
mod shift;
mod span;
mod syntax;

pub use language::{HIGHLIGHTS_QUERY, language};
pub use limits::{Excess, MOST_BYTES, MOST_DEPTH, MOST_RULES};
pub use nodes::{
    Breakage, Content, Directive, Line, Matrix, Production, Rule, Side, Test, Token, TokenKind,
};
pub use span::Span;
pub use syntax::Syntax;
