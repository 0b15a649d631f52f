//! JFLAP's grammars and L-systems: the flat files of versions 4 to 7, and the nested ones of 8.

mod grammar;
mod l_system;
mod sides;
mod xml;

use super::sketch::{Builder, Sketch};
use super::{Remark, Result, shown};
use sides::Alphabet;
use xml::{Element, File};

/// The elements that are read, or that only hold others.
const KNOWN: [&str; 14] = [
    "structure",
    "type",
    "production",
    "left",
    "right",
    "lhs",
    "rhs",
    "symbol",
    "value",
    "axiom",
    "parameter_map",
    "parameter",
    "parameter_name",
    "name",
];

const NO_GRAMMARS: [(&[&str], &str); 8] = [
    (&["fa", "fsa"], "a finite automaton"),
    (&["pda"], "a pushdown automaton"),
    (&["turing", "turingbb", "block_tm"], "a Turing machine"),
    (&["mealy", "mealy_machine"], "a Mealy machine"),
    (&["moore", "moore_machine"], "a Moore machine"),
    (&["re", "regex"], "a regular expression"),
    (&["regular pumping lemma"], "a regular pumping lemma exercise"),
    (&["context-free pumping lemma"], "a context-free pumping lemma exercise"),
];

/// One production, with its sides still as text.
struct Row {
    left: String,
    right: String,
    line: usize,
}

pub(crate) fn read(source: &str) -> Result<Sketch> {
    let file = File::parse(source)?;
    let root = file.root();
    if root.name() != "structure" {
        let text = format!("this is XML, but no JFLAP file: its root is {}", shown(root.name()));
        return Err(Remark::at(root.line(), text));
    }
    let own_type = root.structure_type().map(str::to_owned);
    let own_type = own_type.or_else(|| Some(root.child(&["type"])?.text().trim().to_owned()));
    let read = match own_type.as_deref() {
        Some("grammar") => grammar::read,
        Some("lsystem") => l_system::read,
        _ => return Err(no_grammar(root, own_type.as_deref())),
    };
    let mut builder = Builder::default();
    if let Some(other) = root.all().find(|element| !KNOWN.contains(&element.name())) {
        builder.warn(
            other.line(),
            format!("unknown elements are left out, first {}", shown(other.name())),
        );
    }
    let rows = rows(root, &mut builder)?;
    let alphabet = Alphabet::read(root, &mut builder)?;
    read(root, &rows, alphabet.as_ref(), builder)
}

fn no_grammar(root: Element, own_type: Option<&str>) -> Remark {
    // Version 8 wraps an automaton in the layout of its window.
    let mut types = own_type.into_iter().chain(root.all().filter_map(Element::structure_type));
    let described = |name| NO_GRAMMARS.iter().find(|(names, _)| names.contains(&name));
    Remark::general(match (types.find_map(described), own_type) {
        (Some((_, what)), _) => {
            format!("this JFLAP file holds {what}; only grammars and L-systems are imported")
        }
        (None, Some(name)) => format!(
            "this JFLAP file has the type {}; only grammars and L-systems are imported",
            shown(name)
        ),
        (None, None) => "this JFLAP file does not say its type".to_owned(),
    })
}

fn rows(root: Element, builder: &mut Builder) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut bytes = 0;
    for production in root.all().filter(|element| element.name() == "production") {
        let line = production.line();
        let mut lefts = production.children(&["left", "lhs"]);
        let left = builder.clean(&lefts.next().map(Element::text).unwrap_or_default(), line)?;
        if lefts.next().is_some() {
            return Err(Remark::at(line, "this production has two left sides"));
        }
        // An L-system keeps all the choices for one left side in one production.
        let mut rights: Vec<String> =
            production.children(&["right", "rhs"]).map(Element::text).collect();
        if rights.is_empty() {
            builder.warn(line, "a production with no right element is read as an erasing rule");
            rights.push(String::new());
        }
        for right in rights {
            bytes += left.len();
            if bytes > crate::text::encoding::MOST_BYTES {
                return Err(Remark::at(
                    line,
                    "the left sides, written out, are too long for a file",
                ));
            }
            rows.push(Row { left: left.clone(), right: builder.clean(&right, line)?, line });
        }
    }
    Ok(rows)
}
