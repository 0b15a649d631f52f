//! Cuts a side at its spaces, at its bars, and at what is always one thing.

use rustc_hash::FxHashSet;

use super::{Habits, Shape};
use crate::model::Kind;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::{inside, masked, quotations};
use crate::text::characters::is_word_character;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::notation::pasted) enum Class {
    Bare,
    Quoted,
    /// `<name>`, `[q,a,p]`, or a quoted name that has rules.
    Named,
    Bar,
    /// `^3` or `^*`, with the fewest and the most repetitions.
    Power(usize, Option<usize>),
    /// ABNF's `1*`, which stands before what it repeats.
    Prefix(usize, Option<usize>),
}

/// A bare one may hold several symbols, until the vocabulary has split it.
#[derive(Clone, Debug)]
pub(in crate::notation::pasted) struct Token {
    pub(in crate::notation::pasted) text: String,
    pub(in crate::notation::pasted) class: Class,
    pub(in crate::notation::pasted) follows_space: bool,
}

/// A name in brackets is no longer.
const LONGEST_NAME: usize = 120;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) struct Cutter {
    has_angle_names: bool,
    /// Whether they are written `< name >`.
    has_padded_names: bool,
    has_bracket_names: bool,
    has_primes: bool,
    has_powers: bool,
    is_abnf: bool,
}

impl Cutter {
    pub(super) fn new(texts: &[Shape<String>], habits: Habits, facts: &Facts) -> Self {
        let lefts = || texts.iter().flat_map(|shape| &shape.lefts);
        let is_bracketed = |left: &String| {
            masked(left).split_once('[').is_some_and(|(_, rest)| rest.find(']') > Some(0))
        };
        let is_plain = !facts.is_l_system();
        Cutter {
            has_angle_names: is_plain && !(facts.declares("<") && facts.declares(">"))
                || lefts().any(|left| is_plain && left.starts_with('<') && left.ends_with('>')),
            has_padded_names: lefts().any(|left| left.starts_with("< ")),
            has_bracket_names: is_plain
                && facts.kind != Some(Kind::Matrix)
                && !facts.declares("[")
                && lefts().any(is_bracketed),
            has_primes: !habits.is_quoting || lefts().any(|left| masked(left).contains('\'')),
            has_powers: is_plain
                && !facts.declares("^")
                && !lefts().any(|left| left.contains(|c| c == '^' || SUPERSCRIPTS.contains(c))),
            is_abnf: habits.is_abnf,
        }
    }

    pub(super) fn shape(&self, shape: &Shape<String>, notes: &mut Notes) -> Shape<Vec<Token>> {
        let left = shape.plain().map(|(left, _)| left.as_str());
        shape.map(|side, is_right| self.side(side, shape.line, left.filter(|_| is_right), notes))
    }

    /// `left` is the left side of the rule, if this is a right side that may have operators.
    pub(super) fn side(
        &self,
        text: &str,
        line: usize,
        left: Option<&str>,
        notes: &mut Notes,
    ) -> Vec<Token> {
        let mut quotations = quotations(text, self.has_primes).into_iter().peekable();
        let (mut tokens, mut at, mut follows_space) = (Vec::<Token>::new(), 0, false);
        while let Some(character) = text[at..].chars().next() {
            while quotations.next_if(|quotation| quotation.start < at).is_some() {}
            let rest = &text[at..];
            let operand = tokens.last().filter(|token| !follows_space && token.class != Class::Bar);
            let (length, name, class) = if let Some(range) = quotations.next_if(|q| q.start == at) {
                (range.len(), inside(&text[range]).to_owned(), Class::Quoted)
            } else if character.is_whitespace() {
                (at, follows_space) = (at + character.len_utf8(), true);
                continue;
            } else if character == '|' {
                (1, "|".to_owned(), Class::Bar)
            } else if let Some((length, name)) = self.name(rest, line, notes) {
                (length, name, Class::Named)
            } else if let Some((length, class)) =
                left.and_then(|left| self.repetition(rest, operand, left))
            {
                notes.doubt(line, &rest[..length], "a repetition", &character.to_string());
                (length, rest[..length].to_owned(), class)
            } else {
                if left.is_some()
                    && operand.is_some()
                    && ["^n", "^m", "^k", "ⁿ", "^{"].iter().any(|power| rest.starts_with(power))
                {
                    notes.remark(line, "power", || "a rule has no powers with variables, so these are read as terminals; write a recursive rule, such as `S -> a S b | ε`".to_owned());
                }
                let width = character.len_utf8();
                if let Some(run) =
                    tokens.last_mut().filter(|token| !follows_space && token.class == Class::Bare)
                {
                    run.text.push(character);
                    at += width;
                    continue;
                }
                (width, character.to_string(), Class::Bare)
            };
            tokens.push(Token { text: name, class, follows_space });
            (at, follows_space) = (at + length, false);
        }
        tokens
    }

    fn name(&self, text: &str, line: usize, notes: &mut Notes) -> Option<(usize, String)> {
        let (closing, is_known) = match text.as_bytes()[0] {
            b'<' => ('>', self.has_angle_names),
            b'[' => (']', self.has_bracket_names),
            _ => return None,
        };
        let near = &text[1..text.floor_char_boundary(LONGEST_NAME)];
        let written = &near[..near.find(closing).filter(|_| is_known)?];
        let inner = if self.has_padded_names || closing == ']' { written.trim() } else { written };
        let name = match closing {
            _ if inner.is_empty() || inner.contains(['<', '[', '|', '"']) => return None,
            '>' if !inner.starts_with(is_word_character) || inner.ends_with([' ', '=', '-']) => {
                return None;
            }
            '>' => format!("<{}>", inner.split_whitespace().collect::<Vec<_>>().join(" ")),
            _ => {
                if !inner.contains(',') {
                    notes.doubt(line, &text[..written.len() + 2], "one nonterminal", "[ ]");
                }
                let parts = inner.split([',', ' ']).filter(|part| !part.is_empty());
                format!("[{}]", parts.collect::<Vec<_>>().join(","))
            }
        };
        let after = &text[written.len() + 2..];
        let primes =
            if self.has_primes { after.len() - after.trim_start_matches('\'').len() } else { 0 };
        Some((written.len() + 2 + primes, name + &after[..primes]))
    }

    /// `operand` is what stands directly before the text.
    fn repetition(
        &self,
        text: &str,
        operand: Option<&Token>,
        left: &str,
    ) -> Option<(usize, Class)> {
        let number = |text: &str| {
            let digits = &text[..text.bytes().take(10).take_while(u8::is_ascii_digit).count()];
            (digits.len(), digits.parse::<usize>().ok())
        };
        if self.is_abnf && operand.is_none_or(|token| token.text.ends_with(['(', '['])) {
            let (before, fewest) = number(text);
            let rest = text[before..].strip_prefix('*')?;
            let (after, most) = number(rest);
            let has_operand = rest[after..].starts_with(|c: char| !c.is_whitespace());
            return has_operand
                .then_some((before + 1 + after, Class::Prefix(fewest.unwrap_or(0), most)));
        }
        // `E -> E^2` is about powers.
        operand.filter(|token| self.has_powers && token.text != left)?;
        let exactly = |times| Class::Power(times, Some(times));
        let Some(rest) = text.strip_prefix('^') else {
            let digits = text
                .chars()
                .take(9)
                .map_while(|c| Some((c, SUPERSCRIPTS.chars().position(|own| own == c)?)));
            return match digits.fold((0, 0), |(length, times), (c, digit)| {
                (length + c.len_utf8(), times * 10 + digit)
            }) {
                (0, _) => text.starts_with('⁺').then_some(('⁺'.len_utf8(), Class::Power(1, None))),
                (length, times) => Some((length, exactly(times))),
            };
        };
        let braced = rest.strip_prefix('{');
        let inner = braced.unwrap_or(rest);
        let (length, class) = match number(inner) {
            // In `0^21^2` the `1` has a power of its own.
            (2, _) if braced.is_none() && inner[2..].starts_with('^') => {
                (1, exactly(number(&inner[..1]).1?))
            }
            (length, Some(times)) => (length, exactly(times)),
            _ if inner.starts_with('*') => (1, Class::Power(0, None)),
            _ => inner.starts_with('+').then_some((1, Class::Power(1, None)))?,
        };
        match braced {
            Some(_) => inner[length..].starts_with('}').then_some((length + 3, class)),
            None => Some((length + 1, class)),
        }
    }
}

/// Where a program has quoted the left sides too, those names are nonterminals all the same.
pub(super) fn unquote(
    shapes: &mut [Shape<Vec<Token>>],
    start: Option<&mut Vec<Token>>,
    facts: &Facts,
    notes: &mut Notes,
) {
    let is_quoted = |side: &[Token]| matches!(side, [only] if only.class == Class::Quoted);
    let Some(first) =
        shapes.first().filter(|first| is_quoted(&first.lefts[0]) && !facts.is_l_system())
    else {
        return;
    };
    if facts.start.is_some() && !shapes.iter().all(|shape| shape.lefts[0][0].class == Class::Quoted)
    {
        return;
    }
    notes.guess(first.line, &first.lefts[0][0].text, "a nonterminal, in spite of its quotes");
    let lefts = shapes.iter().flat_map(|shape| &shape.lefts);
    let named = lefts.flat_map(|left| {
        left.iter().filter(|token| {
            token.class == Class::Quoted
                && (left.len() == 1 || token.text.starts_with(char::is_uppercase))
        })
    });
    let names: FxHashSet<String> = named.map(|token| token.text.clone()).collect();
    // In `"S" -> "aSb"` the quotes hold a whole side.
    let holds_sides = (shapes.iter().flat_map(Shape::rights))
        .flat_map(|right| right.split(|token| token.class == Class::Bar))
        .all(|alternative| alternative.len() <= 1);
    let tokens = shapes.iter_mut().flat_map(Shape::sides_mut).chain(start).flatten();
    for token in tokens.filter(|token| token.class != Class::Bar) {
        if holds_sides
            && token.class == Class::Quoted
            && !token.text.is_empty()
            && !token.text.contains(' ')
        {
            token.class = Class::Bare;
        } else if names.contains(&token.text) && !holds_sides {
            token.class = Class::Named;
        } else if crate::text::spellings::spells_empty(&token.text) {
            token.text.clear();
        }
    }
}
