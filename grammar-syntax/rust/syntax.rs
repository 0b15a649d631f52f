use std::borrow::Cow;

use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::shift::spliced;
use crate::{Excess, Line, Span, Token, language, read};

/// A text with its parse tree.
#[derive(Clone, Debug)]
pub struct Syntax {
    text: String,
    tree: Tree,
    lines: Vec<Line>,
    tokens: Vec<Token>,
    excess: Option<Excess>,
}

impl Syntax {
    /// Parses a text afresh. Any text has a tree.
    pub fn parse(text: String) -> Self {
        Self::build(text, None)
    }

    /// Parses a later version of the text, reusing the tree and lines outside the stretch that changed.
    pub fn reparse(&self, text: String) -> Self {
        Self::build(text, Some(self))
    }

    fn build(text: String, previous: Option<&Syntax>) -> Self {
        let excess = Excess::of(&text);
        let text = if excess.is_some() { String::new() } else { text };
        let previous = previous.map(|previous| (previous, edit_between(&previous.text, &text)));
        let old_tree = previous.map(|(previous, edit)| {
            let mut tree = previous.tree.clone();
            tree.edit(&edit);
            tree
        });
        let mut parser = Parser::new();
        parser.set_language(&language()).expect("the generated parser matches the runtime");
        // The generated lexer takes NUL for the end of the text.
        let readable = match text.contains('\0') {
            true => Cow::Owned(text.replace('\0', "\x01")),
            false => Cow::Borrowed(&text),
        };
        let tree =
            parser.parse(readable.as_bytes(), old_tree.as_ref()).expect("nothing cancels a parse");
        let (lines, tokens) = match previous {
            Some((previous, edit)) => previous.read_again(&tree, &text, &edit),
            None => read::read(&tree, &text, Span::new(0, text.len())),
        };
        Syntax { text, tree, lines, tokens, excess }
    }

    /// No line depends on another, so only those that the edit touches are read.
    fn read_again(&self, tree: &Tree, text: &str, edit: &InputEdit) -> (Vec<Line>, Vec<Token>) {
        let start = text[..edit.start_byte].rfind(['\n', '\r']).map_or(0, |line_end| line_end + 1);
        let rest = &text[edit.new_end_byte..];
        let rest_of_line = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let [old, new] =
            [edit.old_end_byte, edit.new_end_byte].map(|end| Span::new(start, end + rest_of_line));
        let growth = new.end as isize - old.end as isize;
        let (lines, tokens) = read::read(tree, text, new);
        (spliced(&self.lines, old, lines, growth), spliced(&self.tokens, old, tokens, growth))
    }

    /// The limit that the text passed, if any. This is then the syntax of an empty text.
    pub fn excess(&self) -> Option<Excess> {
        self.excess
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The tree-sitter tree.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The lines that are not blank, in order.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The tokens that start within `span`.
    pub fn tokens_in(&self, span: Span) -> &[Token] {
        let rest = &self.tokens[self.tokens.partition_point(|t| t.span.start < span.start)..];
        &rest[..rest.iter().take_while(|t| t.span.start < span.end).count()]
    }
}

/// The one replacement that turns `old` into `new`.
fn edit_between(old: &str, new: &str) -> InputEdit {
    let same = |(a, b): &(u8, u8)| a == b;
    let mut start = old.bytes().zip(new.bytes()).take_while(same).count();
    while !old.is_char_boundary(start) {
        start -= 1;
    }
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let mut kept = old_rest.bytes().rev().zip(new_rest.bytes().rev()).take_while(same).count();
    while !old.is_char_boundary(old.len() - kept) {
        kept -= 1;
    }
    let (old_end, new_end) = (old.len() - kept, new.len() - kept);
    InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: point_after(&old[..start]),
        old_end_position: point_after(&old[..old_end]),
        new_end_position: point_after(&new[..new_end]),
    }
}

fn point_after(text: &str) -> Point {
    let line_start = text.rfind('\n').map_or(0, |newline| newline + 1);
    Point::new(text.bytes().filter(|&byte| byte == b'\n').count(), text.len() - line_start)
}
