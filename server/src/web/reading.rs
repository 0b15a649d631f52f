//! Text in other notations, as it comes to the page: in a file, or pasted.

use std::path::Path;

use grammar_ide::import::import;
use grammar_ide::{Edit, MOST_BYTES};
use serde_json::{Value, json};

use super::host::{Error, Result};
use crate::service::other_grammar::{self, placed};
use crate::service::to_proto::Converter;

pub(super) fn file(name: &str, bytes: Vec<u8>) -> Result<Value> {
    let too_large = || format!("{name} cannot be read: it has over {} MB", MOST_BYTES >> 20);
    if bytes.len() > MOST_BYTES {
        return Err(Error(too_large()));
    }
    let other = other_grammar::from_bytes(Path::new(name), bytes).map_err(Error)?;
    // The analysis of a text that passes a limit has none of it.
    if other.analysis.syntax().excess().is_some() {
        let why = other.analysis.diagnostics().first().map(|found| found.message());
        return Err(Error(
            why.map_or_else(too_large, |why| format!("{name} cannot be read: {why}")),
        ));
    }
    Ok(json!({ "text": other.analysis.text(), "notes": other.notes }))
}

/// The edits that make a working file of the document; null if it needs none, or none would help.
pub(super) fn pasted(converter: Converter) -> Result<Value> {
    let analysis = converter.analysis;
    let has_doubts = analysis.diagnostics().iter().any(|found| found.code.doubts_reading());
    let (edits, notes) = if analysis.foreign_format().is_some() {
        let imported = import(analysis.text()).map_err(|refusal| {
            Error(format!("the pasted text cannot be read: {}", placed(&refusal)))
        })?;
        let notes: Vec<String> = imported.warnings.iter().map(placed).collect();
        (vec![Edit::between(analysis.text(), &imported.text)], notes)
    } else if (has_doubts || !analysis.is_runnable())
        && let Some(fix) = analysis.pasted_fix()
    {
        (fix.edits, Vec::new())
    } else {
        return Ok(Value::Null);
    };
    Ok(json!({ "edits": converter.edits(&edits), "notes": notes }))
}
