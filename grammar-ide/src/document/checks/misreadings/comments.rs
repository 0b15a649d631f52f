//! Comments that may be meant as rules or tests, and rules that may be meant as comments.

use grammar_syntax::{Content, Span};

use super::{Checker, doubt};
use crate::model::Mention;
use crate::text::characters::is_blank;
use crate::text::spellings::{has_arrow, test_keyword};
use crate::text::{Code, Diagnostic, Edit};

const NO_TEST: &str = "this is a plain comment, and does not run";

impl Checker<'_> {
    pub(super) fn hash_lines(&mut self) {
        if !self.marks.contains("#") {
            return;
        }
        for line in self.syntax.lines().iter().filter(|line| line.content == Content::Comment) {
            let text = line.span.of(self.syntax.text());
            if text.starts_with('#') && has_arrow(text) {
                let hash = Span::new(line.span.start, line.span.start + 1);
                self.diagnostics.push(
                    Diagnostic::new(
                        Code::AmbiguousHash,
                        line.span,
                        "this line could be a comment or a rule that starts with the symbol `#`",
                    )
                    .help("For a comment write `//`. For a rule write `'#'`.")
                    .fix("Make it a comment", [Edit::replace(hash, "//")])
                    .fix("Make it a rule", [Edit::replace(hash, "'#'")]),
                );
            }
        }
    }

    /// `ab//note`. The first of each line is reported.
    pub(super) fn glued_comments(&mut self) {
        let (text, lines) = (self.syntax.text(), self.syntax.lines());
        let mut last_line = None;
        for Mention { span, .. } in self.bare_named("/") {
            if span.of(text) != "/" || !text[span.end..].starts_with('/') {
                continue;
            }
            let line = lines.partition_point(|line| line.span.end <= span.start);
            if last_line.replace(line) != Some(line) {
                self.diagnostics.push(
                    doubt(Span::new(span.start, span.end + 1), "`//` is read as two terminals, not as the start of a comment")
                        .help("A comment needs a space before it. If the terminals are meant, declare `%terminals /`.")
                        .fix("Make it a comment", [Edit::insert(span.start, " ")])
                        .fix("Declare `/` as a terminal", [self.model.header.edit("%terminals /")]),
                );
            }
        }
    }

    pub(super) fn tests_after_rules(&mut self) {
        for comment in self.syntax.lines().iter().filter_map(|line| line.comment) {
            let text = comment.of(self.syntax.text()).trim_start_matches(['/', ' ', '\t']);
            if text.split_once(':').is_some_and(|(word, _)| {
                ["accept", "reject"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
            }) {
                self.diagnostics.push(
                    doubt(comment, NO_TEST).help("A test needs a line of its own.").fix(
                        "Move it to the next line",
                        [Edit::insert(comment.start, self.model.header.line_end)],
                    ),
                );
            }
        }
    }

    /// `// accepts: ab`, `// acept: ab` or `// reject ab`.
    pub(super) fn misspelt_tests(&mut self) {
        let text = self.syntax.text();
        for line in self.syntax.lines().iter().filter(|line| line.content == Content::Comment) {
            let said =
                line.span.of(text).trim_start_matches(|c| matches!(c, '/' | '#') || is_blank(c));
            let after_word = said.trim_start_matches(char::is_alphabetic);
            let word = said[..said.len() - after_word.len()].to_lowercase();
            let Some(keyword) = test_keyword(&word) else { continue };
            let string = match after_word.trim_start().strip_prefix([':', ';', '=']) {
                Some(string) => string,
                None if word == keyword
                    && after_word.starts_with(is_blank)
                    && after_word.split_whitespace().count() == 1 =>
                {
                    after_word
                }
                _ => continue,
            };
            // With nothing after it, the comment is a heading.
            if !string.trim().is_empty() {
                let start = Span::new(line.span.end - said.len(), line.span.end - string.len());
                self.diagnostics.push(
                    doubt(line.span, NO_TEST)
                        .help(format!("A test starts with `{keyword}:`."))
                        .fix(
                            format!("Write `{keyword}:`"),
                            [Edit::replace(start, format!("{keyword}:"))],
                        ),
                );
            }
        }
    }
}
