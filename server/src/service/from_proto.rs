//! From the protocol's positions to offsets. A position outside the text is moved to its edge.

use std::ops::Range;

use grammar_ide::Span;
use lsp_types::Position;
use ropey::Rope;

use super::abilities::Abilities;
use super::to_proto::Encoding;
use crate::host::Snapshot;

/// The characters of a line, with its end.
fn line_range(text: &Rope, line: usize, abilities: Abilities) -> Option<Range<usize>> {
    if !abilities.keeps_cr_in_line {
        return (line < text.len_lines())
            .then(|| text.line_to_char(line)..text.line_to_char(line + 1));
    }
    let feeds = text.chars().enumerate().filter(|&(_, character)| character == '\n');
    let mut starts = std::iter::once(0).chain(feeds.map(|(index, _)| index + 1));
    Some(starts.nth(line)?..starts.next().unwrap_or(text.len_chars()))
}

fn char_index(text: &Rope, position: Position, abilities: Abilities) -> usize {
    let Some(range) = line_range(text, position.line as usize, abilities) else {
        return text.len_chars();
    };
    let (start, line) = (range.start, text.slice(range));
    let mut backwards = line.chars_at(line.len_chars()).reversed();
    let line_end = match (backwards.next(), backwards.next()) {
        (Some('\n'), Some('\r')) => 2,
        (Some('\n'), _) => 1,
        (Some('\r'), _) => usize::from(!abilities.keeps_cr_in_line),
        _ => 0,
    };
    let (line, column) = (line.slice(..line.len_chars() - line_end), position.character as usize);
    start
        + match abilities.encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Encoding::Utf32 => column.min(line.len_chars()),
        }
}

pub(crate) fn char_range(
    text: &Rope,
    range: lsp_types::Range,
    abilities: Abilities,
) -> Range<usize> {
    let (start, end) =
        (char_index(text, range.start, abilities), char_index(text, range.end, abilities));
    start.min(end)..start.max(end)
}

pub(crate) fn offset(snapshot: &Snapshot, position: Position) -> usize {
    snapshot.text().char_to_byte(char_index(snapshot.text(), position, snapshot.abilities))
}

pub(crate) fn span(snapshot: &Snapshot, range: lsp_types::Range) -> Span {
    let text = snapshot.text();
    let range = char_range(text, range, snapshot.abilities);
    Span::new(text.char_to_byte(range.start), text.char_to_byte(range.end))
}
