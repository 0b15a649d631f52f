//! A chart as text, drawn with box characters.

use unicode_width::UnicodeWidthStr;

use super::table::Grid;
use super::triangle::{Entry, Triangle};
use super::{Body, ChartView};

type Mark<'a> = &'a dyn Fn(&str) -> String;

impl ChartView {
    /// The pages one after another, with the items that the derivation uses in brackets. `mark`
    /// dresses those, and may add only text of no width, such as colour.
    pub fn text(&self, mark: impl Fn(&str) -> String) -> String {
        let pages = self.pages.iter().map(|sheet| {
            let body = match &sheet.body {
                Body::Triangle(triangle) => triangle_lines(triangle, &mark),
                Body::Table(grid) => grid_lines(grid),
            };
            let lines = [&sheet.title].into_iter().chain(&body).chain(&sheet.notes);
            lines.map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
        });
        self.note.iter().cloned().chain(pages).collect::<Vec<_>>().join("\n\n")
    }
}

fn written(entries: &[Entry], mark: Mark) -> String {
    let texts = entries.iter().map(|entry| match entry.used {
        true => format!("[{}]", mark(&entry.text)),
        false => entry.text.clone(),
    });
    texts.collect::<Vec<_>>().join(" ")
}

fn triangle_lines(triangle: &Triangle, mark: Mark) -> Vec<String> {
    let (rows, base) = (triangle.written_rows(), triangle.written_base());
    let width = |entries: &[Entry]| written(entries, &str::to_owned).width();
    let all = rows.iter().flatten().flatten().map(Vec::as_slice).chain(base.chunks(1));
    // Odd, so that the wall of a cell meets the middle of the one below.
    let inner = all.map(width).max().unwrap_or(0).max(3) | 1;
    let centred = |entries: &[Entry]| {
        let spare = inner - width(entries);
        let (before, after) = (" ".repeat(spare / 2), " ".repeat(spare - spare / 2));
        format!("{before}{}{after}", written(entries, mark))
    };
    let half = "─".repeat(inner / 2);
    let mut lines = Vec::new();
    for row in &rows {
        let indent = " ".repeat((base.len() - row.len()) * (inner + 1) / 2);
        let roof = format!("{half}{}{half}", if row.len() == 1 { '─' } else { '┴' });
        lines.push(format!("{indent}┌{}┐", vec![roof; row.len()].join("┬")));
        for line in 0..row.iter().map(Vec::len).max().unwrap_or(0).max(1) {
            let cells = row.iter().map(|cell| centred(cell.get(line).map_or(&[], Vec::as_slice)));
            lines.push(format!("{indent}│{}│", cells.collect::<Vec<_>>().join("│")));
        }
    }
    if !rows.is_empty() {
        lines.push(format!("└{}┘", vec!["─".repeat(inner); base.len()].join("┴")));
    }
    lines.push(base.chunks(1).map(|entry| format!(" {}", centred(entry))).collect());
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
