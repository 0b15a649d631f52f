//! Cuts a line with several arrows into its rules, or finds that it is a matrix or a derivation.

use super::leads::lead;
use super::{Item, Production, Statement};
use crate::model::Kind;
use crate::notation::pasted::arrows::{Arrow, all};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{Lexis, words};
use crate::notation::pasted::quotes::masked;
use crate::notation::shown;
use crate::text::phrase::quoted;

pub(super) fn separate(
    items: Vec<Item>,
    lexis: &Lexis,
    facts: &mut Facts,
    notes: &mut Notes,
) -> Vec<Item> {
    let is_only_line = items.iter().filter(|item| matches!(item, Item::Rule(_))).count() == 1;
    let mut separated = Vec::with_capacity(items.len());
    for item in items {
        let Item::Rule(statement) = item else {
            separated.push(item);
            continue;
        };
        let Some(rules) = rules_of(&statement, lexis, notes) else {
            let Production { left, right } = &statement.productions[0];
            let text = format!("{left} {} {right}", statement.arrow);
            notes.remark(statement.line, "derivation", || format!("{} is read as a derivation, and kept as a comment; for rules, put `,` between them", shown(&text)));
            separated.extend([text].into_iter().chain(statement.comments).map(Item::Comment));
            continue;
        };
        // The only line, in brackets, is a program's list of all the rules.
        let may_be_matrix = !is_only_line || facts.kind == Some(Kind::Matrix);
        let statements = grouped(rules, &statement, may_be_matrix, facts, notes);
        if statements.iter().any(|statement| statement.productions.len() > 1) {
            facts.kind.get_or_insert(Kind::Matrix);
        }
        separated.extend(statements.into_iter().map(Item::Rule));
    }
    separated
}

/// `None` for a derivation.
fn rules_of(statement: &Statement, lexis: &Lexis, notes: &mut Notes) -> Option<Vec<Production>> {
    let Production { left, right: text } = &statement.productions[0];
    let mask = masked(text);
    let arrows: Vec<Arrow> = all(&mask)
        .into_iter()
        .filter(|arrow| {
            arrow.of(&mask) == statement.arrow
                || arrow.is_strong() && arrow.of(&mask).contains(['>', '→', '⇒'])
        })
        .collect();
    let (mut rules, mut left, mut right, mut read) = (Vec::new(), left.clone(), String::new(), 0);
    let has_bar = mask.contains('|');
    for (index, arrow) in arrows.iter().enumerate() {
        let between = &mask[read..arrow.start];
        let after = &mask[arrow.end..arrows.get(index + 1).map_or(mask.len(), |next| next.start)];
        let is_same = arrow.of(&mask) == statement.arrow;
        let gap = punctuated_gap(between)
            .filter(|&(_, start)| arrow.is_strong() || is_name(&between[start..]));
        match gap.or_else(|| {
            (is_same && arrow.is_strong())
                .then(|| spaced_gap(between, after, index + 1 == arrows.len(), lexis))
                .flatten()
        }) {
            Some((end, start)) => {
                notes.remark(statement.line, "several rules", || {
                    "several rules on a line each get a line of their own".to_owned()
                });
                right += &text[read..read + end];
                let next_left = text[read + start..arrow.start].trim().to_owned();
                rules.push(Production {
                    left: std::mem::replace(&mut left, next_left),
                    right: std::mem::take(&mut right).trim().to_owned(),
                });
            }
            // As in `Type -> Type -> Type`.
            None if !arrow.is_strong() => right += &text[read..arrow.end],
            None if has_bar || statement.arrow == "::=" || between.trim() == left => {
                notes.remark(statement.line, "second arrow", || {
                    format!("the second arrow, `{}`, is read as a terminal", arrow.of(text))
                });
                right += &format!("{} {} ", &text[read..arrow.start], quoted(arrow.of(text)));
            }
            None => return None,
        }
        read = arrow.end;
    }
    rules.push(Production { left, right: (right + &text[read..]).trim().to_owned() });
    Some(rules)
}

fn is_name(text: &str) -> bool {
    let text = text.trim();
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "<>_'-".contains(c))
}

/// Where one rule ends and the next starts, at the last `,` or `;` that is not in its left side.
fn punctuated_gap(between: &str) -> Option<(usize, usize)> {
    let mut depth = 0usize;
    let found = between.trim_end().char_indices().rev().find(|&(at, character)| {
        match character {
            ')' | ']' => depth += 1,
            '(' | '[' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_full_stop = character == '.'
            && between[at + 1..].starts_with(' ')
            && !between[..at].rsplit(' ').next().is_some_and(|label| {
                label.bytes().all(|b| b.is_ascii_digit()) && at > label.len() + 1
            });
        depth == 0 && (matches!(character, ',' | ';') || is_full_stop)
    });
    let (at, _) = found.filter(|&(at, _)| !between[at + 1..].trim().is_empty())?;
    let next = between[at + 1..].trim_start();
    let next = next.strip_prefix("and ").unwrap_or(next);
    Some((at, between.len() - next.len()))
}

fn spaced_gap(between: &str, after: &str, is_last: bool, lexis: &Lexis) -> Option<(usize, usize)> {
    let inner = between.trim();
    let offset = between.len() - between.trim_start().len();
    for gap in ["\t", "  ", " and ", ") (", "] [", "]["] {
        if let Some(at) = inner.rfind(gap) {
            let bracket = usize::from(gap.starts_with([')', ']']));
            return Some((offset + at + bracket, offset + at + gap.len() - bracket));
        }
    }
    let (first, name) = inner.rsplit_once(' ')?;
    // A step of a derivation leaves one end of the form as it is.
    let after = after.trim();
    let is_step = words(inner).next() == words(after).next()
        || is_last && words(after).last() == Some(name) && after.contains(' ');
    let is_left =
        name.contains(char::is_uppercase) || lexis.lefts.contains(name) || name.starts_with('<');
    let label = first
        .rsplit_once(' ')
        .filter(|(_, label)| lead(&format!("{label} X"), false).label.is_some());
    let end = label.map_or(first.len(), |(first, _)| first.len());
    (is_left && (!is_step || label.is_some())).then_some((offset + end, offset + end + 1))
}

/// Takes the brackets off matrices and single rules, and gives each rule its label.
fn grouped(
    rules: Vec<Production>,
    whole: &Statement,
    may_be_matrix: bool,
    facts: &Facts,
    notes: &mut Notes,
) -> Vec<Statement> {
    let surplus = |text: &str, [mark, other]: [char; 2]| {
        let mask = masked(text);
        mask.matches(mark).count() > mask.matches(other).count()
    };
    let closes = |rule: &Production, [opening, closing]: [char; 2]| {
        rule.right.trim_end_matches([',', ';', '.']).ends_with(closing)
            && surplus(&rule.right, [closing, opening])
    };
    let last_closings = [['[', ']'], ['(', ')']]
        .map(|pair| (pair, rules.iter().rposition(|rule| closes(rule, pair))));
    let (mut statements, mut open) = (Vec::<Statement>::new(), None);
    for (index, mut rule) in rules.into_iter().enumerate() {
        let is_inside = open.is_some();
        let mut label = whole.label.clone();
        if index > 0 {
            let lead = lead(&rule.left, false);
            (label, rule.left) = (lead.label, rule.left[lead.length..].trim().to_owned());
        }
        let opens = |&&(pair, last): &&([char; 2], Option<usize>)| {
            rule.left.starts_with(pair[0])
                && rule.left.len() > 1
                && surplus(&rule.left, pair)
                && last >= Some(index)
                && !facts.declares(&pair[0].to_string())
        };
        if let Some(&(pair, _)) = last_closings.iter().find(opens).filter(|_| !is_inside) {
            if facts.kind != Some(Kind::Matrix) || pair[0] == '(' {
                notes.guess(whole.line, &pair[0].to_string(), "the start of brackets around rules");
            }
            (open, rule.left) = (Some(pair), rule.left[1..].trim().to_owned());
        }
        let is_matrix = open.is_some() && may_be_matrix;
        if open.is_some_and(|pair| closes(&rule, pair)) {
            let right = rule.right.trim_end_matches([',', ';', '.']);
            (open, rule.right) = (None, right[..right.len() - 1].trim().to_owned());
        }
        match statements.last_mut().filter(|_| is_inside && is_matrix) {
            Some(matrix) => {
                matrix.is_matrix = true;
                matrix.productions.push(rule);
            }
            None => statements.push(Statement {
                line: whole.line,
                label,
                productions: vec![rule],
                arrow: whole.arrow.clone(),
                ..Statement::default()
            }),
        }
    }
    statements.last_mut().into_iter().for_each(|last| last.comments.clone_from(&whole.comments));
    statements
}
