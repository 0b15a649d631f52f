//! A shortest word with two trees, and the trees as text.

use grammar_engines::Budget;
use grammar_engines::explore::{AmbiguitySearch, Branch, Tree};

use super::{Coverage, Search};
use crate::document::{Document, Unexplorable};
use crate::model::Model;

/// An outline grows with the square of its depth.
const DEEPEST_OUTLINE: usize = 100;

/// A shortest word with two derivation trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    /// The word, written out.
    pub word: String,
    /// Its number of terminals.
    pub length: usize,
    /// Two of its trees.
    pub trees: [ParseTree; 2],
}

/// The nodes in preorder, each with its depth. An erased nonterminal has the child `ε`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree(pub Vec<(usize, String)>);

pub(crate) fn ambiguity(
    file: &Document,
    max_length: usize,
    budget: &Budget,
    mut progress: impl FnMut(usize),
) -> Result<Search<Ambiguity>, Unexplorable> {
    let model = &file.model;
    let search = AmbiguitySearch::new(file.sound_decider()?.grammar(), budget);
    let mut search = search.ok_or_else(|| {
        let kind = model.dialect.described;
        Unexplorable(format!("ambiguity needs a context-free grammar, and this is {kind}"))
    })?;
    for length in 0..=max_length {
        progress(length);
        match search.next_length() {
            Ok(Some(found)) => {
                let word = model.word_text(&found.word);
                let trees = found.trees.map(|tree| ParseTree::new(model, &tree));
                return Ok(Search::Found(Ambiguity { word, length, trees }));
            }
            Ok(None) if search.is_finished() => {
                return Ok(Search::NotFound(Coverage::Everything));
            }
            Ok(None) => {}
            Err(part) => {
                return Ok(Search::NotFound(Coverage::stopped(length, part.into(), budget)));
            }
        }
    }
    Ok(Search::NotFound(Coverage::UpTo(max_length)))
}

impl ParseTree {
    fn new(model: &Model, Tree(branches): &Tree) -> Self {
        let mut nodes = Vec::new();
        for (index, &Branch { symbol, depth }) in branches.iter().enumerate() {
            nodes.push((depth, model.names.spell(symbol).into_owned()));
            let is_leaf = branches.get(index + 1).is_none_or(|next| next.depth <= depth);
            if is_leaf && model.grammar.is_nonterminal(symbol) {
                nodes.push((depth + 1, "ε".to_owned()));
            }
        }
        ParseTree(nodes)
    }

    /// On one line, as in `S[a S[ε] b]`.
    pub fn bracketed(&self) -> String {
        let mut text = String::new();
        for (index, (depth, name)) in self.0.iter().enumerate() {
            text += name;
            let next = self.0.get(index + 1).map(|next| next.0);
            match depth.checked_sub(next.unwrap_or(0)) {
                Some(closed) => text += &("]".repeat(closed) + next.map_or("", |_| " ")),
                None => text.push('['),
            }
        }
        text
    }

    /// A line for each node, or the bracketed form for a very deep tree.
    pub fn outline(&self) -> String {
        if self.0.iter().any(|node| node.0 > DEEPEST_OUTLINE) {
            return self.bracketed();
        }
        // From the bottom up, it is known at which depths a sibling is still to come.
        let mut goes_on: Vec<bool> = Vec::new();
        let mut lines = Vec::new();
        for &(depth, ref name) in self.0.iter().rev() {
            goes_on.resize(depth, false);
            let marks =
                goes_on.iter().zip(1..).map(|(&goes_on, level)| match (level == depth, goes_on) {
                    (true, true) => "├─ ",
                    (true, false) => "└─ ",
                    (false, true) => "│  ",
                    (false, false) => "   ",
                });
            lines.push(marks.collect::<String>() + name);
            if let Some(own) = goes_on.last_mut() {
                *own = true;
            }
        }
        lines.reverse();
        lines.join("\n")
    }
}
