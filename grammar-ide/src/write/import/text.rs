//! Puts a sketch's directives and rules in the order of a file.

use grammar_engines::{Grammar, Rule, RuleId, Symbol, System, Unmatched};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Imported;
use crate::notation::script::{Entry, Rules, symbols_of};
use crate::notation::sketch::{Sketch, some_of};
use crate::notation::{Remark, Result, shown};
use crate::write::writer::{Script, Style, syncs};

pub(super) fn write(mut sketch: Sketch, line_end: &'static str) -> Result<Imported> {
    let entries = entries(&sketch);
    let script = Script {
        grammar: &sketch.grammar,
        kind: sketch.kind,
        names: &sketch.names,
        empty_names: &[],
        entries: &entries,
        line_end,
    };
    let written =
        script.write(Style::Bare, |_| true).map_err(|why| Remark::general(why.to_string()))?;
    let pairs = sketch.names.iter().zip(&written.names).filter(|(old, new)| old != new);
    let renamed: Vec<String> =
        pairs.map(|(old, new)| format!("{} is now `{new}`", shown(old))).collect();
    if !renamed.is_empty() {
        let text = format!("renamed, since they would be misread: {}", some_of(renamed));
        sketch.warnings.add(Remark::general(text));
    }
    let mut warnings = sketch.warnings.remarks;
    warnings.sort_by_key(|warning| warning.line.unwrap_or(usize::MAX));
    Ok(Imported { text: written.analysis.text().to_owned(), warnings })
}

fn entries(sketch: &Sketch) -> Vec<Entry> {
    let grammar = &sketch.grammar;
    let mut entries = sketch.head.clone();
    entries.extend(sketch.kind.map(|kind| Entry::Text(format!("%kind {}", kind.name()))));
    entries.push(Entry::Text("%symbols words".to_owned()));
    let starts: Vec<Vec<Symbol>> = match &grammar.system {
        System::Multigenerative(system) => system.starts.iter().map(|&start| vec![start]).collect(),
        _ => vec![grammar.start_form()],
    };
    if let System::Parallel(system) = &grammar.system {
        entries.extend(system.boundary.map(|marker| Entry::Listing("%boundary", vec![marker])));
        let is_blocking = system.unmatched == Unmatched::Block;
        entries.extend(is_blocking.then(|| Entry::Text("%unmatched block".to_owned())));
    }
    let mut groups = vec![Vec::new(); starts.len()];
    grammar.numbered_rules().for_each(|(id, rule)| groups[rule.group].push(id));
    for (group, (start, ids)) in starts.into_iter().zip(groups).enumerate() {
        let is_component = matches!(grammar.system, System::Multigenerative(_));
        if is_component {
            entries.extend([Entry::Blank, Entry::Text(format!("%component G{}", group + 1))]);
        }
        let mut seen = FxHashSet::default();
        let named = ids.iter().flat_map(|&id| symbols_of(grammar.rule(id)));
        let own = start.iter().copied().chain(named).filter(|&symbol| seen.insert(symbol));
        entries.push(Entry::Declarations(own.collect()));
        entries.push(Entry::Listing("%start", start));
        entries.extend((!is_component).then_some(Entry::Blank));
        entries.extend(sketch.body.clone().unwrap_or_else(|| gathered(grammar, &ids)));
    }
    entries.push(Entry::Blank);
    entries.extend(syncs(grammar).map(|sync| Entry::Sync(sync.to_vec())));
    entries
}

/// All that a rule's line has before its arrow.
fn head(rule: &Rule) -> Vec<&[Symbol]> {
    let lefts = rule.parts.iter().map(|part| &part.left);
    lefts.chain([&rule.before, &rule.after]).map(Vec::as_slice).collect()
}

/// A line for each left side, with the start symbol's at the top.
fn gathered(grammar: &Grammar, ids: &[RuleId]) -> Vec<Entry> {
    let (mut lines, mut places) = (Vec::new(), FxHashMap::default());
    for &id in ids {
        let place = *places.entry(head(grammar.rule(id))).or_insert_with(|| {
            lines.push(Rules::default());
            lines.len() - 1
        });
        lines[place].ids.push(id);
    }
    if let System::Sequential { start, .. } = grammar.system {
        lines.sort_by_key(|line| grammar.rule(line.ids[0]).left() != [start]);
    }
    lines.into_iter().map(Entry::Rules).collect()
}
