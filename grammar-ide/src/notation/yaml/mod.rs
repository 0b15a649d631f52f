//! The YAML configuration files of the CYK parser for sequential and parallel grammars.

mod component;
mod tree;

use grammar_engines::{Class, LSystem, MultiMode, MultiSystem, Role, Sync, System, Unmatched};
use rustc_hash::FxHashSet;

use super::sketch::{Builder, Sketch};
use super::{Result, shown};
use crate::model::Kind;
use crate::notation::script::symbols_of;
use crate::text::characters::is_invisible;
use crate::text::phrase::count;
use component::Component;
use tree::Fields;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    ContextSensitive,
    Scattered,
    Parallel,
    Interactive,
    Multigenerative,
}

pub(crate) fn read(source: &str) -> Result<Sketch> {
    let document = tree::parse(&source.replace(is_invisible, ""))?;
    let mut fields = document.fields("gtype")?;
    let named = fields.require("gtype")?;
    let gtype = match named.text()?.to_ascii_lowercase().as_str() {
        "cs" => Type::ContextSensitive,
        "sc" => Type::Scattered,
        "eol" => Type::Parallel,
        "epil" => Type::Interactive,
        "mg" => Type::Multigenerative,
        other => {
            let text = format!(
                "`gtype` is {}, but must be `cs`, `sc`, `eol`, `epil` or `mg`",
                shown(other)
            );
            return Err(named.error(text));
        }
    };
    let mut builder = Builder::default();
    if let Some(delimiter) = fields.take("delimiter").filter(|node| node.text() != Ok(" ")) {
        builder.warn(
            delimiter.line,
            "`delimiter` is left out: tests are split at spaces, then into terminals",
        );
    }
    let (kind, system) = match gtype {
        Type::Multigenerative => {
            (Some(Kind::Multigenerative), components(&mut fields, &mut builder)?)
        }
        _ => {
            let grammar = Component::read(fields.require("grammar")?, gtype, 0, &mut builder)?;
            single(&grammar, gtype, named.line, &mut builder)
        }
    };
    fields.leftovers().for_each(|remark| builder.warnings.add(remark));
    Ok(builder.finish(kind, system))
}

fn single(
    grammar: &Component,
    gtype: Type,
    line: usize,
    builder: &mut Builder,
) -> (Option<Kind>, System) {
    let start = grammar.start;
    match gtype {
        Type::Scattered => (Some(Kind::Scattered), System::Scattered { start }),
        Type::Parallel | Type::Interactive => {
            builder.warn(
                line,
                "a symbol with no rule ends the derivation, as in this format's parser; to copy it \
                 instead, remove `%unmatched block`",
            );
            let (axiom, unmatched, boundary) = (vec![start], Unmatched::Block, grammar.boundary);
            let system = LSystem { axiom, tables: 1, unmatched, boundary };
            (Some(Kind::ExtendedLSystem), System::Parallel(system))
        }
        _ => {
            let shortens = builder.rules().iter().any(|rule| rule.contracts());
            if shortens {
                builder.warn(
                    line,
                    "a rule shortens the form, so `%kind context-sensitive` is left out",
                );
            }
            let kind = (!shortens).then_some(Kind::ContextSensitive);
            (kind, System::Sequential { start, class: Class::Unrestricted })
        }
    }
}

fn components(fields: &mut Fields, builder: &mut Builder) -> Result<System> {
    if let Some(delimiter) = fields.take("string_delim") {
        builder.warn(
            delimiter.line,
            "`string_delim` is left out: a test is a tuple, such as `(a b, c)`",
        );
    }
    let listed = fields.require("grammars")?;
    let mut grammars = Vec::new();
    for (group, node) in listed.items().iter().enumerate() {
        grammars.push(Component::read(node, Type::Multigenerative, group, builder)?);
    }
    if grammars.is_empty() {
        return Err(listed.error("`grammars` is empty"));
    }
    let starts: Vec<_> = grammars.iter().map(|grammar| grammar.start).collect();
    let used: FxHashSet<_> =
        builder.rules().iter().flat_map(symbols_of).chain(starts.clone()).collect();
    let control = fields.require("control")?;
    let mut syncs = Vec::new();
    for sequence in control.items() {
        if sequence.items().len() != grammars.len() {
            return Err(sequence.error(format!(
                "this control sequence has {}, but the system has {}",
                count(sequence.items().len(), "name"),
                count(grammars.len(), "grammar")
            )));
        }
        let named = grammars.iter().zip(sequence.items());
        let symbols = named.map(|(grammar, name)| grammar.nonterminal(name, builder));
        let symbols = symbols.collect::<Result<Vec<_>>>()?;
        match symbols.iter().find(|symbol| !used.contains(symbol)) {
            Some(&unused) => {
                let name = shown(builder.name(unused));
                builder.warn(
                    sequence.line,
                    format!("control sequences with {name} are left out: no form ever holds it"),
                );
            }
            None => syncs.push(Sync::Nonterminals(symbols)),
        }
    }
    if syncs.is_empty() {
        return Err(control.error("no control sequence can ever be used"));
    }
    let separator = builder.symbol(",", Role::Marker, 0);
    Ok(System::Multigenerative(MultiSystem { starts, separator, syncs, mode: MultiMode::Tuple }))
}
