//! Reads sets and patterns.

use super::{Fault, Parsed, Parser, Piece, Spacing};
use crate::statement::tree::{Condition, Node, Pattern, Set};
use crate::text::spellings::{EMPTY_LETTERS, EMPTY_WORDS};
use crate::text::tokens::quoted_prefix;

/// What can only end a pattern. A terminal that is spelt so needs quotes.
const ENDINGS: &str = "}|∣,∪∩∖∈∉≠≤≥≡∧∨¬⇒^";
/// What ends a pattern unless it is a terminal.
const WEAK_ENDINGS: &str = ")=<>!:;&-+*?.…";

impl Parser<'_> {
    pub(super) fn statement(&mut self) -> Parsed<Pattern> {
        let _ = self.attempt(Self::title);
        let (at, reading) = (self.at, self.reading.clone());
        let pattern = self.body("");
        if !self.unites_by_plus {
            return pattern;
        }
        // One `+` was a union, and so may be those before it.
        (self.at, self.depth, self.reading) = (at, 0, reading);
        self.group_ends.clear();
        self.body("")
    }

    /// A leading `L =`, `L_1 =` or `L(G) =`.
    fn title(&mut self) -> Parsed<()> {
        let rest = self.rest();
        let name = self.name_length(rest, true).filter(|_| rest.starts_with(char::is_uppercase));
        self.take(name.ok_or_else(|| self.expected("a name"))?, Piece::Keyword);
        if self.sign(&["("]) {
            self.take(self.name_length(self.rest(), true).unwrap_or(0), Piece::Keyword);
            self.expect(")")?;
        }
        let is_named = self.spaced_sign(&[":=", "="], Spacing::Around);
        is_named.then_some(()).ok_or_else(|| self.expected("`=`"))
    }

    /// What stands between braces, or the whole statement if `closer` is empty.
    fn body(&mut self, closer: &str) -> Parsed<Pattern> {
        let (first_piece, mut elements) = (self.reading.pieces.len(), Vec::new());
        let mut set_aside: Option<Fault> = None;
        let conditions = loop {
            let element = self.set_expression().map_err(|fault| furthest(&set_aside, fault))?;
            elements.push(element);
            if self.close(closer) {
                break Vec::new();
            }
            match self.attempt(|parser| parser.builder_tail(&elements, closer)) {
                Ok(conditions) => break conditions,
                Err(fault) if fault.is_final => return Err(fault),
                Err(fault) => set_aside = Some(furthest(&set_aside, fault)),
            }
            if !self.sign(&[",", "|", "∣"]) {
                return Err(furthest(&set_aside, self.unclosed(closer)));
            }
        };
        let pattern = Pattern::choice(elements);
        if conditions.is_empty() && Node::Pattern(&pattern).variables().is_empty() {
            return Ok(pattern);
        }
        if closer == "}" && !conditions.is_empty() {
            let last = self.reading.pieces.len().saturating_sub(1);
            for (index, spacing) in
                [(first_piece.saturating_sub(1), Spacing::After), (last, Spacing::Before)]
            {
                self.reading.pieces[index].1 = Piece::Operator(spacing);
            }
        }
        Ok(Pattern::Set(Box::new(Set { pattern, conditions })))
    }

    fn close(&mut self, closer: &str) -> bool {
        match closer {
            "" => self.rest().is_empty() || self.rest().trim_end() == "." && self.sign(&["."]),
            _ => self.sign(&[closer]),
        }
    }

    fn unclosed(&self, closer: &str) -> Fault {
        self.expected(if closer.is_empty() { "the end of the statement" } else { "`}`" })
    }

    /// All that follows the pattern of a set: `∈ domain`, the separator and the conditions.
    fn builder_tail(&mut self, elements: &[Pattern], closer: &str) -> Parsed<Vec<Condition>> {
        let mut conditions = Vec::new();
        let place = self.reading.pieces.last().map_or(self.next_span(), |&(span, _)| span);
        if self.spaced_sign(&["∈"], Spacing::Around) || self.phrase(&["in"]) {
            let [word] = elements else { return Err(self.fault("one word goes before `∈`")) };
            self.require_variable_word(word, place).map_err(Fault::finally)?;
            conditions.push(Condition::Member(word.clone(), self.set_expression()?));
            if self.close(closer) {
                return Ok(conditions);
            }
        }
        let is_separated = self.spaced_sign(&["|", "∣", ":"], Spacing::Around)
            || self.spaced_sign(&[",", ";"], Spacing::After)
            || self.phrase(&["where", "for", "with", "such that"]);
        let is_bracketed = self.rest().starts_with('(');
        if !is_separated && !is_bracketed {
            return Err(self.unclosed(closer));
        }
        conditions.extend(self.conditions()?.into_conjuncts());
        if self.close(closer) { Ok(conditions) } else { Err(self.unclosed(closer)) }
    }

    /// Unions and differences, from left to right. An intersection binds more tightly.
    pub(super) fn set_expression(&mut self) -> Parsed<Pattern> {
        self.nested(|parser| {
            let mut united = vec![parser.intersection()?];
            loop {
                if parser.union_sign() {
                    united.push(parser.intersection()?);
                } else if parser.spaced_sign(&["∖", "-"], Spacing::Around) {
                    parser.deepen()?;
                    let [first, second] = [Pattern::choice(united), parser.intersection()?];
                    united = vec![Pattern::Without(enclosed(first), enclosed(second))];
                } else {
                    return Ok(Pattern::choice(united));
                }
            }
        })
    }

    fn is_at_union_letter(&self) -> bool {
        self.plain.text[..self.at].trim_end().ends_with('}')
            && self.next_word() == "U"
            && self.rest()[1..].trim_start().starts_with('{')
    }

    fn union_sign(&mut self) -> bool {
        self.unites_by_plus |= self.rest().starts_with('+');
        self.spaced_sign(&["∪"], Spacing::Around)
            || self.is_at_union_letter() && self.sign(&["U"])
            || self.sign(&["+"])
            || self.phrase(&["union"])
    }

    fn intersection(&mut self) -> Parsed<Pattern> {
        let mut pattern = self.sequence()?;
        while self.spaced_sign(&["∩"], Spacing::Around) {
            self.deepen()?;
            pattern = Pattern::Both(enclosed(pattern), enclosed(self.sequence()?));
        }
        Ok(pattern)
    }

    pub(super) fn sequence(&mut self) -> Parsed<Pattern> {
        let mut items = Vec::new();
        while !self.is_at_ending() {
            items.push(self.nested(Self::repeated)?);
            if self.terminal_in(self.rest()).is_none() {
                self.sign(&["·", "∘"]);
            }
        }
        if items.is_empty() {
            return Err(self.expected("a word or a set"));
        }
        items.retain(|item| *item != Pattern::EMPTY_WORD);
        Ok(Pattern::sequence(items))
    }

    fn is_at_ending(&self) -> bool {
        let rest = self.rest();
        let Some(next) = rest.chars().next() else { return true };
        let terminal = self.terminal_in(rest).map(|(length, _)| length);
        let start = self.plain.text.len() - rest.len();
        match next {
            _ if self.group_ends.last() == Some(&start) => true,
            _ if ENDINGS.contains(next) => terminal.is_none_or(|length| length == next.len_utf8()),
            _ if WEAK_ENDINGS.contains(next) => terminal.is_none() || self.is_at_comparison(),
            '(' if terminal.is_none() => self.group().is_some_and(has_comparison),
            _ => self.is_at_keyword() || self.is_at_union_letter(),
        }
    }

    /// A sign with spaces around it, after a variable, is no terminal even if the grammar has it.
    fn is_at_comparison(&self) -> bool {
        matches!(self.reading.pieces.last(), Some((_, Piece::Variable(it))) if self.reading.names[it.0].is_word)
            && [" = ", " != ", " : "].iter().any(|sign| self.glued().starts_with(sign))
    }

    /// The text between the parenthesis that comes next and its partner.
    pub(super) fn group(&self) -> Option<&str> {
        let inside = self.rest().strip_prefix('(')?;
        let (mut depth, mut at) = (0usize, 0);
        while let Some(next) = inside[at..].chars().next() {
            let is_repeated = inside[at + next.len_utf8()..].starts_with('^');
            match next {
                ')' if depth == 0 => return Some(&inside[..at]),
                ')' => depth -= 1,
                '(' if !is_repeated => depth += 1,
                _ => {}
            }
            let quoted = quoted_prefix(&inside[at..]).filter(|_| next == '"');
            at += quoted.map_or(next.len_utf8(), |(length, _)| length);
        }
        None
    }

    /// Reads what stands in the parentheses that come next.
    pub(super) fn in_group<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let length = self.group().map(str::len);
        self.expect("(")?;
        self.group_ends.push(length.map_or(usize::MAX, |length| self.at + length));
        let inside = self.nested(read)?;
        self.group_ends.pop();
        self.expect(")")?;
        Ok(inside)
    }

    /// Where parentheses are terminals, a pair is a group only if it is repeated or holds a choice.
    fn is_at_group(&self) -> bool {
        let repeats = |inside: &str| self.rest()[inside.len() + 2..].starts_with(['^', '*', '+']);
        match self.group() {
            _ if self.terminal_in(self.rest()).is_none() => self.rest().starts_with('('),
            Some(inside) if !inside.starts_with(['^', ',']) && !inside.trim().is_empty() => {
                repeats(inside) || inside.contains(['|', '∪'])
            }
            _ => false,
        }
    }

    fn repeated(&mut self) -> Parsed<Pattern> {
        let is_group = self.is_at_group() || self.rest().starts_with('{');
        let mut pattern = self.atom()?;
        loop {
            let is_operator = self.terminal_in(self.rest()).is_none()
                || is_group && !self.glued().starts_with(char::is_whitespace);
            let inner = Box::new;
            pattern = if self.sign(&["^*", "^{*}"]) || is_operator && self.sign(&["*"]) {
                Pattern::Star(inner(pattern))
            } else if self.sign(&["^+", "^{+}"])
                || is_operator && self.is_at_plus() && self.sign(&["+"])
            {
                Pattern::Plus(inner(pattern))
            } else if is_operator && self.sign(&["?"]) {
                Pattern::Choice(vec![pattern, Pattern::EMPTY_WORD])
            } else if self.reversal(&pattern) {
                Pattern::Reversed(inner(pattern))
            } else if let Some(fault) = self.complement(is_group) {
                return Err(fault);
            } else if self.sign(&["^"]) {
                Pattern::Power(inner(pattern), self.exponent()?)
            } else {
                return Ok(pattern);
            };
            self.deepen()?;
        }
    }

    /// Whether a `+` repeats. It is a union in `a + b`, `a*+b*` and `(a+b)`, as many books have it.
    fn is_at_plus(&self) -> bool {
        let Some(after) = self.rest().strip_prefix('+') else { return false };
        let starts_operand = |text: &str| {
            text.starts_with(|c| !ENDINGS.contains(c) && !WEAK_ENDINGS.contains(c) && c != ' ')
        };
        if self.glued().starts_with(char::is_whitespace) {
            return !starts_operand(after.trim_start());
        }
        let follows_star = self.plain.text[..self.at].ends_with('*');
        if (follows_star || self.unites_by_plus) && starts_operand(after) {
            return false;
        }
        let group = self.group_ends.last().and_then(|&end| self.plain.text.get(self.at..end));
        let is_union = |(at, _)| group.is_some_and(|rest: &str| starts_operand(&rest[at + 1..]));
        group.is_none_or(|rest| !rest.match_indices('+').all(is_union))
    }

    /// Whether a letter only ever stands as an exponent, and so is not compared with anything.
    fn is_mere_mark(&self, letter: &str) -> bool {
        let raised = [format!("^{letter}"), format!("^{{{letter}}}")];
        let times: usize = raised.iter().map(|it| self.plain.text.matches(it).count()).sum();
        self.known(letter).is_none() && self.times_alone(letter) <= times
    }

    fn reversal(&mut self, base: &Pattern) -> bool {
        if matches!(base, Pattern::Letter(_)) {
            return false;
        }
        let has_word = !Node::Pattern(base).variables().is_empty() && base.is_one_word();
        let marks = ["rev", "R", "r", "T", "t"].into_iter().filter(|&mark| match mark {
            "rev" | "R" => self.known(mark).is_none(),
            _ => has_word && self.is_mere_mark(mark),
        });
        let signs: Vec<String> =
            marks.flat_map(|it| [format!("^{it}"), format!("^{{{it}}}")]).collect();
        self.sign(&Vec::from_iter(signs.iter().map(String::as_str)))
    }

    fn complement(&self, is_set: bool) -> Option<Fault> {
        let exponent = self.rest().strip_prefix('^').filter(|_| is_set)?.trim_start_matches('{');
        let letter = ["c", "C"].into_iter().find(|it| exponent.starts_with(it))?;
        let fault = || self.fault(format!("`^{letter}` could be a complement or a power"));
        (self.known(letter).is_none()).then(|| {
            fault()
                .help("Write a complement as `Σ* \\ L`, and a power with another letter.")
                .finally()
        })
    }

    fn atom(&mut self) -> Parsed<Pattern> {
        let (rest, word) = (self.rest(), self.next_word());
        let is_empty = |name: &&str| rest.starts_with(*name) && self.terminal_in(rest).is_none();
        let own_names = self.model.empty_names.iter().map(String::as_str);
        let empty = EMPTY_LETTERS.into_iter().chain(own_names).chain(["\"\""]).find(is_empty);
        let is_spelt_out = EMPTY_WORDS.contains(&word) && self.terminals.cover(word).is_none();
        if let Some(name) = is_spelt_out.then_some(word).or(empty) {
            self.take(name.len(), Piece::Keyword);
            Ok(Pattern::EMPTY_WORD)
        } else if self.sign(&["∅"]) {
            Ok(Pattern::Choice(Vec::new()))
        } else if self.sign(&["{"]) {
            self.group_ends.push(usize::MAX);
            let set = if self.sign(&["}"]) { Pattern::Choice(Vec::new()) } else { self.body("}")? };
            self.group_ends.pop();
            Ok(set)
        } else if self.is_at_group() {
            self.in_group(Self::alternatives)
        } else if rest[word.len()..].starts_with('(') && self.phrase(&["rev", "reverse"]) {
            Ok(Pattern::Reversed(Box::new(self.in_group(Self::alternatives)?)))
        } else if let Some((length, symbol)) = self.terminal_in(rest) {
            self.take(length, Piece::Terminal(symbol));
            Ok(Pattern::Letter(symbol))
        } else if self.sign(&["Σ"]) {
            Ok(self.any_letter())
        } else if let Some(length) = self.name_length(rest, false) {
            Ok(Pattern::Word(self.variable(length, true)?))
        } else {
            Err(self.no_terminal())
        }
    }

    fn alternatives(&mut self) -> Parsed<Pattern> {
        let mut items = vec![self.set_expression()?];
        while self.sign(&["|", "∣", ","]) {
            items.push(self.set_expression()?);
        }
        Ok(Pattern::choice(items))
    }

    pub(super) fn any_letter(&self) -> Pattern {
        Pattern::choice(self.alphabet.iter().copied().map(Pattern::Letter).collect())
    }
}

fn furthest(set_aside: &Option<Fault>, fault: Fault) -> Fault {
    match set_aside {
        Some(earlier) => earlier.clone().or_further(fault),
        None => fault,
    }
}

fn has_comparison(text: &str) -> bool {
    !text.contains(['{', '"']) && text.contains(['≥', '≤', '≠', '∈'])
        || !text.contains(['{', '"']) && [">=", "<=", " > ", " = "].iter().any(|s| text.contains(s))
}

/// Each side of an intersection or a difference is a set of its own, with or without braces.
fn enclosed(pattern: Pattern) -> Box<Pattern> {
    Box::new(match Node::Pattern(&pattern).variables().is_empty() {
        true => pattern,
        false => Pattern::Set(Box::new(Set { pattern, conditions: Vec::new() })),
    })
}
