//! Lines that say something about the grammar, such as `Terminals: a, b` or `Start symbol: S`.

use crate::notation::pasted::facts::{Facts, listed};
use crate::notation::pasted::prose::{is_plain_word, words};

/// What a heading is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Start,
    Axiom,
    Terminals,
    Nonterminals,
    /// Either alphabet, or both.
    Symbols,
    Rules,
}

/// What the names of each key hold, in several languages. The first that fits counts.
const STEMS: [(Key, &str); 6] = [
    (Key::Axiom, "axiom аксиом initiator seed"),
    (
        Key::Start,
        "start initial inicial inizial začát počát začiat begin początk начал стартов 开始",
    ),
    (
        Key::Nonterminals,
        "nontermin nichttermin netermin nietermin notermin nãotermin нетермин variab variáv 非终结",
    ),
    (Key::Terminals, "termin термин sigma tokens constants 终结"),
    (Key::Symbols, "alphabet alfabet abeced алфавит vocabular symbols"),
    (Key::Rules, "produ prodü rule regel regl règle regra regol pravid правил 产生式"),
];
const LONGEST_KEY: usize = 48;

impl Key {
    pub(super) fn described(self) -> &'static str {
        match self {
            Key::Start => "the start symbol",
            Key::Axiom => "the axiom",
            Key::Terminals => "the terminals",
            Key::Nonterminals => "the nonterminals",
            Key::Symbols => "the symbols",
            Key::Rules => "the rules",
        }
    }

    pub(in crate::notation::pasted) fn of(text: &str) -> Option<Key> {
        if text.len() > LONGEST_KEY || words(text).count() > 5 {
            return None;
        }
        let letters: String = text.chars().filter(|c| c.is_alphabetic()).collect();
        match &*letters {
            _ if text.contains(char::is_numeric) && letters.chars().count() < 3 => return None,
            "N" | "VN" | "Vn" | "NT" | "Vₙ" => return Some(Key::Nonterminals),
            "T" | "VT" | "Vt" | "Vₜ" | "Σ" => return Some(Key::Terminals),
            "V" | "Γ" => return Some(Key::Symbols),
            "P" | "R" => return Some(Key::Rules),
            "S" => return Some(Key::Start),
            "ω" | "w" => return Some(Key::Axiom),
            _ if text.contains('∑') => return Some(Key::Terminals),
            _ => {}
        }
        let letters = letters.to_lowercase();
        let fits = |stems: &str| stems.split(' ').any(|stem| letters.contains(stem));
        STEMS.iter().find(|(_, stems)| fits(stems)).map(|(key, _)| *key)
    }
}

/// The key of a line, its name as written, and its value, which may be empty.
pub(crate) fn heading(text: &str) -> Option<(Key, &str, &str)> {
    let parts = text.split_once([':', '=']);
    let parts = parts.or_else(|| [" is ", " are "].iter().find_map(|verb| text.split_once(verb)));
    let (name, value) = match parts {
        Some((_, arrow)) if arrow.trim_start_matches('=').starts_with('>') => return None,
        Some((name, value)) => (name.trim(), value.trim_start_matches([':', '=']).trim()),
        None => match text.split_once([' ', '\t']) {
            Some((name, value)) if is_plain_word(name) && !words(value).any(is_plain_word) => {
                (name, value.trim())
            }
            _ if words(text).any(is_plain_word) => (text, ""),
            _ => return None,
        },
    };
    // In `Terminals (T) = {a, b}` and `Terminals: T = {a, b}` the letter adds nothing.
    let value = match value.split_once('=') {
        Some((letter, set)) if Key::of(letter).is_some() && letter.trim().chars().count() <= 3 => {
            set.trim()
        }
        _ => value,
    };
    Some((Key::of(name)?, name, value))
}

/// The members of a set or a list, without a remark after it.
pub(super) fn members(value: &str) -> Vec<String> {
    let braced = value.strip_prefix('{').and_then(|rest| Some(&rest[..rest.rfind('}')?]));
    let bracketed =
        || value.strip_prefix('[')?.strip_suffix(']').filter(|list| list.contains(", "));
    let unremarked = || {
        let (list, remark) = value.split_once(" (").unwrap_or((value, ""));
        let list = if words(remark).any(is_plain_word) { list } else { value };
        list.strip_suffix(['.', ';'])
            .filter(|rest| rest.ends_with(char::is_alphanumeric))
            .unwrap_or(list)
    };
    let list = braced.or_else(bracketed).unwrap_or_else(unremarked);
    let mut names = listed(list);
    if list.contains(", ,") || list.contains(",,") {
        names.push(",".to_owned());
    }
    // A course's program may list its letters with nothing between them.
    match &names[..] {
        [glued] if braced.is_none() && glued == list && is_glued(glued) => {
            glued.chars().map(String::from).collect()
        }
        _ => names,
    }
}

fn is_glued(list: &str) -> bool {
    let is_all = |test: fn(&u8) -> bool| list.as_bytes().iter().all(test);
    (is_all(u8::is_ascii_lowercase) || is_all(u8::is_ascii_digit))
        && !is_plain_word(list)
        && list != "id"
}

impl Facts {
    pub(super) fn read_heading(&mut self, line: usize, key: Key, name: &str, value: &str) {
        match key {
            Key::Start | Key::Axiom => {
                let value = value.trim_start_matches('{').trim_end_matches(['.', ',', ';', '}']);
                let value = value.split(" (").next().unwrap_or_default().trim();
                self.has_axiom |= key == Key::Axiom;
                self.mentions_l_system |= name == "ω";
                if key == Key::Axiom || listed(value).len() == 1 || !words(value).any(is_plain_word)
                {
                    self.start.get_or_insert((line, value.to_owned()));
                }
            }
            Key::Terminals => self.declare(members(value), Some(true)),
            Key::Nonterminals => self.declare(members(value), Some(false)),
            Key::Symbols => self.declare(members(value), None),
            Key::Rules => {}
        }
    }

    /// Takes what a sentence says of the start symbol, or of the kind of grammar.
    pub(super) fn read_prose(&mut self, line: usize, text: &str) {
        let lower = text.to_lowercase();
        let kinds =
            ["l-system", "lsystem", "l system", "lindenmayer", "d0l", "0l system", "0l-system"];
        self.mentions_l_system |= kinds.iter().any(|kind| lower.contains(kind))
            && !lower.contains("al system")
            || lower.starts_with("angle");
        let chunks: Vec<&str> = text
            .split_whitespace()
            .map(|c| c.trim_matches([',', '.', ':', '(', ')', '[', ']']))
            .collect();
        let is_filler = |chunk: &&&str| {
            ["symbol", "variable", "nonterminal", "is", "as", "the", "=", ""].contains(chunk)
        };
        let Some(at) = chunks.iter().position(|chunk| chunk.to_lowercase().starts_with("start"))
        else {
            return;
        };
        let before = chunks[..at].iter().rev().find(|chunk| !is_filler(chunk));
        let after = chunks[at + 1..].iter().find(|chunk| !is_filler(chunk));
        let names = [after, before].into_iter().flatten();
        let is_before = at > 1 && chunks[at - 1] == "the" && ["is", "as"].contains(&chunks[at - 2]);
        let names = names.skip(usize::from(is_before && after.is_some())).take(1);
        self.start_hints.extend(names.map(|name| (line, (*name).to_owned())));
    }
}
