//! Reads definitions such as `G = (N, T, P, S)` and `P = {S -> a, S -> b}`, and sets their rules free.

use super::headings::{Key, members};
use crate::notation::pasted::arrows::first_strong;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::page::{Line, Standing};
use crate::notation::pasted::quotes::masked;

/// A definition whose brackets are still open. Its text has none of its rules.
#[derive(Default)]
struct Definition {
    line: usize,
    text: String,
    /// The braces that are open, and the parentheses outside them.
    depths: (usize, usize),
    in_rules: bool,
    /// Its lines among the results.
    parts: Vec<usize>,
}

struct Taker<'a> {
    lines: Vec<Line>,
    open: Option<Definition>,
    /// Whether `=` is no arrow in this text.
    has_strong_arrows: bool,
    has_seen_rule: bool,
    facts: &'a mut Facts,
    notes: &'a mut Notes,
}

pub(super) fn take(lines: Vec<Line>, facts: &mut Facts, notes: &mut Notes) -> Vec<Line> {
    let has_strong_arrows = lines.iter().any(|line| first_strong(&masked(&line.text)).is_some());
    let has_closing_brace = lines.iter().any(|line| line.text.contains('}'));
    let mut taker = Taker {
        lines: Vec::new(),
        open: None,
        has_strong_arrows,
        has_seen_rule: false,
        facts,
        notes,
    };
    for line in lines {
        let mask = masked(&line.text);
        let arrow = first_strong(&mask).map(|arrow| arrow.start);
        let opening = arrow.filter(|_| has_closing_brace).and_then(|at| open_brace(&mask[..at]));
        let is_over = |open: &Definition| {
            !open.in_rules
                && (line.text.is_empty()
                    || arrow.is_some() && open.depths.0 == 0 && opening.is_none())
        };
        if taker.open.as_ref().is_some_and(is_over) {
            taker.close();
        }
        let opens = match (arrow, opening) {
            (None, _) => taker.starts_definition(&mask),
            (_, Some(0)) => !taker.has_seen_rule,
            (_, Some(at)) => mask[..at].trim_end().ends_with(['=', ':', ',', '(', 's', 'e']),
            _ => false,
        };
        if opens && taker.open.is_none() {
            taker.open = Some(Definition { line: line.number, ..Definition::default() });
        }
        taker.has_seen_rule |= arrow.is_some();
        taker.add(line, &mask, arrow.map(|_| opening.map_or(0, |at| at + 1)));
    }
    taker.close();
    taker.lines
}

/// The last `{` that is not closed.
fn open_brace(mask: &str) -> Option<usize> {
    mask.rfind(['{', '}']).filter(|&at| mask[at..].starts_with('{'))
}

/// The first `}` that is not opened.
fn closing_brace(mask: &str) -> Option<usize> {
    let mut depth = 0i64;
    mask.bytes().position(|byte| {
        depth += i64::from(byte == b'{') - i64::from(byte == b'}');
        depth < 0
    })
}

impl Taker<'_> {
    fn starts_definition(&self, mask: &str) -> bool {
        let is_defined = |(at, _): (usize, &str)| {
            let value = mask[at + 1..].trim_start();
            value.starts_with(['{', '(']) || value.starts_with('<') && mask.contains(',')
        };
        let is_bare = !self.has_seen_rule && (mask == "{" || mask.starts_with("({"));
        match self.has_strong_arrows {
            true => {
                !mask.starts_with('|') && mask.match_indices(['=', ':']).any(is_defined) || is_bare
            }
            // It must not look like a rule of EBNF.
            false => {
                let (name, value) = mask.split_once(['=', ':']).unwrap_or_default();
                let is_set = Key::of(name).is_some() && value.trim_start().starts_with('{');
                let is_tuple = name.trim() == "G" && value.trim_start().starts_with('(');
                (is_set || is_tuple)
                    && value.contains(',')
                    && value.ends_with(['}', ')'])
                    && !value.contains(['|', '"'])
            }
        }
    }

    /// `rules_start` is where the rules of the line start, if it has any.
    fn add(&mut self, mut line: Line, mask: &str, rules_start: Option<usize>) {
        let Some(in_rules) = self.open.as_ref().map(|open| open.in_rules) else {
            return self.lines.push(line);
        };
        let Some(start) = in_rules.then_some(0).or(rules_start) else {
            return self.add_definition(line, mask);
        };
        if start > 0 {
            self.notes.guess(line.number, "{", "the start of the set of rules");
            self.add_definition(line.part(&line.text[..start]), &mask[..start]);
        }
        let end = closing_brace(&mask[start..]).map(|length| start + length);
        let rest = end.map(|end| (line.part(&line.text[end..]), &mask[end..]));
        line.text = line.text[start..end.unwrap_or(mask.len())].trim().to_owned();
        self.lines.push(line);
        self.open.iter_mut().for_each(|open| open.in_rules = rest.is_none());
        if let Some((line, mask)) = rest {
            self.add_definition(line, mask);
        }
    }

    fn add_definition(&mut self, line: Line, mask: &str) {
        let Some(open) = &mut self.open else { return };
        let (braces, parentheses) = &mut open.depths;
        for byte in mask.bytes() {
            match byte {
                b'{' => *braces += 1,
                b'}' => *braces = braces.saturating_sub(1),
                b'(' if *braces == 0 => *parentheses += 1,
                b')' if *braces == 0 => *parentheses = parentheses.saturating_sub(1),
                _ => {}
            }
        }
        open.text += &format!("{} ", line.text);
        open.parts.push(self.lines.len());
        self.lines.push(line);
        if open.depths == (0, 0) {
            self.close();
        }
    }

    fn close(&mut self) {
        let Some(Definition { line, text, parts, .. }) = self.open.take() else { return };
        if read_definitions(&text, line, self.facts) || parts.len() > 1 {
            self.facts.read_prose(line, &text);
            parts.into_iter().for_each(|part| self.lines[part].standing = Standing::Heading);
        }
    }
}

/// The stretches between the commas that are in no braces, brackets or parentheses.
fn clauses(text: &str) -> Vec<&str> {
    let (mut clauses, mut start, mut braces, mut others) = (Vec::new(), 0, 0usize, 0usize);
    for (at, byte) in masked(text).bytes().enumerate() {
        match byte {
            b'{' => braces += 1,
            b'}' => braces = braces.saturating_sub(1),
            b'(' | b'[' if braces == 0 => others += 1,
            b')' | b']' if braces == 0 => others = others.saturating_sub(1),
            b',' | b';' if braces + others == 0 => {
                clauses.push(text[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
    }
    clauses.push(text[start..].trim());
    clauses
}

/// Returns whether the text defines anything.
fn read_definitions(text: &str, line: usize, facts: &mut Facts) -> bool {
    let Some((inside, rest)) = tuple(text) else { return read_sets(text, line, facts) };
    let parts = clauses(inside);
    for part in &parts {
        match part.starts_with('{') {
            true => facts.declare(members(part), None),
            false => drop(read_sets(part, line, facts)),
        }
    }
    let is_rules = |part: &&&str| part.starts_with('{') || matches!(**part, "P" | "R" | "δ");
    let start = parts[1..].iter().rev().find(|part| !is_rules(part));
    match start.map(|part| part.rsplit('=').next().unwrap_or_default().trim()) {
        Some("ω" | "w") => facts.mentions_l_system = true,
        Some(axiom) if parts.len() == 3 && parts[1] == axiom && parts[0].starts_with('{') => {
            facts.has_axiom = true;
            facts.start.get_or_insert((line, axiom.to_owned()));
        }
        start => facts.start_hints.extend(start.map(|name| (line, name.to_owned()))),
    }
    read_sets(rest, line, facts);
    true
}

/// What is in the tuple that defines a grammar, and what follows it.
fn tuple(text: &str) -> Option<(&str, &str)> {
    let mask = masked(text);
    let opens = |(at, _): &(usize, &str)| {
        let before = mask[..*at].trim_end();
        before.is_empty() || before.ends_with(['=', ':'])
    };
    let (at, opening) = mask.match_indices(['(', '<']).find(opens)?;
    let (opening, closing) = if opening == "(" { (b'(', b')') } else { (b'<', b'>') };
    let (mut braces, mut depth) = (0i64, 0i64);
    let length = mask[at..].bytes().position(|byte| {
        braces += i64::from(byte == b'{') - i64::from(byte == b'}');
        depth += i64::from(braces == 0) * (i64::from(byte == opening) - i64::from(byte == closing));
        depth == 0
    })?;
    let inside = text.get(at + 1..at + length)?;
    (3..=5).contains(&clauses(inside).len()).then(|| (inside, &text[at + length + 1..]))
}

/// `N = {S, A}, T = {a} and S = A`.
fn read_sets(text: &str, line: usize, facts: &mut Facts) -> bool {
    let mut has_any = false;
    let pieces = clauses(text).into_iter().flat_map(|clause| clause.split_inclusive("} "));
    for (name, value) in pieces.filter_map(|piece| piece.split_once(['=', ':'])) {
        let (name, value) = match value.split_once('=').filter(|(inner, _)| !inner.contains('{')) {
            Some((inner, value)) if Key::of(name).is_none() => (inner, value.trim()),
            Some((_, value)) => (name, value.trim()),
            None => (name, value.trim()),
        };
        let last_word = name.split_whitespace().last().unwrap_or_default();
        let is_set = value.starts_with('{') && !value.contains(" | ");
        match Key::of(name).or_else(|| Key::of(last_word)) {
            Some(key @ (Key::Start | Key::Axiom)) => {
                facts.read_heading(line, key, last_word, value)
            }
            Some(key) if is_set => facts.read_heading(line, key, last_word, value),
            // A language, or a FIRST set, holds no symbols of its own.
            None if is_set
                && value.contains(',')
                && last_word.len() <= 3
                && !last_word.starts_with('L') =>
            {
                facts.declare(members(value), None);
            }
            _ => continue,
        }
        has_any = true;
    }
    has_any
}
