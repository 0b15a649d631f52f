//! Cuts a side at its spaces and at the tokens that are always one symbol.

use std::borrow::Cow;

use grammar_syntax::{Span, Syntax, TokenKind};

use crate::text::characters::{
    first_character, is_blank, is_invisible, normalised, normalised_name,
};

/// Which tokens count as one thing; the others are read character by character.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) angle_names: bool,
    pub(super) bracket_names: bool,
    pub(super) calls: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Plain,
    Quoted,
    /// `<name>` or `[q,a,p]`.
    Named,
    /// The braces of a call.
    Call,
}

/// A name, normalised and without quotes, and where it is written.
#[derive(Clone, Debug)]
pub(super) struct Piece<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) span: Span,
    pub(super) class: Class,
}

/// A piece that, if it is plain, may yet hold several symbols.
pub(super) struct Run<'a> {
    pub(super) piece: Piece<'a>,
    pub(super) follows_space: bool,
    /// The source offset of each byte of the name and of its end, if normalising moved them.
    offsets: Option<Vec<usize>>,
}

impl<'a> Run<'a> {
    fn plain(source: &'a str, span: Span, follows_space: bool) -> Self {
        let written = span.of(source);
        let (mut name, mut offsets) = (Cow::Borrowed(written), None);
        if !written.is_ascii() && normalised_name(written) != written {
            let (mut text, mut places, mut at) = (String::new(), Vec::new(), 0);
            while at < written.len() {
                let length = first_character(&written[at..]);
                text += &normalised_name(&written[at..at + length]);
                places.resize(text.len(), span.start + at);
                at += length;
            }
            places.push(span.end);
            (name, offsets) = (text.into(), Some(places));
        }
        Run { piece: Piece { name, span, class: Class::Plain }, follows_space, offsets }
    }

    /// The part of a plain run between two offsets of its name.
    pub(super) fn slice(&self, from: usize, to: usize) -> Piece<'a> {
        let place = |at: usize| {
            self.offsets.as_ref().map_or(self.piece.span.start + at, |places| places[at])
        };
        let name = match &self.piece.name {
            Cow::Borrowed(name) => Cow::Borrowed(&name[from..to]),
            Cow::Owned(name) => Cow::Owned(name[from..to].to_owned()),
        };
        Piece { name, span: Span::new(place(from), place(to)), class: Class::Plain }
    }
}

pub(super) fn runs(syntax: &Syntax, side: Span, reading: Reading) -> Vec<Run<'_>> {
    let source = syntax.text();
    let mut runs = Vec::new();
    let mut read = side.start;
    // Most sides are bare names, and need not be looked up among all the file's tokens.
    let is_bare = side.of(source).bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ');
    let tokens = if is_bare { &[] } else { syntax.tokens_in(side) };
    for token in tokens.iter().filter(|token| token.span.end <= side.end) {
        let written = token.span.of(source);
        let (class, name) = match token.kind {
            TokenKind::Quoted => {
                let mut inside = written.chars();
                inside.next();
                inside.next_back();
                (Class::Quoted, normalised(inside.as_str()))
            }
            TokenKind::AngleName if reading.angle_names => (
                Class::Named,
                normalised_name(written).split_whitespace().collect::<Vec<_>>().join(" ").into(),
            ),
            TokenKind::BracketName if reading.bracket_names => {
                (Class::Named, normalised_name(written).replace(is_blank, "").into())
            }
            TokenKind::CallMode if reading.calls => (Class::Call, written.into()),
            _ => continue,
        };
        let follows_space = push_plain(source, Span::new(read, token.span.start), &mut runs);
        runs.push(Run {
            piece: Piece { name, span: token.span, class },
            follows_space,
            offsets: None,
        });
        read = token.span.end;
    }
    push_plain(source, Span::new(read, side.end), &mut runs);
    runs
}

/// Returns whether the stretch ends in a space.
fn push_plain<'a>(source: &'a str, stretch: Span, runs: &mut Vec<Run<'a>>) -> bool {
    let (mut start, mut follows_space) = (stretch.start, false);
    for chunk in stretch.of(source).split_inclusive(char::is_whitespace) {
        let word = chunk.trim_end_matches(char::is_whitespace);
        if !word.chars().all(is_invisible) {
            runs.push(Run::plain(source, Span::new(start, start + word.len()), follows_space));
            follows_space = false;
        }
        follows_space |= word.len() < chunk.len();
        start += chunk.len();
    }
    follows_space
}

/// The names of a directive's list. A comma that touches a name only separates.
pub(super) fn listed_names(syntax: &Syntax, list: Span, reading: Reading) -> Vec<Piece<'static>> {
    let mut names = Vec::new();
    for (index, run) in runs(syntax, list, reading).into_iter().enumerate() {
        let lone_comma = run.piece.name == "," && (run.follows_space || index == 0);
        if run.piece.class != Class::Plain || lone_comma {
            names.push(run.piece);
            continue;
        }
        let mut from = 0;
        for name in run.piece.name.split(',') {
            names.extend((!name.is_empty()).then(|| run.slice(from, from + name.len())));
            from += name.len() + 1;
        }
    }
    names
        .into_iter()
        .map(|Piece { name, span, class }| Piece { name: name.into_owned().into(), span, class })
        .collect()
}
