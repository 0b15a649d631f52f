//! Keeps comments and labels beside the rules that came from theirs, and explains those rules.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use grammar_engines::RuleId;
use grammar_engines::convert::{Conversion, Step};
use grammar_syntax::{Content, Line as SourceLine, Span};

use super::narrator::Narrator;
use super::text::Line;
use crate::document::Document;
use crate::notation::script::{Entry, Rules};
use crate::text::characters::is_blank;
use crate::text::phrase::joined;

/// An explanation goes on in the next line before this column.
const WIDTH: usize = 96;

/// The rules, with any comments between the directives and the first of them.
pub(super) fn body(old: &Document) -> Span {
    let sources = &old.model.sources;
    let Some((first, last)) = sources.first().zip(sources.last()) else {
        return Span::empty_at(old.text().len());
    };
    let above = within(old, 0..first.lines.start).iter().rev();
    let directive = above.into_iter().find(|line| matches!(line.content, Content::Directive(_)));
    Span::new(directive.map_or(first.lines.start, |line| line.span.end), last.lines.end)
}

fn within(old: &Document, offsets: Range<usize>) -> &[SourceLine] {
    let lines = old.syntax.lines();
    let [start, end] =
        [offsets.start, offsets.end].map(|at| lines.partition_point(|line| line.span.start < at));
    &lines[start..end]
}

pub(super) fn is_annotated(old: &Document, body: Span) -> bool {
    let has_comment = |line: &SourceLine| {
        line.comment.is_some() || matches!(line.content, Content::Comment | Content::Test(_))
    };
    within(old, body.range()).iter().any(has_comment)
        || old.model.sources.iter().any(|source| source.label.is_some())
}

/// The tests and comments of lines that are no rules, in their paragraphs.
pub(super) fn comment_lines(old: &Document, offsets: Range<usize>) -> Vec<Entry> {
    let (mut entries, mut next_line) =
        (Vec::new(), old.lines().line_of(offsets.start.min(old.text().len())) + 1);
    for line in within(old, offsets) {
        let is_whole = matches!(line.content, Content::Comment | Content::Test(_));
        let Some(comment) = is_whole.then_some(line.span).or(line.comment) else { continue };
        let number = old.lines().line_of(line.span.start);
        if std::mem::replace(&mut next_line, number + 1) < number {
            entries.push(Entry::Blank);
        }
        // On a line of its own, a directive's `// test: …` would start to run.
        let text = comment.of(old.text()).trim_end_matches(is_blank);
        let directive =
            if is_whole { String::new() } else { format!("// {} ", line.span.of(old.text())) };
        entries.push(Entry::Text(directive + text));
    }
    entries
}

/// New rules, by the place of their left side among all lines.
type Group = BTreeMap<usize, Vec<RuleId>>;

struct Layout<'a> {
    old: &'a Document,
    conversion: &'a Conversion,
    explain: bool,
    narrator: Narrator<'a>,
    entries: Vec<Entry>,
}

/// The new rules in the order of the old ones, and last those that serve the whole grammar.
pub(super) fn beside_origins(
    old: &Document,
    body: Span,
    conversion: &Conversion,
    lines: &[Line],
    explain: bool,
) -> Vec<Entry> {
    let mut heirs = vec![Group::new(); old.model.sources.len()];
    let mut others: BTreeMap<Option<Step>, Group> = BTreeMap::new();
    for (place, line) in lines.iter().enumerate() {
        for &id in &line.ids {
            let trace = conversion.traces[id.index()];
            let group = match trace.origin() {
                Some(origin) => &mut heirs[origin.index()],
                None => others.entry(trace.steps().next()).or_default(),
            };
            group.entry(place).or_default().push(id);
        }
    }
    let narrator = Narrator::new(&old.model);
    let mut layout = Layout { old, conversion, explain, narrator, entries: Vec::new() };
    let (mut read, mut first) = (body.start, 0);
    for statement in old.model.sources.chunk_by(|a, b| a.lines == b.lines) {
        let span = statement[0].lines;
        let ids = first..first + statement.len();
        let own = heirs[ids.clone()].iter().flat_map(Group::keys).collect::<BTreeSet<_>>();
        let is_paragraph = explain || own.len() > 1;
        layout.entries.extend(is_paragraph.then_some(Entry::Blank));
        layout.entries.extend(comment_lines(old, read..span.start));
        let above = old
            .lines()
            .line_of(span.start)
            .checked_sub(1)
            .and_then(|line| old.lines().span_of(line));
        layout.entries.extend(
            above.is_some_and(|line| line.of(old.text()).trim().is_empty()).then_some(Entry::Blank),
        );
        layout.statement(span, ids.clone(), &heirs[ids.clone()]);
        layout.entries.extend(is_paragraph.then_some(Entry::Blank));
        (read, first) = (span.end, ids.end);
    }
    for (step, group) in others {
        layout.entries.push(Entry::Blank);
        if let Some(step) = step.filter(|_| explain) {
            let text = layout.narrator.of_whole(step);
            layout.explanation(&text);
        }
        layout.rules(&group, &mut Rules::default());
    }
    layout.entries
}

impl Layout<'_> {
    fn statement(&mut self, span: Span, ids: Range<usize>, heirs: &[Group]) {
        let (text, lines) = (self.old.text(), within(self.old, span.range()));
        let said = |line: &SourceLine| match line.content {
            Content::Comment => Some(line.span),
            _ => line.comment,
        };
        let comments: Vec<&str> = lines
            .iter()
            .filter_map(said)
            .map(|span| span.of(text).trim_start_matches(['/', '#']).trim())
            .collect();
        let label = lines.first().and_then(|line| match &line.content {
            Content::Rule(rule) => rule.label,
            _ => None,
        });
        let mut marks = Rules {
            label: label.map(|label| label.of(text).trim().to_owned()),
            ids: Vec::new(),
            comment: Some(comments.join(" ")).filter(|comment| !comment.is_empty()),
        };
        if self.explain {
            ids.clone()
                .zip(heirs)
                .for_each(|(id, group)| self.explained(RuleId(id as u32), group, &mut marks));
        } else {
            let mut all = Group::new();
            heirs
                .iter()
                .flatten()
                .for_each(|(&place, ids)| all.entry(place).or_default().extend(ids));
            self.rules(&all, &mut marks);
        }
        if marks.label.is_some() || marks.comment.is_some() {
            let rules = joined(
                ids.map(|id| format!("`{}`", self.old.model.rule_text(RuleId(id as u32))))
                    .collect(),
                "and",
            );
            let label = marks.label.map_or(String::new(), |label| label + " ");
            let comment = marks.comment.map_or(String::new(), |comment| format!("  // {comment}"));
            self.entries
                .push(Entry::Text(format!("// No rule is left of {label}{rules}.{comment}")));
        }
        // A test may stand between the lines of a rule.
        let tests = lines.iter().filter(|line| matches!(line.content, Content::Test(_)));
        self.entries.extend(
            tests.map(|line| Entry::Text(line.span.of(text).trim_end_matches(is_blank).to_owned())),
        );
    }

    fn explained(&mut self, id: RuleId, group: &Group, marks: &mut Rules) {
        let traces = group.values().flatten().map(|id| self.conversion.traces[id.index()]);
        let text = self.narrator.of_rule(id, traces.collect());
        self.explanation(&text);
        self.rules(group, marks);
    }

    fn explanation(&mut self, text: &str) {
        let mut line = "//".to_owned();
        for word in text.split(' ') {
            // A line that starts with `accept:` would be a test.
            if line.chars().count() + word.chars().count() >= WIDTH && !word.contains(':') {
                self.entries.push(Entry::Text(std::mem::replace(&mut line, "//".to_owned())));
            }
            line += &format!(" {word}");
        }
        self.entries.push(Entry::Text(line));
    }

    /// The first line takes the label and the comment that are in `marks`.
    fn rules(&mut self, group: &Group, marks: &mut Rules) {
        let line =
            |ids: &Vec<RuleId>| Entry::Rules(Rules { ids: ids.clone(), ..std::mem::take(marks) });
        self.entries.extend(group.values().map(line));
    }
}
