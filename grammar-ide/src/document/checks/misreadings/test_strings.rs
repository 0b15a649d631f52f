//! Test strings with a piece that is no terminal, where that is likely a slip.

use grammar_syntax::Span;

use super::doubt;
use crate::document::runs::{Split, Terminals};
use crate::text::characters::{first_character, lookalike, with_code_point};
use crate::text::{Code, Diagnostic};

/// `piece` is the first part of the test string `word` that is no terminal.
pub(crate) fn check_foreign_test(
    piece: &str,
    word: &str,
    span: Span,
    terminals: &Terminals,
    diagnostics: &mut Vec<Diagnostic>,
) {
    diagnostics.extend(lookalike_of_terminal(piece, terminals).map(|title| {
        Diagnostic::new(Code::LookalikeLetter, span, title)
            .help("It may have been typed in another keyboard layout.")
    }));
    let slip = likely_slip(piece, word, terminals);
    diagnostics.extend(slip.map(|(title, help)| doubt(span, title).help(help)));
}

/// The habit behind a piece that is no terminal, and its remedy. Whatever the rules are, such a
/// test string is rejected, so a `reject:` test would pass and show nothing.
fn likely_slip(
    piece: &str,
    word: &str,
    terminals: &Terminals,
) -> Option<(&'static str, &'static str)> {
    Some(match piece {
        "," => (
            "this is one test string, whose `,` is no terminal",
            "Give each string a comment of its own.",
        ),
        _ if piece != "^" && piece.starts_with(['^', 'ⁿ', 'ᵐ', 'ᵏ']) => (
            "this is one test string, not a pattern",
            "Write a repetition with a number, as in `a^3 b^3`.",
        ),
        _ if piece.starts_with("//") => {
            ("this `//` is part of the test string", "A remark needs a space before it.")
        }
        _ if terminals.is_overquoted(piece, word) => (
            "the quotes make this one symbol, which is no terminal",
            "Write the string without quotes.",
        ),
        _ => return None,
    })
}

/// Says so if a piece that is no terminal cannot be told from one.
pub(crate) fn lookalike_of_terminal(piece: &str, terminals: &Terminals) -> Option<String> {
    let first = &piece[..first_character(piece)];
    [piece, first].into_iter().find_map(|piece| match lookalike(piece) {
        Some(latin) => matches!(terminals.split(&latin), Split::Word(_)).then(|| {
            format!("{} only looks like `{latin}`, and is no terminal", with_code_point(piece))
        }),
        None => (terminals.lookalike_of(piece)).map(|name| {
            format!("`{piece}` only looks like the terminal {}", with_code_point(name))
        }),
    })
}
