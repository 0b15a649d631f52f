//! Decides which brackets and marks are the operators of EBNF, and which are terminals.

use rustc_hash::FxHashSet;

use super::{Class, Habits, Shape, Token};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;

#[derive(Clone, Debug)]
pub(in crate::notation::pasted) enum Part {
    Symbol(Token),
    Bar,
    Open,
    Close,
    /// Of what stands before it: the fewest and the most times.
    Repeat(usize, Option<usize>),
}

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];
const POSTFIXES: [&str; 3] = ["*", "+", "?"];

/// What one place shows about a mark. Of all its places, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    #[default]
    Unclear,
    Operator,
    Terminal,
}

/// A right side, with what is known of each of its tokens.
struct Side<'a> {
    tokens: &'a [Token],
    /// The left side, if it is one symbol.
    left: Option<&'a str>,
    /// For a bracket, its partner, and whether a bar is directly between them.
    pairs: Vec<Option<(usize, bool)>>,
    /// Whether the token's alternative has the left side, and whether it has no other symbol.
    recursion: Vec<(bool, bool)>,
    /// The alternatives that are one token.
    singles: FxHashSet<&'a str>,
    facts: &'a Facts,
}

struct Judge {
    habits: Habits,
    postfixes: [Sign; 3],
    /// For `(`, `[` and `{`.
    brackets: [Sign; 3],
    /// The bare marks of arithmetic that the text has.
    arithmetic: FxHashSet<String>,
    /// Whether it has bare punctuation that is no operator of EBNF.
    has_punctuation: bool,
}

pub(super) fn mark(
    shapes: &[Shape<Vec<Token>>],
    habits: Habits,
    facts: &Facts,
    notes: &mut Notes,
) -> Vec<Shape<Vec<Part>>> {
    let may_have_operators = |shape: &&Shape<Vec<Token>>| {
        !facts.is_l_system()
            && shape.lefts.len() == 1
            && shape.rights().flatten().any(|token| {
                token.class != Class::Bar && !token.text.starts_with(char::is_alphanumeric)
            })
    };
    let side = |shape| {
        Some(shape)
            .filter(may_have_operators)
            .and_then(Shape::plain)
            .map(|(left, right)| Side::new(left, right, facts))
    };
    let sides: Vec<Option<Side>> = shapes.iter().map(side).collect();
    let judge = Judge::new(sides.iter().flatten(), habits);
    let plain = |token: &Token| {
        if token.class == Class::Bar { Part::Bar } else { Part::Symbol(token.clone()) }
    };
    let marked = |(shape, side): (&Shape<Vec<Token>>, &Option<Side>)| {
        shape.map(|tokens, is_right| match side.as_ref().filter(|_| is_right) {
            Some(side) => judge.parts(side, shape.line, notes),
            None => tokens.iter().map(plain).collect(),
        })
    };
    shapes.iter().zip(&sides).map(marked).collect()
}

impl<'a> Side<'a> {
    fn new(left: &'a [Token], tokens: &'a [Token], facts: &'a Facts) -> Self {
        let left = if let [only] = left { Some(&*only.text) } else { None };
        let mut side = Side {
            tokens,
            left,
            pairs: vec![None; tokens.len()],
            recursion: Vec::new(),
            singles: FxHashSet::default(),
            facts,
        };
        let mut open: Vec<(usize, bool)> = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let mark = side.mark(index);
            if token.class == Class::Bar {
                open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true);
            } else if BRACKETS.iter().any(|(opening, _)| mark == *opening) {
                open.push((index, false));
            } else if let Some((start, has_bar)) =
                open.pop_if(|(start, _)| BRACKETS.contains(&(&*tokens[*start].text, mark)))
            {
                // `S -> ( | )` has two alternatives.
                let is_lopsided =
                    [start + 1, index - 1].iter().any(|&at| tokens[at].class == Class::Bar);
                if !is_lopsided || POSTFIXES.contains(&side.mark(index + 1)) {
                    (side.pairs[start], side.pairs[index]) =
                        (Some((index, has_bar)), Some((start, has_bar)));
                }
            }
        }
        for alternative in tokens.split(|token| token.class == Class::Bar) {
            let mut names = alternative.iter().filter(|token| {
                token.class != Class::Bare || token.text.contains(char::is_alphanumeric)
            });
            let has_left = alternative.iter().any(|token| Some(&*token.text) == left);
            let has_only_left = has_left && names.all(|token| Some(&*token.text) == left);
            side.recursion
                .extend(std::iter::repeat_n((has_left, has_only_left), alternative.len() + 1));
            side.singles.extend(
                alternative.first().filter(|_| alternative.len() == 1).map(|only| &*only.text),
            );
        }
        side
    }

    /// The token's text, if it is bare and not declared.
    fn mark(&self, index: usize) -> &'a str {
        let token = self
            .tokens
            .get(index)
            .filter(|token| token.class == Class::Bare && !self.facts.declares(&token.text));
        token.map_or("", |token| &token.text)
    }

    fn is_bar_or_edge(&self, index: Option<usize>) -> bool {
        index.and_then(|index| self.tokens.get(index)).is_none_or(|token| token.class == Class::Bar)
    }

    /// The opening bracket that this token closes, and whether a bar is between them.
    fn closed(&self, index: usize) -> Option<(usize, bool)> {
        self.pairs.get(index).copied().flatten().filter(|&(start, _)| start < index)
    }

    fn has_operand(&self, index: usize) -> bool {
        let Some(before) = index.checked_sub(1).map(|at| &self.tokens[at]) else { return false };
        match before.class {
            Class::Bare => {
                before.text.contains(char::is_alphanumeric) || self.closed(index - 1).is_some()
            }
            class => matches!(class, Class::Quoted | Class::Named),
        }
    }

    /// Whether nothing that it could be an infix operator of follows directly.
    fn is_last(&self, index: usize) -> bool {
        self.is_bar_or_edge(Some(index + 1)) || self.closed(index + 1).is_some()
    }
}

impl Judge {
    fn new<'a>(sides: impl Iterator<Item = &'a Side<'a>> + Clone, habits: Habits) -> Self {
        let marks = || {
            sides.clone().flat_map(|side| side.tokens).filter(|token| {
                token.class == Class::Bare && !token.text.contains(char::is_alphanumeric)
            })
        };
        let is_ebnf = |text: &str| POSTFIXES.contains(&text) || "[]{}".contains(text);
        let mut judge = Judge {
            habits,
            postfixes: Default::default(),
            brackets: Default::default(),
            arithmetic: marks()
                .filter(|token| "+-*/".contains(&token.text))
                .map(|token| token.text.clone())
                .collect(),
            has_punctuation: marks().any(|token| !is_ebnf(&token.text)),
        };
        for side in sides.clone() {
            for index in 0..side.tokens.len() {
                let mark = side.mark(index);
                if let Some(kind) = POSTFIXES.iter().position(|own| *own == mark) {
                    let follows_group =
                        index.checked_sub(1).and_then(|at| side.closed(at)).is_some();
                    let sign =
                        if follows_group { Sign::Unclear } else { judge.postfix_sign(side, index) };
                    judge.postfixes[kind] = judge.postfixes[kind].max(sign);
                } else if let Some(kind) = BRACKETS
                    .iter()
                    .position(|(opening, closing)| [opening, closing].contains(&&mark))
                {
                    judge.brackets[kind] =
                        judge.brackets[kind].max(judge.bracket_sign(side, index));
                }
            }
        }
        // Parentheses that change nothing are groups only where their terminals would be quoted.
        let quotes_them = sides.flat_map(|side| side.tokens).any(|token| {
            token.class == Class::Quoted && !token.text.contains(char::is_alphanumeric)
        });
        let is_ebnf =
            judge.postfixes.iter().chain(&judge.brackets[1..]).any(|&sign| sign == Sign::Operator);
        if !(habits.is_quoting && (is_ebnf || quotes_them && habits.is_bnf)) {
            judge.brackets[0] = Sign::Terminal;
        }
        judge
    }

    fn postfix_sign(&self, side: &Side, index: usize) -> Sign {
        let (token, (has_left, has_only_left)) = (&side.tokens[index], side.recursion[index]);
        if !side.has_operand(index) || has_only_left {
            return Sign::Terminal;
        }
        let operand = &side.tokens[index - 1];
        let is_only_arithmetic = self.arithmetic.iter().all(|mark| *mark == token.text);
        let is_whole =
            side.is_bar_or_edge(index.checked_sub(2)) && side.is_bar_or_edge(Some(index + 1));
        let precedes_space = side.is_last(index) || side.tokens[index + 1].follows_space;
        let is_reverse_polish = has_left
            && token.text != "?"
            && index > 1
            && Some(&*side.tokens[index - 2].text) == side.left
            && side.is_last(index);
        match (token.follows_space, precedes_space) {
            // `F -> P* | P` would say the same twice.
            _ if is_whole && side.singles.contains(&*operand.text) => Sign::Terminal,
            (_, true)
                if self.habits.is_quoting && (side.is_last(index) || !token.follows_space) =>
            {
                Sign::Operator
            }
            _ if is_reverse_polish => Sign::Terminal,
            (false, true)
                if token.text == "?"
                    && operand.text.len() > 1
                    && operand.text.chars().all(char::is_lowercase)
                    && !self.habits.is_bnf =>
            {
                Sign::Unclear
            }
            (false, true) => Sign::Operator,
            (false, false) if token.text != "+" && !has_left && is_only_arithmetic => {
                Sign::Operator
            }
            (false, false) if !has_left => Sign::Unclear,
            (true, _) if self.habits.is_quoting && !has_left || side.is_last(index) => {
                Sign::Unclear
            }
            _ => Sign::Terminal,
        }
    }

    fn bracket_sign(&self, side: &Side, index: usize) -> Sign {
        let Some((end, has_bar)) = side.pairs[index] else { return Sign::Terminal };
        if end < index
            || has_bar
            || POSTFIXES.contains(&side.mark(end + 1))
                && side.is_last(end + 1)
                && !self.habits.is_quoting
        {
            return Sign::Unclear;
        }
        let inside = &side.tokens[index + 1..end];
        let is_whole =
            side.is_bar_or_edge(index.checked_sub(1)) && side.is_bar_or_edge(Some(end + 1));
        let opens_with_terminal = inside.first().is_some_and(|first| {
            first.class != Class::Named && !first.text.starts_with(char::is_uppercase)
        });
        match inside {
            [] => Sign::Terminal,
            _ if self.habits.is_quoting => Sign::Operator,
            [only] if Some(&*only.text) == side.left => Sign::Terminal,
            _ if is_whole || side.recursion[index].1 => Sign::Terminal,
            _ if self.habits.is_bnf
                || inside.len() > 1 && opens_with_terminal
                || !self.has_punctuation =>
            {
                Sign::Operator
            }
            _ => Sign::Unclear,
        }
    }

    fn is_postfix(&self, side: &Side, index: usize) -> bool {
        let Some(kind) = POSTFIXES.iter().position(|own| *own == side.mark(index)) else {
            return false;
        };
        match index.checked_sub(1).and_then(|at| side.closed(at)) {
            Some((_, has_bar)) => {
                let is_set_off = side.is_last(index)
                    || !side.tokens[index].follows_space && side.tokens[index + 1].follows_space;
                !side.recursion[index].1
                    && (is_set_off
                        || has_bar && (kind != 1 || self.postfixes[kind] != Sign::Terminal)
                        || self.postfix_sign(side, index) == Sign::Operator
                        || self.postfixes[kind] == Sign::Operator)
            }
            None => self.postfixes[kind] == Sign::Operator && side.has_operand(index),
        }
    }

    /// Which kind of group ends at this token, if one does.
    fn group_ending(&self, side: &Side, end: usize) -> Option<usize> {
        let (start, has_bar) = side.closed(end)?;
        let kind = BRACKETS.iter().position(|(opening, _)| *opening == side.mark(start))?;
        let is_repeated = self.is_postfix(side, end + 1)
            || matches!(side.tokens.get(end + 1).map(|token| token.class), Some(Class::Power(..)));
        let is_prefixed = start > 0 && matches!(side.tokens[start - 1].class, Class::Prefix(..));
        (has_bar || is_repeated || is_prefixed || self.brackets[kind] == Sign::Operator)
            .then_some(kind)
    }

    fn parts(&self, side: &Side, line: usize, notes: &mut Notes) -> Vec<Part> {
        const MEANINGS: [&str; 3] = [
            "the start of a group",
            "the start of an optional part",
            "the start of a part that is repeated",
        ];
        let mut parts = Vec::with_capacity(side.tokens.len());
        // For each open group, the prefix that stood before it.
        let (mut prefixes, mut prefix) = (Vec::new(), None);
        for (index, token) in side.tokens.iter().enumerate() {
            let opened = side.pairs[index]
                .filter(|&(end, _)| end > index)
                .and_then(|(end, _)| self.group_ending(side, end));
            if let Some(kind) = opened {
                notes.doubt(
                    line,
                    &token.text,
                    MEANINGS[kind],
                    &format!("{} {}", BRACKETS[kind].0, BRACKETS[kind].1),
                );
                parts.push(Part::Open);
                prefixes.push(prefix.take());
                continue;
            }
            match (token.class, self.group_ending(side, index)) {
                (Class::Bar, _) => parts.push(Part::Bar),
                (Class::Prefix(fewest, most), _) => {
                    prefix = Some(Part::Repeat(fewest, most));
                    continue;
                }
                (Class::Power(fewest, most), _) => parts.push(Part::Repeat(fewest, most)),
                (_, Some(kind)) => {
                    parts.push(Part::Close);
                    // In `{x}+` the braces only group.
                    let own = [None, Some(Part::Repeat(0, Some(1))), Some(Part::Repeat(0, None))];
                    parts.extend(
                        own[kind]
                            .clone()
                            .filter(|_| kind == 1 || !self.is_postfix(side, index + 1)),
                    );
                    prefix = prefixes.pop().flatten();
                }
                _ if self.is_postfix(side, index) => {
                    let (meaning, part) = match &*token.text {
                        "*" => ("any number of what stands before it", Part::Repeat(0, None)),
                        "+" => ("one or more of what stands before it", Part::Repeat(1, None)),
                        _ => ("making optional what stands before it", Part::Repeat(0, Some(1))),
                    };
                    notes.doubt(line, &token.text, meaning, &token.text);
                    parts.push(part);
                }
                _ => {
                    self.note_terminal(side.mark(index), line, notes);
                    parts.push(Part::Symbol(token.clone()));
                }
            }
            parts.extend(prefix.take());
        }
        parts
    }

    fn note_terminal(&self, mark: &str, line: usize, notes: &mut Notes) {
        let is_unclear = |signs: &[Sign; 3], kind: Option<usize>| {
            kind.is_some_and(|kind| signs[kind] == Sign::Unclear)
        };
        if is_unclear(&self.postfixes, POSTFIXES.iter().position(|own| *own == mark)) {
            notes.remark(line, "postfix", || format!("`{mark}` is read as a terminal; for the operator of EBNF, write `(x){mark}` and a space"));
        } else if is_unclear(
            &self.brackets,
            BRACKETS.iter().position(|(opening, _)| *opening == mark),
        ) {
            notes.remark(line, "brackets", || format!("`{mark}` is read as a terminal; for an optional or repeated part, write `(x)?` or `(x)*`"));
        }
    }
}
