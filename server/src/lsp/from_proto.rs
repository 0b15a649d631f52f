//! From the protocol's positions to offsets. A position outside the text is moved to its edge.

use std::ops::Range;

use grammar_ide::Span;
use lsp_types::Position;
use ropey::Rope;

use super::to_proto::Encoding;

fn char_index(text: &Rope, position: Position, encoding: Encoding) -> usize {
    let Some(line) = text.get_line(position.line as usize) else { return text.len_chars() };
    let line_end =
        line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r')).count();
    let (line, column) = (line.slice(..line.len_chars() - line_end), position.character as usize);
    text.line_to_char(position.line as usize)
        + match encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Encoding::Utf32 => column.min(line.len_chars()),
        }
}

pub(super) fn char_range(text: &Rope, range: lsp_types::Range, encoding: Encoding) -> Range<usize> {
    let (start, end) =
        (char_index(text, range.start, encoding), char_index(text, range.end, encoding));
    start.min(end)..start.max(end)
}

pub(super) fn offset(text: &Rope, position: Position, encoding: Encoding) -> usize {
    text.char_to_byte(char_index(text, position, encoding))
}

pub(super) fn span(text: &Rope, range: lsp_types::Range, encoding: Encoding) -> Span {
    let range = char_range(text, range, encoding);
    Span::new(text.char_to_byte(range.start), text.char_to_byte(range.end))
}
