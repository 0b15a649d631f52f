//! Spellings that are read back as the symbols that they stand for.

use grammar_engines::{Role, Symbol, System};
use rustc_hash::FxHashSet;

use super::Script;
use crate::model::Kind;
use crate::notation::script::used_symbols;
use crate::text::characters::{is_math_letter, is_word_character};
use crate::text::phrase::quoted;
use crate::text::spellings::spells_empty;

/// Marks that mean nothing in `.kgr` when they stand between spaces.
const HARMLESS_MARKS: &str = "+-*/=()[]{}!?&^~@";

/// From the easiest to read to the safest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(crate) enum Style {
    /// Quotes and declarations only where they are needed.
    Bare,
    /// Also, punctuation in quotes.
    QuotedMarks,
    /// Every terminal in quotes.
    Quoted,
    /// Also, every nonterminal an ASCII word with a capital.
    Renamed,
}

pub(super) struct Spelling {
    pub(super) names: Vec<String>,
    written: Vec<String>,
    /// The nonterminals that would be taken for something else without a declaration.
    declared: FxHashSet<Symbol>,
}

impl Spelling {
    pub(super) fn new(script: &Script, style: Style) -> Self {
        let grammar = script.grammar;
        let used = used_symbols(grammar);
        let nonterminals =
            || grammar.symbols().filter(|&s| grammar.is_nonterminal(s) && used[s.index()]);
        // Outside L-systems, a whole left side is a nonterminal, and one symbol everywhere.
        let is_sequential = !matches!(grammar.system, System::Parallel(_));
        let lone_lefts = grammar.productions().filter(|part| is_sequential && part.left.len() == 1);
        let lone_lefts: FxHashSet<Symbol> = lone_lefts.map(|part| part.left[0]).collect();
        let is_named = |name: &str| is_sequential && (is_angle_name(name) || is_bracket_name(name));

        let mut names = script.names.to_vec();
        let mut taken: FxHashSet<String> = script.names.iter().cloned().collect();
        let mut numbered = (1..).map(|number| format!("N{number}"));
        for symbol in nonterminals() {
            let name = &mut names[symbol.index()];
            let is_kept = match style {
                Style::Renamed => is_plain(name),
                _ => {
                    is_word(name)
                        || is_named(name)
                        || lone_lefts.contains(&symbol) && is_compound(name)
                }
            };
            if !is_kept {
                let mut candidates = plain_form(name).into_iter().chain(&mut numbered);
                *name = candidates.find(|name| taken.insert(name.clone())).unwrap_or_default();
            }
        }

        let is_unclear = |&symbol: &Symbol| {
            let name = &names[symbol.index()];
            !(has_capital(name) || is_named(name) || lone_lefts.contains(&symbol))
                || spells_empty(name)
        };
        let declared: FxHashSet<Symbol> = nonterminals().filter(is_unclear).collect();
        let reserved: FxHashSet<&String> =
            nonterminals().map(|symbol| &names[symbol.index()]).chain(script.empty_names).collect();
        let written = grammar.symbols().zip(&names).map(|(symbol, name)| {
            // A declared name could be found inside a bare word.
            let is_bare = grammar.roles[symbol.index()] != Role::Terminal
                || declared.is_empty()
                    && !lone_lefts.contains(&symbol)
                    && !reserved.contains(name)
                    && may_be_bare(name, script.kind, style);
            if is_bare { name.clone() } else { quoted(name) }
        });
        Spelling { written: written.collect(), names, declared }
    }

    pub(super) fn is_declared(&self, symbol: Symbol) -> bool {
        self.declared.contains(&symbol)
    }

    pub(super) fn of(&self, symbols: &[Symbol]) -> String {
        let words: Vec<&str> = symbols.iter().map(|s| self.written[s.index()].as_str()).collect();
        if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }
}

fn has_capital(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Also with an index in braces, as in `X_{ab}`.
fn is_word(name: &str) -> bool {
    let stem = name.strip_suffix('}').and_then(|rest| rest.split_once("_{"));
    let is_letter = |c| is_word_character(c) && !is_math_letter(c);
    name.starts_with(char::is_alphanumeric)
        && stem.map_or(name.chars().all(is_letter), |(stem, index)| {
            stem.chars().all(is_letter) && index.chars().all(|c| is_letter(c) || ",+-".contains(c))
        })
}

fn is_plain(name: &str) -> bool {
    has_capital(name) && name.chars().all(|c| c.is_ascii() && is_word_character(c))
}

/// Such as `noun-phrase`.
fn is_compound(name: &str) -> bool {
    name.split('-').all(is_word)
}

fn is_angle_name(name: &str) -> bool {
    let inside =
        name.trim_end_matches('\'').strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    inside.is_some_and(|inside| inside.split(['-', ' ']).all(is_word))
}

fn is_bracket_name(name: &str) -> bool {
    let inside =
        name.trim_end_matches('\'').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_part = |part: &str| !part.is_empty() && !part.contains(|c| "<>|:/\"[]() ".contains(c));
    inside.is_some_and(|inside| inside.contains(',') && inside.split(',').all(is_part))
}

/// The name without its marks, as in `S` for `*S` and `VP_NP` for `VP/NP`.
fn plain_form(name: &str) -> Option<String> {
    let spaced = if name.starts_with('<') { name.replace(' ', "_") } else { name.to_owned() };
    let words = spaced.split(|c: char| !c.is_alphanumeric() && c != ' ').filter(|w| !w.is_empty());
    let mut joined = words.collect::<Vec<_>>().join("_");
    joined.get_mut(..1)?.make_ascii_uppercase();
    is_plain(&joined).then_some(joined)
}

fn may_be_bare(terminal: &str, kind: Option<Kind>, style: Style) -> bool {
    let is_mark = terminal.len() == 1 && HARMLESS_MARKS.contains(terminal);
    // Alone in an alternative, `e` would draw the hint that it may mean the empty word.
    let is_plain_word = is_word(terminal) && terminal != "e" && !spells_empty(terminal);
    is_mark && style == Style::Bare && !matches!(kind, Some(Kind::Scattered | Kind::Matrix))
        || is_plain_word
            && style < Style::Quoted
            && (!has_capital(terminal) || kind == Some(Kind::LSystem))
}
