//! Spellings that are read back as the symbols that they stand for.

use grammar_engines::{Role, Symbol, System};
use rustc_hash::FxHashSet;

use super::sketch::{Sketch, used_symbols};
use crate::characters::{is_math_letter, is_word_character, spells_empty};
use crate::kind::Kind;
use crate::phrase::quoted;

/// Marks that mean nothing in `.kgr` when they stand between spaces.
const HARMLESS_MARKS: &str = "+-*/=()[]{}!?&^~@";

/// Each is tried in turn, until one reads back.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) enum Style {
    Bare,
    /// Every terminal in quotes.
    Quoted,
    /// Also, every nonterminal an ASCII word with a capital.
    Renamed,
}

pub(super) struct Spelling {
    /// What each symbol will be called. Only a nonterminal is ever renamed.
    pub(super) names: Vec<String>,
    written: Vec<String>,
    /// Whether the nonterminals need a declaration, because some have no capital.
    pub(super) declares: bool,
}

impl Spelling {
    pub(super) fn new(sketch: &Sketch, style: Style) -> Self {
        let grammar = &sketch.grammar;
        let used = used_symbols(grammar);
        let nonterminals =
            || grammar.symbols().filter(|&s| grammar.is_nonterminal(s) && used[s.index()]);
        let has_angle_names = !matches!(grammar.system, System::Parallel(_));

        let mut names = sketch.names.clone();
        let taken: FxHashSet<&String> = sketch.names.iter().collect();
        let mut fresh = (1..).map(|number| format!("N{number}")).filter(|n| !taken.contains(n));
        for symbol in nonterminals() {
            let name = &mut names[symbol.index()];
            let is_kept = match style {
                Style::Renamed => is_word(name) && name.is_ascii() && has_capital(name),
                _ => is_word(name) || has_angle_names && is_angle_name(name),
            };
            if !is_kept {
                *name = fresh.next().unwrap_or_default();
            }
        }

        let reserved: FxHashSet<&String> = nonterminals().map(|s| &names[s.index()]).collect();
        let declares = reserved.iter().any(|name| !has_capital(name) && !is_angle_name(name));
        // A declared name could be found inside a bare word, and a bare left side is a nonterminal.
        let lone_lefts =
            grammar.productions().filter(|part| has_angle_names && part.left.len() == 1);
        let lone_lefts: FxHashSet<Symbol> = lone_lefts.map(|part| part.left[0]).collect();
        let written = grammar.symbols().zip(&names).map(|(symbol, name)| {
            let is_bare = grammar.roles[symbol.index()] != Role::Terminal
                || style == Style::Bare
                    && !declares
                    && !lone_lefts.contains(&symbol)
                    && may_be_bare(name, sketch.kind);
            if is_bare { name.clone() } else { quoted(name) }
        });
        Spelling { written: written.collect(), names, declares }
    }

    pub(super) fn of(&self, symbols: &[Symbol]) -> String {
        let words: Vec<&str> = symbols.iter().map(|s| self.written[s.index()].as_str()).collect();
        if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }
}

fn has_capital(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|c| is_word_character(c) && !is_math_letter(c))
        && !spells_empty(name)
}

fn is_angle_name(name: &str) -> bool {
    let inside = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    inside.is_some_and(|inside| inside.split(['-', ' ']).all(is_word))
}

fn may_be_bare(terminal: &str, kind: Option<Kind>) -> bool {
    let is_mark = terminal.len() == 1 && HARMLESS_MARKS.contains(terminal);
    // Alone in an alternative, `e` would draw the hint that it may mean the empty word.
    let is_plain_word = is_word(terminal) && terminal != "e";
    is_mark && !matches!(kind, Some(Kind::Scattered))
        || is_plain_word && (!has_capital(terminal) || kind == Some(Kind::LSystem))
}
