//! Fixes for warnings. They are looked for on request only, since each takes a pass over the file.

use rustc_hash::FxHashSet;

use crate::document::Document;
use crate::model::Usage;
use crate::text::phrase::nearest;
use crate::text::{Diagnostic, Edit, Fix};

/// Replaces an undefined nonterminal, wherever it is used, by the most similar one with a rule.
pub(super) fn nearest_name_fix(file: &Document, warning: &Diagnostic) -> Option<Fix> {
    let model = &file.model;
    let undefined = model.mentions.iter().find(|mention| mention.span == warning.span)?.symbol;
    let with = |wanted: fn(Usage) -> bool| -> FxHashSet<_> {
        model.mentions.iter().filter(|m| wanted(m.usage)).map(|m| m.symbol).collect()
    };
    let (defined, used) = (with(|usage| usage == Usage::Left), with(|u| u == Usage::Right));
    let candidates: Vec<_> = (model.symbols_at(warning.span.start).into_iter())
        .filter(|&symbol| model.grammar.is_nonterminal(symbol) && defined.contains(&symbol))
        .collect();
    let typed = model.names.name(undefined);
    let mut name = nearest(typed, candidates.iter().map(|&symbol| model.names.name(symbol)))?;
    // All single letters are equally near. One whose rules nothing uses is the likely one.
    if typed.chars().count() == 1 && typed.to_lowercase() != name.to_lowercase() {
        let start = model.grammar.start_form();
        let unused = candidates.iter().filter(|s| !used.contains(s) && !start.contains(s));
        name = nearest(typed, unused.map(|&symbol| model.names.name(symbol))).unwrap_or(name);
    }
    let uses = model.mentions.iter().filter(|mention| mention.symbol == undefined);
    let edits = uses.map(|mention| Edit::replace(mention.span, name)).collect();
    Some(Fix { title: format!("Write `{name}` for `{typed}`"), edits })
}

pub(super) fn duplicate_fix(file: &Document, warning: &Diagnostic) -> Option<Fix> {
    let model = &file.model;
    let edits = file.removal_of(model.sources.iter().find(|source| source.span == warning.span)?);
    // The alternative may be all that decides the notation, or have a label that is in use.
    let written = file.draft(&edits);
    let texts = |analysis: &Document| -> FxHashSet<_> {
        let rules = analysis.model.grammar.numbered_rules();
        rules.map(|(id, rule)| (rule.group, analysis.model.rule_text(id))).collect()
    };
    (written.is_runnable() && texts(&written) == texts(file))
        .then(|| Fix { title: "Remove the duplicate".to_owned(), edits })
}
