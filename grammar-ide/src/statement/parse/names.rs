//! Tells terminals, variables and keywords apart.

use grammar_engines::Symbol;
use unicode_normalization::UnicodeNormalization;

use super::{Fault, MOST_VARIABLES, Name, Parsed, Parser, Piece, is_word};
use crate::statement::tree::Variable;
use crate::text::characters::{first_character, is_control, is_subscript};
use crate::text::tokens::quoted_prefix;

/// The words that end a pattern or a number.
const KEYWORDS: [&str; 30] = [
    "and",
    "or",
    "not",
    "in",
    "is",
    "are",
    "mod",
    "where",
    "for",
    "with",
    "such",
    "if",
    "then",
    "implies",
    "even",
    "odd",
    "prime",
    "divides",
    "divisible",
    "contains",
    "starts",
    "begins",
    "ends",
    "does",
    "union",
    "but",
    "has",
    "exists",
    "either",
    "notin",
];

impl<'a> Parser<'a> {
    pub(super) fn is_at_keyword(&self) -> bool {
        let follows_letter = self.plain.text[..self.at].ends_with(char::is_alphabetic)
            && !self.glued().starts_with(char::is_whitespace);
        let word = self.next_word();
        !follows_letter
            && KEYWORDS.iter().any(|it| is_word(word, it))
            && !self.terminals.contains(word)
    }

    /// The length of the terminal that a text starts with, quoted or not.
    pub(super) fn terminal_in(&self, text: &str) -> Option<(usize, Symbol)> {
        match quoted_prefix(text) {
            Some((length, inside)) => Some((length, self.terminals.get(inside)?)),
            None => self.terminals.longest(text, |_| true),
        }
    }

    /// The length of one letter with its index and primes, as in `n_1`, `n₁`, `n1` or `w'`.
    pub(super) fn name_length(&self, text: &str, may_have_digits: bool) -> Option<usize> {
        let run =
            |text: &str, fits: fn(char) -> bool| text.len() - text.trim_start_matches(fits).len();
        let mut length = text.starts_with(char::is_alphabetic).then(|| first_character(text))?;
        let after = &text[length..];
        length += match after.strip_prefix('_') {
            Some(index) if index.starts_with('{') => index.find('}').map_or(0, |end| end + 2),
            Some(index) if index.starts_with(char::is_alphanumeric) => 1 + first_character(index),
            _ if may_have_digits || self.terminal_in(after).is_none() => {
                run(after, |c| c.is_ascii_digit() || is_subscript(c))
            }
            _ => 0,
        };
        Some(length + run(&text[length..], |c| c == '\''))
    }

    pub(super) fn known(&self, written: &str) -> Option<(Variable, bool)> {
        let text = canonical(written);
        let index = self.reading.names.iter().position(|name| name.text == text)?;
        Some((Variable(index), self.reading.names[index].is_word))
    }

    /// Takes a name of this length.
    pub(super) fn variable(&mut self, length: usize, is_word: bool) -> Parsed<Variable> {
        self.skip_spaces();
        let (written, span) =
            (&self.glued()[..length], self.plain.origin(self.at, self.at + length));
        let variable = match self.known(written) {
            Some((variable, known)) if known == is_word => variable,
            Some(_) if is_word => {
                return Err(Fault::new(span, format!("`{written}` is a number, not a word"))
                    .help(format!("A number counts repetitions, as in `a^{written}`.")));
            }
            Some(_) => {
                return Err(Fault::new(span, format!("`{written}` is a word, not a number"))
                    .help(format!("Its length is `|{written}|`.")));
            }
            None if self.reading.names.len() == MOST_VARIABLES => {
                let title = format!("the statement passes the limit of {MOST_VARIABLES} variables");
                return Err(Fault::new(span, title).finally());
            }
            None => {
                self.reading.names.push(Name { text: canonical(written), is_word });
                Variable(self.reading.names.len() - 1)
            }
        };
        self.take(length, Piece::Variable(variable));
        Ok(variable)
    }

    /// How often a name stands in the statement, apart from the letters and digits around it.
    pub(super) fn times_alone(&self, name: &str) -> usize {
        let text = &self.plain.text;
        let is_alone = |&(at, _): &(usize, &str)| {
            (text[..at].ends_with('^') && name != "r")
                || !text[..at].ends_with(char::is_alphabetic)
                    && !text[at + name.len()..].starts_with(char::is_alphabetic)
        };
        text.match_indices(name).filter(is_alone).count()
    }

    /// For text that stands where a terminal must.
    pub(super) fn no_terminal(&self) -> Fault {
        let rest = self.rest();
        if rest.starts_with(['\'', '"']) && quoted_prefix(rest).is_none() {
            return self.fault("this quote is never closed");
        }
        if let Some(control) = rest.chars().next().filter(|&it| is_control(it)) {
            return self
                .fault(format!("here is the control character U+{:04X}", u32::from(control)));
        }
        let (length, name) = quoted_prefix(rest).unwrap_or_else(|| {
            let length = first_character(rest);
            (length, &rest[..length])
        });
        let start = self.plain.text.len() - rest.len();
        let title = format!("the grammar has no terminal {}", crate::text::phrase::cited(name, 30));
        let fault = Fault::new(self.plain.origin(start, start + length), title);
        Fault { undeclared: Some(name.to_owned()), ..fault }
    }
}

/// One spelling for `n_1`, `n_{1}`, `n₁` and `n1`.
fn canonical(written: &str) -> String {
    let (letter, index) = written.split_at(first_character(written));
    let index: String = index.nfkc().filter(|c| !"_{} ".contains(*c)).collect();
    match index.trim_end_matches('\'') {
        _ if written.chars().all(|c| c.is_alphabetic() && !is_subscript(c)) => written.to_owned(),
        "" => format!("{letter}{index}"),
        bare if bare.chars().count() == 1 => format!("{letter}_{index}"),
        bare => format!("{letter}_{{{bare}}}{}", &index[bare.len()..]),
    }
}
