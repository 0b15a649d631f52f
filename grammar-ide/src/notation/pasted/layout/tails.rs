//! Cuts off what follows a right side: a remark, a number, a weight, or the mark that ends a rule.

use super::leads::is_weight;
use super::{Item, statements};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{Lexis, is_plain_word, words};
use crate::notation::pasted::quotes::{masked, split};
use crate::text::spellings::spells_empty;

/// Marks that start a comment in some language, and are seldom terminals.
const COMMENT_MARKS: [&str; 7] = ["--", "#", "//", "←", "<-", "—", "–"];
/// Marks that may do so, but are common terminals too.
const DOUBTFUL_MARKS: [&str; 5] = [";", "%", "-", "!", ":"];
const NUMBER: &str = "the rule's number or weight";
/// A remark in brackets is no longer.
const LONGEST_NOTE: usize = 200;

/// What is left of a line's right sides, and the remarks.
pub(super) fn cut_remarks(
    right: &str,
    line: usize,
    lexis: &Lexis,
    facts: &Facts,
    notes: &mut Notes,
) -> (String, Vec<String>) {
    let mask = masked(right);
    let mut remarks = Vec::new();
    let mut kept = right.trim();
    if let Some((at, mark)) = comment_start(&mask, lexis, facts) {
        match mark {
            "" => notes.add(
                line,
                &right[at..],
                "a remark",
                Some("for terminals, put them in quotes".to_owned()),
            ),
            _ => notes.doubt(
                line,
                mark,
                "the start of a comment",
                &mark.chars().take(1).collect::<String>(),
            ),
        }
        remarks.push(right[at + mark.len()..].trim().to_owned());
        kept = right[..at].trim();
    }
    let last = split(kept, "|").pop().unwrap_or_default();
    let rest = cut_notes(last, line, lexis, facts, notes, &mut remarks);
    (kept[..kept.len() - last.len() + rest.len()].trim().to_owned(), remarks)
}

/// Where a comment starts, and its mark, which is empty if only its words show it.
fn comment_start(mask: &str, lexis: &Lexis, facts: &Facts) -> Option<(usize, &'static str)> {
    let last_bar = mask.rfind('|').map_or(0, |at| at + 1);
    let first_symbol =
        mask[last_bar..].find(|c: char| !c.is_whitespace()).map_or(mask.len(), |at| last_bar + at);
    let first_chunk = mask[first_symbol..].split(' ').next().unwrap_or_default();
    // After `aSb` or `ε`, a space already sets words apart.
    let is_compact = spells_empty(first_chunk)
        || first_chunk.len() > 1
            && first_chunk.contains(char::is_uppercase)
            && first_chunk.chars().all(char::is_alphanumeric)
            && !lexis.lefts.contains(first_chunk);
    let starts = |(at, character): (usize, char)| {
        let (before, rest) = mask.split_at(at);
        let follows_space = before.ends_with([' ', '\t']);
        if character.is_whitespace() || !follows_space && !rest.starts_with("//") {
            return None;
        }
        let is_set_off = before.ends_with("  ") || before.ends_with('\t');
        let mark =
            COMMENT_MARKS.iter().chain(&DOUBTFUL_MARKS).find(|mark| rest.starts_with(**mark));
        let is_declared =
            |mark: &&&str| facts.declares(mark) || facts.declares(&character.to_string());
        if mark.as_ref().is_some_and(is_declared) {
            return None;
        }
        let mark = mark.copied().unwrap_or("");
        let said = &rest[mark.len()..];
        let has_symbols = at > first_symbol;
        let is_comment = if COMMENT_MARKS.contains(&mark) {
            let is_spaced = said.starts_with(' ') || mark != "--";
            let is_sure = is_set_off && said.len() > 1 && mark.is_ascii()
                || mark == "--" && lexis.is_lettered;
            match at < last_bar {
                true => {
                    is_spaced
                        && !said.trim_start().starts_with('|')
                        && lexis.foreign_words(
                            said.split_at(said.floor_char_boundary(LONGEST_NOTE))
                                .0
                                .split('|')
                                .next()
                                .unwrap_or_default(),
                        ) >= 3
                }
                false => {
                    is_spaced
                        && (lexis.foreign_words(said) > 0
                            || has_symbols && is_sure && said.contains(char::is_alphanumeric))
                }
            }
        } else if !has_symbols {
            false
        } else if mark.is_empty() {
            let opens_with_word =
                words(&said[..said.floor_char_boundary(LONGEST_NOTE)]).next().is_some_and(|word| {
                    is_plain_word(word)
                        && said.starts_with(word)
                        && !lexis.lefts.contains(word)
                        && !facts.declares(word)
                });
            opens_with_word
                && match lexis.is_lettered {
                    true => {
                        is_set_off && lexis.is_prose(said)
                            || is_compact
                                && at == first_symbol + first_chunk.len() + 1
                                && lexis.foreign_words(said) >= 2
                    }
                    false => {
                        (before.ends_with("   ") || before.ends_with('\t')) && lexis.is_prose(said)
                    }
                }
        } else {
            said.strip_prefix(' ').is_some_and(|said| said.starts_with(char::is_alphabetic))
                && lexis.is_prose(said)
        };
        is_comment.then_some((at, mark))
    };
    mask.char_indices().find_map(starts)
}

/// One alternative without the notes at its end.
fn cut_notes<'a>(
    alternative: &'a str,
    line: usize,
    lexis: &Lexis,
    facts: &Facts,
    notes: &mut Notes,
    remarks: &mut Vec<String>,
) -> &'a str {
    let mask = masked(alternative);
    let mut end = mask.trim_end().len();
    let mut cut = Vec::new();
    while let Some((start, meaning, marks)) = note(&mask[..end], lexis, notes.has(NUMBER)) {
        if marks.split(' ').any(|mark| facts.declares(mark)) {
            break;
        }
        notes.doubt(line, &alternative[start..end], meaning, marks);
        cut.push(alternative[start..end].to_owned());
        // Dots may lead the eye to a number.
        let before = mask[..start].trim_end();
        let undotted = before.trim_end_matches(['.', '…']);
        end = if before.len() - undotted.len() > 2 && undotted.ends_with(' ') {
            undotted.trim_end().len()
        } else {
            before.len()
        };
    }
    remarks.splice(..0, cut.into_iter().rev());
    &alternative[..end]
}

/// Where a note at the end starts, what it is, and the terminals that it would be otherwise.
/// `is_numbered` says that another rule had a number.
fn note(
    mask: &str,
    lexis: &Lexis,
    is_numbered: bool,
) -> Option<(usize, &'static str, &'static str)> {
    const WEIGHT: &str = "a weight, which plays no part in the language";
    let near = mask.ceil_char_boundary(mask.len().saturating_sub(LONGEST_NOTE));
    let pairs = [('(', ')', "( )"), ('[', ']', "[ ]"), ('{', '}', "{ }"), ('<', '>', "< >")];
    let Some((opening, _, marks)) =
        pairs.into_iter().find(|(_, closing, _)| mask.ends_with(*closing))
    else {
        let start = near + mask[near..].rfind([' ', '\t'])? + 1;
        let before = mask[..start].trim_end();
        let start = if before.ends_with([':', '@', ',']) { before.len() - 1 } else { start };
        let number = mask[start..].trim_start_matches([':', '@', ',', ' ']);
        return (is_weight(number) && !mask[..start].trim().is_empty())
            .then_some((start, WEIGHT, "."));
    };
    let start = near + mask[near..].rfind(opening)?;
    let (before, inside) = (&mask[..start], mask[start + 1..mask.len() - 1].trim());
    let is_set_off = before.ends_with([' ', '\t'])
        && (!before.trim().is_empty() || before.len() > 1 && lexis.foreign_words(inside) > 1);
    let is_tight = inside.len() + 2 == mask.len() - start;
    let number = inside
        .strip_prefix(['p', 'r', 'P', 'R'])
        .filter(|_| !lexis.lefts.contains(inside))
        .unwrap_or(inside);
    let is_number = number.starts_with(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_digit() || c == '/');
    let is_remark = lexis.is_prose(inside)
        && (opening == '(' || opening == '[' && lexis.is_lettered)
        || opening == '('
            && (before.ends_with("  ") && lexis.foreign_words(inside) > 0
                || inside.to_lowercase().starts_with("rule "));
    match () {
        _ if is_weight(inside) => Some((start, WEIGHT, marks)),
        _ if is_number && is_numbered && before.trim().is_empty() => Some((start, NUMBER, marks)),
        _ if opening == '{'
            && before.ends_with("  ")
            && is_set_off
            && lexis.is_lettered
            && lexis.is_prose(inside) =>
        {
            Some((start, "a remark", marks))
        }
        _ if !is_set_off || !is_tight || matches!(opening, '<' | '{') => None,
        _ if is_number => Some((start, NUMBER, marks)),
        _ => is_remark.then_some((start, "a remark", marks)),
    }
}

/// Cuts the marks that end the rules, and then the notes of each alternative.
pub(super) fn trim(items: &mut [Item], lexis: &Lexis, facts: &Facts, notes: &mut Notes) {
    let ending = |right: &str| {
        let mask = masked(right);
        let mark = mask.chars().next_back().filter(|c| matches!(c, ';' | ',' | '.'))?;
        (!mask.ends_with("..") && !facts.declares(&mark.to_string())).then_some(mark)
    };
    let rights: Vec<(usize, &str)> = statements(items)
        .map(|s| (s.line, &*s.productions[s.productions.len() - 1].right))
        .collect();
    // Of several rules on a line, only the last still has its mark.
    let line_ends: Vec<&str> =
        rights.chunk_by(|a, b| a.0 == b.0).map(|line| line[line.len() - 1].1).collect();
    let ended = line_ends.iter().filter(|right| ending(right).is_some()).count();
    let all_but_last = ended + 1 == line_ends.len()
        && line_ends[..ended].iter().all(|right| right.ends_with(',') && !right.ends_with(" ,"));
    let is_habit = 2 * ended > line_ends.len() || all_but_last;
    let stops = rights.iter().map(|(_, right)| right.matches('.').count()).sum::<usize>();
    let ends_sentence = stops == 1
        && line_ends
            .last()
            .is_some_and(|right| right.ends_with('.') && !right.ends_with(" .") && right.len() > 1);
    for statement in statements(items) {
        let line = statement.line;
        let mut remarks = Vec::new();
        let Some(last) = statement.productions.last_mut() else { continue };
        if let Some(mark) =
            ending(&last.right).filter(|&mark| is_habit || ends_sentence && mark == '.')
        {
            notes.doubt(line, &mark.to_string(), "the end of a rule", &mark.to_string());
            last.right.pop();
            statement.was_terminated = mark != ',';
        }
        for production in &mut statement.productions {
            // A stochastic L-system has its weights before the arrow.
            let mut own = Vec::new();
            if production.left.ends_with([')', ']']) && production.left.contains('.') {
                production.left =
                    cut_notes(&production.left, line, lexis, facts, notes, &mut own).to_owned();
            }
            let mut alternatives = Vec::new();
            for alternative in split(&production.right, "|") {
                alternatives.push(cut_notes(alternative, line, lexis, facts, notes, &mut own));
                remarks.append(&mut own);
            }
            production.right = rejoined(&production.right, &alternatives);
        }
        statement.comments.splice(..0, remarks);
    }
}

/// The right sides as they were, if nothing was cut, since their spaces are evidence.
fn rejoined(right: &str, alternatives: &[&str]) -> String {
    let is_uncut =
        split(right, "|").iter().zip(alternatives).all(|(old, new)| old.trim_end() == *new);
    if is_uncut { right.trim().to_owned() } else { alternatives.join(" |").trim().to_owned() }
}
