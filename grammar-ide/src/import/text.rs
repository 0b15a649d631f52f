//! Writes a sketch as a file, and checks that the file has the same grammar.

use grammar_engines::{Grammar, Rule, Symbol, Sync, System, Unmatched};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sketch::{Sketch, some_of, symbols_of, used_symbols};
use super::spelling::{Spelling, Style};
use super::{Imported, Remark, Result, shown};
use crate::analysis::Analysis;
use crate::diagnostics::{Code, Severity};
use crate::source::MOST_BYTES;

/// An alternative that would end past about this column goes on a new line.
const WIDTH: usize = 96;
/// A longer left side gets a paragraph of its own, so that no other arrow is aligned with it.
const LONGEST_ALIGNED: usize = 32;

pub(super) fn write(mut sketch: Sketch) -> Result<Imported> {
    gather_alternatives(&mut sketch.grammar);
    for style in [Style::Bare, Style::Quoted, Style::Renamed] {
        let spelling = Spelling::new(&sketch, style);
        let draft = Analysis::new(within_limit(page(&sketch, &spelling))?);
        if let Some(refusal) = draft.refusal() {
            return Err(Remark::general(format!("the result could not be read: {refusal}")));
        }
        let written = draft.update(within_limit(Some(draft.formatted()))?);
        if reads_back(&written, &sketch, &spelling) {
            let pairs = sketch.names.iter().zip(&spelling.names).filter(|(old, new)| old != new);
            let renamed: Vec<String> =
                pairs.map(|(old, new)| format!("{} is now `{new}`", shown(old))).collect();
            if !renamed.is_empty() {
                let text = format!("renamed, since they would be misread: {}", some_of(renamed));
                sketch.warnings.add(Remark::general(text));
            }
            let mut warnings = sketch.warnings.remarks;
            warnings.sort_by_key(|warning| warning.line.unwrap_or(usize::MAX));
            return Ok(Imported { text: written.text().to_owned(), warnings });
        }
    }
    Err(Remark::general(
        "some terminal has no spelling that would be read back as it; look for one with several \
         kinds of quote marks",
    ))
}

fn within_limit(text: Option<String>) -> Result<String> {
    text.filter(|text| text.len() <= MOST_BYTES).ok_or_else(|| {
        let limit = MOST_BYTES >> 20;
        Remark::general(format!("the result would pass the limit of {limit} MiB for a file"))
    })
}

/// All that a rule's line has before its arrow.
fn head(rule: &Rule) -> (usize, Vec<&[Symbol]>) {
    let lefts = rule.parts.iter().map(|part| &part.left);
    (rule.group, lefts.chain([&rule.before, &rule.after]).map(Vec::as_slice).collect())
}

/// Moves each rule up to the first one with its left side, and the start symbol's to the top.
fn gather_alternatives(grammar: &mut Grammar) {
    let start = match grammar.system {
        System::Sequential { start, .. } => Some([start]),
        _ => None,
    };
    let rules = &mut grammar.rules;
    let mut firsts = FxHashMap::default();
    let places: Vec<usize> = (rules.iter().enumerate())
        .map(|(place, rule)| *firsts.entry(head(rule)).or_insert(place))
        .collect();
    let mut placed: Vec<(usize, Rule)> = places.into_iter().zip(rules.drain(..)).collect();
    placed.sort_by_key(|(place, rule)| (start.is_none_or(|start| rule.left() != start), *place));
    rules.extend(placed.into_iter().map(|(_, rule)| rule));
}

/// `None` if long names make it far too large.
fn page(sketch: &Sketch, spelling: &Spelling) -> Option<String> {
    let grammar = &sketch.grammar;
    let rights = grammar.productions().flat_map(|part| &part.right);
    let lines = || grammar.rules.chunk_by(|a, b| head(a) == head(b));
    let lefts = lines().flat_map(|line| head(&line[0]).1).flatten();
    let bytes = rights.chain(lefts).map(|symbol| spelling.names[symbol.index()].len());
    if bytes.sum::<usize>() > MOST_BYTES {
        return None;
    }

    let mut page: Vec<String> = sketch.comments.iter().map(|text| format!("// {text}")).collect();
    page.extend(sketch.kind.map(|kind| format!("%kind {}", kind.name())));
    page.push("%symbols words".to_owned());
    let starts: Vec<Vec<Symbol>> = match &grammar.system {
        System::Multigenerative(system) => system.starts.iter().map(|&start| vec![start]).collect(),
        _ => vec![grammar.start_form()],
    };
    if let System::Parallel(system) = &grammar.system {
        page.extend(system.boundary.map(|marker| format!("%boundary {}", spelling.of(&[marker]))));
        page.extend((system.unmatched == Unmatched::Block).then(|| "%unmatched block".to_owned()));
    }
    let mut rest = &grammar.rules[..];
    for (group, start) in starts.iter().enumerate() {
        let rules;
        (rules, rest) = rest.split_at(rest.partition_point(|rule| rule.group == group));
        let is_component = matches!(grammar.system, System::Multigenerative(_));
        page.extend(is_component.then(|| format!("\n%component G{}", group + 1)));
        if spelling.declares {
            let mut seen = FxHashSet::default();
            let named = start.iter().copied().chain(rules.iter().flat_map(symbols_of));
            let own: Vec<Symbol> =
                named.filter(|&s| grammar.is_nonterminal(s) && seen.insert(s)).collect();
            page.push(format!("%nonterminals {}", spelling.of(&own)));
        }
        page.push(format!("%start {}", spelling.of(start)));
        page.extend((!is_component && !rules.is_empty()).then(String::new));
        page.extend(
            rules.chunk_by(|a, b| head(a) == head(b)).map(|line| rule_lines(line, spelling)),
        );
    }
    for (index, sync) in syncs(grammar).enumerate() {
        page.extend((index == 0).then(String::new));
        let parts = sync.iter().map(|&symbol| spelling.of(&[symbol]));
        page.push(format!("%sync ({})", parts.collect::<Vec<_>>().join(", ")));
    }
    Some(page.join("\n").replace("\n\n\n", "\n\n").trim_end_matches('\n').to_owned() + "\n")
}

fn rule_lines(alternatives: &[Rule], spelling: &Spelling) -> String {
    let tuple = |parts: Vec<String>| match parts.len() {
        1 => parts.concat(),
        _ => format!("({})", parts.join(", ")),
    };
    let first = &alternatives[0];
    let mut left = tuple(first.parts.iter().map(|part| spelling.of(&part.left)).collect());
    if !first.before.is_empty() {
        left = format!("{} < {left}", spelling.of(&first.before));
    }
    if !first.after.is_empty() {
        left = format!("{left} > {}", spelling.of(&first.after));
    }
    let (mut text, mut column) = (format!("{left} ->"), left.len());
    for (index, rule) in alternatives.iter().enumerate() {
        let right = tuple(rule.parts.iter().map(|part| spelling.of(&part.right)).collect());
        column += right.len() + 3;
        if index > 0 && column > WIDTH && left.len() <= LONGEST_ALIGNED {
            text += "\n";
            column = left.len() + right.len() + 3;
        }
        text += if index == 0 { " " } else { " | " };
        text += &right;
    }
    if left.len() > LONGEST_ALIGNED { format!("\n{text}\n") } else { text }
}

fn syncs(grammar: &Grammar) -> impl Iterator<Item = &[Symbol]> {
    let syncs = match &grammar.system {
        System::Multigenerative(system) => &system.syncs[..],
        _ => &[],
    };
    syncs.iter().map(|sync| match sync {
        Sync::Nonterminals(symbols) => &symbols[..],
        Sync::Rules(_) => &[],
    })
}

fn reads_back(written: &Analysis, sketch: &Sketch, spelling: &Spelling) -> bool {
    let (meant, read) = (&sketch.grammar, &written.model.grammar);
    let same = |ours: &[Symbol], theirs: &[Symbol]| {
        let ours = ours.iter().map(|s| (meant.roles[s.index()], &*spelling.names[s.index()]));
        ours.eq(theirs.iter().map(|&s| (read.roles[s.index()], written.model.names.name(s))))
    };
    let same_rule = |(ours, theirs): (&Rule, &Rule)| {
        (ours.group, ours.parts.len()) == (theirs.group, theirs.parts.len())
            && same(&ours.before, &theirs.before)
            && same(&ours.after, &theirs.after)
            && (ours.parts.iter().zip(&theirs.parts))
                .all(|(a, b)| same(&a.left, &b.left) && same(&a.right, &b.right))
    };
    let number_used = |grammar| used_symbols(grammar).into_iter().filter(|&used| used).count();
    (written.diagnostics().iter())
        .all(|found| found.severity() != Severity::Error && found.code != Code::DoubtfulReading)
        && sketch.kind.map_or(written.model.kind.is_chomsky(), |kind| kind == written.model.kind)
        && meant.rules.len() == read.rules.len()
        && meant.rules.iter().zip(&read.rules).all(same_rule)
        && same(&meant.start_form(), &read.start_form())
        && number_used(meant) == number_used(read)
        && syncs(meant).count() == syncs(read).count()
        && syncs(meant).zip(syncs(read)).all(|(ours, theirs)| same(ours, theirs))
}
