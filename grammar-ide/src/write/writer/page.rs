//! Lays the entries out, nearly as the formatter would.

use grammar_engines::{Rule, Symbol};
use unicode_width::UnicodeWidthStr;

use super::Script;
use super::spelling::Spelling;
use crate::model::Kind;
use crate::notation::script::{Entry, Rules, symbols_of};
use crate::text::encoding::MOST_BYTES;

/// An alternative that would end past this column goes on a new line.
const WIDTH: usize = 100;
/// A longer left side gets a paragraph of its own, so that no other arrow is aligned with it.
const LONGEST_ALIGNED: usize = 32;

struct Page<'a> {
    script: &'a Script<'a>,
    spelling: &'a Spelling,
    text: String,
}

/// `None` if the text would be too large to be read again.
pub(super) fn text(script: &Script, spelling: &Spelling) -> Option<String> {
    // Long names could make even one side far too large.
    let mut bytes = 0usize;
    for entry in script.entries {
        let Entry::Rules(rules) = entry else { continue };
        let rules = rules.ids.iter().map(|&id| script.grammar.rule(id));
        let rights =
            rules.clone().skip(1).flat_map(|rule| &rule.parts).flat_map(|part| &part.right);
        let symbols = rules.take(1).flat_map(symbols_of).chain(rights.copied());
        bytes += symbols.map(|symbol| spelling.names[symbol.index()].len()).sum::<usize>();
    }
    if bytes > MOST_BYTES {
        return None;
    }
    let mut page = Page { script, spelling, text: String::new() };
    for block in script.entries.split(|entry| matches!(entry, Entry::Blank)) {
        page.block(block)?;
        page.paragraph()?;
    }
    Some(page.text.trim_end_matches(['\r', '\n']).to_owned() + script.line_end)
}

impl Page<'_> {
    fn line(&mut self, content: &str) -> Option<()> {
        self.text += content;
        self.text += self.script.line_end;
        (self.text.len() <= MOST_BYTES).then_some(())
    }

    /// Leaves one blank line after what is there.
    fn paragraph(&mut self) -> Option<()> {
        let line_end = self.script.line_end;
        let is_set_off = self.text.is_empty() || self.text.ends_with(&line_end.repeat(2));
        if is_set_off { Some(()) } else { self.line("") }
    }

    fn block(&mut self, entries: &[Entry]) -> Option<()> {
        let left = |entry: &Entry| match entry {
            Entry::Rules(rules) => {
                rules.ids.first().map(|&id| self.left(self.script.grammar.rule(id)))
            }
            _ => None,
        };
        let lefts: Vec<String> =
            entries.iter().map(|entry| left(entry).unwrap_or_default()).collect();
        let widths = lefts.iter().map(|left| left.width());
        let column = widths.filter(|&width| width <= LONGEST_ALIGNED).max().unwrap_or(0);
        for (entry, left) in entries.iter().zip(&lefts) {
            match entry {
                Entry::Blank => {}
                Entry::Text(text) => self.line(text)?,
                Entry::Listing(name, symbols) => self.listing(name, symbols)?,
                Entry::Declarations(symbols) => {
                    let unclear = symbols.iter().copied().filter(|&s| self.spelling.is_declared(s));
                    let unclear: Vec<Symbol> = unclear.collect();
                    if !unclear.is_empty() {
                        self.listing("%nonterminals", &unclear)?;
                    }
                }
                Entry::Sync(symbols) => {
                    let parts = symbols.iter().map(|&symbol| self.spelling.of(&[symbol]));
                    self.line(&format!("%sync ({})", parts.collect::<Vec<_>>().join(", ")))?;
                }
                Entry::Rules(rules) if left.width() > LONGEST_ALIGNED => {
                    self.paragraph()?;
                    self.rules(rules, left, left.width())?;
                    self.paragraph()?;
                }
                Entry::Rules(rules) => self.rules(rules, left, column)?,
            }
        }
        Some(())
    }

    fn listing(&mut self, name: &str, symbols: &[Symbol]) -> Option<()> {
        self.line(&format!("{name} {}", self.spelling.of(symbols)))
    }

    fn is_matrix(&self, rule: &Rule) -> bool {
        self.script.kind == Some(Kind::Matrix) && rule.parts.len() > 1
    }

    fn tuple<'s>(&self, parts: impl Iterator<Item = &'s Vec<Symbol>>) -> String {
        let parts: Vec<String> = parts.map(|part| self.spelling.of(part)).collect();
        if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join(", ")) }
    }

    fn left(&self, rule: &Rule) -> String {
        if self.is_matrix(rule) {
            return String::new();
        }
        let mut left = self.tuple(rule.parts.iter().map(|part| &part.left));
        if !rule.before.is_empty() {
            left = format!("{} < {left}", self.spelling.of(&rule.before));
        }
        if !rule.after.is_empty() {
            left = format!("{left} > {}", self.spelling.of(&rule.after));
        }
        left
    }

    fn rules(&mut self, rules: &Rules, left: &str, column: usize) -> Option<()> {
        let mut line = rules.label.as_ref().map_or(String::new(), |label| format!("{label} "));
        for (index, &id) in rules.ids.iter().enumerate() {
            let rule = self.script.grammar.rule(id);
            if self.is_matrix(rule) {
                let parts = rule.parts.iter().map(|part| {
                    format!("{} -> {}", self.spelling.of(&part.left), self.spelling.of(&part.right))
                });
                line += &format!("[{}]", parts.collect::<Vec<_>>().join(", "));
                continue;
            }
            let right = self.tuple(rule.parts.iter().map(|part| &part.right));
            if index == 0 {
                line += &format!("{left}{} -> ", " ".repeat(column - left.width()));
            } else if column <= LONGEST_ALIGNED && line.width() + 3 + right.width() > WIDTH {
                self.line(&line)?;
                line = format!("{} | ", " ".repeat(column));
            } else {
                line += " | ";
            }
            line += &right;
        }
        match &rules.comment {
            Some(comment) if rules.ids.is_empty() => self.line(&format!("// {comment}")),
            Some(comment) => self.line(&format!("{line}  // {comment}")),
            None if rules.ids.is_empty() => Some(()),
            None => self.line(&line),
        }
    }
}
