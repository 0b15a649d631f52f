//! Text in other notations, as it comes to the page: in a file, or pasted.

use std::path::Path;

use grammar_ide::import::import;
use grammar_ide::{Analysis, Edit};
use serde_json::{Value, json};

use super::host::{Error, Result};
use crate::service::other_grammar::{self, Other, placed};
use crate::service::to_proto::Converter;

pub(super) fn file(name: &str, text: String) -> Result<Value> {
    let Other { analysis, notes } =
        other_grammar::read(Path::new(name), Some(text)).map_err(Error)?;
    // The analysis of a text that passes a limit has none of it.
    match analysis.diagnostics().first().filter(|_| analysis.syntax().excess().is_some()) {
        Some(why) => Err(Error(format!("{name} cannot be read: {}", why.title))),
        None => Ok(json!({ "text": analysis.text(), "notes": notes })),
    }
}

/// The edit that imports the document; null if that would not change its grammar.
pub(super) fn pasted(converter: Converter) -> Result<Value> {
    let analysis = converter.analysis;
    let imported = match import(analysis.text()) {
        Ok(imported) if !Analysis::new(imported.text.clone()).has_grammar_of(analysis) => imported,
        Err(refusal) if analysis.foreign_format().is_some() => {
            return Err(Error(format!("the pasted text cannot be read: {}", placed(&refusal))));
        }
        // The diagnostics say what is wrong with it.
        _ => return Ok(Value::Null),
    };
    let edits = converter.edits(&[Edit::between(analysis.text(), &imported.text)]);
    Ok(json!({ "edits": edits, "notes": imported.warnings.iter().map(placed).collect::<Vec<_>>() }))
}
