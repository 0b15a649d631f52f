//! A grammar on its way in, with the names that its file gives it.

use grammar_engines::{Grammar, Role, Rule, Symbol, System};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Remark, Result, shown};
use crate::model::Kind;
use crate::notation::script::{Entry, symbols_of, used_symbols};
use crate::text::characters::{is_invisible, normalised};
use crate::text::phrase::{count, grouped, joined};

/// The most symbols that the rules may hold. A file of the largest size has room for no more.
const MOST_SYMBOLS: usize = crate::text::encoding::MOST_BYTES / 2;
const MOST_LISTED: usize = 8;

pub(crate) struct Sketch {
    /// `None` leaves it to be inferred: the narrowest Chomsky class.
    pub(crate) kind: Option<Kind>,
    pub(crate) grammar: Grammar,
    pub(crate) names: Vec<String>,
    /// What stands above the directives.
    pub(crate) head: Vec<Entry>,
    /// The rules among their comments, where a file has an order worth keeping.
    pub(crate) body: Option<Vec<Entry>>,
    pub(crate) warnings: Warnings,
}

/// Each text is given once, at its first place.
#[derive(Default)]
pub(crate) struct Warnings {
    pub(crate) remarks: Vec<Remark>,
    given: FxHashSet<String>,
}

impl Warnings {
    pub(crate) fn add(&mut self, remark: Remark) {
        if self.given.insert(remark.text.clone()) {
            self.remarks.push(remark);
        }
    }
}

#[derive(Default)]
pub(super) struct Builder {
    names: Vec<String>,
    roles: Vec<Role>,
    /// Terminals are shared by all components.
    symbols: FxHashMap<(String, Role, usize), Symbol>,
    rules: Vec<Rule>,
    known_rules: FxHashSet<Rule>,
    size: usize,
    /// Lines for the top of the file, without their `//`.
    pub(super) comments: Vec<String>,
    pub(super) warnings: Warnings,
}

impl Builder {
    pub(super) fn warn(&mut self, line: usize, text: impl Into<String>) {
        self.warnings.add(Remark::at(line, text));
    }

    /// Text of the file in the form in which `.kgr` compares names.
    pub(super) fn clean(&mut self, text: &str, line: usize) -> Result<String> {
        if text.contains(is_invisible) {
            self.warn(line, "invisible characters, such as zero-width spaces, are left out");
        }
        let text = normalised(text);
        match text.chars().find(|character| character.is_control()) {
            Some(control) => Err(Remark::at(
                line,
                format!("a symbol holds the control character U+{:04X}", u32::from(control)),
            )),
            None => Ok(text.into_owned()),
        }
    }

    /// `name` is clean and not empty.
    pub(super) fn symbol(&mut self, name: &str, role: Role, component: usize) -> Symbol {
        let scope = if role == Role::Nonterminal { component } else { 0 };
        *self.symbols.entry((name.to_owned(), role, scope)).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.roles.push(role);
            Symbol(self.names.len() as u32 - 1)
        })
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub(super) fn is_nonterminal(&self, symbol: Symbol) -> bool {
        self.roles[symbol.index()] == Role::Nonterminal
    }

    pub(super) fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub(super) fn add_rule(&mut self, rule: Rule, line: usize) -> Result<()> {
        self.size += symbols_of(&rule).count();
        if self.size > MOST_SYMBOLS {
            let limit = grouped(MOST_SYMBOLS);
            return Err(Remark::at(line, format!("the rules pass the limit of {limit} symbols")));
        }
        if self.known_rules.insert(rule.clone()) {
            self.rules.push(rule);
        } else {
            self.warn(line, "a repeated rule is written once");
        }
        Ok(())
    }

    pub(super) fn finish(mut self, kind: Option<Kind>, system: System) -> Sketch {
        let grammar = Grammar { roles: self.roles, rules: self.rules, system };
        let used = used_symbols(&grammar);
        let unused: Vec<Symbol> =
            grammar.symbols().filter(|symbol| !used[symbol.index()]).collect();
        let unused = unused.iter().filter(|symbol| grammar.roles[symbol.index()] != Role::Marker);
        let unused: Vec<String> = unused.map(|symbol| shown(&self.names[symbol.index()])).collect();
        if !unused.is_empty() {
            let text = format!("left out, since no rule uses them: {}", some_of(unused));
            self.warnings.add(Remark::general(text));
        }
        Sketch {
            kind,
            grammar,
            names: self.names,
            head: self.comments.iter().map(|text| Entry::Text(format!("// {text}"))).collect(),
            body: None,
            warnings: self.warnings,
        }
    }
}

/// The first few items, and the number of the rest.
pub(crate) fn some_of(mut items: Vec<String>) -> String {
    if items.len() > MOST_LISTED {
        let rest = items.split_off(MOST_LISTED);
        items.push(count(rest.len(), "other"));
    }
    joined(items, "and")
}
