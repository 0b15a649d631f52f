//! What directives and headings say about the grammar.

use grammar_engines::NormalForm;
use rustc_hash::FxHashSet;

use super::quotes::{inside, quotations};
use crate::model::lower::directives::{Name, lookup};
use crate::model::{Kind, Notation};
use crate::notation::{Remark, Result, shown};
use crate::text::phrase::quoted;

#[derive(Default)]
pub(super) struct Facts {
    pub(super) kind: Option<Kind>,
    pub(super) notation: Option<Notation>,
    /// The start symbol or axiom as it is written, and its line.
    pub(super) start: Option<(usize, String)>,
    /// Names that may be the start symbol, with their lines.
    pub(super) start_hints: Vec<(usize, String)>,
    pub(super) has_axiom: bool,
    pub(super) mentions_l_system: bool,
    pub(super) terminals: FxHashSet<String>,
    pub(super) nonterminals: FxHashSet<String>,
    /// Alphabets whose members must show which they are.
    pub(super) alphabets: Vec<Vec<String>>,
    /// The members of all three.
    pub(super) declared: FxHashSet<String>,
    pub(super) empty_names: Vec<String>,
    pub(super) boundary: Option<String>,
    pub(super) blocks: bool,
    /// Directives that go into the result as they are.
    kept: Vec<String>,
    /// What the text's own `%terminals` lines list.
    written_terminals: Vec<String>,
}

impl Facts {
    pub(super) fn declares(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// The directives that go into the result. A statement's `Σ` depends on the listed terminals.
    pub(super) fn kept_directives(&self) -> Vec<String> {
        let is_stated = self.kept.iter().any(|line| line.starts_with("%language"));
        let names: Vec<String> = self.written_terminals.iter().map(|name| quoted(name)).collect();
        let listing = format!("%terminals {}", names.join(" "));
        let listing = (is_stated && !names.is_empty()).then_some(listing);
        listing.into_iter().chain(self.kept.iter().cloned()).collect()
    }

    pub(super) fn is_l_system(&self) -> bool {
        self.kind.is_some_and(Kind::is_l_system)
    }

    /// `terminal` is `None` where the heading does not say.
    pub(super) fn declare(&mut self, names: Vec<String>, terminal: Option<bool>) {
        self.declared.extend(names.iter().cloned());
        match terminal {
            Some(true) => self.terminals.extend(names),
            Some(false) => self.nonterminals.extend(names),
            None => self.alphabets.push(names),
        }
    }

    /// Takes a line such as `%start S`, and returns whether it is one. The first setting holds.
    pub(super) fn read_directive(&mut self, text: &str, line: Option<usize>) -> Result<bool> {
        let Some(rest) = text.strip_prefix('%') else { return Ok(false) };
        let (word, value) = rest.trim_start().split_once([' ', '\t']).unwrap_or((rest, ""));
        let value = value.trim();
        // With a space it is NLTK's `% start S`, or else a comment.
        if rest.starts_with([' ', '\t']) && (word != "start" || listed(value).len() != 1) {
            return Ok(false);
        }
        let name = match lookup(&format!("%{word}")) {
            Some(spec) => spec.name,
            None if matches!(word, "token" | "left" | "right" | "nonassoc") => {
                self.declare(listed(value), Some(true));
                return Ok(false);
            }
            None => return Ok(false),
        };
        let invalid = || Remark { line, text: format!("there is no {}", shown(text)) };
        match name {
            Name::Kind => {
                let kind = Kind::all().find(|k| k.name().eq_ignore_ascii_case(value));
                self.kind.get_or_insert(kind.ok_or_else(invalid)?);
            }
            Name::Form => {
                let kind = Kind::of_form(NormalForm::named(value).ok_or_else(invalid)?);
                self.mentions_l_system |= kind.is_l_system();
                self.kind = self.kind.or(Some(kind).filter(|kind| !kind.is_chomsky()));
                self.kept.push(format!("%form {value}"));
            }
            Name::Start => {
                self.has_axiom |= word.eq_ignore_ascii_case("axiom");
                self.start.get_or_insert((line.unwrap_or(1), value.to_owned()));
            }
            Name::Symbols => {
                self.notation.get_or_insert(match &*value.to_lowercase() {
                    "letters" => Notation::Letters,
                    "words" => Notation::Words,
                    _ => return Err(invalid()),
                });
            }
            Name::Terminals | Name::Nonterminals => {
                let mut names = listed(value);
                names.extend(value.split_whitespace().find(|&name| name == ",").map(str::to_owned));
                if name == Name::Terminals && line.is_some() {
                    self.written_terminals.extend(names.iter().cloned());
                }
                self.declare(names, Some(name == Name::Terminals));
            }
            Name::Empty if value.is_empty() => return Ok(false),
            Name::Empty => {
                self.empty_names.push(value.to_owned());
                self.kept.push(format!("%empty {value}"));
            }
            Name::Language => self.kept.push(format!("%language {value}")),
            Name::Boundary => self.boundary = listed(value).pop(),
            Name::Unmatched => self.blocks = value.eq_ignore_ascii_case("block"),
            _ => return Err(only_in_kgr(text, line)),
        }
        match self.kind.is_some_and(Kind::has_components) {
            true => Err(only_in_kgr(text, line)),
            false => Ok(true),
        }
    }
}

fn only_in_kgr(directive: &str, line: Option<usize>) -> Remark {
    let text = format!(
        "{} belongs to a grammar with components or tables, which only `.kgr` notation has; \
         `kuroda check` says what to change",
        shown(directive)
    );
    Remark { line, text }
}

/// The names of a list with commas or spaces, without their quotes.
pub(super) fn listed(list: &str) -> Vec<String> {
    let (mut names, mut copied) = (Vec::new(), 0);
    for quotation in quotations(list, true) {
        push_bare(&list[copied..quotation.start], &mut names);
        copied = quotation.end;
        names.push(inside(&list[quotation]).to_owned());
    }
    push_bare(&list[copied..], &mut names);
    names
}

fn push_bare(mut list: &str, names: &mut Vec<String>) {
    const LONGEST_BRACKETED: usize = 80;
    let is_gap = |c: char| c == ',' || c.is_whitespace();
    loop {
        list = list.trim_start_matches(is_gap);
        let near = &list[..list.floor_char_boundary(LONGEST_BRACKETED)];
        let bracketed = [('<', '>'), ('[', ']')].into_iter().find_map(|(opens, closes)| {
            near.strip_prefix(opens).filter(|rest| rest.starts_with(char::is_alphanumeric))?;
            near.find(closes)
        });
        let from = bracketed.unwrap_or(0);
        let end = list[from..].find(is_gap).map_or(list.len(), |length| from + length);
        if end == 0 {
            return;
        }
        names.push(list[..end].replace(", ", ","));
        list = &list[end..];
    }
}
