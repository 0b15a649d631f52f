//! A page of a chart as a picture.

use unicode_width::UnicodeWidthStr;

use super::table::Grid;
use super::triangle::{Entry, Triangle};
use super::{Body, Sheet};
use crate::views::picture::{Ink, LINE_HEIGHT, Node, Picture, Point, text_width};

/// Between a cell's frame and what it holds.
const PADDING: f32 = 4.0;
/// On either side of an item, where its mark shows.
const ITEM_PADDING: f32 = 4.0;
const NARROWEST_CELL: f32 = 32.0;

impl Sheet {
    /// The page without its title.
    pub fn picture(&self) -> Picture {
        let mut picture = match &self.body {
            Body::Triangle(triangle) => draw_triangle(triangle),
            Body::Table(grid) => draw_grid(grid),
        };
        if !self.notes.is_empty() {
            picture.add_space();
            picture.add_paragraph(&self.notes.join(" "));
        }
        picture
    }
}

fn entry_width(entry: &Entry) -> f32 {
    text_width(&entry.text) + 2.0 * ITEM_PADDING
}

fn line_width(entries: &[Entry]) -> f32 {
    entries.iter().map(entry_width).sum()
}

fn add_entries(picture: &mut Picture, entries: &[Entry], middle: Point) {
    let mut left = middle.x - line_width(entries) / 2.0;
    for entry in entries {
        let width = entry_width(entry);
        let centre = Point { x: left + width / 2.0, ..middle };
        if entry.used {
            picture.add(Node::frame(centre, width - 1.0, LINE_HEIGHT - 1.0, Ink::Used));
        }
        picture.add(Node::text(centre, &entry.text, entry.ink));
        left += width;
    }
}

fn draw_triangle(triangle: &Triangle) -> Picture {
    let (rows, base) = (triangle.written_rows(), triangle.written_base());
    let all = rows.iter().flatten().flatten().map(Vec::as_slice).chain(base.chunks(1));
    let width = all.map(|line| line_width(line) + 2.0 * PADDING).fold(NARROWEST_CELL, f32::max);
    let (mut picture, mut top) = (Picture::default(), 0.0);
    for row in &rows {
        let lines = row.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let height = lines as f32 * LINE_HEIGHT + 2.0 * PADDING;
        let indent = (base.len() - row.len()) as f32 / 2.0;
        for (column, cell) in row.iter().enumerate() {
            let centre = Point { x: (indent + column as f32 + 0.5) * width, y: top + height / 2.0 };
            picture.add(Node::frame(centre, width, height, Ink::Cell));
            for (index, line) in cell.iter().enumerate() {
                let drop = (index as f32 - (cell.len() - 1) as f32 / 2.0) * LINE_HEIGHT;
                add_entries(&mut picture, line, Point { y: centre.y + drop, ..centre });
            }
        }
        top += height;
    }
    for (column, entry) in base.chunks(1).enumerate() {
        let centre =
            Point { x: (column as f32 + 0.5) * width, y: top + PADDING + LINE_HEIGHT / 2.0 };
        add_entries(&mut picture, entry, centre);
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
