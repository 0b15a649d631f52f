//! Writes a converted grammar as a file, laid out as the formatter would.

use std::collections::BTreeMap;

use grammar_engines::convert::{Converted, Purpose};
use grammar_engines::{Class, Grammar, NormalForm, Symbol, System, Unmatched};
use grammar_syntax::{Content, Span};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::naming::Naming;
use crate::analysis::Analysis;
use crate::characters::is_blank;
use crate::kind::Kind;
use crate::phrase::quoted;
use crate::source::MOST_BYTES;

/// An alternative that would end past this column goes on a new line.
const WIDTH: usize = 100;

/// The rules of one left side.
pub(super) struct Line<'a> {
    pub(super) left: &'a [Symbol],
    pub(super) rights: Vec<&'a [Symbol]>,
}

impl<'a> Line<'a> {
    pub(super) fn rights(&self) -> impl Iterator<Item = &'a [Symbol]> {
        self.rights.iter().copied()
    }
}

/// The start symbol comes first, then the old left sides in their old order, then the new ones as
/// they are mentioned, and last the stand-ins for terminals.
pub(super) fn lines<'a>(old: &Grammar, converted: &'a Converted) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    let mut places = FxHashMap::default();
    for rule in &converted.grammar.rules {
        let place = *places.entry(rule.left()).or_insert_with(|| {
            lines.push(Line { left: rule.left(), rights: Vec::new() });
            lines.len() - 1
        });
        lines[place].rights.push(rule.right());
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
        let mentioned = line.rights().flatten().filter_map(|symbol| unmentioned.remove(symbol));
        let mentioned: Vec<Line> = mentioned.flatten().collect();
        ordered.extend(mentioned);
        read += 1;
    }
    ordered.extend(unmentioned.into_values().flatten());
    ordered.sort_by_key(|line| matches!(*line.left, [only] if is_stand_in(only)));
    ordered
}

/// `None` if the text would be too large to be read again.
pub(super) fn write(
    old: &Analysis,
    form: NormalForm,
    grammar: &Grammar,
    lines: &[Line],
    naming: &Naming,
) -> Option<String> {
    let mut page = Page { text: String::new(), line_end: old.model.header.line_end };
    let first_rule = old.model.sources.first().map_or(usize::MAX, |source| source.lines.start);
    page.comments(old, |span| span.start < first_rule)?;
    page.paragraph()?;
    directives(old, form, grammar, naming).iter().try_for_each(|line| page.line(line))?;
    page.paragraph()?;
    page.rules(lines, naming)?;
    page.paragraph()?;
    page.comments(old, |span| span.start >= first_rule)?;
    Some(page.text.trim_end_matches(['\r', '\n']).to_owned() + page.line_end)
}

fn directives(old: &Analysis, form: NormalForm, grammar: &Grammar, naming: &Naming) -> Vec<String> {
    let spelled = |symbols: &[Symbol]| naming.spell(symbols).collect::<Vec<_>>().join(" ");
    let kind = match grammar.system {
        System::Sequential { class: Class::ContextFree, .. } => Kind::ContextFree,
        System::Sequential { class: Class::ContextSensitive, .. } => Kind::ContextSensitive,
        System::Parallel(_) => Kind::ExtendedLSystem,
        _ => Kind::Unrestricted,
    };
    let mut lines = vec![
        format!("%kind {}", kind.name()),
        format!("%form {}", form.name()),
        "%symbols words".to_owned(),
        format!("%start {}", spelled(&grammar.start_form())),
    ];
    if let System::Parallel(system) = &grammar.system {
        let setting = if system.unmatched == Unmatched::Keep { "keep" } else { "block" };
        lines.push(format!("%unmatched {setting}"));
    }
    if !naming.declared.is_empty() {
        lines.push(format!("%nonterminals {}", spelled(&naming.declared)));
    }
    if !naming.unused.is_empty() {
        // In quotes, a declared terminal has no say in how the rules are split.
        let names: Vec<String> = naming.unused.iter().map(|&s| quoted(naming.name(s))).collect();
        lines.push(format!("%terminals {}", names.join(" ")));
    }
    // The tests may spell the empty word in the author's way.
    lines.extend(old.syntax.lines().iter().filter_map(|line| match &line.content {
        Content::Directive(used) if used.name.of(old.text()).eq_ignore_ascii_case("%empty") => {
            Some(format!("%empty {}", used.arguments.span.of(old.text())))
        }
        _ => None,
    }));
    lines
}

struct Page {
    text: String,
    line_end: &'static str,
}

impl Page {
    fn push(&mut self, piece: &str) -> Option<()> {
        (self.text.len() + piece.len() <= MOST_BYTES).then(|| self.text += piece)
    }

    fn line(&mut self, content: &str) -> Option<()> {
        self.push(content)?;
        self.push(self.line_end)
    }

    /// Leaves one blank line after what is there.
    fn paragraph(&mut self) -> Option<()> {
        let is_set_off = self.text.is_empty() || self.text.ends_with(&self.line_end.repeat(2));
        if is_set_off { Some(()) } else { self.line("") }
    }

    /// Copies the tests and the comments that have a line of their own, in their paragraphs.
    fn comments(&mut self, old: &Analysis, wanted: impl Fn(Span) -> bool) -> Option<()> {
        let mut next_line = 0;
        for line in old.syntax.lines() {
            if matches!(line.content, Content::Comment | Content::Test(_)) && wanted(line.span) {
                let number = old.lines().line_of(line.span.start);
                if std::mem::replace(&mut next_line, number + 1) != number {
                    self.paragraph()?;
                }
                self.line(line.span.of(old.text()).trim_end_matches(is_blank))?;
            }
        }
        Some(())
    }

    fn rules(&mut self, lines: &[Line], naming: &Naming) -> Option<()> {
        let width = |symbols| naming.spell(symbols).map(|name| name.width() + 1).sum::<usize>();
        let arrow_column = lines.iter().map(|line| width(line.left)).max().unwrap_or(0);
        for line in lines {
            naming.spell(line.left).try_for_each(|name| self.push(name).and(self.push(" ")))?;
            self.push(&" ".repeat(arrow_column - width(line.left)))?;
            let mut column = arrow_column + 2;
            for (index, right) in line.rights().enumerate() {
                if index == 0 {
                    self.push("->")?;
                } else if column + 2 + width(right) > WIDTH {
                    self.line("")?;
                    self.push(&" ".repeat(arrow_column))?;
                    self.push("|")?;
                    column = arrow_column + 1;
                } else {
                    self.push(" |")?;
                    column += 2;
                }
                naming.spell(right).try_for_each(|name| self.push(" ").and(self.push(name)))?;
                column += width(right);
            }
            self.line("")?;
        }
        Some(())
    }
}
