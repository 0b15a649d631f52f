//! Removes tables, emphasis, and the marks around a rule in a sentence or in a program.

use super::{Line, Standing};
use crate::notation::pasted::arrows::{Strength, all, first_strong};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::{masked, replaced};
use crate::text::phrase::quoted;

pub(super) fn remove(lines: Vec<Line>, facts: &Facts, notes: &mut Notes) -> Vec<Line> {
    let mut lines = without_tables(lines, notes);
    for line in lines.iter_mut().filter(|line| line.text.contains(['\\', '*'])) {
        if line.text.contains("\\|") && !facts.declares("\\") {
            notes.guess(line.number, "\\|", "a bar");
            line.text = replaced(&line.text, "\\|", "|");
        }
        if is_emphasised(&line.text, "**") && !facts.declares("*") {
            notes.guess(line.number, "**", "Markdown");
            line.set(&replaced(&line.text, "**", ""));
        }
    }
    let marks = ['`', '$', '*', '_', '"', '\''];
    for mark in marks.into_iter().filter(|mark| !facts.declares(&mark.to_string())) {
        if wraps_rules(&lines, mark) {
            lines = lines.into_iter().flat_map(|line| unwrapped(line, mark, notes)).collect();
        }
    }
    lines
}

/// Whether the marks come in pairs, and the first opens a word.
fn is_emphasised(text: &str, mark: &str) -> bool {
    let mask = masked(text);
    let Some((before, after)) = mask.split_once(mark) else { return false };
    mask.matches(mark).count().is_multiple_of(2)
        && (before.is_empty() || before.ends_with(' '))
        && !after.starts_with(' ')
}

fn is_rule(span: &str) -> bool {
    first_strong(span).is_some_and(|arrow| arrow.start > 0 && arrow.strength > Strength::Assignment)
        && span.contains(char::is_alphanumeric)
}

fn wraps_rules(lines: &[Line], mark: char) -> bool {
    let is_wrapped = |line: &&Line| {
        let pieces: Vec<&str> = line.text.split(mark).collect();
        let mut spans = pieces.iter().skip(1).step_by(2);
        pieces.len() % 2 == 1
            && match mark {
                '"' | '\'' => spans.any(|span| is_rule(span)),
                '$' => spans.any(|span| is_rule(span)),
                // `*S* -> *aSb*` counts, but not `*S -> *U`.
                _ => {
                    is_emphasised(&line.text, &mark.to_string()) && spans.all(|s| !s.ends_with(' '))
                }
            }
    };
    if !lines.iter().any(|line| line.text.contains(mark)) {
        return false;
    }
    let mut rules = lines.iter().filter(|line| first_strong(&line.text).is_some()).peekable();
    match mark {
        '`' => true,
        '"' | '\'' => {
            rules.clone().any(|line| is_wrapped(&line))
                && rules.all(|line| first_strong(&masked(&line.text)).is_none())
        }
        _ => {
            let opens_left = |line: &&Line| {
                first_strong(&line.text)
                    .is_some_and(|arrow| line.text[..arrow.start].contains(mark))
            };
            rules.peek().is_some() && rules.all(|line| opens_left(&line) && is_wrapped(&line))
        }
    }
}

fn unwrapped(mut line: Line, mark: char, notes: &mut Notes) -> Vec<Line> {
    let is_quote = matches!(mark, '"' | '\'');
    let text = if mark == '`' {
        line.text.replace("```", "`").replace("``", "`")
    } else {
        line.text.clone()
    };
    let pieces: Vec<&str> = text.split(mark).collect();
    if pieces.len() == 1
        || pieces.len().is_multiple_of(2)
        || mark == '`' && !masked(&text).contains('`')
    {
        return vec![line];
    }
    notes.guess(line.number, &mark.to_string(), "a mark around the grammar's text");
    let is_rule_at = |index: usize| index % 2 == 1 && is_rule(pieces[index]);
    let has_words = pieces.iter().step_by(2).any(|outside| outside.contains(char::is_alphabetic));
    if !((has_words || is_quote) && (0..pieces.len()).any(is_rule_at)) {
        let has_bare_arrow =
            pieces.iter().step_by(2).any(|outside| first_strong(outside).is_some());
        // In `E -> E `+` T` the marks quote.
        let piece = |(index, piece): (usize, &&str)| {
            let is_mark = piece.len() == 1 && piece.starts_with(|c: char| c.is_ascii_punctuation());
            let is_literal = index % 2 == 1 && is_mark && has_bare_arrow && *piece != "|";
            if is_literal { quoted(piece) } else { (*piece).to_owned() }
        };
        line.set(&pieces.iter().enumerate().map(piece).collect::<String>());
        return vec![line];
    }
    let (mut parts, mut words) = (Vec::new(), String::new());
    let mut standing = line.standing;
    for (index, piece) in pieces.iter().enumerate() {
        if !is_rule_at(index) {
            words += piece;
            continue;
        }
        let lead = std::mem::take(&mut words);
        if lead.contains(char::is_alphabetic) && (parts.is_empty() || lead.contains('=')) {
            if !(is_quote || lead.trim_end().ends_with([':', '{', '=', ')'])) {
                standing = Standing::InSentence;
            }
            parts.push(line.part(&lead));
        } else if lead.contains(char::is_alphabetic) {
            parts.last_mut().into_iter().for_each(|last: &mut Line| last.comment(&lead));
        }
        parts.push(Line { standing, ..line.part(piece) });
    }
    let tail = words.trim_matches([' ', ':', ',', '.', '-', '–', '—']);
    match parts.last_mut() {
        Some(_) if tail.contains('=') || tail.starts_with(['|', '}']) => {
            parts.push(line.part(tail))
        }
        Some(last) if tail.contains(char::is_alphanumeric) => last.comment(tail),
        _ => {}
    }
    parts.last_mut().into_iter().for_each(|last| last.comments.append(&mut line.comments));
    parts
}

fn is_table_ruler(text: &str) -> bool {
    text.contains("--") && text.contains('|') && text.chars().all(|c| "|-: +".contains(c))
}

fn without_tables(mut lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    let mut columns = None;
    for index in 0..lines.len() {
        if is_table_ruler(&lines[index].text) {
            notes.guess(lines[index].number, &lines[index].text, "the ruler of a table of rules");
            columns = Some(cells(&lines[index].text).len());
            lines[index].text.clear();
            lines[..index].last_mut().into_iter().for_each(Line::set_aside);
        } else if let Some(count) = columns.filter(|_| lines[index].text.contains('|')) {
            read_row(&mut lines[index], count);
        } else {
            columns = None;
        }
    }
    lines
}

fn cells(row: &str) -> Vec<String> {
    let row = row.strip_prefix('|').unwrap_or(row);
    let row = row.strip_suffix('|').unwrap_or(row).replace("\\|", "\n");
    row.split('|').map(|cell| cell.trim().replace('\n', "|")).collect()
}

fn read_row(line: &mut Line, columns: usize) {
    let mut cells = cells(&line.text);
    let is_number = |cell: &String| cell.chars().all(|c| c.is_ascii_digit() || "().".contains(c));
    let with_arrow = cells.iter().position(|cell| all(cell).iter().any(|arrow| arrow.is_strong()));
    let first = cells.iter().position(|cell| !is_number(cell)).unwrap_or(0);
    // The cells of the rule: one, its two sides, or those and the arrow.
    let (start, mut end) = match with_arrow {
        Some(cell) if is_rule(cells[cell].trim_start_matches('`')) => (cell, cell + 1),
        Some(cell) => (cell.saturating_sub(1), cell + 2),
        None => (first, first + 2),
    };
    end = end.min(cells.len());
    // A bar that was not escaped makes more cells.
    let surplus = cells.len().saturating_sub(columns).min(cells.len() - end);
    let alternatives: Vec<String> = cells.drain(end..end + surplus).collect();
    let sides: Vec<String> = cells.drain(start..end).collect();
    let rule = sides.join(if with_arrow.is_some() { " " } else { " → " });
    line.set(&[rule].into_iter().chain(alternatives).collect::<Vec<_>>().join(" | "));
    cells.iter().for_each(|cell| line.comment(cell));
}
