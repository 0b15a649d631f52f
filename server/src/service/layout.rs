//! The lines of a text, as the client sees them.

use grammar_ide::LineIndex;

pub(crate) struct Layout {
    /// The most frequent line end; LF if none is.
    line_end: &'static str,
    /// `None` if the client's lines are those of the analysis.
    pub(crate) lines: Option<LineIndex>,
}

impl Layout {
    pub(crate) fn new(text: &str, keeps_cr_in_line: bool) -> Self {
        let (crs, lfs) = (text.matches('\r').count(), text.matches('\n').count());
        let pairs = if crs == 0 { 0 } else { text.matches("\r\n").count() };
        let ends = [(crs - pairs, "\r"), (pairs, "\r\n"), (lfs - pairs, "\n")];
        let commonest = ends.into_iter().max_by_key(|&(count, _)| count);
        // A space is as wide as a CR in every encoding, so all offsets stay.
        let lines = (keeps_cr_in_line && crs > pairs).then(|| {
            let stretches = text.split("\r\n").map(|stretch| stretch.replace('\r', " "));
            LineIndex::new(&stretches.collect::<Vec<_>>().join("\r\n"))
        });
        Layout { line_end: commonest.map_or("\n", |(_, end)| end), lines }
    }

    /// New text, with the file's line end for each bare LF. Other ends were copied from the file.
    pub(crate) fn fitted(&self, text: &str) -> String {
        let stretches = text.split("\r\n").map(|stretch| stretch.replace('\n', self.line_end));
        stretches.collect::<Vec<_>>().join("\r\n")
    }
}
