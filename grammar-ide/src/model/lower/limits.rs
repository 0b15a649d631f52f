//! Reports a file that passes a limit.

use grammar_syntax::{Excess, MOST_DEPTH, MOST_RULES, Span};

use crate::text::encoding::DecodeError;
use crate::text::phrase::grouped;
use crate::text::{Code, Diagnostic};

/// Each alternative has a copy of its left side, and each `%sync` of the rules that its labels
/// name, so a small file could stand for a huge grammar.
pub(super) const MOST_COPIES: usize = 5_000_000;

pub(crate) fn excess_text(excess: Excess) -> String {
    match excess {
        Excess::Bytes => DecodeError::TooLarge.to_string(),
        Excess::Rules => {
            format!("the file passes the limit of {} lines and alternatives", grouped(MOST_RULES))
        }
        Excess::Depth { line } => {
            format!("line {line} nests brackets past the limit of {} levels", grouped(MOST_DEPTH))
        }
    }
}

pub(super) fn refused(excess: Excess) -> Diagnostic {
    Diagnostic::new(Code::Syntax, Span::default(), excess_text(excess))
        .help("Nothing in the file is read.")
}

pub(super) fn too_many_symbols(rule: Span) -> Diagnostic {
    let title = format!("here the left sides pass the limit of {} symbols", grouped(MOST_COPIES));
    Diagnostic::new(Code::Syntax, rule, title)
        .help("A left side counts once for each of its alternatives.")
}

pub(super) fn too_many_synced(sync: Span) -> Diagnostic {
    let title = format!("here the `%sync` lines pass the limit of {} rules", grouped(MOST_COPIES));
    Diagnostic::new(Code::InvalidSync, sync, title)
        .help("A label counts once for each alternative that it stands for.")
}
