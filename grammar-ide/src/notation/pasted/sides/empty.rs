//! Finds the spellings of the empty word, and writes `ε` for them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::notation::pasted::quotes::{masked, split};
use crate::text::spellings::{
    EMPTY, PASTED_MARK, PASTED_NAME, meaning, spellings_of, spells_empty,
};

/// What books and programs have for it, and some grammars as a terminal.
fn is_empty_mark(text: &str) -> bool {
    meaning(text, PASTED_MARK) == Some(EMPTY)
}

/// Whether a whole alternative spells out that it is empty.
pub(crate) fn is_empty_name(text: &str) -> bool {
    let pairs = [("<", ">"), ("(", ")"), ("[", "]"), ("%", ""), ("\\", ""), ("", "")];
    let name =
        pairs.iter().find_map(|(before, after)| text.strip_prefix(before)?.strip_suffix(after));
    name.is_some_and(|name| {
        spellings_of(EMPTY, PASTED_NAME).any(|own| own.eq_ignore_ascii_case(name))
    }) || text == "<>"
}

/// Whether some author would mean the empty word by it.
pub(crate) fn may_be_empty(text: &str) -> bool {
    is_empty_name(text) || is_empty_mark(text)
}

#[derive(Default)]
struct Usage {
    alone: usize,
    /// Something shows that it is a terminal.
    is_symbol: bool,
}

pub(super) fn mark(texts: &mut [Shape<String>], facts: &Facts, notes: &mut Notes) {
    let empties = empties(texts, facts);
    for shape in texts {
        for right in shape.rights.iter_mut().flatten() {
            let mut alternatives = split(right, "|");
            for alternative in &mut alternatives {
                let name = alternative.trim();
                if empties.contains(name) {
                    if !spells_empty(name) && !facts.empty_names.iter().any(|own| own == name) {
                        notes.doubt(shape.line, name, "the empty word", name);
                    }
                    *alternative = "ε";
                } else if name == "#" {
                    notes.remark(shape.line, "hash", || {
                        "`#` is read as a terminal; for the empty word, declare `%empty #`"
                            .to_owned()
                    });
                }
            }
            *right = alternatives.join("|");
        }
    }
}

fn empties(texts: &[Shape<String>], facts: &Facts) -> FxHashSet<String> {
    let lefts: FxHashSet<&str> =
        texts.iter().flat_map(|shape| &shape.lefts).map(String::as_str).collect();
    let mut choices: FxHashMap<&[String], Vec<&str>> = FxHashMap::default();
    for shape in texts {
        let alternatives = shape.rights().flat_map(|right| split(right, "|")).map(str::trim);
        choices.entry(&shape.lefts).or_default().extend(alternatives);
    }
    let has_brackets = texts
        .iter()
        .flat_map(Shape::sides)
        .any(|side| side.contains('[') && side.replace("[]", "").contains('['));
    let mut usages: FxHashMap<&str, Usage> = FxHashMap::default();
    for alternatives in choices.values() {
        let is_mark =
            |text: &&&str| text.chars().count() == 1 && !text.contains(char::is_alphanumeric);
        let marks = alternatives.iter().filter(is_mark).count();
        let is_mirrored = |text: &&str| {
            text.chars().count() > 2 && text.chars().next() == text.chars().next_back()
        };
        let is_palindromic = alternatives.iter().filter(|text| is_mirrored(text)).count() > 1;
        let has = |sibling: &str| alternatives.contains(&sibling);
        let (is_literal, is_letter) =
            (has("true"), has("d") || has("f") || has("i") || has("u") || has("D"));
        for &name in alternatives.iter().filter(|name| may_be_empty(name)) {
            let usage = usages.entry(name).or_default();
            usage.alone += 1;
            usage.is_symbol |= match name {
                "[]" => has_brackets,
                "e" | "E" => is_letter || alternatives.len() == 1,
                _ if name.is_ascii() && name.len() == 1 => {
                    marks > 1
                        || alternatives.len() == 1
                        || is_palindromic && matches!(name, "#" | "$")
                }
                _ => is_literal && !spells_empty(name),
            };
        }
    }
    let has_real = usages.keys().any(|name| spells_empty(name))
        || choices.values().any(|texts| texts.contains(&""));
    let is_empty = |(name, usage): &(&&str, &Usage)| {
        let is_unused = || !lefts.contains(**name) && !facts.declares(name);
        match spells_empty(name) {
            true => is_unused(),
            false => {
                let is_doubtful = is_empty_mark(name)
                    || name.chars().all(char::is_alphabetic)
                        && !name.to_lowercase().starts_with(['e', 'l']);
                is_unused()
                    && !usage.is_symbol
                    && !(has_real && is_doubtful && name.is_ascii())
                    && !facts.is_l_system() | !is_empty_mark(name)
                    && occurrences(texts, name) <= usage.alone
            }
        }
    };
    usages
        .iter()
        .filter(is_empty)
        .map(|(name, _)| (*name).to_owned())
        .chain(facts.empty_names.iter().cloned())
        .collect()
}

/// How often a spelling stands in the rules, alone or among symbols.
fn occurrences(texts: &[Shape<String>], name: &str) -> usize {
    let in_side = |side: &String| match masked(side) {
        mask if !name.chars().all(char::is_alphabetic) => {
            mask.matches(name).count()
                - usize::from(name == "_")
                    * words(&mask)
                        .filter(|word| word.len() > 1)
                        .map(|word| word.matches('_').count())
                        .sum::<usize>()
        }
        mask if name.chars().count() > 1 => words(&mask).filter(|&word| word == name).count(),
        mask => words(&mask)
            .filter(|word| !is_plain_word(word))
            .map(|word| word.matches(name).count())
            .sum(),
    };
    texts.iter().flat_map(Shape::sides).filter(|side| side.contains(name)).map(in_side).sum()
}
