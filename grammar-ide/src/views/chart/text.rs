//! A chart as text, drawn with box characters.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::cell::Entry;
use super::table::Grid;
use super::triangle::Triangle;
use super::{Body, ChartView, Sheet};
use crate::views::picture::wrapped;

/// A piece of a line, which an editor can colour and point at.
#[derive(Clone, Debug, Default, Serialize)]
pub(in crate::views) struct Chunk {
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    style: Option<Style>,
    #[serde(skip_serializing_if = "Option::is_none")]
    key: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Style {
    Used,
    Unconfirmed,
    Index,
    Reduced,
}

type Line = Vec<Chunk>;

fn plain(text: impl Into<String>) -> Chunk {
    Chunk { text: text.into(), ..Chunk::default() }
}

impl ChartView {
    /// The pages one after another, with the items that the derivation uses in brackets. `mark`
    /// dresses those, and may add only text of no width, such as colour.
    pub fn text(&self, mark: impl Fn(&str) -> String) -> String {
        let pages = self.pages.iter().map(|sheet| sheet.text(&mark));
        let note = self.note.iter().map(|note| wrapped(note).join("\n"));
        note.chain(pages).collect::<Vec<_>>().join("\n\n")
    }
}

impl Sheet {
    fn text(&self, mark: &dyn Fn(&str) -> String) -> String {
        let dressed = |chunk: Chunk| match chunk.style {
            Some(Style::Used) => format!("[{}]", mark(&chunk.text[1..chunk.text.len() - 1])),
            _ => chunk.text,
        };
        let body = self.lines().into_iter().map(|line| line.into_iter().map(dressed).collect());
        let notes = self.drawn_notes();
        let remarks = self.explanation.iter().chain(&notes).flat_map(|text| wrapped(text));
        let lines = [self.title.clone()].into_iter().chain(body).chain(remarks);
        lines.map(|line| line.trim_end().to_owned()).collect::<Vec<_>>().join("\n")
    }

    /// The triangle or table alone.
    pub(in crate::views) fn lines(&self) -> Vec<Line> {
        let strip = self.strip.iter().flat_map(|strip| triangle_lines(strip, 0));
        let body = match &self.body {
            Body::Triangle(triangle) => triangle_lines(triangle, self.last_row),
            Body::Table(grid) => grid_lines(grid).into_iter().map(|row| vec![plain(row)]).collect(),
        };
        strip.chain(body).collect()
    }
}

fn written(entries: &[Entry]) -> Line {
    let chunks = entries.iter().map(|entry| {
        let (text, style) = match entry {
            Entry { used: true, .. } => (format!("[{}]", entry.text), Some(Style::Used)),
            Entry { unconfirmed: true, .. } => {
                (format!("({})", entry.text), Some(Style::Unconfirmed))
            }
            _ => (entry.text.clone(), None),
        };
        let step = entry.step.map(|step| plain(step.to_string()));
        [Chunk { text, style, key: entry.key.clone() }].into_iter().chain(step).collect()
    });
    chunks.collect::<Vec<Line>>().join(&plain(" "))
}

fn width(line: &[Chunk]) -> usize {
    line.iter().map(|chunk| chunk.text.width()).sum()
}

fn index(text: Option<String>) -> Line {
    let chunk = |text: String| Chunk { key: Some(text.clone()), text, style: Some(Style::Index) };
    text.map(chunk).into_iter().collect()
}

fn triangle_lines(triangle: &Triangle, last_row: usize) -> Vec<Line> {
    let (rows, base) = (triangle.written_rows(), triangle.written_base());
    let positions = || triangle.positions.iter().map(|at| index(at.map(|at| (at + 1).to_string())));
    let cells = || rows.iter().flatten();
    let entries = cells().flat_map(|cell| &cell.lines).map(Vec::as_slice).chain(base.chunks(1));
    let all = entries.map(written).chain(cells().map(|cell| index(cell.indices.clone())));
    // Odd, so that the wall of a cell meets the middle of the one below.
    let inner = all.chain(positions()).map(|line| width(&line)).max().unwrap_or(0).max(3) | 1;
    let across = |indent: &str, wall: &str, contents: &mut dyn Iterator<Item = Line>| {
        let mut line = vec![plain(format!("{indent}{wall}"))];
        for content in contents {
            let spare = inner - width(&content);
            line.push(plain(" ".repeat(spare / 2)));
            line.extend(content);
            line.push(plain(" ".repeat(spare - spare / 2) + wall));
        }
        line
    };
    let half = "─".repeat(inner / 2);
    let mut lines = Vec::new();
    for (height, row) in rows.iter().enumerate() {
        let indent = " ".repeat((base.len() - row.len()) * (inner + 1) / 2);
        let roof = format!("{half}{}{half}", if height == 0 { '─' } else { '┴' });
        lines.push(vec![plain(format!("{indent}┌{}┐", vec![roof; row.len()].join("┬")))]);
        lines.push(across(&indent, "│", &mut row.iter().map(|cell| index(cell.indices.clone()))));
        for line in 0..row.iter().map(|cell| cell.lines.len()).max().unwrap_or(0) {
            let mut contents = row.iter().map(|cell| {
                let entries = cell.lines.get(line).filter(|_| cell.length <= last_row);
                written(entries.map_or(&[], Vec::as_slice))
            });
            lines.push(across(&indent, "│", &mut contents));
        }
    }
    if !rows.is_empty() {
        lines.push(vec![plain(format!("└{}┘", vec!["─".repeat(inner); base.len()].join("┴")))]);
    }
    lines.push(across("", " ", &mut base.chunks(1).map(written)));
    if let Some(columns) = triangle.reduced_columns() {
        let text = format!("╰{}╯", "─".repeat(columns.len() * (inner + 1) - 3));
        let indent = plain(" ".repeat(1 + columns.start * (inner + 1)));
        lines.push(vec![indent, Chunk { style: Some(Style::Reduced), ..plain(text) }]);
    }
    if !triangle.positions.is_empty() {
        lines.push(across("", " ", &mut positions()));
    }
    lines
}

fn grid_lines(grid: &Grid) -> Vec<String> {
    let widths = grid.column_sizes(UnicodeWidthStr::width);
    let line = |row: &Vec<String>| {
        let padded = |(text, width): (&String, &usize)| {
            format!(" {text}{} ", " ".repeat(width - text.width()))
        };
        row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("│")
    };
    let rule: Vec<String> = widths.iter().map(|width| "─".repeat(width + 2)).collect();
    [line(&grid.header), rule.join("┼")].into_iter().chain(grid.rows.iter().map(line)).collect()
}
