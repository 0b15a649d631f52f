//! Joins the lines that cannot be read apart, and supplies arrows where a text has none.

use crate::import::pasted::arrows::{Strength, all, first_strong};
use crate::import::pasted::facts::Facts;
use crate::import::pasted::notes::Notes;
use crate::import::pasted::page::Line;
use crate::import::pasted::quotes::masked;

pub(super) fn join(lines: Vec<Line>, facts: &Facts, notes: &mut Notes) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    let mut in_matrix = false;
    for mut line in lines {
        let goes_on = joined.last_mut().filter(|_| !line.text.is_empty()).and_then(|above| {
            if above.text.ends_with('\\') && !facts.declares("\\") {
                notes.doubt(above.number, "\\", "a mark that the rule goes on", "\\");
                above.text.truncate(above.text.trim_end_matches('\\').len());
                return Some(above);
            }
            let is_name = !above.text.is_empty() && above.text.split(' ').nth(1).is_none()
                || above.text.starts_with('<') && above.text.ends_with('>');
            let is_left =
                || is_name && starts_with_arrow(&line.text) && all(&above.text).is_empty();
            (in_matrix || is_left()).then_some(above)
        });
        let has_arrow = || first_strong(&masked(&line.text)).is_some();
        let opens =
            || line.text.matches('[').count() > line.text.matches(']').count() && has_arrow();
        in_matrix = line.text.ends_with(',') && (in_matrix && !line.text.contains(']') || opens());
        match goes_on {
            Some(above) => {
                above.text += &format!(" {}", line.text);
                above.comments.append(&mut line.comments);
            }
            None => joined.push(line),
        }
    }
    supply_arrows(&mut joined, notes);
    joined
}

fn starts_with_arrow(text: &str) -> bool {
    let arrows = all(&text[..text.floor_char_boundary(16)]);
    arrows.first().is_some_and(|arrow| arrow.start == 0 && arrow.strength != Strength::Double)
}

/// A table such as `S aSb`, with a space, a tab, `,`, `-` or `>` after each left side.
fn supply_arrows(lines: &mut [Line], notes: &mut Notes) {
    fn sides(line: &Line) -> Option<(&str, &str, &str)> {
        let text = line.text.as_str();
        let (left, rest) = text
            .split_at(text.find(|c: char| !c.is_alphanumeric() && c != '\'').unwrap_or(text.len()));
        let right = rest.trim_start();
        let right = right.strip_prefix([',', '-', '>']).unwrap_or(right);
        let is_left = left.contains(char::is_uppercase) && left.chars().count() <= 3;
        is_left.then(|| (left, &rest[..rest.len() - right.len()], right))
    }
    let written = || lines.iter().filter(|line| !line.text.is_empty());
    if written().any(|line| !all(&masked(&line.text)).is_empty()) {
        return;
    }
    let Some(rules) = written().map(sides).collect::<Option<Vec<_>>>() else { return };
    let has_capital = |right: &str| right.contains(|c: char| c.is_uppercase() || c == '|');
    let is_table = rules.iter().any(|(.., right)| has_capital(right))
        && rules.iter().all(|(_, gap, right)| !gap.is_empty() || right.is_empty())
        && !rules.iter().any(|(.., right)| crate::import::pasted::is_sentence(right));
    if !is_table {
        return;
    }
    for line in lines {
        if let Some((left, _, right)) = sides(line) {
            notes.remark(line.number, "no arrows", || {
                "the text has no arrows, so each line is read as a left side and a right side"
                    .to_owned()
            });
            line.text = format!("{left} -> {right}");
        }
    }
}
