//! Turns LaTeX source into the text that it would print. Formulas come out in backticks.

use super::Line;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::masked;
use crate::text::characters::normalised;
use crate::text::spellings::{PASTED_LATEX, command_meaning};

/// The macros whose argument prints nothing of the grammar.
const SILENT: [&str; 7] = ["begin", "end", "label", "hspace", "vspace", "phantom", "color"];
const ACCENTS: [(&str, char); 5] = [
    ("bar", '\u{304}'),
    ("overline", '\u{304}'),
    ("hat", '\u{302}'),
    ("tilde", '\u{303}'),
    ("dot", '\u{307}'),
];
/// An argument is looked for no further, so that unclosed braces cost little.
const LONGEST_ARGUMENT: usize = 200;

fn printed(name: &str) -> Option<&'static str> {
    command_meaning(name, PASTED_LATEX)
}

fn macro_name(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

fn has_macro(line: &Line) -> bool {
    let is_known =
        |name: &str| printed(name).is_some() || name == "begin" || name.starts_with("text");
    line.text.contains('\\') && masked(&line.text).split('\\').skip(1).map(macro_name).any(is_known)
}

pub(super) fn remove(lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    if !lines.iter().any(has_macro) {
        return lines;
    }
    // With `\epsilon` alone in plain text, the braces and dollars are still the author's symbols.
    let is_source = lines.iter().any(|line| {
        let is_structure = |rest| matches!(printed(macro_name(rest)), Some("→" | "|" | "::="));
        line.text.split('\\').skip(1).any(is_structure)
            || ["\\begin{", "\\\\", "\\text", "\\("].iter().any(|mark| line.text.contains(mark))
            || line.text.contains("$\\")
            || line.text.ends_with('$') && line.text.matches('$').count() > 1
    });
    let mut plain = Vec::with_capacity(lines.len());
    for mut line in lines {
        let (text, comment) = Printer::print(&line, is_source, notes);
        line.comment(&comment);
        plain.extend(line.broken_into(normalised(&text).split('\n')));
    }
    plain
}

struct Printer<'a> {
    rest: &'a str,
    text: String,
}

impl<'a> Printer<'a> {
    /// The text and the comment of a line.
    fn print(line: &'a Line, is_source: bool, notes: &mut Notes) -> (String, String) {
        let mut printer = Printer { rest: &line.text, text: String::new() };
        while let Some(character) = printer.take() {
            match character {
                '\\' => {
                    let written = format!("\\{}", macro_name(printer.rest));
                    notes.guess(line.number, &written, "LaTeX, like the other commands");
                    printer.command(line.number, notes);
                }
                _ if !is_source => printer.text.push(character),
                '%' => return (printer.text, printer.rest.trim_start_matches('%').to_owned()),
                '$' if printer.rest.starts_with('$') => drop(printer.take()),
                '$' => printer.text.push('`'),
                '&' => printer.text += "  ",
                '~' => printer.text.push(' '),
                '{' | '}' => {}
                '_' | '^' => printer.script(character),
                '`' if printer.rest.starts_with('`') => printer.skip_to('"'),
                '`' => printer.text.push('\''),
                '\'' if printer.rest.starts_with('\'') && printer.text.contains('"') => {
                    printer.skip_to('"');
                }
                _ => printer.text.push(character),
            }
        }
        (printer.text, String::new())
    }

    fn take(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// Prints one character for the last and the next.
    fn skip_to(&mut self, meant: char) {
        self.take();
        self.text.push(meant);
    }

    fn argument(&mut self, opens: char, closes: char) -> Option<&'a str> {
        let rest = self.rest.strip_prefix(opens)?;
        let mut depth = 1;
        let (length, _) = rest.char_indices().take(LONGEST_ARGUMENT).find(|&(_, character)| {
            depth += i32::from(character == opens) - i32::from(character == closes);
            depth == 0
        })?;
        self.rest = &rest[length + 1..];
        Some(&rest[..length])
    }

    fn script(&mut self, mark: char) {
        let argument = self.argument('{', '}');
        let is_prime = self.rest.starts_with("\\prime") && argument.is_none();
        match argument.map(|text| text.replace("\\prime", "'").replace("\\ast", "*")) {
            Some(primes) if primes.starts_with('\'') => self.text += &primes,
            Some(text) => {
                let inner =
                    text.rsplit('{').next().unwrap_or_default().replace(['}', ' ', '\\'], "");
                let is_short = inner.chars().count() == 1;
                self.text +=
                    &if is_short { format!("{mark}{inner}") } else { format!("{mark}{{{inner}}}") };
            }
            None => self.text.extend((!is_prime).then_some(mark)),
        }
    }

    fn command(&mut self, line: usize, notes: &mut Notes) {
        let name = macro_name(self.rest);
        self.rest = &self.rest[name.len()..];
        match name {
            "" => self.escape(),
            "verb" => {
                let Some(mark) = self.take() else { return };
                let (code, rest) = self.rest.split_once(mark).unwrap_or((self.rest, ""));
                self.text += code;
                self.rest = rest;
            }
            "tag" => {
                let tag = self.argument('{', '}').unwrap_or_default();
                self.text += &format!("  ({tag})");
            }
            "xrightarrow" => {
                self.argument('{', '}');
                self.text.push('→');
            }
            "item" => {
                let label = self.argument('[', ']').unwrap_or_default();
                self.text += &format!("\n{label} ");
            }
            _ if SILENT.contains(&name) => {
                let environment = self.argument('{', '}').filter(|_| name == "begin");
                if environment
                    .is_some_and(|own| ["array", "tabular"].iter().any(|e| own.starts_with(e)))
                {
                    self.argument('[', ']');
                    self.argument('{', '}');
                } else if matches!(environment, Some("enumerate" | "itemize")) {
                    self.argument('[', ']');
                }
            }
            _ if let Some(&(_, accent)) = ACCENTS.iter().find(|(own, _)| *own == name) => {
                self.rest = self.rest.trim_start();
                let letter = self.argument('{', '}').map(str::to_owned);
                let letter = letter.or_else(|| self.take().map(String::from));
                self.text += &format!("{}{accent}", letter.unwrap_or_default());
            }
            _ if let Some(text) = printed(name) => {
                if text == ">" {
                    self.text.truncate(self.text.trim_end().len());
                }
                self.text += text;
                // The space after a letter's macro only ends its name.
                if text.starts_with(|c: char| c == '<' || c.is_alphabetic()) {
                    self.rest = self.rest.strip_prefix(' ').unwrap_or(self.rest);
                }
            }
            // `\textbf{S}` and an author's own `\nt{S}` print their argument.
            _ if self.rest.starts_with('{') => {}
            _ => {
                notes.remark(line, "macro", || {
                    format!("the macro `\\{name}` is unknown, and read as `{name}`")
                });
                self.text += name;
            }
        }
    }

    fn escape(&mut self) {
        match self.take() {
            Some('\\') => {
                if self.rest.strip_prefix('[').is_some_and(|rest| {
                    rest.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.')
                }) {
                    self.argument('[', ']');
                }
                self.text.push('\n');
            }
            Some('(' | ')') => self.text.push('`'),
            Some('[' | ']' | '!') => {}
            Some(',' | ';' | ':' | ' ') => self.text.push(' '),
            other => self.text.extend(other),
        }
    }
}
