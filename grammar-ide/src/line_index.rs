//! Lines of a text. LF, CRLF and CR each end one, and nothing else does.

use grammar_syntax::Span;

#[derive(Clone, Debug)]
pub struct LineIndex {
    /// Each line without its end. There is always at least one.
    lines: Vec<Span>,
}

impl LineIndex {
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
        LineIndex { lines }
    }

    /// The line that holds an offset, counted from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    /// A line without its end.
    pub fn span_of(&self, line: usize) -> Option<Span> {
        self.lines.get(line).copied()
    }

    /// The line of an offset, and what comes before the offset on it.
    pub fn locate<'a>(&self, text: &'a str, offset: usize) -> (usize, &'a str) {
        let line = self.line_of(offset);
        let span = self.lines[line];
        (line, Span::new(span.start, offset.min(span.end)).of(text))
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
        assert_eq!(index.locate(text, 2), (0, "a"));
        assert_eq!(index.locate(text, 6), (2, "c"));
    }
}
