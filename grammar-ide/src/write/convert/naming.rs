//! Names for new nonterminals.

use grammar_engines::Symbol;
use grammar_engines::convert::{Converted, Job, Purpose};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Model;
use crate::text::characters::normalised;

/// The most characters that a new name takes over from an old one.
const LONGEST_STEM: usize = 32;

/// The name of each symbol, with the new ones named in the order in which they appear in the rules.
pub(super) fn word_names(model: &Model, converted: &Converted) -> Vec<String> {
    let symbols = converted.grammar.productions().flat_map(|p| p.left.iter().chain(&p.right));
    names_in_order(model, converted, &[], symbols.copied())
}

/// A new symbol that is not among `symbols` gets the empty name.
pub(super) fn names_in_order(
    model: &Model,
    converted: &Converted,
    jobs: &[Option<Job>],
    symbols: impl IntoIterator<Item = Symbol>,
) -> Vec<String> {
    let mut namer = Namer::new(model, converted, jobs);
    symbols.into_iter().for_each(|symbol| namer.christen(symbol));
    namer.names
}

struct Namer<'a> {
    purposes: &'a [Purpose],
    jobs: &'a [Option<Job>],
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// The last number that each stem was given.
    numbers: FxHashMap<String, usize>,
}

impl<'a> Namer<'a> {
    fn new(model: &Model, converted: &'a Converted, jobs: &'a [Option<Job>]) -> Self {
        let mut names: Vec<String> =
            model.grammar.symbols().map(|symbol| model.names.name(symbol).to_owned()).collect();
        let taken = names.iter().chain(&model.empty_names).cloned().collect();
        names.resize(converted.grammar.roles.len(), String::new());
        Namer { purposes: &converted.purposes, jobs, names, taken, numbers: FxHashMap::default() }
    }

    /// Names a new nonterminal after its purpose, unless it has a name.
    fn christen(&mut self, symbol: Symbol) {
        let Some(purpose) = self.purpose(symbol) else { return };
        if !self.names[symbol.index()].is_empty() {
            return;
        }
        self.names[symbol.index()] = match purpose {
            _ if let Some(job) = self.job(symbol) => {
                let name = self.job_name(job);
                self.unique(name)
            }
            Purpose::Part(whole) if self.job(whole).is_some() => {
                let name = format!("{}_rest", self.word(whole));
                self.unique(name)
            }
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

    fn job_name(&mut self, job: Job) -> String {
        let turn = |is_odd| if is_odd { "odd" } else { "even" };
        match job {
            Job::First(symbol) => format!("First_{}", self.word(symbol)),
            Job::Last(symbol) => format!("Last_{}", self.word(symbol)),
            Job::Busy(symbol) => format!("Busy_{}", self.word(symbol)),
            Job::Seeking(symbol) => format!("Seek_{}", self.word(symbol)),
            Job::Waiting(symbol) => format!("Wait_{}", self.word(symbol)),
            Job::Ready(symbol) => format!("Ready_{}", self.word(symbol)),
            Job::Countdown(symbol, steps) => format!("Wait{steps}_{}", self.word(symbol)),
            Job::Seen(symbol) => format!("Seen_{}", self.word(symbol)),
            Job::Guess(symbol) => format!("Guess_{}", self.word(symbol)),
            Job::Pair(first, second) => {
                capitalised(&format!("{}_and_{}", self.word(first), self.word(second)))
            }
            Job::Cell(symbol, parity) => {
                capitalised(&format!("{}_{}", self.word(symbol), turn(parity)))
            }
            Job::Demand(first, second, parity) => capitalised(&format!(
                "{}_asks_{}_{}",
                self.word(first),
                self.word(second),
                turn(parity)
            )),
            Job::Setup(parity) => format!("Setup_{}", turn(parity)),
            Job::Sender(parity) => format!("Send_{}", turn(parity)),
            Job::Receiver(parity) => format!("Receive_{}", turn(parity)),
            _ => "Z".to_owned(),
        }
    }

    /// What a symbol is called within another name.
    fn word(&mut self, symbol: Symbol) -> String {
        self.christen(symbol);
        if self.purpose(symbol).is_some() {
            self.names[symbol.index()].clone()
        } else {
            self.stem(symbol)
        }
    }

    fn job(&self, symbol: Symbol) -> Option<Job> {
        let first_new = self.names.len() - self.purposes.len();
        *self.jobs.get(symbol.index().checked_sub(first_new)?)?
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
