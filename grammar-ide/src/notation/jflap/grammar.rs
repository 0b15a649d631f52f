//! JFLAP's grammars. Up to version 7 each character is a symbol, and capitals are variables.

use grammar_engines::{Class, Role, Rule, Symbol, System};

use super::Row;
use super::sides::Alphabet;
use super::xml::Element;
use crate::notation::sketch::{Builder, Sketch};
use crate::notation::{Remark, Result, shown};
use crate::text::spellings::EMPTY_LETTERS;

pub(super) fn read(
    root: Element,
    rows: &[Row],
    alphabet: Option<&Alphabet>,
    mut builder: Builder,
) -> Result<Sketch> {
    for row in rows {
        let left = side(&row.left, row.line, alphabet, &mut builder);
        if left.is_empty() {
            builder.warn(row.line, empty_left(row));
            continue;
        }
        let right = side(&row.right, row.line, alphabet, &mut builder);
        builder.add_rule(Rule::new(left, right), row.line)?;
    }
    if builder.rules().is_empty() {
        return Err(Remark::general("this JFLAP grammar has no productions"));
    }
    for name in alphabet.iter().flat_map(|alphabet| &alphabet.listed) {
        builder.symbol(name, role(name, alphabet), 0);
    }
    let start = start(root, rows[0].line, alphabet, &mut builder)?;
    Ok(builder.finish(None, System::Sequential { start, class: Class::Unrestricted }))
}

pub(super) fn empty_left(row: &Row) -> String {
    format!(
        "the production with an empty left side and the right side {} is left out",
        shown(&row.right)
    )
}

fn role(name: &str, alphabet: Option<&Alphabet>) -> Role {
    let by_case =
        if name.starts_with(char::is_uppercase) { Role::Nonterminal } else { Role::Terminal };
    alphabet.and_then(|alphabet| alphabet.role(name)).unwrap_or(by_case)
}

fn side(
    text: &str,
    line: usize,
    alphabet: Option<&Alphabet>,
    builder: &mut Builder,
) -> Vec<Symbol> {
    let names = match alphabet {
        Some(alphabet) => alphabet.split(text, line, builder),
        None => text.split_inclusive(|_| true).collect(),
    };
    let symbols = names.into_iter().map(|name| {
        if alphabet.is_some_and(|alphabet| alphabet.role(name).is_none()) {
            builder.warn(
                line,
                format!("{} is in neither alphabet, so its case decides its role", shown(name)),
            );
        }
        let role = role(name, alphabet);
        if role == Role::Terminal {
            warn_of_lookalike(name, line, builder);
        }
        builder.symbol(name, role, 0)
    });
    symbols.collect()
}

/// Terminals that their author very likely meant as notation.
pub(super) fn warn_of_lookalike(name: &str, line: usize, builder: &mut Builder) {
    let (what, advice) = match name {
        " " => ("a space", "if it only sets symbols apart, remove each `' '`".to_owned()),
        "|" => ("`|`", "if it separates alternatives, remove its quotes".to_owned()),
        _ if EMPTY_LETTERS.contains(&name) => (
            &*format!("a typed `{name}`"),
            format!("if the empty word is meant, replace `'{name}'` by `ε`"),
        ),
        _ => return,
    };
    builder.warn(line, format!("{what} is a terminal in JFLAP, and stays one; {advice}"));
}

fn start(
    root: Element,
    first_line: usize,
    alphabet: Option<&Alphabet>,
    builder: &mut Builder,
) -> Result<Symbol> {
    if let Some(value) = root.part("start_var").and_then(|part| part.child(&["value"])) {
        let name = builder.clean(value.text().trim(), value.line())?;
        if role(&name, alphabet) == Role::Nonterminal {
            return Ok(builder.symbol(&name, Role::Nonterminal, 0));
        } else if !name.is_empty() {
            let text = format!("the start symbol {} is no variable", shown(&name));
            return Err(Remark::at(value.line(), text));
        }
    }
    let lone_variable = |rule: &Rule| match *rule.left() {
        [only] if builder.is_nonterminal(only) => Some(only),
        _ => None,
    };
    // Version 8 sorts its productions, so there the first one means nothing.
    if let Some(first) = lone_variable(&builder.rules()[0]).filter(|_| alphabet.is_none()) {
        return Ok(first);
    }
    let candidates = || builder.rules().iter().filter_map(lone_variable);
    let start = candidates().find(|&symbol| builder.name(symbol) == "S").or(candidates().next());
    let start = start.ok_or_else(|| {
        Remark::at(first_line, "there is no start symbol: no left side is one variable")
    })?;
    let text =
        format!("the file has no clear start symbol, so {} is taken", shown(builder.name(start)));
    builder.warn(first_line, text);
    Ok(start)
}
