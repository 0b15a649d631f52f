//! Names that could be one symbol or several.

use grammar_engines::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checker, declaration, doubt};
use crate::model::lower::{is_indexed, letter_length};
use crate::model::{Kind, Notation, Usage};
use crate::text::characters::{first_character, is_letter_pattern, is_word_character};
use crate::text::{Code, Diagnostic, Edit};

impl Checker<'_> {
    pub(super) fn glued_words(&mut self) {
        if self.record.is_notation_declared || self.model.notation != Notation::Words {
            return;
        }
        let (grammar, names) = (&self.model.grammar, &self.model.names);
        // Whether each one-letter name belongs to a nonterminal, or in an L-system has a rule.
        let mut letters: FxHashMap<&str, bool> = FxHashMap::default();
        for symbol in
            grammar.symbols().filter(|&s| letter_length(names.name(s)) == names.name(s).len())
        {
            let name = names.name(symbol);
            let capital = name.starts_with(char::is_uppercase);
            *letters.entry(name).or_default() |=
                capital && (grammar.is_nonterminal(symbol) || self.rewritten.contains(&symbol));
        }
        let whole_lefts: FxHashSet<&str> =
            self.record.whole_lefts.iter().flatten().map(String::as_str).collect();
        let on_right: FxHashSet<Symbol> =
            self.record.bare.iter().filter(|m| m.usage != Usage::Left).map(|m| m.symbol).collect();
        let has_textbook_names =
            self.rewritten.iter().all(|&s| letters.contains_key(names.name(s)));
        let mut verdicts: FxHashMap<Symbol, bool> = FxHashMap::default();
        for mention in &self.record.bare {
            let name = names.name(mention.symbol);
            let is_glued =
                *verdicts.entry(mention.symbol).or_insert_with(|| looks_glued(name, &letters));
            if !(is_glued || has_textbook_names && is_letter_pattern(name)) {
                continue;
            }
            let is_left = whole_lefts.contains(name);
            let is_first =
                self.record.drafts.first().is_some_and(|draft| draft.lefts[0] == mention.span);
            let (code, title) = if !is_glued {
                (Code::DoubtfulReading, format!("`{name}` is read as one terminal"))
            } else if !is_left {
                (Code::AmbiguousSymbols, format!("`{name}` could be one symbol or several"))
            } else if !on_right.contains(&mention.symbol)
                && !is_first
                && self.record.kind.is_chomsky()
                && self.record.kind != Kind::ContextFree
            {
                (
                    Code::DoubtfulReading,
                    format!("`{name}` is read as one nonterminal, which no right side has"),
                )
            } else {
                continue;
            };
            let spaced = split_letters(name).collect::<Vec<_>>().join(" ");
            let declaration = declaration(self.model, mention.symbol);
            self.diagnostics.push(
                Diagnostic::new(code, mention.span, title)
                    .help("This file is read in words, because a side has spaces or the start symbol is a word.")
                    .help(format!("For several symbols write `{spaced}`, or `%symbols letters`. For one, declare `{declaration}`."))
                    .fix(format!("Write `{spaced}`"), [Edit::replace(mention.span, &spaced)])
                    .fix(format!("Declare `{name}` as one symbol"), [self.model.header.edit(&declaration)]),
            );
        }
    }

    /// `S -> 0S0` in a file that also has a rule for `S0`.
    pub(super) fn indexed_names_among_digits(&mut self) {
        if self.model.notation != Notation::Letters {
            return;
        }
        let (grammar, names) = (&self.model.grammar, &self.model.names);
        let known: FxHashSet<&str> = grammar.symbols().map(|s| names.name(s)).collect();
        for mention in self.record.bare.iter().filter(|mention| mention.usage != Usage::Left) {
            let name = names.name(mention.symbol);
            let (letter, digits) = name.split_at(first_character(name));
            let are_symbols = || {
                known.contains(letter)
                    && (0..digits.len()).all(|at| known.contains(&digits[at..=at]))
            };
            if !(is_indexed(name) && are_symbols()) {
                continue;
            }
            let spaced = format!("{letter} {digits}");
            let letters = (!self.record.is_notation_declared)
                .then(|| self.model.header.edit("%symbols letters"));
            let declaration = format!("%nonterminals {name}");
            self.diagnostics.push(
                doubt(mention.span, format!("`{name}` is read as one nonterminal, not as `{spaced}`"))
                    .help(format!("For several symbols write `{spaced}` under `%symbols letters`. For one, declare `{declaration}`."))
                    .fix(format!("Write `{spaced}`"), letters.into_iter().chain([Edit::replace(mention.span, &spaced)]))
                    .fix(format!("Declare `{name}` as one symbol"), [self.model.header.edit(&declaration)]),
            );
        }
    }
}

fn split_letters(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (letter, rest) = word.split_at(letter_length(word));
        word = rest;
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

/// `letters` holds the one-letter symbols, and whether each is a nonterminal.
fn looks_glued(word: &str, letters: &FxHashMap<&str, bool>) -> bool {
    let is_name = word.starts_with(char::is_uppercase) && is_indexed(word);
    if is_name || letter_length(word) == word.len() || !word.starts_with(is_word_character) {
        return false;
    }
    let ends_small =
        |letter: &str| letter.starts_with(|c: char| c.is_lowercase() || c.is_ascii_digit());
    let mut pairs = split_letters(word).zip(split_letters(word).skip(1));
    split_letters(word).all(|letter| letters.contains_key(letter))
        || pairs.any(|(before, letter)| ends_small(before) && letters.get(letter) == Some(&true))
}
