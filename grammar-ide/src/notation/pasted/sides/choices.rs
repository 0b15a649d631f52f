//! Finds what separates alternatives, or the symbols of one, and writes `|` or a space for it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::empty::is_empty_name;
use super::{Habits, Shape};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::notation::pasted::quotes::{QUOTED, masked, replaced, split};
use crate::text::characters::unquoted;
use crate::text::phrase::quoted;

const SEPARATORS: [&str; 7] = ["/", " or ", " OR ", ", ", "; ", " + ", " l "];

pub(super) fn mark(texts: &mut [Shape<String>], habits: Habits, facts: &Facts, notes: &mut Notes) {
    if habits.is_prolog {
        rewrite(texts, |line, right| prolog(right, line, notes));
    } else if !facts.declares(",") && joins_by_commas(texts, habits) {
        let is_listed = plain(texts).all(|(_, right)| list(right).is_some());
        let lefts: FxHashSet<String> = plain(texts).map(|(left, _)| left.clone()).collect();
        rewrite(texts, |line, right| {
            if masked(right).contains(',') {
                notes.doubt(line, ",", "what stands between two symbols", ",");
            }
            let Some(list) = list(right).filter(|_| is_listed) else {
                return replaced(right, ",", " ");
            };
            // A program quotes every name in a list.
            let items = split(list, ",").into_iter().map(str::trim);
            let items = items
                .map(|item| unquoted(item).filter(|name| lefts.contains(*name)).unwrap_or(item));
            items.collect::<Vec<_>>().join(" ")
        });
    }
    if !facts.declares("{") && !habits.is_bnf {
        let are_all_sets = plain(texts).all(|(_, right)| set(right).is_some());
        rewrite(texts, |line, right| match set(right) {
            Some(members)
                if are_all_sets
                    || members.iter().all(|member| {
                        member.chars().count() == 1 && !member.contains(char::is_uppercase)
                    }) =>
            {
                notes.doubt(line, "{", "the start of a set of alternatives", "{ }");
                members.join(" | ")
            }
            _ => right.to_owned(),
        });
    }
    for separator in SEPARATORS.into_iter().filter(|mark| !facts.declares(mark.trim())) {
        let users = plain(texts)
            .filter(|(_, right)| right.contains(separator) && masked(right).contains(separator));
        if users.take(1).count() == 0 {
            continue;
        }
        let (mark, separates) = (separator.trim(), separates(texts, separator));
        rewrite(texts, |line, right| {
            let pieces = split(right, separator);
            if pieces.len() > 1 && separates == Some(true) {
                notes.doubt(line, mark, "the bar between alternatives", mark);
                return pieces.join(" | ");
            } else if pieces.len() > 1 && separates.is_none() && mark == "/" {
                notes.remark(line, "slash", || {
                    "`/` is read as a terminal; between alternatives, write `|`".to_owned()
                });
            }
            right.to_owned()
        });
    }
    for shape in texts.iter_mut().filter(|shape| shape.lefts.len() == 1) {
        let (left, right) = (&shape.lefts[0], &mut shape.rights[0][0]);
        let Some((before, after)) =
            right.split_once(" || ").filter(|_| masked(right).contains(" || "))
        else {
            continue;
        };
        // `E -> E || T` is a disjunction, and `S -> a || b` a slip of the finger.
        if [words(before).last(), words(after).next()].contains(&Some(left)) {
            notes.add(
                shape.line,
                "||",
                "a terminal",
                Some("for an empty alternative, write `| ε |`".to_owned()),
            );
            *right = replaced(right, " || ", " '||' ");
        } else {
            notes.add(
                shape.line,
                "||",
                "one bar",
                Some("for an empty alternative, write `| ε |`".to_owned()),
            );
            *right = replaced(right, " || ", " | ");
        }
    }
}

fn plain(texts: &[Shape<String>]) -> impl Iterator<Item = (&String, &String)> + Clone {
    texts.iter().filter_map(Shape::plain)
}

fn rewrite(texts: &mut [Shape<String>], mut change: impl FnMut(usize, &str) -> String) {
    for shape in texts.iter_mut().filter(|shape| shape.lefts.len() == 1) {
        shape.rights[0][0] = change(shape.line, &shape.rights[0][0]);
    }
}

/// The members of `{x, y}`.
fn set(right: &str) -> Option<Vec<&str>> {
    let inside =
        right.strip_prefix('{')?.strip_suffix('}').filter(|inside| !inside.contains(['{', '|']))?;
    Some(split(inside, ",").into_iter().map(str::trim).collect::<Vec<_>>())
        .filter(|members| members.len() > 1)
}

/// What is inside `[x, y]` or `(x, y)`, as a program prints a right side.
fn list(right: &str) -> Option<&str> {
    let inside = |opening, closing| right.strip_prefix(opening)?.strip_suffix(closing);
    inside('[', ']')
        .or_else(|| inside('(', ')'))
        .filter(|inside| !masked(inside).contains(['[', '(', '|']))
}

/// Whether no two symbols stand side by side without a comma, in a notation that has such commas.
fn joins_by_commas(texts: &[Shape<String>], habits: Habits) -> bool {
    let masks: Vec<String> = plain(texts).map(|(_, right)| masked(right)).collect();
    let is_listed =
        masks.iter().all(|mask| list(mask).is_some()) && (masks.len() > 1 || habits.is_quoting);
    let has_quoted_lefts = plain(texts).all(|(left, _)| masked(left).starts_with(QUOTED));
    let is_iso = habits.is_bnf && habits.is_terminated;
    let is_one_item = |piece: &str| {
        let item = piece.trim_matches(|c: char| c.is_whitespace() || "()[]{}*+?".contains(c));
        !item.contains(' ')
            || is_iso
                && item
                    .split(' ')
                    .all(|word| word.chars().all(char::is_alphabetic) && word.len() > 1)
    };
    (is_iso
        || is_listed
        || has_quoted_lefts
        || habits.is_quoting && masks.iter().filter(|mask| mask.contains("\", ")).count() > 0)
        && masks.iter().any(|mask| mask.contains(',') || is_listed && habits.is_quoting)
        && masks.iter().all(|mask| mask.split([',', '|']).all(is_one_item))
        && (is_iso
            || is_listed
            || has_quoted_lefts
            || masks.iter().any(|mask| mask.contains(", \""))
                && masks.iter().any(|mask| {
                    mask.split([',', '|', ' '])
                        .any(|item| !item.is_empty() && !item.starts_with(QUOTED))
                        && mask.contains(',')
                }))
}

/// A definite clause grammar has its terminals in lists, and `;` between alternatives.
fn prolog(right: &str, line: usize, notes: &mut Notes) -> String {
    if !right.contains(['[', ',', ';']) {
        return right.to_owned();
    }
    notes.guess(line, if right.contains('[') { "[" } else { "," }, "Prolog's notation");
    let terminal = |item: &str| match item.trim() {
        item if item.is_empty() || masked(item).starts_with(QUOTED) => item.to_owned(),
        item => quoted(item),
    };
    let piece = |piece: &&str| match split(piece, "]")[..] {
        [list, rest] => split(list, ",")
            .into_iter()
            .map(terminal)
            .chain([rest.to_owned()])
            .collect::<Vec<_>>()
            .join(" "),
        _ => (*piece).to_owned(),
    };
    let unlisted = split(right, "[").iter().map(piece).collect::<Vec<_>>().join(" ");
    replaced(&replaced(&unlisted, ",", " "), ";", "|")
}

/// `None` where the text shows neither that the mark separates alternatives, nor that it is a symbol.
fn separates(texts: &[Shape<String>], separator: &str) -> Option<bool> {
    let (mut has_bars, mut borders_empty, mut is_needed) = (false, false, false);
    let mut choices: FxHashMap<&str, usize> = FxHashMap::default();
    plain(texts)
        .for_each(|(left, right)| *choices.entry(left).or_default() += split(right, "|").len());
    let is_lettered = plain(texts).all(|(left, right)| {
        !words(left).chain(words(right).filter(|word| !is_empty_name(word))).any(is_plain_word)
    });
    for (left, right) in plain(texts) {
        let alternatives = split(right, "|");
        has_bars |= alternatives.len() > 1;
        if left.contains(separator.trim()) && separator == "/" {
            return Some(false);
        }
        for pieces in
            alternatives.iter().map(|text| split(text, separator)).filter(|pieces| pieces.len() > 1)
        {
            // `S -> a , b` is spaced as symbols are.
            if separator == ", " && pieces[0].ends_with(' ') {
                return Some(false);
            }
            let pieces: Vec<&str> = pieces.iter().map(|piece| piece.trim()).collect();
            let is_unbalanced = |piece: &&str| {
                separator != "/"
                    && piece.matches(['(', '[', '{']).count()
                        != piece.matches([')', ']', '}']).count()
            };
            // `T -> T / F` would have the pointless alternative `T`.
            if pieces.iter().any(|piece| piece == left || is_unbalanced(piece))
                || pieces[0].is_empty()
            {
                return Some(false);
            }
            borders_empty |= pieces.iter().any(|piece| is_empty_name(piece));
            // As one alternative, `A -> aA / b` would never end.
            is_needed |= choices.get(&**left) == Some(&1)
                && pieces.iter().any(|piece| mentions(piece, left))
                && !pieces.iter().all(|piece| mentions(piece, left));
        }
    }
    let is_usual = match separator {
        "/" => true,
        " + " | " l " | "; " => false,
        _ => is_lettered,
    };
    (borders_empty || is_needed && (is_usual || separator != " + ") || is_usual && !has_bars)
        .then_some(true)
}

fn mentions(side: &str, left: &str) -> bool {
    words(side).any(|word| {
        word == left || left.chars().count() == 1 && !is_plain_word(word) && word.contains(left)
    }) || left.starts_with('<') && side.contains(left)
}
