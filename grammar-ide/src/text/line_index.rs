//! Lines of a text. LF, CRLF and CR each end one, and nothing else does.

use grammar_syntax::Span;

/// The bytes between two checkpoints, which keep positions on a very long line quick.
const STRIDE: usize = 128;

/// The length of some text, in each unit that positions are counted in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Width {
    /// In UTF-8.
    pub bytes: usize,
    /// In UTF-16 code units.
    pub utf16: usize,
    /// In Unicode scalar values.
    pub characters: usize,
}

impl Width {
    /// With more UTF-8, which may start and end within a character.
    fn plus(self, bytes: &[u8]) -> Width {
        let characters = bytes.iter().filter(|&&byte| !matches!(byte, 0x80..0xC0)).count();
        let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Width {
            bytes: self.bytes + bytes.len(),
            utf16: self.utf16 + characters + surrogate_pairs,
            characters: self.characters + characters,
        }
    }
}

/// Where the lines of a text start.
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Each line without its end. There is always at least one.
    lines: Vec<Span>,
    /// The width of the text before each multiple of [`STRIDE`].
    checkpoints: Vec<Width>,
}

impl LineIndex {
    /// Indexes a text.
    pub fn new(text: &str) -> Self {
        let (mut lines, mut start) = (Vec::new(), 0);
        for (offset, byte) in
            text.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'\n' | b'\r'))
        {
            if offset >= start {
                lines.push(Span::new(start, offset));
                start =
                    offset + 1 + usize::from(byte == b'\r' && text[offset + 1..].starts_with('\n'));
            }
        }
        lines.push(Span::new(start, text.len()));
        let mut checkpoints = vec![Width::default()];
        for stretch in text.as_bytes().chunks(STRIDE) {
            checkpoints.push(checkpoints[checkpoints.len() - 1].plus(stretch));
        }
        LineIndex { lines, checkpoints }
    }

    /// The line that holds an offset, counted from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    /// A line without its end.
    pub fn span_of(&self, line: usize) -> Option<Span> {
        self.lines.get(line).copied()
    }

    /// The line and the column of an offset, counted from 0.
    pub fn locate(&self, text: &str, offset: usize) -> (usize, Width) {
        let line = self.line_of(offset);
        let before = |offset: usize| {
            let checkpoint = self.checkpoints[offset / STRIDE];
            checkpoint.plus(&text.as_bytes()[checkpoint.bytes..offset])
        };
        let (start, end) =
            (before(self.lines[line].start), before(offset.min(self.lines[line].end)));
        let column = Width {
            bytes: end.bytes - start.bytes,
            utf16: end.utf16 - start.utf16,
            characters: end.characters - start.characters,
        };
        (line, column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_three_line_ends_count() {
        let text = "a\r\nb\rc\u{2028}d\x0c\n";
        let index = LineIndex::new(text);
        let lines: Vec<&str> =
            (0..).map_while(|line| index.span_of(line)).map(|span| span.of(text)).collect();
        assert_eq!(lines, ["a", "b", "c\u{2028}d\x0c", ""]);
        let one = Width { bytes: 1, utf16: 1, characters: 1 };
        assert_eq!([2, 6].map(|offset| index.locate(text, offset)), [(0, one), (2, one)]);
    }

    #[test]
    fn columns_are_right_across_checkpoints() {
        let line = "aε→𝑎".repeat(2 * STRIDE);
        let text = format!("{line}\n{line}");
        let index = LineIndex::new(&text);
        for bytes in (0..=line.len()).filter(|&bytes| line.is_char_boundary(bytes)) {
            let (utf16, characters) =
                (line[..bytes].encode_utf16().count(), line[..bytes].chars().count());
            let found = index.locate(&text, line.len() + 1 + bytes);
            assert_eq!(found, (1, Width { bytes, utf16, characters }));
        }
    }
}
