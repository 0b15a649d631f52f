//! Puts a converted grammar's comments, directives and rules in the order of a file.

use std::collections::BTreeMap;

use grammar_engines::convert::{Converted, Purpose};
use grammar_engines::{Class, Grammar, NormalForm, RuleId, Symbol, System, Unmatched};
use grammar_syntax::{Content, Span};
use rustc_hash::FxHashMap;

use crate::analysis::Analysis;
use crate::characters::is_blank;
use crate::kind::Kind;
use crate::phrase::quoted;
use crate::writer::{Entry, Rules, used_symbols};

/// The rules of one left side.
pub(super) struct Line<'a> {
    left: &'a [Symbol],
    ids: Vec<RuleId>,
    /// Those of the right sides, one after another.
    mentioned: Vec<Symbol>,
}

/// The symbols in the order in which the file has them.
pub(super) fn appearances(grammar: &Grammar, lines: &[Line]) -> Vec<Symbol> {
    let in_lines = lines.iter().flat_map(|line| line.left.iter().chain(&line.mentioned));
    let mut seen = vec![false; grammar.roles.len()];
    let all = grammar.start_form().into_iter().chain(in_lines.copied());
    all.filter(|symbol| !std::mem::replace(&mut seen[symbol.index()], true)).collect()
}

/// The start symbol comes first, then the old left sides in their old order, then the new ones as
/// they are mentioned, and last the stand-ins for terminals.
pub(super) fn lines<'a>(old: &Grammar, converted: &'a Converted) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    let mut places = FxHashMap::default();
    for (id, rule) in converted.grammar.numbered_rules() {
        let place = *places.entry(rule.left()).or_insert_with(|| {
            lines.push(Line { left: rule.left(), ids: Vec::new(), mentioned: Vec::new() });
            lines.len() - 1
        });
        lines[place].ids.push(id);
        lines[place].mentioned.extend(rule.right());
    }
    let old_places: FxHashMap<&[Symbol], usize> =
        old.rules.iter().enumerate().rev().map(|(place, rule)| (rule.left(), place)).collect();
    let start = converted.grammar.start_form();
    let is_stand_in = |symbol: Symbol| {
        let new = symbol.index().checked_sub(old.roles.len());
        new.is_some_and(|index| matches!(converted.purposes[index], Purpose::StandIn(_)))
    };
    let is_old = |line: &Line| line.left == start || old_places.contains_key(line.left);
    let (mut ordered, new): (Vec<Line>, Vec<Line>) = lines.into_iter().partition(is_old);
    ordered.sort_by_cached_key(|line| (line.left != start, old_places.get(line.left).copied()));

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
        System::Parallel(_) => Kind::ExtendedLSystem,
        _ => Kind::Unrestricted,
    }
}

pub(super) fn entries(
    old: &Analysis,
    form: NormalForm,
    grammar: &Grammar,
    lines: &[Line],
) -> Vec<Entry> {
    let first_rule = old.model.sources.first().map_or(usize::MAX, |source| source.lines.start);
    let rules = |line: &Line| Entry::Rules(Rules { ids: line.ids.clone(), ..Rules::default() });
    [
        comments(old, |span| span.start < first_rule),
        directives(old, form, grammar, lines),
        lines.iter().map(rules).collect(),
        comments(old, |span| span.start >= first_rule),
    ]
    .join(&Entry::Blank)
}

fn directives(old: &Analysis, form: NormalForm, grammar: &Grammar, lines: &[Line]) -> Vec<Entry> {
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
    entries.push(Entry::Declarations(appearances(grammar, lines)));
    // A terminal that no rule has any more still decides how a test is split. In quotes, it has no
    // say in how the rules are.
    let used = used_symbols(grammar);
    let unused = super::terminals(grammar).filter(|symbol| !used[symbol.index()]);
    let unused: Vec<String> = unused.map(|symbol| quoted(old.model.names.name(symbol))).collect();
    if !unused.is_empty() {
        entries.push(Entry::Text(format!("%terminals {}", unused.join(" "))));
    }
    // The tests may spell the empty word in the author's way.
    entries.extend(old.syntax.lines().iter().filter_map(|line| match &line.content {
        Content::Directive(used) if used.name.of(old.text()).eq_ignore_ascii_case("%empty") => {
            Some(Entry::Text(format!("%empty {}", used.arguments.span.of(old.text()))))
        }
        _ => None,
    }));
    entries
}

/// The tests and the comments that have a line of their own, in their paragraphs.
fn comments(old: &Analysis, wanted: impl Fn(Span) -> bool) -> Vec<Entry> {
    let (mut entries, mut next_line) = (Vec::new(), 0);
    for line in old.syntax.lines() {
        if matches!(line.content, Content::Comment | Content::Test(_)) && wanted(line.span) {
            let number = old.lines().line_of(line.span.start);
            if std::mem::replace(&mut next_line, number + 1) != number {
                entries.push(Entry::Blank);
            }
            entries
                .push(Entry::Text(line.span.of(old.text()).trim_end_matches(is_blank).to_owned()));
        }
    }
    entries
}
