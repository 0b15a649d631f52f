//! Respells LaTeX, superscripts and mathematical letters, so that the parser meets one notation.

use grammar_syntax::Span;
use unicode_normalization::UnicodeNormalization;

use super::Fault;
use crate::text::characters::{
    first_character, is_invisible, is_math_letter, normalised, normalised_name,
};
use crate::text::spellings::{EMPTY_LETTERS, STATEMENT, command_meaning};
use crate::text::tokens::quoted_prefix;

/// These set their argument in another font.
const FONTS: [&str; 13] = [
    "text",
    "textrm",
    "textit",
    "texttt",
    "textbf",
    "mbox",
    "mathrm",
    "mathit",
    "mathtt",
    "mathbf",
    "mathsf",
    "mathcal",
    "operatorname",
];

#[derive(Default)]
pub(super) struct Plain {
    pub(super) text: String,
    /// For each byte, what it stands for in the file.
    origins: Vec<Span>,
}

impl Plain {
    pub(super) fn new(file: &str, span: Span, has_dollar: bool) -> Result<Plain, Fault> {
        let written = span.of(file);
        let is_command = |(at, _): (usize, &str)| respelt(command(&written[at + 1..])).is_some();
        let escapes_braces = written.contains("\\}");
        let is_latex = escapes_braces || written.match_indices('\\').any(is_command);
        let is_formula = written.len() > 1 && written.starts_with('$') && written.ends_with('$');
        let mut plain = Plain::default();
        // What the closing brace of each open one becomes.
        let mut closers: Vec<&str> = Vec::new();
        let (mut at, mut is_raised) = (0, false);
        while at < written.len() {
            let rest = &written[at..];
            let glyph = &rest[..first_character(rest)];
            let here = |length: usize| Span::new(span.start + at, span.start + at + length);
            let lowered = lowered(glyph);
            if lowered.is_some() != std::mem::replace(&mut is_raised, lowered.is_some()) {
                plain.push(if is_raised { "^{" } else { "}" }, here(0));
            }
            // A superscript has no index, so `aⁿ²` is what is left of `a^{n^2}`.
            let is_digit =
                lowered.as_ref().is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
            if is_digit && plain.text.ends_with(char::is_alphabetic) {
                plain.push("^", here(0));
            }
            let follows_name = plain.text.ends_with(char::is_alphanumeric);
            let (length, text): (usize, String) = match glyph {
                _ if let Some(lowered) = lowered => (glyph.len(), lowered),
                _ if let Some((length, inside)) = quoted_prefix(rest)
                    && !(follows_name && matches!(glyph, "'" | "’")) =>
                {
                    let mark = if inside.contains('"') { '\'' } else { '"' };
                    (length, format!("{mark}{}{mark}", normalised(inside)))
                }
                "$" if !has_dollar || is_formula && (at == 0 || rest.len() == 1) => (1, " ".into()),
                "~" if is_latex => (1, " ".into()),
                "{" => {
                    closers.push("}");
                    (1, "{".into())
                }
                "}" => (1, closers.pop().unwrap_or("}").into()),
                "\\" => {
                    let (length, text, closer) = escape(&rest[1..], is_latex, escapes_braces)
                        .ok_or_else(|| {
                            unknown_command(here(1 + command(&rest[1..]).len()), file)
                        })?;
                    closers.extend(closer);
                    (1 + length, text.into())
                }
                _ => (glyph.len(), ordinary(glyph)),
            };
            plain.push(&text, here(length));
            at += length;
        }
        if is_raised {
            plain.push("}", Span::empty_at(span.end));
        }
        plain.origins.push(Span::empty_at(span.end));
        Ok(plain)
    }

    fn push(&mut self, text: &str, origin: Span) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }

    /// The place in the file of a stretch of the plain text.
    pub(super) fn origin(&self, from: usize, to: usize) -> Span {
        let first = self.origins[from.min(self.text.len())];
        match to > from {
            true => first.cover(self.origins[(to - 1).min(self.text.len())]),
            false => Span::empty_at(first.start),
        }
    }
}

fn command(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

fn respelt(command: &str) -> Option<&'static str> {
    command_meaning(command, STATEMENT).or(FONTS.contains(&command).then_some(" "))
}

/// What follows a backslash: its length, its text, and that of the brace that closes its argument.
fn escape(
    rest: &str,
    is_latex: bool,
    escapes_braces: bool,
) -> Option<(usize, &str, Option<&'static str>)> {
    let name = command(rest);
    let has_argument = rest[name.len()..].starts_with('{');
    Some(match rest.chars().next() {
        _ if name == "pmod" && has_argument => (5, " (mod ", Some(")")),
        _ if (name == "mathbb" || FONTS.contains(&name)) && has_argument => {
            (name.len() + 1, "", Some(""))
        }
        _ if let Some(text) = respelt(name) => (name.len(), text, None),
        Some('{' | '}') if escapes_braces => (1, &rest[..1], None),
        Some('#' | '$' | '%' | '&' | '_') => (1, &rest[..1], None),
        Some(' ') if is_latex && rest.trim_start().starts_with("\\{") => (0, "∖", None),
        Some(' ' | ',' | ';' | ':' | '!' | '(' | ')' | '[' | ']') if is_latex => (1, " ", None),
        _ if is_latex || name.len() > 2 => return None,
        _ => (0, "∖", None),
    })
}

fn unknown_command(span: Span, file: &str) -> Fault {
    Fault::new(span, format!("`{}` is no LaTeX command that a statement knows", span.of(file)))
}

/// What a superscript character is on the line.
pub(crate) fn lowered(glyph: &str) -> Option<String> {
    let is_raised = |c| matches!(c, '²' | '³' | '¹' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ');
    glyph.starts_with(is_raised).then(|| ordinary(&glyph.nfkc().collect::<String>()))
}

/// A name in superscript, if there are such characters for it.
pub(crate) fn raised(name: &str) -> Option<String> {
    let all = || ('²'..='¹').chain('ʰ'..='ˣ').chain('ᴬ'..='ᶻ').chain('⁰'..='ⁿ');
    let raise = |own: char| all().find(|it| lowered(&it.to_string()) == Some(own.to_string()));
    name.chars().map(raise).collect()
}

fn ordinary(glyph: &str) -> String {
    match glyph {
        "−" | "–" => "-".into(),
        "∗" | "⋆" => "*".into(),
        "⋅" | "×" => "·".into(),
        "⩾" | "≧" => "≥".into(),
        "⩽" | "≦" => "≤".into(),
        "∊" => "∈".into(),
        "ℕ" => "N".into(),
        "ℤ" => "Z".into(),
        _ if glyph.chars().all(is_invisible) => String::new(),
        _ if glyph.starts_with(is_math_letter) && !EMPTY_LETTERS.contains(&glyph) => {
            glyph.nfkc().collect()
        }
        _ => normalised_name(glyph).into_owned(),
    }
}
