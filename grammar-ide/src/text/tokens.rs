//! Questions about tokens that need no grammar.

use grammar_syntax::{Span, Syntax, TokenKind};

use super::characters::is_blank;

/// Whether two lines have the same tokens. A new space can turn `//` into a comment, `1.` into a
/// label, or `#` into an error; such a line is left as it is.
pub(crate) fn reads_alike(old: &str, new: &str) -> bool {
    let tokens = |line: &str| -> Vec<(TokenKind, String, bool)> {
        let syntax = Syntax::parse(line.to_owned());
        let described = syntax.tokens_in(Span::new(0, line.len())).iter().map(|token| {
            let text = token.span.of(line).trim_end_matches(is_blank);
            let is_spaced_hash = token.kind == TokenKind::Other
                && text == "#"
                && line[..token.span.start].ends_with(char::is_whitespace);
            (token.kind, text.to_owned(), is_spaced_hash)
        });
        described.collect()
    };
    tokens(old) == tokens(new)
}

/// The length and the inside of a quotation at the start of a text.
pub(crate) fn quoted_prefix(text: &str) -> Option<(usize, &str)> {
    /// No terminal is longer, and looking further at each quote mark would take quadratic time.
    const MOST_CHARACTERS: usize = 1024;
    let opening = text.chars().next()?;
    let closing: &[char] = match opening {
        '"' => &['"'],
        '\'' => &['\''],
        '“' | '”' | '„' => &['“', '”'],
        '‘' | '’' => &['‘', '’'],
        _ => return None,
    };
    let rest = &text[opening.len_utf8()..];
    let (end, mark) =
        rest.char_indices().take(MOST_CHARACTERS).find(|(_, c)| closing.contains(c))?;
    Some((opening.len_utf8() + end + mark.len_utf8(), &rest[..end]))
}
