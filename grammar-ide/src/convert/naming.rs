//! Names for new nonterminals, and spellings that are read back as the symbols they stand for.

use grammar_engines::convert::{Converted, Purpose};
use grammar_engines::{Symbol, System};
use rustc_hash::{FxHashMap, FxHashSet};

use super::terminals;
use super::text::Line;
use crate::characters::{is_math_letter, is_word_character, normalised, spells_empty};
use crate::model::Model;
use crate::phrase::quoted;

/// The most characters that a new name takes over from an old one.
const LONGEST_STEM: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// The author's names, with quotes and declarations only where they are needed.
    AsWritten,
    /// For names that trip over each other: every terminal in quotes, and every nonterminal a
    /// capitalised word.
    Plain,
}

pub(super) struct Naming {
    /// Empty for a new nonterminal that does not occur.
    names: Vec<String>,
    spellings: Vec<String>,
    /// The nonterminals that would be taken for something else without a declaration.
    pub(super) declared: Vec<Symbol>,
    /// The terminals that no rule has any more. They still decide how a test is split.
    pub(super) unused: Vec<Symbol>,
}

impl Naming {
    pub(super) fn new(model: &Model, converted: &Converted, lines: &[Line], style: Style) -> Self {
        let grammar = &converted.grammar;
        let mut seen = FxHashSet::default();
        let in_lines = lines.iter().flat_map(|line| [line.left].into_iter().chain(line.rights()));
        let used: Vec<Symbol> = (grammar.start_form().into_iter())
            .chain(in_lines.flatten().copied())
            .filter(|&symbol| seen.insert(symbol))
            .collect();
        let nonterminals = || used.iter().copied().filter(|&s| grammar.is_nonterminal(s));

        let mut namer = Namer::new(model, converted);
        for symbol in nonterminals() {
            if style == Style::Plain && symbol.index() < model.grammar.roles.len() {
                namer.make_plain(symbol);
            }
            namer.christen(symbol);
        }
        let names = namer.names;

        let is_parallel = matches!(grammar.system, System::Parallel(_));
        let lefts: FxHashSet<&[Symbol]> = lines.iter().map(|line| line.left).collect();
        let needs_declaration = |&symbol: &Symbol| {
            let name = &names[symbol.index()];
            let is_evident = name.starts_with(char::is_uppercase)
                || !is_parallel && (name.starts_with('<') || lefts.contains([symbol].as_slice()));
            !is_evident || spells_empty(name)
        };
        let declared: Vec<Symbol> = nonterminals().filter(needs_declaration).collect();

        let reserved: FxHashSet<&String> =
            nonterminals().map(|symbol| &names[symbol.index()]).chain(&model.empty_names).collect();
        // A declared name could be found inside a bare word.
        let may_be_bare = style == Style::AsWritten && declared.is_empty();
        let spellings = grammar.symbols().zip(&names).map(|(symbol, name)| {
            let is_bare = grammar.is_nonterminal(symbol)
                || may_be_bare && reads_as_terminal(name) && !reserved.contains(name);
            if is_bare { name.clone() } else { quoted(name) }
        });
        let spellings = spellings.collect();
        let unused = terminals(grammar).filter(|symbol| !seen.contains(symbol)).collect();
        Naming { names, spellings, declared, unused }
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub(super) fn spell(&self, symbols: &[Symbol]) -> impl Iterator<Item = &str> {
        let spellings = symbols.iter().map(|symbol| self.spellings[symbol.index()].as_str());
        spellings.chain(symbols.is_empty().then_some("ε"))
    }
}

/// The name of each symbol, with the new ones named in the order in which they appear.
pub(super) fn word_names(model: &Model, converted: &Converted) -> Vec<String> {
    let mut namer = Namer::new(model, converted);
    let symbols = converted.grammar.productions().flat_map(|p| p.left.iter().chain(&p.right));
    symbols.for_each(|&symbol| namer.christen(symbol));
    namer.names
}

fn reads_as_terminal(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() && !c.is_uppercase())
        && name.chars().all(|c| (c.is_alphanumeric() || c == '_') && !is_math_letter(c))
        && !spells_empty(name)
        // Alone in an alternative it would draw the hint that it may mean the empty word.
        && name != "e"
}

struct Namer<'a> {
    purposes: &'a [Purpose],
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// The last number that each stem was given.
    numbers: FxHashMap<String, usize>,
}

impl<'a> Namer<'a> {
    fn new(model: &Model, converted: &'a Converted) -> Self {
        let mut names: Vec<String> =
            model.grammar.symbols().map(|symbol| model.names.name(symbol).to_owned()).collect();
        let taken = names.iter().chain(&model.empty_names).cloned().collect();
        names.resize(converted.grammar.roles.len(), String::new());
        Namer { purposes: &converted.purposes, names, taken, numbers: FxHashMap::default() }
    }

    /// Names a new nonterminal after its purpose, unless it has a name.
    fn christen(&mut self, symbol: Symbol) {
        let Some(purpose) = self.purpose(symbol) else { return };
        if !self.names[symbol.index()].is_empty() {
            return;
        }
        self.names[symbol.index()] = match purpose {
            Purpose::Start => self.unique("S0".to_owned()),
            Purpose::StandIn(terminal) => self.unique(format!("T_{}", self.stem(terminal))),
            Purpose::Part(whole) => self.numbered(capitalised(&self.stem(whole))),
            Purpose::Remainder { whole, corner } => {
                let whole = capitalised(&self.stem(whole));
                self.unique(format!("{whole}_after_{}", self.stem(corner)))
            }
            Purpose::Link => self.numbered("Z".to_owned()),
            Purpose::Padding => self.unique("Blank".to_owned()),
        };
    }

    fn make_plain(&mut self, symbol: Symbol) {
        let name = &self.names[symbol.index()];
        if !(name.starts_with(char::is_uppercase) && name.chars().all(is_word_character)) {
            self.names[symbol.index()] = self.unique(capitalised(&self.stem(symbol)));
        }
    }

    fn purpose(&self, symbol: Symbol) -> Option<Purpose> {
        let first_new = self.names.len() - self.purposes.len();
        symbol.index().checked_sub(first_new).map(|index| self.purposes[index])
    }

    /// A word for the old symbol that this one goes back to.
    fn stem(&self, mut symbol: Symbol) -> String {
        while let Some(purpose) = self.purpose(symbol) {
            symbol = match purpose {
                Purpose::StandIn(old) | Purpose::Part(old) => old,
                Purpose::Remainder { whole, .. } => whole,
                Purpose::Start => return "S".to_owned(),
                Purpose::Link | Purpose::Padding => return "Z".to_owned(),
            };
        }
        let name: String = self.names[symbol.index()].chars().take(LONGEST_STEM).collect();
        let words: Vec<&str> = match name.contains(char::is_alphanumeric) {
            true => name.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect(),
            false => name.chars().take(3).map(punctuation_name).collect(),
        };
        words.join("_")
    }

    fn unique(&mut self, name: String) -> String {
        if self.taken.insert(name.clone()) { name } else { self.numbered(name) }
    }

    fn numbered(&mut self, stem: String) -> String {
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}_{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// The stem as the name of a nonterminal.
fn capitalised(stem: &str) -> String {
    let mut characters = stem.chars();
    let name: String =
        characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect();
    if name.starts_with(char::is_uppercase) {
        normalised(&name).into()
    } else {
        format!("N_{stem}")
    }
}

fn punctuation_name(mark: char) -> &'static str {
    match mark {
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '=' => "equals",
        '<' => "less",
        '>' => "greater",
        '(' => "lparen",
        ')' => "rparen",
        '[' => "lbracket",
        ']' => "rbracket",
        '{' => "lbrace",
        '}' => "rbrace",
        ',' => "comma",
        '.' => "dot",
        ':' => "colon",
        ';' => "semicolon",
        '#' => "hash",
        '$' => "dollar",
        '|' => "bar",
        '&' => "and",
        '!' => "bang",
        '^' => "caret",
        _ => "mark",
    }
}
