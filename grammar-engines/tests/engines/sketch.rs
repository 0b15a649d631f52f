//! Small grammars from strings, with a letter for a symbol. Capitals are nonterminals.

use grammar_engines::{Class, Grammar, LSystem, Production, Role, Rule, Symbol, System, Unmatched};

const LETTERS: &str = "abcdSABCDEFGHTUXYZ#";

/// The boundary of an L-system, or the separator of a tuple, written `#`.
pub(crate) const MARKER: Symbol = Symbol(LETTERS.len() as u32 - 1);

pub(crate) fn symbols(text: &str) -> Vec<Symbol> {
    text.chars().map(|letter| Symbol(LETTERS.find(letter).unwrap() as u32)).collect()
}

pub(crate) fn symbol(letter: char) -> Symbol {
    symbols(&letter.to_string())[0]
}

pub(crate) fn spell(symbols: &[Symbol]) -> String {
    symbols.iter().map(|symbol| LETTERS.as_bytes()[symbol.index()] as char).collect()
}

/// `AB>BA`, or with several parts `A>a,B>b`.
pub(crate) fn rule(text: &str) -> Rule {
    let parts = text.split(',').map(|part| part.split_once('>').unwrap());
    let parts =
        parts.map(|(left, right)| Production { left: symbols(left), right: symbols(right) });
    Rule { parts: parts.collect(), ..Rule::default() }
}

pub(crate) fn rules(text: &str) -> Vec<Rule> {
    text.split_whitespace().map(rule).collect()
}

pub(crate) fn grammar(rules: Vec<Rule>, system: System) -> Grammar {
    let role = |letter: char| match letter {
        '#' => Role::Marker,
        'A'..='Z' => Role::Nonterminal,
        _ => Role::Terminal,
    };
    Grammar { roles: LETTERS.chars().map(role).collect(), rules, system }
}

pub(crate) fn sequential(rules: Vec<Rule>) -> Grammar {
    let free = rules.iter().all(|rule| rule.left().len() == 1);
    let class = if free { Class::ContextFree } else { Class::Unrestricted };
    grammar(rules, System::Sequential { start: symbol('S'), class })
}

pub(crate) fn scattered(rules: Vec<Rule>) -> Grammar {
    grammar(rules, System::Scattered { start: symbol('S') })
}

pub(crate) fn l_system(rules: Vec<Rule>, axiom: &str, unmatched: Unmatched) -> Grammar {
    let tables = rules.iter().map(|rule| rule.group + 1).max().unwrap_or(1);
    let system = LSystem { axiom: symbols(axiom), tables, unmatched, boundary: Some(MARKER) };
    grammar(rules, System::Parallel(system))
}

/// The grammar as text, for failure messages.
pub(crate) fn describe(grammar: &Grammar) -> String {
    let rules = grammar.rules.iter().map(|rule| {
        let parts = rule.parts.iter().map(|p| format!("{}>{}", spell(&p.left), spell(&p.right)));
        let (before, after) = (spell(&rule.before), spell(&rule.after));
        let parts = parts.collect::<Vec<_>>().join(",");
        format!("  {}: {parts} [{before}_{after}] {:?}\n", rule.group, rule.calls)
    });
    format!("{:?}\n{}", grammar.system, rules.collect::<String>())
}

/// The rules of each table or component.
pub(crate) fn in_groups(groups: &[&str]) -> Vec<Rule> {
    let grouped = groups.iter().enumerate();
    grouped
        .flat_map(|(group, text)| rules(text).into_iter().map(move |r| Rule { group, ..r }))
        .collect()
}
