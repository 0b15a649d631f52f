//! Joins the lines that cannot be read apart, and supplies arrows where a text has none.

use crate::notation::pasted::arrows::{Strength, all, first_strong};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::page::Line;
use crate::notation::pasted::prose::{is_plain_word, is_sentence};
use crate::notation::pasted::quotes::masked;
use crate::text::characters::is_word_character;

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

/// A row of a table such as `S aSb`: a weight, the left side, and the right side after a space, a
/// tab, `,`, `-` or `>`.
fn row(text: &str) -> Option<(&str, &str, &str)> {
    let is_number = |text: &str| text.parse::<f64>().is_ok() && !text.contains(char::is_alphabetic);
    let (weight, text) =
        text.split_once('\t').filter(|(first, _)| is_number(first)).unwrap_or(("", text));
    let (left, rest) = text.split_at(text.find(|c| !is_word_character(c)).unwrap_or(text.len()));
    let right = rest.trim_start();
    let is_left = left.contains(char::is_uppercase)
        && (left.chars().count() <= 3 || rest.starts_with('\t') || !is_plain_word(left));
    let is_set_off = rest.is_empty() || rest.starts_with([' ', '\t', ',', '-', '>']);
    let right = if rest.starts_with('\t') {
        right
    } else {
        right.strip_prefix([',', '-', '>']).unwrap_or(right)
    };
    (is_left && is_set_off && !is_sentence(right) | rest.starts_with('\t'))
        .then_some((weight, left, right))
}

fn supply_arrows(lines: &mut [Line], notes: &mut Notes) {
    let written = || lines.iter().filter(|line| !line.text.is_empty());
    let with_arrows = written().filter(|line| !all(&masked(&line.text)).is_empty()).count();
    if 2 * with_arrows > written().count()
        || written().any(|line| first_strong(&masked(&line.text)).is_some())
    {
        return;
    }
    let Some(rows) = written().map(|line| row(&line.text)).collect::<Option<Vec<_>>>() else {
        return;
    };
    if !rows.iter().any(|(.., right)| right.contains(|c: char| c.is_uppercase() || c == '|')) {
        return;
    }
    for line in lines {
        if let Some((weight, left, right)) = row(&line.text.clone()) {
            notes.remark(line.number, "no arrows", || {
                "the text has no arrows, so each line is read as a left side and a right side"
                    .to_owned()
            });
            line.text = format!("{left} -> {}", right.replace('\t', " "));
            line.comment(weight);
        }
    }
}
