//! Cuts sides into symbols, by letters or by words.

use grammar_syntax::{Span, Syntax, TokenKind};
use rustc_hash::FxHashSet;

use super::drafts::Draft;
use super::runs::{Class, Piece, Reading, Run, runs};
use super::settings::Settings;
use crate::model::{Kind, Notation};
use crate::text::characters::{first_character, is_subscript, is_word_character};
use crate::text::lexicon::Lexicon;
use crate::text::spellings::spells_empty;

pub(super) struct Splitter<'a> {
    syntax: &'a Syntax,
    settings: &'a Settings,
    reading: Reading,
    pub(super) notation: Notation,
    /// The names that directives list.
    pub(super) declared: Lexicon<()>,
    /// The left sides that are one symbol wherever they stand.
    lefts: Lexicon<()>,
    /// Those of both that are not just one word, such as `noun-phrase` or `:=`.
    compounds: Lexicon<()>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(syntax: &'a Syntax, settings: &'a Settings, drafts: &[Draft]) -> Self {
        let kind = settings.kind;
        let mut declared = Lexicon::default();
        let listed = settings.declarations.iter().map(|declaration| &declaration.piece);
        for piece in listed.chain(&settings.boundary).filter(|piece| governs_bare_text(piece)) {
            declared.insert(&piece.name, ());
        }
        if kind == Kind::Controlled {
            settings.groups[1..].iter().for_each(|group| declared.insert(&group.name, ()));
        }
        let lefts = || drafts.iter().flat_map(|draft| &draft.lefts);
        let has_bracket_name = |&left: &Span| {
            syntax.tokens_in(left).iter().any(|token| token.kind == TokenKind::BracketName)
        };
        let reading = Reading {
            angle_names: !(settings.has_contexts()
                || declared.contains("<") && declared.contains(">")),
            bracket_names: !kind.is_l_system()
                && kind != Kind::Matrix
                && lefts().any(has_bracket_name),
            calls: kind == Kind::Controlled,
        };
        let (lefts, compounds) = Default::default();
        let mut splitter = Splitter {
            syntax,
            settings,
            reading,
            notation: Notation::Words,
            declared,
            lefts,
            compounds,
        };
        let start = settings.starts.values().min().or(drafts.first().map(|draft| &draft.lefts[0]));
        let start = start.and_then(|&start| splitter.lone_run(start));
        splitter.notation =
            settings.notation.unwrap_or_else(|| splitter.infer_notation(drafts, start.as_ref()));
        splitter.learn_left_sides(drafts, start.as_ref());
        splitter
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    fn runs(&self, side: Span) -> Vec<Run<'a>> {
        runs(self.syntax, side, self.reading)
    }

    /// The side, if it is plain text with no space.
    pub(super) fn lone_run(&self, side: Span) -> Option<Piece<'a>> {
        let [run] = <[Run; 1]>::try_from(self.runs(side)).ok()?;
        (run.piece.class == Class::Plain).then_some(run.piece)
    }

    fn infer_notation(&self, drafts: &[Draft], start: Option<&Piece>) -> Notation {
        let is_one_letter = |name: &str| letter_length(name) == name.len();
        let short_names = if self.settings.kind.is_l_system() {
            let mut rewritten = drafts.iter().flat_map(|draft| self.runs(draft.lefts[0]));
            rewritten.all(|run| run.piece.class == Class::Quoted || is_one_letter(&run.piece.name))
        } else {
            start.is_some_and(|start| {
                start.name.starts_with(char::is_alphabetic)
                    && (is_one_letter(&start.name) || is_indexed(&start.name))
            })
        };
        let has_space = |side| {
            self.runs(side)
                .iter()
                .skip(1)
                .any(|run| run.follows_space && run.piece.class != Class::Call)
        };
        match short_names && !drafts.iter().flat_map(Draft::sides).any(has_space) {
            true => Notation::Letters,
            false => Notation::Words,
        }
    }

    fn learn_left_sides(&mut self, drafts: &[Draft], start: Option<&Piece>) {
        let sides = drafts.iter().flat_map(|draft| &draft.lefts);
        let lone: Vec<Option<Piece>> = sides.map(|&left| self.lone_run(left)).collect();
        let names: FxHashSet<&str> = lone
            .iter()
            .flatten()
            .chain(start.filter(|_| !self.settings.kind.is_l_system()))
            .map(|left| &*left.name)
            .collect();
        let is_short = |left: &Option<Piece>| {
            left.as_ref().is_none_or(|left| {
                is_indexed(&left.name) || letter_length(&left.name) == left.name.len()
            })
        };
        let indexed_names = !self.settings.kind.is_l_system()
            && (start.is_some_and(|start| is_indexed(&start.name)) || lone.iter().all(is_short));
        for name in names {
            let is_symbol = match self.notation {
                Notation::Letters => {
                    letter_length(name) == name.len() || indexed_names && is_indexed(name)
                }
                Notation::Words => self.is_declared(name) || self.declared.cover(name).is_none(),
            };
            if is_symbol {
                self.lefts.insert(name, ());
            }
        }
        for name in self.lefts.names().chain(self.declared.names()) {
            if word_length(name) < name.len() {
                self.compounds.insert(name, ());
            }
        }
    }

    /// The symbols of a right side or axiom: none if it spells the empty word.
    pub(super) fn right(&self, side: Span) -> Vec<Piece<'a>> {
        let runs = self.runs(side);
        if let [Run { piece, .. }] = &runs[..] {
            let name = &*piece.name;
            let named_empty = self.settings.empty_names.iter().any(|empty| empty == name);
            let empty = match piece.class {
                Class::Quoted => name.is_empty(),
                _ => named_empty || spells_empty(name) && !self.is_declared(name),
            };
            if empty {
                return Vec::new();
            }
        }
        self.split(runs)
    }

    pub(super) fn symbols(&self, side: Span) -> Vec<Piece<'a>> {
        self.split(self.runs(side))
    }

    fn split(&self, runs: Vec<Run<'a>>) -> Vec<Piece<'a>> {
        let mut pieces = Vec::with_capacity(runs.len());
        for run in runs {
            if run.piece.class != Class::Plain {
                pieces.push(run.piece);
                continue;
            }
            let mut at = 0;
            let mut cut = |at: &mut usize, length: usize| {
                pieces.push(run.slice(*at, *at + length));
                *at += length;
            };
            while let rest = &run.piece.name[at..]
                && !rest.is_empty()
            {
                match self.notation {
                    Notation::Letters => cut(&mut at, self.next_letter(rest)),
                    Notation::Words => self.next_words(rest, |length| cut(&mut at, length)),
                }
            }
        }
        pieces
    }

    fn next_letter(&self, text: &str) -> usize {
        let mut natural = letter_length(text);
        let known = self
            .declared
            .longest(text, |_| true)
            .into_iter()
            .chain(self.lefts.longest(text, |_| true));
        let known = known.map(|(length, ())| length).max().unwrap_or(0);
        if let Some(underscore) = text[..natural].find('_').filter(|&at| at > 0) {
            if self.is_declared("_") {
                natural = underscore;
            } else if known > underscore + 1
                && text[known..].starts_with(|c: char| c.is_ascii_digit())
            {
                // `A_10` is `A_1` and `0` if only `A_1` has a rule.
                natural = known;
            }
        }
        let length = natural.max(known);
        length + prefix_length(&text[length..], |c| c == '\'')
    }

    /// Reports the length of each symbol in the next word.
    fn next_words(&self, text: &str, mut symbol: impl FnMut(usize)) {
        let natural = word_length(text);
        let ends_word = |end: usize| {
            !(text[..end].ends_with(is_word_character)
                && text[end..].starts_with(is_word_character))
        };
        let word = &text[..natural];
        match self.compounds.longest(text, ends_word) {
            Some((length, ())) if length > natural => symbol(length),
            _ if self.declared.is_empty() || self.lefts.contains(word) => symbol(natural),
            _ => self
                .declared_cover(word)
                .unwrap_or_else(|| vec![natural])
                .into_iter()
                .for_each(symbol),
        }
    }

    /// Splits a word wholly into known names, of which at least one is declared.
    fn declared_cover(&self, mut word: &str) -> Option<Vec<usize>> {
        let (mut lengths, mut has_declared) = (Vec::new(), false);
        while !word.is_empty() {
            let length =
                |names: &Lexicon<()>| names.longest(word, |_| true).map(|(length, ())| length);
            let (declared, left) = (length(&self.declared), length(&self.lefts));
            has_declared |= declared >= left;
            lengths.push(declared.max(left)?);
            word = &word[declared.max(left)?..];
        }
        has_declared.then_some(lengths)
    }
}

/// Whether a declared name also decides how unquoted text is read. A quoted one says nothing
/// about a nonterminal of the same name, so it does only if it is punctuation.
pub(super) fn governs_bare_text(piece: &Piece) -> bool {
    piece.class != Class::Quoted || !piece.name.contains(char::is_alphanumeric)
}

fn prefix_length(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(test).len()
}

/// The length of `_{ab}` at the start of a text, or 0.
fn braced_subscript(text: &str) -> usize {
    let Some(inside) = text.strip_prefix("_{") else { return 0 };
    let length = prefix_length(inside, |c| is_word_character(c) || matches!(c, ',' | '+' | '-'));
    if length > 0 && inside[length..].starts_with('}') { length + 3 } else { 0 }
}

/// The length of the first character with its primes and subscripts.
pub(crate) fn letter_length(text: &str) -> usize {
    let is_mark = |c| c == '\'' || is_subscript(c);
    let mut length = first_character(text);
    if !text.starts_with(char::is_alphanumeric) {
        return length;
    }
    length += prefix_length(&text[length..], is_mark);
    if text.starts_with(char::is_alphabetic)
        && let Some(index) = text[length..].strip_prefix('_')
    {
        length += match prefix_length(index, |c| c.is_ascii_digit()) {
            0 if index.starts_with(char::is_alphabetic) => 1 + first_character(index),
            0 => braced_subscript(&text[length..]),
            digits => 1 + digits,
        };
    }
    length + prefix_length(&text[length..], is_mark)
}

/// The length of the first word, or else of the first character.
pub(crate) fn word_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        length += prefix_length(&text[length..], is_word_character);
        match length.checked_sub(1).and_then(|last| text.get(last..)).map(braced_subscript) {
            Some(braced @ 1..) => length += braced - 1,
            _ => return length.max(first_character(text)),
        }
    }
}

/// A letter and digits, such as `S0` or `X12'`.
pub(crate) fn is_indexed(name: &str) -> bool {
    let digits = name[first_character(name)..].trim_end_matches('\'');
    name.starts_with(char::is_alphabetic)
        && !digits.is_empty()
        && digits.bytes().all(|byte| byte.is_ascii_digit())
}
