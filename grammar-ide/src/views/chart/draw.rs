//! A page of a chart as a picture.

use unicode_width::UnicodeWidthStr;

use super::cell::Entry;
use super::table::Grid;
use super::triangle::Triangle;
use super::{Body, Sheet};
use crate::views::picture::{Ink, LINE_HEIGHT, Node, Picture, Point, small_width, text_width};

/// Between a cell's frame and what it holds.
const PADDING: f32 = 4.0;
/// On either side of an item, where its mark shows.
const ITEM_PADDING: f32 = 4.0;
const NARROWEST_CELL: f32 = 36.0;
/// The room for a cell's indices, and for the positions under the base.
const INDEX_HEIGHT: f32 = 12.0;

impl Sheet {
    /// The page without its title.
    pub fn picture(&self) -> Picture {
        let mut picture = self.drawing();
        let notes = self.drawn_notes();
        let remarks = [&self.explanation, &notes].into_iter().filter(|all| !all.is_empty());
        for sentences in remarks {
            picture.add_space();
            picture.add_message(&sentences.join(" "));
        }
        picture
    }

    /// The triangle or table alone.
    pub(in crate::views) fn drawing(&self) -> Picture {
        let body = match &self.body {
            Body::Triangle(triangle) => draw_triangle(triangle, self.last_row),
            Body::Table(grid) => draw_grid(grid),
        };
        let Some(strip) = &self.strip else { return body };
        let mut picture = draw_triangle(strip, 0);
        picture.add_space();
        picture.add_below(body);
        picture
    }
}

fn shown_text(entry: &Entry) -> String {
    if entry.unconfirmed { format!("({})", entry.text) } else { entry.text.clone() }
}

fn step_width(entry: &Entry) -> f32 {
    entry.step.map_or(0.0, |step| small_width(&step.to_string()))
}

fn entry_width(entry: &Entry) -> f32 {
    text_width(&shown_text(entry)) + step_width(entry) + 2.0 * ITEM_PADDING
}

fn line_width(entries: &[Entry]) -> f32 {
    entries.iter().map(entry_width).sum()
}

/// `row` is the length of the entries' stretch, and 0 for the base.
fn add_entries(picture: &mut Picture, entries: &[Entry], middle: Point, row: usize) {
    let mut left = middle.x - line_width(entries) / 2.0;
    for entry in entries {
        let width = entry_width(entry);
        let centre = Point { x: left + width / 2.0, ..middle };
        let mut add = |node: Node| picture.add(node.of_step(row).with_key(entry.key.clone()));
        if entry.used {
            let ink = entry.step.map_or(Ink::Used, Ink::of_pair);
            add(Node::frame(centre, width - 1.0, LINE_HEIGHT - 1.0, ink));
        }
        let name = Point { x: centre.x - step_width(entry) / 2.0, ..centre };
        let ink = if entry.unconfirmed { Ink::Label } else { entry.ink };
        add(Node::text(name, &shown_text(entry), ink));
        if let Some(step) = entry.step {
            let x = left + width - ITEM_PADDING + 1.0 - step_width(entry) / 2.0;
            add(Node::small(Point { x, y: centre.y - 4.0 }, &step.to_string(), Ink::Label));
        }
        left += width;
    }
}

fn draw_triangle(triangle: &Triangle, last_row: usize) -> Picture {
    let (rows, base) = (triangle.written_rows(), triangle.written_base());
    let cells = || rows.iter().flatten();
    let lines = cells().flat_map(|cell| &cell.lines).map(Vec::as_slice).chain(base.chunks(1));
    let indices = cells().filter_map(|cell| cell.indices.as_deref()).map(small_width);
    let widest = lines.map(line_width).chain(indices).fold(0.0, f32::max);
    let width = NARROWEST_CELL.max(widest + 2.0 * PADDING);
    let (mut picture, mut top) = (Picture::default(), 0.0);
    for row in &rows {
        let lines = row.iter().map(|cell| cell.lines.len()).max().unwrap_or(0).max(1);
        let height = INDEX_HEIGHT + lines as f32 * LINE_HEIGHT + PADDING;
        let indent = (base.len() - row.len()) as f32 / 2.0;
        for (column, cell) in row.iter().enumerate() {
            let x = (indent + column as f32 + 0.5) * width;
            let frame = Node::frame(Point { x, y: top + height / 2.0 }, width, height, Ink::Cell);
            picture.add(frame.with_key(cell.indices.clone()));
            if let Some(indices) = &cell.indices {
                let place = Point { x, y: top + INDEX_HEIGHT / 2.0 + 1.0 };
                picture.add(Node::small(place, indices, Ink::Index));
            }
            let middle = top + (INDEX_HEIGHT + height) / 2.0;
            for (index, line) in cell.lines.iter().enumerate().filter(|_| cell.length <= last_row) {
                let drop = (index as f32 - (cell.lines.len() - 1) as f32 / 2.0) * LINE_HEIGHT;
                add_entries(&mut picture, line, Point { x, y: middle + drop }, cell.length);
            }
        }
        top += height;
    }
    let y = top + PADDING + 2.0 + LINE_HEIGHT / 2.0;
    let under = |column: usize| Point { x: (column as f32 + 0.5) * width, y };
    if let Some(columns) = triangle.reduced_columns() {
        let x = (under(columns.start).x + under(columns.end - 1).x) / 2.0;
        let across = columns.len() as f32 * width - PADDING;
        picture.add(Node::frame(Point { x, y }, across, LINE_HEIGHT + PADDING, Ink::Reduced));
    }
    for (column, entry) in base.chunks(1).enumerate() {
        add_entries(&mut picture, entry, under(column), 0);
        if let Some(Some(position)) = triangle.positions.get(column) {
            let place = Point { y: y + LINE_HEIGHT, ..under(column) };
            picture.add(Node::small(place, &(position + 1).to_string(), Ink::Index));
        }
    }
    picture
}

fn draw_grid(grid: &Grid) -> Picture {
    let inset = PADDING + ITEM_PADDING;
    let widths = grid.column_sizes(UnicodeWidthStr::width);
    let mut picture = Picture::default();
    let height = LINE_HEIGHT + PADDING;
    for (index, row) in grid.all_rows().enumerate() {
        // A gap sets the header off.
        let y = (index as f32 + 0.5) * height + if index == 0 { 0.0 } else { PADDING };
        let mut left = 0.0;
        for (text, &columns) in row.iter().zip(&widths) {
            let width = columns as f32 * text_width(" ") + 2.0 * inset;
            picture.add(Node::frame(Point { x: left + width / 2.0, y }, width, height, Ink::Cell));
            if !text.is_empty() {
                picture.add(Node::text_from(Point { x: left + inset, y }, text, Ink::Label));
            }
            left += width;
        }
    }
    picture
}
