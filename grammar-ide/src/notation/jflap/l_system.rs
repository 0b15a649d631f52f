//! JFLAP's L-systems. A left side `1 a b c` rewrites the symbol at index 1: `a < b > c`.

use grammar_engines::{LSystem, Role, Rule, Symbol, System, Unmatched};

use super::Row;
use super::grammar::{empty_left, warn_of_lookalike};
use super::sides::Alphabet;
use super::xml::Element;
use crate::model::Kind;
use crate::notation::sketch::{Builder, Sketch};
use crate::notation::{Remark, Result, shown};
use crate::text::spellings::EMPTY_LETTERS;

pub(super) fn read(
    root: Element,
    rows: &[Row],
    alphabet: Option<&Alphabet>,
    mut builder: Builder,
) -> Result<Sketch> {
    // Of several, JFLAP takes the last.
    let axiom = root.all().filter(|element| element.name() == "axiom").last();
    let axiom = axiom.ok_or_else(|| Remark::general("this JFLAP L-system has no axiom"))?;
    let written = builder.clean(&axiom.text(), axiom.line())?;
    let names: Vec<&str> = written.split_whitespace().collect();
    let axiom = symbols(&names, axiom.line(), &mut builder);
    for row in rows {
        let [left, right] = [&row.left, &row.right].map(|side| match alphabet {
            Some(alphabet) => alphabet.split(side, row.line, &mut builder),
            None => side.split_whitespace().collect(),
        });
        let Some([before, focus, after]) = contexts(&left) else {
            builder.warn(row.line, if left.is_empty() { empty_left(row) } else { no_index(row) });
            continue;
        };
        let [before, focus, after, right] =
            [before, focus, after, &right].map(|names| symbols(names, row.line, &mut builder));
        builder.add_rule(Rule { before, after, ..Rule::new(focus, right) }, row.line)?;
    }
    parameters(root, &mut builder)?;
    let system = LSystem { axiom, tables: 1, unmatched: Unmatched::Keep, boundary: None };
    Ok(builder.finish(Some(Kind::LSystem), System::Parallel(system)))
}

fn symbols(names: &[&str], line: usize, builder: &mut Builder) -> Vec<Symbol> {
    let symbols = names.iter().map(|name| {
        if EMPTY_LETTERS.contains(name) {
            warn_of_lookalike(name, line, builder);
        }
        builder.symbol(name, Role::Terminal, 0)
    });
    symbols.collect()
}

/// The left context, the rewritten symbol and the right context.
fn contexts<'a>(left: &'a [&'a str]) -> Option<[&'a [&'a str]; 3]> {
    match left {
        [] => None,
        [_] => Some([&[], left, &[]]),
        [index, names @ ..] => {
            let (before, rest) = names.split_at_checked(index.parse().ok()?)?;
            let (focus, after) = rest.split_at_checked(1)?;
            Some([before, focus, after])
        }
    }
}

fn no_index(row: &Row) -> String {
    format!(
        "the rule for {} is left out, and JFLAP ignores it too: a left side of several symbols \
         starts with the index of the rewritten one, as in `1 a b`",
        shown(&row.left)
    )
}

fn parameters(root: Element, builder: &mut Builder) -> Result<()> {
    for parameter in root.all().filter(|element| element.name() == "parameter") {
        let line = parameter.line();
        let text = |names| parameter.child(names).map(Element::text).unwrap_or_default();
        let setting = format!("{} = {}", text(&["name", "parameter_name"]), text(&["value"]));
        let comment = format!("Drawing parameter {}", builder.clean(&setting, line)?);
        builder.comments.push(comment);
        builder
            .warn(line, "drawing parameters are kept as comments: Kuroda draws no turtle graphics");
    }
    Ok(())
}
