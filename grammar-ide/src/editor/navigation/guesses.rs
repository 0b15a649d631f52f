//! Finds known symbols in the text that the grammar could not take in, such as a half-typed rule.

use grammar_engines::Symbol;
use grammar_syntax::{Content, Line, Span, TokenKind};
use rustc_hash::FxHashMap;

use crate::document::Document;
use crate::model::{Mention, Model, Notation, Usage};
use crate::text::characters::{is_word_character, normalised, unquoted};
use crate::text::lexicon::Lexicon;

/// The names of one group.
struct Known {
    bare: Lexicon<Symbol>,
    terminals: Lexicon<Symbol>,
}

impl Known {
    fn new(model: &Model, group: usize) -> Self {
        let (mut bare, mut terminals) = (Lexicon::default(), Lexicon::default());
        let (words, others): (Vec<_>, Vec<_>) =
            model.symbols_of(group).into_iter().partition(|&s| model.grammar.is_terminal(s));
        words.iter().for_each(|&symbol| terminals.insert(model.names.name(symbol), symbol));
        words.iter().chain(&others).for_each(|&s| bare.insert(model.names.name(s), s));
        Known { bare, terminals }
    }
}

pub(super) fn guessed_mentions(file: &Document) -> Vec<Mention> {
    let (mut guesses, mut known) = (Vec::new(), FxHashMap::default());
    for line in file.syntax.lines().iter().filter(|_| !file.is_runnable()) {
        if !matches!(line.content, Content::Comment | Content::Test(_) | Content::Directive(_)) {
            let group = file.model.group_at(line.span.start).unwrap_or(0);
            let known = known.entry(group).or_insert_with(|| Known::new(&file.model, group));
            guess_mentions(file, line, known, &mut guesses);
        }
    }
    guesses
}

fn guess_mentions(file: &Document, line: &Line, known: &Known, guesses: &mut Vec<Mention>) {
    let (text, mentions) = (file.text(), &file.model.mentions);
    let tokens = file.syntax.tokens_in(line.span);
    let arrow = tokens.iter().find(|token| token.kind == TokenKind::Arrow);
    let left_end = arrow.or(tokens.first()).map_or(0, |token| token.span.end);
    let mut read = 0;
    for token in tokens {
        let Span { start, end } = token.span;
        let next = mentions.get(mentions.partition_point(|mention| mention.span.end <= start));
        if start < read || next.is_some_and(|mention| mention.span.start < end) {
            continue;
        }
        let found: Vec<(usize, Symbol)> = match token.kind {
            TokenKind::Quoted => unquoted(token.span.of(text))
                .and_then(|inside| known.terminals.get(&normalised(inside)))
                .map(|symbol| (end - start, symbol))
                .into_iter()
                .collect(),
            // `A: a` lacks an arrow, so what looks like a label is its left side.
            TokenKind::Label if arrow.is_some() => continue,
            TokenKind::Word | TokenKind::AngleName | TokenKind::BracketName | TokenKind::Label => {
                known_names(file, &text[start..line.span.end], known)
            }
            _ => continue,
        };
        read = start;
        for (length, symbol) in found {
            let usage = if start < left_end { Usage::Left } else { Usage::Right };
            guesses.push(Mention { span: Span::new(read, read + length), symbol, usage });
            read += length;
        }
    }
}

/// The lengths and symbols of the names that make up the first word, if known ones do.
fn known_names(file: &Document, mut text: &str, known: &Known) -> Vec<(usize, Symbol)> {
    let mut names = Vec::new();
    loop {
        let ends_word = |end: usize| {
            !(text[..end].ends_with(is_word_character)
                && text[end..].starts_with(is_word_character))
        };
        let is_letters = file.model.notation == Notation::Letters;
        let Some(name) = known.bare.longest(text, |end| is_letters || ends_word(end)) else {
            return Vec::new();
        };
        names.push(name);
        if ends_word(name.0) {
            return names;
        }
        text = &text[name.0..];
    }
}
