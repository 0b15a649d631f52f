//! Warns of notation from textbooks, LaTeX and EBNF that has a meaning here, but another one.

use grammar_engines::Role;
use grammar_syntax::{Content, Span, TokenKind};
use rustc_hash::FxHashSet;

use super::Lowering;
use super::drafts::Draft;
use super::splitter::is_indexed;
use crate::characters::{first_character, is_blank};
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::model::{Mention, Notation, Usage};

const LATEX_EMPTY: [&str; 3] = ["\\epsilon", "\\varepsilon", "\\lambda"];
const ELLIPSES: [&str; 2] = ["...", "…"];
const EBNF_MARKS: [&str; 5] = ["{", "[", "*", "+", "?"];

fn doubt(span: Span, title: String) -> Diagnostic {
    Diagnostic::new(Code::DoubtfulReading, span, title)
}

/// The keyword of a test that a word is, or is a slip for.
pub(crate) fn test_keyword(word: &str) -> Option<&'static str> {
    let word = (word.len() < 10).then(|| word.to_lowercase())?;
    let stems = [word.strip_suffix('s'), word.strip_suffix("ed"), Some(&word)];
    let is_slip_for = |keyword: &&str| {
        word != "accent"
            && stems.iter().flatten().any(|stem| strsim::osa_distance(stem, keyword) <= 1)
    };
    ["accept", "reject"].into_iter().find(is_slip_for)
}

impl Lowering<'_> {
    /// `bare` are the mentions that are neither quoted nor declared.
    pub(super) fn report_habits(&mut self, bare: &[Mention]) {
        self.indexed_names_among_digits(bare);
        self.placeholders();
        self.powers(bare);
        self.glued_comments(bare);
        self.ebnf_operators(bare);
        self.misspelt_tests();
    }

    /// `S -> 0S0` in a file that also has a rule for `S0`.
    fn indexed_names_among_digits(&mut self, bare: &[Mention]) {
        if self.splitter.notation != Notation::Letters {
            return;
        }
        let alphabet = &self.alphabet;
        let names: FxHashSet<&str> = alphabet.symbols().map(|s| alphabet.name(s)).collect();
        for mention in bare.iter().filter(|mention| mention.usage != Usage::Left) {
            let name = alphabet.name(mention.symbol);
            let (letter, digits) = name.split_at(first_character(name));
            let are_symbols = || {
                names.contains(letter)
                    && (0..digits.len()).all(|at| names.contains(&digits[at..=at]))
            };
            if !(is_indexed(name) && are_symbols()) {
                continue;
            }
            let spaced = format!("{letter} {digits}");
            let letters =
                self.settings.notation.is_none().then(|| self.header.edit("%symbols letters"));
            let declaration = format!("%nonterminals {name}");
            self.diagnostics.push(
                doubt(mention.span, format!("`{name}` is read as one nonterminal, not as `{spaced}`"))
                    .help(format!("For several symbols write `{spaced}` under `%symbols letters`. For one, declare `{declaration}`."))
                    .fix(format!("Write `{spaced}`"), letters.into_iter().chain([Edit::replace(mention.span, &spaced)]))
                    .fix(format!("Declare `{name}` as one symbol"), [self.header.edit(&declaration)]),
            );
        }
    }

    /// An alternative that is `\epsilon` or `...`.
    fn placeholders(&mut self) {
        for right in self.drafts.iter().flat_map(Draft::rights) {
            let written = right.of(self.syntax.text());
            let is_named = self.settings.empty_names.iter().any(|name| name == written);
            if is_named || self.splitter.is_declared(written) {
                continue;
            }
            if LATEX_EMPTY.contains(&written) {
                self.diagnostics.push(
                    doubt(right, format!("`{written}` is read as symbols, not as the empty word"))
                        .help("Write `ε`, or `epsilon` without the backslash.")
                        .fix("Write `ε`", [Edit::replace(right, "ε")]),
                );
            } else if ELLIPSES.contains(&written) {
                self.diagnostics.push(
                    doubt(
                        right,
                        format!("`{written}` is read as it stands, not as more alternatives"),
                    )
                    .help("Write each alternative out. If the dots are meant, put them in quotes."),
                );
            }
        }
    }

    /// `a^2` or `a²`, which repeat only in test strings. One warning is enough for a file.
    fn powers(&mut self, bare: &[Mention]) {
        let text = self.syntax.text();
        let is_power = |mention: &&Mention| match self.alphabet.name(mention.symbol) {
            "^" => {
                let (before, after) = (&text[..mention.span.start], &text[mention.span.end..]);
                after.starts_with(|c: char| c.is_ascii_digit())
                    || before.ends_with(char::is_lowercase)
                        && after.starts_with(['n', 'm', 'k', '{'])
            }
            name => {
                name.contains(['¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', 'ⁿ'])
                    && self.alphabet.role(mention.symbol) == Role::Terminal
            }
        };
        if let Some(Mention { span, .. }) = bare.iter().find(is_power) {
            let written = span.of(text);
            self.diagnostics.push(
                doubt(*span, format!("`{written}` is read as a terminal, not as a repetition"))
                    .help(format!("In a rule, write each symbol out. If the terminal is meant, declare `%terminals {written}`."))
                    .fix(format!("Declare `{written}` as a terminal"), [self.header.edit(&format!("%terminals {written}"))]),
            );
        }
    }

    /// `ab//note`. The first of each line is reported.
    fn glued_comments(&mut self, bare: &[Mention]) {
        let (text, lines) = (self.syntax.text(), self.syntax.lines());
        let mut last_line = None;
        for Mention { span, .. } in bare {
            if span.of(text) != "/" || !text[span.end..].starts_with('/') {
                continue;
            }
            let line = lines.partition_point(|line| line.span.end <= span.start);
            if last_line.replace(line) != Some(line) {
                self.diagnostics.push(
                    doubt(Span::new(span.start, span.end + 1), "`//` is read as two terminals, not as the start of a comment".to_owned())
                        .help("A comment needs a space before it. If the terminals are meant, declare `%terminals /`.")
                        .fix("Make it a comment", [Edit::insert(span.start, " ")])
                        .fix("Declare `/` as a terminal", [self.header.edit("%terminals /")]),
                );
            }
        }
    }

    /// A file with `::=` that quotes its terminals hardly means a bare `{` or `*` as one.
    fn ebnf_operators(&mut self, bare: &[Mention]) {
        let text = self.syntax.text();
        let is_mark = |mention: &&Mention| EBNF_MARKS.contains(&self.alphabet.name(mention.symbol));
        let Some(Mention { span, .. }) = bare.iter().find(is_mark) else { return };
        let tokens = self.syntax.tokens_in(Span::new(0, text.len()));
        if tokens.iter().any(|token| token.span.of(text) == "::=")
            && tokens.iter().any(|token| token.kind == TokenKind::Quoted)
        {
            self.diagnostics.push(
                doubt(*span, format!("`{}` is read as a terminal, not as an operator of EBNF", span.of(text)))
                    .help("Write a repetition or an option as a rule, such as `list ::= item list | ε`. If the terminal is meant, put it in quotes."),
            );
        }
    }

    /// `// accepts: ab`, `// acept: ab` or `// reject ab`.
    fn misspelt_tests(&mut self) {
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
                    doubt(line.span, "this is a plain comment, and does not run".to_owned())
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
