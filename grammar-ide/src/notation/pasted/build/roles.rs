//! Decides whether each token is a terminal, a nonterminal or nothing at all.

use grammar_engines::{Role, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Kind;
use crate::model::lower::{is_indexed, letter_length};
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::sides::{Class, Part, Rules, Token};
use crate::notation::sketch::{Builder, some_of};
use crate::notation::{Result, shown};
use crate::text::characters::lookalike;
use crate::text::phrase::nearest;
use crate::text::spellings::EMPTY_LETTERS;

/// Names without a rule are compared with the others only in a grammar of at most this many.
const MOST_COMPARED: usize = 300;

pub(super) struct Roles<'a> {
    facts: &'a Facts,
    /// The unquoted names of all left sides, and whether each is a whole one.
    lefts: FxHashMap<&'a str, bool>,
    /// Every name in the rules, and whether it ever stands alone in an alternative.
    names: FxHashMap<&'a str, bool>,
    /// What the alphabets without a telling heading show.
    listed: FxHashMap<&'a str, Role>,
    /// Names that look like nonterminals, but have no rule.
    tokens: FxHashSet<&'a str>,
}

fn tokens(side: &[Part]) -> impl Iterator<Item = &Token> {
    side.iter().filter_map(|part| if let Part::Symbol(token) = part { Some(token) } else { None })
}

fn unbracketed(name: &str) -> Option<&str> {
    name.strip_prefix('<')?.strip_suffix('>')
}

impl<'a> Roles<'a> {
    pub(super) fn new(rules: &'a Rules, facts: &'a Facts, notes: &mut Notes) -> Self {
        let (lefts, names, listed, tokens_) = Default::default();
        let mut roles = Roles { facts, lefts, names, listed, tokens: tokens_ };
        let mut in_order = Vec::new();
        for shape in &rules.shapes {
            for left in &shape.lefts {
                for token in tokens(left).filter(|token| token.class != Class::Quoted) {
                    *roles.lefts.entry(&token.text).or_default() |= left.len() == 1;
                    roles.names.entry(&token.text).or_default();
                }
            }
            for alternative in shape
                .rights
                .iter()
                .flatten()
                .flat_map(|right| right.split(|part| matches!(part, Part::Bar)))
            {
                for token in tokens(alternative).filter(|token| token.class != Class::Quoted) {
                    if !roles.names.contains_key(&*token.text) {
                        in_order.push((token, shape.line));
                    }
                    *roles.names.entry(&token.text).or_default() |= alternative.len() == 1;
                }
            }
        }
        roles.read_alphabets();
        if !facts.is_l_system() {
            roles.find_states(rules, notes);
            roles.find_tokens(in_order, notes);
        }
        roles
    }

    /// An alphabet with a whole left side has nonterminals; any other is that of the terminals.
    fn read_alphabets(&mut self) {
        let (variables, constants): (Vec<_>, Vec<_>) = (self.facts.alphabets.iter())
            .partition(|names| names.iter().any(|name| self.lefts.get(&**name) == Some(&true)));
        let has_terminals = !constants.is_empty() || !self.facts.terminals.is_empty();
        for name in variables.into_iter().flatten() {
            if name.starts_with(char::is_uppercase) || has_terminals {
                self.listed.insert(name, Role::Nonterminal);
            }
        }
        self.listed.extend(constants.into_iter().flatten().map(|name| (&**name, Role::Terminal)));
    }

    /// A left side without any nonterminal, such as `q0 a`, has a machine's state.
    fn find_states(&mut self, rules: &'a Rules, notes: &mut Notes) {
        let stem = |name: &'a str| {
            is_indexed(name).then(|| name.trim_end_matches(|c: char| c.is_ascii_digit()))
        };
        let stems: FxHashSet<&str> = self
            .lefts
            .iter()
            .filter(|(_, is_whole)| **is_whole)
            .filter_map(|(name, _)| stem(name))
            .collect();
        for shape in &rules.shapes {
            let left = || tokens(&shape.lefts[0]).filter(|token| token.class != Class::Quoted);
            let is_open = |token: &&Token| {
                self.role(token, &token.text) == Role::Terminal && !self.facts.declares(&token.text)
            };
            let has_nonterminal =
                left().any(|token| self.role(token, &token.text) == Role::Nonterminal);
            let is_state = |token: &&'a Token| {
                stem(&token.text).is_some_and(|stem| stems.contains(stem))
                    || !has_nonterminal && letter_length(&token.text) < token.text.len()
            };
            let states: Vec<&Token> = left().filter(is_open).filter(is_state).collect();
            for Token { text, .. } in states {
                notes.remark(shape.line, "state", || format!("{} and names like it are read as nonterminals, since rules rewrite them; for a terminal, declare `%terminals {text}`", shown(text)));
                self.listed.insert(text, Role::Nonterminal);
            }
        }
    }

    /// BNF leaves tokens such as `NUM` or `<identifier>` without a rule.
    fn find_tokens(&mut self, in_order: Vec<(&'a Token, usize)>, notes: &mut Notes) {
        let mut found = Vec::new();
        for (token, line) in in_order {
            let name = self.known_as(&token.text);
            if self.lefts.contains_key(name) || self.role(token, name) != Role::Nonterminal {
                continue;
            }
            let is_short =
                letter_length(name) == name.len() || is_indexed(name) || name.starts_with('[');
            let lefts = self
                .lefts
                .keys()
                .copied()
                .filter(|left| left.len() > 3 && self.names.len() <= MOST_COMPARED);
            let meant = nearest(name, lefts)
                .filter(|meant| strsim::osa_distance(name, meant) == 1 && name.len() > 3);
            if let Some(meant) = meant {
                notes.remark(line, "slip", || {
                    format!("{} has no rule; perhaps `{meant}` is meant", shown(name))
                });
            } else if is_short || self.facts.declares(name) {
                notes.remark(line, "undefined", || format!("{} has no rule, so no word comes of it; for a terminal, declare `%terminals {name}`", shown(name)));
            } else {
                self.tokens.insert(name);
                found.push((name, line));
            }
        }
        if let Some(&(first, line)) = found.first() {
            let names = some_of(found.iter().map(|(name, _)| shown(name)).collect());
            notes.remark(line, "tokens", || format!("read as terminals, since they have no rule: {names}; for a nonterminal, declare `%nonterminals {first}`"));
        }
    }

    /// The spelling that has rules, of `expr` and `<expr>`; and the Latin one of lookalikes.
    pub(super) fn known_as<'n>(&self, name: &'n str) -> &'n str
    where
        'a: 'n,
    {
        let with_rules = |name: &str| self.lefts.get_key_value(name).map(|(name, _)| *name);
        let latin = || {
            lookalike(name)
                .and_then(|latin| self.names.get_key_value(&*latin))
                .map(|(name, _)| *name)
        };
        let is_declared = self.facts.declares(name);
        (latin().filter(|_| !is_declared))
            .or_else(|| with_rules(name))
            .or_else(|| unbracketed(name).and_then(with_rules))
            .or_else(|| {
                name.starts_with(char::is_uppercase)
                    .then(|| with_rules(&format!("<{name}>")))
                    .flatten()
            })
            .unwrap_or(name)
    }

    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    fn role(&self, token: &Token, name: &str) -> Role {
        let facts = self.facts;
        match token.class {
            _ if facts.boundary.as_deref() == Some(name) => Role::Marker,
            _ if facts.kind == Some(Kind::LSystem) || self.tokens.contains(name) => Role::Terminal,
            Class::Quoted => Role::Terminal,
            _ if facts.terminals.contains(name) => Role::Terminal,
            Class::Named => Role::Nonterminal,
            _ if facts.nonterminals.contains(name) => Role::Nonterminal,
            _ if let Some(&role) = self.listed.get(name) => role,
            _ if name.starts_with(char::is_uppercase)
                || name.starts_with('<') && name.len() > 2 =>
            {
                Role::Nonterminal
            }
            _ if !facts.is_l_system() && self.lefts.get(name) == Some(&true) => Role::Nonterminal,
            _ => Role::Terminal,
        }
    }

    /// `None` for the empty word.
    pub(super) fn symbol(
        &self,
        token: &Token,
        line: usize,
        builder: &mut Builder,
        notes: &mut Notes,
    ) -> Result<Option<Symbol>> {
        let written = &*token.text;
        if written.is_empty() {
            return Ok(None);
        } else if token.class == Class::Quoted {
            let name = builder.clean(written, line)?;
            return Ok(Some(builder.symbol(&name, self.role(token, &name), 0)));
        } else if EMPTY_LETTERS.contains(&written) && !self.facts.declares(written) {
            // `E -> λ x . E` has a terminal.
            if written != "λ" || self.names.get(written) == Some(&true) {
                return Ok(None);
            }
            notes.remark(line, "lambda", || {
                "`λ` never stands alone, so it is read as a terminal".to_owned()
            });
        }
        let name = self.known_as(written);
        if name != written {
            notes.remark(line, "other spelling", || match lookalike(written) {
                Some(_) => format!("{} only looks like the Latin `{name}`, and is read as that; for another symbol, declare `%terminals {written}`", shown(written)),
                None => format!("{} is read as `{name}`, which has rules", shown(written)),
            });
        }
        let role = self.role(token, name);
        let name = unbracketed(name)
            .filter(|inner| {
                role == Role::Terminal && token.class == Class::Named && !inner.is_empty()
            })
            .unwrap_or(name);
        let name = builder.clean(name, line)?;
        Ok(Some(builder.symbol(&name, role, 0)))
    }
}
