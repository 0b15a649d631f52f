//! One page of a lesson with all that an editor needs to show it, step through it and point at it.

use std::collections::BTreeMap;

use grammar_engines::RuleId;
use grammar_syntax::Span;
use serde::Serialize;

use super::{Course, Heading, Lesson, Part};
use crate::text::phrase::{count, grouped};
use crate::views::PictureFormat;
use crate::views::chart::{Body, Chunk, FOCUS_SYMBOLS, Triangle};

/// The list of pages names this many on either side of the one that is shown.
const NEARBY_PAGES: usize = 20;

/// Serialises as the result of `kuroda.showPage`. `R` is a place in the text, as the editor names it.
#[derive(Debug, Serialize)]
pub struct PageView<R> {
    algorithm: String,
    account: String,
    guide: Option<String>,
    total: usize,
    /// How many of the first pages lead to the start symbol.
    leading: usize,
    outline: Vec<Heading>,
    page: Option<Shown<R>>,
}

#[derive(Debug, Serialize)]
struct Shown<R> {
    number: usize,
    title: String,
    explanation: Vec<String>,
    notes: Vec<String>,
    svg: String,
    lines: Vec<Vec<Chunk>>,
    /// The rule whose reduction gave this version.
    ranges: Vec<R>,
    rows: Vec<Row>,
    items: BTreeMap<String, Explained<R>>,
    /// Values for [`Part::symbol`] that bring the nearest cut symbols into view.
    earlier: Option<usize>,
    later: Option<usize>,
}

#[derive(Debug, Serialize)]
struct Row {
    number: usize,
    caption: String,
}

#[derive(Debug, Serialize)]
struct Explained<R> {
    why: String,
    sources: Vec<String>,
    partners: Vec<String>,
    ranges: Vec<R>,
}

impl Lesson<'_> {
    /// By default the page that has the answer, or else the first.
    pub fn page<R>(&self, part: Part, locate: impl Fn(Span) -> R) -> PageView<R> {
        let (model, total) = (self.basis.model, self.pages());
        let index = part.page.unwrap_or(self.leading()).min(total).saturating_sub(1);
        PageView {
            algorithm: Lesson::algorithm(model, self.run),
            account: Lesson::account(model, self.run),
            guide: self.guide(),
            total,
            leading: self.leading(),
            outline: self.outline(index),
            page: (total > 0).then(|| self.shown(index, part, &locate)),
        }
    }

    fn outline(&self, index: usize) -> Vec<Heading> {
        let nearby = index.saturating_sub(NEARBY_PAGES)..self.pages().min(index + NEARBY_PAGES + 1);
        match &self.course {
            Course::Versions(all) => nearby.map(|at| all.heading(&self.basis, at)).collect(),
            Course::Generations(all) => all.headings(&self.basis, nearby.start, nearby.end - 1),
            Course::Kept(_) => nearby.map(|at| Heading::titled(at, self.title(at))).collect(),
        }
    }

    fn shown<R>(&self, index: usize, part: Part, locate: &dyn Fn(Span) -> R) -> Shown<R> {
        let sheet = self.sheet(index, part);
        let ranges = |rule: Option<RuleId>| {
            rule.iter().map(|&rule| locate(self.basis.model.source(rule).span)).collect()
        };
        let triangle =
            if let Body::Triangle(triangle) = &sheet.body { Some(triangle) } else { None };
        let cells = triangle.into_iter().flat_map(Triangle::cells);
        let items =
            cells.flat_map(|cell| cell.items.iter().chain(&cell.more)).filter_map(|entry| {
                let origin = entry.origin.clone()?;
                let (why, sources, partners) = (origin.why, origin.sources, origin.partners);
                Some((
                    entry.key.clone()?,
                    Explained { why, sources, partners, ranges: ranges(origin.rule) },
                ))
            });
        // The cells of a generation come from another page, and not from the rows below.
        let has_rows = !matches!(self.course, Course::Generations(_));
        let (earlier, later) = triangle.map(cut_symbols).unwrap_or_default();
        Shown {
            number: index + 1,
            svg: sheet.drawing().write(PictureFormat::Svg),
            lines: sheet.lines(),
            ranges: ranges(if let Course::Versions(all) = &self.course {
                all.rule(index)
            } else {
                None
            }),
            rows: triangle.filter(|_| has_rows).map(rows).unwrap_or_default(),
            items: items.collect(),
            earlier,
            later,
            notes: sheet.drawn_notes(),
            title: sheet.title,
            explanation: sheet.explanation,
        }
    }
}

fn rows(triangle: &Triangle) -> Vec<Row> {
    let mut by_length: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    let is_whole = triangle.positions.iter().all(Option::is_some);
    let cells = triangle.cells().filter(|cell| cell.start < cell.end);
    for cell in cells.filter(|cell| is_whole || !cell.items.is_empty()) {
        let origins = cell.items.iter().filter_map(|item| item.origin.as_ref());
        by_length.entry(cell.end - cell.start).or_default().extend(origins.map(|own| &*own.why));
    }
    let row = |(number, whys): (usize, Vec<&str>)| {
        let found = match whys[..] {
            [] => "No rule fits any of them.".to_owned(),
            [only] => only.to_owned(),
            [first, ..] => format!("{first} The row has {}.", count(whys.len() - 1, "more item")),
        };
        let stretches = count(number, "symbol");
        Row {
            number,
            caption: format!("Row {} has the stretches of {stretches}. {found}", grouped(number)),
        }
    };
    by_length.into_iter().map(row).collect()
}

/// Where the focus must go to show what is cut just before it, and just after it.
fn cut_symbols(triangle: &Triangle) -> (Option<usize>, Option<usize>) {
    let runs: Vec<&[Option<usize>]> = triangle.positions.split(Option::is_none).collect();
    let half = FOCUS_SYMBOLS / 2;
    let before = |run: &[Option<usize>]| Some((*run.first()?)?.saturating_sub(half) + 1);
    let after = |run: &[Option<usize>]| Some((*run.last()?)? + half + 2);
    match runs[..] {
        [_, middle, _] => (before(middle), after(middle)),
        [first, last] => (before(last), after(first)),
        _ => (None, None),
    }
}
