//! Puts a converted grammar's comments, directives and rules in the order of a file.

use std::collections::BTreeMap;

use grammar_engines::convert::{Conversion, Converted, Purpose};
use grammar_engines::{Class, Grammar, NormalForm, RuleId, Symbol, System, Unmatched};
use grammar_syntax::Content;
use rustc_hash::FxHashMap;

use super::comments::{self, comment_lines};
use crate::document::Document;
use crate::model::Kind;
use crate::notation::script::{Entry, Rules, symbols_of, used_symbols};
use crate::text::phrase::quoted;

/// The rules of one left side.
pub(super) struct Line {
    left: Vec<Symbol>,
    pub(super) ids: Vec<RuleId>,
    /// Those of the right sides, one after another.
    mentioned: Vec<Symbol>,
}

/// The symbols in the order in which the file has them.
pub(super) fn appearances(grammar: &Grammar, entries: &[Entry]) -> Vec<Symbol> {
    let ids = entries
        .iter()
        .flat_map(|entry| if let Entry::Rules(rules) = entry { &rules.ids[..] } else { &[] });
    let mut seen = vec![false; grammar.roles.len()];
    let all =
        grammar.start_form().into_iter().chain(ids.flat_map(|&id| symbols_of(grammar.rule(id))));
    all.filter(|symbol| !std::mem::replace(&mut seen[symbol.index()], true)).collect()
}

fn left_of(rule: &grammar_engines::Rule) -> Vec<Symbol> {
    rule.parts.iter().flat_map(|part| &part.left).copied().collect()
}

/// The start symbol comes first, then the old left sides in their old order, then the new ones as
/// they are mentioned, and last the stand-ins for terminals.
fn lines(old: &Grammar, converted: &Converted) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let mut places = FxHashMap::default();
    for (id, rule) in converted.grammar.numbered_rules() {
        let place = *places.entry(left_of(rule)).or_insert_with(|| {
            lines.push(Line { left: left_of(rule), ids: Vec::new(), mentioned: Vec::new() });
            lines.len() - 1
        });
        lines[place].ids.push(id);
        lines[place].mentioned.extend(rule.parts.iter().flat_map(|part| &part.right));
    }
    let old_places: FxHashMap<Vec<Symbol>, usize> =
        old.rules.iter().enumerate().rev().map(|(place, rule)| (left_of(rule), place)).collect();
    let start = converted.grammar.start_form();
    let is_stand_in = |symbol: Symbol| {
        let new = symbol.index().checked_sub(old.roles.len());
        new.is_some_and(|index| matches!(converted.purposes[index], Purpose::StandIn(_)))
    };
    let is_old = |line: &Line| line.left == start || old_places.contains_key(&line.left);
    let (mut ordered, new): (Vec<Line>, Vec<Line>) = lines.into_iter().partition(is_old);
    ordered.sort_by_cached_key(|line| (line.left != start, old_places.get(&line.left).copied()));

    let mut unmentioned: BTreeMap<Symbol, Vec<Line>> = BTreeMap::new();
    new.into_iter().for_each(|line| unmentioned.entry(line.left[0]).or_default().push(line));
    let mut read = 0;
    while let Some(line) = ordered.get(read) {
        let mentioned = line.mentioned.iter().filter_map(|symbol| unmentioned.remove(symbol));
        let mentioned: Vec<Line> = mentioned.flatten().collect();
        ordered.extend(mentioned);
        read += 1;
    }
    ordered.extend(unmentioned.into_values().flatten());
    ordered.sort_by_key(|line| matches!(*line.left, [only] if is_stand_in(only)));
    ordered
}

pub(super) fn kind(grammar: &Grammar) -> Kind {
    match grammar.system {
        System::Sequential { class: Class::ContextFree, .. } => Kind::ContextFree,
        System::Sequential { class: Class::ContextSensitive, .. } => Kind::ContextSensitive,
        System::Scattered { .. } => Kind::Scattered,
        System::Parallel(_) => Kind::ExtendedLSystem,
        _ => Kind::Unrestricted,
    }
}

/// `remark` is a comment for the top of the rules.
pub(super) fn entries(
    old: &Document,
    form: NormalForm,
    conversion: &Conversion,
    explain: bool,
    remark: Option<&str>,
) -> Vec<Entry> {
    let lines = lines(&old.model.grammar, &conversion.converted);
    let body = comments::body(old);
    let rules = match explain || comments::is_annotated(old, body) {
        true => comments::beside_origins(old, body, conversion, &lines, explain),
        false => lines
            .into_iter()
            .map(|line| Entry::Rules(Rules { ids: line.ids, ..Rules::default() }))
            .collect(),
    };
    [
        comment_lines(old, 0..body.start),
        directives(old, form, &conversion.converted.grammar, &rules),
        remark.map(|text| Entry::Text(format!("// {text}"))).into_iter().collect(),
        rules,
        comment_lines(old, body.end..usize::MAX),
    ]
    .join(&Entry::Blank)
}

fn directives(old: &Document, form: NormalForm, grammar: &Grammar, rules: &[Entry]) -> Vec<Entry> {
    let mut entries = vec![
        Entry::Text(format!("%kind {}", kind(grammar).name())),
        Entry::Text(format!("%form {}", form.name())),
        Entry::Text("%symbols words".to_owned()),
        Entry::Listing("%start", grammar.start_form()),
    ];
    if let System::Parallel(system) = &grammar.system {
        let setting = if system.unmatched == Unmatched::Keep { "keep" } else { "block" };
        entries.push(Entry::Text(format!("%unmatched {setting}")));
    }
    entries.push(Entry::Declarations(appearances(grammar, rules)));
    // A terminal that no rule has any more still decides how a test is split. In quotes, it has no
    // say in how the rules are.
    let used = used_symbols(grammar);
    let unused = super::terminals(grammar).filter(|symbol| !used[symbol.index()]);
    let unused: Vec<String> = unused.map(|symbol| quoted(old.model.names.name(symbol))).collect();
    if !unused.is_empty() {
        entries.push(Entry::Text(format!("%terminals {}", unused.join(" "))));
    }
    let stated = old.stated.as_ref().map(|stated| stated.line.of(old.text()));
    entries.extend(stated.map(|line| Entry::Text(line.to_owned())));
    // The tests may spell the empty word in the author's way.
    entries.extend(old.syntax.lines().iter().filter_map(|line| match &line.content {
        Content::Directive(used) if used.name.of(old.text()).eq_ignore_ascii_case("%empty") => {
            Some(Entry::Text(format!("%empty {}", used.arguments.span.of(old.text()))))
        }
        _ => None,
    }));
    entries
}
