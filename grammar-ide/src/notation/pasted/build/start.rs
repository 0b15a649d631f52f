//! Finds the start symbol, or an L-system's axiom.

use grammar_engines::Symbol;

use super::Assembly;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::sides::{Part, Token};
use crate::notation::{Remark, Result, shown};

/// What a start symbol is called, if it is not the first left side.
const USUAL: [&str; 5] = ["S", "<S>", "Start", "start", "<start>"];

pub(super) fn find(
    assembly: &mut Assembly,
    named: Option<&(usize, Vec<Token>)>,
    facts: &Facts,
    notes: &mut Notes,
) -> Result<Vec<Symbol>> {
    if let Some((line, tokens)) = named {
        let parts: Vec<Part> = tokens.iter().cloned().map(Part::Symbol).collect();
        let symbols = assembly.symbols(&parts, *line, notes)?;
        return match &symbols[..] {
            _ if facts.is_l_system() => Ok(symbols),
            &[only] if assembly.builder.is_nonterminal(only) => Ok(symbols),
            _ => {
                let written = facts.start.as_ref().map_or("", |(_, text)| text);
                let text = format!(
                    "the start symbol, {}, is not one nonterminal; name one, as in `%start S`",
                    shown(written)
                );
                Err(Remark::at(*line, text))
            }
        };
    }
    let (builder, first_line) = (&assembly.builder, assembly.lines[0]);
    let is_start = |symbol: &Symbol| facts.is_l_system() || builder.is_nonterminal(*symbol);
    let whole_lefts =
        builder.rules().iter().filter(|rule| rule.parts.len() == 1 && rule.left().len() == 1);
    let lefts: Vec<Symbol> = whole_lefts.map(|rule| rule.left()[0]).filter(is_start).collect();
    let by_name: rustc_hash::FxHashMap<&str, Symbol> =
        lefts.iter().map(|&left| (builder.name(left), left)).collect();
    let called = |name: &str| by_name.get(assembly.roles.known_as(name)).copied();
    let mut take = |line: usize, symbol: Symbol, why: &str| {
        let (name, first) =
            (builder.name(symbol), lefts.first().map_or("", |&first| builder.name(first)));
        let other = if name == first {
            String::new()
        } else {
            format!("; for the first left side, declare `%start {first}`")
        };
        notes.remark(line, "start", || {
            format!("{} is read as the start symbol, {why}{other}", shown(name))
        });
        Ok(vec![symbol])
    };
    let hints: Vec<_> =
        facts.start_hints.iter().filter_map(|(line, name)| Some((*line, called(name)?))).collect();
    // Of a list of nonterminals, one to a line, the start symbol is the first or is named again.
    let is_repeated =
        |&&(_, last): &&(usize, Symbol)| hints.iter().filter(|hint| hint.1 == last).count() > 1;
    if let Some(&(line, symbol)) = hints.last().filter(is_repeated).or(hints.first()) {
        return take(line, symbol, "since this line names it");
    }
    let usual = USUAL.into_iter().find_map(called);
    let Some(&first) = lefts.first() else {
        let first = builder.rules()[0].left()[0];
        return match builder.rules()[0].left().len() == 1 && is_start(&first) {
            true => Ok(vec![first]),
            false => Err(Remark::at(
                first_line,
                "no left side is one nonterminal, so there is no start symbol",
            )),
        };
    };
    let is_written_by_others = |symbol: Symbol| {
        builder.rules().iter().any(|rule| {
            rule.left() != [symbol] && rule.parts.iter().any(|part| part.right.contains(&symbol))
        })
    };
    match usual {
        _ if builder.rules()[0].left() != [first] || builder.rules()[0].parts.len() > 1 => take(
            first_line,
            usual.unwrap_or(first),
            "since the first left side is not one nonterminal",
        ),
        Some(usual)
            if usual != first
                && !is_written_by_others(usual)
                && is_written_by_others(first)
                && !facts.is_l_system() =>
        {
            take(first_line, usual, "since the first left side does not lead to it")
        }
        _ => Ok(vec![first]),
    }
}
