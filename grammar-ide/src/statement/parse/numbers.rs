//! Reads numbers: exponents, and the sides of comparisons.

use grammar_engines::Symbol;
use unicode_normalization::UnicodeNormalization;

use super::{Fault, Parsed, Parser, Piece};
use crate::statement::meaning::{LARGEST, constant_value};
use crate::statement::tree::{Number, Operation, Pattern, only};
use crate::text::characters::is_subscript;

impl Parser<'_> {
    /// A number that is checked as a whole.
    pub(super) fn number(&mut self) -> Parsed<Number> {
        self.nested(|parser| {
            let from = parser.at;
            let mut number = parser.sum()?;
            // `n + 1` has no parentheses, while `(n + 1)` is a sum inside a product of one.
            let is_bare_sum = matches!(number, Number::Sum(_)) && !parser.is_bracketed(from);
            while parser.mod_sign() {
                if is_bare_sum {
                    return Err(Fault::new(
                        parser.since(from),
                        "this `mod` could apply to the sum, or to its last term",
                    )
                    .help("Say which with parentheses, as in `(i + j) mod 2`.")
                    .finally());
                }
                parser.deepen()?;
                number = Number::binary(Operation::Mod, number, parser.product()?);
                number = parser.more_terms(number)?;
            }
            parser.within_limit(number, from)
        })
    }

    /// Whether all that was read since `from` is in one pair of brackets.
    fn is_bracketed(&self, from: usize) -> bool {
        let mut depth = 0usize;
        self.plain.text[from..self.at].trim().chars().all(|next| {
            depth += usize::from(matches!(next, '(' | '{'));
            let is_inside = depth > 0;
            depth = depth.saturating_sub(usize::from(matches!(next, ')' | '}')));
            is_inside
        })
    }

    fn within_limit(&self, number: Number, from: usize) -> Parsed<Number> {
        match constant_value(&number) {
            Some(None) => {
                Err(Fault::new(self.since(from), "this number is too large, or has no value")
                    .help("A statement's numbers are whole, and go up to 10^18.")
                    .finally())
            }
            _ => Ok(number),
        }
    }

    pub(super) fn mod_sign(&mut self) -> bool {
        self.phrase(&["mod"]) || self.sign(&["%"])
    }

    pub(super) fn sum(&mut self) -> Parsed<Number> {
        let first = match self.sign(&["-"]) {
            true => Number::Negated(Box::new(self.product()?)),
            false => self.product()?,
        };
        self.more_terms(first)
    }

    fn more_terms(&mut self, first: Number) -> Parsed<Number> {
        let mut terms = vec![first];
        loop {
            if self.sign(&["+"]) {
                terms.push(self.product()?);
            } else if self.sign(&["-"]) {
                terms.push(Number::Negated(Box::new(self.product()?)));
            } else {
                return Ok(only(terms).unwrap_or_else(Number::Sum));
            }
        }
    }

    pub(super) fn product(&mut self) -> Parsed<Number> {
        let mut factors = vec![self.nested(Self::power)?];
        loop {
            if self.rest().starts_with(['/', '÷']) && !self.rest().starts_with("/=") {
                return Err(self
                    .fault("a statement has no division")
                    .help("Multiply the other side: for `i = n/2` write `2i = n`.")
                    .finally());
            }
            if !self.sign(&["*", "·"]) && !self.is_at_factor(&factors) {
                return Ok(only(factors).unwrap_or_else(Number::Product));
            }
            factors.push(self.nested(Self::power)?);
        }
    }

    /// Whether a factor follows with no sign before it, as in `2n`, `2|w|` or `n(n+1)`.
    fn is_at_factor(&self, before: &[Number]) -> bool {
        let rest = self.rest();
        match rest.chars().next() {
            Some('(') => !rest[1..].trim_start().starts_with("mod"),
            Some('#') => true,
            Some('|') => {
                let name = self.name_length(&rest[1..], true).map(|length| &rest[1..=length]);
                matches!(before, [Number::Constant(_)])
                    && name.and_then(|name| self.known(name)).is_some_and(|(_, is_word)| is_word)
            }
            Some(next) => {
                // After a space, `to` is more likely English than a product.
                let (word, is_spaced) =
                    (self.next_word(), self.glued().starts_with(char::is_whitespace));
                let is_number = |letter: char| {
                    self.known(&letter.to_string()).is_some_and(|(_, is_word)| !is_word)
                };
                let is_prose = is_spaced
                    && word.chars().count() > 1
                    && !word.contains(is_subscript)
                    && !word.chars().all(is_number)
                    && !rest[word.len()..].starts_with('(');
                next.is_alphabetic() && !self.is_at_keyword() && !is_prose
            }
            None => false,
        }
    }

    fn power(&mut self) -> Parsed<Number> {
        let from = self.at;
        let mut base = self.primary()?;
        if self.glued().starts_with('!') && !self.glued().starts_with("!=") && self.sign(&["!"]) {
            base = Number::Factorial(Box::new(base));
        }
        if self.sign(&["^", "**"]) {
            base = Number::binary(Operation::Power, base, self.nested(Self::power)?);
        }
        self.within_limit(base, from)
    }

    fn primary(&mut self) -> Parsed<Number> {
        let (rest, word) = (self.rest(), self.next_word());
        let is_count = rest.starts_with(['n', 'N'])
            && self.name_length(rest, false).is_some_and(|n| n > 1 && rest[n..].starts_with('('));
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            self.constant(digits(rest))
        } else if rest.starts_with('(') {
            self.in_group(Self::number)
        } else if self.sign(&["{"]) {
            let number = self.number()?;
            self.expect("}").map(|()| number)
        } else if self.sign(&["|", "∣"]) {
            self.between_bars()
        } else if self.sign(&["#"]) || is_count && self.sign(&["n", "N"]) {
            self.count()
        } else if self.phrase(&["min", "max"]) {
            let operation =
                if word.eq_ignore_ascii_case("min") { Operation::Min } else { Operation::Max };
            self.in_group(|parser| {
                let mut number = parser.number()?;
                while parser.sign(&[","]) {
                    parser.deepen()?;
                    number = Number::binary(operation, number, parser.number()?);
                }
                Ok(number)
            })
        } else if rest[word.len()..].starts_with('(') && self.phrase(&["length", "len"]) {
            Ok(Number::Length(Box::new(self.in_group(Self::variable_word)?)))
        } else if let Some(length) = self.name_length(rest, true).filter(|_| !self.is_at_keyword())
        {
            // `nm` is a product, and `len` a name.
            let is_alone = |letter: char| self.times_alone(&letter.to_string()) > 0;
            let is_one_name = word.chars().count() > 2
                && !word.contains(is_subscript)
                && !word.chars().all(is_alone);
            Ok(Number::Variable(
                self.variable(if is_one_name { word.len() } else { length }, false)?,
            ))
        } else {
            Err(self.expected("a number"))
        }
    }

    fn constant(&mut self, digits: &str) -> Parsed<Number> {
        let from = self.at;
        self.take(digits.len(), Piece::Number);
        self.within_limit(
            Number::Constant(digits.parse().unwrap_or(i64::MAX).min(LARGEST + 1)),
            from,
        )
    }

    /// After a bar: a length, the count of a letter, or the distance between two numbers.
    fn between_bars(&mut self) -> Parsed<Number> {
        let closed = |parser: &mut Self| match parser.sign(&["|", "∣"]) {
            true => Ok(()),
            false => Err(parser.expected("`|`")),
        };
        let word = self.attempt(|parser| {
            let word = parser.variable_word()?;
            closed(parser).map(|()| Box::new(word))
        });
        match word {
            Ok(word) if self.glued().starts_with(|c| c == '_' || is_subscript(c)) => {
                Ok(Number::Count(self.counted_letters(false)?, word))
            }
            Ok(word) => Ok(Number::Length(word)),
            Err(fault) if fault.is_final => Err(fault),
            Err(fault) => {
                let number = self.sum().and_then(|number| closed(self).map(|()| number));
                Ok(Number::Absolute(Box::new(number.map_err(|other| fault.or_further(other))?)))
            }
        }
    }

    /// After `#` or `n`: `_a(w)`, `a(w)` or `(a, w)`.
    fn count(&mut self) -> Parsed<Number> {
        let (letters, word) =
            if self.rest().starts_with('(') && self.terminal_in(self.rest()).is_none() {
                self.in_group(|parser| {
                    let letters = parser.letters(true)?;
                    parser.expect(",")?;
                    Ok((letters, parser.variable_word()?))
                })?
            } else {
                (self.counted_letters(true)?, self.in_group(Self::variable_word)?)
            };
        Ok(Number::Count(letters, Box::new(word)))
    }

    fn counted_letters(&mut self, may_be_several: bool) -> Parsed<Vec<Symbol>> {
        let rest = self.glued();
        let lowered = &rest[..rest.len() - rest.trim_start_matches(is_subscript).len()];
        if !lowered.is_empty() {
            let name: String = lowered.nfkc().collect();
            let symbol = self.terminals.get(&name).ok_or_else(|| self.no_terminal())?;
            self.take(lowered.len(), Piece::Terminal(symbol));
            return Ok(vec![symbol]);
        }
        self.sign(&["_"]);
        if !self.sign(&["{"]) {
            return self.letters(may_be_several);
        }
        let letters = self.letters(true)?;
        self.expect("}").map(|()| letters)
    }

    fn letters(&mut self, may_be_several: bool) -> Parsed<Vec<Symbol>> {
        let mut letters = Vec::new();
        while letters.is_empty() || may_be_several && !self.rest().starts_with(['(', ',', '}']) {
            let Some((length, symbol)) = self.terminal_in(self.rest()) else {
                let is_named = self.rest().starts_with(|c: char| c.is_alphanumeric() || c == '"');
                let fault = match (is_named, letters.is_empty()) {
                    (true, _) => self.no_terminal().finally(),
                    (false, true) => self.expected("the terminal to count"),
                    (false, false) => self.expected("the word to count in"),
                };
                return Err(fault.help("The number of `a`s in `w` is `#a(w)` or `|w|_a`."));
            };
            self.take(length, Piece::Terminal(symbol));
            letters.push(symbol);
        }
        Ok(letters)
    }

    /// A pattern such as `w` or `u v^R`.
    pub(super) fn variable_word(&mut self) -> Parsed<Pattern> {
        let from = self.at;
        let word = self.sequence()?;
        self.require_variable_word(&word, self.since(from)).map(|()| word)
    }

    /// What follows the `^` of a pattern. Without brackets it is short, since the pattern goes on.
    pub(super) fn exponent(&mut self) -> Parsed<Number> {
        let from = self.at;
        let mut terms = vec![self.short_product()?];
        while self.glued().starts_with(['+', '-']) && self.continues_exponent(&self.glued()[1..]) {
            let is_negative = self.glued().starts_with('-');
            self.sign(&["+", "-"]);
            let term = self.short_product()?;
            terms.push(if is_negative { Number::Negated(Box::new(term)) } else { term });
        }
        let exponent = only(terms).unwrap_or_else(Number::Sum);
        if constant_value(&exponent).flatten().is_some_and(|times| times < 0) {
            let fault =
                Fault::new(self.since(from), "nothing is repeated a negative number of times");
            return Err(fault.help("A word backwards is `w^R`.").finally());
        }
        self.within_limit(exponent, from)
    }

    /// In `a^n+1` and `a^2n` the exponent goes on. In `a^2d`, a slip for `a^2b`, it does not.
    fn continues_exponent(&self, text: &str) -> bool {
        let Some(length) = self.name_length(text, false) else {
            return !digits(text).is_empty() && !text[digits(text).len()..].starts_with('^');
        };
        let name = &text[..length];
        let is_compared = || {
            let later = &text[length..];
            later.match_indices(name).any(|(at, _)| {
                later[..at].contains(['|', '∣', ':', ','])
                    && later[at + length..].trim_start().starts_with(['>', '≥', ',', '<', '≤', '='])
            })
        };
        self.terminal_in(text).is_none()
            && self.known(name).map_or_else(is_compared, |(_, is_word)| !is_word)
    }

    fn short_product(&mut self) -> Parsed<Number> {
        let mut factors = vec![self.nested(Self::short_power)?];
        while matches!(factors[..], [Number::Constant(_)])
            && self.plain.text[..self.at].ends_with(|c: char| c.is_ascii_digit())
            && self.glued().starts_with(char::is_alphabetic)
            && self.continues_exponent(self.glued())
        {
            factors.push(self.nested(Self::short_power)?);
        }
        Ok(only(factors).unwrap_or_else(Number::Product))
    }

    fn short_power(&mut self) -> Parsed<Number> {
        let (from, rest) = (self.at, self.rest());
        let (run, after) = rest.split_at(digits(rest).len());
        let last = run.len().checked_sub(1).filter(|&last| last > 0 && after.starts_with('^'));
        if let Some((first, last)) =
            last.map(|last| run.split_at(last)).filter(|(_, last)| self.terminals.contains(last))
        {
            return Err(self
                .fault(format!("`^{run}^` can be read in two ways"))
                .help(format!("Write `^{first} {last}^` to repeat the terminal `{last}`, or else `^{{{run}}}^`."))
                .finally());
        }
        let is_call = rest.starts_with("min(") || rest.starts_with("max(");
        let is_bracketed = rest.starts_with(['(', '{', '|', '#']);
        let mut base = match self.name_length(rest, false) {
            Some(length) if !is_call && (length == 1 || !rest[length..].starts_with('(')) => {
                Number::Variable(self.variable(length, false)?)
            }
            _ => self.primary().map_err(|fault| match is_bracketed || fault.help.is_some() {
                true => fault,
                false => fault.help("A power is written `a^n`, `a^3` or `a^{2n+1}`."),
            })?,
        };
        if self.glued().starts_with('!')
            && !self.glued().starts_with("!=")
            && self.terminal_in(self.glued()).is_none()
            && self.sign(&["!"])
        {
            base = Number::Factorial(Box::new(base));
        }
        let repeats = ["^*", "^+", "^{*}", "^{+}"].iter().any(|s| self.glued().starts_with(s));
        if self.glued().starts_with('^') && !repeats && self.sign(&["^"]) {
            base = Number::binary(Operation::Power, base, self.nested(Self::short_power)?);
        }
        self.within_limit(base, from)
    }
}

fn digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}
